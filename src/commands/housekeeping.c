/* The small commands that act on the session and not on a class: print, time, the labelling,
 * rules, forget, restart and quit. */
#include "commands/commands.h"
#include "language/real.h"

value *command_print(call *c)
{
    values items = {0};
    for (size_t i = 0; i < c->count; i++)
        values_add(&items, retain(c->arguments[i].value));
    value *line = c->count == 0 ? value_string("") : values_result(&items);
    bool shown = show_in_full(c->session, line, c->node->at);
    release(line);
    return shown ? value_nothing() : NULL;
}

value *command_labelling(call *c)
{
    c->session->labelling = c->command->name[0] == 'l' ? CS_LABELLED : CS_UNLABELLED;
    return value_nothing();
}

value *command_rules(call *c)
{
    const table *rules = &c->session->rules;
    values lines = {0};
    for (size_t i = 0; i < rules->count; i++)
        if (rules->entries[i].value)
            values_add(&lines, retain(rules->entries[i].value));
    return value_compound(VALUE_LINES, &lines);
}

value *command_forget(call *c)
{
    session *s = c->session;
    values names = {0};
    bool fine = true;
    for (size_t i = 0; fine && i < c->count; i++) {
        value *name = eval_target(c->frame, c->node->children[i + 1]);
        fine = name && (table_get(&s->rules, name) || table_get(&s->globals, name) ||
                        fail(s, c->arguments[i].at, "this name has no rule and no value"));
        values_add(&names, name);
    }
    for (size_t i = 0; fine && i < names.count; i++) {
        classes_forget(s, names.at[i]);
        table_set(&s->rules, names.at[i], NULL);
        table_set(&s->globals, names.at[i], NULL);
        table_set(&s->mentions, names.at[i], NULL);
    }
    values_clear(&names);
    return fine ? value_nothing() : NULL;
}

static value *seconds_value(double seconds, size_t digits)
{
    mpq_t q;
    mpq_init(q);
    mpq_set_d(q, seconds);
    value *exact = value_number(q), *v = real_of(exact, digits);
    release(exact);
    mpq_clear(q);
    return v;
}

/* As a statement, it shows the result, and the time is a remark. Anywhere else it is the time. */
value *command_time(call *c)
{
    enum { CLOCK_DIGITS = 7, TIME_DIGITS = 3 };
    frame *f = c->frame;
    host *h = c->session->host;
    double start = h->seconds(h);
    if (c->count == 0)
        return seconds_value(start, CLOCK_DIGITS);
    bool silent = f->silent, stated = c->node->kind == NODE_COMMAND;
    bool shown = stated && f->shown == c->node;
    f->silent = !shown;
    value *v = execute(f, c->node->children[1]);
    f->silent = silent;
    double seconds = h->seconds(h) - start;
    if (!v)
        return NULL;
    release(v);
    if (shown || (stated && c->node->silent)) {
        remark(c->session, "time: %.3f s", seconds);
        return value_nothing();
    }
    return seconds_value(seconds, TIME_DIGITS);
}

value *command_restart(call *c)
{
    if (c->session->calls > 0)
        return fail(c->session, c->node->at, "restart cannot be inside a function");
    session_restart(c->session);
    return value_nothing();
}

/* All that there is of Maple's packages is always here. */
value *command_with(call *c)
{
    (void)c;
    return value_nothing();
}

value *command_return(call *c)
{
    values items = {0};
    for (size_t i = 0; i < c->count; i++)
        values_add(&items, retain(c->arguments[i].value));
    return execute_return(c->frame, values_result(&items), c->node->at);
}

value *command_quit(call *c)
{
    c->session->unwinding = UNWIND_QUIT;
    return NULL;
}
