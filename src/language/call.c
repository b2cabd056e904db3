/* Making functions and calling them. A call whose head is a construction, or an unknown function of
 * a variable, is not run and stays a term. */
#include <combspec/series.h>

#include "language/arithmetic.h"
#include "language/command.h"
#include "language/eval.h"
#include "language/print.h"
#include "language/real.h"
#include "language/translate.h"

enum { MAX_CALLS = 20000 };

/* The first items of a function. The rest are the local names around it, with their values when it
 * was made; those of loops come last. It refers to the call that made it by numbers alone, so
 * values never form a cycle. */
enum { MAKER_SERIAL, MAKER_DEPTH, LOOP_NAMES, CAPTURED };

static void capture(values *captured, const frame *f)
{
    if (f->outer)
        capture(captured, f->outer);
    for (size_t i = 0; i < f->names.count; i++) {
        values_add(captured, retain(f->names.at[i]));
        values_add(captured, retain(f->contents.at[i]));
    }
}

value *eval_function(frame *f, const node *n)
{
    values captured = {0};
    values_add(&captured, value_unsigned(f->serial));
    values_add(&captured, value_unsigned(f->depth));
    values_add(&captured, value_unsigned(f->names.count - f->own));
    capture(&captured, f);
    value *function = value_placed(value_compound(VALUE_FUNCTION, &captured), n->at);
    function->code = node_retain(n);
    return function;
}

values function_surroundings(const value *function)
{
    return (values){(value **)function->items + CAPTURED, function->count - CAPTURED};
}

/* While the call that made a function runs, they share its names. Afterwards `past` has them. */
static void bind_surroundings(frame *f, frame *past, const value *function)
{
    const session *s = f->session;
    size_t depth = mpz_get_ui(function->items[MAKER_DEPTH]->integer);
    size_t loops = function->count - 2 * mpz_get_ui(function->items[LOOP_NAMES]->integer);
    frame *maker = depth > 0 && depth <= s->calls ? s->frames[depth - 1] : NULL;
    bool running = maker && mpz_cmp_ui(function->items[MAKER_SERIAL]->integer, maker->serial) == 0;
    for (size_t i = running ? loops : CAPTURED; i < function->count; i += 2)
        frame_push(i < loops ? past : f, function->items[i], function->items[i + 1]);
    f->outer = running ? maker : past;
}

static value *sequence_of(const values *list)
{
    values items = {0};
    for (size_t i = 0; i < list->count; i++)
        values_add(&items, retain(list->at[i]));
    return values_result(&items);
}

void function_remember(const value *function, const values *arguments, const value *result)
{
    value *owner = (value *)function, *key = sequence_of(arguments);
    owner->memory = owner->memory ? owner->memory : allocate(1, sizeof(table));
    table_set(owner->memory, key, result);
    release(key);
}

/* Takes over the content. */
static void bind_word(frame *f, const char *word, value *content)
{
    value *name = value_name(word);
    frame_push(f, name, content);
    release(name);
    release(content);
}

static void bind_call(frame *f, const value *function, const values *arguments)
{
    const node *code = function->code;
    if (code->literal)
        frame_push(f, code->literal, function);
    if (code->variadic) {
        values all = {0};
        for (size_t i = 0; i < arguments->count; i++)
            values_add(&all, retain(arguments->at[i]));
        bind_word(f, "args", value_compound(VALUE_SEQUENCE, &all));
        bind_word(f, "nargs", value_unsigned(arguments->count));
        bind_word(f, "procname", retain(function));
    }
    for (size_t i = 0; i < code->children[0]->count; i++) {
        const value *name = code->children[0]->children[i]->literal;
        frame_push(f, name, i < arguments->count ? arguments->at[i] : name);
    }
    for (size_t i = 0; code->kind == NODE_PROC && i < code->children[2]->count; i++)
        frame_push(f, code->children[2]->children[i]->literal,
                   code->children[2]->children[i]->literal);
}

static value *run_function(session *s, const value *function, const values *arguments, place at)
{
    const node *code = function->code;
    size_t wanted = code->children[0]->count;
    if (arguments->count != wanted && !code->variadic)
        return fail(s, at, "%s takes %zu argument%s, not %zu",
                    code->literal ? code->literal->text : "this function", wanted,
                    wanted == 1 ? "" : "s", arguments->count);
    if (s->calls == MAX_CALLS)
        return fail(s, at, "calls are nested more than %d deep: does the recursion end?",
                    MAX_CALLS);
    frame past = {.session = s, .finished = true};
    frame f = {.session = s,
               .function = code,
               .serial = ++s->serial,
               .depth = s->calls + 1,
               .silent = true};
    value *dittos[DITTOS] = {NULL};
    memcpy(dittos, s->dittos, sizeof dittos);
    memset(s->dittos, 0, sizeof dittos);
    bind_surroundings(&f, &past, function);
    bind_call(&f, function, arguments);
    f.own = f.names.count;
    s->frames = s->frames ? s->frames : allocate(MAX_CALLS, sizeof(frame *));
    s->frames[s->calls++] = &f;
    value *result = (code->kind == NODE_PROC ? execute : eval)(&f, code->children[1]);
    s->frames[--s->calls] = NULL;
    if (!result && s->unwinding == UNWIND_RETURN) {
        result = s->returned;
        s->returned = NULL;
    }
    frame_clear(&f);
    frame_clear(&past);
    for (size_t i = 0; i < DITTOS; i++)
        release(s->dittos[i]);
    memcpy(s->dittos, dittos, sizeof dittos);
    return result;
}

