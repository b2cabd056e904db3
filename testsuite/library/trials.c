/* Models and statistics. */
#include "trials.h"

#include <math.h>
#include <stdlib.h>

enum { LEAST_EXPECTED = 20 };

/* In standard deviations. Over all the tests, a right sampler exceeds it for one seed in 1000. */
static const double TOLERANCE = 5.2;

/* Wilson and Hilferty's cube root makes the statistic nearly normal. */
bool fits(const size_t *hits, const double *expected, size_t count)
{
    double sum = 0, degrees = -1, found = 0, wanted = 0, left = 0;
    for (size_t i = 0; i < count; i++)
        left += expected[i];
    for (size_t i = 0; i < count; i++) {
        if (expected[i] == 0 && hits[i] > 0)
            return false;
        found += (double)hits[i];
        wanted += expected[i];
        left -= expected[i];
        if (i + 1 < count && (wanted < LEAST_EXPECTED || left < LEAST_EXPECTED))
            continue;
        sum += pow(found - wanted, 2) / wanted;
        degrees++;
        found = wanted = 0;
    }
    return degrees < 1 ||
           (cbrt(sum / degrees) - 1 + 2 / (9 * degrees)) / sqrt(2 / (9 * degrees)) < TOLERANCE;
}

size_t parameters_of(cs_parameter result[MAX_PARAMETERS], cs_class *cls)
{
    size_t count = 0;
    for (size_t i = 0; i < 2 * (size_t)MAX_RULES; i++)
        if (cs_class_uses(cls, rule_names[i / 2]))
            result[count++] = (cs_parameter){rule_names[i / 2], i % 2 == 1};
    if (cs_class_uses(cls, "a"))
        result[count++] = (cs_parameter){"a", false};
    return count;
}

words normalised(const words *objects)
{
    words result = {0};
    for (size_t i = 0; i < objects->count; i++) {
        char *text = words_normalise(objects->at[i]);
        words_add(&result, text);
        free(text);
    }
    return result;
}

static void check_model(cs_context *context, model *m, model_check *check)
{
    cs_status status;
    cs_class *cls = model_class(m, context, &status);
    if (cls)
        check(m, context, cls);
    cs_class_free(cls);
}

/* The construction over Z * Z and more: a + Z; 2 + Z; or 1 + B, where B = 1 + a. */
static void check_construction(cs_context *context, part p, bool labelled, model_check *check)
{
    for (int nullable = 0; nullable <= 2; nullable++) {
        model m = {.labelled = labelled, .rules = 1};
        int z = model_add(&m, (part){.kind = ATOM, .number = 1});
        int other = model_add(&m, (part){.kind = ATOM, .number = nullable ? 0 : 3});
        if (nullable == 2) {
            int a = model_add(&m, (part){.kind = ATOM, .number = 3});
            m.bodies[m.rules++] =
                model_add(&m, (part){.kind = UNION, .count = 2, .arguments = {other, a}});
            z = model_add(&m, (part){.kind = RULE, .number = 1});
        }
        int pair = model_add(&m, (part){.kind = PROD, .count = 2, .arguments = {0, 0}});
        p.arguments[0] = p.arguments[1] = model_add(&m, (part){.kind = UNION,
                                                               .count = 3,
                                                               .arguments = {other, z, pair},
                                                               .copies = 1 + nullable % 2});
        p.count = p.kind >= SEQ || p.kind == POINT ? 1 : 2;
        m.bodies[0] = model_add(&m, p);
        check_model(context, &m, check);
    }
}

void check_models(const char *claim, model_check *check, size_t random_models)
{
    static const part bounds[] = {{.card = ANY_CARD},
                                  {.card = ANY_CARD - 3},
                                  {.card = 1 << 4},
                                  {.card = 15},
                                  {.card = 2 + 8 + 16},
                                  {.card = ANY_CARD, .parity = CS_ODD},
                                  {.card = ANY_CARD - 1, .parity = CS_EVEN}};
    cs_context *context = cs_context_new();
    cs_context_set_seed(context, 1);
    for (part_kind kind = UNION; kind < KINDS; kind++) {
        for (int labelled = kind == BOX; labelled <= 1; labelled++) {
            for (size_t i = 0; i < (kind >= SEQ ? LENGTH(bounds) : 1); i++) {
                part p = bounds[i];
                p.kind = kind;
                check_construction(context, p, labelled, check);
            }
        }
        report("%s for %s", claim, kind_names[kind]);
    }
    for (uint64_t seed = 0; seed < trials(random_models); seed++) {
        model m;
        model_random(&m, seed + 1000000);
        check_model(context, &m, check);
    }
    report("%s for random specifications", claim);
    cs_context_free(context);
}
