/* explain count: the steps of the recursive evaluator as recurrences, and its table. */
#include "present/explain/lesson.h"
#include "present/formula/names.h"

enum { MAX_STEPS = 120, MAX_SHOWN_TERMS = 8 };

typedef struct {
    cs_lesson *lesson;
    const cs_recursive *evaluator;
    const cs_form *form;
    const char **names, **meanings; /* by step */
    cs_ids shown;                   /* all the steps but constants that none reads */
} table;

static const cs_step *step_of(const table *t, cs_id id)
{
    return cs_form_step(t->form, id);
}

static bool is_shown(const table *t, cs_id id)
{
    bool read = step_of(t, id)->least != CS_INFINITE ||
                id == cs_recursive_program(t->evaluator)->outputs.at[t->lesson->system->root];
    for (cs_id other = 0; other < t->form->steps.count; other++)
        for (size_t i = 0; i < step_of(t, other)->count; i++)
            read = read || step_of(t, other)->operands[i] == id;
    return read;
}

static const char *name_of(table *t, cs_id id, cs_names *fresh, const char *stem)
{
    cs_lesson *l = t->lesson;
    const cs_step *step = step_of(t, id);
    if (t->names[id])
        return t->names[id];
    if (step->kind == CS_STEP_POWER && step->number == 1)
        return t->names[id] = "Z";
    if (step->kind == CS_STEP_THETA)
        return t->names[id] = cs_lesson_format(l, "%s%s", cs_sign(l, "Θ", "Theta_"),
                                               name_of(t, step->operands[0], fresh, stem));
    t->names[id] = cs_lesson_format(l, "%s", cs_names_fresh(fresh, stem));
    cs_id pointed = step->kind == CS_STEP_INTEGRAL ? step->operands[0] : id;
    if (!t->names[pointed])
        t->names[pointed] = cs_lesson_format(l, "%s%s", cs_sign(l, "Θ", "Theta_"), t->names[id]);
    return t->names[id];
}

/* The program has an output for each node. Rules name their steps, and other nodes explain them. */
static void find_names(table *t, const cs_ids *outputs)
{
    cs_lesson *l = t->lesson;
    const cs_system *system = l->system;
    const char *stem =
        cs_is_own_rule(system, system->root) ? system->nodes[system->root].name : "C";
    cs_names fresh;
    cs_names_init(&fresh, system);
    for (cs_id i = 0; i <= system->count; i++) {
        cs_id id = i == 0 ? system->root : i - 1, step = outputs->at[id];
        if (cs_is_own_rule(system, id) && !t->names[step] && system->sizes[id].degree > 1)
            t->names[step] = system->nodes[id].name;
        else if (system->nodes[id].construction != &cs_rule && system->nodes[id].count > 0)
            t->meanings[step] = cs_lesson_node(l, id);
    }
    name_of(t, outputs->at[system->root], &fresh, stem);
    for (int pass = 0; pass <= 1; pass++) {
        for (cs_id id = (cs_id)t->form->steps.count; id-- > 0;) {
            const cs_step *step = step_of(t, id);
            if (step->kind == CS_STEP_INTEGRAL && !t->names[step->operands[0]] && t->names[id])
                t->names[step->operands[0]] =
                    cs_lesson_format(l, "%s%s", cs_sign(l, "Θ", "Theta_"), t->names[id]);
            if ((pass == 1 && is_shown(t, id)) || step->kind == CS_STEP_INTEGRAL)
                name_of(t, id, &fresh, stem);
        }
    }
    cs_names_clear(&fresh);
}

static void write_sum(cs_text *text, const table *t, const cs_step *step, const cs_size *n)
{
    cs_lesson *l = t->lesson;
    cs_text_add(text, step->count == 0 ? "0" : "");
    for (size_t i = 0; i < step->count; i++) {
        const char *weight = cs_lesson_fraction(l, &t->form->numbers.at[step->weights[i]]);
        bool negative = *weight == '-', unit = step->weights[i] <= CS_MINUS;
        cs_text_format(text, "%s%s%s", cs_summand_sign(negative, i == 0),
                       unit ? "" : weight + negative, unit ? "" : "*");
        if (n)
            cs_text_integer(text, cs_recursive_step(t->evaluator, step->operands[i]) + *n);
        else
            cs_text_format(text, "%s(n)", t->names[step->operands[i]]);
    }
}

