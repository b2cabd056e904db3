/* From values to the library's objects.
 *
 * A term goes through the library's builder, part by part, each with its place in the source so
 * that an error points at the part that is wrong. Only a string, and a term too deep for the
 * parser, are read as text. */
#include "language/objects.h"

#include "language/print.h"
#include "language/terms.h"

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

static uint64_t size_of_rule(const session *s, const value *name)
{
    const value *rule = table_get(&s->rules, name);
    return rule ? size_of_body(rule->items[1]) : CS_INFINITE;
}

static bool has_indexed_rule(const session *s)
{
    for (size_t i = 0; i < s->rules.count; i++)
        if (s->rules.entries[i].key->kind == VALUE_INDEXED)
            return true;
    return false;
}

/* A cs_atom_size, for a text. It is asked about every labelled atom, since Z[3] could be a name. A
 * name counts only as it prints, so `a` is not a. */
static uint64_t atom_size(void *data, const char *spelling)
{
    if (spelling[strlen(spelling) - 1] == ']' && !has_indexed_rule(data))
        return CS_INFINITE;
    value *name = name_of_atom(data, spelling);
    uint64_t size = name ? size_of_rule(data, name) : CS_INFINITE;
    char *usual = size != CS_INFINITE ? value_to_text(name) : NULL;
    size = usual && same_text(usual, spelling) ? size : CS_INFINITE;
    discard(usual);
    release(name);
    return size;
}

/* A term on its way into the builder. Named atoms get their sizes from the class if there is one.
 * Otherwise they get them from `model` if it has them, or else from the session's rules. */
typedef struct {
    session *session;
    const known_class *known;
    const cs_object *model;
    place at; /* of the whole term */
    cs_object_builder *builder;
    bool labelled;
    bool respelt; /* The term differs from the printed object in a name, as Cyc does from Cycle. */
} conversion;

/* A part that was computed elsewhere has no place in the term. */
static const place *place_of(const conversion *c, const value *v)
{
    bool within =
        v->at.source == c->at.source && v->at.begin >= c->at.begin && v->at.end <= c->at.end;
    return within ? &v->at : NULL;
}

static bool is_natural(const value *v)
{
    return v->kind == VALUE_INTEGER && mpz_fits_ulong_p(v->integer);
}

static bool is_atom_call(const value *v)
{
    return v->kind == VALUE_CALL && value_is_word(v->items[0], "Atom") && v->count == 2 &&
           is_natural(v->items[1]);
}

/* The size of the atom that a value names, or CS_INFINITE. The spelling is to be freed. */
static uint64_t find_atom(char **spelling, conversion *c, const value *v)
{
    uint64_t size = is_atom_call(v) ? mpz_get_ui(v->items[1]->integer) : CS_INFINITE;
    if (size <= 1 || value_is_word(v, "Atom")) {
        value *usual = value_name(size == 0 ? "Epsilon" : "Z");
        size = find_atom(spelling, c, usual);
        release(usual);
        c->respelt = true;
        return size;
    }
    *spelling = value_is_name(v) ? value_to_text(v) : value_brief(v);
    if (!value_is_name(v))
        return size;
    size = c->model ? cs_object_atom_size(c->model, *spelling) : CS_INFINITE;
    size = size == CS_INFINITE && !c->known ? size_of_rule(c->session, v) : size;
    return size == CS_INFINITE ? cs_build_atom_size(c->builder, *spelling) : size;
}

/* Pushes v[1, 2] as the atom v with those labels, if v is an atom and they are integers. Returns
 * whether they were. */
static bool push_labelled(conversion *c, const value *v)
{
    char *spelling = NULL;
    uint64_t size = find_atom(&spelling, c, v->items[0]);
    uint32_t *labels = allocate(v->count, sizeof *labels);
    bool found = size != CS_INFINITE && v->count > 1;
    for (size_t i = 1; found && i < v->count; i++) {
        found = v->items[i]->kind == VALUE_INTEGER;
        if (found && mpz_fits_uint_p(v->items[i]->integer))
            labels[i - 1] = (uint32_t)mpz_get_ui(v->items[i]->integer);
    }
    if (found)
        cs_build_atom(c->builder, spelling, size, labels, v->count - 1, place_of(c, v));
    c->labelled = c->labelled || found;
    discard(labels);
    discard(spelling);
    return found;
}

