/* Sending objects to a file, to the host or into a result. The host replaces a file only at the
 * end, so an error leaves the old one alone. */
#include "commands/emitter.h"

#include "language/objects.h"
#include "language/print.h"

bool emitter_init(emitter *e, call *c, bool several)
{
    argument output = c->options[OPTION_OUTPUT];
    *e = (emitter){.call = c,
                   .several = several,
                   .streams = several && !output.value && c->frame->shown == c->node};
    if (!call_choice(c, OPTION_FORMAT, &e->format))
        return false;
    file_format named = format_of_file(output.value);
    bool quotes = named == FILE_CSV || (named == FILE_JSON && e->format != CS_OBJECT_JSON);
    e->quoting = quotes ? named : FILE_TEXT;
    if (e->streams && session_shows(c->session, MEDIA_JSON))
        e->quoting = FILE_JSON;
    c->written = true;
    e->path = output.value ? output.value->text : NULL;
    return true;
}

static bool fail_file(const emitter *e)
{
    return call_fail_file(e->call, e->call->options[OPTION_OUTPUT]);
}

static bool open_file(emitter *e)
{
    host *h = e->call->session->host;
    if (e->file)
        return true;
    diagnostics_flush(e->call->session);
    e->file = h->open_file(h, e->path);
    return e->file || fail_file(e);
}

static value *text_of(const emitter *e, const cs_object *object)
{
    buffer b;
    print_object(&(printer){.out = buffer_open(&b)}, object, e->format);
    return value_made_string(buffer_close(&b));
}

static bool makes_array(const emitter *e)
{
    return e->quoting == FILE_JSON && e->several;
}

/* A line for each object, except that several strings of JSON make one array. */
static bool write_object(const emitter *e, FILE *out, const cs_object *object)
{
    if (e->quoting == FILE_TEXT)
        return print_object(&(printer){.out = out, .host = e->call->session->host}, object,
                            e->format) &&
               fputc('\n', out) != EOF;
    value *text = text_of(e, object);
    if (makes_array(e))
        fputs(e->count == 1 ? "[" : ", ", out);
    (e->quoting == FILE_JSON ? print_json_string : print_csv_cell)(out, text->text);
    release(text);
    if (!makes_array(e))
        fputc('\n', out);
    return !ferror(out);
}

static void end_array(const emitter *e, FILE *out)
{
    fputs(e->count > 0 ? "]\n" : "[]\n", out);
}

/* The host reports a failed write when the result is closed. A text that was cut short still ends
 * its line, so that the next prompt starts on a new one. */
static bool stream(const emitter *e, const cs_object *object)
{
    session *s = e->call->session;
    FILE *out = result_open(s);
    if (!write_object(e, out, object) && e->quoting == FILE_TEXT)
        fputc('\n', out);
    return result_close(s, e->call->node->at);
}

static bool end_stream(const emitter *e)
{
    if (!e->streams || !makes_array(e))
        return true;
    end_array(e, result_open(e->call->session));
    return result_close(e->call->session, e->call->node->at);
}

static bool keep(emitter *e, cs_object **object)
{
    e->bytes += OBJECT_BYTES + ATOM_BYTES * (double)cs_object_size(*object);
    bool whole = e->format == CS_OBJECT_TERM;
    values_add(&e->results, whole ? value_object(e->call->session, e->call->known, *object)
                                  : text_of(e, *object));
    *object = whole ? NULL : *object;
    return !e->several || affords(e->call->session, e->call->node->at, e->bytes, "so many objects");
}

bool emit(emitter *e, cs_object *object, cs_status status)
{
    if (status != CS_OK) {
        if (e->count > 0)
            end_stream(e);
        e->count = 0;
        return call_fail_library(e->call, status);
    }
    bool fine;
    e->count++;
    e->call->session->budget.old = false; /* What is written cannot be taken back for a retry. */
    if (e->path)
        fine = open_file(e) && (write_object(e, e->file, object) || fail_file(e));
    else
        fine = e->streams ? stream(e, object) : keep(e, &object);
    cs_object_free(object);
    return fine && !is_interrupted(e->call->session);
}

value *emitter_end(emitter *e, bool fine)
{
    host *h = e->call->session->host;
    if (fine || e->count > 0)
        fine = end_stream(e) && fine;
    if (e->path)
        fine = fine && open_file(e);
    if (fine && e->file && makes_array(e))
        end_array(e, e->file);
    if (e->file && !h->close_file(h, fine) && fine)
        fine = fail_file(e);
    if (fine)
        return e->several ? value_compound(VALUE_LINES, &e->results) : values_result(&e->results);
    values_clear(&e->results);
    return NULL;
}
