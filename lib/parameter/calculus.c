/* The derivatives of products and collections in a mark. D = u d/du acts on a cycle index as Theta
 * does, so the formulas are those of pointing in spec/symmetry.h. The mark goes to its j-th power
 * along with z, so D of A(z^j) is j (D A)(z^j). See "Moments" in the manual. */
#include "parameter/calculus.h"

#include "spec/geometric.h"

enum { TERM_BYTES = 400 };

typedef struct {
    cs_formula *f;
    const cs_group *group;
    cs_jet element;
    cs_size room; /* the most elements of positive size that fit */
} collection;

cs_jet cs_jet_of(cs_formula *f, cs_id value)
{
    cs_id zero = cs_formula_sum(f, NULL, 0, 1);
    return (cs_jet){{value, zero, zero}};
}

cs_id cs_plus_multiple(cs_formula *f, cs_id a, cs_size times, cs_id b)
{
    return cs_formula_sum(f, (cs_argument[]){{a, 1}, {b, times}}, 2, 1);
}

static cs_jet plus(cs_formula *f, cs_jet a, cs_jet b)
{
    for (size_t r = 0; r < CS_JET_LENGTH; r++)
        a.at[r] = cs_plus_multiple(f, a.at[r], 1, b.at[r]);
    return a;
}

cs_jet cs_jet_apply(cs_formula *f, cs_bilinear *op, cs_jet a, cs_jet b)
{
    cs_jet result;
    for (size_t r = 0; r < CS_JET_LENGTH; r++) {
        cs_argument terms[CS_JET_LENGTH];
        for (size_t i = 0; i <= r; i++)
            terms[i] = (cs_argument){op(f, a.at[i], b.at[r - i]), i > 0 && i < r ? r : 1};
        result.at[r] = cs_formula_sum(f, terms, r + 1, 1);
    }
    return result;
}

static cs_jet times(cs_formula *f, cs_jet a, cs_jet b)
{
    return cs_jet_apply(f, cs_formula_times, a, b);
}

/* The jets that a cs_semiring has made so far. Its ids are positions in this list. */
typedef struct {
    cs_formula *f;
    CS_ARRAY(cs_jet) jets;
} jet_list;

static cs_id add_listed(void *data, cs_id a, cs_id b)
{
    jet_list *list = data;
    cs_jet sum = plus(list->f, list->jets.at[a], list->jets.at[b]);
    CS_PUSH(list->jets, sum);
    return (cs_id)list->jets.count - 1;
}

static cs_id multiply_listed(void *data, cs_id a, cs_id b)
{
    jet_list *list = data;
    cs_jet product = times(list->f, list->jets.at[a], list->jets.at[b]);
    CS_PUSH(list->jets, product);
    return (cs_id)list->jets.count - 1;
}

static cs_jet by_halving(cs_formula *f, cs_id (*build)(const cs_semiring *, cs_id, cs_size),
                         cs_jet x, cs_size count)
{
    jet_list list = {.f = f};
    CS_PUSH(list.jets, cs_jet_of(f, cs_formula_monomial(f, 0)));
    CS_PUSH(list.jets, x);
    cs_id id = build(&(cs_semiring){&list, 0, add_listed, multiply_listed}, 1, count);
    x = list.jets.at[id];
    cs_free(list.jets.at);
    return x;
}

cs_jet cs_jet_power(cs_formula *f, cs_jet a, cs_size exponent)
{
    return exponent == 1 ? a : by_halving(f, cs_semiring_power, a, exponent);
}

/* 1 + x + ... + x^(count - 1). For G = 1 / (1 - x), D G is G^2 D x. */
static cs_jet geometric(cs_formula *f, cs_jet x, cs_size count)
{
    if (count != CS_INFINITE)
        return by_halving(f, cs_semiring_geometric, x, count);
    cs_id all = cs_formula_collection(f, CS_SEQUENCES, x.at[0], cs_card_all());
    cs_id ratio = cs_formula_times(f, all, x.at[1]), first = cs_formula_times(f, all, ratio);
    cs_id inner = cs_plus_multiple(f, cs_formula_times(f, all, x.at[2]), 2,
                                   cs_formula_times(f, ratio, ratio));
    return (cs_jet){{all, first, cs_formula_times(f, all, inner)}};
}

