/* The statements that hold blocks: conditions, loops and procedures. */
#include "language/parser.h"

bool parser_ends_block(token_kind kind)
{
    return kind >= TOKEN_ELIF || kind == TOKEN_END_OF_INPUT;
}

void parser_skip_empty_statements(parser *p)
{
    while (parser_accept(p, TOKEN_SEMICOLON) || parser_accept(p, TOKEN_COLON))
        continue;
}

static node *empty_at(const parser *p, node_kind kind)
{
    return node_new(kind, (place){p->next.at.source, p->previous_end, p->previous_end});
}

/* Adds statements to a block. */
static node *parse_block(parser *p, node *block)
{
    parser_mode outer = p->mode;
    parser_skip_empty_statements(p);
    while (block && !parser_ends_block(p->next.kind)) {
        block = node_add(block, parse_terminated(p));
        if (block)
            parser_skip_empty_statements(p);
    }
    p->mode = outer;
    return block;
}

/* `end`, which may repeat the opening word, or Maple's short word. */
static node *parse_end(parser *p, node *n, token opener, token_kind short_word)
{
    if (!n)
        return NULL;
    if (parser_accept(p, TOKEN_END)) {
        bool repeats = (p->next.kind == opener.kind && opener.kind != TOKEN_NAME) ||
                       (short_word == TOKEN_OD && p->next.kind == TOKEN_DO);
        if (repeats && !p->next.after_newline)
            parser_advance(p);
    } else if (!parser_accept(p, short_word)) {
        return node_add(n, parser_unclosed(p, opener, "'end'"));
    }
    n->at.end = p->previous_end;
    return n;
}

/* An expression that may span lines. */
static node *parse_heading(parser *p)
{
    parser_mode outer = p->mode;
    p->mode = WITHIN_BRACKETS;
    node *n = parse_sequence(p);
    p->mode = outer;
    return n;
}

static node *parse_body(parser *p, node *n, token_kind keyword)
{
    if (n && !parser_accept(p, keyword))
        return node_add(n, parser_expected(p, keyword == TOKEN_DO ? "'do'" : "'then'"));
    return n ? node_add(n, parse_block(p, empty_at(p, NODE_BLOCK))) : NULL;
}

node *parse_if(parser *p)
{
    token opener = parser_advance(p);
    node *n = node_new(NODE_IF, opener.at);
    do
        n = parse_body(p, node_add(n, parse_heading(p)), TOKEN_THEN);
    while (n && parser_accept(p, TOKEN_ELIF));
    if (n && parser_accept(p, TOKEN_ELSE))
        n = node_add(n, parse_block(p, empty_at(p, NODE_BLOCK)));
    return parse_end(p, n, opener, TOKEN_FI);
}

bool parser_starts_loop(const parser *p)
{
    if (p->next.kind != TOKEN_NAME)
        return p->next.kind == TOKEN_FOR || p->next.kind == TOKEN_WHILE || p->next.kind == TOKEN_DO;
    if (!token_is(p->next, "from") && !token_is(p->next, "to"))
        return false;
    token after = parser_peek(p);
    return (after.kind == TOKEN_NAME || after.kind == TOKEN_NUMBER) && !after.after_newline;
}

/* The clause that the next token opens, or LOOP_BODY. Only `in` and `while` are reserved. */
static loop_part clause_of(const parser *p)
{
    static const char *const words[LOOP_BODY] = {[LOOP_IN] = "in",
                                                 [LOOP_FROM] = "from",
                                                 [LOOP_BY] = "by",
                                                 [LOOP_TO] = "to",
                                                 [LOOP_WHILE] = "while"};
    loop_part part = LOOP_IN;
    while (part < LOOP_BODY && !token_is(p->next, words[part]))
        part++;
    return part;
}

