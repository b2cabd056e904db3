/* Formulas as data: a client can walk them, build them and print them. */
#include <stdlib.h>
#include <string.h>

#include "check.h"
#include "questions.h"

enum { MODELS = 60, POLLS = 3000 };

/* Copies a tree through the public builder alone. */
static const cs_expression *copy(cs_formulas *into, const cs_expression *e)
{
    cs_operand *operands = zeroed(e->count, sizeof *operands);
    for (size_t i = 0; i < e->count; i++)
        operands[i] = (cs_operand){copy(into, e->operands[i].value), e->operands[i].inverted};
    cs_expression model = *e;
    model.operands = operands;
    const cs_expression *result = cs_expression_new(into, &model);
    free(operands);
    return result;
}

/* Takes over both texts. */
static void expect_same(char *found, char *wanted, const char *what)
{
    expect(found && wanted && strcmp(found, wanted) == 0, "%s: %.200s", what, found ? found : "");
    cs_text_free(found);
    cs_text_free(wanted);
}

/* Takes over the formulas. The copy must outlive them. */
static void check_formulas(cs_formulas *formulas)
{
    cs_formulas *twin = cs_formulas_new();
    for (size_t i = 0; cs_formulas_line(formulas, i); i++) {
        cs_line line = *cs_formulas_line(formulas, i);
        line.expression = copy(twin, line.expression);
        cs_formulas_insert(twin, SIZE_MAX, &line);
    }
    char *maple = cs_formulas_text(formulas, CS_FORMAT_MAPLE);
    char *latex = cs_formulas_text(formulas, CS_FORMAT_LATEX);
    cs_formulas_free(formulas);
    expect_same(cs_convert(maple, CS_FORMAT_LATEX), latex, "the text read back");
    expect_same(cs_formulas_text(twin, CS_FORMAT_MAPLE), maple, "the copy");
    cs_formulas_free(twin);
}

static void test_random_classes(cs_context *context)
{
    static const cs_text_kind kinds[] = {CS_TEXT_EQUATIONS, CS_TEXT_CLOSED_FORM, CS_TEXT_ALGEBRAIC,
                                         CS_TEXT_DIFFERENTIAL, CS_TEXT_RECURRENCE};
    size_t answers = 0;
    for (uint64_t seed = 9000000, done = 0; done < trials(MODELS); seed++) {
        model m;
        subject s;
        model_random(&m, seed);
        if (!subject_init(&s, context, &m))
            continue;
        for (size_t i = 0; i < LENGTH(kinds); i++) {
            cs_formulas *formulas = NULL;
            subject_allow(&s, POLLS);
            if (cs_class_formulas(&formulas, s.cls, kinds[i]) == CS_OK) {
                check_formulas(formulas);
                answers++;
            }
        }
        subject_clear(&s);
        done++;
    }
    expect(answers >= 3 * trials(MODELS), "only %zu formulas", answers);
    report("formulas survive a copy, and a trip through Maple's syntax");
}

static void test_building(void)
{
    cs_formulas *f = cs_formulas_new();
    const cs_expression *name =
        cs_expression_new(f, &(cs_expression){CS_EXPRESSION_NAME, .text = "I"});
    const cs_expression *pi = cs_expression_new(f, &(cs_expression){.kind = CS_EXPRESSION_PI});
    const cs_expression *sum = cs_expression_new(
        f, &(cs_expression){CS_EXPRESSION_SUM, .count = 2,
                            .operands = (cs_operand[]){{pi, false}, {name, true}}});
    const cs_expression *quotient = cs_expression_new(
        f, &(cs_expression){CS_EXPRESSION_PRODUCT, .count = 2,
                            .operands = (cs_operand[]){{pi, false}, {sum, true}}});
    static const char *const wanted[] = {"Pi/(Pi - I_)  # I_ stands for I",
                                         "Pi/(Pi - I_)  \\\\ I_ stands for I",
                                         "\\frac{\\pi}{\\pi - I}"};
    for (cs_format format = 0; format < LENGTH(wanted); format++) {
        char *text = cs_expression_text(quotient, format);
        expect(strcmp(text, wanted[format]) == 0, "%s", text);
        cs_text_free(text);
    }
    cs_formulas_insert(f, 0, &(cs_line){.remark = "one\nline\\"});
    char *text = cs_formulas_text(f, CS_FORMAT_GP);
    expect(strcmp(text, "\\\\ one?line\\.\n") == 0, "%s", text);
    cs_text_free(text);
    cs_formulas_free(f);
    static const char *const broken[] = {"1 +", "Sum(k)", "exp(1, 2)", "coeftayl(1, 2, 3)",
                                         "(",   "a b"};
    for (size_t i = 0; i < LENGTH(broken); i++)
        expect(!cs_convert(broken[i], CS_FORMAT_GP), "%s was read", broken[i]);
    report("a client's own expression prints in each syntax, and a broken text is refused");
}

int main(void)
{
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 1);
    test_random_classes(context);
    test_building();
    cs_context_free(context);
    return 0;
}
