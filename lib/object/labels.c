/* Checking the labels of an object that came from outside the library.
 *
 * Its cells are numbered each after its parts. So when a cell is reached, its atoms are the last
 * ones that were met. */
#include "object/reading.h"

typedef struct {
    cs_id label, cell;
} atom;

static int by_label(const void *x, const void *y)
{
    const atom *a = x, *b = y;
    return a->label != b->label ? (a->label > b->label) - (a->label < b->label)
                                : (a->cell > b->cell) - (a->cell < b->cell);
}

static bool fail_at(const cs_reading *reading, cs_id cell, const char *message, uint64_t number)
{
    return cs_fail_at_cell(reading, cell, "%s %" PRIu64, message, number);
}

static bool check_scope(const cs_reading *reading, atom *atoms, size_t count, bool complete)
{
    qsort(atoms, count, sizeof *atoms, by_label);
    for (size_t i = 1; i < count; i++)
        if (atoms[i].label == atoms[i - 1].label)
            return fail_at(reading, atoms[i].cell, "two atoms here have the label", atoms[i].label);
    return !complete || count == 0 || atoms[count - 1].label == count ||
           fail_at(reading, atoms[count - 1].cell, "the labels here must be those from 1 to",
                   count);
}

bool cs_check_labels(const cs_reading *reading, bool complete)
{
    const cs_object *object = reading->object;
    if (!object->labelled)
        return true;
    atom *atoms = CS_NEW(atom, object->labels.count + 1), *end = atoms;
    bool fine = true;
    for (cs_id id = 0; fine && id < object->cells.count; id++) {
        const cs_cell *cell = &object->cells.at[id];
        cs_cell_kind kind = cs_cell_symbol(object, id)->kind;
        for (size_t i = 0; kind == CS_CELL_ATOM && i < cell->size; i++)
            *end++ = (atom){object->labels.at[cell->value + i], id};
        if (kind == CS_CELL_REPLACED) {
            end -= object->cells.at[cell->child].size;
            fine = check_scope(reading, end, object->cells.at[cell->child].size, true);
        } else if (kind == CS_CELL_POINTED) {
            const atom *found = end - cell->size;
            while (found < end && found->label != cell->value)
                found++;
            fine = found < end || fail_at(reading, id, "no atom here has the label", cell->value);
        }
    }
    fine = fine && check_scope(reading, atoms, (size_t)(end - atoms), complete);
    cs_free(atoms);
    return fine;
}
