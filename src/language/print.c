/* Writing values in the language's own notation, so that they read back. Long lists of large
 * numbers are turned into digits on several threads. */
#include "language/print.h"

#include <math.h>

#include "language/nested.h"
#include "language/real.h"
#include "language/syntax.h"

enum { BRIEF_BYTES = 48, CHUNK_ITEMS = 256, CHUNK_LIMBS = 1 << 17, MIN_THREADED_LIMBS = 1 << 11 };

enum { MOST_DIGITS = 1000, END_DIGITS = 20 };

static size_t limbs_of(const value *v)
{
    if (v->kind == VALUE_RATIONAL)
        return mpz_size(mpq_numref(v->rational)) + mpz_size(mpq_denref(v->rational));
    return v->kind == VALUE_INTEGER ? mpz_size(v->integer) : 0;
}

static char *digits_of(const value *v)
{
    if (!value_is_number(v))
        return NULL;
    char *digits = reallocate(NULL, 20 * limbs_of(v) + 8, 1);
    return v->kind == VALUE_INTEGER ? mpz_get_str(digits, 10, v->integer)
                                    : mpq_get_str(digits, 10, v->rational);
}

/* An integer or a fraction. */
static void put_digits(const printer *p, const char *digits)
{
    if (!p->abridged) {
        fputs(digits, p->out);
        return;
    }
    for (size_t length; *digits; digits += length) {
        length = strspn(digits, "0123456789");
        length += length == 0;
        *p->abridged = *p->abridged || length > MOST_DIGITS;
        if (length > MOST_DIGITS)
            fprintf(p->out, "%.*s...%.*s (%zu digits)", END_DIGITS, digits, END_DIGITS,
                    digits + length - END_DIGITS, length);
        else
            fwrite(digits, 1, length, p->out);
    }
}

static void convert(char **digits, value *const *items, size_t count, int threads)
{
    if (threads <= 1) {
        for (size_t i = 0; i < count; i++)
            digits[i] = digits_of(items[i]);
        return;
    }
#pragma omp parallel for schedule(dynamic) num_threads(threads)
    for (size_t i = 0; i < count; i++)
        digits[i] = digits_of(items[i]);
}

static bool is_cut_short(const printer *p)
{
    return ferror(p->out) || (p->most > 0 && ftell(p->out) > p->most) ||
           (p->host && p->host->interrupted(p->host));
}

void print_items(const printer *p, const value *parent, item_writer *write)
{
    char **digits =
        allocate(parent->count < CHUNK_ITEMS ? parent->count : CHUNK_ITEMS, sizeof *digits);
    for (size_t first = 0, count; first < parent->count; first += count) {
        if (is_cut_short(p))
            break;
        size_t limbs = 0;
        for (count = 0;
             first + count < parent->count && count < CHUNK_ITEMS && limbs < CHUNK_LIMBS;)
            limbs += limbs_of(parent->items[first + count++]);
        convert(digits, parent->items + first, count, limbs < MIN_THREADED_LIMBS ? 1 : p->threads);
        for (size_t i = 0; i < count; i++) {
            write(p, parent, first + i, digits[i]);
            discard(digits[i]);
        }
    }
    discard(digits);
}

static void write_listed(const printer *p, const value *parent, size_t index, const char *digits)
{
    bool headed = parent->kind == VALUE_CALL || parent->kind == VALUE_INDEXED;
    if (headed && index == 0)
        return;
    if (index > headed)
        fputs(", ", p->out);
    if (digits)
        put_digits(p, digits);
    else
        print_value(p, parent->items[index]);
}

static void print_list(const printer *p, const value *v, const char *open, const char *close)
{
    fputs(open, p->out);
    print_items(p, v, write_listed);
    fputs(close, p->out);
}

static int precedence_of(const value *v)
{
    static const value_kind order[] = {VALUE_SEQUENCE, VALUE_FUNCTION, VALUE_AND,
                                       VALUE_RELATION, VALUE_RANGE,    VALUE_SUM,
                                       VALUE_PRODUCT,  VALUE_POWER};
    value_kind kind = v->kind == VALUE_LINES ? VALUE_SEQUENCE : v->kind;
    if (kind == VALUE_SERIES || value_inverted(v, VALUE_SUM) ||
        (value_is_number(v) && value_sign(v) < 0))
        kind = VALUE_SUM;
    else if (kind == VALUE_RATIONAL)
        kind = VALUE_PRODUCT;
    int level = 0;
    while (level < (int)LENGTH(order) && order[level] != kind)
        level++;
    return level;
}

static void print_operand(const printer *p, const value *v, bool brackets)
{
    fputs(brackets ? "(" : "", p->out);
    print_value(p, v);
    fputs(brackets ? ")" : "", p->out);
}

