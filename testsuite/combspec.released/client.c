/* A program written against release 0.1.0, which calls every function of its header.
 *
 * It is built twice. With the copy of that header in this folder, it stands for a program that was
 * compiled then and is run with today's shared library, so it holds the exported names, the values
 * of the enumerations and the layouts of the structures. With today's header, it shows that such a
 * program still compiles. Results are written as text and compared with what the release gave. */
#include <combspec.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "../library/check.h"

enum { BITS = 80, DIGITS = 10, ROOM = 4096 };

static cs_context *context;
static cs_class *trees;  /* T = leaf + Z * Seq(T, card >= 1), leaf = Z */
static cs_class *binary; /* B = 1 + Z * B^2 */
static cs_class *words;  /* W = Seq(a + b), a = Atom, b = Atom */
static cs_class *cycles; /* P = Set(cycle), cycle = Cyc(Z), labelled */
static const cs_parameter leaf = {"leaf", false}, path_length = {"T", true};
static mpz_t integer;
static mpq_t fraction;
static mpfr_t reals[3];

/* ---- Results as text ---- */

static char noted[ROOM];

/* Adds to the text that `gave` will compare. The format is that of gmp_printf. */
static void note(const char *format, ...)
{
    size_t used = strlen(noted);
    va_list arguments;
    va_start(arguments, format);
    gmp_vsnprintf(noted + used, ROOM - used, format, arguments);
    va_end(arguments);
}

static void gave(const char *wanted)
{
    expect(strcmp(noted, wanted) == 0, "\"%s\" in place of \"%s\"", noted, wanted);
    noted[0] = '\0';
}

#define OK(call) expect((call) == CS_OK, "%s", #call)
#define HOLDS(claim) expect(claim, "%s", #claim)

static void note_text(char *text)
{
    note("%s;", text ? text : "NULL");
    cs_text_free(text);
}

static void note_real(mpfr_srcptr x)
{
    note_text(cs_decimal(x, DIGITS));
}

static void note_object(cs_object *object)
{
    note_text(cs_object_text(object));
    cs_object_free(object);
}

static void note_count(void *data, uint64_t size, mpz_srcptr count)
{
    note("%s%d:%Zd ", (const char *)data, (int)size, count);
}

static void note_coefficient(void *data, size_t index, mpz_srcptr coefficient)
{
    note_count(data, index, coefficient);
}

static void note_joint(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    note("%s%d,%d,%d:%Zd ", (const char *)data, (int)size, (int)values[0], (int)values[1], count);
}

static void note_moment(void *data, uint64_t size, mpq_srcptr moment)
{
    note("%s%d:%Qd ", (const char *)data, (int)size, moment);
}

static bool note_bytes(void *data, const char *bytes, size_t count)
{
    note("%.*s", (int)count, bytes);
    return data == noted;
}

/* For a text whose layout or wording may change: only one part of it is required. */
static void contains(cs_status status, char **text, const char *part)
{
    expect(status == CS_OK && strstr(*text, part), "a text with \"%s\"", part);
    if (status == CS_OK)
        cs_text_free(*text);
}

static mpq_srcptr ratio(long numerator, unsigned long denominator)
{
    mpq_set_si(fraction, numerator, denominator);
    return fraction;
}

/* ---- The classes ---- */

static cs_expr pair(cs_spec *spec, const char *construction, cs_expr first, cs_expr second)
{
    return cs_spec_apply(spec, construction, (cs_expr[]){first, second}, NULL, 2);
}

static cs_expr collection(cs_spec *spec, const char *construction, cs_expr element)
{
    return cs_spec_apply(spec, construction, &element, NULL, 1);
}

static cs_class *class_of(cs_spec *spec, const char *name, cs_expr body, cs_labelling labelling)
{
    cs_class *cls = NULL;
    cs_spec_define(spec, name, body);
    if (!OK(cs_class_new(&cls, spec, cs_spec_name(spec, name), labelling)))
        exit(EXIT_FAILURE);
    return cls;
}

