/* The free sampler against brute force: each small object comes up with the probability that the
 * Boltzmann model gives it. And a range gives objects of the class, of a size within it. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "brute.h"
#include "trials.h"

enum { DRAWS = 6000, RANDOM_MODELS = 120, RANGE_LOW = 270, RANGE_HIGH = 330 };

/* A point at which small objects of all kinds are common. */
static bool choose_point(mpq_t x, double *value, cs_class *cls)
{
    mpfr_t number;
    mpfr_init2(number, 60);
    bool found = cs_radius(number, cls) == CS_OK && mpfr_sgn(number) > 0;
    mpq_set_d(x, found ? fmin(0.85 * mpfr_get_d(number, MPFR_RNDN), 0.8) : 0);
    found = found && cs_oracle(number, cls, x) == CS_OK;
    *value = mpfr_get_d(number, MPFR_RNDN);
    mpfr_clear(number);
    return found && *value < 1e6;
}

/* Cell 0 is for all the larger objects. Those of each size take its cells as they come up. */
typedef struct {
    size_t starts[BRUTE_SIZE + 2], *hits;
    double *expected;
    words seen[BRUTE_SIZE + 1];
} tally;

static void tally_init(tally *t, const brute *b, double x, double value)
{
    *t = (tally){.starts = {1}};
    for (int n = 0; n < b->sizes; n++)
        t->starts[n + 1] = t->starts[n] + brute_objects(b, n)->count;
    t->hits = zeroed(t->starts[b->sizes], sizeof *t->hits);
    t->expected = zeroed(t->starts[b->sizes], sizeof *t->expected);
    t->expected[0] = DRAWS;
    for (int n = 0; n < b->sizes; n++) {
        for (size_t i = t->starts[n]; i < t->starts[n + 1]; i++) {
            t->expected[i] = DRAWS * pow(x, n) / value / (b->model->labelled ? tgamma(n + 1) : 1);
            t->expected[0] -= t->expected[i];
        }
    }
    t->expected[0] = fmax(t->expected[0], 1e-9);
}

static bool tally_add(tally *t, const brute *b, const cs_object *object)
{
    uint64_t n = cs_object_size(object);
    if (n >= (uint64_t)b->sizes)
        return ++t->hits[0];
    char *text = cs_object_text(object);
    size_t cell = t->starts[n] + words_add(&t->seen[n], text);
    cs_text_free(text);
    return cell < t->starts[n + 1] && ++t->hits[cell];
}

/* Objects take their cells in the order of their first draw, which favours the early cells. So the
 * cells of a size are shuffled before they are pooled. */
static bool tally_fits(tally *t, const brute *b)
{
    for (int n = 0; n < b->sizes; n++) {
        size_t *hits = t->hits + t->starts[n], count = t->starts[n + 1] - t->starts[n];
        for (uint64_t i = 1, state = 1; i < count; i++) {
            size_t j = (state = state * 6364136223846793005U + 1) >> 33, moved = hits[i];
            hits[i] = hits[j % (i + 1)];
            hits[j % (i + 1)] = moved;
        }
        words wanted = normalised(brute_objects(b, n)), found = normalised(&t->seen[n]);
        for (size_t i = 0, known = wanted.count; i < found.count; i++)
            expect(words_add(&wanted, found.at[i]) < known, "%s has no %s", b->model->text,
                   found.at[i]);
        words_clear(&wanted);
        words_clear(&found);
        words_clear(&t->seen[n]);
    }
    bool fine = fits(t->hits, t->expected, t->starts[b->sizes]);
    free(t->hits);
    free(t->expected);
    return fine;
}

/* Recursive integrals take the oracle seconds. */
static void check_free(model *m, cs_context *context, cs_class *cls)
{
    mpq_t x;
    mpq_init(x);
    double value = 0;
    bool slow = m->count > 6 && strstr(m->text, "Box");
    if (!slow && !cs_class_is_empty(cls) && choose_point(x, &value, cls)) {
        brute *b = brute_new(m);
        cs_sampler *sampler = cs_sampler_new(cls);
        tally t;
        tally_init(&t, b, mpq_get_d(x), value);
        bool fine = true;
        for (size_t i = 0; fine && i < DRAWS; i++) {
            cs_object *object = NULL;
            fine = expect(cs_draw_free(&object, sampler, x) == CS_OK, "%s: %s", m->text,
                          cs_error_line(context, 0)) &&
                   expect(tally_add(&t, b, object), "%s has too many objects", m->text);
            cs_object_free(object);
        }
        expect(tally_fits(&t, b), "%s has another law at %g", m->text, mpq_get_d(x));
        cs_sampler_free(sampler);
        brute_free(b);
    }
    mpq_clear(x);
}

static void note_count(void *any, uint64_t size, mpz_srcptr count)
{
    (void)size;
    *(bool *)any = *(bool *)any || mpz_sgn(count) > 0;
}

static void check_range(model *m, cs_context *context, cs_class *cls)
{
    if (m->count > 6 && strstr(m->text, "Subst"))
        return;
    cs_interval sizes = {RANGE_LOW, RANGE_HIGH};
    bool any = false;
    cs_count_range(note_count, &any, cls, sizes, CS_METHOD_AUTO, NULL);
    cs_sampler *sampler = cs_sampler_new(cls);
    cs_object *object = NULL;
    cs_status status = cs_draw_range(&object, sampler, sizes);
    if (expect(status == (any ? CS_OK : CS_NO_OBJECT), "%s: %s", m->text,
               cs_error_line(context, 0)) &&
        any)
        expect(cs_object_size(object) >= sizes.low && cs_object_size(object) <= sizes.high,
               "%s: the size is out of range", m->text);
    cs_object_free(object);
    cs_sampler_free(sampler);
}

int main(void)
{
    check_models("free draws follow the model", check_free, RANDOM_MODELS);
    check_models("a range is drawn from just if it has objects", check_range, RANDOM_MODELS / 2);
    return 0;
}
