/* ==== The Boltzmann sampler ====
 *
 * An attempt only measures its object, and stops once that is sure to be too large. If the size is
 * in the range, the same random numbers are used again, to build it. */
#include "runtime.h"

enum { TASK_STEPS = 8 };

static bool measuring;
static ARRAY(struct task) unmeasured;
static double least_size; /* of the object, if each task that is left takes its least */

static double least_of(size_t rule, uint64_t level)
{
    return (double)(int64_t)rules[rule].least * (double)(int64_t)level;
}

static inline void plan_level(size_t rule, uint64_t level)
{
    if (!measuring) {
        plan(level > depth ? DRAW_SIZE : DRAW_LEVEL, rule,
             level > depth ? rules[rule].least : level);
        return;
    }
    while (rules[rule].kind == WRAP)
        rule = rules[rule].a;
    least_size += least_of(rule, level);
    if (level <= depth && rules[rule].kind != ATOM && rules[rule].kind != EMPTY)
        PUSH(unmeasured, (struct task){DRAW_LEVEL, (uint32_t)rule, level});
}

void boltzmann_plan(size_t rule, uint64_t level, uint64_t runs, uint64_t times)
{
    bool repeats = !measuring && times > 1;
    if (repeats)
        plan(REPEAT_RUN, rule, times);
    for (uint64_t i = 0; i < runs; i++)
        plan_level(rule, level * times);
    if (repeats)
        plan(OPEN_RUN, 0, 0);
    work += TASK_STEPS * (double)runs;
}

static size_t choose_level_part(size_t r, uint64_t level)
{
    const struct rule *rule = &rules[r];
    const struct part *part = rule->parts, *last = part + rule->count - 1;
    struct site site = site_of(r, level);
    double point = random_real(&boltzmann_stream) - site.chance;
    while (point >= 0 && part < last && ++part < last) {
        point -= exp(site_of(part->rule, level).value - site.value) * (double)part->weight /
                 (double)GREATER(rule->divisor, 1);
        work += TASK_STEPS;
    }
    return part->rule;
}

/* Only the pointed forms of sets and cycles, which are not met here, have a POINTED rule or a
 * REPEAT with a step. Measuring meets no ATOM and no WRAP. */
void boltzmann_expand(size_t r, uint64_t level)
{
    const struct rule *rule = &rules[r];
    switch (rule->kind) {
    case EMPTY:
    case POINTED:
        break;
    case ATOM:
        object_add_atom(rule);
        break;
    case UNION:
        plan_level(choose_level_part(r, level), level);
        break;
    case PRODUCT:
        plan_level(rule->b, level);
        plan_level(rule->a, level);
        break;
    case REPEAT:
        boltzmann_plan(rule->a, level, 1, rule->from);
        break;
    case SET:
    case CYCLE:
        collection_choose(r, level);
        break;
    case WRAP:
        plan(WRAP_RUN, r, 0);
        plan_level(rule->a, level);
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
        least_size -= least_of(task.rule, task.value);
        boltzmann_expand(task.rule, task.value);
        work += TASK_STEPS;
    }
    measuring = false;
    if (least_size < (double)low || least_size > (double)top)
        return false;
    boltzmann_stream = start;
    draw(DRAW_LEVEL, 1, (uint64_t)least_size);
    return true;
}
