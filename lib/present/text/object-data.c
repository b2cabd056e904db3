/* Writing an object for other programs to read: as JSON, which keeps all its structure, or as the
 * word that its atoms spell. */
#include "object/view.h"
#include "present/text/output.h"

static void write_json_string(cs_output *out, const char *text)
{
    cs_output_text(out, "\"");
    for (const char *c = text; *c; c++) {
        unsigned char byte = (unsigned char)*c;
        if (byte < ' ') {
            cs_output_text(out, byte < 16 ? "\\u000" : "\\u001");
            cs_output_bytes(out, &"0123456789abcdef"[byte % 16], 1);
        } else {
            cs_output_text(out, byte == '"' || byte == '\\' ? "\\" : "");
            cs_output_bytes(out, c, 1);
        }
    }
    cs_output_text(out, "\"");
}

static void open_json(cs_output *out, const cs_object *object, const cs_cell *cell)
{
    const cs_symbol *symbol = &object->symbols.at[cell->symbol];
    if (symbol->kind == CS_CELL_REPLACED)
        return;
    cs_output_text(out, "{\"name\": ");
    write_json_string(out, symbol->kind == CS_CELL_LIST ? "List" : symbol->text);
    if (symbol->kind == CS_CELL_ATOM && object->labelled) {
        cs_output_text(out, ", \"labels\": ");
        cs_output_labels(out, object, cell);
    } else if (symbol->kind == CS_CELL_BRANCH || symbol->kind == CS_CELL_POINTED) {
        cs_output_text(out, symbol->kind == CS_CELL_BRANCH ? ", \"branch\": "
                            : object->labelled             ? ", \"label\": "
                                                           : ", \"atom\": ");
        cs_output_number(out, cell->value);
    }
    if (symbol->kind > CS_CELL_ATOM)
        cs_output_text(out, ", \"children\": [");
}

static void close_json(cs_output *out, const cs_object *object, const cs_cell *cell)
{
    cs_cell_kind kind = object->symbols.at[cell->symbol].kind;
    if (kind != CS_CELL_REPLACED)
        cs_output_text(out, kind > CS_CELL_ATOM ? "]}" : "}");
}

void cs_output_json(cs_output *out, const cs_object *object)
{
    cs_output_walk(out, object, open_json, close_json, ", ");
}

void cs_output_word(cs_output *out, const cs_object *object)
{
    cs_ids letters = cs_object_letters(object);
    for (size_t i = 0; i < letters.count && !out->stopped; i++) {
        const cs_symbol *symbol = cs_cell_symbol(object, letters.at[i]);
        cs_output_text(out, i == 0 || (object->short_letters && !object->labelled) ? "" : " ");
        cs_output_text(out, symbol->text);
        if (object->labelled && symbol->kind == CS_CELL_ATOM)
            cs_output_labels(out, object, &object->cells.at[letters.at[i]]);
    }
    cs_free(letters.at);
}
