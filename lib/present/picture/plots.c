/* The data of each chart: counts, distributions, generating functions and lists of numbers.
 *
 * Where it can, a chart also shows a model to compare its data with: the asymptotic formula, or the
 * limit law. All these numbers need only the accuracy of a picture. chart.h draws them. */
#include "analytic/asymptotics/expansion.h"
#include "count/class.h"
#include "present/picture/chart.h"

enum { BITS = 30, SAMPLES = 40, SLOW_SAMPLES = 12, CURVE_POINTS = 200, MAX_PROBABILITIES = 16 };
enum { MAX_BINS = 40, DEFAULT_END = 2, MODEL_POLLS = 2500000 };

/* A scale is logarithmic if its values span more than WIDE_DECADES. The bars at the ends of a
 * distribution are left out while they are below NEGLIGIBLE times the tallest. */
static const double WIDE_DECADES = 4, NEGLIGIBLE = 1e-3, NEAR_RADIUS = 0.96, MAX_DECADES = 300;

static double log10_of(mpfr_srcptr x)
{
    long exponent = 0;
    double fraction = mpfr_get_d_2exp(&exponent, x, MPFR_RNDN);
    return log10(fabs(fraction)) + (double)exponent * log10(2);
}

static double log10_of_count(mpz_srcptr count)
{
    long exponent = 0;
    double fraction = mpz_get_d_2exp(&exponent, count);
    return log10(fraction) + (double)exponent * log10(2);
}

/* If no model is found, the chart shows its data alone. */
static bool do_without(cs_context *context)
{
    cs_forgive(context);
    return false;
}

/* A chart does not wait minutes for its model. It counts polls and not seconds, so that every
 * machine draws the same chart. */
typedef struct {
    cs_context *context;
    cs_monitor monitor;
    void *data;
    long polls;
} patience;

static bool keep_waiting(void *data, const char *task, double done)
{
    patience *p = data;
    return (!p->monitor || p->monitor(p->data, task, done)) && --p->polls > 0;
}

static void start_waiting(patience *p, cs_context *context)
{
    *p = (patience){context, context->monitor, context->monitor_data, MODEL_POLLS};
    cs_context_set_monitor(context, keep_waiting, p);
}

/* Returns whether it gave up, which is no failure. */
static bool stop_waiting(const patience *p)
{
    cs_context_set_monitor(p->context, p->monitor, p->data);
    if (p->polls <= 0)
        cs_begin(p->context);
    return p->polls <= 0;
}

static void add_count(void *curve, uint64_t size, mpz_srcptr count)
{
    if (mpz_sgn(count) > 0)
        CS_PUSH(((cs_curve *)curve)->points, (cs_xy){(double)size, log10_of_count(count)});
}

static bool add_formula(cs_chart *chart, cs_class *cls)
{
    cs_asymptotics *a = NULL;
    if (cs_asympt(&a, cls, 1, BITS) != CS_OK)
        return do_without(cls->context);
    size_t count = chart->data.points.count;
    size_t samples =
        CS_MIN(count, a->approach == CS_BY_IMPLICIT_SADDLE ? SLOW_SAMPLES : CURVE_POINTS);
    CS_ARB(value);
    for (size_t i = 0; i < samples && cs_ok(cls->context); i++) {
        double n = chart->data.points.at[i * (count - 1) / CS_MAX(samples - 1, 1)].x;
        if (!cs_asymptotics_estimate(value, a, cls, (cs_size)n))
            do_without(cls->context);
        else if (arb_is_positive(value))
            CS_PUSH(chart->model.points, (cs_xy){n, cs_log2(value) * log10(2)});
    }
    cs_asymptotics_free(a);
    return chart->model.points.count > 0;
}

cs_status cs_plot_counts(char **result, cs_class *cls, cs_interval sizes, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_scene scene;
    cs_scene_init(&scene, cls->context, page);
    cs_chart chart = {"size n",
                      "objects",
                      .logarithmic = true,
                      .whole = true,
                      .data = {"counts", CS_PLOT_DOTS, {0}},
                      .model = {"asymptotic formula", CS_PLOT_LINE, {0}}};
    if (cs_ok(cls->context) &&
        cs_count_range(add_count, &chart.data, cls, sizes, CS_METHOD_AUTO, NULL) == CS_OK &&
        chart.data.points.count > 0) {
        patience p;
        start_waiting(&p, cls->context);
        if (!add_formula(&chart, cls))
            chart.model.name = "(combspec found no asymptotic formula)";
        if (stop_waiting(&p)) {
            chart.model.name = "(the formula takes long: try asympt)";
            chart.model.points.count = 0;
        }
    }
    return cs_chart_finish(result, &scene, &chart);
}

