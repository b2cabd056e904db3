/* ==== The values of the rules at x, x^2, x^3, ..., and the choice of x ====
 *
 * In logarithms the rules are a convex, increasing map, so Newton's iteration climbs to the least
 * solution from below. Where there is none, a pivot of 1 - Jacobian stops being positive. */
#include "runtime.h"

enum { MAX_ITERATIONS = 200, MAX_BISECTIONS = 80, SITE_STEPS = 20 };

#define TOLERANCE 1e-13
#define MAX_LOG_X 4096.0
#define VANISHING 50.0 /* x^level is as good as 0 below exp(-VANISHING) */

struct station {
    uint64_t reach; /* the deepest level at which a draw can meet the rule; 0 if it cannot */
    size_t ahead;   /* one past the last rule that it or an earlier one uses */
    bool unknown;   /* the rule is used before its value is known */
    size_t column;  /* of an unknown, in the Jacobian */
    double lead;    /* the logarithm of the first coefficient */
    ARRAY(struct site) sites;
};

uint64_t top, depth;
double work;

static ARRAY(struct station) stations;
static double log_x, work_limit;

/* The rules first .. end - 1 at one level, which are solved together. A rule's gradient has its
 * derivatives by the unknowns, and last the part of its mean that comes from no unknown. */
static struct {
    size_t first, end, width;
    uint64_t level;
    ARRAY(size_t) unknowns;
    ARRAY(double) guesses, gradients, matrix;
} block;

double log_add(double a, double b)
{
    double high = GREATER(a, b), low = LESSER(a, b);
    return low > -HUGE_VAL ? high + log1p(exp(low - high)) : high;
}

struct site site_of(size_t rule, uint64_t level)
{
    if (level <= depth)
        return stations.at[rule].sites.at[level - 1];
    double size = (double)rules[rule].least * (double)level;
    return (struct site){stations.at[rule].lead + size * log_x, size, 0};
}

/* The rules that a Boltzmann draw goes on to, one for each i; then rule_count. */
static size_t successor(const struct rule *rule, size_t i)
{
    if (rule->kind == UNION)
        return i < rule->count ? rule->parts[i].rule : rule_count;
    if (rule->kind == EMPTY || rule->kind == ATOM || i > (rule->kind == PRODUCT ? 1U : 0U))
        return rule_count;
    return i ? rule->b : rule->a;
}

static bool is_symmetric(const struct rule *rule)
{
    return rule->kind == REPEAT || (!labelled && (rule->kind == SET || rule->kind == CYCLE));
}

static void find_reaches(void)
{
    stations.at[root].reach = 1;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t r = rule_count; r-- > 0;) {
            uint64_t reach = stations.at[r].reach;
            if (is_symmetric(&rules[r]) && !labelled)
                reach = LESSER(reach * (rules[r].kind == REPEAT ? rules[r].from : top), top);
            for (size_t i = 0, s; (s = successor(&rules[r], i)) < rule_count; i++) {
                changed = changed || (s > r && reach > stations.at[s].reach);
                stations.at[s].reach = GREATER(stations.at[s].reach, reach);
            }
        }
    }
}

/* An element that is larger than `top` ends its attempt, so its first coefficient is of no use. */
static bool survey(void)
{
    RESERVE(stations, rule_count);
    find_reaches();
    for (size_t r = 0, ahead = 0; r < rule_count; r++) {
        const struct rule *rule = &rules[r];
        for (size_t i = 0, s; stations.at[r].reach && (s = successor(rule, i)) < rule_count; i++) {
            stations.at[s].unknown = stations.at[s].unknown || s >= r;
            ahead = GREATER(ahead, s + 1);
        }
        stations.at[r].ahead = ahead;
        uint64_t least = rules[rule->a].least;
        if (stations.at[r].reach == 0 || !is_symmetric(rule) || least > top)
            continue;
        if (!tables_feasible(least))
            return false;
        tables_extend(least);
        stations.at[rule->a].lead = number_log(count_of(rule->a, least), least);
    }
    return true;
}

static double *gradient_of(size_t r)
{
    return block.gradients.at + (r - block.first) * block.width;
}

