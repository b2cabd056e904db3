/* Maple's predefined structures: Combination, Permutation, Partition and Composition.
 *
 * The first two are the library's selections. The other two are ordinary classes, sets or sequences
 * of runs of atoms, whose objects become the lists of the sizes of their parts. */
#include "commands/predefined.h"

#include "language/objects.h"

static cs_selections selections_of(const family *f)
{
    return (cs_selections){f->kind == PERMUTATIONS, f->copies ? f->elements.count : f->total,
                           f->copies, f->sizes};
}

static void read_elements(family *f, const value *list)
{
    table positions = {0};
    f->total = list->count;
    f->copies = allocate(list->count, sizeof *f->copies);
    for (size_t i = 0; i < list->count; i++) {
        if (!table_get(&positions, list->items[i])) {
            value *position = value_unsigned(f->elements.count);
            table_set(&positions, list->items[i], position);
            release(position);
            values_add(&f->elements, retain(list->items[i]));
        }
        f->copies[mpz_get_ui(table_get(&positions, list->items[i])->integer)]++;
    }
    table_clear(&positions);
}

static bool read_structure(family *f, const value *structure)
{
    const value *of = structure->count == 2 ? structure->items[1] : NULL;
    f->kind = family_kind_of(structure->items[0]->text);
    if (!of)
        return fail(f->session, f->at, "%s takes one argument", structure->items[0]->text);
    f->as_sets = f->kind == COMBINATIONS && of->kind != VALUE_LIST;
    if (f->kind <= PERMUTATIONS && (of->kind == VALUE_LIST || of->kind == VALUE_SET))
        read_elements(f, of);
    else if (!read_natural(f->session, &f->total, of, f->at, "its argument"))
        return false;
    return f->total < INT32_MAX || fail(f->session, f->at, "its argument must be below 2^31");
}

/* These three take over their values. */
static value *pair_of(value_kind kind, value *left, value *right)
{
    value *v = value_pair(kind, left, right);
    release(left);
    release(right);
    return v;
}

static value *relation_of(const char *name, token_kind sign, value *right)
{
    value *v = pair_of(VALUE_RELATION, value_name(name), right);
    v->relation = sign;
    return v;
}

/* The condition on the cardinality may be NULL. */
static value *collection_of(const char *construction, value *element, value *condition)
{
    values items = {0};
    values_add(&items, value_name(construction));
    values_add(&items, element);
    if (condition)
        values_add(&items, condition);
    return value_compound(VALUE_CALL, &items);
}

/* Makes the description [root, {Z = Atom}], so that the session's own Z does not matter. */
static void describe(family *f, value *root)
{
    values rules = {0};
    values_add(&rules, relation_of("Z", TOKEN_EQUAL, value_name("Atom")));
    release(f->description);
    f->description = pair_of(VALUE_LIST, root, value_compound(VALUE_SET, &rules));
}

/* Set(Seq(Z, card >= 1)) or the like Seq, with card = k if the number of parts is given. */
static void describe_parts(family *f)
{
    value *part = collection_of("Seq", value_name("Z"),
                                relation_of("card", TOKEN_AT_LEAST, value_unsigned(1)));
    value *number = f->sizes.low == f->sizes.high
                        ? relation_of("card", TOKEN_EQUAL, value_unsigned(f->sizes.low))
                        : NULL;
    describe(f, collection_of(f->kind == PARTITIONS ? "Set" : "Seq", part, number));
}

/* Z^k * Set(Seq(Z, card = 1..k)): the partitions whose largest part is k. */
static void describe_largest_part(family *f, uint64_t k)
{
    value *sizes = pair_of(VALUE_RANGE, value_unsigned(1), value_unsigned(k));
    value *part = collection_of("Seq", value_name("Z"), relation_of("card", TOKEN_EQUAL, sizes));
    describe(f, pair_of(VALUE_PRODUCT, pair_of(VALUE_POWER, value_name("Z"), value_unsigned(k)),
                        collection_of("Set", part, NULL)));
}

