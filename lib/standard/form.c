/* Building standard forms. Each builder works out the constant term and the least degree of its new
 * step, simplifies what it can, and returns an equal step if there is one already. */
#include "standard/form.h"

#include <string.h>

#include "spec/constant.h"
#include "spec/geometric.h"

static const ulong HASH_PRIME = UINT64_MAX - 58;

static bool same_ids(const cs_id *a, const cs_id *b, size_t count)
{
    return count == 0 || memcmp(a, b, count * sizeof *a) == 0;
}

static bool same_step(const cs_step *a, const cs_step *b)
{
    if (a->kind != b->kind || a->number != b->number || !cs_card_equal(a->card, b->card))
        return false;
    if (a->kind == CS_STEP_ALIAS)
        return a->collection == b->collection && a->element == b->element;
    if (a->count != b->count || a->weight != b->weight || !fmpz_equal(&a->constant, &b->constant))
        return false;
    if (a->kind == CS_STEP_DOT && a->count == 2 && a->operands[0] == b->operands[1])
        return a->operands[1] == b->operands[0];
    return same_ids(a->operands, b->operands, a->count) &&
           same_ids(a->weights, b->weights, a->weights ? a->count : 0);
}

/* The order of the operands does not count, so that A B finds B A. */
static uint64_t hash_step(const cs_step *step)
{
    uint64_t hash = cs_hash(cs_hash(step->kind, step->number), cs_card_hash(step->card));
    hash = cs_hash(hash, step->element);
    for (size_t i = 0; i < step->count; i++)
        hash += cs_hash(cs_hash(0, step->operands[i]), step->weights ? step->weights[i] : 0);
    return cs_hash(hash, 0);
}

static cs_id *copy_ids(cs_form *form, const cs_id *ids, size_t count)
{
    cs_id *copy = cs_arena_take(&form->arena, CS_MAX(count, 1) * sizeof *copy);
    return count ? memcpy(copy, ids, count * sizeof *copy) : copy;
}

static cs_id append(cs_form *form, cs_step step)
{
    step.operands = copy_ids(form, step.operands, step.count);
    step.weights = step.weights ? copy_ids(form, step.weights, step.count) : NULL;
    step.card = cs_card_copy(&form->arena, step.card);
    CS_PUSH(form->steps, step);
    form->operand_count += step.count;
    if (form->steps.count % 256 == 0 && cs_poll(form->context))
        cs_afford(form->context, 400 * (double)form->steps.count + 24 * (double)form->operand_count,
                  "the standard form");
    return (cs_id)form->steps.count - 1;
}

/* Takes over the step's constant. */
static cs_id intern(cs_form *form, cs_step step)
{
    uint64_t hash = hash_step(&step);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&form->index, &probe)) != CS_NONE;) {
        if (same_step(cs_form_step(form, id), &step)) {
            fmpz_clear(&step.constant);
            return id;
        }
    }
    cs_index_add(&form->index, hash, (cs_id)form->steps.count);
    return append(form, step);
}

void cs_form_init(cs_form *form, cs_context *context, cs_style style, bool labelled,
                  cs_size horizon)
{
    *form = (cs_form){.context = context,
                      .style = style,
                      .labelled = labelled,
                      .horizon = horizon,
                      .valid = CS_INFINITE};
    intern(form, (cs_step){.kind = CS_STEP_SUM, .least = CS_INFINITE});
    intern(form, (cs_step){.kind = CS_STEP_POWER, .constant = 1, .least = CS_INFINITE});
    cs_form_ratio(form, 1, 1);
    cs_form_ratio(form, -1, 1);
}

void cs_form_clear(cs_form *form)
{
    for (size_t i = 0; i < form->steps.count; i++)
        fmpz_clear(&form->steps.at[i].constant);
    for (size_t i = 0; i < form->numbers.count; i++)
        fmpq_clear(&form->numbers.at[i]);
    cs_free(form->steps.at);
    cs_free(form->numbers.at);
    cs_index_clear(&form->index);
    cs_index_clear(&form->number_index);
    cs_arena_clear(&form->arena);
    *form = (cs_form){0};
}

