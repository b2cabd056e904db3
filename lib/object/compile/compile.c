/* The text of a stand-alone program: what it is for, the table of its rules, and the runtime. */
#include "count/class.h"
#include "object/compile/embedded.h"
#include "object/compile/grammar.h"
#include "object/compile/quote.h"
#include "object/overlap.h"

typedef struct {
    cs_text text;
    const cs_grammar *grammar;
    cs_id *number; /* by rule: its place in the table */
} writer;

static const char *const kind_names[] = {"EMPTY",  "ATOM", "UNION", "PRODUCT", "POINTED",
                                         "REPEAT", "SET",  "CYCLE", "WRAP"};

static const char usage[] =
    " *\n"
    " * Compile it in one of two ways:\n"
    " *\n"
    " *     cc -O2 file.c -lm                   uniform but for the rounding of doubles\n"
    " *     cc -O2 -DUSE_GMP file.c -lgmp -lm   exact counts, and exactly uniform\n"
    " *\n"
    " * Then run it:\n"
    " *\n"
    " *     ./a.out n k      k objects of size n, one a line\n"
    " *     ./a.out a..b k   k objects with sizes from a to b, by Boltzmann sampling\n"
    " *     ./a.out n 0      an interval that holds the number of objects of size n\n"
    " *\n"
    " * k is 1 if it is left out. A third argument is the seed. */\n\n";

static void add_lines(writer *w, const char *const *lines)
{
    for (; *lines; lines++)
        cs_text_format(&w->text, "%s\n", *lines);
}

/* In a comment: a node, or with `define` a name together with its body. */
static void write_node(writer *w, cs_id id, bool define)
{
    const cs_system *system = w->grammar->system;
    cs_text plain = {0};
    cs_system_write(&plain, system, id);
    if (define && system->nodes[id].construction == &cs_rule) {
        cs_text_add(&plain, " = ");
        cs_system_write(&plain, system, system->nodes[id].arguments[0].id);
    }
    cs_quote_comment(&w->text, cs_text_string(&plain));
    cs_text_clear(&plain);
}

static void write_preface(writer *w)
{
    const cs_system *system = w->grammar->system;
    cs_text_format(&w->text, "/* Made by combspec %s. This program counts and draws the %s class\n",
                   cs_version(), system->labelled ? "labelled" : "unlabelled");
    cs_text_add(&w->text, " *\n *     ");
    write_node(w, system->root, false);
    cs_text_add(&w->text, "\n");
    const char *heading = " *\n * where\n *\n";
    for (cs_id id = 0; id < system->count; id++) {
        const cs_node *node = &system->nodes[id];
        if (node->construction != &cs_rule || cs_node_is_z(system, node))
            continue;
        cs_text_format(&w->text, "%s *     ", heading);
        write_node(w, id, true);
        cs_text_add(&w->text, "\n");
        heading = "";
    }
    cs_text_add(&w->text, usage);
}

/* What a helping rule is, in terms of the others: #3 is the rule at place 3. */
static void write_meaning(writer *w, const cs_run *run)
{
    cs_text *text = &w->text;
    cs_id a = run->a == CS_NONE ? 0 : w->number[run->a];
    if (run->kind == CS_RUN_UNION)
        cs_text_add(text, run->divisor > 1 ? "a mean over symmetries" : "a choice");
    else if (run->kind == CS_RUN_PRODUCT)
        cs_text_format(text, "#%" PRIu32 " then #%" PRIu32, a, w->number[run->b]);
    else if (run->kind == CS_RUN_POINTED)
        cs_text_format(text, "#%" PRIu32 " with an atom pointed at", a);
    else if (run->kind == CS_RUN_WRAP)
        cs_text_format(text, "#%" PRIu32 " as branch %" PRIu64, a, run->from);
    else
        cs_text_format(text, "%" PRIu64 "%s %s #%" PRIu32, run->from,
                       run->step == 0   ? ""
                       : run->step == 1 ? " or more"
                                        : " or evenly more",
                       run->kind == CS_RUN_REPEAT ? "copies of one" : "of", a);
}

static void write_comment(writer *w, const cs_run *run)
{
    cs_text_add(&w->text, "    /* ");
    if (run->title != CS_NONE) {
        write_node(w, run->title, true);
    } else if (run->kind == CS_RUN_EMPTY) {
        cs_text_add(&w->text, "nothing");
    } else {
        write_meaning(w, run);
        cs_text_add(&w->text, ", for ");
        write_node(w, run->node, false);
    }
    cs_text_add(&w->text, " */\n");
}

