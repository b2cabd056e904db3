/* Evaluating the terms of a formula at a point x and at its powers.
 *
 * A Polya operator at x needs its argument at x^2, x^3, ... Each of those points is a site, and the
 * sites of one base x are a family. A site computes the germ of a term when it is first asked for,
 * and keeps it. A site very near 0 is never made, since the bound of origin.h can stand for it. See
 * "Powers of the point" in the manual. */
#ifndef CS_ANALYTIC_SOLVE_SITE_H
#define CS_ANALYTIC_SOLVE_SITE_H

#include "analytic/germ/calculus.h"
#include "analytic/solve/model.h"

typedef enum {
    CS_REGULAR,  /* the base should be inside the disc of convergence; if not, CS_BEYOND */
    CS_SINGULAR, /* it may be on the edge of the disc, and a difference that is noise is 0 */
    CS_AT_INFINITY
} cs_mode;

typedef struct cs_site cs_site;

typedef struct cs_family {
    cs_model *model;
    cs_accuracy accuracy;
    cs_mode mode;
    acb_struct base;
    arb_struct modulus;

    /* The base's angle is turns / divisions of a full turn. If it is no known fraction, `divisions`
     * is 0. */
    ulong turns, divisions;

    bool rough;           /* the caller needs only values, and whether they are finite */
    bool warm;            /* Newton's iteration starts where the last warm family's ended */
    bool inside;          /* the base is known to be below the radius */
    acb_srcptr integrals; /* if not NULL, the values of the Boxes, by term */
    ulong power;          /* the weights of the marks are raised to this power at the base */
    size_t depth;         /* how many nested compositions led to this family */
    double floor;         /* log2 of the modulus below which the bound is enough; 0 until needed */

    CS_ARRAY(cs_site *) sites;  /* by power of the base */
    struct cs_family *unturned; /* the family of the modulus, to copy symmetric germs from */
    bool owns_unturned;

    cs_id culprit; /* the component that failed at the base */
    CS_ARRAY(cs_size)
    orders;                /* those of the roots of unity given to cs_site_record */
    size_t singular_count; /* how many singularities were recorded */
} cs_family;

struct cs_site {
    cs_family *family;
    cs_model *model;
    cs_structure *structure; /* the model's */
    cs_attempt *attempt;     /* the model's */
    ulong index;             /* z is the base to this power */
    ulong turns, divisions;  /* its angle, as in a family */
    acb_struct z;
    bool real;       /* z is positive */
    bool singular;   /* z may be on the edge of the disc */
    bool on_circle;  /* it is singular and |z| = 1, in a formula with no labels or marks */
    bool summed;     /* its germs were summed from their prefixes: see prefix.h */
    cs_germ *germs;  /* by term */
    cs_germ *tails;  /* by term and sign: see polya.c */
    bool *done;      /* by component */
    bool *irregular; /* by component: it is singular here, or needs one that is */
};

void cs_family_init(cs_family *family, cs_model *model, const acb_t base, cs_mode mode, slong bits,
                    double order);
void cs_family_init_real(cs_family *family, cs_model *model, const arb_t base, cs_mode mode,
                         slong bits, double order);

/* Multiplies a positive base by exp(2 pi i turns / divisions). The family must have no site yet. */
void cs_family_turn(cs_family *family, ulong turns, ulong divisions);
void cs_family_clear(cs_family *family);

#define CS_FAMILY(name) cs_family name CS_SCOPED(cs_family_clear) = {0}

/* The site of base^index, and the germ of a term at the base. Both give NULL on failure. */
cs_site *cs_family_site(cs_family *family, ulong index);
const cs_germ *cs_family_germ(cs_family *family, cs_id id);

/* These compute the germs at a site: of a term, or of just the operands of a component. */
bool cs_site_solve(cs_site *site, cs_id id);
bool cs_site_solve_operands(cs_site *site, const cs_component *component);

/* How many of z, z^2, z^3, ... need a site, where z is this site's point. Without marks it is
 * UWORD_MAX if |z| >= 1. */
bool cs_site_reach(ulong *result, cs_site *site);

/* The germ of A(z^power). */
bool cs_site_dilated(cs_germ *result, cs_site *site, cs_id id, ulong power);

/* A term at any point with |z| <= radius: its constant term, with the bound on the rest as the
 * error. */
bool cs_site_near_zero(cs_germ *result, cs_site *site, cs_id id, const mag_t radius);

/* Notes that a term has singularities of its own at z times the roots of unity of this order,
 * which is 0 if it is not known. */
void cs_site_record(cs_site *site, cs_id id, cs_size order);

/* Returns true if the germ has a finite value. Otherwise it stops the attempt, with the outcome
 * that the germ's kind calls for. */
bool cs_site_needs_value(cs_site *site, const cs_germ *g);

/* Checks a germ 1 - A before a term divides by it or takes its logarithm. On the positive axis, a
 * negative value means that the site is beyond the radius. At a singular site the value may be zero
 * up to noise; then it is removed from the germ, and `vanishes` is set. */
bool cs_site_check_gap(bool *vanishes, cs_site *site, cs_germ *gap);

/* The germ of a term at a point inside its disc, to at least this order. It makes a family of its
 * own, for which `inside` is the field of that name. */
bool cs_regular_germ(cs_germ *result, cs_model *model, cs_id id, const acb_t z, slong bits,
                     double order, bool inside);

#endif
