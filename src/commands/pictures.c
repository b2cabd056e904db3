/* The commands show and plot. They work out from their arguments which picture is meant, and from
 * the file's name or the host which medium it is in. */
#include <strings.h>

#include "commands/conditions.h"
#include "language/objects.h"
#include "language/print.h"
#include "language/real.h"

enum { MAX_GALLERY = 1000, PLOT_DIGITS = 17 };

cs_page terminal_page(const session *s)
{
    return (cs_page){s->host->unicode ? CS_MEDIUM_TEXT : CS_MEDIUM_ASCII, s->host->columns(s->host),
                     NULL};
}

/* A last argument that is a string names a file, as the option `output` does, and becomes that. */
static bool read_page(cs_page *page, call *c)
{
    static const struct {
        const char *extension;
        cs_medium medium;
    } media[] = {{".svg", CS_MEDIUM_SVG},  {".dot", CS_MEDIUM_DOT},   {".gv", CS_MEDIUM_DOT},
                 {".tex", CS_MEDIUM_TIKZ}, {".tikz", CS_MEDIUM_TIKZ}, {".txt", CS_MEDIUM_TEXT}};
    argument *path = &c->options[OPTION_OUTPUT];
    *page = terminal_page(c->session);
    if (c->count > 1 && c->arguments[c->count - 1].value->kind == VALUE_STRING &&
        c->arguments[c->count - 1].at.begin != c->arguments[c->count - 2].at.begin &&
        !call_take_path(c))
        return false;
    argument title = c->options[OPTION_TITLE];
    if (title.value && title.value->kind != VALUE_STRING)
        return fail(c->session, title.at, "a title goes in double quotes");
    page->title = title.value ? title.value->text : NULL;
    if (!path->value && session_shows(c->session, MEDIA_SVG))
        page->medium = CS_MEDIUM_SVG;
    if (!path->value)
        return true;
    const char *extension = strrchr(path->value->text, '.');
    for (size_t i = 0; extension && i < LENGTH(media); i++) {
        if (strcasecmp(extension, media[i].extension) == 0) {
            *page = (cs_page){media[i].medium == CS_MEDIUM_TEXT ? page->medium : media[i].medium, 0,
                              page->title};
            return true;
        }
    }
    return fail(c->session, path->at,
                "a picture's file ends in .svg, .tex or .tikz, .dot or .gv, or .txt");
}

static bool has_arguments(call *c, size_t least, size_t most, const char *missing)
{
    if (c->count >= least && c->count <= most)
        return true;
    if (c->count > most)
        fail(c->session, c->arguments[most].at, "%s does not expect this", c->command->name);
    else
        fail(c->session, c->node->at, "%s needs %s", c->command->name, missing);
    return call_note_usage(c);
}

static bool add_all_objects(values *objects, call *c, known_class *known, uint64_t size)
{
    mpz_t count, rank;
    mpz_inits(count, rank, NULL);
    cs_status status = cs_ranker_total(count, known->ranker, size);
    bool fits = mpz_cmp_ui(count, MAX_GALLERY - objects->count) <= 0;
    for (; status == CS_OK && fits && mpz_cmp(rank, count) < 0; mpz_add_ui(rank, rank, 1)) {
        cs_object *object = NULL;
        status = cs_unrank(&object, known->ranker, size, rank);
        if (object)
            values_add(objects, value_object(c->session, known, object));
    }
    mpz_clears(count, rank, NULL);
    if (status != CS_OK)
        return call_fail_library(c, status);
    if (!fits) {
        fail(c->session, c->arguments[1].at,
             "there are more than %d objects, too many for a gallery", MAX_GALLERY);
        note(c->session, "show draw C n shows a random one");
    }
    return fits;
}

