/* Preparing a recipe to be the table of a generated program.
 *
 * The library's sampler gets its counts from the evaluators. A generated program has none, so it
 * must be able to count each piece from its operands, by a sum or a convolution. This file adds the
 * pieces that sets and cycles need for that. See "Generated programs" in the manual. */
#include "object/compile/unfold.h"

#include "object/draw/pieces.h"

/* Where elements can repeat, a bound of k on a set takes k^2 / 2 products. */
enum { REPEATING_SET_LIMIT = 300, PLAIN_SET_LIMIT = 10000, CYCLE_LIMIT = 5000 };

/* The runtime neither reflects a run nor keeps its elements distinct. */
static bool is_known(const cs_construction *c)
{
    if (c->symmetry)
        return c->symmetry->reflection_count == 0 && c->symmetry->sign > 0;
    return c == &cs_atom || c == &cs_rule || c == &cs_union || c == &cs_product;
}

static cs_size largest_bound(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    if (!node->construction->symmetry || cs_is_empty(system, system->root) ||
        cs_is_empty(system, id) || cs_is_empty(system, node->arguments[0].id))
        return CS_INFINITE;
    switch (node->construction->symmetry->outer) {
    case CS_OUTER_QUASI_INVERSE:
        break;
    case CS_OUTER_LOGARITHM:
        return CYCLE_LIMIT;
    case CS_OUTER_EXPONENTIAL:
        return cs_can_repeat(system, node->arguments[0].id) ? REPEATING_SET_LIMIT : PLAIN_SET_LIMIT;
    }
    return CS_INFINITE;
}

static bool is_covered(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    cs_context *context = system->context;
    cs_size limit = largest_bound(system, id);
    if (!is_known(node->construction)) {
        cs_fail(context, CS_UNKNOWN, "cannot compile %s", node->construction->names[0]);
        cs_note(context, "a generated program covers Union, Prod, Seq, Set and Cyc");
    } else if (limit != CS_INFINITE && cs_card_boundary(node->card) > limit) {
        cs_fail(context, CS_TOO_LARGE,
                "cannot compile a %s with a bound of %" PRIu64 " on its cardinality",
                node->construction->names[0], cs_card_boundary(node->card));
        cs_note(context, "each smaller cardinality needs tables; the limit here is %" PRIu64,
                limit);
    } else {
        return true;
    }
    context->place = node->place;
    return false;
}

static void set_operands(cs_recipe *r, cs_id id, const cs_argument *operands, uint32_t count)
{
    cs_piece *piece = &r->pieces.at[id];
    piece->count = count;
    piece->operands = cs_arena_take(&r->formula.arena, count * sizeof *operands);
    for (size_t i = 0; i < count; i++)
        piece->operands[i] = operands[i];
}

/* Gives the piece `id` its form with a marked atom. It is the cycle `whole` itself, or else what
 * remains of the set `whole` after `taken` elements.
 *
 * The form has a branch for each j that the sampler could choose: the marked pattern or element
 * stands j times. From the least cardinality on, only the parity of j matters to what follows, so
 * one or two repeats cover all the remaining j. */
static void add_marked_form(cs_recipe *r, cs_id id, const cs_piece *whole, cs_size taken)
{
    cs_id element = whole->operands[0].id;
    cs_card card = r->pieces.at[id].card;
    cs_size alike = CS_MAX(card.at[0].low, 1);
    cs_size last = cs_can_repeat(r->system, element) ? alike + card.step - 1 : 1;
    bool is_cycle = whole->kind == CS_PIECE_CYCLE;
    cs_piece_operands branches = {0};
    for (cs_size j = 1; j <= last; j++) {
        cs_id marked = is_cycle ? cs_piece_operand(whole, j) : cs_add_weighed(r, element);
        cs_id run = cs_add_repeat(r, marked, j, j < alike ? 0 : card.step, whole->group);
        if (!is_cycle)
            run = cs_add_pair(r, run, cs_piece_operand(whole, 1 + taken + j));
        slong copies = j < alike ? cs_diagonal_weight(whole->group->weight, j) : 1;
        CS_PUSH(branches, (cs_argument){run, (cs_size)copies});
    }
    cs_id form = cs_add_choice(r, &branches, 1);
    set_operands(r, id, (cs_argument[]){{element, 1}, {form, 1}}, 2);
}

/* Sets may share a rest, which then has its second operand already. */
static void unfold_set(cs_recipe *r, cs_id id, const cs_piece *set)
{
    for (size_t taken = 0; taken + 1 < set->count && cs_poll(r->system->context); taken++)
        if (r->pieces.at[set->operands[1 + taken].id].count == 1)
            add_marked_form(r, set->operands[1 + taken].id, set, taken);
    set_operands(r, id, set->operands + 1, 1);
    r->pieces.at[id].kind = CS_PIECE_CHOICE;
    r->pieces.at[id].number = 1;
}

