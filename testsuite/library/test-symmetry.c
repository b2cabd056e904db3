/* The records of spec/symmetry.h, against groups that are listed one permutation at a time.
 *
 * Cycle indices are compared by their values modulo a prime, at a point with no pattern. */
#include <flint/nmod_poly.h>

#include "check.h"
#include "spec/construction.h"
#include "spec/geometric.h"

enum { MOST = 8, PRIME = 2147483647 };

static const cs_construction *const collections[] = {
    &cs_sequence, &cs_undirected_sequence, &cs_cycle, &cs_undirected_cycle, &cs_set, &cs_powerset};

/* The values of p_1, p_2, ... */
typedef struct {
    ulong p[MOST + 1], sum;
} point;

static const point generic = {
    {0, 914237, 77120533, 5550127, 1203981, 88412009, 3141593, 60221407, 27182818}, 0};

static ulong times(ulong a, ulong b)
{
    return a * b % PRIME;
}

static ulong ratio(slong a, ulong b)
{
    return times((ulong)(a % PRIME + PRIME), n_invmod(b % PRIME, PRIME));
}

static ulong power(ulong a, ulong k)
{
    return n_powmod(a, (slong)k, PRIME);
}

static bool is_member(unsigned rearrangements, const size_t *image, size_t k)
{
    bool forwards = true, backwards = rearrangements & CS_BY_REVERSAL;
    bool turns = rearrangements & CS_BY_ROTATION;
    for (size_t i = 0; i < k; i++) {
        forwards = forwards && image[i] == (turns ? (image[0] + i) % k : i);
        backwards = backwards && image[i] == ((turns ? image[0] : k - 1) + k - i) % k;
    }
    return forwards || backwards || (rearrangements & CS_BY_PERMUTATION);
}

/* Adds up the members that begin with image[0], ..., image[placed - 1], and returns their number.
 */
static ulong list(point *at, const cs_group *group, size_t *image, size_t placed, size_t k)
{
    ulong members = 0, product = 1;
    for (size_t i = placed; i < k; i++) {
        size_t first = image[placed], other = image[i];
        image[placed] = other, image[i] = first;
        members += list(at, group, image, placed + 1, k);
        image[placed] = first, image[i] = other;
    }
    if (placed < k || !is_member(group->rearrangements, image, k))
        return members;
    bool seen[MOST] = {0};
    for (size_t i = 0; i < k; i++) {
        size_t length = 0;
        for (size_t j = i; !seen[j]; j = image[j], length++)
            seen[j] = true;
        if (length > 0)
            product = times(product, at->p[length]);
        for (size_t j = i + 1; group->sign < 0 && j < k; j++)
            product = image[j] < image[i] ? PRIME - product : product;
    }
    at->sum = (at->sum + product) % PRIME;
    return 1;
}

static ulong brute(const cs_group *group, size_t k, point at)
{
    size_t image[MOST] = {0, 1, 2, 3, 4, 5, 6, 7};
    if (k == 0 && (group->rearrangements & CS_BY_ROTATION))
        return 0;
    ulong members = list(&at, group, image, 0, k);
    return ratio((slong)at.sum, members);
}

static void add_type(void *data, const cs_cycle_type *type)
{
    point *at = data;
    ulong product = ratio(type->numerator, type->denominator);
    for (size_t i = 0; i < type->count; i++)
        product = times(product, power(at->p[type->at[i].length], type->at[i].cycles));
    at->sum = (at->sum + product) % PRIME;
}

static ulong by_types(const cs_group *group, size_t k, size_t longest, point at)
{
    cs_visit_cycle_types(group, k, longest, add_type, &at);
    return at.sum;
}

static ulong by_summands(const cs_group *group, size_t k, size_t longest)
{
    ulong sum = 0;
    for (cs_index_summand s = {0}; cs_next_summand(&s, group, k, longest);)
        sum += times(times(ratio(s.weight, s.divisor), power(generic.p[s.length], s.cycles)),
                     s.rest ? by_summands(group, s.rest, longest) : 1);
    return sum % PRIME;
}

static void check_expansions(const cs_group *group, size_t k)
{
    point at = generic;
    for (size_t longest = CS_MAX(k, 1); longest > 0; at.p[longest--] = 0) {
        ulong value = brute(group, k, at);
        expect(by_types(group, k, longest, generic) == value, "the cycle types of %zu", k);
        if (k > 0 && group->reflection_count == 0)
            expect(by_summands(group, k, longest) == value, "the summands of %zu", k);
    }
}

/* The derivative of Z_k in p_j, from its values at k + 1 points. */
static ulong derivative(const cs_group *group, size_t k, size_t j)
{
    ulong xs[MOST + 1], ys[MOST + 1];
    point at = generic;
    for (size_t i = 0; i <= k; i++) {
        xs[i] = at.p[j] = i;
        ys[i] = by_types(group, k, k, at);
    }
    nmod_poly_t f;
    nmod_poly_init(f, PRIME);
    nmod_poly_interpolate_nmod_vec(f, xs, ys, (slong)k + 1);
    nmod_poly_derivative(f, f);
    ulong value = nmod_poly_evaluate_nmod(f, generic.p[j]);
    nmod_poly_clear(f);
    return value;
}

