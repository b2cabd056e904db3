/* Large draws by each method, against exact counts: the number of elements of a collection must
 * have the law that counting with each cardinality gives. */
#include <stdlib.h>
#include <string.h>

#include "object/draw/sampler.h"
#include "trials.h"

enum { DRAWS = 600, MOST = 16, SIZE = 220, WIDTH = 80 };

typedef enum { CERTIFIED, PLAIN, BOLTZMANN } method;

/* Of plane trees, which make both large and small elements common. */
static cs_class *collections(cs_context *context, const char *kind, cs_labelling labelling,
                             cs_interval card)
{
    cs_spec *spec = cs_spec_new(context);
    cs_expr tree = cs_spec_name(spec, "T");
    cs_expr parts[] = {cs_spec_name(spec, "Z"), cs_spec_apply(spec, "Seq", &tree, NULL, 1)};
    cs_spec_define(spec, "T", cs_spec_apply(spec, "Prod", parts, NULL, 2));
    cs_expr all = cs_spec_apply(spec, kind, &tree, NULL, 1);
    cs_class *cls = NULL;
    cs_class_new(&cls, spec, cs_spec_restrict(spec, all, &card, 1, CS_ANY_PARITY), labelling);
    cs_spec_free(spec);
    return cls;
}

typedef struct {
    double shares[MOST + 1][WIDTH + 1]; /* by cardinality, then size */
    mpz_t totals[WIDTH + 1];
    size_t k;
} law;

static void add_count(void *data, uint64_t size, mpz_srcptr count)
{
    law *l = data;
    if (l->k == MOST)
        mpz_init_set(l->totals[size - SIZE], count);
    mpq_t share;
    mpq_init(share);
    mpz_set(mpq_numref(share), count);
    mpz_set(mpq_denref(share), l->totals[size - SIZE]);
    l->shares[l->k][size - SIZE] = mpq_get_d(share);
    if (l->k < MOST)
        l->shares[MOST][size - SIZE] -= mpq_get_d(share);
    mpq_clear(share);
}

static void find_law(law *l, cs_context *context, const char *kind, cs_labelling labelling)
{
    for (l->k = MOST; l->k > 0; l->k--) {
        cs_interval card = l->k == MOST ? (cs_interval){0, CS_INFINITE} : (cs_interval){l->k, l->k};
        cs_class *cls = collections(context, kind, labelling, card);
        cs_count_range(add_count, l, cls, (cs_interval){SIZE, SIZE + WIDTH}, CS_METHOD_AUTO, NULL);
        cs_class_free(cls);
    }
    for (size_t i = 0; i <= WIDTH; i++)
        mpz_clear(l->totals[i]);
}

static size_t elements_of(const cs_object *object)
{
    size_t count = 0;
    for (cs_id id = object->cells.at[object->root].child; id != CS_NONE;
         id = object->cells.at[id].next)
        count++;
    return count;
}

static void check(const law *l, cs_class *cls, const char *kind, method how)
{
    cs_sampler *sampler = cs_sampler_new(cls);
    size_t hits[MOST + 1] = {0};
    double expected[MOST + 1] = {0};
    for (size_t i = 0; i < DRAWS; i++) {
        cs_object *object = NULL;
        if (how == BOLTZMANN)
            cs_draw_range(&object, sampler, (cs_interval){SIZE, SIZE + WIDTH});
        else
            object = cs_sampler_draw(sampler, cs_shelf_fit(&sampler->shelf, SIZE, how == CERTIFIED),
                                     SIZE);
        if (!object)
            break;
        hits[CS_MIN(elements_of(object), MOST)]++;
        for (size_t k = 0; k <= MOST; k++)
            expected[k] += fmax(l->shares[k][cs_object_size(object) - SIZE], 0);
        cs_object_free(object);
    }
    expect(cs_ok(cls->context) && fits(hits, expected, MOST + 1), "%s, by method %d", kind, how);
    expect(how != BOLTZMANN || sampler->range.boltzmann || strcmp(kind, "PowerSet") == 0,
           "%s is not drawn by rejection", kind);
    cs_sampler_free(sampler);
}

int main(void)
{
    cs_context *context = cs_context_new();
    cs_context_set_seed(context, 1);
    for (part_kind kind = SEQ; kind < KINDS; kind++) {
        for (cs_labelling labelling = CS_UNLABELLED; labelling <= CS_LABELLED; labelling++) {
            law l = {0};
            find_law(&l, context, kind_names[kind], labelling);
            cs_class *cls =
                collections(context, kind_names[kind], labelling, (cs_interval){0, CS_INFINITE});
            for (method how = CERTIFIED; how <= BOLTZMANN; how++)
                check(&l, cls, kind_names[kind], how);
            cs_class_free(cls);
        }
        report("a large %s has the right number of elements", kind_names[kind]);
    }
    cs_context_free(context);
    return 0;
}
