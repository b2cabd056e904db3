/* libcombspec: count, draw and analyse the objects of a combinatorial specification.
 *
 * Build a cs_spec, make a cs_class of one of its expressions, and ask the class. The library
 * never prints. A context, with all that was made from it, serves one thread at a time and must be
 * freed last.
 *
 * A call rounds to the nearest while it runs, in its callbacks too, and gives the caller's rounding
 * mode back. The caches that FLINT keeps for a thread are freed when that thread ends. The child of
 * a fork may use the library; if the parent has used several threads, it counts on one.
 *
 * This is free software under the GNU General Public License, version 3 or later. */
#ifndef COMBSPEC_H
#define COMBSPEC_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <stdio.h> /* GMP and MPFR declare their functions on streams only after it */

#include <gmp.h>
#include <mpfr.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

typedef struct cs_context cs_context;
typedef struct cs_spec cs_spec;
typedef struct cs_class cs_class;
typedef struct cs_sampler cs_sampler;
typedef struct cs_ranker cs_ranker;
typedef struct cs_object cs_object;
typedef struct cs_asymptotics cs_asymptotics;

#define CS_INFINITE UINT64_MAX

const char *cs_version(void);

/* Frees a text that the library returned. */
void cs_text_free(char *text);

/* ---- Contexts and errors ---- */

typedef enum {
    CS_OK,
    CS_INVALID,     /* the request makes no sense */
    CS_ILL_FOUNDED, /* infinitely many objects of some size */
    CS_NO_OBJECT,   /* no object has that size, or that rank */
    CS_TOO_LARGE,   /* beyond the memory limit, or another stated limit */
    CS_INTERRUPTED, /* the monitor asked to stop */
    CS_INTERNAL,    /* a self-check failed; no result is given */
    CS_DIVERGES,    /* the series has no value there */
    CS_UNKNOWN      /* no method of the library applies */
} cs_status;

/* Called often during long work, from any of the library's threads but never from two at once.
 * `done` runs from 0 to 1 within a task. Returning false interrupts the work. */
typedef bool (*cs_monitor)(void *data, const char *task, double done);

cs_context *cs_context_new(void);
void cs_context_free(cs_context *context);
void cs_context_set_monitor(cs_context *context, cs_monitor monitor, void *data);
void cs_context_set_seed(cs_context *context, uint64_t seed);
void cs_context_set_threads(cs_context *context, int threads);
int cs_context_threads(const cs_context *context);
void cs_context_set_memory_limit(cs_context *context, size_t bytes);
size_t cs_context_memory_limit(const cs_context *context);

/* The limit applies to each call by itself, unless the context has a keeper. The keeper is called,
 * as a monitor is, before work that needs so many bytes. It may free classes, samplers and rankers
 * that the call does not use. It returns the bytes that the client still holds, and the work is
 * refused if the two together exceed the limit. */
typedef size_t (*cs_memory_keeper)(void *data, size_t wanted);
void cs_context_set_memory_keeper(cs_context *context, cs_memory_keeper keeper, void *data);

/* A uniform integer from 0 to bound - 1, out of the stream that draws use. */
void cs_context_random(mpz_ptr result, cs_context *context, mpz_srcptr bound);

/* The vector instructions in use: "avx512", "avx2" or "portable". The default is the best. */
cs_status cs_context_set_simd(cs_context *context, const char *name);
const char *cs_context_simd(const cs_context *context);

/* The last failure. Line 0 is the message, later lines are notes, and NULL follows the last.
 * The place is one that was given to cs_spec_set_place, or NULL. */
const char *cs_error_line(const cs_context *context, size_t line);
const void *cs_error_place(const cs_context *context);

/* Where the text of an object was found wrong, in bytes; SIZE_MAX after any other failure. */
size_t cs_error_offset(const cs_context *context);

/* ---- Specifications ---- */

/* An expression of one specification. A builder that fails returns CS_NO_EXPR, and so does every
 * builder that is given it: it is enough to check cs_class_new. */
typedef uint32_t cs_expr;
#define CS_NO_EXPR UINT32_MAX

typedef struct {
    uint64_t low, high; /* both included; high may be CS_INFINITE */
} cs_interval;