bool family_init(family *f, session *s, argument structure, argument size,
                 const cs_labelling *labelling)
{
    *f = (family){.session = s, .at = structure.at};
    bool all = size.value && (size.value->kind == VALUE_NAME || size.value->kind == VALUE_STRING) &&
               same_text(size.value->text, "allsizes");
    if (!is_predefined(structure.value)) {
        const known_class *known = class_of(s, structure.value, labelling, structure.at);
        if (!known)
            return false;
        f->description = retain(structure.value);
        f->labelling = known->labelling;
        if (!size.value || all)
            return fail(s, structure.at, "a class needs a size, as in size = 5");
    } else if (!read_structure(f, structure.value)) {
        return false;
    }
    f->sizes = (cs_interval){f->kind == PERMUTATIONS && !all ? f->total : 0, f->total};
    if (size.value && !all) {
        if (!read_natural(s, &f->sizes.low, size.value, size.at, "a size"))
            return false;
        f->sizes.high = f->kind != OF_CLASS && f->sizes.low > f->total ? 0 : f->sizes.low;
        f->sizes.low = f->sizes.high < f->sizes.low ? 1 : f->sizes.low;
    }
    if (f->kind >= PARTITIONS)
        describe_parts(f);
    return true;
}

void family_clear(family *f)
{
    release(f->description);
    values_clear(&f->elements);
    discard(f->copies);
}

static known_class *class_in(family *f)
{
    return class_of(f->session, f->description, &f->labelling, f->at);
}

static uint64_t size_in(const family *f)
{
    return f->kind == OF_CLASS ? f->sizes.low : f->total;
}

static bool count_class(mpz_ptr result, family *f)
{
    const known_class *known = class_in(f);
    cs_status status = known ? cs_count(result, known->cls, size_in(f), CS_METHOD_AUTO) : CS_OK;
    return known && (status == CS_OK || fail_library(f->session, f->at, status));
}

/* Partitions into k parts are as many as those whose largest part is k, which need fewer rules. */
bool family_count(mpz_ptr result, family *f)
{
    uint64_t k = f->sizes.low;
    mpz_set_ui(result, 0);
    if (f->kind == PARTITIONS && k == f->sizes.high && k > 0) {
        describe_largest_part(f, k);
        bool fine = count_class(result, f);
        describe_parts(f);
        return fine;
    }
    if (f->description)
        return k > f->sizes.high || count_class(result, f);
    cs_status status = cs_selections_count(result, f->session->context, selections_of(f));
    return status == CS_OK || fail_library(f->session, f->at, status);
}

/* Takes over the object. A partition or a composition becomes the list of the sizes of its parts.
 */
static value *value_of(family *f, known_class *known, cs_object *object, cs_status status)
{
    if (status != CS_OK)
        return fail_library(f->session, f->at, status);
    if (f->kind == OF_CLASS)
        return value_object(f->session, known, object);
    values sizes = {0};
    cs_cursor part = cs_object_cursor(object);
    for (bool more = cs_cursor_first(&part); more; more = cs_cursor_next(&part))
        values_add(&sizes, value_unsigned(cs_cursor_size(part)));
    cs_object_free(object);
    return value_compound(VALUE_LIST, &sizes);
}

typedef struct {
    const family *family;
    values chosen;
} selection;

static void add_chosen(void *data, uint64_t kind)
{
    selection *s = data;
    values_add(&s->chosen,
               s->family->copies ? retain(s->family->elements.at[kind]) : value_unsigned(kind + 1));
}

value *family_unrank(family *f, mpz_srcptr rank)
{
    if (f->description) {
        known_class *known = class_in(f);
        cs_object *object = NULL;
        cs_status status = known ? cs_unrank(&object, known->ranker, size_in(f), rank) : CS_OK;
        return known ? value_of(f, known, object, status) : NULL;
    }
    selection s = {f, {0}};
    cs_status status =
        cs_selections_unrank(add_chosen, &s, f->session->context, selections_of(f), rank);
    return status == CS_OK ? value_compound(f->as_sets ? VALUE_SET : VALUE_LIST, &s.chosen)
                           : fail_library(f->session, f->at, status);
}

value *family_draw(family *f)
{
    mpz_t rank;
    mpz_init(rank);
    value *v = NULL;
    if (!family_count(rank, f)) {
        v = NULL;
    } else if (mpz_sgn(rank) == 0) {
        fail(f->session, f->at, "there is none of that size");
    } else if (f->description) {
        known_class *known = class_in(f);
        cs_object *object = NULL;
        cs_status status = known ? cs_draw(&object, known->sampler, size_in(f)) : CS_OK;
        v = known ? value_of(f, known, object, status) : NULL;
    } else {
        cs_context_random(rank, f->session->context, rank);
        v = family_unrank(f, rank);
    }
    mpz_clear(rank);
    return v;
}
