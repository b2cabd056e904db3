/* The recipe of each construction. */
#include "object/draw/recipe.h"

#include "object/overlap.h"

static cs_id add_piece(cs_recipe *r, cs_piece piece, const cs_argument *parts, size_t count)
{
    piece.count = (uint32_t)count;
    piece.parts = cs_arena_take(&r->formula.arena, count * sizeof *parts);
    for (size_t i = 0; i < count; i++)
        piece.parts[i] = parts[i];
    CS_PUSH(r->pieces, piece);
    return (cs_id)r->pieces.count - 1;
}

static cs_id term_of(const cs_recipe *r, cs_id piece)
{
    return r->pieces.at[piece].term;
}

static cs_id unary(cs_recipe *r, cs_piece_kind kind, cs_id term, cs_id a)
{
    return add_piece(r, (cs_piece){.kind = kind, .term = term, .node = CS_NONE},
                     &(cs_argument){a, 1}, 1);
}

/* A piece that is only counted. */
static cs_id counted(cs_recipe *r, cs_id term)
{
    return add_piece(r, (cs_piece){.kind = CS_PIECE_NOTHING, .term = term}, NULL, 0);
}

static cs_id nothing(cs_recipe *r)
{
    return counted(r, cs_formula_monomial(&r->formula, 0));
}

static cs_id pair(cs_recipe *r, cs_id a, cs_id b)
{
    if (r->pieces.at[a].kind == CS_PIECE_NOTHING || r->pieces.at[b].kind == CS_PIECE_NOTHING)
        return r->pieces.at[a].kind == CS_PIECE_NOTHING ? b : a;
    cs_id term = cs_formula_times(&r->formula, term_of(r, a), term_of(r, b));
    return add_piece(r, (cs_piece){.kind = CS_PIECE_PAIR, .term = term},
                     (cs_argument[]){{a, 1}, {b, 1}}, 2);
}

static cs_id choice(cs_recipe *r, const cs_argument *parts, size_t count)
{
    if (count == 1 && parts[0].copies == 1)
        return parts[0].id;
    cs_argument *terms = CS_NEW(cs_argument, count);
    for (size_t i = 0; i < count; i++)
        terms[i] = (cs_argument){term_of(r, parts[i].id), parts[i].copies};
    cs_id term = cs_formula_sum(&r->formula, terms, count, 1);
    cs_free(terms);
    return add_piece(r, (cs_piece){.kind = CS_PIECE_CHOICE, .term = term, .node = CS_NONE}, parts,
                     count);
}

static cs_id either(cs_recipe *r, cs_id a, cs_id b)
{
    return choice(r, (cs_argument[]){{a, 1}, {b, 1}}, 2);
}

static cs_id power(cs_recipe *r, cs_id a, cs_size k)
{
    if (k <= 1)
        return k ? a : nothing(r);
    cs_id half = power(r, a, k / 2), square = pair(r, half, half);
    return k % 2 ? pair(r, a, square) : square;
}

/* Fewer than `count` runs of a. */
static cs_id fewer_than(cs_recipe *r, cs_id a, cs_size count)
{
    if (count == CS_INFINITE) {
        cs_id term = cs_formula_collection(&r->formula, CS_SEQUENCES, term_of(r, a), cs_card_all());
        cs_id all = add_piece(r, (cs_piece){.kind = CS_PIECE_CHOICE, .term = term, .node = CS_NONE},
                              (cs_argument[]){{nothing(r), 1}, {CS_NONE, 1}}, 2);
        cs_id more = pair(r, a, all);
        r->pieces.at[all].parts[1].id = more;
        return all;
    }
    cs_id none = nothing(r);
    if (count == 1)
        return none;
    if (count % 2 == 1)
        return either(r, none, pair(r, a, fewer_than(r, a, count - 1)));
    cs_id pairs = count == 2 ? none : fewer_than(r, pair(r, a, a), count / 2);
    return pair(r, either(r, none, a), pairs);
}

/* The most elements of positive size that fit. */
static cs_size room(const cs_recipe *r, cs_id element)
{
    return r->horizon / cs_formula_term(&r->formula, term_of(r, element))->least;
}

static bool is_nullable(const cs_recipe *r, cs_id element)
{
    return !fmpz_is_zero(&cs_formula_term(&r->formula, term_of(r, element))->constant);
}

static cs_card clip(cs_recipe *r, cs_id element, cs_card card)
{
    cs_size agrees;
    return is_nullable(r, element)
               ? card
               : cs_card_clip(&r->formula.arena, &agrees, card, room(r, element));
}

