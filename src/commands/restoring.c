/* The function restore, which a saved session calls for each value that has no plain notation. The
 * file may have been edited, so everything in it is checked. */
#include "commands/predefined.h"
#include "commands/saving.h"
#include "language/objects.h"
#include "language/parser.h"
#include "language/real.h"
#include "language/series.h"

enum { MAX_SHIFT = 1 << 30 };

const char *const stored_kinds[VALUE_FUNCTION + 1] = {
    [VALUE_REAL] = "real",         [VALUE_INDEXED] = "indexed", [VALUE_CALL] = "call",
    [VALUE_SUM] = "sum",           [VALUE_PRODUCT] = "product", [VALUE_POWER] = "power",
    [VALUE_RELATION] = "relation", [VALUE_AND] = "and",         [VALUE_RANGE] = "range",
    [VALUE_SEQUENCE] = "sequence", [VALUE_LINES] = "lines",     [VALUE_LIST] = "list",
    [VALUE_SET] = "set",           [VALUE_TABLE] = "table",     [VALUE_SERIES] = "series",
    [VALUE_RECORD] = "report",     [VALUE_OBJECT] = "object",   [VALUE_ITERATOR] = "iterator",
    [VALUE_FUNCTION] = "function"};

/* After the kind come some plain fields, and then the items, each in brackets. */
typedef struct {
    call *call;
    values fields, items;
    bool reported;
} stored;

static bool has_fields(const stored *p, const value_kind *kinds, size_t count)
{
    bool all = p->fields.count == count;
    for (size_t i = 0; all && i < count; i++)
        all = p->fields.at[i]->kind == kinds[i];
    return all;
}

static value *restore_real(const stored *p)
{
    value *const *fields = p->fields.at;
    if (!has_fields(p, (value_kind[]){VALUE_STRING, VALUE_STRING, VALUE_INTEGER}, 3) ||
        mpz_sgn(fields[2]->integer) <= 0 || mpz_cmp_ui(fields[2]->integer, MAX_DIGITS) > 0)
        return NULL;
    value *v = real_of(fields[2], mpz_get_ui(fields[2]->integer));
    real *r = v->real;
    if (mpfr_set_str(r->low, fields[0]->text, 0, MPFR_RNDD) == 0 && mpfr_number_p(r->low) &&
        mpfr_set_str(r->high, fields[1]->text, 0, MPFR_RNDU) == 0 && mpfr_number_p(r->high) &&
        mpfr_lessequal_p(r->low, r->high))
        return v;
    release(v);
    return NULL;
}

/* Whether two coefficients are both numbers, or polynomials in the same variables. */
static bool are_alike(const value *a, const value *b)
{
    if (a->kind != VALUE_SERIES || b->kind != VALUE_SERIES)
        return value_is_number(a) && value_is_number(b);
    return a->count > 0 && b->count > 0 && a->layout->exact && a->layout->shift == 0 &&
           value_equal(a->layout->variable, b->layout->variable) &&
           are_alike(a->items[0], b->items[0]);
}

static value *restore_series(stored *p)
{
    value *const *items = p->items.at;
    if (!has_fields(p, (value_kind[]){VALUE_INTEGER, VALUE_BOOLEAN}, 2) || p->items.count == 0 ||
        !value_is_name(items[0]) || mpz_sgn(p->fields.at[0]->integer) > 0 ||
        mpz_cmp_si(p->fields.at[0]->integer, -MAX_SHIFT) < 0)
        return NULL;
    long shift = mpz_get_si(p->fields.at[0]->integer);
    bool exact = p->fields.at[1]->truth, fine = !exact || p->items.count > 1;
    for (size_t i = 1; i < p->items.count; i++)
        fine = fine && are_alike(items[i], items[1]) && (shift == 0 || value_is_number(items[i]));
    values coefficients = {0};
    for (size_t i = 1; fine && i < p->items.count; i++)
        values_add(&coefficients, retain(items[i]));
    value *v = fine ? value_series(&coefficients, items[0], exact) : NULL;
    if (v)
        v->layout->shift = shift;
    return v;
}

static value *restore_object(stored *p)
{
    call *c = p->call;
    value *const *items = p->items.at;
    if (!has_fields(p, (value_kind[]){VALUE_STRING}, 1) ||
        (p->items.count != 0 && (p->items.count != 2 || items[1]->kind != VALUE_BOOLEAN)))
        return NULL;
    p->reported = true;
    if (p->items.count == 0)
        return object_of(c->session, p->fields.at[0], c->node->at);
    cs_labelling labelling = items[1]->truth ? CS_LABELLED : CS_UNLABELLED;
    known_class *known = class_of(c->session, items[0], &labelling, c->node->at);
    return known ? object_in_class(c->session, known, p->fields.at[0], c->node->at) : NULL;
}

