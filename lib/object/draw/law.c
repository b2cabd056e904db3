/* Drawing from a law by inversion: the result is the first value whose cumulative probability
 * exceeds a uniform random number. One random word thus gives one value, as the two passes of a
 * Boltzmann attempt require. */
#include "object/draw/law.h"

enum { STIRLING_FROM = 24, POLL_VALUES = 1 << 12 };

/* The standard lgamma is not safe in threads. */
static double log_factorial(cs_size k)
{
    double x = (double)k, product = 1;
    if (k >= STIRLING_FROM) {
        double y = 1 / (x * x);
        double series = (1.0 / 12 - y * (1.0 / 360 - y * (1.0 / 1260 - y / 1680))) / x;
        return (x + 0.5) * log(x) - x + 0.5 * log(2 * acos(-1)) + series;
    }
    for (cs_size i = 2; i <= k; i++)
        product *= (double)i;
    return log(product);
}

double cs_law_weight(const cs_law *law, cs_shelf *shelf, cs_size k)
{
    double power = k > 0 ? (double)k * law->v : 0;
    switch (law->kind) {
    case CS_LAW_GEOMETRIC:
        return power;
    case CS_LAW_LOGARITHMIC:
        return power - log((double)k);
    case CS_LAW_POISSON:
        return power - log_factorial(k);
    case CS_LAW_SIZES:
        break;
    }
    const cs_weights *w = cs_shelf_level(shelf, k);
    return w ? power + cs_float_log(w->rows[law->node].at[k]) : -INFINITY;
}

/* Sums outwards from the largest weight of an interval, until the weights are negligible. */
static double interval_sum(const cs_law *law, cs_interval range)
{
    cs_size step = law->card.step, peak = range.low;
    if (law->kind == CS_LAW_POISSON && exp(law->v) > (double)peak)
        peak += (cs_size)(fmin(exp(law->v), (double)range.high) - (double)peak) / step * step;
    double top = cs_law_weight(law, NULL, peak), sum = top;
    bool falls = law->kind == CS_LAW_POISSON || law->v < 0;
    for (cs_size k = peak + step; k <= range.high && top > -INFINITY; k += step) {
        double weight = cs_law_weight(law, NULL, k);
        sum = cs_log_add(sum, weight);
        if (falls && weight < top + CS_NEGLIGIBLE_LOG)
            break;
    }
    for (cs_size k = peak; k > range.low;) {
        k -= step;
        double weight = cs_law_weight(law, NULL, k);
        sum = cs_log_add(sum, weight);
        if (weight < top + CS_NEGLIGIBLE_LOG)
            break;
    }
    return sum;
}

double cs_law_sum(const cs_law *law)
{
    double sum = -INFINITY;
    for (size_t i = 0; i < law->card.count; i++)
        sum = cs_log_add(sum, interval_sum(law, law->card.at[i]));
    return sum;
}

static double reached(const cs_law *law)
{
    return law->entries.count ? law->entries.at[law->entries.count - 1].below : 0;
}

/* Extends the table until it passes u, with Kahan's compensated summation. If the values run out,
 * the last one takes the probability that rounding has left over. */
static bool extend(cs_law *law, cs_shelf *shelf, double u, cs_size most)
{
    cs_context *context = shelf->system->context;
    for (size_t steps = 1; reached(law) <= u; steps++) {
        cs_size k = cs_card_next(law->card, law->next);
        if (k == CS_INFINITE && law->entries.count > 0) {
            law->entries.at[law->entries.count - 1].below = 1;
            break;
        }
        if (k > most || (steps % POLL_VALUES == 0 && !cs_poll(context)))
            return false;
        double weight = cs_law_weight(law, shelf, k) - law->total, before = reached(law);
        if (!cs_ok(context))
            return false;
        law->next = k + 1;
        if (weight < 2 * CS_NEGLIGIBLE_LOG)
            continue;
        double share = exp(weight) + law->lost;
        CS_PUSH(law->entries, (cs_law_entry){before + share, k});
        law->lost = share - (reached(law) - before);
    }
    return true;
}

cs_size cs_law_pick(cs_law *law, cs_shelf *shelf, uint64_t word, cs_size most)
{
    double u = cs_unit_interval(word);
    if (reached(law) <= u && !extend(law, shelf, u, most))
        return CS_INFINITE;
    const cs_law_entry *at = law->entries.at;
    size_t low = 0, high = 0;
    while (at[high].below <= u) {
        low = high + 1;
        high = CS_MIN(2 * high + 1, law->entries.count - 1);
    }
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (at[middle].below <= u)
            low = middle + 1;
        else
            high = middle;
    }
    return at[low].value <= most ? at[low].value : CS_INFINITE;
}
