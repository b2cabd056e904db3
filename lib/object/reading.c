/* The public builder: a stack machine that checks an object while a client puts it together.
 *
 * The rules of the notation are stated here alone, so they hold alike for texts, for the
 * interpreter's terms and for copies. Whether the object belongs to a class is for rank/match.c. */
#include "object/reading.h"

#include <string.h>

#include "object/overlap.h"
#include "object/view.h"

enum { POLL_STEPS = 1 << 12, CELL_BYTES = 4 * sizeof(cs_cell), MAX_PATH_STEPS = 8 };

cs_object_builder *cs_object_builder_new(cs_context *context)
{
    cs_object_builder *b = CS_NEW(cs_object_builder, 1);
    b->reading = (cs_reading){.context = context, .object = CS_NEW(cs_object, 1)};
    CS_RESERVE(b->stack, 1);
    return b;
}

void cs_build_free(cs_object_builder *b)
{
    cs_object_free(b->reading.object);
    cs_free(b->reading.origins.at);
    cs_free(b->stack.at);
    cs_free(b->scratch.at);
    cs_index_clear(&b->symbols);
    for (size_t i = 0; i < CS_ERROR_LINES; i++)
        cs_text_clear(&b->error[i]);
    cs_free(b);
}

bool cs_build_fail(cs_object_builder *b, const void *place, const char *format, ...)
{
    if (b->status != CS_OK)
        return false;
    va_list arguments;
    va_start(arguments, format);
    cs_text_vformat(b->error, format, arguments);
    va_end(arguments);
    b->status = CS_INVALID;
    b->place = place;
    return false;
}

bool cs_build_step(cs_object_builder *b, size_t pending)
{
    if (b->status != CS_OK || ++b->steps % POLL_STEPS != 0)
        return b->status == CS_OK;
    cs_context *context = b->reading.context;
    CS_ENTER(context);
    double cells = (double)b->reading.object->cells.count + (double)pending;
    if (cs_afford(context, cells * CELL_BYTES, "an object with so many parts") &&
        (cells < CS_MAX_CELLS || cs_fail(context, CS_TOO_LARGE, "the object is too large")) &&
        cs_poll(context))
        return true;
    b->status = context->status;
    for (size_t i = 0; cs_error_line(context, i); i++)
        cs_text_add(&b->error[i], cs_error_line(context, i));
    return false;
}

/* Atoms of size 0 go by CS_CELL_ATOM too. */
static cs_id find_symbol(const cs_object_builder *b, cs_cell_kind kind, const char *name)
{
    const cs_symbol *symbols = b->reading.object->symbols.at;
    cs_probe probe = cs_index_probe(cs_hash_string(name));
    cs_id id;
    do
        id = cs_index_next(&b->symbols, &probe);
    while (id != CS_NONE &&
           (CS_MAX(symbols[id].kind, CS_CELL_ATOM) != kind || strcmp(symbols[id].name, name) != 0));
    return id;
}

static cs_id symbol_for(cs_object_builder *b, cs_cell_kind kind, const char *name,
                        const cs_construction *construction, uint64_t size)
{
    cs_id id = find_symbol(b, CS_MAX(kind, CS_CELL_ATOM), name);
    if (id == CS_NONE) {
        id = cs_object_add_symbol(b->reading.object, kind, name, construction, size);
        cs_index_add(&b->symbols, cs_hash_string(name), id);
    }
    return id;
}

uint64_t cs_build_atom_size(const cs_object_builder *b, const char *name)
{
    cs_id symbol = find_symbol(b, CS_CELL_ATOM, name);
    uint64_t size = symbol != CS_NONE ? b->reading.object->symbols.at[symbol].size
                    : b->atom_size    ? b->atom_size(b->data, name)
                                      : CS_INFINITE;
    if (size != CS_INFINITE)
        return size;
    return strcmp(name, "Z") == 0 ? 1 : strcmp(name, "Epsilon") == 0 ? 0 : CS_INFINITE;
}

