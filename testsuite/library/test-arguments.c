/* Every kind of value, as every argument and option of every command, function and construction.
 *
 * The statements come from the tables, so a new row is covered without a change here. For each row,
 * the test first searches the ordinary values for calls that succeed. Then it replaces one argument
 * or option of such a call by each value in turn, and at last several at random. A statement may
 * give a result or an error, or be interrupted. It may not crash, ignore the interruption, fail a
 * self-check, harm the session, or leave memory on the meter. Each row runs in a process of its
 * own. */
#include <sys/mman.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include "base/meter.h"
#include "commands/commands.h"
#include "memory-host.h"
#include "support/context.h"

#undef LENGTH
#include "check.h"

enum { MEMORY = 32000000, MOST_ARGUMENTS = 4, MOST_CALLS = 3, SEARCHES = 8000, MIXTURES = 40 };
enum { MOST_BYTES_LEFT = 300000 }; /* FLINT keeps a few pages of numbers. */
enum { PATIENCE_MICROSECONDS = 20000, SEARCH_MICROSECONDS = 900000, HANG_SECONDS = 60 };

static const char PRELUDE[] = "unlabelled; leaf = Z; T = leaf + Z * Seq(T, card >= 1)\n"
                              "P = Z * Set(P); W = 1 + leaf * W; Nothing = Z * Nothing\n"
                              "let f = n -> n; let huge = 10^400; let object = unrank(T, 4, 1)\n"
                              "let it = iterstructs(Subset(3)); let report = asympt(W)\n"
                              "let marked = gf(T, 4, leaf); let rules_ = {B = Z + B * B}\n"
                              "let tabled = gfseries(rules_, unlabelled, x); save \"saved.cs\"\n";

/* The first ones are ordinary, and enough to make a valid call of every row. */
enum { ORDINARY = 21 };
static const char *const VALUES[] = {
    "T", "4", "leaf", "object", "2..5", "1/10", "[1, 2]", "x", "1 + x", "\"saved.cs\"", "f", "W",
    "true", "i = 1..3", "x = 2", "it", "rules_", "list", "labelled", "\"%a\"",
    "Set(Cyc(Z, card <= 2))",
    /* Numbers. */
    "0", "1", "-1", "1000", "2^31", "2^32", "2^62", "2^63 - 1", "2^64 - 1", "2^64", "-2^63", "huge",
    "-huge", "1/huge", "huge/3", "-1/2", "evalf(2)", "evalf(1/10)", "evalf(-3)", "evalf(0)",
    "evalf(2) - evalf(2)", "evalf(1/3) * 3 - 1", "evalf(1/7, 1)", "evalf(1/7, 3000)",
    "evalf(2)^(10^12)", "evalf(2)^(-10^12)", "-evalf(2)^(10^18)", "evalf(2)^(2^62 - 2)",
    "evalf(2)^(2 - 2^62)", "infinity", "-infinity", "Pi",
    /* Texts and names. */
    "false", "\"\"", "\"a\\\"<&%n\\n\"", "\"Prod(Z,\"", "Z", "Epsilon", "Nothing", "P", "``",
    "`a b`", "A[huge]", "count", "card",
    /* Terms. */
    "g(x)", "g()", "Set()", "Atom(huge)", "Z^(2^62)", "x^huge", "1/x", "x^(1/2)", "evalf(2) * Z",
    "Z^evalf(2)", "Z - Z", "Seq(1)", "total(T)", "total(3)", "Prod(Z, Z)", "Permutation(huge)",
    "Partition(0)", "Subset([])", "Composition(2^40)", "O(x^huge)",
    /* Relations and ranges. */
    "leaf = huge", "leaf = evalf(2)^(-10^12)", "leaf = -1", "leaf = 1/2", "x < y", "card >= huge",
    "1 < x and x < 2", "5..2", "0..huge", "-3..3", "0..infinity", "2^63 - 2..2^63", "x..y",
    "evalf(1)..evalf(3)", "i = 1..huge", "x = evalf(2)^(10^12)",
    /* Containers, and the rest. */
    "NULL", "(1, 2)", "[]", "{}", "[[]]", "{1, x}", "[huge, 1/huge]", "[[1, 2], [huge, -huge]]",
    "[evalf(2)^(10^12), evalf(2)^(-10^12)]", "[B, rules_]", "[B, {B = 1}, 3]", "[x = 1, 2]",
    "series(1/(1 - x), x, 3)", "series(1/x, x, 0)", "expand((1 + x)^2)", "marked", "report",
    "tabled", "() -> 1/0"};

