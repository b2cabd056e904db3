/* What a command or a built-in function is: one row of a table, from which the parser, dispatch,
 * argument errors, `help` and completion all read. */
#ifndef COMMAND_H
#define COMMAND_H

#include "language/classes.h"
#include "language/eval.h"

typedef enum {
    OPTION_SIZE,
    OPTION_METHOD,
    OPTION_MODULO,
    OPTION_NUMBER,
    OPTION_DIGITS,
    OPTION_TERMS,
    OPTION_FORMAT,
    OPTION_OUTPUT,
    OPTION_X,
    OPTION_EXACT,
    OPTION_AS,
    OPTION_TITLE,
    OPTION_FIRST,
    OPTION_OFFSET,
    OPTION_COUNT
} option;

#define TAKES(option) (1U << (option))
#define TAKES_LABELLING TAKES(OPTION_COUNT)
#define TAKES_CLASS                                                                                \
    (TAKES_LABELLING | TAKES(OPTION_OUTPUT))     /* what every command on a class takes */
#define TAKES_CONDITIONS TAKES(OPTION_COUNT + 1) /* R = k, where R is no option */

typedef struct {
    value *value; /* NULL if it was not given */
    place at;
} argument;

typedef struct command command;

/* What may follow a command's name in place of an expression. */
typedef enum { NESTS_NOTHING, NESTS_COMMAND, NESTS_STATEMENT } nesting;

/* The arguments of one call. A size, or else a point x, is the second argument, however it was
 * written. */
typedef struct {
    const command *command;
    frame *frame;
    session *session;
    const node *node;
    argument *arguments;
    size_t count;
    argument options[OPTION_COUNT];
    argument *conditions; /* the relations */
    size_t condition_count;
    bool has_labelling;
    cs_labelling labelling;
    bool written;       /* its file */
    known_class *known; /* once call_class has found it */
} call;

struct command {
    const char *name;
    value *(*run)(call *c);
    size_t least, most; /* arguments */
    unsigned options;
    bool is_function;   /* has no command form */
    bool holds;         /* evaluates its arguments itself, from the call's node */
    bool takes_words;   /* a keyword may follow it */
    const char *second; /* what follows the class, with its article, if that is not a size */
    nesting nests;
    const command *topics;      /* rows such as "plot count", until one without a name */
    const char *const *choices; /* the words for its option format or as, if it writes no formula */
    const char *usage, *summary, *help, *example;
};

extern const char *const option_names[OPTION_COUNT];

/* The program gives the language its tables, once. Each ends in a row without a name. */
void command_tables_set(const command *commands, const command *functions);

/* The commands, then the functions, then NULL. */
const command *command_at(size_t index);
const command *command_find(const char *name, size_t length);
const command *command_topic(const command *row, const char *word);
void command_suggest(suggestion *s);
value *command_call(frame *f, const command *row, const node *n);

/* The same, with arguments that are values already. */
value *command_apply(frame *f, const command *row, const values *arguments, place at);

value *call_note_usage(const call *c);
bool call_add_condition(call *c, const value *left, const value *right, place at);

/* Reports that a word is no option of the command. */
value *call_fail_option(const call *c, const char *word, place at);

/* Takes over the result. With the option `output`, it goes to that file, and nothing is left.
 * That is done for every command, unless it has written its file itself. */
value *call_deliver(call *c, value *result);

/* Takes over a text of the library, or reports its error. With no file, the result is its lines. */
value *call_deliver_text(call *c, char *text, cs_status status);
value *lines_of_text(const char *text);

/* Makes the last argument the option `output`. */
bool call_take_path(call *c);

/* Fails if the option was given, since it means nothing in this form of the command. */
bool call_lacks(call *c, option o, const char *form);

/* The path has been through call_settle_format. The file is replaced only if `write` returns true;
 * if not, that has reported why. */
typedef bool file_writer(call *c, FILE *out, const void *data);
value *call_write_file(call *c, argument path, file_writer *write, const void *data);
bool call_check_path(call *c, argument path); /* if it is given */
value *call_fail_file(call *c, argument path);

#endif
