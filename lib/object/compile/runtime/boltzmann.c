/* ==== The Boltzmann sampler ====
 *
 * An attempt only measures its object, and stops once that is sure to be too large. If the size is
 * in the range, the same random numbers are used again, to build it. */
#include "runtime.h"

enum { TASK_STEPS = 8 };

static bool measuring;
static ARRAY(struct task) unmeasured;
static double least_size; /* of the object, if each task that is left takes its least */

static double least_of(size_t piece, uint64_t level)
{
    return (double)(int64_t)pieces[piece].least * (double)(int64_t)level;
}

static inline void plan_level(size_t piece, uint64_t level)
{
    if (!measuring) {
        plan(level > depth ? DRAW_SIZE : DRAW_LEVEL, piece,
             level > depth ? pieces[piece].least : level);
        return;
    }
    while (pieces[piece].kind == WRAP)
        piece = pieces[piece].a;
    least_size += least_of(piece, level);
    if (level <= depth && pieces[piece].kind != ATOM && pieces[piece].kind != NOTHING)
        PUSH(unmeasured, (struct task){DRAW_LEVEL, (uint32_t)piece, level});
}

void boltzmann_plan(size_t piece, uint64_t level, uint64_t runs, uint64_t times)
{
    bool repeats = !measuring && times > 1;
    if (repeats)
        plan(REPEAT_RUN, piece, times);
    for (uint64_t i = 0; i < runs; i++)
        plan_level(piece, level * times);
    if (repeats)
        plan(OPEN_RUN, 0, 0);
    work += TASK_STEPS * (double)runs;
}

static size_t choose_level_operand(size_t id, uint64_t level)
{
    const struct piece *piece = &pieces[id];
    const struct operand *operand = piece->operands, *last = operand + piece->count - 1;
    struct site site = site_of(id, level);
    double point = random_real(&boltzmann_stream) - site.chance;
    while (point >= 0 && operand < last && ++operand < last) {
        point -= exp(site_of(operand->piece, level).value - site.value) * (double)operand->weight /
                 (double)GREATER(piece->divisor, 1);
        work += TASK_STEPS;
    }
    return operand->piece;
}

/* A WEIGHED piece or a REPEAT with a step occurs only under the b of a set or a cycle, which this
 * sampler never follows. An ATOM or a WRAP gets here only while the object is built. */
void boltzmann_expand(size_t id, uint64_t level)
{
    const struct piece *piece = &pieces[id];
    switch (piece->kind) {
    case NOTHING:
    case WEIGHED:
        break;
    case ATOM:
        object_add_atom(piece);
        break;
    case CHOICE:
        plan_level(choose_level_operand(id, level), level);
        break;
    case PAIR:
        plan_level(piece->b, level);
        plan_level(piece->a, level);
        break;
    case REPEAT:
        boltzmann_plan(piece->a, level, 1, piece->from);
        break;
    case SET:
    case CYCLE:
        collection_choose(id, level);
        break;
    case WRAP:
        plan(WRAP_RUN, id, 0);
        plan_level(piece->a, level);
        plan(OPEN_RUN, 0, 0);
        break;
    }
}

bool boltzmann_try(uint64_t low)
{
    struct stream start = boltzmann_stream;
    measuring = true;
    unmeasured.count = 0;
    least_size = 0;
    boltzmann_plan(root, 1, 1, 1);
    while (unmeasured.count > 0 && least_size <= (double)top) {
        struct task task = unmeasured.at[--unmeasured.count];
        least_size -= least_of(task.piece, task.value);
        boltzmann_expand(task.piece, task.value);
        work += TASK_STEPS;
    }
    measuring = false;
    if (least_size < (double)low || least_size > (double)top)
        return false;
    boltzmann_stream = start;
    draw(DRAW_LEVEL, 1, (uint64_t)least_size);
    return true;
}