static void make_classes(void)
{
    cs_spec *s = cs_spec_new(context);
    cs_expr z = cs_spec_name(s, "Z");
    cs_spec_define(s, "leaf", z);
    cs_spec_define(s, "a", cs_spec_atom(s, 1));
    cs_spec_define(s, "b", cs_spec_atom(s, 1));
    cs_spec_define(s, "cycle", collection(s, "Cyc", z));
    cs_expr children = cs_spec_restrict(s, collection(s, "Seq", cs_spec_name(s, "T")),
                                        &(cs_interval){1, CS_INFINITE}, 1, CS_ANY_PARITY);
    cs_expr tree = pair(s, "Union", cs_spec_name(s, "leaf"), pair(s, "Prod", z, children));
    trees = class_of(s, "T", tree, CS_UNLABELLED);
    cs_expr node =
        cs_spec_apply(s, "Prod", (cs_expr[]){z, cs_spec_name(s, "B")}, (uint64_t[]){1, 2}, 2);
    binary = class_of(s, "B", pair(s, "Union", cs_spec_atom(s, 0), node), CS_UNLABELLED);
    cs_expr letter = pair(s, "Union", cs_spec_name(s, "a"), cs_spec_name(s, "b"));
    words = class_of(s, "W", collection(s, "Seq", letter), CS_UNLABELLED);
    cycles = class_of(s, "P", collection(s, "Set", cs_spec_name(s, "cycle")), CS_LABELLED);

    const cs_interval bounds[] = {{1, 2}, {5, 6}};
    for (cs_parity parity = CS_ANY_PARITY; parity <= CS_ODD; parity++) {
        cs_class *cls = NULL;
        cs_expr some = cs_spec_restrict(s, collection(s, "Seq", z), bounds, 2, parity);
        OK(cs_class_new(&cls, s, some, CS_UNLABELLED));
        OK(cs_count_range(note_count, "", cls, (cs_interval){4, 6}, CS_METHOD_AUTO, NULL));
        cs_class_free(cls);
    }
    gave("4:0 5:1 6:1 4:0 5:0 6:1 4:0 5:1 6:0 ");
    cs_spec_free(s);
}

/* ---- The tests ---- */

