/* One attempt of a Boltzmann sampler, in two passes over the same random words.
 *
 * The first pass only measures the object. It keeps a count of the pending objects of each node,
 * and gives up once the size is too large. Most attempts end there. The second pass builds the
 * object, and must make exactly the same choices. See "Boltzmann sampling" in the manual. */
#include "object/draw/boltzmann.h"

enum {
    BATCH = 1 << 12,
    POLL_WORK = 1 << 16,
    POLL_TASKS = 1 << 10,
    FEW_BRANCHES = 8,
    ROUND_WORK = 4
};

/* The choices that a collection, a substitution or a sized node makes from one random word. The
 * repeated elements of a collection are left in the sampler's `items`. */
typedef struct {
    cs_size free; /* how many objects of its argument are drawn freely */
    cs_size size; /* the total size of the others; CS_INFINITE if the object is too large */
    const cs_permutations *chosen;
} plan;

static void begin(cs_boltzmann *b, uint64_t seed)
{
    b->seed = seed;
    b->queue.count = b->tasks.count = 0;
    while (b->used.count > 0) {
        cs_free_node *own = &b->nodes[b->used.at[--b->used.count]];
        own->started = false;
        own->pending = 0;
    }
}

static inline cs_free_node *visit(cs_boltzmann *b, cs_id id)
{
    cs_free_node *own = &b->nodes[id];
    if (!own->started) {
        uint64_t state = b->seed + id * CS_SPLITMIX_STEP;
        own->started = true;
        own->stream = cs_splitmix(&state);
        CS_PUSH(b->used, id);
    }
    return own;
}

static inline const cs_free_argument *branch_of(const cs_free_node *own, uint64_t word)
{
    size_t low = 0, high = own->count - 1;
    while (high - low > FEW_BRANCHES) {
        size_t middle = (low + high) / 2;
        if (word >= own->arguments[middle].end)
            low = middle + 1;
        else
            high = middle;
    }
    size_t index = low;
    for (size_t i = low; i < high; i++)
        index += word >= own->arguments[i].end;
    return &own->arguments[index];
}

/* Draws the size of an element that stands j times. Returns false if it does not fit in `room`. */
static bool add_item(plan *p, cs_boltzmann *b, cs_law *site, cs_size j, uint64_t word, cs_size room)
{
    cs_size size = cs_law_pick(site, &b->shelf, word, (room - p->size) / j);
    p->size = cs_size_add(p->size, cs_size_mul(size, j));
    CS_PUSH(b->items, (cs_item){size, j});
    return size != CS_INFINITE;
}

/* Draws the length of the cycle that holds a given one of k elements, which are all moved. */
static cs_size cycle_length(const cs_free_node *own, cs_size k, uint64_t word)
{
    cs_float total = own->rests.at[k];
    double left = cs_unit_interval(word) * total.m * (double)k;
    cs_size j = 2;
    for (; j < k; j++) {
        cs_float a = own->values.at[j], rest = own->rests.at[k - j];
        left -= a.m * rest.m * cs_two_to(a.e + rest.e - total.e);
        if (left < 0)
            break;
    }
    return j;
}

static cs_size most_elements(const cs_boltzmann *b, const cs_free_node *own, cs_size room)
{
    cs_size least = b->nodes[own->arguments[0].node].least;
    return least > 1 ? room / least : least ? room : CS_MAX_CELLS;
}

static plan plan_collection(cs_boltzmann *b, cs_free_node *own, uint64_t word, cs_size room)
{
    plan p = {.chosen = own->permutations.at};
    uint64_t state = word;
    if (own->permutations.count > 1) {
        while (p.chosen < own->permutations.at + own->permutations.count - 1 &&
               p.chosen->weight <= cs_unit_interval(word))
            p.chosen++;
        word = cs_splitmix(&state);
    }
    cs_size count =
        cs_law_pick(&own->laws.at[p.chosen->law], &b->shelf, word, most_elements(b, own, room));
    cs_size number = p.chosen->number;
    b->items.count = 0;
    if (count == CS_INFINITE)
        return (plan){.size = CS_INFINITE};
    cs_size length = 2;
    switch (p.chosen->kind) {
    case CS_IDENTITY:
    case CS_LONG_CYCLES:
        p.free = count;
        for (cs_size j; number > 0; number -= j) {
            j = cycle_length(own, number, cs_splitmix(&state));
            if (!add_item(&p, b, &own->sites.at[j - 2], j, cs_splitmix(&state), room))
                break;
        }
        return p;
    case CS_ROTATIONS:
        length = number;
        break;
    case CS_REFLECTIONS:
        p.free = number;
        break;
    }
    while (count-- > 0 &&
           add_item(&p, b, &own->sites.at[length - 2], length, cs_splitmix(&state), room))
        continue;
    return p;
}

