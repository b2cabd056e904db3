/* Maple's allstructs and its iterators, and count and draw of a predefined structure. An iterator
 * keeps only its next rank, so it can be saved like any other value. */
#include "commands/predefined.h"

static bool read_family(family *f, call *c)
{
    return family_init(f, c->session, c->arguments[0],
                       c->count > 1 ? c->arguments[1] : (argument){0},
                       c->has_labelling ? &c->labelling : NULL);
}

static bool has_size_alone(call *c)
{
    for (option i = OPTION_SIZE + 1; i < OPTION_COUNT; i++)
        if (c->options[i].value)
            return fail(c->session, c->options[i].at, "a predefined structure takes only a size");
    return true;
}

static value *count_of(family *f)
{
    value *count = value_unsigned(0);
    if (family_count(count->integer, f))
        return count;
    release(count);
    return NULL;
}

value *count_predefined(call *c)
{
    family f;
    value *count = read_family(&f, c) && has_size_alone(c) ? count_of(&f) : NULL;
    family_clear(&f);
    return count;
}

value *draw_predefined(call *c)
{
    family f;
    value *v = read_family(&f, c) && has_size_alone(c) ? family_draw(&f) : NULL;
    family_clear(&f);
    return v;
}

value *command_allstructs(call *c)
{
    family f;
    value *count = read_family(&f, c) ? count_of(&f) : NULL;
    double many = count && mpz_fits_ulong_p(count->integer) ? mpz_get_d(count->integer) : 0x1p64;
    double each = ITEM_BYTES * (4 + (double)(f.kind == OF_CLASS ? f.sizes.low : f.sizes.high / 2));
    bool fine = count && affords(c->session, c->node->at, many * each, "so many structures");
    values all = {0};
    mpz_t rank;
    for (mpz_init(rank); fine && mpz_cmp(rank, count->integer) < 0; mpz_add_ui(rank, rank, 1)) {
        value *v = family_unrank(&f, rank);
        values_add(&all, v);
        fine = v != NULL;
    }
    mpz_clear(rank);
    release(count);
    family_clear(&f);
    if (!fine)
        values_clear(&all);
    return fine ? value_compound(f.as_sets ? VALUE_SET : VALUE_LIST, &all) : NULL;
}

value *command_iterstructs(call *c)
{
    family f;
    value *count = read_family(&f, c) ? count_of(&f) : NULL;
    family_clear(&f);
    if (!count)
        return NULL;
    value *v = value_new(VALUE_ITERATOR, ITERATOR_ITEMS);
    v->items[ITERATOR_STRUCTURE] = retain(c->arguments[0].value);
    v->items[ITERATOR_SIZE] = c->count > 1 ? retain(c->arguments[1].value) : value_nothing();
    v->items[ITERATOR_LABELLING] = value_boolean(f.labelling == CS_LABELLED);
    v->items[ITERATOR_COUNT] = count;
    v->items[ITERATOR_NEXT] = value_unsigned(0);
    v->depth = v->items[ITERATOR_STRUCTURE]->depth + 1;
    return v;
}

static const value *iterator_of(call *c)
{
    argument a = c->arguments[0];
    return a.value->kind == VALUE_ITERATOR
               ? a.value
               : fail_wanting(c->session, a.at, a.value, "expected a result of iterstructs");
}

static bool is_finished(const value *iterator)
{
    return mpz_cmp(iterator->items[ITERATOR_NEXT]->integer,
                   iterator->items[ITERATOR_COUNT]->integer) >= 0;
}

value *command_finished(call *c)
{
    const value *iterator = iterator_of(c);
    return iterator ? value_boolean(is_finished(iterator)) : NULL;
}

value *command_nextstruct(call *c)
{
    const value *iterator = iterator_of(c);
    if (!iterator)
        return NULL;
    place at = c->node->at;
    if (is_finished(iterator))
        return fail(c->session, at, "the iterator has finished");
    value *const *items = iterator->items;
    argument size = {value_is_sequence(items[ITERATOR_SIZE]) ? NULL : items[ITERATOR_SIZE], at};
    cs_labelling labelling = items[ITERATOR_LABELLING]->truth ? CS_LABELLED : CS_UNLABELLED;
    family f;
    bool fine =
        family_init(&f, c->session, (argument){items[ITERATOR_STRUCTURE], at}, size, &labelling);
    value *v = fine ? family_unrank(&f, items[ITERATOR_NEXT]->integer) : NULL;
    family_clear(&f);
    if (v)
        mpz_add_ui(items[ITERATOR_NEXT]->integer, items[ITERATOR_NEXT]->integer, 1);
    return v;
}
