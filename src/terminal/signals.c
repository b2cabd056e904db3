/* A handler may run on any thread, so the handlers share only atomic variables with the rest of the
 * program, and call only functions that POSIX lists as safe in a handler. */
#include "terminal/signals.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <unistd.h>

#include "base/util.h"

static const int ENDINGS[] = {SIGHUP,  SIGQUIT, SIGTERM, SIGPIPE,  SIGALRM,
                              SIGUSR1, SIGUSR2, SIGXCPU, SIGVTALRM};

/* The program cannot go on after one of these, so they are never held back. */
static const int FAULTS[] = {SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV};

static atomic_bool interrupted, resumed, resized, holding;
static atomic_int waiting_end, waiting_stop; /* a signal's number, or 0 */

static atomic_bool has_draft;
static char draft[PATH_MAX];

static atomic_int open_pipe = -1;
static pthread_t pipe_writer;

static void set_handler(int number, void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    sigemptyset(&action.sa_mask);
    sigaction(number, &action, NULL);
}

/* Within the signal's own handler it is blocked, and so it has to be let through. */
static void take_default_action(int number)
{
    sigset_t only;
    struct sigaction ours, plain = {.sa_handler = SIG_DFL};
    sigemptyset(&plain.sa_mask);
    sigemptyset(&only);
    sigaddset(&only, number);
    sigaction(number, &plain, &ours);
    pthread_sigmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
    sigaction(number, &ours, NULL);
}

static void remove_draft(void)
{
    if (has_draft)
        unlink(draft);
}

void signals_die_by(int number)
{
    remove_draft();
    take_default_action(number);
    _exit(128 + number); /* The first process of a container survives its own signals. */
}

static void obey_waiting(void)
{
    int end = atomic_exchange(&waiting_end, 0), stop = atomic_exchange(&waiting_stop, 0);
    if (end)
        signals_die_by(end);
    if (stop)
        take_default_action(stop);
}

static void on_end_or_stop(int number)
{
    int error = errno;
    atomic_store(number == SIGTSTP ? &waiting_stop : &waiting_end, number);
    if (!holding)
        obey_waiting();
    errno = error;
}

/* A write that waits for a pipe is restarted once its thread has had the signal, and then fails. */
static void on_interrupt(int number)
{
    int error = errno, descriptor = open_pipe;
    if (descriptor >= 0 && !pthread_equal(pthread_self(), pipe_writer))
        pthread_kill(pipe_writer, number);
    else
        interrupted = true;
    if (descriptor >= 0 && interrupted)
        fcntl(descriptor, F_SETFL, O_APPEND | O_NONBLOCK);
    errno = error;
}

static void on_terminal_change(int number)
{
    atomic_store(number == SIGCONT ? &resumed : &resized, true);
}

/* This also leaves alone the handlers of a sanitizer or a profiler. */
static void catch_if_default(int number, void (*handler)(int))
{
    struct sigaction old;
    if (sigaction(number, NULL, &old) == 0 && old.sa_handler == SIG_DFL)
        set_handler(number, handler);
}

void signals_catch(void)
{
    static bool registered;
    registered = registered || atexit(remove_draft) == 0;
    set_handler(SIGPIPE, SIG_DFL); /* A closed pipe always ends the program quietly. */
    set_handler(SIGXFSZ, SIG_IGN); /* A file over the limit on sizes is an ordinary error. */
    catch_if_default(SIGINT, on_interrupt);
    catch_if_default(SIGTSTP, on_end_or_stop);
    for (size_t i = 0; i < LENGTH(ENDINGS); i++)
        catch_if_default(ENDINGS[i], on_end_or_stop);
    for (size_t i = 0; i < LENGTH(FAULTS); i++)
        catch_if_default(FAULTS[i], signals_die_by);
    set_handler(SIGCONT, on_terminal_change);
    set_handler(SIGWINCH, on_terminal_change);
}

bool signals_interrupted(void)
{
    return interrupted;
}

void signals_forget_interrupt(void)
{
    interrupted = false;
}

bool signals_take_resumed(void)
{
    return atomic_exchange(&resumed, false);
}

bool signals_take_resized(void)
{
    return atomic_exchange(&resized, false);
}

void signals_hold(void)
{
    holding = true;
}

void signals_release(void)
{
    holding = false;
    obey_waiting();
}

int signals_waiting(void)
{
    int end = waiting_end;
    return end ? end : waiting_stop;
}

void signals_set_draft(const char *path)
{
    has_draft = false;
    if (path)
        has_draft = (size_t)snprintf(draft, sizeof draft, "%s", path) < sizeof draft;
}

void signals_set_pipe(int descriptor)
{
    static struct sigaction usual;
    if (descriptor >= 0) {
        pipe_writer = pthread_self();
        sigaction(SIGPIPE, NULL, &usual);
        set_handler(SIGPIPE, SIG_IGN);
    } else if (open_pipe >= 0) {
        sigaction(SIGPIPE, &usual, NULL);
    }
    open_pipe = descriptor;
}