typedef enum { CS_ANY_PARITY, CS_EVEN, CS_ODD } cs_parity;
typedef enum { CS_UNLABELLED, CS_LABELLED } cs_labelling;

/* The names of the constructions, synonyms included; NULL follows the last. */
const char *cs_construction_name(size_t index);

cs_spec *cs_spec_new(cs_context *context);
void cs_spec_free(cs_spec *spec);

/* Expressions and rules made from now on come from this place, which errors hand back. */
void cs_spec_set_place(cs_spec *spec, const void *place);

/* One object of this size: Epsilon for 0. */
cs_expr cs_spec_atom(cs_spec *spec, uint64_t size);

/* A rule's name, defined before or after. "Z" is an atom unless it is given a rule. */
cs_expr cs_spec_name(cs_spec *spec, const char *name);
cs_expr cs_spec_define(cs_spec *spec, const char *name, cs_expr body);

/* A construction such as "Union" or "Set". In a union or a product, `copies` may say how many
 * times each argument stands; NULL means once. */
cs_expr cs_spec_apply(cs_spec *spec, const char *construction, const cs_expr *arguments,
                      const uint64_t *copies, size_t count);

/* The part of a collection whose cardinality has this parity and lies in one of the intervals. */
cs_expr cs_spec_restrict(cs_spec *spec, cs_expr collection, const cs_interval *intervals,
                         size_t count, cs_parity parity);

/* ---- Classes ---- */

/* Checks that the expression is well founded. The class does not need the cs_spec afterwards. */
cs_status cs_class_new(cs_class **result, const cs_spec *spec, cs_expr root,
                       cs_labelling labelling);
void cs_class_free(cs_class *cls);
bool cs_class_is_empty(const cs_class *cls);
bool cs_class_uses(cs_class *cls, const char *rule);

/* The smallest size, or CS_INFINITE, in the class or (if not NULL) in a rule that it uses. */
cs_status cs_class_valuation(uint64_t *result, cs_class *cls, const char *rule);

/* The gcd of the differences between sizes: 0 where there are fewer than two sizes. */
cs_status cs_class_period(uint64_t *result, cs_class *cls);

/* What the form of the rules makes of the series: "empty", "finite", "rational", "algebraic",
 * "exp-log", "Polya", "differential" or "functional". */
const char *cs_class_kind(const cs_class *cls);

typedef enum {
    CS_TEXT_EQUATIONS,      /* the generating functions, in Maple's syntax */
    CS_TEXT_STANDARD,       /* the standard form, in UTF-8 */
    CS_TEXT_STANDARD_ASCII, /* the same, with Theta and Delta spelt out */
    CS_TEXT_COMPONENTS,     /* the strongly connected components, those depended on first */
    CS_TEXT_REGEX,          /* a regular expression, in the notation of the language */
    CS_TEXT_CLOSED_FORM,    /* This and the next three are in Maple's syntax. */
    CS_TEXT_ALGEBRAIC,      /* the minimal polynomial; then, if needed, the series' first terms */
    CS_TEXT_DIFFERENTIAL,   /* a linear differential equation; and likewise */
    CS_TEXT_RECURRENCE      /* a linear recurrence; then, if needed, the first counts */
} cs_text_kind;

/* Lines, each ending in a newline. CS_UNKNOWN or CS_TOO_LARGE means that none was found. */
cs_status cs_class_text(char **result, cs_class *cls, cs_text_kind kind);

typedef enum { CS_FORMAT_MAPLE, CS_FORMAT_GP, CS_FORMAT_LATEX } cs_format;

/* Formulas that the library wrote in Maple's syntax, in another; NULL if they are not such. It is
 * better to ask cs_class_formulas, below, and print those. */
char *cs_convert(const char *maple, cs_format format);

/* Receives the coefficients of p_0, then of p_1 and so on, each from degree 0 up. */
typedef void (*cs_polynomial_sink)(void *data, size_t index, mpz_srcptr coefficient);

/* p_0(n) a(n) + ... + p_r(n) a(n + r) = 0 whenever n >= from. With so many initial counts, that
 * gives all the others. */
cs_status cs_class_recurrence(cs_polynomial_sink sink, void *data, uint64_t *from,
                              uint64_t *initial, cs_class *cls);

/* ---- Counting ---- */

