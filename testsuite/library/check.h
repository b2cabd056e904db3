/* The C tests print one line for each test, PASS: or FAIL:, which library.exp collects. */
#ifndef CHECK_H
#define CHECK_H

#include <stdbool.h>
#include <stddef.h>

#define LENGTH(array) (sizeof(array) / sizeof((array)[0]))

/* Notes a failure of the present test unless `holds`, and returns `holds`. */
bool expect(bool holds, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* Ends a test. It fails if an expectation did, or if there was none. */
void report(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The usual number of random trials, times COMBSPEC_TEST_EFFORT if that is set. The effort may be
 * a fraction such as 0.1, but it leaves at least one trial. */
size_t trials(size_t usual);

void *zeroed(size_t count, size_t size);

#endif
