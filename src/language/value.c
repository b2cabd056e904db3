/* Making, comparing and freeing values. */
#include "language/value.h"

#include "language/real.h"
#include "language/syntax.h"
#include "language/table.h"

value *retain(const value *v)
{
    value *owned = (value *)v;
    owned->references++;
    return owned;
}

void release(value *v)
{
    if (!v || --v->references > 0)
        return;
    for (size_t i = 0; i < v->count; i++)
        release(v->items[i]);
    if (value_rendering(v)) {
        discard(v->rendering->text);
        discard(v->rendering);
    }
    if (v->kind == VALUE_INTEGER) {
        mpz_clear(v->integer);
    } else if (v->kind == VALUE_RATIONAL) {
        mpq_clear(v->rational);
        discard(v->rational);
    } else if (v->kind == VALUE_REAL) {
        mpfr_clears(v->real->low, v->real->high, (mpfr_ptr)NULL);
        discard(v->real);
    } else if (v->kind == VALUE_STRING || v->kind == VALUE_NAME || v->kind == VALUE_RECORD) {
        discard(v->text);
    } else if (v->kind == VALUE_OBJECT) {
        cs_object_free(v->object);
        release(v->origin);
    } else if (v->kind == VALUE_FUNCTION) {
        node_release(v->code);
        if (v->memory)
            table_clear(v->memory);
        discard(v->memory);
    } else if (v->kind == VALUE_SERIES) {
        release(v->layout->variable);
        discard(v->layout);
    }
    source_release(v->at.source);
    discard(v);
}

value *value_new(value_kind kind, size_t count)
{
    value *v = allocate(1, sizeof *v + count * sizeof(value *));
    v->references = 1;
    v->kind = kind;
    v->count = count;
    if (kind == VALUE_INTEGER)
        mpz_init(v->integer);
    return v;
}

value *value_integer(mpz_srcptr integer)
{
    value *v = value_new(VALUE_INTEGER, 0);
    mpz_set(v->integer, integer);
    return v;
}

value *value_unsigned(uint64_t integer)
{
    value *v = value_new(VALUE_INTEGER, 0);
    mpz_set_ui(v->integer, integer);
    return v;
}

value *value_number(mpq_srcptr number)
{
    if (mpz_cmp_ui(mpq_denref(number), 1) == 0)
        return value_integer(mpq_numref(number));
    value *v = value_new(VALUE_RATIONAL, 0);
    v->rational = allocate(1, sizeof *v->rational);
    mpq_init(v->rational);
    mpq_set(v->rational, number);
    return v;
}

value *value_boolean(bool truth)
{
    value *v = value_new(VALUE_BOOLEAN, 0);
    v->truth = truth;
    return v;
}

value *value_text(value_kind kind, const char *text, size_t length)
{
    value *v = value_new(kind, 0);
    v->text = copy_text(text, length);
    return v;
}

value *value_name(const char *name)
{
    return value_text(VALUE_NAME, name, strlen(name));
}

value *value_string(const char *text)
{
    return value_text(VALUE_STRING, text, strlen(text));
}

value *value_made_string(char *text)
{
    value *v = value_new(VALUE_STRING, 0);
    v->text = text;
    return v;
}

value *value_nothing(void)
{
    return value_new(VALUE_SEQUENCE, 0);
}

static int by_number(const void *a, const void *b)
{
    return value_compare_numbers(*(value *const *)a, *(value *const *)b);
}

/* A set of numbers is sorted. Any other keeps the order in which it was written. */
static void make_set(values *items)
{
    table seen = {0};
    size_t kept = 0;
    bool numbers = true;
    for (size_t i = 0; i < items->count; i++) {
        value *item = items->at[i];
        numbers = numbers && value_is_number(item);
        if (table_get(&seen, item)) {
            release(item);
        } else {
            table_set(&seen, item, item);
            items->at[kept++] = item;
        }
    }
    items->count = kept;
    table_clear(&seen);
    if (numbers && kept > 1)
        qsort(items->at, kept, sizeof(value *), by_number);
}

value *value_compound(value_kind kind, values *items)
{
    if (kind == VALUE_SET)
        make_set(items);
    value *v = value_new(kind, items->count);
    for (size_t i = 0; i < items->count; i++) {
        v->items[i] = items->at[i];
        if (v->items[i]->depth >= v->depth)
            v->depth = v->items[i]->depth + 1;
    }
    discard(items->at);
    *items = (values){0};
    return v;
}

value *value_pair(value_kind kind, const value *left, const value *right)
{
    values items = {0};
    values_add(&items, retain(left));
    values_add(&items, retain(right));
    return value_compound(kind, &items);
}

value *value_inverse(token_kind sign, const value *v)
{
    value *minus = value_new(VALUE_INTEGER, 0);
    mpz_set_si(minus->integer, -1);
    value *result = sign == TOKEN_MINUS ? value_pair(VALUE_PRODUCT, minus, v)
                                        : value_pair(VALUE_POWER, v, minus);
    release(minus);
    return result;
}

