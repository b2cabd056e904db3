/* Computing the counts for ranking. Each row is written as a term of one formula, so that a single
 * run of an evaluator gives them all, and equal rows are computed once. */
#include "object/rank/tallies.h"

#include "object/object.h"
#include "parameter/joint.h"

enum { ROW_BYTES = 1024 };

typedef struct {
    cs_tallies *t;
    cs_id *terms; /* by node */
    cs_ids rows;  /* their terms */
} lister;

static bool affords(const lister *l, cs_size rows)
{
    double each = ROW_BYTES + (double)l->t->horizon * sizeof(fmpz);
    return cs_afford(l->t->system->context, ((double)l->rows.count + (double)rows) * each,
                     "ranking objects with so many parts");
}

static cs_rows add_suffixes(lister *l, const cs_node *node)
{
    cs_size factors = 0;
    for (size_t i = 0; i < node->count; i++)
        factors = cs_size_add(factors, node->arguments[i].copies);
    if (!affords(l, factors))
        return (cs_rows){0};
    cs_rows rows = {(cs_id)l->rows.count, (cs_id)factors + 1};
    CS_RESERVE(l->rows, l->rows.count + rows.count);
    l->rows.count += rows.count;
    cs_id *suffix = l->rows.at + l->rows.count - 1;
    *suffix = cs_formula_monomial(&l->t->formula, 0);
    for (size_t i = node->count; i-- > 0;)
        for (cs_size k = 0; k < node->arguments[i].copies; k++, suffix--)
            suffix[-1] = cs_formula_times(&l->t->formula, l->terms[node->arguments[i].id], *suffix);
    return rows;
}

/* The term that counts collections of the node's first argument, with another symmetry and other
 * cardinalities. */
static cs_id collection_of(lister *l, const cs_group *group, const cs_node *node, cs_card card)
{
    cs_construction c = cs_sequence;
    c.symmetry = group;
    cs_node like = *node;
    like.construction = &c;
    like.card = card;
    return c.series(&l->t->formula, &like, &(cs_argument){l->terms[node->arguments[0].id], 1});
}

static cs_rows add_rests(lister *l, const cs_group *group, const cs_node *node, cs_card card)
{
    cs_rows rows = {(cs_id)l->rows.count, 0};
    cs_size count = cs_card_boundary(card) + 3;
    for (; rows.count < count && affords(l, count - rows.count); rows.count++) {
        cs_card rest = cs_card_preimage(&l->t->formula.arena, card, 1, rows.count);
        cs_id term = collection_of(l, group, node, rest);
        CS_PUSH(l->rows, term);
    }
    return rows;
}

static cs_rows add_inner_objects(lister *l, const cs_node *node)
{
    const cs_system *system = l->t->system;
    cs_size most = CS_MIN(l->t->size / cs_argument_sizes(system, node, 0)->least,
                          cs_argument_sizes(system, node, 1)->degree);
    cs_rows rows = {(cs_id)l->rows.count, 0};
    for (; rows.count <= most && affords(l, most - rows.count); rows.count++) {
        cs_card card = cs_card_range(&l->t->formula.arena, rows.count, rows.count, CS_ANY_PARITY);
        cs_id term = collection_of(l, cs_list_symmetry(system->labelled), node, card);
        CS_PUSH(l->rows, term);
    }
    return rows;
}

/* With labels, the element that has the least label is taken out first, and what is left has the
 * derivative of the symmetry. Unlabelled sets and cycles keep tables of their own. */
static void add_collection(lister *l, cs_node_rows *own, const cs_node *node)
{
    const cs_system *system = l->t->system;
    const cs_group *group = node->construction->symmetry;
    const cs_sizes *element = cs_argument_sizes(system, node, 0);
    cs_size agrees;
    own->card = cs_is_nullable(element) ? node->card
                                        : cs_card_clip(&l->t->formula.arena, &agrees, node->card,
                                                       l->t->size / element->least);
    if (!system->labelled && group->derivative)
        return;
    const cs_group *rest = group->derivative ? group->derivative : group;
    own->rests = add_rests(l, rest->unreflected, node, own->card);
    if (rest->reflection_count > 0)
        own->undirected = add_rests(l, rest, node, own->card);
}

