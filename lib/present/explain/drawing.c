/* The command `explain draw`, which lists the choices of one draw with their exact probabilities.
 *
 * It does not imitate the sampler. It watches a real draw, and works out each probability again
 * from the exact counts of the recipe's pieces. */
#include <string.h>

#include "object/draw/sampler.h"
#include "present/explain/lesson.h"

enum { MAX_DEPTH = 4, MAX_CHOICES = 1000 };

typedef struct {
    cs_lesson *lesson;
    const cs_recipe *recipe;
    cs_table counts; /* by piece */
    fmpq product;
    size_t choices;
    cs_text lines;
} telling;

static const char *describe(const telling *t, cs_id id, int depth);

static const char *describe_choice(const telling *t, cs_id id, int depth)
{
    const cs_piece *piece = &t->recipe->pieces.at[id];
    if (cs_piece_term(t->recipe, id)->op == CS_SEQUENCES && piece->count == 2) {
        cs_id element = t->recipe->pieces.at[piece->operands[1].id].operands[0].id;
        return cs_lesson_format(t->lesson, "Seq(%s)", describe(t, element, depth + 1));
    }
    return cs_lesson_format(t->lesson, "(%s or %s)", describe(t, piece->operands[0].id, depth + 1),
                            piece->count == 2 ? describe(t, piece->operands[1].id, depth + 1)
                                              : "...");
}

/* A piece in the words of a specification, cut off at a small depth. */
static const char *describe(const telling *t, cs_id id, int depth)
{
    cs_lesson *l = t->lesson;
    const cs_piece *piece = &t->recipe->pieces.at[id];
    if (id < l->system->count)
        return cs_lesson_node(l, id);
    if (piece->kind == CS_PIECE_NOTHING)
        return "nothing";
    if (depth == MAX_DEPTH || piece->count == 0)
        return "...";
    const char *a = describe(t, piece->operands[0].id, depth + 1), *name = "";
    switch (piece->kind) {
    case CS_PIECE_CHOICE:
        return describe_choice(t, id, depth);
    case CS_PIECE_PAIR:
        return cs_lesson_format(l, "%s * %s", a, describe(t, piece->operands[1].id, depth + 1));
    case CS_PIECE_BOX:
        return cs_lesson_format(l, "Box(%s, %s)", a, describe(t, piece->operands[1].id, depth + 1));
    case CS_PIECE_WEIGHED:
    case CS_PIECE_POINT:
        name = "Point";
        break;
    case CS_PIECE_HALF:
        name = "Twice";
        break;
    case CS_PIECE_MIRROR:
        name = "Mirrored";
        break;
    case CS_PIECE_CYCLE:
        name = "Cyc";
        break;
    case CS_PIECE_SET:
    case CS_PIECE_REST:
        name = piece->group->sign < 0 ? "PowerSet" : "Set";
        break;
    case CS_PIECE_NOTHING:
    case CS_PIECE_ATOM:
    case CS_PIECE_WRAP:
    case CS_PIECE_SUBST:
    case CS_PIECE_REPEAT:
        break;
    }
    return cs_lesson_format(l, "%s(%s)", name, a);
}

static void multiply(fmpq_t x, const telling *t, cs_id piece, cs_size size)
{
    CS_FMPQ(coefficient);
    if (piece == CS_NONE)
        return;
    fmpz_set(fmpq_numref(coefficient), t->counts.rows[piece] + size);
    fmpz_fac_ui(fmpq_denref(coefficient), t->lesson->system->labelled ? size : 0);
    fmpq_canonicalise(coefficient);
    fmpq_mul(x, x, coefficient);
}

/* The exact weight of an option. With labels, a coefficient is a count divided by n!. */
static void weigh(fmpq_t x, const telling *t, cs_option option)
{
    fmpq_set_ui(x, option.factor, 1);
    multiply(x, t, option.a, option.i);
    multiply(x, t, option.b, option.j);
}

static const char *outcome_of(const telling *t, const cs_piece *piece, cs_option total, cs_option o)
{
    cs_lesson *l = t->lesson;
    const char *a = describe(t, o.a, 0);
    switch (piece->kind) {
    case CS_PIECE_CHOICE:
        return cs_lesson_format(l, "take %s", a);
    case CS_PIECE_PAIR:
    case CS_PIECE_BOX:
        return cs_lesson_format(l, "split the size as %" PRIu64 " + %" PRIu64, o.i, o.j);
    case CS_PIECE_SUBST:
        return cs_lesson_format(l, "the outer object has size %" PRIu64, o.j);
    case CS_PIECE_CYCLE:
        return total.i == o.i ? "a pattern that goes round once"
                              : cs_lesson_format(l, "a pattern that goes round %" PRIu64 " times",
                                                 total.i / o.i);
    case CS_PIECE_SET:
        return total.i - o.j > o.i
                   ? cs_lesson_format(l, "%" PRIu64 " copies of one %s of size %" PRIu64,
                                      (total.i - o.j) / o.i, a, o.i)
                   : cs_lesson_format(l, "one %s of size %" PRIu64, a, o.i);
    case CS_PIECE_NOTHING:
    case CS_PIECE_ATOM:
    case CS_PIECE_WEIGHED:
    case CS_PIECE_WRAP:
    case CS_PIECE_POINT:
    case CS_PIECE_HALF:
    case CS_PIECE_MIRROR:
    case CS_PIECE_REST:
    case CS_PIECE_REPEAT:
        break; /* These choose nothing by the weights. */
    }
    return a;
}

