/* Parsing names, numbers and strings. Each becomes a value once, when it is parsed, so that a loop
 * does not convert it again. */
#include "base/decode.h"
#include "language/parser.h"

enum { MAX_EXPONENT = 1000000 };

static node *leaf(node_kind kind, value *v, place at)
{
    node *n = node_new(kind, at);
    n->literal = value_placed(v, at);
    return n;
}

/* The text between two quotes. A backslash before any other character stands for itself. */
static value *unquoted(value_kind kind, place at)
{
    static const char escapes[] = "\"`\\nt", meanings[] = "\"`\\\n\t";
    uint32_t code;
    const char *begin = at.source->text + at.begin, *end = at.source->text + at.end - 1;
    begin += decode_character(&code, begin);
    while (continues_character(*end))
        end--;
    value *v = value_text(kind, begin, (size_t)(end - begin));
    char *out = v->text;
    for (const char *c = v->text; *c; c++) {
        const char *escape = *c == '\\' ? strchr(escapes, c[1]) : NULL;
        *out++ = *(escape ? &meanings[escape - escapes] : c);
        c += escape != NULL;
    }
    *out = '\0';
    return v;
}

node *parse_name(parser *p)
{
    static const char *const typeset[][2] = {{"ε", "Epsilon"}, {"ϵ", "Epsilon"}, {"𝜀", "Epsilon"},
                                             {"𝜖", "Epsilon"}, {"𝒵", "Z"},       {"𝓩", "Z"},
                                             {"𝑍", "Z"},       {"∞", "infinity"}};
    if (p->next.kind != TOKEN_NAME)
        return parser_expected(p, "a name");
    token t = parser_advance(p);
    const char *text = t.at.source->text + t.at.begin;
    if (*text == '`')
        return leaf(NODE_NAME, unquoted(VALUE_NAME, t.at), t.at);
    for (size_t i = 0; (unsigned char)*text >= 0x80 && i < LENGTH(typeset); i++)
        if (token_is(t, typeset[i][0]))
            return leaf(NODE_NAME, value_name(typeset[i][1]), t.at);
    p->mentions_of_args += token_is(t, "args") || token_is(t, "nargs") || token_is(t, "procname");
    return leaf(NODE_NAME, value_text(VALUE_NAME, text, t.at.end - t.at.begin), t.at);
}

node *parse_superscript(parser *p)
{
    place at = parser_advance(p).at;
    char *digits = allocate(at.end - at.begin + 1, 1), *digit = digits;
    for (size_t i = at.begin; i < at.end;)
        i += superscript_length(digit++, at.source->text + i);
    value *v = value_new(VALUE_INTEGER, 0);
    mpz_set_str(v->integer, digits, 10);
    discard(digits);
    return leaf(NODE_LITERAL, v, at);
}

/* A decimal is exact: its digits, times a power of ten. */
static node *parse_number(parser *p)
{
    place at = parser_advance(p).at;
    char *digits = copy_text(at.source->text + at.begin, at.end - at.begin);
    char *out = digits;
    for (const char *c = digits; *c; c++)
        if (*c != '\\' && *c != '\n')
            *out++ = *c;
    *out = '\0';
    size_t length = strcspn(digits, "eE");
    long exponent = digits[length] ? strtol(digits + length + 1, NULL, 10) : 0;
    if (exponent > MAX_EXPONENT || exponent < -MAX_EXPONENT) {
        discard(digits);
        return parser_fail(p, at, "an exponent here goes up to %d", MAX_EXPONENT);
    }
    digits[length] = '\0';
    char *point = strchr(digits, '.');
    if (point) {
        exponent -= (long)strlen(point + 1);
        memmove(point, point + 1, strlen(point));
    }
    mpq_t number;
    mpq_init(number);
    mpz_set_str(mpq_numref(number), digits, 10);
    mpz_ui_pow_ui(mpq_denref(number), 10, (unsigned long)labs(exponent));
    if (exponent > 0) {
        mpz_mul(mpq_numref(number), mpq_numref(number), mpq_denref(number));
        mpz_set_ui(mpq_denref(number), 1);
    }
    mpq_canonicalize(number);
    node *n = leaf(NODE_LITERAL, value_number(number), at);
    mpq_clear(number);
    discard(digits);
    return n;
}

node *parse_literal(parser *p)
{
    if (p->next.kind == TOKEN_NUMBER)
        return parse_number(p);
    if (p->next.kind != TOKEN_STRING && p->next.kind != TOKEN_DITTO)
        return parser_expected(p, "an expression");
    token t = parser_advance(p);
    return t.kind == TOKEN_DITTO ? node_new(NODE_DITTO, t.at)
                                 : leaf(NODE_LITERAL, unquoted(VALUE_STRING, t.at), t.at);
}

node *parse_deep_object(parser *p, token first)
{
    if (!p->too_large)
        return NULL;
    source *s = first.at.source;
    size_t depth = 0;
    token t = first;
    do {
        t = lexer_scan(s, t.at.end);
        if ((t.kind < TOKEN_NAME || t.kind > TOKEN_COMMA) && t.kind != TOKEN_EQUAL) {
            p->unfinished = t.kind == TOKEN_END_OF_INPUT;
            return NULL;
        }
        depth += t.kind == TOKEN_OPEN_ROUND;
        depth -= t.kind == TOKEN_CLOSE_ROUND;
    } while (t.kind != TOKEN_CLOSE_ROUND || depth > 0);
    parser_clear(p);
    p->message = p->note = NULL;
    p->too_large = false;
    p->next = t;
    parser_advance(p);
    return node_new(NODE_OBJECT, (place){s, first.at.begin, t.at.end});
}