/* A run of r holds so many runs of s on average. */
static void depend(size_t r, size_t s, double runs)
{
    double *gradient = gradient_of(r);
    if (s < block.first)
        gradient[block.width - 1] += runs * site_of(s, block.level).mean;
    else if (s >= r)
        gradient[stations.at[s].column] += runs;
    else
        for (size_t i = 0; i < block.width; i++)
            gradient[i] += runs * gradient_of(s)[i];
    work += (double)block.width;
}

static double part_value(const struct part *part)
{
    return site_of(part->rule, block.level).value + log((double)part->weight);
}

static struct site union_site(size_t r)
{
    const struct rule *rule = &rules[r];
    double value = -HUGE_VAL;
    for (size_t i = 0; i < rule->count; i++)
        value = log_add(value, part_value(&rule->parts[i]));
    for (size_t i = 0; i < rule->count; i++)
        depend(r, rule->parts[i].rule, exp(part_value(&rule->parts[i]) - value));
    work += SITE_STEPS * (double)rule->count;
    return (struct site){value - log((double)GREATER(rule->divisor, 1)), 0,
                         exp(part_value(rule->parts) - value)};
}

static void evaluate(size_t r)
{
    const struct rule *rule = &rules[r];
    struct site site = {0, 0, 0};
    double single = 0;
    memset(gradient_of(r), 0, block.width * sizeof(double));
    if (rule->kind == ATOM) {
        site.mean = (double)rule->least * (double)block.level;
        site.value = site.mean * log_x;
    } else if (rule->kind == UNION) {
        site = union_site(r);
    } else if (rule->kind == REPEAT) {
        site = site_of(rule->a, block.level * rule->from);
    } else if (rule->kind == SET || rule->kind == CYCLE) {
        site = collection_site(rule, block.level, &single);
        depend(r, rule->a, single);
    } else {
        for (size_t i = 0, s; (s = successor(rule, i)) < rule_count; i++) {
            site.value += site_of(s, block.level).value;
            depend(r, s, 1);
        }
    }
    gradient_of(r)[block.width - 1] += site.mean;
    stations.at[r].sites.at[block.level - 1] = site;
    work += SITE_STEPS;
}

static bool is_active(size_t r)
{
    return stations.at[r].reach >= block.level;
}

static struct site *current(size_t r)
{
    return &stations.at[r].sites.at[block.level - 1];
}

/* Evaluates the block at the guesses. Returns false if a value is infinite. */
static bool sweep(void)
{
    for (size_t i = 0; i < block.unknowns.count; i++)
        current(block.unknowns.at[i])->value = block.guesses.at[i];
    for (size_t r = block.first; r < block.end; r++) {
        if (!is_active(r))
            continue;
        evaluate(r);
        if (!(current(r)->value < HUGE_VAL))
            return false;
    }
    return true;
}

/* A row of 1 - Jacobian, and two right sides: for the means, then for Newton's step. */
static double *matrix_row(size_t i)
{
    return block.matrix.at + i * (block.width + 1);
}

/* Gauss and Jordan's elimination, which leaves the solutions in place of the right sides. */
static bool eliminate(void)
{
    size_t n = block.unknowns.count;
    for (size_t i = 0; i < n; i++) {
        double *row = matrix_row(i), pivot = row[i];
        if (!(pivot > 0))
            return false;
        for (size_t j = i; j < n + 2; j++)
            row[j] /= pivot;
        for (size_t k = 0; k < n; k++) {
            double *other = matrix_row(k), factor = other[i];
            if (k == i || !(fabs(factor) > 0))
                continue;
            for (size_t j = i; j < n + 2; j++)
                other[j] -= factor * row[j];
            work += (double)(n - i);
        }
    }
    return true;
}

/* Returns the largest relative residual. */
static double linearise(void)
{
    size_t n = block.unknowns.count;
    double worst = 0;
    for (size_t i = 0; i < n; i++) {
        double *row = matrix_row(i), *gradient = gradient_of(block.unknowns.at[i]);
        for (size_t j = 0; j < n; j++)
            row[j] = (i == j ? 1 : 0) - gradient[j];
        row[n] = gradient[n];
        row[n + 1] = current(block.unknowns.at[i])->value - block.guesses.at[i];
        worst = fmax(worst, fabs(row[n + 1]) / (1 + fabs(block.guesses.at[i])));
    }
    return worst;
}