static void keep_count(void *data, size_t root, cs_size size, const ulong *values,
                       const fmpz_t count)
{
    const cs_tallies *t = data;
    cs_size grade = size;
    for (size_t i = 0; i < t->grading.marks; i++)
        grade = grade * (t->grading.caps[i] + 1) + values[i];
    fmpz_set(t->table.rows[root] + grade, count);
}

static bool fill_table(cs_tallies *t, const cs_ids *roots)
{
    cs_request request = {.formula = &t->formula,
                          .roots = roots->at,
                          .root_count = roots->count,
                          .sizes = {0, t->size}};
    if (t->grading.marks == 0)
        return cs_table_compute(&t->table, &request);
    t->table = (cs_table){0, t->horizon + 1, roots->count, NULL};
    cs_table_allocate(&t->table);
    return cs_joint_run(&(cs_joint){&t->formula, roots->at, roots->count, t->grading.marks,
                                    request.sizes, t->grading.caps, keep_count, t});
}

/* Rows with the same term, or with a rule and its body, share their counts. */
static void count_rows(cs_tallies *t, const cs_ids *terms)
{
    cs_id *root_of = cs_allocate_ids(t->formula.terms.count);
    cs_ids roots = {0};
    for (size_t i = 0; i < terms->count; i++) {
        const cs_term *term = cs_formula_term(&t->formula, terms->at[i]);
        terms->at[i] = term->op == CS_RULE ? term->operands[0].id : terms->at[i];
        if (root_of[terms->at[i]] == CS_NONE) {
            root_of[terms->at[i]] = (cs_id)roots.count;
            CS_PUSH(roots, terms->at[i]);
        }
    }
    if (fill_table(t, &roots))
        t->rows = CS_NEW(cs_tally, terms->count);
    for (size_t i = 0; t->rows && i < terms->count; i++) {
        cs_tally *row = &t->rows[i];
        *row = (cs_tally){t->table.rows[root_of[terms->at[i]]], t->horizon};
        while (row->last > 0 && fmpz_is_zero(row->at + row->last))
            row->last--;
    }
    cs_free(roots.at);
    cs_free(root_of);
}

bool cs_tallies_init(cs_tallies *t, const cs_system *system, const ulong *caps, cs_size size)
{
    *t = (cs_tallies){.system = system,
                      .grading = cs_grading_of(caps, system->mark_count),
                      .size = size,
                      .nodes = CS_NEW(cs_node_rows, system->count)};
    t->horizon = cs_size_mul(cs_size_add(CS_MIN(size, CS_HUGE), 1), t->grading.stride) - 1;
    lister l = {t, cs_system_formula(&t->formula, system), {0}};
    for (cs_id id = 0; id < system->count; id++)
        CS_PUSH(l.rows, l.terms[id]);
    for (cs_id id = 0; id < system->count && affords(&l, 0); id++) {
        const cs_node *node = &system->nodes[id];
        if (cs_valuation(&system->sizes[id]) > size)
            continue;
        if (node->construction == &cs_product)
            t->nodes[id].rests = add_suffixes(&l, node);
        else if (node->construction == &cs_subst)
            t->nodes[id].rests = add_inner_objects(&l, node);
        else if (node->construction->symmetry)
            add_collection(&l, &t->nodes[id], node);
    }
    if (cs_ok(system->context))
        count_rows(t, &l.rows);
    cs_free(l.terms);
    cs_free(l.rows.at);
    if (!t->rows)
        cs_tallies_clear(t);
    return t->rows != NULL;
}

void cs_tallies_clear(cs_tallies *t)
{
    cs_table_clear(&t->table);
    cs_formula_clear(&t->formula);
    cs_free(t->nodes);
    cs_free(t->rows);
    *t = (cs_tallies){0};
}
