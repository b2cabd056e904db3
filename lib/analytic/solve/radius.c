/* Finding which component turns singular first.
 *
 * A few bisections tell which component to suspect, and its own equation gives its singularity to
 * full precision (singularity.h). All the other components are then solved at that very point. If
 * one fails there, it turns singular earlier, and is the next suspect. */
#include "analytic/solve/radius.h"

#include "analytic/solve/singularity.h"

enum { PROBE_BITS = 64, MAX_ORDER = 256, HINT_BITS = 40, MAX_DOUBLINGS = 24, MAX_HALVINGS = 4000 };

/* The bracket is narrowed to each of these relative widths in turn, in bits, until the suspect's
 * equation can be solved from it. */
static const int WIDTHS[] = {2, 6, 12, 20, 32, 48};

/* A bisection cuts at this share of the bracket, to avoid round numbers, which are often the radius
 * itself. */
static const double SHARE = 0.5173;

typedef struct {
    cs_model *model;
    cs_ids components; /* those that can turn singular */
    slong bits, probe_bits;
    double order;
    arb_struct low, high;
    cs_id suspect;
    cs_singularity singularity;
} search;

static void search_clear(search *s)
{
    cs_free(s->components.at);
    arb_clear(&s->low);
    arb_clear(&s->high);
    cs_singularity_clear(&s->singularity);
}

/* Whether all the components but `except` can be solved at x. One that fails becomes the
 * suspect. */
static bool converges(search *s, const arb_t x, cs_mode mode, cs_id except)
{
    while (s->order < MAX_ORDER) {
        CS_FAMILY(family);
        bool fine = true, regular = mode == CS_REGULAR;
        cs_family_init_real(&family, s->model, x, mode, regular ? s->probe_bits : s->bits,
                            s->order + !regular);
        family.rough = true;
        family.warm = regular;
        for (size_t i = 0; fine && i < s->components.count; i++)
            fine = s->components.at[i] == except ||
                   cs_family_germ(&family,
                                  s->model->structure.components.at[s->components.at[i]].ids[0]);
        s->suspect = fine ? s->suspect : family.culprit;
        if (!fine && cs_attempt_resume(&s->model->attempt, CS_SHORT))
            s->order *= 2;
        else if (!fine && regular && s->probe_bits < s->bits &&
                 cs_attempt_resume(&s->model->attempt, CS_IMPRECISE))
            s->probe_bits = s->bits;
        else
            return fine;
    }
    return cs_attempt_refuse(&s->model->attempt, "it needs too many derivatives");
}

/* Moves the lower end of the bracket to x if the series converges there, and otherwise the upper
 * end. */
static bool probe(search *s, const arb_t x)
{
    bool below = converges(s, x, CS_REGULAR, CS_NONE);
    arb_set(below ? &s->low : &s->high, x);
    return below || cs_attempt_resume(&s->model->attempt, CS_BEYOND);
}

static bool narrow(search *s, int width)
{
    CS_ARB(middle);
    CS_ARB(share);
    s->probe_bits = CS_MAX(s->probe_bits, PROBE_BITS + 2 * (width - WIDTHS[0]));
    for (int round = 0; cs_log2_gap(&s->low, &s->high, s->bits) > -width; round++) {
        if (round == MAX_HALVINGS)
            return cs_attempt_refuse(&s->model->attempt,
                                     "its radius is too small for combspec to find");
        arb_set_d(share, SHARE);
        arb_sub(middle, &s->high, &s->low, s->probe_bits);
        arb_mul(middle, middle, share, s->probe_bits);
        arb_add(middle, middle, &s->low, s->probe_bits);
        arb_get_mid_arb(middle, middle);
        if (!probe(s, middle))
            return false;
        cs_progress(s->model->attempt.context, "finding the radius", 0.5 * width / HINT_BITS);
    }
    return true;
}

static bool find_singularity(search *s)
{
    CS_ARB(ceiling);
    for (size_t i = 0; i < CS_LENGTH(WIDTHS); i++) {
        if (!narrow(s, WIDTHS[i]))
            return false;
        const cs_component *component = &s->model->structure.components.at[s->suspect];
        if (!component->linear && !component->integral &&
            (size_t)1 << WIDTHS[i] < component->count / 4)
            continue; /* with many unknowns, G is defined only very near the singularity */
        s->singularity.component = s->suspect;
        s->singularity.pin = CS_NONE;
        arb_set(ceiling, &s->high);
        cs_widen(ceiling, -HINT_BITS);
        arb_get_ubound_arf(arb_midref(ceiling), ceiling, s->bits);
        mag_zero(arb_radref(ceiling));
        if (cs_find_singularity(&s->singularity, s->model, &s->low, ceiling, s->bits) &&
            arb_le(&s->singularity.x, ceiling) && !arb_lt(&s->singularity.x, &s->low))
            return true;
        cs_attempt_resume(&s->model->attempt, CS_BEYOND);
        if (!cs_attempt_is_fine(&s->model->attempt))
            return false;
        cs_hints_forget_guesses(&s->model->hints);
    }
    return cs_attempt_stop(&s->model->attempt, CS_UNDECIDED);
}

