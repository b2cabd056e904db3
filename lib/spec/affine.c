/* Finding the affine relations. An object is a point whose coordinates are its size and its
 * parameters. Each node gets one such point, from one way to make an object. Any other object
 * differs from that one by local changes: another branch of a union, or more elements in a
 * collection. The directions of those changes span the space in which all objects lie. */
#include "spec/affine.h"

typedef struct {
    const cs_system *system;
    slong dimension;
    fmpz *points; /* by node */
    bool *known;
    fmpz_mat_t rows; /* the directions so far, in the first `count` rows */
    slong count;
} survey;

static fmpz *point_of(const survey *s, cs_id id)
{
    return s->points + (slong)id * s->dimension;
}

static bool is_choice(const cs_node *node)
{
    return node->construction == &cs_union || node->construction == &cs_rule;
}

static bool find_point(survey *s, cs_id id)
{
    const cs_node *node = &s->system->nodes[id];
    fmpz *point = point_of(s, id);
    bool choice = is_choice(node), ready = !choice;
    _fmpz_vec_zero(point, s->dimension);
    fmpz_set_ui(point, node->size);
    for (size_t i = 0; i < node->count && (!choice || !ready); i++) {
        cs_argument a = node->arguments[i];
        cs_size times = node->construction->symmetry ? cs_card_next(node->card, 0) : a.copies;
        ready = choice ? s->known[a.id] : ready && (s->known[a.id] || times == 0);
        for (slong k = 0; ready && k < s->dimension; k++)
            fmpz_addmul_ui(point + k, point_of(s, a.id) + k, choice ? 1 : times);
    }
    for (size_t i = 0; i < s->system->mark_count; i++)
        fmpz_add_ui(point + i + 1, point + i + 1, s->system->marks[i].node == id);
    return ready && !cs_is_empty(s->system, id);
}

static void find_points(survey *s)
{
    const cs_graph *parents = &s->system->parents;
    cs_ids stack = {0};
    for (cs_id id = (cs_id)s->system->count; id-- > 0;)
        CS_PUSH(stack, id);
    while (stack.count > 0) {
        cs_id id = stack.at[--stack.count];
        if (s->known[id] || !find_point(s, id))
            continue;
        s->known[id] = true;
        for (cs_id e = cs_graph_first(parents, id); e < parents->ends.at[id]; e++)
            CS_PUSH(stack, parents->edges.at[e]);
    }
    cs_free(stack.at);
}

/* A row of zeros, to be filled in. */
static fmpz *new_direction(survey *s)
{
    if (s->count == fmpz_mat_nrows(s->rows)) {
        fmpz_t denominator;
        fmpz_init(denominator);
        s->count = fmpz_mat_rref(s->rows, denominator, s->rows);
        for (slong i = 0; i < s->count; i++) {
            fmpz *row = fmpz_mat_entry(s->rows, i, 0);
            _fmpz_vec_content(denominator, row, s->dimension);
            _fmpz_vec_scalar_divexact_fmpz(row, row, s->dimension, denominator);
        }
        fmpz_clear(denominator);
    }
    return fmpz_mat_entry(s->rows, s->count++, 0);
}

static void add_directions(survey *s, cs_id id)
{
    const cs_node *node = &s->system->nodes[id];
    for (size_t i = 0; i < node->count; i++) {
        cs_id argument = node->arguments[i].id;
        if (!s->known[argument])
            continue;
        if (node->construction == &cs_union)
            _fmpz_vec_sub(new_direction(s), point_of(s, argument), point_of(s, id), s->dimension);
        else if (node->construction->symmetry && cs_card_members(node->card) > 1)
            _fmpz_vec_set(new_direction(s), point_of(s, argument), s->dimension);
    }
}

/* Nothing is known of a total, or under a substitution. */
static void find_directions(survey *s)
{
    const cs_system *system = s->system;
    bool substitutes = false;
    for (cs_id id = 0; id < system->count; id++) {
        substitutes = substitutes || system->nodes[id].construction == &cs_subst;
        if (s->known[id])
            add_directions(s, id);
    }
    for (slong k = 0; k < s->dimension; k++)
        if (substitutes || (k > 0 && system->marks[k - 1].total))
            fmpz_one(new_direction(s) + k);
}

void cs_affine_init(cs_affine *affine, const cs_system *system)
{
    slong dimension = (slong)system->mark_count + 1, entries = dimension * (slong)system->count;
    survey s = {.system = system,
                .dimension = dimension,
                .points = _fmpz_vec_init(entries),
                .known = CS_NEW(bool, system->count)};
    fmpz_mat_init(s.rows, 2 * dimension + FLINT_BITS, dimension);
    find_points(&s);
    find_directions(&s);
    *affine = (cs_affine){.dimension = dimension,
                          .point = _fmpz_vec_init(dimension),
                          .rows = CS_NEW(slong, (size_t)dimension)};
    _fmpz_vec_set(affine->point, point_of(&s, system->root), dimension);
    fmpz_mat_init(affine->directions, fmpz_mat_nrows(s.rows), dimension);
    fmpz_mat_rref(affine->directions, affine->denominator, s.rows);
    for (slong k = 0, row = 0; k < dimension; k++)
        affine->rows[k] = fmpz_is_zero(fmpz_mat_entry(affine->directions, row, k)) ? -1 : row++;
    fmpz_mat_clear(s.rows);
    _fmpz_vec_clear(s.points, entries);
    cs_free(s.known);
}

void cs_affine_clear(cs_affine *affine)
{
    if (!affine->point)
        return;
    _fmpz_vec_clear(affine->point, affine->dimension);
    fmpz_mat_clear(affine->directions);
    fmpz_clear(affine->denominator);
    cs_free(affine->rows);
    *affine = (cs_affine){0};
}

void cs_affine_solve(fmpq_t result, const cs_affine *affine, const fmpq *coordinates,
                     size_t coordinate, bool homogeneous)
{
    fmpq_t term;
    fmpq_init(term);
    fmpq_zero(result);
    for (size_t k = 0; k < coordinate; k++) {
        if (!cs_affine_is_free(affine, k))
            continue;
        fmpq_sub_fmpz(term, coordinates + k, homogeneous ? &(fmpz){0} : affine->point + k);
        fmpq_mul_fmpz(term, term,
                      fmpz_mat_entry(affine->directions, affine->rows[k], (slong)coordinate));
        fmpq_div_fmpz(term, term, affine->denominator);
        fmpq_add(result, result, term);
    }
    if (!homogeneous)
        fmpq_add_fmpz(result, result, affine->point + coordinate);
    fmpq_clear(term);
}
