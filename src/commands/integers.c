/* The functions of the language whose results are exact numbers: binomial, factorial, floor, ceil,
 * iquo, irem, min and max. */
#include "commands/commands.h"
#include "language/arithmetic.h"
#include "language/real.h"

value *command_binomial(call *c)
{
    return apply_binomial(c->session, c->arguments[0].value, c->arguments[1].value, c->node->at);
}

value *command_factorial(call *c)
{
    return apply_factorial(c->session, c->arguments[0].value, c->arguments[0].at);
}

/* floor and ceil. */
value *command_round(call *c)
{
    argument a = c->arguments[0];
    if (!value_is_numeric(a.value))
        return fail_wanting(c->session, a.at, a.value, "only a number can be rounded");
    bool up = c->command->name[0] == 'c';
    if (a.value->kind == VALUE_INTEGER)
        return retain(a.value);
    value *v = value_unsigned(0);
    cs_status status = CS_OK;
    if (a.value->kind == VALUE_RATIONAL)
        (up ? mpz_cdiv_q : mpz_fdiv_q)(v->integer, mpq_numref(a.value->rational),
                                       mpq_denref(a.value->rational));
    else
        status = cs_real_round(v->integer, c->session->context, a.value->real, up);
    if (status == CS_OK)
        return v;
    release(v);
    return fail_library(c->session, a.at, status);
}

/* As in Maple, the quotient is rounded towards 0. */
value *command_divide(call *c)
{
    const argument *a = c->arguments;
    for (size_t i = 0; i < 2; i++)
        if (a[i].value->kind != VALUE_INTEGER)
            return fail_wanting(c->session, a[i].at, a[i].value, "expected an integer");
    if (value_sign(a[1].value) == 0)
        return fail(c->session, a[1].at, "division by zero");
    value *v = value_unsigned(0);
    (same_text(c->command->name, "iquo") ? mpz_tdiv_q : mpz_tdiv_r)(v->integer, a[0].value->integer,
                                                                    a[1].value->integer);
    return v;
}

value *command_extreme(call *c)
{
    const value *first = c->arguments[0].value, *best = NULL;
    bool listed = c->count == 1 && value_is_container(first) && first->count > 0;
    long wanted = same_text(c->command->name, "max") ? 1 : -1;
    for (size_t i = 0; i < (listed ? first->count : c->count); i++) {
        const value *v = listed ? first->items[i] : c->arguments[i].value;
        if (!value_is_number(v))
            return fail_wanting(c->session, c->arguments[listed ? 0 : i].at, v,
                                "expected an exact number");
        best = !best || wanted * value_compare_numbers(v, best) > 0 ? v : best;
    }
    return retain(best);
}
