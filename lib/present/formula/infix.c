/* Formulas on one line, with no more brackets than they need. For PARI/GP some names change, an
 * equation with 0 becomes its left side, and a sum without end stops at the precision of series. */
#include <string.h>

#include "present/formula/notation.h"

static void write_node(cs_text *text, const cs_syntax *s, cs_syntax_kind context, bool gp);

static void write_call(cs_text *text, const cs_syntax *s, bool gp)
{
    static const char *const names[][2] = {{"LambertW", "lambertw"},
                                           {"numtheory[phi]", "eulerphi"},
                                           {"ln", "log"},
                                           {"Sum", "sum"},
                                           {"Product", "prod"},
                                           {"diff", "derivn"}};
    const char *name = s->word;
    for (size_t i = 0; gp && i < CS_LENGTH(names); i++)
        name = strcmp(s->word, names[i][0]) == 0 ? names[i][1] : name;
    cs_text_format(text, "%s(", name);
    const cs_syntax *second = s->first->next;
    if (name != s->word && second && second->kind == CS_SYNTAX_RELATION) {
        write_node(text, second, CS_SYNTAX_LIST, gp);
        cs_text_add(text, ", ");
        write_node(text, s->first, CS_SYNTAX_LIST, gp);
        cs_text_add(text, " + O(z^default(seriesprecision))");
    } else if (name != s->word && second) {
        size_t count = 0;
        for (; second; second = second->next)
            count++;
        write_node(text, s->first, CS_SYNTAX_LIST, gp);
        cs_text_format(text, ", %zu", count);
    } else {
        write_node(text, &(cs_syntax){CS_SYNTAX_LIST, .first = s->first}, CS_SYNTAX_LIST, gp);
    }
    cs_text_add(text, ")");
}

static void write_node(cs_text *text, const cs_syntax *s, cs_syntax_kind context, bool gp)
{
    if (s->kind == CS_SYNTAX_WORD) {
        cs_text_add(text,
                    gp && strcmp(s->word, "infinity") == 0 ? "default(seriesprecision)" : s->word);
        return;
    }
    if (s->kind == CS_SYNTAX_CALL) {
        write_call(text, s, gp);
        return;
    }
    cs_text_add(text, s->kind < context ? "(" : "");
    for (const cs_syntax *part = s->first; part; part = part->next) {
        if (part->sign == ',' || part->sign == '.')
            cs_text_add(text, gp || part->sign == ',' ? ", " : "..");
        else if (part->sign)
            cs_text_format(text, part != s->first && s->kind <= CS_SYNTAX_SUM ? " %c " : "%c",
                           part->sign);
        write_node(text, part, s->kind + 1, gp);
    }
    cs_text_add(text, s->kind == CS_SYNTAX_FACTORIAL ? "!" : "");
    cs_text_add(text, s->kind < context ? ")" : "");
}

void cs_write_maple(cs_text *text, const cs_syntax *formula)
{
    write_node(text, formula, CS_SYNTAX_LIST, false);
}

void cs_write_gp(cs_text *text, const cs_syntax *formula)
{
    const cs_syntax *left = formula->first;
    bool relation = formula->kind == CS_SYNTAX_RELATION,
         call = relation && left->kind == CS_SYNTAX_CALL;
    if (formula->kind == CS_SYNTAX_LIST || (call && strcmp(left->first->word, "0") == 0)) {
        const cs_syntax *first = relation ? formula : left; /* initial values become a vector */
        for (const cs_syntax *item = first; item; item = item->next) {
            cs_text_add(text, item == first ? "[" : ", ");
            write_node(text, item->kind == CS_SYNTAX_RELATION ? item->first->next : item,
                       CS_SYNTAX_LIST, true);
        }
        cs_text_add(text, "]");
    } else {
        bool vanishes = relation && strcmp(left->next->word, "0") == 0;
        write_node(text,
                   vanishes && !(call && strcmp(left->first->word, "z") == 0) ? left : formula,
                   CS_SYNTAX_LIST, true);
    }
}
