/* The prompt's loop: it gathers lines into statements, remembers them and runs them. */
#include "terminal/repl.h"

#include <unistd.h>

#include "language/run.h"
#include "terminal/complete.h"
#include "terminal/console.h"
#include "terminal/editor.h"
#include "terminal/history.h"
#include "terminal/screen.h"
#include "terminal/signals.h"

/* The dots of an unfinished statement end where the first prompt did. */
static char *read_line(const session *s, FILE *screen, bool continues)
{
    const char *word = s->labelling == CS_LABELLED ? "labelled>" : "unlabelled>";
    const char *on = style_code(screen, STYLE_PROMPT), *off = style_code(screen, STYLE_PLAIN);
    char *prompt = format_text(*on ? "\001%s\002%*s\001%s\002 " : "%s%*s%s ", on, (int)strlen(word),
                               continues ? "..." : word, off);
    fflush(stdout);
    char *line = editor_read(prompt);
    discard(prompt);
    return line;
}

/* Returns whether to go on. */
static bool run_line(session *s, feed *f, const char *line)
{
    char *text = format_text("%s\n", line ? line : "");
    bool done = feed_run(s, f, text, strlen(text), line ? FEED_PAUSED : FEED_ENDED, false);
    discard(text);
    if (s->line_is_open)
        fputc('\n', stdout);
    s->line_is_open = false;
    if (!done && s->unwinding == UNWIND_INTERRUPT)
        fputs("\rinterrupted\n", stderr);
    signals_forget_interrupt();
    return done || s->unwinding != UNWIND_QUIT;
}

/* A statement of several lines is one entry of the history, made when it is whole or dropped,
 * and before it runs. */
static void remember(char **block, const char *line, bool whole)
{
    char *longer =
        line ? format_text("%s%s%s", *block ? *block : "", *block ? "\n" : "", line) : NULL;
    if (longer)
        discard(*block);
    *block = longer ? longer : *block;
    if (!whole || !*block)
        return;
    for (size_t length = strlen(*block); length > 0 && (*block)[length - 1] == '\n';)
        (*block)[--length] = '\0';
    history_add(*block);
    discard(*block);
    *block = NULL;
}

void repl_run(session *s)
{
    FILE *screen = isatty(STDOUT_FILENO) && !session_shows(s, MEDIA_JSON) ? stdout : stderr;
    completion_attach(s);
    history_load();
    editor_start(screen);
    console_of(s->host)->echoes = console_of(s->host)->steps = false;
    fprintf(screen, "combspec %s. Type help for the commands, quit to leave.\n", cs_version());
    feed f = {.name = "<stdin>", .line = 1};
    char *block = NULL;
    for (bool going = true; going;) {
        char *line = read_line(s, screen, f.length > 0);
        remember(&block, line, !line || !feed_would_wait(s, &f, line));
        if (!line)
            fputc('\n', screen);
        if (!line && signals_interrupted()) {
            signals_forget_interrupt();
            feed_discard(&f);
            continue;
        }
        going = (line || f.length > 0) && run_line(s, &f, line);
        free(line);
    }
    remember(&block, NULL, true);
    feed_discard(&f);
}
