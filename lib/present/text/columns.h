/* Text for a terminal: its width, paragraphs and tables. */
#ifndef CS_PRESENT_TEXT_COLUMNS_H
#define CS_PRESENT_TEXT_COLUMNS_H

#include "support/context.h"

/* The page's width, within reason. */
size_t cs_page_columns(cs_page page);

/* The bytes of the character at the start of a text, and its columns: 0, 1 or 2. */
size_t cs_character(size_t *columns, const char *text);
size_t cs_text_columns(const char *text);

/* A copy with a question mark for each control character, and for what is not UTF-8. */
const char *cs_printable(cs_arena *arena, const char *text);

/* Adds lines that break at spaces. Those after the first are indented by `hanging` more. */
void cs_text_wrap(cs_text *text, size_t columns, size_t indent, size_t hanging, const char *words);

/* A table, filled row by row. All zero but for its width is the empty one. */
typedef struct {
    size_t width;
    bool last_to_left; /* the other columns after the first go to the right */
    CS_ARRAY(const char *) cells;
    cs_arena arena;
} cs_sheet;

void cs_sheet_add(cs_sheet *sheet, const char *format, ...) CS_PRINTF(2);

/* Writes the table and clears it. One that is too wide is cut in parts, each with the first column.
 */
void cs_sheet_write(cs_text *text, cs_sheet *sheet, size_t columns);

#endif