static bool check_atom(cs_object_builder *b, const char *name, uint64_t size,
                       const uint32_t *labels, size_t count, const void *place)
{
    cs_object *object = b->reading.object;
    if (size == CS_INFINITE || !*name)
        return cs_build_fail(b, place, "%.60s is not an atom here", *name ? name : "an empty name");
    for (size_t i = 0; i < count; i++)
        if (labels[i] == 0 || labels[i] > CS_MAX_CELLS)
            return cs_build_fail(b, place, "labels run from 1 to the size");
    if (size > CS_MAX_CELLS)
        return cs_build_fail(b, place, "an object's size must be below 2^31");
    if (!b->knows_labelling && size > 0) {
        b->knows_labelling = true;
        object->labelled = count > 0;
    }
    if (count > 0 && !object->labelled)
        return cs_build_fail(b, place, "this atom has a label, in an unlabelled object");
    return !object->labelled || count == size ||
           cs_build_fail(b, place, "in a labelled object, %s has %" PRIu64 " label%s", name, size,
                         size == 1 ? "" : "s");
}

bool cs_build_atom(cs_object_builder *b, const char *name, uint64_t size, const uint32_t *labels,
                   size_t label_count, const void *place)
{
    if (!name) {
        cs_text usual = cs_atom_name(&(cs_node){.size = size});
        bool pushed = cs_build_atom(b, usual.at, size, labels, label_count, place);
        cs_text_clear(&usual);
        return pushed;
    }
    if (!cs_build_step(b, 0) || !check_atom(b, name, size, labels, label_count, place))
        return false;
    cs_object *object = b->reading.object;
    cs_id symbol = symbol_for(b, size ? CS_CELL_ATOM : CS_CELL_EMPTY, name, &cs_atom, size);
    if (object->symbols.at[symbol].size != size)
        return cs_build_fail(b, place, "%.60s has another size earlier in this object", name);
    for (size_t i = 0; i < label_count; i++)
        CS_PUSH(object->labels, labels[i]);
    cs_id cell = cs_object_add_leaf(object, symbol, size, object->labels.count - label_count);
    CS_PUSH(b->stack, cell);
    CS_PUSH(b->reading.origins, (cs_cell_origin){place, cell});
    return true;
}

static bool has_parts(cs_object_builder *b, size_t count, const void *place)
{
    return cs_build_step(b, 0) &&
           (count <= b->stack.count ||
            cs_build_fail(b, place, "this takes %zu part%s, and the builder holds %zu", count,
                          count == 1 ? "" : "s", b->stack.count));
}

static bool is_list(const cs_object_builder *b, cs_id cell)
{
    return cs_cell_symbol(b->reading.object, cell)->kind == CS_CELL_LIST;
}

static bool is_object(cs_object_builder *b, cs_id cell)
{
    return !is_list(b, cell) || cs_build_fail(b, b->reading.origins.at[cell].place,
                                              "a list can only be the first part of a Subst");
}

/* Replaces the last `count` cells of the stack by their parent. */
static bool push_parent(cs_object_builder *b, cs_cell_kind kind, const cs_construction *c,
                        uint64_t number, size_t count, const void *place)
{
    if (!has_parts(b, count, place))
        return false;
    cs_object *object = b->reading.object;
    cs_id *parts = b->stack.at + b->stack.count - count;
    uint64_t size = 0;
    for (size_t i = 0; i < count; i++) {
        size += object->cells.at[parts[i]].size;
        if ((i > 0 || c != &cs_subst) && !is_object(b, parts[i]))
            return false;
    }
    if (size > CS_MAX_CELLS)
        return cs_build_fail(b, place, "an object's size must be below 2^31");
    cs_id first = count > 0 ? b->reading.origins.at[parts[0]].first : (cs_id)object->cells.count;
    cs_id symbol = symbol_for(b, kind, c ? c->printed : "", c, 0);
    if (kind == CS_CELL_LIST) /* An earlier, empty list may have come before the first label. */
        object->symbols.at[symbol].symmetry = cs_list_symmetry(object->labelled);
    cs_id cell = cs_object_add_parent(object, symbol, number, parts, count, &b->scratch);
    b->stack.count -= count;
    CS_PUSH(b->stack, cell);
    CS_PUSH(b->reading.origins, (cs_cell_origin){place, first});
    return true;
}

/* Wraps the outer object of a Subst, whose atoms do not count towards the size. */
static bool replace_atoms(cs_object_builder *b, size_t count, const void *place)
{
    if (!has_parts(b, count, place))
        return false;
    if (count != 2 || !is_list(b, b->stack.at[b->stack.count - 2]))
        return cs_build_fail(
            b, place, "expected the inner objects, in square brackets, and the outer object");
    return push_parent(b, CS_CELL_REPLACED, NULL, 0, 1, place);
}

