/* Objects that come from outside the library, through the public builder.
 *
 * A sampler's objects are right by construction, and builder.h makes them with no checks. A
 * client's object may be wrong in any way, so the public builder checks it, and remembers where
 * each cell came from in order to say where it is wrong. The reader of texts is one more client. */
#ifndef CS_OBJECT_READING_H
#define CS_OBJECT_READING_H

#include "object/object.h"
#include "support/index.h"

/* Cells are numbered as they are made, each after its parts. So a cell's descendants are the cells
 * from `first` up to itself. */
typedef struct {
    const void *place;
    cs_id first;
} cs_cell_origin;

/* An object in canonical order with no shared cell, and the origin of each cell. */
typedef struct {
    cs_context *context;
    cs_object *object;
    CS_ARRAY(cs_cell_origin) origins;
    const char *text; /* If the object was read from a text, each place points into this. */
} cs_reading;

struct cs_object_builder {
    cs_reading reading;
    bool knows_labelling;
    cs_ids stack, scratch;
    cs_index symbols; /* by name */
    size_t steps;

    /* This gives the sizes of named atoms, unless it is NULL. */
    cs_atom_size atom_size;
    void *data;

    /* The builder of a class has that class, and the function that finishes an object in it. */
    cs_class *cls;
    void (*finish_in_class)(cs_object **result, cs_object_builder *b);

    /* The first failure is kept here, since any other public call makes the context forget it. */
    cs_status status;
    cs_text error[CS_ERROR_LINES];
    const void *place;
};

/* Makes the builder fail with CS_INVALID, unless it has failed already. Returns false. */
bool cs_build_fail(cs_object_builder *b, const void *place, const char *format, ...) CS_PRINTF(3);

/* Counts a step of work, and returns whether to go on. From time to time it polls, and checks that
 * there is memory for the cells so far and for `pending` more. */
bool cs_build_step(cs_object_builder *b, size_t pending);

/* Pushes the object that a text spells. The text must outlive the builder. */
void cs_build_text(cs_object_builder *b, const char *text);

/* Ends the building. Either the reading has its object, or the context has the builder's failure.
 * The labels are not checked yet. */
bool cs_build_end(cs_object_builder *b);
void cs_build_free(cs_object_builder *b);

/* Checks that no label stands twice, and that each pointed label is there. The labels of an outer
 * object must be 1, 2, ..., and so must those of the whole object if it is to be `complete`. */
bool cs_check_labels(const cs_reading *reading, bool complete);

/* Makes the context fail with CS_INVALID at the place of a cell. Returns false. */
bool cs_fail_at_cell(const cs_reading *reading, cs_id cell, const char *format, ...) CS_PRINTF(3);

#endif
