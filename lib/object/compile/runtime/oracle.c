/* ==== The values of the pieces at x, x^2, x^3, ..., and the choice of x ====
 *
 * A Boltzmann draw makes its choices from these values. In logarithms, the equations of the pieces
 * form a convex, increasing map, so Newton's iteration climbs to the least
 * solution from below. Where there is none, a pivot of 1 - Jacobian stops being positive. */
#include "runtime.h"

enum { MAX_ITERATIONS = 200, MAX_BISECTIONS = 80, SITE_STEPS = 20 };

#define TOLERANCE 1e-13
#define MAX_LOG_X 4096.0
#define VANISHING 50.0 /* x^level is as good as 0 below exp(-VANISHING) */

/* What the oracle keeps for each piece. */
struct station {
    uint64_t reach; /* the deepest level at which a draw can meet the piece; 0 if it cannot */
    size_t ahead;   /* one past the last piece that it or an earlier one uses */
    bool unknown;   /* the piece is used before its value is known */
    size_t column;  /* of an unknown, in the Jacobian */
    double lead;    /* the logarithm of the first coefficient */
    ARRAY(struct site) sites;
};

uint64_t top, depth;
double work;

static ARRAY(struct station) stations;
static double log_x, work_limit;

/* The pieces first .. end - 1 at one level, which are solved together. A piece's gradient has its
 * derivatives by the unknowns, and last the share of its mean that comes from no unknown. */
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

struct site site_of(size_t piece, uint64_t level)
{
    if (level <= depth)
        return stations.at[piece].sites.at[level - 1];
    double size = (double)pieces[piece].least * (double)level;
    return (struct site){stations.at[piece].lead + size * log_x, size, 0};
}

/* The i-th piece that a Boltzmann draw can go on to from this one; piece_count after the last. */
static size_t successor(const struct piece *piece, size_t i)
{
    if (piece->kind == CHOICE)
        return i < piece->count ? piece->operands[i].piece : piece_count;
    if (piece->kind == NOTHING || piece->kind == ATOM || i > (piece->kind == PAIR ? 1U : 0U))
        return piece_count;
    return i ? piece->b : piece->a;
}

static bool is_symmetric(const struct piece *piece)
{
    return piece->kind == REPEAT || (!labelled && (piece->kind == SET || piece->kind == CYCLE));
}

static void find_reaches(void)
{
    stations.at[root].reach = 1;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t id = piece_count; id-- > 0;) {
            uint64_t reach = stations.at[id].reach;
            if (is_symmetric(&pieces[id]) && !labelled)
                reach = LESSER(reach * (pieces[id].kind == REPEAT ? pieces[id].from : top), top);
            for (size_t i = 0, s; (s = successor(&pieces[id], i)) < piece_count; i++) {
                changed = changed || (s > id && reach > stations.at[s].reach);
                stations.at[s].reach = GREATER(stations.at[s].reach, reach);
            }
        }
    }
}

/* Finds the unknowns, and the first coefficient of each piece that can be repeated. That is not
 * needed if the piece is larger than `top`, since it then ends its attempt. */
static bool survey(void)
{
    RESERVE(stations, piece_count);
    find_reaches();
    for (size_t id = 0, ahead = 0; id < piece_count; id++) {
        const struct piece *piece = &pieces[id];
        for (size_t i = 0, s; stations.at[id].reach && (s = successor(piece, i)) < piece_count;
             i++) {
            stations.at[s].unknown = stations.at[s].unknown || s >= id;
            ahead = GREATER(ahead, s + 1);
        }
        stations.at[id].ahead = ahead;
        uint64_t least = pieces[piece->a].least;
        if (stations.at[id].reach == 0 || !is_symmetric(piece) || least > top)
            continue;
        if (!tables_feasible(least))
            return false;
        tables_extend(least);
        stations.at[piece->a].lead = number_log(count_of(piece->a, least), least);
    }
    return true;
}

static double *gradient_of(size_t id)
{
    return block.gradients.at + (id - block.first) * block.width;
}

/* Adds to the gradient of piece `id` that one of its runs holds so many runs of s, on average. */
static void depend(size_t id, size_t s, double runs)
{
    double *gradient = gradient_of(id);
    if (s < block.first)
        gradient[block.width - 1] += runs * site_of(s, block.level).mean;
    else if (s >= id)
        gradient[stations.at[s].column] += runs;
    else
        for (size_t i = 0; i < block.width; i++)
            gradient[i] += runs * gradient_of(s)[i];
    work += (double)block.width;
}

static double operand_value(const struct operand *operand)
{
    return site_of(operand->piece, block.level).value + log((double)operand->weight);
}

