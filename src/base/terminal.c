/* Colour follows no-color.org: NO_COLOR turns it off unless it is empty. */
#include "base/terminal.h"

#include <sys/ioctl.h>
#include <unistd.h>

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