/* As in a text, a[1] is `a` with a label, unless a[1] is an atom that needs no label here. Whatever
 * is no atom at all is left for the builder to refuse. */
static bool push_leaf(conversion *c, const value *v)
{
    char *spelling = NULL;
    uint64_t size = find_atom(&spelling, c, v);
    bool needs_labels = size == CS_INFINITE || (c->labelled && size > 0);
    bool fine = (v->kind == VALUE_INDEXED && needs_labels && push_labelled(c, v)) ||
                cs_build_atom(c->builder, spelling, size, NULL, 0, place_of(c, v));
    discard(spelling);
    return fine;
}

static bool push(conversion *c, const value *v);

static bool push_items(conversion *c, const value *v, size_t first, size_t end)
{
    while (first < end && push(c, v->items[first]))
        first++;
    return first == end;
}

static bool push_call(conversion *c, const value *v)
{
    const value *head = v->items[0], *last = v->items[v->count - 1];
    const place *at = place_of(c, v);
    if (head->kind == VALUE_INDEXED && value_is_word(head->items[0], "Union") && head->count == 2 &&
        is_natural(head->items[1]) && v->count == 2)
        return push(c, last) &&
               cs_build_branch(c->builder, mpz_get_ui(head->items[1]->integer), at);
    if (value_is_word(head, "Point") && v->count == 3 && value_is_rule(last) &&
        is_natural(last->items[1])) {
        bool fine = push(c, v->items[1]);
        if (!value_is_word(last->items[0], c->labelled ? "label" : "atom"))
            return cs_build_construction(c->builder, "Point", 1, at);
        return fine && cs_build_pointed(c->builder, mpz_get_ui(last->items[1]->integer), at);
    }
    const char *printed = head->kind == VALUE_NAME ? cs_construction_head(head->text) : NULL;
    if (printed) {
        c->respelt = c->respelt || v->count == 1 || !same_text(printed, head->text);
        return push_items(c, v, 1, v->count) &&
               cs_build_construction(c->builder, printed, v->count - 1, at);
    }
    /* The builder refuses this head, and says why. */
    bool is_union = head->kind == VALUE_INDEXED && value_is_word(head->items[0], "Union");
    char *spelling = value_brief(is_union ? head->items[0] : head);
    bool fine = cs_build_construction(c->builder, spelling, 0, at);
    discard(spelling);
    return fine;
}

static bool push(conversion *c, const value *v)
{
    if (v->kind == VALUE_OBJECT) {
        c->labelled =
            c->labelled || (cs_object_is_labelled(v->object) && cs_object_size(v->object) > 0);
        return cs_build_copy(c->builder, cs_object_cursor(v->object), NULL);
    }
    if (v->kind == VALUE_LIST)
        return push_items(c, v, 0, v->count) && cs_build_list(c->builder, v->count, place_of(c, v));
    if (v->kind == VALUE_CALL && value_is_word(v->items[0], "Atom"))
        return push_leaf(c, v->count == 1 ? v->items[0] : v);
    return v->kind == VALUE_CALL ? push_call(c, v) : push_leaf(c, v);
}

