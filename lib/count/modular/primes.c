/* Finding the primes for the transforms, from the largest down. The list grows on demand, and keeps
 * a lower bound on the logarithm of each partial product. */
#include "count/modular/primes.h"

#include <math.h>

#include "count/modular/kernel.h"

enum { MIN_ORDER_LOG = 20 };

void cs_prime_list_init(cs_prime_list *list, size_t length)
{
    unsigned log = (unsigned)FLINT_BIT_COUNT(length);
    *list = (cs_prime_list){.order_log = CS_MAX(log + 1, MIN_ORDER_LOG)};
}

void cs_prime_list_clear(cs_prime_list *list)
{
    cs_free(list->primes.at);
    cs_free(list->bits.at);
}

bool cs_prime_list_extend(cs_prime_list *list, cs_context *context, size_t count)
{
    ulong step = (ulong)1 << list->order_log;
    while (list->primes.count < count && cs_poll(context)) {
        size_t found = list->primes.count;
        ulong p = found ? list->primes.at[found - 1] - step : CS_PRIME_CEILING / step * step + 1;
        while (p > CS_PRIME_FLOOR && !n_is_prime(p))
            p -= step;
        if (p <= CS_PRIME_FLOOR)
            return cs_fail(context, CS_TOO_LARGE, "the counts are too large for the primes in use");
        double bits = (found ? list->bits.at[found - 1] : 0) + log2((double)p) - 1e-6;
        CS_PUSH(list->primes, p);
        CS_PUSH(list->bits, bits);
    }
    return cs_ok(context);
}

bool cs_prime_list_cover(cs_prime_list *list, cs_context *context, double bits)
{
    while (list->bits.count == 0 || list->bits.at[list->bits.count - 1] <= bits)
        if (!cs_prime_list_extend(list, context, list->primes.count + 1))
            return false;
    return true;
}

size_t cs_prime_list_needed(const cs_prime_list *list, double bits)
{
    size_t low = 0, high = list->bits.count - 1;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (list->bits.at[middle] > bits)
            high = middle;
        else
            low = middle + 1;
    }
    return low + 1;
}
