/* The six families of groups, and the expansions of their cycle indices. This is the only file of
 * the library that states one. See "Symmetries" in the manual. */
#include "spec/symmetry.h"

#define NO_REFLECTIONS(self) .unreflected = &(self), .copies = 1, .divisor = 1
#define REFLECTIONS(list) .reflections = (list), .reflection_count = CS_LENGTH(list)

const cs_group cs_trivial_group = {
    .sign = 1,
    .outer = CS_OUTER_QUASI_INVERSE,
    .weight = CS_WEIGHT_FIRST,
    NO_REFLECTIONS(cs_trivial_group),
};

const cs_group cs_cyclic_group = {
    .rearrangements = CS_BY_ROTATION,
    .fewest = 1,
    .sign = 1,
    .outer = CS_OUTER_LOGARITHM,
    .weight = CS_WEIGHT_TOTIENT,
    NO_REFLECTIONS(cs_cyclic_group),
    .derivative = &cs_trivial_group,
};

const cs_group cs_symmetric_group = {
    .rearrangements = CS_BY_PERMUTATION,
    .sign = 1,
    .outer = CS_OUTER_EXPONENTIAL,
    .weight = CS_WEIGHT_ONE,
    NO_REFLECTIONS(cs_symmetric_group),
    .derivative = &cs_symmetric_group,
};

const cs_group cs_signed_group = {
    .rearrangements = CS_BY_PERMUTATION,
    .sign = -1,
    .outer = CS_OUTER_EXPONENTIAL,
    .weight = CS_WEIGHT_ALTERNATING,
    NO_REFLECTIONS(cs_signed_group),
    .derivative = &cs_signed_group,
};

/* Half of the group is the reversal, which fixes the middle element if there is one. */
static const cs_reflection reversals[] = {{0, 1}, {1, 1}};

const cs_group cs_reversal_group = {
    .rearrangements = CS_BY_REVERSAL,
    .sign = 1,
    .outer = CS_OUTER_QUASI_INVERSE,
    .weight = CS_WEIGHT_FIRST,
    .unreflected = &cs_trivial_group,
    .copies = 1,
    .divisor = 2,
    REFLECTIONS(reversals),
};

/* Half of the group is reflections. In an odd cycle every axis meets one element. In an even one,
 * half of the axes meet none and half meet two. */
static const cs_reflection axes[] = {{0, 1}, {1, 2}, {2, 1}};

const cs_group cs_dihedral_group = {
    .rearrangements = CS_BY_ROTATION | CS_BY_REVERSAL,
    .fewest = 1,
    .sign = 1,
    .outer = CS_OUTER_LOGARITHM,
    .weight = CS_WEIGHT_TOTIENT,
    .unreflected = &cs_cyclic_group,
    .copies = 2,
    .divisor = 4,
    REFLECTIONS(axes),
    .derivative = &cs_reversal_group,
};

slong cs_diagonal_weight(cs_weight weight, cs_size j)
{
    slong factor = weight & CS_WEIGHT_TIMES_INDEX ? (slong)j : 1;
    switch ((cs_weight)(weight % CS_WEIGHT_TIMES_INDEX)) {
    case CS_WEIGHT_ONE:
        return factor;
    case CS_WEIGHT_ALTERNATING:
        return j % 2 == 0 ? -factor : factor;
    case CS_WEIGHT_TOTIENT:
        return factor * (slong)n_euler_phi(j);
    case CS_WEIGHT_FIRST:
        return j == 1;
    }
    return 0;
}

/* The sieve uses that j is the sum of phi(d) over its divisors. */
int64_t *cs_weight_table(cs_weight weight, size_t length)
{
    int64_t *table = CS_NEW(int64_t, length);
    bool totient = weight % CS_WEIGHT_TIMES_INDEX == CS_WEIGHT_TOTIENT;
    for (size_t j = 1; j < length; j++)
        table[j] = totient ? (slong)j : cs_diagonal_weight(weight, j);
    for (size_t d = 1; totient && d < length; d++) {
        for (size_t j = 2 * d; j < length; j += d)
            table[j] -= table[d];
        table[d] *= weight == CS_WEIGHT_TOTIENT ? 1 : (slong)d;
    }
    return table;
}

cs_card cs_reflection_pairs(cs_arena *arena, cs_reflection reflection, cs_card card)
{
    return cs_card_preimage(arena, card, 2, reflection.fixed);
}

cs_card cs_group_rest(cs_arena *arena, const cs_group *group, cs_card card, cs_size j)
{
    return cs_card_preimage(arena, card, group->outer == CS_OUTER_LOGARITHM ? j : 1, j);
}

