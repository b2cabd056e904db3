/* ==== Objects: trees of cells, in their canonical order, and their text ====
 *
 * Equal objects must print alike, so sets are sorted and cycles are rotated as they are built. With
 * labels, a random permutation is dealt first, and the atoms take its labels in turn. */
#include "runtime.h"

#define NO_CELL UINT32_MAX

/* Objects of one size are ordered by this, and then by name. */
enum cell_kind { BARE, SIZED_ATOM, PARENT, BRANCH };

/* The children are a linked list, which the copies of a cell share. */
struct cell {
    const char *name;
    uint64_t value; /* the number of a branch, or an atom's place in the labels */
    uint32_t child, next, size, least_label;
    enum cell_kind kind;
};

static ARRAY(struct cell) cells;
static ARRAY(uint32_t) labels, finished, run_starts, pending, spare;
static size_t labels_taken;

void object_start(uint64_t size)
{
    cells.count = labels.count = finished.count = labels_taken = 0;
    for (uint32_t label = 1; labelled && label <= size; label++) {
        uint64_t other = random_below(label);
        PUSH(labels, label);
        labels.at[label - 1] = labels.at[other];
        labels.at[other] = label;
    }
}

static void add_cell(struct cell cell)
{
    if (cells.count == NO_CELL)
        fail("the object has too many parts");
    cell.next = NO_CELL;
    PUSH(finished, (uint32_t)cells.count);
    PUSH(cells, cell);
}

/* 0 stands for no label. */
static uint32_t lesser_label(uint32_t a, uint32_t b)
{
    return a == 0 || (b != 0 && b < a) ? b : a;
}

void object_add_atom(const struct piece *atom)
{
    struct cell cell = {.name = atom->name, .child = NO_CELL, .size = (uint32_t)atom->least};
    cell.kind = cell.size > 0 ? SIZED_ATOM : BARE;
    cell.value = cell.size > 0 ? labels_taken : 0;
    for (size_t i = 0; labelled && i < cell.size; i++)
        cell.least_label = lesser_label(cell.least_label, labels.at[labels_taken++]);
    add_cell(cell);
}

static int compare_words(uint64_t a, uint64_t b)
{
    return (a > b) - (a < b);
}

static int compare_cells(const struct cell *a, const struct cell *b)
{
    int order = compare_words(a->least_label, b->least_label);
    order = order ? order : compare_words(a->size, b->size);
    order = order ? order : compare_words(a->kind, b->kind);
    order = order || a->name == b->name ? order : strcmp(a->name, b->name);
    return order ? order : compare_words(a->value, b->value);
}

/* `pending` holds pairs of lists that are still to be compared. */
static int compare_objects(const void *first, const void *second)
{
    uint32_t a = *(const uint32_t *)first, b = *(const uint32_t *)second;
    int order = compare_cells(&cells.at[a], &cells.at[b]);
    a = cells.at[a].child;
    b = cells.at[b].child;
    for (pending.count = 0; order == 0 && (a != b || pending.count > 0);) {
        if (a == b) {
            b = pending.at[--pending.count];
            a = pending.at[--pending.count];
        } else if (a == NO_CELL || b == NO_CELL) {
            order = a == NO_CELL ? -1 : 1;
        } else {
            order = compare_cells(&cells.at[a], &cells.at[b]);
            PUSH(pending, cells.at[a].next);
            PUSH(pending, cells.at[b].next);
            a = cells.at[a].child;
            b = cells.at[b].child;
        }
    }
    return order;
}

/* Two candidate starts race; a mismatch after k equal elements rules out k + 1 starts. */
static void rotate_to_least(uint32_t *x, size_t count)
{
    size_t i = 0, j = 1, k = 0;
    while (i < count && j < count && k < count) {
        int order = compare_objects(&x[(i + k) % count], &x[(j + k) % count]);
        k++;
        if (order != 0) {
            *(order > 0 ? &i : &j) += k;
            j += i == j;
            k = 0;
        }
    }
    for (spare.count = 0; spare.count < count;)
        PUSH(spare, x[(LESSER(i, j) + spare.count) % count]);
    memcpy(x, spare.at, count * sizeof *x);
}

void object_open_run(void)
{
    PUSH(run_starts, (uint32_t)finished.count);
}

void object_wrap_run(const struct piece *wrap)
{
    size_t start = run_starts.at[--run_starts.count], count = finished.count - start;
    struct cell cell = {.name = count ? wrap->name : "Epsilon", .child = NO_CELL};
    cell.kind = count == 0 ? BARE : wrap->count > 0 ? BRANCH : PARENT;
    cell.value = wrap->from + random_below(wrap->count);
    if (count > 1 && wrap->order == SORTED)
        qsort(finished.at + start, count, sizeof *finished.at, compare_objects);
    if (count > 1 && wrap->order == ROTATED)
        rotate_to_least(finished.at + start, count);
    while (finished.count > start) {
        uint32_t last = finished.at[--finished.count];
        cells.at[last].next = cell.child;
        cell.child = last;
        cell.size += cells.at[last].size;
        cell.least_label = lesser_label(cell.least_label, cells.at[last].least_label);
    }
    add_cell(cell);
}

void object_repeat_run(uint64_t times)
{
    size_t start = run_starts.at[--run_starts.count];
    uint64_t copies = (times - 1) * (finished.count - start);
    for (size_t i = 0; i < copies; i++)
        add_cell(cells.at[finished.at[start + i]]);
}

static void print_head(const struct cell *cell)
{
    fputs(cell->name, stdout);
    if (cell->kind == SIZED_ATOM && labelled) {
        for (size_t i = 0; i < cell->size; i++)
            printf("%s%" PRIu32, i ? ", " : "[", labels.at[cell->value + i]);
        putchar(']');
    }
    if (cell->kind == BRANCH)
        printf("[%" PRIu64 "]", cell->value);
    if (cell->child != NO_CELL)
        putchar('(');
}

/* `pending` holds the cells that are begun. */
void object_print(void)
{
    pending.count = 0;
    for (uint32_t id = finished.at[0]; id != NO_CELL || pending.count > 0;) {
        if (id != NO_CELL) {
            print_head(&cells.at[id]);
            PUSH(pending, id);
            id = cells.at[id].child;
            continue;
        }
        const struct cell *done = &cells.at[pending.at[--pending.count]];
        if (done->child != NO_CELL)
            putchar(')');
        id = done->next;
        if (id != NO_CELL)
            fputs(", ", stdout);
    }
    if (putchar('\n') == EOF || ferror(stdout))
        fail("cannot write the output");
}
