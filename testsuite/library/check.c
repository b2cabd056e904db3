/* Expectations and reports. */
#include "check.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

enum { MAX_SHOWN = 5 };

static size_t expectations, failures;

bool expect(bool holds, const char *format, ...)
{
    expectations++;
    if (!holds && ++failures <= MAX_SHOWN) {
        va_list arguments;
        va_start(arguments, format);
        fputs("  wrong: ", stdout);
        vprintf(format, arguments);
        putchar('\n');
        va_end(arguments);
    }
    return holds;
}

void report(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    fputs(expectations > 0 && failures == 0 ? "PASS: " : "FAIL: ", stdout);
    vprintf(format, arguments);
    putchar('\n');
    fflush(stdout);
    va_end(arguments);
    expectations = failures = 0;
}

size_t trials(size_t usual)
{
    const char *effort = getenv("COMBSPEC_TEST_EFFORT");
    size_t scaled = effort ? (size_t)((double)usual * strtod(effort, NULL)) : usual;
    return scaled == 0 && usual > 0 ? 1 : scaled;
}

void *zeroed(size_t count, size_t size)
{
    void *block = calloc(count ? count : 1, size);
    if (!block)
        abort();
    return block;
}