typedef enum {
    CS_METHOD_AUTO,
    CS_METHOD_RECURSIVE,
    CS_METHOD_NEWTON,
    CS_METHOD_RELAXED,
    CS_METHOD_RECURRENCE
} cs_method;

/* Receives the counts in order of size. */
typedef void (*cs_count_sink)(void *data, uint64_t size, mpz_srcptr count);

/* One count. The class keeps what it computes, for each method apart. */
cs_status cs_count(mpz_ptr result, cs_class *cls, uint64_t size, cs_method method);

/* The counts of a range of sizes, reduced unless `modulus` is NULL. On failure none is sent. */
cs_status cs_count_range(cs_count_sink sink, void *data, cs_class *cls, cs_interval sizes,
                         cs_method method, mpz_srcptr modulus);

/* The coefficient of the class's generating function that goes with a count. */
void cs_coefficient(mpq_ptr result, const cs_class *cls, uint64_t size, mpz_srcptr count);

/* ---- Parameters ---- */

/* How often a rule occurs in an object; or the sum of the sizes of those occurrences. */
typedef struct {
    const char *rule;
    bool total;
} cs_parameter;

/* Receives how many objects have a size and a value of each parameter, unless there are none. They
 * come in increasing order of the size, then of the first value, and so on. */
typedef void (*cs_joint_sink)(void *data, uint64_t size, const uint64_t *values, mpz_srcptr count);

cs_status cs_distribution(cs_joint_sink sink, void *data, cs_class *cls, cs_interval sizes,
                          const cs_parameter *parameters, size_t count);

/* The equations of the generating functions, with a variable to mark each parameter. No rule
 * should have the name of a variable. */
cs_status cs_marked_equations(char **result, cs_class *cls, const cs_parameter *parameters,
                              const char *const *variables, size_t count);

/* Receives the mean or the variance at each size in turn. A size with no object is left out. The
 * other sizes are still sent, and the call then returns CS_NO_OBJECT. */
typedef void (*cs_moment_sink)(void *data, uint64_t size, mpq_srcptr moment);

cs_status cs_mean(cs_moment_sink sink, void *data, cs_class *cls, cs_interval sizes,
                  cs_parameter parameter);
cs_status cs_variance(cs_moment_sink sink, void *data, cs_class *cls, cs_interval sizes,
                      cs_parameter parameter);

/* It keeps the objects in which a parameter has this value. */
typedef struct {
    cs_parameter parameter;
    uint64_t value;
} cs_condition;

/* As cs_count_range, for the objects that meet all the conditions. */
cs_status cs_count_restricted(cs_count_sink sink, void *data, cs_class *cls, cs_interval sizes,
                              const cs_condition *conditions, size_t count);

/* ---- Real numbers ---- */

/* Each result is less than one unit in its last place from the truth, at the precision that the
 * caller gave it. The manual says where that is proved, and where a second run confirms it. */

/* The generating function at x >= 0; or with x NULL, at its radius. */
cs_status cs_oracle(mpfr_ptr result, cs_class *cls, mpq_srcptr x);

/* The radius of convergence, which may be 0 or infinite. */
cs_status cs_radius(mpfr_ptr result, cs_class *cls);

/* The x at which x C'(x) / C(x) is the mean. */
cs_status cs_tune(mpfr_ptr result, cs_class *cls, mpq_srcptr mean);

/* x to so many significant digits. Final zeros are left out if x's further digits are zeros too. */
char *cs_decimal(mpfr_srcptr x, size_t digits);

/* The asymptotics of the counts, to so many terms. It does not need the class afterwards. */
cs_status cs_asympt(cs_asymptotics **result, cs_class *cls, size_t terms, mpfr_prec_t precision);
void cs_asymptotics_free(cs_asymptotics *a);

/* Their value at one size. */
cs_status cs_asympt_at(mpfr_ptr result, cs_class *cls, size_t terms, mpz_srcptr size);

/* How many cases there are, and how many residues one case has. Other sizes have no objects. */
size_t cs_asymptotics_cases(const cs_asymptotics *a, uint64_t *modulus);
size_t cs_asymptotics_residues(const uint64_t **result, const cs_asymptotics *a, size_t index);

/* A case's formula; NULL if the library found only that its counts are of a smaller order. */
char *cs_asymptotics_formula(const cs_asymptotics *a, size_t index, size_t digits);

