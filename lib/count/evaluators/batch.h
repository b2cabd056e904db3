/* Running the relaxed or the Newton evaluator on one batch of primes. */
#ifndef CS_COUNT_EVALUATORS_BATCH_H
#define CS_COUNT_EVALUATORS_BATCH_H

#include "count/evaluators/newton.h"
#include "count/modular/primes.h"

/* The program's style decides: Newton's iteration for the closed one. Threads may share this. */
typedef struct {
    cs_plan plan;
    cs_newton *newton;
} cs_batch_job;

/* Clear the job even if this fails. */
bool cs_batch_job_init(cs_batch_job *job, const cs_program *program, size_t length);
void cs_batch_job_clear(cs_batch_job *job);

/* About the most memory that one thread will need. */
double cs_batch_bytes(const cs_program *program, size_t length);

/* Receives the counts of one output, for all sizes, as settled vectors. */
typedef void cs_batch_sink(void *data, const cs_ring *ring, size_t output, const double *counts);

bool cs_batch_run(const cs_batch_job *job, cs_ring *ring, cs_batch_sink *sink, void *data);

/* The primes cover so many bits more than a count's bound. A count that exceeds its bound, as
 * almost any error would make it, is then refused. */
enum { CS_SPARE_BITS = 48 };
bool cs_check_lifted(cs_context *context, const fmpz_t count, double bits, size_t size);

/* Runs each batch of the primes on some thread, in a ring that is set to them. */
typedef void cs_batch_work(void *data, cs_ring *ring, size_t batch);
void cs_run_batches(cs_context *context, const cs_prime_list *list, size_t batches, int threads,
                    cs_batch_work *work, void *data);

#endif
