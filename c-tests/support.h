/* What the C tests share: checks, a proof of which library is loaded, and ways
   to feed it keys. tests/c_programs.rs says how they are built and run.

   A test starts in an empty folder that is also HOME, with an empty inputrc,
   TERM=xterm-256color, LC_ALL=C.UTF-8 and no terminal. */

#ifndef SUPPORT_H
#define SUPPORT_H

#include <errno.h>
#include <fcntl.h>
#include <locale.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include <readline/history.h>
#include <readline/readline.h>

/* Checks. The first that fails ends the program. */

#define CHECK(condition) check_true(!!(condition), #condition, __FILE__, __LINE__)
#define CHECK_INT(actual, expected) check_int((actual), (expected), #actual, __FILE__, __LINE__)
/* Either string may be NULL. */
#define CHECK_STR(actual, expected) check_str((actual), (expected), #actual, __FILE__, __LINE__)
/* Likewise, and frees the actual string. */
#define CHECK_OWNED(actual, expected) check_owned((actual), (expected), #actual, __FILE__, __LINE__)
/* Types the keys into readline(), which must return the line. */
#define CHECK_LINE(keys, expected) CHECK_OWNED(line_from(keys), expected)

/* Print a value, which must then be the same on both libraries. */
#define SHOW_INT(value) printf("%s = %lld\n", #value, (long long)(value))
#define SHOW_STR(value) show_str(#value, (value))

static inline void print_quoted(FILE *stream, const char *text) {
  if (!text) {
    fputs("NULL", stream);
    return;
  }
  fputc('"', stream);
  for (; *text; text++) {
    unsigned char byte = (unsigned char)*text;
    fprintf(stream, byte < ' ' || byte == 0x7f ? "\\%03o" : "%c", byte);
  }
  fputc('"', stream);
}

static inline void show_str(const char *name, const char *value) {
  printf("%s = ", name);
  print_quoted(stdout, value);
  putchar('\n');
}

static inline void check_true(int holds, const char *what, const char *file, int line) {
  if (holds) return;
  fprintf(stderr, "%s:%d: %s is false (errno %d)\n", file, line, what, errno);
  exit(1);
}

static inline void check_int(long long actual, long long expected, const char *what,
                             const char *file, int line) {
  if (actual == expected) return;
  fprintf(stderr, "%s:%d: %s is %lld, not %lld\n", file, line, what, actual, expected);
  exit(1);
}

static inline void check_str(const char *actual, const char *expected, const char *what,
                             const char *file, int line) {
  if (actual && expected ? strcmp(actual, expected) == 0 : actual == expected) return;
  fprintf(stderr, "%s:%d: %s is ", file, line, what);
  print_quoted(stderr, actual);
  fputs(", not ", stderr);
  print_quoted(stderr, expected);
  fputc('\n', stderr);
  exit(1);
}

static inline void check_owned(char *actual, const char *expected, const char *what,
                               const char *file, int line) {
  check_str(actual, expected, what, file, line);
  free(actual);
}

/* With no libreadline.so.8 on its path, the loader silently takes the system's. */
__attribute__((constructor)) static void check_the_loaded_library(void) {
  const char *expected = getenv("EXPECTED_LIBRARY");
  FILE *maps = fopen("/proc/self/maps", "r");
  char row[4096];
  int found = 0;
  CHECK(expected && maps);
  while (fgets(row, sizeof row, maps)) {
    if (!strstr(row, "/libreadline.so")) continue;
    row[strcspn(row, "\n")] = '\0';
    CHECK_STR(strchr(row, '/'), expected);
    found = 1;
  }
  fclose(maps);
  CHECK(found);
}

/* Whether qemu-user runs this program. */
static inline int is_emulated(void) { return getenv("QEMU_LD_PREFIX") != NULL; }

/* Files */

static inline void write_file(const char *path, const char *text) {
  FILE *file = fopen(path, "w");
  CHECK(file && fputs(text, file) >= 0 && fclose(file) == 0);
}

/* The file's content in a malloc block, or NULL if it cannot be opened. */
static inline char *read_file(const char *path) {
  FILE *file = fopen(path, "r");
  char *text = NULL;
  size_t size = 0;
  if (!file) return NULL;
  FILE *copy = open_memstream(&text, &size);
  for (int byte; (byte = getc(file)) != EOF;) putc(byte, copy);
  fclose(copy);
  fclose(file);
  return text;
}

/* Keys through a pipe */

/* Sends rl_outstream to a file, and forgets what was written before. */
static inline void capture_output(void) {
  static FILE *capture;
  if (!capture) CHECK(capture = fopen(".captured", "a"));
  CHECK(fflush(capture) == 0 && ftruncate(fileno(capture), 0) == 0);
  rl_outstream = capture;
}

