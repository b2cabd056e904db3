/* The library's one reader of UTF-8. It refuses overlong forms and surrogates. */
#include "support/unicode.h"

size_t cs_decode_character(uint32_t *point, const char *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    const unsigned char *bytes = (const unsigned char *)text;
    size_t length = *bytes < 0x80 ? 1 : *bytes < 0xe0 ? 2 : *bytes < 0xf0 ? 3 : 4, read = 1;
    *point = *bytes & (length == 1 ? 0x7fU : 0x7fU >> length);
    for (; read < length && (bytes[read] & 0xc0) == 0x80; read++)
        *point = *point << 6 | (bytes[read] & 0x3fU);
    if (read < length || (*bytes & 0xc0) == 0x80 || *bytes > 0xf4 || *point < least[length] ||
        *point > 0x10ffff || (*point >= 0xd800 && *point <= 0xdfff))
        *point = CS_NO_CHARACTER;
    return read;
}
