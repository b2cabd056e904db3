/* The session's rules, and the classes that were last made from them. A class is kept with its
 * tables, so that the next question about it is quick. */
#include "language/classes.h"

#include "language/print.h"
#include "language/translate.h"

enum { MAX_KEPT_CLASSES = 64 };

static void class_free(known_class *c)
{
    cs_sampler_free(c->sampler);
    cs_ranker_free(c->ranker);
    cs_class_free(c->cls);
    table_clear(&c->names);
    release(c->description);
    release(c->origin);
    release(c->empty_rule);
    release(c->starred);
    discard(c);
}

void classes_forget(session *s, const value *name)
{
    for (known_class **link = &s->classes; *link;) {
        known_class *c = *link;
        if (name && !table_get(&c->names, name)) {
            link = &c->next;
        } else {
            *link = c->next;
            class_free(c);
        }
    }
}

bool classes_drop_oldest(session *s, bool spare_newest)
{
    known_class **link = spare_newest && s->classes ? &s->classes->next : &s->classes;
    if (!*link)
        return false;
    while ((*link)->next)
        link = &(*link)->next;
    class_free(*link);
    *link = NULL;
    return true;
}

/* Deeper ones are found when the rule is used. */
static bool has_inverse(const value *v, int depth)
{
    bool found = subtracts_or_divides(v);
    for (size_t i = 0;
         depth > 0 && (v->kind == VALUE_SUM || v->kind == VALUE_PRODUCT) && i < v->count; i++)
        found = found || has_inverse(v->items[i], depth - 1);
    return found;
}

static bool check_rule(session *s, const table *others, const value *rule, place at)
{
    at = rule->at.source ? rule->at : at;
    if (!value_is_rule(rule))
        return fail_wanting(s, at, rule, "expected a rule such as T = Z * Set(T)");
    const value *name = rule->items[0], *body = rule->items[1], *other = table_get(others, name);
    if ((value_is_word(name, "Atom") || value_is_word(name, "Epsilon")) && !value_equal(name, body))
        return fail(s, at, "%s is built in, and cannot have a rule", name->text);
    if (body->kind != VALUE_INTEGER && !value_is_term(body)) {
        fail_wanting(s, at, body, "a rule needs a class after its '='");
        return note(s, "to give a name a value, start with let");
    }
    if (body->kind != VALUE_INTEGER && has_inverse(body, 2)) {
        fail(s, body->at.source ? body->at : at, "classes cannot be subtracted or divided");
        return note(s, "to give a name a value, start with let");
    }
    if (other && !value_equal(other, rule)) {
        char *text = value_brief(name);
        fail(s, at, "%s has two different rules here", text);
        discard(text);
        return false;
    }
    return true;
}

bool rules_collect(session *s, table *result, value *const *rules, size_t count, place at)
{
    for (size_t i = 0; i < count; i++) {
        if (!check_rule(s, result, rules[i], at))
            return false;
        table_set(result, rules[i]->items[0], rules[i]);
    }
    return true;
}

bool rules_define(session *s, value *const *rules, size_t count, place at)
{
    table together = {0};
    bool valid = spends(s, at, 8 * ITEM_BYTES * (double)count) &&
                 rules_collect(s, &together, rules, count, at);
    for (size_t i = 0; valid && i < together.count; i++) {
        classes_forget(s, together.entries[i].key);
        table_set(&s->rules, together.entries[i].key, together.entries[i].value);
    }
    table_clear(&together);
    return valid;
}

bool is_labelling(cs_labelling *result, const value *v)
{
    if (v->kind != VALUE_NAME)
        return false;
    bool negated = strncmp(v->text, "un", 2) == 0;
    const char *rest = negated ? v->text + 2 : v->text;
    if (!same_text(rest, "labelled") && !same_text(rest, "labeled"))
        return false;
    *result = negated ? CS_UNLABELLED : CS_LABELLED;
    return true;
}

/* Takes the class out of the list, or else makes room in it. */
static known_class *take_known(session *s, const value *description, labelling_choice choice)
{
    size_t position = 0;
    for (known_class **link = &s->classes; *link; link = &(*link)->next) {
        known_class *c = *link;
        bool same_choice = c->choice.labelling == choice.labelling && c->choice.firm == choice.firm;
        bool found = (same_choice || (choice.firm && c->labelling == choice.labelling)) &&
                     value_equal(c->description, description);
        if (found || ++position == MAX_KEPT_CLASSES) {
            *link = c->next;
            if (!found)
                class_free(c);
            return found ? c : NULL;
        }
    }
    return NULL;
}

known_class *class_of(session *s, const value *description, const cs_labelling *labelling, place at)
{
    labelling_choice choice = {labelling ? *labelling : s->labelling, labelling != NULL};
    known_class *c = take_known(s, description, choice);
    bool old = c != NULL;
    if (!c) {
        c = allocate(1, sizeof *c);
        *c = (known_class){.description = retain(description), .choice = choice};
        if (!translate(s, c, at)) {
            class_free(c);
            return NULL;
        }
        c->sampler = cs_sampler_new(c->cls);
        c->ranker = cs_ranker_new(c->cls);
    }
    c->next = s->classes;
    s->classes = c;
    s->budget.old = old && (s->budget.old || !s->budget.pinned);
    s->budget.pinned = true;
    budget_begin(s);
    return c;
}
