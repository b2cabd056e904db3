/* The public cursor and builder.
 *
 * On random specifications, an object is walked with the cursor and rebuilt, with the elements of
 * its collections moved as their symmetries allow. The result must be the same object, with the
 * same rank. Then come a very deep object, every misuse of the builder, and the selections. */
#include <stdlib.h>
#include <string.h>

#include "trials.h"

enum { RANDOM_MODELS = 200, MAX_SIZE = 7, RANKS = 5, MAX_ELEMENTS = 256, DEPTH = 1000000 };

static bool is_named(cs_cursor at, const char *one, const char *other)
{
    return strcmp(cs_cursor_name(at), one) == 0 || strcmp(cs_cursor_name(at), other) == 0;
}

/* Sets and undirected collections are reversed, and cycles are turned by one. */
static void rebuild(cs_object_builder *b, cs_cursor at)
{
    cs_cursor parts[MAX_ELEMENTS], next = at;
    size_t count = 0;
    for (bool more = cs_cursor_first(&next); more && count < MAX_ELEMENTS;
         more = cs_cursor_next(&next))
        parts[count++] = next;
    bool reverses = is_named(at, "Set", "PowerSet") || is_named(at, "USeq", "UCyc");
    for (size_t i = 0; i < count; i++)
        rebuild(b, parts[((reverses ? count - 1 - i : i) + is_named(at, "Cycle", "UCyc")) % count]);
    const uint32_t *labels = cs_cursor_labels(at);
    switch (cs_cursor_kind(at)) {
    case CS_IS_EMPTY:
    case CS_IS_ATOM:
        cs_build_atom(b, cs_cursor_name(at), cs_cursor_size(at), labels,
                      labels ? cs_cursor_size(at) : 0, NULL);
        break;
    case CS_IS_CONSTRUCTION:
        cs_build_construction(b, cs_cursor_name(at), count, NULL);
        break;
    case CS_IS_BRANCH:
        cs_build_branch(b, cs_cursor_number(at), NULL);
        break;
    case CS_IS_POINTED:
        cs_build_pointed(b, cs_cursor_number(at), NULL);
        break;
    case CS_IS_LIST:
        cs_build_list(b, count, NULL);
        break;
    }
}

/* Each part, copied out, prints as it does within the whole. */
static void check_parts(const model *m, cs_context *context, cs_cursor at, const char *whole)
{
    cs_object *copy = NULL;
    if (cs_cursor_copy(&copy, context, at) == CS_OK) {
        char *text = cs_object_text(copy);
        expect(strstr(whole, text) && cs_object_size(copy) == cs_cursor_size(at),
               "%s: %s is no part of %s", m->text, text, whole);
        cs_text_free(text);
    } else {
        expect(cs_cursor_kind(at) == CS_IS_LIST, "%s: a part of %s has no copy", m->text, whole);
    }
    cs_object_free(copy);
    for (bool more = cs_cursor_first(&at); more; more = cs_cursor_next(&at))
        check_parts(m, context, at, whole);
}

static void check_object(const model *m, cs_context *context, cs_class *cls, cs_ranker *ranker,
                         const cs_object *object, mpz_srcptr rank)
{
    char *text = cs_object_text(object);
    mpz_t found;
    mpz_init(found);
    for (int in_class = 0; in_class <= 1; in_class++) {
        cs_object *built = NULL, *adopted = NULL;
        uint64_t size = 0;
        cs_object_builder *b =
            in_class ? cs_class_builder_new(cls) : cs_object_builder_new(context);
        rebuild(b, cs_object_cursor(object));
        expect(cs_build_finish(&built, b) == CS_OK && cs_object_equal(object, built) &&
                   cs_rank_object(found, &size, ranker, built) == CS_OK &&
                   mpz_cmp(found, rank) == 0 && size == cs_object_size(object) &&
                   cs_class_adopt(&adopted, cls, built) == CS_OK &&
                   cs_object_height(in_class ? built : adopted) == cs_object_height(object),
               "%s: %s is rebuilt as another", m->text, text);
        cs_object_free(built);
        cs_object_free(adopted);
    }
    cs_parameter parameters[MAX_PARAMETERS];
    for (size_t i = parameters_of(parameters, cls); i-- > 0;) {
        uint64_t a = 0, b = 1;
        cs_parameter_of_object(&a, cls, object, parameters[i]);
        cs_parameter_value(&b, cls, text, parameters[i]);
        expect(a == b, "%s: %s differs from its text in %s", m->text, text, parameters[i].rule);
    }
    check_parts(m, context, cs_object_cursor(object), text);
    mpz_clear(found);
    cs_text_free(text);
}

