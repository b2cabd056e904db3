/* Counting modulo a word with a single batch of primes. The lanes together hold each residue as one
 * integer, which is reduced again whenever a coefficient is finished. */
#include "count/evaluators/residues.h"

#include "count/evaluators/batch.h"
#include "count/modular/primes.h"

bool cs_residues_possible(const cs_program *program, size_t size, ulong modulus)
{
    const cs_form *form = &program->form;
    for (size_t i = 0; i < form->numbers.count; i++)
        if (n_gcd(modulus, fmpz_fdiv_ui(fmpq_denref(&form->numbers.at[i]), modulus)) != 1)
            return false;
    if (!cs_program_divides(program))
        return true;
    n_factor_t factors;
    n_factor_init(&factors);
    n_factor(&factors, modulus, 1);
    for (int i = 0; i < factors.num; i++)
        if (factors.p[i] <= size)
            return false;
    return true;
}

typedef struct {
    fmpz *counts;
    size_t from, to;
} window;

static void keep(void *data, const cs_ring *ring, size_t output, const double *counts)
{
    const window *w = data;
    for (size_t n = w->from; output == 0 && n < w->to; n++)
        fmpz_set_ui(w->counts + (n - w->from), cs_ring_word(ring, counts + n * ring->width));
}

bool cs_residues_run(fmpz *counts, const cs_program *program, size_t from, size_t to, ulong modulus)
{
    cs_context *context = program->form.context;
    cs_prime_list list;
    cs_prime_list_init(&list, to);
    cs_batch_job job;
    cs_ring ring;
    cs_ring_init(&ring, context, modulus);
    if (cs_batch_job_init(&job, program, to) && cs_prime_list_extend(&list, context, ring.width)) {
        cs_ring_set_primes(&ring, list.primes.at, list.order_log);
        cs_batch_run(&job, &ring, keep, &(window){counts, from, to});
    }
    cs_ring_clear(&ring);
    cs_batch_job_clear(&job);
    cs_prime_list_clear(&list);
    return cs_ok(context);
}
