/* The form of the rules. Each makes runs of objects; the class is a rule whose runs have one.
 *
 * Symmetries follow Burnside's lemma: a rule makes a symmetry together with a run that it fixes,
 * so that every set or cycle comes up equally often. */
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#define UNBOUNDED UINT64_MAX

enum kind {
    EMPTY,   /* the empty run */
    ATOM,    /* the object `name`, of size `least` */
    UNION,   /* a run of one of the weighted `parts`; the total is divided by `divisor` */
    PRODUCT, /* a run of a, then one of b */
    POINTED, /* a run of a, counted once for each atom */
    REPEAT,  /* a run of a, j times over; with labels, only one of size 0 can repeat */
    SET,     /* j objects of a, as a set; b is the same with one atom pointed at */
    CYCLE,   /* likewise, as a cycle */
    WRAP     /* one object, name(a run of a); or name[j](...), for one of `count` values of j */
};

enum order { AS_DRAWN, SORTED, ROTATED };

struct part {
    size_t rule;
    uint64_t weight;
};

/* A rule comes after all those whose runs can be as large as its own. */
struct rule {
    enum kind kind;
    enum order order;     /* of the children of a WRAP */
    uint64_t least, most; /* no run has a size outside these, and some run has the first */
    size_t a, b;
    uint64_t from, step; /* j = from, from + step, ... without end; a step of 0 leaves one value */
    bool totient;        /* j repeats weigh phi(j) */
    uint64_t count, divisor;
    const struct part *parts;
    const char *name;
};

#define PARTS(...)                                                                                 \
    .parts = (const struct part[]){__VA_ARGS__},                                                   \
    .count = sizeof((const struct part[]){__VA_ARGS__}) / sizeof(struct part)

extern const struct rule rules[];
extern const size_t rule_count, root;
extern const bool labelled;
extern const uint64_t period; /* it divides the difference of any two sizes of the class */
