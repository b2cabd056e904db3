/* The generating function of a collection, as a fraction in the symbols of a tower.
 *
 * The collections of exactly k elements are a slice, which is the cycle index Z_k of the operator's
 * group. A bounded collection is a sum of slices. An unbounded one is the group's total, which may
 * take a new symbol, less the slices that it lacks. See spec/symmetry.h for both. */
#include "algebra/collections.h"

#include "algebra/eliminate.h"
#include "algebra/expand.h"

typedef struct {
    cs_tower *t;
    cs_field *field;
    const cs_term *term;
    const cs_group *group;
    bool labelled;
    cs_fraction element, constant; /* the series of the elements, and its constant term */
} collection;

/* Each interval of cardinalities gives a geometric sum, so a sequence needs no slices. */
static cs_fraction sequences(const collection *c)
{
    cs_field *field = c->field;
    cs_card card = c->term->card;
    cs_fraction sum = field->zero, ratio = cs_raised(field, c->element, card.step);
    cs_fraction gap = cs_minus(field, field->one, ratio);
    for (size_t i = 0; i < card.count; i++) {
        cs_fraction run = field->one;
        if (card.at[i].high != CS_INFINITE)
            run = cs_minus(field, run, cs_raised(field, ratio, cs_card_span(card, i)));
        run = cs_is_zero(gap) ? cs_number(field, (slong)cs_card_span(card, i), 1)
                              : cs_over(field, run, gap);
        sum =
            cs_plus(field, sum, cs_times(field, run, cs_raised(field, c->element, card.at[i].low)));
    }
    return sum;
}

/* The next slice, from the earlier ones. Entry j of `powers` is what a cycle of length j stands
 * for.
 */
static cs_fraction slice(const collection *c, const cs_fractions *slices,
                         const cs_fractions *powers)
{
    cs_field *field = c->field;
    cs_size k = slices->count, longest = c->labelled && cs_is_zero(c->constant) ? 1 : k,
            divisor = 1;
    cs_fraction sum = field->zero;
    if (k == 0)
        return c->group->fewest > 0 ? field->zero : field->one;
    for (cs_index_summand s = {0};
         cs_ok(field->context) && cs_next_summand(&s, c->group, k, longest);) {
        cs_fraction product = cs_raised(field, powers->at[s.length], s.cycles);
        product = cs_times(field, product, s.rest > 0 ? slices->at[s.rest] : field->one);
        product = cs_scaled(field, product, FLINT_ABS(s.weight), 1);
        sum = (s.weight < 0 ? cs_minus : cs_plus)(field, sum, product);
        divisor = s.divisor;
    }
    return cs_reduce(c->t, cs_scaled(field, sum, 1, divisor));
}

/* Sums the slices below `end` whose cardinalities pass the test. */
static cs_fraction sum_slices(const collection *c, cs_size end, bool (*test)(cs_card, cs_size))
{
    cs_field *field = c->field;
    cs_fractions slices = {0}, powers = {0};
    cs_fraction sum = field->zero;
    for (cs_size k = 0; k < end && cs_ok(field->context); k++) {
        cs_fraction power =
            k <= 1 ? c->element
            : c->labelled
                ? c->constant
                : cs_compose(c->t, c->element, cs_raised(field, cs_variable(field, field->z), k));
        CS_PUSH(powers, power);
        cs_fraction next = slice(c, &slices, &powers);
        CS_PUSH(slices, next);
        if (test(c->term->card, k))
            sum = cs_plus(field, sum, next);
    }
    cs_free((void *)slices.at);
    cs_free((void *)powers.at);
    return sum;
}

static cs_fraction signed_power(cs_field *field, cs_fraction a, const fmpz_t power)
{
    if (fmpz_bits(power) > FLINT_BITS / 2)
        cs_field_spend(field, field->budget + 1);
    a = cs_raised(field, a, cs_ok(field->context) ? (ulong)labs(fmpz_get_si(power)) : 0);
    return fmpz_sgn(power) < 0 ? cs_over(field, field->one, a) : a;
}

/* The square root of a series whose constant term is 1, which has that constant term too. */
static cs_fraction square_root(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    cs_series *series = &t->symbols[0].series;
    cs_series_of(series, t, a);
    if (series->known > 0)
        fmpq_poly_sqrt_series(&series->terms, &series->terms, series->known);
    cs_fraction square = cs_raised(field, cs_variable(field, 0), 2);
    return cs_adjoin_root(t, cs_top(field, cs_minus(field, square, a)));
}

/* The exponential of a. Where a has a whole or half multiple of a logarithm, that comes out as a
 * power, so that a set of cycles is still seen to be algebraic. */
