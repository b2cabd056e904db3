/* Running loops: `for` over values, Maple's counted `for` and `while`, and the loops inside seq,
 * add and mul. */
#include "language/arithmetic.h"
#include "language/eval.h"

static bool loop_once(frame *f, const value *name, const value *item, bool (*body)(frame *, void *),
                      void *data)
{
    frame_push(f, name, item);
    bool done = !is_interrupted(f->session) && body(f, data);
    frame_pop(f);
    return done;
}

bool eval_loop(frame *f, const loop *l, bool (*body)(frame *, void *), void *data)
{
    const value *over = l->over;
    bool done = true;
    if (over->kind != VALUE_RANGE) {
        if (!value_is_container(over) && over->kind != VALUE_SERIES)
            return fail_wanting(f->session, l->at, over, "a loop needs a range, a list or a set");
        for (size_t i = 0; done && i < over->count; i++)
            done = loop_once(f, l->name, over->items[i], body, data);
        return done;
    }
    for (size_t i = 0; i < 2; i++)
        if (!value_is_number(over->items[i]))
            return fail_wanting(f->session, l->at, over->items[i], "a range needs exact numbers");
    if (l->step && (!value_is_number(l->step) || value_sign(l->step) == 0))
        return fail_wanting(f->session, l->at, l->step, "a step must be a number other than 0");
    value *step = l->step ? retain(l->step) : value_unsigned(1), *item = retain(over->items[0]);
    while (done && (long)value_compare_numbers(item, over->items[1]) * value_sign(step) <= 0) {
        value *next = loop_once(f, l->name, item, body, data)
                          ? apply_binary(f->session, TOKEN_PLUS, item, step, l->at)
                          : NULL;
        release(item);
        item = next;
        done = next != NULL;
    }
    release(item);
    release(step);
    return done;
}

static bool has(const node *n, loop_part part)
{
    return n->children[part]->kind != NODE_ABSENT;
}

/* A condition that fails ends the loop as `break` does. */
static bool run_round(frame *f, void *data)
{
    const node *n = data;
    bool truth = true;
    if (has(n, LOOP_WHILE) && !eval_condition(f, &truth, n->children[LOOP_WHILE]))
        return false;
    if (!truth) {
        f->session->unwinding = UNWIND_BREAK;
        return false;
    }
    value *v = execute(f, n->children[LOOP_BODY]);
    release(v);
    return v || f->session->unwinding == UNWIND_NEXT;
}

static bool run_over(frame *f, const node *n)
{
    value *over = eval(f, n->children[LOOP_IN]);
    value *name = has(n, LOOP_NAME) ? retain(n->children[LOOP_NAME]->literal) : value_nothing();
    loop l = {name, over, NULL, n->children[LOOP_IN]->at};
    bool done = over && eval_loop(f, &l, run_round, (void *)n);
    release(over);
    release(name);
    return done;
}

/* A bound that is left out is 1, or for `to` infinity. */
static value *bound_of(frame *f, const node *n, loop_part part)
{
    if (!has(n, part))
        return part == LOOP_TO ? value_name("infinity") : value_unsigned(1);
    value *v = eval(f, n->children[part]);
    if (!v || (value_is_number(v) && (part != LOOP_BY || value_sign(v) != 0)) ||
        (part == LOOP_TO && value_is_word(v, "infinity")))
        return v;
    fail_wanting(f->session, n->children[part]->at, v,
                 part == LOOP_BY ? "a step must be a number other than 0"
                                 : "a loop needs a number");
    release(v);
    return NULL;
}

/* As in Maple, the name is an ordinary one: the body may change it, and it keeps its last value. */
static bool run_counted(frame *f, const node *n)
{
    const value *name = n->children[LOOP_NAME]->literal;
    value *i = bound_of(f, n, LOOP_FROM), *step = i ? bound_of(f, n, LOOP_BY) : NULL;
    value *last = step ? bound_of(f, n, LOOP_TO) : NULL;
    bool going = last && (!name || frame_may_assign(f, name, n->children[LOOP_NAME]->at));
    while (going) {
        if (name)
            frame_assign(f, name, i);
        if (value_is_number(last) && (long)value_compare_numbers(i, last) * value_sign(step) > 0)
            break;
        going = !is_interrupted(f->session) && run_round(f, (void *)n);
        const value *now = name && going ? frame_lookup(f, name) : i;
        if (going && (!now || !value_is_number(now)))
            going = fail(f->session, n->children[LOOP_NAME]->at, "this must stay a number");
        value *next = going ? apply_binary(f->session, TOKEN_PLUS, now, step, n->at) : NULL;
        release(i);
        i = next;
        going = i != NULL;
    }
    release(i);
    release(step);
    release(last);
    return going;
}

