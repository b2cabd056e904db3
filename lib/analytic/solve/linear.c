/* Sparse Gaussian elimination, planned once and run many times.
 *
 * The pivots are on the diagonal, which is stable for a J that contracts. Their order is free,
 * then, and follows Markowitz's rule: those that update the fewest entries come first. */
#include "analytic/solve/linear.h"

#include "analytic/solve/krylov.h"
#include "support/index.h"

enum { FREE_UPDATES = 60000, UPDATES_PER_ENTRY = 12 };

typedef struct {
    cs_ids in, out; /* the other slots of its column and its row, eliminated or not */
    size_t ins, outs;
    bool gone;
} vertex;

typedef struct {
    cs_pattern *pattern;
    vertex *vertices;
    cs_index index;
    size_t updates;
} planner;

/* The slot of a place, which is made if the place had none. */
static cs_id slot_of(planner *p, cs_id row, cs_id column)
{
    if (row == column)
        return row;
    cs_pattern *pattern = p->pattern;
    uint64_t hash = cs_hash(cs_hash(0, row), column);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id slot; (slot = cs_index_next(&p->index, &probe)) < pattern->places.count;)
        if (pattern->places.at[slot].row == row && pattern->places.at[slot].column == column)
            return slot;
    cs_id slot = (cs_id)pattern->places.count;
    cs_index_add(&p->index, hash, slot);
    CS_PUSH(pattern->places, (cs_entry){row, column});
    CS_PUSH(p->vertices[row].out, slot);
    CS_PUSH(p->vertices[column].in, slot);
    p->vertices[row].outs++;
    p->vertices[column].ins++;
    return slot;
}

/* Appends to the plan those of the slots whose row and column are not yet eliminated. */
static void add_live(planner *p, const cs_ids *slots)
{
    for (size_t i = 0; i < slots->count; i++) {
        cs_entry place = p->pattern->places.at[slots->at[i]];
        if (p->vertices[place.row].gone || p->vertices[place.column].gone)
            continue;
        CS_PUSH(p->pattern->plan, slots->at[i]);
        p->vertices[place.row].outs--;
        p->vertices[place.column].ins--;
    }
}

static void eliminate(planner *p, cs_id pivot)
{
    cs_ids *plan = &p->pattern->plan;
    vertex *v = &p->vertices[pivot];
    size_t start = plan->count, rows = v->ins, columns = v->outs;
    CS_PUSH(*plan, pivot);
    CS_PUSH(*plan, (cs_id)rows);
    CS_PUSH(*plan, (cs_id)columns);
    add_live(p, &v->in);
    add_live(p, &v->out);
    v->gone = true;
    for (size_t i = 0; i < rows; i++) {
        for (size_t j = 0; j < columns; j++) {
            const cs_entry *places = p->pattern->places.at;
            cs_id slot = slot_of(p, places[plan->at[start + 3 + i]].row,
                                 places[plan->at[start + 3 + rows + j]].column);
            CS_PUSH(*plan, slot);
        }
    }
    cs_id length = (cs_id)(plan->count + 1 - start);
    CS_PUSH(*plan, length);
    p->updates += rows * columns;
}

/* Each pass takes the pivots that cost at most `most` updates, and that limit rises when a pass
 * finds few. The plan is given up once it exceeds a budget in proportion to the entries. */
void cs_pattern_plan(cs_pattern *pattern)
{
    size_t size = pattern->size, left = size;
    planner p = {.pattern = pattern, .vertices = CS_NEW(vertex, size)};
    cs_id *waiting = cs_allocate_ids(size);
    for (cs_id i = 0; i < size; i++) {
        CS_PUSH(pattern->places, (cs_entry){i, i});
        waiting[i] = i;
    }
    for (size_t e = 0; e < pattern->entries.count; e++) {
        cs_id slot = slot_of(&p, pattern->entries.at[e].row, pattern->entries.at[e].column);
        CS_PUSH(pattern->slots, slot);
    }
    size_t budget = FREE_UPDATES + UPDATES_PER_ENTRY * pattern->entries.count;
    for (size_t most = 1; left > 0 && p.updates <= budget;) {
        size_t kept = 0;
        for (size_t i = 0; i < left; i++) {
            const vertex *v = &p.vertices[waiting[i]];
            if (v->ins * v->outs <= most && p.updates <= budget)
                eliminate(&p, waiting[i]);
            else
                waiting[kept++] = waiting[i];
        }
        most += left - kept <= left / 16 ? 1 + most / 2 : 0;
        left = kept;
    }
    pattern->eliminates = left == 0;
    for (size_t i = 0; i < size; i++) {
        cs_free(p.vertices[i].in.at);
        cs_free(p.vertices[i].out.at);
    }
    cs_free(p.vertices);
    cs_free(waiting);
    cs_index_clear(&p.index);
}

