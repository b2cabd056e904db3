/* Building the rules of a grammar. CS_NONE stands for a rule with no runs. */
#ifndef CS_OBJECT_COMPILE_RUNS_H
#define CS_OBJECT_COMPILE_RUNS_H

#include "object/compile/grammar.h"

typedef CS_ARRAY(cs_argument) cs_run_parts;

/* A rule of its own, which may be filled in later. */
cs_id cs_run_add(cs_grammar *g, cs_run run);

cs_id cs_run_empty(cs_grammar *g);
cs_id cs_run_product(cs_grammar *g, cs_id a, cs_id b);
cs_id cs_run_power(cs_grammar *g, cs_id a, cs_size exponent);
cs_id cs_run_pointed(cs_grammar *g, cs_id a);
cs_id cs_run_repeat(cs_grammar *g, cs_id a, cs_size from, cs_size step, bool totient);

/* Both take the parts, and leave none. The second fills in a rule that is already there. */
cs_id cs_run_union(cs_grammar *g, cs_run_parts *parts, cs_size divisor);
void cs_run_set_parts(cs_grammar *g, cs_id id, cs_run_parts *parts);

/* The elements of a collection, in some order. */
cs_id cs_run_sequence(cs_grammar *g, cs_id element, cs_card card);
cs_id cs_run_set(cs_grammar *g, cs_id element, cs_card card);
cs_id cs_run_cycle(cs_grammar *g, cs_id element, cs_card card);

/* The largest boundary of a cardinality that the last two should be given. */
cs_size cs_run_set_limit(const cs_grammar *g, cs_id element);
enum { CS_RUN_CYCLE_LIMIT = 5000 };

#endif
