/* The order of sequences. An undirected one is peeled from both ends. While they are equal, what
 * lies between is undirected too; once they differ, it runs from the smaller to the larger. */
#include <string.h>

#include "object/rank/coder.h"

/* Whether a collection stops after so many elements. That comes before going on. */
static bool stops(cs_coder *c, cs_size elements)
{
    if (c->left > 0 || !cs_card_has(cs_coder_rows(c)->card, elements))
        return false;
    fmpz_one(c->weight);
    return !cs_code_passes(c, c->weight, c->done == c->members.count);
}

/* `aside` elements are not among the members. */
static void code_in_turn(cs_coder *c, cs_size aside)
{
    cs_rows rests = cs_coder_rows(c)->rests;
    while (cs_poll(c->context) && !stops(c, c->done + aside))
        cs_code_first(c, cs_coder_element(c),
                      cs_tally_after(&c->tallies, rests, c->done + aside + 1), false);
}

void cs_code_sequence(cs_coder *c)
{
    code_in_turn(c, 0);
}

typedef struct {
    cs_coder *c;
    const fmpz *counts; /* of the elements */
    cs_members far;     /* the far ends so far, from the outside in */

    /* Encoding knows the next ends. */
    cs_size smaller, larger;
    bool equal;
} peeling;

static cs_size taken(const peeling *p)
{
    return p->c->done + p->far.count;
}

/* Turns the rest so that it starts at its smaller end. */
static void look_at_ends(peeling *p)
{
    cs_coder *c = p->c;
    cs_member *first = c->members.at + c->done, *last = c->members.at + c->members.count - 1;
    int order = cs_member_compare(first, last);
    if (order > 0)
        cs_members_reverse(first, c->members.count - c->done);
    p->smaller = first->grade;
    p->larger = last->grade;
    p->equal = order == 0;
}

/* Sets the larger end aside, and gives both. */
static void take_ends(cs_member *ends[2], peeling *p, cs_size i, cs_size j)
{
    cs_coder *c = p->c;
    cs_member far = {.node = cs_coder_element(c), .grade = j};
    CS_PUSH(p->far, c->decoding ? far : c->members.at[--c->members.count]);
    ends[0] = cs_code_member(c, far.node, i);
    ends[1] = &p->far.at[p->far.count - 1];
}

/* Codes the labels of both ends together, and then which of them the first end has. */
static void code_labels(cs_coder *c, cs_member *ends[2], const fmpz_t between)
{
    cs_size i = cs_coder_size(c, ends[0]->grade), j = cs_coder_size(c, ends[1]->grade);
    bool alike = ends[0]->grade == ends[1]->grade;
    cs_ids both = {c->decoding ? NULL : cs_allocate_ids(i + j + 1), i + j, i + j};
    if (!c->decoding) {
        memcpy(both.at, ends[0]->labels, i * sizeof(cs_id));
        memcpy(both.at + i, ends[1]->labels, j * sizeof(cs_id));
        cs_sort_ids(both.at, i + j);
    }
    cs_label_choices(c->unit, c, i + j, i, alike);
    fmpz_mul(c->unit, c->unit, between);
    cs_code_labels(c, &c->pool, &both.at, i + j, false, c->unit);
    cs_code_labels(c, &both, &ends[0]->labels, i, alike, between);
    if (c->decoding)
        ends[1]->labels = both.at;
    else
        cs_free(both.at);
}

