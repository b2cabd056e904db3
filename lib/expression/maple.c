/* Maple's syntax, which is the default. */
#include <string.h>

#include "expression/syntax.h"

/* Maple's keywords and constants, and the functions that would be evaluated in place of a rule. */
static const char RESERVED[] =
    " and assuming break by catch description do done elif else end error export fi finally for"
    " from global if implies in intersect local minus mod module next not od option options or proc"
    " quit read return save stop subset then to try union until use uses while xor"
    " Digits FAIL I NULL Order Pi constants false gamma infinity true undefined"
    " Ai Array Beta Bi Chi Ci D Diff Dirac Ei GAMMA Heaviside Im Int LambertW Li Limit Matrix O"
    " Product Psi Re RootOf Shi Si Sum Vector Zeta abs add arccos arcsin arctan argument array"
    " bernoulli binomial cat ceil coeff coeftayl collect conjugate content convert cos cosh cot "
    "coth"
    " csc degree denom diff dilog erf euler eval evalf exp expand factor factorial floor frac gcd"
    " harmonic has int iquo irem lcm length lhs limit ln log map max member min mul nops norm "
    "normal"
    " numer numtheory op order piecewise plot polylog print product quo rand rem residue rhs root"
    " roots round sec select seq series sign signum simplify sin sinh solve sort sqrt subs sum surd"
    " table tan tanh taylor time trace trunc type value ";

/* An identifier, perhaps with indices; or any plain text in backquotes. */
static bool spell(cs_text *text, const char *name)
{
    size_t length = strlen(name), stem = cs_identifier_length(name);
    bool quoted = length > 2 && name[0] == '`' && name[length - 1] == '`';
    bool indexed = stem > 0 && name[stem] == '[' && name[length - 1] == ']';
    for (const char *c = name; *c; c++)
        if (*c < ' ' || *c > '~' || *c == '\\' || (indexed && strchr(";:#!?()", *c)))
            return false;
    if (quoted ? strcspn(name + 1, "`") != length - 2
               : (stem != length && !indexed) || stem == 0 || cs_is_listed(RESERVED, name, stem))
        return false;
    cs_text_add(text, name);
    return true;
}

static void write_function(cs_printer *p, expression e)
{
    cs_text_add(&p->text, e->text);
    cs_write_template(p, "($*)", e);
}

static void write_sum_over(cs_printer *p, expression e)
{
    cs_write_template(p, "Sum($0, $1 = $2..$3)", e);
}

static void write_product_over(cs_printer *p, expression e)
{
    cs_write_template(p, "Product($0, $1 = $2..$3)", e);
}

static void write_integral(cs_printer *p, expression e)
{
    cs_write_template(p, "Int($0, $1 = $2..$3)", e);
}

static void write_line(cs_printer *p, const cs_line *line)
{
    const char *comment = line->is_prose ? "" : "# ";
    if (line->expression)
        cs_write_infix(p, line->expression, CS_LEVEL_LIST);
    if (line->remark) {
        cs_text_format(&p->text, "%s%s", line->expression ? "  " : "", comment);
        cs_write_remark(p, line->remark);
    }
    if (line->validity != CS_ALWAYS) {
        cs_text_format(&p->text, "  %s", line->remark ? "" : comment);
        cs_write_validity(p, line);
    }
}

const cs_syntax cs_maple_syntax = {.comment = "#",
                                   .follows_layout = true,
                                   .spell = spell,
                                   .write_line = write_line,
                                   .pi = "Pi",
                                   .infinity = "infinity",
                                   .write_function = write_function,
                                   .write_sum_over = write_sum_over,
                                   .write_product_over = write_product_over,
                                   .write_integral = write_integral};
