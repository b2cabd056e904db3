/* The class is given below as a table of simple pieces. Each piece makes runs of objects, and the
 * class itself is a piece whose runs have one object.
 *
 * Symmetries follow Burnside's lemma: a piece makes a permutation together with a run that the
 * permutation fixes, so that every set or cycle comes up equally often. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UNBOUNDED UINT64_MAX

enum kind {
    NOTHING, /* the empty run */
    ATOM,    /* the object `name`, of size `least` */
    CHOICE,  /* a run of one of the weighted `operands`; the total is divided by `divisor` */
    PAIR,    /* a run of a, then one of b */
    WEIGHED, /* a run of a, counted once for each atom */
    REPEAT,  /* a run of a, j times over; with labels, only one of size 0 can repeat */
    SET,     /* a set of j objects of a; b makes the same sets, with one atom pointed at */
    CYCLE,   /* the same for a cycle */
    WRAP     /* one object, name(a run of a); or name[j](...), for one of `count` values of j */
};

/* The children of an object are printed in the least order that its symmetries allow. */
enum order { AS_DRAWN, SORTED, ROTATED };

struct operand {
    size_t piece;
    uint64_t weight;
};

/* A piece comes after all those whose runs can be as large as its own. */
struct piece {
    enum kind kind;
    enum order order;     /* of the children of a WRAP */
    uint64_t least, most; /* no run has a size outside these, and some run has the first */
    size_t a, b;
    uint64_t from, step; /* j = from, from + step, ... without end; a step of 0 leaves one value */
    bool totient;        /* a run that stands j times is counted phi(j) times */
    uint64_t count, divisor;
    const struct operand *operands;
    const char *name;
};

#define OPERANDS(...)                                                                              \
    .operands = (const struct operand[]){__VA_ARGS__},                                             \
    .count = sizeof((const struct operand[]){__VA_ARGS__}) / sizeof(struct operand)

extern const struct piece pieces[];
extern const size_t piece_count, root;
extern const bool labelled;
extern const uint64_t period; /* it divides the difference of any two sizes of the class */