static plan make_plan(cs_boltzmann *b, cs_free_node *own, cs_size room)
{
    uint64_t word = cs_splitmix(&own->stream);
    if (own->kind == CS_FREE_COLLECTION)
        return plan_collection(b, own, word, room);
    if (own->kind == CS_FREE_SIZED)
        return (plan){.size = cs_law_pick(own->laws.at, &b->shelf, word, room)};
    cs_size count = cs_law_pick(own->laws.at, &b->shelf, word, most_elements(b, own, room));
    return (plan){.free = count, .size = count == CS_INFINITE ? count : 0};
}

/* Notes `count` more objects of a node to be measured. Like the functions after it, it returns the
 * size of the atoms that it has found. */

static inline cs_size expect(cs_boltzmann *b, cs_id id, cs_size count)
{
    cs_free_node *own = &b->nodes[id];
    if (own->kind == CS_FREE_ATOM || count == 0)
        return own->least == 1 ? count : cs_size_mul(own->least, count);
    if (visit(b, id)->pending == 0)
        CS_PUSH(b->queue, id);
    own->pending = cs_size_add(own->pending, count);
    return 0;
}

static cs_size measure_union(cs_boltzmann *b, cs_free_node *own, cs_size count)
{
    uint64_t state = own->stream;
    cs_size size = 0, taken[FEW_BRANCHES] = {0};
    if (own->count == 2) {
        cs_size first = 0;
        for (cs_size i = 0; i < count; i++)
            first += cs_splitmix(&state) < own->arguments[0].end;
        taken[0] = first;
        taken[1] = count - first;
    } else if (own->count <= FEW_BRANCHES) {
        for (cs_size i = 0; i < count; i++)
            taken[branch_of(own, cs_splitmix(&state)) - own->arguments]++;
    } else {
        for (cs_size i = 0; i < count; i++)
            size = cs_size_add(size, expect(b, branch_of(own, cs_splitmix(&state))->node, 1));
    }
    own->stream = state;
    for (size_t i = 0; own->count <= FEW_BRANCHES && i < own->count; i++)
        size = cs_size_add(size, expect(b, own->arguments[i].node, taken[i]));
    return size;
}

static cs_size measure_batch(cs_boltzmann *b, cs_free_node *own, cs_size room)
{
    cs_size count = own->kind == CS_FREE_PRODUCT ? own->pending : CS_MIN(own->pending, BATCH);
    if (own->least > 0 &&
        (own->pending > room || (own->least > 1 && own->pending > room / own->least)))
        return CS_INFINITE;
    own->pending -= count;
    if (own->pending > 0)
        CS_PUSH(b->queue, (cs_id)(own - b->nodes));
    b->work += ROUND_WORK + (own->kind == CS_FREE_PRODUCT ? own->count : count);
    if (own->kind == CS_FREE_UNION)
        return measure_union(b, own, count);
    cs_size size = 0, objects = 0;
    if (own->kind == CS_FREE_PRODUCT) {
        for (const cs_free_argument *a = own->arguments; a < own->arguments + own->count; a++)
            size = cs_size_add(size, expect(b, a->node, cs_size_mul(a->copies, count)));
        return size;
    }
    while (count-- > 0 && size <= room) {
        plan p = make_plan(b, own, room - size);
        size = cs_size_add(size, p.size);
        objects = cs_size_add(objects, p.free);
    }
    return objects && size <= room ? cs_size_add(size, expect(b, own->arguments[0].node, objects))
                                   : size;
}

cs_size cs_boltzmann_measure(cs_boltzmann *b, uint64_t seed, cs_size most)
{
    begin(b, seed);
    cs_size size = expect(b, b->root, 1);
    b->work++;
    for (size_t next = 0; next < b->queue.count && size <= most;) {
        size = cs_size_add(size, measure_batch(b, &b->nodes[b->queue.at[next++]], most - size));
        if (2 * next > b->queue.count + BATCH) {
            b->queue.count -= next;
            memmove(b->queue.at, b->queue.at + next, b->queue.count * sizeof(cs_id));
            next = 0;
        }
        if (b->work - b->polled > POLL_WORK) {
            b->polled = b->work;
            size = cs_poll(b->context) ? size : CS_INFINITE;
        }
    }
    return size <= most ? size : CS_INFINITE;
}