/* A class, and then sizes or one of its objects. */
static bool read_class_objects(values *objects, call *c)
{
    known_class *known = has_arguments(c, 2, 2, "") ? call_ranked_class(c) : NULL;
    argument a = c->arguments[1];
    if (known && (value_is_term(a.value) || a.value->kind == VALUE_OBJECT)) {
        value *object = object_in_class(c->session, known, a.value, a.at);
        if (object)
            values_add(objects, object);
        return object != NULL;
    }
    cs_interval sizes = {0, 0};
    bool fine = known && call_sizes(c, &sizes);
    for (uint64_t size = sizes.low; fine && size <= sizes.high; size++)
        fine = add_all_objects(objects, c, known, size) && !is_interrupted(c->session);
    return fine &&
           (objects->count > 0 || fail(c->session, a.at, "there is no object of %s",
                                       sizes.low == sizes.high ? "that size" : "those sizes"));
}

static bool read_objects(values *objects, call *c)
{
    const value *first = c->arguments[0].value;
    bool listed = c->count == 1 && value_is_container(first);
    for (size_t i = 0; i < (listed ? first->count : c->count); i++) {
        value *object = object_of(c->session, listed ? first->items[i] : c->arguments[i].value,
                                  c->arguments[listed ? 0 : i].at);
        if (!object)
            return false;
        values_add(objects, object);
    }
    return conditions_absent(c);
}

/* A term such as Prod(Z, Z) is an object if it can be read as one. */
static bool starts_with_class(call *c)
{
    const value *first = c->arguments[0].value;
    if (c->count > 1)
        return value_is_term(first) &&
               (!value_is_term(c->arguments[1].value) || !reads_as_object(c->session, first));
    return value_is_term(first) && !reads_as_object(c->session, first);
}

value *command_show(call *c)
{
    cs_page page;
    unsigned view = 0;
    char *text = NULL;
    if (!read_page(&page, c) || !call_choice(c, OPTION_AS, &view))
        return NULL;
    bool of_class = starts_with_class(c);
    if (of_class && c->count == 1) {
        bool plain = conditions_absent(c) && call_lacks(c, OPTION_AS, "the graph of the rules has");
        const known_class *known = plain ? call_class(c) : NULL;
        cs_status status = known ? cs_show_rules(&text, known->cls, page) : CS_OK;
        return known ? call_deliver_text(c, text, status) : NULL;
    }
    values objects = {0};
    value *result = NULL;
    if ((of_class ? read_class_objects : read_objects)(&objects, c)) {
        const cs_object **all = allocate(objects.count, sizeof(cs_object *));
        for (size_t i = 0; i < objects.count; i++)
            all[i] = objects.at[i]->object;
        cs_status status =
            cs_show_objects(&text, c->session->context, all, objects.count, view, page);
        result = call_deliver_text(c, text, status);
        discard(all);
    }
    values_clear(&objects);
    return result;
}

value *command_plot_counts(call *c)
{
    cs_page page;
    cs_interval sizes;
    char *text = NULL;
    const known_class *known =
        read_page(&page, c) && has_arguments(c, 2, 2, "a range of sizes") ? call_class(c) : NULL;
    if (!known || !call_sizes(c, &sizes))
        return NULL;
    sizes.low = c->arguments[1].value->kind == VALUE_RANGE ? sizes.low : 0;
    cs_status status = cs_plot_counts(&text, known->cls, sizes, page);
    return call_deliver_text(c, text, status);
}

value *command_plot_distribution(call *c)
{
    cs_page page;
    cs_parameter parameter;
    uint64_t size = 0;
    char *text = NULL;
    const known_class *known =
        read_page(&page, c) && has_arguments(c, 3, 3, "a size and a parameter") ? call_class(c)
                                                                                : NULL;
    char *rule =
        known && call_size(c, &size) ? call_parameter(&parameter, c, known, c->arguments[2]) : NULL;
    if (!rule)
        return NULL;
    cs_status status = cs_plot_distribution(&text, known->cls, size, parameter, page);
    discard(rule);
    return call_deliver_text(c, text, status);
}

value *command_plot_function(call *c)
{
    cs_page page;
    char *text = NULL;
    const known_class *known =
        read_page(&page, c) && has_arguments(c, 1, 2, "a class") ? call_class(c) : NULL;
    if (!known)
        return NULL;
    const value *end = c->count > 1 ? c->arguments[1].value : NULL;
    if (end && !call_check_point(c, c->arguments[1], "the last point must be a number"))
        return NULL;
    mpq_t x;
    mpq_init(x);
    cs_status status =
        cs_plot_function(&text, known->cls, end && point_of(x, known->cls, end) ? x : NULL, page);
    mpq_clear(x);
    return call_deliver_text(c, text, status);
}

