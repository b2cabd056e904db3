/* Parsing a statement. One that starts with the name of a command takes its arguments without
 * brackets or commas, as in count T 5. */
#include "language/command.h"
#include "language/parser.h"

/* Whether the round bracket after the command holds a comma of its own: `count (T, 5)`. */
static bool holds_arguments(token t)
{
    for (long depth = 0; t.kind != TOKEN_END_OF_INPUT; t = lexer_scan(t.at.source, t.at.end)) {
        if (t.kind >= TOKEN_OPEN_ROUND && t.kind <= TOKEN_CLOSE_CURLY)
            depth += t.kind <= TOKEN_OPEN_CURLY ? 1 : -1;
        if (depth == 0 || (depth == 1 && t.kind == TOKEN_COMMA))
            return depth == 1;
    }
    return true;
}

static bool ends_statement(token t)
{
    return t.after_newline || parser_ends_block(t.kind) || t.kind == TOKEN_SEMICOLON ||
           t.kind == TOKEN_COLON;
}

/* A command's name stays an ordinary name before an operator or a bracket that touches it. */
static const command *starts_command(const parser *p)
{
    if (p->next.kind != TOKEN_NAME)
        return NULL;
    place at = p->next.at;
    const command *row = command_find(at.source->text + at.begin, at.end - at.begin);
    token after = parser_peek(p);
    if (!row || row->is_function)
        return NULL;
    if (ends_statement(after) || (row->takes_words && after.kind >= TOKEN_IN))
        return row;
    if (after.kind == TOKEN_OPEN_ROUND)
        return after.after_space && !holds_arguments(after) ? row : NULL;
    if (after.kind == TOKEN_MINUS && lexer_scan(at.source, after.at.end).after_space)
        return NULL;
    bool touches = !after.after_space && after.kind != TOKEN_STRING;
    return parser_starts_expression(after.kind) && !touches ? row : NULL;
}

static node *parse_bare(parser *p);
static node *parse_command(parser *p, const command *row);

static bool is_for_outer(const node *n)
{
    if (n->kind == NODE_BINARY && n->sign == TOKEN_EQUAL && n->children[0]->kind == NODE_NAME)
        return value_is_word(n->children[0]->literal, "as") ||
               value_is_word(n->children[0]->literal, "title") ||
               value_is_word(n->children[0]->literal, "output");
    return n->kind == NODE_LITERAL && n->literal->kind == VALUE_STRING;
}

/* In `show draw T 9 "a.svg" as = ring`, the last two arguments are show's. */
static node *parse_nested(parser *p, node *outer, const command *row)
{
    node *inner = parser_descend(p) ? parse_command(p, row) : NULL;
    size_t all = inner ? inner->count : 0;
    while (inner && inner->count > 2 && is_for_outer(inner->children[inner->count - 1]))
        inner->count--;
    outer = node_add(outer, inner);
    for (size_t i = inner ? inner->count : 0; i < all; i++)
        outer = node_add(outer, inner->children[i]);
    return outer;
}

static node *parse_command(parser *p, const command *row)
{
    node *n = node_new(NODE_COMMAND, p->next.at);
    n = node_add(n, parse_name(p));
    if (row->takes_words && p->next.kind >= TOKEN_IN && !p->next.after_newline)
        p->next.kind = TOKEN_NAME;
    if (row->nests == NESTS_STATEMENT && !ends_statement(p->next))
        return node_add(n, parser_descend(p) ? parse_bare(p) : NULL);
    const command *inner = row->nests && !p->next.after_newline ? starts_command(p) : NULL;
    if (inner && (inner->least > 0 || command_topic(row, inner->name)) &&
        (!ends_statement(parser_peek(p)) || row->holds))
        return parse_nested(p, n, inner);
    p->mode = WITHIN_COMMAND;
    while (n && ((n->count > 1 && parser_accept(p, TOKEN_COMMA)) ||
                 (!p->next.after_newline && parser_starts_expression(p->next.kind))))
        n = node_add(n, parse_expression(p));
    p->mode = WITHIN_LINE;
    return n;
}

/* After `let x =`, a command needs an argument to count as one. */
static node *parse_value(parser *p)
{
    const command *row = starts_command(p);
    return row && !ends_statement(parser_peek(p)) ? parse_command(p, row) : parse_sequence(p);
}

static bool is_target(const node *n)
{
    while (n->kind == NODE_INDEX)
        n = n->children[0];
    bool all = n->kind == NODE_SEQUENCE && n->count > 0;
    for (size_t i = 0; all && i < n->count; i++)
        all = n->children[i]->kind != NODE_SEQUENCE && is_target(n->children[i]);
    return all || n->kind == NODE_NAME || n->kind == NODE_JOIN;
}

/* f(0) := 1 is a value for f to remember. So is f(n) := ... within a function or a loop. */
static bool defines_function(const parser *p, const node *target, token_kind sign)
{
    bool names = sign == TOKEN_LET || p->depth == 0;
    for (size_t i = 1; sign != TOKEN_LET && i < target->count; i++)
        names = names && target->children[i]->kind == NODE_NAME;
    return target->kind == NODE_CALL && names;
}

