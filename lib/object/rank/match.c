/* Matching an object to a class, by a search from the top with a stack of its own.
 *
 * The verdict on each pair of a cell and a node is kept, so trying the branches of a union repeats
 * no work. If nothing fits, the error is about the attempt that got furthest into the object. */
#include "object/rank/match.h"

#include <string.h>

#include "object/overlap.h"

enum { POLL_STEPS = 1 << 10, VERDICT_BYTES = 96 };

typedef struct {
    cs_id verdict;
    cs_children next; /* of a union without marks: the cell itself, in each argument */
} frame;

typedef CS_ARRAY(frame) frames;

cs_children cs_children_first(const cs_object *object, const cs_node *node, cs_id cell)
{
    const cs_cell *cells = object->cells.at;
    cs_id first = cells[cell].child;
    if (node->construction == &cs_subst)
        return (cs_children){cells[cells[first].next].child, node->arguments[1].id, first, 0, 0};
    return (cs_children){first, node->count ? node->arguments[0].id : CS_NONE, CS_NONE, 0, 0};
}

void cs_children_next(cs_children *at, const cs_object *object, const cs_node *node)
{
    const cs_cell *cells = object->cells.at;
    at->cell = at->outer != CS_NONE ? cells[at->outer].child : cells[at->cell].next;
    at->outer = CS_NONE;
    bool varies = node->construction == &cs_product || node->construction == &cs_box;
    if (varies && at->cell != CS_NONE && ++at->copy == node->arguments[at->argument].copies) {
        at->argument++;
        at->copy = 0;
    }
    at->node = node->arguments[at->argument].id;
}

static cs_size count_children(const cs_object *object, cs_id cell)
{
    cs_size count = 0;
    for (cell = object->cells.at[cell].child; cell != CS_NONE; cell = object->cells.at[cell].next)
        count++;
    return count;
}

static cs_size arity_of(const cs_node *node)
{
    cs_size arity = 0;
    for (size_t i = 0; i < node->count; i++)
        arity = cs_size_add(arity, node->arguments[i].copies);
    return arity;
}

static cs_fit atom_fit(const cs_symbol *symbol, const cs_cell *cell, const cs_node *node)
{
    cs_text name = cs_atom_name(node);
    bool same = symbol->kind <= CS_CELL_ATOM && cell->size == node->size &&
                strcmp(symbol->name, name.at) == 0;
    cs_text_clear(&name);
    return same ? CS_FITS : CS_OTHER_HEAD;
}

/* The elements of a set are sorted, so equal ones are neighbours. */
static bool has_repeats(cs_matching *m, cs_id cell)
{
    const cs_object *object = m->reading->object;
    for (cs_id a = object->cells.at[cell].child, b; (b = object->cells.at[a].next) != CS_NONE;
         a = b)
        if (cs_object_compare(object, a, b, &m->builder->scratch) == 0)
            return true;
    return false;
}

/* Checks all that can be told without matching the children. */
static cs_fit own_fit(cs_matching *m, cs_id id, const cs_node *node)
{
    const cs_object *object = m->reading->object;
    const cs_cell *cell = &object->cells.at[id];
    const cs_symbol *symbol = cs_cell_symbol(object, id);
    const cs_construction *c = node->construction;
    if (c == &cs_atom)
        return atom_fit(symbol, cell, node);
    if (c->symmetry && symbol->kind == CS_CELL_EMPTY && strcmp(symbol->name, "Epsilon") == 0)
        return cs_card_has(node->card, 0) ? CS_FITS : CS_OTHER_CARDINALITY;
    if (symbol->kind <= CS_CELL_ATOM || symbol->construction != c)
        return CS_OTHER_HEAD;
    const cs_cell *first = &object->cells.at[cell->child];
    if (c == &cs_union)
        return cell->value >= 1 && cell->value <= arity_of(node) ? CS_FITS : CS_NO_SUCH_BRANCH;
    if (c == &cs_point)
        return cell->value >= 1 && (object->labelled || cell->value <= cell->size)
                   ? CS_FITS
                   : CS_NO_SUCH_ATOM;
    if (c == &cs_subst) {
        const cs_cell *outer = &object->cells.at[object->cells.at[first->next].child];
        return outer->size == count_children(object, cell->child) ? CS_FITS : CS_OTHER_OUTER_SIZE;
    }
    if (c->symmetry && !cs_card_has(node->card, count_children(object, id)))
        return CS_OTHER_CARDINALITY;
    if (c->symmetry)
        return cs_is_distinct(c) && has_repeats(m, id) ? CS_REPEATED : CS_FITS;
    if (count_children(object, id) != arity_of(node))
        return CS_OTHER_ARITY;
    return c != &cs_box || (first->size > 0 && first->least_label == cell->least_label)
               ? CS_FITS
               : CS_LEAST_ELSEWHERE;
}

static cs_id find(const cs_matching *m, cs_id cell, cs_id node)
{
    cs_probe probe = cs_index_probe(cs_hash(cs_hash(0, cell), node));
    cs_id id;
    do
        id = cs_index_next(&m->index, &probe);
    while (id != CS_NONE && (m->verdicts.at[id].cell != cell || m->verdicts.at[id].node != node));
    return id;
}

/* Whether a node has no cell of its own: it is a rule, or a union whose objects do not say their
 * branch. */
static bool is_transparent(const cs_matching *m, cs_id node)
{
    const cs_construction *c = m->builder->system->nodes[node].construction;
    return c == &cs_rule || (c == &cs_union && !cs_builder_marks(m->builder, node));
}

