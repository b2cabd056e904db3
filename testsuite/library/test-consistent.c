/* Random specifications through every command, and the commands against each other.
 *
 * Usage: test-consistent [FIRST-SEED MODELS [POLLS]]. With those it also says how each question
 * fared. Work that exceeds its polls is interrupted, and work that does not poll for minutes is a
 * hang. */
#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include "counts.h"
#include "questions.h"
#include "words.h"

enum { MODELS = 60, POLLS = 2500, HANG_SECONDS = 200, COUNTED = 71, LISTED = 40, BITS = 60 };
enum {
    FIRST_SIZE = 60,
    LAST_SIZE = 4000,
    LOG_TERMS = 4,
    REALS = 3,
    HAYMAN_BITS = 128,
    HAYMAN_POLLS = 20000000
};

/* The factorial of this size is still within the largest range of exponents that MPFR has. */
static const uint64_t HUGE_SIZE = 10000000000000000;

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
    if (!gives(t, cs_radius(t->x[0], t->s.cls), "radius") ||
        !expect(!mpfr_nan_p(t->x[0]), "%s: the radius is NaN", t->m->text) || mpfr_zero_p(t->x[0]))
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

/* Finds |log(count / formula)| at the first size from n on that has objects. It is infinite if the
 * formula is not a positive number. Returns false if either has no answer. */
static bool find_miss(double *miss, trial *t, uint64_t n, size_t terms)
{
    mpz_set_ui(t->z[0], 0);
    for (uint64_t last = n + FIRST_SIZE; mpz_sgn(t->z[0]) == 0; n++)
        if (n == last || !gives(t, cs_count(t->z[0], t->s.cls, n, CS_METHOD_AUTO), "count"))
            return false;
    mpz_set_ui(t->z[1], n - 1);
    if (!gives(t, cs_asympt_at(t->x[1], t->s.cls, terms, t->z[1]), "asympt"))
        return false;
    mpfr_div_z(t->x[1], t->x[1], t->z[0], MPFR_RNDN);
    mpfr_log(t->x[1], t->x[1], MPFR_RNDN);
    *miss = mpfr_nan_p(t->x[1]) ? INFINITY : fabs(mpfr_get_d(t->x[1], MPFR_RNDN));
    return true;
}

/* Finds log(formula / Hayman's estimate) at n. The estimate says that the Boltzmann model with the
 * mean n gives each size near n the probability 1 / sqrt(2 pi b), on average over a period. Here
 * b is the variance, which is dn / d log r. The point r and the value there come from tuning and
 * from the oracle, which use no expansion at a singularity. */
static bool find_hayman_miss(double *miss, trial *t, uint64_t n, uint64_t period)
{
    mpfr_t r, next, value, term;
    mpfr_inits2(HAYMAN_BITS, r, next, value, term, (mpfr_ptr)NULL);
    mpq_set_ui(t->q[0], n, 1);
    mpq_set_ui(t->q[1], n + 1, 1);
    subject_allow(&t->s, HAYMAN_POLLS);
    bool found =
        cs_tune(r, t->s.cls, t->q[0]) == CS_OK && cs_tune(next, t->s.cls, t->q[1]) == CS_OK;
    if (found)
        mpfr_get_q(t->q[0], r);
    found = found && cs_oracle(value, t->s.cls, t->q[0]) == CS_OK;
    mpfr_log(value, value, MPFR_RNDN);
    mpfr_log(r, r, MPFR_RNDN);
    mpfr_log(next, next, MPFR_RNDN);
    mpfr_sub(next, next, r, MPFR_RNDN);
    double variance = 1 / mpfr_get_d(next, MPFR_RNDN), sum = 0;
    for (uint64_t k = n; found && k < n + period; k++) {
        mpz_set_ui(t->z[0], k);
        found = cs_asympt_at(term, t->s.cls, 1, t->z[0]) == CS_OK;
        mpfr_log(term, term, MPFR_RNDN);
        mpfr_sub(term, term, value, MPFR_RNDN);
        mpfr_mul_ui(next, r, k, MPFR_RNDN);
        mpfr_add(term, term, next, MPFR_RNDN);
        mpfr_set_ui(next, t->m->labelled ? k + 1 : 1, MPFR_RNDN);
        mpfr_lngamma(next, next, MPFR_RNDN);
        mpfr_sub(term, term, next, MPFR_RNDN);
        sum += exp(mpfr_get_d(term, MPFR_RNDN));
    }
    *miss = log(sum / (double)period * sqrt(2 * M_PI * variance));
    mpfr_clears(r, next, value, term, (mpfr_ptr)NULL);
    subject_allow(&t->s, t->polls);
    return found;
}

