/* The commands list, unrank, rank and next. They all use the ranker that the session keeps with the
 * class, so its tables are computed once. */
#include <inttypes.h>

#include "commands/conditions.h"
#include "commands/emitter.h"
#include "language/objects.h"

/* Whether so many objects can be kept in a result, if each takes the least memory that an object
 * can. */
static bool may_keep(const emitter *e, mpz_srcptr count)
{
    const call *c = e->call;
    double many = mpz_fits_ulong_p(count) ? mpz_get_d(count) : 0x1p64;
    if (e->streams || e->path ||
        affords(c->session, c->node->at, OBJECT_BYTES * many, "so many objects"))
        return true;
    return note(c->session, "as a statement of its own, list prints them one by one");
}

static bool emit_ranked(emitter *e, const known_class *known, uint64_t size, mpz_srcptr rank)
{
    cs_object *object = NULL;
    cs_status status = cs_unrank(&object, known->ranker, size, rank);
    return emit(e, object, status);
}

static bool list_size(emitter *e, const known_class *known, uint64_t size)
{
    mpz_t count, rank;
    mpz_inits(count, rank, NULL);
    cs_status status = cs_ranker_total(count, known->ranker, size);
    bool fine = status == CS_OK ? may_keep(e, count) : emit(e, NULL, status);
    for (; fine && mpz_cmp(rank, count) < 0; mpz_add_ui(rank, rank, 1))
        fine = emit_ranked(e, known, size, rank);
    mpz_clears(count, rank, NULL);
    return fine && !is_interrupted(e->call->session);
}

value *command_list(call *c)
{
    emitter e;
    cs_interval sizes;
    const known_class *known = call_ranked_class(c);
    if (!known || !call_sizes(c, &sizes) || !emitter_init(&e, c, true))
        return NULL;
    bool fine = true;
    for (uint64_t size = sizes.low; fine && size <= sizes.high; size++)
        fine = list_size(&e, known, size);
    return emitter_end(&e, fine);
}

value *command_unrank(call *c)
{
    emitter e;
    argument rank = c->arguments[2];
    uint64_t size = 0;
    const known_class *known = call_ranked_class(c);
    if (!known || !call_size(c, &size) || !emitter_init(&e, c, false))
        return NULL;
    if (rank.value->kind != VALUE_INTEGER || mpz_sgn(rank.value->integer) < 0)
        return fail_wanting(c->session, rank.at, rank.value, "a rank must be an integer from 0 up");
    return emitter_end(&e, emit_ranked(&e, known, size, rank.value->integer));
}

static value *rank_of(uint64_t *size, call *c, const known_class *known)
{
    argument a = c->arguments[1];
    value *rank = value_unsigned(0);
    if (object_rank(c->session, rank->integer, size, known, a.value, a.at))
        return rank;
    release(rank);
    return NULL;
}

value *command_rank(call *c)
{
    uint64_t size = 0;
    const known_class *known = call_ranked_class(c);
    return known ? rank_of(&size, c, known) : NULL;
}

value *command_next(call *c)
{
    emitter e;
    uint64_t size = 0;
    const known_class *known = call_ranked_class(c);
    value *rank = known && emitter_init(&e, c, false) ? rank_of(&size, c, known) : NULL;
    if (!rank)
        return NULL;
    cs_object *object = NULL;
    mpz_add_ui(rank->integer, rank->integer, 1);
    cs_status status = cs_unrank(&object, known->ranker, size, rank->integer);
    release(rank);
    if (status == CS_NO_OBJECT)
        return fail(c->session, c->arguments[1].at, "this is the last object of size %" PRIu64,
                    size);
    return emitter_end(&e, emit(&e, object, status));
}
