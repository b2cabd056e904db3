/* Testing whether two branches of a union can print alike.
 *
 * The printed objects of a node form a regular tree language. Two such languages meet if some
 * alternative of each has the same head, and their arguments meet pair by pair. That is computed as
 * a least fixed point over pairs of nodes. Of two collections, it asks only that their
 * cardinalities share a value. */
#include "object/overlap.h"

#include <stdlib.h>
#include <string.h>

/* The search in one union does only so much work, and then answers yes. Printed objects depend on
 * these numbers, so they must not change. */
enum { BASE_BUDGET = 4096, BUDGET_PER_BRANCH = 64 };

cs_text cs_atom_name(const cs_node *atom)
{
    cs_text name = {0};
    if (atom->name || atom->size <= 1)
        cs_text_add(&name, atom->name ? atom->name : atom->size ? "Z" : "Epsilon");
    else
        cs_text_format(&name, "Atom(%" PRIu64 ")", atom->size);
    return name;
}

/* An alternative: a node that is neither a union nor a rule, or the empty collection. */
typedef struct {
    uint64_t head;
    cs_id node;   /* CS_NONE for a leaf, which is all head */
    cs_id branch; /* of the union or pair under test */
} alternative;

typedef CS_ARRAY(alternative) alternatives;

typedef struct {
    cs_id a, b;
    bool meets;
} pair;

typedef struct {
    const cs_system *system;
    CS_ARRAY(pair) pairs;
    cs_index index;
    cs_arena arena;
    size_t work, budget;
} search;

/* Adds the id to a set, and returns whether it is new. */
static bool visit(cs_index *seen, cs_id id)
{
    cs_probe probe = cs_index_probe(cs_hash(0, id));
    for (cs_id other; (other = cs_index_next(seen, &probe)) != CS_NONE;)
        if (other == id)
            return false;
    cs_index_add(seen, cs_hash(0, id), id);
    return true;
}

static void add_heads(alternatives *list, const search *s, cs_id id, cs_id branch)
{
    const cs_node *node = &s->system->nodes[id];
    if (node->construction == &cs_atom) {
        cs_text name = cs_atom_name(node);
        CS_PUSH(*list, (alternative){cs_hash_string(name.at), CS_NONE, branch});
        cs_text_clear(&name);
        return;
    }
    cs_size arity = 0;
    for (size_t i = 0; i < node->count; i++)
        arity += node->arguments[i].copies;
    uint64_t head = cs_hash(cs_hash_string(node->construction->printed), arity);
    CS_PUSH(*list, (alternative){head, id, branch});
    if (node->construction->symmetry && cs_card_has(node->card, 0))
        CS_PUSH(*list, (alternative){cs_hash_string("Epsilon"), CS_NONE, branch});
}

static void add_alternatives(alternatives *list, search *s, cs_id root, cs_id branch)
{
    cs_ids stack = {0};
    cs_index seen = {0};
    CS_PUSH(stack, root);
    while (stack.count > 0 && ++s->work <= s->budget) {
        cs_id id = stack.at[--stack.count];
        const cs_node *node = &s->system->nodes[id];
        if (node->construction != &cs_union && node->construction != &cs_rule)
            add_heads(list, s, id, branch);
        else if (visit(&seen, id))
            for (size_t i = 0; i < node->count && ++s->work <= s->budget; i++)
                CS_PUSH(stack, node->arguments[i].id);
    }
    cs_free(stack.at);
    cs_index_clear(&seen);
}

/* What is known so far of a pair. A new one is noted, to be looked into. */
static bool known_to_meet(search *s, cs_id a, cs_id b)
{
    if (a == b)
        return true;
    pair p = {CS_MIN(a, b), CS_MAX(a, b), false};
    uint64_t hash = cs_hash(cs_hash(0, p.a), p.b);
    cs_probe probe = cs_index_probe(hash);
    for (cs_id id; (id = cs_index_next(&s->index, &probe)) < s->pairs.count;)
        if (s->pairs.at[id].a == p.a && s->pairs.at[id].b == p.b)
            return s->pairs.at[id].meets;
    cs_index_add(&s->index, hash, (cs_id)s->pairs.count);
    CS_PUSH(s->pairs, p);
    return false;
}

