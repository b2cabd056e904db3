/* Running a computation at rising precisions, until its numbers are proved or two runs agree. */
#ifndef CS_ANALYTIC_SOLVE_CONFIRM_H
#define CS_ANALYTIC_SOLVE_CONFIRM_H

#include <mpfr.h>

#include "analytic/solve/model.h"
#include "count/class.h"

/* All that one run concluded, as numbers. All zero is the empty list. */
typedef CS_ARRAY(arb_struct) cs_findings;

void cs_findings_add(cs_findings *findings, const arb_t x);
void cs_findings_add_si(cs_findings *findings, slong x);
void cs_findings_clear(cs_findings *findings);

#define CS_FINDINGS(name) cs_findings name CS_SCOPED(cs_findings_clear) = {0}

typedef bool cs_computation(cs_findings *result, cs_model *model, void *data, slong bits);

typedef struct {
    const char *task; /* as in "cannot ..." */
    cs_computation *compute;
    void *data;
    slong goal;  /* the bits that every number must have right */
    slong input; /* the bits of what the caller gave */
} cs_question;

/* Begins a public call. The findings are those of the last run. */
bool cs_confirm(cs_findings *result, cs_class *cls, const cs_question *question);

/* The same in a model of the caller's, within a call that has begun. */
bool cs_confirm_in(cs_findings *result, cs_model *model, const cs_question *question);

/* Rounds a ball that has the goal's accuracy. */
static inline slong cs_goal_for(mpfr_srcptr result)
{
    return mpfr_get_prec(result) + 2;
}

bool cs_round(mpfr_ptr result, cs_context *context, const arb_t x);

#endif
