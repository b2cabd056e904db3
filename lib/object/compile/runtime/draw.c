/* ==== Drawing: a stack of tasks, and the choices that the tables make ====
 *
 * Each choice is in proportion to the counts. Rounded weights can fall short of their total; such
 * a choice returns false and is made again. */
#include "runtime.h"

static ARRAY(struct task) tasks;
static number stake;

void plan(enum action action, size_t piece, uint64_t value)
{
    PUSH(tasks, (struct task){action, (uint32_t)piece, value});
}

/* One task makes a run, and `end` says what becomes of it. */
static void plan_run(struct task inner, enum action end, size_t piece, uint64_t value)
{
    plan(end, piece, value);
    PUSH(tasks, inner);
    plan(OPEN_RUN, 0, 0);
}

static bool wins(size_t piece, uint64_t size, uint64_t weight)
{
    number_set(&stake, 0);
    number_add(&stake, count_of(piece, size), weight);
    return lottery_won(&stake);
}

static bool choose_operand(size_t id, uint64_t n)
{
    const struct piece *piece = &pieces[id];
    lottery_start(count_of(id, n), GREATER(piece->divisor, 1));
    for (size_t i = 0; i < piece->count; i++) {
        if (wins(piece->operands[i].piece, n, piece->operands[i].weight)) {
            plan(DRAW_SIZE, piece->operands[i].piece, n);
            return true;
        }
    }
    return false;
}

/* Most of the weight lies near the ends, so the search goes to and fro: 0, n, 1, n - 1, ... */
static bool choose_split(size_t id, uint64_t n)
{
    const struct piece *piece = &pieces[id];
    uint64_t low, high;
    pair_splits(piece, n, &low, &high);
    if (low < high)
        lottery_start(count_of(id, n), 1);
    for (uint64_t i = 0; i <= high - low; i++) {
        uint64_t k = i % 2 ? high - i / 2 : low + i / 2;
        if (low < high)
            number_convolve(&stake, count_of(piece->a, k), count_of(piece->b, n - k), 1, k, n);
        if (low == high || lottery_won(&stake)) {
            plan(DRAW_SIZE, piece->b, n - k);
            plan(DRAW_SIZE, piece->a, k);
            return true;
        }
    }
    return false;
}

static bool choose_repeats(size_t id, uint64_t n)
{
    const struct piece *piece = &pieces[id];
    uint64_t j = piece->from;
    if (piece->step > 0) {
        lottery_start(count_of(id, n), 1);
        while (j <= n && (n % j != 0 || !wins(piece->a, n / j, repeat_weight(piece, j))))
            j += piece->step;
        if (j > n)
            return false;
    }
    plan_run((struct task){DRAW_SIZE, (uint32_t)piece->a, n / j}, REPEAT_RUN, id, j);
    return true;
}

static bool expand(size_t id, uint64_t n)
{
    const struct piece *piece = &pieces[id];
    switch (piece->kind) {
    case NOTHING:
        break;
    case ATOM:
        object_add_atom(piece);
        break;
    case CHOICE:
        return choose_operand(id, n);
    case PAIR:
        return choose_split(id, n);
    case WEIGHED:
        plan(DRAW_SIZE, piece->a, n);
        break;
    case REPEAT:
        return choose_repeats(id, n);
    case SET:
    case CYCLE:
        if (n > 0)
            plan(DRAW_SIZE, piece->b, n);
        break;
    case WRAP:
        plan_run((struct task){DRAW_SIZE, (uint32_t)piece->a, n}, WRAP_RUN, id, 0);
        break;
    }
    return true;
}

static void carry_out(struct task task)
{
    switch (task.action) {
    case DRAW_SIZE:
        if (!expand(task.piece, task.value))
            PUSH(tasks, task);
        break;
    case DRAW_LEVEL:
        boltzmann_expand(task.piece, task.value);
        break;
    case OPEN_RUN:
        object_open_run();
        break;
    case WRAP_RUN:
        object_wrap_run(&pieces[task.piece]);
        break;
    case REPEAT_RUN:
        object_repeat_run(task.value);
        break;
    }
}

void draw(enum action action, uint64_t value, uint64_t size)
{
    if (tasks.capacity == 0)
        number_init(&stake);
    object_start(size);
    plan(action, root, value);
    while (tasks.count > 0)
        carry_out(tasks.at[--tasks.count]);
    object_print();
}
