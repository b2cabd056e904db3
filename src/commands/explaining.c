/* The command explain. Each topic reads the same arguments as the command that it explains, and
 * the library writes the text. */
#include "commands/commands.h"

/* A call with a topic never comes here. */
value *command_explain(call *c)
{
    fail(c->session, c->count > 0 ? c->arguments[0].at : c->node->at,
         "explain needs a command, as in explain count T 5");
    return note(c->session, "it takes val, std, count, gf, oracle, draw and asympt");
}

value *command_explain_structure(call *c)
{
    const known_class *known = call_class(c);
    char *text = NULL;
    if (!known)
        return NULL;
    cs_status status = (same_text(c->command->name, "explain val")
                            ? cs_explain_valuation
                            : cs_explain_standard)(&text, known->cls, terminal_page(c->session));
    return call_deliver_text(c, text, status);
}

/* A series to O(z^n) has the sizes below n. */
value *command_explain_series(call *c)
{
    bool series = same_text(c->command->name, "explain gf");
    const known_class *known = call_class(c);
    unsigned method = 0;
    uint64_t size = 0;
    char *text = NULL;
    if (!known || !call_size(c, &size) || !call_choice(c, OPTION_METHOD, &method))
        return NULL;
    if (method > CS_METHOD_NEWTON)
        return fail(c->session, c->options[OPTION_METHOD].at,
                    "only the methods recursive and newton are explained");
    cs_page page = terminal_page(c->session);
    cs_status status = method == CS_METHOD_NEWTON || (method == CS_METHOD_AUTO && series)
                           ? cs_explain_newton(&text, known->cls, size + !series, page)
                           : cs_explain_count(&text, known->cls, size - (series && size > 0), page);
    return call_deliver_text(c, text, status);
}

value *command_explain_draw(call *c)
{
    const known_class *known = call_class(c);
    uint64_t size = 0;
    char *text = NULL;
    if (!known || !call_size(c, &size))
        return NULL;
    cs_status status = cs_explain_draw(&text, known->cls, size, terminal_page(c->session));
    return call_deliver_text(c, text, status);
}

value *command_explain_oracle(call *c)
{
    argument a = c->arguments[1];
    const known_class *known = call_class(c);
    size_t digits = 0;
    char *text = NULL;
    if (!known || !call_digits(c, &digits))
        return NULL;
    if (!call_check_point(c, a, "the point must be a number"))
        return NULL;
    mpq_t x;
    mpq_init(x);
    bool inside = point_of(x, known->cls, a.value);
    cs_status status =
        cs_explain_oracle(&text, known->cls, inside ? x : NULL, digits, terminal_page(c->session));
    mpq_clear(x);
    return call_deliver_text(c, text, status);
}

value *command_explain_asympt(call *c)
{
    const known_class *known = call_class(c);
    size_t digits = 0;
    char *text = NULL;
    if (!known || !call_digits(c, &digits))
        return NULL;
    cs_status status = cs_explain_asymptotics(&text, known->cls, digits, terminal_page(c->session));
    return call_deliver_text(c, text, status);
}
