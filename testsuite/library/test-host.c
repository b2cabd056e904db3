/* The interpreter speaks only to its host. Here the host is in memory, and the standard streams
 * lead to a file that must stay empty. */
#include <unistd.h>

#include "commands/commands.h"
#include "memory-host.h"

#undef LENGTH
#include "check.h"

static const unsigned RICH = SHOWS(MEDIA_TEXT) | SHOWS(MEDIA_LATEX) | SHOWS(MEDIA_SVG);

static FILE *stray;

static char *run(memory_host *m, const char *text)
{
    int out = dup(STDOUT_FILENO), err = dup(STDERR_FILENO);
    fflush(stdout);
    dup2(fileno(stray), STDOUT_FILENO);
    dup2(fileno(stray), STDERR_FILENO);
    char *log = memory_host_run(m, text, strlen(text));
    fflush(stdout);
    dup2(out, STDOUT_FILENO);
    dup2(err, STDERR_FILENO);
    close(out);
    close(err);
    return log;
}

/* An @ in `wanted` stands for any text. */
static bool matches(const char *text, const char *wanted)
{
    for (; *wanted && *wanted != '@'; text++, wanted++)
        if (*text != *wanted)
            return false;
    if (!*wanted)
        return !*text;
    while (!matches(text, wanted + 1))
        if (!*text++)
            return false;
    return true;
}

static void tells(memory_host *m, const char *text, const char *wanted)
{
    char *log = run(m, text);
    expect(matches(log, wanted), "%s gave %.300s", text, log);
    discard(log);
}

static void test_results(memory_host *m)
{
    tells(m, "T = Z * Set(T); count T 1..4", "<text>1, 1, 2, 4\n");
    tells(m, "n := 3; printf(\"%d\", n)", "<text>n := 3\n<text>3");
    tells(m, "list Z + Z^2 1..2", "<text>Z\n<text>Prod(Z, Z)\n");
    tells(m, "show draw T 5", "<svg>@<svg @</svg>\n<text>@\n");
    tells(m, "let p = plot count T 1..9; 1; p", "<text>1\n<svg>@</svg>\n<text>@\n");
    tells(m, "gfsolve Seq(Z)", "<latex>C(z) = \\frac{1}{1 - z}\n<text>C(z) = 1/(1 - z)\n");
    tells(m, "rec Seq(Z); asympt T", "<latex>a(n + 1)@<text>a(n + 1)@<latex>0.43@<text>0.43@");
    tells(m, "gfsolve Seq(Z) format = gp", "<text>C(z) = 1/(1 - z)\n");
    m->host.media = SHOWS(MEDIA_TEXT);
    tells(m, "show Z", "<text>@");
    m->host.media = SHOWS(MEDIA_JSON);
    tells(m, "count T 1..2; n := 4", "<json>[\"1\", \"1\"]\n<json>\"4\"\n");
    m->host.media = RICH;
    report("results come with their media types");
}

static void test_diagnostics(memory_host *m)
{
    tells(m, "1; cuont T 3; 2",
          "<text>1\n<error cell:3-8>cuont is not a command [did you mean count?]\n<text>2\n");
    tells(m, "A = Z * A; count A 1",
          "<warning cell:17-18>A has no objects [a recursion@]\n<text>0\n");
    tells(m, "time 1", "<text>1\n<remark>time: 0.000 s\n");
    tells(m, "quit; 1", "<quit>\n");
    report("diagnostics come with their places and notes");
}

static void test_files(memory_host *m)
{
    tells(m, "save \"kept.cs\"; restart; load \"kept.cs\"; count T 5", "<text>9\n");
    tells(m, "count T 5 output = \"n.cs\"; draw Z 2 output = \"n.cs\"; load \"n.cs\"",
          "<error @\n<text>9\n");
    tells(m, "load \"absent\"", "<error cell:5-13>cannot read absent: @");
    memory_host_set_file(m, "self", "load \"self\"");
    tells(m, "load \"self\"", "<error self:0-11>self loads itself\n");
    expect(access("kept.cs", F_OK) != 0, "a real file was written");
    report("files are the host's");
}

static void test_interruption(memory_host *m)
{
    static const char *const endless[] = {"count T 50000", "series(LambertW(x), x, 5000)",
                                          "series(tan(sin(x)), x, 5000)"};
    m->patience = 50;
    for (size_t i = 0; i < LENGTH(endless); i++)
        tells(m, endless[i], "<interrupted>\n");
    m->patience = 0;
    tells(m, "count T 6", "<text>20\n");
    report("the host sees progress, and can interrupt");
}

/* The example of `load` needs the classics, which this host lacks. */
static void test_examples(void)
{
    for (size_t i = 0; command_at(i); i++) {
        const command *row = command_at(i);
        memory_host m;
        memory_host_init(&m, RICH);
        memory_host_set_file(&m, "classics", "Partition = Set(Seq(Z, card >= 1))");
        char *log = run(&m, row->example ? row->example : "");
        expect(!m.session.failed, "the example of %s gave %.300s", row->name, log);
        discard(log);
        memory_host_clear(&m);
    }
    expect(lseek(fileno(stray), 0, SEEK_END) == 0, "something went to a standard stream");
    report("every command's example runs, and nothing goes past the host");
}

int main(void)
{
    stray = tmpfile();
    if (!stray)
        return EXIT_FAILURE;
    memory_host m;
    memory_host_init(&m, RICH);
    test_results(&m);
    test_diagnostics(&m);
    test_files(&m);
    test_interruption(&m);
    memory_host_clear(&m);
    test_examples();
    fclose(stray);
    return 0;
}
