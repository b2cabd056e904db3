/* Reading an object from its text.
 *
 * This file knows only the syntax. It hands what it reads to the public builder, with pointers into
 * the text as places. Open brackets wait on a stack of its own, so no object is too deep. */
#include <string.h>

#include "object/overlap.h"
#include "object/reading.h"

enum { MAX_DIGITS = 19 };

typedef struct {
    const cs_construction *construction; /* NULL for a list */
    size_t parts;                        /* those that are read */
    uint64_t number;
    const char *start;
} bracket;

typedef struct {
    cs_object_builder *builder;
    const char *at;
    CS_ARRAY(bracket) open;
    cs_ids labels;
    cs_text name;
} reader;

static bool is_space(char c)
{
    return c == ' ' || (c >= '\t' && c <= '\r');
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

static char peek(reader *r)
{
    while (is_space(*r->at))
        r->at++;
    return *r->at;
}

static bool accept(reader *r, char c)
{
    bool found = peek(r) == c;
    r->at += found;
    return found;
}

static bool expected(reader *r, const char *what)
{
    return cs_build_fail(r->builder, r->at,
                         *r->at ? "expected %s" : "the object ends too soon: expected %s", what);
}

static bool read_number(uint64_t *result, reader *r)
{
    if (!is_digit(peek(r)))
        return expected(r, "a number");
    *result = 0;
    for (size_t digits = 0; is_digit(*r->at); r->at++) {
        if (++digits > MAX_DIGITS)
            return expected(r, "a smaller number");
        *result = 10 * *result + (uint64_t)(*r->at - '0');
    }
    return true;
}

static bool is_plain(char c)
{
    return c != '\0' && !is_space(c) && !strchr("()[],=", c);
}

static void read_word(reader *r)
{
    r->name.count = 0;
    cs_text_add(&r->name, "");
    peek(r);
    const char *begin = r->at;
    if (*r->at == '`') {
        for (r->at++; *r->at && *r->at != '`';)
            r->at += 1 + (*r->at == '\\' && r->at[1]);
        r->at += *r->at == '`';
    }
    while (*begin != '`' && is_plain(*r->at))
        r->at++;
    cs_text_append(&r->name, begin, (size_t)(r->at - begin));
}

/* Adds a group in square brackets to the name, with a space after each comma as when it prints. */
static bool read_indices(reader *r)
{
    char quoted = 0;
    for (size_t depth = 0; *r->at;) {
        char c = *r->at++;
        if (quoted || !is_space(c) ||
            (r->name.count && !strchr("[ ", r->name.at[r->name.count - 1]) &&
             !strchr("],", peek(r))))
            cs_text_append(&r->name, &c, 1);
        if (quoted && c == '\\' && *r->at)
            cs_text_append(&r->name, r->at++, 1);
        else if (quoted ? c == quoted : c == '"' || c == '`')
            quoted = (char)(quoted ^ c);
        else if (!quoted && c == ',')
            cs_text_add(&r->name, " ");
        else if (!quoted && c == '[')
            depth++;
        else if (!quoted && c == ']' && --depth == 0)
            return true;
    }
    return expected(r, "']'");
}

static bool is_labelled(const reader *r)
{
    return r->builder->reading.object->labelled;
}

static bool read_labels(reader *r)
{
    accept(r, '[');
    do {
        uint64_t label = 0;
        peek(r);
        const char *start = r->at;
        if (!read_number(&label, r))
            return false;
        if (label == 0 || label > CS_MAX_CELLS)
            return cs_build_fail(r->builder, start, "labels run from 1 to the size");
        CS_PUSH(r->labels, (cs_id)label);
    } while (accept(r, ','));
    return accept(r, ']') || expected(r, "',' or ']'");
}

/* The size of the atom whose name was just read, or else the size that the text gave it. */
static uint64_t size_of_name(const reader *r, uint64_t written)
{
    uint64_t size = cs_build_atom_size(r->builder, r->name.at);
    return size != CS_INFINITE ? size : written;
}

/* In a[1], the last group in square brackets is either an index of the name or the labels. It is
 * the labels if `a` is an atom, unless a[1] is an atom that can stand here without labels. */
static bool read_leaf(reader *r, uint64_t written_size, const char *start)
{
    const char *group = NULL;
    size_t stem = 0;
    while (peek(r) == '[') {
        group = r->at;
        stem = r->name.count;
        if (!read_indices(r))
            return false;
    }
    uint64_t size = size_of_name(r, group ? CS_INFINITE : written_size);
    r->labels.count = 0;
    if (group && (size == CS_INFINITE || (is_labelled(r) && size > 0))) {
        r->name.at[stem] = '\0';
        uint64_t stem_size = size_of_name(r, written_size);
        if (stem_size == CS_INFINITE) {
            r->name.at[stem] = '[';
        } else {
            size = stem_size;
            r->at = group;
            read_labels(r);
        }
    }
    return cs_build_atom(r->builder, r->name.at, size, r->labels.at, r->labels.count, start);
}

static bool read_sized_atom(reader *r, const char *start)
{
    uint64_t size = 1;
    if (accept(r, '(') && !(read_number(&size, r) && (accept(r, ')') || expected(r, "')'"))))
        return false;
    cs_text_clear(&r->name);
    r->name = cs_atom_name(&(cs_node){.size = size});
    return read_leaf(r, size, start);
}

static bool open_bracket(reader *r, const cs_construction *c, uint64_t number, const char *start)
{
    CS_PUSH(r->open, (bracket){c, 0, number, start});
    return cs_build_step(r->builder, r->open.count);
}

/* Reads an object that has no parts, or else opens the bracket of one that has some. */
static bool begin_object(reader *r)
{
    peek(r);
    const char *start = r->at;
    const bracket *around = r->open.count > 0 ? &r->open.at[r->open.count - 1] : NULL;
    if (around && around->construction == &cs_subst && around->parts == 0) {
        if (!accept(r, '['))
            return expected(r, "the inner objects, in square brackets");
        return accept(r, ']') ? cs_build_list(r->builder, 0, start)
                              : open_bracket(r, NULL, 0, start);
    }
    read_word(r);
    if (r->name.count == 0)
        return expected(r, "an object");
    if (strcmp(r->name.at, "Atom") == 0)
        return read_sized_atom(r, start);
    const cs_construction *c = strchr("([", peek(r)) ? cs_construction_find(r->name.at) : NULL;
    uint64_t branch = 0;
    if (c == &cs_union)
        return (accept(r, '[') || expected(r, "the branch, as in Union[1](...)")) &&
               read_number(&branch, r) && (accept(r, ']') || expected(r, "']'")) &&
               (accept(r, '(') || expected(r, "'('")) && open_bracket(r, c, branch, start);
    if (!accept(r, '('))
        return read_leaf(r, CS_INFINITE, start);
    if (!c || (c->symmetry && accept(r, ')')))
        return cs_build_construction(r->builder, r->name.at, 0, start);
    return open_bracket(r, c, 0, start);
}

static bool read_pointed_atom(reader *r, uint64_t *atom)
{
    const char *word = is_labelled(r) ? "label" : "atom";
    const char *wanted = is_labelled(r) ? "', label = k'" : "', atom = k'";
    if (!accept(r, ','))
        return expected(r, wanted);
    const char *begin = r->at;
    read_word(r);
    if (strcmp(r->name.at, word) == 0 && accept(r, '='))
        return read_number(atom, r);
    r->at = begin - 1;
    return expected(r, wanted);
}

static bool close_bracket(reader *r)
{
    bracket b = r->open.at[--r->open.count];
    if (!b.construction)
        return cs_build_list(r->builder, b.parts, b.start);
    if (b.construction == &cs_union)
        return cs_build_branch(r->builder, b.number, b.start);
    if (b.construction == &cs_point)
        return cs_build_pointed(r->builder, b.number, b.start);
    return cs_build_construction(r->builder, b.construction->printed, b.parts, b.start);
}

/* After an object, this closes brackets until another object is due or none is open. */
static bool end_objects(reader *r)
{
    while (r->open.count > 0) {
        bracket *b = &r->open.at[r->open.count - 1];
        const cs_construction *c = b->construction;
        b->parts++;
        bool more = c == &cs_subst ? b->parts == 1 : c != &cs_union && c != &cs_point;
        if (more && accept(r, ','))
            return true;
        if (more && c == &cs_subst)
            return expected(r, "',' and the outer object");
        if (c == &cs_point && !read_pointed_atom(r, &b->number))
            return false;
        if (!accept(r, c ? ')' : ']'))
            return expected(r, !c ? "',' or ']'" : more ? "',' or ')'" : "')'");
        if (!close_bracket(r))
            return false;
    }
    return peek(r) == '\0' || expected(r, "the end of the object");
}

void cs_build_text(cs_object_builder *b, const char *text)
{
    reader r = {.builder = b, .at = text};
    b->reading.text = text;
    for (size_t depth = 0;
         begin_object(&r) && (r.open.count > depth || end_objects(&r)) && r.open.count > 0;)
        depth = r.open.count;
    cs_free(r.open.at);
    cs_free(r.labels.at);
    cs_text_clear(&r.name);
}

cs_status cs_object_read(cs_object **result, cs_context *context, const char *text,
                         cs_atom_size atom_size, void *data)
{
    CS_ENTER(context);
    cs_object_builder *b = cs_object_builder_new(context);
    b->atom_size = atom_size;
    b->data = data;
    cs_build_text(b, text);
    return cs_build_finish(result, b);
}
