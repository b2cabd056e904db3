/* The library calls back from any of its threads, one at a time, while the interpreter waits. */
#include "base/monitor.h"

#include <signal.h>
#include <stdatomic.h>
#include <time.h>
#include <unistd.h>

#include "base/util.h"

static const double DELAY = 1, REFRESH = 0.15;

static atomic_bool interrupted;

static struct {
    bool enabled;
    int columns; /* of the line on show */
    double born, started, due;
} progress;

static void on_interrupt(int number)
{
    (void)number;
    interrupted = true;
}

static double now(void)
{
    struct timespec t;
    clock_gettime(CLOCK_MONOTONIC, &t);
    return (double)t.tv_sec + 1e-9 * (double)t.tv_nsec;
}

static bool on_progress(void *data, const char *task, double done)
{
    (void)data;
    double time = progress.enabled ? now() : 0;
    if (progress.enabled && time >= progress.due && !interrupted) {
        progress.due = time + REFRESH;
        char *line = done > 0 ? format_text("%s: %d%%, %.0f s", task, (int)(100 * done),
                                            time - progress.started)
                              : format_text("%s: %.0f s", task, time - progress.started);
        fflush(stdout);
        progress.columns = fprintf(stderr, "\r%-*s", progress.columns, line) - 1;
        fflush(stderr);
        free(line);
    }
    return !interrupted;
}

void monitor_attach(cs_context *context)
{
    struct sigaction action = {.sa_handler = on_interrupt, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(SIGINT, &action, NULL);
    progress.born = now();
    progress.enabled = isatty(STDERR_FILENO);
    cs_context_set_monitor(context, on_progress, NULL);
}

bool monitor_interrupted(void)
{
    return interrupted;
}

void monitor_forget_interrupt(void)
{
    interrupted = false;
}

double monitor_seconds(void)
{
    return now() - progress.born;
}

void monitor_start(void)
{
    progress.started = progress.enabled ? now() : 0;
    progress.due = progress.started + DELAY;
}

/* The terminal may have echoed ^C after the line. */
void monitor_hide(void)
{
    if (progress.columns > 0) {
        fprintf(stderr, "\r%*s\r", progress.columns + 2, "");
        fflush(stderr);
    }
    progress.columns = 0;
}
