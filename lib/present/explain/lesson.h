/* An explanation in the making. Each watches the code that gives the answer, and says what it did.
 */
#ifndef CS_PRESENT_EXPLAIN_LESSON_H
#define CS_PRESENT_EXPLAIN_LESSON_H

#include "count/class.h"
#include "present/text/columns.h"
#include "support/balls.h"

typedef struct {
    cs_class *cls;
    cs_context *context;
    const cs_system *system;
    size_t columns;
    bool unicode;
    cs_text text;
    cs_arena arena;
} cs_lesson;

/* Begins a public call. Fails if the class is too large to be followed. */
bool cs_lesson_begin(cs_lesson *l, cs_class *cls, cs_page page);
cs_status cs_lesson_end(char **result, cs_lesson *l);

/* Fails unless a size is small enough to be followed. */
bool cs_lesson_takes(cs_lesson *l, cs_size size);

/* A paragraph, after an empty line; and an indented line. Both are wrapped. */
void cs_say(cs_lesson *l, const char *format, ...) CS_PRINTF(2);
void cs_say_line(cs_lesson *l, size_t indent, const char *format, ...) CS_PRINTF(3);
void cs_say_sheet(cs_lesson *l, cs_sheet *sheet);

/* These texts last as long as the lesson. The first empties the text that it is given. */
const char *cs_lesson_keep(cs_lesson *l, cs_text *text);
const char *cs_lesson_format(cs_lesson *l, const char *format, ...) CS_PRINTF(2);
const char *cs_lesson_node(cs_lesson *l, cs_id node);
const char *cs_lesson_integer(cs_lesson *l, const fmpz_t x);
const char *cs_lesson_fraction(cs_lesson *l, const fmpq_t x);
const char *cs_lesson_real(cs_lesson *l, const arb_t x, size_t digits);

static inline const char *cs_sign(const cs_lesson *l, const char *unicode, const char *ascii)
{
    return l->unicode ? unicode : ascii;
}

/* A rule that the user wrote. */
static inline bool cs_is_own_rule(const cs_system *system, cs_id id)
{
    return system->nodes[id].construction == &cs_rule && !cs_node_is_z(system, &system->nodes[id]);
}

#endif