/* The target is names, perhaps indexed or joined, or a name with parameters or arguments. */
static node *parse_binding(parser *p, node *target, place start, token_kind sign)
{
    node *n = node_new(NODE_LET, start), *v;
    n->sign = sign;
    p->assigning = true;
    const node *head = target->kind == NODE_CALL ? target->children[0] : target;
    if (target->kind == NODE_CALL ? head->kind != NODE_NAME : !is_target(target)) {
        v = parser_fail(p, target->at, "only a name can be given a value");
    } else if (defines_function(p, target, sign)) {
        node *parameters = node_new(NODE_SEQUENCE, target->at), *name = node_retain(head);
        for (size_t i = 1; i < target->count; i++)
            parameters = node_add(parameters, node_retain(target->children[i]));
        node_release(target);
        target = name;
        v = parser_function(p, NODE_ARROW, parameters, parse_value(p));
    } else {
        v = parse_value(p);
    }
    if (v && (v->kind == NODE_ARROW || v->kind == NODE_PROC) && target->kind == NODE_NAME)
        v->literal = retain(target->literal);
    return node_add(node_add(n, target), v);
}

static node *parse_let(parser *p)
{
    place start = parser_advance(p).at;
    node *target = parse_name(p);
    while (target && (p->next.kind == TOKEN_OPEN_ROUND || p->next.kind == TOKEN_OPEN_SQUARE)) {
        node *outer =
            node_new(p->next.kind == TOKEN_OPEN_ROUND ? NODE_CALL : NODE_INDEX, target->at);
        outer = node_add(outer, target);
        target = parser_descend(p) ? parse_bracketed(p, outer) : node_add(outer, NULL);
    }
    if (target && !parser_accept(p, TOKEN_EQUAL) && !parser_accept(p, TOKEN_ASSIGN))
        return node_add(target, parser_expected(p, "'='"));
    return target ? parse_binding(p, target, start, TOKEN_LET) : NULL;
}

static node *parse_bare(parser *p)
{
    if ((token_is(p->next, "break") || token_is(p->next, "next")) && p->depth > 0 &&
        ends_statement(parser_peek(p))) {
        node_kind kind = token_is(p->next, "break") ? NODE_BREAK : NODE_NEXT;
        return node_new(kind, parser_advance(p).at);
    }
    const command *row = starts_command(p);
    if (row)
        return parse_command(p, row);
    if (p->next.kind == TOKEN_LET)
        return parse_let(p);
    if (parser_starts_loop(p))
        return parse_loop(p);
    if (p->next.kind == TOKEN_RETURN) {
        node *n = node_new(NODE_RETURN, parser_advance(p).at);
        return ends_statement(p->next) ? n : node_add(n, parse_value(p));
    }
    if (p->next.kind == TOKEN_PLUS || p->next.kind == TOKEN_TIMES)
        parser_note(p, "to continue a rule, end the line before with the '%s'",
                    token_spelling(p->next.kind));
    node *n = parse_sequence(p);
    if (n && parser_accept(p, TOKEN_ASSIGN))
        return parse_binding(p, n, n->at, TOKEN_ASSIGN);
    return n;
}

static node *fail_run_on(parser *p, const node *n)
{
    bool operand_follows = parser_starts_expression(p->next.kind) && p->next.kind > TOKEN_STRAY;
    if (n->kind != NODE_NAME || !operand_follows) {
        if (operand_follows && n->kind != NODE_COMMAND)
            parser_note(p, "a product needs its '*', and two statements a ';' between them");
        return parser_expected(p, "the end of the statement");
    }
    static const char *const maples[] = {"try", "use", "uses", "error", "module", "read", "export"};
    for (size_t i = 0; i < LENGTH(maples); i++)
        if (same_text(n->literal->text, maples[i]))
            return parser_fail(p, n->at, "Maple's %s is not part of this language", maples[i]);
    suggestion s = {.word = n->literal->text};
    command_suggest(&s);
    parser_note(p, s.best ? "did you mean %s?" : "help lists the commands", s.best);
    discard(s.best);
    return parser_fail(p, n->at, "%s is not a command", n->literal->text);
}

/* In `count T 1:10`, the colon ends a silent statement, and the next one is 10. */
static bool looks_like_range(const parser *p, const node *n)
{
    token end = parser_peek(p), after = lexer_scan(end.at.source, end.at.end);
    bool binds = n->kind == NODE_LET;
    const node *last = binds ? n->children[1] : n;
    if (end.after_newline || (last->kind != NODE_COMMAND && !(binds && n->sign == TOKEN_LET)))
        return false;
    if (end.kind == TOKEN_NUMBER)
        return true;
    return end.kind == TOKEN_NAME && !end.after_space && ends_statement(after) &&
           !command_find(end.at.source->text + end.at.begin, end.at.end - end.at.begin);
}

node *parse_terminated(parser *p)
{
    size_t depth = p->depth;
    p->mode = WITHIN_LINE;
    bool assigning = p->assigning;
    p->assigning = false;
    node *n = parse_bare(p);
    p->assigning = assigning;
    p->depth = depth;
    if (n && n->kind == NODE_LET && n->sign == TOKEN_ASSIGN && depth > 0 &&
        p->next.kind == TOKEN_MINUS) {
        parser_note(p, "end the line before with ';' or with the '-'");
        return node_add(
            n, parser_fail(p, p->next.at, "this may start a statement, or go on with the last"));
    }
    if (n && !ends_statement(p->next))
        return node_add(n, fail_run_on(p, n));
    if (n)
        n->silent = p->next.kind == TOKEN_COLON;
    if (n && n->silent && !p->doubtful_colon.source && looks_like_range(p, n))
        p->doubtful_colon = p->next.at;
    return n;
}

node *parse_statement(parser *p)
{
    parser_skip_empty_statements(p);
    p->start = p->next.at.begin;
    p->tokens = 0;
    p->doubtful_colon = (place){0};
    if (p->next.kind == TOKEN_END_OF_INPUT)
        return NULL;
    node *n = parse_terminated(p);
    if (n && p->next.kind >= TOKEN_ELIF && !p->next.after_newline)
        return node_add(n, parser_expected(p, "the end of the statement"));
    return n;
}
