/* The order of objects. One piece of code for each construction runs in both directions, between
 * the rank of an object and its members: so ranking undoes unranking by construction.
 *
 * A rank is a sum: of the objects in the options that come earlier, and of digits, each times the
 * number of ways to go on. Encoding adds these up, and decoding takes them off. People store ranks,
 * so the order must never change; the manual gives it. */
#ifndef CS_OBJECT_RANK_CODER_H
#define CS_OBJECT_RANK_CODER_H

#include "object/rank/tallies.h"

/* An object, by its place in the order. It owns its rank and its labels. */
typedef struct {
    cs_id node;
    cs_size grade; /* see grades.h */
    fmpz rank;
    cs_id *labels; /* increasing, unless it is an atom being coded; NULL if unlabelled */
} cs_member;

typedef CS_ARRAY(cs_member) cs_members;

/* What a node has computed for itself, at the present horizon. */
typedef struct {
    CS_ARRAY(fmpz *) layers; /* see multisets.c */
    size_t states;
    CS_ARRAY(struct cs_necklaces *) necklaces;
} cs_notes;

typedef struct {
    cs_context *context;
    const cs_system *system;
    cs_tallies tallies;
    cs_notes *notes; /* by node */
    bool decoding;

    /* The object in hand. */
    cs_id id;
    const cs_node *node;
    fmpz_t rank;
    cs_size left;       /* the grade of the members that are not coded yet */
    cs_ids pool;        /* their labels, in increasing order */
    cs_members members; /* a substitution's outer object is the first */
    size_t done;        /* the members that are coded */
    uint64_t value;     /* the branch of a union, or the atom of a Point, from 1 */

    fmpz_t weight, unit, digit;
} cs_coder;

/* Codes the object in hand, which is no atom. */
void cs_code(cs_coder *c);

/* Codes the order in which the labels of an atom are written. */
void cs_code_atom(cs_coder *c, cs_id *labels);

void cs_member_clear(cs_member *m);
void cs_members_reverse(cs_member *members, size_t count);

/* The order of the members of one node: by grade, then by least label, then by rank. One of size 0
 * has CS_NONE for its first label. */
int cs_member_compare(const void *x, const void *y);

/* Whether an option of this weight is passed over. Only encoding looks at `chosen`. */
bool cs_code_passes(cs_coder *c, const fmpz_t weight, bool chosen);
void cs_code_digit(cs_coder *c, fmpz_t digit, const fmpz_t unit);

/* The next member, valid until there is another. Decoding makes it, of this node and grade. */
cs_member *cs_code_member(cs_coder *c, cs_id node, cs_size grade);

/* Moves `count` labels from a pool to *labels, which decoding allocates. It is a digit in the order
 * of the dictionary. If `anchored`, the least is among them. */
void cs_code_labels(cs_coder *c, cs_ids *pool, cs_id **labels, cs_size count, bool anchored,
                    const fmpz_t unit);

/* The number of ways in which cs_code_labels can choose. Without labels it is 1. */
void cs_label_choices(fmpz_t result, const cs_coder *c, cs_size pool, cs_size count, bool anchored);

/* Codes the next member, which belongs to this node, by its size, its rank and its labels. `rest`
 * counts the ways to go on after it. */
void cs_code_first(cs_coder *c, cs_id node, const cs_tally *rest, bool anchored);

/* These code the rest of a collection: as a sequence, or as one that is the same when turned over.
 */
void cs_code_sequence(cs_coder *c);
void cs_code_undirected(cs_coder *c);

/* Codes the rest of a set or a power set, once no labels are left. */
void cs_code_multiset(cs_coder *c);

/* Codes an unlabelled cycle, or one of size 0. Only the first CS_MAX_WALK undirected ones of a
 * grade have ranks. */
enum { CS_MAX_WALK = 100000 };
void cs_code_necklace(cs_coder *c);

/* The ranks of `count` members of one size, in decreasing order, as one digit. They may be equal
 * unless they are `distinct`. */
void cs_code_combination(cs_coder *c, cs_member *members, size_t count, bool distinct,
                         const fmpz_t unit);
void cs_combinations(fmpz_t result, const fmpz_t objects, cs_size count, bool distinct);

void cs_layers_clear(cs_notes *notes, cs_size horizon);
void cs_cycles_clear(cs_notes *notes);

/* Reports the internal error that a rank was left over after all the options. */
void cs_code_miss(cs_coder *c);

static inline cs_size cs_coder_size(const cs_coder *c, cs_size grade)
{
    return cs_grade_size(&c->tallies.grading, grade);
}

static inline bool cs_coder_fits(const cs_coder *c, cs_size part, cs_size copies, cs_size whole)
{
    return c->tallies.grading.marks == 0 ? part * copies <= whole
                                         : cs_grade_fits(&c->tallies.grading, part, copies, whole);
}

static inline cs_id cs_coder_element(const cs_coder *c)
{
    return c->node->arguments[0].id;
}

static inline const cs_group *cs_coder_symmetry(const cs_coder *c)
{
    return c->node->construction->symmetry;
}

static inline const cs_node_rows *cs_coder_rows(const cs_coder *c)
{
    return &c->tallies.nodes[c->id];
}

#endif
