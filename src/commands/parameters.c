/* The commands on parameters: dist, mean, variance, limitlaw, parameter and height. The library
 * does the work, and this file arranges its numbers in rows and reports. */
#include <inttypes.h>

#include "commands/conditions.h"
#include "language/objects.h"
#include "language/print.h"
#include "language/real.h"
#include "language/translate.h"

enum { DEFAULT_PROBABILITIES = 10 };

typedef enum { AS_ROWS, AS_SEQUENCE, AS_BFILE, AS_CSV } triangle_format;

typedef struct {
    call *call;
    uint64_t first;
    values *rows;
    bool fine;
} triangle;

static void add_entry(void *data, uint64_t size, const uint64_t *k, mpz_srcptr count)
{
    triangle *t = data;
    values *row = &t->rows[size - t->first];
    t->fine = t->fine && spends(t->call->session, t->call->node->at,
                                ITEM_BYTES * (double)(*k + 1 - row->count));
    while (t->fine && row->count <= *k)
        values_add(row, row->count == *k ? value_integer(count) : value_unsigned(0));
}

typedef struct {
    triangle_format format;
    uint64_t first, offset; /* the first value of a row, and the number of the first line */
} triangle_layout;

static void add_row(values *out, const values *row, uint64_t size, triangle_layout layout)
{
    values own = {0};
    for (size_t k = layout.first; k == layout.first || k < row->count; k++) {
        value *item = k < row->count ? retain(row->at[k]) : value_unsigned(0);
        if (layout.format == AS_ROWS || layout.format == AS_SEQUENCE) {
            values_add(layout.format == AS_ROWS ? &own : out, item);
            continue;
        }
        char *digits = value_to_text(item);
        values_add(out, value_made_string(layout.format == AS_CSV
                                              ? format_text("%" PRIu64 ",%zu,%s", size, k, digits)
                                              : format_text("%" PRIu64 " %s",
                                                            layout.offset + out->count, digits)));
        discard(digits);
        release(item);
    }
    if (layout.format == AS_ROWS)
        values_add(out, value_compound(VALUE_SEQUENCE, &own));
}

static value *distribution(call *c, const known_class *known, cs_interval sizes,
                           cs_parameter parameter, triangle_layout layout)
{
    triangle_format format = layout.format;
    size_t count = sizes.low <= sizes.high ? sizes.high + 1 - sizes.low : 0;
    if (!affords(c->session, c->arguments[1].at, ITEM_BYTES * (double)count, "so many rows"))
        return NULL;
    triangle t = {c, sizes.low, allocate(count, sizeof(values)), true};
    cs_status status = cs_distribution(add_entry, &t, known->cls, sizes, &parameter, 1);
    values out = {0};
    if (format == AS_CSV)
        values_add(&out, value_string("n,k,count"));
    for (size_t i = 0; i < count; i++) {
        add_row(&out, &t.rows[i], sizes.low + i, layout);
        values_clear(&t.rows[i]);
    }
    discard(t.rows);
    if (status == CS_OK && t.fine)
        return value_compound(format == AS_SEQUENCE ? VALUE_SEQUENCE : VALUE_LINES, &out);
    values_clear(&out);
    return t.fine ? call_fail_library(c, status) : NULL;
}

value *command_dist(call *c)
{
    triangle_layout layout = {AS_ROWS, 0, 0};
    cs_interval sizes;
    cs_parameter parameter;
    const known_class *known = call_class(c);
    bool fine = known && call_sizes(c, &sizes) && call_choice(c, OPTION_FORMAT, &layout.format) &&
                call_natural(c, OPTION_FIRST, &layout.first) &&
                call_natural(c, OPTION_OFFSET, &layout.offset) &&
                (layout.format == AS_BFILE ||
                 call_lacks(c, OPTION_OFFSET, "a format other than bfile has"));
    char *rule = fine ? call_parameter(&parameter, c, known, c->arguments[2]) : NULL;
    if (layout.format == AS_ROWS && c->arguments[1].value->kind != VALUE_RANGE)
        layout.format = AS_SEQUENCE;
    value *result = rule ? distribution(c, known, sizes, parameter, layout) : NULL;
    discard(rule);
    return result;
}

typedef struct {
    values moments;
    uint64_t first; /* the size of the first one */
    size_t digits;  /* 0 for exact ones */
} moments;

/* A size with no object keeps its place, as the name `undefined`. */
static void pad_moments(moments *m, uint64_t end)
{
    while (m->moments.count < end - m->first)
        values_add(&m->moments, value_name("undefined"));
}

static void add_moment(void *data, uint64_t size, mpq_srcptr moment)
{
    moments *m = data;
    pad_moments(m, size);
    value *exact = value_number(moment);
    values_add(&m->moments, m->digits ? real_of(exact, m->digits) : retain(exact));
    release(exact);
}

