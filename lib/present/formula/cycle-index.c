/* The cycle indices in Maple's syntax. Small cardinalities are spelt out, an unbounded collection
 * is its closed form less what is missing, and anything else is a Sum. */
#include <stdio.h>
#include <string.h>

#include "present/formula/equations.h"

enum { MAX_LISTED = 4 };

typedef struct {
    cs_equations *e;
    cs_operator op;
    cs_id element;
    cs_dilation at;
    bool polya;    /* B(z^k) varies with z */
    bool constant; /* B(z^k) is the constant B(0), which is not 0 */
} collection;

static void add(const collection *c, const char *string)
{
    cs_text_add(c->e->text, string);
}

/* B(z^k) for a number k. */
static void write_element(const collection *c, cs_size k, cs_precedence context)
{
    cs_dilation at = c->at;
    at.factor = cs_size_mul(at.factor, k);
    if (k > 1 && c->constant)
        cs_text_integer(c->e->text, &cs_formula_term(c->e->formula, c->element)->constant);
    else
        cs_write_term(c->e, c->element, at, context);
}

/* B(z^index) */
static void write_indexed(const collection *c, const char *index, cs_precedence context)
{
    cs_dilation at = c->at;
    size_t used = strlen(at.indices);
    snprintf(at.indices + used, sizeof at.indices - used, "%s%s", used ? "*" : "", index);
    cs_write_term(c->e, c->element, at, context);
}

static const char *new_index(collection *c)
{
    return c->e->indices[c->at.depth++];
}

/* A monomial of a cycle index: the product of B(z^j)^exponents[j], times a fraction. */
static void write_monomial(const collection *c, const cs_size exponents[MAX_LISTED + 1],
                           cs_size top, cs_size bottom)
{
    cs_size common = cs_size_gcd(top, bottom);
    if (common == 0)
        return;
    const char *separator = "";
    if (top > common) {
        cs_text_format(c->e->text, "%" PRIu64, top / common);
        separator = "*";
    }
    for (cs_size j = 1; j <= MAX_LISTED; j++) {
        if (exponents[j] == 0)
            continue;
        add(c, separator);
        separator = "*";
        write_element(c, j, exponents[j] > 1 ? CS_IN_POWER : CS_IN_PRODUCT);
        cs_text_power(c->e->text, exponents[j]);
    }
    add(c, *separator ? "" : "1");
    if (bottom > common)
        cs_text_format(c->e->text, "/%" PRIu64, bottom / common);
}

static void write_sign(const collection *c, bool negative, bool *first)
{
    add(c, cs_summand_sign(negative, *first));
    *first = false;
}

/* The symmetric group: a monomial for each partition of what is left into parts of at least j. */
static void write_partitions(const collection *c, cs_size exponents[MAX_LISTED + 1], cs_size left,
                             cs_size j, cs_size bottom, bool negative, bool *first)
{
    if (left == 0) {
        write_sign(c, negative, first);
        write_monomial(c, exponents, 1, bottom);
    }
    for (; j <= left && (j == 1 || c->polya || c->constant); j++) {
        exponents[j]++;
        write_partitions(c, exponents, left - j, j, bottom * j * exponents[j],
                         negative != (c->op == CS_SUBSETS && j % 2 == 0), first);
        exponents[j]--;
    }
}

static void write_listed(const collection *c, cs_card card, bool negative, bool *first)
{
    for (cs_size k = cs_card_next(card, 0); k != CS_INFINITE; k = cs_card_next(card, k + 1)) {
        cs_size exponents[MAX_LISTED + 1] = {0};
        if (c->op == CS_MULTISETS || c->op == CS_SUBSETS) {
            write_partitions(c, exponents, k, 1, 1, negative, first);
            continue;
        }
        cs_size orders = c->op == CS_CYCLES && (c->polya || c->constant) ? k : 1;
        for (cs_size d = 1; d <= orders; d++) {
            if (k % d != 0)
                continue;
            exponents[d] = k / d;
            write_sign(c, negative, first);
            write_monomial(c, exponents, n_euler_phi(d), c->op == CS_CYCLES ? k : 1);
            exponents[d] = 0;
        }
    }
}

