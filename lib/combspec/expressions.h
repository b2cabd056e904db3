/* Formulas as data. This is a part of combspec.h, which includes it. */
#ifndef COMBSPEC_EXPRESSIONS_H
#define COMBSPEC_EXPRESSIONS_H

#include <combspec.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* ---- Formulas as data ---- */

/* Equations, closed forms, recurrences and asymptotic formulas are all trees of these kinds. The
 * comments name the operands. Later releases may add kinds and functions at the end. */
typedef enum {
    CS_EXPRESSION_INTEGER,      /* the absolute value of `integer` */
    CS_EXPRESSION_DECIMAL,      /* `text`, such as 0.25 or 1.5e-7; not negative */
    CS_EXPRESSION_SYMBOL,       /* `text`: a name that the library chose, such as z, n or k */
    CS_EXPRESSION_NAME,         /* `text`: a name of the user's, which a printer may replace */
    CS_EXPRESSION_PI,           /* the constant */
    CS_EXPRESSION_INFINITY,     /* as the bound of a sum or a product */
    CS_EXPRESSION_SUM,          /* terms; an inverted one is subtracted, so -x has one term */
    CS_EXPRESSION_PRODUCT,      /* factors; an inverted one, never the first, divides */
    CS_EXPRESSION_POWER,        /* base, exponent */
    CS_EXPRESSION_FACTORIAL,    /* number */
    CS_EXPRESSION_FUNCTION,     /* the arguments of `function`, whose name in Maple is `text` */
    CS_EXPRESSION_APPLY,        /* a symbol or a name, then its arguments, as in T(z) */
    CS_EXPRESSION_SUM_OVER,     /* body, index, first, last; see below for a fifth */
    CS_EXPRESSION_PRODUCT_OVER, /* body, index, first, last */
    CS_EXPRESSION_INTEGRAL,     /* body, variable, 0, end */
    CS_EXPRESSION_EQUATION,     /* left, right */
    CS_EXPRESSION_LIST          /* equations, such as the initial values of a recurrence */
} cs_expression_kind;

/* In an endless sum or product, the term of index k does not change the series below z^k. If a sum
 * has a fifth operand d, that holds only below z^(k - d). */

typedef enum {
    CS_FUNCTION_EXP,
    CS_FUNCTION_LOG,
    CS_FUNCTION_SQRT,
    CS_FUNCTION_LAMBERT_W,
    CS_FUNCTION_TOTIENT,
    CS_FUNCTION_ORDER,       /* O(x) */
    CS_FUNCTION_REMAINDER,   /* a, b */
    CS_FUNCTION_IF,          /* an equation, the value if it holds, the value if not */
    CS_FUNCTION_COEFFICIENT, /* f, u = 0, k: the coefficient of u^k in f */
    CS_FUNCTION_DERIVATIVE   /* f, and then the variable once for each order */
} cs_function;

/* Hints for Maple's syntax. They change no meaning. */
enum {
    CS_LAYOUT_BRACKETS = 1, /* in brackets, needed or not */
    CS_LAYOUT_TIGHT = 2,    /* a sum with no spaces */
    CS_LAYOUT_WIDE = 4      /* a product with spaces */
};

typedef struct cs_expression cs_expression;

typedef struct {
    const cs_expression *value;
    bool inverted;
} cs_operand;

struct cs_expression {
    cs_expression_kind kind;
    cs_function function;
    unsigned layout;
    const char *text;
    mpz_srcptr integer;
    size_t count;
    const cs_operand *operands;
};

/* For which n a line holds. */
typedef enum {
    CS_ALWAYS,
    CS_FROM,     /* n >= number */
    CS_RESIDUES, /* n mod number is one of the residues */
    CS_OTHERWISE /* every n that no earlier line took */
} cs_validity;

typedef struct {
    const cs_expression *expression; /* NULL if the line is only its remark */
    const char *remark;              /* or NULL */
    bool is_prose;                   /* in Maple's syntax, the remark has no # */
    cs_validity validity;
    uint64_t number;
    const uint64_t *residues;
    size_t residue_count;
} cs_line;

/* A list of lines. It owns their expressions, which never change and may be shared among them. */
typedef struct cs_formulas cs_formulas;

cs_formulas *cs_formulas_new(void);
void cs_formulas_free(cs_formulas *formulas);

/* NULL follows the last line. */
const cs_line *cs_formulas_line(const cs_formulas *formulas, size_t index);

/* These copy the model, with its texts and arrays. Its expressions must belong to `formulas`. The
 * line is put before the one at `index`, or last if there is none. */
const cs_expression *cs_expression_new(cs_formulas *formulas, const cs_expression *model);
void cs_formulas_insert(cs_formulas *formulas, size_t index, const cs_line *model);

/* The lines, each ending in a newline. A name that would mean something else in that syntax is
 * replaced, and a comment says so. NULL if there is no such format. */
char *cs_formulas_text(const cs_formulas *formulas, cs_format format);

/* One expression likewise, with no newline. */
char *cs_expression_text(const cs_expression *expression, cs_format format);

/* The formulas behind cs_class_text, for the kinds that are in Maple's syntax there. */
cs_status cs_class_formulas(cs_formulas **result, cs_class *cls, cs_text_kind kind);

/* Those behind cs_marked_equations. */
cs_status cs_marked_formulas(cs_formulas **result, cs_class *cls, const cs_parameter *parameters,
                             const char *const *variables, size_t count);

/* A line for each case, then one for the other sizes if there are any, and last the reason. */
cs_formulas *cs_asymptotics_formulas(const cs_asymptotics *a, size_t digits);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