static void print_infix(const printer *p, const value *v, const char *sign)
{
    if (value_inverted(v, VALUE_SUM)) {
        fputc('-', p->out);
        print_operand(p, v->items[1], precedence_of(v->items[1]) <= precedence_of(v));
        return;
    }
    for (size_t i = 0; i < v->count; i++) {
        const value *inverse = i > 0 ? value_inverted(v->items[i], v->kind) : NULL;
        const value *item = inverse ? inverse : v->items[i];
        bool sum = v->kind == VALUE_SUM;
        if (i > 0 && sum && !inverse && value_is_number(item) && value_sign(item) < 0) {
            char *digits = digits_of(item);
            fprintf(p->out, " - %s", digits + 1);
            discard(digits);
            continue;
        }
        if (i > 0 && v->kind == VALUE_PRODUCT && !inverse && item->kind == VALUE_RATIONAL &&
            mpz_cmp_ui(mpq_numref(item->rational), 1) == 0) {
            gmp_fprintf(p->out, " / %Zd", mpq_denref(item->rational));
            continue;
        }
        fputs(i == 0 ? "" : !inverse ? sign : sum ? " - " : " / ", p->out);
        bool leads = i == 0 && sum && item->kind != VALUE_SUM;
        print_operand(p, item, precedence_of(item) <= precedence_of(v) && !leads);
    }
}

static void print_relation(const printer *p, const value *v)
{
    char sign[8] = " ";
    bool parity = v->relation == TOKEN_IN && value_is_word(v->items[0], "card") &&
                  (value_is_word(v->items[1], "odd") || value_is_word(v->items[1], "even"));
    if (!parity)
        snprintf(sign, sizeof sign, " %s ", token_spelling(v->relation));
    print_infix(p, v, sign);
}

static void print_quoted(FILE *out, const char *text, char quote)
{
    fputc(quote, out);
    for (const char *c = text; *c; c++) {
        if (*c == quote || strchr("\\\n\t", *c))
            fputc('\\', out);
        fputc(*c == '\n' ? 'n' : *c == '\t' ? 't' : *c, out);
    }
    fputc(quote, out);
}

static void print_power(const printer *p, const value *variable, long n)
{
    print_value(p, variable);
    if (n != 1)
        fprintf(p->out, n < 0 ? "^(%ld)" : "^%ld", n);
}

static bool is_first_term(const value *series, size_t index)
{
    while (index > 0 && nested_is_zero(series->items[index - 1]))
        index--;
    return index == 0;
}

/* The powers that multiply a coefficient, from the last that is written. */
typedef struct factor {
    const value *variable;
    long exponent;
    const struct factor *outer;
} factor;

static void print_term(const printer *p, const char *digits, const factor *powers, bool first)
{
    bool negative = *digits == '-', constant = true;
    for (const factor *f = powers; f; f = f->outer)
        constant = constant && f->exponent == 0;
    fputs(first ? (negative ? "-" : "") : negative ? " - " : " + ", p->out);
    bool started = constant || !same_text(digits + negative, "1");
    put_digits(p, started ? digits + negative : "");
    for (const factor *end = NULL, *f; end != powers; end = f) {
        for (f = powers; f->outer != end;)
            f = f->outer;
        if (f->exponent == 0)
            continue;
        fputs(started ? "*" : "", p->out);
        print_power(p, f->variable, f->exponent);
        started = true;
    }
}

static size_t count_terms(const value *v)
{
    size_t count = value_is_number(v) && value_sign(v) != 0;
    for (size_t i = 0; v->kind == VALUE_SERIES && i < v->count; i++)
        count += count_terms(v->items[i]);
    return count;
}

static void print_terms(const printer *p, const value *v, const factor *powers, const factor *last,
                        bool *first)
{
    for (size_t i = 0; v->kind == VALUE_SERIES && i < v->count; i++)
        print_terms(p, v->items[i], &(factor){v->layout->variable, (long)i, powers}, last, first);
    if (v->kind == VALUE_SERIES || value_sign(v) == 0)
        return;
    char *digits = digits_of(v);
    print_term(p, digits, last ? &(factor){last->variable, last->exponent, powers} : powers,
               *first);
    *first = false;
    discard(digits);
}

/* A coefficient of several terms stands in brackets, unless the whole is a polynomial. */
static void write_monomial(const printer *p, const value *series, size_t index, const char *digits)
{
    factor power = {series->layout->variable, series->layout->shift + (long)index, NULL};
    const value *item = series->items[index];
    if (nested_is_zero(item))
        return;
    bool first = is_first_term(series, index);
    if (digits) {
        print_term(p, digits, &power, first);
    } else if (series->layout->exact) {
        print_terms(p, item, &power, NULL, &first);
    } else if (power.exponent == 0 || count_terms(item) == 1) {
        print_terms(p, item, NULL, &power, &first);
    } else {
        fputs(first ? "(" : " + (", p->out);
        print_terms(p, item, NULL, NULL, &(bool){true});
        fputs(")*", p->out);
        print_power(p, power.variable, power.exponent);
    }
}

static void print_series(const printer *p, const value *v)
{
    long order = v->layout->shift + (long)v->count;
    print_items(p, v, write_monomial);
    if (v->layout->exact)
        return;
    fputs(is_first_term(v, v->count) ? "O(" : " + O(", p->out);
    if (order != 0)
        print_power(p, v->layout->variable, order);
    fputs(order == 0 ? "1)" : ")", p->out);
}

