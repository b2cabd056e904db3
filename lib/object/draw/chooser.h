/* Choosing among options in proportion to their weights.
 *
 * A choice aims at a uniform random point U of [0, 1). It then passes its options one by one, until
 * their sum, divided by the total, exceeds U.
 *
 * With certified weights, each such comparison is decided exactly. Floats decide it unless U lies
 * within their error of the sum. In that rare case U gets more digits, and the weights get more
 * precision, until the answer is certain. See "Certified draws" in the manual. */
#ifndef CS_OBJECT_DRAW_CHOOSER_H
#define CS_OBJECT_DRAW_CHOOSER_H

#include "object/draw/weights.h"

/* An option's weight is `factor` times coefficient i of piece a, times coefficient j of piece b. If
 * a piece is CS_NONE, its coefficient is taken as 1. */
typedef struct {
    uint64_t factor;
    cs_id a, b;
    cs_size i, j;
} cs_option;

/* Sums are fixed-point numbers with so many bits. The floats' own error is below the margin. */
enum { CS_CHOICE_BITS = 62, CS_CHOICE_MARGIN = 1 << 14 };

/* A choice that was made for a piece, as a watcher sees it. If `what` is NULL, `option` was taken
 * out of `total`. Otherwise the choice was made in integers: the thing called `what` got the value
 * `number`, with the probability weight / whole. */
typedef struct {
    cs_id piece;
    cs_size size;
    cs_option option, total;
    const char *what;
    cs_size number;
    const fmpz *weight, *whole;
} cs_choice;

typedef void cs_choice_watcher(void *data, const cs_choice *choice);

typedef struct {
    cs_context *context;
    cs_weights *weights;
    int64_t margin;

    cs_option total;
    cs_float unit; /* 2^CS_CHOICE_BITS over the total */
    int64_t left;  /* U, less the options so far */
    CS_ARRAY(cs_option) passed;
    fmpz_t point; /* the first `digits` bits of U */
    slong digits;

    cs_choice_watcher *watcher; /* or NULL; it sees only certified choices */
    void *watcher_data;
    cs_id piece; /* the piece that is being drawn, and its size */
    cs_size size;
} cs_chooser;

void cs_chooser_clear(cs_chooser *c);

/* Decides exactly whether U is below the sum of the options so far. */
bool cs_chooser_decide(cs_chooser *c);

/* Call this if no option was hit. It returns true if rounding explains that, and the choice should
 * then be made again. Otherwise it fails. */
bool cs_chooser_miss(cs_chooser *c);

/* Starts a choice whose total is `factor` times a coefficient, which must not be 0. */
static inline void cs_chooser_aim(cs_chooser *c, uint64_t factor, cs_id piece, cs_size size)
{
    cs_float total = c->weights->rows[piece].at[size];
    c->total = (cs_option){factor, piece, CS_NONE, size, 0};
    c->unit = (cs_float){1 / (total.m * (double)factor), CS_CHOICE_BITS - total.e};
    c->left = (int64_t)(cs_random_word(&c->context->random) >> (64 - CS_CHOICE_BITS));
    c->passed.count = 0;
    if (c->weights->certified) {
        fmpz_set_si(c->point, c->left);
        c->digits = CS_CHOICE_BITS;
    }
}

/* Passes the next option, and returns whether it is the one that is chosen. */
static inline bool cs_chooser_hits(cs_chooser *c, cs_option option)
{
    const cs_row *rows = c->weights->rows;
    cs_float a = option.a == CS_NONE ? (cs_float){1, 0} : rows[option.a].at[option.i];
    cs_float b = option.b == CS_NONE ? (cs_float){1, 0} : rows[option.b].at[option.j];
    double m = a.m * b.m * (double)option.factor;
    if (m == 0)
        return false;
    double share = m * c->unit.m * cs_two_to(a.e + b.e + c->unit.e);
    c->left -= (int64_t)CS_MIN(share, 0x1.8p62);
    if (!c->weights->certified)
        return c->left < 0;
    CS_PUSH(c->passed, option);
    int64_t doubt = c->margin + (int64_t)c->passed.count;
    bool hit = c->left < -doubt || (c->left <= doubt && cs_chooser_decide(c));
    if (hit && c->watcher)
        c->watcher(c->watcher_data,
                   &(cs_choice){c->piece, c->total.i, option, c->total, .what = NULL});
    return hit;
}

#endif
