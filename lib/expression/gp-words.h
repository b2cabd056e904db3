/* The names that PARI/GP keeps for itself. It lets no program redefine one. */
#ifndef CS_EXPRESSION_GP_WORDS_H
#define CS_EXPRESSION_GP_WORDS_H

#include <stdbool.h>

bool cs_is_gp_word(const char *name);

#endif
