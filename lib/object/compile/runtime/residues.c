/* ==== The residues of the sizes ====
 *
 * Rejection would never end on a range with no objects, and the tables may be too large to show
 * that it has none. The residues of the sizes modulo a small number can often show it at once. */
#include "runtime.h"

enum { LARGEST_MODULUS = 64 };

/* Sets of residues, with one bit for each. A set may hold too many, but never too few. */
struct residues {
    uint64_t all;
    uint64_t large; /* of the sizes beyond `small` */
    double small;
};

static ARRAY(struct residues) residues;
static uint64_t modulus;

static uint64_t residue_bit(uint64_t size)
{
    return (uint64_t)1 << size % modulus;
}

static uint64_t residue_sums(uint64_t a, uint64_t b)
{
    uint64_t sums = a & 1 ? b : 0;
    for (uint64_t i = 1; i < modulus; i++)
        sums |= a >> i & 1 ? b << i | b >> (modulus - i) : 0;
    return sums & UINT64_MAX >> (LARGEST_MODULUS - modulus);
}

static uint64_t residue_multiples(uint64_t a, const struct piece *repeat)
{
    uint64_t multiples = 0;
    for (uint64_t k = 0; k < (repeat->step > 0 ? modulus : 1); k++)
        for (uint64_t i = 0; i < modulus; i++)
            multiples |= a >> i & 1 ? residue_bit(i * (repeat->from + k * repeat->step)) : 0;
    return multiples;
}

/* What piece `id` may assume of piece s. If s comes later, the two are recursive, and then all the
 * sizes of s count as large. */
static struct residues seen_from(size_t id, size_t s)
{
    struct residues x = residues.at[s];
    return s < id ? x : (struct residues){x.all, x.all, 0};
}

static struct residues residues_of(size_t id)
{
    const struct piece *piece = &pieces[id];
    struct residues x = {residue_bit(piece->least), 0, 0};
    struct residues a = seen_from(id, piece->a), b = seen_from(id, piece->b);
    switch (piece->kind) {
    case NOTHING:
    case ATOM:
        break;
    case CHOICE:
        for (size_t i = 0; i < piece->count; i++) {
            a = seen_from(id, piece->operands[i].piece);
            x = (struct residues){x.all | a.all, x.large | a.large, fmax(x.small, a.small)};
        }
        break;
    case PAIR:
        x.all = residue_sums(a.all, b.all);
        x.large = residue_sums(a.large, b.all) | residue_sums(a.all, b.large);
        x.small = a.small + b.small;
        break;
    case WEIGHED:
    case WRAP:
        x = a;
        break;
    case REPEAT:
        x.all = x.large = residue_multiples(a.all, piece);
        break;
    case SET:
    case CYCLE:
        x.all = x.large = x.all | b.all;
        break;
    }
    return piece->most <= MAX_SIZE || piece->kind == ATOM
               ? (struct residues){x.all, 0, (double)piece->most}
               : x;
}

static void find_residues(void)
{
    for (residues.count = 0; residues.count < piece_count;)
        PUSH(residues, (struct residues){0, 0, 0});
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t id = 0; id < piece_count; id++) {
            struct residues x = residues_of(id);
            changed = changed || x.all != residues.at[id].all;
            residues.at[id] = x;
        }
    }
}

/* Only the moduli above half the largest are tried, since each smaller one divides one of them. */
bool residues_exclude(uint64_t low, uint64_t high)
{
    for (modulus = LARGEST_MODULUS; modulus > LARGEST_MODULUS / 2 && high - low < modulus;
         modulus--) {
        uint64_t wanted = 0;
        for (uint64_t i = 0; i <= high - low; i++)
            wanted |= residue_bit(low + i);
        find_residues();
        if ((double)low > residues.at[root].small && !(wanted & residues.at[root].large))
            return true;
    }
    return false;
}
