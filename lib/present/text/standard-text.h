/* The lines of the standard form, one by one. */
#ifndef CS_PRESENT_TEXT_STANDARD_TEXT_H
#define CS_PRESENT_TEXT_STANDARD_TEXT_H

#include "count/class.h"

typedef struct {
    const char *name;
    const char *text;          /* with its newline, and no comment; a scheme has two lines */
    const char *comment;       /* the collection that it stands for, or NULL */
    const char *meaning;       /* what it stands for, in terms of the rules */
    const cs_step *collection; /* or NULL */
    const cs_step *body;
    bool first;
} cs_standard_line;

typedef void cs_line_sink(void *data, const cs_standard_line *line);
void cs_standard_lines(const cs_class *cls, bool unicode, cs_line_sink *sink, void *data);

#endif
