/* Regular expressions, by Arden's lemma: X = A X + B gives X = Seq(A) B. Each object of the class
 * keeps exactly one derivation, so the expression is as unambiguous as the rules. */
#include "present/text/render.h"

enum { MAX_STATES = 1500, MAX_LENGTH = 1 << 22, MAX_DEPTH = 4000 };

typedef enum { UNION, PRODUCT, POWER, LEAF, SEQUENCE } regex_kind; /* by precedence */

typedef struct regex {
    regex_kind kind;
    const struct regex *left, *right;
    const char *text;    /* of a leaf */
    const cs_card *card; /* of a sequence, or NULL for any */
    cs_size power, length, depth;
} regex;

/* A NULL expression is the empty class. */
typedef struct {
    const cs_system *system;
    cs_arena arena;
    const regex *one, **values; /* by node */
    cs_components components;
    cs_id *position;
    int side; /* of the present component's own nodes in its products: -1 first, 1 last */
} builder;

static const regex *make(builder *b, regex r)
{
    r.length = 8 + (r.left ? r.left->length : 0) + (r.right ? r.right->length : 0);
    r.depth = 1 + CS_MAX(r.left ? r.left->depth : 0, r.right ? r.right->depth : 0);
    if (r.length > MAX_LENGTH || r.depth > MAX_DEPTH) {
        cs_fail(b->system->context, CS_TOO_LARGE,
                "the one that combspec was building grew too long");
        return b->one;
    }
    regex *kept = cs_arena_take(&b->arena, sizeof r);
    *kept = r;
    return kept;
}

static const regex *leaf(builder *b, cs_size number, bool is_atom)
{
    cs_text text = {0};
    if (is_atom && number == 1)
        cs_text_add(&text, "Atom");
    else
        cs_text_format(&text, is_atom ? "Atom(%" PRIu64 ")" : "%" PRIu64, number);
    const char *kept = cs_arena_string(&b->arena, cs_text_string(&text));
    cs_text_clear(&text);
    return make(b, (regex){LEAF, .text = kept});
}

static const regex *either(builder *b, const regex *x, const regex *y)
{
    return x && y ? make(b, (regex){UNION, .left = x, .right = y}) : x ? x : y;
}

static const regex *then(builder *b, const regex *x, const regex *y)
{
    if (!x || !y)
        return NULL;
    return x == b->one ? y : y == b->one ? x : make(b, (regex){PRODUCT, .left = x, .right = y});
}

/* A coefficient, on the side that the recursion leaves free. */
static const regex *beside(builder *b, const regex *coefficient, const regex *x)
{
    return b->side < 0 ? then(b, x, coefficient) : then(b, coefficient, x);
}

static const regex *copies(builder *b, const regex *x, cs_size count, bool summed)
{
    if (count == 0)
        return summed ? NULL : b->one;
    if (count == 1 || !x)
        return x;
    return summed ? then(b, leaf(b, count, false), x) : make(b, (regex){POWER, x, .power = count});
}

static bool is_inside(const builder *b, cs_id id, cs_id argument)
{
    return b->components.of[argument] == b->components.of[id];
}

/* A node as row[count] plus the sum of row[j] times the component's node j. */
static void read_node(const regex **row, size_t count, builder *b, cs_id id)
{
    const cs_node *node = &b->system->nodes[id];
    const cs_construction *c = node->construction;
    const regex *product = b->one;
    size_t place = count;
    for (size_t i = 0; i < node->count; i++) {
        cs_argument a = node->arguments[i];
        bool inside = is_inside(b, id, a.id);
        size_t j = inside ? b->position[a.id] : count;
        int side = node->count == 1 ? b->side : i == 0 ? -1 : i + 1 == node->count ? 1 : 2;
        if (c == &cs_union || c == &cs_rule) {
            row[j] =
                either(b, row[j], copies(b, inside ? b->one : b->values[a.id], a.copies, true));
        } else if (!inside) {
            product = then(b, product, copies(b, b->values[a.id], a.copies, false));
        } else if (c == &cs_product && a.copies == 1 && place == count && side != 2 &&
                   side * b->side >= 0) {
            place = j;
            b->side = side;
        } else {
            cs_fail(b->system->context, CS_UNKNOWN,
                    "combspec solves only recursions written as right-linear or left-linear");
        }
    }
    if (c == &cs_product)
        row[place] = product;
    else if (c == &cs_sequence)
        row[count] = product ? make(b, (regex){SEQUENCE, product, .card = &node->card}) : b->one;
    else if (c == &cs_atom)
        row[count] = node->size ? leaf(b, node->size, true) : b->one;
    else if (c != &cs_union && c != &cs_rule)
        cs_fail(b->system->context, CS_UNKNOWN, "combspec does not rewrite a %s", c->names[0]);
}