/* What the formulas come from, such as "a simple pole at z = 0.5". */
char *cs_asymptotics_reason(const cs_asymptotics *a, size_t digits);

/* count ~ constant growth^n n^exponent, times n! if it returns true. Where a case has another
 * form, the constant and the exponent are NaN, and so is the growth unless it is exponential. */
bool cs_asymptotics_constants(mpfr_ptr constant, mpfr_ptr growth, mpfr_ptr exponent,
                              const cs_asymptotics *a, size_t index);

#define CS_MAX_PROBABILITIES 200
typedef enum { CS_GAUSSIAN, CS_LOG_GAUSSIAN, CS_DISCRETE } cs_limit_kind;

/* The limit law of a parameter, or CS_UNKNOWN. Its mean and variance are about
 * these numbers times n, times log n, or as they stand; pass NULL for both to be spared that work.
 * Only a discrete law fills in `probabilities`, for the values from 0 to count - 1. */
cs_status cs_limit_law(cs_limit_kind *kind, mpfr_ptr mean, mpfr_ptr variance, mpfr_t *probabilities,
                       size_t count, cs_class *cls, cs_parameter parameter);

/* So many occurrences of a rule for each atom, on average. */
typedef struct {
    const char *rule;
    mpq_srcptr frequency;
} cs_target;

/* As cs_tune, with a weight for each occurrence of each rule, so that the targets are met too. */
cs_status cs_tune_targets(mpfr_ptr x, mpfr_t *weights, cs_class *cls, mpq_srcptr mean,
                          const cs_target *targets, size_t count);

/* ---- Objects ---- */

/* An object does not need its class, or whatever made it, afterwards. */
void cs_object_free(cs_object *object);
uint64_t cs_object_size(const cs_object *object);
uint64_t cs_object_height(const cs_object *object); /* in edges, as a tree */
bool cs_object_equal(const cs_object *a, const cs_object *b);
char *cs_object_text(const cs_object *object);

typedef enum {
    CS_OBJECT_TERM, /* as cs_object_text */
    CS_OBJECT_JSON,
    CS_OBJECT_WORD,
    CS_OBJECT_NEWICK,
    CS_OBJECT_DOT
} cs_object_format;

/* Receives a text piece by piece. Returning false stops the writing, which then returns false. */
typedef bool (*cs_writer)(void *data, const char *bytes, size_t count);
bool cs_object_write(cs_writer writer, void *data, const cs_object *object,
                     cs_object_format format);

/* The size of the atom with this name, or CS_INFINITE if there is none. */
typedef uint64_t (*cs_atom_size)(void *data, const char *name);

/* Reads a term, with sets in any order and cycles in any rotation. `atom_size` may be NULL, and is
 * not needed for Z, Epsilon and Atom(k). */
cs_status cs_object_read(cs_object **result, cs_context *context, const char *text,
                         cs_atom_size atom_size, void *data);

/* ---- Drawing ---- */

/* A sampler keeps its tables from one draw to the next. Free it before its class. */
cs_sampler *cs_sampler_new(cs_class *cls);
void cs_sampler_free(cs_sampler *sampler);

/* cs_draw is exactly uniform up to CS_EXACT_SIZE. This asks for that at every size, and in ranges.
 */
#define CS_EXACT_SIZE 10000
void cs_sampler_set_exact(cs_sampler *sampler, bool exact);

/* From now on, cs_draw and cs_draw_range keep to these conditions; or weigh the objects so that
 * these targets are met. Each call replaces the last of either. */
cs_status cs_sampler_restrict(cs_sampler *sampler, const cs_condition *conditions, size_t count);
cs_status cs_sampler_aim(cs_sampler *sampler, const cs_target *targets, size_t count);

/* A uniform object of this size. */
cs_status cs_draw(cs_object **result, cs_sampler *sampler, uint64_t size);

/* An object with a size in the range, uniform within each size. */
cs_status cs_draw_range(cs_object **result, cs_sampler *sampler, cs_interval sizes);

/* An object of any size n, with a probability in proportion to x^n, or with labels x^n / n!. */
cs_status cs_draw_free(cs_object **result, cs_sampler *sampler, mpq_srcptr x);

/* A stand-alone C program that counts and draws the objects of the class. */
cs_status cs_compile(char **result, cs_class *cls);

