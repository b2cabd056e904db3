/* Reading the arguments and options that many commands have. */
#include "commands/commands.h"
#include "language/print.h"
#include "language/translate.h"

const char *const *option_words(const command *row, option o)
{
    static const char *const methods[] = {"auto",    "recursive",  "newton",
                                          "relaxed", "recurrence", NULL};
    static const char *const notations[] = {"maple", "gp", "latex", NULL};
    if (o == OPTION_FORMAT || o == OPTION_AS)
        return row->choices ? row->choices : notations;
    return o == OPTION_METHOD ? methods : NULL;
}

value *call_fail_library(call *c, cs_status status)
{
    return fail_library(c->session, c->node->at, status);
}

static void warn_of_emptiness(const call *c, place at, const value *name, bool is_rule)
{
    char *text = value_brief(name);
    warn(c->session, at, "%s has no objects", text);
    if (is_rule)
        note(c->session, "a recursion needs a branch that ends it, as Z does in B = Z + B * B");
    discard(text);
}

/* The class is valid, but its numbers may not be those that the user meant. */
static void warn_of_slips(const call *c, const known_class *known)
{
    argument a = c->arguments[0];
    bool bracketed = a.value->kind == VALUE_LIST;
    if (cs_class_is_empty(known->cls))
        warn_of_emptiness(c, a.at, bracketed ? a.value->items[0] : a.value,
                          bracketed || value_is_name(a.value));
    else if (known->empty_rule)
        warn_of_emptiness(c, known->empty_rule->at.source ? known->empty_rule->at : a.at,
                          known->empty_rule->items[0], true);
    if (known->starred && known->labelling == CS_UNLABELLED && !c->has_labelling) {
        warn(c->session, known->starred->at,
             "this is a labelled product, but the class is taken as unlabelled");
        note(c->session, "add the word labelled to the command, or write * for the plain product");
    }
}

known_class *call_class(call *c)
{
    argument a = c->arguments[0];
    known_class *known =
        class_of(c->session, a.value, c->has_labelling ? &c->labelling : NULL, a.at);
    if (known && known->warned != c->session->statements) {
        warn_of_slips(c, known);
        known->warned = c->session->statements;
    }
    return c->known = known;
}

bool call_sizes(call *c, cs_interval *sizes)
{
    argument a = c->arguments[1];
    bool range = a.value->kind == VALUE_RANGE;
    return read_natural(c->session, &sizes->low, range ? a.value->items[0] : a.value, a.at,
                        "a size") &&
           read_natural(c->session, &sizes->high, range ? a.value->items[1] : a.value, a.at,
                        "a size");
}

bool call_size(call *c, uint64_t *size)
{
    return read_natural(c->session, size, c->arguments[1].value, c->arguments[1].at, "a size");
}

bool call_natural(call *c, option o, uint64_t *result)
{
    argument a = c->options[o];
    return !a.value || read_natural(c->session, result, a.value, a.at, option_names[o]);
}

bool call_choice(call *c, option o, unsigned *result)
{
    argument a = c->options[o];
    const char *const *words = option_words(c->command, o);
    bool is_word = a.value && (a.value->kind == VALUE_NAME || a.value->kind == VALUE_STRING);
    const value *path = o == OPTION_FORMAT && (c->command->options & TAKES(o))
                            ? c->options[OPTION_OUTPUT].value
                            : NULL;
    const char *dot = path ? strrchr(path->text, '.') : NULL;
    const char *word = is_word ? a.value->text : a.value || !dot ? "" : dot + 1;
    for (*result = 0; words[*result]; ++*result)
        if (same_text(word, words[*result]))
            return true;
    *result = 0;
    if (!a.value)
        return true;
    buffer list;
    buffer_open(&list);
    for (size_t i = 0; words[i]; i++)
        fprintf(list.stream, "%s%s", i == 0 ? "" : words[i + 1] ? ", " : " and ", words[i]);
    char *text = buffer_close(&list);
    fail(c->session, a.at, "the %ss are %s", o == OPTION_AS ? "choice" : option_names[o], text);
    discard(text);
    return false;
}

bool call_method(call *c, cs_method *result)
{
    return call_choice(c, OPTION_METHOD, result);
}

bool call_format(call *c, cs_format *result)
{
    return call_choice(c, OPTION_FORMAT, result);
}

value *call_lines(call *c, const known_class *known, cs_text_kind kind)
{
    char *text = NULL;
    cs_status status = cs_class_text(&text, known->cls, kind);
    value *lines = status == CS_OK ? lines_of_text(text) : call_fail_library(c, status);
    cs_text_free(text);
    return lines;
}
