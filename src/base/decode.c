/* A byte-order mark decides. Without one, the zero bytes of UTF-16 give it away, and what is not
 * UTF-8 throughout is Windows-1252. */
#include "base/decode.h"

enum { SAMPLE_BYTES = 64, REPLACEMENT = 0xfffd };

typedef struct {
    size_t width; /* of a unit */
    bool big_endian;
} encoding;

size_t decode_character(uint32_t *code, const char *text)
{
    static const uint32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
    unsigned char first = (unsigned char)*text;
    size_t length = first < 0x80 ? 1 : first < 0xc0 ? 0 : first < 0xe0 ? 2 : first < 0xf0 ? 3 : 4;
    *code = length == 1 ? first : first & (0xffU >> (length + 1));
    for (size_t i = 1; i < length; i++) {
        if (!continues_character(text[i]))
            return 0;
        *code = *code << 6 | ((unsigned char)text[i] & 0x3f);
    }
    bool surrogate = *code >= 0xd800 && *code < 0xe000;
    return first > 0xf4 || *code < least[length] || *code > 0x10ffff || surrogate ? 0 : length;
}

static bool begins(const char *bytes, size_t length, const char *mark, size_t count)
{
    return length >= count && memcmp(bytes, mark, count) == 0;
}

static encoding encoding_of(const char *bytes, size_t length)
{
    if (begins(bytes, length, "\xff\xfe\0\0", 4) || begins(bytes, length, "\0\0\xfe\xff", 4))
        return (encoding){4, bytes[0] == 0};
    if (begins(bytes, length, "\xff\xfe", 2) || begins(bytes, length, "\xfe\xff", 2))
        return (encoding){2, bytes[0] == '\xfe'};
    size_t zeros[2] = {0, 0}, sample = length < SAMPLE_BYTES ? length : SAMPLE_BYTES;
    for (size_t i = 0; i < sample; i++)
        zeros[i % 2] += bytes[i] == 0;
    bool wide = (zeros[0] == 0) != (zeros[1] == 0) && 5 * (zeros[0] + zeros[1]) > sample;
    return (encoding){wide ? 2 : 1, zeros[0] > 0};
}

bool is_wide_text(const char *bytes, size_t length)
{
    return encoding_of(bytes, length).width > 1;
}

static char *put(char *out, uint32_t code)
{
    static const unsigned char leads[] = {0, 0xc0, 0xe0, 0xf0};
    code = code > 0x10ffff || (code >= 0xd800 && code < 0xe000) ? REPLACEMENT : code;
    unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    *out++ = (char)(leads[more] | code >> (6 * more));
    while (more-- > 0)
        *out++ = (char)(0x80 | (code >> (6 * more) & 0x3f));
    return out;
}

static uint32_t unit_at(const char *bytes, encoding e)
{
    uint32_t unit = 0;
    for (size_t i = 0; i < e.width; i++)
        unit = unit << 8 | (unsigned char)bytes[e.big_endian ? i : e.width - 1 - i];
    return unit;
}

/* Windows-1252 is Latin-1, but for these. */
static uint32_t from_windows(uint32_t byte)
{
    static const uint16_t codes[] = {0x20ac, 0x81,   0x201a, 0x192,  0x201e, 0x2026, 0x2020, 0x2021,
                                     0x2c6,  0x2030, 0x160,  0x2039, 0x152,  0x8d,   0x17d,  0x8f,
                                     0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
                                     0x2dc,  0x2122, 0x161,  0x203a, 0x153,  0x9d,   0x17e,  0x178};
    return byte - 0x80 < LENGTH(codes) ? codes[byte - 0x80] : byte;
}

static char *transcode(const char *bytes, size_t *length, encoding e)
{
    char *text = allocate(3 * *length + 4, 1), *out = text;
    for (size_t i = 0; i + e.width <= *length; i += e.width) {
        uint32_t code = unit_at(bytes + i, e);
        uint32_t next = i + 2 * e.width <= *length ? unit_at(bytes + i + e.width, e) : 0;
        if (e.width == 2 && code >> 10 == 0xd800 >> 10 && next >> 10 == 0xdc00 >> 10) {
            code = 0x10000 + ((code & 0x3ff) << 10 | (next & 0x3ff));
            i += e.width;
        }
        out = put(out, e.width == 1 ? from_windows(code) : code);
    }
    *length = (size_t)(out - text);
    return text;
}

static bool is_utf8(const char *text, size_t length)
{
    uint32_t code;
    for (size_t i = 0, step; i < length; i += step)
        if ((step = (unsigned char)text[i] < 0x80 ? 1 : decode_character(&code, text + i)) == 0)
            return false;
    return true;
}

static size_t unify_lines(char *text, size_t length)
{
    char *out = text;
    for (const char *c = text; c < text + length; c++) {
        bool separator = c[0] == '\xe2' && c[1] == '\x80' && (c[2] == '\xa8' || c[2] == '\xa9');
        bool ends = separator || *c == '\r';
        c += separator ? 2 : c[0] == '\r' && c[1] == '\n';
        *out++ = *(ends ? "\n" : c);
    }
    *out = '\0';
    return (size_t)(out - text);
}

char *decode_text(const char *bytes, size_t *length)
{
    encoding e = encoding_of(bytes, *length);
    char *text = e.width == 1 ? copy_text(bytes, *length) : NULL;
    if (!text || (!begins(bytes, *length, "\xef\xbb\xbf", 3) && !is_utf8(text, *length))) {
        discard(text);
        text = transcode(bytes, length, e);
    }
    size_t mark = begins(text, *length, "\xef\xbb\xbf", 3) ? 3 : 0;
    memmove(text, text + mark, *length + 1 - mark);
    *length = unify_lines(text, *length - mark);
    return text;
}
