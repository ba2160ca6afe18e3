/* A line that doubles again and again is refused, under caps on memory and time. */
// oxline-only: GNU readline runs out of memory
// no-valgrind: it needs more address space than the cap

#include "support.h"

#include <sys/resource.h>

int main(void) {
  struct rlimit memory = {256 << 20, 256 << 20}, seconds = {20, 20};
  char line[256] = "echo ", *message;
  for (int i = 0; i < 100; i++) strcat(line, "!#");
  CHECK(setrlimit(RLIMIT_AS, &memory) == 0 && setrlimit(RLIMIT_CPU, &seconds) == 0);
  CHECK_INT(history_expand(line, &message), -1);
  CHECK_OWNED(message, "!#: expansion too large");
  return 0;
}