/* A builder that holds the term, or the first error in it. */
static cs_object_builder *build(conversion *c, const value *v)
{
    c->builder =
        c->known ? cs_class_builder_new(c->known->cls) : cs_object_builder_new(c->session->context);
    c->labelled =
        c->known ? c->known->labelling == CS_LABELLED : c->model && cs_object_is_labelled(c->model);
    push(c, v);
    return c->builder;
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

/* Takes over an object that has no class. */
static value *value_of_loose(cs_object *object)
{
    value *v = value_new(VALUE_OBJECT, 0);
    v->object = object;
    return v;
}

static bool may_be_object(session *s, const value *v, place at)
{
    return v->kind == VALUE_STRING || v->kind == VALUE_OBJECT || v->kind == VALUE_CALL ||
           v->kind == VALUE_INDEXED || v->kind == VALUE_NAME ||
           fail_wanting(s, at, v, "expected an object, such as Prod(Z, Z)");
}

/* Reports the library's error about a value. A string has no places inside it, so a note quotes it
 * from where it is wrong. */
static value *fail_object(session *s, const value *v, place at, cs_status status)
{
    size_t offset = cs_error_offset(s->context);
    fail_library(s, at, status);
    if (v->kind != VALUE_STRING || offset == SIZE_MAX || offset == 0 || v->text[offset] == '\0')
        return NULL;
    const char *rest = v->text + offset;
    size_t length = strnlen(rest, EXCERPT_BYTES);
    while (continues_character(rest[length]))
        length--;
    return note(s, "that is at byte %zu of the object: %.*s%s", offset + 1, (int)length, rest,
                rest[length] ? "..." : "");
}

value *object_in_class(session *s, known_class *known, const value *v, place at)
{
    cs_object *object = NULL;
    conversion c = {.session = s, .known = known, .at = at};
    if (!may_be_object(s, v, at))
        return NULL;
    cs_status status = v->kind == VALUE_STRING ? cs_class_read(&object, known->cls, v->text)
                                               : cs_build_finish(&object, build(&c, v));
    return object ? value_object(s, known, object) : fail_object(s, v, at, status);
}

bool object_rank(session *s, mpz_ptr rank, uint64_t *size, const known_class *known, const value *v,
                 place at)
{
    conversion c = {.session = s, .known = known, .at = at};
    if (!may_be_object(s, v, at))
        return false;
    cs_status status = v->kind == VALUE_STRING
                           ? cs_rank(rank, size, known->ranker, v->text)
                           : cs_build_rank(rank, size, known->ranker, build(&c, v));
    return status == CS_OK || fail_object(s, v, at, status);
}

value *object_parameter(session *s, const known_class *known, const value *v, place at,
                        cs_parameter parameter)
{
    uint64_t k = 0;
    conversion c = {.session = s, .known = known, .at = at};
    if (!may_be_object(s, v, at))
        return NULL;
    cs_status status = v->kind == VALUE_STRING
                           ? cs_parameter_value(&k, known->cls, v->text, parameter)
                           : cs_build_parameter(&k, build(&c, v), parameter);
    return status == CS_OK ? value_unsigned(k) : fail_object(s, v, at, status);
}

value *object_of(session *s, const value *v, place at)
{
    cs_object *object = NULL;
    conversion c = {.session = s, .at = at};
    if (v->kind == VALUE_OBJECT)
        return retain(v);
    if (!may_be_object(s, v, at))
        return NULL;
    cs_status status = v->kind == VALUE_STRING
                           ? cs_object_read(&object, s->context, v->text, atom_size, s)
                           : cs_build_finish(&object, build(&c, v));
    return object ? value_of_loose(object) : fail_object(s, v, at, status);
}

bool reads_as_object(session *s, const value *v)
{
    cs_object *object = NULL;
    conversion c = {.session = s};
    bool reads = cs_build_finish(&object, build(&c, v)) == CS_OK && !c.respelt;
    cs_object_free(object);
    return reads;
}

bool is_same_object(session *s, const value *object, const value *other)
{
    if (!value_is_term(other))
        return value_equal(object, other);
    cs_object *built = NULL;
    bool same = cs_build_finish(&built, build(&(conversion){.session = s, .model = object->object},
                                              other)) == CS_OK &&
                cs_object_equal(object->object, built);
    cs_object_free(built);
    return same;
}

value *object_from_source(session *s, place at)
{
    cs_object *object = NULL;
    char *text = copy_text(at.source->text + at.begin, at.end - at.begin);
    cs_status status = cs_object_read(&object, s->context, text, atom_size, s);
    discard(text);
    if (status == CS_OK)
        return value_of_loose(object);
    size_t offset = cs_error_offset(s->context);
    if (offset == SIZE_MAX)
        return fail_library(s, at, status);
    at.begin += (uint32_t)offset;
    at.end = at.begin + 1;
    fail_library(s, at, status);
    return note(s, "only an object can be nested more than %d deep", MAX_DEPTH);
}
