/* ==== The residues of the sizes, which can show without tables that a range is empty ==== */
#include "runtime.h"

enum { LARGEST_MODULUS = 64 };

/* Sets of residues, one bit for each. They err only towards too many. */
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

static uint64_t residue_multiples(uint64_t a, const struct rule *repeat)
{
    uint64_t multiples = 0;
    for (uint64_t k = 0; k < (repeat->step > 0 ? modulus : 1); k++)
        for (uint64_t i = 0; i < modulus; i++)
            multiples |= a >> i & 1 ? residue_bit(i * (repeat->from + k * repeat->step)) : 0;
    return multiples;
}

/* What rule r may assume of rule s. A recursion makes no exception for small sizes. */
static struct residues seen_from(size_t r, size_t s)
{
    struct residues x = residues.at[s];
    return s < r ? x : (struct residues){x.all, x.all, 0};
}

static struct residues residues_of(size_t r)
{
    const struct rule *rule = &rules[r];
    struct residues x = {residue_bit(rule->least), 0, 0};
    struct residues a = seen_from(r, rule->a), b = seen_from(r, rule->b);
    if (rule->kind == UNION) {
        for (size_t i = 0; i < rule->count; i++) {
            a = seen_from(r, rule->parts[i].rule);
            x = (struct residues){x.all | a.all, x.large | a.large, fmax(x.small, a.small)};
        }
    } else if (rule->kind == PRODUCT) {
        x.all = residue_sums(a.all, b.all);
        x.large = residue_sums(a.large, b.all) | residue_sums(a.all, b.large);
        x.small = a.small + b.small;
    } else if (rule->kind == POINTED || rule->kind == WRAP) {
        x = a;
    } else if (rule->kind == REPEAT) {
        x.all = x.large = residue_multiples(a.all, rule);
    } else if (rule->kind == SET || rule->kind == CYCLE) {
        x.all = x.large = x.all | b.all;
    }
    return rule->most <= MAX_SIZE || rule->kind == ATOM
               ? (struct residues){x.all, 0, (double)rule->most}
               : x;
}

static void find_residues(void)
{
    for (residues.count = 0; residues.count < rule_count;)
        PUSH(residues, (struct residues){0, 0, 0});
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t r = 0; r < rule_count; r++) {
            struct residues x = residues_of(r);
            changed = changed || x.all != residues.at[r].all;
            residues.at[r] = x;
        }
    }
}

/* Each smaller modulus divides one of these. */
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
