/* Limit laws against exact moments at growing sizes, and tuned weights against exact counts. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "trials.h"

enum { LAWS = 20, TUNINGS = 20, BITS = 40, SUMMED = 70, FIRST_SIZE = 120 };
enum { LAST_SIZE = 4000, POLLS = 20000 };

/* Some models take minutes. A budget of polls leaves the same ones out on every machine. */
static bool within_budget(void *polls, const char *task, double done)
{
    (void)task;
    (void)done;
    return --*(long *)polls > 0;
}

static void keep(void *result, uint64_t size, mpq_srcptr moment)
{
    (void)size;
    *(double *)result = mpq_get_d(moment);
}

/* How the moments grow from about n to 2 n, at sizes that differ by a multiple of 120. */
static bool find_growth(double growth[2], cs_class *cls, cs_parameter p, cs_limit_kind kind,
                        uint64_t n)
{
    double moments[2][2];
    uint64_t size = n;
    while (size < n + 12 && cs_mean(keep, moments[0], cls, (cs_interval){size, size}, p) != CS_OK)
        size++;
    bool found = true;
    for (int far = 0; far <= 1; far++) {
        cs_interval sizes = {size + (far ? n : 0), size + (far ? n : 0)};
        found = found && cs_mean(keep, &moments[far][0], cls, sizes, p) == CS_OK &&
                cs_variance(keep, &moments[far][1], cls, sizes, p) == CS_OK;
    }
    double scale = kind == CS_GAUSSIAN ? (double)n : log((double)(size + n) / (double)size);
    for (int r = 0; found && r <= 1; r++)
        growth[r] = kind == CS_DISCRETE ? moments[1][r] : (moments[1][r] - moments[0][r]) / scale;
    return found;
}

/* Within a few percent; or at the last size, still closing in as 1 / sqrt(n) does. */
static void check_law(const model *m, cs_class *cls, cs_parameter p, cs_limit_kind kind,
                      mpfr_t *law)
{
    double error = INFINITY, former = INFINITY;
    uint64_t last = strstr(m->text, "Subst") ? FIRST_SIZE : LAST_SIZE;
    for (uint64_t n = FIRST_SIZE; n <= last && error > 0.03; n *= 4) {
        double growth[2] = {NAN, NAN};
        former = error;
        error = find_growth(growth, cls, p, kind, n) ? 0 : INFINITY;
        for (int r = 0; r <= 1; r++) {
            double due = mpfr_get_d(law[r], MPFR_RNDN);
            double miss = fabs(growth[r] - due) / (due + 0.02);
            error = isnan(miss) ? INFINITY : fmax(error, miss);
        }
    }
    expect(error <= 0.03 || error < 0.7 * former, "%s: the law of %s is off by %g", m->text, p.rule,
           error);
}

static void check_kind(const model *m, cs_class *cls, cs_parameter p, cs_status status,
                       cs_limit_kind kind)
{
    cs_limit_kind alone = kind == CS_GAUSSIAN ? CS_DISCRETE : CS_GAUSSIAN;
    expect(cs_limit_law(&alone, NULL, NULL, NULL, 0, cls, p) == status &&
               (status != CS_OK || alone == kind),
           "%s: the law of %s differs when only its kind is asked for", m->text, p.rule);
}

typedef struct {
    double log_x, log_weight, sums[3]; /* of 1, the size and the value */
    bool labelled;
} mixture;

static void add_weighted(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    mixture *x = data;
    long exponent = 0;
    double weight = log(mpz_get_d_2exp(&exponent, count));
    weight = exp(weight + (double)exponent * log(2) + (double)size * x->log_x +
                 (double)*values * x->log_weight - (x->labelled ? lgamma((double)size + 1) : 0));
    x->sums[0] += weight;
    x->sums[1] += weight * (double)size;
    x->sums[2] += weight * (double)*values;
}

/* The means at a small point and the weight 2 are the targets. Returns whether it tried: doubles
 * are too coarse where one size has nearly all the weight. */
