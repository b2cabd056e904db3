/* Random specifications through every command, and the commands against each other.
 *
 * Usage: test-consistent [FIRST-SEED MODELS [POLLS]]. With those it also says how each question
 * fared. Work that exceeds its polls is interrupted, and work that does not poll for minutes is a
 * hang. */
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "counts.h"
#include "questions.h"
#include "words.h"

enum { MODELS = 60, POLLS = 2500, HANG_SECONDS = 200, COUNTED = 71, LISTED = 40, BITS = 60 };
enum { FIRST_SIZE = 60, LAST_SIZE = 4000, LOG_TERMS = 4 };

typedef struct {
    subject s;
    const model *m;
    long polls;
    counts known;
    mpz_t z[3];
    mpq_t q[3];
    mpfr_t x[3];
} trial;

/* Whether a call gave an answer. Any next call has its polls again. */
static bool gives(trial *t, cs_status status, const char *what)
{
    expect(status != CS_INTERNAL, "%s: %s: %s", t->m->text, what, cs_error_line(t->s.context, 0));
    subject_allow(&t->s, t->polls);
    return status == CS_OK;
}

static bool check_counts(trial *t)
{
    for (cs_method method = CS_METHOD_RECURSIVE; method <= CS_METHOD_RECURRENCE; method++) {
        mpz_set_ui(t->z[0], 1000003);
        mpz_srcptr modulus = method == CS_METHOD_RELAXED && t->m->count % 2 ? t->z[0] : NULL;
        counts found = counts_of(t->s.cls, COUNTED, method, modulus);
        if (gives(t, found.status, "count"))
            expect(counts_agree(&found, &t->known, modulus), "%s: method %d", t->m->text, method);
        counts_clear(&found);
    }
    uint64_t valuation = 0, period = 0;
    bool sized = gives(t, cs_class_valuation(&valuation, t->s.cls, NULL), "val") &&
                 gives(t, cs_class_period(&period, t->s.cls), "check");
    for (uint64_t n = 0; n < COUNTED; n++) {
        bool allowed = n == valuation || (n > valuation && period && (n - valuation) % period == 0);
        cs_coefficient(t->q[0], t->s.cls, n, t->known.at[n]);
        mpz_fac_ui(t->z[0], t->m->labelled ? n : 0);
        mpz_mul(t->z[0], t->z[0], mpq_numref(t->q[0]));
        mpz_submul(t->z[0], t->known.at[n], mpq_denref(t->q[0]));
        expect(mpz_sgn(t->z[0]) == 0 &&
                   (!sized || (mpz_sgn(t->known.at[n]) ? allowed : n != valuation)),
               "%s: the series, the valuation or the period at %d", t->m->text, (int)n);
    }
    return sized;
}

/* The ranks are spread over all, and the first that is too large has no object. */
static bool check_lists(trial *t)
{
    words listed = {0};
    mpz_srcptr count = t->known.at[t->s.size];
    uint64_t many = mpz_cmp_ui(count, LISTED) < 0 ? mpz_get_ui(count) : LISTED, size = 0;
    for (uint64_t i = 0; i <= many; i++) {
        cs_object *object = NULL, *read = NULL;
        mpz_mul_ui(t->z[0], count, i);
        mpz_fdiv_q_ui(t->z[0], t->z[0], many);
        cs_status status = cs_unrank(&object, t->s.ranker, t->s.size, t->z[0]);
        expect((status == CS_NO_OBJECT) == (i == many) || status == CS_TOO_LARGE ||
                   status == CS_INTERRUPTED,
               "%s: the number of ranks", t->m->text);
        if (!gives(t, status, "unrank"))
            break;
        char *text = cs_object_text(object);
        status = cs_rank(t->z[1], &size, t->s.ranker, text);
        expect(words_add(&listed, text) == i &&
                   (gives(t, status, "rank") ? mpz_cmp(t->z[0], t->z[1]) == 0 && size == t->s.size
                                             : status != CS_INVALID),
               "%s: the rank of %s", t->m->text, text);
        if (gives(t, cs_class_read(&read, t->s.cls, text), "read"))
            expect(cs_object_equal(read, object) &&
                       cs_object_height(read) == cs_object_height(object),
                   "%s: reading %s", t->m->text, text);
        cs_text_free(text);
        cs_object_free(object);
        cs_object_free(read);
    }
    bool any = listed.count > 0;
    words_clear(&listed);
    return any;
}

typedef struct {
    const counts *known;
    mpz_t sums[COUNTED], power;
    size_t index, degree;
} residuals;

