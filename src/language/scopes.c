/* Finding the rule that a name means within a class in brackets or in the session, and
 * explaining a name that has none. */
#include "language/scopes.h"

#include "language/classes.h"
#include "language/classics.h"
#include "language/print.h"
#include "language/translate.h"

static size_t add_scope(scopes *all, const value *brackets)
{
    all->at = make_room(all->at, all->count, sizeof *all->at);
    all->at[all->count] = (scope){.brackets = brackets};
    return all->count++;
}

void scopes_init(scopes *all, session *s)
{
    *all = (scopes){.session = s};
    add_scope(all, NULL);
}

void scopes_clear(scopes *all)
{
    for (size_t i = 0; i < all->count; i++) {
        table_clear(&all->at[i].rules);
        table_clear(&all->at[i].texts);
    }
    table_clear(&all->numbers);
    table_clear(&all->taken);
    discard(all->at);
    discard(all->uses);
}

size_t scopes_enter(scopes *all, const value *brackets, place at)
{
    const value *known = table_get(&all->numbers, brackets);
    if (known)
        return mpz_get_ui(known->integer);
    size_t index = add_scope(all, brackets);
    value *number = value_unsigned(index);
    table_set(&all->numbers, brackets, number);
    release(number);
    const value *rules = brackets->items[1];
    bool fine = rules_collect(all->session, &all->at[index].rules, rules->items, rules->count, at);
    return fine ? index : 0;
}

/* Two scopes may share a name if it is the same atom in both. Without a rule, Z is Atom. */
static bool same_atom(const value *rule, const value *other)
{
    const value *a = value_is_rule(rule) ? rule->items[1] : NULL;
    const value *b = value_is_rule(other) ? other->items[1] : NULL;
    if (!a || !b)
        return (a || b) && value_is_word(a ? a : b, "Atom") && value_is_word(a ? other : rule, "Z");
    return value_equal(a, b) && (value_is_word(a, "Atom") || value_is_word(a, "Epsilon"));
}

static value *free_text(scopes *all, const value *name, const value *meaning)
{
    char *stem = value_to_text(name);
    value *text = value_string(stem);
    for (size_t number = 2;; number++) {
        const value *other = table_get(&all->taken, text);
        if (!other || same_atom(meaning, other))
            break;
        discard(text->text);
        text->text = format_text("%s_%zu", stem, number);
        text->hash = 0;
    }
    discard(stem);
    table_set(&all->taken, text, meaning);
    return text;
}

const char *scopes_resolve(scopes *all, size_t from, const value *name, const value *where)
{
    const value *rule = table_get(&all->at[from].rules, name);
    table *texts = &all->at[rule ? from : 0].texts;
    value *text = table_get(texts, name);
    if (text)
        return text->text;
    size_t home = rule ? from : 0;
    rule = rule ? rule : table_get(&all->session->rules, name);
    text = free_text(all, name, rule ? rule : name);
    table_set(texts, name, text);
    release(text);
    const char *kept = table_get(texts, name)->text;
    all->uses = make_room(all->uses, all->use_count, sizeof *all->uses);
    all->uses[all->use_count++] = (name_use){name, where, rule, kept, rule ? home : from};
    return kept;
}

static void suggest_names(suggestion *s, const table *names, bool classes_only)
{
    for (size_t i = 0; i < names->count; i++) {
        table_entry entry = names->entries[i];
        if (entry.value && (!classes_only || value_is_bracket_class(entry.value))) {
            char *text = value_to_text(entry.key);
            suggestion_offer(s, text);
            discard(text);
        }
    }
}

void scopes_fail_undefined(const scopes *all, const name_use *use, place at)
{
    session *s = all->session;
    char *text = value_brief(use->name);
    fail(s, at, "%s is not defined", text);
    suggestion near = {.word = text}, nearest = {.word = text, .any = true};
    suggest_names(&nearest, &all->at[use->scope].rules, false);
    suggest_names(&nearest, &s->rules, false);
    if (nearest.best)
        suggestion_offer(&near, nearest.best);
    suggest_names(&near, &s->globals, true);
    suggestion_offer(&near, "Atom");
    suggestion_offer(&near, "Epsilon");
    if (table_get(&s->globals, use->name))
        note(s, "%s got its value after this was written, and only rules are looked up later",
             text);
    else if (is_classic(s->host, text))
        note(s, "load \"classics\" defines it");
    else if (is_construction(text))
        note(s, "%s needs an argument, as in %s(Z)", text, text);
    else if (same_text(text, "E") || same_text(text, "Eps") || same_text(text, "eps"))
        note(s, "did you mean Epsilon? It is the object of size 0");
    else if (same_text(text, "z") || (near.best && strlen(text) > 1))
        note(s, "did you mean %s?", same_text(text, "z") ? "Z" : near.best);
    else if (nearest.best)
        note(s, "did you mean %s? For an atom, write %s = Atom", nearest.best, text);
    else
        note(s, "give it a rule; for an atom, write %s = Atom", text);
    discard(near.best);
    discard(nearest.best);
    discard(text);
}
