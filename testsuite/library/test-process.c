/* The library as a guest in somebody else's process: under another rounding mode, after a fork,
 * beside the client's own use of FLINT, and within a control group's memory limit. */
#include <fenv.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "check.h"
#include "questions.h"
#include "support/flint.h"
#include "support/limit.h"
#include "support/memory.h"

enum { MODELS = 3, POLLS = 2000, SIZE = 1500, PRIME = 1000000007, CHILD_SECONDS = 300 };

static const int MODES[] = {FE_UPWARD, FE_DOWNWARD, FE_TOWARDZERO};

static void add_residue(void *sum, uint64_t size, mpz_srcptr count)
{
    *(uint64_t *)sum += (size + 1) * mpz_fdiv_ui(count, PRIME);
}

/* A checksum of the counts of rooted trees; 0 after a failure. */
static uint64_t count_trees(cs_method method, bool reduced)
{
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 2);
    cs_spec *spec = cs_spec_new(context);
    cs_expr tree = cs_spec_name(spec, "T");
    cs_expr parts[] = {cs_spec_atom(spec, 1), cs_spec_apply(spec, "Set", &tree, NULL, 1)};
    cs_spec_define(spec, "T", cs_spec_apply(spec, "Prod", parts, NULL, 2));
    cs_class *cls = NULL;
    mpz_t modulus;
    mpz_init_set_ui(modulus, PRIME);
    uint64_t sum = 0;
    if (cs_class_new(&cls, spec, tree, CS_UNLABELLED) == CS_OK)
        cs_count_range(add_residue, &sum, cls, (cs_interval){0, SIZE}, method,
                       reduced ? modulus : NULL);
    mpz_clear(modulus);
    cs_class_free(cls);
    cs_spec_free(spec);
    cs_context_free(context);
    return sum;
}

static int clients_mode;

static void expect_clients_mode(const question *q)
{
    expect(fegetround() == clients_mode, "%s changed the mode", q->name);
}

static char *answers_in_this_mode(void)
{
    clients_mode = fegetround();
    return all_answers(8000000, trials(MODELS), POLLS, expect_clients_mode);
}

/* The workers start under the first of the other modes, and inherit it. */
static void test_rounding(uint64_t wanted)
{
    char *answers = answers_in_this_mode();
    for (size_t i = 0; i < LENGTH(MODES); i++) {
        fesetround(MODES[i]);
        uint64_t whole = count_trees(CS_METHOD_RELAXED, false);
        uint64_t reduced = count_trees(CS_METHOD_AUTO, true);
        char *others = i == 0 ? answers_in_this_mode() : NULL;
        expect(fegetround() == MODES[i], "mode %zu was not given back", i);
        fesetround(FE_TONEAREST);
        expect(whole == wanted && reduced == wanted, "wrong counts in mode %zu", i);
        size_t same = 0;
        while (others && others[same] && others[same] == answers[same])
            same++;
        expect(!others || !answers[same], "other answers in mode %zu: %.200s", i,
               others ? others + same - CS_MIN(same, 80) : "");
        free(others);
    }
    free(answers);
    report("the client's rounding mode changes nothing, and stays");
}

static void test_fork(uint64_t wanted)
{
    expect(count_trees(CS_METHOD_RELAXED, false) == wanted, "wrong counts in the parent");
    pid_t child = fork();
    if (child == 0) {
        alarm(CHILD_SECONDS);
        _exit(count_trees(CS_METHOD_RELAXED, false) != wanted);
    }
    int status = -1;
    expect(waitpid(child, &status, 0) == child && status == 0, "the child's status is %d", status);
    report("the child of a fork counts");
}

static void note_cleanup(void)
{
    setenv("CACHES_WERE_FREED", "yes", 1);
}

static void test_caches(void)
{
    flint_register_cleanup_function(note_cleanup);
    cs_context_free(cs_context_new());
    expect(!getenv("CACHES_WERE_FREED"), "FLINT was cleaned up");
    report("freeing a context leaves the client's FLINT caches alone");
}

static void write_file(const char *path, const char *text)
{
    FILE *file = fopen(path, "w");
    expect(file && fputs(text, file) >= 0 && fclose(file) == 0, "cannot write %s", path);
}

static void test_control_groups(void)
{
    static const char *const folders[] = {"a", "a/b", "memory"};
    static const char *const files[][2] = {{"a/b/memory.max", "max\n"},
                                           {"a/memory.max", "300000000\n"},
                                           {"memory/memory.limit_in_bytes", "200000000\n"},
                                           {"new", "0::/a/b\n"},
                                           {"old", "5:cpu,cpuacct:/a\n4:memory:/absent/too\n"},
                                           {"free", "0::/\n"}};
    char top[] = "cgroup-XXXXXX";
    if (!expect(mkdtemp(top) && chdir(top) == 0, "cannot make a folder"))
        return;
    for (size_t i = 0; i < LENGTH(folders); i++)
        mkdir(folders[i], 0700);
    for (size_t i = 0; i < LENGTH(files); i++)
        write_file(files[i][0], files[i][1]);
    expect(cs_cgroup_limit("new", ".") == 300000000, "version 2, from the group above");
    expect(cs_cgroup_limit("old", ".") == 200000000, "version 1, as a container sees it");
    expect(cs_cgroup_limit("free", ".") == SIZE_MAX, "a group without a limit");
    expect(cs_cgroup_limit("absent", ".") == SIZE_MAX, "a system without groups");
    for (size_t i = 0; i < LENGTH(files); i++)
        unlink(files[i][0]);
    for (size_t i = LENGTH(folders); i-- > 0;)
        rmdir(folders[i]);
    expect(chdir("..") == 0 && rmdir(top) == 0, "cannot remove the folder");
}

static void test_decimals(void)
{
    mpfr_t x;
    mpfr_init2(x, 64);
    mpfr_set_inf(x, -1);
    char *text = cs_decimal(x, 5);
    expect(strcmp(text, "-infinity") == 0, "it is %s", text);
    cs_text_free(text);
    mpfr_clear(x);
    report("minus infinity keeps its sign");
}

int main(void)
{
    test_decimals();
    uint64_t wanted = count_trees(CS_METHOD_RECURSIVE, false);
    expect(wanted != 0, "no counts");
    test_rounding(wanted);
    test_fork(wanted);
    test_caches();
    test_control_groups();
    report("the limit of a control group is found");
    return 0;
}
