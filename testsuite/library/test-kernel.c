/* Every kernel's products against FLINT's, on random residues and on the largest ones, which press
 * on the bounds of the lazy reduction. */
#include <stdio.h>

#include "check.h"
#include "count/modular/online.h"
#include "count/modular/primes.h"
#include "count/modular/product.h"
#include "kernels.h"

#include <flint/nmod_poly.h>

typedef enum { RANDOM, LARGEST, LARGEST_SIGNED, PATTERNS } pattern;

static double *filled(cs_ring *ring, size_t length, pattern how)
{
    double *x = cs_ring_take(ring, length);
    for (size_t i = 0; i < length * ring->width; i++) {
        ulong half = ring->primes[i % ring->width].n / 2;
        cs_random *random = &ring->context->random;
        x[i] = (double)(how == RANDOM ? cs_random_below(random, half) : half + 2);
        if (how != LARGEST && cs_random_below(random, 2) == 1)
            x[i] = -x[i];
    }
    return x;
}

static void compare(cs_ring *ring, const double *found, const double *a, const double *b,
                    size_t length, const char *what)
{
    for (size_t lane = 0; lane < ring->width; lane++) {
        nmod_poly_t x, y;
        nmod_poly_init(x, ring->primes[lane].n);
        nmod_poly_init(y, ring->primes[lane].n);
        for (size_t n = 0; n < length; n++) {
            nmod_poly_set_coeff_ui(x, (slong)n, cs_ring_lane(ring, a + n * ring->width, lane));
            nmod_poly_set_coeff_ui(y, (slong)n, cs_ring_lane(ring, b + n * ring->width, lane));
        }
        nmod_poly_mullow(x, x, y, (slong)length);
        size_t n = 1;
        while (n < length && nmod_poly_get_coeff_ui(x, (slong)n) ==
                                 cs_ring_lane(ring, found + n * ring->width, lane))
            n++;
        expect(n == length, "%s of length %zu, lane %zu, term %zu", what, length, lane, n);
        nmod_poly_clear(x);
        nmod_poly_clear(y);
    }
}

static void check_online(cs_ring *ring, const double *a, const double *b, size_t length, bool known)
{
    double *out = cs_ring_take(ring, length);
    cs_factor x, y;
    cs_factor_init(&x, ring, a, length, false);
    cs_factor_init(&y, ring, b, length, known);
    cs_online *online = cs_online_new(ring, out, length, (cs_factor *[]){&x, &y}, 1);
    for (size_t n = 1; n < length; n++)
        cs_online_step(online, n);
    compare(ring, out, a, b, length, known ? "half-relaxed product" : "relaxed product");
    cs_online_free(online);
    cs_factor_clear(&x, ring);
    cs_factor_clear(&y, ring);
    cs_ring_give(ring, out);
}

static void check_products(cs_ring *ring, size_t length, pattern how)
{
    double *a = filled(ring, length, how), *b = filled(ring, length, how);
    double *out = cs_ring_take(ring, length);
    cs_product_add_arrays(ring, out, 0, length / 3, a, length, b, length);
    cs_product_add_arrays(ring, out, length / 3, length, a, length, b, length);
    compare(ring, out, a, b, length, "product");
    check_online(ring, a, b, length, false);
    check_online(ring, a, b, length, true);
    cs_ring_give(ring, a);
    cs_ring_give(ring, b);
    cs_ring_give(ring, out);
}

int main(void)
{
    static const size_t lengths[] = {2, 17, 33, 50, 128, 257, 321, 1000, 2049, 2561, 9000, 21000};
    cs_context *context = cs_context_new();
    cs_context_set_seed(context, 1);
    cs_prime_list list;
    cs_prime_list_init(&list, lengths[LENGTH(lengths) - 1]);
    cs_prime_list_extend(&list, context, CS_MAX_WIDTH);
    for (size_t k = 0; k < KERNELS; k++) {
        const char *name = use_kernel(context, k);
        if (!name) {
            printf("UNSUPPORTED: %s\n", cs_error_line(context, 0));
            continue;
        }
        cs_begin(context);
        cs_ring ring;
        cs_ring_init(&ring, context, 0);
        cs_ring_set_primes(&ring, list.primes.at, list.order_log);
        for (size_t i = 0; i < LENGTH(lengths); i++)
            for (pattern how = RANDOM; how < PATTERNS; how++)
                check_products(&ring, lengths[i], how);
        cs_ring_clear(&ring);
        report("the %s kernel multiplies as FLINT does", name);
    }
    cs_prime_list_clear(&list);
    cs_context_free(context);
    return 0;
}
