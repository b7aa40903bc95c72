#ifndef FAIL_H
#define FAIL_H

#include <stddef.h>

enum { BAD_USAGE = 2 };

/* Prints a line on standard error. */
void tell(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Does the same, and ends the program with BAD_USAGE. */
_Noreturn void fail(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Returns zeroed memory, and never NULL. */
void *allocate(size_t count, size_t size);

#endif
