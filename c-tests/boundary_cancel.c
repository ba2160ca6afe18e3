/* A thread is cancelled at any moment of readline(). */
// oxline-only: GNU readline leaves the terminal raw

#include <stdatomic.h>

#include "support.h"

static atomic_int waiting;

static int note_waiting(void) { return waiting = 1; }
static int cancel_self(void) { return pthread_cancel(pthread_self()); }
static int end_thread(void) { pthread_exit(PTHREAD_CANCELED); }

static void *read_line(void *is_cancelled_first) {
  if (is_cancelled_first) cancel_self();
  return readline("> ");
}

static void check_it_ended_cleanly(pthread_t reader) {
  struct sigaction action;
  void *result;
  CHECK(pthread_join(reader, &result) == 0 && result == PTHREAD_CANCELED);
  CHECK(!terminal_is_raw());
  CHECK(sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == SIG_DFL);
  const char *shown = terminal_output(), *paste_on = strstr(shown, "\033[?2004h");
  CHECK(!paste_on || strstr(paste_on, "\033[?2004l"));
}

int main(void) {
  pthread_t reader;
  open_terminal(80, 24);

  /* The first call also reads the init file and the terminal's description. */
  for (int round = 0; round < 2; round++) {
    CHECK(pthread_create(&reader, NULL, read_line, "first") == 0);
    check_it_ended_cleanly(reader);
  }
  rl_hook_func_t *hooks[] = {cancel_self, end_thread};
  for (int index = 0; index < 2; index++) {
    rl_startup_hook = hooks[index];
    CHECK(pthread_create(&reader, NULL, read_line, NULL) == 0);
    check_it_ended_cleanly(reader);
  }
  rl_startup_hook = NULL;
  rl_pre_input_hook = note_waiting;
  for (int round = 0; round < 40; round++) {
    waiting = 0;
    CHECK(pthread_create(&reader, NULL, read_line, NULL) == 0);
    while (round % 2 && !waiting) sched_yield();
    pthread_cancel(reader);
    check_it_ended_cleanly(reader);
  }
  type_keys("still works\r");
  CHECK_OWNED(readline("> "), "still works");
  return 0;
}