static void eliminate(builder *b, const regex **rows, size_t count, size_t k)
{
    const regex **own = rows + k * (count + 1);
    const regex *star = own[k] ? make(b, (regex){SEQUENCE, .left = own[k]}) : b->one;
    own[k] = NULL;
    for (size_t j = 0; j <= count; j++)
        own[j] = beside(b, star, own[j]);
    for (size_t i = 0; i < count && cs_poll(b->system->context); i++) {
        const regex **row = rows + i * (count + 1), *factor = row[k];
        row[k] = NULL;
        for (size_t j = 0; factor && j <= count; j++)
            row[j] = either(b, row[j], beside(b, factor, own[j]));
    }
}

/* Rules go last, and last of all the one by which the component was entered. */
static void solve_component(builder *b, const cs_id *ids, size_t count)
{
    const cs_node *first = &b->system->nodes[ids[0]];
    if (first->construction == &cs_rule &&
        b->system->nodes[first->arguments[0].id].construction == &cs_atom) {
        b->values[ids[0]] = make(b, (regex){LEAF, .text = first->name});
        return;
    }
    const regex **rows = CS_NEW(const regex *, count *(count + 1));
    b->side = 0;
    for (size_t i = 0; i < count; i++)
        b->position[ids[i]] = (cs_id)i;
    for (size_t i = 0; i < count; i++)
        if (!cs_is_empty(b->system, ids[i]))
            read_node(rows + i * (count + 1), count, b, ids[i]);
    for (int rules = 0; rules <= 1; rules++)
        for (size_t k = 0; k < count && cs_ok(b->system->context); k++)
            if ((b->system->nodes[ids[k]].construction == &cs_rule) == rules)
                eliminate(b, rows, count, k);
    for (size_t i = 0; i < count; i++)
        b->values[ids[i]] = rows[i * (count + 1) + count];
    cs_free((void *)rows);
}

static void write_regex(cs_text *text, const regex *r, regex_kind context)
{
    cs_text_add(text, r->kind < context ? "(" : r->kind == SEQUENCE ? "Seq(" : "");
    if (r->kind == LEAF)
        cs_text_add(text, r->text);
    else
        write_regex(text, r->left, r->kind == SEQUENCE ? UNION : r->kind == POWER ? LEAF : r->kind);
    if (r->right) {
        cs_text_add(text, r->kind == UNION ? " + " : " * ");
        write_regex(text, r->right, r->kind);
    }
    cs_text_power(text, r->power);
    if (r->card && !cs_card_is_all(*r->card)) {
        cs_text_add(text, ", ");
        cs_card_write(text, *r->card, "card");
    }
    cs_text_add(text, r->kind < context || r->kind == SEQUENCE ? ")" : "");
}

void cs_render_regex(cs_text *text, const cs_class *cls)
{
    const cs_system *system = &cls->system;
    builder b = {.system = system,
                 .values = CS_NEW(const regex *, system->count),
                 .position = cs_allocate_ids(system->count)};
    b.one = leaf(&b, 1, false);
    cs_graph graph;
    cs_system_graph(&graph, system, NULL);
    cs_components_init(&b.components, &graph, &system->root, 1);
    for (size_t c = 0; c < b.components.count && cs_ok(system->context); c++) {
        size_t count = b.components.start[c + 1] - b.components.start[c];
        if (count > MAX_STATES)
            cs_fail(system->context, CS_TOO_LARGE,
                    "combspec solves at most %d parts of a recursion at once", MAX_STATES);
        else
            solve_component(&b, b.components.order + b.components.start[c], count);
    }
    if (!cs_ok(system->context))
        cs_blame(system->context, "no regular expression was found");
    else if (b.values[system->root])
        write_regex(text, b.values[system->root], UNION);
    else
        cs_text_add(text, "0");
    cs_text_add(text, "\n");
    cs_graph_clear(&graph);
    cs_components_clear(&b.components);
    cs_arena_clear(&b.arena);
    cs_free((void *)b.values);
    cs_free(b.position);
}