static void write_size(writer *w, cs_size size)
{
    if (size == CS_INFINITE)
        cs_text_add(&w->text, "UNBOUNDED");
    else
        cs_text_format(&w->text, "%" PRIu64 "%s", size, size > INT32_MAX ? "U" : "");
}

static void write_field(writer *w, const char *name, cs_size value)
{
    cs_text_format(&w->text, ", .%s = ", name);
    write_size(w, value);
}

static void write_parts(writer *w, const cs_run *run)
{
    enum { PARTS_PER_LINE = 8 };
    for (size_t i = 0; i < run->count; i++) {
        const char *before = i % PARTS_PER_LINE ? ", " : ",\n        ";
        cs_text_format(&w->text, "%s{%" PRIu32 ", ", i ? before : ", PARTS(",
                       w->number[run->parts[i].id]);
        write_size(w, run->parts[i].copies);
        cs_text_add(&w->text, i + 1 < run->count ? "}" : "})");
    }
    if (run->divisor > 1)
        write_field(w, "divisor", run->divisor);
}

static void write_name(writer *w, const cs_run *run)
{
    const cs_node *node = &w->grammar->system->nodes[run->node];
    cs_text name = {0};
    if (run->kind == CS_RUN_ATOM)
        name = cs_atom_name(node);
    else
        cs_text_add(&name, node->construction->printed);
    cs_text_add(&w->text, ", .name = ");
    cs_quote_string(&w->text, cs_text_string(&name));
    cs_text_clear(&name);
    if (node->construction == &cs_set || node->construction == &cs_cycle)
        cs_text_format(&w->text, ", .order = %s",
                       node->construction == &cs_set ? "SORTED" : "ROTATED");
    if (run->count > 0)
        write_field(w, "count", run->count);
}

static void write_rule(writer *w, cs_id id)
{
    const cs_run *run = &w->grammar->runs.at[id];
    write_comment(w, run);
    cs_text_format(&w->text, "    [%" PRIu32 "] = {.kind = %s", w->number[id],
                   kind_names[run->kind]);
    if (run->kind == CS_RUN_UNION)
        write_parts(w, run);
    if (run->kind == CS_RUN_ATOM || run->kind == CS_RUN_WRAP)
        write_name(w, run);
    if (run->a != CS_NONE)
        write_field(w, "a", w->number[run->a]);
    if (run->b != CS_NONE)
        write_field(w, "b", w->number[run->b]);
    if (run->from > 0 || run->step > 0)
        write_field(w, "from", run->from);
    if (run->step > 0)
        write_field(w, "step", run->step);
    cs_text_add(&w->text, run->totient ? ", .totient = true" : "");
    write_field(w, "least", run->least);
    write_field(w, "most", run->most);
    cs_text_add(&w->text, "},\n");
}

/* Sizes that saturate leave the period unknown, and 1 divides any. */
static cs_size find_period(cs_system *system)
{
    cs_system_find_periods(system);
    for (size_t id = 0; id < system->count; id++)
        if (system->sizes[id].least == CS_HUGE || system->sizes[id].period == CS_HUGE)
            return 1;
    return CS_MAX(cs_whole_period(&system->sizes[system->root]), 1);
}

static void write_table(writer *w, const cs_ids *order, cs_size period)
{
    for (cs_id i = 0; i < order->count; i++)
        w->number[order->at[i]] = i;
    cs_text_add(&w->text, "\n/* ==== The class ==== */\n\nconst struct rule rules[] = {\n");
    for (size_t i = 0; i < order->count && cs_poll(w->grammar->system->context); i++)
        write_rule(w, order->at[i]);
    cs_text_format(&w->text,
                   "};\n\n"
                   "const size_t rule_count = sizeof rules / sizeof rules[0], root = %" PRIu32 ";\n"
                   "const bool labelled = %s;\n"
                   "const uint64_t period = %" PRIu64 ";\n",
                   w->number[w->grammar->root], w->grammar->system->labelled ? "true" : "false",
                   period);
}

cs_status cs_compile(char **result, cs_class *cls)
{
    CS_ENTER(cls->context);
    cs_grammar grammar;
    cs_ids order = {0};
    writer w = {.grammar = &grammar};
    if (cs_grammar_init(&grammar, &cls->system) && cs_grammar_order(&order, &grammar)) {
        w.number = cs_allocate_ids(grammar.runs.count);
        write_preface(&w);
        add_lines(&w, cs_embedded_head);
        write_table(&w, &order, find_period(&cls->system));
        add_lines(&w, cs_embedded_body);
    }
    cs_free(w.number);
    cs_free(order.at);
    cs_grammar_clear(&grammar);
    return cs_hand_over(result, &w.text, cls->context);
}
