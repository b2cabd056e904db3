/* Restarted GMRES, with a Gauss-Seidel sweep as its preconditioner.
 *
 * GMRES runs in doubles, and gives about a dozen digits. For more, the residual is computed on
 * balls and solved for again, until it is only rounding error. */
#include "analytic/solve/krylov.h"

#include <complex.h>

enum { BASIS = 80, MAX_RESTARTS = 200 };
static const double TOLERANCE = 1e-13, ROUGH = 1e-5;

typedef double complex number;

/* A sweep computes each row from the earlier ones, so its input is only the columns that have an
 * entry on or above the diagonal. Those are far fewer, and the vectors of the basis hold just
 * them. */
typedef struct {
    const cs_linear *system;
    size_t size;
    cs_ids columns;
    number *weights, *given, *swept; /* by entry; by row; by row */
    number *basis[BASIS + 1];
} workspace;

static number to_number(const acb_t x)
{
    return arf_get_d(arb_midref(acb_realref(x)), ARF_RND_DOWN) +
           I * arf_get_d(arb_midref(acb_imagref(x)), ARF_RND_DOWN);
}

static void workspace_init(workspace *w, const cs_linear *system)
{
    const cs_pattern *pattern = system->pattern;
    *w =
        (workspace){system, pattern->size, .weights = CS_NEW(number, pattern->entries.count),
                    .given = CS_NEW(number, pattern->size), .swept = CS_NEW(number, pattern->size)};
    bool *listed = CS_NEW(bool, pattern->size);
    for (size_t e = 0; e < pattern->entries.count; e++) {
        cs_entry at = pattern->entries.at[e];
        if (at.row != system->skipped)
            w->weights[e] = to_number(system->weights + e);
        if (at.column >= at.row && !listed[at.column])
            CS_PUSH(w->columns, at.column);
        listed[at.column] = listed[at.column] || at.column >= at.row;
    }
    cs_free(listed);
}

static void workspace_clear(workspace *w)
{
    cs_free(w->weights);
    cs_free(w->given);
    cs_free(w->swept);
    cs_free(w->columns.at);
    for (size_t k = 0; k <= BASIS; k++)
        cs_free(w->basis[k]);
}

static number *basis_vector(workspace *w, size_t k)
{
    if (!w->basis[k])
        w->basis[k] = CS_NEW(number, w->columns.count);
    return w->basis[k];
}

/* A complex product without the checks for infinities that the operator * makes. It uses a union
 * because not every compiler has CMPLX. */
static inline number times(number a, number b)
{
    union {
        double halves[2];
        number whole;
    } product = {
        {creal(a) * creal(b) - cimag(a) * cimag(b), creal(a) * cimag(b) + cimag(a) * creal(b)}};
    return product.whole;
}

/* Write J = L + U, where L is below the diagonal. This leaves (I - L)^-1 (b + U x) in `swept`, and
 * gives that less x as the result. A b of NULL stands for 0. */
static void sweep(number *result, const workspace *w, const number *x, const number *b)
{
    const cs_pattern *pattern = w->system->pattern;
    for (size_t i = 0; i < w->columns.count; i++)
        w->given[w->columns.at[i]] = x[i];
    for (size_t i = 0, e = 0; i < w->size; i++) {
        number sum = b ? b[i] : 0;
        for (; e < pattern->entries.count && pattern->entries.at[e].row == i; e++) {
            cs_id column = pattern->entries.at[e].column;
            sum += times(w->weights[e], (column < i ? w->swept : w->given)[column]);
        }
        w->swept[i] = sum;
    }
    for (size_t i = 0; i < w->columns.count; i++)
        result[i] = w->swept[w->columns.at[i]] - x[i];
}

static number dot(const number *a, const number *b, size_t size)
{
    double real = 0, imaginary = 0;
    for (size_t i = 0; i < size; i++) {
        real += creal(a[i]) * creal(b[i]) + cimag(a[i]) * cimag(b[i]);
        imaginary += creal(a[i]) * cimag(b[i]) - cimag(a[i]) * creal(b[i]);
    }
    return real + I * imaginary;
}

static void add_multiple(number *a, number factor, const number *b, size_t size)
{
    for (size_t i = 0; i < size; i++)
        a[i] += times(factor, b[i]);
}

static double normalise(number *a, size_t size)
{
    double norm = sqrt(creal(dot(a, a, size)));
    for (size_t i = 0; norm > 0 && i < size; i++)
        a[i] *= 1 / norm;
    return norm;
}

/* One cycle of GMRES, which improves x. Its residual is norm times basis[0]. Givens rotations keep
 * the least-squares problem triangular. */
static void cycle(number *x, workspace *w, double norm, double goal)
{
    number(*h)[BASIS + 1] = cs_allocate(BASIS, sizeof *h);
    number g[BASIS + 1] = {norm}, cosines[BASIS];
    double sines[BASIS];
    size_t k = 0;
    for (; k < BASIS && cabs(g[k]) > goal; k++) {
        number *next = basis_vector(w, k + 1), *column = h[k];
        sweep(next, w, w->basis[k], NULL);
        for (size_t j = 0; j <= k; j++) {
            column[j] = dot(w->basis[j], next, w->columns.count);
            add_multiple(next, -column[j], w->basis[j], w->columns.count);
        }
        double below = normalise(next, w->columns.count);
        for (size_t j = 0; j < k; j++) {
            number upper = conj(cosines[j]) * column[j] + sines[j] * column[j + 1];
            column[j + 1] = cosines[j] * column[j + 1] - sines[j] * column[j];
            column[j] = upper;
        }
        double length = hypot(cabs(column[k]), below);
        cosines[k] = column[k] / length;
        sines[k] = below / length;
        column[k] = length;
        g[k + 1] = -sines[k] * g[k];
        g[k] *= conj(cosines[k]);
    }
    while (k-- > 0) {
        g[k] /= h[k][k];
        add_multiple(g, -g[k], h[k], k);
        add_multiple(x, -g[k], w->basis[k], w->columns.count);
    }
    cs_free(h);
}

