/* Partitions and compositions are classes of the library, whose objects become lists. */
#include "commands/predefined.h"

#include <inttypes.h>

#include "language/objects.h"
#include "language/print.h"
#include "language/terms.h"
#include "language/translate.h"
#include "object/selections.h"

static cs_selections selections_of(const family *f)
{
    return (cs_selections){f->session->context, f->kind == PERMUTATIONS, f->total,
                           f->copies ? f->elements.count : f->total, f->copies};
}

static bool count_selections(mpz_ptr result, const family *f, uint64_t size)
{
    cs_selections all = selections_of(f);
    cs_status status = cs_selections_count(result, &all, size);
    return status == CS_OK || fail_library(f->session, f->at, status);
}

static value *unrank_selection(const family *f, uint64_t size, mpz_ptr rank)
{
    cs_selections all = selections_of(f);
    cs_ids kinds = {0};
    cs_status status = cs_selections_unrank(&kinds, &all, size, rank);
    values chosen = {0};
    for (size_t i = 0; status == CS_OK && i < kinds.count; i++)
        values_add(&chosen, f->copies ? retain(f->elements.at[kinds.at[i]])
                                      : value_unsigned((uint64_t)kinds.at[i] + 1));
    cs_free(kinds.at);
    return status == CS_OK ? value_compound(f->as_sets ? VALUE_SET : VALUE_LIST, &chosen)
                           : fail_library(f->session, f->at, status);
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

static bool describe(family *f, const char *format, ...) PRINTF(2);

static bool describe(family *f, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = vformat_text(format, arguments), *whole = format_text("[%s, {Z = Atom}]", text);
    va_end(arguments);
    release(f->description);
    f->description = term_read(f->session, whole, NULL, f->at);
    discard(text);
    discard(whole);
    return f->description != NULL;
}

static bool describe_parts(family *f)
{
    const char *collection = f->kind == PARTITIONS ? "Set" : "Seq";
    if (f->sizes.low != f->sizes.high)
        return describe(f, "%s(Seq(Z, card >= 1))", collection);
    return describe(f, "%s(Seq(Z, card >= 1), card = %" PRIu64 ")", collection, f->sizes.low);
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
    return f->kind < PARTITIONS || describe_parts(f);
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
    if (f->kind == PARTITIONS && k == f->sizes.high && k > 0)
        return describe(f, "Z^%" PRIu64 " * Set(Seq(Z, card = 1..%" PRIu64 "))", k, k) &&
               count_class(result, f) && describe_parts(f);
    if (f->description)
        return k > f->sizes.high || count_class(result, f);
    if (f->kind == COMBINATIONS && k < f->sizes.high) {
        cs_selections all = selections_of(f);
        cs_count_all_combinations(result, &all);
        return true;
    }
    mpz_t count;
    mpz_init(count);
    for (; k <= f->sizes.high && count_selections(count, f, k); k++)
        mpz_add(result, result, count);
    mpz_clear(count);
    return k > f->sizes.high;
}

/* Takes over the object. Each part is a sequence of atoms. */
static value *value_of(family *f, known_class *known, cs_object *object, cs_status status)
{
    if (status != CS_OK)
        return fail_library(f->session, f->at, status);
    value *v = value_object(f->session, known, object);
    if (f->kind == OF_CLASS)
        return v;
    char *text = value_to_text(v);
    values parts = {0};
    uint64_t atoms = 0;
    for (const char *c = text; *c; c++) {
        if (*c == ')' && atoms > 0)
            values_add(&parts, value_unsigned(atoms));
        atoms = *c == ')' ? 0 : atoms + (*c == 'Z');
    }
    discard(text);
    release(v);
    return value_compound(VALUE_LIST, &parts);
}

value *family_unrank(family *f, mpz_srcptr rank)
{
    if (f->description) {
        known_class *known = class_in(f);
        cs_object *object = NULL;
        cs_status status = known ? cs_unrank(&object, known->ranker, size_in(f), rank) : CS_OK;
        return known ? value_of(f, known, object, status) : NULL;
    }
    mpz_t left, count;
    mpz_init_set(left, rank);
    mpz_init(count);
    value *v = NULL;
    for (uint64_t k = f->sizes.low; k <= f->sizes.high && count_selections(count, f, k); k++) {
        if (mpz_cmp(left, count) < 0) {
            v = unrank_selection(f, k, left);
            break;
        }
        mpz_sub(left, left, count);
    }
    mpz_clears(left, count, NULL);
    return v;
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