static void add_value(void *curve, uint64_t size, const uint64_t *values, mpz_srcptr count)
{
    (void)size;
    add_count(curve, *values, count);
}

/* Turns the logarithms of the counts into probabilities, and drops the far tails. It also gives the
 * mean and the variance. */
static void normalise(cs_chart *chart, double moments[2])
{
    cs_xy *points = chart->data.points.at;
    size_t count = chart->data.points.count, first = count, end = 0;
    double top = -INFINITY, total = 0;
    cs_size span = 0;
    for (size_t i = 0; i < count; i++) {
        top = fmax(top, points[i].y);
        span = cs_size_gcd(span, (cs_size)(points[i].x - points[0].x));
    }
    for (size_t i = 0; i < count; i++) {
        total += points[i].y = pow(10, points[i].y - top);
        bool shows = points[i].y >= NEGLIGIBLE || count <= MAX_PROBABILITIES;
        first = shows ? CS_MIN(first, i) : first;
        end = shows ? i + 1 : end;
    }
    moments[0] = moments[1] = 0;
    for (size_t i = 0; i < count; i++)
        moments[0] += points[i].x * (points[i].y /= total);
    for (size_t i = 0; i < count; i++)
        moments[1] += pow(points[i].x - moments[0], 2) * points[i].y;
    for (size_t i = first; i < end; i++)
        points[i - first] = points[i];
    chart->data.points.count = end - first;
    chart->bar_width = (double)CS_MAX(span, 1);
}

static void add_bell(cs_chart *chart, const double moments[2])
{
    const cs_xy *points = chart->data.points.at;
    double low = points[0].x - chart->bar_width / 2;
    double width = points[chart->data.points.count - 1].x + chart->bar_width / 2 - low;
    chart->model = (cs_curve){"Gaussian limit law, at this mean and variance", CS_PLOT_LINE, {0}};
    for (int i = 0; moments[1] > 0 && i <= CURVE_POINTS; i++) {
        double x = low + width * i / CURVE_POINTS;
        double density =
            exp(-pow(x - moments[0], 2) / 2 / moments[1]) / sqrt(2 * M_PI * moments[1]);
        CS_PUSH(chart->model.points, (cs_xy){x, density * chart->bar_width});
    }
}

static void add_law(cs_chart *chart, cs_class *cls, cs_parameter parameter, const double moments[2])
{
    const cs_xy *points = chart->data.points.at;
    size_t count = (size_t)fmin(points[chart->data.points.count - 1].x + 1, MAX_PROBABILITIES);
    mpfr_t numbers[MAX_PROBABILITIES];
    for (size_t i = 0; i < CS_LENGTH(numbers); i++)
        mpfr_init2(numbers[i], BITS);
    cs_limit_kind kind = CS_GAUSSIAN;
    patience p;
    start_waiting(&p, cls->context);
    cs_status status = cs_limit_law(&kind, NULL, NULL, numbers, count, cls, parameter);
    if (stop_waiting(&p)) {
        chart->model.name = "(the limit law takes long: try limitlaw)";
    } else if (status != CS_OK) {
        do_without(cls->context);
        chart->model.name = "(combspec found no limit law)";
    } else if (kind != CS_DISCRETE) {
        add_bell(chart, moments);
    } else {
        chart->model = (cs_curve){"discrete limit law", CS_PLOT_DOTS, {0}};
        for (size_t k = (size_t)points[0].x; k < count; k++)
            CS_PUSH(chart->model.points, (cs_xy){(double)k, mpfr_get_d(numbers[k], MPFR_RNDN)});
    }
    for (size_t i = 0; i < CS_LENGTH(numbers); i++)
        mpfr_clear(numbers[i]);
}

