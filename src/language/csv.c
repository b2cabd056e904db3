/* Values as CSV. Cells are quoted as RFC 4180 has it, and a line ends in a line feed. */
#include "language/nested.h"
#include "language/print.h"

static bool is_cell(const value *v)
{
    return value_is_numeric(v) || v->kind == VALUE_BOOLEAN || v->kind == VALUE_STRING ||
           v->kind == VALUE_NAME || v->kind == VALUE_OBJECT;
}

static bool holds_cells(const value *v)
{
    for (size_t i = 0; i < v->count; i++)
        if (!is_cell(v->items[i]))
            return false;
    return true;
}

/* Text in lines, such as equations or an explanation, is no table. */
bool fits_csv(const value *v)
{
    if (v->kind == VALUE_SERIES)
        return true;
    if (v->kind == VALUE_RECORD)
        return holds_cells(v);
    if (v->kind == VALUE_LINES && v->count > 0 && v->items[0]->kind == VALUE_STRING)
        return false;
    return is_cell(v) || (value_is_container(v) && holds_cells(v));
}

/* An empty cell has quotes too, since readers skip an empty line. */
void print_csv_cell(FILE *out, const char *text)
{
    if (*text && !strpbrk(text, ",\"\r\n")) {
        fputs(text, out);
        return;
    }
    fputc('"', out);
    for (const char *c = text; *c; c++) {
        if (*c == '"')
            fputc('"', out);
        fputc(*c, out);
    }
    fputc('"', out);
}

static void write_cell(FILE *out, const value *v)
{
    char *text = v->kind == VALUE_STRING || v->kind == VALUE_NAME ? NULL : value_to_text(v);
    print_csv_cell(out, text ? text : v->text);
    discard(text);
}

static void write_item(const printer *p, const value *parent, size_t index, const char *digits)
{
    if (parent->kind == VALUE_SERIES)
        fprintf(p->out, "%ld,", parent->layout->shift + (long)index);
    if (digits)
        fputs(digits, p->out);
    else if (parent->kind == VALUE_SERIES && nested_is_zero(parent->items[index]))
        fputc('0', p->out);
    else
        write_cell(p->out, parent->items[index]);
    fputc(parent->kind == VALUE_RECORD && index % 2 == 0 ? ',' : '\n', p->out);
}

void print_csv(const printer *p, const value *v)
{
    if (is_cell(v)) {
        write_cell(p->out, v);
        fputc('\n', p->out);
        return;
    }
    if (v->kind == VALUE_SERIES || v->kind == VALUE_RECORD)
        fputs(v->kind == VALUE_SERIES ? "n,coefficient\n" : "name,value\n", p->out);
    print_items(p, v, write_item);
}