/* The least divisor of k above d, where d < k. Beyond the square root it looks for the cofactor. */
static cs_size next_divisor(cs_size k, cs_size d)
{
    for (d++; d <= k / d; d++)
        if (k % d == 0)
            return d;
    cs_size cofactor = k / d;
    while (cofactor > 1 && k % cofactor != 0)
        cofactor--;
    return cofactor > 1 ? k / cofactor : k;
}

bool cs_next_summand(cs_index_summand *summand, const cs_group *group, cs_size k, cs_size longest)
{
    cs_size j = summand->length + 1;
    if (j > k || j > longest)
        return false;
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        *summand = (cs_index_summand){1, k, 0, 1, 1};
        return j == 1;
    case CS_OUTER_LOGARITHM:
        j = next_divisor(k, j - 1);
        *summand = (cs_index_summand){j, k / j, 0, cs_diagonal_weight(group->weight, j), k};
        return j <= longest;
    case CS_OUTER_EXPONENTIAL:
        *summand = (cs_index_summand){j, 1, k - j, cs_diagonal_weight(group->weight, j), k};
        return true;
    }
    return false;
}

typedef struct {
    const cs_group *group;
    cs_size longest;
    cs_type_visitor *visit;
    void *data;
} walk;

static cs_cycle_type with_cycles(cs_cycle_type type, cs_size length, cs_size cycles)
{
    if (cycles == 0)
        return type;
    if (type.count == 0 || type.at[type.count - 1].length != length)
        type.at[type.count++].length = length;
    type.at[type.count - 1].cycles += cycles;
    return type;
}

static void visit_reduced(const walk *w, cs_cycle_type type)
{
    cs_size common = cs_size_gcd((cs_size)FLINT_ABS(type.numerator), type.denominator);
    type.numerator /= (slong)common;
    type.denominator /= common;
    w->visit(w->data, &type);
}

/* Fills the `left` places with cycles of length at least j, in every way. In the exponential, m
 * cycles of length j have the coefficient (w(j) / j)^m / m!. */
static void visit_partitions(const walk *w, cs_cycle_type type, cs_size left, cs_size j)
{
    if (left == 0)
        visit_reduced(w, type);
    for (; j <= left && j <= w->longest; j++) {
        cs_cycle_type more = with_cycles(type, j, 1);
        more.numerator *= cs_diagonal_weight(w->group->weight, j);
        more.denominator *= j * more.at[more.count - 1].cycles;
        visit_partitions(w, more, left - j, j);
    }
}

void cs_visit_cycle_types(const cs_group *group, cs_size k, cs_size longest, cs_type_visitor *visit,
                          void *data)
{
    walk w = {group, longest, visit, data};
    cs_cycle_type share = {.numerator = (slong)group->copies, .denominator = group->divisor};
    if (k < group->fewest)
        return;
    if (k == 0 || group->outer == CS_OUTER_EXPONENTIAL) {
        visit_partitions(&w, share, k, 1);
    } else {
        for (cs_index_summand s = {0}; cs_next_summand(&s, group->unreflected, k, longest);) {
            cs_cycle_type type = with_cycles(share, s.length, s.cycles);
            type.numerator *= s.weight;
            type.denominator *= s.divisor;
            visit_reduced(&w, type);
        }
    }
    for (size_t i = 0; i < group->reflection_count; i++) {
        cs_size fixed = group->reflections[i].fixed;
        share.numerator = (slong)group->reflections[i].copies;
        if (k == fixed || (k > fixed && (k - fixed) % 2 == 0 && longest >= 2))
            visit_reduced(&w, with_cycles(with_cycles(share, 1, fixed), 2, (k - fixed) / 2));
    }
}

cs_totals cs_totals_of(cs_card card)
{
    cs_size end = cs_card_boundary(card);
    return (cs_totals){card.step, {{1, 1}, {-1, cs_sign_power(-1, end)}}, end};
}

bool cs_totals_lack(cs_card card, cs_size k)
{
    return k % card.step == card.at[0].low % card.step && !cs_card_has(card, k);
}

cs_card cs_totals_lacking(cs_arena *arena, cs_card card, cs_size least)
{
    cs_interval *gaps = cs_arena_take(arena, card.count * sizeof *gaps);
    size_t count = 0;
    for (size_t i = 0; i < card.count; i++) {
        cs_size low = i > 0 ? CS_MAX(card.at[i - 1].high + 1, least) : least;
        if (low < card.at[i].low)
            gaps[count++] = (cs_interval){low, card.at[i].low - 1};
    }
    return cs_card_make(arena, gaps, count, cs_card_parity(card));
}
