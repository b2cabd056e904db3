/* The functions of the command line's host. */
#include "terminal/console.h"

#include <langinfo.h>
#include <unistd.h>

#include "language/print.h"
#include "terminal/lecture.h"
#include "terminal/progress.h"
#include "terminal/screen.h"
#include "terminal/scripts.h"
#include "terminal/signals.h"

static size_t columns(host *h)
{
    (void)h;
    return terminal_columns();
}

static FILE *open_result(host *h, media_type media)
{
    (void)h;
    (void)media;
    progress_hide();
    return stdout;
}

static bool close_result(host *h)
{
    (void)h;
    progress_restart();
    return !ferror(stdout);
}

/* Messages quote the user's text, which must not steer the terminal. */
static void write_safely(const char *text)
{
    for (const char *c = text; *c; c++)
        fputc((unsigned char)*c < ' ' || *c == 0x7f ? '?' : *c, stderr);
}

static void write_message(severity level, const char *message)
{
    static const struct {
        const char *word;
        style style;
    } labels[] = {[SEVERITY_ERROR] = {"error", STYLE_ERROR},
                  [SEVERITY_WARNING] = {"warning", STYLE_WARNING},
                  [SEVERITY_NOTE] = {"note", STYLE_NOTE}};
    if (level != SEVERITY_REMARK)
        fprintf(stderr, "%s%s:%s ", style_code(stderr, labels[level].style), labels[level].word,
                style_code(stderr, STYLE_PLAIN));
    write_safely(message);
    fputc('\n', stderr);
}

/* With --json, an error also takes the place of its statement's result. */
static void diagnose(host *h, const diagnostic *d)
{
    place at = d->at;
    progress_hide();
    fflush(stdout);
    if (d->severity == SEVERITY_ERROR || d->severity == SEVERITY_WARNING) {
        write_safely(at.source ? at.source->name : "combspec");
        if (at.source)
            fprintf(stderr, ":%zu:%zu", source_line_number(at.source, at.begin), place_column(at));
        fputs(": ", stderr);
    }
    write_message(d->severity, d->message);
    if (at.source)
        place_show(stderr, at);
    for (size_t i = 0; i < d->note_count; i++)
        write_message(SEVERITY_NOTE, d->notes[i]);
    if (d->severity == SEVERITY_ERROR && console_is_json(console_of(h))) {
        print_json_error(stdout, d);
        fputc('\n', stdout);
    }
}

static bool begin_statement(host *h, size_t from, place statement)
{
    if (console_of(h)->echoes)
        lecture_present(console_of(h), from, statement);
    progress_restart();
    return !console_of(h)->echoes || !signals_interrupted();
}

static void end_text(host *h, const source *text, size_t from)
{
    if (console_of(h)->echoes)
        lecture_end(console_of(h), text, from);
}

static void progress(host *h, const char *task, double done)
{
    (void)h;
    if (task)
        progress_show(task, done);
    else
        progress_hide();
}

static bool interrupted(host *h)
{
    (void)h;
    return signals_interrupted();
}

static double seconds(host *h)
{
    (void)h;
    return progress_seconds();
}

static FILE *open_file(host *h, const char *path)
{
    return new_file_open(&console_of(h)->file, path) ? console_of(h)->file.stream : NULL;
}

static bool close_file(host *h, bool keep)
{
    return new_file_close(&console_of(h)->file, keep);
}

void console_init(console *c)
{
    *c = (console){.host = {.media = SHOWS(MEDIA_TEXT),
                            .unicode = same_text(nl_langinfo(CODESET), "UTF-8"),
                            .abridges = isatty(STDOUT_FILENO),
                            .columns = columns,
                            .open_result = open_result,
                            .close_result = close_result,
                            .diagnose = diagnose,
                            .begin_statement = begin_statement,
                            .end_text = end_text,
                            .progress = progress,
                            .interrupted = interrupted,
                            .seconds = seconds,
                            .read_script = script_find,
                            .open_file = open_file,
                            .close_file = close_file}};
    progress_init();
}
