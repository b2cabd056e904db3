/* A class's formula, arranged for evaluation at points.
 *
 * An operand is direct if it is taken at the same point as its term: not that of A(z^k), nor the
 * outer series of a composition. A part is a strongly connected component of direct operands. */
#ifndef CS_ANALYTIC_SOLVE_MODEL_H
#define CS_ANALYTIC_SOLVE_MODEL_H

#include "analytic/solve/linear.h"
#include "count/evaluators/table.h"
#include "spec/marks.h"

typedef struct {
    const cs_id *ids; /* a term comes after its operands, except those marked as feedback */
    size_t count;
    bool cyclic, linear;
    bool integral;        /* it has a Box */
    bool stepwise;        /* the values of its Boxes give all else, with no equation to solve */
    bool has_given_poles; /* I - J can be singular whatever the values, so with another period */
    bool turns_singular; /* it has a singularity of its own, unless its operands have an earlier one
                          */
    bool divergent;      /* its radius is 0 */
    bool intractable;    /* no method here applies */
    cs_pattern pattern;  /* of its Jacobian, over the positions in `ids`; made when first needed */
    acb_ptr guess;       /* the last solution of a warm family, or NULL */
} cs_component;

/* Sizes that are all residue modulo period. A residue of CS_INFINITE means that there is none. */
typedef struct {
    cs_size residue, period;
} cs_coset;

typedef struct {
    cs_id component, position;
    bool feedback;
    bool bounded;            /* its radius is finite */
    bool recursive;          /* a composition whose outer series depends on it */
    bool tangled;            /* ... beside others that have another inner series */
    cs_coset coset;          /* of the positive sizes */
    cs_table counts, prefix; /* all of a finite term's; the first of any */
} cs_facts;

/* Why an evaluation stopped, where the context has not failed. */
typedef enum {
    CS_FINE,
    CS_BEYOND,    /* the point seems to lie beyond the radius */
    CS_SHORT,     /* it needs more terms */
    CS_IMPRECISE, /* it needs more bits */
    CS_UNDECIDED  /* there is no method; `why` says more */
} cs_outcome;

/* Where the last search for the radius ended, so that a more precise one can start there. */
typedef struct {
    cs_id component, pin; /* part is CS_NONE if there is none */
    arb_struct x, y;
} cs_singularity;

struct cs_site;

/* Sees each iterate of Newton's method on a part, in the site's germs. */
typedef void cs_iterate_watcher(void *data, const struct cs_site *site,
                                const cs_component *component, slong round);

typedef struct cs_model {
    cs_context *context;
    cs_formula formula;
    cs_id root, *order;
    cs_id *terms; /* by node */
    cs_facts *facts;
    cs_components whole; /* of all the operands, from the root */
    CS_ARRAY(cs_component) components;
    bool diverges;

    bool has_cosets, exact_cosets;
    bool has_seed;
    slong seed_log;  /* at 2^seed_log, no series less its constant term ... */
    mag_struct seed; /* ... is larger than this */
    cs_singularity singularity;

    /* With marks, each is a positive weight, and nothing is proved. No bound tells where a sum over
     * the sites may end. It ends at `sites`, and the later half of those are watched. */
    size_t marks;
    arb_ptr logs; /* of the weights */
    bool *marked; /* by term */
    double sites, most_sites;
    double cut_bits; /* what is left out should be below 2^-cut_bits */
    double decay;    /* the most that log2 of a watched value over its site has been */

    /* Tuning sets `heaviest`, the most that an element of a PowerSet may weigh; see accelerate.h.
     * An evaluation sets `too_heavy` when it stops at an element that it cannot sum. */
    double heaviest;
    bool too_heavy;

    cs_iterate_watcher *watcher; /* or NULL */
    void *watcher_data;

    cs_outcome outcome;
    const char *why;
    bool proved;      /* so far every ball is an enclosure */
    bool assumed_tie; /* numbers from different places were taken to be equal */
} cs_model;

/* It serves for the root, and for these other nodes unless that is NULL. */
cs_model *cs_model_new(cs_system *system, const cs_ids *nodes);
void cs_model_free(cs_model *model);

/* Starts to watch the sites; and afterwards, fits their number to what was seen. */
void cs_model_watch_sites(cs_model *model, double cut_bits);
bool cs_model_had_sites_enough(cs_model *model);

/* These return false. */
bool cs_model_stop(cs_model *model, cs_outcome outcome);
bool cs_model_refuse(cs_model *model, const char *why);

/* Whether the work stopped for this reason. If so, it may go on. */
bool cs_model_resume(cs_model *model, cs_outcome outcome);

static inline const cs_term *cs_model_term(const cs_model *model, cs_id id)
{
    return cs_formula_term(&model->formula, id);
}

static inline cs_component *cs_model_component(const cs_model *model, cs_id id)
{
    return &model->components.at[model->facts[id].component];
}

static inline bool cs_is_direct(const cs_term *term, size_t operand)
{
    return term->op != CS_DILATE && !(term->op == CS_COMPOSE && operand == 1);
}

/* Whether an operand is direct and in the same part. */
bool cs_is_inside(const cs_model *model, cs_id id, size_t operand);

/* The parts that a term needs at its own point, in order. */
void cs_model_reach(cs_ids *components, const cs_model *model, cs_id id);

const cs_pattern *cs_model_pattern(const cs_model *model, cs_component *component);
void cs_model_forget_guesses(cs_model *model);

/* The counts of a finite term from size 0 to its degree; NULL if that is too large. */
enum { CS_MAX_POLYNOMIAL = 1 << 17 };
const fmpz *cs_model_counts(cs_model *model, cs_id id);

/* A bound on a term less its constant, in a disc whose radius is at most 2^seed_log. */
bool cs_model_seed(cs_model *model);
void cs_model_bound(mag_t result, const cs_model *model, cs_id id, const mag_t radius);

#endif