static void wrap_branches(cs_recipe *r, cs_id id, const cs_piece *choice)
{
    set_operands(r, id, choice->operands, choice->count);
    cs_size branch = 1;
    for (size_t i = 0; i < choice->count; branch += choice->operands[i++].copies) {
        cs_id term = r->pieces.at[choice->operands[i].id].term;
        cs_id wrap =
            cs_add_piece(r, (cs_piece){.kind = CS_PIECE_WRAP, .term = term, .number = branch},
                         choice->operands + i, 1);
        r->pieces.at[id].operands[i].id = wrap;
    }
}

static void unfold(cs_recipe *r, cs_id id)
{
    cs_piece piece = r->pieces.at[id];
    r->node = piece.node;
    if (piece.kind == CS_PIECE_CYCLE)
        add_marked_form(r, id, &piece, 0);
    if (piece.kind == CS_PIECE_SET)
        unfold_set(r, id, &piece);
    if (piece.marked)
        wrap_branches(r, id, &piece);
}

/* The operands are copied first, since those of a node's piece belong to the system. */
static void drop_empty_operands(cs_recipe *r, cs_id id)
{
    cs_piece *piece = &r->pieces.at[id];
    bool unused = cs_piece_least(r, id) == CS_INFINITE || cs_is_empty(r->system, r->system->root);
    uint32_t count = unused ? 0 : piece->count;
    set_operands(r, id, piece->operands, count);
    piece->count = 0;
    for (const cs_argument *a = piece->operands; a < piece->operands + count; a++)
        if (a->copies > 0 && cs_piece_least(r, a->id) != CS_INFINITE)
            piece->operands[piece->count++] = *a;
}

static bool is_forced(const cs_piece *piece)
{
    return piece->kind == CS_PIECE_CHOICE && piece->count == 1 &&
           piece->operands[0].copies == piece->number;
}

/* Follows forced choices, such as names, to their end. It shortens the way for the next caller. */
static cs_id resolve(cs_recipe *r, cs_id id)
{
    cs_id end = id;
    while (is_forced(&r->pieces.at[end]))
        end = r->pieces.at[end].operands[0].id;
    while (id != end) {
        cs_argument *next = r->pieces.at[id].operands;
        id = next->id;
        next->id = end;
    }
    return end;
}

/* Whether the count of a piece at some size needs that of its operand i at the same size. */
static bool keeps_size(const cs_recipe *r, cs_id id, size_t i)
{
    const cs_piece *piece = &r->pieces.at[id];
    if (piece->kind == CS_PIECE_PAIR)
        return cs_piece_least(r, piece->operands[1 - i].id) == 0;
    if (piece->kind == CS_PIECE_REPEAT)
        return cs_card_has(piece->card, 1) || cs_piece_least(r, id) == 0;
    return i == 1 || (piece->kind != CS_PIECE_CYCLE && piece->kind != CS_PIECE_REST);
}

static void find_components(cs_components *result, const cs_unfolded *table, bool same_size)
{
    const cs_recipe *r = &table->recipe;
    cs_graph graph = {0};
    for (cs_id id = 0; id < r->pieces.count; id++) {
        for (size_t i = 0; i < r->pieces.at[id].count; i++)
            if (!same_size || keeps_size(r, id, i))
                cs_graph_add_edge(&graph, r->pieces.at[id].operands[i].id);
        cs_graph_close_vertex(&graph);
    }
    cs_components_init(result, &graph, same_size ? NULL : &table->root, same_size ? 0 : 1);
    cs_graph_clear(&graph);
}

/* Takes the order that the sizes ask for, and sorts it stably by component. */
static void find_order(cs_unfolded *table)
{
    cs_components all, same_size;
    find_components(&all, table, false);
    find_components(&same_size, table, true);
    table->order.count = all.start[all.count];
    CS_RESERVE(table->order, table->order.count);
    for (size_t i = 0; i < table->recipe.pieces.count; i++) {
        cs_id id = same_size.order[i];
        if (all.of[id] == CS_NONE)
            continue;
        if (same_size.cyclic[same_size.of[id]])
            cs_fail(table->recipe.system->context, CS_INTERNAL,
                    "internal error: a generated piece needs its own count");
        table->order.at[all.start[all.of[id]]++] = id;
    }
    cs_components_clear(&all);
    cs_components_clear(&same_size);
}

bool cs_unfolded_init(cs_unfolded *table, const cs_system *system)
{
    *table = (cs_unfolded){0};
    cs_recipe *r = &table->recipe;
    for (cs_id id = 0; id < system->count; id++)
        if (!is_covered(system, id))
            return false;
    cs_recipe_init(r, system, NULL, CS_INFINITE);
    for (cs_id id = 0, end = (cs_id)r->pieces.count; id < end && cs_recipe_goes_on(r); id++)
        unfold(r, id);
    if (!cs_ok(system->context))
        return false;
    for (cs_id id = 0; id < r->pieces.count; id++)
        drop_empty_operands(r, id);
    for (const cs_piece *piece = r->pieces.at; piece < r->pieces.at + r->pieces.count; piece++)
        for (size_t i = 0; i < piece->count; i++)
            piece->operands[i].id = resolve(r, piece->operands[i].id);
    table->root = resolve(r, system->root);
    find_order(table);
    return cs_ok(system->context);
}

void cs_unfolded_clear(cs_unfolded *table)
{
    cs_recipe_clear(&table->recipe);
    cs_free(table->order.at);
}
