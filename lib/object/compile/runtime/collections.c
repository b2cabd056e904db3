/* ==== Sets and cycles with no largest cardinality: their values and their Boltzmann draws ====
 *
 * These have infinitely many cardinalities, so they cannot be written as a choice. Below, p_j is
 * the value of the element at the collection's level multiplied by j. */
#include "runtime.h"

enum { TERM_STEPS = 10 };

#define LIKELY (1.0 / 64) /* a condition that holds so often is met by rejection */
#define LOG_UNSEEN 42.0   /* a term that is so far below a sum changes none of its digits */

/* The most times that one element can repeat; more would be too large, or too rare to matter. */
static uint64_t most_repeats(const struct piece *piece, uint64_t level)
{
    return labelled ? 1 : LESSER(top / level, depth / level + piece->from + 2);
}

static double log_p(const struct piece *piece, uint64_t level, uint64_t j)
{
    work += TERM_STEPS;
    return site_of(piece->a, level * j).value;
}

/* The logarithms of S_0, S_1, ...: the values of the sets of each cardinality, as far as known. */
static ARRAY(double) by_cardinality;

/* i S_i is the sum of p_j S_(i - j). */
static double log_sets(const struct piece *piece, uint64_t level, uint64_t cardinality)
{
    uint64_t most = most_repeats(piece, level);
    while (by_cardinality.count <= cardinality) {
        size_t i = by_cardinality.count;
        double sum = -HUGE_VAL;
        for (size_t j = 1; j <= LESSER(i, most); j++)
            sum = log_add(sum, log_p(piece, level, j) + by_cardinality.at[i - j]);
        PUSH(by_cardinality, i ? sum - log((double)i) : 0);
    }
    return by_cardinality.at[cardinality];
}

/* The sums of p_j / j, over all j and over the odd ones. All sets have the value exp(all). */
struct intensity {
    double all, odd;
};

/* The share of all sets that have the cardinalities from, from + step, ... */
static double set_share(const struct piece *piece, uint64_t level, struct intensity intensity,
                        uint64_t from)
{
    double odd = -expm1(-2 * intensity.odd) / 2;
    double share = piece->step == 1 ? 1 : from % 2 ? odd : 1 - odd;
    for (uint64_t i = from % piece->step; i < from; i += piece->step)
        share -= exp(log_sets(piece, level, i) - intensity.all);
    return share;
}

/* The logarithm of the value of those sets. A small share has lost its digits by subtraction. But
 * then the sum over the cardinalities converges quickly, and is used instead. */
static double log_set_tail(const struct piece *piece, uint64_t level, struct intensity intensity,
                           uint64_t from)
{
    double share = set_share(piece, level, intensity, from), sum = -HUGE_VAL, next = 0;
    if (share >= LIKELY)
        return intensity.all + log(share);
    for (uint64_t i = from; next > sum - LOG_UNSEEN; i += piece->step) {
        next = log_sets(piece, level, i);
        sum = log_add(sum, next);
    }
    return sum;
}

/* A tail is the value of the sets from some cardinality on. Its derivative in p_j is 1 / j times
 * the tail that starts j lower, which gives the mean number of elements that stand j times. */
static struct site set_site(const struct piece *piece, uint64_t level, double *single)
{
    static ARRAY(double) tails;
    uint64_t most = most_repeats(piece, level), from = piece->from, step = piece->step;
    struct intensity intensity = {0, 0};
    for (uint64_t j = most; j > 0; j--) {
        double share = exp(log_p(piece, level, j)) / (double)j;
        intensity.all += share;
        intensity.odd += j % 2 ? share : 0;
    }
    if (!(intensity.all < HUGE_VAL))
        return (struct site){HUGE_VAL, 0, 0};
    by_cardinality.count = 0;
    RESERVE(tails, from + step);
    for (uint64_t i = from + step; i-- > 0;)
        tails.at[i] = i >= from ? log_set_tail(piece, level, intensity, i)
                                : log_add(tails.at[i + step], log_sets(piece, level, i));
    bool likely = set_share(piece, level, intensity, from) >= LIKELY;
    struct site site = {tails.at[from], 0, likely ? intensity.all : -1};
    for (uint64_t j = 1; j <= most; j++) {
        double lower = tails.at[j <= from ? from - j : step == 2 ? (j - from) % 2 : 0];
        double elements = exp(log_p(piece, level, j) + lower - site.value) / (double)j;
        if (j == 1)
            *single = elements;
        else
            site.mean += elements * site_of(piece->a, level * j).mean;
    }
    return site;
}

/* The elements that repeat j times are a Poisson process of intensity p_j / j. */
static void choose_likely_set(const struct piece *piece, uint64_t level, double intensity)
{
    static ARRAY(uint64_t) repeats;
    uint64_t most = most_repeats(piece, level), cardinality;
    do {
        uint64_t j = 0;
        double place = 0, covered = 0;
        repeats.count = 0;
        cardinality = 0;
        while ((place -= log(random_real(&boltzmann_stream))) < intensity) {
            while (j < most && covered <= place) {
                j++;
                covered += exp(log_p(piece, level, j)) / (double)j;
            }
            PUSH(repeats, j);
            cardinality += j;
        }
        work += TERM_STEPS * (double)(repeats.count + 1);
    } while (cardinality < piece->from || (cardinality - piece->from) % piece->step != 0);
    for (size_t i = 0; i < repeats.count; i++)
        boltzmann_plan(piece->a, level, 1, repeats.at[i]);
}

