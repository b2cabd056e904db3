/* Generating functions with variables that mark parameters. */
#ifndef MARKED_H
#define MARKED_H

#include "commands/commands.h"

/* A variable may mark several parameters, or none. It owns the names of their rules. */
typedef struct {
    values variables;
    size_t count;
    cs_parameter *parameters;
    size_t *positions; /* by parameter: that of its variable */
} marking;

void marking_clear(marking *m);

#define MARKING(name) marking name __attribute__((cleanup(marking_clear))) = {0}

/* A parameter goes with the last variable. */
void marking_add_variable(marking *m, const value *variable);
void marking_add(marking *m, cs_parameter parameter);

value *marked_series(call *c, const known_class *known, const marking *m, const value *z,
                     uint64_t order);

/* gf, whose arguments from `first` on are parameters. After a size it is the series. */
value *marked_gf(call *c, const known_class *known, size_t first, uint64_t order);

#endif