/* ---- Ranking ---- */

/* A ranker keeps its tables too. Free it before its class. */
cs_ranker *cs_ranker_new(cs_class *cls);
void cs_ranker_free(cs_ranker *ranker);

/* From now on, only the objects that meet these conditions have ranks. */
cs_status cs_ranker_restrict(cs_ranker *ranker, const cs_condition *conditions, size_t count);

/* How many objects of a size have ranks. */
cs_status cs_ranker_total(mpz_ptr result, cs_ranker *ranker, uint64_t size);

/* The objects of each size have ranks from 0, in an order that the manual gives. */
cs_status cs_unrank(cs_object **result, cs_ranker *ranker, uint64_t size, mpz_srcptr rank);

/* The rank and the size of an object, given as cs_object_read takes it. */
cs_status cs_rank(mpz_ptr rank, uint64_t *size, cs_ranker *ranker, const char *text);

/* The value of a parameter in an object that is given likewise. */
cs_status cs_parameter_value(uint64_t *result, cs_class *cls, const char *text,
                             cs_parameter parameter);

/* Reads an object as one of this class, whose height and picture it then has. */
cs_status cs_class_read(cs_object **result, cs_class *cls, const char *text);

/* ---- Cursors ---- */

/* A cursor takes an object apart, and a builder puts one together, so that a client never has to
 * print or parse one. Neither recurses: an object may be as deep as the memory allows. */

/* What a cursor can stand on. The comments show how each kind prints. */
typedef enum {
    CS_IS_EMPTY,        /* Epsilon, a named atom of size 0, or an empty collection */
    CS_IS_ATOM,         /* Z, a, Atom(2); with labels Z[3], Atom(2)[1, 4] */
    CS_IS_CONSTRUCTION, /* Prod(x, y), Set(x), Subst([x, y], outer) */
    CS_IS_BRANCH,       /* Union[2](x), where the branches of a union could look alike */
    CS_IS_POINTED,      /* Point(x, atom = 2); with labels Point(x, label = 2) */
    CS_IS_LIST          /* [x, y]: the inner objects of a Subst, which are its first part */
} cs_object_kind;

/* A position in an object. It is a plain value, valid as long as the object is. Its fields are
 * private. */
typedef struct {
    const cs_object *object;
    uint32_t cell;
} cs_cursor;

/* A cursor on the whole object. */
cs_cursor cs_object_cursor(const cs_object *object);

/* These move the cursor to its first part, or to the next part of the same parent. If there is
 * none, they return false and leave it where it is. Parts come in the order in which they print. */
bool cs_cursor_first(cs_cursor *cursor);
bool cs_cursor_next(cs_cursor *cursor);

cs_object_kind cs_cursor_kind(cs_cursor cursor);

/* The name as it prints, such as "Z", "Atom(2)", "Sequence" or "Union". That of a list is "". It is
 * valid as long as the object is. */
const char *cs_cursor_name(cs_cursor cursor);

/* The size of what the cursor stands on. The outer object of a Subst has its own size, which does
 * not count towards that of the Subst. */
uint64_t cs_cursor_size(cs_cursor cursor);

/* The labels of an atom, as many as its size. NULL for anything but a labelled atom. */
const uint32_t *cs_cursor_labels(cs_cursor cursor);

/* The number of a branch, or the number or label of a pointed atom, from 1. Otherwise it is 0. */
uint64_t cs_cursor_number(cs_cursor cursor);

/* A copy of what the cursor stands on, as an object of no class. Its labels stay as they are. A
 * list is no object, and gives CS_INVALID. */
cs_status cs_cursor_copy(cs_object **result, cs_context *context, cs_cursor cursor);

/* Whether the object's atoms have labels. */
bool cs_object_is_labelled(const cs_object *object);

/* The size of the object's atoms of this name, or CS_INFINITE if it has none. */
uint64_t cs_object_atom_size(const cs_object *object, const char *name);

/* The name with which a construction's objects print: "Cycle" for "Cyc". NULL if there is no such
 * construction. */
const char *cs_construction_head(const char *construction);

/* ---- Builders ---- */

