/* Growing arrays, texts that are built in memory, and the search for the
 * nearest word to a misspelt one. */
#include "base/util.h"

#include <ctype.h>

#include "base/meter.h"

enum { MAX_COMPARED = 64 };

void *make_room(void *array, size_t count, size_t size)
{
    if (array && (count < 4 || (count & (count - 1)) != 0))
        return array;
    return reallocate(array, count < 4 ? 4 : 2 * count, size);
}

char *copy_text(const char *text, size_t length)
{
    return memcpy(allocate(length + 1, 1), text, length);
}

FILE *buffer_open(buffer *b)
{
    return b->stream = meter_check(open_memstream(&b->text, &b->length));
}

char *buffer_close(buffer *b)
{
    return meter_adopt(fclose(b->stream) == 0 ? b->text : NULL);
}

char *vformat_text(const char *format, va_list arguments)
{
    buffer b;
    vfprintf(buffer_open(&b), format, arguments);
    return buffer_close(&b);
}

char *format_text(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = vformat_text(format, arguments);
    va_end(arguments);
    return text;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* In half steps: a change of case costs 1; any other edit, or swapping neighbours, costs 2. */
static size_t edit_distance(const char *a, size_t m, const char *b, size_t n)
{
    size_t cost[MAX_COMPARED + 1][MAX_COMPARED + 1];
    for (size_t i = 0; i <= m; i++) {
        for (size_t j = 0; j <= n; j++) {
            if (i == 0 || j == 0) {
                cost[i][j] = 2 * (i + j);
                continue;
            }
            int x = (unsigned char)a[i - 1], y = (unsigned char)b[j - 1];
            size_t change = x == y ? 0 : tolower(x) == tolower(y) ? 1 : 2;
            cost[i][j] =
                least(cost[i - 1][j - 1] + change, least(cost[i - 1][j], cost[i][j - 1]) + 2);
            if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 2);
        }
    }
    return cost[m][n];
}

void suggestion_offer(suggestion *s, const char *candidate)
{
    size_t m = strlen(s->word), n = strlen(candidate);
    if (m > MAX_COMPARED || n > MAX_COMPARED)
        return;
    size_t distance = edit_distance(s->word, m, candidate, n);
    bool related = distance < 2 * (m > n ? m : n); /* Otherwise no letter is in common. */
    if (distance > 0 && related && distance <= (s->any && m > 1 ? SIZE_MAX : m / 2 + 2) &&
        (!s->best || distance < s->distance)) {
        discard(s->best);
        s->best = copy_text(candidate, n);
        s->distance = distance;
    }
}
