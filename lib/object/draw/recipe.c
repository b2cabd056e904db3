/* The recipe of each construction.
 *
 * The recipe of a collection is read off its group (spec/symmetry.h): one piece for the
 * permutations that are not reflections, and one for each kind of reflection. No collection is
 * named here. See "The recursive method" in the manual. */
#include "object/draw/pieces.h"
#include "object/overlap.h"

/* About what one piece costs in a generated program, with its text. */
enum { WRITTEN_PIECE_BYTES = 1024 };

static cs_id term_of(const cs_recipe *r, cs_id piece)
{
    return r->pieces.at[piece].term;
}

/* The most elements of positive size that fit below the horizon. */
static cs_size room(const cs_recipe *r, cs_id element)
{
    return r->horizon / cs_piece_term(r, element)->least;
}

/* Forgets the bounds of a cardinality that no object below the horizon can reach. */
static cs_card clip(cs_recipe *r, cs_id element, cs_card card)
{
    cs_size agrees;
    return r->horizon == CS_INFINITE || cs_piece_least(r, element) == 0
               ? card
               : cs_card_clip(&r->formula.arena, &agrees, card, room(r, element));
}

/* Beyond this number of elements, what may follow depends only on their parity. */
static cs_size last_state(const cs_recipe *r, cs_id element, cs_card card)
{
    cs_size most = r->horizon == CS_INFINITE ? CS_INFINITE : room(r, element);
    return CS_MIN(cs_card_boundary(card), most) + 2;
}

/* A cycle with a marked atom is a pattern that stands d times. The pattern is the element with the
 * mark, and then a sequence. */
static cs_id cycle(cs_recipe *r, const cs_group *group, cs_id element, cs_card card)
{
    cs_piece_operands operands = {0};
    CS_PUSH(operands, (cs_argument){element, 1});
    cs_id first = cs_add_weighed(r, element), pattern = CS_NONE;
    cs_card former = {0};
    cs_size longest = r->system->labelled ? 1 : last_state(r, element, card);
    for (cs_size d = 1; d <= longest; d++) {
        cs_card others = cs_group_rest(&r->formula.arena, group, card, d);
        if (d == 1 || !cs_card_equal(others, former))
            pattern = cs_add_pair(r, first, cs_add_sequence(r, element, clip(r, element, others)));
        former = others;
        CS_PUSH(operands, (cs_argument){pattern, 1});
    }
    cs_piece piece = {.kind = CS_PIECE_CYCLE, .group = group, .card = card};
    piece.term =
        cs_formula_collection(&r->formula, cs_group_operator(group), term_of(r, element), card);
    cs_id result = cs_add_piece(r, piece, operands.at, operands.count);
    cs_free(operands.at);
    return result;
}

/* A set with a marked atom is the element with the mark, its copies, and the rest of the set. */
static cs_id set(cs_recipe *r, const cs_group *group, cs_id element, cs_card card)
{
    /* With labels, every set of k elements of positive size can be put in k! orders. So a sequence
     * will do, as long as its count is not compared with that of another cardinality. */
    if (!cs_can_repeat(r->system, element) && cs_card_members(card) == 1)
        return cs_add_sequence(r, element, card);
    cs_piece_operands operands = {0};
    CS_PUSH(operands, (cs_argument){element, 1});
    for (cs_size s = 0; s <= last_state(r, element, card) && cs_poll(r->system->context); s++) {
        cs_piece rest = {.kind = CS_PIECE_REST, .group = group};
        rest.card = cs_group_rest(&r->formula.arena, group, card, s);
        rest.term = cs_formula_collection(&r->formula, cs_group_operator(group),
                                          term_of(r, element), rest.card);
        cs_id id = cs_add_unary(r, rest, element);
        CS_PUSH(operands, (cs_argument){id, 1});
    }
    bool relaxes = group->sign < 0 && !r->system->labelled && cs_piece_least(r, element) > 0;
    cs_piece piece = {.kind = CS_PIECE_SET, .group = group, .card = card};
    piece.multisets = relaxes ? set(r, &cs_symmetric_group, element, card) : CS_NONE;
    piece.term = term_of(r, operands.at[operands.count > 1].id);
    cs_id result = cs_add_piece(r, piece, operands.at, operands.count);
    cs_free(operands.at);
    return result;
}

/* The collections for a group without reflections. */
static cs_id unreflected(cs_recipe *r, const cs_group *group, cs_id element, cs_card card)
{
    card = clip(r, element, card);
    switch (group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        break;
    case CS_OUTER_LOGARITHM:
        return cycle(r, group, element, card);
    case CS_OUTER_EXPONENTIAL:
        return set(r, group, element, card);
    }
    return cs_add_sequence(r, element, card);
}

