/* The least rotation of a circular word, in linear time. */
#ifndef CS_SUPPORT_ROTATION_H
#define CS_SUPPORT_ROTATION_H

#include "support/memory.h"

/* Compares the letters at two positions, which may be up to twice the length. */
typedef int cs_letter_order(const void *word, size_t i, size_t j);

/* Where it starts. Of two candidates that first differ after k letters, the larger cannot start
 * within those. */
static inline size_t cs_least_rotation(const void *word, size_t length, cs_letter_order *compare)
{
    size_t i = 0, j = 1, k = 0;
    while (i < length && j < length && k < length) {
        int order = compare(word, i + k, j + k);
        k++;
        if (order != 0) {
            *(order > 0 ? &i : &j) += k;
            j += i == j;
            k = 0;
        }
    }
    return CS_MIN(i, j);
}

#endif
