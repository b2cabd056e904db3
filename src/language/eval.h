/* The evaluator, which walks the syntax tree. This header joins its files: frames of local names,
 * expressions, calls, loops and statements. */
#ifndef EVAL_H
#define EVAL_H

#include "language/session.h"
#include "language/syntax.h"

/* A stack of this size is enough for the deepest nesting. The interpreter refuses to go near the
 * end of the one that it has. */
#define STACK_BYTES ((size_t)256 << 20)

/* Of a series, unless Order has a value. */
enum { DEFAULT_ORDER = 6 };

/* The local names of a call, or of the top level. The variables of loops come and go at the end. */
typedef struct frame {
    session *session;
    struct frame *outer; /* whose names it shares, or NULL */
    uint64_t serial;
    size_t depth, own;      /* the calls down to it; the names that are not those of loops */
    bool finished;          /* it only has the values of a call that has ended */
    values names, contents; /* a name without a value yet holds itself */
    const node *function;   /* NULL at the top level */
    const node *shown;      /* the expression whose value the present statement prints, or NULL */
    size_t loops;           /* that are running */
    bool silent;
    bool inert; /* only builds terms: it sees no global value, and calls nothing */
} frame;

void frame_push(frame *f, const value *name, const value *content);
void frame_pop(frame *f);
void frame_clear(frame *f);

/* Borrowed; NULL if the name has no value. */
value *frame_local(const frame *f, const value *name);
value *frame_lookup(const frame *f, const value *name);

/* Whether a name may be given a value; if not, it fails. */
bool frame_may_assign(const frame *f, const value *name, place at);

/* Returns whether the name is global. */
bool frame_assign(frame *f, const value *name, const value *content);

/* Whether there is room on the stack to go deeper; if not, it fails. */
bool has_stack(session *s, place at);

value *eval(frame *f, const node *n);
bool eval_condition(frame *f, bool *truth, const node *n);

/* Evaluates the children from `first` on, splicing sequences. After a failure the list is empty. */
bool eval_items(frame *f, values *items, const node *n, size_t first);

/* The name that a node spells, with only its indices evaluated. */
value *eval_target(frame *f, const node *n);

value *eval_name(frame *f, const value *name, place at);
value *eval_join(frame *f, const node *n);
value *eval_quoted(frame *f, const node *n);
value *join_names(session *s, const value *left, const value *right, place at);

/* Takes over the base, and gives it the indices of the node. */
value *indexed_name(frame *f, value *base, const node *n);
value *eval_index(frame *f, const node *n);
value *select_item(session *s, const value *base, const value *index, place at);

value *eval_function(frame *f, const node *n);

/* The local names around a function, and their values, in turn. The list is borrowed. */
values function_surroundings(const value *function);
value *eval_call(frame *f, const node *n);

/* Calls a function or a command, or makes a term. */
value *call_value(frame *f, const value *head, const values *arguments, place at);
value *fail_unknown_function(session *s, const value *head, place at);
void function_remember(const value *function, const values *arguments, const value *result);

/* Calls `body` with the name bound to each value of a range, list, set or sequence in turn. */
typedef struct {
    const value *name, *over;
    const value *step; /* of a range; NULL for 1 */
    place at;
} loop;

/* About how many rounds it has, if it is over a range; otherwise 0. */
double loop_length(const loop *l);

bool eval_loop(frame *f, const loop *l, bool (*body)(frame *, void *), void *data);

/* Whether a node is `i = values` or `i in values`. */
bool is_binder(const node *n);

/* The sequence (for TOKEN_COMMA), sum or product of the body over a binder; or, without a binder,
 * over a range or so many times. With no body, it is of the values themselves. `step` may be NULL.
 */
value *eval_gathered(frame *f, token_kind sign, const node *body, const node *binder,
                     const node *step);

/* Runs a statement and returns its value, having shown it if the frame is not silent. */
value *execute(frame *f, const node *n);
value *execute_if(frame *f, const node *n);
value *execute_let(frame *f, const node *n);
value *execute_loop(frame *f, const node *n);

/* Leaves the present function with this result, which it takes over. Returns NULL. */
value *execute_return(frame *f, value *result, place at);

#endif
