/* The choice of a view. An object of a class gets it from the form of the rules, so that all the
 * objects of a class look alike. Any other object is judged by its own top levels. The manual's
 * chapter on pictures states these choices. */
#include "object/view.h"

#include <string.h>
#include <strings.h>

enum { MAX_STEP_LETTERS = 3 };

bool cs_node_is_letter(const cs_node *node)
{
    return node->construction == &cs_atom && node->size > 0 && node->name &&
           strcmp(node->name, "Z") != 0;
}

static int slope_of_name(const char *name)
{
    static const char *const names[] = {"up", "down", "u", "d", "open", "close", "`(`", "`)`"};
    for (size_t i = 0; i < CS_LENGTH(names); i++)
        if (strcasecmp(name, names[i]) == 0)
            return i % 2 ? -1 : 1;
    return 0;
}

static const cs_node *body_of(const cs_system *system, cs_id id)
{
    return &system->nodes[cs_system_body(system, id)];
}

static bool is_cycle(const cs_node *node)
{
    const cs_group *group = node->construction->symmetry;
    return group && (group->rearrangements & CS_BY_ROTATION);
}

static bool is_list(const cs_node *node)
{
    const cs_group *group = node->construction->symmetry;
    return group && !(group->rearrangements & (CS_BY_ROTATION | CS_BY_PERMUTATION));
}

static bool is_atom(const cs_system *system, cs_argument a)
{
    return body_of(system, a.id)->construction == &cs_atom;
}

/* Whether an element is no more than a number of atoms, as a row of a Ferrers diagram is. */
static bool is_row(const cs_system *system, const cs_graph *graph, cs_id element)
{
    cs_components reached;
    cs_components_init(&reached, graph, &element, 1);
    bool row = system->sizes[element].degree > 1;
    for (size_t i = 0; row && i < reached.start[reached.count]; i++) {
        const cs_node *node = &system->nodes[reached.order[i]];
        cs_size others = 0;
        for (size_t j = 0; j < node->count; j++)
            others += is_atom(system, node->arguments[j]) ? 0 : node->arguments[j].copies;
        if (node->construction->symmetry)
            row = others == 0;
        else if (node->construction == &cs_product)
            row = others <= 1 && !system->labelled;
        else
            row = node->construction == &cs_union || node->construction == &cs_rule ||
                  (node->construction == &cs_atom && !cs_node_is_letter(node));
    }
    cs_components_clear(&reached);
    return row;
}

typedef struct {
    cs_looks looks;
    size_t letters;
    bool named_steps;
    bool unordered; /* somewhere the order of the parts means nothing */
    bool branches;  /* some recursion goes on in two places */
    bool spelt;     /* some product has two letters, so that neither is its vertex */
    bool brackets;  /* some product has a recursion between two different letters */
} survey;

static void survey_letter(survey *s, const cs_node *node, cs_id id)
{
    int slope = slope_of_name(node->name);
    if (slope != 0 && !s->named_steps)
        s->looks.up = s->looks.down = CS_NONE;
    s->named_steps = s->named_steps || slope != 0;
    if (slope != 0 || (!s->named_steps && s->letters < 2))
        *(slope > 0 || (slope == 0 && s->letters == 0) ? &s->looks.up : &s->looks.down) = id;
    s->letters++;
}

static void survey_product(survey *s, const cs_system *system, const cs_id *component, cs_id id)
{
    const cs_node *node = &system->nodes[id], *first = NULL;
    cs_size atoms = 0, recursive = 0;
    for (const cs_argument *a = node->arguments; a < node->arguments + node->count; a++) {
        const cs_node *factor = body_of(system, a->id);
        recursive += component[a->id] == component[id] ? a->copies : 0;
        if (!cs_node_is_letter(factor))
            continue;
        atoms += a->copies;
        first = recursive == 0 ? factor : first;
        if (first && first != factor && recursive > 0 && !s->named_steps && !s->brackets) {
            s->brackets = true;
            s->looks.up = (cs_id)(first - system->nodes);
            s->looks.down = (cs_id)(factor - system->nodes);
        }
    }
    s->spelt = s->spelt || atoms >= 2;
    s->branches = s->branches || recursive >= 2;
}

static survey survey_of(const cs_system *system, const cs_graph *graph)
{
    survey s = {.looks = {CS_AS_TREE, CS_NONE, CS_NONE}};
    cs_components components;
    cs_components_init(&components, graph, NULL, 0);
    for (cs_id id = 0; id < system->count; id++)
        if (cs_node_is_letter(&system->nodes[id]))
            survey_letter(&s, &system->nodes[id], id);
    for (cs_id id = 0; id < system->count; id++) {
        const cs_node *node = &system->nodes[id];
        if (node->construction == &cs_product)
            survey_product(&s, system, components.of, id);
        if (node->construction->symmetry) {
            s.unordered = s.unordered || !is_list(node);
            s.branches = s.branches || components.cyclic[components.of[id]];
        }
    }
    cs_components_clear(&components);
    return s;
}