static void check_pointing(const cs_group *group, size_t k)
{
    cs_arena arena = {0};
    for (size_t j = 1; j <= (group->reflection_count ? 1 : k); j++) {
        cs_card rest = cs_group_rest(&arena, group, cs_card_range(&arena, k, k, CS_ANY_PARITY), j);
        point at = generic;
        at.p[1] = at.p[group->outer == CS_OUTER_LOGARITHM ? j : 1];
        ulong value = rest.count ? brute(group->derivative, rest.at[0].low, at) : 0;
        expect(derivative(group, k, j) ==
                   times(ratio(cs_diagonal_weight(group->weight, j), j), value),
               "the derivative of Z_%zu in p_%zu", k, j);
    }
    cs_arena_clear(&arena);
}

/* The total as a series in s, from what the header says of its outer function. */
static void check_total(const cs_group *group)
{
    nmod_poly_t total;
    nmod_poly_init(total, PRIME);
    for (size_t j = 1; j <= MOST; j++) {
        for (size_t m = 1; m <= (group->outer == CS_OUTER_EXPONENTIAL ? 1 : MOST / j); m++) {
            ulong weight = ratio(cs_diagonal_weight(group->weight, j),
                                 group->outer == CS_OUTER_LOGARITHM ? j * m : j);
            ulong old = nmod_poly_get_coeff_ui(total, (slong)(j * m));
            nmod_poly_set_coeff_ui(total, (slong)(j * m), old + weight * power(generic.p[j], m));
        }
    }
    if (group->outer == CS_OUTER_EXPONENTIAL)
        nmod_poly_exp_series(total, total, MOST + 1);
    for (size_t k = 1; k <= MOST; k++)
        expect(nmod_poly_get_coeff_ui(total, (slong)k) == brute(group, k, generic),
               "the total at s^%zu", k);
    nmod_poly_clear(total);
}

/* Every unbounded set that is decided by its members below 6, and has no or either parity. */
static void check_totals(void)
{
    for (unsigned bits = 0; bits < 3 * 64; bits++) {
        cs_arena arena = {0};
        cs_interval members[7] = {{6, CS_INFINITE}};
        size_t count = 1;
        for (cs_size k = 0; k < 6; k++)
            if (bits >> k & 1)
                members[count++] = (cs_interval){k, k};
        cs_parity parity = (cs_parity[]){CS_ANY_PARITY, CS_EVEN, CS_ODD}[bits / 64];
        cs_card card = cs_card_make(&arena, members, count, parity);
        cs_card lacking = cs_totals_lacking(&arena, card, 1);
        cs_totals totals = cs_totals_of(card);
        for (cs_size k = 0; k < 12; k++) {
            int sum = 0;
            bool lacks = cs_totals_lack(card, k);
            for (size_t i = 0; i < totals.count; i++)
                sum += totals.at[i].factor * cs_sign_power(totals.at[i].sign, k);
            expect(sum == (int)totals.count * (cs_card_has(card, k) + lacks) &&
                       (k < totals.end || !lacks) && cs_card_has(lacking, k) == (lacks && k > 0),
                   "the set %u at %d", bits, (int)k);
        }
        cs_arena_clear(&arena);
    }
    report("unbounded cardinalities split into totals");
}

static cs_id add_residues(void *data, cs_id a, cs_id b)
{
    ++*(size_t *)data;
    return (a + b) % PRIME;
}

static cs_id multiply_residues(void *data, cs_id a, cs_id b)
{
    ++*(size_t *)data;
    return (cs_id)times(a, b);
}

static void check_geometric(void)
{
    ulong sum = 1, next = 3;
    for (cs_size count = 1; count < 1000; count++, sum += next, next = times(next, 3)) {
        size_t operations = 0;
        cs_semiring ring = {&operations, 1, add_residues, multiply_residues};
        expect(cs_semiring_geometric(&ring, 3, count) == sum % PRIME &&
                   cs_semiring_power(&ring, 3, count) == next &&
                   operations <= 7 * FLINT_BIT_COUNT(count),
               "the length %d", (int)count);
    }
    report("powers and geometric sums by halving");
}

static void check_weights(void)
{
    for (unsigned weight = 0; weight < CS_WEIGHTS; weight++) {
        int64_t *table = cs_weight_table((cs_weight)weight, 200);
        for (size_t j = 1; j < 200; j++)
            expect(table[j] == cs_diagonal_weight((cs_weight)weight, j), "%u at %zu", weight, j);
        cs_free(table);
    }
    report("tables of weights");
}

int main(void)
{
    for (size_t i = 0; i < LENGTH(collections); i++) {
        const cs_group *group = collections[i]->symmetry;
        for (size_t k = 0; k <= MOST; k++) {
            check_expansions(group, k);
            if (k > 0 && group->derivative)
                check_pointing(group, k);
        }
        check_total(group->unreflected);
        report("the group of %s", collections[i]->names[0]);
    }
    check_totals();
    check_geometric();
    check_weights();
    return 0;
}
