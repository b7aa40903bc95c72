#include "fail.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

static void print_line(const char *format, va_list values) {
  fputs("board: ", stderr);
  vfprintf(stderr, format, values);
  fputc('\n', stderr);
}

void tell(const char *format, ...) {
  va_list values;
  va_start(values, format);
  print_line(format, values);
  va_end(values);
}

void fail(const char *format, ...) {
  va_list values;
  va_start(values, format);
  print_line(format, values);
  va_end(values);
  exit(BAD_USAGE);
}

void *allocate(size_t count, size_t size) {
  void *memory = calloc(count, size);
  if (!memory) {
    fail("there is too little memory");
  }
  return memory;
}