/* Draws the cardinality i, and then, again and again, a summand of the recurrence for S_i. */
static void choose_unlikely_set(const struct piece *piece, uint64_t level, double value)
{
    uint64_t left = piece->from, most = most_repeats(piece, level);
    by_cardinality.count = 0;
    for (double point = random_real(&boltzmann_stream);; left += piece->step) {
        double share = log_sets(piece, level, left) - value;
        point -= exp(share);
        if (point < 0 || share < -LOG_UNSEEN)
            break;
    }
    while (left > 0) {
        double point = random_real(&boltzmann_stream) * (double)left;
        uint64_t j = 1;
        for (; j < LESSER(left, most); j++) {
            point -=
                exp(log_p(piece, level, j) + by_cardinality.at[left - j] - by_cardinality.at[left]);
            if (point < 0)
                break;
        }
        boltzmann_plan(piece->a, level, 1, j);
        left -= j;
    }
}

/* The cycles that are a pattern repeated d times. The pattern has m = from, from + step, ...
 * elements, with the weight p_d^m / m. */
struct patterns {
    uint64_t from, step;
    double log_element, log_sum;
    double value; /* the logarithm of the sum times phi(d) / d */
};

static double log_pattern_sum(struct patterns p)
{
    double step = (double)p.step, from = (double)p.from, sum = 0;
    if (from * p.log_element > -2) {
        double all = -log(-expm1(p.log_element)), even = -log(-expm1(2 * p.log_element)) / 2;
        sum = p.step == 1 ? all : p.from % 2 ? all - even : even;
        for (uint64_t m = p.from; m > p.step;) {
            m -= p.step;
            sum -= exp((double)m * p.log_element) / (double)m;
        }
        work += TERM_STEPS * from;
        return log(sum);
    }
    double ratio = exp(step * p.log_element), power = 1;
    for (uint64_t m = p.from; power > DBL_EPSILON / 16; m += p.step) {
        sum += power / (double)m;
        power *= ratio;
        work++;
    }
    return from * p.log_element + log(sum);
}

static struct patterns patterns_of(const struct piece *piece, uint64_t level, uint64_t d)
{
    struct patterns p = {(piece->from + d - 1) / d, d % 2 ? piece->step : 1, log_p(piece, level, d),
                         -HUGE_VAL, -HUGE_VAL};
    if (piece->step == 2 && d % 2 == 0 && piece->from % 2 == 1)
        return p;
    p.from += p.step == 2 ? (p.from + piece->from) % 2 : 0;
    p.log_sum = p.log_element < 0 ? log_pattern_sum(p) : HUGE_VAL;
    p.value = p.log_sum + log((double)totient(d) / (double)d);
    return p;
}

static struct site cycle_site(const struct piece *piece, uint64_t level, double *single)
{
    struct site site = {-HUGE_VAL, 0, 0};
    for (uint64_t d = most_repeats(piece, level); d > 0; d--) {
        struct patterns p = patterns_of(piece, level, d);
        if (!(p.value < HUGE_VAL))
            return (struct site){HUGE_VAL, 0, 0};
        if (!(p.value > -HUGE_VAL))
            continue;
        double value = log_add(site.value, p.value);
        double elements = exp(p.value - value + (double)p.from * p.log_element - p.log_sum) /
                          -expm1((double)p.step * p.log_element);
        site.mean *= exp(site.value - value);
        site.value = value;
        if (d == 1)
            *single = elements;
        else
            site.mean += elements * site_of(piece->a, level * d).mean;
    }
    return site;
}

static void choose_cycle(const struct piece *piece, uint64_t level, double value)
{
    uint64_t most = most_repeats(piece, level), d = 0;
    struct patterns p;
    double point = 0;
    do {
        d = d % most + 1;
        point = d == 1 ? random_real(&boltzmann_stream) : point;
        p = patterns_of(piece, level, d);
        point -= exp(p.value - value);
    } while (point >= 0);
    uint64_t m = p.from;
    for (point = random_real(&boltzmann_stream); m <= top; m += p.step) {
        point -= exp((double)m * p.log_element - p.log_sum) / (double)m;
        if (point < 0)
            break;
    }
    boltzmann_plan(piece->a, level, m, d);
}

struct site collection_site(const struct piece *piece, uint64_t level, double *single)
{
    if (!(site_of(piece->a, level).value > -HUGE_VAL))
        return (struct site){piece->from == 0 ? 0 : -HUGE_VAL, 0, 0};
    return (piece->kind == SET ? set_site : cycle_site)(piece, level, single);
}

void collection_choose(size_t piece, uint64_t level)
{
    struct site site = site_of(piece, level);
    if (pieces[piece].kind == CYCLE)
        choose_cycle(&pieces[piece], level, site.value);
    else if (site.chance >= 0)
        choose_likely_set(&pieces[piece], level, site.chance);
    else
        choose_unlikely_set(&pieces[piece], level, site.value);
}