/* The first items are the names around it with their values, and the rest what it remembers. */
static value *restore_function(const stored *p)
{
    if (!has_fields(p, (value_kind[]){VALUE_STRING, VALUE_INTEGER}, 2) || p->items.count % 2 != 0 ||
        mpz_sgn(p->fields.at[1]->integer) < 0 || mpz_odd_p(p->fields.at[1]->integer) ||
        mpz_cmp_ui(p->fields.at[1]->integer, p->items.count) > 0)
        return NULL;
    session *s = p->call->session;
    size_t around = mpz_get_ui(p->fields.at[1]->integer);
    source *text = source_new("<saved>", p->fields.at[0]->text, strlen(p->fields.at[0]->text), 1);
    parser reader;
    parser_init(&reader, text, 0, cs_context_memory_limit(s->context));
    node *statement = parse_statement(&reader);
    const node *code =
        statement && statement->kind == NODE_LET ? statement->children[1] : statement;
    frame f = {.session = s};
    for (size_t i = 0; i < around; i += 2)
        frame_push(&f, p->items.at[i], p->items.at[i + 1]);
    f.own = f.names.count;
    value *v = code && (code->kind == NODE_ARROW || code->kind == NODE_PROC)
                   ? eval_function(&f, code)
                   : NULL;
    for (size_t i = around; v && i < p->items.count; i += 2)
        function_remember(v, &(values){p->items.at + i, 1}, p->items.at[i + 1]);
    frame_clear(&f);
    node_release(statement);
    parser_clear(&reader);
    source_release(text);
    return v;
}

/* An iterator's last item is changed in place, so it must not be shared with another value. */
static value *restore_iterator(stored *p)
{
    value **items = p->items.at;
    if (p->items.count != ITERATOR_ITEMS || items[ITERATOR_LABELLING]->kind != VALUE_BOOLEAN ||
        items[ITERATOR_COUNT]->kind != VALUE_INTEGER ||
        items[ITERATOR_NEXT]->kind != VALUE_INTEGER || mpz_sgn(items[ITERATOR_NEXT]->integer) < 0)
        return NULL;
    value *next = value_integer(items[ITERATOR_NEXT]->integer);
    release(items[ITERATOR_NEXT]);
    items[ITERATOR_NEXT] = next;
    return value_compound(VALUE_ITERATOR, &p->items);
}

static value *restore_relation(stored *p)
{
    for (token_kind sign = TOKEN_EQUAL; p->items.count == 2 && token_is_relation(sign); sign++) {
        if (has_fields(p, (value_kind[]){VALUE_STRING}, 1) &&
            same_text(token_spelling(sign), p->fields.at[0]->text)) {
            value *v = value_compound(VALUE_RELATION, &p->items);
            v->relation = sign;
            return v;
        }
    }
    return NULL;
}

static value *restore_compound(stored *p, value_kind kind)
{
    size_t count = p->items.count;
    bool keyed = kind == VALUE_TABLE || kind == VALUE_RECORD, fine = !keyed || count % 2 == 0;
    for (size_t i = 0; i < count; i++)
        fine = fine && (kind == VALUE_RECORD && i % 2 == 0 ? p->items.at[i]->kind == VALUE_STRING
                        : kind >= VALUE_SUM && kind <= VALUE_POWER
                            ? value_is_operand(p->items.at[i])
                            : keyed || kind == VALUE_LINES || !value_is_sequence(p->items.at[i]));
    if (kind == VALUE_RECORD)
        return fine && has_fields(p, (value_kind[]){VALUE_STRING}, 1)
                   ? value_record(&p->items, format_text("%s", p->fields.at[0]->text))
                   : NULL;
    if (kind <= VALUE_CALL)
        fine = fine && count > 0 && value_is_name(p->items.at[0]);
    else if (kind <= VALUE_RANGE)
        fine = fine && (count == 2 || (count > 2 && kind <= VALUE_PRODUCT));
    return fine && p->fields.count == 0 ? value_compound(kind, &p->items) : NULL;
}

static value *restore(stored *p, value_kind kind)
{
    switch (kind) {
    case VALUE_REAL:
        return restore_real(p);
    case VALUE_SERIES:
        return restore_series(p);
    case VALUE_OBJECT:
        return restore_object(p);
    case VALUE_FUNCTION:
        return restore_function(p);
    case VALUE_ITERATOR:
        return restore_iterator(p);
    case VALUE_RELATION:
        return restore_relation(p);
    case VALUE_INDEXED:
    case VALUE_CALL:
    case VALUE_SUM:
    case VALUE_PRODUCT:
    case VALUE_POWER:
    case VALUE_AND:
    case VALUE_RANGE:
    case VALUE_SEQUENCE:
    case VALUE_LINES:
    case VALUE_LIST:
    case VALUE_SET:
    case VALUE_TABLE:
    case VALUE_RECORD:
        return restore_compound(p, kind);
    case VALUE_INTEGER: /* These are saved as they print. */
    case VALUE_RATIONAL:
    case VALUE_BOOLEAN:
    case VALUE_STRING:
    case VALUE_NAME:
        break;
    }
    return NULL;
}

value *command_restore(call *c)
{
    const value *word = c->arguments[0].value;
    value_kind kind = 0;
    while (kind <= VALUE_FUNCTION && !(word->kind == VALUE_STRING && stored_kinds[kind] &&
                                       same_text(stored_kinds[kind], word->text)))
        kind++;
    stored p = {.call = c};
    for (size_t i = 1; i < c->count; i++) {
        const value *v = c->arguments[i].value;
        values inner = {0};
        for (size_t j = 0; v->kind == VALUE_LIST && j < v->count; j++)
            values_add(&inner, retain(v->items[j]));
        values_add(v->kind == VALUE_LIST ? &p.items : &p.fields,
                   v->kind == VALUE_LIST ? values_result(&inner) : retain(v));
    }
    value *v = kind <= VALUE_FUNCTION ? restore(&p, kind) : NULL;
    values_clear(&p.fields);
    values_clear(&p.items);
    return v || p.reported ? v
                           : fail(c->session, c->node->at, "this is not a value as save writes it");
}