static void add_term(void *data, size_t index, mpz_srcptr coefficient)
{
    residuals *r = data;
    r->degree = index == r->index ? r->degree + 1 : 0;
    r->index = index;
    for (size_t n = 0; n + index < COUNTED; n++) {
        mpz_ui_pow_ui(r->power, n, r->degree);
        mpz_mul(r->power, r->power, coefficient);
        mpz_addmul(r->sums[n], r->power, r->known->at[n + index]);
    }
}

static bool check_recurrence(trial *t)
{
    residuals r = {.known = &t->known, .index = SIZE_MAX};
    uint64_t from = 0, initial = 0;
    mpz_init(r.power);
    for (size_t n = 0; n < COUNTED; n++)
        mpz_init(r.sums[n]);
    bool found = gives(t, cs_class_recurrence(add_term, &r, &from, &initial, t->s.cls), "rec");
    for (size_t n = 0; n < COUNTED; n++) {
        expect(!found || n < from || n + r.index >= COUNTED || mpz_sgn(r.sums[n]) == 0,
               "%s: the recurrence at %zu", t->m->text, n);
        mpz_clear(r.sums[n]);
    }
    mpz_clear(r.power);
    return found;
}

/* Far inside the radius, the first terms give the value and the mean size. */
static bool check_oracle(trial *t)
{
    if (!gives(t, cs_radius(t->x[0], t->s.cls), "radius") || mpfr_zero_p(t->x[0]))
        return false;
    double x = ldexp(1, ilogb(fmin(mpfr_get_d(t->x[0], MPFR_RNDN), 1)) - 3), sum = 0, sizes = 0,
           tail = 0;
    for (uint64_t n = 0; n < COUNTED; n++) {
        cs_coefficient(t->q[0], t->s.cls, n, t->known.at[n]);
        double term = mpq_get_d(t->q[0]) * pow(x, (double)n);
        sum += term;
        sizes += (double)n * term;
        tail += n > COUNTED / 2 ? term : 0;
    }
    mpq_set_d(t->q[0], x);
    cs_status status = cs_oracle(t->x[1], t->s.cls, t->q[0]);
    expect(status != CS_DIVERGES, "%s diverges within its radius", t->m->text);
    if (!gives(t, status, "oracle") || !(tail < 1e-15 * sum))
        return false;
    expect(fabs(mpfr_get_d(t->x[1], MPFR_RNDN) / sum - 1) < 1e-12, "%s: the oracle", t->m->text);
    mpq_set_d(t->q[0], sizes / sum);
    if (fabs(remainder(sizes / sum, 1)) > 1e-4 &&
        gives(t, cs_tune(t->x[1], t->s.cls, t->q[0]), "tune"))
        expect(fabs(mpfr_get_d(t->x[1], MPFR_RNDN) / x - 1) < 1e-7, "%s: tuning", t->m->text);
    return true;
}

/* |log(count / formula)| at the first size from n on that has objects; NaN if that is not known. */
static double miss_at(trial *t, uint64_t n, size_t terms)
{
    mpz_set_ui(t->z[0], 0);
    for (uint64_t last = n + FIRST_SIZE; mpz_sgn(t->z[0]) == 0; n++)
        if (n == last || !gives(t, cs_count(t->z[0], t->s.cls, n, CS_METHOD_AUTO), "count"))
            return NAN;
    mpz_set_ui(t->z[1], n - 1);
    if (!gives(t, cs_asympt_at(t->x[1], t->s.cls, terms, t->z[1]), "asympt"))
        return NAN;
    mpfr_div_z(t->x[1], t->x[1], t->z[0], MPFR_RNDN);
    mpfr_log(t->x[1], t->x[1], MPFR_RNDN);
    return fabs(mpfr_get_d(t->x[1], MPFR_RNDN));
}

/* A saddle point may leave an error like n^(-1/11), which at these sizes need not fall yet. */
static bool may_lag(trial *t, double miss)
{
    cs_asymptotics *a = NULL;
    char *reason =
        gives(t, cs_asympt(&a, t->s.cls, 1, BITS), "asympt") ? cs_asymptotics_reason(a, 1) : NULL;
    bool lags = reason && strstr(reason, "saddle") && miss < 0.25;
    cs_text_free(reason);
    cs_asymptotics_free(a);
    return lags;
}

/* The formula comes within 3 percent; or at the last size it is still closing in. An error of
 * 1 / log n can grow at first too, but further terms remove it. */
static bool check_asymptotics(trial *t)
{
    double miss = INFINITY, former = INFINITY;
    for (uint64_t n = FIRST_SIZE; n <= LAST_SIZE && miss > 0.03; n *= 4) {
        former = miss;
        miss = miss_at(t, n, 1);
    }
    expect(!(miss > 0.03 && miss > 0.97 * former) || may_lag(t, miss) ||
               miss_at(t, LAST_SIZE, LOG_TERMS) <= 0.03,
           "%s: the formula misses by %g, after %g", t->m->text, miss, former);
    return miss <= 0.03;
}

