/* A system in the few kinds of rule that a generated program knows. runtime/rules.h says what each
 * kind means. */
#ifndef CS_OBJECT_COMPILE_GRAMMAR_H
#define CS_OBJECT_COMPILE_GRAMMAR_H

#include "spec/system.h"

typedef enum {
    CS_RUN_EMPTY,
    CS_RUN_ATOM,
    CS_RUN_UNION,
    CS_RUN_PRODUCT,
    CS_RUN_POINTED,
    CS_RUN_REPEAT,
    CS_RUN_SET,
    CS_RUN_CYCLE,
    CS_RUN_WRAP
} cs_run_kind;

/* A rule that makes runs of objects. Each has at least one run, unless the class is empty. */
typedef struct {
    cs_run_kind kind;
    cs_size least, most;
    cs_id a, b; /* or CS_NONE */
    cs_size from, step;
    bool totient;
    cs_size count, divisor;
    cs_argument *parts;
    cs_id node;  /* the one that it was made for */
    cs_id title; /* if its runs are that node's objects: the node, or a rule of the user's for it */
} cs_run;

typedef struct {
    const cs_system *system;
    CS_ARRAY(cs_run) runs;
    cs_id root;
    cs_id node;    /* the one that is being lowered */
    cs_id *run_of; /* by node; CS_NONE for one with no objects */
    cs_index shared;
    cs_arena arena;
} cs_grammar;

/* Fails for a construction or a cardinality that it does not cover. Clear it even then. */
bool cs_grammar_init(cs_grammar *grammar, const cs_system *system);
void cs_grammar_clear(cs_grammar *grammar);

/* The rules that the root reaches, a component at a time, and each after those whose runs can be
 * as large as its own. */
bool cs_grammar_order(cs_ids *result, const cs_grammar *grammar);

#endif
