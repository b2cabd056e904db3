/* Drawing an object of a given size: a stack of tasks, which feed a builder. */
#ifndef CS_OBJECT_DRAW_DRAWING_H
#define CS_OBJECT_DRAW_DRAWING_H

#include "object/builder.h"
#include "object/draw/chooser.h"

typedef enum {
    CS_TASK_DRAW,     /* `piece` at size `number` */
    CS_TASK_FREE,     /* `number` objects of node `piece`: only a Boltzmann sampler does this */
    CS_TASK_DISTINCT, /* as CS_TASK_DRAW, if the last object is in the run already */
    CS_TASK_SITE,     /* with weights: what follows will stand `number` times */
    CS_TASK_APART, /* if the run has a repeat, drops it and the tasks down to a barrier, and draws
                    */
    CS_TASK_BARRIER,
    CS_TASK_OPEN,   /* begins a run; each task below ends one */
    CS_TASK_WRAP,   /* the run, under node `piece` and with the value `number` */
    CS_TASK_LIST,   /* the run as a list; then `piece` at size `number`, with labels of its own */
    CS_TASK_RESUME, /* goes back to the label at `number` */
    CS_TASK_REPEAT, /* the run, `number` times in all */
    CS_TASK_MIRROR, /* the run and its reflection, with `number` elements on the axis */
    CS_TASK_CLOSE   /* only ends the run */
} cs_task_kind;

typedef struct {
    cs_task_kind kind;
    cs_id piece;
    cs_size number;
} cs_task;

typedef struct {
    cs_context *context;
    cs_builder builder;
    cs_chooser chooser;
    const cs_recipe *recipe;
    CS_ARRAY(cs_task) tasks;
    size_t steps;
    fmpz_t target, weight, whole; /* of a choice in integers */
} cs_drawing;

void cs_drawing_init(cs_drawing *d, const cs_system *system);
void cs_drawing_clear(cs_drawing *d);

/* Carries out a task and all that follow from it. An object takes the builder's next labels, which
 * must be in random order. */
void cs_drawing_run(cs_drawing *d, cs_weights *weights, cs_task task);

/* Tasks run in the reverse of the order in which they are added. */
static inline void cs_drawing_add(cs_drawing *d, cs_task_kind kind, cs_id piece, cs_size number)
{
    CS_PUSH(d->tasks, (cs_task){kind, piece, number});
}

/* A run of `piece` at this size, and then the task that ends it. */
static inline void cs_drawing_add_run(cs_drawing *d, cs_id piece, cs_size size, cs_task ending)
{
    CS_PUSH(d->tasks, ending);
    cs_drawing_add(d, CS_TASK_DRAW, piece, size);
    cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
}

/* A draw of `piece`, whose objects will stand so many times; and the same, repeated. */
void cs_drawing_add_dilated(cs_drawing *d, cs_id piece, cs_size size, cs_size times);

static inline void cs_drawing_add_repeated(cs_drawing *d, cs_id piece, cs_size size, cs_size times)
{
    cs_drawing_add(d, CS_TASK_REPEAT, CS_NONE, times);
    cs_drawing_add_dilated(d, piece, size, times);
    cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
}

/* Some choices are made in integers, in the way of the chooser. */
static inline void cs_drawing_aim(cs_drawing *d, const fmpz_t total)
{
    fmpz_set(d->whole, total);
    cs_random_integer(d->target, &d->context->random, total);
}

/* Tells a watcher that `what` has this number, with that weight of the last total. */
void cs_drawing_tell(cs_drawing *d, const fmpz_t weight, const char *what, cs_size number);

static inline bool cs_drawing_hits(cs_drawing *d, const fmpz_t weight, const char *what,
                                   cs_size number)
{
    fmpz_sub(d->target, d->target, weight);
    if (fmpz_sgn(d->target) < 0)
        cs_drawing_tell(d, weight, what, number);
    return fmpz_sgn(d->target) < 0;
}

/* A uniform number below the bound. A watcher is told it from 1. */
cs_size cs_drawing_pick(cs_drawing *d, cs_size bound, const char *what);

static inline const fmpz *cs_drawing_constant(const cs_drawing *d, cs_id piece)
{
    return &cs_formula_term(&d->recipe->formula, d->recipe->pieces.at[piece].term)->constant;
}

/* Each makes the next choice of a piece, and adds the tasks that follow from it. If it misses, it
 * adds none and returns false. */
bool cs_choose_branch(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_split(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_substitution(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_cycle(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_set(cs_drawing *d, cs_id id, cs_size size);

/* A cardinality for a collection of `elements` objects of size 0, in proportion to their number. */
cs_size cs_choose_cardinality(cs_drawing *d, cs_operator op, const fmpz_t elements, cs_card card);

/* A set whose elements are being chosen. */
typedef struct {
    const cs_piece *piece;
    cs_id element;
    cs_size size, taken; /* what is left to fill; the elements so far */
} cs_filling;

/* So many copies of one element of some size. */
typedef struct {
    cs_size size, copies;
} cs_item;

/* The next item of a set or a multiset, which it takes from the filling; no copies on failure. */
cs_item cs_choose_item(cs_drawing *d, cs_filling *f);

/* All the elements of positive size of an unlabelled power set. */
bool cs_choose_distinct(cs_drawing *d, cs_filling *f);

/* The same with weights, under which the objects of one size are not alike. */
void cs_choose_weighted_distinct(cs_drawing *d, cs_id id, cs_filling *f);

/* So many different objects of one size, by drawing again after a repeat. */
void cs_drawing_add_distinct(cs_drawing *d, cs_id element, cs_size size, cs_size count);

#endif