static struct site choice_site(size_t id)
{
    const struct piece *piece = &pieces[id];
    double value = -HUGE_VAL;
    for (size_t i = 0; i < piece->count; i++)
        value = log_add(value, operand_value(&piece->operands[i]));
    for (size_t i = 0; i < piece->count; i++)
        depend(id, piece->operands[i].piece, exp(operand_value(&piece->operands[i]) - value));
    work += SITE_STEPS * (double)piece->count;
    return (struct site){value - log((double)GREATER(piece->divisor, 1)), 0,
                         exp(operand_value(piece->operands) - value)};
}

static void evaluate(size_t id)
{
    const struct piece *piece = &pieces[id];
    struct site site = {0, 0, 0};
    double single = 0;
    memset(gradient_of(id), 0, block.width * sizeof(double));
    switch (piece->kind) {
    case ATOM:
        site.mean = (double)piece->least * (double)block.level;
        site.value = site.mean * log_x;
        break;
    case CHOICE:
        site = choice_site(id);
        break;
    case REPEAT:
        site = site_of(piece->a, block.level * piece->from);
        break;
    case SET:
    case CYCLE:
        site = collection_site(piece, block.level, &single);
        depend(id, piece->a, single);
        break;
    case PAIR:
    case WRAP:
        for (size_t i = 0, s; (s = successor(piece, i)) < piece_count; i++) {
            site.value += site_of(s, block.level).value;
            depend(id, s, 1);
        }
        break;
    case NOTHING:
    case WEIGHED: /* A Boltzmann draw never reaches it. */
        break;
    }
    gradient_of(id)[block.width - 1] += site.mean;
    stations.at[id].sites.at[block.level - 1] = site;
    work += SITE_STEPS;
}

static bool is_active(size_t id)
{
    return stations.at[id].reach >= block.level;
}

static struct site *current(size_t id)
{
    return &stations.at[id].sites.at[block.level - 1];
}

/* Evaluates the block at the guesses. Returns false if a value is infinite. */
static bool sweep(void)
{
    for (size_t i = 0; i < block.unknowns.count; i++)
        current(block.unknowns.at[i])->value = block.guesses.at[i];
    for (size_t id = block.first; id < block.end; id++) {
        if (!is_active(id))
            continue;
        evaluate(id);
        if (!(current(id)->value < HUGE_VAL))
            return false;
    }
    return true;
}

/* A row of 1 - Jacobian, followed by the right sides for the means and for Newton's step. */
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
    for (size_t id = block.first; id < block.end; id++) {
        if (!is_active(id))
            continue;
        current(id)->mean = gradient_of(id)[n];
        for (size_t i = 0; i < n; i++)
            current(id)->mean += gradient_of(id)[i] * matrix_row(i)[n];
    }
}

static bool open_block(size_t first, size_t end)
{
    block.first = first;
    block.end = end;
    block.unknowns.count = block.guesses.count = 0;
    for (size_t id = first; id < end; id++) {
        if (!is_active(id) || !stations.at[id].unknown)
            continue;
        stations.at[id].column = block.unknowns.count;
        PUSH(block.unknowns, id);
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
    for (size_t first = 0, end = 1; first < piece_count; first = end++) {
        bool active = is_active(first);
        for (; stations.at[end - 1].ahead > end; end++)
            active = active || is_active(end);
        if (active && !(open_block(first, end) && solve_block()))
            return false;
    }
    work += (double)piece_count;
    return true;
}

/* The mean size at x = exp(t), or infinity if there is none. */
static double mean_at(double t)
{
    log_x = t;
    depth = labelled ? 1 : t < 0 ? (uint64_t)fmin((double)top, 2 - VANISHING / t) : top;
    uint64_t deepest = 1;
    for (size_t id = 0; id < piece_count; id++) {
        uint64_t levels = LESSER(stations.at[id].reach, depth);
        RESERVE(stations.at[id].sites, levels);
        deepest = GREATER(deepest, levels);
    }
    for (block.level = deepest; block.level > 0; block.level--)
        if (!solve_level())
            return HUGE_VAL;
    return site_of(root, 1).mean;
}

/* Doubles log x until the aim is bracketed, and then bisects. Without labels, an infinite class
 * needs x < 1. */
bool tune(uint64_t low, uint64_t high, double most_work)
{
    double aim = ((double)low + (double)high) / 2, slack = fmax((double)(high - low) / 8, 0.25);
    double below = -HUGE_VAL, above = !labelled && pieces[root].most == UNBOUNDED ? 0 : HUGE_VAL;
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
