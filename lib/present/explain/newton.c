/* The explanation of how Newton's iteration finds a series.
 *
 * It runs the real evaluator again and again, halted after one more round each time, and prints
 * each iterate with its right coefficients in brackets. */
#include <math.h>

#include "count/evaluators/multimodular.h"
#include "present/explain/lesson.h"

enum { MAX_RULES = 3, MAX_ITERATES = 40 };

typedef struct {
    cs_lesson *lesson;
    cs_program program; /* with an output for each node */
    cs_bound bound;
    cs_table truth;
} iteration;

static bool run(cs_table *table, iteration *it, size_t order)
{
    *table = (cs_table){0, order, it->program.outputs.count, NULL};
    cs_table_allocate(table);
    return cs_multimodular_run(table->rows, &it->program, &it->bound, 0, order);
}

static const char *coefficient(cs_lesson *l, const fmpz *counts, size_t n)
{
    CS_FMPQ(q);
    fmpz_set(fmpq_numref(q), counts + n);
    fmpz_fac_ui(fmpq_denref(q), l->system->labelled ? n : 0);
    fmpq_canonicalise(q);
    return cs_lesson_fraction(l, q);
}

/* Adds a row for one iterate. Returns whether all its coefficients are right. */
static bool add_iterate(cs_sheet *sheet, iteration *it, const cs_table *table, cs_id rule,
                        size_t step)
{
    cs_lesson *l = it->lesson;
    size_t right = 0;
    while (right < table->to && fmpz_equal(table->rows[rule] + right, it->truth.rows[rule] + right))
        right++;
    cs_sheet_add(sheet, "%s_%zu", l->system->nodes[rule].name, step);
    for (size_t n = 0; n < table->to; n++)
        cs_sheet_add(sheet, "%s%s%s", n == 0 ? "[" : "", coefficient(l, table->rows[rule], n),
                     n + 1 == right ? "]" : " ");
    cs_sheet_add(sheet, right == table->to ? "all" : "%zu", right);
    return right == table->to;
}

static void say_component(iteration *it, const cs_ids *rules, size_t component)
{
    cs_lesson *l = it->lesson;
    size_t order = it->truth.to;
    cs_sheet sheet = {.width = order + 2};
    cs_sheet_add(&sheet, "%s", "");
    for (size_t n = 0; n < order; n++)
        cs_sheet_add(&sheet, n == 0 ? "1 " : n == 1 ? "z " : "z^%zu ", n);
    cs_sheet_add(&sheet, "right");
    bool done = false;
    for (size_t step = 0; !done && step < MAX_ITERATES && cs_ok(l->context); step++) {
        cs_table table;
        it->program.halt = (cs_halt){true, component, step};
        done = run(&table, it, order);
        for (size_t i = 0; cs_ok(l->context) && i < CS_MIN(rules->count, MAX_RULES); i++)
            done = add_iterate(&sheet, it, &table, rules->at[i], step) && done;
        cs_table_clear(&table);
    }
    cs_text_add(&l->text, "\n");
    for (size_t i = 0; i < rules->count; i++)
        cs_say_line(l, 0, "%s = %s", l->system->nodes[rules->at[i]].name,
                    cs_lesson_node(l, l->system->nodes[rules->at[i]].arguments[0].id));
    cs_say_sheet(l, &sheet);
}

static void explain(iteration *it)
{
    cs_lesson *l = it->lesson;
    const cs_components *schedule = &it->program.schedule;
    size_t told = 0;
    cs_ids rules = {0};
    for (size_t c = 0; c < schedule->count && cs_ok(l->context); c++) {
        rules.count = 0;
        for (cs_id id = 0; schedule->cyclic[c] && id < l->system->count; id++)
            if (cs_is_own_rule(l->system, id) && schedule->of[it->program.outputs.at[id]] == c)
                CS_PUSH(rules, id);
        if (rules.count > 0 && told++ == 0)
            cs_say(
                l,
                "Newton's iteration solves Y = H(z, Y). From the objects of size 0, each step adds "
                "(H(Y) - Y) / (1 - H'(Y)). The coefficients in brackets are right, and their "
                "number about doubles. When it counts, the program computes only those.");
        if (rules.count > 0)
            say_component(it, &rules, c);
    }
    cs_free(rules.at);
    if (told == 0)
        cs_say(l, "No rule is recursive at these sizes, so there is no equation to iterate on.");
    cs_text text = {0};
    for (size_t n = 0; n < it->truth.to; n++)
        cs_text_format(&text, "%s%s", n ? ", " : "",
                       coefficient(l, it->truth.rows[l->system->root], n));
    cs_say(l, "So the coefficients of %s are %s.", cs_lesson_node(l, l->system->root),
           cs_lesson_keep(l, &text));
}

cs_status cs_explain_newton(char **result, cs_class *cls, uint64_t order, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    iteration it = {.lesson = &l};
    const cs_formula *formula = &cls->formula;
    size_t count = cls->system.count;
    if (cs_lesson_begin(&l, cls, page) && cs_lesson_takes(&l, order) &&
        (order > 0 || cs_fail(l.context, CS_INVALID, "there is no term to explain")) &&
        cs_program_init(&it.program, formula, cls->terms, count, CS_STYLE_CLOSED, order - 1) &&
        cs_bound_init(&it.bound, formula, cls->terms, count, order - 1) &&
        (isfinite(cs_bound_bits(&it.bound, order - 1)) ||
         cs_fail(l.context, CS_TOO_LARGE, "the counts grow too fast to be bounded")) &&
        run(&it.truth, &it, order))
        explain(&it);
    cs_table_clear(&it.truth);
    cs_program_clear(&it.program);
    return cs_lesson_end(result, &l);
}
