/* Writing an object in the notation of Maple's combstruct, which is the one format that reads back.
 * The public entry to all the formats is here too. */
#include "present/text/output.h"

enum { MAX_DIGITS = 20 };

void cs_output_flush(cs_output *out, const char *bytes, size_t count)
{
    out->stopped = out->stopped ||
                   (out->count && !out->writer(out->data, out->bytes, out->count)) ||
                   (count && !out->writer(out->data, bytes, count));
    out->count = 0;
}

void cs_output_number(cs_output *out, uint64_t number)
{
    char digits[MAX_DIGITS];
    size_t first = MAX_DIGITS;
    do
        digits[--first] = (char)('0' + number % 10);
    while ((number /= 10) > 0);
    cs_output_bytes(out, digits + first, MAX_DIGITS - first);
}

void cs_output_labels(cs_output *out, const cs_object *object, const cs_cell *cell)
{
    for (size_t i = 0; i < cell->size; i++) {
        cs_output_text(out, i ? ", " : "[");
        cs_output_number(out, object->labels.at[cell->value + i]);
    }
    cs_output_text(out, "]");
}

static inline void open_cell(cs_output *out, const cs_object *object, const cs_cell *cell)
{
    const cs_symbol *symbol = &object->symbols.at[cell->symbol];
    cs_output_bytes(out, symbol->name, symbol->length);
    switch (symbol->kind) {
    case CS_CELL_ATOM:
        if (object->labelled)
            cs_output_labels(out, object, cell);
        break;
    case CS_CELL_CONSTRUCTION:
    case CS_CELL_POINTED:
        cs_output_text(out, "(");
        break;
    case CS_CELL_BRANCH:
        cs_output_text(out, "[");
        cs_output_number(out, cell->value);
        cs_output_text(out, "](");
        break;
    case CS_CELL_LIST:
        cs_output_text(out, "[");
        break;
    case CS_CELL_EMPTY:
    case CS_CELL_REPLACED:
        break;
    }
}

static inline void close_cell(cs_output *out, const cs_object *object, const cs_cell *cell)
{
    switch (object->symbols.at[cell->symbol].kind) {
    case CS_CELL_CONSTRUCTION:
    case CS_CELL_BRANCH:
        cs_output_text(out, ")");
        break;
    case CS_CELL_POINTED:
        cs_output_text(out, object->labelled ? ", label = " : ", atom = ");
        cs_output_number(out, cell->value);
        cs_output_text(out, ")");
        break;
    case CS_CELL_LIST:
        cs_output_text(out, "]");
        break;
    case CS_CELL_EMPTY:
    case CS_CELL_ATOM:
    case CS_CELL_REPLACED:
        break;
    }
}

static void output_term(cs_output *out, const cs_object *object)
{
    cs_output_walk(out, object, open_cell, close_cell, ", ");
}

bool cs_object_write(cs_writer writer, void *data, const cs_object *object, cs_object_format format)
{
    static void (*const formats[])(cs_output *,
                                   const cs_object *) = {[CS_OBJECT_TERM] = output_term,
                                                         [CS_OBJECT_JSON] = cs_output_json,
                                                         [CS_OBJECT_WORD] = cs_output_word,
                                                         [CS_OBJECT_NEWICK] = cs_output_newick,
                                                         [CS_OBJECT_DOT] = cs_output_dot};
    if ((size_t)format >= CS_LENGTH(formats))
        return false;
    cs_output out;
    out.writer = writer;
    out.data = data;
    out.stopped = false;
    out.count = 0;
    formats[format](&out, object);
    cs_output_flush(&out, NULL, 0);
    return !out.stopped;
}

static bool add_to_text(void *text, const char *bytes, size_t count)
{
    cs_text_append(text, bytes, count);
    return true;
}

char *cs_object_text(const cs_object *object)
{
    cs_text text = {0};
    cs_object_write(add_to_text, &text, object, CS_OBJECT_TERM);
    return cs_text_take(&text);
}