cs_id *cs_form_keep(cs_form *form, const cs_id *ids, size_t count)
{
    cs_form old = *form;
    cs_id *number = cs_allocate_ids(old.steps.count);
    for (cs_id i = 0; i < count; i++)
        number[ids[i]] = i;
    form->steps.at = CS_NEW(cs_step, count);
    form->steps.capacity = count;
    form->steps.count = form->operand_count = 0;
    form->arena = (cs_arena){0};
    for (size_t i = 0; i < count; i++) {
        cs_step step = old.steps.at[ids[i]];
        for (size_t j = 0; j < step.count; j++)
            step.operands[j] = number[step.operands[j]];
        append(form, step);
    }
    for (size_t id = 0; id < old.steps.count; id++)
        if (number[id] == CS_NONE)
            fmpz_clear(&old.steps.at[id].constant);
    cs_free(old.steps.at);
    cs_arena_clear(&old.arena);
    cs_index_clear(&form->index);
    return number;
}

void cs_form_limit(cs_form *form, cs_size valid)
{
    form->valid = CS_MIN(form->valid, valid);
}

cs_id cs_form_number(cs_form *form, const fmpq_t value)
{
    uint64_t hash = cs_hash(cs_hash(0, fmpz_fdiv_ui(fmpq_numref(value), HASH_PRIME)),
                            fmpz_fdiv_ui(fmpq_denref(value), HASH_PRIME));
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&form->number_index, &probe)) != CS_NONE;)
        if (fmpq_equal(&form->numbers.at[id], value))
            return id;
    fmpq copy;
    fmpq_init(&copy);
    fmpq_set(&copy, value);
    cs_index_add(&form->number_index, hash, (cs_id)form->numbers.count);
    CS_PUSH(form->numbers, copy);
    return (cs_id)form->numbers.count - 1;
}

cs_id cs_form_ratio(cs_form *form, slong numerator, ulong denominator)
{
    fmpq_t value;
    fmpq_init(value);
    fmpq_set_si(value, numerator, denominator);
    cs_id id = cs_form_number(form, value);
    fmpq_clear(value);
    return id;
}

cs_id cs_form_integer(cs_form *form, const fmpz_t value)
{
    return cs_form_number(form, &(fmpq){*value, 1});
}

void cs_summands_add(cs_summands *summands, cs_id first, cs_id second)
{
    if (first == CS_ZERO)
        return;
    CS_PUSH(summands->first, first);
    CS_PUSH(summands->second, second);
}

static cs_id end_summands(cs_summands *summands, cs_id result)
{
    cs_free(summands->first.at);
    cs_free(summands->second.at);
    *summands = (cs_summands){0};
    return result;
}

cs_id cs_form_sum(cs_form *form, cs_summands *summands)
{
    cs_step step = {.kind = CS_STEP_SUM,
                    .operands = summands->first.at,
                    .weights = summands->second.at,
                    .least = CS_INFINITE};
    fmpq_t total, term;
    fmpq_init(total);
    fmpq_init(term);
    for (size_t i = 0; i < summands->first.count; i++) {
        const cs_step *a = cs_form_step(form, summands->first.at[i]);
        const fmpq *weight = &form->numbers.at[summands->second.at[i]];
        if (fmpq_is_zero(weight))
            continue;
        fmpq_mul_fmpz(term, weight, &a->constant);
        fmpq_add(total, total, term);
        step.least = CS_MIN(step.least, a->least);
        step.operands[step.count] = summands->first.at[i];
        step.weights[step.count++] = summands->second.at[i];
    }
    cs_id result = step.count == 0 ? CS_ZERO : step.operands[0];
    if (step.count > 1 || (step.count == 1 && step.weights[0] != CS_PLUS)) {
        fmpz_set(&step.constant, fmpq_numref(total));
        result = intern(form, step);
    }
    fmpq_clear(total);
    fmpq_clear(term);
    return end_summands(summands, result);
}

/* A product grows from both factors, or from one and the constant term of the other. */
static cs_size product_least(const cs_step *a, const cs_step *b)
{
    cs_size least = cs_size_add(a->least, b->least);
    if (!fmpz_is_zero(&a->constant))
        least = CS_MIN(least, b->least);
    if (!fmpz_is_zero(&b->constant))
        least = CS_MIN(least, a->least);
    return least;
}

