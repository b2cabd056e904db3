/* Translating a class that is written as a value into a specification of the library. The rules
 * that it mentions wait in a queue, so that a long chain of them takes no stack. */
#include "language/translate.h"

#include "language/eval.h"
#include "language/print.h"
#include "language/scopes.h"

typedef struct {
    session *session;
    cs_spec *spec;
    scopes scopes;
    size_t scope;
    place at; /* for values that have none */
    size_t parts;
    const value *starred; /* the first labelled product */
    bool reported;
} translator;

/* About what the library takes for each part of a rule, up to its first counts. */
enum { PART_BYTES = 400 };

/* The arguments of a union or a product. */
typedef struct {
    cs_expr *exprs;
    uint64_t *copies;
    size_t count;
} arguments;

static cs_expr expression(translator *t, const value *v, const value *parent);

family_kind family_kind_of(const char *name)
{
    if (same_text(name, "Combination") || same_text(name, "Subset"))
        return COMBINATIONS;
    return same_text(name, "Permutation")   ? PERMUTATIONS
           : same_text(name, "Partition")   ? PARTITIONS
           : same_text(name, "Composition") ? COMPOSITIONS
                                            : OF_CLASS;
}

bool is_predefined_name(const char *name)
{
    return family_kind_of(name) != OF_CLASS;
}

bool is_predefined(const value *v)
{
    return v->kind == VALUE_CALL && v->items[0]->kind == VALUE_NAME &&
           is_predefined_name(v->items[0]->text);
}

bool is_construction(const char *name)
{
    for (size_t i = 0; cs_construction_name(i); i++)
        if (same_text(cs_construction_name(i), name))
            return true;
    return same_text(name, "Atom");
}

bool read_natural(session *s, uint64_t *result, const value *v, place at, const char *what)
{
    if (v->kind == VALUE_INTEGER && mpz_sgn(v->integer) >= 0) {
        *result = mpz_fits_slong_p(v->integer) ? mpz_get_ui(v->integer) : (uint64_t)1 << 63;
        return true;
    }
    char *wanted = format_text("%s must be an integer from 0 up", what);
    fail_wanting(s, at, v, wanted);
    discard(wanted);
    return false;
}

/* A value that was computed takes the place of the one around it. */
static const value *placed(const value *v, const value *parent)
{
    return v->at.source || !parent ? v : parent;
}

static place place_of(const translator *t, const value *v)
{
    return v->at.source ? v->at : t->at;
}

static cs_expr refused(translator *t)
{
    t->reported = true;
    return CS_NO_EXPR;
}

static bool add(arguments *list, cs_expr expr, uint64_t copies)
{
    list->exprs = make_room(list->exprs, list->count, sizeof *list->exprs);
    list->copies = make_room(list->copies, list->count, sizeof *list->copies);
    list->exprs[list->count] = expr;
    list->copies[list->count++] = copies;
    return expr != CS_NO_EXPR;
}

/* Empties the list. After a failure the result is CS_NO_EXPR, and the error stays the first. */
static cs_expr apply(translator *t, const char *construction, arguments *list, const value *where)
{
    bool failed = t->reported || (list->count > 0 && list->exprs[list->count - 1] == CS_NO_EXPR);
    cs_spec_set_place(t->spec, &where->at);
    cs_expr result =
        failed ? CS_NO_EXPR
               : cs_spec_apply(t->spec, construction, list->exprs, list->copies, list->count);
    discard(list->exprs);
    discard(list->copies);
    *list = (arguments){0};
    return result;
}

static bool natural(translator *t, uint64_t *result, const value *v, const value *where,
                    const char *what)
{
    t->reported = t->reported || !read_natural(t->session, result, v, place_of(t, where), what);
    return !t->reported;
}

bool subtracts_or_divides(const value *v)
{
    const value *number = v->kind == VALUE_POWER ? v->items[1] : v;
    return value_is_number(number) && value_sign(number) < 0;
}

/* A number, a power or a product, as so many copies of one class. */
static cs_expr product(translator *t, uint64_t *copies, const value *v, const value *where)
{
    arguments factors = {0};
    bool several = v->kind == VALUE_PRODUCT, fine = true;
    *copies = 1;
    t->starred = !t->starred && several && v->starred ? v : t->starred;
    for (size_t i = 0; fine && i < (several ? v->count : 1); i++) {
        const value *factor = several ? v->items[i] : v;
        uint64_t k = 1;
        if (subtracts_or_divides(factor)) {
            fail(t->session, place_of(t, where), "classes cannot be subtracted or divided");
            t->reported = true;
            fine = false;
        } else if (value_is_numeric(factor)) {
            fine = natural(t, &k, factor, where, "a number of copies");
            if (__builtin_mul_overflow(*copies, k, copies))
                *copies = UINT64_MAX;
        } else if (factor->kind == VALUE_POWER) {
            fine = natural(t, &k, factor->items[1], factor, "the exponent of a class") &&
                   add(&factors, expression(t, factor->items[0], factor), k);
        } else {
            fine = add(&factors, expression(t, factor, where), 1);
        }
    }
    if (t->reported || factors.count != 1 || factors.copies[0] != 1)
        return apply(t, "Prod", &factors, where);
    cs_expr only = factors.exprs[0];
    discard(factors.exprs);
    discard(factors.copies);
    return only;
}