static value *call_function(session *s, const value *function, const values *arguments, place at)
{
    value *key = function->memory ? sequence_of(arguments) : NULL;
    const value *known = key ? table_get(function->memory, key) : NULL;
    release(key);
    if (known)
        return retain(known);
    value *result = run_function(s, function, arguments, at);
    if (result && function->code->remembers) {
        if (!spends(s, at, ITEM_BYTES + value_bytes(result))) {
            release(result);
            return NULL;
        }
        function_remember(function, arguments, result);
    }
    return result;
}

/* Constructions stay terms, and so do T(z, u) and the functions of a formula, such as exp(x). */
static bool stays_term(const value *head, const values *arguments)
{
    const value *stem = head->kind == VALUE_INDEXED ? head->items[0] : head;
    if (stem->kind == VALUE_NAME && (is_construction(stem->text) || is_predefined_name(stem->text)))
        return true;
    size_t names = 0;
    while (names < arguments->count && value_is_name(arguments->at[names]))
        names++;
    if (names > 1 && names == arguments->count)
        return true;
    const value *only = arguments->count == 1 ? arguments->at[0] : NULL;
    if (!only || value_is_numeric(only) || !value_is_operand(only) || only->kind == VALUE_LIST)
        return false;
    return value_is_name(only->kind == VALUE_POWER ? only->items[0] : only) ||
           (head->kind == VALUE_NAME &&
            (cs_laurent_is_function(head->text) || same_text(head->text, "O")));
}

value *fail_unknown_function(session *s, const value *head, place at)
{
    char *text = value_brief(head);
    fail(s, at,
         cs_laurent_is_function(text) ? "%s cannot be evaluated here"
                                      : "%s is not a construction or a function",
         text);
    suggestion near = {.word = text};
    for (size_t i = 0; cs_construction_name(i); i++)
        suggestion_offer(&near, cs_construction_name(i));
    command_suggest(&near);
    if (table_get(&s->rules, head) || same_text(text, "Z"))
        note(s, "a product needs its '*'");
    else if (same_text(text, "exp") || same_text(text, "log") || same_text(text, "ln"))
        note(s, "it takes a real, as in %s(evalf(2)), or stands in a formula for series", text);
    else if (cs_laurent_is_function(text))
        note(s, "it stands only in a formula with a variable, for series to expand");
    else if (near.best && (near.distance <= 2 || is_construction(near.best)))
        note(s, "did you mean %s?", near.best);
    else
        note(s, "help maple says which of Maple's functions are here");
    discard(near.best);
    discard(text);
    return NULL;
}

static value *square_root(session *s, const value *number, place at)
{
    mpq_t x;
    mpq_init(x);
    mpq_set_ui(x, 1, 2);
    value *half = value_number(x), *root = apply_binary(s, TOKEN_POWER, number, half, at);
    release(half);
    mpq_clear(x);
    return root;
}

value *call_value(frame *f, const value *head, const values *arguments, place at)
{
    if (head->kind == VALUE_FUNCTION)
        return call_function(f->session, head, arguments, at);
    if (!value_is_name(head)) {
        fail(f->session, at, "this is %s, not a function", value_kind_name(head));
        return value_is_number(head) || head->kind == VALUE_SUM
                   ? note(f->session, "a product needs its '*'")
                   : NULL;
    }
    const command *row =
        head->kind == VALUE_NAME && !f->inert ? command_find(head->text, strlen(head->text)) : NULL;
    if (row)
        return command_apply(f, row, arguments, at);
    if (!f->inert && value_is_word(head, "sqrt") && arguments->count == 1 &&
        value_is_numeric(arguments->at[0]))
        return square_root(f->session, arguments->at[0], at);
    if (!f->inert && arguments->count == 1 && arguments->at[0]->kind == VALUE_REAL &&
        (value_is_word(head, "exp") || value_is_word(head, "log") || value_is_word(head, "ln")))
        return real_exp_or_log(f->session, value_is_word(head, "exp"), arguments->at[0], at);
    if (!f->inert && !stays_term(head, arguments))
        return fail_unknown_function(
            f->session, head,
            head->at.source == at.source && head->at.begin == at.begin ? head->at : at);
    values items = {0};
    values_add(&items, retain(head));
    for (size_t i = 0; i < arguments->count; i++)
        values_add(&items, retain(arguments->at[i]));
    return value_placed(value_compound(VALUE_CALL, &items), at);
}

/* The name of a command or a predefined structure is that where it is called, unless it holds a
 * function. Standing alone, a command's name is the command unless it holds any value. */
value *eval_call(frame *f, const node *n)
{
    value *head = eval(f, n->children[0]), *result = NULL;
    if (!head)
        return NULL;
    const value *word = n->children[0]->kind == NODE_NAME ? n->children[0]->literal : head;
    if (n->kind == NODE_COMMAND && n->count == 1 && !value_equal(head, word))
        return head;
    word = head->kind == VALUE_NAME ? head : word;
    bool named = word->kind == VALUE_NAME && head->kind != VALUE_FUNCTION && !f->inert;
    const command *row = named ? command_find(word->text, strlen(word->text)) : NULL;
    values items = {0};
    bool callable = head->kind == VALUE_FUNCTION || value_is_name(head);
    if (row)
        result = command_call(f, row, n);
    else if (named && is_predefined_name(word->text))
        result = eval_items(f, &items, n, 1) ? call_value(f, word, &items, n->at) : NULL;
    else if (!callable || eval_items(f, &items, n, 1))
        result = call_value(f, head, &items, callable ? n->at : n->children[0]->at);
    values_clear(&items);
    release(head);
    return result;
}
