/* The reader, and the conversion of whole texts. */
#include "present/formula/notation.h"

#include <ctype.h>
#include <string.h>

enum { MAX_NESTING = 1000 };

typedef struct {
    cs_arena *arena;
    const char *at;
    int nesting;
    bool failed;
} reader;

static cs_syntax *read_level(reader *r, cs_syntax_kind kind);

static cs_syntax *new_node(reader *r, cs_syntax_kind kind, cs_syntax *first)
{
    cs_syntax *node = cs_arena_take(r->arena, sizeof *node);
    *node = (cs_syntax){.kind = kind, .first = first, .word = ""};
    return node;
}

/* Takes the next character if it is one of these. ".." counts as one. */
static char take(reader *r, const char *signs)
{
    r->at += strspn(r->at, " ");
    char sign = *r->at;
    if (r->failed || !sign || !strchr(signs, sign))
        return 0;
    r->at += sign == '.' ? strspn(r->at, ".") : 1;
    return sign;
}

/* An index in square brackets belongs to its name, and an exponent to its number. */
static size_t word_length(const char *text)
{
    bool number = isdigit((unsigned char)*text);
    size_t length = 0;
    for (int depth = 0; text[length] && text[length] != '\n'; length++) {
        unsigned char c = (unsigned char)text[length];
        depth += (c == '[') - (c == ']');
        bool numeric =
            number &&
            ((c == '.' && isdigit((unsigned char)text[length + 1]) && text[length - 1] != '.') ||
             (c == '-' && text[length - 1] == 'e'));
        if (!(depth > 0 || c == ']' || isalnum(c) || c == '_' || c == '\'' || c >= 0x80 || numeric))
            break;
    }
    return length;
}

static cs_syntax *read_primary(reader *r)
{
    r->at += strspn(r->at, " ");
    size_t length = word_length(r->at);
    cs_syntax *node = new_node(r, CS_SYNTAX_WORD, NULL);
    char *word = cs_arena_take(r->arena, length + 1);
    memcpy(word, r->at, length);
    word[length] = '\0';
    node->word = word;
    r->at += length;
    if (*r->at == '(' && take(r, "(")) {
        r->failed = ++r->nesting > MAX_NESTING;
        cs_syntax *inside = read_level(r, CS_SYNTAX_LIST);
        r->nesting--;
        r->failed = !take(r, ")");
        node->kind = CS_SYNTAX_CALL;
        node->first = inside->kind == CS_SYNTAX_LIST ? inside->first : inside;
        node = length > 0 ? node : inside;
    } else if (length == 0) {
        r->failed = true;
    }
    return take(r, "!") ? new_node(r, CS_SYNTAX_FACTORIAL, node) : node;
}

static cs_syntax *read_level(reader *r, cs_syntax_kind kind)
{
    static const char *const signs[] = {",", "=.", "+-", "*/", "^"};
    if (kind > CS_SYNTAX_POWER)
        return read_primary(r);
    char sign = kind == CS_SYNTAX_SUM && take(r, "-") ? '-' : '\0';
    cs_syntax *first = read_level(r, kind + 1), *last = first;
    first->sign = sign;
    while ((sign = take(r, signs[kind])) != 0) {
        last = last->next = read_level(r, kind + 1);
        last->sign = sign;
    }
    return last == first && !first->sign ? first : new_node(r, kind, first);
}

const cs_syntax *cs_read_formula(cs_arena *arena, const char **text)
{
    reader r = {arena, *text, 0, false};
    const cs_syntax *formula = read_level(&r, CS_SYNTAX_LIST);
    *text = r.at + strspn(r.at, " ");
    return !r.failed && strchr("#\n", **text) ? formula : NULL;
}

/* In LaTeX, a condition on n is part of the formula, and any other remark is left to the source. */
static void write_remark(cs_text *text, const char *remark, int length, cs_format format)
{
    static const char condition[] = "# for n >= ";
    int known = (int)sizeof condition - 1;
    if (format == CS_FORMAT_LATEX && strncmp(remark, condition, (size_t)known) == 0)
        cs_text_format(text, " \\qquad (n \\geq %.*s)", length - known, remark + known);
    else
        cs_text_format(text, "%s%.*s", format == CS_FORMAT_LATEX ? "%" : "\\\\", length - 1,
                       remark + 1);
}

char *cs_convert(const char *maple, cs_format format)
{
    cs_text text = {0};
    cs_arena arena = {0};
    if (format == CS_FORMAT_MAPLE)
        cs_text_add(&text, maple);
    for (bool going = format != CS_FORMAT_MAPLE; going && *maple;) {
        if (*maple != '#') {
            const cs_syntax *formula = cs_read_formula(&arena, &maple);
            if (!formula) {
                cs_text_clear(&text);
                cs_arena_clear(&arena);
                return NULL;
            }
            (format == CS_FORMAT_LATEX ? cs_write_latex : cs_write_gp)(&text, formula);
            cs_text_add(&text, *maple == '#' && format == CS_FORMAT_GP ? "  " : "");
        }
        size_t length = strcspn(maple, "\n");
        if (length > 0)
            write_remark(&text, maple, (int)length, format);
        maple += length;
        going = *maple == '\n';
        cs_text_add(&text, going ? "\n" : "");
        maple += going;
    }
    cs_arena_clear(&arena);
    return cs_text_take(&text);
}
