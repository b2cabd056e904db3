/* Turning the parameters and conditions that a user wrote into those of the library, with an
 * error for a rule that the class does not use. */
#include "commands/conditions.h"

#include "language/print.h"
#include "language/translate.h"

value *command_inert(call *c)
{
    argument a = c->arguments[0];
    if (!value_is_name(a.value))
        return fail_wanting(c->session, a.at, a.value, "a parameter needs a rule's name");
    value *head = value_name(c->command->name), *term = value_pair(VALUE_CALL, head, a.value);
    release(head);
    return term;
}

static bool is_call_of(const value *v, const char *word)
{
    return v->kind == VALUE_CALL && v->count == 2 && value_is_word(v->items[0], word);
}

char *call_parameter(cs_parameter *result, call *c, const known_class *known, argument a)
{
    result->total = is_call_of(a.value, "total");
    const value *name =
        result->total || is_call_of(a.value, "occurrences") ? a.value->items[1] : a.value;
    if (!value_is_name(name)) {
        fail_wanting(c->session, a.at, a.value, "a parameter is a rule's name, or total(name)");
        note(c->session,
             "give the part a rule of its own, as in leaf = Z, and use that name in the class");
        return NULL;
    }
    char *text = value_to_text(name);
    result->rule = text;
    if (cs_class_uses(known->cls, text))
        return text;
    fail(c->session, a.at, "the class does not use a rule %s", text);
    discard(text);
    return NULL;
}

void conditions_clear(conditions *list)
{
    for (size_t i = 0; i < list->count; i++) {
        discard(list->names[i]);
        mpq_clear(list->frequencies[i]);
    }
    discard(list->names);
    discard(list->values);
    discard(list->targets);
    discard(list->frequencies);
}

static bool is_frequency(const value *relation)
{
    return is_call_of(relation->items[0], "frequency") ||
           relation->items[1]->kind == VALUE_RATIONAL;
}

static bool read_condition(conditions *list, call *c, const known_class *known, argument a)
{
    value *left = a.value->items[0], *right = a.value->items[1];
    size_t i = list->count;
    if (left->kind == VALUE_NAME && is_plain_name(left->text) &&
        !cs_class_uses(known->cls, left->text))
        return call_fail_option(c, left->text, a.at);
    bool frequency = list->kind == AS_FREQUENCIES;
    left = frequency && is_call_of(left, "frequency") ? left->items[1] : left;
    list->names[i] = call_parameter(&list->values[i].parameter, c, known, (argument){left, a.at});
    if (!list->names[i])
        return false;
    mpq_init(list->frequencies[list->count++]);
    list->targets[i] = (cs_target){list->names[i], list->frequencies[i]};
    if (!frequency)
        return read_natural(c->session, &list->values[i].value, right, a.at,
                            "the value of a parameter");
    if (list->values[i].parameter.total)
        return fail(c->session, a.at, "a total has no frequency");
    if (!value_is_number(right))
        return fail_wanting(c->session, a.at, right, "a frequency must be an exact number");
    value_get_number(list->frequencies[i], right);
    return true;
}

bool conditions_read(conditions *list, call *c, const known_class *known, condition_kind kind)
{
    size_t count = c->condition_count;
    *list = (conditions){kind,
                         0,
                         allocate(count, sizeof(char *)),
                         allocate(count, sizeof(cs_condition)),
                         allocate(count, sizeof(cs_target)),
                         allocate(count, sizeof(mpq_t))};
    if (kind == AS_EITHER)
        list->kind = count > 0 && is_frequency(c->conditions[0].value) ? AS_FREQUENCIES : AS_VALUES;
    for (const argument *a = c->conditions; list->count < count; a++) {
        if (kind == AS_EITHER && is_frequency(a->value) != (list->kind == AS_FREQUENCIES)) {
            fail(c->session, a->at, "a draw takes counts or frequencies, and not both");
            return note(c->session,
                        "write frequency(R) = 2 for a frequency that is a whole number");
        }
        if (!read_condition(list, c, known, *a))
            return false;
    }
    return true;
}

bool conditions_absent(call *c)
{
    if (c->condition_count == 0)
        return true;
    char *text = value_brief(c->conditions[0].value->items[0]);
    call_fail_option(c, text, c->conditions[0].at);
    discard(text);
    return false;
}

known_class *call_ranked_class(call *c)
{
    CONDITIONS(list);
    known_class *known = call_class(c);
    if (!known || !conditions_read(&list, c, known, AS_VALUES))
        return NULL;
    cs_status status = cs_ranker_restrict(known->ranker, list.values, list.count);
    if (status != CS_OK)
        call_fail_library(c, status);
    return status == CS_OK ? known : NULL;
}

/* Beside a size, x can only be a rule. */
bool call_aim_sampler(call *c, const known_class *known)
{
    argument *x = &c->options[OPTION_X];
    if (x->value && c->count == 2 && cs_class_uses(known->cls, "x")) {
        value *name = value_name("x");
        call_add_condition(c, name, x->value, x->at);
        release(name);
        release(x->value);
        x->value = NULL;
    }
    CONDITIONS(list);
    if (!conditions_read(&list, c, known, AS_EITHER))
        return false;
    cs_status status = list.kind == AS_VALUES
                           ? cs_sampler_restrict(known->sampler, list.values, list.count)
                           : cs_sampler_aim(known->sampler, list.targets, list.count);
    return status == CS_OK || call_fail_library(c, status);
}
