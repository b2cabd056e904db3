/* Expressions, by precedence climbing. The precedences are Maple's. */
#include "language/command.h"
#include "language/parser.h"
#include "language/translate.h"

typedef enum {
    LEVEL_NONE,
    LEVEL_OR,
    LEVEL_AND,
    LEVEL_REPEAT,
    LEVEL_RELATION,
    LEVEL_RANGE,
    LEVEL_UNION,
    LEVEL_INTERSECT,
    LEVEL_MOD,
    LEVEL_SUM,
    LEVEL_PRODUCT,
    LEVEL_POWER
} level;

static node *parse_level(parser *p, level lowest);

/* Whether the next token can belong to the expression before it. */
static bool goes_on(const parser *p)
{
    return p->mode == WITHIN_BRACKETS || !p->next.after_newline ||
           (p->mode == WITHIN_LINE && parser_line_continues(p));
}

static level level_of(parser *p)
{
    bool same_line =
        p->mode == WITHIN_BRACKETS || (p->mode == WITHIN_LINE && !p->next.after_newline);
    for (token_kind word = TOKEN_UNION;
         p->next.kind == TOKEN_NAME && same_line && word <= TOKEN_WITHOUT; word++)
        p->next.kind = token_is(p->next, token_spelling(word)) ? word : TOKEN_NAME;
    token_kind kind = p->next.kind;
    if (!goes_on(p))
        return LEVEL_NONE;
    if (token_is_relation(kind))
        return LEVEL_RELATION;
    if (kind == TOKEN_MINUS && p->mode == WITHIN_COMMAND && p->next.after_space &&
        !parser_peek(p).after_space)
        return LEVEL_NONE;
    static const level levels[TOKEN_FI + 1] = {[TOKEN_OR] = LEVEL_OR,
                                               [TOKEN_AND] = LEVEL_AND,
                                               [TOKEN_DOTS] = LEVEL_RANGE,
                                               [TOKEN_MOD] = LEVEL_MOD,
                                               [TOKEN_PLUS] = LEVEL_SUM,
                                               [TOKEN_MINUS] = LEVEL_SUM,
                                               [TOKEN_TIMES] = LEVEL_PRODUCT,
                                               [TOKEN_DIVIDE] = LEVEL_PRODUCT,
                                               [TOKEN_POWER] = LEVEL_POWER,
                                               [TOKEN_REPEAT] = LEVEL_REPEAT,
                                               [TOKEN_UNION] = LEVEL_UNION,
                                               [TOKEN_WITHOUT] = LEVEL_UNION,
                                               [TOKEN_INTERSECT] = LEVEL_INTERSECT};
    return levels[kind];
}

node *parse_bracketed(parser *p, node *parent)
{
    token opener = parser_advance(p);
    token_kind closer = opener.kind - TOKEN_OPEN_ROUND + TOKEN_CLOSE_ROUND;
    parser_mode outer = p->mode;
    p->mode = WITHIN_BRACKETS;
    if (p->next.kind != closer && p->next.kind != TOKEN_END_OF_INPUT) {
        do {
            parent = node_add(parent, parse_expression(p));
            if (parent && parent->kind == NODE_SEQUENCE && parser_accept(p, TOKEN_SCOPE))
                node_release(parse_expression(p)); /* a parameter's type */
        } while (parent && !p->message && parser_accept(p, TOKEN_COMMA));
    }
    p->mode = outer;
    if (parent && (p->message || !parser_accept(p, closer))) {
        char wanted[] = "',' or ')'";
        wanted[sizeof wanted - 3] = token_spelling(closer)[0];
        return node_add(parent, parser_unclosed(p, opener, wanted));
    }
    if (parent)
        parent->at.end = p->previous_end;
    return parent;
}

static node *parse_round(parser *p)
{
    node *n = parse_bracketed(p, node_new(NODE_SEQUENCE, p->next.at));
    if (n && n->count == 1) {
        node *only = node_retain(n->children[0]);
        only->at = only->literal ? only->at : n->at;
        node_release(n);
        n = only;
    }
    if (n)
        n->bracketed = true;
    return n;
}

static node *parse_quoted(parser *p)
{
    token opener = parser_advance(p);
    parser_mode outer = p->mode;
    p->mode = WITHIN_BRACKETS;
    node *n = node_add(node_new(NODE_QUOTE, opener.at), parse_sequence(p));
    p->mode = outer;
    if (n && !parser_accept(p, TOKEN_QUOTE))
        return node_add(n, parser_unclosed(p, opener, "a closing quote"));
    if (n)
        n->at.end = p->previous_end;
    return n;
}