/* The nodes have the same head. In a substitution the list of inner objects may be empty. */
static bool arguments_meet(search *s, const cs_node *a, const cs_node *b)
{
    if (a->construction->symmetry &&
        cs_card_max(cs_card_intersect(&s->arena, a->card, b->card)) == 0)
        return false;
    cs_size end_a = 0, end_b = 0;
    for (size_t i = 0, j = 0; i < a->count && j < b->count;) {
        bool may_be_absent = a->construction == &cs_subst && i == 0;
        if (!may_be_absent && !known_to_meet(s, a->arguments[i].id, b->arguments[j].id))
            return false;
        cs_size next_a = end_a + a->arguments[i].copies, next_b = end_b + b->arguments[j].copies;
        if (next_a <= next_b)
            end_a = next_a, i++;
        if (next_b <= next_a)
            end_b = next_b, j++;
    }
    return true;
}

static int by_head(const void *x, const void *y)
{
    const alternative *a = x, *b = y;
    if (a->head != b->head)
        return a->head < b->head ? -1 : 1;
    return (a->branch > b->branch) - (a->branch < b->branch);
}

/* Whether two of the branches are known to meet. It looks at every pair, in whatever order, so
 * that the work done does not depend on how the nodes are numbered. */
static bool branches_meet(search *s, const cs_argument *branches, size_t count)
{
    alternatives list = {0};
    for (cs_id i = 0; i < count; i++)
        add_alternatives(&list, s, branches[i].id, i);
    if (list.count > 1)
        qsort(list.at, list.count, sizeof *list.at, by_head);
    bool meet = false;
    for (size_t i = 0; i < list.count; i++) {
        alternative a = list.at[i];
        for (size_t j = i + 1;
             j < list.count && list.at[j].head == a.head && ++s->work <= s->budget; j++) {
            alternative b = list.at[j];
            if (a.branch != b.branch &&
                (a.node == CS_NONE || b.node == CS_NONE ||
                 arguments_meet(s, &s->system->nodes[a.node], &s->system->nodes[b.node])))
                meet = true;
        }
    }
    cs_free(list.at);
    return meet;
}

/* Looks again at each pair that is not known to meet. Returns whether anything was learnt. */
static bool advance(search *s, size_t pairs_before)
{
    bool learnt = false;
    size_t count = s->pairs.count;
    bool *meets = CS_NEW(bool, count);
    for (size_t i = 0; i < count; i++) {
        pair p = s->pairs.at[i];
        meets[i] = p.meets || branches_meet(s, (cs_argument[]){{p.a, 1}, {p.b, 1}}, 2);
    }
    for (size_t i = 0; i < count; i++) {
        learnt = learnt || meets[i] != s->pairs.at[i].meets;
        s->pairs.at[i].meets = meets[i];
    }
    cs_free(meets);
    return learnt || s->pairs.count > pairs_before;
}

bool cs_union_overlaps(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    for (size_t i = 0; i < node->count; i++)
        if (node->arguments[i].copies > 1)
            return true;
    search s = {.system = system, .budget = BASE_BUDGET + BUDGET_PER_BRANCH * (size_t)node->count};
    bool overlaps = false;
    for (bool learnt = node->count > 1; learnt && !overlaps;) {
        size_t before = s.pairs.count;
        overlaps = branches_meet(&s, node->arguments, node->count);
        learnt = !overlaps && advance(&s, before);
        overlaps = overlaps || s.work > s.budget;
    }
    cs_free(s.pairs.at);
    cs_index_clear(&s.index);
    cs_arena_clear(&s.arena);
    return overlaps;
}
