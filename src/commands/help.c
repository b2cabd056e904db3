/* help: the commands from their table, and a few topics. */
#include "commands/predefined.h"
#include "language/classics.h"
#include "language/translate.h"

static const char CLASSES[] =
    "A rule such as T = Z * Set(T) defines a class. Rules come in any order.\n"
    "\n"
    "  Z, Atom(k)        one object of size 1, or of size k; a = Atom names one\n"
    "  1, Epsilon        the object of size 0\n"
    "  A + B, 3 * A      disjoint union; Union(A, B) too\n"
    "  A * B, A^3        product; Prod(A, B) too\n"
    "  Seq(A), Cyc(A)    sequences; cycles\n"
    "  Set(A)            sets if labelled, multisets if not\n"
    "  PowerSet(A)       sets without repetition\n"
    "  USeq(A), UCyc(A)  sequences and cycles, the same when turned over\n"
    "  Point(A)          objects with one atom singled out\n"
    "  Box(A, B)         labelled product with the smallest label in A\n"
    "  Subst(A, B)       objects of B with an object of A for each atom\n"
    "\n"
    "The six collections take a cardinality: Set(A, card >= 2), card = 3, card < 5,\n"
    "card = 2..4, card in {1, 3..5, 9..infinity}, card odd, card even.\n"
    "Maple's [T, {T = Prod(Z, Set(T))}, labelled] is a class too.";

static const char LANGUAGE[] =
    "A statement ends with its line or at ';'. Ending it in ':' silences it.\n"
    "\n"
    "  let n = 30                    a value; n := 30 also echoes it\n"
    "  let f(n) = n * (n + 1)        a function; so is n -> n * (n + 1)\n"
    "  proc(n) local k; ... end      a function of several statements; see return\n"
    "  for n in 1..10 do ... end     also over a list or a set\n"
    "  while x < 9 do ... end\n"
    "  if x = 1 then ... elif x < 5 and y <> 0 then ... else ... end\n"
    "  + - * / ^ ! mod               exact arithmetic: 0.25 is 1/4\n"
    "  [a, b][1]   {a, b}   1..5     lists count from 1; sets; ranges\n"
    "  count(T, 10) + 1              a command's result is a value\n"
    "  # comment   // too   /* too */";

static const char MAPLE[] =
    "Programs for Maple's combstruct and MuPAD's CS run as they are:\n"
    "\n"
    "  with(combstruct):\n"
    "  spec := [T, {T = Prod(Z, Set(T))}, unlabeled]:\n"
    "  seq(count(spec, size = n), n = 1..8);\n"
    "\n"
    "count, draw, allstructs and iterstructs also take Combination, Subset,\n"
    "Permutation, Partition and Composition, and size = allsizes. gfeqns, gfseries\n"
    "and gfsolve take rules, a labelling and a variable. The language has proc with\n"
    "option remember, for ... from ... by ... to, $, %, ||, quotes and union.\n"
    "help lists the functions; the rest of Maple is not here.";

const char *const help_topics[] = {"classes", "language", "classics", "maple", NULL};

enum { COLUMNS = 80 };

static void write_overview(FILE *out)
{
    fputs("Define a class by rules, then ask about it:\n\n"
          "  T = Z * Set(T)\n"
          "  count T 1..8\n\n",
          out);
    const command *row;
    for (size_t i = 0; (row = command_at(i)) != NULL; i++)
        if (row->summary && !row->is_function)
            fprintf(out, "  %-18s %s\n", row->usage, row->summary);
    int column = fprintf(out, "\nFunctions:");
    for (size_t i = 0; (row = command_at(i)) != NULL; i++) {
        if (!row->summary || !row->is_function)
            continue;
        if (column + 1 + (int)strlen(row->name) > COLUMNS)
            column = fprintf(out, "\n ");
        column += fprintf(out, " %s", row->name);
    }
    fputs("\nMore: help count, help classes, help language, help classics, help maple", out);
}

static void write_command(FILE *out, const command *row)
{
    fprintf(out, "%s\n  %s\n\n", row->usage, row->summary);
    if (row->help)
        fprintf(out, "%s\n", row->help);
    if ((row->options & TAKES_LABELLING) && strchr(row->usage, 'C'))
        fputs("C is a rule's name or any class. Add labelled or unlabelled to choose, and\n"
              "output = \"file\" to write the result there.\n",
              out);
    fputs(row->help || row->options ? "\nExample:\n  " : "Example:\n  ", out);
    for (const char *c = row->example; *c; c++)
        fprintf(out, *c == '\n' ? "%c  " : "%c", *c);
}

static void write_classic(void *out, const char *name, const char *description)
{
    fprintf(out, "\n%-17s %s", name, description);
}

static void write_classics(host *h, FILE *out)
{
    fputs("load \"classics\" defines these. Each knows its labelling.\n", out);
    if (!classics_each(h, write_classic, out))
        fputs("The file classics.cs is not installed.", out);
}

static bool is_keyword(const char *word)
{
    for (token_kind kind = TOKEN_IN; kind <= TOKEN_FI; kind++)
        if (same_text(token_spelling(kind), word))
            return true;
    return false;
}

static bool write_topic(host *h, FILE *out, const char *word)
{
    const command *row = command_find(word, strlen(word));
    if (same_text(word, "maple") || is_predefined_name(word))
        fputs(MAPLE, out);
    else if (row && !row->summary && !is_keyword(word))
        return write_topic(h, out, row->usage);
    else if (row && row->summary)
        write_command(out, row);
    else if (same_text(word, "classes") || is_construction(word) || same_text(word, "card") ||
             same_text(word, "Z") || same_text(word, "Epsilon"))
        fputs(CLASSES, out);
    else if (same_text(word, "classics") || is_classic(h, word))
        write_classics(h, out);
    else if (same_text(word, "bfile") || same_text(word, "oeis") || same_text(word, "csv"))
        return write_topic(h, out, "count");
    else if (same_text(word, "language") || is_keyword(word))
        fputs(LANGUAGE, out);
    else
        return false;
    return true;
}

static value *fail_topic(call *c, const char *word)
{
    fail(c->session, c->arguments[0].at, "there is no help on this");
    suggestion s = {.word = word};
    command_suggest(&s);
    for (size_t i = 0; help_topics[i]; i++)
        suggestion_offer(&s, help_topics[i]);
    for (size_t i = 0; cs_construction_name(i); i++)
        suggestion_offer(&s, cs_construction_name(i));
    note(c->session, s.best ? "did you mean help %s?" : "help alone lists the topics", s.best);
    discard(s.best);
    return NULL;
}

value *command_help(call *c)
{
    const value *topic = c->count > 0 ? c->node->children[1]->literal : NULL;
    const char *word =
        topic && (topic->kind == VALUE_NAME || topic->kind == VALUE_STRING) ? topic->text : "";
    buffer b;
    FILE *out = buffer_open(&b);
    if (c->count == 0)
        write_overview(out);
    bool found = c->count == 0 || write_topic(c->session->host, out, word);
    char *text = buffer_close(&b);
    value *result = found ? value_string(text) : fail_topic(c, word);
    discard(text);
    return result;
}
