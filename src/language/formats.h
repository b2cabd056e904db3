/* The format that a file's name promises. A command writes that format, or refuses the name. */
#ifndef FORMATS_H
#define FORMATS_H

#include "language/command.h"

typedef enum {
    FILE_TEXT, /* the name promises nothing */
    FILE_JSON,
    FILE_CSV,
    FILE_LATEX,
    FILE_GRAPHVIZ,
    FILE_PICTURE, /* only show and plot write it */
    FILE_FOREIGN  /* no command writes it */
} file_format;

/* By the extension, in either case. No path at all is FILE_TEXT. */
file_format format_of_file(const value *path);

/* Whether the command makes that format itself, as one of the choices of its option `format`. */
bool command_has_format(const command *row, file_format format);

/* Such a command checks the extension itself. */
bool command_makes_pictures(const command *row);

/* Before the command runs, this refuses a name that is no string, or a file that the command could
 * never write. Otherwise, if the option `format` was not given, the extension sets it. */
bool call_settle_format(call *c, argument path);

/* Says that the result cannot be written in the format of the file. Returns NULL. */
value *call_refuse_format(call *c, argument path);

#endif
