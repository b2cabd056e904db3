/* The helpers that every explanation uses to write paragraphs, tables and numbers at the width
 * of the page. */
#include "present/explain/lesson.h"

enum { MAX_NODES = 300, MAX_SIZE = 100, MAX_COLUMNS = 100, HANGING = 4 };

bool cs_lesson_begin(cs_lesson *l, cs_class *cls, cs_page page)
{
    *l = (cs_lesson){cls, cls->context, &cls->system, cs_page_columns(page),
                     .unicode = page.medium != CS_MEDIUM_ASCII};
    cs_begin(l->context);
    if (page.medium > CS_MEDIUM_ASCII)
        return cs_fail(l->context, CS_INVALID, "an explanation is plain text");
    return l->system->count <= MAX_NODES ||
           cs_fail(l->context, CS_TOO_LARGE,
                   "a class of more than %d parts is too large to explain", MAX_NODES);
}

cs_status cs_lesson_end(char **result, cs_lesson *l)
{
    cs_arena_clear(&l->arena);
    return cs_hand_over(result, &l->text, l->context);
}

bool cs_lesson_takes(cs_lesson *l, cs_size size)
{
    return size <= MAX_SIZE ||
           cs_fail(l->context, CS_TOO_LARGE, "an explanation goes up to size %d", MAX_SIZE);
}

const char *cs_lesson_keep(cs_lesson *l, cs_text *text)
{
    const char *kept = cs_printable(&l->arena, cs_text_string(text));
    cs_text_clear(text);
    return kept;
}

static const char *vformat(cs_lesson *l, const char *format, va_list arguments)
{
    cs_text text = {0};
    cs_text_vformat(&text, format, arguments);
    return cs_lesson_keep(l, &text);
}

const char *cs_lesson_format(cs_lesson *l, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = vformat(l, format, arguments);
    va_end(arguments);
    return text;
}

void cs_say(cs_lesson *l, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    cs_text_add(&l->text, l->text.count > 0 ? "\n" : "");
    cs_text_wrap(&l->text, CS_MIN(l->columns, MAX_COLUMNS), 0, 0, vformat(l, format, arguments));
    va_end(arguments);
}

void cs_say_line(cs_lesson *l, size_t indent, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    cs_text_wrap(&l->text, l->columns, indent, HANGING, vformat(l, format, arguments));
    va_end(arguments);
}

void cs_say_sheet(cs_lesson *l, cs_sheet *sheet)
{
    cs_sheet_write(&l->text, sheet, l->columns);
}

const char *cs_lesson_node(cs_lesson *l, cs_id node)
{
    cs_text text = {0};
    cs_system_write(&text, l->system, node);
    return cs_lesson_keep(l, &text);
}

const char *cs_lesson_integer(cs_lesson *l, const fmpz_t x)
{
    cs_text text = {0};
    cs_text_integer(&text, x);
    return cs_lesson_keep(l, &text);
}

const char *cs_lesson_fraction(cs_lesson *l, const fmpq_t x)
{
    cs_text text = {0};
    cs_text_fraction(&text, x);
    return cs_lesson_keep(l, &text);
}

const char *cs_lesson_real(cs_lesson *l, const arb_t x, size_t digits)
{
    cs_text text = {0};
    cs_text_ball(&text, x, digits);
    return cs_lesson_keep(l, &text);
}