cs_status cs_plot_distribution(char **result, cs_class *cls, uint64_t size, cs_parameter parameter,
                               cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_scene scene;
    cs_scene_init(&scene, cls->context, page);
    cs_text name = {0}, legend = {0};
    cs_text_format(&name, parameter.total ? "total(%s)" : "%s", parameter.rule);
    cs_text_format(&legend, "objects of size %" PRIu64, size);
    cs_chart chart = {name.at, "probability", .whole = true,
                      .data = {legend.at, CS_PLOT_BARS, {0}}};
    if (cs_ok(cls->context) &&
        cs_distribution(add_value, &chart.data, cls, (cs_interval){size, size}, &parameter, 1) ==
            CS_OK &&
        chart.data.points.count > 0) {
        double moments[2];
        normalise(&chart, moments);
        add_law(&chart, cls, parameter, moments);
    }
    cs_status status = cs_chart_finish(result, &scene, &chart);
    cs_text_clear(&name);
    cs_text_clear(&legend);
    return status;
}

/* The points hold logarithms. They stay so only if the values are far apart. */
static void choose_scale(cs_chart *chart, double from)
{
    cs_curve *c = &chart->data;
    double top = c->points.at[c->points.count - 1].y;
    size_t kept = 0;
    chart->logarithmic = top - from > WIDE_DECADES || fabs(top) > MAX_DECADES;
    for (size_t i = 0; i < c->points.count; i++)
        if (!chart->logarithmic || isfinite(c->points.at[i].y))
            c->points.at[kept++] =
                (cs_xy){c->points.at[i].x,
                        chart->logarithmic ? c->points.at[i].y : pow(10, c->points.at[i].y)};
    c->points.count = kept;
}

/* The samples crowd towards the end, where a series is steep. */
static void add_function(cs_chart *chart, cs_class *cls, double end, bool to_radius)
{
    mpfr_t value;
    mpq_t x;
    mpfr_init2(value, BITS);
    mpq_init(x);
    if (to_radius && cs_oracle(value, cls, NULL) != CS_OK) {
        to_radius = do_without(cls->context);
        end *= NEAR_RADIUS;
    }
    double middle = 0;
    for (int i = 0; i <= SAMPLES && cs_ok(cls->context); i++) {
        mpq_set_d(x, (float)(end * (1 - pow(1 - (double)i / SAMPLES, 2))));
        if (cs_oracle(value, cls, i == SAMPLES && to_radius ? NULL : x) == CS_OK)
            CS_PUSH(chart->data.points, (cs_xy){mpq_get_d(x), log10_of(value)});
        middle = i == SAMPLES / 2 ? log10_of(value) : middle;
    }
    if (chart->data.points.count > 0)
        choose_scale(chart, middle);
    mpq_clear(x);
    mpfr_clear(value);
}

cs_status cs_plot_function(char **result, cs_class *cls, mpq_srcptr end, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_scene scene;
    cs_scene_init(&scene, cls->context, page);
    cs_text name = {0}, limit = {0};
    const cs_node *root = &cls->system.nodes[cls->system.root];
    cs_text_format(&name, "%s(z)", root->construction == &cs_rule ? root->name : "C");
    cs_chart chart = {"z", name.at, .data = {NULL, CS_PLOT_LINE, {0}}};
    mpfr_t radius;
    mpfr_init2(radius, FLINT_BITS);
    if (end && !(mpq_get_d(end) > 1e-30 && mpq_get_d(end) < 1e30))
        cs_fail(cls->context, CS_INVALID, "the last point must lie between 10^-30 and 10^30");
    if (cs_ok(cls->context) && cs_radius(radius, cls) == CS_OK && mpfr_cmp_d(radius, 1e-30) < 0)
        cs_fail(cls->context, CS_DIVERGES, "the radius of convergence is 0, or too small to draw");
    bool to_radius = !mpfr_inf_p(radius) && (!end || mpfr_cmp_q(radius, end) <= 0);
    if (cs_ok(cls->context) && to_radius) {
        char *digits = cs_decimal(radius, 6);
        cs_text_format(&limit, "radius %s", digits);
        cs_free(digits);
        chart.limit = limit.at;
        chart.limit_x = mpfr_get_d(radius, MPFR_RNDN);
    }
    if (cs_ok(cls->context))
        add_function(&chart, cls,
                     to_radius ? chart.limit_x
                     : end     ? mpq_get_d(end)
                               : DEFAULT_END,
                     to_radius);
    cs_status status = cs_chart_finish(result, &scene, &chart);
    cs_text_clear(&name);
    cs_text_clear(&limit);
    mpfr_clear(radius);
    return status;
}

