/* Asymptotic formulas as expressions, and in words what they come from.
 *
 * The constant and the growth are decimals. An exponent or a correction is a fraction where it
 * agrees with a short one to its whole precision. */
#include "analytic/asymptotics/expansion.h"
#include "expression/build.h"

enum { GUARD_BITS = 24 };

typedef struct {
    cs_formulas *f;
    size_t digits;
    expression n;
} writer;

static expression decimal(const writer *w, const arb_t x)
{
    cs_text digits = {0};
    cs_text_ball(&digits, x, w->digits);
    expression e = cs_make_decimal(w->f, cs_text_string(&digits));
    cs_text_clear(&digits);
    return e;
}

static bool is_one(const arb_t x)
{
    CS_FMPQ(q);
    return cs_recognise(q, x) && fmpq_is_one(q);
}

static expression raised(const writer *w, expression base, const arb_t exponent)
{
    CS_FMPQ(q);
    bool exact = cs_recognise(q, exponent);
    return exact && fmpq_is_one(q)
               ? base
               : CS_MAKE(w->f, POWER, base,
                         exact ? cs_make_rational(w->f, q) : decimal(w, exponent));
}

static expression logarithm_power(const writer *w, int logs)
{
    return cs_make_raised(w->f, CS_CALL(w->f, LOG, w->n), (uint64_t)abs(logs));
}

/* Multiplies by n^|power| and by log(n)^|logs|, each only if its exponent has this sign. */
static expression times_scales(const writer *w, expression e, const arb_t power, int logs, int sign)
{
    CS_ARB(size);
    arb_abs(size, power);
    if (!arb_contains_zero(power) && arf_sgn(arb_midref(power)) == sign)
        e = cs_make_times(w->f, e, raised(w, w->n, size));
    return logs * sign > 0 ? cs_make_times(w->f, e, logarithm_power(w, logs)) : e;
}

/* Adds c n^power log(n)^logs to a sum, as in 9/(8*n). */
static void add_summand(const writer *w, cs_operands *sum, const arb_t c, const arb_t power,
                        int logs)
{
    CS_ARB(size);
    CS_FMPQ(q);
    arb_abs(size, c);
    bool exact = cs_recognise(q, size);
    expression top = !exact                        ? decimal(w, size)
                     : fmpz_is_one(fmpq_numref(q)) ? NULL
                                                   : cs_make_integer(w->f, fmpq_numref(q));
    expression bottom =
        exact && !fmpz_is_one(fmpq_denref(q)) ? cs_make_integer(w->f, fmpq_denref(q)) : NULL;
    top = times_scales(w, top, power, logs, 1);
    bottom = times_scales(w, bottom, power, logs, -1);
    top = top ? top : cs_make_number(w->f, 1);
    cs_add_term(sum, bottom ? cs_make_over(w->f, top, bottom) : top, arb_is_negative(c));
}

/* The factors that all cases share: growth^n, n^(c n), and a stretched exponential. */
static void add_common(const writer *w, cs_operands *factors, const cs_asymptotics *a)
{
    CS_ARB(power);
    cs_operands sum = {0};
    if (!is_one(&a->growth))
        cs_add_factor(factors, CS_MAKE(w->f, POWER, decimal(w, &a->growth), w->n));
    if (!arb_is_zero(&a->tower)) {
        arb_one(power);
        add_summand(w, &sum, &a->tower, power, 0);
        cs_add_factor(factors,
                      CS_MAKE(w->f, POWER, w->n, cs_bracketed(w->f, cs_make_sum(w->f, &sum))));
    }
    for (size_t i = 0; i < a->stretch.terms.count; i++) {
        arb_neg(power, &a->stretch.terms.at[i].power);
        add_summand(w, &sum, acb_realref(&a->stretch.terms.at[i].c), power, 0);
    }
    if (sum.count > 0)
        cs_add_factor(factors, CS_CALL(w->f, EXP, cs_make_sum(w->f, &sum)));
}

/* 1 plus the later terms, each divided by the first. */
static expression corrections(const writer *w, const cs_germ *series)
{
    const cs_scale *first = series->terms.at;
    CS_ARB(ratio);
    CS_ARB(power);
    slong bits =
        arb_bits(acb_realref(&first->c)) + 2 * ((slong)((double)w->digits * log2(10)) + GUARD_BITS);
    cs_operands sum = {0};
    cs_add_term(&sum, cs_make_number(w->f, 1), false);
    for (const cs_scale *term = first + 1; term < first + series->terms.count; term++) {
        arb_div(ratio, acb_realref(&term->c), acb_realref(&first->c), bits);
        arb_sub(power, &first->power, &term->power, bits);
        add_summand(w, &sum, ratio, power, term->logs - first->logs);
    }
    return cs_make_sum(w->f, &sum);
}

static void add_expansion(const writer *w, cs_operands *factors, const cs_asymptotics *a,
                          const cs_germ *series)
{
    const cs_scale *first = series->terms.at;
    CS_ARB(power);
    if (!is_one(acb_realref(&first->c)))
        cs_add_factor(factors, decimal(w, acb_realref(&first->c)));
    add_common(w, factors, a);
    arb_neg(power, &first->power);
    if (!arb_contains_zero(power))
        cs_add_factor(factors, raised(w, w->n, power));
    if (first->logs > 0)
        cs_add_factor(factors, logarithm_power(w, first->logs));
    if (series->terms.count > 1)
        cs_add_factor(factors, corrections(w, series));
}