static void tell(void *data, const cs_choice *choice)
{
    telling *t = data;
    cs_lesson *l = t->lesson;
    const cs_piece *piece = &t->recipe->pieces.at[choice->piece];
    CS_FMPQ(p);
    CS_FMPQ(whole);
    if (choice->what) {
        fmpq_set_fmpz_frac(p, choice->weight, choice->whole);
    } else {
        weigh(p, t, choice->option);
        weigh(whole, t, choice->total);
        fmpq_div(p, p, whole);
    }
    if (fmpq_is_one(p) || ++t->choices > MAX_CHOICES)
        return;
    fmpq_mul(&t->product, &t->product, p);
    const char *outcome =
        choice->what ? cs_lesson_format(l, "%s %" PRIu64, choice->what, choice->number)
        : choice->option.a == CS_NONE ? "a repeat, so start again"
                                      : outcome_of(t, piece, choice->total, choice->option);
    cs_text_format(&t->lines, "%s\n%s of size %" PRIu64 ": %s\n", cs_lesson_fraction(l, p),
                   describe(t, choice->piece, 0), choice->size, outcome);
}

/* The lines come in pairs: a probability, and its choice. The first pass finds the width of the
 * column of probabilities, and the second writes. */
static void say_choices(cs_lesson *l, const char *lines)
{
    int width = 0;
    for (int writes = 0; writes <= 1; writes++) {
        for (const char *p = lines, *what, *end; *p; p = end + 1) {
            what = strchr(p, '\n') + 1;
            end = strchr(what, '\n');
            width = CS_MAX(width, CS_MIN((int)(what - p), (int)l->columns / 3));
            if (writes)
                cs_text_wrap(&l->text, l->columns, 2, (size_t)width + 3,
                             cs_lesson_format(l, "%-*.*s %.*s", width, (int)(what - p) - 1, p,
                                              (int)(end - what), what));
        }
    }
}

static void conclude(telling *t, const cs_object *object, cs_size size)
{
    cs_lesson *l = t->lesson;
    const fmpz *count = t->counts.rows[l->system->root] + size;
    cs_say(
        l,
        "Each choice is made in proportion to the number of objects that it leaves.%s These were "
        "made, with their probabilities:",
        l->system->labelled
            ? " The labels are dealt in a random order, and the atoms take them in turn."
            : "");
    say_choices(l, cs_text_string(&t->lines));
    if (t->choices == 0)
        cs_say_line(l, 2, "none, since every step was forced");
    char *text = cs_object_text(object);
    cs_say(l, "The object is %s.", text);
    cs_free(text);
    bool alone =
        fmpz_is_one(fmpq_numref(&t->product)) && fmpz_equal(fmpq_denref(&t->product), count);
    if (alone && !l->system->labelled)
        cs_say(l, "The product of the probabilities is %s, as it is for each of the %s objects.",
               cs_lesson_fraction(l, &t->product), cs_lesson_integer(l, count));
    else
        cs_say(l,
               "The product of the probabilities is %s. Summed over all the ways to reach it%s, "
               "each object has 1/%s.",
               cs_lesson_fraction(l, &t->product), l->system->labelled ? ", labels included" : "",
               cs_lesson_integer(l, count));
}

static void explain(cs_lesson *l, cs_sampler *sampler, cs_size size)
{
    const cs_weights *weights = cs_sampler_weights(sampler, size);
    if (!weights)
        return;
    telling t = {l, &weights->recipe, .product = {1, 1}};
    size_t count = t.recipe->pieces.count;
    cs_id *terms = cs_allocate_ids(count);
    for (size_t i = 0; i < count; i++)
        terms[i] = t.recipe->pieces.at[i].term;
    cs_object *object = NULL;
    cs_request request = {
        &t.recipe->formula, terms, count, {0, size}, .method = CS_METHOD_RECURSIVE};
    sampler->drawing.chooser.watcher = tell;
    sampler->drawing.chooser.watcher_data = &t;
    if (cs_table_compute(&t.counts, &request) && cs_draw(&object, sampler, size) == CS_OK &&
        (t.choices <= MAX_CHOICES ||
         cs_fail(l->context, CS_TOO_LARGE, "this draw made too many choices to explain")))
        conclude(&t, object, size);
    cs_object_free(object);
    cs_table_clear(&t.counts);
    cs_text_clear(&t.lines);
    fmpq_clear(&t.product);
    cs_free(terms);
}

cs_status cs_explain_draw(char **result, cs_class *cls, uint64_t size, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    cs_sampler *sampler = cs_sampler_new(cls);
    if (cs_lesson_begin(&l, cls, page) && cs_lesson_takes(&l, size))
        explain(&l, sampler, size);
    cs_sampler_free(sampler);
    return cs_lesson_end(result, &l);
}
