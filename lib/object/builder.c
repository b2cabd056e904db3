/* The trusted builder.
 *
 * Besides making cells, it works out once for each class what pictures and formats need to know
 * about each node, and copies that into the symbols. An object therefore does not need its class
 * afterwards. */
#include "object/builder.h"

#include <string.h>

#include "object/overlap.h"

/* This allows for the room to grow, and for the stacks of whoever builds or prints the object. */
enum { CELL_BYTES = 3 * sizeof(cs_cell) };

enum { MAX_UNION_DEPTH = 3 };

/* The name is in UTF-8. */
static bool is_one_character(const char *name)
{
    for (const char *c = name + (*name != '\0'); *c; c++)
        if (((unsigned char)*c & 0xc0) != 0x80)
            return false;
    return true;
}

static void survey_letters(cs_builder *b)
{
    cs_arena arena = {0};
    bool sized = false;
    uint32_t letters = 0;
    b->tints = CS_NEW(uint32_t, b->system->count);
    b->short_letters = true;
    for (const cs_node *node = b->system->nodes; node < b->system->nodes + b->system->count;
         node++) {
        if (node->construction != &cs_atom)
            continue;
        bool named = node->name && strcmp(node->name, "Z") != 0;
        sized = sized || (!named && node->size > 1);
        b->tints[node - b->system->nodes] = cs_node_is_letter(node) ? ++letters : 0;
        b->has_letters = letters > 0;
        b->short_letters =
            b->short_letters && (!named || is_one_character(cs_unquoted(&arena, node->name)));
    }
    b->short_letters = b->short_letters && (b->has_letters || !sized);
    cs_arena_clear(&arena);
}

static void find_ruled(cs_builder *b)
{
    const cs_system *system = b->system;
    b->ruled = CS_NEW(bool, system->count);
    for (int pass = 0; pass <= 1; pass++) {
        for (cs_id id = (cs_id)system->count; id-- > 0;) {
            const cs_node *node = &system->nodes[id];
            bool passes = pass == 0 ? node->construction == &cs_rule
                                    : node->construction == &cs_union && b->ruled[id];
            for (size_t i = 0; passes && i < node->count; i++)
                b->ruled[node->arguments[i].id] = true;
        }
    }
}

static void find_roles(cs_builder *b);

void cs_builder_init(cs_builder *b, const cs_system *system)
{
    *b = (cs_builder){.system = system,
                      .looks = cs_looks_of(system),
                      .symbols = cs_allocate_ids(2 * system->count + 2),
                      .marked = CS_NEW(signed char, system->count)};
    CS_RESERVE(b->results, 1);
    survey_letters(b);
    find_ruled(b);
    find_roles(b);
}

void cs_builder_clear(cs_builder *b)
{
    cs_object_free(b->object);
    cs_free(b->results.at);
    cs_free(b->runs.at);
    cs_free(b->scratch.at);
    cs_free(b->symbols);
    cs_free(b->slots.at);
    cs_free(b->marked);
    cs_free(b->ruled);
    cs_free(b->tints);
    cs_free(b->roles);
    *b = (cs_builder){0};
}

void cs_builder_start(cs_builder *b)
{
    cs_builder_adopt(b, CS_NEW(cs_object, 1));
}

void cs_builder_adopt(cs_builder *b, cs_object *object)
{
    cs_object_free(b->object);
    b->object = object;
    b->object->view = b->looks.view;
    b->object->labelled = b->system->labelled;
    b->object->has_class = true;
    b->object->has_letters = b->has_letters;
    b->object->short_letters = b->short_letters;
    b->results.count = b->runs.count = b->next_label = 0;
    while (b->slots.count > 0)
        b->symbols[b->slots.at[--b->slots.count]] = CS_NONE;
}

cs_object *cs_builder_finish(cs_builder *b)
{
    cs_object *object = b->object;
    b->object = NULL;
    if (!cs_ok(b->system->context)) {
        cs_object_free(object);
        return NULL;
    }
    object->root = b->results.at[0];
    return object;
}