static cs_fraction exponential(cs_tower *t, cs_fraction a)
{
    cs_field *field = &t->field;
    cs_fraction product = field->one, halves = field->one;
    fmpq_t q;
    fmpq_init(q);
    for (slong v = t->newest; (v = cs_next_variable(field, a, v)) < field->z; v++) {
        const cs_generator *s = t->symbols + v;
        cs_fraction multiple = cs_partial(field, a, v);
        if (s->kind != CS_SYMBOL_LOG || !cs_get_number(q, field, multiple) ||
            fmpz_cmp_ui(fmpq_denref(q), cs_is_algebraic(t, s->first) ? 2 : 1) > 0)
            continue;
        cs_fraction *factor = fmpz_is_one(fmpq_denref(q)) ? &product : &halves;
        *factor = cs_times(field, *factor, signed_power(field, s->first, fmpq_numref(q)));
        a = cs_minus(field, a, cs_times(field, multiple, cs_variable(field, v)));
    }
    fmpq_clear(q);
    if (halves != field->one)
        product = cs_times(field, product, square_root(t, halves));
    if (cs_is_zero(a))
        return product;
    return cs_times(field, product,
                    cs_tower_add(t, (cs_generator){.kind = CS_SYMBOL_EXP, .first = a}));
}

/* The total of sets or multisets that have finitely many possible elements. It is a product with
 * one factor for each size of an element, as cs_group describes. */
static cs_fraction product_over_sizes(const collection *c, cs_fraction polynomial, int sign)
{
    cs_field *field = c->field;
    cs_fraction product = field->one;
    for (slong i = 0; i < polynomial->top.length; i++) {
        ulong n = fmpz_mpoly_get_term_var_exp_ui(&polynomial->top, i, field->z, field->ring);
        cs_fraction power = cs_raised(field, cs_variable(field, field->z), n);
        cs_fraction factor =
            (c->group->sign == sign ? cs_minus : cs_plus)(field, field->one, power);
        product = cs_times(field, product, signed_power(field, factor, polynomial->top.coeffs + i));
    }
    return c->group->sign < 0 ? product : cs_over(field, field->one, product);
}

/* The sum of sign^k Z_k over all k, for elements `a` of which none has size 0. Without labels it is
 * a new symbol, unless the elements are so few that it is rational. */
static cs_fraction total_of(const collection *c, cs_fraction a, int sign)
{
    cs_field *field = c->field;
    cs_fraction signed_a = cs_scaled(field, a, sign, 1);
    bool finite =
        cs_next_variable(field, a, 0) == field->z && fmpz_mpoly_is_one(&a->bottom, field->ring);
    switch (c->group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        return cs_over(field, field->one, cs_minus(field, field->one, signed_a));
    case CS_OUTER_LOGARITHM:
        if (c->labelled) {
            cs_fraction inverse = cs_over(field, field->one, cs_minus(field, field->one, signed_a));
            return cs_tower_add(c->t, (cs_generator){.kind = CS_SYMBOL_LOG, .first = inverse});
        }
        /* With one possible element there is one cycle of each length. */
        if (finite && a->top.length == 1 && fmpz_is_one(a->top.coeffs))
            return cs_over(field, signed_a, cs_minus(field, field->one, signed_a));
        break;
    case CS_OUTER_EXPONENTIAL:
        if (c->labelled)
            return exponential(c->t, signed_a);
        if (finite)
            return product_over_sizes(c, a, sign);
        break;
    }
    return cs_tower_add(c->t, (cs_generator){.kind = CS_SYMBOL_POLYA,
                                             .first = a,
                                             .second = cs_variable(field, field->z),
                                             .op = c->term->op,
                                             .sign = sign});
}

/* Among unbounded collections, only a set of distinct elements may have elements of size 0.
 * Each is in the set or not, which gives a factor 1 + sign. */
static cs_fraction total(const collection *c, int sign)
{
    cs_field *field = c->field;
    if (cs_is_zero(c->constant))
        return total_of(c, c->element, sign);
    if (sign < 0)
        return field->zero;
    cs_fraction others = total_of(c, cs_minus(field, c->element, c->constant), sign);
    return cs_times(field, others,
                    signed_power(field, cs_number(field, 2, 1), c->constant->top.coeffs));
}

cs_fraction cs_collection_fraction(cs_tower *t, const cs_formula *formula, const cs_term *term,
                                   cs_fraction element)
{
    cs_field *field = &t->field;
    const fmpz *constant = &cs_formula_term(formula, term->operands[0].id)->constant;
    const cs_group *group = cs_operator_group(term->op);
    collection c = {t, field, term, group, formula->labelled, element, cs_integer(field, constant)};
    if (group->outer == CS_OUTER_QUASI_INVERSE)
        return sequences(&c);
    if (cs_card_max(term->card) != CS_INFINITE)
        return sum_slices(&c, cs_card_max(term->card) + 1, cs_card_has);
    cs_totals totals = cs_totals_of(term->card);
    cs_fraction sum = field->zero;
    for (size_t i = 0; i < totals.count; i++)
        sum = cs_plus(field, sum,
                      cs_scaled(field, total(&c, totals.at[i].sign), totals.at[i].factor, 1));
    return cs_minus(field, cs_scaled(field, sum, 1, totals.count),
                    sum_slices(&c, totals.end, cs_totals_lack));
}