/* A builder keeps a stack of finished objects. Parts are pushed before their parent, which then
 * takes them off the stack. This builds Prod(Z, Set(Z)):
 *
 *     cs_object_builder *b = cs_object_builder_new(context);
 *     cs_build_atom(b, "Z", 1, NULL, 0, NULL);
 *     cs_build_atom(b, "Z", 1, NULL, 0, NULL);
 *     cs_build_construction(b, "Set", 1, NULL);
 *     cs_build_construction(b, "Prod", 2, NULL);
 *     cs_status status = cs_build_finish(&object, b);
 *
 * After one call has failed, the others do nothing and return false, so it is enough to check
 * cs_build_finish. Each call takes a place, which may be NULL and is never read. If the object is
 * found wrong there, even at the finish, cs_error_place hands that place back. */
typedef struct cs_object_builder cs_object_builder;

/* A builder of one object of no class. Its first atom decides whether it is labelled. */
cs_object_builder *cs_object_builder_new(cs_context *context);

/* A builder of one object that must belong to the class, and gets its height and picture from it.
 * Finish it before the class is freed. */
cs_object_builder *cs_class_builder_new(cs_class *cls);

/* The size that the builder knows for an atom of this name: from an earlier atom, from its class,
 * or because it is Z or Epsilon. Otherwise it is CS_INFINITE. */
uint64_t cs_build_atom_size(const cs_object_builder *b, const char *name);

/* Pushes an atom. With a NULL name it is Epsilon, Z or Atom(k), by its size. It has no labels, or
 * as many as its size. The size CS_INFINITE gives the error that this name is not an atom. */
bool cs_build_atom(cs_object_builder *b, const char *name, uint64_t size, const uint32_t *labels,
                   size_t label_count, const void *place);

/* Makes the last `count` objects the parts of a construction, which goes by any of its names. A set
 * may come in any order, and a cycle in any rotation. A collection with no part becomes Epsilon.
 * "Union" and "Point" have the next two functions instead. */
bool cs_build_construction(cs_object_builder *b, const char *construction, size_t count,
                           const void *place);

/* These wrap the last object in a branch of a union, or point at one of its atoms. The number is as
 * cs_cursor_number gives it. */
bool cs_build_branch(cs_object_builder *b, uint64_t number, const void *place);
bool cs_build_pointed(cs_object_builder *b, uint64_t number, const void *place);

/* Makes the last `count` objects a list, which must become the first part of a Subst. */
bool cs_build_list(cs_object_builder *b, size_t count, const void *place);

/* Pushes a copy of all that a cursor stands on. In the builder of a class, its named atoms take the
 * sizes that they have in that class. */
bool cs_build_copy(cs_object_builder *b, cs_cursor cursor, const void *place);

/* Gives the one object on the stack, or else reports the first error. It frees the builder in
 * either case. */
cs_status cs_build_finish(cs_object **result, cs_object_builder *b);

/* ---- Objects in a class ---- */

/* These are cs_rank, cs_parameter_value and cs_class_read for an object in place of a text. It may
 * come from any class, or from none. */
cs_status cs_rank_object(mpz_ptr rank, uint64_t *size, cs_ranker *ranker, const cs_object *object);
cs_status cs_parameter_of_object(uint64_t *result, cs_class *cls, const cs_object *object,
                                 cs_parameter parameter);
cs_status cs_class_adopt(cs_object **result, cs_class *cls, const cs_object *object);

/* Two other ways to finish the builder of a class, for a client that wants only the number. Errors
 * keep their places, and the builder is freed. The ranker must be one of the same class. */
cs_status cs_build_rank(mpz_ptr rank, uint64_t *size, cs_ranker *ranker, cs_object_builder *b);
cs_status cs_build_parameter(uint64_t *result, cs_object_builder *b, cs_parameter parameter);

/* ---- Combinations and permutations ---- */

/* The ways to select some elements, of which there are so many kinds. Elements of one kind are
 * equal. There must be fewer than 2^31 elements in all. */
typedef struct {
    bool ordered; /* true for permutations, and false for combinations */
    uint64_t kinds;
    const uint64_t *copies; /* how many there are of each kind; NULL for one each */
    cs_interval sizes;      /* how many are selected */
} cs_selections;

cs_status cs_selections_count(mpz_ptr result, cs_context *context, cs_selections selections);

