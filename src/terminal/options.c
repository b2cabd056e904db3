/* Options, by getopt_long, with files and -e texts kept in their order. */
#include "terminal/options.h"

#include <errno.h>
#include <getopt.h>

#include "terminal/console.h"

enum { MAX_THREADS = 1024 };
enum { SEED = 256, THREADS, SIMD, MAX_MEMORY, JSON, KEEP_GOING, ECHO, STEP, SHOW_VERSION };

static const char USAGE[] =
    "Usage: combspec [options] [file ...]\n"
    "Count and draw the objects of combinatorial specifications.\n"
    "\n"
    "Runs the files and -e texts in order, or else the standard input. On a terminal,\n"
    "with neither, it opens a prompt.\n"
    "\n"
    "  -e TEXT            run TEXT\n"
    "  -i                 open the prompt afterwards\n"
    "  --seed N           start the random numbers from N\n"
    "  --threads N        use N threads (default: one for each processor)\n"
    "  --simd NAME        use avx512, avx2 or portable (default: the best)\n"
    "  --max-memory SIZE  refuse work that needs more, such as 500M or 4G\n"
    "  --json             print each result as one line of JSON\n"
    "  --keep-going       go on after an error\n"
    "  --echo             print each statement before its result\n"
    "  --step             the same, and wait for Enter before running it\n"
    "  -h, --help         print this help\n"
    "  --version          print the version\n"
    "\n"
    "Example: combspec -e 'T = Z * Set(T); count T 1..8'\n"
    "Exit status: 0, 1 after an error, 2 for wrong usage, 130 if interrupted.\n";

static int wrong_usage(const char *problem, const char *argument)
{
    fprintf(stderr, "combspec: %s%s\nTry 'combspec --help'.\n", problem, argument);
    return EXIT_USAGE;
}

/* Returns what follows the digits, or NULL if there are none or too many. */
static const char *read_number(uint64_t *result, const char *text)
{
    char *end = NULL;
    errno = 0;
    *result = strtoull(text, &end, 10);
    return *text >= '0' && *text <= '9' && errno == 0 ? end : NULL;
}

static int set_memory(session *s, const char *text)
{
    static const char units[] = "KMGT";
    uint64_t bytes = 0;
    const char *rest = read_number(&bytes, text);
    const char *unit = rest && *rest ? strchr(units, *rest & ~0x20) : NULL;
    for (const char *u = units; unit && *unit && u <= unit; u++)
        bytes = bytes > UINT64_MAX / 1000 ? UINT64_MAX : 1000 * bytes;
    if (!rest || bytes == 0 || (*rest && (!unit || !*unit || rest[1 + (rest[1] == 'B')])))
        return wrong_usage("--max-memory takes a size such as 500M or 4G, not ", text);
    cs_context_set_memory_limit(s->context, bytes);
    return OPTIONS_RUN;
}

static int set_number(session *s, int option, const char *text)
{
    uint64_t number = 0;
    const char *rest = read_number(&number, text);
    bool whole = rest && !*rest;
    if (option == SEED && !whole)
        return wrong_usage("--seed takes an integer from 0 to 2^64 - 1, not ", text);
    if (option == THREADS && (!whole || number < 1 || number > MAX_THREADS))
        return wrong_usage("--threads takes an integer from 1 to 1024, not ", text);
    if (option == SEED)
        cs_context_set_seed(s->context, number);
    else
        cs_context_set_threads(s->context, (int)number);
    return OPTIONS_RUN;
}

static int apply(options *o, session *s, int option, const char *word)
{
    switch (option) {
    case 1:
    case 'e':
        o->scripts[o->count++] = (script){option == 'e', optarg};
        return OPTIONS_RUN;
    case 'i':
    case KEEP_GOING:
        *(option == 'i' ? &o->interactive : &o->keep_going) = true;
        return OPTIONS_RUN;
    case JSON:
        s->host->media = SHOWS(MEDIA_JSON);
        return OPTIONS_RUN;
    case ECHO:
    case STEP:
        console_of(s->host)->echoes = true;
        console_of(s->host)->steps |= option == STEP;
        return OPTIONS_RUN;
    case SEED:
    case THREADS:
        return set_number(s, option, optarg);
    case MAX_MEMORY:
        return set_memory(s, optarg);
    case SIMD:
        if (cs_context_set_simd(s->context, optarg) == CS_OK)
            return OPTIONS_RUN;
        return wrong_usage("--simd: ", cs_error_line(s->context, 0));
    case 'h':
        fputs(USAGE, stdout);
        return EXIT_SUCCESS;
    case SHOW_VERSION:
        printf("combspec %s\n"
               "Counting with %s code, on up to %d thread%s.\n"
               "Free software under the GNU GPL, version 3 or later. There is no warranty.\n",
               cs_version(), cs_context_simd(s->context), cs_context_threads(s->context),
               cs_context_threads(s->context) == 1 ? "" : "s");
        return EXIT_SUCCESS;
    default:
        return wrong_usage(option == ':' ? "a value must follow " : "unknown option ", word);
    }
}

int options_read(options *o, session *s, int argc, char **argv)
{
    static const struct option names[] = {{"seed", required_argument, NULL, SEED},
                                          {"threads", required_argument, NULL, THREADS},
                                          {"simd", required_argument, NULL, SIMD},
                                          {"max-memory", required_argument, NULL, MAX_MEMORY},
                                          {"json", no_argument, NULL, JSON},
                                          {"keep-going", no_argument, NULL, KEEP_GOING},
                                          {"echo", no_argument, NULL, ECHO},
                                          {"step", no_argument, NULL, STEP},
                                          {"help", no_argument, NULL, 'h'},
                                          {"version", no_argument, NULL, SHOW_VERSION},
                                          {0}};
    *o = (options){.scripts = allocate((size_t)argc, sizeof *o->scripts)};
    int status = OPTIONS_RUN;
    while (status == OPTIONS_RUN) {
        const char *word = optind < argc ? argv[optind] : "";
        int option = getopt_long(argc, argv, "-:e:ih", names, NULL);
        if (option == -1)
            break;
        status = apply(o, s, option, word);
    }
    for (; status == OPTIONS_RUN && optind < argc; optind++)
        o->scripts[o->count++] = (script){false, argv[optind]};
    return status;
}
