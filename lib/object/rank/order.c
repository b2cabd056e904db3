/* The order of each construction, as "The order" in the manual gives it. Sequences, unlabelled sets
 * and unlabelled cycles take more code, and have files of their own. */
#include <stdlib.h>
#include <string.h>

#include "object/rank/coder.h"

/* Codes a member that takes all the size and all the labels that are left. */
static cs_member *code_whole(cs_coder *c, cs_id node, const fmpz_t unit)
{
    cs_member *m = cs_code_member(c, node, c->left);
    cs_code_digit(c, &m->rank, unit);
    if (c->decoding && c->system->labelled)
        m->labels =
            memcpy(cs_allocate_ids(c->pool.count + 1), c->pool.at, c->pool.count * sizeof(cs_id));
    return m;
}

static void code_union(cs_coder *c)
{
    cs_size branch = 1;
    for (size_t i = 0; i < c->node->count; branch += c->node->arguments[i++].copies) {
        cs_argument a = c->node->arguments[i];
        const fmpz *count = c->tallies.rows[a.id].at + c->left;
        fmpz_mul_ui(c->weight, count, a.copies);
        if (cs_code_passes(c, c->weight, c->value < branch + a.copies))
            continue;
        fmpz_set_ui(c->digit, c->value - branch);
        cs_code_digit(c, c->digit, count);
        c->value = branch + fmpz_get_ui(c->digit);
        fmpz_one(c->unit);
        code_whole(c, a.id, c->unit);
        return;
    }
    cs_code_miss(c);
}

static void code_product(cs_coder *c)
{
    for (size_t i = 0; i < c->node->count; i++)
        for (cs_size k = 0; k < c->node->arguments[i].copies && cs_ok(c->context); k++)
            cs_code_first(c, c->node->arguments[i].id,
                          cs_tally_after(&c->tallies, cs_coder_rows(c)->rests, c->done + 1), false);
}

static void code_box(cs_coder *c)
{
    cs_id second = c->node->arguments[1].id;
    cs_code_first(c, c->node->arguments[0].id, &c->tallies.rows[second], true);
    fmpz_one(c->unit);
    if (cs_ok(c->context))
        code_whole(c, second, c->unit);
}

static void code_point(cs_coder *c)
{
    fmpz_set_ui(c->unit, cs_coder_size(c, c->left));
    code_whole(c, c->node->arguments[0].id, c->unit);
    fmpz_set_ui(c->digit, c->value - 1);
    fmpz_one(c->unit);
    cs_code_digit(c, c->digit, c->unit);
    c->value = fmpz_get_ui(c->digit) + 1;
}

static void code_subst(cs_coder *c)
{
    cs_id inner = c->node->arguments[0].id, outer = c->node->arguments[1].id;
    cs_rows rows = cs_coder_rows(c)->rests;
    for (cs_size grade = 0; grade <= c->left && cs_coder_size(c, grade) < rows.count; grade++) {
        cs_size k = cs_coder_size(c, grade), marks = grade % c->tallies.grading.stride;
        if (!cs_coder_fits(c, marks, 1, c->left))
            continue;
        const fmpz *lists = cs_tally_after(&c->tallies, rows, k)->at + c->left - marks;
        fmpz_mul(c->weight, lists, c->tallies.rows[outer].at + grade);
        if (cs_code_passes(c, c->weight, !c->decoding && c->members.at[0].grade == grade))
            continue;
        cs_member *m = cs_code_member(c, outer, grade);
        cs_code_digit(c, &m->rank, lists);
        c->left -= marks;
        if (c->decoding && c->system->labelled) {
            m->labels = cs_allocate_ids(k + 1);
            for (cs_id i = 0; i < k; i++)
                m->labels[i] = i + 1;
        }
        while (k-- > 0 && cs_ok(c->context))
            cs_code_first(c, inner, cs_tally_after(&c->tallies, rows, k), c->system->labelled);
        return;
    }
    cs_code_miss(c);
}

static int by_least_label(const void *x, const void *y)
{
    const cs_member *a = x, *b = y;
    return (a->labels[0] > b->labels[0]) - (a->labels[0] < b->labels[0]);
}

static void code_anchor(cs_coder *c, cs_rows rests)
{
    cs_code_first(c, cs_coder_element(c), cs_tally_after(&c->tallies, rests, c->done + 1), true);
}

static void code_set(cs_coder *c)
{
    if (c->system->labelled && c->members.count > 1)
        qsort(c->members.at, c->members.count, sizeof(cs_member), by_least_label);
    while (c->system->labelled && cs_coder_size(c, c->left) > 0 && cs_poll(c->context))
        code_anchor(c, cs_coder_rows(c)->rests);
    if (cs_ok(c->context))
        cs_code_multiset(c);
}

/* With labels, a cycle starts at the element that has the least. */
static void code_cycle(cs_coder *c)
{
    if (!c->system->labelled || cs_coder_size(c, c->left) == 0) {
        cs_code_necklace(c);
        return;
    }
    cs_member *members = c->members.at;
    size_t start = 0, count = c->members.count;
    while (start < count && members[start].labels[0] != c->pool.at[0])
        start++;
    if (count > 0) {
        cs_members_reverse(members, start);
        cs_members_reverse(members + start, count - start);
        cs_members_reverse(members, count);
    }
    bool directed = cs_coder_symmetry(c)->derivative->reflection_count == 0;
    code_anchor(c, directed ? cs_coder_rows(c)->rests : cs_coder_rows(c)->undirected);
    if (cs_ok(c->context))
        (directed ? cs_code_sequence : cs_code_undirected)(c);
}

static void code_collection(cs_coder *c)
{
    const cs_group *group = cs_coder_symmetry(c);
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        (group->reflection_count == 0 ? cs_code_sequence : cs_code_undirected)(c);
        break;
    case CS_OUTER_LOGARITHM:
        code_cycle(c);
        break;
    case CS_OUTER_EXPONENTIAL:
        code_set(c);
        break;
    }
}

void cs_code(cs_coder *c)
{
    static const struct {
        const cs_construction *construction;
        void (*code)(cs_coder *);
    } orders[] = {{&cs_union, code_union},
                  {&cs_product, code_product},
                  {&cs_point, code_point},
                  {&cs_box, code_box},
                  {&cs_subst, code_subst}};
    void (*code)(cs_coder *) = cs_coder_symmetry(c) ? code_collection : NULL;
    for (size_t i = 0; !code && i < CS_LENGTH(orders); i++)
        code = orders[i].construction == c->node->construction ? orders[i].code : NULL;
    c->done = 0;
    if (code)
        code(c);
    else
        cs_fail(c->context, CS_INTERNAL, "internal error: the objects of %s have no order",
                c->node->construction->printed);
}
