#include "server.h"

#include "fail.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

static size_t count_flags(char *const *flags) {
  size_t count = 0;
  while (flags[count]) {
    count++;
  }
  return count;
}

static bool is_flag(const char *word, const char *name) {
  return strcspn(word, "=") == strlen(name) && strncmp(word, name, strlen(name)) == 0;
}

bool has_flag(char *const *flags, const char *name) {
  while (*flags && !is_flag(*flags, name)) {
    flags++;
  }
  return *flags != NULL;
}

static _Noreturn void become_server(char *const *flags, const char *bus) {
  size_t count = count_flags(flags);
  const char **command = allocate(count + 5, sizeof *command), **next = command;
  *next++ = getenv("CHARLCD") ? getenv("CHARLCD") : "charlcd";
  *next++ = "serve";
  if (bus) {
    *next++ = "--bus";
    *next++ = bus;
  }
  memcpy(next, flags, count * sizeof *flags);
  execvp(command[0], (char *const *)command);
  tell("cannot run %s; put it on the PATH, or name it in CHARLCD", command[0]);
  _exit(BAD_USAGE);
}

struct server server_start(char *const *flags, const char *bus) {
  int to[2], from[2];
  pid_t pid;
  if (pipe(to) != 0 || pipe(from) != 0 || (pid = fork()) < 0) {
    fail("cannot start a process");
  }
  if (pid == 0) {
    dup2(to[0], STDIN_FILENO);
    dup2(from[1], STDOUT_FILENO);
    close(to[1]);
    close(from[0]);
    become_server(flags, bus);
  }
  close(to[0]);
  close(from[1]);
  signal(SIGPIPE, SIG_IGN);
  return (struct server){.pid = pid, .to = fdopen(to[1], "w"), .from = fdopen(from[0], "r")};
}

/* The line lasts until the next answer. */
static char *answer(struct server *server) {
  if (fflush(server->to) != 0 || getline(&server->answer, &server->answer_size, server->from) < 0) {
    fail("charlcd serve has ended");
  }
  return server->answer;
}

int server_number(struct server *server) { return atoi(answer(server)); }

struct bus server_bus(struct server *server) {
  struct bus bus = {0};
  fputs("bus\n", server->to);
  snprintf(bus.name, sizeof bus.name, "%s", strtok(answer(server), " \n"));
  for (const char *address; (address = strtok(NULL, " \n"));) {
    bus.is_i2c = bus.can_be_at[(unsigned)atoi(address) % I2C_ADDRESSES] = true;
  }
  return bus;
}

bool server_shows_something(struct server *server) {
  static const char CODES[] = "\"codes\": [";
  fputs("screen\n", server->to);
  /* A quote in a row's text is escaped, so no text looks like one of these keys. */
  const char *screen = answer(server);
  const char *codes = strstr(screen, CODES);
  if (!codes || !strstr(screen, "\"displayOn\": true")) {
    return false;
  }
  for (codes += strlen(CODES); *(codes += strspn(codes, "\", ")) != ']'; codes += 2) {
    if (strncmp(codes, "20", 2) != 0) {
      return true;
    }
  }
  return strstr(screen, "\"cursor\": {") != NULL;
}

bool server_end(struct server *server) {
  int status;
  fclose(server->to);
  bool well = waitpid(server->pid, &status, 0) == server->pid && status == 0;
  fclose(server->from);
  free(server->answer);
  return well;
}

bool module_has_bus(char *const *flags) {
  if (!has_flag(flags, "--model")) {
    return false;
  }
  /* The other flags would open a window, write a file, or need the bus that is not yet known. */
  char **kept = allocate(count_flags(flags) + 1, sizeof *kept), **next = kept;
  for (; *flags; flags++) {
    if (is_flag(*flags, "--model") || is_flag(*flags, "--plugins")) {
      *next++ = *flags;
      if (!strchr(*flags, '=') && flags[1]) {
        *next++ = *++flags;
      }
    }
  }
  struct server server = server_start(kept, NULL);
  struct bus bus = server_bus(&server);
  server_end(&server);
  free(kept);
  return strcmp(bus.name, "parallel") != 0;
}