/* The logarithm of the sets, with each element marked by `mark`: "", "-1" or a variable. */
static void write_set_logarithm(collection c, const char *mark, const char *last)
{
    bool minus = mark[0] == '-', marked = mark[0] && !minus;
    if (!c.polya) {
        cs_text_format(c.e->text, "%s%s", minus ? "-" : mark, marked ? "*" : "");
        write_element(&c, 1, mark[0] ? CS_IN_PRODUCT : CS_IN_SUM);
        return;
    }
    const char *j = new_index(&c);
    add(&c, minus && c.op == CS_SUBSETS ? "-Sum(" : "Sum(");
    if (minus != (c.op == CS_SUBSETS))
        cs_text_format(c.e->text, minus ? "(-1)^%s*" : "(-1)^(%s-1)*", j);
    if (marked)
        cs_text_format(c.e->text, "%s^%s*", mark, j);
    write_indexed(&c, j, CS_IN_PRODUCT);
    cs_text_format(c.e->text, "/%s, %s = 1..%s)", j, j, last);
}

/* All cardinalities, with each element weighing 1 or -1. */
static void write_closed(collection c, bool minus)
{
    if (c.op == CS_MULTISETS || c.op == CS_SUBSETS) {
        add(&c, "exp(");
        write_set_logarithm(c, minus ? "-1" : "", "infinity");
        add(&c, ")");
    } else if (c.op == CS_CYCLES && c.polya) {
        const char *k = new_index(&c);
        cs_text_format(c.e->text, "Sum(numtheory[phi](%s)/%s*ln(1/(1 - ", k, k);
        if (minus)
            cs_text_format(c.e->text, "(-1)^%s*", k);
        write_indexed(&c, k, CS_IN_PRODUCT);
        cs_text_format(c.e->text, ")), %s = 1..infinity)", k);
    } else {
        cs_text_format(c.e->text, "%s1/(1 %c ", c.op == CS_CYCLES ? "ln(" : "", minus ? '+' : '-');
        write_element(&c, 1, CS_IN_PRODUCT);
        add(&c, c.op == CS_CYCLES ? "))" : ")");
    }
}

static void write_unbounded(const collection *c, cs_parity parity)
{
    add(c, parity == CS_ANY_PARITY ? "" : "(");
    write_closed(*c, false);
    if (parity != CS_ANY_PARITY) {
        add(c, parity == CS_EVEN ? " + " : " - ");
        write_closed(*c, true);
        add(c, ")/2");
    }
}

/* The collections of k elements, for a k that is a name or stands in brackets. With labels, the
 * objects of size 0 have their own factor. */
static void write_general(collection c, const char *k)
{
    cs_text *text = c.e->text;
    const char *u = c.e->indices[CS_LENGTH(c.e->indices) - 2];
    const fmpz *b = &cs_formula_term(c.e->formula, c.element)->constant;
    if (c.op == CS_SEQUENCES || !(c.polya || c.constant)) {
        write_element(&c, 1, CS_IN_POWER);
        cs_text_format(text, "^%s", k);
        if (c.op != CS_SEQUENCES)
            cs_text_format(text, "/%s%s", k, c.op == CS_CYCLES ? "" : "!");
    } else if (c.op == CS_CYCLES) {
        const char *j = new_index(&c);
        add(&c, "(");
        write_element(&c, 1, CS_IN_POWER);
        cs_text_format(text, "^%s + Sum(piecewise(irem(%s, %s) = 0, numtheory[phi](%s)*", k, k, j,
                       j);
        if (c.polya)
            write_indexed(&c, j, CS_IN_POWER);
        else
            cs_text_integer(text, b);
        cs_text_format(text, "^(%s/%s), 0), %s = 2..%s))/%s", k, j, j, k, k);
    } else {
        add(&c, "coeftayl(exp(");
        write_set_logarithm(c, u, k);
        if (c.constant) {
            add(&c, " + ");
            cs_text_integer(text, b);
            cs_text_format(text, c.op == CS_SUBSETS ? "*(ln(1 + %s) - %s)" : "*(-ln(1 - %s) - %s)",
                           u, u);
        }
        cs_text_format(text, "), %s = 0, %s)", u, k);
    }
}