static bool is_package(token t)
{
    return token_is(t, "combstruct") || token_is(t, "cs") || token_is(t, "combinat") ||
           token_is(t, "numtheory") || token_is(t, "gfun");
}

/* combstruct[count], combstruct:-count and cs::count are the command, whatever count holds. Other
 * members of a package are indexed names. */
static node *parse_member(parser *p)
{
    token sign = parser_peek(p), name = lexer_scan(sign.at.source, sign.at.end);
    if (sign.kind == TOKEN_COLON && name.kind == TOKEN_MINUS && !name.after_space)
        name = lexer_scan(name.at.source, name.at.end);
    else if (sign.kind != TOKEN_SCOPE && sign.kind != TOKEN_OPEN_SQUARE)
        return parse_name(p);
    bool square = sign.kind == TOKEN_OPEN_SQUARE;
    if (name.kind != TOKEN_NAME ||
        (square && lexer_scan(name.at.source, name.at.end).kind != TOKEN_CLOSE_SQUARE))
        return parse_name(p);
    node *package = parse_name(p);
    p->next = name;
    node *member = parse_name(p);
    member->kind = NODE_LITERAL;
    if (square)
        parser_advance(p);
    place at = {name.at.source, package->at.begin, p->previous_end};
    const char *text = member->literal->text;
    if (command_find(text, strlen(text)) || is_construction(text))
        node_release(package);
    else
        member = node_add(node_add(node_new(NODE_INDEX, at), package), member);
    member->at = at;
    return member;
}

static node *parse_primary(parser *p)
{
    bool nests = p->next.kind > TOKEN_STRING;
    if ((nests || p->tokens > p->most_tokens) && !parser_descend(p))
        return NULL;
    static node *(*const openers[TOKEN_FI + 1])(parser *) = {[TOKEN_QUOTE] = parse_quoted,
                                                             [TOKEN_OPEN_ROUND] = parse_round,
                                                             [TOKEN_PROC] = parse_proc,
                                                             [TOKEN_IF] = parse_if};
    token_kind kind = p->next.kind;
    if (kind == TOKEN_NAME)
        return is_package(p->next) ? parse_member(p) : parse_name(p);
    if (kind == TOKEN_OPEN_SQUARE || kind == TOKEN_OPEN_CURLY)
        return parse_bracketed(
            p, node_new(kind == TOKEN_OPEN_SQUARE ? NODE_LIST : NODE_SET, p->next.at));
    return (openers[kind] ? openers[kind] : parse_literal)(p);
}

static node *around(node_kind kind, token_kind sign, node *first)
{
    node *n = node_add(first ? node_new(kind, first->at) : NULL, first);
    if (n)
        n->sign = sign;
    return n;
}

/* In `count T (n + 1)` the bracket starts an argument; in `count Set (Z) 5` it cannot. */
static bool opens_argument(const parser *p, const node *before)
{
    if (p->mode != WITHIN_COMMAND || !p->next.after_space)
        return false;
    return p->next.kind != TOKEN_OPEN_ROUND || before->kind != NODE_NAME ||
           !is_construction(before->literal->text);
}

/* In A.1.2 the lexer sees a decimal, where there are two integers. */
static node *parse_joined(parser *p)
{
    parser_advance(p);
    place *at = &p->next.at;
    if (p->next.kind == TOKEN_NUMBER)
        at->end = at->begin + (uint32_t)strspn(at->source->text + at->begin, "0123456789");
    return at->end > at->begin ? parse_primary(p) : parser_expected(p, "an integer or a name");
}

static node *parse_suffixes(parser *p, node *n)
{
    while (n && goes_on(p)) {
        token_kind kind = p->next.kind;
        bool bracket = kind == TOKEN_OPEN_ROUND || kind == TOKEN_OPEN_SQUARE;
        bool suffix = kind == TOKEN_FACTORIAL || kind == TOKEN_SUPERSCRIPT || kind == TOKEN_JOIN;
        if (!suffix && (!bracket || opens_argument(p, n)))
            break;
        if (!parser_descend(p))
            return node_add(n, NULL);
        if (bracket) {
            n = parse_bracketed(p,
                                around(kind == TOKEN_OPEN_ROUND ? NODE_CALL : NODE_INDEX, kind, n));
        } else if (kind == TOKEN_JOIN) {
            n = node_add(around(NODE_JOIN, kind, n), parse_joined(p));
        } else if (kind == TOKEN_SUPERSCRIPT) {
            n = node_add(around(NODE_BINARY, TOKEN_POWER, n), parse_superscript(p));
        } else {
            n = around(NODE_UNARY, kind, n);
            n->at.end = parser_advance(p).at.end;
        }
    }
    return n;
}