static bool is_minus_one(const value *v)
{
    return v->kind == VALUE_INTEGER && mpz_cmp_si(v->integer, -1) == 0;
}

const value *value_inverted(const value *v, value_kind within)
{
    if (within == VALUE_SUM && v->kind == VALUE_PRODUCT && v->count == 2 &&
        is_minus_one(v->items[0]))
        return v->items[1];
    return within == VALUE_PRODUCT && v->kind == VALUE_POWER && is_minus_one(v->items[1])
               ? v->items[0]
               : NULL;
}

value *value_record(values *fields, char *text)
{
    value *v = value_compound(VALUE_RECORD, fields);
    v->text = text;
    return v;
}

void add_field(values *fields, const char *key, value *entry)
{
    values_add(fields, value_string(key));
    values_add(fields, entry);
}

value *value_rendered(value *v, media_type media, const char *text)
{
    v->rendering = allocate(1, sizeof *v->rendering);
    *v->rendering = (rendering){media, copy_text(text, strlen(text))};
    return v;
}

const rendering *value_rendering(const value *v)
{
    bool has_room = v->kind == VALUE_STRING || v->kind == VALUE_RECORD || v->kind == VALUE_LINES;
    return has_room ? v->rendering : NULL;
}

value *value_placed(value *v, place at)
{
    v->at = at;
    source_retain(at.source);
    return v;
}

void values_add(values *list, value *v)
{
    list->at = make_room(list->at, list->count, sizeof(value *));
    list->at[list->count++] = v;
}

void values_splice(values *list, value *v)
{
    if (!value_is_sequence(v)) {
        values_add(list, v);
        return;
    }
    for (size_t i = 0; i < v->count; i++)
        values_add(list, retain(v->items[i]));
    release(v);
}

void values_clear(values *list)
{
    for (size_t i = 0; i < list->count; i++)
        release(list->at[i]);
    discard(list->at);
    *list = (values){0};
}

value *values_result(values *list)
{
    if (list->count != 1)
        return value_compound(VALUE_SEQUENCE, list);
    value *only = list->at[--list->count];
    values_clear(list);
    return only;
}

bool value_is_name(const value *v)
{
    while (v->kind == VALUE_INDEXED)
        v = v->items[0];
    return v->kind == VALUE_NAME;
}

bool value_is_rule(const value *v)
{
    return v->kind == VALUE_RELATION && v->relation == TOKEN_EQUAL && value_is_name(v->items[0]);
}

bool value_is_bracket_class(const value *v)
{
    if (v->kind != VALUE_LIST || v->count < 2 || v->count > 3)
        return false;
    const value *rules = v->items[1];
    return (rules->kind == VALUE_SET || rules->kind == VALUE_LIST) &&
           (rules->count > 0 ? value_is_rule(rules->items[0]) : value_is_term(v->items[0]));
}

bool value_is_term(const value *v)
{
    return (v->kind >= VALUE_NAME && v->kind <= VALUE_POWER) || value_is_bracket_class(v);
}

bool value_is_operand(const value *v)
{
    return value_is_numeric(v) || v->kind == VALUE_SERIES || value_is_term(v);
}

static double own_bytes(const value *v)
{
    double bytes =
        v->kind == VALUE_INTEGER ? (double)mpz_size(v->integer) * sizeof(mp_limb_t)
        : v->kind == VALUE_RATIONAL
            ? (double)(mpz_size(mpq_numref(v->rational)) + mpz_size(mpq_denref(v->rational))) *
                  sizeof(mp_limb_t)
        : v->kind == VALUE_OBJECT ? (double)cs_object_size(v->object) * ITEM_BYTES
                                  : (double)v->count * sizeof(value *);
    return v->references > 1 ? sizeof(value *) : ITEM_BYTES + bytes;
}

double value_bytes(const value *v)
{
    double bytes = own_bytes(v);
    for (size_t i = 0; (v->references == 1 || value_is_sequence(v)) && i < v->count; i++)
        bytes += own_bytes(v->items[i]) + sizeof(value *);
    return bytes;
}

int value_sign(const value *number)
{
    return number->kind == VALUE_INTEGER ? mpz_sgn(number->integer) : mpq_sgn(number->rational);
}

void value_get_number(mpq_ptr result, const value *number)
{
    if (number->kind == VALUE_INTEGER)
        mpq_set_z(result, number->integer);
    else
        mpq_set(result, number->rational);
}

int value_compare_numbers(const value *a, const value *b)
{
    if (a->kind == VALUE_INTEGER && b->kind == VALUE_INTEGER)
        return mpz_cmp(a->integer, b->integer);
    if (a->kind == VALUE_INTEGER)
        return mpq_cmp_z(b->rational, a->integer) < 0 ? 1 : -1;
    return b->kind == VALUE_INTEGER ? mpq_cmp_z(a->rational, b->integer)
                                    : mpq_cmp(a->rational, b->rational);
}