/* The collections of k elements, as a choice among the summands of the cycle index. A summand may
 * refer to a smaller cardinality, whose piece is in `smaller`. */
static cs_id of_cardinality(cs_recipe *r, const cs_group *group, cs_id element, cs_size k,
                            const cs_id *smaller)
{
    cs_piece_operands operands = {0};
    cs_size longest = cs_can_repeat(r->system, element) ? k : 1, divisor = 1;
    for (cs_index_summand s = {0}; cs_next_summand(&s, group, k, longest); divisor = s.divisor) {
        cs_id pattern = cs_add_power(r, element, s.cycles);
        cs_id run = cs_add_pair(r, cs_add_repeat(r, pattern, s.length, 0, group), smaller[s.rest]);
        CS_PUSH(operands, (cs_argument){run, (cs_size)s.weight});
    }
    return cs_add_choice(r, &operands, divisor);
}

/* The same as `unreflected`, for a generated program. That has no big integers with which to draw
 * elements of size 0 by their number, and its Boltzmann sampler knows the sets and cycles only of
 * an endless progression of cardinalities. So each cardinality before that one is a branch. */
static cs_id by_cardinality(cs_recipe *r, const cs_group *group, cs_id element, cs_card card)
{
    if (cs_piece_least(r, element) == CS_INFINITE)
        return cs_add_nothing(r);
    bool endless = cs_card_max(card) == CS_INFINITE;
    cs_size boundary = cs_card_boundary(card), end = boundary + !endless;
    cs_piece_operands operands = {0};
    cs_id *pieces = cs_allocate_ids(end + 1);
    pieces[0] = cs_add_nothing(r);
    for (cs_size k = 0; cs_card_next(card, k) < end && cs_poll(r->system->context); k++) {
        if (k > 0 && (cs_card_has(card, k) || group->outer == CS_OUTER_EXPONENTIAL))
            pieces[k] = of_cardinality(r, group, element, k, pieces);
        if (cs_card_has(card, k))
            CS_PUSH(operands, (cs_argument){pieces[k], 1});
    }
    cs_free(pieces);
    if (endless) {
        card = cs_card_range(&r->formula.arena, boundary, CS_INFINITE, cs_card_parity(card));
        cs_id tail = unreflected(r, group, element, card);
        CS_PUSH(operands, (cs_argument){tail, 1});
    }
    return cs_add_choice(r, &operands, 1);
}

/* The arrangements that a reflection fixes: half of them, with the elements on the axis at its
 * ends, and then its mirror image. */
static cs_id reflected(cs_recipe *r, cs_reflection reflection, cs_id element, cs_card card)
{
    cs_card pairs = cs_reflection_pairs(&r->formula.arena, reflection, card);
    cs_id half = cs_add_sequence(r, element, clip(r, element, pairs));
    cs_id term = cs_formula_dilate(&r->formula, term_of(r, half), 2);
    cs_id run = cs_add_unary(r, (cs_piece){.kind = CS_PIECE_HALF, .term = term}, half);
    run = reflection.fixed >= 1 ? cs_add_pair(r, run, element) : run;
    run = reflection.fixed == 2 ? cs_add_pair(r, element, run) : run;
    return cs_add_unary(
        r, (cs_piece){.kind = CS_PIECE_MIRROR, .term = term_of(r, run), .number = reflection.fixed},
        run);
}

static cs_id collection_run(cs_recipe *r, const cs_node *node)
{
    const cs_group *group = node->construction->symmetry;
    cs_id element = node->arguments[0].id;
    bool splits = r->horizon == CS_INFINITE && group->outer != CS_OUTER_QUASI_INVERSE;
    cs_id run = (splits ? by_cardinality : unreflected)(r, group->unreflected, element, node->card);
    cs_piece_operands operands = {0};
    CS_PUSH(operands, (cs_argument){run, group->copies});
    for (size_t i = 0; i < group->reflection_count; i++) {
        run = reflected(r, group->reflections[i], element, node->card);
        CS_PUSH(operands, (cs_argument){run, group->reflections[i].copies});
    }
    return cs_add_choice(r, &operands, group->divisor);
}

static cs_id product_run(cs_recipe *r, const cs_node *node)
{
    cs_id run = cs_add_nothing(r);
    for (size_t i = node->count; i-- > 0;)
        run =
            cs_add_pair(r, cs_add_power(r, node->arguments[i].id, node->arguments[i].copies), run);
    return run;
}

static cs_id box_run(cs_recipe *r, const cs_node *node)
{
    cs_id a = cs_add_weighed(r, node->arguments[0].id), b = node->arguments[1].id;
    cs_id term = cs_formula_times(&r->formula, term_of(r, a), term_of(r, b));
    return cs_add_piece(r, (cs_piece){.kind = CS_PIECE_BOX, .term = term},
                        (cs_argument[]){{a, 1}, {b, 1}}, 2);
}

