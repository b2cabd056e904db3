/* The loop that the evaluators in balls and in floats share. It decides when each coefficient is
 * finished, each block multiplied and each diagonal spread. The evaluator does the arithmetic. */
#include "count/floating/sweep.h"

enum { POLL_WORK = 1 << 12, SEGMENT = 1 << 13 };

static const cs_interval no_pairs = {1, 0};

cs_interval cs_sweep_pairs(const cs_sweep *sweep, cs_id a, cs_id b, size_t n)
{
    const cs_support *x = &sweep->supports[a], *y = &sweep->supports[b];
    if (x->last == 0 || y->last == 0 || x->first + y->first > n)
        return no_pairs;
    if (x->period != 1 && y->period != 1) {
        size_t period = cs_size_gcd(x->period, y->period);
        if (period > 1 && (n - x->first - y->first) % period != 0)
            return no_pairs;
    }
    return (cs_interval){CS_MAX(x->first, n - CS_MIN(y->last, n)), CS_MIN(x->last, n - y->first)};
}

void cs_sweep_strip(cs_interval ranges[2], const cs_sweep *sweep, cs_id a, cs_id b, size_t n)
{
    cs_interval all = cs_sweep_pairs(sweep, a, b, n);
    size_t far = n >= 2 * sweep->strip ? n + 1 - sweep->strip : sweep->strip;
    ranges[0] = (cs_interval){all.low, CS_MIN(all.high, sweep->strip - 1)};
    ranges[1] = (cs_interval){CS_MAX(all.low, far), all.high};
}

static void note(cs_support *support, size_t n)
{
    if (support->last == 0)
        support->first = n;
    else if (support->period != 1)
        support->period = cs_size_gcd(support->period, n - support->last);
    support->last = n;
}

static slong weight_of(cs_sweep *sweep, const cs_step *step, size_t k)
{
    if (step->weight != CS_WEIGHT_TOTIENT)
        return cs_diagonal_weight(step->weight, k);
    if (!sweep->totients)
        sweep->totients = CS_NEW(uint32_t, sweep->length);
    if (sweep->totients[k] == 0)
        sweep->totients[k] = (uint32_t)cs_diagonal_weight(step->weight, k);
    return sweep->totients[k];
}

/* The terms that fall on degrees from `low` to `high`, which are few enough to stay in the cache.
 * In a term k n, one of the two is at most the square root. */
static void spread(cs_sweep *sweep, cs_id id, const cs_step *step, size_t low, size_t high)
{
    const cs_support *a = &sweep->supports[step->operands[0]];
    size_t root = n_sqrt(high);
    cs_size k = cs_card_next(step->card, 2);
    for (; k <= root; k = cs_card_next(step->card, k + 1)) {
        slong weight = weight_of(sweep, step, k);
        for (size_t n = CS_MAX((low + k - 1) / k, a->first); n <= a->last && k * n <= high; n++)
            sweep->spread(sweep, id, n, k * n, weight);
    }
    for (size_t n = CS_MAX(a->first, 1); n <= a->last && k <= high / n; n++)
        for (cs_size j = cs_card_next(step->card, CS_MAX(k, (low + n - 1) / n)); j <= high / n;
             j = cs_card_next(step->card, j + 1))
            sweep->spread(sweep, id, n, j * n, weight_of(sweep, step, j));
}

/* Over the last half side or so, of the first series that has two coefficients to compare. */
static double growth_of(const cs_sweep *sweep, const cs_block *block)
{
    const cs_id ids[] = {block->target, block->b, block->a};
    for (const cs_id *id = ids; id < ids + CS_LENGTH(ids); id++) {
        const cs_support *support = &sweep->supports[*id];
        if (support->last <= support->first)
            continue;
        size_t from = support->last - CS_MIN(block->side / 2, support->last - support->first);
        while (sweep->estimate(sweep, *id, from).m == 0)
            from--;
        cs_float x = sweep->estimate(sweep, *id, from),
                 y = sweep->estimate(sweep, *id, support->last);
        return ((double)(y.e - x.e) + log2(fabs(y.m / x.m))) / (double)(support->last - from);
    }
    return 0;
}

static void multiply(cs_sweep *sweep, cs_block block)
{
    const cs_support *a = &sweep->supports[block.a], *b = &sweep->supports[block.b];
    block.length = CS_MIN(2 * block.side - 1, sweep->length - block.i - block.j);
    if (a->last >= block.i && a->first < block.i + block.side && b->last >= block.j &&
        b->first < block.j + block.side && cs_poll(sweep->program->form.context)) {
        block.growth = growth_of(sweep, &block);
        sweep->multiply(sweep, &block);
    }
}

/* All the coefficients below `known` are settled. */
static void multiply_blocks(cs_sweep *sweep, cs_id id, cs_id a, cs_id b, size_t known)
{
    for (size_t side = sweep->strip; known % side == 0 && known >= 2 * side; side *= 2) {
        size_t far = known - side;
        unsigned copies = a == b && far != side ? 2 : 1;
        multiply(sweep, (cs_block){id, a, b, side, far, side, 0, copies, 0});
        if (a != b && far != side)
            multiply(sweep, (cs_block){id, a, b, far, side, side, 0, 1, 0});
    }
}

static void look_ahead(cs_sweep *sweep, size_t n)
{
    bool blocks = (n + 1) % sweep->strip == 0,
         segment = (n + 1) % SEGMENT == 0 || (n & (n + 1)) == 0;
    if (n + 1 == sweep->length || (!blocks && !segment))
        return;
    for (cs_id id = 0; id < cs_program_length(sweep->program); id++) {
        const cs_step *step = cs_form_step(&sweep->program->form, id);
        if (step->kind == CS_STEP_DIAGONAL && segment)
            spread(sweep, id, step, n + 1, CS_MIN(n + CS_MIN(n + 1, SEGMENT), sweep->length - 1));
        for (size_t i = 0; blocks && step->kind == CS_STEP_DOT && i < step->count; i += 2)
            multiply_blocks(sweep, id, step->operands[i], step->operands[i + 1], n + 1);
    }
}

bool cs_sweep_run(cs_sweep *sweep)
{
    cs_context *context = sweep->program->form.context;
    size_t steps = cs_program_length(sweep->program), work = 0;
    sweep->supports = CS_NEW(cs_support, steps);
    for (size_t n = 0; n < sweep->length && !sweep->abandoned && cs_ok(context); n++) {
        for (cs_id id = 0; id < steps; id++)
            if (sweep->settle(sweep, id, n) && n > 0)
                note(&sweep->supports[id], n);
        look_ahead(sweep, n);
        work += steps + sweep->program->form.operand_count;
        if (work >= POLL_WORK) {
            work = 0;
            cs_progress(context, "making tables", (double)n / (double)sweep->length);
        }
    }
    cs_free(sweep->supports);
    cs_free(sweep->totients);
    return !sweep->abandoned && cs_ok(context);
}
