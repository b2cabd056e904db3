/* Completion at the prompt. What is offered depends on the statement so far: on its command, and
 * on the token before the word. */
#include "terminal/complete.h"

#include "commands/commands.h"
#include "language/classics.h"

#include <readline/readline.h>

/* Readline's callbacks take no data. */
static struct {
    session *session;
    const char *start; /* of the word, as typed */
    values words;
    size_t next;
} offers;

typedef struct {
    const command *row; /* the innermost whose arguments these are, or NULL */
    bool starts;        /* the word starts a statement */
    bool follows;       /* it comes right after the command's name */
    token last, before; /* the two tokens before it */
} situation;

static void offer(const char *word, const char *ending)
{
    if (strncmp(word, offers.start, strlen(offers.start)) == 0)
        values_add(&offers.words, value_made_string(format_text("%s%s", word, ending)));
}

static void offer_all(const char *const *words)
{
    for (; words && *words; words++)
        offer(*words, " ");
}

static void offer_keys(const table *t)
{
    for (size_t i = 0; i < t->count; i++)
        if (t->entries[i].value && t->entries[i].key->kind == VALUE_NAME &&
            is_plain_name(t->entries[i].key->text))
            offer(t->entries[i].key->text, " ");
}

static void offer_classic(void *data, const char *name, const char *description)
{
    (void)data;
    (void)description;
    offer(name, " ");
}

static void offer_commands(bool statements, bool called)
{
    const command *row;
    for (size_t i = 0; (row = command_at(i)) != NULL; i++)
        if (row->summary && (row->is_function ? called : statements))
            offer(row->name, row->is_function && !statements ? "(" : " ");
}

static const command *row_of(token t, const command *outer)
{
    const char *text = t.at.source->text + t.at.begin;
    const command *row = t.kind == TOKEN_NAME ? command_find(text, t.at.end - t.at.begin) : NULL;
    const command *topic = row && outer ? command_topic(outer, row->name) : NULL;
    return topic ? topic : row;
}

/* A bracket belongs to the command before it, or else to none. */
static situation situation_of(source *text)
{
    enum { MAX_NESTING = 32 };
    const command *rows[MAX_NESTING] = {NULL};
    situation s = {.starts = true};
    size_t depth = 0;
    for (token t = lexer_scan(text, 0); t.kind != TOKEN_END_OF_INPUT && t.at.end > t.at.begin;
         t = lexer_scan(text, t.at.end)) {
        bool opens = s.starts || t.after_newline || s.follows ||
                     (s.last.kind == TOKEN_EQUAL && !rows[depth]);
        const command *row = row_of(t, rows[depth]);
        if (t.after_newline && depth == 0)
            rows[0] = NULL;
        s.starts = t.kind == TOKEN_SEMICOLON || t.kind == TOKEN_COLON || token_is(t, "do") ||
                   token_is(t, "then") || token_is(t, "else") ||
                   (row && row->nests == NESTS_STATEMENT);
        s.follows = row && opens && !row->is_function;
        if (s.starts || s.follows)
            rows[depth] = s.starts ? NULL : row;
        if (t.kind >= TOKEN_OPEN_ROUND && t.kind <= TOKEN_OPEN_CURLY && depth + 1 < MAX_NESTING)
            rows[++depth] = t.after_space || !s.last.at.source ? NULL : row_of(s.last, NULL);
        else if (t.kind > TOKEN_OPEN_CURLY && t.kind <= TOKEN_CLOSE_CURLY && depth > 0)
            depth--;
        s.before = s.last;
        s.last = t;
    }
    s.row = rows[depth];
    s.starts = s.starts || (depth == 0 && text->length > 0 && text->text[text->length - 1] == '\n');
    return s;
}

/* Returns whether the word is the value of an option that has a list of them. */
static bool offer_values(const situation *s)
{
    for (option i = 0; s->row && s->last.kind == TOKEN_EQUAL && i < OPTION_COUNT; i++) {
        if ((s->row->options & TAKES(i)) && s->before.at.source &&
            token_is(s->before, option_names[i])) {
            offer_all(i == OPTION_EXACT ? (const char *[]){"true", "false", NULL}
                                        : option_words(s->row, i));
            return offers.words.count > 0;
        }
    }
    return false;
}

