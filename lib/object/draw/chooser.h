/* Choosing in proportion to weights. A choice aims at a uniform point U of [0, 1), and then passes
 * its options one by one, until their sum over the total is beyond U.
 *
 * With certified weights, that is decided exactly. Floats do it unless U is within their error of a
 * boundary. Then U gets more digits, and the weights more precision, for as long as it takes. */
#ifndef CS_OBJECT_DRAW_CHOOSER_H
#define CS_OBJECT_DRAW_CHOOSER_H

#include "object/draw/weights.h"

/* `factor` times coefficient i of piece a, times coefficient j of piece b. CS_NONE stands for 1. */
typedef struct {
    uint64_t factor;
    cs_id a, b;
    cs_size i, j;
} cs_option;

/* Sums are fixed-point numbers with so many bits. The floats' own error is below the margin. */
enum { CS_CHOICE_BITS = 62, CS_CHOICE_MARGIN = 1 << 14 };

/* A choice that was made for a piece: an option out of a total, or else `what` has this number,
 * with the probability weight / whole. */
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
    cs_id piece; /* that is being drawn */
    cs_size size;
} cs_chooser;

void cs_chooser_clear(cs_chooser *c);

/* Whether U is below the sum so far, exactly. */
bool cs_chooser_decide(cs_chooser *c);

/* After the last option: fails, unless rounding explains the miss and the choice can start anew. */
bool cs_chooser_miss(cs_chooser *c);

/* The total is `factor` times a coefficient, which is not 0. */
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
