/* save: the session as a script. What has no notation of its own is written as a call of restore.
 */
#include "commands/saving.h"
#include "language/formats.h"
#include "language/print.h"
#include "language/real.h"
#include "language/terms.h"
#include "language/translate.h"

typedef struct {
    call *call;
    printer printer;
    size_t depth;
} saver;

static bool write_value(saver *w, const value *v);

static void write_text(saver *w, const char *text)
{
    value *v = value_string(text);
    fputs(", ", w->printer.out);
    print_value(&w->printer, v);
    release(v);
}

/* From the best to the worst: what its text needs in order to read back as it is. */
typedef enum { PLAIN, QUOTED, IN_PARTS } manner;

static manner manner_of(const session *s, const value *v, bool inner)
{
    if (value_is_name(v) &&
        (table_get(&s->globals, v) || value_is_word(v, "true") || value_is_word(v, "false") ||
         value_is_word(v, "NULL") || value_is_word(v, "Order")))
        return QUOTED;
    if (v->kind == VALUE_REAL || v->kind > VALUE_SET || v->kind == VALUE_LINES ||
        (inner && (v->kind == VALUE_BOOLEAN || v->kind == VALUE_SEQUENCE)) ||
        (v->kind == VALUE_SEQUENCE && v->count < 2))
        return IN_PARTS;
    const value *head = v->kind == VALUE_CALL ? v->items[0] : NULL;
    manner worst =
        head && !(head->kind == VALUE_NAME && is_construction(head->text)) ? QUOTED : PLAIN;
    for (size_t i = 0; i < v->count && worst != IN_PARTS; i++) {
        manner own = manner_of(s, v->items[i], true);
        worst = own > worst ? own : worst;
    }
    return worst;
}

/* Each in brackets of its own, so that a sequence stays one item. */
static bool write_items(saver *w, value *const *items, size_t count)
{
    bool fine = true;
    for (size_t i = 0; fine && i < count; i++) {
        fputs(", [", w->printer.out);
        fine =
            (items[i]->kind == VALUE_SEQUENCE && items[i]->count == 0) || write_value(w, items[i]);
        fputs("]", w->printer.out);
    }
    return fine;
}

/* As a let statement, if it has a name. */
static char *definition_of(const value *function)
{
    place at = function->at;
    token first = lexer_scan(at.source, at.begin);
    bool named = function->code->kind == NODE_ARROW && first.kind == TOKEN_NAME &&
                 lexer_scan(at.source, first.at.end).kind == TOKEN_OPEN_ROUND;
    char *name = function->code->literal && !named ? value_to_text(function->code->literal) : NULL;
    char *text =
        format_text("%s%s%s%.*s", name || named ? "let " : "", name ? name : "", name ? " = " : "",
                    (int)(at.end - at.begin), at.source->text + at.begin);
    discard(name);
    return text;
}

static bool write_function(saver *w, const value *v)
{
    char *text = definition_of(v);
    values around = function_surroundings(v);
    write_text(w, text);
    discard(text);
    fprintf(w->printer.out, ", %zu", around.count);
    bool fine = write_items(w, around.at, around.count);
    for (size_t i = 0; fine && v->memory && i < v->memory->count; i++)
        fine =
            write_items(w, (value *[]){v->memory->entries[i].key, v->memory->entries[i].value}, 2);
    return fine;
}

static void write_real(saver *w, const real *r)
{
    for (int high = 0; high <= 1; high++) {
        char *text = NULL;
        mpfr_asprintf(&text, "%Ra", high ? r->high : r->low);
        write_text(w, text);
        mpfr_free_str(text);
    }
    fprintf(w->printer.out, ", %zu", r->digits);
}

static bool write_parts(saver *w, const value *v)
{
    FILE *out = w->printer.out;
    fprintf(out, "restore(\"%s\"", stored_kinds[v->kind]);
    if (v->kind == VALUE_FUNCTION)
        return write_function(w, v);
    if (v->kind == VALUE_REAL)
        write_real(w, v->real);
    if (v->kind == VALUE_RELATION || v->kind == VALUE_RECORD)
        write_text(w, v->kind == VALUE_RECORD ? v->text : token_spelling(v->relation));
    if (v->kind == VALUE_SERIES) {
        fprintf(out, ", %ld, %s", v->layout->shift, v->layout->exact ? "true" : "false");
        write_items(w, &v->layout->variable, 1);
    }
    if (v->kind != VALUE_OBJECT)
        return write_items(w, v->items, v->count);
    char *text = value_to_text(v);
    write_text(w, text);
    discard(text);
    return !v->origin || write_items(w, v->origin->items, v->origin->count);
}

static bool write_value(saver *w, const value *v)
{
    session *s = w->call->session;
    FILE *out = w->printer.out;
    if (is_interrupted(s))
        return false;
    if (w->depth > MAX_DEPTH / 4)
        return fail(s, w->call->node->at, "a value is nested too deeply to be saved");
    manner how = manner_of(s, v, false);
    bool fine = true;
    w->depth++;
    if (how != IN_PARTS) {
        fputs(how == QUOTED ? "'" : "", out);
        print_value(&w->printer, v);
        fputs(how == QUOTED ? "'" : "", out);
    } else {
        fine = write_parts(w, v);
        fputs(")", out);
    }
    w->depth--;
    return fine;
}

static bool write_binding(saver *w, const value *name, const value *v)
{
    FILE *out = w->printer.out;
    if (v->kind == VALUE_FUNCTION && !v->memory && function_surroundings(v).count == 0 &&
        v->code->literal && value_equal(v->code->literal, name)) {
        char *text = definition_of(v);
        fprintf(out, "%s;\n", text);
        discard(text);
        return true;
    }
    bool follows = table_get(&w->call->session->mentions, name) != NULL;
    fputs(follows ? "" : "let ", out);
    print_value(&w->printer, name);
    fputs(follows ? " := " : " = ", out);
    bool fine = write_value(w, v);
    fputs(follows ? ":\n" : "\n", out);
    return fine;
}

static bool write_session(call *c, FILE *out, const void *data)
{
    (void)data;
    const session *s = c->session;
    saver w = {c, {.out = out, .threads = 1}, 0};
    fprintf(out, "# A session of combspec, in format 1\n%s\n",
            s->labelling == CS_LABELLED ? "labelled" : "unlabelled");
    bool fine = true;
    for (size_t i = 0; fine && i < s->rules.count; i++) {
        const value *rule = s->rules.entries[i].value;
        if (!rule)
            continue;
        print_value(&w.printer, rule->items[0]);
        fputs(" = ", out);
        fine = write_value(&w, rule->items[1]);
        fputc('\n', out);
    }
    for (size_t i = 0; fine && i < s->globals.count; i++)
        if (s->globals.entries[i].value)
            fine = write_binding(&w, s->globals.entries[i].key, s->globals.entries[i].value);
    return fine;
}

value *command_save(call *c)
{
    argument path = c->arguments[0];
    if (!call_settle_format(c, path))
        return NULL;
    return call_write_file(c, path, write_session, NULL);
}
