/* Loading does nothing: LD_PRELOAD is inherited by every child, and bash has these names too. */
// no-valgrind: it has handlers and descriptors of its own

#include "support.h"

int main(void) {
  char *status = read_file("/proc/self/status");
  /* The emulator has a thread and handlers of its own. */
  CHECK(strstr(status, is_emulated() ? "Threads:\t2\n" : "Threads:\t1\n"));
  CHECK(is_emulated() || strstr(status, "SigCgt:\t0000000000000000\n"));
  free(status);
  struct sigaction action;
  for (int number = 1; number < 32; number++)
    CHECK(sigaction(number, NULL, &action) == 0 &&
          (action.sa_handler == SIG_DFL || action.sa_handler == SIG_IGN));
  CHECK(rl_line_buffer == NULL && rl_instream == NULL && rl_terminal_name == NULL);
  CHECK_INT(rl_readline_state, 0);
  CHECK(getenv("COLUMNS") == NULL);
  CHECK_STR(setlocale(LC_CTYPE, NULL), "C");
  return 0;
}
