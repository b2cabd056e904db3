/* Echoing a script for --echo and --step. What is echoed reads back as a script, since the lexer
 * passes over a prompt at the start of a line. */
#include "terminal/lecture.h"

#include <fcntl.h>
#include <unistd.h>

#include "language/print.h"
#include "terminal/screen.h"
#include "terminal/signals.h"

static void write_line(const char *start, size_t length)
{
    for (const char *c = start; c < start + length; c++)
        fputc(((unsigned char)*c < ' ' && *c != '\t') || *c == 0x7f ? '?' : *c, stdout);
}

/* Whole lines only. Those that start with #> hold a result, and #! names the program. */
static void write_comments(const source *text, size_t from, size_t end)
{
    const char *line = text->text + from;
    if (from > 0 && line[-1] != '\n')
        line += strcspn(line, "\n") + 1;
    for (size_t length; line < text->text + end && line < text->text + text->length;
         line += length + 1) {
        length = strcspn(line, "\n");
        if (line + length >= text->text + end || strncmp(line, "#>", 2) == 0 ||
            strncmp(line, "#!", 2) == 0)
            continue;
        fputs(length ? style_code(stdout, STYLE_COMMENT) : "", stdout);
        write_line(line, length);
        printf("%s\n", length ? style_code(stdout, STYLE_PLAIN) : "");
    }
}

/* With its colon, and the comment that ends its line. */
static size_t statement_end(place at)
{
    const char *text = at.source->text;
    size_t end = at.end, next = end + strspn(text + end, " \t");
    end = text[next] == ':' || text[next] == ';' ? next + 1 : end;
    next = end + strspn(text + end, " \t");
    return text[next] == '#' || strncmp(text + next, "//", 2) == 0
               ? next + strcspn(text + next, "\n")
               : end;
}

static void write_statement(place at)
{
    const char *text = at.source->text;
    for (size_t start = at.begin, end = statement_end(at), length; start < end;
         start += length + 1) {
        length = strcspn(text + start, "\n");
        length = start + length > end ? end - start : length;
        printf("%s%s%s%s ", start == at.begin ? "" : "\n", style_code(stdout, STYLE_PROMPT),
               start == at.begin ? ">" : "...", style_code(stdout, STYLE_PLAIN));
        write_line(text + start, length);
    }
}

/* Returns whether a line came. At the end of the keys, the script runs on by itself. After Ctrl-Z
 * and fg, a statement that was on the terminal is shown again. */
static bool await_enter(console *c, int keys, place statement, bool on_terminal)
{
    for (;;) {
        fflush(stdout);
        enter_outcome outcome = terminal_await_enter(keys);
        if (outcome != ENTER_RESUMED)
            return c->steps = outcome == ENTER_PRESSED;
        if (on_terminal && !console_is_json(c))
            write_statement(statement);
    }
}

void lecture_present(console *c, size_t from, place statement)
{
    int keys = !c->steps         ? -1
               : c->reads_script ? open("/dev/tty", O_RDONLY | O_CLOEXEC)
                                 : dup(STDIN_FILENO);
    signals_take_resumed(); /* Only a stop from now on hides the statement. */
    if (console_is_json(c)) {
        char *text =
            copy_text(statement.source->text + statement.begin, statement.end - statement.begin);
        fputs("{\"statement\": ", stdout);
        print_json_string(stdout, text);
        fputs("}", stdout);
        discard(text);
    } else {
        write_comments(statement.source, from, statement.begin);
        write_statement(statement);
    }
    bool shared = keys >= 0 && isatty(keys) && isatty(STDOUT_FILENO); /* Enter then ends the line */
    if (!shared)
        fputc('\n', stdout);
    if (keys >= 0 && !await_enter(c, keys, statement, shared) && shared)
        fputc('\n', stdout);
    if (keys >= 0)
        close(keys);
}

void lecture_end(const console *c, const source *text, size_t from)
{
    if (!console_is_json(c) && from < text->length)
        write_comments(text, from, text->length + 1);
}
