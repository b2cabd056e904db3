/* The commands and built-in functions, and what they share. */
#ifndef COMMANDS_H
#define COMMANDS_H

#include "language/command.h"

extern const command commands[], functions[], plot_topics[], explain_topics[];

/* Lists of words end in NULL. Each is in the order of the enum that it stands for. */
extern const char *const help_topics[];
const char *const *option_words(const command *row, option o);

/* Helpers for the commands; each reports its own errors. */
known_class *call_class(call *c);
bool call_size(call *c, uint64_t *size);
bool call_sizes(call *c, cs_interval *sizes);           /* one, or a range */
bool call_order(call *c, long *order);                  /* the value of Order */
bool call_natural(call *c, option o, uint64_t *result); /* which stays if it is not given */
bool call_method(call *c, cs_method *result);
bool call_format(call *c, cs_format *result);
bool call_digits(call *c, size_t *digits);
value *call_fail_library(call *c, cs_status status);

/* The position of an option's word in its list; 0 if it is not given. A format may also be
 * given by the extension of the output. */
bool call_choice(call *c, option o, unsigned *result);

/* Whether the argument is a number that can serve as a point. `wanted` starts the error if not. */
bool call_check_point(call *c, argument a, const char *wanted);

/* Such a number as a fraction. Returns false if it is a real number that stands for the radius. */
bool point_of(mpq_ptr x, cs_class *cls, const value *number);

/* The library's text of the class, one item a line. */
value *call_lines(call *c, const known_class *known, cs_text_kind kind);

/* The first coefficients of a class's generating function. After a failure the list is empty. */
bool call_coefficients(call *c, values *result, const known_class *known, uint64_t order,
                       cs_method method);

/* Maple's gfsolve of rules in braces. */
value *solve_grammar(call *c);

cs_page terminal_page(const session *s);

/* Takes over a number for each size, and gives them in the call's format, which was checked. */
value *call_by_size(call *c, values *numbers, uint64_t first, const char *heading);

/* A cs_count_sink onto a list of values. */
void add_count(void *list, uint64_t size, mpz_srcptr count);

value *command_count_objects(call *c);
value *command_gf(call *c);
value *command_dist(call *c);
value *command_moment(call *c);
value *command_limitlaw(call *c);
value *command_parameter(call *c);
value *command_height(call *c);
value *command_inert(call *c);
value *command_coeff(call *c);
value *command_val(call *c);
value *command_std(call *c);
value *command_check(call *c);
value *command_draw(call *c);
value *command_seed(call *c);
value *command_size(call *c);
value *command_list(call *c);
value *command_unrank(call *c);
value *command_rank(call *c);
value *command_next(call *c);
value *command_oracle(call *c);
value *command_radius(call *c);
value *command_tune(call *c);
value *command_asympt(call *c);
value *command_gfsolve(call *c);
value *command_regex(call *c);
value *command_algeq(call *c);
value *command_diffeq(call *c);
value *command_rec(call *c);
value *command_compile(call *c);
value *command_show(call *c);
value *command_plot(call *c);
value *command_plot_counts(call *c);
value *command_plot_distribution(call *c);
value *command_plot_moments(call *c);
value *command_plot_function(call *c);
value *command_explain(call *c);
value *command_explain_structure(call *c);
value *command_explain_series(call *c);
value *command_explain_draw(call *c);
value *command_explain_oracle(call *c);
value *command_explain_asympt(call *c);
value *command_save(call *c);
value *command_restore(call *c);
value *command_time(call *c);
value *command_evalf(call *c);
value *command_abs(call *c);
value *command_seq(call *c);
value *command_add(call *c);
value *command_mul(call *c);
value *command_nops(call *c);
value *command_binomial(call *c);
value *command_print(call *c);
value *command_printf(call *c);
value *command_return(call *c);
value *command_with(call *c);
value *command_restart(call *c);
value *command_sum(call *c);
value *command_op(call *c);
value *command_side(call *c);
value *command_map(call *c);
value *command_subs(call *c);
value *command_eval(call *c);
value *command_cat(call *c);
value *command_if(call *c);
value *command_factorial(call *c);
value *command_round(call *c);
value *command_divide(call *c);
value *command_extreme(call *c);
value *command_series(call *c);
value *command_expand(call *c);
value *command_diff(call *c);
value *command_degree(call *c);
value *command_convert(call *c);
value *command_gfseries(call *c);
value *command_gfeqns(call *c);
value *command_allstructs(call *c);
value *command_iterstructs(call *c);
value *command_nextstruct(call *c);
value *command_finished(call *c);
value *command_labelling(call *c);
value *command_rules(call *c);
value *command_forget(call *c);
value *command_load(call *c);
value *command_help(call *c);
value *command_quit(call *c);

#endif