/* Each # stands for a value. */
static const char *const FORMS[] = {"# + #",
                                    "# - #",
                                    "# * #",
                                    "# / #",
                                    "#^#",
                                    "# mod #",
                                    "-#",
                                    "#!",
                                    "#[#]",
                                    "#(#)",
                                    "#..#",
                                    "#$#",
                                    "#||#",
                                    "if # = # then 1 end",
                                    "if # < # then 1 end",
                                    "if # in # then 1 end",
                                    "not #",
                                    "# union #",
                                    "for k from # by # to # do break end",
                                    "for k in # do break end",
                                    "R = #; count R 0..3; forget R",
                                    "let Order = #; series(exp(x), x)",
                                    "let kept = #; save \"kept.cs\"; load \"kept.cs\"",
                                    "series(exp(#) + sqrt(#), x, 3)",
                                    "log(#), sqrt(#)",
                                    "count(Permutation(#), size = #)",
                                    "draw(Combination(#), size = #)",
                                    "draw(Partition(#), size = #)",
                                    "allstructs(Composition(#), size = #)"};

static const unsigned MEDIA[] = {SHOWS(MEDIA_TEXT), SHOWS(MEDIA_JSON),
                                 SHOWS(MEDIA_TEXT) | SHOWS(MEDIA_LATEX) | SHOWS(MEDIA_SVG)};

/* A statement with holes, and the values that fill them. */
typedef struct {
    char *form;
    size_t holes, values[MOST_ARGUMENTS];
} statement;

/* The parent reads it when a child has ended. */
static struct {
    char text[400];
    size_t statements, successes;
} * shared;

static memory_host guest;
static cs_random randomness;

static void on_timer(int number)
{
    (void)number;
    guest.interrupted = true;
}

static bool run_text(const char *text, long microseconds)
{
    alarm(HANG_SECONDS);
    guest.interrupted = false;
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){.it_value = {0, microseconds}}, NULL);
    char *log = memory_host_run(&guest, text, strlen(text));
    setitimer(ITIMER_VIRTUAL, &(struct itimerval){0}, NULL);
    bool succeeded = !guest.session.failed && !strstr(log, "<interrupted>");
    discard(log);
    if (guest.session.context->status == CS_INTERNAL)
        abort();
    return succeeded;
}

static size_t live_entries(const table *t)
{
    size_t count = 0;
    for (size_t i = 0; i < t->count; i++)
        count += t->entries[i].value != NULL;
    return count;
}

static size_t definitions(void)
{
    return live_entries(&guest.session.rules) + live_entries(&guest.session.globals) +
           guest.session.labelling;
}

static bool run_statement(const statement *s, long microseconds)
{
    buffer b;
    FILE *out = buffer_open(&b);
    size_t hole = 0, before = definitions();
    for (const char *c = s->form; *c; c++)
        *c == '#' ? fprintf(out, "(%s)", VALUES[s->values[hole++]]) : fputc(*c, out);
    char *text = buffer_close(&b);
    snprintf(shared->text, sizeof shared->text, "%s", text);
    guest.host.media = MEDIA[shared->statements++ % LENGTH(MEDIA)];
    bool succeeded = run_text(text, microseconds);
    shared->successes += succeeded;
    discard(text);
    if (definitions() != before) {
        session_restart(&guest.session);
        if (!run_text(PRELUDE, 0))
            abort();
    }
    return succeeded;
}

static void vary_hole(statement s, size_t hole)
{
    for (s.values[hole] = 0; s.values[hole] < LENGTH(VALUES); s.values[hole]++)
        run_statement(&s, PATIENCE_MICROSECONDS);
}

static void vary(statement s)
{
    for (size_t hole = 0; hole < s.holes; hole++)
        vary_hole(s, hole);
    for (size_t i = 0; s.holes > 1 && i < trials(MIXTURES); i++) {
        for (size_t hole = 0; hole < s.holes; hole++)
            s.values[hole] = cs_random_below(&randomness, LENGTH(VALUES));
        run_statement(&s, PATIENCE_MICROSECONDS);
    }
}

/* Tries the ordinary values in order, until the statement succeeds. */
static bool find_valid(statement *s)
{
    size_t tuples = 1;
    for (size_t hole = 0; hole < s->holes; hole++)
        tuples *= ORDINARY;
    for (size_t tuple = 0; tuple < tuples && tuple < SEARCHES; tuple++) {
        for (size_t hole = 0, rest = tuple; hole < s->holes; hole++, rest /= ORDINARY)
            s->values[hole] = rest % ORDINARY;
        if (run_statement(s, SEARCH_MICROSECONDS))
            return true;
    }
    memset(s->values, 0, sizeof s->values);
    return false;
}

static statement statement_of(char *form)
{
    statement s = {.form = form};
    for (const char *c = form; *c; c++)
        s.holes += *c == '#';
    return s;
}

/* Takes over the form. Returns whether some ordinary values fit it. */
static bool try_form(char *form)
{
    statement s = statement_of(form);
    bool valid = find_valid(&s);
    vary(s);
    discard(form);
    return valid;
}

