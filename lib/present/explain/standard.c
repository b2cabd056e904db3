/* explain std: each line of the standard form, with what it stands for and the law that gave it. */
#include <string.h>

#include "present/explain/lesson.h"
#include "present/text/standard-text.h"

enum { MAX_LINES = 200 };

typedef struct {
    cs_lesson *lesson;
    size_t lines;
} telling;

static const char *law_of_set(const cs_lesson *l, const cs_step *set)
{
    if (l->system->labelled)
        return "Pointing at a set singles out one element, and leaves a set";
    return set->collection == CS_SUBSETS
               ? "Pointing at a power set singles out k equal elements, with signs that cancel all "
                 "repeats, and leaves a power set"
               : "Pointing at a multiset singles out k equal elements, for any k, and leaves a "
                 "multiset";
}

static const char *law_of(cs_lesson *l, const cs_standard_line *line)
{
    const cs_step *collection = line->collection;
    if (collection && collection->count == 0)
        return "A large bound is a sum over the number k of elements, with one rule for them all";
    if (collection && line->body->kind != CS_STEP_INTEGRAL)
        return collection->collection == CS_SEQUENCES &&
                       cs_card_max(collection->card) == CS_INFINITE
                   ? "A sequence is empty, or an element and then a sequence"
                   : "A bounded collection is split by its number of elements";
    if (collection && collection->collection == CS_CYCLES)
        return l->system->labelled
                   ? "Pointing at a cycle cuts it open: one element, and then a sequence"
                   : "Pointing at a cycle cuts it open: one element and a sequence, repeated k "
                     "times";
    if (collection)
        return law_of_set(l, collection);
    switch (line->body->kind) {
    case CS_STEP_SUM:
        return "A union is a sum of simple parts";
    case CS_STEP_DOT:
        return "A product takes two factors at a time";
    case CS_STEP_INTEGRAL:
        return "Pointing at a Box is pointing at its first part, which holds the least label";
    case CS_STEP_POWER:
    case CS_STEP_THETA:
    case CS_STEP_DIAGONAL:
    case CS_STEP_COMPOSE:
    case CS_STEP_ALIAS:
    case CS_STEP_MARK:
    case CS_STEP_SHIFT:
    case CS_STEP_INVERSE:
    case CS_STEP_EXP:
    case CS_STEP_CHAIN:
    case CS_STEP_INPUT:
        break;
    }
    return "This is simple already";
}

static const char *source_of(cs_lesson *l, const cs_standard_line *line)
{
    const cs_system *system = l->system;
    for (cs_id id = 0; id < system->count; id++)
        if (system->nodes[id].construction == &cs_rule &&
            strcmp(system->nodes[id].name, line->name) == 0)
            return cs_lesson_node(l, system->nodes[id].arguments[0].id);
    return line->first ? cs_lesson_node(l, system->root) : line->meaning;
}

static void tell(void *data, const cs_standard_line *line)
{
    telling *t = data;
    cs_lesson *l = t->lesson;
    if (++t->lines > MAX_LINES)
        cs_fail(l->context, CS_TOO_LARGE,
                "a standard form of more than %d lines is too long to explain", MAX_LINES);
    cs_say(l, "%zu. %s = %s", t->lines, line->name, source_of(l, line));
    cs_say_line(l, 3, "%s%s:", law_of(l, line),
                line->collection && line->body->kind == CS_STEP_INTEGRAL &&
                        cs_card_boundary(line->collection->card) > 1
                    ? ". The bound falls by the elements taken"
                    : "");
    for (const char *start = line->text, *end; (end = strchr(start, '\n')) != NULL; start = end + 1)
        cs_say_line(l, 5, "%.*s", (int)(end - start), start);
}

cs_status cs_explain_standard(char **result, cs_class *cls, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    if (cs_lesson_begin(&l, cls, page)) {
        const char *theta = cs_sign(&l, "ΘA", "Theta(A)"), *delta = cs_sign(&l, "ΔA", "Delta(A)");
        cs_say(
            &l,
            "Each rule is rewritten until only sums and products of two are left. A part that is "
            "not simple gets a name, and is rewritten in turn. %s points at an atom: it is z "
            "A'(z).%s",
            theta,
            cls->system.labelled
                ? ""
                : cs_lesson_format(&l, " %s repeats an object k times: it is A(z) + A(z^2) + ...",
                                   delta));
        cs_standard_lines(cls, l.unicode, tell, &(telling){&l, 0});
    }
    return cs_lesson_end(result, &l);
}
