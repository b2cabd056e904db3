/* A hash table that keeps its entries in the order of their arrival. The slots use open
 * addressing and point into an array of entries. Removed entries go when the slots are rebuilt. */
#include "language/table.h"

static size_t *slot_of(const table *t, const value *key)
{
    uint64_t hash = value_hash(key);
    for (size_t i = hash;; i++) {
        size_t *slot = &t->slots[i & (t->slot_count - 1)];
        if (*slot == 0 ||
            (t->entries[*slot - 1].hash == hash && value_equal(t->entries[*slot - 1].key, key)))
            return slot;
    }
}

value *table_get(const table *t, const value *key)
{
    size_t slot = t->count > 0 ? *slot_of(t, key) : 0;
    return slot ? t->entries[slot - 1].value : NULL;
}

static void rebuild(table *t)
{
    size_t kept = 0;
    for (size_t i = 0; i < t->count; i++) {
        if (t->entries[i].value)
            t->entries[kept++] = t->entries[i];
        else
            release(t->entries[i].key);
    }
    t->count = kept;
    for (t->slot_count = 8; t->slot_count < 3 * kept;)
        t->slot_count *= 2;
    discard(t->slots);
    t->slots = allocate(t->slot_count, sizeof *t->slots);
    t->entries = reallocate(t->entries, t->slot_count / 2, sizeof *t->entries);
    for (size_t i = 0; i < kept; i++) {
        size_t slot = t->entries[i].hash;
        while (t->slots[slot & (t->slot_count - 1)] != 0)
            slot++;
        t->slots[slot & (t->slot_count - 1)] = i + 1;
    }
}

void table_set(table *t, const value *key, const value *v)
{
    if (!v && !table_get(t, key))
        return;
    if (2 * t->count >= t->slot_count)
        rebuild(t);
    size_t *slot = slot_of(t, key);
    table_entry old = *slot ? t->entries[*slot - 1] : (table_entry){0};
    *slot = *slot ? *slot : ++t->count;
    t->entries[*slot - 1] = (table_entry){retain(key), v ? retain(v) : NULL, value_hash(key)};
    release(old.key);
    release(old.value);
}

void table_clear(table *t)
{
    for (size_t i = 0; i < t->count; i++) {
        release(t->entries[i].key);
        release(t->entries[i].value);
    }
    discard(t->entries);
    discard(t->slots);
    *t = (table){0};
}