/* The lines of a b-file or of CSV state their sizes, so a size with no object needs no line. */
static value *moments_by_size(call *c, moments *m)
{
    values copy = {0}, kept = {0};
    for (size_t i = 0; i < m->moments.count; i++)
        values_add(&copy, retain(m->moments.at[i]));
    value *all = call_by_size(c, &copy, m->first, c->command->name);
    if (all->kind != VALUE_LINES)
        return all;
    size_t headings = all->count - m->moments.count;
    for (size_t i = 0; i < all->count; i++)
        if (i < headings || value_is_numeric(m->moments.at[i - headings]))
            values_add(&kept, retain(all->items[i]));
    release(all);
    return value_compound(VALUE_LINES, &kept);
}

value *command_moment(call *c)
{
    cs_interval sizes;
    cs_parameter parameter;
    moments m = {{0}, 0, 0};
    const known_class *known = call_class(c);
    bool fine = known && call_sizes(c, &sizes) && call_choice(c, OPTION_FORMAT, &(unsigned){0}) &&
                (!c->options[OPTION_DIGITS].value || call_digits(c, &m.digits));
    char *rule = fine ? call_parameter(&parameter, c, known, c->arguments[2]) : NULL;
    if (!rule)
        return NULL;
    m.first = sizes.low;
    cs_status status = (strstr(c->command->name, "mean") ? cs_mean : cs_variance)(
        add_moment, &m, known->cls, sizes, parameter);
    discard(rule);
    value *result = NULL;
    if (status == CS_OK) {
        result = moments_by_size(c, &m);
    } else if (status != CS_NO_OBJECT || sizes.low == sizes.high) {
        call_fail_library(c, status);
    } else if (m.moments.count == 0) {
        fail(c->session, c->node->at, "there is no object with a size in %" PRIu64 "..%" PRIu64,
             sizes.low, sizes.high);
    } else if (affords(c->session, c->arguments[1].at,
                       ITEM_BYTES * (double)(sizes.high - sizes.low), "so many sizes")) {
        pad_moments(&m, sizes.high + 1);
        result = moments_by_size(c, &m);
    }
    values_clear(&m.moments);
    return result;
}

/* The numbers are the mean, the variance and the probabilities. */
static value *law_report(cs_limit_kind kind, mpfr_t *numbers, size_t count, size_t digits,
                         const char *rule)
{
    static const char *const names[] = {"Gaussian", "Gaussian", "discrete"};
    static const char *const scales[] = {"n", "log(n)", "1"};
    values fields = {0}, probabilities = {0};
    buffer text;
    FILE *out = buffer_open(&text);
    fputs(names[kind], out);
    add_field(&fields, "law", value_string(names[kind]));
    add_field(&fields, "scale", value_string(scales[kind]));
    for (size_t i = 0; i < 2 + (kind == CS_DISCRETE ? count : 0); i++) {
        value *number = value_real(numbers[i], numbers[i], digits);
        char *written = value_to_text(number);
        const char *key = i == 0 ? "mean" : "variance";
        if (i >= 2)
            fprintf(out, "\nP(%s = %zu) -> %s", rule, i - 2, written);
        else if (kind == CS_DISCRETE)
            fprintf(out, ", %s -> %s", key, written);
        else
            fprintf(out, ", %s ~ %s*%s", key, written, scales[kind]);
        if (i >= 2)
            values_add(&probabilities, number);
        else
            add_field(&fields, key, number);
        discard(written);
    }
    add_field(&fields, "probabilities",
              kind == CS_DISCRETE ? value_compound(VALUE_LIST, &probabilities) : value_nothing());
    return value_record(&fields, buffer_close(&text));
}

value *command_limitlaw(call *c)
{

    uint64_t count = DEFAULT_PROBABILITIES;
    size_t digits = 0;
    cs_parameter parameter;
    const known_class *known = call_class(c);
    bool fine = known && call_digits(c, &digits) && call_natural(c, OPTION_TERMS, &count);
    char *rule = fine ? call_parameter(&parameter, c, known, c->arguments[1]) : NULL;
    if (!rule)
        return NULL;
    count = count <= CS_MAX_PROBABILITIES ? count : CS_MAX_PROBABILITIES + 1; /* to be refused */
    mpfr_t *numbers = reals_new(count + 2, digits);
    cs_limit_kind kind = CS_GAUSSIAN;
    cs_status status =
        cs_limit_law(&kind, numbers[0], numbers[1], numbers + 2, count, known->cls, parameter);
    value *report = status == CS_OK ? law_report(kind, numbers, count, digits, rule)
                                    : call_fail_library(c, status);
    reals_free(numbers, count + 2);
    discard(rule);
    return report;
}

value *command_parameter(call *c)
{
    argument a = c->arguments[1];
    cs_parameter parameter;
    const known_class *known = call_class(c);
    char *rule = known ? call_parameter(&parameter, c, known, c->arguments[2]) : NULL;
    value *result = rule ? object_parameter(c->session, known, a.value, a.at, parameter) : NULL;
    discard(rule);
    return result;
}

value *command_height(call *c)
{
    value *object = object_of(c->session, c->arguments[0].value, c->arguments[0].at);
    value *height = object ? value_unsigned(cs_object_height(object->object)) : NULL;
    release(object);
    return height;
}