static void settle_means(void)
{
    size_t n = block.unknowns.count;
    for (size_t r = block.first; r < block.end; r++) {
        if (!is_active(r))
            continue;
        current(r)->mean = gradient_of(r)[n];
        for (size_t i = 0; i < n; i++)
            current(r)->mean += gradient_of(r)[i] * matrix_row(i)[n];
    }
}

static bool open_block(size_t first, size_t end)
{
    block.first = first;
    block.end = end;
    block.unknowns.count = block.guesses.count = 0;
    for (size_t r = first; r < end; r++) {
        if (!is_active(r) || !stations.at[r].unknown)
            continue;
        stations.at[r].column = block.unknowns.count;
        PUSH(block.unknowns, r);
        PUSH(block.guesses, -HUGE_VAL);
    }
    block.width = block.unknowns.count + 1;
    if ((double)(end - first) * (double)block.width * sizeof(double) > MAX_BYTES / 8)
        return false;
    RESERVE(block.gradients, (end - first) * block.width);
    RESERVE(block.matrix, block.width * block.width);
    return true;
}

/* Plain iteration from nothing comes first, until every unknown has a logarithm. */
static bool solve_block(void)
{
    size_t n = block.unknowns.count;
    for (bool blank = n > 0; blank;) {
        if (!sweep() || work > work_limit)
            return false;
        blank = false;
        for (size_t i = 0; i < n; i++) {
            block.guesses.at[i] = current(block.unknowns.at[i])->value;
            blank = blank || !(block.guesses.at[i] > -HUGE_VAL);
        }
    }
    for (int round = 0; round < MAX_ITERATIONS && work <= work_limit && sweep(); round++) {
        double residual = linearise();
        if (!eliminate())
            return false;
        if (residual <= TOLERANCE) {
            settle_means();
            return true;
        }
        for (size_t i = 0; i < n; i++)
            block.guesses.at[i] += matrix_row(i)[n + 1];
    }
    return false;
}

static bool solve_level(void)
{
    for (size_t first = 0, end = 1; first < rule_count; first = end++) {
        bool active = is_active(first);
        for (; stations.at[end - 1].ahead > end; end++)
            active = active || is_active(end);
        if (active && !(open_block(first, end) && solve_block()))
            return false;
    }
    work += (double)rule_count;
    return true;
}

/* The mean size at x = exp(t), or infinity if there is none. */
static double mean_at(double t)
{
    log_x = t;
    depth = labelled ? 1 : t < 0 ? (uint64_t)fmin((double)top, 2 - VANISHING / t) : top;
    uint64_t deepest = 1;
    for (size_t r = 0; r < rule_count; r++) {
        uint64_t levels = LESSER(stations.at[r].reach, depth);
        RESERVE(stations.at[r].sites, levels);
        deepest = GREATER(deepest, levels);
    }
    for (block.level = deepest; block.level > 0; block.level--)
        if (!solve_level())
            return HUGE_VAL;
    return site_of(root, 1).mean;
}

/* Bisection, once doubling has found both ends. Without labels, an infinite class needs x < 1. */
bool tune(uint64_t low, uint64_t high, double most_work)
{
    double aim = ((double)low + (double)high) / 2, slack = fmax((double)(high - low) / 8, 0.25);
    double below = -HUGE_VAL, above = !labelled && rules[root].most == UNBOUNDED ? 0 : HUGE_VAL;
    double t = -1;
    top = high;
    work_limit = most_work;
    if (!survey())
        return false;
    for (int i = 0; i < MAX_BISECTIONS && fabs(t) <= MAX_LOG_X && below < t && t < above; i++) {
        double mean = mean_at(t);
        if (fabs(mean - aim) <= slack)
            return true;
        *(mean < aim ? &below : &above) = t;
        if (below > -HUGE_VAL && above < HUGE_VAL)
            t = (below + above) / 2;
        else
            t = mean < aim ? t + fabs(t) + 1 : 2 * t;
    }
    return below > -HUGE_VAL && mean_at(below) < HUGE_VAL;
}