static void write_sums(const collection *outer, cs_card card, bool negative, bool *first)
{
    if (cs_card_max(card) <= MAX_LISTED) {
        write_listed(outer, card, negative, first);
        return;
    }
    for (size_t i = 0; i < card.count; i++) {
        collection c = *outer;
        cs_interval range = card.at[i];
        cs_text k = {0};
        write_sign(&c, negative, first);
        if (range.low == range.high) {
            cs_text_format(&k, "%" PRIu64, range.low);
            write_general(c, k.at);
        } else {
            const char *index = new_index(&c);
            cs_text_format(&k,
                           card.step == 1  ? "%s"
                           : range.low % 2 ? "(2*%s+1)"
                                           : "(2*%s)",
                           index);
            add(&c, "Sum(");
            write_general(c, k.at);
            cs_text_format(c.e->text, ", %s = %" PRIu64, index, range.low / card.step);
            cs_text_format(c.e->text, range.high == CS_INFINITE ? "..infinity)" : "..%" PRIu64 ")",
                           range.high / card.step);
        }
        cs_text_clear(&k);
    }
}

/* B^low / (1 - B^step) */
static void write_geometric(const collection *c, cs_size low, cs_size step)
{
    if (low > 0)
        write_element(c, 1, low > 1 ? CS_IN_POWER : CS_IN_PRODUCT);
    add(c, low == 0 ? "1" : "");
    cs_text_power(c->e->text, low);
    add(c, "/(1 - ");
    write_element(c, 1, step > 1 ? CS_IN_POWER : CS_IN_PRODUCT);
    add(c, step > 1 ? "^2)" : ")");
}

static void write_parts(const collection *c, cs_card card, cs_size start)
{
    bool first = true;
    cs_interval tail = card.at[card.count - 1];
    if (tail.high != CS_INFINITE || c->constant) {
        write_sums(c, card, false, &first);
        return;
    }
    cs_parity parity = cs_card_parity(card);
    card.count--;
    write_sums(c, card, false, &first);
    write_sign(c, false, &first);
    if (c->op == CS_SEQUENCES) {
        write_geometric(c, tail.low, card.step);
        return;
    }
    write_unbounded(c, parity);
    cs_arena arena = {0};
    if (tail.low > start)
        write_sums(c, cs_card_range(&arena, start, tail.low - 1, parity), true, &first);
    cs_arena_clear(&arena);
}

void cs_write_collection(cs_equations *e, const cs_term *term, cs_dilation at,
                         cs_precedence context)
{
    cs_id element = term->operands[0].id;
    bool labelled = e->formula->labelled, sequence = term->op == CS_SEQUENCES;
    bool nullable = !fmpz_is_zero(&cs_formula_term(e->formula, element)->constant);
    collection c = {e, term->op, element, at, !labelled, labelled && nullable};
    cs_card card = term->card;
    cs_size start = term->op == CS_CYCLES;
    bool unbounded = card.count == 1 && card.at[0].high == CS_INFINITE && !c.constant;
    bool function = unbounded && !sequence && card.step == 1 && card.at[0].low == start;
    bool quotient = unbounded && (sequence || card.at[0].low < start + card.step);
    bool brackets = !function && (quotient ? context == CS_IN_POWER : context != CS_IN_SUM);
    add(&c, brackets ? "(" : "");
    if (nullable && term->op == CS_SUBSETS && cs_card_max(card) == CS_INFINITE)
        write_sums(&c, card, false, &(bool){true});
    else
        write_parts(&c, card, start);
    add(&c, brackets ? ")" : "");
}
