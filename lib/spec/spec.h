/* A specification while it is being built. It is a list of nodes, in which equal ones are shared.
 */
#ifndef CS_SPEC_SPEC_H
#define CS_SPEC_SPEC_H

#include "spec/construction.h"

/* A rule that has no body yet is a node without arguments. */
struct cs_spec {
    cs_context *context;
    CS_ARRAY(cs_node) nodes;
    cs_index index;
    cs_arena arena;
    const void *place;
    size_t owned; /* the nodes before this one have their owners */
    cs_id unit;   /* the atom that Z stands for by default */
};

#endif