/* Undirected cycles are found by a walk, so their ranks stay small. */
static void check(model *m, cs_context *context, cs_class *cls)
{
    cs_ranker *ranker = cs_ranker_new(cls);
    mpz_t total, rank;
    mpz_inits(total, rank, NULL);
    for (uint64_t size = 0; size <= MAX_SIZE; size++) {
        if (cs_ranker_total(total, ranker, size) != CS_OK)
            continue;
        if (strstr(m->text, "UCyc") && mpz_cmp_ui(total, 50) > 0)
            mpz_set_ui(total, 50);
        for (unsigned i = 0; i < RANKS && mpz_cmp_ui(total, i) > 0; i++) {
            cs_object *object = NULL;
            cs_context_random(rank, context, total);
            if (expect(cs_unrank(&object, ranker, size, rank) == CS_OK, "%s: no object", m->text))
                check_object(m, context, cls, ranker, object, rank);
            cs_object_free(object);
        }
    }
    mpz_clears(total, rank, NULL);
    cs_ranker_free(ranker);
}

static bool refuse(void *data, const char *task, double done)
{
    (void)data;
    (void)task;
    (void)done;
    return false;
}

static void check_deep(cs_context *context)
{
    cs_object *chain = NULL, *copy = NULL;
    cs_object_builder *b = cs_object_builder_new(context);
    cs_build_atom(b, NULL, 1, NULL, 0, NULL);
    for (size_t i = 0; i < DEPTH; i++)
        cs_build_construction(b, "Seq", 1, NULL);
    if (expect(cs_build_finish(&chain, b) == CS_OK, "%s", cs_error_line(context, 0))) {
        size_t depth = 0;
        cs_cursor top = cs_object_cursor(chain), at = top;
        while (cs_cursor_first(&at))
            depth++;
        expect(depth == DEPTH && strcmp(cs_cursor_name(at), "Z") == 0, "the depth is %zu", depth);
        expect(cs_cursor_copy(&copy, context, top) == CS_OK && cs_object_equal(chain, copy),
               "the copy differs");
        cs_object_free(copy);
        cs_context_set_monitor(context, refuse, NULL);
        expect(cs_cursor_copy(&copy, context, top) == CS_INTERRUPTED, "it was not interrupted");
        cs_context_set_monitor(context, NULL, NULL);
        size_t limit = cs_context_memory_limit(context);
        cs_context_set_memory_limit(context, DEPTH);
        expect(cs_cursor_copy(&copy, context, top) == CS_TOO_LARGE, "it passed the limit");
        cs_context_set_memory_limit(context, limit);
    }
    cs_object_free(chain);
    report("a deep object is built, walked and copied, within the limits");
}

/* Each character is one call, and its address is the place. A digit is Z with that label. */
static void run(cs_object_builder *b, const char *program)
{
    static const char letters[] = "PSUXQ";
    static const char *const names[] = {"Prod", "Subst", "Union", "Tree", "Point"};
    for (const char *c = program; *c; c++) {
        uint32_t label = (uint32_t)(*c - '0');
        if (strchr(letters, *c))
            cs_build_construction(b, names[strchr(letters, *c) - letters], 2, c);
        else if (*c == 'l')
            cs_build_list(b, 1, c);
        else if (*c == 'p')
            cs_build_pointed(b, 7, c);
        else if (*c == 'e')
            cs_build_construction(b, "Prod", 0, c);
        else if (*c == 'z' || *c == 'w' || *c == 'h')
            cs_build_atom(b, "Z", *c == 'z' ? 1 : *c == 'w' ? 2 : (uint64_t)1 << 31, NULL, 0, c);
        else
            cs_build_atom(b, "Z", 1, &label, 1, c);
    }
}

