/* Answering a request for counts. This file chooses the evaluator, checks that its work fits in
 * memory, and runs it. */
#include "count/evaluators/table.h"

#include <math.h>

#include "count/evaluators/batch.h"
#include "count/evaluators/choose.h"
#include "count/evaluators/multimodular.h"
#include "count/evaluators/residues.h"
#include "count/evaluators/wide.h"

/* Up to this size, working out the choice would cost more than a wrong one. */
enum { RECURSIVE_MAX_SIZE = 48 };

static const cs_size MAX_SIZE = INT32_MAX - 1;
static const char TASK[] = "counting to that size";

void cs_table_clear(cs_table *table)
{
    for (size_t i = 0; table->rows && i < table->row_count; i++)
        _fmpz_vec_clear(table->rows[i], (slong)(table->to - table->from));
    cs_free(table->rows);
    *table = (cs_table){0};
}

void cs_table_allocate(cs_table *table)
{
    table->rows = CS_NEW(fmpz *, table->row_count);
    for (size_t i = 0; i < table->row_count; i++)
        table->rows[i] = _fmpz_vec_init((slong)(table->to - table->from));
}

static bool covers(const cs_recursive *recursive, cs_size size)
{
    return recursive && cs_recursive_program(recursive)->form.valid >= size;
}

/* Takes over the program, unless the kept evaluator can go on. */
static void run_recursive(cs_table *table, const cs_request *request, cs_program *program)
{
    cs_recursive *own = NULL, **recursive = request->kept ? request->kept : &own;
    if (!covers(*recursive, request->sizes.high)) {
        cs_recursive_free(*recursive);
        *recursive = cs_recursive_new(program);
    }
    if (cs_recursive_extend(*recursive, table->to)) {
        cs_table_allocate(table);
        for (size_t i = 0; i < table->row_count; i++)
            _fmpz_vec_set(table->rows[i], cs_recursive_counts(*recursive, i) + table->from,
                          (slong)(table->to - table->from));
    }
    cs_recursive_free(own);
}

static bool find_bound(cs_bound *bound, const cs_request *request)
{
    if (request->bound)
        *bound = *request->bound;
    return request->bound || cs_bound_init(bound, request->formula, request->roots,
                                           request->root_count, request->sizes.high);
}

static bool has_word_residues(const cs_request *request, const cs_program *program)
{
    return request->modulus && fmpz_abs_fits_ui(request->modulus) &&
           cs_residues_possible(program, request->sizes.high, fmpz_get_ui(request->modulus));
}

static bool has_wide_residues(const cs_request *request, const cs_program *program)
{
    return request->modulus && !fmpz_abs_fits_ui(request->modulus) &&
           (request->method == CS_METHOD_AUTO || request->method == CS_METHOD_RELAXED) &&
           cs_wide_possible(program, request->sizes.high, request->modulus);
}

/* The whole counts are formed by much faster code, so wide residues gain only on long counts. */
static bool prefers_wide_residues(const cs_request *request, const cs_program *program,
                                  const cs_bound *bound)
{
    size_t to = request->sizes.high + 1;
    double bits = cs_bound_bits(bound, request->sizes.high);
    if (!request->modulus || bits <= (double)fmpz_bits(request->modulus) ||
        !has_wide_residues(request, program))
        return false;
    if (isinf(bits) || request->method == CS_METHOD_RELAXED)
        return true;
    cs_cost whole = cs_cost_multimodular(program, bound, request->sizes.low, to);
    cs_cost wide = cs_wide_cost(program, to, request->modulus);
    double limit = (double)request->formula->context->memory_limit;
    if (fmax(whole.bytes, wide.bytes) > limit)
        return wide.bytes < whole.bytes;
    return wide.nanoseconds <
           fmin(whole.nanoseconds, cs_cost_recursive(program, bound, to).nanoseconds);
}

/* The reason why the whole counts must be formed although there is a modulus. It is NULL if there
 * is no modulus, or if wide residues were possible. */
static const char *reason_for_whole_counts(const cs_request *request, const cs_program *program)
{
    if (!request->modulus || has_wide_residues(request, program))
        return NULL;
    if (request->method == CS_METHOD_RECURSIVE)
        return "this method forms the whole counts before it reduces them";
    if (request->method == CS_METHOD_NEWTON && !fmpz_abs_fits_ui(request->modulus))
        return "with a modulus of 2^64 or more, this method forms the whole counts";
    return "combspec forms the whole counts here, because it has to divide by a number that shares "
           "a factor with the modulus";
}

