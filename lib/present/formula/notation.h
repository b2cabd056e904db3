/* Reading back a line that the library wrote in Maple's syntax, to write it in another. */
#ifndef CS_PRESENT_FORMULA_NOTATION_H
#define CS_PRESENT_FORMULA_NOTATION_H

#include "support/context.h"

/* By precedence. The first four are lists, each item of which has its own operator before it. */
typedef enum {
    CS_SYNTAX_LIST,     /* , */
    CS_SYNTAX_RELATION, /* = and .. */
    CS_SYNTAX_SUM,      /* + - */
    CS_SYNTAX_PRODUCT,  /* * / */
    CS_SYNTAX_POWER,
    CS_SYNTAX_FACTORIAL,
    CS_SYNTAX_CALL, /* of `word` */
    CS_SYNTAX_WORD  /* a name or a number */
} cs_syntax_kind;

typedef struct cs_syntax {
    cs_syntax_kind kind;
    char sign; /* the operator before it in its parent; 0 for none */
    const char *word;
    struct cs_syntax *first, *next;
} cs_syntax;

/* NULL unless the text is a formula. It stops at a comment or at the end of the line. */
const cs_syntax *cs_read_formula(cs_arena *arena, const char **text);

void cs_write_maple(cs_text *text, const cs_syntax *formula);
void cs_write_latex(cs_text *text, const cs_syntax *formula);
void cs_write_gp(cs_text *text, const cs_syntax *formula);

#endif
