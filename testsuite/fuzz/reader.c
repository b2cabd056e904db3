/* Fuzzing the reader of objects. Whatever reads as an object must print, read back the same, be
 * copied the same, and have every picture. If it belongs to a class of all the constructions, its
 * rank must give it back. */
#include <string.h>

#include <combspec.h>

#include "fuzz.h"

enum { MAX_RANKED = 12, MAX_SHOWN = 2000 };

static uint64_t atom_size(void *data, const char *name)
{
    (void)data;
    return strchr(name, '[') ? CS_INFINITE : *name != 'e';
}

static bool discard(void *data, const char *bytes, size_t count)
{
    (void)data;
    (void)bytes;
    return count > 0;
}

static cs_class *class_of_all(cs_context *context, cs_labelling labelling)
{
    static const char *const collections[] = {"Seq", "Set", "PowerSet", "Cyc", "USeq"};
    cs_spec *spec = cs_spec_new(context);
    cs_expr z = cs_spec_name(spec, "Z"), t = cs_spec_name(spec, "T"), branches[10] = {z, z};
    cs_expr pair = cs_spec_apply(spec, "Prod", (cs_expr[]){z, z}, NULL, 2);
    for (size_t i = 0; i < 5; i++) {
        cs_expr children = cs_spec_apply(spec, collections[i], &t, NULL, 1);
        branches[2 + i] = cs_spec_apply(spec, "Prod", (cs_expr[]){z, children}, NULL, 2);
    }
    branches[7] = cs_spec_apply(spec, "Point", &pair, NULL, 1);
    branches[8] = cs_spec_apply(spec, "Subst", (cs_expr[]){t, pair}, NULL, 2);
    branches[9] = cs_spec_apply(spec, labelling ? "Box" : "Prod", (cs_expr[]){t, t}, NULL, 2);
    cs_spec_define(spec, "T", cs_spec_apply(spec, "Union", branches, NULL, 10));
    cs_class *cls = NULL;
    REQUIRE(cs_class_new(&cls, spec, t, labelling) == CS_OK);
    cs_spec_free(spec);
    return cls;
}

static void use(cs_context *context, const cs_object *object, size_t variety)
{
    for (cs_object_format format = 0; format <= CS_OBJECT_DOT; format++)
        cs_object_write(discard, NULL, object, format);
    char *picture = NULL;
    if (cs_object_size(object) <= MAX_SHOWN)
        cs_show_objects(&picture, context, (const cs_object *[]){object, object}, 1 + variety % 2,
                        variety % (CS_AS_PATH + 1),
                        (cs_page){variety % (CS_MEDIUM_DOT + 1), 0, NULL});
    cs_text_free(picture);
}

static void rank_in(cs_context *context, cs_class *cls, cs_ranker *ranker, const char *text)
{
    cs_object *object = NULL, *back = NULL;
    if (cs_class_read(&object, cls, text) == CS_OK && cs_object_size(object) <= MAX_RANKED) {
        mpz_t rank;
        mpz_init(rank);
        uint64_t size = 0;
        REQUIRE(cs_rank(rank, &size, ranker, text) == CS_OK &&
                cs_unrank(&back, ranker, size, rank) == CS_OK && cs_object_equal(object, back) &&
                cs_object_height(object) == cs_object_height(back));
        mpz_clear(rank);
        use(context, object, strlen(text));
    }
    cs_object_free(object);
    cs_object_free(back);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static cs_context *context;
    static cs_class *classes[2];
    static cs_ranker *rankers[2];
    context = context ? context : cs_context_new();
    cs_context_set_memory_limit(context, (size_t)1 << 26);
    char *text = strndup((const char *)data, size);
    for (cs_labelling i = CS_UNLABELLED; i <= CS_LABELLED; i++) {
        classes[i] = classes[i] ? classes[i] : class_of_all(context, i);
        rankers[i] = rankers[i] ? rankers[i] : cs_ranker_new(classes[i]);
        rank_in(context, classes[i], rankers[i], text);
    }
    cs_object *object = NULL, *again = NULL;
    if (cs_object_read(&object, context, text, atom_size, NULL) == CS_OK) {
        char *printed = cs_object_text(object);
        REQUIRE(cs_object_read(&again, context, printed, atom_size, NULL) == CS_OK &&
                cs_object_equal(object, again));
        cs_text_free(printed);
        cs_object_free(again);
        REQUIRE(cs_cursor_copy(&again, context, cs_object_cursor(object)) == CS_OK &&
                cs_object_equal(object, again));
        use(context, object, size);
    }
    cs_object_free(object);
    cs_object_free(again);
    free(text);
    return 0;
}
