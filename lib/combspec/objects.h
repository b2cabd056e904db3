/* Objects as data: a cursor that takes an object apart, and a builder that puts one together.
 *
 * With these a client converts objects to and from its own trees, and never has to print or parse
 * one. Nothing here recurses, so an object may be as deep as the memory allows. The last section
 * counts and lists the combinations and permutations of given elements, which need no class. */
#ifndef COMBSPEC_OBJECTS_H
#define COMBSPEC_OBJECTS_H

#include <combspec.h>

#ifdef __cplusplus
extern "C" {
#endif

#ifdef __GNUC__
#pragma GCC visibility push(default)
#endif

/* ---- Cursors ---- */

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

#ifdef __GNUC__
#pragma GCC visibility pop
#endif

#ifdef __cplusplus
}
#endif

#endif
