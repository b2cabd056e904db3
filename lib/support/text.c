/* Growing texts. The bytes are always followed by a zero that is not counted. */
#include "support/text.h"

#include <stdio.h>
#include <string.h>

#include "combspec.h"

void cs_text_append(cs_text *text, const char *bytes, size_t length)
{
    CS_RESERVE(*text, text->count + length + 1);
    memcpy(text->at + text->count, bytes, length);
    text->count += length;
    text->at[text->count] = '\0';
}

void cs_text_add(cs_text *text, const char *string)
{
    cs_text_append(text, string, strlen(string));
}

void cs_text_vformat(cs_text *text, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t length = (size_t)vsnprintf(NULL, 0, format, again);
    va_end(again);
    CS_RESERVE(*text, text->count + length + 1);
    vsnprintf(text->at + text->count, length + 1, format, arguments);
    text->count += length;
}

void cs_text_format(cs_text *text, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    cs_text_vformat(text, format, arguments);
    va_end(arguments);
}

void cs_text_integer(cs_text *text, const fmpz_t integer)
{
    char *digits = fmpz_get_str(NULL, 10, integer);
    cs_text_add(text, digits);
    cs_free(digits);
}

void cs_text_fraction(cs_text *text, const fmpq_t fraction)
{
    cs_text_integer(text, fmpq_numref(fraction));
    if (fmpz_is_one(fmpq_denref(fraction)))
        return;
    cs_text_add(text, "/");
    cs_text_integer(text, fmpq_denref(fraction));
}

void cs_text_power(cs_text *text, uint64_t exponent)
{
    if (exponent > 1)
        cs_text_format(text, "^%" PRIu64, exponent);
}

const char *cs_text_string(const cs_text *text)
{
    return text->count ? text->at : "";
}

char *cs_text_take(cs_text *text)
{
    cs_text_add(text, "");
    char *string = text->at;
    *text = (cs_text){0};
    return string;
}

void cs_text_clear(cs_text *text)
{
    cs_free(text->at);
    *text = (cs_text){0};
}

void cs_text_free(char *text)
{
    cs_free(text);
}