static bool check_tuning(const model *m, cs_context *context, cs_class *cls, cs_parameter p,
                         mpfr_t *x)
{
    if (cs_radius(x[0], cls) != CS_OK || mpfr_zero_p(x[0]))
        return false;
    mixture given = {log(fmin(mpfr_get_d(x[0], MPFR_RNDN), 1) / 12), log(2), {0}, m->labelled};
    mixture far = given;
    cs_distribution(add_weighted, &given, cls, (cs_interval){0, SUMMED}, &p, 1);
    cs_distribution(add_weighted, &far, cls, (cs_interval){SUMMED - 12, SUMMED}, &p, 1);
    if (!(far.sums[1] < 1e-18 * given.sums[1]) || given.sums[2] == 0 ||
        fabs(remainder(given.sums[1] / given.sums[0], 1)) < 1e-6)
        return false;
    mpq_t mean, frequency;
    mpq_inits(mean, frequency, NULL);
    mpq_set_d(mean, given.sums[1] / given.sums[0]);
    mpq_set_d(frequency, given.sums[2] / given.sums[1]);
    cs_context_set_monitor(context, within_budget, &(long){POLLS});
    cs_status status = cs_tune_targets(x[0], x + 1, cls, mean, &(cs_target){p.rule, frequency}, 1);
    cs_context_set_monitor(context, NULL, NULL);
    mpq_clears(mean, frequency, NULL);
    /* A value that the size determines is refused, since a double misses it by a little. */
    if (status == CS_INVALID || status == CS_INTERRUPTED ||
        (status == CS_NO_OBJECT && strstr(cs_error_line(context, 0), "that of")))
        return false;
    if (status != CS_OK)
        return expect(false, "%s, %s: %s", m->text, p.rule, cs_error_line(context, 0));
    mixture found = {
        log(mpfr_get_d(x[0], MPFR_RNDN)), log(mpfr_get_d(x[1], MPFR_RNDN)), {0}, m->labelled};
    cs_distribution(add_weighted, &found, cls, (cs_interval){0, SUMMED}, &p, 1);
    for (int r = 1; r <= 2; r++)
        expect(fabs(found.sums[r] / found.sums[0] * given.sums[0] / given.sums[r] - 1) < 1e-8,
               "%s: the weights for %s miss", m->text, p.rule);
    return true;
}

int main(void)
{
    cs_context *context = cs_context_new();
    mpfr_t numbers[2];
    mpfr_inits2(BITS, numbers[0], numbers[1], (mpfr_ptr)NULL);
    size_t laws = 0, tunings = 0, kinds[CS_DISCRETE + 1] = {0};
    for (uint64_t seed = 5000000; laws < trials(LAWS) || tunings < trials(TUNINGS); seed++) {
        model m;
        cs_status status;
        cs_parameter all[MAX_PARAMETERS];
        cs_limit_kind kind = CS_GAUSSIAN;
        model_random(&m, seed);
        cs_class *cls = model_class(&m, context, &status);
        if (cls && !strstr(m.text, "Box") && !(seed % 4 && strstr(m.text, "Subst"))) {
            size_t count = parameters_of(all, cls);
            cs_parameter p = {all[seed % count].rule, false};
            cs_context_set_monitor(context, within_budget, &(long){POLLS});
            status = laws < trials(LAWS)
                         ? cs_limit_law(&kind, numbers[0], numbers[1], NULL, 0, cls, p)
                         : CS_INTERRUPTED;
            cs_context_set_monitor(context, NULL, NULL);
            if (status != CS_INTERRUPTED)
                check_kind(&m, cls, p, status, kind);
            if (status == CS_OK) {
                check_law(&m, cls, p, kind, numbers);
                laws += !mpfr_zero_p(numbers[1]);
                kinds[kind]++;
            }
            tunings += tunings < trials(TUNINGS) && check_tuning(&m, context, cls, p, numbers);
        }
        cs_class_free(cls);
    }
    expect(kinds[CS_GAUSSIAN] > 0 && kinds[CS_DISCRETE] > 0, "a kind of law never came up");
    report("limit laws match the moments, and weights their targets");
    mpfr_clears(numbers[0], numbers[1], (mpfr_ptr)NULL);
    cs_context_free(context);
    return 0;
}
