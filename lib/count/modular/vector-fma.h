/* Modular products from fused multiply-adds. The including file defines the type `vector`, and
 * splat, fused_add (a b + c), fused_sub (a b - c) and fused_negated (c - a b).
 *
 * Compile with -ffp-contract=off: the exact results below rely on each rounding being where it is.
 */

typedef struct {
    vector prime, reciprocal;
} modulus;

/* The integer nearest to x/p, up to a relative error of 2^-53 in x/p, for |x/p| < 2^51. */
static inline vector quotient(vector x, modulus m)
{
    const vector shift = splat(0x1.8p52);
    return fused_add(x, m.reciprocal, shift) - shift;
}

static inline vector reduce(vector x, modulus m)
{
    return fused_negated(quotient(x, m), m.prime, x);
}

/* high + low is the exact product, and high - q p is an integer below 2^53, so nothing rounds. */
static inline vector mulmod(vector a, vector b, modulus m)
{
    vector high = a * b, low = fused_sub(a, b, high);
    return reduce(high, m) + low;
}

/* A sum of up to 16 products of reduced residues, each below 2^96, at two multiplications apiece.
 * `high` starts at 1.5 * 2^101 and stays in its binade, so it collects the multiples of 2^49
 * exactly. Each product leaves at most 2^48 for `low`, which therefore stays within 2^52. */
typedef struct {
    vector high, low;
} wide;

static inline wide wide_zero(void)
{
    return (wide){splat(0x1.8p101), splat(0)};
}

static inline wide wide_add(wide sum, vector a, vector b)
{
    vector high = fused_add(a, b, sum.high);
    return (wide){high, sum.low + fused_sub(a, b, high - sum.high)};
}

/* The sum plus x, reduced. `high` is at most 4 p^2, so its quotient is below 2^51. */
static inline vector wide_reduce(wide sum, vector x, modulus m)
{
    return reduce(reduce(sum.high - splat(0x1.8p101), m) + (sum.low + x), m);
}
