/* Each question does the library's work for one command, so that the tests of interruption and of
 * threads cover them all. The sizes are small, but large enough for the methods that large ones
 * use. */
#include "questions.h"

#include <stdlib.h>

#include "trials.h"

enum { COUNTED = 70, SMALL = 12, BITS = 48, DIGITS = 9, RANGE_LOW = 260, RANGE_HIGH = 320 };

static const cs_page PAGE = {CS_MEDIUM_TEXT, 0, NULL};

static bool count_down(void *polls, const char *task, double done)
{
    (void)task;
    (void)done;
    return --*(long *)polls >= 0;
}

void subject_allow(subject *s, long polls)
{
    s->polls = polls;
    cs_context_set_monitor(s->context, count_down, &s->polls);
}

static void note_size(void *size, uint64_t n, mpz_srcptr count)
{
    if (mpz_sgn(count) > 0)
        *(uint64_t *)size = n;
}

bool subject_init(subject *s, cs_context *context, model *m)
{
    cs_status status;
    cs_context_set_monitor(context, NULL, NULL);
    *s = (subject){context, model_class(m, context, &status), .size = CS_INFINITE};
    if (s->cls)
        cs_count_range(note_size, &s->size, s->cls, (cs_interval){0, SMALL}, CS_METHOD_RECURSIVE,
                       NULL);
    if (s->size == CS_INFINITE) {
        cs_class_free(s->cls);
        return false;
    }
    cs_parameter all[MAX_PARAMETERS];
    size_t count = parameters_of(all, s->cls);
    s->parameter = (cs_parameter){all[(size_t)m->count % count].rule, false};
    s->sampler = cs_sampler_new(s->cls);
    s->restricted = cs_sampler_new(s->cls);
    s->aimed = cs_sampler_new(s->cls);
    s->ranker = cs_ranker_new(s->cls);
    s->restricted_ranker = cs_ranker_new(s->cls);
    return true;
}

void subject_clear(subject *s)
{
    cs_context_set_monitor(s->context, NULL, NULL);
    cs_sampler_free(s->sampler);
    cs_sampler_free(s->restricted);
    cs_sampler_free(s->aimed);
    cs_ranker_free(s->ranker);
    cs_ranker_free(s->restricted_ranker);
    cs_class_free(s->cls);
}

/* What the questions below share: a call's result is left in one of these, and written out. */
typedef struct {
    char *text;
    cs_object *object;
    mpfr_t reals[3];
    mpq_t fraction;
    mpz_t integer;
} slots;

static void slots_init(slots *r)
{
    *r = (slots){0};
    for (size_t i = 0; i < LENGTH(r->reals); i++)
        mpfr_init2(r->reals[i], BITS);
    mpq_init(r->fraction);
    mpq_set_ui(r->fraction, 1, 16);
    mpz_init(r->integer);
}

static void slots_write(FILE *out, slots *r)
{
    char *object = r->object ? cs_object_text(r->object) : NULL;
    gmp_fprintf(out, "%s %s %Zd", r->text ? r->text : "", object ? object : "", r->integer);
    for (size_t i = 0; i < LENGTH(r->reals); i++) {
        mpfr_fprintf(out, " %.*Rg", DIGITS, r->reals[i]);
        mpfr_clear(r->reals[i]);
    }
    cs_text_free(object);
    cs_text_free(r->text);
    cs_object_free(r->object);
    mpq_clear(r->fraction);
    mpz_clear(r->integer);
}

/* The calls follow each other while they succeed. */
#define THEN(call) (status = status == CS_OK ? (call) : status)
#define QUESTION(name, ...)                                                                        \
    static cs_status ask_##name(FILE *out, subject *s)                                             \
    {                                                                                              \
        slots r;                                                                                   \
        slots_init(&r);                                                                            \
        cs_status status = CS_OK;                                                                  \
        __VA_ARGS__;                                                                               \
        slots_write(out, &r);                                                                      \
        return status;                                                                             \
    }

static void write_count(void *out, uint64_t size, mpz_srcptr count)
{
    gmp_fprintf(out, "%lu: %Zd\n", size, count);
}

static void write_joint(void *out, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    write_count(out, 1000 * size + *values, count);
}

static void write_moment(void *out, uint64_t size, mpq_srcptr moment)
{
    gmp_fprintf(out, "%lu: %Qd\n", size, moment);
}

static cs_status write_counts(FILE *out, subject *s, cs_method method, mpz_srcptr modulus)
{
    return cs_count_range(write_count, out, s->cls, (cs_interval){0, COUNTED}, method, modulus);
}

static cs_status write_formula(char **text, subject *s)
{
    cs_asymptotics *a = NULL;
    cs_status status = cs_asympt(&a, s->cls, 1, BITS);
    *text = a ? cs_asymptotics_formula(a, 0, DIGITS) : NULL;
    cs_asymptotics_free(a);
    return status;
}