/* Checks that the constants of an enumeration are 0, 1, 2 and so on. */
#define NUMBERED(type, ...)                                                                        \
    do {                                                                                           \
        const type constants[] = {__VA_ARGS__};                                                    \
        for (size_t i = 0; i < LENGTH(constants); i++)                                             \
            expect((size_t)constants[i] == i, "constant %zu of %s", i, #type);                     \
    } while (0)

/* A result does not show every change of a number or a layout, as when two methods change places.
 * The build with today's header shows them here. */
static void test_layouts(void)
{
    NUMBERED(cs_status, CS_OK, CS_INVALID, CS_ILL_FOUNDED, CS_NO_OBJECT, CS_TOO_LARGE,
             CS_INTERRUPTED, CS_INTERNAL, CS_DIVERGES, CS_UNKNOWN);
    NUMBERED(cs_parity, CS_ANY_PARITY, CS_EVEN, CS_ODD);
    NUMBERED(cs_labelling, CS_UNLABELLED, CS_LABELLED);
    NUMBERED(cs_text_kind, CS_TEXT_EQUATIONS, CS_TEXT_STANDARD, CS_TEXT_STANDARD_ASCII,
             CS_TEXT_COMPONENTS, CS_TEXT_REGEX, CS_TEXT_CLOSED_FORM, CS_TEXT_ALGEBRAIC,
             CS_TEXT_DIFFERENTIAL, CS_TEXT_RECURRENCE);
    NUMBERED(cs_format, CS_FORMAT_MAPLE, CS_FORMAT_GP, CS_FORMAT_LATEX);
    NUMBERED(cs_method, CS_METHOD_AUTO, CS_METHOD_RECURSIVE, CS_METHOD_NEWTON, CS_METHOD_RELAXED,
             CS_METHOD_RECURRENCE);
    NUMBERED(cs_limit_kind, CS_GAUSSIAN, CS_LOG_GAUSSIAN, CS_DISCRETE);
    NUMBERED(cs_object_format, CS_OBJECT_TERM, CS_OBJECT_JSON, CS_OBJECT_WORD, CS_OBJECT_NEWICK,
             CS_OBJECT_DOT);
    NUMBERED(cs_medium, CS_MEDIUM_TEXT, CS_MEDIUM_ASCII, CS_MEDIUM_SVG, CS_MEDIUM_TIKZ,
             CS_MEDIUM_DOT);
    NUMBERED(cs_view, CS_AS_AUTO, CS_AS_TREE, CS_AS_FOREST, CS_AS_RING, CS_AS_FERRERS, CS_AS_WORD,
             CS_AS_PATH);
    NUMBERED(cs_plot_style, CS_PLOT_DOTS, CS_PLOT_LINE, CS_PLOT_BARS, CS_PLOT_HISTOGRAM);
    HOLDS(sizeof(cs_interval) == 16 && offsetof(cs_interval, high) == 8);
    HOLDS(sizeof(cs_parameter) == 16 && offsetof(cs_parameter, total) == 8);
    HOLDS(sizeof(cs_condition) == 24 && offsetof(cs_condition, value) == 16);
    HOLDS(sizeof(cs_target) == 16 && offsetof(cs_target, frequency) == 8);
    HOLDS(sizeof(cs_page) == 24 && offsetof(cs_page, columns) == 8);
    HOLDS(offsetof(cs_page, title) == 16 && sizeof(cs_expr) == 4);
    HOLDS(CS_INFINITE == UINT64_MAX && CS_NO_EXPR == UINT32_MAX);
    HOLDS(CS_MAX_PROBABILITIES >= 200 && CS_EXACT_SIZE >= 10000);
}

static void test_context(void)
{
    HOLDS(strchr(cs_version(), '.') != NULL);
    cs_context_set_threads(context, 1);
    HOLDS(cs_context_threads(context) == 1);
    cs_context_set_memory_limit(context, 500000000);
    HOLDS(cs_context_memory_limit(context) == 500000000);
    OK(cs_context_set_simd(context, "portable"));
    HOLDS(cs_context_set_simd(context, "abacus") == CS_INVALID);
    HOLDS(strcmp(cs_context_simd(context), "portable") == 0);

    mpz_t drawn[2];
    mpz_ui_pow_ui(integer, 10, 30);
    for (size_t i = 0; i < 2; i++) {
        mpz_init(drawn[i]);
        cs_context_set_seed(context, 7);
        cs_context_random(drawn[i], context, integer);
    }
    HOLDS(mpz_cmp(drawn[0], drawn[1]) == 0);
    HOLDS(mpz_sgn(drawn[0]) > 0 && mpz_cmp(drawn[0], integer) < 0);
    mpz_clears(drawn[0], drawn[1], NULL);

    static const char *const names[] = {"Union", "Prod", "Seq",   "Set", "PowerSet", "Cyc",
                                        "USeq",  "UCyc", "Point", "Box", "Subst",    "MSet"};
    for (size_t i = 0; i < LENGTH(names); i++) {
        size_t k = 0;
        while (cs_construction_name(k) && strcmp(cs_construction_name(k), names[i]) != 0)
            k++;
        expect(cs_construction_name(k) != NULL, "no construction is named %s", names[i]);
    }
}

static bool stop(void *data, const char *task, double done)
{
    *(bool *)data = task != NULL && done >= 0 && done <= 1;
    return false;
}

static void test_errors(void)
{
    static const char place[] = "here";
    cs_class *cls = NULL;
    cs_spec *spec = cs_spec_new(context);
    cs_spec_set_place(spec, place);
    cs_expr endless = collection(spec, "Seq", cs_spec_atom(spec, 0));
    HOLDS(cs_class_new(&cls, spec, endless, CS_UNLABELLED) == CS_ILL_FOUNDED);
    HOLDS(cs_error_line(context, 0) != NULL && cs_error_line(context, 100) == NULL);
    HOLDS(cs_error_place(context) == place && cs_error_offset(context) == SIZE_MAX);
    HOLDS(collection(spec, "Nothing", endless) == CS_NO_EXPR);
    HOLDS(collection(spec, "Seq", CS_NO_EXPR) == CS_NO_EXPR);
    HOLDS(cs_class_new(&cls, spec, CS_NO_EXPR, CS_UNLABELLED) == CS_INVALID);
    cs_spec_free(spec);

    cs_object *object = NULL;
    char *text = NULL;
    HOLDS(cs_class_read(&object, words, "Sequence(a, Prod(a, b))") == CS_INVALID);
    HOLDS(cs_error_offset(context) == strlen("Sequence(a, "));
    HOLDS(cs_count(integer, binary, 1000000000000, CS_METHOD_RECURSIVE) == CS_TOO_LARGE);
    HOLDS(cs_oracle(reals[0], binary, ratio(1, 2)) == CS_DIVERGES);
    HOLDS(cs_class_text(&text, binary, CS_TEXT_REGEX) == CS_UNKNOWN);

    bool called = false;
    cs_context_set_monitor(context, stop, &called);
    HOLDS(cs_count(integer, trees, 3000, CS_METHOD_NEWTON) == CS_INTERRUPTED && called);
    cs_context_set_monitor(context, NULL, NULL);
}

static void test_structure(void)
{
    uint64_t least = 9, of_rule = 9, period = 9;
    HOLDS(!cs_class_is_empty(trees) && cs_class_uses(trees, "leaf") && !cs_class_uses(trees, "a"));
    OK(cs_class_valuation(&least, words, NULL));
    OK(cs_class_valuation(&of_rule, words, "a"));
    OK(cs_class_period(&period, words));
    HOLDS(least == 0 && of_rule == 1 && period == 1);
    note("%s %s %s", cs_class_kind(words), cs_class_kind(trees), cs_class_kind(cycles));
    gave("rational algebraic exp-log");
}

static void text_is(cs_class *cls, cs_text_kind kind, const char *wanted)
{
    char *text = NULL;
    if (OK(cs_class_text(&text, cls, kind)))
        note("%s", text);
    cs_text_free(text);
    gave(wanted);
}

static void test_formulas(void)
{
    text_is(binary, CS_TEXT_EQUATIONS, "B(z) = 1 + z*B(z)^2\n");
    text_is(cycles, CS_TEXT_STANDARD,
            "ΘP = P * Θcycle                     # P = Set(cycle)\n"
            "Θcycle = Z * cycle1                 # cycle = Cyc(Z)\n"
            "cycle1 = 1 + cycle2                 # cycle1 = Seq(Z)\n"
            "cycle2 = Z * cycle1\n");
    text_is(cycles, CS_TEXT_STANDARD_ASCII,
            "Theta(P) = P * Theta(cycle)         # P = Set(cycle)\n"
            "Theta(cycle) = Z * cycle1           # cycle = Cyc(Z)\n"
            "cycle1 = 1 + cycle2                 # cycle1 = Seq(Z)\n"
            "cycle2 = Z * cycle1\n");
    text_is(trees, CS_TEXT_COMPONENTS, "{leaf}\n{T} recursive\n");
    text_is(words, CS_TEXT_REGEX, "Seq(a + b)\n");
    text_is(binary, CS_TEXT_CLOSED_FORM, "B(z) = (1 - sqrt(1 - 4*z))/(2*z)\n");
    text_is(binary, CS_TEXT_ALGEBRAIC, "z*B^2 - B + 1 = 0\nB(z) = 1 + O(z)\n");
    text_is(binary, CS_TEXT_DIFFERENTIAL, "(z - 4*z^2)*diff(B(z), z) + (1 - 2*z)*B(z) - 1 = 0\n");
    text_is(binary, CS_TEXT_RECURRENCE, "(n + 2)*a(n + 1) - (4*n + 2)*a(n) = 0\na(0) = 1\n");

    for (cs_format format = CS_FORMAT_MAPLE; format <= CS_FORMAT_LATEX; format++)
        note_text(cs_convert("T(z) = -LambertW(-z)/(1 - z^2)\n", format));
    gave("T(z) = -LambertW(-z)/(1 - z^2)\n;"
         "T(z) = -lambertw(-z)/(1 - z^2)\n;"
         "T(z) = -\\frac{W(-z)}{1 - z^{2}}\n;");
    for (cs_format format = CS_FORMAT_GP; format <= CS_FORMAT_LATEX; format++)
        note_text(cs_convert("(n + 2)*a(n + 1) - (4*n + 2)*a(n) = 0\na(0) = 1\n", format));
    gave("(n + 2)*a(n + 1) - (4*n + 2)*a(n)\n[1]\n;"
         "(n + 2)\\,a(n + 1) - (4\\,n + 2)\\,a(n) = 0\na(0) = 1\n;");
    HOLDS(cs_convert("1 + (", CS_FORMAT_LATEX) == NULL);

    uint64_t from = 9, initial = 9;
    OK(cs_class_recurrence(note_coefficient, "p", &from, &initial, binary));
    gave("p0:-2 p0:-4 p1:2 p1:1 ");
    HOLDS(from == 0 && initial == 1);
}

static void test_counting(void)
{
    for (cs_method method = CS_METHOD_AUTO; method <= CS_METHOD_RECURRENCE; method++) {
        OK(cs_count(integer, binary, 40, method));
        note("%Zd", integer);
        gave("2622127042276492108820");
    }
    mpz_set_ui(integer, 100);
    OK(cs_count_range(note_count, "n", binary, (cs_interval){5, 7}, CS_METHOD_AUTO, integer));
    gave("n5:42 n6:32 n7:29 ");
    cs_coefficient(fraction, cycles, 4, integer);
    note("%Qd", fraction);
    gave("25/6");
}

static void test_parameters(void)
{
    const cs_parameter both[] = {leaf, path_length};
    const cs_condition conditions[] = {{leaf, 2}, {path_length, 9}};
    char *text = NULL;
    uint64_t value = 0;
    OK(cs_distribution(note_joint, "n", trees, (cs_interval){3, 4}, both, 2));
    gave("n3,1,6:1 n3,2,5:1 n4,1,10:1 n4,2,8:2 n4,2,9:1 n4,3,7:1 ");
    OK(cs_count_restricted(note_count, "n", trees, (cs_interval){3, 4}, conditions, 2));
    gave("n3:0 n4:1 ");
    OK(cs_mean(note_moment, "m", cycles, (cs_interval){3, 4}, (cs_parameter){"cycle", false}));
    OK(cs_variance(note_moment, "v", trees, (cs_interval){100, 100}, leaf));
    gave("m3:11/6 m4:25/12 v100:2450/197 ");
    OK(cs_marked_equations(&text, trees, both, (const char *[]){"x", "y"}, 2));
    note_text(text);
    gave("T(z, x, y) = leaf(z*y, x, y) + z*y*T(z*y, x, y)/(1 - T(z*y, x, y))\n"
         "leaf(z, x, y) = x*z\n;");
    OK(cs_parameter_value(&value, trees, "Prod(Z, Sequence(Z, Z))", path_length));
    HOLDS(value == 5);
}

static void test_numbers(void)
{
    OK(cs_oracle(reals[0], binary, ratio(3, 16)));
    OK(cs_oracle(reals[1], binary, NULL));
    OK(cs_radius(reals[2], binary));
    for (size_t i = 0; i < 3; i++)
        note_real(reals[i]);
    OK(cs_tune(reals[0], words, ratio(2, 1)));
    note_real(reals[0]);
    gave("1.333333333;2;0.25;0.3333333333;");

    mpq_t quarter;
    mpq_init(quarter);
    mpq_set_ui(quarter, 1, 4);
    OK(cs_tune_targets(reals[2], reals, words, ratio(2, 1), &(cs_target){"a", quarter}, 1));
    note_real(reals[2]);
    note_real(reals[0]);
    gave("0.5;0.3333333333;");
    mpq_clear(quarter);

    cs_limit_kind kind = CS_DISCRETE;
    OK(cs_limit_law(&kind, reals[0], reals[1], NULL, 0, trees, leaf));
    note_real(reals[0]);
    note_real(reals[1]);
    gave("0.5;0.125;");
    HOLDS(kind == CS_GAUSSIAN);
    OK(cs_limit_law(&kind, NULL, NULL, NULL, 0, cycles, (cs_parameter){"cycle", false}));
    HOLDS(kind == CS_LOG_GAUSSIAN);
    OK(cs_limit_law(&kind, NULL, NULL, reals, 2, words, (cs_parameter){"W", false}));
    note_real(reals[0]);
    note_real(reals[1]);
    gave("0;1;");
    HOLDS(kind == CS_DISCRETE);
}

static void test_asymptotics(void)
{
    cs_asymptotics *a = NULL;
    uint64_t modulus = 0;
    const uint64_t *residues = NULL;
    if (!OK(cs_asympt(&a, binary, 2, BITS)))
        return;
    HOLDS(cs_asymptotics_cases(a, &modulus) == 1 && modulus == 1);
    HOLDS(cs_asymptotics_residues(&residues, a, 0) == 1 && residues[0] == 0);
    note_text(cs_asymptotics_formula(a, 0, 5));
    note_text(cs_asymptotics_reason(a, 5));
    gave("0.56419 * 4^n * n^(-3/2) * (1 - 9/(8*n));a square-root singularity at z = 0.25;");
    HOLDS(!cs_asymptotics_constants(reals[0], reals[1], reals[2], a, 0));
    for (size_t i = 0; i < 3; i++)
        note_real(reals[i]);
    gave("0.5641895835;4;-1.5;");
    cs_asymptotics_free(a);
    mpz_set_ui(integer, 4);
    OK(cs_asympt_at(reals[0], binary, 1, integer));
    note_real(reals[0]);
    gave("18.05406667;");
}

static uint64_t size_of_atom(void *data, const char *name)
{
    return strcmp(name, data) == 0 ? 3 : CS_INFINITE;
}

static void test_objects(void)
{
    cs_object *one = NULL, *same = NULL, *tree = NULL;
    if (!OK(cs_object_read(&one, context, "Set(Cycle(x, Z), Atom(2))", size_of_atom, "x")) ||
        !OK(cs_object_read(&same, context, "Set(Atom(2), Cycle(Z, x))", size_of_atom, "x")) ||
        !OK(cs_class_read(&tree, trees, "Prod(Z, Sequence(Z))")))
        return;
    HOLDS(cs_object_equal(one, same) && !cs_object_equal(one, tree));
    HOLDS(cs_object_size(one) == 6 && cs_object_height(tree) == 1);
    note_object(one);
    gave("Set(Atom(2), Cycle(Z, x));");
    cs_object_free(same);

    static const char *const starts[] = {"Prod(Z, Sequence(Z))", "{\"name\": \"Prod\", ", "ZZ",
                                         "(Z)Z;", "digraph {"};
    for (cs_object_format format = CS_OBJECT_TERM; format <= CS_OBJECT_DOT; format++) {
        HOLDS(cs_object_write(note_bytes, noted, tree, format));
        noted[strlen(starts[format])] = '\0';
        gave(starts[format]);
    }
    HOLDS(!cs_object_write(note_bytes, NULL, tree, CS_OBJECT_TERM));
    noted[0] = '\0';
    cs_object_free(tree);
}

static void has_size(cs_status status, cs_object **object, uint64_t low, uint64_t high)
{
    if (!OK(status))
        return;
    HOLDS(low <= cs_object_size(*object) && cs_object_size(*object) <= high);
    cs_object_free(*object);
}

static void test_drawing(void)
{
    cs_object *object = NULL;
    cs_sampler *sampler = cs_sampler_new(trees);
    HOLDS(cs_draw(&object, sampler, 0) == CS_NO_OBJECT);
    has_size(cs_draw_range(&object, sampler, (cs_interval){500, 600}), &object, 500, 600);
    has_size(cs_draw_free(&object, sampler, ratio(1, 10)), &object, 1, 1000);
    cs_sampler_set_exact(sampler, true);
    has_size(cs_draw(&object, sampler, 50), &object, 50, 50);
    cs_sampler_set_exact(sampler, false);
    OK(cs_sampler_aim(sampler, &(cs_target){"leaf", ratio(1, 4)}, 1));
    has_size(cs_draw(&object, sampler, 40), &object, 40, 40);
    OK(cs_sampler_restrict(sampler, &(cs_condition){leaf, 4}, 1));
    if (OK(cs_draw(&object, sampler, 5)))
        note_object(object);
    gave("Prod(Z, Sequence(Z, Z, Z, Z));");
    cs_sampler_free(sampler);

    char *text = NULL;
    contains(cs_compile(&text, trees), &text, "int main");
}

static void test_ranking(void)
{
    cs_object *object = NULL;
    uint64_t size = 0;
    cs_ranker *ranker = cs_ranker_new(words);
    mpz_set_ui(integer, 5);
    if (OK(cs_unrank(&object, ranker, 4, integer)))
        note_object(object);
    gave("Sequence(a, b, a, b);");
    HOLDS(cs_unrank(&object, ranker, 2, integer) == CS_NO_OBJECT);
    OK(cs_ranker_restrict(ranker, &(cs_condition){{"a", false}, 2}, 1));
    OK(cs_ranker_total(integer, ranker, 4));
    note("%Zd ", integer);
    OK(cs_rank(integer, &size, ranker, "Sequence(a, b, a, b)"));
    note("%Zd %d", integer, (int)size);
    gave("6 4 4");
    cs_ranker_free(ranker);
}

static void test_pictures(void)
{
    static const char *const marks[] = {"Heading", "Heading", "<svg", "tikzpicture", "graph"};
    const cs_page page = {CS_MEDIUM_SVG, 60, "Heading"};
    char *text = NULL;
    cs_object *object = NULL;
    if (!OK(cs_class_read(&object, words, "Sequence(a, b)")))
        return;
    const cs_object *gallery[] = {object, object};
    for (cs_medium medium = CS_MEDIUM_TEXT; medium <= CS_MEDIUM_DOT; medium++)
        contains(cs_show_rules(&text, trees, (cs_page){medium, 0, "Heading"}), &text,
                 marks[medium]);
    for (cs_view view = CS_AS_AUTO; view <= CS_AS_PATH; view++)
        contains(cs_show_objects(&text, context, gallery, 2, view, page), &text, "Heading");
    cs_object_free(object);

    contains(cs_plot_counts(&text, binary, (cs_interval){1, 9}, page), &text, "Heading");
    contains(cs_plot_distribution(&text, trees, 9, leaf, page), &text, "Heading");
    contains(cs_plot_function(&text, binary, ratio(1, 5), page), &text, "Heading");
    const char *const axes[] = {"across", "upwards"};
    for (size_t i = 0; i < 3; i++)
        mpfr_set_ui(reals[i], i + 1, MPFR_RNDN);
    for (cs_plot_style style = CS_PLOT_DOTS; style <= CS_PLOT_HISTOGRAM; style++)
        contains(cs_plot_numbers(&text, context, NULL, reals, 3, axes, style, page), &text, "<svg");
    contains(cs_plot_numbers(&text, context, reals, reals, 3, axes, CS_PLOT_DOTS, page), &text,
             "upwards");
}

static void test_explanations(void)
{
    const cs_page page = {CS_MEDIUM_ASCII, 0, NULL};
    char *text = NULL;
    contains(cs_explain_valuation(&text, trees, page), &text, "leaf");
    contains(cs_explain_standard(&text, trees, page), &text, "leaf");
    contains(cs_explain_count(&text, binary, 7, page), &text, "429");
    contains(cs_explain_newton(&text, binary, 9, page), &text, "1430");
    contains(cs_explain_draw(&text, trees, 5, page), &text, "Prod(Z, Sequence(");
    contains(cs_explain_oracle(&text, binary, ratio(3, 16), DIGITS, page), &text, "1.33333333");
    contains(cs_explain_asymptotics(&text, binary, DIGITS, page), &text, "0.564189");
}

int main(void)
{
    static const struct {
        const char *name;
        void (*run)(void);
    } tests[] = {{"layouts", test_layouts},          {"contexts", test_context},
                 {"specifications", make_classes},   {"errors", test_errors},
                 {"structure", test_structure},      {"formulas", test_formulas},
                 {"counting", test_counting},        {"parameters", test_parameters},
                 {"real numbers", test_numbers},     {"asymptotics", test_asymptotics},
                 {"objects", test_objects},          {"drawing", test_drawing},
                 {"ranking", test_ranking},          {"pictures", test_pictures},
                 {"explanations", test_explanations}};
    context = cs_context_new();
    mpz_init(integer);
    mpq_init(fraction);
    mpfr_inits2(BITS, reals[0], reals[1], reals[2], (mpfr_ptr)NULL);
    for (size_t i = 0; i < LENGTH(tests); i++) {
        tests[i].run();
        report("%s", tests[i].name);
    }
    cs_class_free(trees);
    cs_class_free(binary);
    cs_class_free(words);
    cs_class_free(cycles);
    cs_context_free(context);
    mpz_clear(integer);
    mpq_clear(fraction);
    mpfr_clears(reals[0], reals[1], reals[2], (mpfr_ptr)NULL);
    return 0;
}