cs_looks cs_looks_of(const cs_system *system)
{
    cs_graph graph;
    cs_system_graph(&graph, system, NULL);
    survey s = survey_of(system, &graph);
    const cs_node *root = body_of(system, system->root);
    const cs_argument *element = root->construction->symmetry ? root->arguments : NULL;
    bool steps = (s.brackets || s.named_steps) && s.letters <= MAX_STEP_LETTERS &&
                 s.looks.up != CS_NONE && s.looks.down != CS_NONE;
    if (is_cycle(root) || (element && is_cycle(body_of(system, element->id))))
        s.looks.view = CS_AS_RING;
    else if (element && is_row(system, &graph, element->id))
        s.looks.view = CS_AS_FERRERS;
    else if (s.letters > 0 && !s.unordered && (s.spelt || !s.branches))
        s.looks.view = steps ? CS_AS_PATH : CS_AS_WORD;
    else if (element)
        s.looks.view = is_list(root) && is_atom(system, *element) ? CS_AS_WORD : CS_AS_FOREST;
    cs_graph_clear(&graph);
    return s.looks;
}

/* Atoms without a name of their own count only where there are no others. */
static bool is_letter(const cs_symbol *symbol, bool only_named)
{
    if (symbol->kind == CS_CELL_EMPTY)
        return strcmp(symbol->name, "Epsilon") != 0;
    return symbol->kind == CS_CELL_ATOM &&
           (!only_named || (strcmp(symbol->name, "Z") != 0 && !cs_is_sized_name(symbol->name)));
}

/* The atoms that a substitution replaced are gone from the word. */
cs_ids cs_object_letters(const cs_object *object)
{
    cs_ids rest = {0}, letters = {0};
    CS_PUSH(rest, object->root);
    while (rest.count > 0) {
        cs_id id = rest.at[--rest.count];
        const cs_cell *cell = &object->cells.at[id];
        const cs_symbol *symbol = cs_cell_symbol(object, id);
        if (cell->next != CS_NONE)
            CS_PUSH(rest, cell->next);
        if (cell->child != CS_NONE && symbol->kind != CS_CELL_REPLACED)
            CS_PUSH(rest, cell->child);
        if (is_letter(symbol, object->has_letters))
            CS_PUSH(letters, id);
    }
    cs_free(rest.at);
    return letters;
}

/* Returns whether there are letters, and all of them are steps by their names. */
static bool guess_letters(cs_object *object)
{
    size_t letters = 0, named = 0;
    for (size_t i = 0; i < object->symbols.count; i++)
        named += slope_of_name(object->symbols.at[i].name) != 0;
    for (size_t i = 0; i < object->symbols.count; i++) {
        cs_symbol *symbol = &object->symbols.at[i];
        if (symbol->kind != CS_CELL_ATOM || !is_letter(symbol, true))
            continue;
        symbol->slope = named > 0      ? slope_of_name(symbol->name)
                        : letters == 0 ? 1
                                       : -(letters == 1);
        symbol->tint = (uint32_t)++letters;
    }
    return named >= 2 && letters <= MAX_STEP_LETTERS;
}

static bool holds_only_atoms(const cs_object *object, cs_id cell)
{
    bool all = true;
    for (cs_id c = object->cells.at[cell].child; c != CS_NONE; c = object->cells.at[c].next)
        all = all && cs_cell_symbol(object, c)->kind == CS_CELL_ATOM;
    return all;
}

void cs_object_guess_looks(cs_object *object)
{
    const cs_symbol *root = cs_cell_symbol(object, object->root);
    bool steps = guess_letters(object), rings = root->collection, rows = root->collection;
    for (cs_id c = object->cells.at[object->root].child; c != CS_NONE;
         c = object->cells.at[c].next) {
        rings = rings && (cs_cell_symbol(object, c)->symmetry->rearrangements & CS_BY_ROTATION);
        rows = rows && cs_cell_symbol(object, c)->collection && holds_only_atoms(object, c);
    }
    bool flat = !(root->symmetry->rearrangements & CS_BY_PERMUTATION) &&
                holds_only_atoms(object, object->root);
    object->view = rings || (root->symmetry->rearrangements & CS_BY_ROTATION) ? CS_AS_RING
                   : steps                                                    ? CS_AS_PATH
                   : rows                                                     ? CS_AS_FERRERS
                   : flat && root->collection                                 ? CS_AS_WORD
                   : root->collection                                         ? CS_AS_FOREST
                                                                              : CS_AS_TREE;
}
