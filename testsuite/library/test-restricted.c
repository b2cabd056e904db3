/* Conditions and weights against brute force: restricted counts and ranks, the value of a parameter
 * in an object, and chi-square tests of restricted and of weighted draws. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "brute.h"
#include "object/draw/sampler.h"
#include "trials.h"

enum { RANDOM_MODELS = 200, MAX_OBJECTS = 300, MAX_DRAWN = 60, DRAWS_PER_OBJECT = 40, LARGE = 11 };

typedef struct {
    const model *m;
    cs_context *context;
    cs_class *cls;
    cs_ranker *ranker;
    cs_sampler *sampler;
    uint64_t size;
    cs_condition conditions[2];
    size_t count;
} trial;

static void keep(void *result, uint64_t size, mpz_srcptr count)
{
    (void)size;
    mpz_set(result, count);
}

static char *text_of(cs_object *object)
{
    char *text = object ? cs_object_text(object) : NULL;
    cs_object_free(object);
    return text;
}

static uint64_t value_of(const trial *t, const char *text, cs_parameter parameter)
{
    uint64_t value = UINT64_MAX;
    cs_parameter_value(&value, t->cls, text, parameter);
    return value;
}

/* The first objects of the ranker, each of which must meet the conditions and have its rank. */
static words list(const trial *t)
{
    words listed = {0};
    mpz_t rank, back;
    mpz_inits(rank, back, NULL);
    for (cs_object *object = NULL;
         mpz_cmp_ui(rank, MAX_OBJECTS) < 0 && cs_unrank(&object, t->ranker, t->size, rank) == CS_OK;
         mpz_add_ui(rank, rank, 1)) {
        char *text = text_of(object);
        uint64_t size = 0;
        bool right = cs_rank(back, &size, t->ranker, text) == CS_OK && mpz_cmp(back, rank) == 0;
        for (size_t i = 0; i < t->count; i++)
            right =
                right && value_of(t, text, t->conditions[i].parameter) == t->conditions[i].value;
        expect(right && words_add(&listed, text) == mpz_get_ui(rank), "%s: %s at rank %lu, with %s",
               t->m->text, text, mpz_get_ui(rank), t->conditions->parameter.rule);
        cs_text_free(text);
    }
    mpz_clears(rank, back, NULL);
    return listed;
}

/* Each object has a weight; `tables` is NULL for the sampler's own. */
static void check_law(const trial *t, words *objects, const double *weights, cs_weights *tables)
{
    size_t count = objects->count, draws = count * DRAWS_PER_OBJECT;
    size_t *hits = zeroed(count, sizeof *hits);
    double *expected = zeroed(count, sizeof *expected), total = 0;
    for (size_t i = 0; i < count; i++)
        total += weights ? weights[i] : 1;
    for (size_t i = 0; i < count; i++)
        expected[i] = (weights ? weights[i] : 1) / total * (double)draws;
    for (size_t i = 0; i < draws; i++) {
        cs_object *object = tables ? cs_sampler_draw(t->sampler, tables, t->size) : NULL;
        if (!tables)
            cs_draw(&object, t->sampler, t->size);
        char *text = text_of(object);
        size_t position = text ? words_add(objects, text) : count;
        bool known = expect(position < count, "%s: drew %s", t->m->text,
                            text ? text : cs_error_line(t->context, 0));
        cs_text_free(text);
        if (!known)
            break;
        hits[position]++;
    }
    expect(fits(hits, expected, count), "%s: a wrong law at size %d", t->m->text, (int)t->size);
    free(hits);
    free(expected);
}

static size_t meeting(const trial *t, const words *objects)
{
    size_t count = 0;
    for (size_t i = 0; i < objects->count; i++) {
        bool meets = true;
        for (size_t j = 0; j < t->count; j++)
            meets = meets && brute_value(objects->at[i], (int)t->size,
                                         t->conditions[j].parameter) == t->conditions[j].value;
        count += meets;
    }
    return count;
}

