/* Multiplying series of floats, whose coefficients span far more than a double's range. A block is
 * first levelled: z is scaled by a power of 2 that undoes the growth, so that a Fourier transform
 * in doubles is accurate along all of it. The exponent of that power is fractional, and two tables
 * give it to about the last bit. See "Floating tables" in the manual. */
#include "count/floating/convolution.h"

enum { ERROR_BITS = 50, NEGLIGIBLE_BITS = 72, FRACTION_BITS = 2 * CS_POWER_BITS };

/* The bits that a series gains at each degree: whole + fraction / 2^FRACTION_BITS. */
typedef struct {
    int64_t whole, fraction;
} slope;

cs_convolver *cs_convolver_new(void)
{
    cs_convolver *c = CS_NEW(cs_convolver, 1);
    for (size_t i = 0; i < CS_LENGTH(c->coarse); i++) {
        c->coarse[i] = exp2(ldexp((double)i, -CS_POWER_BITS));
        c->fine[i] = exp2(ldexp((double)i, -FRACTION_BITS));
    }
    return c;
}

void cs_convolver_free(cs_convolver *c)
{
    cs_fourier_clear(&c->fourier);
    cs_free(c->a.at);
    cs_free(c->b.at);
    cs_free(c);
}

static slope slope_of(double growth)
{
    double whole = floor(growth);
    return (slope){(int64_t)whole, (int64_t)ldexp(growth - whole, FRACTION_BITS)};
}

static inline int64_t exponent_at(slope s, size_t k)
{
    return s.whole * (int64_t)k + (s.fraction * (int64_t)k >> FRACTION_BITS);
}

static inline double mantissa_at(const cs_convolver *c, slope s, size_t k)
{
    size_t fraction = (size_t)s.fraction * k, mask = CS_LENGTH(c->fine) - 1;
    return c->coarse[(fraction >> CS_POWER_BITS) & mask] * c->fine[fraction & mask];
}

/* Fills `side` doubles from `count` floats. Returns their norm, and their common exponent. */
static double level(double *out, int64_t *exponent, const cs_convolver *c, const cs_float *at,
                    size_t count, size_t side, slope s)
{
    s = (slope){-s.whole - 1, ((int64_t)1 << FRACTION_BITS) - s.fraction};
    int64_t top = CS_NO_EXPONENT;
    for (size_t k = 0; k < count; k++)
        top = CS_MAX(top, at[k].e + exponent_at(s, k));
    double squares = 0;
    for (size_t k = 0; k < count; k++) {
        int64_t e = at[k].e + exponent_at(s, k) - top;
        out[k] = e < -NEGLIGIBLE_BITS ? 0 : at[k].m * cs_two_to(e) * mantissa_at(c, s, k);
        squares += out[k] * out[k];
    }
    memset(out + count, 0, (side - count) * sizeof *out);
    *exponent = top;
    return sqrt(squares);
}

/* Degrees that the periods rule out are left alone, so that they stay exactly 0. */
void cs_convolve_block(cs_convolver *c, cs_float_series *series, const cs_sweep *sweep,
                       const cs_block *block)
{
    size_t side = block->side, start = block->i + block->j;
    while (side >= 2 * block->length && side > sweep->strip)
        side /= 2;
    size_t count = CS_MIN(side, block->length);
    CS_RESERVE(c->a, 2 * side);
    CS_RESERVE(c->b, 2 * side);
    slope s = slope_of(block->growth);
    bool square = block->a == block->b && block->i == block->j;
    int64_t e, f;
    double norm = level(c->a.at, &e, c, series[block->a].at + block->i, count, side, s);
    norm *= level(c->b.at, &f, c, series[block->b].at + block->j, count, side, s);
    if (norm == 0)
        return;
    cs_fourier_multiply(&c->fourier, c->a.at, square ? c->a.at : c->b.at, side);

    const cs_support *a = &sweep->supports[block->a], *b = &sweep->supports[block->b];
    size_t period = CS_MAX(cs_size_gcd(a->period, b->period), 1);
    int64_t error = cs_float_make(norm * block->copies, e + f).e - ERROR_BITS;
    cs_float_series *out = &series[block->target];
    for (size_t k = (a->first + b->first + (period - 1) * start) % period; k < block->length;
         k += period) {
        int64_t shift = exponent_at(s, k);
        double m = c->a.at[k] * mantissa_at(c, s, k) * block->copies;
        out->at[start + k] = cs_float_add(out->at[start + k], (cs_float){m, e + f + shift});
        out->errors[start + k] = CS_MAX(out->errors[start + k], error + shift);
    }
}

cs_float cs_convolve(const cs_float *a, const cs_float *b, size_t n, cs_interval pairs)
{
    int64_t top = CS_NO_EXPONENT;
    for (size_t i = pairs.low; i <= pairs.high; i++)
        top = CS_MAX(top, a[i].e + b[n - i].e);
    double sum = 0;
    for (size_t i = pairs.low; i <= pairs.high; i++)
        sum += a[i].m * b[n - i].m * cs_two_to(a[i].e + b[n - i].e - top);
    return cs_float_make(sum, top);
}

static cs_interval stretch(cs_interval pairs, size_t index)
{
    return (cs_interval){CS_MAX(pairs.low, index * CS_PEAK_WIDTH),
                         CS_MIN(pairs.high, (index + 1) * CS_PEAK_WIDTH - 1)};
}

static int64_t bound(const cs_float_series *a, const cs_float_series *b, size_t n,
                     cs_interval range)
{
    return a->peaks[range.low / CS_PEAK_WIDTH] + CS_MAX(b->peaks[(n - range.low) / CS_PEAK_WIDTH],
                                                        b->peaks[(n - range.high) / CS_PEAK_WIDTH]);
}

/* The stretch with the largest bound goes first, and sets the standard for the others. */
cs_float cs_convolve_pruned(const cs_float_series *a, const cs_float_series *b, size_t n,
                            cs_interval pairs)
{
    if (pairs.low > pairs.high)
        return CS_FLOAT_ZERO;
    size_t first = pairs.low / CS_PEAK_WIDTH, last = pairs.high / CS_PEAK_WIDTH, best = first;
    int64_t top = INT64_MIN;
    for (size_t i = first; i <= last; i++) {
        int64_t e = bound(a, b, n, stretch(pairs, i));
        best = e > top ? i : best;
        top = CS_MAX(top, e);
    }
    cs_float sum = cs_convolve(a->at, b->at, n, stretch(pairs, best));
    for (size_t i = first; i <= last; i++) {
        int64_t e = bound(a, b, n, stretch(pairs, i));
        if (i != best && e > CS_NO_EXPONENT / 2 && e > sum.e - NEGLIGIBLE_BITS)
            sum = cs_float_add(sum, cs_convolve(a->at, b->at, n, stretch(pairs, i)));
    }
    return sum;
}
