/* Writing a node in the language's notation, so that a message can quote it. A long one is cut
 * short. */
#include "spec/system.h"

/* The text stops at about this many bytes, which also bounds the recursion. */
enum { MAX_BYTES = 70 };

typedef struct {
    cs_text *text;
    const cs_system *system;
    size_t end;
} writer;

static void write_node(const writer *w, cs_id id);

static void write_operand(const writer *w, const cs_node *parent, cs_argument argument)
{
    const cs_construction *kind = w->system->nodes[argument.id].construction;
    bool in_sum = parent->construction == &cs_union;
    bool brackets = kind == &cs_union || (kind == &cs_product && !in_sum);
    if (in_sum && argument.copies > 1)
        cs_text_format(w->text, "%" PRIu64 " * ", argument.copies);
    cs_text_add(w->text, brackets ? "(" : "");
    write_node(w, argument.id);
    cs_text_add(w->text, brackets ? ")" : "");
    if (!in_sum && argument.copies > 1)
        cs_text_format(w->text, "^%" PRIu64, argument.copies);
}

static void write_infix(const writer *w, const cs_node *node)
{
    cs_text_add(w->text, node->count == 0 ? "0" : "");
    for (size_t i = 0; i < node->count; i++) {
        if (i > 0)
            cs_text_add(w->text, node->construction == &cs_union ? " + " : " * ");
        if (w->text->count >= w->end) {
            cs_text_add(w->text, "...");
            break;
        }
        write_operand(w, node, node->arguments[i]);
    }
}

static void write_call(const writer *w, const cs_node *node)
{
    cs_text_format(w->text, "%s(", node->construction->names[0]);
    for (size_t i = 0; i < node->count; i++) {
        cs_text_add(w->text, i ? ", " : "");
        write_node(w, node->arguments[i].id);
    }
    bool whole = node->construction->symmetry && node->card.count == 1 && node->card.step == 1 &&
                 node->card.at[0].low == node->construction->symmetry->fewest &&
                 node->card.at[0].high == CS_INFINITE;
    if (node->construction->symmetry && !whole) {
        cs_text_add(w->text, ", ");
        cs_card_write(w->text, node->card, "card");
    }
    cs_text_add(w->text, ")");
}

static void write_node(const writer *w, cs_id id)
{
    const cs_node *node = &w->system->nodes[id];
    if (node->construction == &cs_rule)
        cs_text_add(w->text, node->name);
    else if (node->construction == &cs_atom && node->size <= 1)
        cs_text_add(w->text, node->size ? "Atom" : "1");
    else if (node->construction == &cs_atom)
        cs_text_format(w->text, "Atom(%" PRIu64 ")", node->size);
    else if (w->text->count >= w->end)
        cs_text_add(w->text, "...");
    else if (node->construction->arity == CS_ANY_ARITY)
        write_infix(w, node);
    else
        write_call(w, node);
}

void cs_system_write(cs_text *text, const cs_system *system, cs_id id)
{
    write_node(&(writer){text, system, text->count + MAX_BYTES}, id);
}