void cs_pattern_clear(cs_pattern *pattern)
{
    cs_free(pattern->entries.at);
    cs_free(pattern->slots.at);
    cs_free(pattern->places.at);
    cs_free(pattern->plan.at);
    *pattern = (cs_pattern){0};
}

void cs_linear_init(cs_linear *system, const cs_pattern *pattern, const cs_accuracy *accuracy)
{
    *system = (cs_linear){pattern, *accuracy, NULL, NULL, CS_NONE};
    system->weights = _acb_vec_init((slong)pattern->entries.count);
    if (pattern->eliminates)
        system->factors = _acb_vec_init((slong)pattern->places.count);
}

void cs_linear_clear(cs_linear *system)
{
    _acb_vec_clear(system->weights, (slong)system->pattern->entries.count);
    if (system->factors)
        _acb_vec_clear(system->factors, (slong)system->pattern->places.count);
}

/* One pivot's record in the plan. */
typedef struct {
    cs_id pivot;
    size_t rows, columns, length;
    const cs_id *column, *row, *updates;
} pivoting;

static pivoting pivoting_at(const cs_id *at)
{
    size_t r = at[1], c = at[2];
    return (pivoting){at[0], r, c, 4 + r + c + r * c, at + 3, at + 3 + r, at + 3 + r + c};
}

/* Leaves 1 / (1 - J[p, p]) on the diagonal, and the multipliers in each pivot's column. A J with no
 * negative entry contracts if and only if all these pivots are positive. */
bool cs_linear_factor(cs_linear *system, bool positive)
{
    const cs_pattern *pattern = system->pattern;
    if (!pattern->eliminates)
        return !positive || cs_krylov_contracts(system);
    acb_ptr a = system->factors;
    slong bits = system->accuracy.bits;
    _acb_vec_zero(a, (slong)pattern->places.count);
    for (size_t e = 0; e < pattern->entries.count; e++)
        if (pattern->entries.at[e].row != system->skipped)
            acb_add(a + pattern->slots.at[e], a + pattern->slots.at[e], system->weights + e, bits);
    for (size_t at = 0; at < pattern->plan.count;) {
        pivoting s = pivoting_at(pattern->plan.at + at);
        at += s.length;
        acb_ptr pivot = a + s.pivot;
        acb_sub_ui(pivot, pivot, 1, bits);
        acb_neg(pivot, pivot);
        if (positive ? !arb_is_positive(acb_realref(pivot)) : acb_contains_zero(pivot))
            return false;
        acb_inv(pivot, pivot, bits);
        for (size_t i = 0; i < s.rows; i++) {
            acb_mul(a + s.column[i], a + s.column[i], pivot, bits);
            for (size_t j = 0; j < s.columns; j++)
                acb_addmul(a + s.updates[i * s.columns + j], a + s.column[i], a + s.row[j], bits);
        }
    }
    return true;
}

bool cs_linear_solve(acb_ptr b, const cs_linear *system, bool rough)
{
    const cs_pattern *pattern = system->pattern;
    if (!pattern->eliminates)
        return cs_krylov_solve(b, system, rough);
    acb_srcptr a = system->factors;
    slong bits = system->accuracy.bits;
    size_t at = 0;
    while (at < pattern->plan.count) {
        pivoting s = pivoting_at(pattern->plan.at + at);
        at += s.length;
        for (size_t i = 0; i < s.rows; i++)
            acb_addmul(b + pattern->places.at[s.column[i]].row, a + s.column[i], b + s.pivot, bits);
    }
    while (at > 0) {
        at -= pattern->plan.at[at - 1];
        pivoting s = pivoting_at(pattern->plan.at + at);
        for (size_t j = 0; j < s.columns; j++)
            acb_addmul(b + s.pivot, a + s.row[j], b + pattern->places.at[s.row[j]].column, bits);
        acb_mul(b + s.pivot, b + s.pivot, a + s.pivot, bits);
    }
    return true;
}