bool cs_build_construction(cs_object_builder *b, const char *construction, size_t count,
                           const void *place)
{
    const cs_construction *c = cs_construction_find(construction);
    if (!c)
        return cs_build_fail(b, place, "%.60s is not a construction", construction);
    if (c == &cs_union)
        return cs_build_fail(b, place, "expected the branch, as in Union[1](...)");
    if (c == &cs_point)
        return cs_build_fail(b, place, "expected the pointed atom, as in Point(..., %s = 1)",
                             b->reading.object->labelled ? "label" : "atom");
    if (count == 0 && c->symmetry)
        return cs_build_atom(b, "Epsilon", cs_build_atom_size(b, "Epsilon"), NULL, 0, place);
    if (count == 0)
        return cs_build_fail(b, place, "an object of %s has at least one part", c->printed);
    return (c != &cs_subst || replace_atoms(b, count, place)) &&
           push_parent(b, CS_CELL_CONSTRUCTION, c, 0, count, place);
}

bool cs_build_branch(cs_object_builder *b, uint64_t number, const void *place)
{
    return push_parent(b, CS_CELL_BRANCH, &cs_union, number, 1, place);
}

bool cs_build_pointed(cs_object_builder *b, uint64_t number, const void *place)
{
    return push_parent(b, CS_CELL_POINTED, &cs_point, number, 1, place);
}

bool cs_build_list(cs_object_builder *b, size_t count, const void *place)
{
    return push_parent(b, CS_CELL_LIST, NULL, 0, count, place);
}

/* A place in a text is reported as an offset, and any other as it is. */
static void fail_at(const cs_reading *reading, cs_status status, const void *place,
                    const char *message)
{
    if (reading->text && place)
        reading->context->offset = (size_t)((const char *)place - reading->text);
    else
        reading->context->place = place;
    cs_fail(reading->context, status, "%s", message);
}

/* Says where a cell is, from the top down. Parts are numbered in the order in which they came. */
static void note_path(const cs_reading *reading, cs_id cell)
{
    const cs_cell *cells = reading->object->cells.at;
    cs_text path = {0};
    cs_id at = reading->object->root;
    for (size_t steps = 0; at != cell && steps < MAX_PATH_STEPS; steps++) {
        size_t position = 1;
        cs_id parent = at;
        for (cs_id part = cells[parent].child; part != CS_NONE; part = cells[part].next) {
            position += part < cell;
            at = part >= cell ? CS_MIN(at, part) : at;
        }
        if (cs_cell_symbol(reading->object, parent)->kind != CS_CELL_REPLACED)
            cs_text_format(&path, "%s%zu", steps ? ", then its part " : "", position);
    }
    cs_note(reading->context, "in the object, take part %s%s", cs_text_string(&path),
            at == cell ? "" : ", and so on");
    cs_text_clear(&path);
}

bool cs_fail_at_cell(const cs_reading *reading, cs_id cell, const char *format, ...)
{
    cs_text message = {0};
    va_list arguments;
    va_start(arguments, format);
    cs_text_vformat(&message, format, arguments);
    va_end(arguments);
    const void *place = reading->origins.at[cell].place;
    fail_at(reading, CS_INVALID, place, cs_text_string(&message));
    if (!place && cell != reading->object->root)
        note_path(reading, cell);
    cs_text_clear(&message);
    return false;
}

bool cs_build_end(cs_object_builder *b)
{
    if (b->stack.count != 1)
        cs_build_fail(b, NULL, "the builder holds %zu objects at its finish, and not one",
                      b->stack.count);
    if (b->status == CS_OK && is_object(b, b->stack.at[0])) {
        b->reading.object->root = b->stack.at[0];
        return true;
    }
    fail_at(&b->reading, b->status, b->place, cs_text_string(b->error));
    for (size_t i = 1; i < CS_ERROR_LINES && b->error[i].at; i++)
        cs_note(b->reading.context, "%s", b->error[i].at);
    return false;
}

cs_status cs_build_finish(cs_object **result, cs_object_builder *b)
{
    cs_context *context = b->reading.context;
    CS_ENTER(context);
    *result = NULL;
    if (b->finish_in_class) {
        b->finish_in_class(result, b);
    } else if (cs_build_end(b) && cs_check_labels(&b->reading, false)) {
        cs_object_guess_looks(b->reading.object);
        *result = b->reading.object;
        b->reading.object = NULL;
    }
    cs_build_free(b);
    return context->status;
}