static void write_products(cs_text *text, const table *t, const cs_step *step)
{
    cs_lesson *l = t->lesson;
    for (size_t i = 0; i < step->count; i += 2) {
        bool turned = step_of(t, step->operands[i + 1])->kind == CS_STEP_POWER;
        cs_id a = step->operands[i + turned], b = step->operands[i + !turned];
        cs_size shift = step_of(t, a)->kind == CS_STEP_POWER ? step_of(t, a)->number : 0;
        cs_text_add(text, i ? " + " : "");
        if (shift == 1 || (shift > 1 && !t->form->labelled))
            cs_text_format(text, "%s%s(n-%" PRIu64 ")", t->form->labelled ? "n*" : "", t->names[b],
                           shift);
        else
            cs_text_format(text, "%s[k] %s%s(k)*%s(n-k)", cs_sign(l, "Σ", "Sum"),
                           t->form->labelled ? "binomial(n,k)*" : "", t->names[a], t->names[b]);
    }
}

static void write_recurrence(cs_text *text, const table *t, const cs_step *step)
{
    cs_lesson *l = t->lesson;
    const char *a = step->count > 0 ? t->names[step->operands[0]] : "",
               *sum = cs_sign(l, "Σ", "Sum");
    const char *weights[] = {"", "(-1)^(k-1)*", cs_sign(l, "φ(k)*", "phi(k)*")};
    switch (step->kind) {
    case CS_STEP_POWER:
        if (step->number > 0)
            cs_text_format(text, "%s if n = %" PRIu64 ", else 0",
                           t->form->labelled && step->number > 1 ? "n!" : "1", step->number);
        else
            write_sum(text, t, step, NULL);
        break;
    case CS_STEP_SUM:
        write_sum(text, t, step, NULL);
        break;
    case CS_STEP_DOT:
        write_products(text, t, step);
        break;
    case CS_STEP_THETA:
    case CS_STEP_INTEGRAL:
        cs_text_format(text, step->kind == CS_STEP_THETA ? "n*%s(n)" : "%s(n)/n", a);
        break;
    case CS_STEP_DIAGONAL:
        cs_text_format(text, "%s[k divides n", sum);
        if (step->card.step > 1 || cs_card_boundary(step->card) > 1) {
            cs_text_add(text, ", ");
            cs_card_write(text, step->card, "k");
        }
        cs_text_format(text, "] %s%s(n/k)", weights[step->weight], a);
        break;
    case CS_STEP_COMPOSE:
        cs_text_format(text, "%s[k] %s(k)*(%s^k)(n)%s", sum, a, t->names[step->operands[1]],
                       t->form->labelled ? "/k!" : "");
        break;
    case CS_STEP_ALIAS:
    case CS_STEP_MARK:
    case CS_STEP_SHIFT:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        cs_fail(l->context, CS_INTERNAL, "internal error: this step has no recurrence");
        break;
    }
}

/* The terms of a sum of products that are not 0. */
static void write_worked_products(cs_text *text, const table *t, const cs_step *step, cs_size n)
{
    cs_lesson *l = t->lesson;
    size_t terms = 0;
    fmpz_t ways;
    fmpz_init(ways);
    for (size_t i = 0; i < step->count; i += 2) {
        const fmpz *a = cs_recursive_step(t->evaluator, step->operands[i]);
        const fmpz *b = cs_recursive_step(t->evaluator, step->operands[i + 1]);
        for (cs_size k = 0; k <= n; k++) {
            if (fmpz_is_zero(a + k) || fmpz_is_zero(b + n - k) || ++terms > MAX_SHOWN_TERMS)
                continue;
            fmpz_bin_uiui(ways, n, k);
            cs_text_format(text, "%s%s%s%s*%s", terms > 1 ? " + " : "",
                           t->form->labelled ? cs_lesson_integer(l, ways) : "",
                           t->form->labelled ? "*" : "", cs_lesson_integer(l, a + k),
                           cs_lesson_integer(l, b + n - k));
        }
    }
    cs_text_add(text, terms > MAX_SHOWN_TERMS ? " + ..." : "");
    fmpz_clear(ways);
}