/* Receives the kind of each selected element in turn, from 0. */
typedef void (*cs_selection_sink)(void *data, uint64_t kind);

/* The selection of this rank, from 0. They go by size, and then as in a dictionary. On failure
 * nothing is sent. */
cs_status cs_selections_unrank(cs_selection_sink sink, void *data, cs_context *context,
                               cs_selections selections, mpz_srcptr rank);

/* ---- Formulas as data ---- */

/* Equations, closed forms, recurrences and asymptotic formulas are all trees of these kinds. The
 * comments name the operands. Later releases may add kinds and functions at the end. */
typedef enum {
    CS_EXPRESSION_INTEGER,      /* the absolute value of `integer` */
    CS_EXPRESSION_DECIMAL,      /* `text`, such as 0.25 or 1.5e-7; not negative */
    CS_EXPRESSION_SYMBOL,       /* `text`: a name that the library chose, such as z, n or k */
    CS_EXPRESSION_NAME,         /* `text`: a name of the user's, which a printer may replace */
    CS_EXPRESSION_PI,           /* the constant */
    CS_EXPRESSION_INFINITY,     /* as the bound of a sum or a product */
    CS_EXPRESSION_SUM,          /* terms; an inverted one is subtracted, so -x has one term */
    CS_EXPRESSION_PRODUCT,      /* factors; an inverted one, never the first, divides */
    CS_EXPRESSION_POWER,        /* base, exponent */
    CS_EXPRESSION_FACTORIAL,    /* number */
    CS_EXPRESSION_FUNCTION,     /* the arguments of `function`, whose name in Maple is `text` */
    CS_EXPRESSION_APPLY,        /* a symbol or a name, then its arguments, as in T(z) */
    CS_EXPRESSION_SUM_OVER,     /* body, index, first, last; see below for a fifth */
    CS_EXPRESSION_PRODUCT_OVER, /* body, index, first, last */
    CS_EXPRESSION_INTEGRAL,     /* body, variable, 0, end */
    CS_EXPRESSION_EQUATION,     /* left, right */
    CS_EXPRESSION_LIST          /* equations, such as the initial values of a recurrence */
} cs_expression_kind;

/* In an endless sum or product, the term of index k does not change the series below z^k. If a sum
 * has a fifth operand d, that holds only below z^(k - d). */

typedef enum {
    CS_FUNCTION_EXP,
    CS_FUNCTION_LOG,
    CS_FUNCTION_SQRT,
    CS_FUNCTION_LAMBERT_W,
    CS_FUNCTION_TOTIENT,
    CS_FUNCTION_ORDER,       /* O(x) */
    CS_FUNCTION_REMAINDER,   /* a, b */
    CS_FUNCTION_IF,          /* an equation, the value if it holds, the value if not */
    CS_FUNCTION_COEFFICIENT, /* f, u = 0, k: the coefficient of u^k in f */
    CS_FUNCTION_DERIVATIVE   /* f, and then the variable once for each order */
} cs_function;

/* Hints for Maple's syntax. They change no meaning. */
enum {
    CS_LAYOUT_BRACKETS = 1, /* in brackets, needed or not */
    CS_LAYOUT_TIGHT = 2,    /* a sum with no spaces */
    CS_LAYOUT_WIDE = 4      /* a product with spaces */
};

typedef struct cs_expression cs_expression;

typedef struct {
    const cs_expression *value;
    bool inverted;
} cs_operand;

struct cs_expression {
    cs_expression_kind kind;
    cs_function function;
    unsigned layout;
    const char *text;
    mpz_srcptr integer;
    size_t count;
    const cs_operand *operands;
};

/* For which n a line holds. */
typedef enum {
    CS_ALWAYS,
    CS_FROM,     /* n >= number */
    CS_RESIDUES, /* n mod number is one of the residues */
    CS_OTHERWISE /* every n that no earlier line took */
} cs_validity;

typedef struct {
    const cs_expression *expression; /* NULL if the line is only its remark */
    const char *remark;              /* or NULL */
    bool is_prose;                   /* in Maple's syntax, the remark has no # */
    cs_validity validity;
    uint64_t number;
    const uint64_t *residues;
    size_t residue_count;
} cs_line;

/* A list of lines. It owns their expressions, which never change and may be shared among them. */
typedef struct cs_formulas cs_formulas;

