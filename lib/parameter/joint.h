/* Counts by size and by the values of the marks, for some terms of a marked formula. Distributions,
 * conditions and their ranks all come from these. */
#ifndef CS_PARAMETER_JOINT_H
#define CS_PARAMETER_JOINT_H

#include "spec/system.h"
#include "standard/program.h"

/* For each root, the counts other than 0 come in increasing order of size and values. */
typedef void cs_value_sink(void *data, size_t root, cs_size size, const ulong *values,
                           const fmpz_t count);

typedef struct {
    const cs_formula *formula;
    const cs_id *roots;
    size_t root_count, marks;
    cs_interval sizes;
    const ulong *caps; /* the largest values that are wanted; NULL for all */
    cs_value_sink *sink;
    void *data;
} cs_joint;

/* Sends the counts to the sink, using the faster of the two evaluators below. */
bool cs_joint_run(const cs_joint *joint);

/* The same for the root of a marked system, which gives the first four fields. */
bool cs_joint_of_root(cs_joint joint, const cs_system *system);

/* The recurrences of the standard form, on sparse polynomials in the marks. */
bool cs_joint_polynomials(const cs_joint *joint, const cs_program *program);

/* For one mark: the same at roots of unity modulo primes. It is far faster unless the polynomials
 * have few terms. In that case it does nothing and returns false, with no failure. */
bool cs_joint_interpolate(const cs_joint *joint, const cs_program *program);

#endif
