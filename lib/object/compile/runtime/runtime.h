/* The rest of the program is the same for every class. Its declarations come first. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "pieces.h"

#ifndef MAX_BYTES
#define MAX_BYTES 4e9 /* of memory */
#endif
#ifndef MAX_STEPS
#define MAX_STEPS 1e11 /* for the tables; a step is one product of two counts */
#endif
#ifndef PATIENCE
#define PATIENCE 1 /* the time that rejection may waste, as a multiple of the tables' time */
#endif

#define MAX_SIZE 2000000000
#define LESSER(a, b) ((a) < (b) ? (a) : (b))
#define GREATER(a, b) ((a) > (b) ? (a) : (b))

/* ---- Failure, memory and chance ---- */

_Noreturn void fail(const char *message);
void *resize(void *block, size_t old_bytes, size_t new_bytes);
void *grow(void *block, size_t *capacity, uint64_t needed, size_t item_bytes);

#define ARRAY(type)                                                                                \
    struct {                                                                                       \
        type *at;                                                                                  \
        size_t count, capacity;                                                                    \
    }

/* New room is filled with zeros. */
#define RESERVE(array, needed)                                                                     \
    ((needed) > (array).capacity                                                                   \
         ? (void)((array).at = grow((array).at, &(array).capacity, needed, sizeof *(array).at))    \
         : (void)0)

#define PUSH(array, ...)                                                                           \
    (RESERVE(array, (array).count + 1), (array).at[(array).count] = (__VA_ARGS__),                 \
     (void)(array).count++)

struct stream {
    uint64_t state[4];
};

/* The Boltzmann sampler rewinds its own stream, so all other choices come from the other. */
extern struct stream main_stream, boltzmann_stream;

void random_seed(uint64_t seed);
uint64_t random_word(struct stream *stream);
uint64_t random_below(uint64_t bound);
double random_real(struct stream *stream); /* strictly between 0 and 1 */

uint64_t totient(uint64_t n);

/* ---- Counts: rounded or exact ---- */

#ifdef USE_GMP
#include <gmp.h>
typedef struct {
    mpz_t integer;
} number;
enum { EXACT = 1 };
#else
/* The number mantissa * 2^exponent. The true value is this one times `roundings` factors, each of
 * which is within 2^-53 of 1. */
typedef struct {
    double mantissa, roundings;
    int64_t exponent;
} number;
enum { EXACT = 0 };
#endif

void numbers_start(void);
void number_init(number *x);
void number_set(number *x, uint64_t value);
void number_set_atom(number *x, uint64_t size);
bool number_is_zero(const number *x);
void number_add(number *x, const number *y, uint64_t weight);
void number_divide(number *x, uint64_t divisor);

/* Sets x to a[0] b[0] + a[1] b[-1] + ..., with `terms` products. The sum is a count at size n, and
 * a[0] is a count at size k; with labels, those sizes give the binomial factors. */
void number_convolve(number *x, const number *a, const number *b, uint64_t terms, uint64_t k,
                     uint64_t n);

/* Given a count at size n, the first returns the logarithm of the series' coefficient, and the
 * second prints an interval that holds the count. */
double number_log(const number *x, uint64_t n);
void number_print(const number *x, uint64_t n);

/* A lottery takes a random point below total * factor. The weights that are then offered are laid
 * end to end, and the one that covers the point wins. */
void lottery_start(const number *total, uint64_t factor);
bool lottery_won(const number *weight);

/* ---- The tables ---- */

double table_steps(uint64_t size);
bool tables_feasible(uint64_t size);
void tables_extend(uint64_t size);
const number *count_of(size_t piece, uint64_t size);

/* Finds the sizes that the first run of a pair can have. Returns false if there is none. */
bool pair_splits(const struct piece *pair, uint64_t size, uint64_t *low, uint64_t *high);

/* The weight of j repeats, which may be 0. */
uint64_t repeat_weight(const struct piece *repeat, uint64_t j);

/* True only if the class has no size in this range. */
bool residues_exclude(uint64_t low, uint64_t high);

/* ---- Objects ---- */

void object_start(uint64_t size);
void object_add_atom(const struct piece *atom);
void object_open_run(void);
void object_wrap_run(const struct piece *wrap);
void object_repeat_run(uint64_t times);
void object_print(void);

/* ---- Drawing ---- */

enum action {
    DRAW_SIZE,  /* a run of the piece, of size `value` */
    DRAW_LEVEL, /* a run of the piece, from the Boltzmann distribution at x^value */
    OPEN_RUN,
    WRAP_RUN,
    REPEAT_RUN /* `value` times */
};

struct task {
    enum action action;
    uint32_t piece;
    uint64_t value;
};

/* Tasks are done last in, first out. */
void plan(enum action action, size_t piece, uint64_t value);

/* Draws and prints an object, which will have this size. The action is the root's first task. */
void draw(enum action action, uint64_t value, uint64_t size);

/* ---- The Boltzmann sampler ---- */

/* A site holds what is known of a piece at the point x^level. Level j is for objects that will
 * stand j times. Values are logarithms, so that none overflows. */
struct site {
    double value;
    double mean; /* of the size of a run, times the level */

    /* Of a choice, the probability of its first operand. Of a set, the intensity of its Poisson
     * process, or a negative number if it is not drawn as one. */
    double chance;
};

/* No object may be larger than `top`. Beyond the level `depth`, the point is so near 0 that only
 * the smallest runs of a piece matter. */
extern uint64_t top, depth;
extern double work; /* so far, in the steps of the tables */

struct site site_of(size_t piece, uint64_t level);
double log_add(double a, double b);

/* Chooses x so that the mean size is near the middle of the range. Returns false if that would take
 * more work than is allowed. */
bool tune(uint64_t low, uint64_t high, double most_work);

/* Evaluates a set or a cycle. The site's `mean` covers only the repeated elements. The mean number
 * of the other elements goes to `single`. */
struct site collection_site(const struct piece *piece, uint64_t level, double *single);
void collection_choose(size_t piece, uint64_t level);

/* Plans `runs` runs of a piece at level * times, which together will stand `times` times. */
void boltzmann_plan(size_t piece, uint64_t level, uint64_t runs, uint64_t times);
void boltzmann_expand(size_t id, uint64_t level);

/* Makes one attempt. If its size is from `low` to `top`, it prints the object and returns true. */
bool boltzmann_try(uint64_t low);
