/* The reader keeps its open brackets on a stack of its own, so no object is too deep. */
#include "object/read.h"
#include "object/view.h"

#include <string.h>

#include "spec/construction.h"

enum { POLL_CELLS = 1 << 12, CELL_BYTES = 4 * sizeof(cs_cell), MAX_DIGITS = 19 };

typedef struct {
    cs_id symbol, start; /* where its children begin among the results */
    uint64_t value;
    size_t offset;
} bracket;

typedef struct {
    cs_reading *reading;
    cs_object *object;
    const char *text, *at;
    CS_ARRAY(bracket) open;
    cs_ids results, scratch;
    cs_index symbols;
    CS_ARRAY(uint64_t) sizes; /* by symbol */
    cs_text name;
} reader;

bool cs_fail_reading(cs_context *context, size_t offset, const char *format, ...)
{
    cs_text message = {0};
    va_list arguments;
    va_start(arguments, format);
    cs_text_vformat(&message, format, arguments);
    va_end(arguments);
    if (cs_ok(context))
        context->offset = offset;
    cs_fail(context, CS_INVALID, "%s", cs_text_string(&message));
    cs_text_clear(&message);
    return false;
}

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
    return cs_fail_reading(r->reading->context, (size_t)(r->at - r->text),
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

/* Adds a group in square brackets to the name, spaced as names are. */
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

static cs_id find_symbol(const reader *r, cs_cell_kind kind, const char *name)
{
    cs_probe probe = cs_index_probe(cs_hash_string(name));
    cs_id id;
    do
        id = cs_index_next(&r->symbols, &probe);
    while (id != CS_NONE && (CS_MAX(r->object->symbols.at[id].kind, CS_CELL_ATOM) != kind ||
                             strcmp(r->object->symbols.at[id].name, name) != 0));
    return id;
}

static cs_id add_symbol(reader *r, cs_cell_kind kind, const char *name, uint64_t size)
{
    cs_id id = cs_object_add_symbol(r->object, kind, name);
    cs_index_add(&r->symbols, cs_hash_string(name), id);
    CS_PUSH(r->sizes, size);
    return id;
}

static bool open_bracket(reader *r, cs_cell_kind kind, const char *name, uint64_t value,
                         size_t offset)
{
    cs_id symbol = find_symbol(r, kind, name);
    symbol = symbol != CS_NONE ? symbol : add_symbol(r, kind, name, 0);
    CS_PUSH(r->open, (bracket){symbol, (cs_id)r->results.count, value, offset});
    return true;
}

static bool close_bracket(reader *r)
{
    bracket b = r->open.at[--r->open.count];
    size_t count = r->results.count - b.start;
    uint64_t size = 0;
    for (size_t i = 0; i < count; i++)
        size += r->object->cells.at[r->results.at[b.start + i]].size;
    cs_symbol *symbol = &r->object->symbols.at[b.symbol];
    if (symbol->kind == CS_CELL_LIST)
        symbol->symmetries = r->object->labelled ? CS_UNORDERED : CS_ORDERED;
    cs_id cell = cs_object_add_parent(r->object, b.symbol, b.value, r->results.at + b.start, count,
                                      &r->scratch);
    r->results.count = b.start;
    CS_PUSH(r->results, cell);
    CS_PUSH(r->reading->offsets, b.offset);
    return size <= CS_MAX_CELLS ||
           cs_fail_reading(r->reading->context, b.offset, "an object's size must be below 2^31");
}

/* The symbol of the atom with the name just read, or CS_NONE. */
static cs_id find_atom(reader *r, uint64_t written_size)
{
    const char *name = cs_text_string(&r->name);
    cs_id symbol = find_symbol(r, CS_CELL_ATOM, name);
    if (symbol != CS_NONE)
        return symbol;
    uint64_t size =
        r->reading->atom_size ? r->reading->atom_size(r->reading->data, name) : CS_INFINITE;
    if (size == CS_INFINITE)
        size = strcmp(name, "Z") == 0 ? 1 : strcmp(name, "Epsilon") == 0 ? 0 : written_size;
    if (size == CS_INFINITE)
        return CS_NONE;
    return add_symbol(r, size ? CS_CELL_ATOM : CS_CELL_EMPTY, name, size);
}

static bool read_labels(reader *r)
{
    accept(r, '[');
    do {
        uint64_t label = 0;
        peek(r);
        size_t offset = (size_t)(r->at - r->text);
        if (!read_number(&label, r))
            return false;
        if (label == 0 || label > CS_MAX_CELLS)
            return cs_fail_reading(r->reading->context, offset, "labels run from 1 to the size");
        CS_PUSH(r->object->labels, (cs_id)label);
    } while (accept(r, ','));
    return accept(r, ']') || expected(r, "',' or ']'");
}

static bool add_leaf(reader *r, cs_id symbol, size_t first_label, size_t offset)
{
    cs_reading *reading = r->reading;
    uint64_t size = r->sizes.at[symbol], labels = r->object->labels.count - first_label;
    const char *name = r->object->symbols.at[symbol].name;
    if (size > CS_MAX_CELLS)
        return cs_fail_reading(reading->context, offset, "an object's size must be below 2^31");
    if (!reading->knows_labelling && size > 0) {
        reading->knows_labelling = true;
        r->object->labelled = labels > 0;
    }
    if (labels > 0 && !r->object->labelled)
        return cs_fail_reading(reading->context, offset,
                               "this atom has a label, in an unlabelled object");
    if (r->object->labelled && labels != size)
        return cs_fail_reading(reading->context, offset,
                               "in a labelled object, %s has %" PRIu64 " label%s", name, size,
                               size == 1 ? "" : "s");
    CS_PUSH(r->results, cs_object_add_leaf(r->object, symbol, size, first_label));
    CS_PUSH(reading->offsets, offset);
    return true;
}

/* The last group in square brackets belongs to the name, or else it is the labels. */
static bool read_leaf(reader *r, uint64_t written_size, size_t offset)
{
    const char *group = NULL;
    size_t stem = 0, first_label = r->object->labels.count;
    while (peek(r) == '[') {
        group = r->at;
        stem = r->name.count;
        if (!read_indices(r))
            return false;
    }
    cs_id symbol = find_atom(r, group ? CS_INFINITE : written_size);
    if (group && (symbol == CS_NONE || (r->object->labelled && r->sizes.at[symbol] > 0))) {
        char cut = r->name.at[stem];
        r->name.at[stem] = '\0';
        cs_id labelled = find_atom(r, written_size);
        r->name.at[stem] = cut;
        r->at = labelled != CS_NONE ? group : r->at;
        if (labelled != CS_NONE && !read_labels(r))
            return false;
        symbol = labelled != CS_NONE ? labelled : symbol;
    }
    if (symbol == CS_NONE)
        return cs_fail_reading(r->reading->context, offset, "%.60s is not an atom here",
                               r->name.at);
    return add_leaf(r, symbol, first_label, offset);
}

static bool read_sized_atom(reader *r, size_t offset)
{
    uint64_t size = 1;
    if (accept(r, '(') && !(read_number(&size, r) && (accept(r, ')') || expected(r, "')'"))))
        return false;
    if (size > 1) {
        cs_text_format(&r->name, "(%" PRIu64 ")", size);
    } else {
        r->name.count = 0;
        cs_text_add(&r->name, size ? "Z" : "Epsilon");
    }
    return read_leaf(r, size, offset);
}

static bool is_within_subst(const reader *r)
{
    return r->open.count > 0 &&
           strcmp(r->object->symbols.at[r->open.at[r->open.count - 1].symbol].name,
                  cs_subst.printed) == 0;
}

/* Reads a leaf, or opens a bracket. An empty collection is Epsilon. */
static bool begin_object(reader *r)
{
    peek(r);
    size_t offset = (size_t)(r->at - r->text);
    if (is_within_subst(r)) {
        if (r->results.count > r->open.at[r->open.count - 1].start)
            return open_bracket(r, CS_CELL_REPLACED, "", 0, offset);
        if (!accept(r, '['))
            return expected(r, "the inner objects, in square brackets");
        open_bracket(r, CS_CELL_LIST, "", 0, offset);
        return !accept(r, ']') || close_bracket(r);
    }
    read_word(r);
    if (r->name.count == 0)
        return expected(r, "an object");
    if (strcmp(r->name.at, "Atom") == 0)
        return read_sized_atom(r, offset);
    const cs_construction *c = strchr("([", peek(r)) ? cs_construction_find(r->name.at) : NULL;
    uint64_t branch = 0;
    if (c == &cs_union)
        return (accept(r, '[') || expected(r, "the branch, as in Union[1](...)")) &&
               read_number(&branch, r) && (accept(r, ']') || expected(r, "']'")) &&
               (accept(r, '(') || expected(r, "'('")) &&
               open_bracket(r, CS_CELL_BRANCH, c->printed, branch, offset);
    if (c && accept(r, '(')) {
        if (!c->collection || !accept(r, ')'))
            return open_bracket(r, c == &cs_point ? CS_CELL_POINTED : CS_CELL_TERM, c->printed, 0,
                                offset);
        r->name.count = 0;
        cs_text_add(&r->name, "Epsilon");
    }
    if (peek(r) == '(')
        return cs_fail_reading(r->reading->context, offset, "%.60s is not a construction",
                               r->name.at);
    return read_leaf(r, CS_INFINITE, offset);
}

static bool read_pointed_atom(reader *r, uint64_t *atom)
{
    const char *word = r->object->labelled ? "label" : "atom";
    const char *wanted = r->object->labelled ? "', label = k'" : "', atom = k'";
    if (!accept(r, ','))
        return expected(r, wanted);
    const char *begin = r->at;
    read_word(r);
    if (strcmp(r->name.at, word) == 0 && accept(r, '='))
        return read_number(atom, r);
    r->at = begin - 1;
    return expected(r, wanted);
}

/* After an object: closes brackets until another object is due, or none is open. */
static bool end_objects(reader *r)
{
    while (r->open.count > 0) {
        bracket *b = &r->open.at[r->open.count - 1];
        cs_cell_kind kind = r->object->symbols.at[b->symbol].kind;
        bool subst = is_within_subst(r);
        bool more =
            subst ? r->results.count == b->start + 1 : kind == CS_CELL_TERM || kind == CS_CELL_LIST;
        if (more && accept(r, ','))
            return true;
        if (subst && more)
            return expected(r, "',' and the outer object");
        if (kind == CS_CELL_POINTED && !read_pointed_atom(r, &b->value))
            return false;
        if (kind != CS_CELL_REPLACED && !accept(r, kind == CS_CELL_LIST ? ']' : ')'))
            return expected(r, kind == CS_CELL_LIST ? "',' or ']'" : more ? "',' or ')'" : "')'");
        if (!close_bracket(r))
            return false;
    }
    return peek(r) == '\0' || expected(r, "the end of the object");
}

static bool may_go_on(const reader *r, size_t steps)
{
    cs_context *context = r->reading->context;
    double cells = (double)r->object->cells.count + (double)r->open.count;
    return steps % POLL_CELLS != 0 ||
           (cs_afford(context, cells * CELL_BYTES, "an object with so many parts") &&
            (cells < CS_MAX_CELLS || cs_fail(context, CS_TOO_LARGE, "the object is too large")) &&
            cs_poll(context));
}

bool cs_read(cs_reading *reading, const char *text)
{
    reader r = {.reading = reading, .object = CS_NEW(cs_object, 1), .text = text, .at = text};
    reading->object = r.object;
    r.object->labelled = reading->knows_labelling && reading->labelled;
    CS_RESERVE(r.results, 1);
    bool fine = true;
    for (size_t steps = 1; fine && (steps == 1 || r.open.count > 0); steps++) {
        size_t finished = r.results.count;
        fine = may_go_on(&r, steps) && begin_object(&r) &&
               (r.results.count == finished || end_objects(&r));
    }
    r.object->root = fine ? r.results.at[0] : CS_NONE;
    cs_free(r.open.at);
    cs_free(r.results.at);
    cs_free(r.scratch.at);
    cs_free(r.sizes.at);
    cs_index_clear(&r.symbols);
    cs_text_clear(&r.name);
    return fine;
}

void cs_reading_clear(cs_reading *reading)
{
    cs_object_free(reading->object);
    cs_free(reading->offsets.at);
    *reading = (cs_reading){0};
}

cs_status cs_object_read(cs_object **result, cs_context *context, const char *text,
                         cs_atom_size atom_size, void *data)
{
    CS_ENTER(context);
    cs_reading reading = {.context = context, .atom_size = atom_size, .data = data};
    *result = NULL;
    if (cs_read(&reading, text) &&
        (!reading.object->labelled || cs_check_labels(&reading, false))) {
        cs_object_guess_looks(reading.object);
        *result = reading.object;
        reading.object = NULL;
    }
    cs_reading_clear(&reading);
    return context->status;
}