static node *parse_postfix(parser *p)
{
    token first = p->next;
    node *n = parse_primary(p);
    bool bracket = p->next.kind == TOKEN_OPEN_ROUND || p->next.kind == TOKEN_OPEN_SQUARE;
    if (!n || n->kind != NODE_NAME || !bracket || p->in_construction ||
        !is_construction(n->literal->text))
        return parse_suffixes(p, n);
    p->in_construction = true;
    n = parse_suffixes(p, n);
    p->in_construction = false;
    return n ? n : parse_deep_object(p, first);
}

static node *parse_prefix(parser *p, level lowest)
{
    if (p->next.kind == TOKEN_PLUS && p->tokens > 0)
        parser_advance(p);
    token t = p->next;
    if (t.kind != TOKEN_MINUS && t.kind != TOKEN_NOT && t.kind != TOKEN_REPEAT) {
        node *n = parse_postfix(p);
        if (n && n->kind == NODE_NAME && value_is_word(n->literal, "card") && goes_on(p) &&
            (token_is(p->next, "odd") || token_is(p->next, "even"))) {
            node *parity = parse_name(p);
            parity->kind = NODE_LITERAL;
            return node_add(around(NODE_BINARY, TOKEN_IN, n), parity);
        }
        return n;
    }
    if (!parser_descend(p))
        return NULL;
    node *n = node_new(NODE_UNARY, parser_advance(p).at);
    n->sign = t.kind;
    level operand = t.kind == TOKEN_MINUS ? LEVEL_POWER : LEVEL_RELATION;
    return node_add(n, parse_level(p, operand > lowest ? operand : lowest));
}

/* One node for all of a + b - c, so that a long sum is not a deep one. */
static node *parse_chain(parser *p, node *first, level own)
{
    node *chain = around(NODE_CHAIN, own == LEVEL_SUM ? TOKEN_PLUS : TOKEN_TIMES, first);
    while (chain && level_of(p) == own) {
        chain->starred = chain->starred || token_is(p->next, "⋆");
        token_kind sign = parser_advance(p).kind;
        node *operand = parse_level(p, own + 1);
        if (operand)
            operand->joined = sign;
        chain = node_add(chain, operand);
    }
    return chain;
}

/* a < b <= c is a < b and b <= c. */
static node *parse_binary(parser *p, node *left, level own)
{
    token_kind sign = parser_advance(p).kind;
    node *right = parse_level(p, own == LEVEL_POWER ? own : own + 1);
    bool chained = own == LEVEL_RELATION && left->kind == NODE_BINARY && !left->bracketed &&
                   left->sign > TOKEN_UNEQUAL && left->sign < TOKEN_IN;
    if (!chained)
        return node_add(around(NODE_BINARY, sign, left), right);
    node *second = node_add(around(NODE_BINARY, sign, node_retain(left->children[1])), right);
    return node_add(around(NODE_BINARY, TOKEN_AND, left), second);
}

static node *parse_level(parser *p, level lowest)
{
    size_t depth = p->depth;
    node *n = parse_prefix(p, lowest);
    p->depth = depth;
    for (level own; n && (own = level_of(p)) >= lowest;) {
        if (!parser_descend(p))
            return node_add(n, NULL);
        n = own == LEVEL_SUM || own == LEVEL_PRODUCT ? parse_chain(p, n, own)
                                                     : parse_binary(p, n, own);
    }
    p->depth = depth;
    return n;
}

node *parser_function(parser *p, node_kind kind, node *parameters, node *body)
{
    for (size_t i = 0; parameters && i < parameters->count; i++)
        if (parameters->children[i]->kind != NODE_NAME)
            parameters = node_add(parameters, parser_fail(p, parameters->children[i]->at,
                                                          "a parameter must be a name"));
    return node_add(around(kind, TOKEN_ARROW, parameters), body);
}

node *parse_expression(parser *p)
{
    node *n = parse_level(p, LEVEL_OR);
    if (!n || !goes_on(p) || !parser_accept(p, TOKEN_ARROW))
        return n;
    if (n->kind != NODE_SEQUENCE)
        n = around(NODE_SEQUENCE, TOKEN_COMMA, n);
    size_t mentions = p->mentions_of_args;
    n = parser_function(p, NODE_ARROW, n, parser_descend(p) ? parse_expression(p) : NULL);
    if (n)
        n->variadic = p->mentions_of_args > mentions;
    p->depth--;
    return n;
}

node *parse_sequence(parser *p)
{
    node *n = parse_expression(p);
    if (!n || p->next.kind != TOKEN_COMMA)
        return n;
    n = around(NODE_SEQUENCE, TOKEN_COMMA, n);
    while (n && parser_accept(p, TOKEN_COMMA))
        n = node_add(n, parse_expression(p));
    return n;
}
