/* Asymptotic formulas as text. Exponents and corrections are fractions where they are seen to be.
 */
#include <string.h>

#include "analytic/asymptotics/expansion.h"

enum { GUARD_BITS = 24 };

typedef struct {
    cs_text text;
    size_t digits;
    slong bits;
    bool started; /* the product has a factor */
} writer;

static void write_decimal(writer *w, const arb_t x)
{
    cs_text_ball(&w->text, x, w->digits);
}

static bool is_integer(const arb_t x, slong wanted)
{
    CS_FMPQ(q);
    return cs_recognise(q, x) && fmpq_cmp_si(q, wanted) == 0;
}

static void write_power(writer *w, const char *base, const arb_t power)
{
    CS_FMPQ(q);
    bool exact = cs_recognise(q, power);
    bool bare = arb_is_positive(power) && (!exact || fmpz_is_one(fmpq_denref(q)));
    cs_text_add(&w->text, base);
    if (exact && fmpq_is_one(q))
        return;
    cs_text_add(&w->text, bare ? "^" : "^(");
    if (exact)
        cs_text_fraction(&w->text, q);
    else
        write_decimal(w, power);
    cs_text_add(&w->text, bare ? "" : ")");
}

static void begin_factor(writer *w)
{
    cs_text_add(&w->text, w->started ? " * " : "");
    w->started = true;
}

/* n^power log(n)^logs, for those of the two that have this sign. Returns how many there are. */
static int write_scales(writer *w, const arb_t power, int logs, int sign, bool writes)
{
    CS_ARB(size);
    bool has_power = !arb_contains_zero(power) && arf_sgn(arb_midref(power)) == sign;
    bool has_logs = logs * sign > 0;
    arb_abs(size, power);
    if (writes && has_power)
        write_power(w, "n", size);
    arb_set_si(size, abs(logs));
    if (writes && has_logs)
        write_power(w, has_power ? "*log(n)" : "log(n)", size);
    return has_power + has_logs;
}

/* A term of a sum, with its sign: c n^power log(n)^logs, as in 9/(8*n). */
static void write_summand(writer *w, const arb_t c, const arb_t power, int logs, bool first)
{
    CS_ARB(size);
    CS_FMPQ(q);
    cs_text_add(&w->text, cs_summand_sign(arb_is_negative(c), first));
    arb_abs(size, c);
    bool exact = cs_recognise(q, size), divided = exact && !fmpz_is_one(fmpq_denref(q));
    int above = write_scales(w, power, logs, 1, false);
    int below = write_scales(w, power, logs, -1, false);
    bool shown = !exact || !fmpz_is_one(fmpq_numref(q)) || above == 0;
    if (shown && exact)
        cs_text_integer(&w->text, fmpq_numref(q));
    else if (shown)
        write_decimal(w, size);
    cs_text_add(&w->text, shown && above ? "*" : "");
    write_scales(w, power, logs, 1, true);
    cs_text_add(&w->text, below + divided > 1 ? "/(" : below + divided > 0 ? "/" : "");
    if (divided)
        cs_text_integer(&w->text, fmpq_denref(q));
    cs_text_add(&w->text, divided && below ? "*" : "");
    write_scales(w, power, logs, -1, true);
    cs_text_add(&w->text, below + divided > 1 ? ")" : "");
}

static void write_common(writer *w, const cs_asymptotics *a)
{
    CS_ARB(power);
    if (!is_integer(&a->growth, 1)) {
        begin_factor(w);
        write_decimal(w, &a->growth);
        cs_text_add(&w->text, "^n");
    }
    if (!arb_is_zero(&a->tower)) {
        begin_factor(w);
        cs_text_add(&w->text, "n^(");
        arb_one(power);
        write_summand(w, &a->tower, power, 0, true);
        cs_text_add(&w->text, ")");
    }
    if (a->stretch.terms.count == 0)
        return;
    begin_factor(w);
    cs_text_add(&w->text, "exp(");
    for (size_t i = 0; i < a->stretch.terms.count; i++) {
        arb_neg(power, &a->stretch.terms.at[i].power);
        write_summand(w, acb_realref(&a->stretch.terms.at[i].c), power, 0, i == 0);
    }
    cs_text_add(&w->text, ")");
}