static bool read_number(mpfr_ptr result, call *c, const value *v, place at)
{
    if (!value_is_numeric(v))
        return fail_wanting(c->session, at, v, "plot takes numbers, or pairs [x, y] of them");
    value *rounded = real_of(v, PLOT_DIGITS);
    mpfr_set(result, rounded->real->low, MPFR_RNDN);
    release(rounded);
    return true;
}

/* An item that is `undefined`, as a mean at a size with no object is, leaves a gap. */
static value *plot_numbers(call *c, cs_page page, unsigned style)
{
    const value *first = c->arguments[0].value;
    bool listed = c->count == 1 && value_is_container(first);
    size_t count = listed ? first->count : c->count;
    bool pairs = count > 0 && (listed ? first->items[0] : first)->kind == VALUE_LIST, fine = true;
    mpfr_t *x = reals_new(2 * count, PLOT_DIGITS), *y = x + count;
    size_t kept = 0;
    for (size_t i = 0; fine && i < count; i++) {
        const value *v = listed ? first->items[i] : c->arguments[i].value;
        place at = c->arguments[listed ? 0 : i].at;
        if (pairs && (v->kind != VALUE_LIST || v->count != 2)) {
            fine = fail(c->session, at, "item %zu is not a pair [x, y]", i + 1);
        } else if (!value_is_word(pairs ? v->items[1] : v, "undefined")) {
            mpfr_set_ui(x[kept], i + 1, MPFR_RNDN);
            fine = read_number(y[kept], c, pairs ? v->items[1] : v, at) &&
                   (!pairs || read_number(x[kept], c, v->items[0], at));
            kept++;
        }
    }
    char *text = NULL;
    const char *names[] = {pairs ? "x" : "position in the list", pairs ? "y" : "value"};
    cs_status status =
        fine ? cs_plot_numbers(&text, c->session->context, x, y, kept, names, style, page) : CS_OK;
    reals_free(x, 2 * count);
    return fine ? call_deliver_text(c, text, status) : NULL;
}

value *command_plot_moments(call *c)
{
    cs_page page;
    cs_interval sizes = {0, 0};
    bool fine = read_page(&page, c) && has_arguments(c, 3, 3, "sizes and a parameter") &&
                call_sizes(c, &sizes);
    value *moments = fine ? command_moment(c) : NULL;
    if (!moments)
        return NULL;
    size_t count = value_is_sequence(moments) ? moments->count : 1;
    mpfr_t *x = reals_new(2 * count, PLOT_DIGITS), *y = x + count;
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        const value *v = value_is_sequence(moments) ? moments->items[i] : moments;
        if (value_is_word(v, "undefined"))
            continue;
        mpfr_set_ui(x[kept], sizes.low + i, MPFR_RNDN);
        read_number(y[kept++], c, v, c->node->at);
    }
    char *text = NULL, *parameter = value_brief(c->arguments[2].value);
    char *name = format_text("%s of %s", strchr(c->command->name, ' ') + 1, parameter);
    cs_status status = cs_plot_numbers(&text, c->session->context, x, y, kept,
                                       (const char *[]){"size n", name}, CS_PLOT_DOTS, page);
    discard(name);
    discard(parameter);
    reals_free(x, 2 * count);
    release(moments);
    return call_deliver_text(c, text, status);
}

/* With a class and no word before it, the other arguments say which chart is meant. */
value *command_plot(call *c)
{
    cs_page page;
    unsigned style = 0;
    if (!read_page(&page, c) || !call_choice(c, OPTION_AS, &style))
        return NULL;
    if (!value_is_term(c->arguments[0].value) || value_is_word(c->arguments[0].value, "undefined"))
        return plot_numbers(c, page, style);
    if (!call_lacks(c, OPTION_AS, "the chart of a class has"))
        return NULL;
    return (c->count == 1   ? command_plot_function
            : c->count == 2 ? command_plot_counts
                            : command_plot_distribution)(c);
}
