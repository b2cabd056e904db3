/* Values as JSON. Numbers are strings, so that no reader rounds them. */
#include "base/decode.h"
#include "language/print.h"

/* How many bytes at the start of the text need no escape. */
static size_t plain_length(const char *text)
{
    for (size_t length = 0, step;; length += step) {
        unsigned char byte = (unsigned char)text[length];
        uint32_t code;
        step = byte < 0x80 ? 1 : decode_character(&code, text + length);
        if (step == 0 || byte < ' ' || byte == '"' || byte == '\\')
            return length;
    }
}

void print_json_string(FILE *out, const char *text)
{
    fputc('"', out);
    while (*text) {
        size_t plain = plain_length(text);
        text += fwrite(text, 1, plain, out) == plain ? plain : strlen(text);
        if (*text == '"' || *text == '\\' || *text == '\n')
            fprintf(out, "\\%c", *text == '\n' ? 'n' : *text);
        else if ((unsigned char)*text >= 0x80)
            fputs("\\ufffd", out);
        else if (*text)
            fprintf(out, "\\u%04x", (unsigned)*text);
        text += *text != '\0';
    }
    fputc('"', out);
}

static void write_item(const printer *p, const value *parent, size_t index, const char *digits)
{
    if (index > 0)
        fputs((parent->kind == VALUE_RECORD || parent->kind == VALUE_TABLE) && index % 2 == 1
                  ? ": "
                  : ", ",
              p->out);
    if (digits)
        fprintf(p->out, "\"%s\"", digits);
    else if (parent->kind == VALUE_RECORD && parent->items[index]->kind == VALUE_SEQUENCE &&
             parent->items[index]->count == 0)
        fputs("null", p->out);
    else
        print_json(p, parent->items[index]);
}

void print_json(const printer *p, const value *v)
{
    bool record = v->kind == VALUE_RECORD || v->kind == VALUE_TABLE;
    if (record || value_is_container(v) || (v->kind == VALUE_SERIES && v->layout->shift == 0)) {
        fputc(record ? '{' : '[', p->out);
        print_items(p, v, write_item);
        fputc(record ? '}' : ']', p->out);
    } else if (v->kind == VALUE_BOOLEAN) {
        print_value(p, v);
    } else if (v->kind == VALUE_STRING) {
        print_json_string(p->out, v->text);
    } else {
        buffer b;
        print_value(&(printer){buffer_open(&b), .host = p->host}, v);
        char *text = buffer_close(&b);
        print_json_string(p->out, text);
        discard(text);
    }
}

/* Lines and columns count from 1, and the end is just after the place. */
static void write_place(FILE *out, place at)
{
    place end = {at.source, at.end, at.end};
    fputs("{\"file\": ", out);
    print_json_string(out, at.source->name);
    fprintf(
        out,
        ", \"line\": \"%zu\", \"column\": \"%zu\", \"end_line\": \"%zu\", \"end_column\": \"%zu\"}",
        source_line_number(at.source, at.begin), place_column(at),
        source_line_number(at.source, at.end), place_column(end));
}

void print_json_error(FILE *out, const diagnostic *d)
{
    fputs("{\"error\": ", out);
    print_json_string(out, d->message);
    fputs(", \"place\": ", out);
    if (d->at.source)
        write_place(out, d->at);
    else
        fputs("null", out);
    fputs(", \"notes\": [", out);
    for (size_t i = 0; i < d->note_count; i++) {
        fputs(i > 0 ? ", " : "", out);
        print_json_string(out, d->notes[i]);
    }
    fputs("]}", out);
}