static void run_integers(cs_table *table, const cs_request *request, cs_program *program,
                         const cs_bound *bound)
{
    cs_context *context = request->formula->context;
    if (isinf(cs_bound_bits(bound, request->sizes.high))) {
        cs_fail(context, CS_TOO_LARGE, "the counts grow too fast to be bounded");
        return;
    }
    cs_method method = request->method;
    if (method == CS_METHOD_AUTO)
        method = cs_count_choose(program, bound, table->from, table->to);
    if (method == CS_METHOD_RECURSIVE) {
        if (cs_afford(context, cs_cost_recursive(program, bound, table->to).bytes, TASK))
            run_recursive(table, request, program);
    } else if (cs_afford(context,
                         cs_cost_multimodular(program, bound, table->from, table->to).bytes,
                         TASK)) {
        cs_table_allocate(table);
        cs_multimodular_run(table->rows, program, bound, table->from, table->to);
    }
}

/* For a request that the kernels cannot answer modulo a word. */
static void run_bounded(cs_table *table, const cs_request *request, cs_program *program)
{
    cs_context *context = request->formula->context;
    cs_bound bound;
    if (!find_bound(&bound, request))
        return;
    if (!prefers_wide_residues(request, program, &bound)) {
        const char *reason = reason_for_whole_counts(request, program);
        run_integers(table, request, program, &bound);
        if (reason && context->status == CS_TOO_LARGE)
            cs_note(context, "%s", reason);
    } else if (cs_afford(context, cs_wide_cost(program, table->to, request->modulus).bytes, TASK)) {
        cs_table_allocate(table);
        cs_wide_run(table->rows[0], program, table->from, table->to, request->modulus);
    }
}

static void run(cs_table *table, const cs_request *request, cs_program *program)
{
    cs_size size = request->sizes.high;
    bool online = request->method != CS_METHOD_NEWTON;
    bool small = size <= RECURSIVE_MAX_SIZE && online && request->method != CS_METHOD_RELAXED;
    if (!(small && request->kept && covers(*request->kept, size)) &&
        !cs_program_init(program, request->formula, request->roots, request->root_count,
                         online ? CS_STYLE_ONLINE : CS_STYLE_CLOSED, size))
        return;
    if (small) {
        run_recursive(table, request, program);
    } else if (request->method == CS_METHOD_RECURSIVE || !has_word_residues(request, program)) {
        run_bounded(table, request, program);
    } else if (cs_afford(request->formula->context, cs_batch_bytes(program, table->to), TASK)) {
        cs_table_allocate(table);
        cs_residues_run(table->rows[0], program, table->from, table->to,
                        fmpz_get_ui(request->modulus));
    }
}

bool cs_table_compute(cs_table *table, const cs_request *request)
{
    cs_context *context = request->formula->context;
    cs_size size = request->sizes.high;
    *table = (cs_table){0};
    if (!cs_afford(context, 32 * (double)size, TASK))
        return false;
    if (size > MAX_SIZE)
        return cs_fail(context, CS_TOO_LARGE, "sizes go up to %" PRIu64, MAX_SIZE);
    *table = (cs_table){request->sizes.low, size + 1, request->root_count, NULL};
    cs_program program = {0};
    run(table, request, &program);
    cs_program_clear(&program);
    if (!cs_ok(context))
        cs_table_clear(table);
    for (size_t n = 0; request->modulus && n < table->to - table->from; n++)
        fmpz_mod(table->rows[0] + n, table->rows[0] + n, request->modulus);
    return cs_ok(context);
}

double cs_table_cost(const cs_request *request)
{
    cs_size size = request->sizes.high;
    cs_program program = {0};
    cs_bound bound;
    double cost = INFINITY;
    if (size <= MAX_SIZE && cs_program_init(&program, request->formula, request->roots,
                                            request->root_count, CS_STYLE_ONLINE, size)) {
        if (has_word_residues(request, &program))
            cost = cs_cost_batch(&program, size + 1);
        else if (find_bound(&bound, request))
            cost = fmin(
                cs_cost_recursive(&program, &bound, size + 1).nanoseconds,
                cs_cost_multimodular(&program, &bound, request->sizes.low, size + 1).nanoseconds);
        if (has_wide_residues(request, &program))
            cost = fmin(cost, cs_wide_cost(&program, size + 1, request->modulus).nanoseconds);
    }
    cs_program_clear(&program);
    if (request->formula->context->status == CS_TOO_LARGE)
        cs_begin(request->formula->context);
    return cost;
}