/* Sorts the values into bins of a round width. If they are all whole numbers, so is the width, and
 * the edges fall halfway between them. */
static void make_histogram(cs_chart *chart)
{
    cs_curve *c = &chart->data;
    double low = INFINITY, high = -INFINITY;
    bool whole = true;
    for (size_t i = 0; i < c->points.count; i++) {
        low = fmin(low, c->points.at[i].y);
        high = fmax(high, c->points.at[i].y);
        whole = whole && c->points.at[i].y == round(c->points.at[i].y);
    }
    double bins = fmin(2 * sqrt((double)c->points.count) + 4, MAX_BINS);
    double spread = fmax(high - low, 1e-6 * fmax(fabs(low), fabs(high)));
    double width = spread > 0 ? fmax(cs_round_step(spread / bins), whole) : 1;
    double start = floor(low / width) * width - (whole ? 0.5 : 0), hits[MAX_BINS + 2] = {0};
    for (size_t i = 0; i < c->points.count; i++)
        hits[(size_t)fmin(fmax((c->points.at[i].y - start) / width, 0), MAX_BINS + 1)]++;
    c->points.count = 0;
    for (size_t i = 0; i < CS_LENGTH(hits); i++)
        if (hits[i] > 0)
            CS_PUSH(c->points, (cs_xy){start + width * ((double)i + 0.5), hits[i]});
    *chart =
        (cs_chart){chart->y_label, "how often", .whole = whole, .bar_width = width, .data = *c};
    chart->data.style = CS_PLOT_BARS;
}

static int by_x(const void *a, const void *b)
{
    return (((const cs_xy *)a)->x > ((const cs_xy *)b)->x) -
           (((const cs_xy *)a)->x < ((const cs_xy *)b)->x);
}

cs_status cs_plot_numbers(char **result, cs_context *context, mpfr_t *x, mpfr_t *y, size_t count,
                          const char *const names[2], cs_plot_style style, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_scene scene;
    cs_scene_init(&scene, context, page);
    cs_chart chart = {names[0], names[1], .whole = true, .bar_width = INFINITY,
                      .data = {NULL, style, {0}}};
    double least = INFINITY, most = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        least = mpfr_sgn(y[i]) > 0 ? fmin(least, log10_of(y[i])) : -INFINITY;
        most = fmax(most, log10_of(y[i]));
    }
    chart.logarithmic = style <= CS_PLOT_LINE && isfinite(least) &&
                        (most - least > WIDE_DECADES || fabs(most) > MAX_DECADES);
    for (size_t i = 0; i < count; i++) {
        cs_xy p = {x ? mpfr_get_d(x[i], MPFR_RNDN) : (double)i + 1,
                   chart.logarithmic ? log10_of(y[i]) : mpfr_get_d(y[i], MPFR_RNDN)};
        if (!(fabs(p.x) < 1e300 && fabs(p.y) < 1e300) || style > CS_PLOT_HISTOGRAM)
            cs_fail(context, CS_INVALID, "these numbers are too large for a linear scale");
        chart.whole = chart.whole && p.x == round(p.x);
        CS_PUSH(chart.data.points,
                (cs_xy){fabs(p.x) < 1e-290 ? 0 : p.x, fabs(p.y) < 1e-290 ? 0 : p.y});
    }
    if (count > 0 && cs_ok(context) && style == CS_PLOT_HISTOGRAM) {
        make_histogram(&chart);
    } else if (count > 0 && cs_ok(context)) {
        cs_xy *points = chart.data.points.at;
        qsort(points, count, sizeof *points, by_x);
        for (size_t i = 1; i < count; i++)
            chart.bar_width = points[i].x > points[i - 1].x
                                  ? fmin(chart.bar_width, points[i].x - points[i - 1].x)
                                  : chart.bar_width;
        chart.bar_width = isfinite(chart.bar_width) ? chart.bar_width : 1;
    }
    return cs_chart_finish(result, &scene, &chart);
}
