/* The permutations of a collection, with their weights in a Boltzmann sampler.
 *
 * The sampler draws a permutation of the collection's group, and then an arrangement of elements
 * that it fixes. By Burnside's lemma, every object then comes up as often as it should. This file
 * sorts the permutations into a few kinds, and gives each kind its weight and the law of its number
 * of cycles. All weights are logarithms. See "Boltzmann sampling" in the manual. */
#include "count/floating/convolution.h"
#include "object/draw/boltzmann.h"

enum { MAX_PERMUTED = 1 << 13, MAX_POISSON_LOG = 25 };

/* The weights of a multiset's permutations must add up to the oracle's value, to within this. */
static const double MAX_DISAGREEMENT = 1e-9;

typedef struct {
    cs_boltzmann *b;
    cs_free_node *own;
    const cs_group *group;
    cs_card card;
    cs_id element;
    double v, total; /* the values of the element and of the collection */
    double others;   /* the weight of the kinds so far */
} survey;

/* Returns A(x^j), where A is the element's series, by summing its first counts. Each a_m x^m is at
 * most A(x), so the summands from m on add up to at most A(x) x^(jm - m) / (1 - x). */
static double site_value(survey *s, cs_size j)
{
    cs_boltzmann *b = s->b;
    if (b->system->labelled)
        return -INFINITY;
    const cs_sizes *sizes = &b->system->sizes[s->element];
    cs_card card = cs_card_range(&b->arena, sizes->least, sizes->degree, CS_ANY_PARITY);
    while (s->own->sites.count + 2 <= j) {
        double v = (double)(s->own->sites.count + 2) * b->log_x;
        cs_law law = {.kind = CS_LAW_SIZES, .card = card, .node = s->element, .v = v};
        double scale = s->v - log1p(-CS_MAX_POLYA_POINT) - CS_NEGLIGIBLE_LOG;
        law.total = -INFINITY;
        for (cs_size m = sizes->least;
             m <= sizes->degree && scale + (double)m * (v - b->log_x) > law.total &&
             cs_ok(b->context);
             m++)
            law.total = cs_log_add(law.total, cs_law_weight(&law, &b->shelf, m));
        CS_PUSH(s->own->sites, law);
    }
    return s->own->sites.at[j - 2].total;
}

static cs_id add_law(survey *s, cs_law_kind kind, cs_card card, double v)
{
    cs_law law = {.kind = kind, .card = card, .v = v};
    law.total = cs_law_sum(&law);
    CS_PUSH(s->own->laws, law);
    return (cs_id)s->own->laws.count - 1;
}

/* Adds a kind of permutation, unless it is negligible. Returns its weight, which is the total of
 * its law times the factor. */
static double add_kind(survey *s, cs_permutation_kind kind, cs_size number, cs_id law,
                       double factor)
{
    double weight = factor + s->own->laws.at[law].total;
    if (weight > s->total + 2 * CS_NEGLIGIBLE_LOG)
        CS_PUSH(s->own->permutations, (cs_permutations){kind, number, law, weight});
    s->others = cs_log_add(s->others, weight);
    return weight;
}

/* The identity's own sum may converge slowly, so it gets the weight that the other kinds leave. */
static void add_identity(survey *s, cs_law_kind kind)
{
    double share = (double)s->group->copies / (double)s->group->divisor;
    double weight = s->total + log1p(-exp(s->others - s->total));
    CS_PUSH(s->own->laws,
            (cs_law){.kind = kind, .card = s->card, .v = s->v, .total = weight - log(share)});
    CS_PUSH(s->own->permutations,
            (cs_permutations){CS_IDENTITY, 0, (cs_id)s->own->laws.count - 1, weight});
}

static void add_reflections(survey *s, cs_reflection reflection)
{
    double share = (double)reflection.copies / (double)s->group->divisor;
    cs_card pairs = cs_reflection_pairs(&s->b->arena, reflection, s->card);
    cs_id law = add_law(s, CS_LAW_GEOMETRIC, pairs, site_value(s, 2));
    add_kind(s, CS_REFLECTIONS, reflection.fixed, law,
             log(share) + (double)reflection.fixed * s->v);
}