cs_formulas *cs_formulas_new(void);
void cs_formulas_free(cs_formulas *formulas);

/* NULL follows the last line. */
const cs_line *cs_formulas_line(const cs_formulas *formulas, size_t index);

/* These copy the model, with its texts and arrays. Its expressions must belong to `formulas`. The
 * line is put before the one at `index`, or last if there is none. */
const cs_expression *cs_expression_new(cs_formulas *formulas, const cs_expression *model);
void cs_formulas_insert(cs_formulas *formulas, size_t index, const cs_line *model);

/* The lines, each ending in a newline. A name that would mean something else in that syntax is
 * replaced, and a comment says so. NULL if there is no such format. */
char *cs_formulas_text(const cs_formulas *formulas, cs_format format);

/* One expression likewise, with no newline. */
char *cs_expression_text(const cs_expression *expression, cs_format format);

/* The formulas behind cs_class_text, for the kinds that are in Maple's syntax there. */
cs_status cs_class_formulas(cs_formulas **result, cs_class *cls, cs_text_kind kind);

/* Those behind cs_marked_equations. */
cs_status cs_marked_formulas(cs_formulas **result, cs_class *cls, const cs_parameter *parameters,
                             const char *const *variables, size_t count);

/* A line for each case, then one for the other sizes if there are any, and last the reason. */
cs_formulas *cs_asymptotics_formulas(const cs_asymptotics *a, size_t digits);

/* ---- Pictures and explanations ---- */

/* Each result is a text of whole lines. The first two media are for a terminal, in UTF-8 or not. */
typedef enum {
    CS_MEDIUM_TEXT,
    CS_MEDIUM_ASCII,
    CS_MEDIUM_SVG,
    CS_MEDIUM_TIKZ,
    CS_MEDIUM_DOT
} cs_medium;

typedef struct {
    cs_medium medium;
    size_t columns;    /* of the terminal; 0 for 80 */
    const char *title; /* of a picture, or NULL */
} cs_page;

/* The first is the one that suits the object's class. */
typedef enum {
    CS_AS_AUTO,
    CS_AS_TREE,
    CS_AS_FOREST,
    CS_AS_RING,
    CS_AS_FERRERS,
    CS_AS_WORD,
    CS_AS_PATH
} cs_view;

/* One object, or a numbered gallery; and the graph of a class's rules. */
cs_status cs_show_objects(char **result, cs_context *context, const cs_object *const *objects,
                          size_t count, cs_view view, cs_page page);
cs_status cs_show_rules(char **result, cs_class *cls, cs_page page);

/* Counts beside their asymptotic formula; a distribution beside its limit law; and the generating
 * function up to its radius, or to `end` if that is not NULL and comes first. */
cs_status cs_plot_counts(char **result, cs_class *cls, cs_interval sizes, cs_page page);
cs_status cs_plot_distribution(char **result, cs_class *cls, uint64_t size, cs_parameter parameter,
                               cs_page page);
cs_status cs_plot_function(char **result, cs_class *cls, mpq_srcptr end, cs_page page);

typedef enum { CS_PLOT_DOTS, CS_PLOT_LINE, CS_PLOT_BARS, CS_PLOT_HISTOGRAM } cs_plot_style;

/* With x NULL, the numbers stand at 1, 2, 3 and so on. The axes have these two names. */
cs_status cs_plot_numbers(char **result, cs_context *context, mpfr_t *x, mpfr_t *y, size_t count,
                          const char *const names[2], cs_plot_style style, cs_page page);

/* The steps of a computation, for a terminal. They are for people, and their wording may change. */
cs_status cs_explain_valuation(char **result, cs_class *cls, cs_page page);
cs_status cs_explain_standard(char **result, cs_class *cls, cs_page page);
cs_status cs_explain_count(char **result, cs_class *cls, uint64_t size, cs_page page);
cs_status cs_explain_newton(char **result, cs_class *cls, uint64_t order, cs_page page);
cs_status cs_explain_draw(char **result, cs_class *cls, uint64_t size, cs_page page);
cs_status cs_explain_oracle(char **result, cs_class *cls, mpq_srcptr x, size_t digits,
                            cs_page page);
cs_status cs_explain_asymptotics(char **result, cs_class *cls, size_t digits, cs_page page);

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