static cs_id sequence(cs_recipe *r, cs_id element, cs_card card)
{
    card = clip(r, element, card);
    cs_argument *parts = CS_NEW(cs_argument, card.count);
    for (size_t i = 0; i < card.count; i++) {
        cs_size count = cs_card_span(card, i);
        cs_id rest = fewer_than(r, count > 1 ? power(r, element, card.step) : element, count);
        parts[i] = (cs_argument){pair(r, power(r, element, card.at[i].low), rest), 1};
    }
    cs_id result = choice(r, parts, card.count);
    cs_free(parts);
    return result;
}

static cs_id weighed(cs_recipe *r, cs_id a)
{
    return unary(r, CS_PIECE_WEIGHED, cs_formula_theta(&r->formula, term_of(r, a)), a);
}

/* How many parts a cycle or a set needs before they repeat, or are out of reach. */
static cs_size distinct_parts(const cs_recipe *r, cs_id element, cs_card card)
{
    return CS_MIN(cs_card_boundary(card), room(r, element)) + 2;
}

/* A cycle with a marked atom is a marked element and a sequence, repeated. */
static cs_id cycle(cs_recipe *r, cs_id element, cs_card card)
{
    card = clip(r, element, card);
    CS_ARRAY(cs_argument) parts = {0};
    CS_PUSH(parts, (cs_argument){element, 1});
    cs_id first = weighed(r, element), pattern = CS_NONE;
    cs_card former = {0};
    cs_size periods = r->system->labelled ? 1 : distinct_parts(r, element, card);
    for (cs_size d = 1; d <= periods; d++) {
        cs_card others = cs_card_preimage(&r->formula.arena, card, d, d);
        if (d == 1 || !cs_card_equal(others, former))
            pattern = pair(r, first, sequence(r, element, others));
        former = others;
        CS_PUSH(parts, (cs_argument){pattern, 1});
    }
    cs_id term = cs_formula_collection(&r->formula, CS_CYCLES, term_of(r, element), card);
    cs_id result = add_piece(r, (cs_piece){.kind = CS_PIECE_CYCLE, .term = term, .card = card},
                             parts.at, parts.count);
    cs_free(parts.at);
    return result;
}

/* With labels, k elements of positive size make the same number of sequences, whichever they are.
 */
static cs_id set(cs_recipe *r, cs_operator op, cs_id element, cs_card card)
{
    card = clip(r, element, card);
    if (r->system->labelled && !is_nullable(r, element) && cs_card_members(card) == 1)
        return sequence(r, element, card);
    CS_ARRAY(cs_argument) parts = {0};
    CS_PUSH(parts, (cs_argument){element, 1});
    for (cs_size s = 0; s <= distinct_parts(r, element, card) && cs_poll(r->system->context); s++) {
        cs_card rest = cs_card_preimage(&r->formula.arena, card, 1, s);
        cs_id part = counted(r, cs_formula_collection(&r->formula, op, term_of(r, element), rest));
        CS_PUSH(parts, (cs_argument){part, 1});
    }
    bool relaxes = op == CS_SUBSETS && !r->system->labelled && !is_nullable(r, element);
    cs_id multisets = relaxes ? set(r, CS_MULTISETS, element, card) : CS_NONE;
    cs_piece piece = {.kind = CS_PIECE_SET,
                      .multisets = multisets,
                      .term = term_of(r, parts.at[parts.count > 1].id),
                      .number = op,
                      .card = card};
    cs_id result = add_piece(r, piece, parts.at, parts.count);
    cs_free(parts.at);
    return result;
}

/* The arrangements fixed by a reflection whose axis meets `fixed` elements. */
static cs_id reflected(cs_recipe *r, cs_id element, cs_card card, cs_size fixed)
{
    cs_id half = sequence(r, element, cs_card_preimage(&r->formula.arena, card, 2, fixed));
    cs_id run = unary(r, CS_PIECE_HALF, cs_formula_dilate(&r->formula, term_of(r, half), 2), half);
    run = fixed >= 1 ? pair(r, run, element) : run;
    run = fixed == 2 ? pair(r, element, run) : run;
    cs_id mirror = unary(r, CS_PIECE_MIRROR, term_of(r, run), run);
    r->pieces.at[mirror].number = fixed;
    return mirror;
}

static cs_id product_run(cs_recipe *r, const cs_node *node)
{
    cs_id run = nothing(r);
    for (size_t i = node->count; i-- > 0;)
        run = pair(r, power(r, node->arguments[i].id, node->arguments[i].copies), run);
    return run;
}

