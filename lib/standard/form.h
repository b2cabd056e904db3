/* The standard form: a system in which every series is one simple step from others.
 *
 * Equal steps are shared. Each knows its constant term exactly, so an evaluator computes only the
 * coefficients of positive degree. Operands come before their step, except in an alias. */
#ifndef CS_STANDARD_FORM_H
#define CS_STANDARD_FORM_H

#include "spec/formula.h"

/* Below, A, B, ... are the operands. */
typedef enum {
    CS_STEP_POWER,    /* z^number */
    CS_STEP_SUM,      /* weights[0] A + weights[1] B + ... */
    CS_STEP_DOT,      /* A B + C D + ... */
    CS_STEP_THETA,    /* z A'(z) */
    CS_STEP_INTEGRAL, /* the series with this constant term whose Theta is A */
    CS_STEP_DIAGONAL, /* the sum of weight(k) A(z^k) over k in card */
    CS_STEP_COMPOSE,  /* the sum of a_k times operand k, which is the k-th power of operand 1 */
    CS_STEP_ALIAS,    /* A, as a rule (with a name) or as a collection */

    /* Only with marks. An evaluator that knows nothing of them takes each as 1. */
    CS_STEP_MARK,  /* u_number */
    CS_STEP_SHIFT, /* A(z u_number) */

    /* Only in the closed style: */
    CS_STEP_INVERSE, /* 1 / (1 - A) */
    CS_STEP_EXP,     /* the series E with E(0) = 1 and Theta E = A E */
    CS_STEP_CHAIN,   /* A, which is a function of B with derivative C */

    /* Only in a tangent form: */
    CS_STEP_INPUT /* a series that the caller supplies */
} cs_step_kind;

typedef enum {
    CS_STYLE_DISPLAY,  /* for all sizes; a collection with a large bound stays an empty alias */
    CS_STYLE_ONLINE,   /* a coefficient never depends on itself */
    CS_STYLE_POSITIVE, /* the same, at more steps, with fewer differences for floats to suffer */
    CS_STYLE_CLOSED    /* every cycle passes through a rule */
} cs_style;

typedef struct {
    cs_step_kind kind;
    uint32_t count;
    cs_id *operands;
    cs_id *weights; /* of a sum: positions in the form's numbers */
    cs_size number;
    cs_card card;
    cs_weight weight;
    cs_operator collection; /* with `element` and `card`, what a nameless alias stands for */
    cs_id element;
    const char *name;
    fmpz constant;
    cs_size least; /* it is positive, and the coefficients of smaller positive degrees are 0 */
} cs_step;

typedef struct {
    cs_context *context;
    cs_style style;
    bool labelled;
    cs_size horizon; /* the largest size asked for */
    cs_size valid;   /* the largest size for which the form is right: at least the horizon */
    CS_ARRAY(cs_step) steps;
    CS_ARRAY(fmpq) numbers;
    size_t operand_count;
    cs_index index, number_index;
    cs_arena arena;
} cs_form;

/* The first steps and numbers of every form. */
enum { CS_ZERO, CS_ONE };
enum { CS_PLUS, CS_MINUS };

void cs_form_init(cs_form *form, cs_context *context, cs_style style, bool labelled,
                  cs_size horizon);
void cs_form_clear(cs_form *form);

static inline const cs_step *cs_form_step(const cs_form *form, cs_id id)
{
    return &form->steps.at[id];
}

cs_id cs_form_number(cs_form *form, const fmpq_t value);
cs_id cs_form_ratio(cs_form *form, slong numerator, ulong denominator);
cs_id cs_form_integer(cs_form *form, const fmpz_t value);

/* The pairs that will make a sum or a dot product. It starts as all zero, and cs_form_sum and
 * cs_form_dot leave it so again. */
typedef struct {
    cs_ids first, second;
} cs_summands;

void cs_summands_add(cs_summands *summands, cs_id first, cs_id second);
cs_id cs_form_sum(cs_form *form, cs_summands *summands); /* of (step, number) */
cs_id cs_form_dot(cs_form *form, cs_summands *summands); /* of (step, step) */

/* After a failure, the builders return steps of no meaning. */
cs_id cs_form_constant(cs_form *form, const fmpz_t value);
cs_id cs_form_monomial(cs_form *form, cs_size degree);
cs_id cs_form_scale(cs_form *form, cs_id a, cs_id number);
cs_id cs_form_add(cs_form *form, cs_id a, cs_id b);
cs_id cs_form_sub(cs_form *form, cs_id a, cs_id b);
cs_id cs_form_mul(cs_form *form, cs_id a, cs_id b);
cs_id cs_form_power(cs_form *form, cs_id a, cs_size exponent);
cs_id cs_form_geometric(cs_form *form, cs_id a, cs_size count); /* 1 + A + ... + A^(count - 1) */
cs_id cs_form_theta(cs_form *form, cs_id a);
cs_id cs_form_integral(cs_form *form, cs_id a, const fmpz_t constant);
cs_id cs_form_diagonal(cs_form *form, cs_id a, cs_weight weight, cs_card card);
cs_id cs_form_compose(cs_form *form, const cs_id *operands, size_t count, bool with_constant);
cs_id cs_form_mark(cs_form *form, size_t index);
cs_id cs_form_shift(cs_form *form, cs_id a, size_t index);
cs_id cs_form_closed(cs_form *form, cs_step_kind kind, cs_id a);
cs_id cs_form_chain(cs_form *form, cs_id value, cs_id argument, cs_id derivative);

/* A step that is never shared: an input, or an alias that is bound later. */
cs_id cs_form_fresh(cs_form *form, cs_step_kind kind, const char *name, const fmpz_t constant,
                    cs_size least);

/* The alias of a collection. Returns whether it is new, and so must still be bound. */
bool cs_form_collection(cs_id *result, cs_form *form, cs_operator op, cs_id element, cs_card card);
cs_id cs_form_bind(cs_form *form, cs_id alias, cs_id body);

/* Keeps only these steps, which have no other operands, in this order. Returns each old step's new
 * number, for cs_free. Nothing can be built on the form afterwards. */
cs_id *cs_form_keep(cs_form *form, const cs_id *ids, size_t count);

/* Notes that the form is right only up to this size. */
void cs_form_limit(cs_form *form, cs_size valid);

#endif
