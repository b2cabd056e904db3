/* A fraction is written as a product of squarefree factors, each from its smallest term up, or down
 * if that avoids a first minus sign. */
#include "present/formula/closed-form.h"

#include <string.h>

#include "present/formula/notation.h"

typedef struct {
    cs_text *text;
    cs_tower *t;
    const char *z; /* what stands for z: one that needs no brackets before a power */
    int depth;     /* of sums over k */
} writer;

static void write_fraction(const writer *w, cs_fraction a);

static void write_call(const writer *w, const char *name, cs_fraction a)
{
    cs_text_format(w->text, "%s(", name);
    write_fraction(w, a);
    cs_text_add(w->text, ")");
}

/* Whether a is z^first / (1 - z^step): one object for each size of a progression. */
static bool is_progression(slong *first, slong *step, cs_field *field, cs_fraction a)
{
    if (cs_next_variable(field, a, 0) < field->z)
        return false;
    cs_fraction z = cs_variable(field, field->z);
    *first = cs_degree(field, a, field->z);
    *step = cs_degree(field, cs_bottom(field, a), field->z);
    return *step > 0 &&
           cs_equal(
               field,
               cs_times(field, a, cs_minus(field, field->one, cs_raised(field, z, (ulong)*step))),
               cs_raised(field, z, (ulong)*first));
}

static void write_euler_product(const writer *w, const cs_generator *s, const char *k, slong first,
                                slong step)
{
    bool subsets = s->op == CS_SUBSETS, plain = step == 1;
    cs_text_format(w->text, "Product(%s1 %c %s^%s", subsets ? "" : "1/(",
                   subsets == (s->sign > 0) ? '+' : '-', w->z, plain ? k : "(");
    if (!plain)
        cs_text_format(w->text, "%ld*%s + %ld)", (long)step, k, (long)first);
    cs_text_format(w->text, "%s, %s = %ld..infinity)", subsets ? "" : ")", k,
                   plain ? (long)first : 0);
}

static void write_polya(const writer *outer, const cs_generator *s)
{
    cs_field *field = &outer->t->field;
    cs_text point = {0}, power = {0}, index = {0};
    writer w = *outer;
    w.text = &point;
    if (cs_equal(field, s->second, cs_variable(field, field->z)))
        cs_text_add(&point, outer->z);
    else
        write_call(&w, "", s->second);
    cs_text_format(&index, "%c", "kji"[outer->depth % 3]);
    if (outer->depth >= 3)
        cs_text_format(&index, "%d", outer->depth / 3);
    const char *k = cs_text_string(&index);
    cs_text_format(&power, "(%s^%s)", cs_text_string(&point), k);
    w = (writer){outer->text, outer->t, cs_text_string(&point), outer->depth + 1};
    slong first = 0, step = 0;
    if (s->op != CS_CYCLES && is_progression(&first, &step, field, s->first)) {
        write_euler_product(&w, s, k, first, step);
    } else {
        bool alternates = s->op == CS_SUBSETS ? s->sign > 0 : s->sign < 0;
        w.z = cs_text_string(&power);
        if (s->op == CS_CYCLES)
            cs_text_format(w.text, "Sum(numtheory[phi](%s)/%s*log(1/(1 - ", k, k);
        else
            cs_text_format(w.text, "exp(%sSum(", s->op == CS_SUBSETS ? "-" : "");
        if (alternates)
            cs_text_format(w.text, "(-1)^%s*", k);
        write_call(&w, "", s->first);
        if (s->op == CS_CYCLES)
            cs_text_format(w.text, ")), %s = 1..infinity)", k);
        else
            cs_text_format(w.text, "/%s, %s = 1..infinity))", k, k);
    }
    cs_text_clear(&point);
    cs_text_clear(&power);
    cs_text_clear(&index);
}

