/* Computing the weights of a recipe, and keeping them for later draws.
 *
 * The terms of all the pieces become one standard form, whose coefficients are found in the
 * cheapest way that is accurate enough: in doubles, by rounding exact counts, or in balls. */
#include "object/draw/weights.h"

#include "count/bounds/bound.h"
#include "count/floating/weighted.h"

enum { MIN_HORIZON = 16, MIN_LEVEL = 6, HORIZON_BITS = 4, MIN_COUNTS = 64 };

/* Exact counts of up to BITS_FOR_BALLS bits cost less than balls. In a long program, those of up to
 * BITS_FOR_FLOATS bits also cost less than doubles. */
enum { BITS_FOR_BALLS = 4000, BITS_FOR_FLOATS = 400, LONG_PROGRAM = 64 };

static void find_rows(cs_row *rows, const cs_weights *w, const cs_floats *floats, size_t length)
{
    cs_row *by_step = CS_NEW(cs_row, floats->steps);
    for (size_t id = 0; id < floats->steps; id++) {
        cs_row *row = &by_step[id];
        *row = (cs_row){floats->rows[id], 0, length - 1};
        while (row->at && row->first < length && row->at[row->first].m == 0)
            row->first++;
        while (row->at && row->last > 0 && row->at[row->last].m == 0)
            row->last--;
    }
    for (size_t i = 0; i < w->recipe.pieces.count; i++)
        rows[i] = by_step[w->program.outputs.at[i]];
    cs_free(by_step);
}

static void gather_rows(cs_weights *w)
{
    size_t pieces = w->recipe.pieces.count;
    w->first_rows = CS_NEW(cs_row, w->sites * pieces);
    for (size_t site = 1; site <= w->sites; site++)
        find_rows(w->first_rows + (site - 1) * pieces, w,
                  w->weighted ? &w->weighted[site] : &w->floats,
                  cs_site_length(w->recipe.horizon + 1, site));
    cs_weights_move(w, 1);
}

/* Computes the coefficients of each piece when every mark has the given weight. A set or a cycle
 * draws its elements of size 0 uniformly, so it is refused if those elements hold marks. */
static bool weigh(cs_weights *w, arb_srcptr logs)
{
    const cs_recipe *r = &w->recipe;
    const cs_system *system = r->system;
    for (const cs_node *node = system->nodes; node < system->nodes + system->count; node++) {
        if (!cs_has_symmetries(node))
            continue;
        const cs_term *element = cs_formula_term(&r->formula, r->terms[node->arguments[0].id]);
        if (element->varies || (node->construction->symmetry->sign < 0 && !system->labelled &&
                                !fmpz_is_zero(&element->constant)))
            return cs_fail(
                system->context, CS_UNKNOWN,
                "cannot draw with weights from a %s that has objects of size 0 among its elements",
                node->construction->names[0]);
        w->sites = system->labelled ? 1 : r->horizon;
    }
    if (!cs_afford(system->context, (double)w->sites * (double)r->pieces.count * 4 * sizeof(cs_row),
                   "the weighted tables for that size"))
        return false;
    w->weighted = CS_NEW(cs_floats, w->sites + 1);
    return cs_floats_weigh(w->weighted, w->sites, &w->program, r->horizon + 1, logs);
}

static double bits_of_counts(const cs_recipe *r, const cs_id *terms)
{
    cs_bound bound;
    if (cs_bound_init(&bound, &r->formula, terms, r->pieces.count, r->horizon))
        return cs_bound_bits(&bound, r->horizon);
    if (r->system->context->status == CS_TOO_LARGE)
        cs_begin(r->system->context);
    return INFINITY;
}

static bool round_counts(cs_weights *w, const cs_id *terms)
{
    size_t steps = cs_program_length(&w->program);
    cs_id *row_of = cs_allocate_ids(steps);
    cs_ids roots = {0};
    for (size_t i = 0; i < w->recipe.pieces.count; i++) {
        if (row_of[w->program.outputs.at[i]] == CS_NONE) {
            row_of[w->program.outputs.at[i]] = (cs_id)roots.count;
            CS_PUSH(roots, terms[i]);
        }
    }
    cs_table table;
    cs_request request = {.formula = &w->recipe.formula,
                          .roots = roots.at,
                          .root_count = roots.count,
                          .sizes = {0, w->recipe.horizon}};
    const fmpz **counts = CS_NEW(const fmpz *, steps);
    bool done = cs_table_compute(&table, &request);
    for (size_t id = 0; done && id < steps; id++)
        counts[id] = row_of[id] == CS_NONE ? NULL : table.rows[row_of[id]];
    done = done && cs_floats_round(&w->floats, &w->program, counts, w->recipe.horizon + 1);
    cs_table_clear(&table);
    cs_free(counts);
    cs_free(roots.at);
    cs_free(row_of);
    return done;
}

/* The method must not depend on the machine, or one seed could give different objects. */
static bool find_floats(cs_weights *w, const cs_id *terms)
{
    cs_context *context = w->recipe.system->context;
    size_t length = w->recipe.horizon + 1;
    double bits = bits_of_counts(&w->recipe, terms);
    bool plain =
        !w->certified && (bits > BITS_FOR_FLOATS || w->program.form.operand_count < LONG_PROGRAM);
    if (plain && cs_floats_estimate(&w->floats, &w->program, length, NULL))
        return true;
    return cs_ok(context) &&
           (bits <= BITS_FOR_BALLS ? round_counts(w, terms)
                                   : cs_floats_enclose(&w->floats, &w->program, length));
}