static inline void add(cs_boltzmann *b, cs_task_kind kind, cs_id node, cs_size number)
{
    CS_PUSH(b->tasks, (cs_task){kind, node, number});
}

static inline void add_free(cs_boltzmann *b, cs_id node, cs_size count)
{
    if (count > 0)
        add(b, CS_TASK_FREE, node, count);
}

/* A rotation or a reflection copies the whole run of elements. In a multiset, each repeated element
 * is copied by itself. Tasks are added in the reverse of their order. */
static void add_elements(cs_boltzmann *b, cs_id element, plan p)
{
    cs_permutation_kind kind = p.chosen->kind;
    bool whole = kind == CS_ROTATIONS || kind == CS_REFLECTIONS;
    if (whole)
        add(b, kind == CS_ROTATIONS ? CS_TASK_REPEAT : CS_TASK_MIRROR, CS_NONE, p.chosen->number);
    cs_size first = kind == CS_REFLECTIONS && p.free == 2;
    add_free(b, element, p.free - first);
    for (size_t i = 0; i < b->items.count; i++) {
        const cs_item *item = &b->items.at[i];
        if (!whole)
            add(b, CS_TASK_REPEAT, CS_NONE, item->copies);
        add(b, CS_TASK_DRAW, element, item->size);
        if (!whole)
            add(b, CS_TASK_OPEN, CS_NONE, 0);
    }
    add_free(b, element, first);
    if (whole)
        add(b, CS_TASK_OPEN, CS_NONE, 0);
}

static void open_node(cs_boltzmann *b, cs_builder *builder, cs_id id, uint64_t value)
{
    cs_builder_open(builder);
    add(b, CS_TASK_WRAP, id, value);
}

static void build_planned(cs_boltzmann *b, cs_builder *builder, cs_id id, cs_size size)
{
    cs_free_node *own = &b->nodes[id];
    plan p = make_plan(b, own, size);
    if (p.size == CS_INFINITE) {
        cs_fail(b->context, CS_INTERNAL, "internal error: a draw is not the one that was measured");
    } else if (own->kind == CS_FREE_SIZED) {
        add(b, CS_TASK_DRAW, id, p.size);
    } else if (own->kind == CS_FREE_SUBST) {
        open_node(b, builder, id, 0);
        cs_builder_open(builder);
        add(b, CS_TASK_LIST, b->system->nodes[id].arguments[1].id, p.free);
        add_free(b, own->arguments[0].node, p.free);
    } else if (p.chosen) {
        open_node(b, builder, id, 0);
        add_elements(b, own->arguments[0].node, p);
    }
}

static void build_node(cs_boltzmann *b, cs_builder *builder, cs_id id, cs_size size)
{
    cs_free_node *own = visit(b, id);
    while (own->kind == CS_FREE_UNION) {
        const cs_free_argument *a = branch_of(own, cs_splitmix(&own->stream));
        if (own->marked)
            open_node(b, builder, id, a->branch + cs_random_below(&b->context->random, a->copies));
        id = a->node;
        own = visit(b, id);
    }
    if (own->kind == CS_FREE_ATOM) {
        cs_builder_atom(builder, id);
    } else if (own->kind == CS_FREE_PRODUCT) {
        open_node(b, builder, id, 0);
        for (size_t i = own->count; i-- > 0;)
            add_free(b, own->arguments[i].node, own->arguments[i].copies);
    } else {
        build_planned(b, builder, id, size);
    }
}

cs_object *cs_boltzmann_build(cs_boltzmann *b, cs_drawing *d, uint64_t seed, cs_size size)
{
    cs_builder *builder = &d->builder;
    begin(b, seed);
    cs_builder_start(builder);
    cs_builder_deal(builder, size);
    add_free(b, b->root, 1);
    for (size_t steps = 1; b->tasks.count > 0; steps++) {
        if (steps % POLL_TASKS != 0 ? !cs_ok(b->context) : !cs_builder_poll(builder))
            break;
        cs_task task = b->tasks.at[--b->tasks.count];
        if (task.kind == CS_TASK_FREE) {
            add_free(b, task.piece, task.number - 1);
            build_node(b, builder, task.piece, size);
        } else if (task.kind == CS_TASK_WRAP) {
            cs_builder_wrap(builder, task.piece, task.number);
        } else {
            bool sized = task.kind == CS_TASK_DRAW || task.kind == CS_TASK_LIST;
            cs_drawing_run(d, cs_shelf_level(&b->shelf, sized ? task.number : 0), task);
        }
    }
    return cs_builder_finish(builder);
}