static uint64_t mix(uint64_t hash, uint64_t word)
{
    hash = (hash + word + 1) * 0xd6e8feb86659fd93U;
    return hash ^ (hash >> 29);
}

static bool mix_bytes(void *hash, const char *bytes, size_t count)
{
    for (size_t i = 0; i < count; i++)
        *(uint64_t *)hash = mix(*(uint64_t *)hash, (unsigned char)bytes[i]);
    return true;
}

uint64_t value_hash(const value *v)
{
    if (v->hash != 0)
        return v->hash;
    uint64_t hash = mix(0, v->kind == VALUE_LINES ? VALUE_SEQUENCE : v->kind);
    if (value_is_number(v)) {
        mpz_srcptr top = v->kind == VALUE_INTEGER ? v->integer : mpq_numref(v->rational);
        hash = mix(hash, mpz_fdiv_ui(top, UINT64_MAX - 58));
        hash = mix(hash, v->kind == VALUE_INTEGER ? 1 : mpz_get_ui(mpq_denref(v->rational)));
    } else if (v->kind == VALUE_NAME || v->kind == VALUE_STRING) {
        mix_bytes(&hash, v->text, strlen(v->text));
    } else if (v->kind == VALUE_OBJECT) {
        cs_object_write(mix_bytes, &hash, v->object, CS_OBJECT_TERM);
    }
    for (size_t i = 0; v->kind != VALUE_ITERATOR && i < v->count; i++)
        hash = v->kind == VALUE_SET ? hash + value_hash(v->items[i])
                                    : mix(hash, value_hash(v->items[i]));
    return ((value *)v)->hash = hash | (uint64_t)1 << 63;
}

static bool same_members(const value *a, const value *b)
{
    table members = {0};
    for (size_t i = 0; i < a->count; i++)
        table_set(&members, a->items[i], a->items[i]);
    size_t found = 0;
    while (found < b->count && table_get(&members, b->items[found]))
        found++;
    table_clear(&members);
    return found == b->count;
}

bool value_equal(const value *a, const value *b)
{
    if (a == b)
        return true;
    bool same_kind = a->kind == b->kind || (value_is_sequence(a) && value_is_sequence(b));
    if (!same_kind || a->count != b->count || value_hash(a) != value_hash(b))
        return false;
    if (value_is_number(a))
        return value_compare_numbers(a, b) == 0;
    if (a->kind == VALUE_NAME || a->kind == VALUE_STRING)
        return same_text(a->text, b->text);
    if (a->kind == VALUE_REAL)
        return mpfr_equal_p(a->real->low, b->real->low) &&
               mpfr_equal_p(a->real->high, b->real->high);
    if (a->kind == VALUE_OBJECT)
        return cs_object_equal(a->object, b->object);
    if (a->kind == VALUE_SET)
        return same_members(a, b);
    if (a->kind == VALUE_ITERATOR ||
        (a->kind == VALUE_SERIES &&
         (a->layout->shift != b->layout->shift || a->layout->exact != b->layout->exact ||
          !value_equal(a->layout->variable, b->layout->variable))))
        return false;
    bool same = (a->kind != VALUE_BOOLEAN || a->truth == b->truth) &&
                (a->kind != VALUE_RELATION || a->relation == b->relation) &&
                (a->kind != VALUE_FUNCTION || a->code == b->code);
    for (size_t i = 0; same && i < a->count; i++)
        same = value_equal(a->items[i], b->items[i]);
    return same;
}

const char *value_kind_name(const value *v)
{
    static const char *const names[] = {[VALUE_INTEGER] = "an integer",
                                        [VALUE_RATIONAL] = "a fraction",
                                        [VALUE_REAL] = "a real number",
                                        [VALUE_BOOLEAN] = "a truth value",
                                        [VALUE_STRING] = "a string",
                                        [VALUE_NAME] = "a name",
                                        [VALUE_INDEXED] = "a name",
                                        [VALUE_CALL] = "a term",
                                        [VALUE_SUM] = "a sum",
                                        [VALUE_PRODUCT] = "a product",
                                        [VALUE_POWER] = "a power",
                                        [VALUE_RELATION] = "a relation",
                                        [VALUE_AND] = "a relation",
                                        [VALUE_RANGE] = "a range",
                                        [VALUE_SEQUENCE] = "a sequence",
                                        [VALUE_LINES] = "a sequence",
                                        [VALUE_LIST] = "a list",
                                        [VALUE_SET] = "a set",
                                        [VALUE_SERIES] = "a series",
                                        [VALUE_RECORD] = "a report",
                                        [VALUE_OBJECT] = "an object",
                                        [VALUE_TABLE] = "a table",
                                        [VALUE_ITERATOR] = "an iterator",
                                        [VALUE_FUNCTION] = "a function"};
    return value_is_sequence(v) && v->count == 0 ? "nothing" : names[v->kind];
}
