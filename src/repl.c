/* Readline is driven a character at a time, so that Ctrl-C needs no jump out of a handler. */
#include "repl.h"

#include <poll.h>
#include <signal.h>
#include <unistd.h>

#include <readline/readline.h>

#include "base/monitor.h"
#include "base/terminal.h"
#include "complete.h"
#include "history.h"
#include "language/run.h"

enum { WAIT_MILLISECONDS = 200 };

/* Readline's callback takes no data. */
static struct {
    bool arrived;
    char *line;
} input;

static void on_line(char *line)
{
    input.arrived = true;
    input.line = line;
    rl_callback_handler_remove();
}

/* The dots of an unfinished statement end where the first prompt did. */
static char *prompt_of(const session *s, bool continues)
{
    const char *word = s->labelling == CS_LABELLED ? "labelled>" : "unlabelled>";
    const char *on = style_code(rl_outstream, STYLE_PROMPT),
               *off = style_code(rl_outstream, STYLE_PLAIN);
    return format_text(*on ? "\001%s\002%*s\001%s\002 " : "%s%*s%s ", on, (int)strlen(word),
                       continues ? "..." : word, off);
}

/* NULL at the end of the input, or if interrupted. The window may have changed meanwhile. */
static char *read_line(const session *s, bool continues)
{
    char *prompt = prompt_of(s, continues);
    input.arrived = false;
    input.line = NULL;
    fflush(stdout);
    rl_reset_screen_size();
    rl_callback_handler_install(prompt, on_line);
    free(prompt);
    while (!input.arrived && !monitor_interrupted())
        if (poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, WAIT_MILLISECONDS) > 0)
            rl_callback_read_char();
    if (!input.arrived) {
        rl_free_line_state();
        rl_callback_sigcleanup();
        rl_echo_signal_char(SIGINT);
        rl_callback_handler_remove();
    }
    return input.line;
}

/* Returns whether to go on. */
static bool run_line(session *s, feed *f, const char *line)
{
    char *text = format_text("%s\n", line ? line : "");
    bool done = feed_run(s, f, text, strlen(text), line ? FEED_PAUSED : FEED_ENDED, false);
    free(text);
    if (s->line_is_open)
        fputc('\n', stdout);
    s->line_is_open = false;
    if (!done && s->unwinding == UNWIND_INTERRUPT)
        fputs("\rinterrupted\n", stderr);
    monitor_forget_interrupt();
    return done || s->unwinding != UNWIND_QUIT;
}

/* A statement of several lines is one entry of the history, made when it is whole or dropped,
 * and before it runs. */
static void remember(char **block, const char *line, bool whole)
{
    char *longer =
        line ? format_text("%s%s%s", *block ? *block : "", *block ? "\n" : "", line) : NULL;
    if (longer)
        free(*block);
    *block = longer ? longer : *block;
    if (!whole || !*block)
        return;
    for (size_t length = strlen(*block); length > 0 && (*block)[length - 1] == '\n';)
        (*block)[--length] = '\0';
    history_add(*block);
    free(*block);
    *block = NULL;
}

void repl_run(session *s)
{
    rl_readline_name = "combspec";
    rl_catch_signals = 0;
    rl_outstream = isatty(STDOUT_FILENO) && !s->json ? stdout : stderr;
    rl_variable_bind("enable-bracketed-paste", "on");
    completion_attach(s);
    history_load();
    rl_initialize();
    s->echoes = s->steps = false;
    fprintf(rl_outstream, "combspec %s. Type help for the commands, quit to leave.\n",
            cs_version());
    feed f = {.name = "<stdin>", .line = 1};
    char *block = NULL;
    for (bool going = true; going;) {
        char *line = read_line(s, f.length > 0);
        remember(&block, line, !line || !feed_would_wait(s, &f, line));
        if (!line)
            fputc('\n', rl_outstream);
        if (!line && monitor_interrupted()) {
            monitor_forget_interrupt();
            feed_discard(&f);
            continue;
        }
        going = (line || f.length > 0) && run_line(s, &f, line);
        free(line);
    }
    remember(&block, NULL, true);
    feed_discard(&f);
}
