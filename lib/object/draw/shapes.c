/* A collection's cycle index, as a sum of shapes. A shape is drawn with its weight, and then an
 * arrangement that it fixes. By Burnside's lemma every orbit then comes up as it should. */
#include "count/floating/convolution.h"
#include "object/draw/boltzmann.h"

enum { MAX_PERMUTED = 1 << 13, MAX_POISSON_LOG = 25 };

/* How far the shapes of a multiset may add up from the value that the oracle gave. */
static const double MAX_DISAGREEMENT = 1e-9;

typedef struct {
    cs_boltzmann *b;
    cs_free_node *own;
    cs_card card;
    cs_id element;
    double v, total;
    double others; /* the weight of the shapes so far */
} survey;

/* A(x^j). As a_m x^m is at most A(x), the terms from m on add up to A(x) x^(jm - m) / (1 - x). */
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

/* Returns its weight, which is the law's times a factor. */
static double add_shape(survey *s, cs_shape_kind kind, cs_size number, cs_id law, double factor)
{
    double weight = factor + s->own->laws.at[law].total;
    if (weight > s->total + 2 * CS_NEGLIGIBLE_LOG)
        CS_PUSH(s->own->shapes, (cs_free_shape){kind, number, law, weight});
    s->others = cs_log_add(s->others, weight);
    return weight;
}

/* The identity has the weight that the other shapes leave, since its own sum may be slow. */
static void add_identity(survey *s, cs_law_kind kind, double share)
{
    double weight = s->total + log1p(-exp(s->others - s->total));
    CS_PUSH(s->own->laws,
            (cs_law){.kind = kind, .card = s->card, .v = s->v, .total = weight - log(share)});
    CS_PUSH(s->own->shapes,
            (cs_free_shape){CS_SHAPE_PLAIN, 0, (cs_id)s->own->laws.count - 1, weight});
}

static void add_reflections(survey *s, cs_size fixed, double share)
{
    cs_card pairs = cs_card_preimage(&s->b->arena, s->card, 2, fixed);
    cs_id law = add_law(s, CS_LAW_GEOMETRIC, pairs, site_value(s, 2));
    add_shape(s, CS_SHAPE_REFLECTED, fixed, law, log(share) + (double)fixed * s->v);
}

static void add_rotations(survey *s, double share)
{
    cs_size boundary = cs_card_boundary(s->card), small = 0;
    for (cs_size d = 2; d <= cs_card_max(s->card) && small < 2 && cs_ok(s->b->context); d++) {
        cs_card counts = cs_card_preimage(&s->b->arena, s->card, d, 0);
        double weight = -INFINITY;
        if (counts.count > 0)
            weight = add_shape(s, CS_SHAPE_ROTATED, d,
                               add_law(s, CS_LAW_LOGARITHMIC, counts, site_value(s, d)),
                               log(share * (double)n_euler_phi(d) / (double)d));
        small = d > boundary && weight < s->total + CS_NEGLIGIBLE_LOG ? small + 1 : 0;
    }
}

static cs_float float_of_log(double x)
{
    double e = floor(x / log(2));
    return x == -INFINITY ? CS_FLOAT_ZERO : cs_float_make(exp(x - e * log(2)), (int64_t)e);
}

/* The weight R_k of k elements in cycles of length 2 or more: k R_k = sum of A(x^j) R_(k - j).
 * Beyond the boundary, the law of the other elements depends on the parity of k alone. */
static bool add_permutations(survey *s)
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
            add_law(s, CS_LAW_POISSON, cs_card_preimage(&s->b->arena, s->card, 1, k), s->v);
        cs_id law = (cs_id)(k <= boundary ? k : boundary + (k - boundary) % 2);
        double weight = add_shape(s, CS_SHAPE_PERMUTED, k, law, cs_float_log(own->rests.at[k]));
        bool complete = s->others > s->total - MAX_DISAGREEMENT * (1 + fabs(s->total));
        small = complete && weight < s->total + CS_NEGLIGIBLE_LOG ? small + 1 : 0;
    }
    return fabs(s->others - s->total) < MAX_DISAGREEMENT * (1 + fabs(s->total));
}

static bool add_shapes(survey *s, const cs_construction *c, bool labelled)
{
    bool undirected = c == &cs_undirected_sequence || c == &cs_undirected_cycle;
    bool cyclic = c == &cs_cycle || c == &cs_undirected_cycle;
    double share = undirected ? 0.5 : 1;
    if (c == &cs_set && !labelled)
        return add_permutations(s);
    if (cyclic && !labelled)
        add_rotations(s, share);
    for (cs_size fixed = 0; undirected && fixed <= 1U + cyclic; fixed++)
        add_reflections(s, fixed, cyclic && fixed != 1 ? 0.25 : 0.5);
    bool ordered = c == &cs_sequence || c == &cs_undirected_sequence;
    add_identity(s,
                 cyclic    ? CS_LAW_LOGARITHMIC
                 : ordered ? CS_LAW_GEOMETRIC
                           : CS_LAW_POISSON,
                 share);
    return true;
}

bool cs_find_shapes(cs_boltzmann *b, cs_id id)
{
    cs_free_node *own = &b->nodes[id];
    cs_id element = own->parts[0].node;
    survey s = {
        b,           own,      b->system->nodes[id].card, element, b->logs[own->parts[0].valued],
        b->logs[id], -INFINITY};
    if ((cs_is_symmetric(b->system, id) && b->log_x > log(CS_MAX_POLYA_POINT)) ||
        !add_shapes(&s, b->system->nodes[id].construction, b->system->labelled))
        return false;
    double sum = 0;
    for (size_t i = 0; i < own->shapes.count; i++) {
        sum += exp(own->shapes.at[i].weight - s.total);
        own->shapes.at[i].weight = sum;
    }
    return true;
}