static void write_symbol(const writer *w, slong v)
{
    cs_field *field = &w->t->field;
    const cs_generator *s = w->t->symbols + v;
    if (v == field->z) {
        cs_text_add(w->text, w->z);
    } else if (s->kind == CS_SYMBOL_SQRT) {
        write_call(w, "sqrt", s->second);
    } else if (s->kind == CS_SYMBOL_POLYA) {
        write_polya(w, s);
    } else if (s->kind != CS_SYMBOL_LAMBERT) {
        write_call(w, s->kind == CS_SYMBOL_EXP ? "exp" : "log", s->first);
    } else if (cs_is_zero(s->second)) {
        write_call(w, "LambertW", s->first);
    } else {
        cs_fraction top = cs_scaled(field, cs_top(field, s->first), -1, 1);
        bool plain = cs_equal(field, top, field->one);
        cs_text_add(w->text, "LambertW(-");
        if (!plain)
            write_call(w, "", top);
        write_call(w, plain ? "exp" : "*exp", s->second);
        if (cs_bottom(field, s->first) != field->one)
            write_call(w, "/", cs_bottom(field, s->first));
        cs_text_add(w->text, ")");
    }
}

static void write_sign(cs_text *text, int sign, bool first)
{
    cs_text_add(text, cs_summand_sign(sign < 0, first));
}

/* The size of the coefficient, unless that is 1 and more follows. Returns what to put before more.
 */
static const char *write_size(cs_text *text, const fmpz_t c, bool more)
{
    if (more && fmpz_is_pm1(c))
        return "";
    fmpz size = 0;
    fmpz_abs(&size, c);
    cs_text_integer(text, &size);
    fmpz_clear(&size);
    return "*";
}

static void write_polynomial(const writer *w, const fmpz_mpoly_struct *p)
{
    cs_field *field = &w->t->field;
    ulong *powers = CS_NEW(ulong, (size_t)field->z + 1);
    bool falling =
        p->length > 0 && fmpz_sgn(p->coeffs + p->length - 1) < 0 && fmpz_sgn(p->coeffs) > 0;
    for (slong done = 0; done < p->length && cs_field_spend(field, 0); done++) {
        slong i = falling ? done : p->length - 1 - done;
        bool any = false;
        fmpz_mpoly_get_term_exp_ui(powers, p, i, field->ring);
        for (slong v = 0; v <= field->z; v++)
            any = any || powers[v] > 0;
        write_sign(w->text, fmpz_sgn(p->coeffs + i), done == 0);
        const char *joint = write_size(w->text, p->coeffs + i, any);
        for (slong v = field->z; v >= 0; v--) {
            if (powers[v] == 0)
                continue;
            cs_text_add(w->text, joint);
            write_symbol(w, v);
            cs_text_power(w->text, powers[v]);
            joint = "*";
        }
    }
    cs_free(powers);
}

/* Each factor's first written term is positive. Single terms come first. */
static void find_factors(fmpz_mpoly_factor_t factors, cs_field *field, const fmpz_mpoly_struct *p)
{
    fmpz_mpoly_factor_init(factors, field->ring);
    if (!fmpz_mpoly_factor_squarefree(factors, p, field->ring))
        cs_field_spend(field, field->budget + 1);
    for (slong i = 0; i < factors->num; i++) {
        fmpz_mpoly_struct *factor = factors->poly + i;
        if (fmpz_sgn(factor->coeffs + factor->length - 1) < 0) {
            fmpz_mpoly_neg(factor, factor, field->ring);
            fmpz_mul_si(factors->constant, factors->constant,
                        fmpz_is_odd(factors->exp + i) ? -1 : 1);
        }
        for (slong j = i;
             j > 0 && fmpz_mpoly_cmp(factors->poly + j, factors->poly + j - 1, field->ring) < 0;
             j--) {
            fmpz_mpoly_swap(factors->poly + j, factors->poly + j - 1, field->ring);
            fmpz_swap(factors->exp + j, factors->exp + j - 1);
        }
    }
}

static void write_factors(const writer *w, const fmpz_mpoly_factor_t factors, bool alone)
{
    const char *joint = write_size(w->text, factors->constant, factors->num > 0);
    for (slong i = 0; i < factors->num; i++) {
        ulong power = fmpz_get_ui(factors->exp + i);
        bool brackets =
            factors->poly[i].length > 1 && !(alone && factors->num == 1 && !*joint && power == 1);
        cs_text_format(w->text, "%s%s", joint, brackets ? "(" : "");
        write_polynomial(w, factors->poly + i);
        cs_text_add(w->text, brackets ? ")" : "");
        cs_text_power(w->text, power);
        joint = "*";
    }
}

