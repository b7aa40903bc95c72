/* A line is a record: `:`, then in hex its count, address, type, that many bytes and a checksum. */
#include "hex.h"

#include "fail.h"

#include <ctype.h>
#include <inttypes.h>
#include <string.h>

enum { COUNT, ADDRESS_HIGH, ADDRESS_LOW, TYPE, PAYLOAD, FRAMING_BYTES = PAYLOAD + 1 };
enum { DATA, END, SEGMENT, SEGMENT_START, UPPER_ADDRESS, LINEAR_START };

struct reader {
  FILE *file;
  const char *name;
  long line;
  bool at_line_start;
  bool after_cr;
};

/* Leaves out the NULs of UTF-16, and gives every kind of line end as one '\n'. */
static int next_char(struct reader *reader) {
  int c;
  bool is_second_half;
  do {
    while ((c = getc(reader->file)) == '\0') {
    }
    is_second_half = c == '\n' && reader->after_cr;
    reader->after_cr = c == '\r';
  } while (is_second_half);
  reader->line += reader->at_line_start;
  reader->at_line_start = c == '\r' || c == '\n';
  return reader->at_line_start ? '\n' : c;
}

/* Passes over white space, and the byte-order marks of UTF-8 and UTF-16. */
static int next_visible(struct reader *reader) {
  int c;
  while ((c = next_char(reader)) != EOF && (isspace(c) || strchr("\xEF\xBB\xBF\xFE\xFF", c))) {
  }
  return c;
}

static _Noreturn void refuse(const struct reader *reader, const char *problem) {
  fail("%s: line %ld: %s", reader->name, reader->line, problem);
}

static int digit(struct reader *reader) {
  int c = next_char(reader);
  if (!isxdigit(c)) {
    refuse(reader, c == EOF || c == '\n' ? "the record is shorter than its count says"
                                         : "the record has a character that is no hex digit");
  }
  return isdigit(c) ? c - '0' : tolower(c) - 'a' + 10;
}

static void read_record(struct reader *reader, uint8_t record[UINT8_MAX + FRAMING_BYTES]) {
  int c = next_visible(reader);
  if (c == EOF) {
    fail("%s: it has no end record, so it is cut short; export it again", reader->name);
  }
  if (c != ':') {
    refuse(reader, "a record begins with ':'");
  }
  unsigned sum = 0;
  for (int i = 0; i == 0 || i < record[COUNT] + FRAMING_BYTES; i++) {
    int high = digit(reader);
    sum += record[i] = (uint8_t)(high << 4 | digit(reader));
  }
  if (isxdigit(next_char(reader))) {
    refuse(reader, "the record is longer than its count says");
  }
  if (sum % 256 != 0) {
    refuse(reader, "the checksum is wrong, so the file is damaged; export it again");
  }
}

bool is_hex(FILE *file) {
  struct reader reader = {.file = file};
  bool found = next_visible(&reader) == ':';
  rewind(file);
  return found;
}

void hex_read(FILE *file, const char *name, hex_store *store, void *target, const char *no_room) {
  struct reader reader = {.file = file, .name = name, .line = 1};
  uint8_t record[UINT8_MAX + FRAMING_BYTES];
  uint32_t base = 0;
  do {
    read_record(&reader, record);
    if (record[TYPE] == DATA) {
      uint32_t address = base + (uint32_t)(record[ADDRESS_HIGH] << 8 | record[ADDRESS_LOW]);
      for (int i = 0; i < record[COUNT]; i++, address++) {
        if (!store(target, address, record[PAYLOAD + i])) {
          fail("%s: line %ld: address 0x%" PRIX32 " is %s", name, reader.line, address, no_room);
        }
      }
    } else if (record[TYPE] == SEGMENT || record[TYPE] == UPPER_ADDRESS) {
      if (record[COUNT] != 2) {
        refuse(&reader, "an address record has two bytes");
      }
      base = (uint32_t)(record[PAYLOAD] << 8 | record[PAYLOAD + 1]);
      base <<= record[TYPE] == SEGMENT ? 4 : 16;
    } else if (record[TYPE] > LINEAR_START) {
      refuse(&reader, "Intel HEX has no record of this type");
    }
  } while (record[TYPE] != END);
}
