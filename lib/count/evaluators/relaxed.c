/* Solving a recursive component one coefficient at a time, as the recursive evaluator does. Its
 * products are van der Hoeven's online ones, so the time is nearly linear and not quadratic. */
#include "count/evaluators/relaxed.h"

#include "count/modular/online.h"

enum { POLL_WORK = 1 << 14 };

/* The terms with k > 1 below 2n need only the coefficients below n, so they come by octaves. */
static void diagonal_step(cs_machine *machine, cs_id id, const cs_step *step, size_t n)
{
    if ((n & (n - 1)) == 0)
        cs_machine_dilate(machine, id, n, CS_MIN(2 * n, machine->length));
    if (step->card.at[0].low == 1)
        cs_ring_add_scaled(machine->ring, cs_machine_at(machine, id, n),
                           cs_machine_at(machine, step->operands[0], n), machine->ring->one.lane,
                           1);
}

static void advance(cs_machine *machine, cs_id id, cs_online *product, size_t n)
{
    const cs_step *step = cs_form_step(machine->form, id);
    if (product) {
        cs_online_step(product, n);
    } else if (step->kind == CS_STEP_DIAGONAL) {
        diagonal_step(machine, id, step, n);
    } else {
        cs_machine_evaluate(machine, id, n, n + 1);
        return;
    }
    cs_ring_settle(machine->ring, cs_machine_at(machine, id, n), 1);
}

void cs_relaxed_solve(cs_machine *machine, size_t component, const void *data)
{
    (void)data;
    cs_span span = cs_program_component(machine->plan->program, component);
    cs_online **products = CS_NEW(cs_online *, span.count);
    for (size_t i = 0; i < span.count; i++) {
        const cs_step *step = cs_form_step(machine->form, span.ids[i]);
        if (step->kind != CS_STEP_DOT)
            continue;
        cs_factor **factors = cs_machine_factors(machine, step, (cs_id)component);
        products[i] = cs_online_new(machine->ring, machine->values[span.ids[i]], machine->length,
                                    factors, step->count / 2);
        cs_free(factors);
    }
    size_t work = 0;
    for (size_t n = 1; n < machine->length && cs_ok(machine->ring->context); n++) {
        for (size_t i = 0; i < span.count; i++)
            advance(machine, span.ids[i], products[i], n);
        work += span.count;
        if (work >= POLL_WORK || n % 256 == 0) {
            work = 0;
            cs_ring_report(machine->ring, (double)n / (double)machine->length);
        }
    }
    for (size_t i = 0; i < span.count; i++)
        cs_online_free(products[i]);
    cs_free(products);
}
