/* The tables of a draw against exact counts, and the error of a plain draw against the manual's. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "counts.h"
#include "object/draw/sampler.h"
#include "trials.h"

enum { SIZE = 560, RANDOM_MODELS = 30, LARGE_SIZE = 12000 };

/* Of a certified coefficient; and the distance in total variation of one plain choice. */
static const double CERTIFIED_ERROR = 0x1p-52, CHOICE_ERROR = 1e-11;

static double relative_error(cs_float x, cs_float truth)
{
    return truth.m == 0 ? x.m : fabs(x.m * cs_two_to(x.e - truth.e) / truth.m - 1);
}

static void check_certified(const model *m, cs_class *cls, const cs_weights *w)
{
    counts exact = counts_of(cls, SIZE + 1, CS_METHOD_AUTO, NULL);
    mpfr_t truth;
    mpz_t factorial;
    mpfr_init2(truth, 128);
    mpz_init_set_ui(factorial, 1);
    for (size_t n = 0; n <= SIZE; n++) {
        cs_float x = w->rows[cls->system.root].at[n];
        mpz_mul_ui(factorial, factorial, m->labelled && n ? n : 1);
        mpfr_set_z(truth, exact.at[n], MPFR_RNDN);
        mpfr_div_z(truth, truth, factorial, MPFR_RNDN);
        mpfr_mul_2si(truth, truth, x.m == 0 ? 0 : -x.e, MPFR_RNDN);
        mpfr_sub_d(truth, truth, x.m, MPFR_RNDN);
        expect(x.m == 0 ? mpz_sgn(exact.at[n]) == 0
                        : fabs(mpfr_get_d(truth, MPFR_RNDN)) <= CERTIFIED_ERROR * x.m,
               "%s: coefficient %zu is off", m->text, n);
    }
    mpfr_clear(truth);
    mpz_clear(factorial);
    counts_clear(&exact);
}

static double share(const cs_weights *w, cs_id pair, cs_size k, cs_size n)
{
    const cs_argument *parts = w->recipe.pieces.at[pair].operands;
    cs_float x = cs_float_mul(w->rows[parts[0].id].at[k], w->rows[parts[1].id].at[n - k]);
    cs_float total = w->rows[pair].at[n];
    return x.m * cs_two_to(x.e - total.e) / total.m;
}

static void check_plain(const char *name, const cs_weights *plain, const cs_weights *certified)
{
    double worst = 0;
    cs_size horizon = plain->recipe.horizon;
    for (cs_id id = 0; id < plain->recipe.pieces.count; id++) {
        for (cs_size n = 0; n <= horizon; n++) {
            cs_float truth = certified->rows[id].at[n];
            if (!expect(relative_error(plain->rows[id].at[n], truth) <=
                            (double)(n + 1) * CHOICE_ERROR / 100,
                        "%s: plain coefficient %d is off", name, (int)n))
                return;
            if (plain->recipe.pieces.at[id].kind != CS_PIECE_PAIR || truth.m == 0 ||
                n % (horizon / 30 + 1) > 1)
                continue;
            double distance = 0;
            for (cs_size k = 0; k <= n; k++)
                distance += fabs(share(plain, id, k, n) - share(certified, id, k, n));
            worst = fmax(worst, distance);
        }
    }
    expect(worst <= CHOICE_ERROR, "%s: a choice is off by %g", name, worst);
}

/* The same weights, with the floats of one evaluator. */
static cs_weights with_floats(const cs_weights *w, const cs_floats *floats)
{
    cs_weights other = *w;
    other.rows = zeroed(w->recipe.pieces.count, sizeof *other.rows);
    for (size_t i = 0; floats->rows && i < w->recipe.pieces.count; i++)
        other.rows[i].at = floats->rows[w->program.outputs.at[i]];
    return other;
}

/* Returns whether the plain evaluator kept on. */
static bool compare(const model *m, cs_class *cls, cs_size size)
{
    cs_shelf shelf = {.system = &cls->system};
    const cs_weights *w = cs_shelf_fit(&shelf, size, size == SIZE);
    cs_floats estimates = {0}, enclosures = {0};
    bool plain = w && cs_floats_estimate(&estimates, &w->program, w->recipe.horizon + 1, NULL);
    if (expect(w && cs_floats_enclose(&enclosures, &w->program, w->recipe.horizon + 1),
               "%s has no tables", m->text) &&
        w) {
        cs_weights estimated = with_floats(w, &estimates), enclosed = with_floats(w, &enclosures);
        check_certified(m, cls, &enclosed);
        if (w->certified)
            check_certified(m, cls, w);
        if (plain)
            check_plain(m->text, &estimated, &enclosed);
        free(estimated.rows);
        free(enclosed.rows);
    }
    cs_floats_clear(&estimates);
    cs_floats_clear(&enclosures);
    cs_shelf_clear(&shelf);
    return plain;
}

/* A substitution needs a product for every size. */
static void check(model *m, cs_context *context, cs_class *cls)
{
    (void)context;
    if (m->count <= 6 || !strstr(m->text, "Subst"))
        compare(m, cls, SIZE);
}

/* Z * Set(A), where that is a tree; and Set(Set(Z, card >= 1)), whose series has no singularity. */
static void check_large(bool tree, bool labelled)
{
    model m = {.labelled = labelled, .rules = 1};
    int z = model_add(&m, (part){.kind = ATOM, .number = 1});
    int element = model_add(
        &m, tree ? (part){.kind = RULE}
                 : (part){.kind = SET, .count = 1, .arguments = {z}, .card = ANY_CARD - 1});
    int set =
        model_add(&m, (part){.kind = SET, .count = 1, .arguments = {element}, .card = ANY_CARD});
    m.bodies[0] = model_add(&m, (part){.kind = PROD, .count = 2, .arguments = {z, set}});
    cs_status status;
    cs_context *context = cs_context_new();
    cs_class *cls = model_class(&m, context, &status);
    expect(compare(&m, cls, LARGE_SIZE), "%s is not evaluated in plain floats", m.text);
    cs_class_free(cls);
    cs_context_free(context);
}

int main(void)
{
    check_models("floating tables are within their bounds", check, RANDOM_MODELS);
    for (int i = 0; i < 4; i++)
        check_large(i / 2, i % 2);
    report("plain choices are within their bound at size %d", LARGE_SIZE);
    return 0;
}
