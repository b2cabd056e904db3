/* The explanations of a value and of an asymptotic formula.
 *
 * The first watches Newton's iteration as the oracle runs it, and prints its iterates. The second
 * goes from the singularity to the formula, and checks that against exact counts. */
#include "analytic/asymptotics/expansion.h"
#include "present/explain/lesson.h"

enum { MAX_UNKNOWNS = 4, MAX_ITERATES = 30, GUARD_BITS = 64, MAX_CHECKED_SIZE = 1000 };

/* The iterates of one component, round by round. */
typedef struct {
    const cs_component *component;
    size_t unknowns;
    CS_ARRAY(arb_struct) values;
} track;

typedef CS_ARRAY(track) tracks;

static slong bits_for(size_t digits)
{
    return (slong)((double)digits * log2(10)) + GUARD_BITS;
}

static void watch(void *data, const cs_site *site, const cs_component *component, slong round)
{
    tracks *all = data;
    if (site->index != 1 || site->family->depth > 0 || site->family->integrals ||
        round >= MAX_ITERATES)
        return;
    if (round == 0)
        CS_PUSH(*all, (track){.component = component});
    track *t = &all->at[all->count - 1];
    CS_ACB(y);
    for (size_t i = 0, taken = 0;
         t->component == component && i < component->count && taken < MAX_UNKNOWNS; i++) {
        if (!site->structure->facts[component->ids[i]].feedback)
            continue;
        cs_germ_coefficient(y, site->germs + component->ids[i], 0, 0);
        CS_PUSH(t->values, (arb_struct){0});
        arb_get_mid_arb(&t->values.at[t->values.count - 1], acb_realref(y));
        t->unknowns = ++taken;
    }
}

/* The name of a rule whose series is this term, or else the text of some node that has it. */
static const char *term_name(cs_lesson *l, const cs_structure *structure, cs_id term)
{
    cs_id best = CS_NONE;
    for (cs_id id = 0; id < l->system->count; id++)
        if (structure->terms[id] == term &&
            (best == CS_NONE || l->system->nodes[id].construction == &cs_rule))
            best = id;
    return best == CS_NONE ? "an inner class" : cs_lesson_node(l, best);
}

/* The right digits of each iterate are counted against the last one, unless the iteration was cut
 * short. */
static void say_track(cs_lesson *l, const cs_structure *structure, const track *t, size_t digits)
{
    size_t rounds = t->values.count / t->unknowns;
    bool judged = rounds < MAX_ITERATES;
    cs_sheet sheet = {.width = 1 + t->unknowns + judged};
    cs_sheet_add(&sheet, "step");
    for (size_t i = 0; sheet.cells.count <= t->unknowns; i++)
        if (structure->facts[t->component->ids[i]].feedback)
            cs_sheet_add(&sheet, "%s", term_name(l, structure, t->component->ids[i]));
    if (judged)
        cs_sheet_add(&sheet, "right digits");
    double right = 0;
    for (size_t round = 0; round < rounds && right < (double)digits; round++) {
        right = (double)digits;
        cs_sheet_add(&sheet, "%zu", round);
        for (size_t i = 0; i < t->unknowns; i++) {
            const arb_struct *y = &t->values.at[round * t->unknowns + i];
            const arb_struct *last = &t->values.at[(rounds - 1) * t->unknowns + i];
            const char *text = cs_lesson_real(l, y, digits);
            size_t width = cs_text_columns(cs_lesson_real(l, last, digits));
            cs_sheet_add(&sheet, "%-*s", (int)width, text);
            if (!arb_equal(y, last))
                right =
                    fmin(right, fmax(floor(-cs_log2_gap(y, last, bits_for(digits)) * log10(2)), 0));
        }
        if (judged)
            cs_sheet_add(&sheet, right < (double)digits ? "%.0f" : "all", right);
    }
    cs_text_add(&l->text, "\n");
    cs_say_sheet(l, &sheet);
    if (!judged)
        cs_say(l, "And so on. At the radius, or so near it, H'(Y) tends to 1 and a step only "
                  "halves the error.");
}