static cs_id subst_run(cs_recipe *r, const cs_node *node)
{
    cs_id inner = node->arguments[0].id, outer = node->arguments[1].id, run = cs_add_nothing(r);
    cs_size most = CS_MIN(room(r, inner), r->system->sizes[outer].degree);
    cs_piece_operands operands = {0};
    CS_PUSH(operands, (cs_argument){outer, 1});
    for (cs_size k = 0; k <= most; k++) {
        run = k ? cs_add_pair(r, inner, run) : run;
        CS_PUSH(operands, (cs_argument){run, 1});
    }
    cs_piece piece = {.kind = CS_PIECE_SUBST, .term = r->terms[r->node]};
    run = cs_add_piece(r, piece, operands.at, operands.count);
    cs_free(operands.at);
    return run;
}

/* Makes the present node's piece one object, whose children are this run. */
static void wrap(cs_recipe *r, cs_id run)
{
    cs_piece *piece = &r->pieces.at[r->node];
    piece->kind = CS_PIECE_WRAP;
    piece->count = 1;
    piece->operands = cs_arena_take(&r->formula.arena, sizeof *piece->operands);
    piece->operands[0] = (cs_argument){run, 1};
}

/* A node's piece starts as a choice among its arguments, which is all that a rule needs. */
static void describe(cs_recipe *r, cs_id id)
{
    const cs_node *node = &r->system->nodes[id];
    const cs_construction *construction = node->construction;
    r->node = id;
    if (construction == &cs_atom)
        r->pieces.at[id].kind = CS_PIECE_ATOM;
    else if (construction == &cs_union)
        r->pieces.at[id].marked = cs_union_overlaps(r->system, id);
    else if (construction == &cs_point)
        r->pieces.at[id].kind = CS_PIECE_POINT;
    else if (construction->symmetry)
        wrap(r, collection_run(r, node));
    else if (construction == &cs_product)
        wrap(r, product_run(r, node));
    else if (construction == &cs_box)
        wrap(r, box_run(r, node));
    else if (construction == &cs_subst)
        wrap(r, subst_run(r, node));
    else if (construction != &cs_rule)
        cs_fail(r->system->context, CS_UNKNOWN, "cannot draw %s", construction->names[0]);
}

static bool *reached_from(const cs_system *system, const cs_ids *roots)
{
    bool *reached = CS_NEW(bool, system->count);
    cs_ids stack = {0};
    for (size_t i = 0; i < (roots ? roots->count : 1); i++)
        CS_PUSH(stack, roots ? roots->at[i] : system->root);
    while (stack.count > 0) {
        cs_id id = stack.at[--stack.count];
        for (size_t i = 0; !reached[id] && i < system->nodes[id].count; i++)
            CS_PUSH(stack, system->nodes[id].arguments[i].id);
        reached[id] = true;
    }
    cs_free(stack.at);
    return reached;
}

bool cs_recipe_goes_on(const cs_recipe *r)
{
    return cs_poll(r->system->context) &&
           (r->horizon != CS_INFINITE ||
            cs_afford(r->system->context, WRITTEN_PIECE_BYTES * (double)r->pieces.count,
                      "the generated program"));
}

bool cs_recipe_init(cs_recipe *recipe, const cs_system *system, const cs_ids *roots,
                    cs_size horizon)
{
    *recipe = (cs_recipe){.system = system, .horizon = horizon};
    recipe->terms = cs_system_formula(&recipe->formula, system);
    bool *reached = reached_from(system, roots);
    cs_id unused = cs_formula_monomial(&recipe->formula, 0);
    for (cs_id id = 0; id < system->count; id++)
        CS_PUSH(recipe->pieces, (cs_piece){.kind = CS_PIECE_CHOICE,
                                           .term = reached[id] ? recipe->terms[id] : unused,
                                           .node = id,
                                           .count = system->nodes[id].count,
                                           .operands = system->nodes[id].arguments,
                                           .number = 1});
    bool wanted = roots || !cs_is_empty(system, system->root);
    for (cs_id id = 0; wanted && id < system->count && cs_recipe_goes_on(recipe); id++)
        if (reached[id] && !cs_is_empty(system, id) && cs_valuation(&system->sizes[id]) <= horizon)
            describe(recipe, id);
    cs_free(reached);
    return cs_ok(system->context);
}

void cs_recipe_clear(cs_recipe *recipe)
{
    cs_formula_clear(&recipe->formula);
    cs_index_clear(&recipe->shared);
    cs_free(recipe->terms);
    cs_free(recipe->pieces.at);
    *recipe = (cs_recipe){0};
}