value *execute_loop(frame *f, const node *n)
{
    f->loops++;
    bool done = has(n, LOOP_IN) ? run_over(f, n) : run_counted(f, n);
    f->loops--;
    return done || f->session->unwinding == UNWIND_BREAK ? value_nothing() : NULL;
}

/* The binder is `i = a..b` or `i in values`. Maple's programs may quote the name and the body. */
static bool read_binder(loop *l, const node **over, const node *binder)
{
    if (binder->kind != NODE_BINARY || (binder->sign != TOKEN_EQUAL && binder->sign != TOKEN_IN) ||
        node_unquoted(binder->children[0])->kind != NODE_NAME)
        return false;
    *over = binder->children[1];
    *l = (loop){.name = node_unquoted(binder->children[0])->literal, .at = (*over)->at};
    return true;
}

bool is_binder(const node *n)
{
    loop l;
    return read_binder(&l, &n, n);
}

double loop_length(const loop *l)
{
    if (l->over->kind != VALUE_RANGE || !value_is_number(l->over->items[0]) ||
        !value_is_number(l->over->items[1]))
        return 0;
    mpq_t length, x;
    mpq_inits(length, x, NULL);
    value_get_number(length, l->over->items[1]);
    value_get_number(x, l->over->items[0]);
    mpq_sub(length, length, x);
    if (l->step && value_is_number(l->step) && value_sign(l->step) != 0) {
        value_get_number(x, l->step);
        mpq_div(length, length, x);
    }
    mpz_tdiv_q(mpq_numref(x), mpq_numref(length), mpq_denref(length));
    double result =
        mpz_fits_slong_p(mpq_numref(x)) ? mpz_get_d(mpq_numref(x)) : mpq_sgn(length) * 0x1p63;
    mpq_clears(length, x, NULL);
    return result;
}

typedef struct {
    const node *body; /* NULL for the loop's own values */
    const value *name;
    chain *chain;
    double bytes;
} collector;

static bool collect(frame *f, void *data)
{
    collector *c = data;
    value *v = c->body ? eval(f, c->body) : retain(frame_local(f, c->name));
    if (!v)
        return false;
    place at = c->body ? c->body->at : (place){0};
    if (c->chain->sign == TOKEN_COMMA) {
        c->bytes += value_bytes(v);
        values_splice(&c->chain->operands, v);
        return affords(f->session, at, c->bytes, "this sequence");
    }
    bool added = chain_add(f->session, c->chain, c->chain->sign, v, at);
    release(v);
    return added;
}

/* Without a binder, `values` is a range, or a number of times. */
static value *values_of(frame *f, const node *values, bool bound)
{
    value *over = eval(f, values);
    if (!over || bound || over->kind != VALUE_INTEGER)
        return over;
    value *one = value_unsigned(1), *range = value_pair(VALUE_RANGE, one, over);
    release(one);
    release(over);
    return range;
}

value *eval_gathered(frame *f, token_kind sign, const node *body, const node *binder,
                     const node *step)
{
    value *unnamed = value_nothing();
    loop l = {.name = unnamed, .at = binder->at};
    bool bound = body && read_binder(&l, &binder, binder);
    value *over = values_of(f, binder, bound), *by = over && step ? eval(f, step) : NULL;
    l.over = over;
    l.step = by;
    chain c = {.sign = sign};
    bool done = over && (by || !step);
    if (done && step && over->kind != VALUE_RANGE)
        done = fail(f->session, step->at, "only a range takes a step");
    done =
        done &&
        (sign != TOKEN_COMMA ||
         affords(f->session, l.at, ITEM_BYTES * loop_length(&l), "this sequence")) &&
        eval_loop(f, &l, collect, &(collector){body ? node_unquoted(body) : NULL, l.name, &c, 0});
    release(unnamed);
    release(over);
    release(by);
    if (!done) {
        values_clear(&c.operands);
        return NULL;
    }
    return sign == TOKEN_COMMA ? values_result(&c.operands) : chain_end(&c, binder->at);
}
