/* The basic choices of which every order is made: an option among several, a digit, a subset of the
 * labels, and a combination of ranks. Each runs in both directions, as coder.h explains. */
#include "object/rank/coder.h"

#include <string.h>

void cs_member_clear(cs_member *m)
{
    fmpz_clear(&m->rank);
    cs_free(m->labels);
}

void cs_members_reverse(cs_member *members, size_t count)
{
    for (size_t i = 0; i < count / 2; i++) {
        cs_member m = members[i];
        members[i] = members[count - 1 - i];
        members[count - 1 - i] = m;
    }
}

int cs_member_compare(const void *x, const void *y)
{
    const cs_member *a = x, *b = y;
    if (a->grade != b->grade)
        return a->grade < b->grade ? -1 : 1;
    if (a->labels && a->labels[0] != CS_NONE)
        return (a->labels[0] > b->labels[0]) - (a->labels[0] < b->labels[0]);
    return fmpz_cmp(&a->rank, &b->rank);
}

bool cs_code_passes(cs_coder *c, const fmpz_t weight, bool chosen)
{
    if (c->decoding ? fmpz_cmp(c->rank, weight) < 0 : chosen)
        return false;
    (c->decoding ? fmpz_sub : fmpz_add)(c->rank, c->rank, weight);
    return true;
}

void cs_code_digit(cs_coder *c, fmpz_t digit, const fmpz_t unit)
{
    if (c->decoding)
        fmpz_fdiv_qr(digit, c->rank, c->rank, unit);
    else
        fmpz_addmul(c->rank, digit, unit);
}

void cs_code_miss(cs_coder *c)
{
    cs_fail(c->context, CS_INTERNAL, "internal error: the counts of a ranking do not add up");
}

cs_member *cs_code_member(cs_coder *c, cs_id node, cs_size grade)
{
    if (c->decoding)
        CS_PUSH(c->members, (cs_member){.node = node, .grade = grade});
    return &c->members.at[c->done++];
}

void cs_label_choices(fmpz_t result, const cs_coder *c, cs_size pool, cs_size count, bool anchored)
{
    if (c->system->labelled)
        fmpz_bin_uiui(result, pool - anchored, count - anchored);
    else
        fmpz_one(result);
}

/* The subsets that take a label come before those that leave it. */
void cs_code_labels(cs_coder *c, cs_ids *pool, cs_id **labels, cs_size count, bool anchored,
                    const fmpz_t unit)
{
    if (!c->system->labelled)
        return;
    if (c->decoding)
        *labels = cs_allocate_ids(count + 1);
    if (anchored)
        (*labels)[0] = pool->at[0];
    fmpz_t all, taking;
    fmpz_init(all);
    fmpz_init(taking);
    cs_label_choices(all, c, pool->count, count, anchored);
    fmpz_mul(all, all, unit);
    size_t taken = anchored, kept = 0, i = anchored;
    for (; taken < count; i++) {
        fmpz_mul_ui(taking, all, count - taken);
        fmpz_divexact_ui(taking, taking, pool->count - i);
        if (cs_code_passes(c, taking, (*labels)[taken] == pool->at[i])) {
            pool->at[kept++] = pool->at[i];
            fmpz_sub(all, all, taking);
        } else {
            (*labels)[taken++] = pool->at[i];
            fmpz_swap(all, taking);
        }
    }
    memmove(pool->at + kept, pool->at + i, (pool->count - i) * sizeof(cs_id));
    pool->count -= count;
    fmpz_clear(all);
    fmpz_clear(taking);
}

