/* Measuring and laying out text for a terminal. The width of a character comes from its block in
 * Unicode, because the library does not read the locale. */
#include "present/text/columns.h"

#include <string.h>

#include "support/unicode.h"

enum { USUAL_COLUMNS = 80, FEWEST_COLUMNS = 30, MOST_COLUMNS = 1000, INDENT = 2, GAP = 2 };

size_t cs_page_columns(cs_page page)
{
    return page.columns ? CS_MIN(CS_MAX(page.columns, FEWEST_COLUMNS), MOST_COLUMNS)
                        : USUAL_COLUMNS;
}

size_t cs_character(size_t *columns, const char *text)
{
    static const uint32_t wide[][2] = {{0x1100, 0x115f},  {0x2e80, 0xa4cf}, {0xac00, 0xd7a3},
                                       {0xf900, 0xfaff},  {0xff00, 0xff60}, {0x1f300, 0x1faff},
                                       {0x20000, 0x3fffd}};
    uint32_t point;
    size_t bytes = cs_decode_character(&point, text);
    *columns = point >= 0x300 && point < 0x370 ? 0 : 1;
    for (size_t i = 0; i < CS_LENGTH(wide); i++)
        *columns += point >= wide[i][0] && point <= wide[i][1];
    return bytes;
}

static size_t columns_of(const char *text, const char *end)
{
    size_t all = 0;
    for (size_t columns = 0; text < end; all += columns)
        text += cs_character(&columns, text);
    return all;
}

size_t cs_text_columns(const char *text)
{
    return columns_of(text, text + strlen(text));
}

const char *cs_printable(cs_arena *arena, const char *text)
{
    char *copy = cs_arena_take(arena, strlen(text) + 1), *end = copy;
    for (size_t bytes; *text; text += bytes) {
        uint32_t point;
        bytes = cs_decode_character(&point, text);
        bool plain =
            point >= ' ' && (point < 0x7f || point >= 0xa0) && (point | 1) != CS_NO_CHARACTER;
        memcpy(end, plain ? text : "?", plain ? bytes : 1);
        end += plain ? bytes : 1;
    }
    *end = '\0';
    return copy;
}

void cs_text_wrap(cs_text *text, size_t columns, size_t indent, size_t hanging, const char *words)
{
    cs_text_format(text, "%*s", (int)indent, "");
    size_t used = indent;
    for (const char *start = words; *start;) {
        const char *word = start + strspn(start, " "), *end = word + strcspn(word, " ");
        if (start != words && used + columns_of(start, end) > columns) {
            cs_text_format(text, "\n%*s", (int)(indent + hanging), "");
            used = indent + hanging;
            start = word;
        }
        cs_text_append(text, start, (size_t)(end - start));
        used += columns_of(start, end);
        start = end;
    }
    cs_text_add(text, "\n");
}

void cs_sheet_add(cs_sheet *sheet, const char *format, ...)
{
    cs_text cell = {0};
    va_list arguments;
    va_start(arguments, format);
    cs_text_vformat(&cell, format, arguments);
    va_end(arguments);
    const char *kept = cs_printable(&sheet->arena, cs_text_string(&cell));
    CS_PUSH(sheet->cells, kept);
    cs_text_clear(&cell);
}

static void write_part(cs_text *text, const cs_sheet *sheet, const size_t *widths, size_t first,
                       size_t end)
{
    for (size_t row = 0; row + sheet->width <= sheet->cells.count; row += sheet->width) {
        for (size_t i = 0; i < end; i = i == 0 ? first : i + 1) {
            const char *cell = sheet->cells.at[row + i];
            bool left = sheet->last_to_left && i + 1 == sheet->width;
            size_t spare = left ? 0 : widths[i] - cs_text_columns(cell);
            cs_text_format(text, "%*s%s", (int)(GAP + spare), "", cell);
        }
        while (text->at[text->count - 1] == ' ')
            text->count--;
        cs_text_add(text, "\n");
    }
}

void cs_sheet_write(cs_text *text, cs_sheet *sheet, size_t columns)
{
    size_t *widths = CS_NEW(size_t, sheet->width);
    for (size_t i = 0; i < sheet->cells.count; i++)
        widths[i % sheet->width] =
            CS_MAX(widths[i % sheet->width], cs_text_columns(sheet->cells.at[i]));
    for (size_t first = 1, end; first < sheet->width; first = end) {
        size_t used = INDENT + widths[0] + GAP + widths[first];
        for (end = first + 1; end < sheet->width && used + GAP + widths[end] <= columns; end++)
            used += GAP + widths[end];
        cs_text_add(text, first > 1 ? "\n" : "");
        write_part(text, sheet, widths, first, end);
    }
    cs_free(widths);
    cs_free(sheet->cells.at);
    cs_arena_clear(&sheet->arena);
}