static bool affords(const cs_builder *b, double more)
{
    cs_context *context = b->system->context;
    double cells = (double)b->object->cells.count + more;
    return cs_afford(context, cells * CELL_BYTES, "an object with so many parts") &&
           (cells < CS_MAX_CELLS ||
            cs_fail(context, CS_TOO_LARGE, "an object cannot have more than 2^31 parts"));
}

bool cs_builder_poll(cs_builder *b)
{
    return affords(b, 0) && cs_poll(b->system->context);
}

bool cs_builder_marks(cs_builder *b, cs_id node)
{
    if (b->marked[node] == 0) {
        bool is_union = b->system->nodes[node].construction == &cs_union;
        b->marked[node] = is_union && cs_union_overlaps(b->system, node) ? 1 : -1;
    }
    return b->marked[node] > 0;
}

void cs_builder_deal(cs_builder *b, cs_size count)
{
    cs_ids *labels = &b->object->labels;
    b->next_label = labels->count;
    for (cs_id label = 1; b->object->labelled && label <= count; label++) {
        CS_PUSH(*labels, label);
        cs_size place = cs_random_below(&b->system->context->random, label);
        cs_id *other = labels->at + b->next_label + place;
        labels->at[labels->count - 1] = *other;
        *other = label;
    }
}

static bool is_always_atom(const cs_system *system, cs_id id, int depth)
{
    if (cs_is_empty(system, id))
        return true;
    const cs_node *node = &system->nodes[cs_system_body(system, id)];
    bool all = node->construction == &cs_union && depth > 0;
    for (size_t i = 0; all && i < node->count; i++)
        all = is_always_atom(system, node->arguments[i].id, depth - 1);
    return all || (node->construction == &cs_atom && node->size > 0);
}

static uint64_t find_vertex(const cs_system *system, const cs_node *product)
{
    cs_size counts[2] = {0, 0}, positions[2] = {0, 0}, factors = 0;
    for (const cs_argument *a = product->arguments; a < product->arguments + product->count; a++) {
        const cs_node *factor = &system->nodes[cs_system_body(system, a->id)];
        bool tag = factor->construction == &cs_atom && factor->size == 0 && factor->name;
        factors += a->copies;
        if (tag || is_always_atom(system, a->id, MAX_UNION_DEPTH)) {
            counts[tag] += a->copies;
            positions[tag] = factors;
        }
    }
    return counts[0] == 1 ? positions[0] : counts[1] == 1 ? positions[1] : 0;
}

/* If the unions of a class choose among several kinds of inner vertex, a picture must tell them
 * apart. Each then gets the name of its rule, or else of its construction, as a caption. */
static void find_roles(cs_builder *b)
{
    const cs_system *system = b->system;
    size_t kinds = 0;
    b->roles = CS_NEW(const char *, system->count);
    for (cs_id id = 0; id < system->count; id++) {
        const cs_node *node = &system->nodes[id];
        for (size_t i = 0; node->construction == &cs_union && i < node->count; i++) {
            cs_id named = node->arguments[i].id;
            cs_id body = cs_system_body(system, named);
            const cs_node *branch = &system->nodes[body];
            if (!branch->construction->symmetry &&
                (branch->construction != &cs_product || find_vertex(system, branch) > 0))
                continue;
            kinds += !b->roles[body];
            b->roles[body] =
                named != body ? system->nodes[named].name : branch->construction->printed;
        }
    }
    if (kinds < 2)
        memset(b->roles, 0, system->count * sizeof *b->roles);
}