static cs_status rank_object(mpz_ptr rank, subject *s, const cs_object *object)
{
    char *text = cs_object_text(object);
    cs_status status = cs_rank(rank, &(uint64_t){0}, s->ranker, text);
    cs_text_free(text);
    return status;
}

/* Takes an object through a copy with no class, back into its class, and to its rank. */
static cs_status rank_copy(FILE *out, mpz_ptr rank, subject *s, const cs_object *object)
{
    cs_object *copy = NULL, *adopted = NULL;
    uint64_t value = 0;
    cs_status status = cs_cursor_copy(&copy, s->context, cs_object_cursor(object));
    THEN(cs_class_adopt(&adopted, s->cls, copy));
    THEN(cs_parameter_of_object(&value, s->cls, adopted, s->parameter));
    THEN(cs_rank_object(rank, &(uint64_t){0}, s->ranker, adopted));
    fprintf(out, "%lu\n", value);
    cs_object_free(copy);
    cs_object_free(adopted);
    return status;
}

static void write_kind(void *out, uint64_t kind)
{
    fprintf(out, "%lu ", kind);
}

#define SELECTIONS ((cs_selections){s->size % 2, 3, (uint64_t[]){2, 1, s->size + 1}, {2, 4}})
#define AT_SIZE ((cs_interval){s->size, s->size})
#define TOTAL ((cs_parameter){s->parameter.rule, true})
#define CONDITION (&(cs_condition){s->parameter, 2})
#define TARGET (mpq_set_ui(r.fraction, 2, 5), &(cs_target){s->parameter.rule, r.fraction})

QUESTION(recursive, THEN(write_counts(out, s, CS_METHOD_RECURSIVE, NULL)))
QUESTION(newton, THEN(write_counts(out, s, CS_METHOD_NEWTON, NULL)))
QUESTION(relaxed, THEN(write_counts(out, s, CS_METHOD_RELAXED, NULL)))
QUESTION(recurrence, THEN(write_counts(out, s, CS_METHOD_RECURRENCE, NULL)))
QUESTION(modulo, mpz_set_ui(r.integer, 1000003),
         THEN(write_counts(out, s, CS_METHOD_AUTO, r.integer)))
QUESTION(equations, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_EQUATIONS)))
QUESTION(std, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_STANDARD)))
QUESTION(check, THEN(cs_class_period(&(uint64_t){0}, s->cls)),
         THEN(cs_class_text(&r.text, s->cls, CS_TEXT_COMPONENTS)))
QUESTION(regex, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_REGEX)))
QUESTION(gfsolve, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_CLOSED_FORM)))
QUESTION(algeq, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_ALGEBRAIC)))
QUESTION(diffeq, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_DIFFERENTIAL)))
QUESTION(rec, THEN(cs_class_text(&r.text, s->cls, CS_TEXT_RECURRENCE)))
QUESTION(compile, THEN(cs_compile(&r.text, s->cls)))
QUESTION(draw, THEN(cs_draw(&r.object, s->sampler, 4 * s->size)))
QUESTION(range, THEN(cs_draw_range(&r.object, s->sampler, (cs_interval){RANGE_LOW, RANGE_HIGH})))
QUESTION(free, THEN(cs_draw_free(&r.object, s->sampler, r.fraction)))
QUESTION(unrank, THEN(cs_unrank(&r.object, s->ranker, s->size, r.integer)))
QUESTION(rank, THEN(cs_draw(&r.object, s->sampler, s->size)),
         THEN(rank_object(r.integer, s, r.object)))
QUESTION(copy, THEN(cs_draw(&r.object, s->sampler, s->size)),
         THEN(rank_copy(out, r.integer, s, r.object)))
QUESTION(selections, THEN(cs_selections_unrank(write_kind, out, s->context, SELECTIONS, r.integer)),
         THEN(cs_selections_count(r.integer, s->context, SELECTIONS)))
QUESTION(oracle, THEN(cs_oracle(r.reals[0], s->cls, r.fraction)))
QUESTION(radius, THEN(cs_radius(r.reals[0], s->cls)))
QUESTION(tune, mpq_set_ui(r.fraction, 2 * SMALL + 1, 2),
         THEN(cs_tune(r.reals[0], s->cls, r.fraction)))
QUESTION(asympt, THEN(write_formula(&r.text, s)))
QUESTION(dist, THEN(cs_distribution(write_joint, out, s->cls, (cs_interval){0, 2 * s->size},
                                    &s->parameter, 1)))
QUESTION(joint, THEN(cs_distribution(write_joint, out, s->cls, AT_SIZE,
                                     (cs_parameter[]){s->parameter, TOTAL}, 2)))
QUESTION(marked, THEN(cs_marked_equations(&r.text, s->cls, &s->parameter, &(const char *){"u"}, 1)))
QUESTION(variance, THEN(cs_variance(write_moment, out, s->cls, AT_SIZE, TOTAL)))
QUESTION(limitlaw, THEN(cs_limit_law(&(cs_limit_kind){0}, r.reals[0], r.reals[1], r.reals + 2, 1,
                                     s->cls, s->parameter)))
