/* What all the parser's files share: taking tokens, reporting the first error, and finding where
 * to go on after it. */
#include "language/parser.h"

enum { MAX_QUOTED = 24, TOKEN_BYTES = 256 };

void parser_init(parser *p, source *s, size_t offset, size_t memory)
{
    *p = (parser){.next = lexer_scan(s, offset),
                  .previous_end = (uint32_t)offset,
                  .most_tokens = memory / TOKEN_BYTES};
}

void parser_clear(parser *p)
{
    discard(p->message);
    discard(p->note);
}

token parser_peek(const parser *p)
{
    return lexer_scan(p->next.at.source, p->next.at.end);
}

token parser_advance(parser *p)
{
    token taken = p->next;
    p->tokens++;
    p->previous_end = taken.at.end;
    p->next = parser_peek(p);
    return taken;
}

bool parser_accept(parser *p, token_kind kind)
{
    if (p->next.kind != kind)
        return false;
    parser_advance(p);
    return true;
}

bool parser_starts_expression(token_kind kind)
{
    return (kind >= TOKEN_OPEN_STRING && kind <= TOKEN_OPEN_CURLY) || kind == TOKEN_MINUS ||
           kind == TOKEN_NOT || kind == TOKEN_PROC || kind == TOKEN_IF;
}

bool parser_descend(parser *p)
{
    p->too_large = ++p->depth > MAX_DEPTH || p->tokens > p->most_tokens;
    if (p->tokens > p->most_tokens)
        return parser_fail(p, p->next.at, "this statement is too long for the memory limit");
    return !p->too_large ||
           parser_fail(p, p->next.at, "this is nested more than %d deep", MAX_DEPTH);
}

static bool is_infix(token_kind kind)
{
    return kind == TOKEN_COMMA || (kind >= TOKEN_ASSIGN && kind <= TOKEN_POWER) ||
           (kind >= TOKEN_REPEAT && kind <= TOKEN_OR) || kind == TOKEN_MOD;
}

/* A minus sign could start a statement. Maple ends every statement with ; or :, so there it goes on
 * with one that has not ended so, if its own text does. The last statement of a block needs no such
 * end; but after an assignment, -x there may well be the block's result. */
bool parser_line_continues(const parser *p)
{
    if (p->next.kind != TOKEN_MINUS && p->next.kind != TOKEN_REPEAT)
        return is_infix(p->next.kind);
    long depth = 0;
    for (token t = p->next, before = t; t.kind != TOKEN_END_OF_INPUT && depth >= 0;
         before = t, t = lexer_scan(t.at.source, t.at.end)) {
        if (depth == 0 && (t.kind == TOKEN_SEMICOLON || t.kind == TOKEN_COLON))
            return true;
        if (depth == 0 && t.kind >= TOKEN_ELIF)
            return !p->assigning || parser_peek(p).after_space;
        if (depth == 0 && t.after_newline && !is_infix(t.kind) && !is_infix(before.kind))
            break;
        if (t.kind >= TOKEN_OPEN_ROUND && t.kind <= TOKEN_CLOSE_CURLY)
            depth += t.kind <= TOKEN_OPEN_CURLY ? 1 : -1;
    }
    return false;
}

node *parser_fail(parser *p, place at, const char *format, ...)
{
    if (p->message)
        return NULL;
    va_list arguments;
    va_start(arguments, format);
    p->message = vformat_text(format, arguments);
    va_end(arguments);
    p->error_at = at;
    return NULL;
}

static node *fail_stray(parser *p)
{
    place at = p->next.at;
    const char *text = at.source->text + at.begin;
    unsigned char byte = (unsigned char)*text;
    if (at.end - at.begin > 1 || (byte > ' ' && byte < 0x7f))
        return parser_fail(p, at, "unexpected character '%.*s'", (int)(at.end - at.begin), text);
    return parser_fail(p, at, "unexpected byte 0x%02x: the input must be text", byte);
}

void parser_note(parser *p, const char *format, ...)
{
    if (p->message)
        return;
    va_list arguments;
    va_start(arguments, format);
    discard(p->note);
    p->note = vformat_text(format, arguments);
    va_end(arguments);
}

node *parser_expected(parser *p, const char *what)
{
    token t = p->next;
    if (p->message)
        return NULL;
    p->unfinished = t.kind == TOKEN_END_OF_INPUT || t.kind == TOKEN_OPEN_COMMENT;
    if (t.kind == TOKEN_END_OF_INPUT)
        return parser_fail(p, (place){t.at.source, p->previous_end, p->previous_end},
                           "unexpected end of input: expected %s", what);
    if (t.kind == TOKEN_OPEN_COMMENT)
        return parser_fail(p, (place){t.at.source, t.at.begin, t.at.begin + 2},
                           "this comment is never closed");
    if (t.kind == TOKEN_OPEN_STRING)
        return parser_fail(p, t.at, "this quote is not closed on its line");
    if (t.kind == TOKEN_STRAY)
        return fail_stray(p);
    if (t.kind == TOKEN_COLON && parser_peek(p).kind == TOKEN_NUMBER)
        parser_note(p, "a range is written with two dots, as in 1..10");
    int length = (int)(t.at.end - t.at.begin);
    if (length > MAX_QUOTED)
        return parser_fail(p, t.at, "expected %s", what);
    return parser_fail(p, t.at, "expected %s, not '%.*s'", what, length,
                       t.at.source->text + t.at.begin);
}

node *parser_unclosed(parser *p, token opener, const char *what)
{
    if (p->message)
        return NULL;
    const char *spelling = token_spelling(opener.kind == TOKEN_NAME ? TOKEN_DO : opener.kind);
    if (p->next.kind == TOKEN_END_OF_INPUT) {
        p->unfinished = true;
        return parser_fail(p, opener.at, "unexpected end of input: this '%s' is never closed",
                           spelling);
    }
    parser_note(p, "the '%s' at line %zu, column %zu is still open", spelling,
                source_line_number(opener.at.source, opener.at.begin), place_column(opener.at));
    return parser_expected(p, what);
}

static int nesting_change(token t, token_kind previous)
{
    bool opens = t.kind == TOKEN_DO || t.kind == TOKEN_IF || t.kind == TOKEN_PROC;
    if (t.kind >= TOKEN_OPEN_ROUND && t.kind <= TOKEN_CLOSE_CURLY)
        return t.kind <= TOKEN_OPEN_CURLY ? 1 : -1;
    if (opens)
        return previous != TOKEN_END || t.after_newline;
    return t.kind == TOKEN_END || t.kind == TOKEN_OD || t.kind == TOKEN_FI ? -1 : 0;
}

/* The end of the statement, by its brackets and blocks; if these never close, the next line. */
size_t parser_recovery_point(const parser *p)
{
    source *s = p->next.at.source;
    size_t next_line = s->length;
    long depth = 0;
    token_kind previous = TOKEN_END_OF_INPUT;
    for (token t = lexer_scan(s, p->start); t.kind != TOKEN_END_OF_INPUT;
         t = lexer_scan(s, t.at.end)) {
        bool beyond = previous != TOKEN_END_OF_INPUT && t.at.begin >= p->error_at.begin;
        if (beyond && depth <= 0 && (t.after_newline || previous == TOKEN_SEMICOLON))
            return t.at.begin;
        if (beyond && t.after_newline && next_line == s->length)
            next_line = t.at.begin;
        depth += nesting_change(t, previous);
        previous = t.kind;
    }
    return depth > 0 ? next_line : s->length;
}