static void check_misuse(cs_context *context)
{
    static const struct {
        const char *program, *message;
        int place; /* the call that is blamed, or -1 */
    } cases[] = {{"", "holds 0 objects", -1},        {"zz", "holds 2 objects", -1},
                 {"zP", "takes 2 parts", 1},         {"p", "takes 1 part", 0},
                 {"zzXzP", "not a construction", 2}, {"zzU", "the branch", 2},
                 {"zzQ", "the pointed atom", 2},     {"e", "at least one part", 0},
                 {"zl", "a list can only", 1},       {"zlzP", "a list can only", 1},
                 {"zlzlS", "a list can only", 3},    {"zzS", "the inner objects", 2},
                 {"zwP", "another size", 1},         {"h", "below 2^31", 0},
                 {"z1P", "has a label", 1},          {"1zP", "has 1 label", 1},
                 {"0", "labels run from 1", 0},      {"11P", "two atoms", 1},
                 {"1p", "no atom here", 1},          {"1l2S", "from 1 to 1", 2}};
    for (size_t i = 0; i < LENGTH(cases); i++) {
        cs_object *object = NULL, *other = NULL;
        const char *program = cases[i].program;
        cs_object_builder *b = cs_object_builder_new(context);
        run(b, program);
        cs_object_read(&other, context, "Z", NULL, NULL); /* This must not erase the error. */
        cs_object_free(other);
        expect(cs_build_finish(&object, b) == CS_INVALID && !object &&
                   strstr(cs_error_line(context, 0), cases[i].message) &&
                   cs_error_place(context) ==
                       (cases[i].place < 0 ? NULL : program + cases[i].place),
               "%s: %s", program, cs_error_line(context, 0));
    }
    cs_object_builder *loose = cs_object_builder_new(context);
    run(loose, "z");
    expect(cs_build_parameter(&(uint64_t){0}, loose, (cs_parameter){"Z", false}) == CS_INVALID,
           "a builder of no class has a parameter");
    report("a misuse of the builder is an error at its place");
}

static void add_letter(void *end, uint64_t kind)
{
    *(*(char **)end)++ = (char)('a' + kind);
}

static void check_selections(cs_context *context)
{
    static const char *const lists[] = {",a,b,aa,ab,aab,", ",a,b,aa,ab,ba,aab,aba,baa,"};
    mpz_t rank, total;
    mpz_inits(rank, total, NULL);
    for (size_t ordered = 0; ordered <= 1; ordered++) {
        cs_selections all = {ordered, 2, (uint64_t[]){2, 1}, {0, CS_INFINITE}};
        char text[MAX_ELEMENTS] = {0}, *end = text;
        for (mpz_set_ui(rank, 0);
             cs_selections_unrank(add_letter, &end, context, all, rank) == CS_OK;
             mpz_add_ui(rank, rank, 1))
            *end++ = ',';
        expect(strcmp(text, lists[ordered]) == 0, "the list is %s", text);
        expect(cs_selections_count(total, context, all) == CS_OK && mpz_cmp(total, rank) == 0,
               "the count differs from the list");
    }
    mpz_clears(rank, total, NULL);
    report("the selections from a, a, b go by size and then as in a dictionary");
}

int main(void)
{
    check_models("a rebuilt object is the same", check, RANDOM_MODELS);
    cs_context *context = cs_context_new();
    check_deep(context);
    check_misuse(context);
    check_selections(context);
    cs_context_free(context);
    return 0;
}
