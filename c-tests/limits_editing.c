/* Past a limit comes a refusal with its reason, within a cap on memory and time. */
// oxline-only: GNU readline has no limit on a line, or on a macro's keys
// no-valgrind: it needs more than the cap

#include <sys/resource.h>

#include "support.h"

enum { MIB = 1 << 20 };

static void expect_message(const char *text) {
  char *messages = read_file("messages");
  CHECK(strstr(messages, text));
  free(messages);
  CHECK(ftruncate(STDERR_FILENO, 0) == 0);
}

/* A debug build is too slow to lay out lines of this size. */
static void draw_nothing(void) {}

int main(void) {
  setrlimit(RLIMIT_AS, &(struct rlimit){1024L * MIB, 1024L * MIB});
  setrlimit(RLIMIT_CPU, &(struct rlimit){50, 50});
  dup2(open("messages", O_WRONLY | O_CREAT | O_APPEND, 0600), STDERR_FILENO);
  write_file(".inputrc", "\"\\C-t\": \"\\C-t\\C-t\"\n\"\\C-o\": \"\\C-e\\C-u\\C-y\\C-y\"\n");
  CHECK_INT(rl_read_init_file(".inputrc"), 0);

  CHECK_LINE("a\024b\n", "ab");
  expect_message("nesting level exceeded");
  CHECK_LINE("\030(ab\030)\033999999\030e!\n", "ab!");
  expect_message("a macro may play at most");
  CHECK_LINE("\0339999999x\n", "x");

  char *line = line_from("\030(x\030)\03399999\030e\n");
  CHECK_INT(strlen(line), 100000);
  free(line);

  /* Each C-o doubles the line. */
  rl_redisplay_function = draw_nothing;
  line = line_from("x\017\017\017\017\017\017\017\017\017\017\017\017\017\017\017\017\017\017\017\017"
                   "\017\017\017\017\017\017\017\n");
  CHECK_INT(strlen(line), 64 * MIB);
  free(line);
  expect_message("a line may hold at most 64 MiB");
  return 0;
}