/* Hayman's formula, in terms of a saddle point r that is only defined by its equation. */
static void add_hayman(const writer *w, cs_operands *factors, uint64_t period)
{
    cs_formulas *f = w->f;
    expression r = cs_make_symbol(f, "r");
    expression two_pi =
        cs_make_times(f, cs_make_number(f, 2), cs_make_leaf(f, CS_EXPRESSION_PI, NULL));
    expression width = cs_make_times(f, two_pi, CS_MAKE(f, APPLY, cs_make_symbol(f, "b"), r));
    expression bottom = cs_make_times(f, CS_MAKE(f, POWER, r, w->n), CS_CALL(f, SQRT, width));
    if (period > 1)
        cs_add_factor(factors, cs_make_number(f, period));
    cs_add_factor(factors, CS_MAKE(f, APPLY, cs_make_symbol(f, "C"), r));
    CS_PUSH(*factors, (cs_operand){cs_with_layout(f, bottom, CS_LAYOUT_WIDE), true});
}

/* NULL if all that is known of the case is that its counts are of a smaller order. */
static expression case_formula(cs_formulas *f, const cs_asymptotics *a, size_t index, size_t digits)
{
    writer w = {f, digits, cs_make_symbol(f, "n")};
    const cs_germ *series = &a->cases.at[index].series;
    cs_operands factors = {0};
    if (a->approach == CS_BY_IMPLICIT_SADDLE)
        add_hayman(&w, &factors, a->modulus);
    else if (series->terms.count > 0)
        add_expansion(&w, &factors, a, series);
    else
        return NULL;
    if (a->factorial)
        cs_add_factor(&factors, CS_MAKE(f, FACTORIAL, w.n));
    bool lone_sum = factors.count == 1 && factors.at[0].value->kind == CS_EXPRESSION_SUM;
    return cs_with_layout(f, cs_make_product(f, &factors),
                          lone_sum ? CS_LAYOUT_BRACKETS : CS_LAYOUT_WIDE);
}

char *cs_asymptotics_formula(const cs_asymptotics *a, size_t index, size_t digits)
{
    CS_ROUND_TO_NEAREST;
    cs_formulas *f = cs_formulas_new();
    expression e = case_formula(f, a, index, digits);
    char *text = e ? cs_expression_text(e, CS_FORMAT_MAPLE) : NULL;
    cs_formulas_free(f);
    return text;
}

cs_formulas *cs_asymptotics_formulas(const cs_asymptotics *a, size_t digits)
{
    CS_ROUND_TO_NEAREST;
    cs_formulas *f = cs_formulas_new();
    uint64_t covered = 0;
    for (size_t i = 0; i < a->cases.count; i++) {
        cs_line line = {case_formula(f, a, i, digits), .is_prose = true, .number = a->modulus,
                        .validity = a->modulus > 1 ? CS_RESIDUES : CS_ALWAYS};
        line.remark = line.expression ? NULL : "of a smaller order";
        covered += line.residue_count = cs_asymptotics_residues(&line.residues, a, i);
        cs_add_line(f, line);
    }
    if (covered < a->modulus)
        cs_add_line(f, (cs_line){cs_make_number(f, 0), .is_prose = true, .validity = CS_OTHERWISE});
    cs_text remark = {0};
    char *reason = cs_asymptotics_reason(a, digits);
    cs_text_format(&remark, "from %s", reason);
    cs_add_line(f, (cs_line){.remark = cs_text_string(&remark), .is_prose = true});
    cs_free(reason);
    cs_text_clear(&remark);
    return f;
}

static void write_kind(cs_text *text, size_t digits, const cs_scale *term, bool branches)
{
    CS_FMPQ(q);
    bool exact = cs_recognise(q, &term->power), whole = exact && fmpz_is_one(fmpq_denref(q));
    if (term->logs > 0 && exact && fmpq_is_zero(q)) {
        cs_text_add(text, "a logarithmic singularity");
    } else if (!branches && whole) {
        slong order = -fmpz_get_si(fmpq_numref(q));
        if (order == 1)
            cs_text_add(text, "a simple pole");
        else
            cs_text_format(text, "a pole of order %ld", (long)order);
    } else if (term->logs == 0 && exact && fmpz_is_one(fmpq_numref(q)) &&
               fmpz_equal_ui(fmpq_denref(q), 2)) {
        cs_text_add(text, "a square-root singularity");
    } else {
        cs_text_format(text, "a singularity %sof exponent ",
                       term->logs ? "with a logarithm, " : "");
        if (exact)
            cs_text_fraction(text, q);
        else
            cs_text_ball(text, &term->power, digits);
    }
}

char *cs_asymptotics_reason(const cs_asymptotics *a, size_t digits)
{
    CS_ROUND_TO_NEAREST;
    cs_text text = {0};
    if (a->approach == CS_BY_IMPLICIT_SADDLE) {
        cs_text_add(&text, "the saddle point r, where a(r) = r*C'(r)/C(r) = n and b(r) = r*a'(r)");
        return cs_text_take(&text);
    }
    if (a->approach == CS_BY_SINGULARITY && a->singular.terms.count > 0)
        write_kind(&text, digits, a->singular.terms.at, a->branches);
    else
        cs_text_add(&text, arb_is_finite(&a->radius) ? "a saddle point near the singularity"
                                                     : "a saddle point of an entire function");
    if (arb_is_finite(&a->radius)) {
        cs_text_add(&text, " at z = ");
        cs_text_ball(&text, &a->radius, digits);
    }
    if (a->points > 1 && a->approach == CS_BY_SINGULARITY)
        cs_text_format(&text, ", and %" PRIu64 " more on that circle", a->points - 1);
    return cs_text_take(&text);
}