static void add_moments(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    trial *t = data;
    (void)size;
    mpz_add(t->z[0], t->z[0], count);
    mpz_addmul_ui(t->z[1], count, *values);
    mpz_addmul_ui(t->z[2], count, *values * *values);
}

static void keep_moment(void *result, uint64_t size, mpq_srcptr moment)
{
    (void)size;
    mpq_set(result, moment);
}

static bool check_moments(trial *t)
{
    cs_interval sizes = {t->s.size, t->s.size};
    cs_parameter p = {t->s.parameter.rule, t->m->count % 3 == 0};
    for (size_t i = 0; i < LENGTH(t->z); i++)
        mpz_set_ui(t->z[i], 0);
    if (!gives(t, cs_distribution(add_moments, t, t->s.cls, sizes, &p, 1), "dist") ||
        !gives(t, cs_mean(keep_moment, t->q[0], t->s.cls, sizes, p), "mean") ||
        !gives(t, cs_variance(keep_moment, t->q[1], t->s.cls, sizes, p), "variance"))
        return false;
    mpq_mul(t->q[2], t->q[0], t->q[0]);
    mpq_add(t->q[1], t->q[1], t->q[2]);
    mpq_set_z(t->q[2], t->z[0]);
    mpq_mul(t->q[0], t->q[0], t->q[2]);
    mpq_mul(t->q[1], t->q[1], t->q[2]);
    return expect(mpz_cmp(t->z[0], t->known.at[t->s.size]) == 0 &&
                      mpq_cmp_z(t->q[0], t->z[1]) == 0 && mpq_cmp_z(t->q[1], t->z[2]) == 0,
                  "%s: the moments of %s", t->m->text, p.rule);
}

static const struct {
    const char *name;
    bool (*run)(trial *t);
} checks[] = {{"counts and series", check_counts}, {"lists and ranks", check_lists},
              {"recurrences", check_recurrence},   {"the oracle", check_oracle},
              {"asymptotics", check_asymptotics},  {"moments", check_moments}};

typedef struct {
    size_t answered, interrupted;
} tally;

static void run_trial(trial *t, tally *tallies)
{
    t->known = counts_of(t->s.cls, COUNTED, CS_METHOD_AUTO, NULL);
    for (size_t i = 0; i < LENGTH(checks) && gives(t, t->known.status, "count"); i++) {
        alarm(HANG_SECONDS);
        tallies[question_count + i].answered += checks[i].run(t);
    }
    counts_clear(&t->known);
    for (size_t i = 0; i < question_count; i++) {
        cs_status status;
        alarm(HANG_SECONDS);
        free(answer(&status, &questions[i], &t->s, t->polls));
        tallies[i].answered += gives(t, status, questions[i].name);
        tallies[i].interrupted += status == CS_INTERRUPTED;
    }
}

int main(int argc, char **argv)
{
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 1);
    setvbuf(stdout, NULL, _IOLBF, 0);
    model m;
    trial t = {.m = &m, .polls = argc > 3 ? strtol(argv[3], NULL, 10) : POLLS};
    mpz_inits(t.z[0], t.z[1], t.z[2], NULL);
    mpq_inits(t.q[0], t.q[1], t.q[2], NULL);
    mpfr_inits2(BITS, t.x[0], t.x[1], t.x[2], (mpfr_ptr)NULL);
    tally *tallies = zeroed(question_count + LENGTH(checks), sizeof *tallies);
    size_t models = argc > 2 ? strtoul(argv[2], NULL, 10) : trials(MODELS);
    for (uint64_t seed = argc > 2 ? strtoul(argv[1], NULL, 10) : 8000000, done = 0; done < models;
         seed++) {
        model_random(&m, seed);
        if (!subject_init(&t.s, context, &m))
            continue;
        if (argc > 2)
            fprintf(stderr, "%ld s, seed %lu: %s\n", clock() / CLOCKS_PER_SEC, seed, m.text);
        run_trial(&t, tallies);
        subject_clear(&t.s);
        done++;
    }
    for (size_t i = 0; i < question_count + LENGTH(checks); i++) {
        const char *name = i < question_count ? questions[i].name : checks[i - question_count].name;
        expect(tallies[i].answered > 0, "%s never gave an answer", name);
        if (argc > 2)
            printf("%-18s %6zu answered, %6zu interrupted\n", name, tallies[i].answered,
                   tallies[i].interrupted);
    }
    report("every command agrees with the others");
    free(tallies);
    mpz_clears(t.z[0], t.z[1], t.z[2], NULL);
    mpq_clears(t.q[0], t.q[1], t.q[2], NULL);
    mpfr_clears(t.x[0], t.x[1], t.x[2], (mpfr_ptr)NULL);
    cs_context_free(context);
    return 0;
}