static bool add_branch(translator *t, arguments *branches, const value *v, const value *parent)
{
    uint64_t copies = 1;
    bool multiple = value_is_numeric(v) || v->kind == VALUE_PRODUCT || v->kind == VALUE_POWER;
    cs_expr branch =
        multiple ? product(t, &copies, v, placed(v, parent)) : expression(t, v, parent);
    return add(branches, branch, copies);
}

static cs_expr multiple(translator *t, const value *v, const value *where)
{
    uint64_t copies = 1;
    cs_expr one = product(t, &copies, v, where);
    if (copies == 1)
        return one;
    arguments branches = {0};
    add(&branches, one, copies);
    return apply(t, "Union", &branches, where);
}

static cs_expr name(translator *t, const value *v, const value *where)
{
    if (value_is_word(v, "Atom") || value_is_word(v, "Epsilon"))
        return cs_spec_atom(t->spec, value_is_word(v, "Atom"));
    return cs_spec_name(t->spec, scopes_resolve(&t->scopes, t->scope, v, where));
}

static cs_expr bracket_class(translator *t, const value *v, const value *where)
{
    cs_labelling labelling;
    size_t outer = t->scope, inner = 0;
    const value *loose = NULL;
    for (size_t i = v->count; i-- > 0;)
        loose = value_is_rule(v->items[i]) ? v->items[i] : loose;
    if (loose &&
        !fail(t->session, place_of(t, placed(loose, where)), "this rule is outside the braces"))
        note(t->session, "write [Name, {rule, rule}], with all the rules in one pair of braces");
    else if (!value_is_bracket_class(v))
        fail(t->session, place_of(t, where),
             "a class in brackets is [Name, {rules}] or [Name, {rules}, labelled]");
    else if (v->count == 3 && !is_labelling(&labelling, v->items[2]))
        fail(t->session, place_of(t, placed(v->items[2], where)),
             "expected labelled or unlabelled");
    else
        inner = scopes_enter(&t->scopes, v, place_of(t, where));
    if (inner == 0)
        return refused(t);
    t->scope = inner;
    cs_expr root = expression(t, v->items[0], where);
    t->scope = outer;
    return root;
}

static cs_expr unknown_construction(translator *t, const value *v)
{
    place at = place_of(t, v->items[0]);
    if (is_predefined(v))
        fail(t->session, at, "%s is for count, draw, allstructs and iterstructs alone",
             v->items[0]->text);
    else
        fail_unknown_function(t->session, v->items[0], at);
    return refused(t);
}

static bool is_condition(const value *v)
{
    return v->kind == VALUE_RELATION || v->kind == VALUE_AND;
}

static cs_expr construction(translator *t, const value *v)
{
    const value *head = v->items[0];
    if (head->kind != VALUE_NAME || !is_construction(head->text))
        return unknown_construction(t, v);
    if (same_text(head->text, "Atom")) {
        uint64_t size = 1;
        if (v->count > 2)
            fail(t->session, place_of(t, v), "Atom takes one size");
        if (v->count > 2 || (v->count == 2 && !natural(t, &size, v->items[1], v, "an atom's size")))
            return refused(t);
        cs_spec_set_place(t->spec, &v->at);
        return cs_spec_atom(t->spec, size);
    }
    arguments list = {0};
    bool is_union = same_text(head->text, "Union"), fine = true;
    for (size_t i = 1; fine && i < v->count; i++)
        if (!is_condition(v->items[i]))
            fine = is_union ? add_branch(t, &list, v->items[i], v)
                            : add(&list, expression(t, v->items[i], v), 1);
    cs_expr result = apply(t, head->text, &list, v);
    for (size_t i = 1; result != CS_NO_EXPR && i < v->count; i++)
        if (is_condition(v->items[i]))
            result = translate_cardinality(t->session, t->spec, result, v->items[i],
                                           place_of(t, v->items[i]), &t->reported);
    return result;
}

