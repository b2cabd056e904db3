/* For each content in turn, the parts are applied again and again until nothing new comes. */
#include "brute.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { MAX_OBJECTS = 1500, MAX_WORK = 150000, MAX_ROUNDS = 30, MAX_ITEMS = 12, MAX_TEXT = 4000 };

/* A tuple in the making, for one part and content. */
typedef struct {
    brute *brute;
    const part *part;
    words *out;
    const char *items[MAX_ITEMS];
    unsigned contents[MAX_ITEMS];
} tuple;

static int size_of(const brute *b, unsigned content)
{
    return b->model->labelled ? __builtin_popcount(content) : (int)content;
}

static unsigned content_of(const brute *b, int size)
{
    return b->model->labelled ? (1U << size) - 1 : (unsigned)size;
}

static bool fits_in(const brute *b, unsigned piece, unsigned whole)
{
    return !b->model->labelled || (piece & ~whole) == 0;
}

static bool may_go_on(brute *b, bool within_limits)
{
    if (b->outcome == BRUTE_DONE && (!within_limits || ++b->work > MAX_WORK))
        b->outcome = BRUTE_TOO_MANY;
    return b->outcome == BRUTE_DONE;
}

static void emit(const tuple *t, part_kind kind, const char *head, const char *const *items,
                 size_t count)
{
    char *text = words_join(kind, head, items, count);
    words_add(t->out, text);
    may_go_on(t->brute, t->out->count <= MAX_OBJECTS && strlen(text) <= MAX_TEXT);
    free(text);
}

static unsigned lowest(unsigned labels)
{
    return labels & (0U - labels);
}

/* With labels, the inner objects are listed by their least labels. */
static void emit_substitutions(const tuple *t, int count)
{
    for (int i = 1; t->brute->model->labelled && i < count; i++)
        if (lowest(t->contents[i - 1]) > lowest(t->contents[i]))
            return;
    const words *outer = &t->brute->objects[t->part->arguments[1]][content_of(t->brute, count)];
    char *list = words_join(PROD, "", t->items, (size_t)count);
    for (size_t i = 0; i < outer->count && may_go_on(t->brute, true); i++)
        emit(t, SUBST, "Subst", (const char *[]){list, outer->at[i]}, 2);
    free(list);
}

static void finish(const tuple *t, int count)
{
    const part *p = t->part;
    bool whole = p->kind >= SEQ ? part_allows(p, count) : count == p->count + p->copies - 1;
    if (p->kind == BOX && whole)
        whole = t->contents[0] != 0 &&
                lowest(t->contents[0] | t->contents[1]) == lowest(t->contents[0]);
    if (p->kind == SUBST)
        emit_substitutions(t, count);
    else if (whole)
        emit(t, p->kind, kind_names[p->kind], t->items, (size_t)count);
}

static bool has_room(const part *p, int count)
{
    if (p->kind < SUBST)
        return count < p->count + p->copies - 1;
    return p->kind == SUBST || part_is_unbounded(p) ||
           (count < CARD_BITS && p->card >> (count + 1) != 0);
}

/* A set lists its items in order. */
static bool may_follow(const tuple *t, int count, const char *item)
{
    if (count == 0 || (t->part->kind != SET && t->part->kind != POWERSET))
        return true;
    return strcmp(t->items[count - 1], item) < (t->part->kind == SET);
}

static void extend(tuple *t, int count, unsigned left)
{
    const part *p = t->part;
    if (left == 0)
        finish(t, count);
    if (!has_room(p, count))
        return;
    int position = p->kind >= SUBST || count < p->copies ? 0 : count - p->copies + 1;
    for (unsigned content = p->kind == SUBST; content <= left; content++) {
        const words *items = &t->brute->objects[p->arguments[position]][content];
        for (size_t i = 0; fits_in(t->brute, content, left) && i < items->count; i++) {
            if (!may_go_on(t->brute, count < MAX_ITEMS))
                return;
            if (may_follow(t, count, items->at[i])) {
                t->items[count] = items->at[i];
                t->contents[count] = content;
                extend(t, count + 1, left - content);
            }
        }
    }
}

static void add_atoms(const tuple *t, unsigned content)
{
    static const char *const names[] = {"Epsilon", "Z", "Atom(2)", "a"};
    int number = t->part->number, size = number == 3 ? 1 : number;
    char text[32];
    if (size_of(t->brute, content) != size)
        return;
    if (!t->brute->model->labelled || size == 0) {
        words_add(t->out, names[number]);
        return;
    }
    int labels[2] = {__builtin_ctz(content) + 1, 32 - __builtin_clz(content)};
    for (int first = 0; first < size && first < 2; first++) {
        snprintf(text, sizeof text, size == 1 ? "%s[%d]" : "%s[%d, %d]", names[number],
                 labels[first], labels[1 - first]);
        words_add(t->out, text);
    }
}