static void write_entry(const printer *p, const value *table, size_t index, const char *digits)
{
    (void)digits;
    fputs(index == 0 ? "" : index % 2 ? " = " : ", ", p->out);
    print_value(p, table->items[index]);
}

static bool write_bytes(void *data, const char *bytes, size_t count)
{
    const printer *p = data;
    return fwrite(bytes, 1, count, p->out) == count && !is_cut_short(p);
}

bool print_object(const printer *p, const cs_object *object, cs_object_format format)
{
    printer own = *p;
    return cs_object_write(write_bytes, &own, object, format);
}

static void print_leaf(const printer *p, const value *v)
{
    if (value_is_numeric(v)) {
        char *digits = v->kind == VALUE_REAL ? real_text(v->real) : digits_of(v);
        put_digits(v->kind == VALUE_REAL ? &(printer){.out = p->out} : p, digits);
        discard(digits);
    } else if (v->kind == VALUE_OBJECT) {
        print_object(p, v->object, CS_OBJECT_TERM);
    } else if (v->kind == VALUE_FUNCTION) {
        fwrite(v->at.source->text + v->at.begin, 1, v->at.end - v->at.begin, p->out);
    } else if (v->kind == VALUE_ITERATOR) {
        print_list(p, v, "iterator(", ")");
    } else if (v->kind == VALUE_STRING || (v->kind == VALUE_NAME && !is_plain_name(v->text))) {
        print_quoted(p->out, v->text, v->kind == VALUE_NAME ? '`' : '"');
    } else {
        fputs(v->kind != VALUE_BOOLEAN ? v->text : v->truth ? "true" : "false", p->out);
    }
}

void print_value(const printer *p, const value *v)
{
    static const char *const signs[VALUE_FUNCTION + 1] = {[VALUE_SUM] = " + ",
                                                          [VALUE_PRODUCT] = " * ",
                                                          [VALUE_POWER] = "^",
                                                          [VALUE_AND] = " and ",
                                                          [VALUE_RANGE] = ".."};
    if (v->kind == VALUE_CALL || v->kind == VALUE_INDEXED)
        print_value(p, v->items[0]);
    if (signs[v->kind]) {
        print_infix(p, v, signs[v->kind]);
    } else if (v->kind == VALUE_RELATION) {
        print_relation(p, v);
    } else if (v->kind == VALUE_CALL) {
        print_list(p, v, "(", ")");
    } else if (v->kind == VALUE_LIST || v->kind == VALUE_INDEXED) {
        print_list(p, v, "[", "]");
    } else if (v->kind == VALUE_SET) {
        print_list(p, v, "{", "}");
    } else if (value_is_sequence(v)) {
        print_list(p, v, "", "");
    } else if (v->kind == VALUE_SERIES) {
        print_series(p, v);
    } else if (v->kind == VALUE_TABLE) {
        fputs("table([", p->out);
        print_items(p, v, write_entry);
        fputs("])", p->out);
    } else {
        print_leaf(p, v);
    }
}

static void write_result(const printer *p, const value *parent, size_t index, const char *digits)
{
    if (index > 0)
        fputs(parent->kind == VALUE_LINES ? "\n" : ", ", p->out);
    if (digits)
        put_digits(p, digits);
    else
        print_result(p, parent->items[index]);
}

void print_result(const printer *p, const value *v)
{
    if (v->kind == VALUE_STRING || v->kind == VALUE_NAME)
        fputs(v->text, p->out);
    else if (value_is_sequence(v))
        print_items(p, v, write_result);
    else
        print_value(p, v);
}

char *value_to_text(const value *v)
{
    if (v->kind == VALUE_NAME && is_plain_name(v->text))
        return copy_text(v->text, strlen(v->text));
    buffer b;
    print_value(&(printer){.out = buffer_open(&b)}, v);
    return buffer_close(&b);
}

/* Values share their items, so a small one can have a text of any length. The buffer grows by
 * doubling, and may then hold three times the text. */
char *value_text_within(session *s, const value *v, place at)
{
    size_t share = cs_context_memory_limit(s->context) / 3;
    buffer b;
    print_value(&(printer){buffer_open(&b), .host = s->host, .most = (long)share + 1}, v);
    char *text = buffer_close(&b);
    if (!is_interrupted(s) && (b.length <= share || affords(s, at, INFINITY, "this text")))
        return text;
    discard(text);
    return NULL;
}

char *value_brief(const value *v)
{
    buffer b;
    print_value(&(printer){buffer_open(&b), .most = 2L * BRIEF_BYTES}, v);
    char *text = buffer_close(&b);
    if (strlen(text) <= BRIEF_BYTES + 3)
        return text;
    size_t cut = BRIEF_BYTES;
    while (continues_character(text[cut]))
        cut--;
    memcpy(text + cut, "...", sizeof "...");
    return text;
}