static uint32_t argument_of(const cs_node *node, cs_size branch)
{
    uint32_t i = 0;
    for (; branch > node->arguments[i].copies; i++)
        branch -= node->arguments[i].copies;
    return i;
}

/* A new verdict says no until it is settled, which also ends a circle of rules without objects. */
static void ask(frames *stack, cs_matching *m, cs_id cell, cs_id id)
{
    const cs_node *node = &m->builder->system->nodes[id];
    const cs_object *object = m->reading->object;
    cs_id own = (cs_id)m->verdicts.count;
    cs_verdict v = {cell, id, CS_OTHER_HEAD, own, 0};
    if (is_transparent(m, id)) {
        CS_PUSH(*stack, (frame){own,
                                {.cell = node->count ? cell : CS_NONE,
                                 .node = node->count ? node->arguments[0].id : CS_NONE}});
    } else if ((v.fit = own_fit(m, cell, node)) == CS_FITS) {
        frame f = {own, cs_children_first(object, node, cell)};
        if (node->construction == &cs_union) {
            v.argument = argument_of(node, object->cells.at[cell].value);
            f.next.node = node->arguments[v.argument].id;
        }
        CS_PUSH(*stack, f);
    }
    cs_index_add(&m->index, cs_hash(cs_hash(0, cell), id), own);
    CS_PUSH(m->verdicts, v);
}

/* Of two reasons for a mismatch, the better one is about the cell that starts later, as the object
 * is written. At one cell, it is the one that says more. */
static bool is_better(const cs_matching *m, cs_id a, cs_id b)
{
    const cs_verdict *x = &m->verdicts.at[a], *y = &m->verdicts.at[b];
    if (m->reading->origins.count == 0)
        return false;
    if (x->cell == y->cell)
        return x->fit > y->fit;
    cs_id i = m->reading->origins.at[x->cell].first, j = m->reading->origins.at[y->cell].first;
    return i > j || (i == j && x->cell < y->cell);
}

static void hear(frame *f, cs_matching *m, const cs_verdict *part)
{
    cs_verdict *v = &m->verdicts.at[f->verdict];
    const cs_node *node = &m->builder->system->nodes[v->node];
    if (!is_transparent(m, v->node)) {
        cs_children_next(&f->next, m->reading->object, node);
        if (part->fit != CS_FITS) {
            v->fit = CS_OTHER_HEAD;
            v->cause = part->cause;
            f->next.cell = CS_NONE;
        }
    } else if (part->fit == CS_FITS) {
        v->fit = CS_FITS;
        v->argument = f->next.argument;
        f->next.cell = CS_NONE;
    } else {
        v->cause = is_better(m, part->cause, v->cause) ? part->cause : v->cause;
        if (++f->next.argument < node->count)
            f->next.node = node->arguments[f->next.argument].id;
        else
            f->next.cell = CS_NONE;
    }
}

static bool explain(const cs_matching *m, const cs_verdict *v)
{
    static const char *const reasons[] = {
        [CS_OTHER_HEAD] = "",
        [CS_OTHER_ARITY] = ": it has another number of parts",
        [CS_OTHER_CARDINALITY] = ": that number of elements is not allowed",
        [CS_NO_SUCH_BRANCH] = ": there is no such branch",
        [CS_REPEATED] = ": an element is repeated",
        [CS_LEAST_ELSEWHERE] = ": the least label must be in the first part",
        [CS_NO_SUCH_ATOM] = ": it has no such atom to point at",
        [CS_OTHER_OUTER_SIZE] = ": the outer object needs one atom for each inner object"};
    const cs_system *system = m->builder->system;
    cs_text name = {0};
    cs_system_write(&name, system, v->node);
    cs_fail_at_cell(m->reading, v->cell, "this is not an object of %s%s", cs_text_string(&name),
                    reasons[v->fit]);
    cs_text_clear(&name);
    if (cs_builder_marks(m->builder, cs_system_body(system, v->node)) && v->fit == CS_OTHER_HEAD)
        cs_note(system->context,
                "its branches can look alike, so it must say which: Union[1](...)");
    return false;
}

bool cs_match(cs_matching *m)
{
    cs_context *context = m->builder->system->context;
    frames stack = {0};
    ask(&stack, m, m->reading->object->root, m->builder->system->root);
    for (size_t steps = 1; stack.count > 0; steps++) {
        if (steps % POLL_STEPS == 0 &&
            !(cs_afford(context, (double)m->verdicts.count * VERDICT_BYTES,
                        "reading that object") &&
              cs_poll(context)))
            break;
        frame *f = &stack.at[stack.count - 1];
        cs_id known = f->next.cell == CS_NONE ? CS_NONE : find(m, f->next.cell, f->next.node);
        if (f->next.cell == CS_NONE)
            stack.count--;
        else if (known == CS_NONE)
            ask(&stack, m, f->next.cell, f->next.node);
        else
            hear(f, m, &m->verdicts.at[known]);
    }
    cs_free(stack.at);
    return cs_ok(context) && (m->verdicts.at[0].fit == CS_FITS ||
                              explain(m, &m->verdicts.at[m->verdicts.at[0].cause]));
}

cs_size cs_matched_branch(cs_id *argument, const cs_matching *m, cs_id cell, cs_id node)
{
    uint32_t index = m->verdicts.at[find(m, cell, node)].argument;
    *argument = m->builder->system->nodes[node].arguments[index].id;
    return is_transparent(m, node) ? index + 1 : m->reading->object->cells.at[cell].value;
}

void cs_matching_clear(cs_matching *m)
{
    cs_free(m->verdicts.at);
    cs_index_clear(&m->index);
}