/* Adds the rotations of each order d > 1, until both parities of d have become negligible. */
static void add_rotations(survey *s)
{
    double share = (double)s->group->copies / (double)s->group->divisor;
    cs_size boundary = cs_card_boundary(s->card), small = 0;
    for (cs_size d = 2; d <= cs_card_max(s->card) && small < 2 && cs_ok(s->b->context); d++) {
        cs_card counts = cs_card_preimage(&s->b->arena, s->card, d, 0);
        double weight = -INFINITY;
        if (counts.count > 0)
            weight = add_kind(
                s, CS_ROTATIONS, d, add_law(s, CS_LAW_LOGARITHMIC, counts, site_value(s, d)),
                log(share * (double)cs_diagonal_weight(s->group->weight, d) / (double)d));
        small = d > boundary && weight < s->total + CS_NEGLIGIBLE_LOG ? small + 1 : 0;
    }
}

static cs_float float_of_log(double x)
{
    double e = floor(x / log(2));
    return x == -INFINITY ? CS_FLOAT_ZERO : cs_float_make(exp(x - e * log(2)), (int64_t)e);
}

/* Sorts the permutations of a multiset by the number k of elements that they move. Those elements
 * have the weight R_k, where k R_k is the sum of A(x^j) R_(k - j) over j > 1. Beyond the boundary
 * of the cardinality, the law of the fixed elements depends only on the parity of k. Returns
 * whether the weights add up to the oracle's value. */
static bool add_long_cycles(survey *s)
{
    cs_free_node *own = s->own;
    cs_size boundary = cs_card_boundary(s->card), most = cs_card_max(s->card), small = 0;
    if (s->v > MAX_POISSON_LOG && most == CS_INFINITE)
        return cs_fail(s->b->context, CS_TOO_LARGE, "the objects there would be too large");
    for (cs_size k = 0; k <= CS_MIN(most, MAX_PERMUTED) && small < 2 && cs_poll(s->b->context);
         k++) {
        cs_float value = k < 2 ? CS_FLOAT_ZERO : float_of_log(site_value(s, k));
        CS_PUSH(own->values, value);
        cs_float rest = cs_convolve(own->values.at, own->rests.at, k, (cs_interval){2, k});
        CS_PUSH(own->rests, k ? cs_float_scale(rest, 1 / (double)k) : cs_float_make(1, 0));
        if (k <= boundary + 1)
            add_law(s, CS_LAW_POISSON, cs_group_rest(&s->b->arena, s->group, s->card, k), s->v);
        cs_id law = (cs_id)(k <= boundary ? k : boundary + (k - boundary) % 2);
        double weight = add_kind(s, CS_LONG_CYCLES, k, law, cs_float_log(own->rests.at[k]));
        bool complete = s->others > s->total - MAX_DISAGREEMENT * (1 + fabs(s->total));
        small = complete && weight < s->total + CS_NEGLIGIBLE_LOG ? small + 1 : 0;
    }
    return fabs(s->others - s->total) < MAX_DISAGREEMENT * (1 + fabs(s->total));
}

/* With labels, the elements of a free collection are all different, so no rotation fixes any. */
static bool add_kinds(survey *s, bool labelled)
{
    cs_law_kind identity = CS_LAW_GEOMETRIC;
    switch (s->group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        break;
    case CS_OUTER_LOGARITHM:
        identity = CS_LAW_LOGARITHMIC;
        if (!labelled)
            add_rotations(s);
        break;
    case CS_OUTER_EXPONENTIAL:
        identity = CS_LAW_POISSON;
        if (!labelled)
            return add_long_cycles(s);
        break;
    }
    for (size_t i = 0; i < s->group->reflection_count; i++)
        add_reflections(s, s->group->reflections[i]);
    add_identity(s, identity);
    return true;
}

bool cs_weigh_permutations(cs_boltzmann *b, cs_id id)
{
    cs_free_node *own = &b->nodes[id];
    survey s = {.b = b,
                .own = own,
                .group = b->system->nodes[id].construction->symmetry,
                .card = b->system->nodes[id].card,
                .element = own->arguments[0].node,
                .v = b->logs[own->arguments[0].valued],
                .total = b->logs[id],
                .others = -INFINITY};
    if ((cs_is_symmetric(b->system, id) && b->log_x > log(CS_MAX_POLYA_POINT)) ||
        !add_kinds(&s, b->system->labelled))
        return false;
    double sum = 0;
    for (size_t i = 0; i < own->permutations.count; i++) {
        sum += exp(own->permutations.at[i].weight - s.total);
        own->permutations.at[i].weight = sum;
    }
    return true;
}