static void write_fraction(const writer *w, cs_fraction a)
{
    cs_field *field = &w->t->field;
    if (fmpz_mpoly_is_fmpz(&a->bottom, field->ring) && cs_next_variable(field, a, 0) == field->z) {
        bool brackets = a->top.length > 1 && !fmpz_is_one(a->bottom.coeffs);
        cs_text_add(w->text, cs_is_zero(a) ? "0" : brackets ? "(" : "");
        write_polynomial(w, &a->top);
        cs_text_add(w->text, brackets ? ")/" : fmpz_is_one(a->bottom.coeffs) ? "" : "/");
        write_size(w->text, a->bottom.coeffs, true);
        return;
    }
    fmpz_mpoly_factor_t top, bottom;
    find_factors(top, field, &a->top);
    find_factors(bottom, field, &a->bottom);
    bool negative = fmpz_sgn(top->constant) != fmpz_sgn(bottom->constant);
    for (slong i = 0; negative && i < top->num; i++) {
        if (top->poly[i].length > 1 && fmpz_is_odd(top->exp + i)) {
            fmpz_mpoly_neg(top->poly + i, top->poly + i, field->ring);
            negative = false;
        }
    }
    slong below = bottom->num + !fmpz_is_pm1(bottom->constant);
    cs_text_add(w->text, negative ? "-" : "");
    write_factors(w, top, below == 0 && !negative);
    if (below > 0) {
        cs_text_add(w->text, below > 1 ? "/(" : "/");
        write_factors(w, bottom, false);
        cs_text_add(w->text, below > 1 ? ")" : "");
    }
    fmpz_mpoly_factor_clear(top, field->ring);
    fmpz_mpoly_factor_clear(bottom, field->ring);
}

void cs_write_fraction(cs_text *text, cs_tower *t, cs_fraction a)
{
    cs_text rough = {0};
    cs_arena arena = {0};
    write_fraction(&(writer){&rough, t, "z", 0}, a);
    const char *rest = cs_text_string(&rough);
    const cs_syntax *formula = cs_read_formula(&arena, &rest);
    if (formula)
        cs_write_maple(text, formula);
    else
        cs_text_add(text, cs_text_string(&rough));
    cs_arena_clear(&arena);
    cs_text_clear(&rough);
}

static void write_terms(cs_text *text, const fmpz_poly_t p, const char *variable, bool rising,
                        int sign, bool first)
{
    for (slong i = 0; i < p->length; i++) {
        slong n = rising ? i : p->length - 1 - i;
        if (fmpz_is_zero(p->coeffs + n))
            continue;
        write_sign(text, sign * fmpz_sgn(p->coeffs + n), first);
        const char *joint = write_size(text, p->coeffs + n, n > 0);
        if (n > 0)
            cs_text_format(text, "%s%s", joint, variable);
        cs_text_power(text, (uint64_t)n);
        first = false;
    }
}

void cs_write_summand(cs_text *sum, const fmpz_poly_t polynomial, const char *variable,
                      const char *factor)
{
    bool rising = strcmp(variable, "z") == 0, first = sum->count == 0;
    slong lowest = 0, degree = fmpz_poly_degree(polynomial);
    while (lowest < degree && fmpz_is_zero(polynomial->coeffs + lowest))
        lowest++;
    if (degree < 0 || !*factor) {
        write_terms(sum, polynomial, variable, rising, 1, first);
        return;
    }
    int sign = fmpz_sgn(polynomial->coeffs + (rising ? lowest : degree));
    write_sign(sum, sign, first);
    if (degree > 0 || !fmpz_is_pm1(polynomial->coeffs)) {
        cs_text_add(sum, lowest < degree ? "(" : "");
        write_terms(sum, polynomial, variable, rising, sign, true);
        cs_text_add(sum, lowest < degree ? ")*" : "*");
    }
    cs_text_add(sum, factor);
}
