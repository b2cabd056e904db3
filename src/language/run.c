/* Parsing and executing, one statement after another. */
#include "language/run.h"

#include "base/decode.h"
#include "language/eval.h"
#include "language/parser.h"

/* `written` is its whole text, and `from` is where the last one ended. */
static bool run_statement(session *s, const node *statement, size_t from, place written)
{
    if (s->loading.count == 0 && !s->host->begin_statement(s->host, from, written)) {
        s->unwinding = UNWIND_INTERRUPT;
        return false;
    }
    frame top = {.session = s};
    s->statements++;
    value *v = execute(&top, statement);
    if (s->host->progress)
        s->host->progress(s->host, NULL, 0);
    if (s->loading.count == 0)
        diagnostics_flush(s);
    frame_clear(&top);
    release(v);
    return v != NULL;
}

/* Leaves `offset` at the start of an unfinished statement, if more may come, or else at the end. */
static bool run_from(session *s, source *text, size_t *offset, feed_state state, bool keep_going)
{
    parser p;
    size_t memory = cs_context_memory_limit(s->context);
    parser_init(&p, text, *offset, memory);
    size_t from = *offset;
    *offset = text->length;
    bool going = true;
    for (; going; from = p.previous_end) {
        node *statement = parse_statement(&p);
        if (statement && state == FEED_FLOWING && p.next.kind == TOKEN_END_OF_INPUT) {
            node_release(statement);
        } else if (statement) {
            if (p.doubtful_colon.source) {
                warn(s, p.doubtful_colon, "this colon ends the statement, and hides its result");
                note(s, "a range is written with two dots, as in 1..10");
            }
            going = run_statement(s, statement, from, (place){text, p.start, p.previous_end}) ||
                    (keep_going && s->unwinding == UNWIND_ERROR);
            node_release(statement);
            continue;
        }
        if (!p.message && s->host->end_text && s->loading.count == 0 && state != FEED_FLOWING)
            s->host->end_text(s->host, text, from);
        if (!p.message || (p.unfinished && state != FEED_ENDED)) {
            *offset = state == FEED_FLOWING ? from : p.start;
            break;
        }
        fail(s, p.error_at, "%s", p.message);
        if (p.note)
            note(s, "%s", p.note);
        diagnostics_flush(s);
        size_t resume = parser_recovery_point(&p);
        parser_clear(&p);
        parser_init(&p, text, resume, memory);
        p.previous_end = (uint32_t)resume;
        going = keep_going;
    }
    parser_clear(&p);
    return going;
}

bool run_source(session *s, source *text, bool keep_going)
{
    size_t offset = 0;
    return run_from(s, text, &offset, FEED_ENDED, keep_going);
}

void feed_discard(feed *f)
{
    for (size_t i = 0; i < f->length; i++)
        f->line += f->pending[i] == '\n';
    discard(f->pending);
    *f = (feed){.name = f->name, .line = f->line};
}

bool feed_run(session *s, feed *f, const char *bytes, size_t length, feed_state state,
              bool keep_going)
{
    if (f->length + length > source_most_bytes(cs_context_memory_limit(s->context))) {
        fail(s, (place){0}, "a statement is too long");
        diagnostics_flush(s);
        return false;
    }
    char *text = decode_text(bytes, &length);
    f->pending = reallocate(f->pending, f->length + length, 1);
    memcpy(f->pending + f->length, text, length);
    discard(text);
    source *whole = source_new(f->name, f->pending, f->length + length, f->line);
    bool going = run_from(s, whole, &f->done, state, keep_going);
    size_t keep = f->done == whole->length ? f->done : source_line_start(whole, f->done);
    f->line = source_line_number(whole, keep);
    f->length = whole->length - keep;
    f->done -= keep;
    memmove(f->pending, f->pending + keep, f->length);
    source_release(whole);
    return going;
}

bool feed_would_wait(const session *s, const feed *f, const char *line)
{
    char *text = format_text("%.*s%s\n", (int)(f->length - f->done),
                             f->length ? f->pending + f->done : "", line);
    source *whole = source_decode(f->name, text, strlen(text));
    parser p;
    parser_init(&p, whole, 0, cs_context_memory_limit(s->context));
    for (node *statement; (statement = parse_statement(&p)) != NULL;)
        node_release(statement);
    bool waits = p.message && p.unfinished;
    parser_clear(&p);
    source_release(whole);
    discard(text);
    return waits;
}