void cs_code_first(cs_coder *c, cs_id node, const cs_tally *rest, bool anchored)
{
    const cs_tally *own = &c->tallies.rows[node];
    cs_size n = c->left, grade = c->decoding ? 0 : c->members.at[c->done].grade;
    for (cs_size k = CS_MAX(n - CS_MIN(n, rest->last), anchored ? c->tallies.grading.stride : 0);
         k <= n && k <= own->last; k++) {
        if (fmpz_is_zero(own->at + k) || fmpz_is_zero(rest->at + n - k) ||
            !cs_coder_fits(c, k, 1, n))
            continue;
        cs_label_choices(c->unit, c, cs_coder_size(c, n), cs_coder_size(c, k), anchored);
        fmpz_mul(c->unit, c->unit, rest->at + n - k);
        fmpz_mul(c->weight, c->unit, own->at + k);
        if (cs_code_passes(c, c->weight, k == grade))
            continue;
        cs_member *m = cs_code_member(c, node, k);
        cs_code_digit(c, &m->rank, c->unit);
        cs_code_labels(c, &c->pool, &m->labels, cs_coder_size(c, k), anchored, rest->at + n - k);
        c->left -= k;
        return;
    }
    cs_code_miss(c);
}

void cs_code_atom(cs_coder *c, cs_id *labels)
{
    fmpz_fac_ui(c->unit, c->pool.count);
    for (cs_id *label = labels; c->pool.count > 0; label++) {
        size_t index = 0;
        while (!c->decoding && c->pool.at[index] != *label)
            index++;
        fmpz_set_ui(c->digit, index);
        fmpz_divexact_ui(c->unit, c->unit, c->pool.count--);
        cs_code_digit(c, c->digit, c->unit);
        index = fmpz_get_ui(c->digit);
        *label = c->pool.at[index];
        memmove(c->pool.at + index, c->pool.at + index + 1,
                (c->pool.count - index) * sizeof *label);
    }
}

static void binomial(fmpz_t result, const fmpz_t top, cs_size count)
{
    mpz_t x;
    mpz_init(x);
    fmpz_get_mpz(x, top);
    mpz_bin_ui(x, x, count);
    fmpz_set_mpz(result, x);
    mpz_clear(x);
}

void cs_combinations(fmpz_t result, const fmpz_t objects, cs_size count, bool distinct)
{
    fmpz_add_ui(result, objects, distinct || count == 0 ? 0 : count - 1);
    binomial(result, result, count);
}

/* The largest r with at most `index` combinations of `count` objects below r. Their number times
 * count! lies between (r - count)^count and (r + count)^count. */
static void largest_rank(fmpz_t r, const fmpz_t index, cs_size count, bool distinct)
{
    if (count == 1 || fmpz_is_zero(index)) {
        fmpz_add_ui(r, index, distinct ? count - 1 : 0);
        return;
    }
    fmpz_t ways, trial;
    fmpz_init(ways);
    fmpz_init(trial);
    fmpz_fac_ui(r, count);
    fmpz_mul(r, r, index);
    fmpz_root(r, r, (slong)count);
    fmpz_sub_ui(r, r, fmpz_cmp_ui(r, count) > 0 ? count : fmpz_get_ui(r));
    for (cs_size step = (cs_size)2 << FLINT_BIT_COUNT(count); step > 0; step /= 2) {
        fmpz_add_ui(trial, r, step);
        cs_combinations(ways, trial, count, distinct);
        if (fmpz_cmp(ways, index) <= 0)
            fmpz_swap(r, trial);
    }
    fmpz_clear(ways);
    fmpz_clear(trial);
}

void cs_code_combination(cs_coder *c, cs_member *members, size_t count, bool distinct,
                         const fmpz_t unit)
{
    fmpz_zero(c->digit);
    if (c->decoding)
        cs_code_digit(c, c->digit, unit);
    for (size_t i = 0; i < count; i++) {
        if (c->decoding)
            largest_rank(&members[i].rank, c->digit, count - i, distinct);
        if (fmpz_is_zero(&members[i].rank))
            break;
        cs_combinations(c->weight, &members[i].rank, count - i, distinct);
        (c->decoding ? fmpz_sub : fmpz_add)(c->digit, c->digit, c->weight);
    }
    if (!c->decoding)
        cs_code_digit(c, c->digit, unit);
}
