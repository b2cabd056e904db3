/* What the formats of objects share: a buffer in front of the client's writer, so that a huge
 * object needs no text in memory, and a walk over the cells that does not recurse. */
#ifndef CS_PRESENT_TEXT_OUTPUT_H
#define CS_PRESENT_TEXT_OUTPUT_H

#include <string.h>

#include "object/object.h"

enum { CS_OUTPUT_BYTES = 1 << 14 };

typedef struct {
    cs_writer writer;
    void *data;
    bool stopped;
    size_t count;
    char bytes[CS_OUTPUT_BYTES];
} cs_output;

/* Sends what is held, and then these bytes. */
void cs_output_flush(cs_output *out, const char *bytes, size_t count);
void cs_output_number(cs_output *out, uint64_t number);

static inline void cs_output_bytes(cs_output *out, const char *bytes, size_t count)
{
    if (count > CS_OUTPUT_BYTES - out->count) {
        cs_output_flush(out, bytes, count);
        return;
    }
    char *to = out->bytes + out->count;
    out->count += count;
    for (size_t i = 0; i < count; i++)
        to[i] = bytes[i];
}

static inline void cs_output_text(cs_output *out, const char *text)
{
    cs_output_bytes(out, text, strlen(text));
}

/* The labels of an atom, as in [1, 2]. */
void cs_output_labels(cs_output *out, const cs_object *object, const cs_cell *cell);

typedef void cs_cell_writer(cs_output *out, const cs_object *object, const cs_cell *cell);

/* Calls `open` before each cell's children and `close` after them. Siblings have `between`. */
static inline void cs_output_walk(cs_output *out, const cs_object *object, cs_cell_writer *open,
                                  cs_cell_writer *close, const char *between)
{
    const cs_cell *cells = object->cells.at;
    cs_ids path = {0};
    for (cs_id id = object->root; !out->stopped;) {
        open(out, object, &cells[id]);
        if (cells[id].child != CS_NONE) {
            CS_PUSH(path, id);
            id = cells[id].child;
            continue;
        }
        for (close(out, object, &cells[id]); cells[id].next == CS_NONE && path.count > 0;) {
            id = path.at[--path.count];
            close(out, object, &cells[id]);
        }
        if (path.count == 0)
            break;
        id = cells[id].next;
        cs_output_text(out, between);
    }
    cs_free(path.at);
}

void cs_output_word(cs_output *out, const cs_object *object);
void cs_output_json(cs_output *out, const cs_object *object);
void cs_output_newick(cs_output *out, const cs_object *object);
void cs_output_dot(cs_output *out, const cs_object *object);

#endif
