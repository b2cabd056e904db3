/* Comparing objects.
 *
 * Each collection keeps its elements in their least arrangement. So two objects are equal just when
 * their cells are, and the order here decides how a set or a cycle prints. It must not change. */
#include "object/object.h"

#include <string.h>

#include "object/arrangement.h"

void cs_object_free(cs_object *object)
{
    if (!object)
        return;
    cs_free(object->cells.at);
    cs_free(object->symbols.at);
    cs_free(object->labels.at);
    cs_arena_clear(&object->arena);
    cs_free(object);
}

uint64_t cs_object_size(const cs_object *object)
{
    return object->cells.at[object->root].size;
}

const char *cs_unquoted(cs_arena *arena, const char *name)
{
    size_t length = strlen(name);
    if (length < 2 || name[0] != '`' || name[length - 1] != '`')
        return name;
    char *text = cs_arena_take(arena, length), *out = text;
    for (const char *c = name + 1; c < name + length - 1; c++) {
        bool escaped = *c == '\\';
        c += escaped;
        *out++ = *(escaped && *c == 'n' ? "\n" : escaped && *c == 't' ? "\t" : c);
    }
    *out = '\0';
    return text;
}

cs_id cs_object_add_symbol(cs_object *object, cs_cell_kind kind, const char *name,
                           const cs_construction *construction, uint64_t size)
{
    cs_symbol symbol = {.kind = kind,
                        .name = cs_arena_string(&object->arena, name),
                        .length = strlen(name),
                        .size = size,
                        .construction = construction};
    symbol.text = cs_unquoted(&object->arena, symbol.name);
    symbol.collection = construction && construction->symmetry;
    symbol.symmetry = kind == CS_CELL_CONSTRUCTION && symbol.collection ? construction->symmetry
                      : kind == CS_CELL_LIST ? cs_list_symmetry(object->labelled)
                                             : &cs_trivial_group;
    CS_PUSH(object->symbols, symbol);
    return (cs_id)object->symbols.count - 1;
}

static bool same_but_parts(const cs_object *a, cs_id i, const cs_object *b, cs_id j)
{
    const cs_cell *x = &a->cells.at[i], *y = &b->cells.at[j];
    const cs_symbol *s = cs_cell_symbol(a, i), *t = cs_cell_symbol(b, j);
    if (s->kind != t->kind || x->size != y->size || x->least_label != y->least_label ||
        strcmp(s->name, t->name) != 0)
        return false;
    if (s->kind != CS_CELL_ATOM || !a->labelled)
        return x->value == y->value;
    return memcmp(a->labels.at + x->value, b->labels.at + y->value, x->size * sizeof(cs_id)) == 0;
}

bool cs_object_equal(const cs_object *a, const cs_object *b)
{
    cs_ids stack = {0};
    bool same = true;
    for (cs_id i = a->root, j = b->root; same && (i != CS_NONE || j != CS_NONE || stack.count);) {
        if (i == CS_NONE && j == CS_NONE) {
            j = stack.at[--stack.count];
            i = stack.at[--stack.count];
        } else if (i == CS_NONE || j == CS_NONE || !same_but_parts(a, i, b, j)) {
            same = false;
        } else {
            CS_PUSH(stack, a->cells.at[i].next);
            CS_PUSH(stack, b->cells.at[j].next);
            i = a->cells.at[i].child;
            j = b->cells.at[j].child;
        }
    }
    cs_free(stack.at);
    return same;
}

static int compare_words(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int compare_but_parts(const cs_object *object, const cs_cell *a, const cs_cell *b)
{
    const cs_symbol *x = &object->symbols.at[a->symbol], *y = &object->symbols.at[b->symbol];
    int order = compare_words(a->least_label, b->least_label);
    order = order ? order : compare_words(a->size, b->size);
    order = order ? order : compare_words(x->kind, y->kind);
    order = order || x == y ? order : strcmp(x->name, y->name);
    return order ? order : compare_words(a->value, b->value);
}

/* The stack holds pairs of lists that are still to be compared. */
int cs_object_compare(const cs_object *object, cs_id a, cs_id b, cs_ids *stack)
{
    const cs_cell *cells = object->cells.at;
    int order = compare_but_parts(object, &cells[a], &cells[b]);
    stack->count = 0;
    a = cells[a].child;
    b = cells[b].child;
    while (order == 0 && (a != b || stack->count > 0)) {
        if (a == b) {
            b = stack->at[--stack->count];
            a = stack->at[--stack->count];
        } else if (a == CS_NONE || b == CS_NONE) {
            order = a == CS_NONE ? -1 : 1;
        } else {
            order = compare_but_parts(object, &cells[a], &cells[b]);
            CS_PUSH(*stack, cells[a].next);
            CS_PUSH(*stack, cells[b].next);
            a = cells[a].child;
            b = cells[b].child;
        }
    }
    return order;
}

typedef struct {
    const cs_object *object;
    cs_ids *stack;
} comparison;

static int compare_elements(const void *data, cs_id a, cs_id b)
{
    const comparison *c = data;
    return cs_object_compare(c->object, a, b, c->stack);
}

void cs_object_arrange(const cs_object *object, cs_id *elements, size_t count,
                       const cs_group *symmetry, cs_ids *stack)
{
    cs_arrange(elements, count, symmetry,
               (cs_element_order){compare_elements, &(comparison){object, stack}});
}
