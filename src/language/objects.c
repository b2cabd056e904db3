/* The library reads objects as text. Here a place in that text is traced back to the source. */
#include "language/objects.h"

#include "language/print.h"

enum { EXCERPT_BYTES = 40 };

static bool is_small(const value *v, unsigned long number)
{
    return v->kind == VALUE_INTEGER && mpz_cmp_ui(v->integer, number) == 0;
}

/* The size of a rule's body, if that is one atom; otherwise CS_INFINITE. */
static uint64_t size_of_body(const value *body)
{
    while ((body->kind == VALUE_PRODUCT || body->kind == VALUE_POWER) && body->count == 2 &&
           (is_small(body->items[1], 1) ||
            (body->kind == VALUE_PRODUCT && is_small(body->items[0], 1))))
        body = body->items[!is_small(body->items[1], 1)];
    bool called = body->kind == VALUE_CALL && value_is_word(body->items[0], "Atom");
    if (called && body->count == 2 && body->items[1]->kind == VALUE_INTEGER &&
        mpz_fits_ulong_p(body->items[1]->integer))
        return mpz_get_ui(body->items[1]->integer);
    if (value_is_word(body, "Epsilon") || is_small(body, 1) ||
        (body->kind == VALUE_POWER && is_small(body->items[1], 0)))
        return 0;
    return value_is_word(body, "Atom") || (called && body->count == 1) ? 1 : CS_INFINITE;
}

static uint64_t atom_size(void *data, const char *name)
{
    const table *rules = &((session *)data)->rules;
    value *key = value_name(name);
    const value *rule = table_get(rules, key);
    release(key);
    for (size_t i = 0; !rule && strpbrk(name, "[`") && i < rules->count; i++) {
        char *text = value_to_text(rules->entries[i].key);
        rule = same_text(text, name) ? rules->entries[i].value : NULL;
        discard(text);
    }
    return rule ? size_of_body(rule->items[1]) : CS_INFINITE;
}

/* NULL if the library refuses it, which is not yet reported. */
static value *read_object(cs_status *status, session *s, const char *text)
{
    value *v = value_new(VALUE_OBJECT, 0);
    *status = cs_object_read(&v->object, s->context, text, atom_size, s);
    if (*status == CS_OK)
        return v;
    release(v);
    return NULL;
}

/* The class keeps the session's rules as they are now. */
static value *origin_of(const session *s, const known_class *known)
{
    values rules = {0};
    for (size_t i = 0; i < known->names.count; i++)
        if (table_get(&s->rules, known->names.entries[i].key))
            values_add(&rules, retain(table_get(&s->rules, known->names.entries[i].key)));
    value *set = value_compound(VALUE_SET, &rules);
    values_add(&rules, set->count > 0 ? value_pair(VALUE_LIST, known->description, set)
                                      : retain(known->description));
    values_add(&rules, value_boolean(known->labelling == CS_LABELLED));
    release(set);
    return value_compound(VALUE_LIST, &rules);
}

value *value_object(const session *s, known_class *known, cs_object *object)
{
    value *v = value_new(VALUE_OBJECT, 0);
    known->origin = known->origin ? known->origin : origin_of(s, known);
    v->object = object;
    v->origin = retain(known->origin);
    return v;
}

value *object_in_class(session *s, known_class *known, const value *v, place at)
{
    cs_object *object = NULL;
    char *text = object_text_of(s, v, at);
    cs_status status = text ? cs_class_read(&object, known->cls, text) : CS_OK;
    if (status != CS_OK)
        fail_object(s, v, text, at, status);
    discard(text);
    return object ? value_object(s, known, object) : NULL;
}

bool reads_as_object(session *s, const value *v)
{
    cs_status status;
    char *text = value_to_text(v);
    value *object = read_object(&status, s, text);
    char *printed = object ? value_to_text(object) : NULL;
    bool reads = printed && strlen(printed) == strlen(text);
    release(object);
    discard(text);
    discard(printed);
    return reads;
}

value *object_from_source(session *s, place at)
{
    cs_status status;
    char *text = copy_text(at.source->text + at.begin, at.end - at.begin);
    value *v = read_object(&status, s, text);
    discard(text);
    if (v)
        return v;
    size_t offset = cs_error_offset(s->context);
    if (offset == SIZE_MAX)
        return fail_library(s, at, status);
    at.begin += (uint32_t)offset;
    at.end = at.begin + 1;
    fail_library(s, at, status);
    return note(s, "only an object can be nested more than %d deep", MAX_DEPTH);
}

char *object_text_of(session *s, const value *v, place at)
{
    if (v->kind == VALUE_STRING)
        return copy_text(v->text, strlen(v->text));
    if (v->kind == VALUE_OBJECT || v->kind == VALUE_CALL || v->kind == VALUE_INDEXED ||
        v->kind == VALUE_NAME)
        return value_to_text(v);
    fail_wanting(s, at, v, "expected an object, such as Prod(Z, Z)");
    return NULL;
}

/* The part of a term that starts at this offset of its text; NULL if there is none. */
static const value *part_at(const value *v, size_t offset)
{
    while (offset > 0 && (v->kind == VALUE_CALL || v->kind == VALUE_LIST)) {
        size_t i = 0, start = v->kind == VALUE_LIST;
        for (; i + 1 < v->count; i++) {
            char *text = value_to_text(v->items[i]);
            size_t next = start + strlen(text) + (i == 0 && v->kind == VALUE_CALL ? 1 : 2);
            discard(text);
            if (next > offset)
                break;
            start = next;
        }
        if (i == v->count)
            return NULL;
        v = v->items[i];
        offset -= start;
    }
    return offset == 0 ? v : NULL;
}

value *fail_object(session *s, const value *v, const char *text, place at, cs_status status)
{
    size_t offset = cs_error_offset(s->context);
    const value *part = offset != SIZE_MAX && v->kind == VALUE_CALL ? part_at(v, offset) : NULL;
    bool found = part && part->at.source == at.source && part->at.begin >= at.begin &&
                 part->at.end <= at.end;
    fail_library(s, found ? part->at : at, status);
    if (found || offset == SIZE_MAX || offset == 0 || text[offset] == '\0')
        return NULL;
    size_t length = strnlen(text + offset, EXCERPT_BYTES);
    while (continues_character(text[offset + length]))
        length--;
    return note(s, "that is at byte %zu of the object: %.*s%s", offset + 1, (int)length,
                text + offset, text[offset + length] ? "..." : "");
}

value *object_of(session *s, const value *v, place at)
{
    if (v->kind == VALUE_OBJECT)
        return retain(v);
    cs_status status = CS_OK;
    char *text = object_text_of(s, v, at);
    value *object = text ? read_object(&status, s, text) : NULL;
    if (text && !object)
        fail_object(s, v, text, at, status);
    discard(text);
    return object;
}

bool is_same_object(session *s, const value *object, const value *other)
{
    if (!value_is_term(other))
        return value_equal(object, other);
    cs_status status;
    char *text = value_to_text(other), *own = value_to_text(object);
    value *read = same_text(text, own) ? retain(object) : read_object(&status, s, text);
    bool same = read && value_equal(object, read);
    release(read);
    discard(text);
    discard(own);
    return same;
}
