/* Parsing and executing, one statement after another. */
#include "language/run.h"

#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "base/decode.h"
#include "base/monitor.h"
#include "language/eval.h"
#include "language/lecture.h"
#include "language/parser.h"

enum { READ_BYTES = 1 << 16, WAIT_MILLISECONDS = 100 };

/* `written` is its whole text, and `from` is where the last one ended. */
static bool run_statement(session *s, const node *statement, size_t from, place written)
{
    if (s->echoes && s->loading.count == 0 && !lecture_present(s, from, written))
        return false;
    frame top = {.session = s};
    if (s->loading.count == 0)
        monitor_start();
    s->statements++;
    value *v = execute(&top, statement);
    monitor_hide();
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
                warn(p.doubtful_colon, "this colon ends the statement, and hides its result");
                note("a range is written with two dots, as in 1..10");
            }
            going = run_statement(s, statement, from, (place){text, p.start, p.previous_end}) ||
                    (keep_going && s->unwinding == UNWIND_ERROR);
            node_release(statement);
            continue;
        }
        if (!p.message && s->echoes && s->loading.count == 0 && state != FEED_FLOWING)
            lecture_end(s, text, from);
        if (!p.message || (p.unfinished && state != FEED_ENDED)) {
            *offset = s->echoes && state == FEED_FLOWING ? from : p.start;
            break;
        }
        fail(s, p.error_at, "%s", p.message);
        if (p.note)
            note("%s", p.note);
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
    if (f->length + length > source_most_bytes(cs_context_memory_limit(s->context)))
        return fail(s, (place){0}, "a statement is too long");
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

static bool is_ready(int milliseconds)
{
    return poll(&(struct pollfd){STDIN_FILENO, POLLIN, 0}, 1, milliseconds) > 0;
}

/* Reads until a line is whole and no more is at hand, so that a program at the other end of a pipe
 * gets each answer before its next question. A text in UTF-16 is read whole. */
static feed_state read_lines(session *s, char **text, size_t *length, size_t enough)
{
    size_t most = source_most_bytes(cs_context_memory_limit(s->context));
    for (bool has_line = false;;) {
        if (has_line && !is_ready(enough > READ_BYTES ? WAIT_MILLISECONDS : 0))
            return FEED_PAUSED;
        if (has_line && *length >= enough)
            return FEED_FLOWING;
        while (!is_ready(WAIT_MILLISECONDS))
            if (is_interrupted(s))
                return FEED_ENDED;
        *text = reallocate(*text, *length + READ_BYTES, 1);
        ssize_t got = read(STDIN_FILENO, *text + *length, READ_BYTES);
        if (got < 0)
            fail(s, (place){0}, "cannot read the standard input: %s", strerror(errno));
        if (got <= 0)
            return FEED_ENDED;
        const char *fresh = *text + *length;
        *length += (size_t)got;
        bool wide = is_wide_text(*text, *length);
        has_line = !wide && (has_line || memchr(fresh, '\n', (size_t)got));
        if (*length > most || (!wide && memchr(fresh, 0, (size_t)got)))
            return FEED_ENDED;
    }
}

bool run_standard_input(session *s, bool keep_going)
{
    feed f = {.name = "<stdin>", .line = 1};
    char *text = allocate(1, 1);
    size_t length = 0;
    bool going = s->reads_script = true;
    for (feed_state state = FEED_PAUSED; going && state != FEED_ENDED;) {
        fflush(stdout);
        state = read_lines(s, &text, &length, READ_BYTES + f.length);
        size_t whole = length;
        while (state != FEED_ENDED && text[whole - 1] != '\n')
            whole--;
        going = !is_interrupted(s) && feed_run(s, &f, text, whole, state, keep_going);
        length -= whole;
        memmove(text, text + whole, length);
    }
    feed_discard(&f);
    discard(text);
    return going;
}
