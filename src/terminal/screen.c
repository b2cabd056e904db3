/* Asking the terminal for its width and its state, and waiting for a key. Colour follows no-
 * color.org: NO_COLOR turns it off unless it is empty. */
#include "terminal/screen.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "terminal/signals.h"

/* A signal that another thread receives does not end a wait, so no wait is longer than this. */
enum { WAIT_MILLISECONDS = 100 };

const char *style_code(FILE *stream, style s)
{
    static const char *const codes[] = {"\033[0m",    "\033[1;31m", "\033[1;35m",
                                        "\033[1;36m", "\033[1;34m", "\033[32m"};
    const char *refusal = getenv("NO_COLOR"), *kind = getenv("TERM");
    bool wanted = (!refusal || !*refusal) && kind && *kind && !same_text(kind, "dumb");
    return wanted && isatty(fileno(stream)) ? codes[s] : "";
}

size_t terminal_columns(void)
{
    struct winsize size;
    return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 ? size.ws_col : 0;
}

bool terminal_in_background(int descriptor)
{
    pid_t foreground = tcgetpgrp(descriptor);
    return foreground > 0 && foreground != getpgrp();
}

void terminal_await_foreground(int descriptor)
{
    /* POSIX has tcdrain stop a background job until it is in the foreground. */
    if (terminal_in_background(descriptor))
        tcdrain(descriptor);
    signals_take_resumed();
}

bool input_arrives(int descriptor)
{
    return poll(&(struct pollfd){descriptor, POLLIN, 0}, 1, WAIT_MILLISECONDS) > 0;
}

enter_outcome terminal_await_enter(int keys)
{
    for (char key = 0; key != '\n';) {
        bool ready = input_arrives(keys);
        if (signals_interrupted())
            return ENTER_NEVER;
        if (signals_take_resumed()) {
            terminal_await_foreground(keys);
            return ENTER_RESUMED;
        }
        if (ready && read(keys, &key, 1) != 1)
            return ENTER_NEVER;
    }
    return ENTER_PRESSED;
}
