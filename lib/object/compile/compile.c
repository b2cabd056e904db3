/* Writing a stand-alone C program that counts and draws the objects of one class.
 *
 * The program is a comment that says what it is for, the table of the class's pieces, and the text
 * of runtime/, which is the same for every class. See "Generated programs" in the manual. */
#include "count/class.h"
#include "object/compile/embedded.h"
#include "object/compile/quote.h"
#include "object/compile/unfold.h"
#include "object/overlap.h"

typedef struct {
    cs_text text;
    const cs_recipe *recipe;
    cs_id *number; /* by piece: its place in the table */
    cs_id *title;  /* by node: the rule whose body it is, or CS_NONE */
} writer;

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

/* Writes a node inside a comment. With `define`, a rule is written together with its body. */
static void write_node(writer *w, cs_id id, bool define)
{
    const cs_system *system = w->recipe->system;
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
    const cs_system *system = w->recipe->system;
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

/* Says in words what a piece is that belongs to no node. #3 is the piece at place 3. */
static void write_meaning(writer *w, const cs_piece *piece)
{
    cs_text *text = &w->text;
    cs_id a = piece->count > 0 ? w->number[piece->operands[0].id] : 0;
    if (piece->kind == CS_PIECE_NOTHING)
        cs_text_add(text, "nothing");
    if (piece->kind == CS_PIECE_CHOICE)
        cs_text_add(text, piece->number > 1 ? "a mean over symmetries" : "a choice");
    if (piece->kind == CS_PIECE_PAIR)
        cs_text_format(text, "#%" PRIu32 " then #%" PRIu32, a, w->number[piece->operands[1].id]);
    if (piece->kind == CS_PIECE_WEIGHED)
        cs_text_format(text, "#%" PRIu32 " with an atom pointed at", a);
    if (piece->kind == CS_PIECE_WRAP)
        cs_text_format(text, "#%" PRIu32 " as branch %" PRIu64, a, piece->number);
    if (piece->card.count > 0)
        cs_text_format(text, "%" PRIu64 "%s %s #%" PRIu32, piece->card.at[0].low,
                       cs_card_max(piece->card) != CS_INFINITE ? ""
                       : piece->card.step == 1                 ? " or more"
                                                               : " or evenly more",
                       piece->kind == CS_PIECE_REPEAT ? "copies of one" : "of", a);
}

static void write_comment(writer *w, cs_id id)
{
    const cs_piece *piece = &w->recipe->pieces.at[id];
    cs_text_add(&w->text, "    /* ");
    if (id < w->recipe->system->count) {
        write_node(w, w->title[id] != CS_NONE ? w->title[id] : id, true);
    } else {
        write_meaning(w, piece);
        cs_text_add(&w->text, ", for ");
        write_node(w, piece->node, false);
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

static void write_branches(writer *w, const cs_piece *choice)
{
    enum { PER_LINE = 8 };
    for (size_t i = 0; i < choice->count; i++) {
        const char *before = i % PER_LINE ? ", " : ",\n        ";
        cs_text_format(&w->text, "%s{%" PRIu32 ", ", i ? before : ", OPERANDS(",
                       w->number[choice->operands[i].id]);
        write_size(w, choice->operands[i].copies);
        cs_text_add(&w->text, i + 1 < choice->count ? "}" : "})");
    }
    if (choice->number > 1)
        write_field(w, "divisor", choice->number);
}

/* Writes what the runtime needs to print an object: its name, and the order of its children. */
static void write_name(writer *w, const cs_piece *piece)
{
    const cs_node *node = &w->recipe->system->nodes[piece->node];
    cs_text name = {0};
    if (piece->kind == CS_PIECE_ATOM)
        name = cs_atom_name(node);
    else
        cs_text_add(&name, node->construction->printed);
    cs_text_add(&w->text, ", .name = ");
    cs_quote_string(&w->text, cs_text_string(&name));
    cs_text_clear(&name);
    if (cs_has_symmetries(node))
        cs_text_format(&w->text, ", .order = %s",
                       node->construction->symmetry->rearrangements & CS_BY_PERMUTATION
                           ? "SORTED"
                           : "ROTATED");
    if (node->construction == &cs_union) {
        write_field(w, "from", piece->number);
        write_field(w, "count", piece->operands[0].copies);
    }
}

/* The runtime's name for a kind of piece, or NULL if it has no such kind. */
static const char *kind_name(cs_piece_kind kind)
{
    switch (kind) {
    case CS_PIECE_NOTHING:
        return "NOTHING";
    case CS_PIECE_ATOM:
        return "ATOM";
    case CS_PIECE_CHOICE:
        return "CHOICE";
    case CS_PIECE_PAIR:
        return "PAIR";
    case CS_PIECE_WEIGHED:
        return "WEIGHED";
    case CS_PIECE_WRAP:
        return "WRAP";
    case CS_PIECE_CYCLE:
        return "CYCLE";
    case CS_PIECE_REST:
        return "SET";
    case CS_PIECE_REPEAT:
        return "REPEAT";
    case CS_PIECE_BOX:
    case CS_PIECE_POINT:
    case CS_PIECE_SUBST:
    case CS_PIECE_HALF:
    case CS_PIECE_MIRROR:
    case CS_PIECE_SET:
        break;
    }
    return NULL;
}

static void write_piece(writer *w, cs_id id)
{
    const cs_piece *piece = &w->recipe->pieces.at[id];
    const char *kind = kind_name(piece->kind);
    if (!kind) {
        cs_fail(w->recipe->system->context, CS_INTERNAL,
                "internal error: a generated program lacks a kind of piece");
        return;
    }
    write_comment(w, id);
    cs_text_format(&w->text, "    [%" PRIu32 "] = {.kind = %s", w->number[id], kind);
    if (piece->kind == CS_PIECE_ATOM || piece->kind == CS_PIECE_WRAP)
        write_name(w, piece);
    if (piece->kind == CS_PIECE_CHOICE)
        write_branches(w, piece);
    for (size_t i = 0; piece->kind != CS_PIECE_CHOICE && i < piece->count; i++)
        write_field(w, i ? "b" : "a", w->number[piece->operands[i].id]);
    if (piece->card.count > 0)
        write_field(w, "from", piece->card.at[0].low);
    if (cs_card_max(piece->card) == CS_INFINITE)
        write_field(w, "step", piece->card.step);
    if (piece->kind == CS_PIECE_REPEAT && piece->group && piece->group->weight == CS_WEIGHT_TOTIENT)
        cs_text_add(&w->text, ", .totient = true");
    write_field(w, "least", cs_piece_least(w->recipe, id));
    write_field(w, "most", cs_piece_term(w->recipe, id)->degree);
    cs_text_add(&w->text, "},\n");
}

/* If a size is too large to be held, the period is unknown. Then 1 is safe, as it divides any. */
static cs_size find_period(cs_system *system)
{
    cs_system_find_periods(system);
    for (size_t id = 0; id < system->count; id++)
        if (system->sizes[id].least == CS_HUGE || system->sizes[id].period == CS_HUGE)
            return 1;
    return CS_MAX(cs_whole_period(&system->sizes[system->root]), 1);
}

static void write_table(writer *w, const cs_unfolded *table, cs_size period)
{
    const cs_system *system = w->recipe->system;
    w->number = cs_allocate_ids(w->recipe->pieces.count);
    for (cs_id i = 0; i < table->order.count; i++)
        w->number[table->order.at[i]] = i;
    w->title = cs_allocate_ids(system->count);
    for (cs_id id = 0; id < system->count; id++)
        if (system->nodes[id].construction == &cs_rule)
            w->title[system->nodes[id].arguments[0].id] = id;
    cs_text_add(&w->text, "\n/* ==== The class ==== */\n\nconst struct piece pieces[] = {\n");
    for (size_t i = 0; i < table->order.count && cs_poll(system->context); i++)
        write_piece(w, table->order.at[i]);
    cs_text_format(&w->text,
                   "};\n\n"
                   "const size_t piece_count = sizeof pieces / sizeof pieces[0], root = %" PRIu32
                   ";\n"
                   "const bool labelled = %s;\n"
                   "const uint64_t period = %" PRIu64 ";\n",
                   w->number[table->root], system->labelled ? "true" : "false", period);
    cs_free(w->number);
    cs_free(w->title);
}

cs_status cs_compile(char **result, cs_class *cls)
{
    CS_ENTER(cls->context);
    cs_unfolded table;
    writer w = {.recipe = &table.recipe};
    if (cs_unfolded_init(&table, &cls->system)) {
        write_preface(&w);
        add_lines(&w, cs_embedded_before);
        write_table(&w, &table, find_period(&cls->system));
        add_lines(&w, cs_embedded_after);
    }
    cs_unfolded_clear(&table);
    return cs_hand_over(result, &w.text, cls->context);
}