static void say_iterates(cs_lesson *l, cs_model *model, const arb_t x, size_t digits)
{
    tracks all = {0};
    CS_ACB(z);
    CS_GERM(g);
    acb_set_arb(z, x);
    model->watcher = watch;
    model->watcher_data = &all;
    if (!arb_is_zero(x) && arb_is_finite(x))
        cs_regular_germ(g, model, model->structure.root, z, bits_for(digits), 1, false);
    bool polya = false, integral = false;
    for (size_t i = 0; i < model->structure.formula.terms.count; i++) {
        cs_operator op = model->structure.formula.terms.at[i].op;
        const cs_group *group = cs_operator_group(op);
        bool dilates = op == CS_DILATE || (group && group != &cs_trivial_group);
        polya = polya || (dilates && !l->system->labelled);
        integral = integral || op == CS_BOX;
    }
    if (all.count > 0)
        cs_say(l,
               "At z = %s the rules are equations Y = H(Y) between numbers. From the number of "
               "objects "
               "of size 0, Newton's iteration adds (H(Y) - Y) / (1 - H'(Y)) at each step.%s",
               cs_lesson_real(l, x, digits),
               polya ? " The values at z^2, z^3, ... that H needs were found first." : "");
    else
        cs_say(l, "There is no iteration here: %s.",
               integral ? "a Box is integrated along the way from 0"
                        : "the value follows from the formula");
    for (size_t i = 0; i < all.count; i++) {
        say_track(l, &model->structure, &all.at[i], digits);
        for (size_t j = 0; j < all.at[i].values.count; j++)
            arb_clear(&all.at[i].values.at[j]);
        cs_free(all.at[i].values.at);
    }
    cs_free(all.at);
}

cs_status cs_explain_oracle(char **result, cs_class *cls, mpq_srcptr x, size_t digits, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    mpfr_t value, point;
    mpfr_init2(value, bits_for(digits) - GUARD_BITS / 2);
    mpfr_init2(point, bits_for(digits));
    if (x)
        mpfr_set_q(point, x, MPFR_RNDN);
    bool fine = cs_lesson_begin(&l, cls, page) && cs_oracle(value, cls, x) == CS_OK &&
                (x || cs_radius(point, cls) == CS_OK);
    cs_model *model = fine ? cs_model_new(&cls->system, NULL) : NULL;
    if (model) {
        CS_ARB(number);
        arf_set_mpfr(arb_midref(number), point);
        say_iterates(&l, model, number, digits);
        char *text = cs_decimal(value, digits);
        cs_say(&l, "So the value of %s is %s.", cs_lesson_node(&l, cls->system.root), text);
        cs_free(text);
    }
    cs_model_free(model);
    mpfr_clears(value, point, (mpfr_ptr)NULL);
    return cs_lesson_end(result, &l);
}

/* A clause that says what happens at the radius, from the component that turns singular there. */
static const char *cause_of(cs_lesson *l, const cs_asymptotics *a)
{
    const cs_model *model = l->cls->model;
    if (model->hints.radius.component == CS_NONE ||
        cs_log2_gap(&model->hints.radius.x, &a->radius, FLINT_BITS) > -0.5 * FLINT_BITS)
        return arb_is_one(&a->radius) && !l->system->labelled
                   ? ", the most that a series of integers allows"
                   : "";
    const cs_component *component = &model->structure.components.at[model->hints.radius.component];
    const cs_term *term = cs_term_at(&model->structure, component->ids[0]);
    if (!component->cyclic && cs_diverges_at_one(term))
        return cs_lesson_format(l, ", where %s reaches 1, so that the sum of its powers diverges",
                                term_name(l, &model->structure, term->operands[0].id));
    cs_text names = {0};
    for (size_t i = 0; i < component->count; i++)
        if (cs_term_at(&model->structure, component->ids[i])->op == CS_RULE)
            cs_text_format(&names, "%s%s", names.count ? ", " : "",
                           cs_term_at(&model->structure, component->ids[i])->name);
    const char *list = cs_lesson_keep(l, &names);
    if (!component->cyclic || !*list)
        return "";
    return cs_lesson_format(
        l,
        component->integral ? ", where the differential equation for %s stops having a solution"
        : component->linear
            ? ", where the linear system for %s has the determinant 0"
            : ", where the equation Y = H(z, Y) for %s has H'(Y) = 1, and so stops defining Y",
        list);
}

static void say_transfer(cs_lesson *l, const cs_asymptotics *a, size_t digits)
{
    const cs_scale *term = a->singular.terms.at;
    const char *rho = cs_sign(l, "ρ", "rho"), *gamma = cs_sign(l, "Γ", "Gamma");
    CS_FMPQ(q);
    bool exact = cs_recognise(q, &term->power);
    const char *power = exact ? cs_lesson_fraction(l, q) : cs_lesson_real(l, &term->power, digits);
    const char *log =
        term->logs == 0
            ? ""
            : cs_lesson_format(l,
                               term->logs == 1 ? " * log(1/(1 - z/%s))" : " * log(1/(1 - z/%s))^%d",
                               rho, term->logs);
    cs_say_line(l, 3, "The first term there that is not regular is");
    cs_say_line(
        l, 5, "%s%s%s", cs_lesson_real(l, acb_realref(&term->c), digits),
        exact && fmpq_is_zero(q) ? "" : cs_lesson_format(l, " * (1 - z/%s)^(%s)", rho, power), log);
    cs_say(l, "3. The transfer. The coefficient of z^n in (1 - z/%s)^a is about", rho);
    cs_say_line(l, 5, "%s^(-n) * n^(-a-1) / %s(-a)", rho, gamma);
    if (term->logs > 0)
        cs_say_line(l, 3, "Here a = %s, and each logarithm takes a derivative in -a.", power);
    if (term->logs == 0) {
        CS_ARB(value);
        arb_neg(value, &term->power);
        arb_gamma(value, value, bits_for(digits));
        cs_say_line(l, 3, "Here a = %s, and %s(-a) = %s.", power, gamma,
                    cs_lesson_real(l, value, digits));
    }
    if (a->points > 1)
        cs_say_line(l, 3,
                    "The %" PRIu64
                    " singularities on the circle add up, with phases that depend on n.",
                    a->points);
}

