/* The rest of the program is the same for every class. */
#include <float.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "rules.h"

#ifndef MAX_BYTES
#define MAX_BYTES 4e9 /* of memory */
#endif
#ifndef MAX_STEPS
#define MAX_STEPS 1e11 /* for the tables; a step is one product of two counts */
#endif
#ifndef PATIENCE
#define PATIENCE 1 /* the time that rejection may take, over that of the tables */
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
/* mantissa * 2^exponent. The truth is this times `roundings` factors within 2^-53 of 1. */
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

/* Sets x to so many terms of a product at size n: a[0] b[0] + a[1] b[-1] + ..., where a[0] is at
 * size k. */
void number_convolve(number *x, const number *a, const number *b, uint64_t terms, uint64_t k,
                     uint64_t n);

/* Of a count at size n: the logarithm of the series' coefficient, and an interval that holds it. */
double number_log(const number *x, uint64_t n);
void number_print(const number *x, uint64_t n);

/* Takes a random point below total * factor. The weights that follow are laid end to end. */
void lottery_start(const number *total, uint64_t factor);
bool lottery_won(const number *weight);

/* ---- The tables ---- */

double table_steps(uint64_t size);
bool tables_feasible(uint64_t size);
void tables_extend(uint64_t size);
const number *count_of(size_t rule, uint64_t size);

/* The sizes that the first factor can have; false if there is none. */
bool product_splits(const struct rule *product, uint64_t size, uint64_t *low, uint64_t *high);

/* The weight of j repeats, which may be 0. */
uint64_t repeat_weight(const struct rule *repeat, uint64_t j);

/* True only if the class has no size in this range. */
bool residues_exclude(uint64_t low, uint64_t high);

/* ---- Objects ---- */

void object_start(uint64_t size);
void object_add_atom(const struct rule *atom);
void object_open_run(void);
void object_wrap_run(const struct rule *wrap);
void object_repeat_run(uint64_t times);
void object_print(void);

/* ---- Drawing ---- */

enum action {
    DRAW_SIZE,  /* a run of the rule, of size `value` */
    DRAW_LEVEL, /* a run of the rule, from the Boltzmann distribution at x^value */
    OPEN_RUN,
    WRAP_RUN,
    REPEAT_RUN /* `value` times */
};

struct task {
    enum action action;
    uint32_t rule;
    uint64_t value;
};

/* Tasks are done last in, first out. */
void plan(enum action action, size_t rule, uint64_t value);

/* Prints the object of this size that starts with this task for the root. */
void draw(enum action action, uint64_t value, uint64_t size);

/* ---- The Boltzmann sampler ---- */

/* A rule at the point x^level. Values are logarithms, so that none overflows. */
struct site {
    double value;
    double mean; /* of the size of a run, times the level */

    /* Of a union, the probability of its first part. Of a set, the intensity of its Poisson
     * process, or a negative number if it is not drawn as one. */
    double chance;
};

/* No size is above `top`. The values at levels beyond `depth` are those of the smallest objects. */
extern uint64_t top, depth;
extern double work; /* so far, in the steps of the tables */

struct site site_of(size_t rule, uint64_t level);
double log_add(double a, double b);

/* Chooses x so that the mean size is near the middle; false if that takes more work. */
bool tune(uint64_t low, uint64_t high, double most_work);

/* A set or a cycle. `mean` leaves out the elements that do not repeat: `single` on average. */
struct site collection_site(const struct rule *rule, uint64_t level, double *single);
void collection_choose(size_t rule, uint64_t level);

/* Plans so many runs of a rule at level * times, and then the whole so many times over. */
void boltzmann_plan(size_t rule, uint64_t level, uint64_t runs, uint64_t times);
void boltzmann_expand(size_t rule, uint64_t level);

/* One attempt. It prints an object if the size is from `low` to `top`. */
bool boltzmann_try(uint64_t low);
