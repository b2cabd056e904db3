/* Unranking. It goes from the top down: the coder splits a rank into the ranks of the parts, and
 * those wait on a stack for their turn. */
#include "object/rank/ranker.h"

enum { POLL_TASKS = 64 };

typedef enum { DECODE, OPEN, WRAP, LIST, REPLACED } task_kind;

/* Work that waits on the stack. The member of a WRAP has only its node, and in place of a grade the
 * branch or the pointed atom. */
typedef struct {
    task_kind kind;
    cs_member member;
} task;

typedef CS_ARRAY(task) tasks;

static void add(tasks *stack, task_kind kind, cs_member member)
{
    CS_PUSH(*stack, (task){kind, member});
}

/* Hands the members over to the stack. */
static void add_members(tasks *stack, cs_ranker *ranker)
{
    cs_coder *c = &ranker->coder;
    const cs_construction *construction = c->node->construction;
    bool wraps = construction != &cs_union || cs_builder_marks(&ranker->builder, c->id);
    if (construction == &cs_point && c->system->labelled)
        c->value = c->pool.at[c->value - 1];
    if (wraps) {
        cs_builder_open(&ranker->builder);
        add(stack, WRAP, (cs_member){.node = c->id, .grade = c->value});
    }
    size_t outer = construction == &cs_subst;
    if (outer) {
        cs_builder_open(&ranker->builder);
        add(stack, REPLACED, (cs_member){0});
        add(stack, DECODE, c->members.at[0]);
        add(stack, OPEN, (cs_member){0});
        add(stack, LIST, (cs_member){0});
    }
    while (c->members.count > outer)
        add(stack, DECODE, c->members.at[--c->members.count]);
    c->members.count = 0;
}

static void decode(tasks *stack, cs_ranker *ranker, cs_member *m)
{
    cs_coder *c = &ranker->coder;
    cs_size size = cs_coder_size(c, m->grade);
    cs_ranker_take(ranker, cs_system_body(c->system, m->node),
                   m->grade - cs_ranker_gain(ranker, m->node, size));
    fmpz_swap(c->rank, &m->rank);
    for (size_t i = 0; m->labels && i < size; i++)
        CS_PUSH(c->pool, m->labels[i]);
    if (c->node->construction == &cs_atom) {
        cs_code_atom(c, m->labels);
        for (size_t i = 0; m->labels && i < size; i++)
            CS_PUSH(ranker->builder.object->labels, m->labels[i]);
        cs_builder_atom(&ranker->builder, c->id);
        return;
    }
    cs_code(c);
    if (cs_ok(c->context))
        add_members(stack, ranker);
}

static void perform(tasks *stack, cs_ranker *ranker, task *s)
{
    switch (s->kind) {
    case DECODE:
        decode(stack, ranker, &s->member);
        break;
    case OPEN:
        cs_builder_open(&ranker->builder);
        break;
    case WRAP:
        cs_builder_wrap(&ranker->builder, s->member.node, s->member.grade);
        break;
    case LIST:
        cs_builder_list(&ranker->builder);
        break;
    case REPLACED:
        cs_builder_replaced(&ranker->builder);
        break;
    }
}

static cs_object *build(cs_ranker *ranker, cs_member whole)
{
    cs_builder *b = &ranker->builder;
    cs_context *context = ranker->coder.context;
    tasks stack = {0};
    add(&stack, DECODE, whole);
    cs_builder_start(b);
    ranker->coder.decoding = true;
    for (size_t count = 0; stack.count > 0; count++) {
        task s = stack.at[--stack.count];
        bool fine = count % POLL_TASKS == 0 ? cs_builder_poll(b) : cs_ok(context);
        if (fine)
            perform(&stack, ranker, &s);
        cs_member_clear(&s.member);
    }
    cs_free(stack.at);
    return cs_builder_finish(b);
}

static void fail_rank(cs_context *context, const fmpz_t count, cs_size size)
{
    fmpz_t last;
    fmpz_init(last);
    fmpz_sub_ui(last, count, 1);
    cs_text digits = {0};
    if (fmpz_bits(last) <= 4 * (ulong)FLINT_BITS)
        cs_text_integer(&digits, last);
    else
        cs_text_add(&digits, "the count less 1");
    cs_fail(context, CS_NO_OBJECT, "the ranks of size %" PRIu64 " go from 0 to %s", size,
            digits.at);
    cs_text_clear(&digits);
    fmpz_clear(last);
}

cs_status cs_unrank(cs_object **result, cs_ranker *ranker, uint64_t size, mpz_srcptr rank)
{
    cs_coder *c = &ranker->coder;
    const cs_sizes *sizes = &c->system->sizes[c->system->root];
    *result = NULL;
    CS_ENTER(c->context);
    bool possible = cs_valuation(sizes) <= size && size <= sizes->degree &&
                    cs_restriction_admits(&ranker->restriction, size);
    if (!possible || !cs_ranker_reach(ranker, size) ||
        fmpz_is_zero(cs_ranker_count(ranker, size))) {
        cs_ranker_fail_empty(ranker, (cs_interval){size, size});
        return c->context->status;
    }
    cs_member whole = {.node = c->system->root, .grade = cs_grade_top(&c->tallies.grading, size)};
    fmpz_set_mpz(&whole.rank, rank);
    if (mpz_sgn(rank) < 0 || fmpz_cmp(&whole.rank, cs_ranker_count(ranker, size)) >= 0)
        fail_rank(c->context, cs_ranker_count(ranker, size), size);
    if (c->system->labelled)
        whole.labels = cs_allocate_ids(size + 1);
    for (cs_id i = 0; whole.labels && i < size; i++)
        whole.labels[i] = i + 1;
    cs_progress(c->context, "unranking", 0);
    *result = build(ranker, whole);
    return c->context->status;
}