/* A saddle point may leave an error like n^(-1/11), which need not fall yet at any size that can be
 * counted. So at sizes up to 10^16, the formula must come within 1 percent of Hayman's estimate, or
 * its errors must extrapolate to 0. */
static bool approaches_hayman(trial *t)
{
    cs_asymptotics *a = NULL;
    uint64_t period = 0;
    if (!gives(t, cs_asympt(&a, t->s.cls, 1, BITS), "asympt"))
        return false;
    char *reason = cs_asymptotics_reason(a, 1);
    bool saddle = strstr(reason, "saddle");
    cs_asymptotics_cases(a, &period);
    cs_text_free(reason);
    cs_asymptotics_free(a);
    double first = NAN, second = NAN, last = NAN, miss = 0;
    for (uint64_t n = 10000; saddle && n <= HUGE_SIZE && find_hayman_miss(&miss, t, n, period);
         n *= 100) {
        if (fabs(miss) < 0.01)
            return true;
        first = second;
        second = last;
        last = miss;
    }
    double limit = last - pow(last - second, 2) / (last - 2 * second + first);
    return fabs(last) < fabs(second) && fabs(limit) < 0.02;
}

/* The formula comes within 3 percent; or at the last size it is still closing in. An error of
 * 1 / log n can grow at first too, but further terms remove it. */