node *parse_loop(parser *p)
{
    if (!parser_descend(p))
        return NULL;
    token opener = p->next;
    node *parts[LOOP_BODY] = {NULL}, *n = node_new(NODE_LOOP, opener.at);
    if (parser_accept(p, TOKEN_FOR))
        parts[LOOP_NAME] = parse_name(p);
    bool counts = false;
    for (loop_part part; !p->message && (part = clause_of(p)) != LOOP_BODY && !parts[part];) {
        counts = counts || (part != LOOP_IN && part != LOOP_WHILE);
        if (counts && (part == LOOP_IN || parts[LOOP_IN]))
            break;
        parser_advance(p);
        parts[part] = parse_heading(p);
    }
    if (!counts && parts[LOOP_NAME] && !parts[LOOP_IN] && !parts[LOOP_WHILE] &&
        p->next.kind != TOKEN_DO)
        parser_expected(p, "'in' or 'from'");
    for (loop_part part = LOOP_NAME; part < LOOP_BODY; part++)
        n = node_add(n, parts[part] ? parts[part] : empty_at(p, NODE_ABSENT));
    n = parse_end(p, parse_body(p, p->message ? node_add(n, NULL) : n, TOKEN_DO), opener, TOKEN_OD);
    p->depth--;
    return n;
}

/* Types are read and ignored. */
static void skip_type(parser *p)
{
    if (parser_accept(p, TOKEN_SCOPE))
        node_release(parse_expression(p));
}

/* A name may have a first value, which becomes a statement of the block. */
static node *parse_declared(parser *p, node *names, node **block)
{
    parser_advance(p);
    do {
        node *name = parse_name(p);
        skip_type(p);
        if (name && parser_accept(p, TOKEN_ASSIGN)) {
            node *let = node_add(node_new(NODE_LET, name->at), node_retain(name));
            *block = node_add(*block, node_add(let, parse_expression(p)));
        }
        names = node_add(names, name);
    } while (names && parser_accept(p, TOKEN_COMMA));
    return names;
}

/* Returns whether `remember` is among them. The others change no result. */
static bool parse_options(parser *p)
{
    bool remembers = false;
    parser_advance(p);
    do {
        remembers = remembers || token_is(p->next, "remember") || token_is(p->next, "cache");
        node_release(parse_expression(p));
    } while (!p->message && parser_accept(p, TOKEN_COMMA));
    return remembers;
}

static bool starts_options(const parser *p)
{
    token_kind after = parser_peek(p).kind;
    return (after == TOKEN_NAME || after == TOKEN_STRING) &&
           (token_is(p->next, "option") || token_is(p->next, "options") ||
            token_is(p->next, "description"));
}

node *parse_proc(parser *p)
{
    token opener = parser_advance(p);
    if (p->next.kind != TOKEN_OPEN_ROUND)
        return parser_expected(p, "'(' and the parameters");
    size_t mentions = p->mentions_of_args;
    parser_mode outer = p->mode;
    node *parameters = parse_bracketed(p, node_new(NODE_SEQUENCE, opener.at));
    node *declared[] = {node_new(NODE_SEQUENCE, opener.at), node_new(NODE_SEQUENCE, opener.at)};
    node *block = empty_at(p, NODE_BLOCK);
    bool remembers = false;
    p->mode = WITHIN_LINE;
    for (skip_type(p); !p->message;) {
        parser_skip_empty_statements(p);
        node **names = &declared[p->next.kind == TOKEN_GLOBAL];
        if (p->next.kind == TOKEN_LOCAL || p->next.kind == TOKEN_GLOBAL)
            *names = parse_declared(p, *names, &block);
        else if (starts_options(p))
            remembers = parse_options(p) || remembers;
        else
            break;
    }
    p->mode = outer;
    block = p->message ? node_add(block, NULL) : parse_block(p, block);
    node *n = parser_function(p, NODE_PROC, parameters, block);
    if (n) {
        n->remembers = remembers;
        n->variadic = p->mentions_of_args > mentions;
    }
    return parse_end(p, node_add(node_add(n, declared[0]), declared[1]), opener, TOKEN_END);
}
