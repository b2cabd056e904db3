/* Reading an object from its text, with no class in mind. */
#ifndef CS_OBJECT_READ_H
#define CS_OBJECT_READ_H

#include "object/object.h"

typedef struct {
    cs_context *context;
    cs_atom_size atom_size;
    void *data;
    bool knows_labelling, labelled; /* if it is not known, the first atom decides */

    /* The result is in canonical order, and none of its cells are shared. Children come before
     * their parent. The labels of each atom are as written, and so far unchecked. */
    cs_object *object;
    CS_ARRAY(size_t) offsets; /* by cell: where its text begins */
} cs_reading;

/* Clear the reading even if this fails. */
bool cs_read(cs_reading *reading, const char *text);
void cs_reading_clear(cs_reading *reading);

/* Of a labelled object: that no label stands twice, and that each pointed one is there. Those of an
 * outer object are 1, 2, ..., and so are those of the whole if it must be `complete`. */
bool cs_check_labels(const cs_reading *reading, bool complete);

/* Fails with CS_INVALID at this place in the text. */
bool cs_fail_reading(cs_context *context, size_t offset, const char *format, ...) CS_PRINTF(3);

#endif