/* What was written since capture_output() or feed_bytes(); valid until the next call. */
static inline const char *captured_output(void) {
  static char *text;
  fflush(rl_outstream);
  free(text);
  return text = read_file(".captured");
}

/* Makes rl_instream a pipe that holds these bytes, at most 1 MB, and then ends.
   Captures the output. */
static inline void feed_bytes(const char *bytes, size_t count) {
  static FILE *input;
  int ends[2];
  CHECK(pipe(ends) == 0);
  if (count > 4096) CHECK(fcntl(ends[1], F_SETPIPE_SZ, (int)count) >= 0);
  CHECK_INT(write(ends[1], bytes, count), count);
  close(ends[1]);
  if (input) {
    CHECK(dup2(ends[0], fileno(input)) >= 0);
    close(ends[0]);
  } else {
    input = fdopen(ends[0], "r");
  }
  rl_instream = input;
  capture_output();
}

static inline void feed_keys(const char *keys) { feed_bytes(keys, strlen(keys)); }

/* The line that readline("> ") makes of these keys. */
static inline char *line_from(const char *keys) {
  feed_keys(keys);
  return readline("> ");
}

/* Keys through a pseudo-terminal. A thread plays the person at it. */

static struct {
  pthread_mutex_t lock;
  int master, slave;
  const char *keys; /* still to be typed */
  char *output;
  size_t output_size;
  FILE *recorder;
} terminal __attribute__((unused)) = {PTHREAD_MUTEX_INITIALIZER, -1, -1, "", NULL, 0, NULL};

static inline int terminal_is_raw(void) {
  struct termios modes;
  return tcgetattr(terminal.slave, &modes) == 0 && !(modes.c_lflag & ICANON);
}

/* Records what was drawn, and types what is due. The caller holds the lock. */
static inline void terminal_exchange(void) {
  char bytes[4096];
  ssize_t count;
  while ((count = read(terminal.master, bytes, sizeof bytes)) > 0)
    fwrite(bytes, 1, (size_t)count, terminal.recorder);
  if (*terminal.keys && terminal_is_raw() &&
      (count = write(terminal.master, terminal.keys, strlen(terminal.keys))) > 0)
    terminal.keys += count;
}

static inline void *terminal_attend(void *unused) {
  for (;;) {
    struct pollfd master = {terminal.master, POLLIN, 0};
    poll(&master, 1, 2);
    pthread_mutex_lock(&terminal.lock);
    terminal_exchange();
    pthread_mutex_unlock(&terminal.lock);
  }
  return unused;
}

/* Also sends SIGWINCH. */
static inline void resize_terminal(int columns, int rows) {
  struct winsize size = {(unsigned short)rows, (unsigned short)columns, 0, 0};
  CHECK(ioctl(terminal.master, TIOCSWINSZ, &size) == 0);
}

/* Puts rl_instream and rl_outstream on a new controlling terminal. Call it once. */
static inline void open_terminal(int columns, int rows) {
  sigset_t all, before;
  pthread_t person;
  terminal.master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
  CHECK(terminal.master >= 0 && unlockpt(terminal.master) == 0);
  resize_terminal(columns, rows);
  /* The program leads a session, so the first terminal that it opens controls it. */
  CHECK((terminal.slave = open(ptsname(terminal.master), O_RDWR)) >= 0);
  rl_instream = fdopen(terminal.slave, "r");
  rl_outstream = fdopen(dup(terminal.slave), "w");
  terminal.recorder = open_memstream(&terminal.output, &terminal.output_size);
  /* Closing the master at exit hangs the terminal up. */
  signal(SIGHUP, SIG_IGN);
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  CHECK(pthread_create(&person, NULL, terminal_attend, NULL) == 0);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

/* Types the keys at once if the terminal is raw, or else as soon as it is: call it before
   readline(), or from a hook. They replace any keys not typed yet, and must stay valid. */
static inline void type_keys(const char *keys) {
  pthread_mutex_lock(&terminal.lock);
  terminal.keys = keys;
  terminal_exchange();
  pthread_mutex_unlock(&terminal.lock);
}

/* Types the keys, and calls rl_callback_read_char() until they have been read. */
static inline void type_to_callback(const char *keys) {
  struct pollfd input = {terminal.slave, POLLIN, 0};
  type_keys(keys);
  while (poll(&input, 1, 0) > 0) rl_callback_read_char();
}

/* What was drawn since the last call; valid until the next. */
static inline const char *terminal_output(void) {
  static char *text;
  fflush(rl_outstream);
  pthread_mutex_lock(&terminal.lock);
  terminal_exchange();
  fclose(terminal.recorder);
  free(text);
  text = terminal.output;
  terminal.recorder = open_memstream(&terminal.output, &terminal.output_size);
  pthread_mutex_unlock(&terminal.lock);
  return text;
}

#endif