/* Products with 1 go into a plain sum, and neighbours with the same second factor are merged. */
cs_id cs_form_dot(cs_form *form, cs_summands *summands)
{
    cs_ids factors = {0};
    cs_summands sum = {0};
    cs_summands_add(&sum, CS_ONE, CS_PLUS); /* holds the place of the products */
    for (size_t i = 0; i < summands->first.count; i++) {
        cs_id a = summands->first.at[i], b = summands->second.at[i];
        for (; i + 1 < summands->first.count && summands->second.at[i + 1] == b; i++)
            a = cs_form_add(form, a, summands->first.at[i + 1]);
        if (a == CS_ONE || b == CS_ONE) {
            cs_summands_add(&sum, a == CS_ONE ? b : a, CS_PLUS);
        } else if (b != CS_ZERO) {
            CS_PUSH(factors, a);
            CS_PUSH(factors, b);
        }
    }
    cs_step step = {.kind = CS_STEP_DOT,
                    .count = (uint32_t)factors.count,
                    .operands = factors.at,
                    .least = CS_INFINITE};
    for (size_t i = 0; i < factors.count; i += 2) {
        const cs_step *a = cs_form_step(form, factors.at[i]);
        const cs_step *b = cs_form_step(form, factors.at[i + 1]);
        fmpz_addmul(&step.constant, &a->constant, &b->constant);
        step.least = CS_MIN(step.least, product_least(a, b));
    }
    if (factors.count > 0)
        sum.first.at[0] = intern(form, step);
    else
        sum.second.at[0] = cs_form_ratio(form, 0, 1);
    cs_free(factors.at);
    return end_summands(summands, cs_form_sum(form, &sum));
}

cs_id cs_form_scale(cs_form *form, cs_id a, cs_id number)
{
    cs_summands summands = {0};
    cs_summands_add(&summands, a, number);
    return cs_form_sum(form, &summands);
}

cs_id cs_form_constant(cs_form *form, const fmpz_t value)
{
    return cs_form_scale(form, CS_ONE, cs_form_integer(form, value));
}

cs_id cs_form_monomial(cs_form *form, cs_size degree)
{
    if (degree == 0)
        return CS_ONE;
    return intern(form, (cs_step){.kind = CS_STEP_POWER, .number = degree, .least = degree});
}

static cs_id combine(cs_form *form, cs_id a, cs_id b, cs_id sign)
{
    cs_summands summands = {0};
    cs_summands_add(&summands, a, CS_PLUS);
    cs_summands_add(&summands, b, sign);
    return cs_form_sum(form, &summands);
}

cs_id cs_form_add(cs_form *form, cs_id a, cs_id b)
{
    return combine(form, a, b, CS_PLUS);
}

cs_id cs_form_sub(cs_form *form, cs_id a, cs_id b)
{
    return combine(form, a, b, CS_MINUS);
}

cs_id cs_form_mul(cs_form *form, cs_id a, cs_id b)
{
    cs_summands summands = {0};
    cs_summands_add(&summands, a, b);
    return cs_form_dot(form, &summands);
}

static cs_id add_steps(void *form, cs_id a, cs_id b)
{
    return cs_form_add(form, a, b);
}

static cs_id multiply_steps(void *form, cs_id a, cs_id b)
{
    bool monomial = a == b && cs_form_step(form, a)->kind == CS_STEP_POWER;
    return monomial ? cs_form_power(form, a, 2) : cs_form_mul(form, a, b);
}

cs_id cs_form_power(cs_form *form, cs_id a, cs_size exponent)
{
    const cs_step *base = cs_form_step(form, a);
    if (base->kind == CS_STEP_POWER)
        return cs_form_monomial(form, cs_size_mul(base->number, exponent));
    return cs_semiring_power(&(cs_semiring){form, CS_ONE, add_steps, multiply_steps}, a, exponent);
}

cs_id cs_form_geometric(cs_form *form, cs_id a, cs_size count)
{
    return cs_semiring_geometric(&(cs_semiring){form, CS_ONE, add_steps, multiply_steps}, a, count);
}

static cs_step unary(const cs_form *form, cs_step_kind kind, cs_id *a)
{
    return (cs_step){
        .kind = kind, .count = 1, .operands = a, .least = cs_form_step(form, *a)->least};
}

