/* ==== Exact counts, in GMP's integers ====
 *
 * With these, every choice is made by a uniform random integer, so a draw is exactly uniform. */
#include "runtime.h"

#ifdef USE_GMP

static mpz_t word_value, term, lottery_point, lottery_total;

static void *gmp_allocate(size_t bytes)
{
    return resize(NULL, 0, bytes);
}

static void gmp_release(void *block, size_t bytes)
{
    resize(block, bytes, 0);
}

void numbers_start(void)
{
    mp_set_memory_functions(gmp_allocate, resize, gmp_release);
    mpz_inits(word_value, term, lottery_point, lottery_total, NULL);
}

/* GMP's own words may have only 32 bits. The result lasts until the next call. */
static mpz_srcptr from_word(uint64_t value)
{
    mpz_import(word_value, 1, 1, sizeof value, 0, 0, &value);
    return word_value;
}

void number_init(number *x)
{
    mpz_init(x->integer);
}

void number_set(number *x, uint64_t value)
{
    mpz_set(x->integer, from_word(value));
}

void number_set_atom(number *x, uint64_t size)
{
    mpz_fac_ui(x->integer, labelled ? (unsigned long)size : 0);
}

bool number_is_zero(const number *x)
{
    return mpz_sgn(x->integer) == 0;
}

void number_add(number *x, const number *y, uint64_t weight)
{
    mpz_addmul(x->integer, y->integer, from_word(weight));
}

void number_divide(number *x, uint64_t divisor)
{
    mpz_divexact(x->integer, x->integer, from_word(divisor));
}

/* One row of Pascal's triangle is kept, as far as it has been asked for. */
static mpz_srcptr binomial(uint64_t n, uint64_t k)
{
    static ARRAY(number) row;
    static uint64_t row_n, known;
    k = LESSER(k, n - k);
    known = row_n == n ? known : 0;
    row_n = n;
    RESERVE(row, k + 1);
    for (; row.count <= k; row.count++)
        mpz_init_set_ui(row.at[row.count].integer, 1);
    for (; known < k; known++) {
        mpz_ptr next = row.at[known + 1].integer;
        mpz_mul_ui(next, row.at[known].integer, (unsigned long)(n - known));
        mpz_divexact_ui(next, next, (unsigned long)(known + 1));
    }
    return row.at[k].integer;
}

void number_convolve(number *x, const number *a, const number *b, uint64_t terms, uint64_t k,
                     uint64_t n)
{
    mpz_set_ui(x->integer, 0);
    for (uint64_t i = 0; i < terms; i++) {
        mpz_mul(term, a[i].integer, (b - i)->integer);
        if (labelled && mpz_sgn(term) != 0)
            mpz_addmul(x->integer, term, binomial(n, k + i));
        else
            mpz_add(x->integer, x->integer, term);
    }
}

double number_log(const number *x, uint64_t n)
{
    if (number_is_zero(x))
        return -HUGE_VAL;
    long exponent;
    double mantissa = mpz_get_d_2exp(&exponent, x->integer);
    return log(mantissa) + (double)exponent * log(2) - (labelled ? lgamma((double)n + 1) : 0);
}

void number_print(const number *x, uint64_t n)
{
    (void)n;
    gmp_printf("%Zd..%Zd\n", x->integer, x->integer);
}

void lottery_start(const number *total, uint64_t factor)
{
    static ARRAY(uint64_t) words;
    mpz_mul(lottery_total, total->integer, from_word(factor));
    size_t bits = mpz_sizeinbase(lottery_total, 2), count = (bits + 63) / 64;
    do {
        for (words.count = 0; words.count < count;)
            PUSH(words, random_word(&main_stream));
        mpz_import(lottery_point, count, 1, sizeof *words.at, 0, 0, words.at);
        mpz_fdiv_r_2exp(lottery_point, lottery_point, bits);
    } while (mpz_cmp(lottery_point, lottery_total) >= 0);
}

bool lottery_won(const number *weight)
{
    mpz_sub(lottery_point, lottery_point, weight->integer);
    return mpz_sgn(lottery_point) < 0;
}

#endif
