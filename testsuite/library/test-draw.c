/* Draws against brute force: they are objects of the class, all of them come up, each prints in one
 * way of its own, and a chi-square test finds them uniform. */
#include <stdlib.h>

#include "brute.h"
#include "object/draw/sampler.h"
#include "trials.h"

enum { DRAWS_PER_OBJECT = 40, MAX_OBJECTS = 150, MAX_DOUBTED = 30, RANDOM_MODELS = 400 };

static void check_size(const model *m, cs_sampler *sampler, const words *objects, int size)
{
    size_t draws = objects->count * DRAWS_PER_OBJECT, *hits = zeroed(draws, sizeof *hits);
    double *expected = zeroed(objects->count, sizeof *expected);
    words seen = {0};
    for (size_t i = 0; i < draws; i++) {
        cs_object *object = NULL;
        if (!expect(cs_draw(&object, sampler, (uint64_t)size) == CS_OK &&
                        cs_object_size(object) == (uint64_t)size,
                    "%s: no draw of size %d", m->text, size))
            break;
        char *text = cs_object_text(object);
        hits[words_add(&seen, text)]++;
        expected[i / DRAWS_PER_OBJECT]++;
        cs_text_free(text);
        cs_object_free(object);
    }
    words wanted = normalised(objects), found = normalised(&seen);
    size_t known = wanted.count;
    for (size_t i = 0; i < found.count; i++)
        expect(words_add(&wanted, found.at[i]) < known, "%s has no %s", m->text, found.at[i]);
    if (expect(seen.count == objects->count, "%s: %zu texts for %zu objects of size %d", m->text,
               seen.count, objects->count, size))
        expect(fits(hits, expected, seen.count), "%s is not uniform at size %d", m->text, size);
    words_clear(&seen);
    words_clear(&wanted);
    words_clear(&found);
    free(hits);
    free(expected);
}

static void check_sizes(const model *m, cs_sampler *sampler, size_t most)
{
    brute *b = brute_new(m);
    for (int size = 0; size < b->sizes; size++) {
        const words *objects = brute_objects(b, size);
        cs_object *none = NULL;
        if (objects->count == 0)
            expect(cs_draw(&none, sampler, (uint64_t)size) == CS_NO_OBJECT, "%s is empty at %d",
                   m->text, size);
        else if (objects->count <= most)
            check_size(m, sampler, objects, size);
    }
    cs_sampler_free(sampler);
    brute_free(b);
}

static void check_plainly(model *m, cs_context *context, cs_class *cls)
{
    (void)context;
    check_sizes(m, cs_sampler_new(cls), MAX_OBJECTS);
}

/* With so wide a margin, the floats leave most choices to the balls. */
static void check_in_doubt(model *m, cs_context *context, cs_class *cls)
{
    (void)context;
    cs_sampler *sampler = cs_sampler_new(cls);
    sampler->drawing.chooser.margin = (int64_t)1 << (CS_CHOICE_BITS - 1);
    check_sizes(m, sampler, MAX_DOUBTED);
}

int main(void)
{
    check_models("draw is uniform", check_plainly, RANDOM_MODELS);
    check_models("undecided choices are uniform", check_in_doubt, RANDOM_MODELS / 10);
    return 0;
}