/* A call such as `draw`(#, #, x = #), or plot(count(#, #)) for a topic. */
static char *call_form(const command *row, size_t arguments, const char *key)
{
    const char *space = strchr(row->name, ' ');
    int head = space ? (int)(space - row->name) : (int)strlen(row->name);
    return format_text("`%.*s`(%s%s%.*s%s%s%s%s)", head, row->name, space ? space + 1 : "",
                       space ? "(" : "", arguments ? 3 * (int)arguments - 2 : 0, "#, #, #",
                       key && arguments ? ", " : "", key ? key : "", key ? " = #" : "",
                       space ? ")" : "");
}

static void vary_option(const command *row, statement valid, const char *key)
{
    statement s = valid;
    s.form = call_form(row, valid.holes, key);
    vary_hole(s, s.holes++);
    discard(s.form);
}

static void vary_options(const command *row, statement valid)
{
    for (option o = 0; o < OPTION_COUNT; o++)
        if (row->options & TAKES(o))
            vary_option(row, valid, option_names[o]);
    if (row->options & TAKES_CONDITIONS) {
        vary_option(row, valid, "leaf");
        vary_option(row, valid, "frequency(leaf)");
        vary_option(row, valid, "total(T)");
    }
}

/* An option may stand for an argument, as x does for the size of a draw. So the options go with
 * every number of arguments, and not only with those that are enough by themselves. */
static void try_row(const void *data)
{
    const command *row = data;
    for (size_t count = row->least; count <= row->most && count < MOST_ARGUMENTS; count++) {
        statement s = statement_of(call_form(row, count, NULL));
        bool valid = find_valid(&s);
        vary(s);
        if (valid || count == row->least)
            vary_options(row, s);
        discard(s.form);
    }
}

static void try_construction(const void *name)
{
    static const char *const forms[] = {"count(%s(#), 0..3)", "count(%s(#, #), 0..3, labelled)",
                                        "draw(%s(Z, card = #), 4)", "radius(%s(Z, card >= #))",
                                        "size(%s(#))"};
    for (size_t i = 0; i < LENGTH(forms); i++)
        try_form(format_text(forms[i], name));
}

static void try_operator(const void *form)
{
    try_form(format_text("%s", (const char *)form));
}

static void work_in_child(void (*work)(const void *), const void *data)
{
    sigaction(SIGVTALRM, &(struct sigaction){.sa_handler = on_timer}, NULL);
    memory_host_init(&guest, MEDIA[0]);
    cs_context_set_memory_limit(guest.session.context, MEMORY);
    bool whole = run_text(PRELUDE, 0);
    work(data);
    whole = whole && run_text("if count(T, 7) <> 132 then 1/0 end", 0);
    memory_host_clear(&guest);
    meter_free_spares();
    exit(whole && meter_bytes() < MOST_BYTES_LEFT ? EXIT_SUCCESS : EXIT_FAILURE);
}

/* Returns whether some statement succeeded. */
static bool isolate(const char *name, void (*work)(const void *), const void *data)
{
    int status = -1;
    shared->successes = 0;
    fflush(stdout);
    pid_t child = fork();
    if (child == 0)
        work_in_child(work, data);
    waitpid(child, &status, 0);
    if (status != 0)
        printf("  %s ended with status %d at: %s\n", name, status, shared->text);
    expect(status == 0, "%s", name);
    return shared->successes > 0;
}

/* With arguments, only the rows that they name are tried. */
static bool is_chosen(const char *name, char **argv)
{
    bool chosen = !argv[1];
    while (*++argv)
        chosen = chosen || same_text(*argv, name);
    return chosen;
}

static void try_tables(char **argv)
{
    size_t rows = 0, unanswered = 0;
    for (const command *row; (row = command_at(rows)) != NULL; rows++) {
        if (is_chosen(row->name, argv) && !isolate(row->name, try_row, row) && ++unanswered)
            printf("  no call of %s succeeded\n", row->name);
        for (const command *topic = row->topics; topic && topic->name; topic++)
            if (is_chosen(topic->name, argv))
                expect(isolate(topic->name, try_row, topic), "no %s succeeded", topic->name);
    }
    /* Only RETURN, restore and explain have no call that succeeds by itself. */
    expect(unanswered <= 3, "%zu of %zu rows never succeeded", unanswered, rows);
    report("every command and function survives every kind of value");
}

int main(int argc, char **argv)
{
    (void)argc;
    meter_start();
    command_tables_set(commands, functions);
    cs_random_seed(&randomness, 1);
    shared = mmap(NULL, sizeof *shared, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (shared == MAP_FAILED)
        return EXIT_FAILURE;
    try_tables(argv);
    for (size_t i = 0; cs_construction_name(i) && is_chosen("constructions", argv); i++)
        expect(isolate(cs_construction_name(i), try_construction, cs_construction_name(i)),
               "no %s succeeded", cs_construction_name(i));
    report("every construction survives every kind of value");
    for (size_t i = 0; i < LENGTH(FORMS) && is_chosen("operators", argv); i++)
        expect(isolate(FORMS[i], try_operator, FORMS[i]), "no %s succeeded", FORMS[i]);
    report("every operator survives every kind of value, in %zu statements", shared->statements);
    return 0;
}
