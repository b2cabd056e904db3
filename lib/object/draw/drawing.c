/* Carrying out the tasks of a draw.
 *
 * With labels, a random permutation is dealt first, and the atoms take its labels in turn. The
 * choices then need only decide sizes, since every way to share out the labels is equally likely.
 * See "The recursive method" in the manual. */
#include "object/draw/drawing.h"

enum { POLL_TASKS = 256 };

void cs_drawing_init(cs_drawing *d, const cs_system *system)
{
    *d = (cs_drawing){.context = system->context,
                      .chooser = {.context = system->context, .margin = CS_CHOICE_MARGIN}};
    cs_builder_init(&d->builder, system);
}

void cs_drawing_clear(cs_drawing *d)
{
    cs_builder_clear(&d->builder);
    cs_chooser_clear(&d->chooser);
    cs_free(d->tasks.at);
    fmpz_clear(d->target);
    fmpz_clear(d->weight);
    fmpz_clear(d->whole);
}

void cs_drawing_tell(cs_drawing *d, const fmpz_t weight, const char *what, cs_size number)
{
    const cs_chooser *c = &d->chooser;
    if (c->watcher)
        c->watcher(c->watcher_data,
                   &(cs_choice){c->piece, c->size, .what = what, number, weight, d->whole});
}

cs_size cs_drawing_pick(cs_drawing *d, cs_size bound, const char *what)
{
    cs_size number = cs_random_below(&d->context->random, bound);
    fmpz_set_ui(d->whole, bound);
    cs_drawing_tell(d, &(fmpz){1}, what, number + 1);
    return number;
}

void cs_drawing_add_dilated(cs_drawing *d, cs_id piece, cs_size size, cs_size times)
{
    const cs_weights *w = d->chooser.weights;
    bool moves = w->weighted && times > 1 && size > 0;
    if (moves)
        cs_drawing_add(d, CS_TASK_SITE, CS_NONE, w->site);
    cs_drawing_add(d, CS_TASK_DRAW, piece, size);
    if (moves)
        cs_drawing_add(d, CS_TASK_SITE, CS_NONE, w->site * times);
}

/* Whether an object of the run equals an earlier one. */
static bool is_repeat(cs_builder *b, size_t position)
{
    for (size_t i = b->runs.at[b->runs.count - 1]; i < position; i++)
        if (cs_object_compare(b->object, b->results.at[i], b->results.at[position], &b->scratch) ==
            0)
            return true;
    return false;
}

static void keep_if_distinct(cs_drawing *d, cs_task task)
{
    if (is_repeat(&d->builder, d->builder.results.count - 1)) {
        d->builder.results.count--;
        CS_PUSH(d->tasks, task);
        cs_drawing_add(d, CS_TASK_DRAW, task.piece, task.number);
    }
}

static void keep_if_apart(cs_drawing *d, cs_task task)
{
    cs_builder *b = &d->builder;
    size_t start = b->runs.at[b->runs.count - 1], i = start;
    while (i < b->results.count && !is_repeat(b, i))
        i++;
    if (i == b->results.count)
        return;
    b->results.count = start;
    while (d->tasks.at[--d->tasks.count].kind != CS_TASK_BARRIER)
        continue;
    cs_drawing_add(d, CS_TASK_DRAW, task.piece, task.number);
}

static cs_size pointed_atom(cs_drawing *d, cs_size size)
{
    const cs_builder *b = &d->builder;
    cs_size index = cs_drawing_pick(d, size, "point at atom");
    return b->object->labelled ? b->object->labels.at[b->next_label + index] : index + 1;
}

static void begin_run(cs_drawing *d, cs_id piece, cs_size size, cs_task ending)
{
    cs_builder_open(&d->builder);
    CS_PUSH(d->tasks, ending);
    cs_drawing_add(d, CS_TASK_DRAW, piece, size);
}

