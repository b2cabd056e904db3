/* Translating a condition such as card >= 2 or card odd into the intervals and the parity that
 * the library takes. */
#include "language/translate.h"

typedef struct {
    session *session;
    place at;
    cs_interval *intervals;
    size_t count;
    cs_parity parity;
} condition;

/* A bound may be negative or infinite. One beyond 2^62 stays so, for the library to refuse. */
static bool read_bound(condition *c, int64_t *result, const value *v)
{
    const int64_t huge = ((int64_t)1 << 62) + 2;
    if (value_is_word(v, "infinity"))
        *result = INT64_MAX;
    else if (v->kind != VALUE_INTEGER)
        return fail_wanting(c->session, c->at, v, "a cardinality must be an integer");
    else if (mpz_cmpabs_ui(v->integer, (unsigned long)huge) > 0)
        *result = mpz_sgn(v->integer) * huge;
    else
        *result = mpz_get_si(v->integer);
    return true;
}

static void add_interval(condition *c, int64_t low, int64_t high)
{
    if (high < 0 || low > high || low == INT64_MAX)
        return;
    c->intervals = make_room(c->intervals, c->count, sizeof *c->intervals);
    c->intervals[c->count++] = (cs_interval){low < 0 ? 0 : (uint64_t)low,
                                             high == INT64_MAX ? CS_INFINITE : (uint64_t)high};
}

static bool add_members(condition *c, const value *v)
{
    int64_t low = 0, high = 0;
    bool range = v->kind == VALUE_RANGE, fine = true;
    if (v->kind == VALUE_SET || v->kind == VALUE_LIST) {
        for (size_t i = 0; fine && i < v->count; i++)
            fine = add_members(c, v->items[i]);
        return fine;
    }
    fine = read_bound(c, &low, range ? v->items[0] : v) &&
           read_bound(c, &high, range ? v->items[1] : v);
    if (fine)
        add_interval(c, low, high);
    return fine;
}

static bool read_relation(condition *c, const value *relation)
{
    bool forwards = relation->kind == VALUE_RELATION && value_is_word(relation->items[0], "card");
    if (!forwards && (relation->kind != VALUE_RELATION || relation->relation == TOKEN_IN ||
                      !value_is_word(relation->items[1], "card")))
        return fail(c->session, c->at, "a condition here must be about card, as in card >= 2");
    const value *other = relation->items[forwards];
    token_kind sign = relation->relation;
    if (sign == TOKEN_EQUAL || sign == TOKEN_IN) {
        if (!value_is_word(other, "odd") && !value_is_word(other, "even"))
            return add_members(c, other);
        c->parity = value_is_word(other, "odd") ? CS_ODD : CS_EVEN;
        add_interval(c, 0, INT64_MAX);
        return true;
    }
    int64_t k = 0;
    if (!read_bound(c, &k, other))
        return false;
    int64_t strict = k != INT64_MAX && sign != TOKEN_AT_MOST && sign != TOKEN_AT_LEAST;
    bool below = (sign == TOKEN_LESS || sign == TOKEN_AT_MOST) == forwards;
    if (below || sign == TOKEN_UNEQUAL)
        add_interval(c, 0, k - strict);
    if (!below || sign == TOKEN_UNEQUAL)
        add_interval(c, k + strict, INT64_MAX);
    return true;
}

cs_expr translate_cardinality(session *s, cs_spec *spec, cs_expr collection, const value *v,
                              place at, bool *reported)
{
    if (v->kind == VALUE_AND) {
        for (size_t i = 0; i < v->count && collection != CS_NO_EXPR; i++)
            collection = translate_cardinality(s, spec, collection, v->items[i], at, reported);
        return collection;
    }
    condition c = {.session = s, .at = at};
    *reported = !read_relation(&c, v);
    collection =
        *reported ? CS_NO_EXPR : cs_spec_restrict(spec, collection, c.intervals, c.count, c.parity);
    discard(c.intervals);
    return collection;
}
