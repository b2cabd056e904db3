/* Differentiating a marked formula, one term at a time. Each term gets a jet of three terms in a
 * new formula, and each rule becomes up to three rules. See "Moments" in the manual. */
#include "parameter/jets.h"

#include "parameter/calculus.h"
#include "spec/marks.h"

typedef struct {
    cs_formula *f;
    const cs_formula *source;
    cs_size horizon;
    bool *marked;
    uint32_t *stamps, stamp;
    cs_jet *outer_jets; /* room for the scope of a substitution */
    const cs_jet *top;  /* the jets with z itself */
} deriver;

/* Terms are taken with `variable` in the place of z. */
typedef struct {
    cs_jet *jets;
    cs_jet variable;
    bool moves; /* the variable depends on the mark */
} scope;

static void derive_terms(deriver *d, const scope *s, const cs_ids *ids);

static cs_jet sum_jet(cs_formula *f, const cs_term *term, const cs_jet *jets)
{
    cs_jet sum;
    cs_argument *terms = CS_NEW(cs_argument, term->count);
    for (size_t r = 0; r < CS_JET_LENGTH; r++) {
        for (size_t i = 0; i < term->count; i++)
            terms[i] = (cs_argument){jets[term->operands[i].id].at[r], term->operands[i].copies};
        sum.at[r] = cs_formula_sum(f, terms, term->count, term->number);
    }
    cs_free(terms);
    return sum;
}

static cs_jet product_jet(cs_formula *f, const cs_term *term, const cs_jet *jets)
{
    cs_jet product = cs_jet_of(f, cs_formula_monomial(f, 0));
    for (size_t i = term->count; i-- > 0;) {
        cs_jet power = cs_jet_power(f, jets[term->operands[i].id], term->operands[i].copies);
        product = cs_jet_apply(f, cs_formula_times, power, product);
    }
    return product;
}

/* D of A(z u) is (Theta + D) A. */
static cs_jet shift_jet(cs_formula *f, cs_jet a)
{
    cs_id first = cs_plus_multiple(f, a.at[1], 1, cs_formula_theta(f, a.at[0]));
    cs_id moved = cs_formula_theta(f, cs_plus_multiple(f, first, 1, a.at[1]));
    return (cs_jet){{a.at[0], first, cs_plus_multiple(f, a.at[2], 1, moved)}};
}

static cs_jet chain_rule(cs_formula *f, cs_jet a, cs_jet b)
{
    cs_id x = a.at[0], square = cs_formula_times(f, a.at[1], a.at[1]);
    cs_argument second[] = {{cs_formula_compose(f, x, b.at[2]), 1},
                            {cs_formula_chain(f, x, b.at[1], 1, a.at[1]), 2},
                            {cs_formula_chain(f, x, b.at[0], 1, a.at[2]), 1},
                            {cs_formula_chain(f, x, b.at[0], 2, square), 1}};
    cs_id first = cs_plus_multiple(f, cs_formula_compose(f, x, b.at[1]), 1,
                                   cs_formula_chain(f, x, b.at[0], 1, a.at[1]));
    return (cs_jet){{cs_formula_compose(f, x, b.at[0]), first,
                     cs_formula_sum(f, second, CS_LENGTH(second), 1)}};
}

/* Where it can, it takes B's own system with A for z, which is far cheaper than the chain rule. */
static cs_jet compose_jet(deriver *d, const cs_term *term, const cs_jet *jets)
{
    cs_id inner = term->operands[0].id, outer = term->operands[1].id;
    cs_ids ids = cs_formula_reach(d->source, &outer, 1, d->stamps, ++d->stamp);
    bool copy = true;
    for (size_t i = 0; i < ids.count; i++)
        copy = copy && cs_operator_commutes(d->source, cs_formula_term(d->source, ids.at[i])->op);
    if (copy)
        derive_terms(d, &(scope){d->outer_jets, jets[inner], d->marked[inner]}, &ids);
    cs_free(ids.at);
    return copy ? d->outer_jets[outer] : chain_rule(d->f, jets[inner], jets[outer]);
}

static bool depends_on_mark(const deriver *d, const scope *s, cs_id id)
{
    return d->marked[id] || (s->moves && cs_formula_term(d->source, id)->degree > 0);
}

/* A constant term has no z, so its jet is three constants. */
static cs_jet rule_jet(deriver *d, const scope *s, cs_id id)
{
    const cs_term *rule = cs_formula_term(d->source, id);
    cs_jet jet = cs_jet_of(d->f, cs_formula_constant(d->f, &rule->constant));
    jet = rule->varies ? d->top[rule->at_zero] : jet;
    const cs_term variable = *cs_formula_term(d->f, s->variable.at[0]);
    for (size_t r = 0; rule->degree > 0 && r < (depends_on_mark(d, s, id) ? CS_JET_LENGTH : 1);
         r++) {
        jet.at[r] =
            cs_formula_rule(d->f, rule->name, &cs_formula_term(d->f, jet.at[r])->constant, CS_NONE);
        d->f->terms.at[jet.at[r]].least = cs_size_mul(rule->least, variable.least);
        d->f->terms.at[jet.at[r]].degree = cs_size_mul(rule->degree, variable.degree);
    }
    return jet;
}

