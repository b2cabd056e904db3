/* Finding the kind of a formula. The kinds go from the simplest to the hardest. Each term calls for
 * one, by its operator and by whether it is recursive, and the formula has the hardest of them. */
#include "spec/kind.h"

const char *cs_kind_name(cs_kind kind)
{
    static const char *const names[] = {"empty",   "finite", "rational",     "algebraic",
                                        "exp-log", "Polya",  "differential", "functional"};
    return names[kind];
}

static cs_kind collection_kind(const cs_formula *formula, const cs_term *term, bool recursive)
{
    cs_size most = cs_card_max(term->card);
    if (term->op != CS_SEQUENCES && most == CS_INFINITE)
        return formula->labelled ? CS_KIND_EXP_LOG : CS_KIND_POLYA;
    if (!recursive || most == 1)
        return CS_KIND_RATIONAL;
    return term->op == CS_SEQUENCES || formula->labelled ? CS_KIND_ALGEBRAIC : CS_KIND_POLYA;
}

static cs_kind term_kind(const cs_formula *formula, const cs_components *components, cs_id id)
{
    const cs_term *term = cs_formula_term(formula, id);
    cs_size recursive = 0; /* the operands in its own component, with multiplicity */
    for (size_t i = 0; i < term->count; i++)
        if (components->of[term->operands[i].id] == components->of[id])
            recursive = cs_size_add(recursive, term->operands[i].copies);
    if (term->degree != CS_INFINITE)
        return CS_KIND_FINITE;
    switch (term->op) {
    case CS_PRODUCT:
        return recursive > 1 ? CS_KIND_ALGEBRAIC : CS_KIND_RATIONAL;
    case CS_DILATE:
        return recursive ? CS_KIND_POLYA : CS_KIND_RATIONAL;
    case CS_THETA:
        return recursive ? CS_KIND_DIFFERENTIAL : CS_KIND_RATIONAL;
    case CS_BOX:
        return CS_KIND_DIFFERENTIAL;
    case CS_COMPOSE:
        if (components->of[term->operands[1].id] == components->of[id])
            return CS_KIND_FUNCTIONAL;
        return recursive ? CS_KIND_ALGEBRAIC : CS_KIND_RATIONAL;
    case CS_SEQUENCES:
    case CS_CYCLES:
    case CS_MULTISETS:
    case CS_SUBSETS:
        return collection_kind(formula, term, recursive > 0);
    case CS_DIAGONAL:
        return CS_KIND_POLYA;
    case CS_CHAIN:
        return CS_KIND_FUNCTIONAL;
    case CS_CONSTANT:
    case CS_MONOMIAL:
    case CS_RULE:
    case CS_SUM:
    case CS_MARK:
    case CS_SHIFT:
        break;
    }
    return CS_KIND_RATIONAL;
}

cs_kind cs_formula_kind(const cs_formula *formula, cs_id root)
{
    const cs_term *term = cs_formula_term(formula, root);
    if (term->degree != CS_INFINITE)
        return term->degree == 0 && fmpz_is_zero(&term->constant) ? CS_KIND_EMPTY : CS_KIND_FINITE;
    cs_components components;
    cs_formula_components(&components, formula, &root, 1);
    cs_kind kind = CS_KIND_RATIONAL;
    for (size_t i = 0; i < components.start[components.count]; i++) {
        cs_kind own = term_kind(formula, &components, components.order[i]);
        kind = CS_MAX(kind, own);
    }
    cs_components_clear(&components);
    return kind;
}