static void say_worked(const table *t, cs_id id, cs_size n)
{
    cs_lesson *l = t->lesson;
    const cs_step *step = step_of(t, id);
    const fmpz *a = step->count > 0 ? cs_recursive_step(t->evaluator, step->operands[0]) : NULL;
    cs_text text = {0};
    if (!a || n < step->least)
        return;
    if (step->kind == CS_STEP_SUM && step->count > 1)
        write_sum(&text, t, step, &n);
    else if (step->kind == CS_STEP_DOT && (step->count > 2 || t->form->labelled ||
                                           (step_of(t, step->operands[0])->kind != CS_STEP_POWER &&
                                            step_of(t, step->operands[1])->kind != CS_STEP_POWER)))
        write_worked_products(&text, t, step, n);
    else if (step->kind == CS_STEP_THETA)
        cs_text_format(&text, "%" PRIu64 "*%s", n, cs_lesson_integer(l, a + n));
    else if (step->kind == CS_STEP_INTEGRAL)
        cs_text_format(&text, "%s/%" PRIu64, cs_lesson_integer(l, a + n), n);
    for (cs_size k = 1; step->kind == CS_STEP_DIAGONAL && k <= n; k++) {
        slong weight = cs_diagonal_weight(step->weight, k);
        if (n % k != 0 || !cs_card_has(step->card, k))
            continue;
        cs_text_add(&text, cs_summand_sign(weight < 0, text.count == 0));
        if (weight > 1)
            cs_text_format(&text, "%ld*", (long)weight);
        cs_text_integer(&text, a + n / k);
    }
    const char *work = cs_lesson_keep(l, &text);
    cs_say_line(l, 2, "%s(%" PRIu64 ") = %s%s%s", t->names[id], n, work, *work ? " = " : "",
                cs_lesson_integer(l, cs_recursive_step(t->evaluator, id) + n));
}

static void say_table(const table *t, cs_size size)
{
    cs_lesson *l = t->lesson;
    const cs_id *first = t->shown.at, *end = first + t->shown.count;
    cs_say(l, "The standard form gives a recurrence for each of its lines, for n > 0:");
    for (const cs_id *id = first; id < end; id++) {
        cs_text text = {0};
        write_recurrence(&text, t, step_of(t, *id));
        bool means = t->meanings[*id] && step_of(t, *id)->kind != CS_STEP_POWER;
        cs_say_line(l, 2, "%s(n) = %s%s%s", t->names[*id], cs_lesson_keep(l, &text),
                    means ? "    # " : "", means ? t->meanings[*id] : "");
    }
    cs_say(l,
           "The table fills row by row, from left to right. An entry needs only those before it:");
    cs_sheet sheet = {.width = t->shown.count + 1};
    cs_sheet_add(&sheet, "n");
    for (const cs_id *id = first; id < end; id++)
        cs_sheet_add(&sheet, "%s", t->names[*id]);
    for (cs_size n = 0; n <= size; n++) {
        cs_sheet_add(&sheet, "%" PRIu64, n);
        for (const cs_id *id = first; id < end; id++)
            cs_sheet_add(&sheet, "%s",
                         cs_lesson_integer(l, cs_recursive_step(t->evaluator, *id) + n));
    }
    cs_say_sheet(l, &sheet);
    if (size > 0)
        cs_say(l, "The last row, worked out:");
    for (const cs_id *id = first; size > 0 && id < end; id++)
        say_worked(t, *id, size);
}

static void explain(cs_lesson *l, cs_size size)
{
    cs_program program;
    bool fine = cs_program_init(&program, &l->cls->formula, l->cls->terms, l->system->count,
                                CS_STYLE_ONLINE, size);
    cs_recursive *evaluator = cs_recursive_new(&program);
    const cs_program *own = cs_recursive_program(evaluator);
    size_t steps = own->form.steps.count;
    if (fine && steps > MAX_STEPS)
        cs_fail(l->context, CS_TOO_LARGE, "a table of more than %d columns is too large to explain",
                MAX_STEPS);
    if (cs_ok(l->context) && cs_recursive_extend(evaluator, size + 1)) {
        table t = {l, evaluator, &own->form, CS_NEW(const char *, 2 * steps), .meanings = NULL};
        t.meanings = t.names + steps;
        find_names(&t, &own->outputs);
        for (cs_id id = 0; id < steps; id++)
            if (is_shown(&t, id))
                CS_PUSH(t.shown, id);
        say_table(&t, size);
        cs_say(l, "So the count of %s at size %" PRIu64 " is %s.",
               cs_lesson_node(l, l->system->root), size,
               cs_lesson_integer(l, cs_recursive_counts(evaluator, l->system->root) + size));
        cs_free(t.names);
        cs_free(t.shown.at);
    }
    cs_recursive_free(evaluator);
}

cs_status cs_explain_count(char **result, cs_class *cls, uint64_t size, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    if (cs_lesson_begin(&l, cls, page) && cs_lesson_takes(&l, size))
        explain(&l, size);
    return cs_lesson_end(result, &l);
}