/* Each interval is a power times a geometric sum G. For the commonest bound, card >= step, that is
 * G - 1, which has the derivatives of G and so needs no product. */
static cs_jet sequences(cs_formula *f, cs_jet a, cs_card card)
{
    cs_jet sum = cs_jet_of(f, cs_formula_sum(f, NULL, 0, 1));
    for (size_t i = 0; i < card.count; i++) {
        cs_size count = cs_card_span(card, i), low = card.at[i].low;
        cs_jet run = geometric(f, count > 1 ? cs_jet_power(f, a, card.step) : a, count);
        if (count != CS_INFINITE || low != card.step)
            run = times(f, cs_jet_power(f, a, low), run);
        sum = plus(f, sum, run);
    }
    sum.at[0] = cs_formula_collection(f, CS_SEQUENCES, a.at[0], card);
    return sum;
}

static cs_jet derivatives(const collection *c, cs_card card, size_t order);

/* What the indices j of one run add to D and D^2. A set gives (D A)(z^j) S_(K-j), and a cycle the
 * pattern D A times a sequence, at z^j. */
static cs_jet run_of(const collection *c, cs_card card, cs_card indices, size_t order)
{
    cs_formula *f = c->f;
    cs_size j = indices.at[0].low;
    cs_jet taken = {{c->element.at[1], c->element.at[2], c->element.at[2]}};
    cs_jet rest = cs_jet_power(f, taken, 0);
    cs_weight weight = c->group->weight;
    cs_card others = cs_group_rest(&f->arena, c->group, card, j);
    if (c->group->outer == CS_OUTER_LOGARITHM)
        taken = times(f, taken, sequences(f, c->element, others));
    else
        rest = derivatives(c, others, order - 1);
    taken.at[0] = cs_formula_diagonal(f, taken.at[0], weight, indices);
    taken.at[1] = cs_formula_diagonal(f, taken.at[1], weight + CS_WEIGHT_TIMES_INDEX, indices);
    cs_id first = cs_formula_times(f, taken.at[0], rest.at[0]);
    cs_id second = cs_plus_multiple(f, cs_formula_times(f, taken.at[1], rest.at[0]), 1,
                                    cs_formula_times(f, taken.at[0], rest.at[1]));
    return (cs_jet){{cs_formula_sum(f, NULL, 0, 1), first, second}};
}

/* The jet of a collection, of which only the derivatives up to `order` are right. From the boundary
 * of the cardinalities on, all indices j of one parity leave the same rest, and make one run. */
static cs_jet derivatives(const collection *c, cs_card card, size_t order)
{
    cs_formula *f = c->f;
    cs_operator op = cs_group_operator(c->group);
    cs_jet sum = cs_jet_of(f, cs_formula_collection(f, op, c->element.at[0], card));
    cs_size boundary = cs_card_boundary(card), most = f->labelled ? 1 : c->room;
    bool unbounded = cs_card_max(card) == CS_INFINITE;
    cs_size last = unbounded ? CS_MAX(boundary, 1) + card.step - 1 : boundary;
    for (cs_size j = 1; order > 0 && j <= CS_MIN(last, most) && cs_poll(f->context) &&
                        cs_afford(f->context, TERM_BYTES * (double)f->terms.count,
                                  "the derivatives of a collection with so large a bound");
         j++) {
        bool endless = unbounded && j >= boundary;
        cs_card indices = cs_card_range(&f->arena, j, endless ? CS_INFINITE : j,
                                        card.step == 2 ? cs_parity_of(j) : CS_ANY_PARITY);
        sum = plus(f, sum, run_of(c, card, indices, order));
    }
    return sum;
}

cs_jet cs_jet_collection(cs_formula *f, cs_operator op, cs_jet a, cs_card card, cs_size horizon)
{
    collection c = {f, cs_operator_group(op), a, horizon / cs_formula_term(f, a.at[0])->least};
    switch (c.group->outer) {
    case CS_OUTER_QUASI_INVERSE:
        return sequences(f, a, card);
    case CS_OUTER_LOGARITHM:
    case CS_OUTER_EXPONENTIAL:
        break;
    }
    return derivatives(&c, card, CS_JET_LENGTH - 1);
}