static void write_corrections(writer *w, const cs_germ *series)
{
    const cs_scale *first = series->terms.at;
    CS_ARB(ratio);
    CS_ARB(power);
    slong bits = arb_bits(acb_realref(&first->c)) + 2 * w->bits;
    begin_factor(w);
    cs_text_add(&w->text, "(1");
    for (const cs_scale *term = first + 1; term < first + series->terms.count; term++) {
        arb_div(ratio, acb_realref(&term->c), acb_realref(&first->c), bits);
        arb_sub(power, &first->power, &term->power, bits);
        write_summand(w, ratio, power, term->logs - first->logs, false);
    }
    cs_text_add(&w->text, ")");
}

static void write_formula(writer *w, const cs_asymptotics *a, const cs_germ *series)
{
    const cs_scale *first = series->terms.at;
    CS_ARB(power);
    if (!is_integer(acb_realref(&first->c), 1)) {
        begin_factor(w);
        write_decimal(w, acb_realref(&first->c));
    }
    write_common(w, a);
    arb_neg(power, &first->power);
    if (!arb_contains_zero(power)) {
        begin_factor(w);
        write_power(w, "n", power);
    }
    arb_set_si(power, first->logs);
    if (first->logs > 0) {
        begin_factor(w);
        write_power(w, "log(n)", power);
    }
    if (series->terms.count > 1)
        write_corrections(w, series);
}

static writer writer_for(size_t digits)
{
    return (writer){.digits = digits, .bits = (slong)((double)digits * log2(10)) + GUARD_BITS};
}

char *cs_asymptotics_formula(const cs_asymptotics *a, size_t index, size_t digits)
{
    writer w = writer_for(digits);
    const cs_germ *series = &a->cases.at[index].series;
    if (a->approach == CS_BY_IMPLICIT_SADDLE) {
        if (a->modulus > 1)
            cs_text_format(&w.text, "%" PRIu64 " * ", a->modulus);
        cs_text_add(&w.text, "C(r) / (r^n * sqrt(2*Pi*b(r)))");
        w.started = true;
    } else if (series->terms.count == 0) {
        return NULL;
    } else {
        write_formula(&w, a, series);
    }
    if (a->factorial || !w.started) {
        begin_factor(&w);
        cs_text_add(&w.text, a->factorial ? "n!" : "1");
    }
    return cs_text_take(&w.text);
}

static void write_kind(writer *w, const cs_scale *term, bool branches)
{
    CS_FMPQ(q);
    bool exact = cs_recognise(q, &term->power), whole = exact && fmpz_is_one(fmpq_denref(q));
    if (term->logs > 0 && exact && fmpq_is_zero(q)) {
        cs_text_add(&w->text, "a logarithmic singularity");
    } else if (!branches && whole) {
        slong order = -fmpz_get_si(fmpq_numref(q));
        if (order == 1)
            cs_text_add(&w->text, "a simple pole");
        else
            cs_text_format(&w->text, "a pole of order %ld", (long)order);
    } else if (term->logs == 0 && exact && fmpz_is_one(fmpq_numref(q)) &&
               fmpz_equal_ui(fmpq_denref(q), 2)) {
        cs_text_add(&w->text, "a square-root singularity");
    } else {
        cs_text_format(&w->text, "a singularity %sof exponent ",
                       term->logs ? "with a logarithm, " : "");
        if (exact)
            cs_text_fraction(&w->text, q);
        else
            write_decimal(w, &term->power);
    }
}

char *cs_asymptotics_reason(const cs_asymptotics *a, size_t digits)
{
    writer w = writer_for(digits);
    if (a->approach == CS_BY_IMPLICIT_SADDLE) {
        cs_text_add(&w.text,
                    "the saddle point r, where a(r) = r*C'(r)/C(r) = n and b(r) = r*a'(r)");
        return cs_text_take(&w.text);
    }
    if (a->approach == CS_BY_SINGULARITY && a->singular.terms.count > 0)
        write_kind(&w, a->singular.terms.at, a->branches);
    else
        cs_text_add(&w.text, arb_is_finite(&a->radius) ? "a saddle point near the singularity"
                                                       : "a saddle point of an entire function");
    if (arb_is_finite(&a->radius)) {
        cs_text_add(&w.text, " at z = ");
        write_decimal(&w, &a->radius);
    }
    if (a->points > 1 && a->approach == CS_BY_SINGULARITY)
        cs_text_format(&w.text, ", and %" PRIu64 " more on that circle", a->points - 1);
    return cs_text_take(&w.text);
}
