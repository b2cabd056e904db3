/* A text that grows; all zero is the empty one. */
#ifndef CS_SUPPORT_TEXT_H
#define CS_SUPPORT_TEXT_H

#include <inttypes.h>
#include <stdarg.h>
#include <stdbool.h>

#include "support/flint.h"
#include "support/memory.h"

#ifdef __GNUC__
#define CS_PRINTF(position) __attribute__((format(printf, position, (position) + 1)))
#else
#define CS_PRINTF(position)
#endif

typedef CS_ARRAY(char) cs_text;

void cs_text_add(cs_text *text, const char *string);
void cs_text_append(cs_text *text, const char *bytes, size_t length);
void cs_text_format(cs_text *text, const char *format, ...) CS_PRINTF(2);
void cs_text_vformat(cs_text *text, const char *format, va_list arguments);
void cs_text_integer(cs_text *text, const fmpz_t integer);
void cs_text_fraction(cs_text *text, const fmpq_t fraction);

/* What stands before a term of a sum. */
static inline const char *cs_summand_sign(bool negative, bool first)
{
    return negative ? (first ? "-" : " - ") : first ? "" : " + ";
}

/* "^exponent", or nothing below 2. */
void cs_text_power(cs_text *text, uint64_t exponent);

/* The string so far, valid until the text changes. */
const char *cs_text_string(const cs_text *text);

/* Hands the string over, for cs_free, and leaves the text empty. */
char *cs_text_take(cs_text *text);
void cs_text_clear(cs_text *text);

#endif
