/* val, std and check: what the rules say without counting. */
#include <inttypes.h>

#include "commands/commands.h"
#include "language/print.h"

enum { MAX_NAME_COLUMN = 24 };

static value *size_value(uint64_t size)
{
    return size == CS_INFINITE ? value_name("infinity") : value_unsigned(size);
}

static int characters(const char *text)
{
    int count = 0;
    for (; *text; text++)
        count += !continues_character(*text);
    return count;
}

static value *tabulate(values *fields)
{
    int column = 0;
    for (size_t i = 0; i < fields->count; i += 2) {
        int width = characters(fields->at[i]->text);
        column = width > column && width <= MAX_NAME_COLUMN ? width : column;
    }
    buffer text;
    printer p = {.out = buffer_open(&text)};
    for (size_t i = 0; i < fields->count; i += 2) {
        int gap = column - characters(fields->at[i]->text);
        fprintf(p.out, "%s%s%*s", i ? "\n" : "", fields->at[i]->text, 2 + (gap > 0 ? gap : 0), "");
        print_result(&p, fields->at[i + 1]);
    }
    return value_record(fields, buffer_close(&text));
}

/* One class holds all the rules, so that the work is not repeated for each. */
static value *val_of_all_rules(call *c)
{
    const table *rules = &c->session->rules;
    values names = {0}, fields = {0};
    for (size_t i = 0; i < rules->count; i++)
        if (rules->entries[i].value)
            values_add(&names, retain(rules->entries[i].key));
    if (names.count == 0)
        return value_nothing();
    value *all = value_compound(VALUE_SUM, &names);
    const known_class *known =
        class_of(c->session, all, c->has_labelling ? &c->labelling : NULL, c->node->at);
    cs_status status = CS_OK;
    for (size_t i = 0; known && status == CS_OK && i < all->count; i++) {
        uint64_t valuation = 0;
        char *name = value_to_text(all->items[i]);
        status = cs_class_valuation(&valuation, known->cls, name);
        add_field(&fields, name, size_value(valuation));
        discard(name);
    }
    release(all);
    if (known && status == CS_OK)
        return tabulate(&fields);
    values_clear(&fields);
    return known ? call_fail_library(c, status) : NULL;
}

value *command_val(call *c)
{
    if (c->count == 0)
        return val_of_all_rules(c);
    const known_class *known = call_class(c);
    uint64_t valuation = 0;
    if (!known)
        return NULL;
    cs_status status = cs_class_valuation(&valuation, known->cls, NULL);
    return status == CS_OK ? size_value(valuation) : call_fail_library(c, status);
}

value *command_std(call *c)
{
    const known_class *known = call_class(c);
    cs_text_kind kind = c->session->host->unicode ? CS_TEXT_STANDARD : CS_TEXT_STANDARD_ASCII;
    return known ? call_lines(c, known, kind) : NULL;
}

/* A size that the library could not find is "unknown". */
static value *known_size(cs_status status, uint64_t size)
{
    return status == CS_OK ? size_value(size) : value_name("unknown");
}

static void write_period(FILE *out, uint64_t period, uint64_t valuation)
{
    if (period == 0)
        fputs(valuation == CS_INFINITE ? " (no size)" : " (one size only)", out);
    else if (period > 1)
        fprintf(out, " (every size is %" PRIu64 " mod %" PRIu64 ")", valuation % period, period);
}

value *command_check(call *c)
{
    const known_class *known = call_class(c);
    value *components = known ? call_lines(c, known, CS_TEXT_COMPONENTS) : NULL;
    if (!components)
        return NULL;
    uint64_t valuation = 0, period = 0;
    cs_status has_valuation = cs_class_valuation(&valuation, known->cls, NULL);
    cs_status has_period = cs_class_period(&period, known->cls);
    if (has_period != CS_OK && has_period != CS_TOO_LARGE) {
        release(components);
        return call_fail_library(c, has_period);
    }
    values fields = {0};
    add_field(&fields, "well_founded", value_boolean(true));
    add_field(&fields, "kind", value_string(cs_class_kind(known->cls)));
    add_field(&fields, "valuation", known_size(has_valuation, valuation));
    add_field(&fields, "period", known_size(has_period, period));
    add_field(&fields, "components", components);
    buffer text;
    printer p = {.out = buffer_open(&text)};
    fputs("well founded", p.out);
    for (size_t i = 2; i + 2 < fields.count; i += 2) {
        fprintf(p.out, "\n%s: ", fields.at[i]->text);
        print_result(&p, fields.at[i + 1]);
    }
    if (has_period == CS_OK)
        write_period(p.out, period, valuation);
    else
        fprintf(p.out, " (%s)", cs_error_line(c->session->context, 0));
    for (size_t i = 0; i < components->count; i++)
        fprintf(p.out, "\n%s %s", i ? "           " : "components:", components->items[i]->text);
    return value_record(&fields, buffer_close(&text));
}