static bool check_asymptotics(trial *t)
{
    double miss = INFINITY, former = INFINITY, refined = INFINITY;
    for (uint64_t n = FIRST_SIZE; n <= LAST_SIZE && miss > 0.03; n *= 4) {
        former = miss;
        if (!find_miss(&miss, t, n, 1) ||
            !expect(isfinite(miss), "%s: the formula is not a positive number", t->m->text))
            return false;
    }
    return expect(miss <= 0.03 || miss <= 0.97 * former || approaches_hayman(t) ||
                      (find_miss(&refined, t, LAST_SIZE, LOG_TERMS) && refined <= 0.03),
                  "%s: the formula misses by %g, after %g", t->m->text, miss, former);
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

/* What is due from a question or a check. A question that has no row must answer once. */
typedef struct {
    const char *name;
    size_t floor; /* the least number of answers on the usual models: just under what it gives */
    size_t reals; /* how many real numbers an answer has */
} due;

static const due dues[] = {{"recursive", 58, 0},
                           {"newton", 57, 0},
                           {"relaxed", 58, 0},
                           {"recurrence", 37, 0},
                           {"modulo", 58, 0},
                           {"equations", 58, 0},
                           {"std", 58, 0},
                           {"check", 58, 0},
                           {"regex", 12, 0},
                           {"gfsolve", 37, 0},
                           {"algeq", 34, 0},
                           {"diffeq", 37, 0},
                           {"rec", 37, 0},
                           {"compile", 19, 0},
                           {"draw", 35, 0},
                           {"range", 22, 0},
                           {"free", 47, 0},
                           {"unrank", 58, 0},
                           {"rank", 57, 0},
                           {"oracle", 52, 1},
                           {"radius", 49, 1},
                           {"tune", 11, 1},
                           {"asympt", 20, 0},
                           {"dist", 57, 0},
                           {"joint", 58, 0},
                           {"marked", 58, 0},
                           {"variance", 58, 0},
                           {"limitlaw", 5, 2},
                           {"kept", 5, 0},
                           {"aimed", 1, 0},
                           {"show", 58, 0},
                           {"rules", 58, 0},
                           {"plot_counts", 47, 0},
                           {"plot_dist", 58, 0},
                           {"plot_gf", 34, 0},
                           {"explain_val", 58, 0},
                           {"explain_std", 58, 0},
                           {"explain_count", 58, 0},
                           {"explain_gf", 58, 0},
                           {"explain_draw", 58, 0},
                           {"explain_oracle", 51, 0},
                           {"explain_asympt", 16, 0},
                           {"counts and series", 58, 0},
                           {"lists and ranks", 58, 0},
                           {"recurrences", 37, 0},
                           {"the oracle", 46, 0},
                           {"asymptotics", 19, 0},
                           {"moments", 58, 0}};

static due due_of(const char *name)
{
    for (size_t i = 0; i < LENGTH(dues); i++)
        if (strcmp(dues[i].name, name) == 0)
            return dues[i];
    return (due){name, 1, 0};
}

/* An answer ends with REALS real numbers, and those that it does not use are NaN. */
static bool has_stray_nan(const char *text, size_t reals)
{
    size_t count = 0;
    for (const char *at = text; (at = strstr(at, "nan")); at++)
        count += (at == text || !isalpha((unsigned char)at[-1])) && !isalpha((unsigned char)at[3]);
    return count + reals > REALS;
}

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
        char *text = answer(&status, &questions[i], &t->s, t->polls);
        expect(status != CS_OK || !has_stray_nan(text, due_of(questions[i].name).reals),
               "%s: %s gives NaN", t->m->text, questions[i].name);
        free(text);
        tallies[i].answered += gives(t, status, questions[i].name);
        tallies[i].interrupted += status == CS_INTERRUPTED;
    }
}

/* Few random models need Hayman's estimate, so this class keeps that check at work. It is the
 * labelled Set(Z * Seq(Z)^10), whose formula has an error of order n^(-1/11). */
static void check_slow_saddle(trial *t, model *m, cs_context *context)
{
    *m = (model){.labelled = true, .rules = 1};
    int atom = model_add(m, (part){ATOM, .number = 1});
    int run = model_add(m, (part){SEQ, .count = 1, .arguments = {atom}, .card = ANY_CARD});
    int element = model_add(m, (part){PROD, .count = 2, .arguments = {run, atom}, .copies = 10});
    m->bodies[0] = model_add(m, (part){SET, .count = 1, .arguments = {element}, .card = ANY_CARD});
    if (expect(subject_init(&t->s, context, m), "the class is refused")) {
        subject_allow(&t->s, HAYMAN_POLLS);
        expect(approaches_hayman(t), "%s", m->text);
        subject_clear(&t->s);
    }
    report("a slow saddle point's formula approaches Hayman's estimate");
}

int main(int argc, char **argv)
{
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 1);
    setvbuf(stdout, NULL, _IOLBF, 0);
    mpfr_set_emax(mpfr_get_emax_max());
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
        expect(tallies[i].answered >= (argc > 2 ? 1 : due_of(name).floor),
               "%s gave only %zu answers", name, tallies[i].answered);
        if (argc > 2)
            printf("%-18s %6zu answered, %6zu interrupted\n", name, tallies[i].answered,
                   tallies[i].interrupted);
    }
    report("every command agrees with the others");
    check_slow_saddle(&t, &m, context);
    free(tallies);
    mpz_clears(t.z[0], t.z[1], t.z[2], NULL);
    mpq_clears(t.q[0], t.q[1], t.q[2], NULL);
    mpfr_clears(t.x[0], t.x[1], t.x[2], (mpfr_ptr)NULL);
    cs_context_free(context);
    return 0;
}
