/* Cutting source text into tokens, and passing over white space and comments. A sign may be
 * written in ASCII or as a book prints it. */
#include "language/lexer.h"

#include "base/decode.h"

/* A sign comes before those that it starts with; a kind's usual spelling comes first. */
static const struct {
    const char *text;
    token_kind kind;
} spellings[] = {
    {"(", TOKEN_OPEN_ROUND},   {")", TOKEN_CLOSE_ROUND}, {"[", TOKEN_OPEN_SQUARE},
    {"]", TOKEN_CLOSE_SQUARE}, {"{", TOKEN_OPEN_CURLY},  {"}", TOKEN_CLOSE_CURLY},
    {",", TOKEN_COMMA},        {";", TOKEN_SEMICOLON},   {":=", TOKEN_ASSIGN},
    {"::", TOKEN_SCOPE},       {":", TOKEN_COLON},       {"->", TOKEN_ARROW},
    {"..", TOKEN_DOTS},        {"+", TOKEN_PLUS},        {"-", TOKEN_MINUS},
    {"^", TOKEN_POWER},        {"**", TOKEN_POWER},      {"*", TOKEN_TIMES},
    {"/", TOKEN_DIVIDE},       {"<>", TOKEN_UNEQUAL},    {"!=", TOKEN_UNEQUAL},
    {"!", TOKEN_FACTORIAL},    {"<=", TOKEN_AT_MOST},    {">=", TOKEN_AT_LEAST},
    {"=<", TOKEN_AT_MOST},     {"=>", TOKEN_AT_LEAST},   {"=", TOKEN_EQUAL},
    {"<", TOKEN_LESS},         {">", TOKEN_GREATER},     {"$", TOKEN_REPEAT},
    {"||", TOKEN_JOIN},        {".", TOKEN_JOIN},        {"'", TOKEN_QUOTE},
    {"%%%", TOKEN_DITTO},      {"%%", TOKEN_DITTO},      {"%", TOKEN_DITTO},
    {"in", TOKEN_IN},          {"and", TOKEN_AND},       {"or", TOKEN_OR},
    {"not", TOKEN_NOT},        {"mod", TOKEN_MOD},       {"let", TOKEN_LET},
    {"return", TOKEN_RETURN},  {"local", TOKEN_LOCAL},   {"global", TOKEN_GLOBAL},
    {"for", TOKEN_FOR},        {"while", TOKEN_WHILE},   {"do", TOKEN_DO},
    {"if", TOKEN_IF},          {"then", TOKEN_THEN},     {"proc", TOKEN_PROC},
    {"elif", TOKEN_ELIF},      {"else", TOKEN_ELSE},     {"end", TOKEN_END},
    {"od", TOKEN_OD},          {"fi", TOKEN_FI},         {"end_for", TOKEN_END},
    {"end_while", TOKEN_END},  {"end_if", TOKEN_END},    {"end_proc", TOKEN_END},
    {"×", TOKEN_TIMES},        {"·", TOKEN_TIMES},       {"⋅", TOKEN_TIMES},
    {"∗", TOKEN_TIMES},        {"⋆", TOKEN_TIMES},       {"÷", TOKEN_DIVIDE},
    {"−", TOKEN_MINUS},        {"–", TOKEN_MINUS},       {"≤", TOKEN_AT_MOST},
    {"⩽", TOKEN_AT_MOST},      {"≥", TOKEN_AT_LEAST},    {"⩾", TOKEN_AT_LEAST},
    {"≠", TOKEN_UNEQUAL},      {"∈", TOKEN_IN},          {"→", TOKEN_ARROW},
    {"≔", TOKEN_ASSIGN},       {"…", TOKEN_DOTS},        {"‘", TOKEN_QUOTE},
    {"’", TOKEN_QUOTE},        {"∞", TOKEN_NAME},
};

const char *token_spelling(token_kind kind)
{
    if (kind >= TOKEN_UNION && kind <= TOKEN_WITHOUT)
        return kind == TOKEN_UNION ? "union" : kind == TOKEN_INTERSECT ? "intersect" : "minus";
    for (size_t i = 0; i < LENGTH(spellings); i++)
        if (spellings[i].kind == kind)
            return spellings[i].text;
    return "";
}

