/* Answering a question to a given number of digits.
 *
 * A computation is attempted at rising precisions, until its numbers are proved or two attempts
 * agree on them. Every real number that the analysis prints passes through here. See "The choice of
 * precision" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_CONFIRM_H
#define CS_ANALYTIC_SOLVE_CONFIRM_H

#include <mpfr.h>

#include "analytic/solve/model.h"
#include "count/class.h"

/* All that one attempt concluded, as a list of numbers. Discrete conclusions are in it as integers,
 * so that two attempts must agree on those too. All zero is the empty list. */
typedef CS_ARRAY(arb_struct) cs_findings;

void cs_findings_add(cs_findings *findings, const arb_t x);
void cs_findings_add_si(cs_findings *findings, slong x);
void cs_findings_clear(cs_findings *findings);

#define CS_FINDINGS(name) cs_findings name CS_SCOPED(cs_findings_clear) = {0}

/* Makes one attempt with this many bits. It returns false if the attempt stopped. */
typedef bool cs_computation(cs_findings *result, cs_model *model, void *data, slong bits);

typedef struct {
    const char *task; /* as in "cannot ..." */
    cs_computation *compute;
    void *data;
    slong goal;  /* the bits that every number must have right */
    slong input; /* the length in bits of the numbers that the user gave */
} cs_question;

/* Answers a question in the class's own model, and gives the findings of the last attempt. It
 * first forgets the last failure of the context. */
bool cs_confirm(cs_findings *result, cs_class *cls, const cs_question *question);

/* The same in a model of the caller's, within a call that has begun. */
bool cs_confirm_in(cs_findings *result, cs_model *model, const cs_question *question);

/* The goal for a number that will be rounded to `result`. */
static inline slong cs_goal_for(mpfr_srcptr result)
{
    return mpfr_get_prec(result) + 2;
}

/* Rounds the midpoint of a ball. It fails if MPFR's exponents cannot hold it. */
bool cs_round(mpfr_ptr result, cs_context *context, const arb_t x);

#endif
