/* The symmetries of the collections, as data.
 *
 * A collection of k elements is an arrangement of them in k places, up to a group of permutations
 * of the places. A cs_group describes such a group for every k at once. Counting, the bounds, the
 * analysis, the samplers and the printers all read it, and each does its own arithmetic.
 *
 * Below, Z_k is the cycle index for k places: the mean over the group of the product of p_j over
 * the lengths j of a permutation's cycles. With A(z^j) for p_j, it counts the collections of k
 * objects of A. With labels, p_j is A(0) for j > 1. See "Symmetries" in the manual. */
#ifndef CS_SPEC_SYMMETRY_H
#define CS_SPEC_SYMMETRY_H

#include "spec/cardinality.h"
#include "support/context.h"

/* The weight w(j) of the cycles of length j. CS_WEIGHT_TIMES_INDEX may be added to any of the
 * first four, and multiplies it by j. */
typedef enum {
    CS_WEIGHT_ONE,
    CS_WEIGHT_ALTERNATING, /* (-1)^(j - 1) */
    CS_WEIGHT_TOTIENT,     /* Euler's phi(j) */
    CS_WEIGHT_FIRST        /* 1 for j = 1, and otherwise 0 */
} cs_weight;

enum { CS_WEIGHT_TIMES_INDEX = 4, CS_WEIGHTS = 8 };

slong cs_diagonal_weight(cs_weight weight, cs_size j);

/* The weights of all j below `length`, for cs_free. A sieve makes this faster than one by one. */
int64_t *cs_weight_table(cs_weight weight, size_t length);

/* The total of a group is the sum of s^k Z_k over all k, where the sign s is 1 or -1. This is its
 * form, with q_j = s^j p_j. It also tells a sampler how to draw a permutation. */
typedef enum {
    /* 1 / (1 - q_1). There is only the identity, and its number of cycles has a geometric law. */
    CS_OUTER_QUASI_INVERSE,

    /* The sum over j of w(j) / j log(1 / (1 - q_j)). All cycles of a permutation have one length
     * j, so it fixes a pattern that stands j times. Their number has a logarithmic law. */
    CS_OUTER_LOGARITHM,

    /* The exponential of the sum over j of w(j) / j q_j. The cycles of each length j are
     * independent of the others, and their number has a Poisson law. */
    CS_OUTER_EXPONENTIAL
} cs_outer;

/* The rearrangements of the elements that leave an object the same. They are bits of a set. */
enum { CS_BY_REVERSAL = 1, CS_BY_ROTATION = 2, CS_BY_PERMUTATION = 4 };

/* A kind of reflection. It leaves `fixed` elements in place and swaps the others in pairs, so it
 * adds copies / divisor times p_1^fixed p_2^pairs to Z_k whenever k = fixed + 2 pairs. */
typedef struct {
    cs_size fixed, copies;
} cs_reflection;

typedef struct cs_group cs_group;

struct cs_group {
    unsigned rearrangements;
    cs_size fewest; /* Z_k is 0 for a smaller k */

    /* It is -1 if each permutation counts with its sign, which cancels the arrangements that
     * repeat an element, and otherwise 1. For an exponential, w(j) is sign^(j - 1), and so a_n
     * elements of size n give the total a factor (1 - sign s z^n)^(-sign a_n). */
    int sign;

    /* These describe the permutations other than the reflections. */
    cs_outer outer;
    cs_weight weight;

    /* Those permutations are the group `unreflected`, whose Z_k counts copies / divisor times. A
     * group without reflections is its own `unreflected`, and both numbers are 1. */
    const cs_group *unreflected;
    cs_size copies, divisor;
    const cs_reflection *reflections;
    size_t reflection_count;

    /* What is left when one element is taken out: the derivative of Z_k in p_1 is Z_(k - 1) of
     * this group. It is NULL for the two kinds of sequence, which fall into two pieces. */
    const cs_group *derivative;
};

extern const cs_group cs_trivial_group, cs_reversal_group, cs_cyclic_group, cs_dihedral_group;
extern const cs_group cs_symmetric_group, cs_signed_group;

/* The numbers of pairs that a reflection can swap in a collection with these cardinalities. */
cs_card cs_reflection_pairs(cs_arena *arena, cs_reflection reflection, cs_card card);

/* Pointing, for a group without reflections that has a derivative. Let Z be the sum of Z_k over
 * `card`, and R the sum of the derivative's cycle indices over the cardinalities that this returns.
 * Then j times the derivative of Z in p_j is w(j) R. Under a logarithm, R is the rest of a pattern
 * that stands j times, and so it has p_j in the place of p_1. */
cs_card cs_group_rest(cs_arena *arena, const cs_group *group, cs_card card, cs_size j);

/* A summand of Z_k is weight / divisor times p_length^cycles times Z_rest, where the last factor
 * is left out if `rest` is 0. All summands of one Z_k have the same divisor. */
typedef struct {
    cs_size length, cycles, rest;
    slong weight;
    cs_size divisor;
} cs_index_summand;

/* Goes through the summands of Z_k by increasing length, for k > 0 and a group without reflections.
 * It leaves out the lengths above `longest`, for a caller whose p_j are 0 there. There are at most
 * k summands, so this is the way to compute Z_1, Z_2, ... in turn:
 *
 *     for (cs_index_summand s = {0}; cs_next_summand(&s, group, k, k);) */
bool cs_next_summand(cs_index_summand *summand, const cs_group *group, cs_size k, cs_size longest);

/* The denominators of a symmetric group's cycle types fit in a word up to this many places. */
enum { CS_MAX_TYPED = 20 };

/* A monomial of Z_k: numerator / denominator, in lowest terms, times the product of the
 * p_length^cycles. The lengths increase. */
typedef struct {
    slong numerator;
    cs_size denominator;
    size_t count;
    struct {
        cs_size length, cycles;
    } at[CS_MAX_TYPED];
} cs_cycle_type;

typedef void cs_type_visitor(void *data, const cs_cycle_type *type);

/* Visits the monomials of Z_k that have no length above `longest`, the identity's first. Those of
 * the reflections come last, and may repeat an earlier cycle type. Under an exponential, k must be
 * at most CS_MAX_TYPED. */
void cs_visit_cycle_types(const cs_group *group, cs_size k, cs_size longest, cs_type_visitor *visit,
                          void *data);

/* The factor s^j that p_j has in the total at the sign s. */
static inline int cs_sign_power(int sign, cs_size j)
{
    return j % 2 == 1 ? sign : 1;
}

/* The sum of Z_k over an unbounded set of cardinalities is the sum of factor / count times the
 * total at each sign, less the Z_k that the set lacks. One parity takes both signs, since
 * (1 + (-1)^k) / 2 is 1 for an even k and 0 for an odd one. The sign 1 comes first. */
typedef struct {
    size_t count;
    struct {
        int sign, factor;
    } at[2];
    cs_size end; /* every k that the set lacks is below this */
} cs_totals;

cs_totals cs_totals_of(cs_card card);

/* Whether the totals of an unbounded set include Z_k, although k is not a member. */
bool cs_totals_lack(cs_card card, cs_size k);

/* All such k from `least` on. */
cs_card cs_totals_lacking(cs_arena *arena, cs_card card, cs_size least);

#endif
