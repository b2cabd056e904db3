/* ==== Failure, memory, chance and Euler's function ====
 *
 * All memory goes through `resize`, so that the program stops with a message at MAX_BYTES. */
#include "runtime.h"

_Noreturn void fail(const char *message)
{
    fprintf(stderr, "error: %s\n", message);
    exit(1);
}

void *resize(void *block, size_t old_bytes, size_t new_bytes)
{
    static double used;
    used += (double)new_bytes - (double)old_bytes;
    if (used > MAX_BYTES)
        fail("this needs more memory than MAX_BYTES allows");
    if (new_bytes == 0) {
        free(block);
        return NULL;
    }
    void *moved = realloc(block, new_bytes);
    if (!moved)
        fail("out of memory");
    return moved;
}

void *grow(void *block, size_t *capacity, uint64_t needed, size_t item_bytes)
{
    size_t old = *capacity;
    if (needed > SIZE_MAX / 2 / item_bytes)
        fail("out of memory");
    *capacity = GREATER((size_t)needed, old + old / 2);
    char *bytes = resize(block, old * item_bytes, *capacity * item_bytes);
    if (bytes)
        memset(bytes + old * item_bytes, 0, (*capacity - old) * item_bytes);
    return bytes;
}

/* Blackman and Vigna's generator xoshiro256**, seeded by SplitMix64. */
struct stream main_stream, boltzmann_stream;

void random_seed(uint64_t seed)
{
    for (size_t i = 0; i < 8; i++) {
        seed += 0x9e3779b97f4a7c15U;
        uint64_t word = (seed ^ (seed >> 30)) * 0xbf58476d1ce4e5b9U;
        word = (word ^ (word >> 27)) * 0x94d049bb133111ebU;
        (i < 4 ? &main_stream : &boltzmann_stream)->state[i % 4] = word ^ (word >> 31);
    }
}

static uint64_t rotate(uint64_t word, unsigned bits)
{
    return (word << bits) | (word >> (64 - bits));
}

uint64_t random_word(struct stream *stream)
{
    uint64_t *s = stream->state;
    uint64_t a = s[0], b = s[1], c = s[2] ^ a, d = s[3] ^ b;
    s[0] = a ^ d;
    s[1] = b ^ c;
    s[2] = c ^ (b << 17);
    s[3] = rotate(d, 45);
    return rotate(b * 5, 7) * 9;
}

uint64_t random_below(uint64_t bound)
{
    if (bound <= 1)
        return 0;
    uint64_t excess = (0 - bound) % bound, word;
    do
        word = random_word(&main_stream);
    while (word < excess);
    return word % bound;
}

double random_real(struct stream *stream)
{
    return ((double)(int64_t)(random_word(stream) >> 12) + 0.5) * 0x1p-52;
}

/* A sieve: the totients of the divisors of n add up to n. */
uint64_t totient(uint64_t n)
{
    static ARRAY(uint32_t) phi;
    if (n >= phi.capacity) {
        RESERVE(phi, n + 1);
        for (size_t i = 0; i < phi.capacity; i++)
            phi.at[i] = (uint32_t)i;
        for (size_t d = 1; d < phi.capacity; d++)
            for (size_t i = 2 * d; i < phi.capacity; i += d)
                phi.at[i] -= phi.at[d];
    }
    return phi.at[n];
}