bool token_is(token t, const char *text)
{
    size_t length = t.at.end - t.at.begin;
    return strncmp(t.at.source->text + t.at.begin, text, length) == 0 && strlen(text) == length;
}

static bool starts_with(const char *text, const char *start)
{
    return *text == *start && strncmp(text, start, strlen(start)) == 0;
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

size_t superscript_length(char *digit, const char *text)
{
    static const char *const digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
    for (size_t i = 0; (unsigned char)*text >= 0x80 && i < LENGTH(digits); i++) {
        *digit = (char)('0' + i);
        if (starts_with(text, digits[i]))
            return strlen(digits[i]);
    }
    return 0;
}

/* The bytes of the letter here, or 0. Beyond ASCII, all is a letter but the blocks of signs. */
static size_t letter_length(const char *text)
{
    uint32_t c;
    size_t length = decode_character(&c, text);
    if (c < 0x80)
        return (c | 0x20) - 'a' < 26 || c == '_' ? length : 0;
    bool letter = c == 0xaa || c == 0xb5 || c == 0xba || c == 0x200c || c == 0x200d || c == 0x3005;
    bool sign = c < 0xc0 || c == 0xd7 || c == 0xf7 || (c >= 0x2000 && c < 0x2080) ||
                (c >= 0x2190 && c < 0x2c00) || (c >= 0x3000 && c < 0x3040) || c == 0xfeff ||
                (c >= 0xff00 && c < 0xff21) || c == 0xfffd;
    return sign && !letter ? 0 : length;
}

/* The bytes of the space here, or 0. Ctrl-Z ends old files. */
static size_t space_length(const char *text)
{
    uint32_t c;
    size_t length = decode_character(&c, text);
    bool space = c == ' ' || c == '\t' || c == '\v' || c == '\f' || c == 0x1a || c == 0xa0 ||
                 c == 0xad || (c >= 0x2000 && c <= 0x200b) || c == 0x200e || c == 0x200f ||
                 c == 0x202f || c == 0x205f || c == 0x2060 || c == 0x3000 || c == 0xfeff;
    return space ? length : 0;
}

/* The bytes of a prompt that was pasted with its line, or 0. */
static size_t prompt_length(const char *text)
{
    static const char *const prompts[] = {">>", "[>", ">", "... "};
    for (size_t i = 0; i < LENGTH(prompts); i++)
        if (starts_with(text, prompts[i]) && text[strlen(prompts[i])] != '=')
            return strlen(prompts[i]);
    return 0;
}

/* Comments nest, in C's brackets or in Maple's. Returns NULL if this one is not closed. */
static const char *skip_comment(const char *c, const char *end, token *t)
{
    const char *opener = *c == '/' ? "/*" : "(*", *closer = *c == '/' ? "*/" : "*)";
    for (size_t depth = 0; c < end; c++) {
        t->after_newline = t->after_newline || *c == '\n';
        if (starts_with(c, opener)) {
            depth++;
            c++;
        } else if (starts_with(c, closer)) {
            if (--depth == 0)
                return c + 2;
            c++;
        }
    }
    return NULL;
}

static bool starts_comment(const char *c)
{
    return (c[0] == '/' || c[0] == '(') && c[1] == '*';
}

/* Stops at a token, or at a comment that is not closed. */
static const char *skip_blanks(const char *c, const char *end, token *t)
{
    bool line_start = c == t->at.source->text || c[-1] == '\n';
    for (; c < end; t->after_space = true) {
        const char *next = c + space_length(c);
        if (next == c && *c == '\n') {
            next++;
            line_start = t->after_newline = true;
        } else if (next == c) {
            next = *c == '#' || starts_with(c, "//") ? c + strcspn(c, "\n")
                   : starts_comment(c)               ? skip_comment(c, end, t)
                   : starts_with(c, "\\\n")          ? c + 2
                   : line_start                      ? c + prompt_length(c)
                                                     : c;
            line_start = false;
        }
        if (!next || next == c)
            break;
        c = next;
    }
    return c;
}

/* Maple breaks a long number with a backslash. */
static const char *skip_digits(const char *c)
{
    while (is_digit(*c))
        c += starts_with(c + 1, "\\\n") && is_digit(c[3]) ? 3 : 1;
    return c;
}

static const char *scan_number(const char *c)
{
    c = skip_digits(c);
    if (c[0] == '.' && c[1] != '.' && c[1] != '(' && letter_length(c + 1) == 0)
        c = skip_digits(c + 1);
    if (*c == 'e' || *c == 'E') {
        const char *exponent = c + 1 + (c[1] == '-' || c[1] == '+');
        c = is_digit(*exponent) ? skip_digits(exponent) : c;
    }
    return c;
}

static const char *scan_word(const char *start, token *t)
{
    const char *c = start;
    while (is_digit(*c) || letter_length(c) > 0)
        c += is_digit(*c) ? 1 : letter_length(c);
    t->kind = TOKEN_NAME;
    for (size_t i = 0; *start >= 'a' && i < LENGTH(spellings); i++)
        if (starts_with(start, spellings[i].text) && start + strlen(spellings[i].text) == c)
            t->kind = spellings[i].kind;
    return c;
}

static size_t quote_length(const char *c)
{
    if (*c == '"')
        return 1;
    return starts_with(c, "“") || starts_with(c, "”") || starts_with(c, "„") ? strlen("“") : 0;
}

/* A string, or a name in backquotes. Curly quotes close only a string that they opened. */
static const char *scan_quoted(const char *c, token *t)
{
    uint32_t code;
    char opener = *c;
    for (c += decode_character(&code, c); *c != '\n' && *c != '\0';
         c += decode_character(&code, c)) {
        size_t closer = opener == '`' || opener == '"' ? *c == opener : quote_length(c);
        if (closer > 0) {
            t->kind = opener == '`' ? TOKEN_NAME : TOKEN_STRING;
            return c + closer;
        }
        c += *c == '\\' && c[1] != '\n' && c[1] != '\0';
        if (decode_character(&code, c) == 0) {
            t->kind = TOKEN_STRAY;
            t->at.begin = (uint32_t)(c - t->at.source->text);
            return c + 1;
        }
    }
    t->kind = TOKEN_OPEN_STRING;
    return c;
}

static const char *scan_sign(const char *c, token *t)
{
    for (size_t i = 0; i < LENGTH(spellings); i++) {
        if (starts_with(c, spellings[i].text)) {
            t->kind = spellings[i].kind;
            return c + (starts_with(c, "..") ? strspn(c, ".")
                                             : strlen(spellings[i].text) + starts_with(c, "=="));
        }
    }
    char digit;
    const char *end = c;
    while (superscript_length(&digit, end) > 0)
        end += superscript_length(&digit, end);
    uint32_t code;
    size_t length = decode_character(&code, c);
    t->kind = end > c ? TOKEN_SUPERSCRIPT : TOKEN_STRAY;
    return end > c ? end : c + (length ? length : 1);
}

/* In T.1 the dot joins, and starts no number. */
static bool follows_operand(const char *c, const token *t)
{
    return c > t->at.source->text && !t->after_space &&
           (is_digit(c[-1]) || c[-1] == ')' || c[-1] == '`' || letter_length(c - 1) > 0);
}

token lexer_scan(source *s, size_t offset)
{
    token t = {.at.source = s};
    const char *end = s->text + s->length, *c = skip_blanks(s->text + offset, end, &t);
    t.at.begin = (uint32_t)(c - s->text);
    if (c == end) {
        t.kind = TOKEN_END_OF_INPUT;
    } else if (starts_comment(c)) {
        t.kind = TOKEN_OPEN_COMMENT;
        c = end;
    } else if (is_digit(*c) || (*c == '.' && is_digit(c[1]) && !follows_operand(c, &t))) {
        t.kind = TOKEN_NUMBER;
        c = scan_number(c);
    } else if (letter_length(c) > 0) {
        c = scan_word(c, &t);
    } else {
        c = *c == '`' || quote_length(c) > 0 ? scan_quoted(c, &t) : scan_sign(c, &t);
    }
    t.at.end = (uint32_t)(c - s->text);
    return t;
}

bool is_plain_name(const char *name)
{
    token t;
    return letter_length(name) > 0 && *scan_word(name, &t) == '\0' && t.kind == TOKEN_NAME;
}
