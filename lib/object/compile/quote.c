/* Quoting text as a C string or as a comment, in a form that every C11 compiler accepts. */
#include "object/compile/quote.h"

#include <stdbool.h>
#include <string.h>

/* The longest string literal that every C11 compiler takes. */
enum { MAX_LITERAL = 4095, BYTES_PER_LINE = 12 };

static bool is_printable(unsigned char c)
{
    return c >= ' ' && c <= '~';
}

void cs_quote_string(cs_text *text, const char *string)
{
    const unsigned char *bytes = (const unsigned char *)string;
    if (strlen(string) > MAX_LITERAL) {
        cs_text_add(text, "(const char[]){");
        for (size_t i = 0; bytes[i]; i++)
            cs_text_format(text, "%s'\\%03o',", i % BYTES_PER_LINE ? " " : "\n        ", bytes[i]);
        cs_text_add(text, " 0}");
        return;
    }
    cs_text_add(text, "\"");
    for (; *bytes; bytes++) {
        if (!is_printable(*bytes))
            cs_text_format(text, "\\%03o", *bytes);
        else
            cs_text_format(text, "%s%c", strchr("\"\\?", *bytes) ? "\\" : "", *bytes);
    }
    cs_text_add(text, "\"");
}

/* Whether the next two bytes are a Latin, Greek or Cyrillic letter in UTF-8. */
static bool is_letter(const unsigned char *bytes)
{
    return bytes[0] >= 0xc3 && bytes[0] <= 0xd3 && (bytes[1] & 0xc0) == 0x80;
}

/* A space is put inside each pair of characters that would end the comment, start another or start
 * a trigraph. */
void cs_quote_comment(cs_text *text, const char *string)
{
    for (const unsigned char *bytes = (const unsigned char *)string; *bytes; bytes++) {
        unsigned char c = bytes[0], next = bytes[1];
        if (is_letter(bytes)) {
            cs_text_format(text, "%c%c", c, next);
            bytes++;
        } else if (!is_printable(c) || c == '\\') {
            cs_text_format(text, "\\%03o", c);
        } else {
            bool apart =
                (c == '*' && next == '/') || (c == '/' && next == '*') || (c == '?' && next == '?');
            cs_text_format(text, "%c%s", c, apart ? " " : "");
        }
    }
}
