/* Grades. Under a restriction, the order takes an object's grade wherever it would take its size.
 *
 * The grade is a number whose first digit is the size, and whose other digits are the values of the
 * marks, each from 0 to its cap. Grades add up as the parts of an object do, as long as no digit
 * carries. With no marks, the grade is the size. */
#ifndef CS_OBJECT_RANK_GRADES_H
#define CS_OBJECT_RANK_GRADES_H

#include "support/flint.h"
#include "support/size.h"

typedef struct {
    size_t marks;
    const ulong *caps;
    cs_size stride; /* the grade of one atom; CS_HUGE if that is too large */
} cs_grading;

static inline cs_grading cs_grading_of(const ulong *caps, size_t marks)
{
    cs_grading g = {marks, caps, 1};
    for (size_t i = 0; i < marks; i++)
        g.stride = cs_size_mul(g.stride, caps[i] + 1);
    return g;
}

static inline cs_size cs_grade_size(const cs_grading *g, cs_size grade)
{
    return g->marks == 0 ? grade : grade / g->stride;
}

/* The largest grade of a size, where every mark is at its cap. */
static inline cs_size cs_grade_top(const cs_grading *g, cs_size size)
{
    return size * g->stride + g->stride - 1;
}

/* The grade of one occurrence of a mark. */
static inline cs_size cs_grade_unit(const cs_grading *g, size_t mark)
{
    return cs_grading_of(g->caps + mark + 1, g->marks - mark - 1).stride;
}

/* Whether so many copies of a part are within the whole, digit by digit. */
static inline bool cs_grade_fits(const cs_grading *g, cs_size part, cs_size copies, cs_size whole)
{
    for (size_t i = g->marks; i-- > 0;) {
        if (part % (g->caps[i] + 1) * copies > whole % (g->caps[i] + 1))
            return false;
        part /= g->caps[i] + 1;
        whole /= g->caps[i] + 1;
    }
    return part * copies <= whole;
}

#endif
