/* Adding pieces to a recipe.
 *
 * These pieces know nothing of the constructions. Powers and bounded sequences are made by halving,
 * so that a bound of a million on a cardinality costs only a few dozen pieces. */
#include "object/draw/pieces.h"

#include "spec/geometric.h"

static cs_id term_of(const cs_recipe *r, cs_id piece)
{
    return r->pieces.at[piece].term;
}

static cs_id append(cs_recipe *r, cs_piece piece, const cs_argument *operands, size_t count)
{
    piece.node = r->node;
    piece.count = (uint32_t)count;
    piece.operands = cs_arena_take(&r->formula.arena, count * sizeof *operands);
    for (size_t i = 0; i < count; i++)
        piece.operands[i] = operands[i];
    CS_PUSH(r->pieces, piece);
    return (cs_id)r->pieces.count - 1;
}

static bool is_same(const cs_piece *old, const cs_piece *piece, const cs_argument *operands,
                    size_t count)
{
    bool same = old->kind == piece->kind && old->term == piece->term && old->count == count &&
                old->number == piece->number && old->group == piece->group &&
                cs_card_equal(old->card, piece->card);
    for (size_t i = 0; same && i < count; i++)
        same =
            old->operands[i].id == operands[i].id && old->operands[i].copies == operands[i].copies;
    return same;
}

cs_id cs_add_piece(cs_recipe *r, cs_piece piece, const cs_argument *operands, size_t count)
{
    uint64_t hash = cs_hash(cs_hash(piece.kind, piece.term), piece.number);
    for (size_t i = 0; i < count; i++)
        hash = cs_hash(hash, operands[i].id);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&r->shared, &probe)) != CS_NONE;)
        if (is_same(&r->pieces.at[id], &piece, operands, count))
            return id;
    cs_index_add(&r->shared, hash, (cs_id)r->pieces.count);
    return append(r, piece, operands, count);
}

cs_id cs_add_unary(cs_recipe *r, cs_piece piece, cs_id a)
{
    return cs_add_piece(r, piece, &(cs_argument){a, 1}, 1);
}

cs_id cs_add_nothing(cs_recipe *r)
{
    cs_id one = cs_formula_monomial(&r->formula, 0);
    return cs_add_piece(r, (cs_piece){.kind = CS_PIECE_NOTHING, .term = one}, NULL, 0);
}

cs_id cs_add_pair(cs_recipe *r, cs_id a, cs_id b)
{
    if (r->pieces.at[a].kind == CS_PIECE_NOTHING || r->pieces.at[b].kind == CS_PIECE_NOTHING)
        return r->pieces.at[a].kind == CS_PIECE_NOTHING ? b : a;
    cs_id term = cs_formula_times(&r->formula, term_of(r, a), term_of(r, b));
    return cs_add_piece(r, (cs_piece){.kind = CS_PIECE_PAIR, .term = term},
                        (cs_argument[]){{a, 1}, {b, 1}}, 2);
}

cs_id cs_add_weighed(cs_recipe *r, cs_id a)
{
    cs_id term = cs_formula_theta(&r->formula, term_of(r, a));
    return cs_add_unary(r, (cs_piece){.kind = CS_PIECE_WEIGHED, .term = term}, a);
}

static cs_id choice(cs_recipe *r, const cs_argument *operands, size_t count, cs_size divisor)
{
    if (count == 1 && operands[0].copies == divisor)
        return operands[0].id;
    cs_argument *terms = CS_NEW(cs_argument, count);
    for (size_t i = 0; i < count; i++)
        terms[i] = (cs_argument){term_of(r, operands[i].id), operands[i].copies};
    cs_id term = cs_formula_sum(&r->formula, terms, count, divisor);
    cs_free(terms);
    return cs_add_piece(r, (cs_piece){.kind = CS_PIECE_CHOICE, .term = term, .number = divisor},
                        operands, count);
}

cs_id cs_add_choice(cs_recipe *r, cs_piece_operands *operands, cs_size divisor)
{
    cs_id result = choice(r, operands->at, operands->count, divisor);
    cs_free(operands->at);
    return result;
}

cs_id cs_add_repeat(cs_recipe *r, cs_id a, cs_size from, cs_size step, const cs_group *group)
{
    if (from == 1 && (step == 0 || r->system->labelled))
        return a;
    cs_piece piece = {.kind = CS_PIECE_REPEAT, .group = step ? group : NULL};
    piece.card = cs_card_range(&r->formula.arena, from, step ? CS_INFINITE : from,
                               step == 2 ? cs_parity_of(from) : CS_ANY_PARITY);
    piece.term = step ? cs_formula_diagonal(&r->formula, term_of(r, a), group->weight, piece.card)
                      : cs_formula_dilate(&r->formula, term_of(r, a), from);
    return cs_add_unary(r, piece, a);
}

/* Any number of runs of a is either nothing, or one run and then any number. */
static cs_id any_number(cs_recipe *r, cs_id a)
{
    if (r->pieces.at[a].endless)
        return r->pieces.at[a].endless;
    cs_id term = cs_formula_collection(&r->formula, CS_SEQUENCES, term_of(r, a), cs_card_all());
    cs_id all = append(r, (cs_piece){.kind = CS_PIECE_CHOICE, .term = term, .number = 1},
                       (cs_argument[]){{cs_add_nothing(r), 1}, {CS_NONE, 1}}, 2);
    cs_id more = cs_add_pair(r, a, all);
    r->pieces.at[all].operands[1].id = more;
    r->pieces.at[a].endless = all;
    return all;
}

static cs_id either(void *recipe, cs_id a, cs_id b)
{
    return choice(recipe, (cs_argument[]){{a, 1}, {b, 1}}, 2, 1);
}

static cs_id both(void *recipe, cs_id a, cs_id b)
{
    return cs_add_pair(recipe, a, b);
}

static cs_semiring semiring_of(cs_recipe *r)
{
    return (cs_semiring){r, cs_add_nothing(r), either, both};
}

cs_id cs_add_power(cs_recipe *r, cs_id a, cs_size exponent)
{
    cs_semiring ring = semiring_of(r);
    return cs_semiring_power(&ring, a, exponent);
}

/* Fewer than `count` runs of a. */
static cs_id fewer_than(cs_recipe *r, cs_id a, cs_size count)
{
    cs_semiring ring = semiring_of(r);
    return count == CS_INFINITE ? any_number(r, a) : cs_semiring_geometric(&ring, a, count);
}

cs_id cs_add_sequence(cs_recipe *r, cs_id a, cs_card card)
{
    cs_piece_operands operands = {0};
    for (size_t i = 0; i < card.count; i++) {
        cs_size count = cs_card_span(card, i);
        cs_id rest = fewer_than(r, count > 1 ? cs_add_power(r, a, card.step) : a, count);
        cs_id run = cs_add_pair(r, cs_add_power(r, a, card.at[i].low), rest);
        CS_PUSH(operands, (cs_argument){run, 1});
    }
    return cs_add_choice(r, &operands, 1);
}
