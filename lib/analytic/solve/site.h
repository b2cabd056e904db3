/* Germs of a formula's terms at a point x and, for the Polya operators, at x^2, x^3, ...
 *
 * Those sites are a family. Each computes a term when it is first asked for. Sites near enough to 0
 * are not made: a proved bound stands for them. */
#ifndef CS_ANALYTIC_SOLVE_SITE_H
#define CS_ANALYTIC_SOLVE_SITE_H

#include "analytic/germ/calculus.h"
#include "analytic/solve/model.h"

typedef enum {
    CS_REGULAR,  /* inside the disc of convergence, or the outcome is CS_BEYOND */
    CS_SINGULAR, /* perhaps on its edge: what is equal up to noise is taken as equal */
    CS_AT_INFINITY
} cs_mode;

typedef struct cs_site cs_site;

typedef struct cs_family {
    cs_model *model;
    cs_accuracy accuracy;
    cs_mode mode;
    acb_struct base;
    arb_struct modulus;
    ulong turns,
        divisions; /* the base's angle as a part of a full turn; parts is 0 if it is not one */

    bool rough;           /* only values matter, and whether they are finite */
    bool warm;            /* Newton's iteration starts where the last warm family's ended */
    bool inside;          /* the base is known to be below the radius */
    acb_srcptr integrals; /* if not NULL, the values of the Boxes, by term */
    ulong power;          /* of the weights, at the base */
    size_t depth;         /* of compositions that led here */
    double floor;         /* log2 of the modulus below which a bound will do; 0 until needed */

    CS_ARRAY(cs_site *) sites;  /* by power of the base */
    struct cs_family *unturned; /* the same with no angle, which symmetric terms are copied from */
    bool owns_unturned;

    cs_id culprit;            /* the part that failed at the base */
    CS_ARRAY(cs_size) orders; /* singularities lie at the base times roots of unity of these */
    size_t singular_count;    /* how many parts are singular in their own right */
} cs_family;

struct cs_site {
    cs_family *family;
    cs_model *model;
    cs_structure *structure; /* the model's */
    cs_attempt *attempt;     /* the model's */
    ulong index, turns, divisions;
    acb_struct z;
    bool real, singular, on_circle; /* z > 0; its mode is CS_SINGULAR; and |z| = 1 */
    bool summed;                    /* its germs come from counts: see head.h */
    cs_germ *germs;
    cs_germ *tails;  /* two for each term; see collection.c */
    bool *done;      /* by part */
    bool *irregular; /* by part: it is singular here, or depends on one that is */
};

void cs_family_init(cs_family *family, cs_model *model, const acb_t base, cs_mode mode, slong bits,
                    double order);
void cs_family_init_real(cs_family *family, cs_model *model, const arb_t base, cs_mode mode,
                         slong bits, double order);

/* Turns a family with a positive base, before it has a site. */
void cs_family_turn(cs_family *family, ulong turns, ulong divisions);
void cs_family_clear(cs_family *family);

#define CS_FAMILY(name) cs_family name CS_SCOPED(cs_family_clear) = {0}

/* These return NULL or false on failure. */
cs_site *cs_family_site(cs_family *family, ulong index);
const cs_germ *cs_family_germ(cs_family *family, cs_id id);
bool cs_site_solve(cs_site *site, cs_id id);
bool cs_site_solve_operands(cs_site *site, const cs_component *component);

/* How many powers of the site's point are above the floor, itself included. */
bool cs_site_reach(ulong *result, cs_site *site);

/* The germ of A(z^power). */
bool cs_site_dilated(cs_germ *result, cs_site *site, cs_id id, ulong power);

/* A term in a small disc about 0: its constant, with the rest as the radius. */
bool cs_site_near_zero(cs_germ *result, cs_site *site, cs_id id, const mag_t radius);

/* Notes that a term has singularities of its own at z times the roots of unity of this order,
 * which is 0 if it is not known. */
void cs_site_record(cs_site *site, cs_id id, cs_size order);

/* Fails, in the way that suits it, unless the germ has a value. */
bool cs_site_needs_value(cs_site *site, const cs_germ *g);

/* Checks a germ 1 - A that a term divides by: on the real axis it must not be negative. If it
 * vanishes, which it may only at a singular site, it loses its constant term. */
bool cs_site_check_gap(bool *vanishes, cs_site *site, cs_germ *gap);

/* The germ of a term at a regular point, up to `order` or more. `inside` is as in a family. */
bool cs_regular_germ(cs_germ *result, cs_model *model, cs_id id, const acb_t z, slong bits,
                     double order, bool inside);

#endif