static void weights_free(cs_weights *w)
{
    if (!w)
        return;
    for (size_t site = 1; w->weighted && site <= w->sites; site++)
        cs_floats_clear(&w->weighted[site]);
    cs_free(w->weighted);
    cs_free(w->first_rows);
    cs_free(w->count_rows);
    cs_table_clear(&w->counts);
    cs_enclosures_clear(&w->balls);
    cs_floats_clear(&w->floats);
    cs_program_clear(&w->program);
    cs_recipe_clear(&w->recipe);
    cs_free(w);
}

static cs_weights *weights_new(const cs_shelf *shelf, cs_size horizon, bool certified)
{
    const cs_system *system = shelf->system;
    cs_weights *w = CS_NEW(cs_weights, 1);
    w->certified = certified;
    w->sites = 1;
    if (cs_afford(system->context, 100 * (double)horizon, "drawing at that size") &&
        cs_recipe_init(&w->recipe, system, shelf->roots, horizon)) {
        cs_id *roots = cs_allocate_ids(w->recipe.pieces.count);
        for (size_t i = 0; i < w->recipe.pieces.count; i++)
            roots[i] = w->recipe.pieces.at[i].term;
        if (cs_program_init(&w->program, &w->recipe.formula, roots, w->recipe.pieces.count,
                            CS_STYLE_POSITIVE, horizon) &&
            (system->mark_count > 0 ? weigh(w, shelf->logs) : find_floats(w, roots)))
            gather_rows(w);
        cs_free(roots);
    }
    if (w->rows)
        return w;
    weights_free(w);
    return NULL;
}

bool cs_weights_refine(cs_weights *w, cs_size size, slong accuracy)
{
    return (size < w->balls.length && accuracy <= w->balls.accuracy) ||
           cs_enclose(&w->balls, &w->program, size + 1, accuracy);
}

bool cs_weights_count(cs_weights *w, cs_size size)
{
    if (size < w->counts.to)
        return true;
    const cs_recipe *r = &w->recipe;
    size = CS_MIN(CS_MAX(CS_MAX(size, 2 * w->counts.to), MIN_COUNTS), r->horizon);
    cs_table_clear(&w->counts);
    cs_free(w->count_rows);
    w->count_rows = cs_allocate_ids(r->pieces.count);
    cs_ids roots = {0};
    for (const cs_piece *piece = r->pieces.at; piece < r->pieces.at + r->pieces.count; piece++) {
        bool wanted = piece->kind == CS_PIECE_SET && piece->group->sign < 0;
        for (size_t i = 0; wanted && i < piece->count; i++) {
            w->count_rows[piece->operands[i].id] = (cs_id)roots.count;
            CS_PUSH(roots, r->pieces.at[piece->operands[i].id].term);
        }
    }
    cs_request request = {
        .formula = &r->formula, .roots = roots.at, .root_count = roots.count, .sizes = {0, size}};
    bool done = cs_table_compute(&w->counts, &request);
    cs_free(roots.at);
    return done;
}

/* Rounds a size up to its first few bits, so that nearby sizes share their weights. If the size is
 * too small to reach some bound on a cardinality, the rounded size stays too small as well.
 * Otherwise the recipe would have to spell that bound out, with many more pieces. */
static cs_size horizon_of(const cs_system *system, cs_size size)
{
    if (size <= MIN_HORIZON || size >= CS_HUGE)
        return CS_MAX(size, MIN_HORIZON);
    unsigned shift = (unsigned)FLINT_BIT_COUNT(size) - HORIZON_BITS;
    cs_size horizon = (((size - 1) >> shift) + 1) << shift;
    for (const cs_node *node = system->nodes; node < system->nodes + system->count; node++) {
        cs_size beyond = node->construction->symmetry
                             ? cs_size_mul(cs_card_boundary(node->card) + 1,
                                           cs_argument_sizes(system, node, 0)->least)
                             : 0;
        horizon = beyond > size ? CS_MIN(horizon, beyond - 1) : horizon;
    }
    return horizon;
}

cs_weights *cs_shelf_fit(cs_shelf *shelf, cs_size size, bool certified)
{
    cs_weights *w = shelf->last;
    cs_size horizon =
        w && size == shelf->size ? w->recipe.horizon : horizon_of(shelf->system, size);
    shelf->size = size;
    if (!w || w->recipe.horizon != horizon || w->certified != certified) {
        weights_free(w);
        shelf->last = weights_new(shelf, horizon, certified);
    }
    return shelf->last;
}

cs_weights *cs_shelf_level(cs_shelf *shelf, cs_size size)
{
    size_t level = MIN_LEVEL;
    while (((cs_size)1 << level) < CS_MIN(size, CS_HUGE))
        level++;
    cs_weights **w = &shelf->levels[level];
    if (!*w)
        *w = weights_new(shelf, (cs_size)1 << level, false);
    return *w;
}

void cs_shelf_clear(cs_shelf *shelf)
{
    weights_free(shelf->last);
    for (size_t level = 0; level < FLINT_BITS; level++)
        weights_free(shelf->levels[level]);
    *shelf = (cs_shelf){.system = shelf->system, .logs = shelf->logs};
}
