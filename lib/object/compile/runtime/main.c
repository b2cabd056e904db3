/* ==== The command line, and the choice between rejection and the tables ====
 *
 * The tables always work, but take quadratic time. Rejection is usually linear, but may rarely
 * succeed. So a range starts with rejection, which gives way once it has wasted as much time as the
 * tables would take. */
#include "runtime.h"

#define FEW_STEPS 1e7       /* tables that take no longer are made at once */
#define HOPELESS_STEPS 2e10 /* rejection that finds no object in so many gives up */

/* A very wide range is cut short, at twice its start plus one of these margins. */
enum { TABLE_MARGIN = 1000, REJECTION_MARGIN = 1000000 };

struct range {
    uint64_t low, high;
};

/* Cuts a range down to what the least size, the largest and the period leave. Returns false if
 * it is seen to have no object. */
static bool narrow(struct range *range)
{
    uint64_t least = pieces[root].least;
    range->low = GREATER(range->low, least);
    range->high = LESSER(range->high, pieces[root].most);
    if (range->low > range->high)
        return false;
    range->high -= (range->high - least) % period;
    if (range->low > range->high)
        return false;
    range->low += (range->high - range->low) % period;
    return table_steps(range->high) <= FEW_STEPS || !residues_exclude(range->low, range->high);
}

static uint64_t near_end(struct range range, uint64_t margin)
{
    return LESSER(range.high, LESSER(2 * range.low + margin, MAX_SIZE));
}

/* Returns how many objects are still to be drawn when the tables become the better way. */
static uint64_t draw_by_rejection(struct range range, uint64_t wanted)
{
    uint64_t end = near_end(range, TABLE_MARGIN);
    double budget = tables_feasible(end) ? PATIENCE * table_steps(end) : HUGE_VAL;
    if (range.high == 0 || (end == range.high && budget <= FEW_STEPS))
        return wanted;
    budget = fmax(budget, 10 * FEW_STEPS);
    if (!tune(range.low, near_end(range, REJECTION_MARGIN), fmin(budget, HOPELESS_STEPS)))
        return wanted;
    double wasted = work, since_success = 0;
    while (wanted > 0 && wasted <= budget && since_success <= HOPELESS_STEPS) {
        work = 0;
        if (boltzmann_try(range.low)) {
            wanted--;
            since_success = 0;
        } else {
            wasted += work;
            since_success += work;
        }
    }
    return wanted;
}

static bool has_objects(uint64_t size)
{
    tables_extend(size);
    return !number_is_zero(count_of(root, size));
}

/* The sizes follow the Boltzmann distribution whose x makes the first and the last as likely. */
static void draw_by_tables(struct range range, uint64_t wanted)
{
    static ARRAY(double) sums;
    while (!has_objects(range.low))
        if (range.low++ == range.high)
            fail("there is no object of such a size");
    uint64_t low = range.low, high = near_end(range, TABLE_MARGIN);
    while (high > low && !tables_feasible(high))
        high = low + (high - low) / 2;
    while (!has_objects(high))
        high--;
    double first = number_log(count_of(root, low), low), sum = -HUGE_VAL;
    double slope = (first - number_log(count_of(root, high), high)) / fmax((double)(high - low), 1);
    for (uint64_t n = low; n <= high; n++) {
        sum = log_add(sum, number_log(count_of(root, n), n) - first + (double)(n - low) * slope);
        PUSH(sums, sum);
    }
    for (; wanted > 0; wanted--) {
        double point = sum + log(random_real(&main_stream));
        uint64_t a = low, b = high;
        while (a < b) {
            uint64_t middle = (a + b) / 2;
            if (sums.at[middle - low] < point)
                a = middle + 1;
            else
                b = middle;
        }
        draw(DRAW_SIZE, a, a);
    }
}

static void draw_objects(struct range range, bool one_size, uint64_t wanted)
{
    if (!narrow(&range))
        fail("there is no object of such a size");
    if (range.low > MAX_SIZE)
        fail("the size is too large");
    if (!EXACT && !(one_size && tables_feasible(range.low)))
        wanted = draw_by_rejection(range, wanted);
    if (wanted > 0)
        draw_by_tables(range, wanted);
}

static void print_count(uint64_t size)
{
    if (narrow(&(struct range){size, size}) && has_objects(size))
        number_print(count_of(root, size), size);
    else
        puts("0..0");
}

/* Returns what follows the digits, or NULL if there are none or too many. */
static const char *read_digits(uint64_t *result, const char *text)
{
    const char *start = text;
    for (*result = 0; *text >= '0' && *text <= '9'; text++) {
        uint64_t digit = (uint64_t)(*text - '0');
        if (*result > (UINT64_MAX - digit) / 10)
            return NULL;
        *result = *result * 10 + digit;
    }
    return text > start ? text : NULL;
}

static bool read_whole(uint64_t *result, const char *text)
{
    text = read_digits(result, text);
    return text && !*text;
}

static bool read_range(struct range *result, const char *text)
{
    text = read_digits(&result->low, text);
    return text && strncmp(text, "..", 2) == 0 && read_whole(&result->high, text + 2) &&
           result->low <= result->high;
}

static uint64_t fresh_seed(void)
{
    struct timespec now = {0, 0};
    timespec_get(&now, TIME_UTC);
    return ((uint64_t)now.tv_sec * 1000000000 + (uint64_t)now.tv_nsec) ^ (uintptr_t)&now << 20;
}

int main(int argc, char **argv)
{
    struct range range = {0, 0};
    uint64_t wanted = 1, seed = fresh_seed();
    bool one_size = argc > 1 && read_whole(&range.low, argv[1]);
    range.high = range.low;
    if (argc < 2 || argc > 4 || !(one_size || read_range(&range, argv[1])) ||
        (argc > 2 && !read_whole(&wanted, argv[2])) || (argc > 3 && !read_whole(&seed, argv[3])) ||
        (wanted == 0 && !one_size)) {
        const char *name = argc > 0 ? argv[0] : "a.out";
        fprintf(stderr, "usage: %s n [k [seed]]      k objects of size n\n", name);
        fprintf(stderr, "       %s a..b [k [seed]]   k objects with sizes from a to b\n", name);
        fprintf(stderr, "       %s n 0               bounds on the count at size n\n", name);
        return 2;
    }
    numbers_start();
    random_seed(seed);
    if (wanted == 0)
        print_count(range.low);
    else
        draw_objects(range, one_size, wanted);
    if (fflush(stdout) != 0 || ferror(stdout))
        fail("cannot write the output");
    return 0;
}
