/* Tables from values to values, in the order of their first entry. All zero is the empty one. */
#ifndef TABLE_H
#define TABLE_H

#include "language/value.h"

typedef struct {
    value *key, *value; /* the value is NULL if the entry was removed */
    uint64_t hash;
} table_entry;

typedef struct table {
    table_entry *entries;
    size_t count;
    size_t *slots, slot_count; /* an entry's position plus one */
} table;

/* Borrowed; NULL if there is none. */
value *table_get(const table *t, const value *key);

/* A NULL value removes the entry. */
void table_set(table *t, const value *key, const value *v);
void table_clear(table *t);

#endif