QUESTION(kept, THEN(cs_count_restricted(write_count, out, s->cls, AT_SIZE, CONDITION, 1)),
         THEN(cs_ranker_restrict(s->restricted_ranker, CONDITION, 1)),
         THEN(cs_ranker_total(r.integer, s->restricted_ranker, s->size)),
         THEN(cs_sampler_restrict(s->restricted, CONDITION, 1)),
         THEN(cs_draw(&r.object, s->restricted, s->size)))
QUESTION(aimed, THEN(cs_sampler_aim(s->aimed, TARGET, 1)),
         THEN(cs_draw_range(&r.object, s->aimed, (cs_interval){s->size, 3 * s->size})))
QUESTION(show, THEN(cs_draw(&r.object, s->sampler, s->size)),
         THEN(cs_show_objects(&r.text, s->context, (const cs_object *[]){r.object}, 1, CS_AS_AUTO,
                              (cs_page){s->size % 3, 0, NULL})))
QUESTION(rules, THEN(cs_show_rules(&r.text, s->cls, (cs_page){s->size % 3, 0, NULL})))
QUESTION(plot_counts, THEN(cs_plot_counts(&r.text, s->cls, (cs_interval){0, COUNTED}, PAGE)))
QUESTION(plot_dist, THEN(cs_plot_distribution(&r.text, s->cls, s->size, TOTAL, PAGE)))
QUESTION(plot_gf, THEN(cs_plot_function(&r.text, s->cls, NULL, PAGE)))
QUESTION(explain_val, THEN(cs_explain_valuation(&r.text, s->cls, PAGE)))
QUESTION(explain_std, THEN(cs_explain_standard(&r.text, s->cls, PAGE)))
QUESTION(explain_count, THEN(cs_explain_count(&r.text, s->cls, s->size, PAGE)))
QUESTION(explain_gf, THEN(cs_explain_newton(&r.text, s->cls, s->size + 1, PAGE)))
QUESTION(explain_draw, THEN(cs_explain_draw(&r.text, s->cls, s->size, PAGE)))
QUESTION(explain_oracle, THEN(cs_explain_oracle(&r.text, s->cls, r.fraction, DIGITS, PAGE)))
QUESTION(explain_asympt, THEN(cs_explain_asymptotics(&r.text, s->cls, DIGITS, PAGE)))

#define ROW(name)                                                                                  \
    {                                                                                              \
#name, ask_##name                                                                          \
    }

const question questions[] = {ROW(recursive),    ROW(newton),         ROW(relaxed),
                              ROW(recurrence),   ROW(modulo),         ROW(equations),
                              ROW(std),          ROW(check),          ROW(regex),
                              ROW(gfsolve),      ROW(algeq),          ROW(diffeq),
                              ROW(rec),          ROW(compile),        ROW(draw),
                              ROW(range),        ROW(free),           ROW(unrank),
                              ROW(rank),         ROW(oracle),         ROW(radius),
                              ROW(tune),         ROW(asympt),         ROW(dist),
                              ROW(joint),        ROW(marked),         ROW(variance),
                              ROW(limitlaw),     ROW(kept),           ROW(aimed),
                              ROW(show),         ROW(rules),          ROW(plot_counts),
                              ROW(plot_dist),    ROW(plot_gf),        ROW(explain_val),
                              ROW(explain_std),  ROW(explain_count),  ROW(explain_gf),
                              ROW(explain_draw), ROW(explain_oracle), ROW(explain_asympt),
                              ROW(copy),         ROW(selections)};
const size_t question_count = LENGTH(questions);

char *answer(cs_status *status, const question *q, subject *s, long polls)
{
    char *text = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&text, &length);
    cs_context_set_seed(s->context, 1);
    subject_allow(s, polls);
    *status = q->ask(out, s);
    fclose(out);
    if (*status == CS_OK)
        return text;
    free(text);
    out = open_memstream(&text, &length);
    fprintf(out, "status %d: %s", (int)*status, cs_error_line(s->context, 0));
    fclose(out);
    return text;
}

char *all_answers(uint64_t seed, size_t models, long polls, void (*after)(const question *q))
{
    char *all = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&all, &length);
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 1);
    for (size_t done = 0; done < models; seed++) {
        model m;
        subject s;
        model_random(&m, seed);
        if (!subject_init(&s, context, &m))
            continue;
        for (size_t i = 0; i < question_count; i++) {
            cs_status status;
            char *text = answer(&status, &questions[i], &s, polls);
            if (after)
                after(&questions[i]);
            fputs(text, out);
            free(text);
        }
        subject_clear(&s);
        done++;
    }
    cs_context_free(context);
    fclose(out);
    return all;
}