/* Codes two ends that their sizes or their labels tell apart, unless this option is passed over. */
static bool code_unlike(peeling *p, cs_size i, cs_size j, const fmpz_t between)
{
    cs_coder *c = p->c;
    cs_label_choices(c->unit, c, cs_coder_size(c, c->left), cs_coder_size(c, i + j), false);
    cs_label_choices(c->weight, c, cs_coder_size(c, i + j), cs_coder_size(c, i), i == j);
    fmpz_mul(c->unit, c->unit, c->weight);
    fmpz_mul(c->unit, c->unit, between);
    fmpz_mul(c->digit, c->unit, p->counts + j);
    fmpz_mul(c->weight, c->digit, p->counts + i);
    if (cs_code_passes(c, c->weight, p->smaller == i && p->larger == j))
        return false;
    cs_member *ends[2];
    take_ends(ends, p, i, j);
    cs_code_digit(c, &ends[0]->rank, c->digit);
    cs_code_digit(c, &ends[1]->rank, c->unit);
    if (c->system->labelled)
        code_labels(c, ends, between);
    return true;
}

/* The same for two ends that have one size and no labels. */
static bool code_alike(peeling *p, cs_size i, const fmpz_t between, bool equal)
{
    cs_coder *c = p->c;
    cs_combinations(c->weight, p->counts + i, equal ? 1 : 2, true);
    fmpz_mul(c->weight, c->weight, between);
    if (cs_code_passes(c, c->weight, p->smaller == i && p->larger == i && p->equal == equal))
        return false;
    cs_member *ends[2];
    take_ends(ends, p, i, i);
    cs_member pair[2] = {*ends[1], *ends[0]};
    cs_code_combination(c, pair, equal ? 1 : 2, true, between);
    *ends[1] = pair[0];
    *ends[0] = pair[1];
    fmpz_set(&ends[0]->rank, &ends[equal]->rank);
    return true;
}

/* Returns whether the ends were equal. */
static bool code_ends(peeling *p)
{
    cs_coder *c = p->c;
    const cs_node_rows *rows = cs_coder_rows(c);
    const fmpz *directed = cs_tally_after(&c->tallies, rows->rests, taken(p) + 2)->at;
    const fmpz *undirected = cs_tally_after(&c->tallies, rows->undirected, taken(p) + 2)->at;
    cs_size n = c->left, last = c->tallies.rows[cs_coder_element(c)].last;
    if (!c->decoding)
        look_at_ends(p);
    for (cs_size i = 0; 2 * i <= n && i <= last && cs_poll(c->context); i++) {
        for (cs_size j = i; i + j <= n && j <= last && !fmpz_is_zero(p->counts + i); j++) {
            if (fmpz_is_zero(p->counts + j) || fmpz_is_zero(directed + n - i - j) ||
                !cs_coder_fits(c, i, 1, n) || !cs_coder_fits(c, j, 1, n - i))
                continue;
            bool alike = i == j && (cs_coder_size(c, i) == 0 || !c->system->labelled);
            bool equal = alike && code_alike(p, i, undirected + n - 2 * i, true);
            if (equal || (alike ? code_alike(p, i, directed + n - 2 * i, false)
                                : code_unlike(p, i, j, directed + n - i - j))) {
                c->left -= i + j;
                return equal;
            }
        }
    }
    cs_code_miss(c);
    return false;
}

/* Codes the case in which just one element is left in the middle, unless that is passed over. */
static bool code_single(peeling *p)
{
    cs_coder *c = p->c;
    if (!cs_card_has(cs_coder_rows(c)->card, taken(p) + 1) ||
        cs_code_passes(c, p->counts + c->left, c->done + 1 == c->members.count))
        return false;
    cs_member *m = cs_code_member(c, cs_coder_element(c), c->left);
    fmpz_one(c->unit);
    cs_code_digit(c, &m->rank, c->unit);
    cs_code_labels(c, &c->pool, &m->labels, cs_coder_size(c, c->left), false, c->unit);
    return true;
}

void cs_code_undirected(cs_coder *c)
{
    peeling p = {.c = c, .counts = c->tallies.rows[cs_coder_element(c)].at};
    while (!stops(c, taken(&p)) && !code_single(&p)) {
        if (!code_ends(&p)) {
            code_in_turn(c, p.far.count);
            break;
        }
    }
    while (p.far.count > 0)
        CS_PUSH(c->members, p.far.at[--p.far.count]);
    cs_free(p.far.at);
}