/* Leaves the solution in `swept`. It stops at the tolerance, or when a cycle gains little, and
 * returns whether the residual has fallen by a factor 16 at least. */
static bool gmres(workspace *w, const number *b, double tolerance)
{
    number *x = CS_NEW(number, w->columns.count);
    double first = 0, former = INFINITY, norm = 0;
    for (size_t round = 0; round < MAX_RESTARTS && cs_poll(w->system->accuracy.context); round++) {
        sweep(basis_vector(w, 0), w, x, b);
        norm = normalise(w->basis[0], w->columns.count);
        first = round == 0 ? norm : first;
        if (!(norm > 16 * tolerance * first &&
              norm < (norm < ROUGH * first ? 1e-3 : 0.99) * former) ||
            (round > 0 && norm < ROUGH * ROUGH * first))
            break;
        cycle(x, w, norm, tolerance * first);
        former = norm;
    }
    cs_free(x);
    return norm <= first / 16;
}

/* A J with no negative entry contracts if and only if x = 1 + J x has a positive solution. */
bool cs_krylov_contracts(const cs_linear *system)
{
    workspace w;
    workspace_init(&w, system);
    number *ones = CS_NEW(number, w.size);
    for (size_t i = 0; i < w.size; i++)
        ones[i] = 1;
    bool contracts = gmres(&w, ones, ROUGH);
    for (size_t i = 0; i < w.size; i++)
        contracts = contracts && creal(w.swept[i]) > 0;
    cs_free(ones);
    workspace_clear(&w);
    return contracts;
}

/* Solves for the midpoints, scaled into the range of doubles. */
static bool solve_roughly(acb_ptr b, workspace *w)
{
    double scale = -INFINITY;
    for (size_t i = 0; i < w->size; i++)
        scale = fmax(scale, fmax(cs_log2(acb_realref(b + i)), cs_log2(acb_imagref(b + i))));
    if (isinf(scale)) {
        _acb_vec_zero(b, (slong)w->size);
        return scale < 0;
    }
    number *right = CS_NEW(number, w->size);
    for (size_t i = 0; i < w->size; i++) {
        acb_mul_2exp_si(b + i, b + i, -(slong)scale);
        right[i] = to_number(b + i);
    }
    bool solved = gmres(w, right, TOLERANCE);
    for (size_t i = 0; i < w->size; i++) {
        acb_set_d_d(b + i, creal(w->swept[i]), cimag(w->swept[i]));
        acb_mul_2exp_si(b + i, b + i, (slong)scale);
    }
    cs_free(right);
    return solved;
}

/* Computes r = b + J x - x. An entry that is mere rounding error becomes a ball about 0, and it
 * returns whether all did. */
static bool find_residual(acb_ptr r, const cs_linear *system, acb_srcptr b, acb_srcptr x)
{
    const cs_pattern *pattern = system->pattern;
    slong bits = system->accuracy.bits;
    _acb_vec_sub(r, b, x, (slong)pattern->size, bits);
    for (size_t e = 0; e < pattern->entries.count; e++) {
        cs_entry at = pattern->entries.at[e];
        if (at.row != system->skipped)
            acb_addmul(r + at.row, system->weights + e, x + at.column, bits);
    }
    bool settled = true;
    CS_MAG(size);
    for (size_t i = 0; i < pattern->size; i++) {
        if (!acb_is_zero(r + i) && acb_rel_accuracy_bits(r + i) > 2) {
            settled = false;
            continue;
        }
        acb_get_mag(size, r + i);
        acb_zero(r + i);
        mag_set(arb_radref(acb_realref(r + i)), size);
    }
    return settled;
}

/* The error of x is estimated by solving once more, for the absolute values of the last
 * residual. */
bool cs_krylov_solve(acb_ptr b, const cs_linear *system, bool rough)
{
    workspace w;
    workspace_init(&w, system);
    slong size = (slong)w.size, bits = system->accuracy.bits;
    acb_ptr x = _acb_vec_init(size), r = _acb_vec_init(size);
    bool solved = !rough || solve_roughly(b, &w);
    for (slong round = 0; !rough && solved && round < bits / 8; round++) {
        if (find_residual(r, system, b, x))
            break;
        solved = solve_roughly(r, &w);
        _acb_vec_add(x, x, r, size, bits + FLINT_BITS);
        for (slong i = 0; i < size; i++)
            acb_get_mid(x + i, x + i);
    }
    CS_MAG(error);
    if (!rough)
        find_residual(r, system, b, x);
    for (slong i = 0; !rough && i < size; i++) {
        acb_get_mag(error, r + i);
        acb_zero(r + i);
        arf_set_mag(arb_midref(acb_realref(r + i)), error);
    }
    solved = solved && solve_roughly(r, &w);
    for (slong i = 0; !rough && i < size; i++) {
        acb_get_mag(error, r + i);
        acb_swap(b + i, x + i);
        arb_add_error_mag(acb_realref(b + i), error);
    }
    _acb_vec_clear(x, size);
    _acb_vec_clear(r, size);
    workspace_clear(&w);
    return solved;
}
