/* Readline is driven a character at a time, so that Ctrl-C needs no jump out of a handler.
 *
 * Driven so, it does not see the signals that come while the program waits for a key. They are held
 * back instead, and the waiting loop does what Readline's manual asks of an application that
 * handles them itself: it restores the terminal, lets the signal act, and prepares the terminal
 * again. */
#include "terminal/editor.h"

#include <signal.h>
#include <unistd.h>

#include <readline/readline.h>

#include "terminal/screen.h"
#include "terminal/signals.h"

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

/* Readline must not take the shell's terminal modes for the usual ones, as it would in the
 * background. The window may have changed while another program had it. */
static void claim_terminal(void)
{
    terminal_await_foreground(STDIN_FILENO);
    signals_hold();
    signals_take_resized();
    rl_reset_screen_size();
}

/* Lets a waiting signal end or suspend the program. If the program goes on, the line is shown again
 * as it was. A terminal that the shell has already taken back is left alone until then. */
static void yield_terminal(void)
{
    bool taken = terminal_in_background(STDIN_FILENO);
    int number = signals_waiting();
    if (!taken) {
        rl_echo_signal_char(number);
        rl_cleanup_after_signal();
        if (number != 0 && number != SIGTSTP)
            rl_crlf();
        fflush(rl_outstream);
    }
    signals_release();
    claim_terminal();
    if (taken)
        rl_cleanup_after_signal();
    rl_reset_after_signal();
    fputc('\r', rl_outstream);
    rl_forced_update_display();
}

/* Waits a moment for a key. SIGSTOP cannot be caught, so it shows only when the program resumes. */
static bool key_arrives(void)
{
    bool ready = input_arrives(STDIN_FILENO);
    if (signals_waiting() || signals_take_resumed()) {
        yield_terminal();
        return false;
    }
    if (signals_take_resized() && isatty(STDIN_FILENO))
        rl_resize_terminal();
    return ready;
}

/* Readline also waits for keys by itself, as in the middle of a paste. */
static int next_key(FILE *keys)
{
    while (!key_arrives())
        continue;
    return rl_getc(keys);
}

void editor_start(FILE *screen)
{
    rl_readline_name = "combspec";
    rl_catch_signals = rl_catch_sigwinch = 0;
    rl_getc_function = next_key;
    rl_outstream = screen;
    rl_variable_bind("enable-bracketed-paste", "on");
    terminal_await_foreground(STDIN_FILENO);
    rl_initialize();
}

char *editor_read(const char *prompt)
{
    input.arrived = false;
    input.line = NULL;
    claim_terminal();
    rl_callback_handler_install(prompt, on_line);
    while (!input.arrived && !signals_interrupted())
        if (key_arrives() && !signals_interrupted())
            rl_callback_read_char();
    if (!input.arrived) {
        rl_free_line_state();
        rl_callback_sigcleanup();
        rl_echo_signal_char(SIGINT);
        rl_callback_handler_remove();
    }
    signals_release();
    return input.line;
}
