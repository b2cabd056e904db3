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
    diagnostics_flush(e->call->session);
    e->file = e->file ? e->file : h->open_file(h, e->path);
    return e->file || fail_file(e);
}

static printer printer_to(const emitter *e, FILE *out)
{
    return (printer){.out = out, .host = e->call->session->host};
}

static value *text_of(const emitter *e, const cs_object *object)
{
    buffer b;
    print_object(&(printer){.out = buffer_open(&b)}, object, e->format);
    return value_made_string(buffer_close(&b));
}

/* A line for each object, except that several strings of JSON make one array. */
static bool write_object(emitter *e, const cs_object *object)
{
    FILE *out = e->file;
    printer p = printer_to(e, out);
    bool in_array = e->quoting == FILE_JSON && e->several;
    if (e->quoting == FILE_TEXT)
        return print_object(&p, object, e->format) && fputc('\n', out) != EOF;
    value *text = text_of(e, object);
    if (in_array)
        fputs(e->count == 1 ? "[" : ", ", out);
    (e->quoting == FILE_JSON ? print_json_string : print_csv_cell)(out, text->text);
    release(text);
    if (!in_array)
        fputc('\n', out);
    return !ferror(out);
}

static bool stream(const emitter *e, const cs_object *object)
{
    session *s = e->call->session;
    printer p = printer_to(e, result_open(s));
    if (session_shows(s, MEDIA_JSON)) {
        value *text = text_of(e, object);
        fputs(e->count == 1 ? "[" : ", ", p.out);
        print_json_string(p.out, text->text);
        release(text);
    } else {
        print_object(&p, object, e->format);
        fputc('\n', p.out);
    }
    return result_close(s, e->call->node->at);
}

/* In JSON, the objects that stream are one array. */
static bool end_stream(const emitter *e)
{
    session *s = e->call->session;
    if (!e->streams || !session_shows(s, MEDIA_JSON))
        return true;
    fputs(e->count > 0 ? "]\n" : "[]\n", result_open(s));
    return result_close(s, e->call->node->at);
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
        fine = open_file(e) && (write_object(e, object) || fail_file(e));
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
    if (fine && e->quoting == FILE_JSON && e->several)
        fputs(e->count > 0 ? "]\n" : "[]\n", e->file);
    if (e->file && !h->close_file(h, fine) && fine)
        fine = fail_file(e);
    if (fine)
        return e->several ? value_compound(VALUE_LINES, &e->results) : values_result(&e->results);
    values_clear(&e->results);
    return NULL;
}
