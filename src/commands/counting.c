/* The commands count and gf: the counts of a class by size, in each of their formats, and its
 * generating function as a series or as equations. */
#include <inttypes.h>

#include "commands/conditions.h"
#include "commands/formulas.h"
#include "commands/predefined.h"
#include "language/formats.h"
#include "language/print.h"
#include "language/series.h"
#include "language/translate.h"

typedef enum { AS_SEQUENCE, AS_BFILE, AS_CSV } size_format;

void add_count(void *list, uint64_t size, mpz_srcptr count)
{
    (void)size;
    values_add(list, value_integer(count));
}

static bool read_sizes(call *c, cs_interval *sizes)
{
    if (c->count < 2) {
        fail(c->session, c->node->at, "count needs a size");
        return call_note_usage(c);
    }
    argument a = c->arguments[1];
    return call_sizes(c, sizes) &&
           (sizes->high < sizes->low ||
            affords(c->session, a.at, ITEM_BYTES * (double)(sizes->high - sizes->low),
                    "so many counts"));
}

value *call_by_size(call *c, values *numbers, uint64_t first, const char *heading)
{
    size_format format = AS_SEQUENCE;
    call_choice(c, OPTION_FORMAT, &format);
    if (format == AS_SEQUENCE)
        return c->arguments[1].value->kind == VALUE_RANGE ? value_compound(VALUE_SEQUENCE, numbers)
                                                          : values_result(numbers);
    values rows = {0};
    if (format == AS_CSV)
        values_add(&rows, value_made_string(format_text("n,%s", heading)));
    for (size_t i = 0; i < numbers->count; i++) {
        char *digits = value_to_text(numbers->at[i]);
        values_add(&rows, value_made_string(format_text("%" PRIu64 "%c%s", first + i,
                                                        format == AS_CSV ? ',' : ' ', digits)));
        discard(digits);
    }
    values_clear(numbers);
    return value_compound(VALUE_LINES, &rows);
}

/* Restricted counts have one method, and are reduced afterwards. */
static bool find_counts(values *counts, call *c, const known_class *known, cs_interval sizes,
                        cs_method method)
{
    const value *modulus = c->options[OPTION_MODULO].value;
    CONDITIONS(wishes);
    if (!conditions_read(&wishes, c, known, AS_VALUES))
        return false;
    if (wishes.count > 0 && method != CS_METHOD_AUTO)
        return fail(c->session, c->options[OPTION_METHOD].at,
                    "a count with conditions has only the method auto");
    cs_status status = wishes.count > 0 ? cs_count_restricted(add_count, counts, known->cls, sizes,
                                                              wishes.values, wishes.count)
                                        : cs_count_range(add_count, counts, known->cls, sizes,
                                                         method, modulus ? modulus->integer : NULL);
    for (size_t i = 0; modulus && wishes.count > 0 && i < counts->count; i++)
        mpz_mod(counts->at[i]->integer, counts->at[i]->integer, modulus->integer);
    return status == CS_OK || call_fail_library(c, status);
}

value *command_count_objects(call *c)
{
    if (is_predefined(c->arguments[0].value))
        return conditions_absent(c) ? count_predefined(c) : NULL;
    argument modulo = c->options[OPTION_MODULO];
    size_format format;
    cs_interval sizes = {0, 0};
    cs_method method;
    const known_class *known = call_class(c);
    if (!known || !read_sizes(c, &sizes) || !call_method(c, &method) ||
        !call_choice(c, OPTION_FORMAT, &format))
        return NULL;
    if (modulo.value &&
        (modulo.value->kind != VALUE_INTEGER || mpz_cmp_ui(modulo.value->integer, 2) < 0))
        return fail_wanting(c->session, modulo.at, modulo.value,
                            "a modulus must be an integer from 2 up");
    values counts = {0};
    if (!find_counts(&counts, c, known, sizes, method))
        return NULL;
    return call_by_size(c, &counts, sizes.low, "count");
}

/* Each fraction takes a gcd, which for thousands of digits is worth the threads. */
static void divide_counts(values *counts, const cs_class *cls, int threads, host *h)
{
    (void)threads;
#pragma omp parallel for schedule(dynamic, 16) num_threads(threads) if (counts->count > 256)
    for (size_t n = 0; n < counts->count; n++) {
        if (h->interrupted(h))
            continue;
        mpq_t coefficient;
        mpq_init(coefficient);
        cs_coefficient(coefficient, cls, n, counts->at[n]->integer);
        release(counts->at[n]);
        counts->at[n] = value_number(coefficient);
        mpq_clear(coefficient);
    }
}

bool call_coefficients(call *c, values *result, const known_class *known, uint64_t order,
                       cs_method method)
{
    if (!affords(c->session, c->node->at, ITEM_BYTES * (double)order, "so many terms"))
        return false;
    cs_status status = order == 0 ? CS_OK
                                  : cs_count_range(add_count, result, known->cls,
                                                   (cs_interval){0, order - 1}, method, NULL);
    if (status != CS_OK)
        return call_fail_library(c, status);
    if (known->labelling == CS_LABELLED)
        divide_counts(result, known->cls, cs_context_threads(c->session->context),
                      c->session->host);
    if (is_interrupted(c->session))
        values_clear(result);
    return !is_interrupted(c->session);
}

static value *plain_series(call *c, const known_class *known, uint64_t order, cs_method method)
{
    values coefficients = {0};
    if (!call_coefficients(c, &coefficients, known, order, method))
        return NULL;
    value *z = value_name("z"), *series = value_series(&coefficients, z, false);
    release(z);
    return series;
}

value *command_gf(call *c)
{
    uint64_t order = 0;
    cs_method method;
    const known_class *known = call_class(c);
    if (!known || !call_method(c, &method))
        return NULL;
    if (c->count > 2 && method != CS_METHOD_AUTO)
        return fail(c->session, c->options[OPTION_METHOD].at,
                    "a series with parameters has only the method auto");
    argument a = c->arguments[c->count > 1];
    if (c->count == 1 ||
        (value_is_term(a.value) && (c->count == 2 || !value_is_numeric(c->arguments[2].value)))) {
        if (!call_lacks(c, OPTION_METHOD, "the equations have"))
            return NULL;
        return c->count == 1 ? call_class_formulas(c, known, CS_TEXT_EQUATIONS)
                             : marked_gf(c, known, 1, 0);
    }
    if (!read_natural(c->session, &order, a.value, a.at, "the order"))
        return NULL;
    value *series =
        c->count > 2 ? marked_gf(c, known, 2, order) : plain_series(c, known, order, method);
    if (!series)
        return NULL;
    const value *path = c->options[OPTION_OUTPUT].value;
    file_format format = format_of_file(path);
    if (!c->options[OPTION_FORMAT].value && (!path || format == FILE_JSON || format == FILE_CSV))
        return series;
    value *formula = call_formula(c, series_formula(series));
    release(series);
    return formula;
}
