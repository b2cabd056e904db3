/* The commands draw, seed and size. The arguments of draw choose among the library's three
 * samplers: for one size, for a range, and at a point. */
#include "commands/conditions.h"
#include "commands/emitter.h"
#include "commands/predefined.h"
#include "language/objects.h"
#include "language/translate.h"

typedef enum { ONE_SIZE, RANGE, FREE, FREE_AT_RADIUS } draw_kind;

typedef struct {
    draw_kind kind;
    cs_interval sizes;
    mpq_t x;
} request;

static bool read_exact(call *c, const known_class *known)
{
    argument a = c->options[OPTION_EXACT];
    if (a.value && a.value->kind != VALUE_BOOLEAN)
        return fail_wanting(c->session, a.at, a.value, "exact is true or false");
    if (a.value && a.value->truth && c->options[OPTION_X].value)
        return fail(c->session, a.at,
                    "a draw at a point x is in floating point, and cannot be exact");
    cs_sampler_set_exact(known->sampler, a.value && a.value->truth);
    return true;
}

static bool read_request(request *r, call *c, const known_class *known)
{
    argument x = c->options[OPTION_X];
    if (!x.value && c->count == 2) {
        r->kind = c->arguments[1].value->kind == VALUE_RANGE ? RANGE : ONE_SIZE;
        return call_sizes(c, &r->sizes);
    }
    if (!x.value || c->count == 2) {
        fail(c->session, x.value ? x.at : c->node->at,
             x.value ? "draw takes a size or a point x, and not both" : "draw needs a size");
        return call_note_usage(c);
    }
    if (!call_check_point(c, x, "x must be a number"))
        return false;
    r->kind = point_of(r->x, known->cls, x.value) ? FREE : FREE_AT_RADIUS;
    return true;
}

static cs_status draw(cs_object **result, cs_sampler *sampler, const request *r)
{
    switch (r->kind) {
    case ONE_SIZE:
        return cs_draw(result, sampler, r->sizes.low);
    case RANGE:
        return cs_draw_range(result, sampler, r->sizes);
    case FREE:
    case FREE_AT_RADIUS:
        break;
    }
    return cs_draw_free(result, sampler, r->kind == FREE ? r->x : NULL);
}

static value *draw_all(call *c, const known_class *known, const request *r)
{
    emitter e;
    argument several = c->options[OPTION_NUMBER];
    uint64_t number = 1;
    if (!call_natural(c, OPTION_NUMBER, &number) || !emitter_init(&e, c, several.value != NULL))
        return NULL;
    bool fine = !several.value || e.streams || e.path ||
                affords(c->session, several.at,
                        (double)number * (OBJECT_BYTES + ATOM_BYTES * (double)r->sizes.low),
                        "so many objects");
    for (uint64_t i = 0; fine && i < number; i++) {
        cs_object *object = NULL;
        cs_status status = draw(&object, known->sampler, r);
        fine = emit(&e, object, status);
    }
    return emitter_end(&e, fine);
}

value *command_draw(call *c)
{
    if (is_predefined(c->arguments[0].value))
        return conditions_absent(c) ? draw_predefined(c) : NULL;
    request r = {0};
    mpq_init(r.x);
    const known_class *known = call_class(c);
    bool fine =
        known && call_aim_sampler(c, known) && read_request(&r, c, known) && read_exact(c, known);
    value *result = fine ? draw_all(c, known, &r) : NULL;
    mpq_clear(r.x);
    return result;
}

value *command_seed(call *c)
{
    argument a = c->arguments[0];
    if (a.value->kind != VALUE_INTEGER || !mpz_fits_ulong_p(a.value->integer))
        return fail_wanting(c->session, a.at, a.value, "a seed is an integer from 0 to 2^64 - 1");
    cs_context_set_seed(c->session->context, mpz_get_ui(a.value->integer));
    return value_nothing();
}

value *command_size(call *c)
{
    value *object = object_of(c->session, c->arguments[0].value, c->arguments[0].at);
    value *size = object ? value_unsigned(cs_object_size(object->object)) : NULL;
    release(object);
    return size;
}