cs_id cs_form_theta(cs_form *form, cs_id a)
{
    const cs_step *operand = cs_form_step(form, a);
    if (operand->least == CS_INFINITE)
        return CS_ZERO;
    if (operand->kind == CS_STEP_POWER)
        return cs_form_scale(form, a, cs_form_ratio(form, (slong)operand->number, 1));
    return intern(form, unary(form, CS_STEP_THETA, &a));
}

cs_id cs_form_integral(cs_form *form, cs_id a, const fmpz_t constant)
{
    if (a == CS_ZERO)
        return cs_form_constant(form, constant);
    cs_step step = unary(form, CS_STEP_INTEGRAL, &a);
    fmpz_set(&step.constant, constant);
    return intern(form, step);
}

/* Only a diagonal of a single index of weight 1 may have an operand with a constant term. */
cs_id cs_form_diagonal(cs_form *form, cs_id a, cs_weight weight, cs_card card)
{
    if (a == CS_ZERO || card.count == 0)
        return CS_ZERO;
    if (cs_card_max(card) == 1)
        return a;
    cs_step step = unary(form, CS_STEP_DIAGONAL, &a);
    step.weight = weight;
    step.card = card;
    step.least = cs_size_mul(step.least, card.at[0].low);
    fmpz_set(&step.constant, &cs_form_step(form, a)->constant);
    return intern(form, step);
}

cs_id cs_form_compose(cs_form *form, const cs_id *operands, size_t count, bool with_constant)
{
    const cs_step *outer = cs_form_step(form, operands[0]);
    cs_step step = {.kind = CS_STEP_COMPOSE,
                    .count = (uint32_t)count,
                    .operands = (cs_id *)operands,
                    .least = CS_INFINITE};
    for (size_t k = CS_MIN(outer->least, count - 1); k < count; k++)
        step.least = CS_MIN(step.least, cs_form_step(form, operands[k])->least);
    if (with_constant)
        fmpz_set(&step.constant, &outer->constant);
    return intern(form, step);
}

cs_id cs_form_mark(cs_form *form, size_t index)
{
    return intern(
        form, (cs_step){.kind = CS_STEP_MARK, .number = index, .constant = 1, .least = CS_HUGE});
}

cs_id cs_form_shift(cs_form *form, cs_id a, size_t index)
{
    cs_step step = unary(form, CS_STEP_SHIFT, &a);
    step.number = index;
    fmpz_set(&step.constant, &cs_form_step(form, a)->constant);
    return intern(form, step);
}

cs_id cs_form_closed(cs_form *form, cs_step_kind kind, cs_id a)
{
    cs_step step = unary(form, kind, &a);
    step.constant = 1;
    return intern(form, step);
}

cs_id cs_form_chain(cs_form *form, cs_id value, cs_id argument, cs_id derivative)
{
    cs_id operands[] = {value, argument, derivative};
    cs_step step = unary(form, CS_STEP_CHAIN, operands);
    step.count = CS_LENGTH(operands);
    fmpz_set(&step.constant, &cs_form_step(form, value)->constant);
    return intern(form, step);
}

cs_id cs_form_fresh(cs_form *form, cs_step_kind kind, const char *name, const fmpz_t constant,
                    cs_size least)
{
    cs_step step = {.kind = kind, .name = name, .least = least};
    fmpz_set(&step.constant, constant);
    return append(form, step);
}

bool cs_form_collection(cs_id *result, cs_form *form, cs_operator op, cs_id element, cs_card card)
{
    size_t before = form->steps.count;
    *result = intern(
        form, (cs_step){.kind = CS_STEP_ALIAS, .collection = op, .element = element, .card = card});
    if (*result < before)
        return false;
    cs_step *alias = &form->steps.at[*result];
    const cs_step *a = cs_form_step(form, element);
    alias->least = cs_size_mul(a->least, fmpz_is_zero(&a->constant) ? cs_card_next(card, 1) : 1);
    return cs_operator_constant(&alias->constant, form->context, op, &a->constant, card);
}

cs_id cs_form_bind(cs_form *form, cs_id alias, cs_id body)
{
    form->steps.at[alias].operands[0] = body;
    form->steps.at[alias].count = 1;
    return alias;
}