static void add_pointed(const tuple *t, unsigned content)
{
    const words *objects = &t->brute->objects[t->part->arguments[0]][content];
    bool labelled = t->brute->model->labelled;
    for (unsigned k = 1; k <= BRUTE_SIZE; k++) {
        char mark[16];
        snprintf(mark, sizeof mark, "%s = %u", labelled ? "label" : "atom", k);
        for (size_t i = 0; (labelled ? content >> (k - 1) & 1 : k <= content) && i < objects->count;
             i++)
            emit(t, POINT, "Point", (const char *[]){objects->at[i], mark}, 2);
    }
}

static void add_branches(const tuple *t, unsigned content)
{
    const part *p = t->part;
    for (int branch = 1 - p->copies; branch < p->count; branch++) {
        const words *objects = &t->brute->objects[p->arguments[branch < 0 ? 0 : branch]][content];
        char head[24];
        snprintf(head, sizeof head, "Union[%d]", branch + p->copies);
        for (size_t i = 0; i < objects->count; i++)
            emit(t, UNION, head, (const char *const *)&objects->at[i], 1);
    }
}

static void add_occurrences(const tuple *t, unsigned content)
{
    const brute *b = t->brute;
    const words *body = &b->objects[b->model->bodies[t->part->number]][content];
    char head[24];
    snprintf(head, sizeof head, "#%s:%d", rule_names[t->part->number], size_of(b, content));
    for (size_t i = 0; body != t->out && i < body->count; i++) {
        if (b->tags)
            emit(t, UNION, head, (const char *const *)&body->at[i], 1);
        else
            words_add(t->out, body->at[i]);
    }
}

/* Returns whether the part has new objects. */
static bool apply(brute *b, int index, unsigned content)
{
    const part *p = &b->model->parts[index];
    tuple t = {.brute = b, .part = p, .out = &b->objects[index][content]};
    size_t before = t.out->count;
    if (p->kind == ATOM) {
        add_atoms(&t, content);
    } else if (p->kind == RULE) {
        add_occurrences(&t, content);
    } else if (p->kind == UNION) {
        add_branches(&t, content);
    } else if (p->kind == POINT) {
        add_pointed(&t, content);
    } else if (p->kind >= SEQ && p->kind != POWERSET && part_is_unbounded(p) &&
               b->objects[p->arguments[0]][0].count > 0) {
        b->outcome = BRUTE_INFINITE;
    } else {
        extend(&t, 0, content);
    }
    return t.out->count > before;
}

static void saturate(brute *b, unsigned content)
{
    bool grew = true;
    for (int round = 0; grew && b->outcome == BRUTE_DONE; round++) {
        grew = false;
        for (int i = 0; i < b->model->count && b->outcome == BRUTE_DONE; i++)
            if (b->reached[i] && apply(b, i, content))
                grew = true;
        if (round == MAX_ROUNDS)
            b->outcome = BRUTE_INFINITE;
    }
}

static void reach(brute *b, int index)
{
    const part *p = &b->model->parts[index];
    if (b->reached[index])
        return;
    b->reached[index] = true;
    if (p->kind == RULE)
        reach(b, b->model->bodies[p->number]);
    for (int i = 0; i < p->count; i++)
        reach(b, p->arguments[i]);
}

static brute *enumerate(const model *m, bool tags)
{
    brute *b = zeroed(1, sizeof *b);
    b->model = m;
    b->tags = tags;
    reach(b, m->bodies[0]);
    int last = m->labelled ? BRUTE_LABELLED_SIZE : BRUTE_SIZE;
    while (b->sizes <= last && b->outcome == BRUTE_DONE) {
        for (unsigned content = 0; content <= content_of(b, last); content++)
            if (size_of(b, content) == b->sizes)
                saturate(b, content);
        b->sizes += b->outcome == BRUTE_DONE;
    }
    return b;
}

brute *brute_new(const model *m)
{
    return enumerate(m, false);
}

brute *brute_new_tagged(const model *m)
{
    return enumerate(m, true);
}

uint64_t brute_value(const char *object, int size, cs_parameter parameter)
{
    uint64_t value = *parameter.rule != 'A' ? 0 : parameter.total ? (uint64_t)size : 1;
    for (const char *c = object; *c; c++) {
        if (*c == '#' && c[1] == *parameter.rule)
            value += parameter.total ? strtoul(c + 3, NULL, 10) : 1;
        if (*c == 'a' && *parameter.rule == 'a' && strchr("[]),", c[1]))
            value++;
    }
    return value;
}

void brute_free(brute *b)
{
    for (size_t i = 0; i < MAX_PARTS; i++)
        for (size_t content = 0; content < CONTENTS; content++)
            words_clear(&b->objects[i][content]);
    free(b);
}

const words *brute_objects(const brute *b, int size)
{
    return &b->objects[b->model->bodies[0]][content_of(b, size)];
}