static bool draw_piece(cs_drawing *d, cs_id id, cs_size size)
{
    const cs_piece *piece = &d->recipe->pieces.at[id];
    cs_id a = piece->count > 0 ? piece->operands[0].id : CS_NONE;
    d->chooser.piece = id;
    d->chooser.size = size;
    switch (piece->kind) {
    case CS_PIECE_NOTHING:
        break;
    case CS_PIECE_ATOM:
        cs_builder_atom(&d->builder, piece->node);
        break;
    case CS_PIECE_WEIGHED:
        cs_drawing_add(d, CS_TASK_DRAW, a, size);
        break;
    case CS_PIECE_HALF:
        cs_drawing_add_dilated(d, a, size / 2, 2);
        break;
    case CS_PIECE_WRAP:
        begin_run(d, a, size, (cs_task){CS_TASK_WRAP, piece->node, 0});
        break;
    case CS_PIECE_POINT:
        begin_run(d, a, size, (cs_task){CS_TASK_WRAP, piece->node, pointed_atom(d, size)});
        break;
    case CS_PIECE_MIRROR:
        begin_run(d, a, size, (cs_task){CS_TASK_MIRROR, CS_NONE, piece->number});
        break;
    case CS_PIECE_CHOICE:
        return cs_choose_branch(d, id, size);
    case CS_PIECE_PAIR:
    case CS_PIECE_BOX:
        return cs_choose_split(d, id, size);
    case CS_PIECE_SUBST:
        return cs_choose_substitution(d, id, size);
    case CS_PIECE_CYCLE:
        return cs_choose_cycle(d, id, size);
    case CS_PIECE_SET:
        return cs_choose_set(d, id, size);
    case CS_PIECE_REST:
    case CS_PIECE_REPEAT:
        cs_fail(d->context, CS_INTERNAL, "internal error: a draw met a piece that it only counts");
        break;
    }
    return true;
}

static void carry_out(cs_drawing *d, cs_task task)
{
    cs_builder *b = &d->builder;
    switch (task.kind) {
    case CS_TASK_DRAW:
        if (!draw_piece(d, task.piece, task.number) && cs_chooser_miss(&d->chooser))
            CS_PUSH(d->tasks, task);
        break;
    case CS_TASK_DISTINCT:
        keep_if_distinct(d, task);
        break;
    case CS_TASK_SITE:
        cs_weights_move(d->chooser.weights, task.number);
        break;
    case CS_TASK_APART:
        keep_if_apart(d, task);
        break;
    case CS_TASK_OPEN:
        cs_builder_open(b);
        break;
    case CS_TASK_WRAP:
        cs_builder_wrap(b, task.piece, task.number);
        break;
    case CS_TASK_LIST:
        cs_builder_list(b);
        begin_run(d, task.piece, task.number, (cs_task){CS_TASK_RESUME, CS_NONE, b->next_label});
        cs_builder_deal(b, task.number);
        break;
    case CS_TASK_RESUME:
        cs_builder_replaced(b);
        b->next_label = task.number;
        break;
    case CS_TASK_REPEAT:
        cs_builder_repeat(b, task.number);
        break;
    case CS_TASK_MIRROR:
        cs_builder_mirror(b, task.number);
        break;
    case CS_TASK_CLOSE:
        cs_builder_close(b);
        break;
    case CS_TASK_FREE:
    case CS_TASK_BARRIER:
        break;
    }
}

void cs_drawing_run(cs_drawing *d, cs_weights *weights, cs_task task)
{
    if (!weights)
        return;
    d->chooser.weights = weights;
    d->recipe = &weights->recipe;
    d->tasks.count = 0;
    CS_PUSH(d->tasks, task);
    while (d->tasks.count > 0 &&
           (++d->steps % POLL_TASKS != 0 ? cs_ok(d->context) : cs_builder_poll(&d->builder)))
        carry_out(d, d->tasks.at[--d->tasks.count]);
    cs_weights_move(weights, 1);
}