/* Whether no component but `except` turns singular before x. If one does, x becomes the upper end
 * of the bracket. */
static bool is_radius(search *s, const arb_t x, cs_id except)
{
    if (converges(s, x, CS_SINGULAR, except))
        return true;
    if (cs_attempt_resume(&s->model->attempt, CS_BEYOND) ||
        cs_attempt_resume(&s->model->attempt, CS_UNDECIDED))
        arb_get_mid_arb(&s->high, x);
    return false;
}

/* Refines the singularity that the last search found, and returns whether it is still the
 * radius. */
static bool follow_hint(search *s)
{
    CS_ARB(low);
    CS_ARB(high);
    cs_singularity_set(&s->singularity, &s->model->hints.radius);
    arb_get_mid_arb(high, &s->singularity.x);
    arb_mul_2exp_si(high, high, -HINT_BITS);
    arb_sub(low, &s->singularity.x, high, s->bits);
    arb_add(high, &s->singularity.x, high, s->bits);
    if (cs_find_singularity(&s->singularity, s->model, low, high, s->bits))
        return is_radius(s, &s->singularity.x, s->singularity.component);
    cs_attempt_resume(&s->model->attempt, CS_BEYOND);
    return false;
}

/* Finds an upper end for the bracket. Without labels or weights the coefficients are integers, so
 * that end is 1; and `found` is set if 1 is the radius itself. */
static bool find_ceiling(bool *found, search *s)
{
    arb_one(&s->singularity.x);
    s->singularity.component = CS_NONE;
    if (!s->model->structure.formula.labelled && !s->model->marking.count) {
        *found = is_radius(s, &s->singularity.x, CS_NONE);
        return cs_attempt_is_fine(&s->model->attempt);
    }
    arb_zero(&s->high);
    arb_set_d(&s->singularity.x, 2 * SHARE);
    for (int round = 0; arb_is_zero(&s->high); round++) {
        if (round == MAX_DOUBLINGS)
            return cs_attempt_refuse(&s->model->attempt,
                                     "combspec found no singularity below 2^24");
        if (!probe(s, &s->singularity.x))
            return false;
        arb_mul_2exp_si(&s->singularity.x, &s->singularity.x, 1);
    }
    return true;
}

bool cs_find_radius(arb_t result, cs_model *model, cs_id id, slong bits)
{
    model->attempt.proved = false;
    if (model->structure.diverges || !model->structure.facts[id].bounded) {
        (model->structure.diverges ? arb_zero : arb_pos_inf)(result);
        return true;
    }
    search s CS_SCOPED(search_clear) = {
        .model = model, .bits = bits, .probe_bits = PROBE_BITS, .order = 1};
    cs_needed_components(&s.components, &model->structure, id);
    size_t kept = 0;
    for (size_t i = 0; i < s.components.count; i++)
        if (model->structure.components.at[s.components.at[i]].turns_singular)
            s.components.at[kept++] = s.components.at[i];
    s.components.count = kept;
    if (kept == 0 && model->marking.count)
        return cs_attempt_refuse(&model->attempt, "combspec found no pole and no branch point");
    bool found =
        id == model->structure.root && model->hints.radius.component != CS_NONE && follow_hint(&s);
    if (!found)
        cs_hints_forget_guesses(&model->hints);
    if (!found && (!cs_attempt_is_fine(&model->attempt) || !find_ceiling(&found, &s)))
        return false;
    for (size_t round = 0; !found; round++) {
        if (round > kept)
            return cs_attempt_stop(&model->attempt, CS_UNDECIDED);
        if (!find_singularity(&s))
            return false;
        found = is_radius(&s, &s.singularity.x, s.singularity.component);
        if (!cs_attempt_is_fine(&model->attempt))
            return false;
    }
    if (id == model->structure.root)
        cs_singularity_set(&model->hints.radius, &s.singularity);
    arb_set(result, &s.singularity.x);
    return true;
}