/* Without objects, the count is the judge. */
static void check_conditions(const trial *t, const words *objects)
{
    mpz_t count, total;
    mpz_inits(count, total, NULL);
    cs_count_restricted(keep, count, t->cls, (cs_interval){t->size, t->size}, t->conditions,
                        t->count);
    cs_ranker_restrict(t->ranker, t->conditions, t->count);
    cs_ranker_total(total, t->ranker, t->size);
    words listed = list(t);
    expect(mpz_cmp(count, total) == 0 &&
               (!objects || mpz_cmp_ui(count, meeting(t, objects)) == 0) &&
               (listed.count == MAX_OBJECTS || mpz_cmp_ui(count, listed.count) == 0),
           "%s: the objects of size %d with %s = %d", t->m->text, (int)t->size,
           t->conditions->parameter.rule, (int)t->conditions->value);
    cs_sampler_restrict(t->sampler, t->conditions, t->count);
    if (objects && listed.count > 1 && listed.count < MAX_DRAWN / 4)
        check_law(t, &listed, NULL, NULL);
    words_clear(&listed);
    mpz_clears(count, total, NULL);
}

/* The conditions are those that a random object meets, and then one is off by 1. */
static void check_size(trial *t, const cs_parameter *all, size_t count, const words *objects)
{
    for (size_t i = 0; i < count; i++) {
        cs_object *object = NULL;
        cs_sampler_restrict(t->sampler, NULL, 0);
        cs_draw(&object, t->sampler, t->size);
        char *text = text_of(object);
        t->count = objects ? 1 + (i + t->size) % 2 : 1;
        for (size_t j = 0; text && j < t->count; j++) {
            cs_parameter p = all[(i + j) % count];
            t->conditions[j] = (cs_condition){p, value_of(t, text, p)};
        }
        for (int off = 0; text && off <= (objects != NULL) && t->conditions->value < 40; off++) {
            check_conditions(t, objects);
            t->conditions[t->count - 1].value++;
        }
        cs_text_free(text);
    }
}

/* The weight is exp(1/2). */
static void check_weights(trial *t, cs_parameter p)
{
    CS_MARKED(system);
    CS_ARB(log);
    arb_set_d(log, 0.5);
    t->count = 0;
    cs_ranker_restrict(t->ranker, NULL, 0);
    words listed = list(t);
    double weights[MAX_OBJECTS];
    for (size_t i = 0; i < listed.count; i++)
        weights[i] = exp(0.5 * (double)value_of(t, listed.at[i], p));
    cs_begin(t->context);
    cs_class_mark(&system, t->cls, &p, 1);
    cs_shelf shelf = {.system = &system, .logs = log};
    if (listed.count > 1 && listed.count <= MAX_DRAWN) {
        /* Tables of the longer kind are in floats. */
        cs_weights *tables = cs_shelf_fit(&shelf, t->size % 2 ? 60 : t->size, false);
        if (tables)
            check_law(t, &listed, weights, tables);
        else
            expect(t->context->status == CS_UNKNOWN, "%s: %s", t->m->text,
                   cs_error_line(t->context, 0));
    }
    cs_shelf_clear(&shelf);
    words_clear(&listed);
}

static void check(model *m, cs_context *context, cs_class *cls)
{
    cs_parameter all[MAX_PARAMETERS];
    size_t count = parameters_of(all, cls);
    trial t = {.m = m,
               .context = context,
               .cls = cls,
               .ranker = cs_ranker_new(cls),
               .sampler = cs_sampler_new(cls)};
    brute *b = brute_new_tagged(m);
    for (; t.size < (uint64_t)b->sizes && brute_objects(b, (int)t.size)->count <= MAX_OBJECTS;
         t.size++) {
        check_size(&t, all, count, brute_objects(b, (int)t.size));
        cs_parameter p = all[count - 1 - t.size % 2 * (count > 2)];
        check_weights(&t, (cs_parameter){p.rule, false});
    }
    t.size = LARGE;
    check_size(&t, all + count - 1, 1, NULL);
    brute_free(b);
    cs_ranker_free(t.ranker);
    cs_sampler_free(t.sampler);
}

int main(void)
{
    check_models("conditions and weights are kept", check, RANDOM_MODELS);
    return 0;
}
