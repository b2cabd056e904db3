/* combspec: an interpreter for combinatorial specifications.
 *
 * This is free software under the GNU General Public License, version 3 or later. */
#include <errno.h>
#include <locale.h>
#include <pthread.h>
#include <signal.h>
#include <sys/resource.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "base/meter.h"
#include "commands/commands.h"
#include "language/run.h"
#include "terminal/console.h"
#include "terminal/options.h"
#include "terminal/repl.h"
#include "terminal/scripts.h"
#include "terminal/signals.h"

typedef struct {
    console console;
    session session;
    options options;
    size_t stack_bytes;
    int status;
} program;

static bool run_script(session *s, script item, bool keep_going)
{
    if (!item.is_text && same_text(item.argument, "-"))
        return run_standard_input(s, keep_going);
    source *text = item.is_text ? source_decode("-e", item.argument, strlen(item.argument))
                                : script_read(item.argument, cs_context_memory_limit(s->context));
    if (!text && is_interrupted(s))
        return false;
    if (!text) {
        fail(s, (place){0}, "cannot read %s: %s", item.argument, strerror(errno));
        diagnostics_flush(s);
        return keep_going;
    }
    bool going = run_source(s, text, keep_going);
    source_release(text);
    return going;
}

static int run_all(session *s, const options *o)
{
    bool prompt = o->interactive || (o->count == 0 && isatty(STDIN_FILENO)), going = true;
    for (size_t i = 0; going && i < o->count; i++)
        going = run_script(s, o->scripts[i], o->keep_going);
    if (o->count == 0 && !prompt)
        going = run_standard_input(s, o->keep_going);
    bool interrupted = signals_interrupted();
    if (interrupted) {
        fflush(stdout);
        fputs("combspec: interrupted\n", stderr);
    }
    if (prompt && (going || s->unwinding != UNWIND_QUIT)) {
        signals_forget_interrupt();
        repl_run(s);
        return EXIT_SUCCESS;
    }
    return interrupted ? EXIT_INTERRUPTED : s->failed ? EXIT_FAILURE : EXIT_SUCCESS;
}

static void *interpret(void *data)
{
    program *p = data;
    session_enter(&p->session, __builtin_frame_address(0), p->stack_bytes);
    p->status = run_all(&p->session, &p->options);
    session_clear(&p->session);
    return NULL;
}

/* ulimit counts addresses, whether or not they are used. Under it the stacks, the code and the
 * allocator's reserve for each thread come out of the same allowance as the data, so all of them
 * shrink with it. Returns the size of the interpreter's stack. */
static size_t fit_address_space(cs_context *context)
{
    enum { CODE_BYTES = 64 << 20, WORKER_BYTES = 8 << 20, LEAST_BYTES = 16 << 20 };
    struct rlimit space, data;
    if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return STACK_BYTES;
    size_t allowed = space.rlim_cur < data.rlim_cur ? space.rlim_cur : data.rlim_cur;
    if (allowed == RLIM_INFINITY)
        return STACK_BYTES;
    size_t stack =
        allowed / 4 < STACK_BYTES ? allowed / 4 / LEAST_BYTES * LEAST_BYTES : STACK_BYTES;
    stack = stack > LEAST_BYTES ? stack : LEAST_BYTES;
    size_t threads = (size_t)cs_context_threads(context), most = allowed / 16 / WORKER_BYTES + 1;
    if (threads > most)
        cs_context_set_threads(context, (int)(threads = most));
    size_t taken = stack + CODE_BYTES + threads * WORKER_BYTES;
    size_t left = allowed > taken + LEAST_BYTES ? (allowed - taken) / 4 * 3 : LEAST_BYTES / 2;
    if (left < cs_context_memory_limit(context))
        cs_context_set_memory_limit(context, left);
#ifdef M_ARENA_MAX
    mallopt(M_ARENA_MAX, (int)(allowed >> 30 < threads ? allowed >> 30 : threads) + 1);
#endif
    return stack;
}

/* Deep nesting needs more stack than a process starts with. */
static int interpret_on_large_stack(program *p)
{
    pthread_attr_t attributes;
    pthread_t thread;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, p->stack_bytes);
    int error = pthread_create(&thread, &attributes, interpret, p);
    pthread_attr_destroy(&attributes);
    if (error != 0) {
        fprintf(stderr, "combspec: error: cannot start: %s\n", strerror(error));
        session_clear(&p->session);
        return EXIT_FAILURE;
    }
    sigset_t all;
    sigfillset(&all);
    pthread_sigmask(SIG_BLOCK, &all, NULL);
    pthread_join(thread, NULL);
    pthread_sigmask(SIG_UNBLOCK, &all, NULL);
    return p->status;
}

int main(int argc, char **argv)
{
    meter_start();
    setlocale(LC_CTYPE, "");
    signals_catch();
    setvbuf(stderr, NULL, _IOLBF, 0);
    command_tables_set(commands, functions);
    program p;
    console_init(&p.console);
    session_init(&p.session, &p.console.host);
    p.stack_bytes = fit_address_space(p.session.context);
    int status = options_read(&p.options, &p.session, argc, argv);
    if (status == OPTIONS_RUN)
        status = interpret_on_large_stack(&p);
    else
        session_clear(&p.session);
    discard(p.options.scripts);
    bool written = !ferror(stdout) && fflush(stdout) == 0;
    /* A shell stops its loop or its script only if the command died by the signal. */
    if (status == EXIT_INTERRUPTED)
        signals_die_by(SIGINT);
    if (written)
        return status;
    if (status == EXIT_SUCCESS)
        fprintf(stderr, "combspec: error: cannot write the results: %s\n", strerror(errno));
    return status == EXIT_SUCCESS ? EXIT_FAILURE : status;
}