static void say_formulas(cs_lesson *l, const cs_asymptotics *a, size_t digits)
{
    cs_say(l, "4. So the counts%s are about",
           a->factorial ? ", which are n! times the coefficients," : "");
    for (size_t i = 0; i < a->cases.count; i++) {
        char *formula = cs_asymptotics_formula(a, i, digits);
        cs_text where = {0};
        for (size_t j = 0; a->modulus > 1 && j < a->cases.at[i].residues.count; j++) {
            cs_text_format(&where, j ? ", " : "  for n mod %" PRIu64 " = ", a->modulus);
            cs_text_format(&where, "%" PRIu64, a->cases.at[i].residues.at[j]);
        }
        cs_say_line(l, 5, "%s%s", formula ? formula : "of a smaller order",
                    cs_lesson_keep(l, &where));
        cs_free(formula);
    }
}

static void say_check(cs_lesson *l, const cs_asymptotics *a)
{
    cs_sheet sheet = {.width = 2};
    cs_sheet_add(&sheet, "n");
    cs_sheet_add(&sheet, "count / formula");
    mpz_t count;
    mpz_init(count);
    CS_ARB(ratio);
    CS_ARB(exact);
    bool slow = false;
    for (size_t i = 0; i < l->system->count; i++)
        slow = slow || l->system->nodes[i].construction == &cs_subst;
    for (cs_size round = 10; round <= (slow ? MAX_CHECKED_SIZE / 10 : MAX_CHECKED_SIZE) &&
                             a->modulus <= MAX_CHECKED_SIZE;
         round *= 10) {
        cs_size n =
            round + (a->cases.at[0].residues.at[0] + a->modulus - round % a->modulus) % a->modulus;
        if (cs_count(count, l->cls, n, CS_METHOD_AUTO) != CS_OK)
            break;
        if (!cs_asymptotics_estimate(ratio, a, l->cls, n) || !arb_is_positive(ratio)) {
            if (!cs_forgive(l->context))
                break;
            continue;
        }
        arf_set_mpz(arb_midref(exact), count);
        arb_div(ratio, exact, ratio, FLINT_BITS);
        cs_sheet_add(&sheet, "%" PRIu64, n);
        cs_sheet_add(&sheet, "%.4f", arf_get_d(arb_midref(ratio), ARF_RND_NEAR));
    }
    mpz_clear(count);
    cs_say(l, "A check against the exact counts:");
    cs_say_sheet(l, &sheet);
}

cs_status cs_explain_asymptotics(char **result, cs_class *cls, size_t digits, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    cs_asymptotics *a = NULL;
    if (cs_lesson_begin(&l, cls, page) && cs_asympt(&a, cls, 1, bits_for(digits)) == CS_OK) {
        char *reason = cs_asymptotics_reason(a, digits);
        if (arb_is_finite(&a->radius))
            cs_say(&l, "1. The singularity. The series converges up to %s = %s%s.",
                   cs_sign(&l, "ρ", "rho"), cs_lesson_real(&l, &a->radius, digits),
                   cause_of(&l, a));
        else
            cs_say(&l, "1. The singularity. There is none: the series converges everywhere.");
        cs_say(&l, "2. Its kind: %s.", reason);
        cs_free(reason);
        if (a->approach == CS_BY_SINGULARITY && a->singular.terms.count > 0)
            say_transfer(&l, a, digits);
        else
            cs_say(&l,
                   "3. The transfer. The series grows too fast for singularity analysis. Cauchy's "
                   "integral is taken on the circle of radius r where r C'(r) / C(r) = n, and "
                   "gives Hayman's formula C(r) / (r^n sqrt(2 Pi b(r))), where b(r) is the "
                   "variance of the size.");
        say_formulas(&l, a, digits);
        say_check(&l, a);
    }
    cs_asymptotics_free(a);
    return cs_lesson_end(result, &l);
}