static cs_expr expression(translator *t, const value *v, const value *parent)
{
    const value *where = placed(v, parent);
    arguments branches = {0};
    if (is_interrupted(t->session) ||
        !affords(t->session, t->at, PART_BYTES * (double)++t->parts, "so large a class"))
        return refused(t);
    switch (v->kind) {
    case VALUE_NAME:
    case VALUE_INDEXED:
        return name(t, v, where);
    case VALUE_CALL:
        return construction(t, v);
    case VALUE_LIST:
        return bracket_class(t, v, where);
    case VALUE_SUM:
        for (size_t i = 0; i < v->count && add_branch(t, &branches, v->items[i], where); i++)
            continue;
        return apply(t, "Union", &branches, where);
    case VALUE_INTEGER:
    case VALUE_RATIONAL:
    case VALUE_REAL:
    case VALUE_PRODUCT:
    case VALUE_POWER:
        return multiple(t, v, where);
    case VALUE_BOOLEAN:
    case VALUE_STRING:
    case VALUE_RELATION:
    case VALUE_AND:
    case VALUE_RANGE:
    case VALUE_SEQUENCE:
    case VALUE_LINES:
    case VALUE_SET:
    case VALUE_TABLE:
    case VALUE_SERIES:
    case VALUE_RECORD:
    case VALUE_OBJECT:
    case VALUE_ITERATOR:
    case VALUE_FUNCTION:
        break;
    }
    fail_wanting(t->session, place_of(t, where), v, "expected a class");
    if (is_grammar(v))
        note(t->session, "rules need the name to count: [Name, {rules}]");
    return refused(t);
}

static bool define(translator *t, name_use use)
{
    if (!use.rule && !value_is_word(use.name, "Z")) {
        scopes_fail_undefined(&t->scopes, &use, place_of(t, use.where));
        t->reported = true;
        return false;
    }
    t->scope = use.scope;
    cs_expr body =
        use.rule ? expression(t, use.rule->items[1], use.rule) : cs_spec_atom(t->spec, 1);
    t->scope = 0;
    cs_spec_set_place(t->spec, use.rule ? &use.rule->at : NULL);
    return cs_spec_define(t->spec, use.text, body) != CS_NO_EXPR;
}

/* Brackets around the whole class have the last word. Others must agree among themselves. */
static bool settle_labelling(translator *t, known_class *known)
{
    known->labelling = known->choice.labelling;
    bool stated = false;
    for (size_t i = 1; !known->choice.firm && i < t->scopes.count; i++) {
        const value *brackets = t->scopes.at[i].brackets;
        cs_labelling own;
        if (brackets->count < 3 || !is_labelling(&own, brackets->items[2]))
            continue;
        if (stated && own != known->labelling) {
            t->reported = true;
            fail(t->session, t->at, "this mixes labelled and unlabelled classes");
            return note(t->session,
                        "add the word labelled or unlabelled, to take them all in one way");
        }
        stated = true;
        known->labelling = own;
        if (brackets == known->description)
            break;
    }
    return true;
}

/* A rule without objects, unless it was simply set to 0. */
static const value *find_empty_rule(const translator *t, cs_class *cls)
{
    for (size_t i = 0; i < t->scopes.use_count; i++) {
        name_use use = t->scopes.uses[i];
        uint64_t least = 0;
        if (use.rule && !value_is_number(use.rule->items[1]) && cs_class_uses(cls, use.text) &&
            cs_class_valuation(&least, cls, use.text) == CS_OK && least == CS_INFINITE)
            return use.rule;
    }
    return NULL;
}

static void keep_doubts(known_class *known, const translator *t)
{
    const value *empty = find_empty_rule(t, known->cls);
    known->empty_rule = empty ? retain(empty) : NULL;
    known->starred = t->starred ? retain(t->starred) : NULL;
}

/* The root is translated twice: first only to find its names, and then after the rules, so that an
 * expression that it shares with a rule is blamed on the rule. */
bool translate(session *s, known_class *known, place at)
{
    translator t = {.session = s, .spec = cs_spec_new(s->context), .at = at};
    scopes_init(&t.scopes, s);
    bool fine = expression(&t, known->description, NULL) != CS_NO_EXPR;
    cs_spec_free(t.spec);
    t.spec = cs_spec_new(s->context);
    for (size_t i = 0; fine && i < t.scopes.use_count; i++)
        fine = define(&t, t.scopes.uses[i]);
    cs_status status = CS_INVALID;
    if (fine && settle_labelling(&t, known))
        status = cs_class_new(&known->cls, t.spec, expression(&t, known->description, NULL),
                              known->labelling);
    if (status != CS_OK && !t.reported)
        fail_library(s, at, status);
    if (status == CS_OK)
        keep_doubts(known, &t);
    known->names = t.scopes.at[0].texts;
    t.scopes.at[0].texts = (table){0};
    scopes_clear(&t.scopes);
    cs_spec_free(t.spec);
    return status == CS_OK;
}
