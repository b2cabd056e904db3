/* Drawing an object of a given size by following a recipe.
 *
 * An object can be millions of levels deep, so nothing here recurses. A draw keeps a stack of tasks
 * instead. Each task makes one choice and adds the tasks that follow from it, or else tells the
 * builder to do something with the objects that are finished. */
#ifndef CS_OBJECT_DRAW_DRAWING_H
#define CS_OBJECT_DRAW_DRAWING_H

#include "object/builder.h"
#include "object/draw/chooser.h"

typedef enum {
    CS_TASK_DRAW,     /* draws `piece` at size `number` */
    CS_TASK_FREE,     /* draws `number` objects of node `piece`; only in a Boltzmann sampler */
    CS_TASK_DISTINCT, /* draws the last object again if the run already has one like it */
    CS_TASK_SITE,     /* changes to the weights for objects that will stand `number` times */
    CS_TASK_APART,    /* draws the power set `piece` again if the run has two equal objects */
    CS_TASK_BARRIER,  /* marks how many tasks CS_TASK_APART drops when it starts again */
    CS_TASK_OPEN,     /* begins a run; each task below ends one */
    CS_TASK_WRAP,     /* the run, under node `piece` and with the value `number` */
    CS_TASK_LIST,     /* the run as a list; then `piece` at size `number`, with labels of its own */
    CS_TASK_RESUME,   /* goes back to the label at `number` */
    CS_TASK_REPEAT,   /* the run, `number` times in all */
    CS_TASK_MIRROR,   /* the run and its reflection, with `number` elements on the axis */
    CS_TASK_CLOSE     /* only ends the run */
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

/* Adds the tasks that open a run, draw `piece` at this size, and end the run. */
static inline void cs_drawing_add_run(cs_drawing *d, cs_id piece, cs_size size, cs_task ending)
{
    CS_PUSH(d->tasks, ending);
    cs_drawing_add(d, CS_TASK_DRAW, piece, size);
    cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
}

/* Adds a draw of `piece` whose objects will stand so many times, which matters to their weights. */
void cs_drawing_add_dilated(cs_drawing *d, cs_id piece, cs_size size, cs_size times);

/* The same, and it also makes the copies. */
static inline void cs_drawing_add_repeated(cs_drawing *d, cs_id piece, cs_size size, cs_size times)
{
    cs_drawing_add(d, CS_TASK_REPEAT, CS_NONE, times);
    cs_drawing_add_dilated(d, piece, size, times);
    cs_drawing_add(d, CS_TASK_OPEN, CS_NONE, 0);
}

/* Some choices are made in exact integers. They aim and hit just as those of the chooser do. */
static inline void cs_drawing_aim(cs_drawing *d, const fmpz_t total)
{
    fmpz_set(d->whole, total);
    cs_random_integer(d->target, &d->context->random, total);
}

/* Tells a watcher that `what` got this number, which had this weight out of the last total. */
void cs_drawing_tell(cs_drawing *d, const fmpz_t weight, const char *what, cs_size number);

static inline bool cs_drawing_hits(cs_drawing *d, const fmpz_t weight, const char *what,
                                   cs_size number)
{
    fmpz_sub(d->target, d->target, weight);
    if (fmpz_sgn(d->target) < 0)
        cs_drawing_tell(d, weight, what, number);
    return fmpz_sgn(d->target) < 0;
}

/* Returns a uniform number below the bound. A watcher is told that number plus 1. */
cs_size cs_drawing_pick(cs_drawing *d, cs_size bound, const char *what);

/* How many runs of size 0 a piece has. */
static inline const fmpz *cs_drawing_constant(const cs_drawing *d, cs_id piece)
{
    return &cs_piece_term(d->recipe, piece)->constant;
}

/* Each makes the next choice of a piece, and adds the tasks that follow from it. If it misses, it
 * adds none and returns false. */
bool cs_choose_branch(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_split(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_substitution(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_cycle(cs_drawing *d, cs_id id, cs_size size);
bool cs_choose_set(cs_drawing *d, cs_id id, cs_size size);

/* Chooses how many elements of size 0 a collection has, when there are `elements` different ones to
 * take from. Each cardinality counts as often as there are such collections. */
cs_size cs_choose_cardinality(cs_drawing *d, const cs_group *group, const fmpz_t elements,
                              cs_card card);

/* A set whose elements are being chosen. */
typedef struct {
    const cs_piece *piece;
    cs_id element;
    cs_size size, taken; /* the size that is left to fill, and the number of elements so far */
} cs_filling;

/* So many copies of one element of some size. */
typedef struct {
    cs_size size, copies;
} cs_item;

/* Chooses the next item of a set, and takes it from the filling. On failure it has no copies. */
cs_item cs_choose_item(cs_drawing *d, cs_filling *f);

/* Chooses all the elements of positive size of an unlabelled power set. */
bool cs_choose_distinct(cs_drawing *d, cs_filling *f);

/* The same with marks, under which the objects of one size are not equally likely. */
void cs_choose_weighted_distinct(cs_drawing *d, cs_id id, cs_filling *f);

/* Adds the tasks for so many different objects of one size. A repeat is drawn again. */
void cs_drawing_add_distinct(cs_drawing *d, cs_id element, cs_size size, cs_size count);

#endif