static cs_id add_symbol(cs_builder *b, size_t slot, cs_cell_kind kind)
{
    const cs_node *node = slot / 2 < b->system->count ? &b->system->nodes[slot / 2] : NULL;
    cs_text name = {0};
    if (node && node->construction == &cs_atom)
        name = cs_atom_name(node);
    else if (node)
        cs_text_add(&name, kind == CS_CELL_EMPTY ? "Epsilon" : node->construction->printed);
    b->symbols[slot] = cs_object_add_symbol(b->object, kind, cs_text_string(&name),
                                            node ? node->construction : NULL,
                                            node && kind == CS_CELL_ATOM ? node->size : 0);
    CS_PUSH(b->slots, (cs_id)slot);
    cs_symbol *symbol = &b->object->symbols.at[b->symbols[slot]];
    symbol->scaffold = node && !b->ruled[slot / 2];
    if (node && kind == CS_CELL_CONSTRUCTION && b->roles[slot / 2])
        symbol->role =
            cs_unquoted(&b->object->arena, cs_arena_string(&b->object->arena, b->roles[slot / 2]));
    symbol->tint = node ? b->tints[slot / 2] : 0;
    symbol->slope = (slot / 2 == b->looks.up) - (slot / 2 == b->looks.down);
    if (node && kind == CS_CELL_CONSTRUCTION &&
        (node->construction == &cs_product || node->construction == &cs_box))
        symbol->vertex = find_vertex(b->system, node);
    cs_text_clear(&name);
    return b->symbols[slot];
}

static inline cs_id symbol_of(cs_builder *b, size_t node, cs_cell_kind kind)
{
    size_t slot = 2 * node + (kind == CS_CELL_EMPTY || kind == CS_CELL_LIST);
    return b->symbols[slot] != CS_NONE ? b->symbols[slot] : add_symbol(b, slot, kind);
}

void cs_builder_assign(cs_builder *b, cs_id cell, cs_id node)
{
    cs_id symbol = symbol_of(b, node, cs_cell_symbol(b->object, cell)->kind);
    b->object->cells.at[cell].symbol = symbol;
}

void cs_builder_atom(cs_builder *b, cs_id node)
{
    cs_size size = b->system->nodes[node].size;
    cs_id symbol = symbol_of(b, node, size ? CS_CELL_ATOM : CS_CELL_EMPTY);
    CS_PUSH(b->results, cs_object_add_leaf(b->object, symbol, size, b->next_label));
    b->next_label += b->object->labelled ? size : 0;
}

static inline void wrap(cs_builder *b, cs_id symbol, uint64_t value)
{
    size_t start = b->runs.at[--b->runs.count];
    cs_id parent = cs_object_add_parent(b->object, symbol, value, b->results.at + start,
                                        b->results.count - start, &b->scratch);
    b->results.count = start;
    CS_PUSH(b->results, parent);
}

void cs_builder_wrap(cs_builder *b, cs_id node, uint64_t value)
{
    const cs_construction *construction = b->system->nodes[node].construction;
    cs_cell_kind kind = CS_CELL_CONSTRUCTION;
    if (b->results.count == b->runs.at[b->runs.count - 1])
        kind = CS_CELL_EMPTY;
    else if (value > 0)
        kind = construction == &cs_point ? CS_CELL_POINTED : CS_CELL_BRANCH;
    wrap(b, symbol_of(b, node, kind), value);
}

void cs_builder_list(cs_builder *b)
{
    wrap(b, symbol_of(b, b->system->count, CS_CELL_LIST), 0);
}

void cs_builder_replaced(cs_builder *b)
{
    wrap(b, symbol_of(b, b->system->count, CS_CELL_REPLACED), 0);
}

static void add_copy(cs_builder *b, size_t position)
{
    cs_cell cell = b->object->cells.at[b->results.at[position]];
    CS_PUSH(b->results, (cs_id)b->object->cells.count);
    CS_PUSH(b->object->cells, cell);
}

void cs_builder_repeat(cs_builder *b, cs_size times)
{
    size_t start = b->runs.at[--b->runs.count], length = b->results.count - start;
    if (times > CS_FEW_CELLS && !affords(b, (double)times * (double)length))
        return;
    for (size_t i = 0; i < (times - 1) * length; i++)
        add_copy(b, start + i);
}

void cs_builder_mirror(cs_builder *b, cs_size fixed)
{
    size_t start = b->runs.at[--b->runs.count];
    for (size_t i = b->results.count - (fixed >= 1); i > start + (fixed == 2); i--)
        add_copy(b, i - 1);
}