static cs_id sequence_run(cs_recipe *r, const cs_node *node)
{
    return sequence(r, node->arguments[0].id, node->card);
}

static cs_id set_run(cs_recipe *r, const cs_node *node)
{
    return set(r, node->construction->distinct ? CS_SUBSETS : CS_MULTISETS, node->arguments[0].id,
               node->card);
}

static cs_id cycle_run(cs_recipe *r, const cs_node *node)
{
    return cycle(r, node->arguments[0].id, node->card);
}

static cs_id undirected_sequence_run(cs_recipe *r, const cs_node *node)
{
    cs_argument parts[3] = {{sequence_run(r, node), 1}};
    for (cs_size fixed = 0; fixed <= 1; fixed++)
        parts[1 + fixed] = (cs_argument){reflected(r, node->arguments[0].id, node->card, fixed), 1};
    return choice(r, parts, CS_LENGTH(parts));
}

static cs_id undirected_cycle_run(cs_recipe *r, const cs_node *node)
{
    cs_argument parts[4] = {{cycle_run(r, node), 2}};
    for (cs_size fixed = 0; fixed <= 2; fixed++)
        parts[1 + fixed] = (cs_argument){reflected(r, node->arguments[0].id, node->card, fixed),
                                         fixed == 1 ? 2 : 1};
    return choice(r, parts, CS_LENGTH(parts));
}

static cs_id box_run(cs_recipe *r, const cs_node *node)
{
    cs_id run = pair(r, weighed(r, node->arguments[0].id), node->arguments[1].id);
    r->pieces.at[run].kind = CS_PIECE_BOX;
    return run;
}

static cs_id subst_run(cs_recipe *r, const cs_node *node)
{
    cs_id inner = node->arguments[0].id, outer = node->arguments[1].id, run = nothing(r);
    cs_size most = CS_MIN(room(r, inner), r->system->sizes[outer].degree);
    CS_ARRAY(cs_argument) parts = {0};
    CS_PUSH(parts, (cs_argument){outer, 1});
    for (cs_size k = 0; k <= most; k++) {
        run = k ? pair(r, inner, run) : run;
        CS_PUSH(parts, (cs_argument){run, 1});
    }
    cs_piece piece = {.kind = CS_PIECE_SUBST, .term = r->terms[node - r->system->nodes]};
    run = add_piece(r, piece, parts.at, parts.count);
    cs_free(parts.at);
    return run;
}

/* The constructions whose object is a run of children under a name. */
static const struct {
    const cs_construction *construction;
    cs_id (*run)(cs_recipe *, const cs_node *);
} wraps[] = {
    {&cs_product, product_run},
    {&cs_sequence, sequence_run},
    {&cs_set, set_run},
    {&cs_powerset, set_run},
    {&cs_cycle, cycle_run},
    {&cs_undirected_sequence, undirected_sequence_run},
    {&cs_undirected_cycle, undirected_cycle_run},
    {&cs_box, box_run},
    {&cs_subst, subst_run},
};

static void describe(cs_recipe *r, cs_id id)
{
    const cs_node *node = &r->system->nodes[id];
    if (node->construction == &cs_atom)
        r->pieces.at[id].kind = CS_PIECE_ATOM;
    if (node->construction == &cs_union)
        r->pieces.at[id].number = cs_union_overlaps(r->system, id);
    if (node->construction == &cs_point)
        r->pieces.at[id].kind = CS_PIECE_POINT;
    for (size_t i = 0; i < CS_LENGTH(wraps); i++) {
        if (wraps[i].construction != node->construction)
            continue;
        cs_argument *run = cs_arena_take(&r->formula.arena, sizeof *run);
        *run = (cs_argument){wraps[i].run(r, node), 1};
        r->pieces.at[id] = (cs_piece){
            .kind = CS_PIECE_WRAP, .term = r->terms[id], .node = id, .count = 1, .parts = run};
    }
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

/* Every node starts as a choice among its arguments, which is what a union and a rule stay. */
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
                                           .parts = system->nodes[id].arguments});
    for (cs_id id = 0; id < system->count && cs_ok(system->context); id++)
        if (reached[id] && cs_valuation(&system->sizes[id]) <= horizon)
            describe(recipe, id);
    cs_free(reached);
    return cs_ok(system->context);
}

void cs_recipe_clear(cs_recipe *recipe)
{
    cs_formula_clear(&recipe->formula);
    cs_free(recipe->terms);
    cs_free(recipe->pieces.at);
    *recipe = (cs_recipe){0};
}
