/* What a printer of formulas is. Each syntax is one cs_syntax, listed in print.c. */
#ifndef CS_EXPRESSION_SYNTAX_H
#define CS_EXPRESSION_SYNTAX_H

#include "expression/build.h"
#include "expression/renaming.h"

typedef struct cs_syntax cs_syntax;

typedef struct {
    const cs_syntax *syntax;
    cs_text text;
    cs_renaming names;
    void *state; /* the syntax's own, while it writes a line */
} cs_printer;

struct cs_syntax {
    const char *comment;   /* what starts one; it ends with the line */
    bool comments_apart;   /* Comments on names get lines of their own, after the formulas. */
    bool follows_layout;   /* It honours the hints of layout. */
    cs_speller *spell;     /* writes a name, unless the syntax cannot take it */
    cs_occupier *occupies; /* optional */
    void (*write_line)(cs_printer *p, const cs_line *line);

    /* The rest is for a syntax that uses cs_write_infix. */
    const char *pi, *infinity;
    void (*write_function)(cs_printer *p, expression e);
    void (*write_sum_over)(cs_printer *p, expression e);
    void (*write_product_over)(cs_printer *p, expression e);
    void (*write_integral)(cs_printer *p, expression e);
};

extern const cs_syntax cs_maple_syntax, cs_gp_syntax, cs_latex_syntax;

/* An expression needs brackets in a place that asks for a higher level than its own. */
typedef enum {
    CS_LEVEL_LIST,
    CS_LEVEL_EQUATION,
    CS_LEVEL_SUM,
    CS_LEVEL_PRODUCT,
    CS_LEVEL_POWER,
    CS_LEVEL_FACTORIAL,
    CS_LEVEL_CALL,
    CS_LEVEL_WORD
} cs_level;

cs_level cs_level_of(expression e);

/* Writes the digits of an integer or a decimal, or a symbol or a name as the syntax spells it. */
void cs_write_word(cs_printer *p, expression e);

/* Writes an expression on one line, with + - * / ^ and round brackets. */
void cs_write_infix(cs_printer *p, expression e, cs_level place);

/* Writes a template in which $0 to $9 stand for those operands of e, and $* for all of them. */
void cs_write_template(cs_printer *p, const char *template, expression e);

/* Writes a text that stays within its comment, whatever it holds. */
void cs_write_remark(cs_printer *p, const char *remark);

/* Writes a line's residues as "1, 3"; and its validity in words, as "for n mod 4 in {1, 3}". */
void cs_write_residues(cs_printer *p, const cs_line *line);
void cs_write_validity(cs_printer *p, const cs_line *line);

#endif
