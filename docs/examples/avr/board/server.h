/* A running `charlcd serve`. Lines without an answer are printed straight to `to`. */
#ifndef SERVER_H
#define SERVER_H

#include <stdbool.h>
#include <stdio.h>
#include <sys/types.h>

enum { I2C_ADDRESSES = 128 };

struct server {
  pid_t pid;
  FILE *to;
  FILE *from;
  char *answer;
  size_t answer_size;
};

struct bus {
  char name[64];
  bool is_i2c;
  bool can_be_at[I2C_ADDRESSES];
};

/* Every list of flags ends with NULL. Finds both `--name VALUE` and `--name=VALUE`. */
bool has_flag(char *const *flags, const char *name);

/* `bus` is NULL if the flags or the module choose it. */
struct server server_start(char *const *flags, const char *bus);

/* Sends what has been written, and reads the answer to its last line. */
int server_number(struct server *server);

struct bus server_bus(struct server *server);

/* Whether the glass shows a character or a cursor. */
bool server_shows_something(struct server *server);

/* Waits for the process, which a window keeps alive. Returns whether it ended well. */
bool server_end(struct server *server);

/* Whether the module that the flags name has a bus of its own, and not just its pins. */
bool module_has_bus(char *const *flags);

#endif