static cs_jet term_jet(deriver *d, const scope *s, cs_id id)
{
    cs_formula *f = d->f;
    const cs_term *term = cs_formula_term(d->source, id);
    cs_jet a = s->jets[term->count > 0 ? term->operands[0].id : id];
    cs_id one = cs_formula_monomial(f, 0);
    switch (term->op) {
    case CS_CONSTANT:
        return cs_jet_of(f, cs_formula_constant(f, &term->constant));
    case CS_MONOMIAL:
        return s->jets == d->top ? cs_jet_of(f, cs_formula_monomial(f, term->number))
                                 : cs_jet_power(f, s->variable, term->number);
    case CS_MARK:
        return (cs_jet){{one, one, one}};
    case CS_RULE:
        return rule_jet(d, s, id);
    case CS_SUM:
        return sum_jet(f, term, s->jets);
    case CS_PRODUCT:
        return product_jet(f, term, s->jets);
    case CS_DILATE:
        for (cs_size r = 0, factor = 1; r < CS_JET_LENGTH; r++, factor *= term->number)
            a.at[r] = cs_formula_sum(
                f, &(cs_argument){cs_formula_dilate(f, a.at[r], term->number), factor}, 1, 1);
        return a;
    case CS_THETA:
        for (size_t r = 0; r < CS_JET_LENGTH; r++)
            a.at[r] = cs_formula_theta(f, a.at[r]);
        return a;
    case CS_BOX:
        return cs_jet_apply(f, cs_formula_box, a, s->jets[term->operands[1].id]);
    case CS_COMPOSE:
        return compose_jet(d, term, s->jets);
    case CS_SHIFT:
        return shift_jet(f, a);
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return cs_jet_collection(f, term->op, a, term->card, d->horizon);
    case CS_DIAGONAL: /* these two stand only in formulas that were differentiated already */
    case CS_CHAIN:
        break;
    }
    cs_fail(f->context, CS_INTERNAL, "internal error: a term has no derivative");
    return a;
}

static void derive_terms(deriver *d, const scope *s, const cs_ids *ids)
{
    for (size_t i = 0; i < ids->count; i++) {
        cs_id id = ids->at[i];
        cs_jet jet = cs_poll(d->f->context) ? term_jet(d, s, id) : s->variable;
        s->jets[id] = depends_on_mark(d, s, id) ? jet : cs_jet_of(d->f, jet.at[0]);
        cs_size least = cs_size_mul(cs_formula_term(d->source, id)->least,
                                    cs_formula_term(d->f, s->variable.at[0])->least);
        for (size_t r = 0; r < CS_JET_LENGTH; r++) {
            cs_term *made = &d->f->terms.at[s->jets[id].at[r]];
            made->least = CS_MAX(made->least, least);
        }
    }
    for (size_t i = 0; i < ids->count && cs_ok(d->f->context); i++) {
        const cs_term *term = cs_formula_term(d->source, ids->at[i]);
        for (size_t r = 0; term->op == CS_RULE && r < CS_JET_LENGTH; r++)
            if (cs_formula_term(d->f, s->jets[ids->at[i]].at[r])->op == CS_RULE)
                cs_formula_bind(d->f, s->jets[ids->at[i]].at[r],
                                s->jets[term->operands[0].id].at[r]);
    }
}

cs_jet cs_formula_jet(cs_formula *result, const cs_formula *marked, cs_id root, cs_size horizon)
{
    size_t count = marked->terms.count;
    cs_formula_init(result, marked->context, marked->labelled);
    scope s = {CS_NEW(cs_jet, count), cs_jet_of(result, cs_formula_monomial(result, 1)), false};
    deriver d = {.f = result,
                 .source = marked,
                 .horizon = horizon,
                 .marked = cs_marked_terms(marked),
                 .stamps = CS_NEW(uint32_t, count),
                 .outer_jets = CS_NEW(cs_jet, count),
                 .top = s.jets};
    cs_ids all = {0};
    for (cs_id id = 0; id < count; id++)
        CS_PUSH(all, id);
    derive_terms(&d, &s, &all);
    cs_jet jet = s.jets[root];
    cs_free(all.at);
    cs_free(s.jets);
    cs_free(d.marked);
    cs_free(d.stamps);
    cs_free(d.outer_jets);
    return jet;
}