static void offer_arguments(const situation *s)
{
    const command *row = s->row;
    for (const command *topic = row && s->follows ? row->topics : NULL; topic && topic->name;
         topic++)
        offer(strchr(topic->name, ' ') + 1, " ");
    if (row && s->follows && row->run == command_explain)
        return;
    for (option i = 0; row && !s->follows && i < OPTION_COUNT; i++)
        if (row->options & TAKES(i))
            offer(option_names[i], " = ");
    if (row && !s->follows && (row->options & TAKES_LABELLING))
        offer_all((const char *[]){"labelled", "unlabelled", NULL});
    offer_keys(&offers.session->rules);
    offer_keys(&offers.session->globals);
    if (!*offers.start)
        return;
    offer_commands(false, true);
    offer("card", " ");
    for (size_t i = 0; cs_construction_name(i); i++)
        offer(cs_construction_name(i), "(");
    offer_all((const char *[]){"Atom", "Epsilon", NULL});
    if (offers.words.count == 0)
        classics_each(offers.session->host, offer_classic, NULL);
    if (offers.words.count == 0 || (row && s->follows && row->nests))
        offer_commands(true, false);
}

/* A rule may refer to itself. */
static void offer_own_name(source *text)
{
    token first = lexer_scan(text, 0);
    char *name = copy_text(text->text + first.at.begin, first.at.end - first.at.begin);
    if (first.kind == TOKEN_NAME && lexer_scan(text, first.at.end).kind == TOKEN_EQUAL)
        offer(name, " ");
    discard(name);
}

static void offer_words(const char *line, size_t length)
{
    source *text = source_new("", line, length, 1);
    situation s = situation_of(text);
    if (s.starts) {
        offer_commands(true, false);
        offer_all((const char *[]){"let", "for", "while", "if", NULL});
        offer_keys(&offers.session->rules);
        offer_keys(&offers.session->globals);
        if (offers.words.count == 0)
            offer_commands(false, true);
    } else if (s.row && s.row->run == command_help) {
        offer_commands(true, true);
        offer_all(help_topics);
    } else if (!offer_values(&s)) {
        offer_own_name(text);
        offer_arguments(&s);
    }
    source_release(text);
}

static char *next_word(const char *start, int state)
{
    (void)start;
    offers.next = state == 0 ? 0 : offers.next + 1;
    return offers.next < offers.words.count ? strdup(offers.words.at[offers.next]->text) : NULL;
}

/* Where the string that the cursor is in starts, or -1. */
static int string_start(void)
{
    int start = -1;
    for (int i = 0; i < rl_point; i++) {
        char c = rl_line_buffer[i];
        start = c == '\n' ? -1 : c != '"' ? start : start < 0 ? i + 1 : -1;
        i += c == '\\' && start >= 0;
    }
    return start;
}

static char *next_file(const char *start, int state)
{
    static bool has_more;
    if (state > 0 && !has_more)
        return NULL;
    char *name = rl_filename_completion_function(start, state);
    has_more = name != NULL;
    if (name || !strstr(rl_line_buffer, "load") || strncmp(start, "classics", strlen(start)) != 0)
        return name;
    return strdup("classics");
}

static char **complete(const char *word, int start, int end)
{
    (void)end;
    rl_attempted_completion_over = 1;
    rl_completion_append_character = '\0';
    if (string_start() >= 0)
        return rl_completion_matches(word, next_file);
    offers.start = word;
    offer_words(rl_line_buffer, (size_t)start);
    char **matches = rl_completion_matches(word, next_word);
    values_clear(&offers.words);
    return matches;
}

/* At the start of a line a tab indents, as it does in a block that is pasted key by key. */
static int on_tab(int count, int key)
{
    int start = rl_point;
    while (start > 0 && (rl_line_buffer[start - 1] == ' ' || rl_line_buffer[start - 1] == '\t'))
        start--;
    if (start == 0 || rl_line_buffer[start - 1] == '\n')
        return rl_insert_text("    ") < 0;
    return rl_complete(count, key);
}

/* Readline skips a break even at the start of a string, and so would drop the slash of a path. */
static char *word_breaks(void)
{
    static char in_string[] = "\"", outside[] = " \t\n\"'`=+-*/^<>()[]{},;:!$%|.";
    return string_start() >= 0 ? in_string : outside;
}

void completion_attach(session *s)
{
    offers.session = s;
    rl_completion_word_break_hook = word_breaks;
    rl_completer_quote_characters = "\"";
    rl_attempted_completion_function = complete;
    rl_variable_bind("show-all-if-ambiguous", "on");
    rl_bind_key('\t', on_tab);
}
