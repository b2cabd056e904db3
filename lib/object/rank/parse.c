/* Objects from outside, as objects of a class: the builder of a class, the walk over a matched
 * object, and the values of parameters in it. */
#include "object/rank/parse.h"

#include <string.h>

#include "count/class.h"

typedef struct {
    cs_parsed part;
    cs_children next;
} frame;

static frame frame_of(const cs_matching *m, cs_id cell, cs_id named)
{
    const cs_system *system = m->builder->system;
    cs_id id = cs_system_body(system, named);
    frame f = {{cell, named, id, 0, 0},
               cs_children_first(m->reading->object, &system->nodes[id], cell)};
    if (system->nodes[id].construction == &cs_union) {
        f.part.branch = cs_matched_branch(&f.next.node, m, cell, id);
        f.next.cell = cs_builder_marks(m->builder, id) ? f.next.cell : cell;
    }
    return f;
}

void cs_parse_walk(const cs_matching *m, const char *task, cs_visitor *visit, void *data)
{
    const cs_system *system = m->builder->system;
    CS_ARRAY(frame) stack = {0};
    CS_PUSH(stack, frame_of(m, m->reading->object->root, system->root));
    while (stack.count > 0 && cs_progress(system->context, task, 0)) {
        frame *f = &stack.at[stack.count - 1];
        cs_children child = f->next;
        if (child.cell == CS_NONE) {
            visit(data, &stack.at[--stack.count].part);
            continue;
        }
        f->part.parts++;
        if (f->part.branch)
            f->next.cell = CS_NONE;
        else
            cs_children_next(&f->next, m->reading->object, &system->nodes[f->part.node]);
        CS_PUSH(stack, frame_of(m, child.cell, child.node));
    }
    cs_free(stack.at);
}

cs_size cs_mark_gain(const cs_system *marked, size_t mark, cs_id named, cs_size size)
{
    for (; marked->nodes[named].construction == &cs_rule;
         named = marked->nodes[named].arguments[0].id)
        if (named == marked->marks[mark].node)
            return marked->marks[mark].total ? size : 1;
    return 0;
}

typedef struct {
    const cs_system *marked;
    const cs_object *object;
    ulong *values;
} tally;

static void add_gains(void *data, const cs_parsed *part)
{
    const tally *t = data;
    for (size_t i = 0; i < t->marked->mark_count; i++)
        t->values[i] +=
            cs_mark_gain(t->marked, i, part->named, t->object->cells.at[part->cell].size);
}

bool cs_parse_values(ulong *values, const cs_matching *m, const cs_system *marked)
{
    memset(values, 0, marked->mark_count * sizeof *values);
    cs_parse_walk(m, "reading", add_gains, &(tally){marked, m->reading->object, values});
    return cs_ok(marked->context);
}

static uint64_t atom_size(void *data, const char *name)
{
    const cs_system *system = data;
    for (const cs_node *node = system->nodes; node < system->nodes + system->count; node++)
        if (node->construction == &cs_atom && node->name && strcmp(node->name, name) == 0)
            return node->size;
    return CS_INFINITE;
}

bool cs_parse(cs_matching *m, cs_object_builder *built, cs_builder *builder)
{
    *m = (cs_matching){.reading = &built->reading, .builder = builder};
    return cs_build_end(built) && cs_match(m) && cs_check_labels(&built->reading, true);
}

cs_status cs_build_parameter(uint64_t *result, cs_object_builder *built, cs_parameter parameter)
{
    cs_class *cls = built->cls;
    if (!cls) {
        cs_build_fail(built, NULL, "a parameter needs the builder of a class");
        return cs_build_finish(&(cs_object *){NULL}, built);
    }
    CS_MARKED(marked);
    CS_ENTER(cls->context);
    cs_builder builder;
    cs_matching matching = {0};
    ulong value = 0;
    cs_builder_init(&builder, &cls->system);
    if (cs_class_mark(&marked, cls, &parameter, 1) && cs_parse(&matching, built, &builder) &&
        cs_parse_values(&value, &matching, &marked))
        *result = value;
    cs_matching_clear(&matching);
    cs_builder_clear(&builder);
    cs_build_free(built);
    return cls->context->status;
}

cs_status cs_parameter_of_object(uint64_t *result, cs_class *cls, const cs_object *object,
                                 cs_parameter parameter)
{
    cs_object_builder *built = cs_class_builder_new(cls);
    cs_build_copy(built, cs_object_cursor(object), NULL);
    return cs_build_parameter(result, built, parameter);
}

cs_status cs_parameter_value(uint64_t *result, cs_class *cls, const char *text,
                             cs_parameter parameter)
{
    cs_object_builder *built = cs_class_builder_new(cls);
    cs_build_text(built, text);
    return cs_build_parameter(result, built, parameter);
}

/* A union whose objects do not say their branch has no cell of its own. */
static void assign_node(void *builder, const cs_parsed *part)
{
    if (part->branch == 0 || cs_builder_marks(builder, part->node))
        cs_builder_assign(builder, part->cell, part->node);
}

/* Gives each cell the symbol of its node, as if a sampler had made the object. */
static void finish_in_class(cs_object **result, cs_object_builder *built)
{
    cs_builder builder;
    cs_matching matching;
    cs_builder_init(&builder, &built->cls->system);
    if (cs_parse(&matching, built, &builder)) {
        cs_builder_adopt(&builder, built->reading.object);
        CS_PUSH(builder.results, built->reading.object->root);
        cs_parse_walk(&matching, "reading", assign_node, &builder);
        built->reading.object = NULL;
        *result = cs_builder_finish(&builder);
    }
    cs_matching_clear(&matching);
    cs_builder_clear(&builder);
}

cs_object_builder *cs_class_builder_new(cs_class *cls)
{
    cs_object_builder *b = cs_object_builder_new(cls->context);
    b->knows_labelling = true;
    b->reading.object->labelled = cls->system.labelled;
    b->atom_size = atom_size;
    b->data = &cls->system;
    b->cls = cls;
    b->finish_in_class = finish_in_class;
    return b;
}

cs_status cs_class_adopt(cs_object **result, cs_class *cls, const cs_object *object)
{
    cs_object_builder *built = cs_class_builder_new(cls);
    cs_build_copy(built, cs_object_cursor(object), NULL);
    return cs_build_finish(result, built);
}

cs_status cs_class_read(cs_object **result, cs_class *cls, const char *text)
{
    cs_object_builder *built = cs_class_builder_new(cls);
    cs_build_text(built, text);
    return cs_build_finish(result, built);
}
