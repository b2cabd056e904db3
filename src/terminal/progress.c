/* The progress line. It is redrawn a few times a second, and never in a background job. */
#include "terminal/progress.h"

#include <time.h>
#include <unistd.h>

#include "terminal/screen.h"
#include "terminal/signals.h"

static const double DELAY = 1, REFRESH = 0.15;

static struct {
    bool enabled;
    int columns; /* of the line on show */
    double born, started, due;
} progress;

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

void progress_show(const char *task, double done)
{
    double time = progress.enabled ? now() : 0;
    bool due = progress.enabled && time >= progress.due && !signals_interrupted();
    if (due)
        progress.due = time + REFRESH;
    if (due && terminal_in_background(STDERR_FILENO)) {
        progress.columns = 0; /* The line is the shell's now. */
    } else if (due) {
        char *line = done > 0 ? format_text("%s: %d%%, %.0f s", task, (int)(100 * done),
                                            time - progress.started)
                              : format_text("%s: %.0f s", task, time - progress.started);
        fflush(stdout);
        progress.columns = fprintf(stderr, "\r%-*s", progress.columns, line) - 1;
        fflush(stderr);
        discard(line);
    }
}

void progress_init(void)
{
    progress.born = now();
    progress.enabled = isatty(STDERR_FILENO);
}

double progress_seconds(void)
{
    return now() - progress.born;
}

void progress_restart(void)
{
    progress.started = progress.enabled ? now() : 0;
    progress.due = progress.started + DELAY;
}

/* The terminal may have echoed ^C after the line. */
void progress_hide(void)
{
    if (progress.columns > 0) {
        fprintf(stderr, "\r%*s\r", progress.columns + 2, "");
        fflush(stderr);
    }
    progress.columns = 0;
}
