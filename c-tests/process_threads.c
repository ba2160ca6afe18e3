/* Other threads, fork and a storm of signals, while one thread waits in readline(). */
// oxline-only: GNU readline has no lock
// leaks: the children of fork end without freeing anything

#include <stdatomic.h>
#include <sys/wait.h>

#include "support.h"

static atomic_int waiting, stop, signals_seen;

static int note_waiting(void) {
  waiting = 1;
  return 0;
}

static void *read_line(void *unused) { return readline("> "); }

static void *keep_lock_busy(void *unused) {
  while (!stop) free(rl_copy_text(0, 1)), sched_yield();
  return NULL;
}

static void *only_sleep(void *unused) { return pause(), unused; }

static void *storm(void *reader) {
  while (!stop) {
    int seen = signals_seen;
    pthread_kill(*(pthread_t *)reader, seen % 2 ? SIGWINCH : SIGUSR1);
    while (!stop && signals_seen == seen) sched_yield();
  }
  return NULL;
}

static void count_signal(int number) { signals_seen++; }

static void start_reading(pthread_t *reader) {
  waiting = 0;
  CHECK(pthread_create(reader, NULL, read_line, NULL) == 0);
  while (!waiting) sched_yield();
}

static char *line_of(pthread_t reader) {
  void *line;
  pthread_join(reader, &line);
  return (char *)line;
}

int main(void) {
  pthread_t reader, other;
  open_terminal(80, 24);
  rl_pre_input_hook = note_waiting;

  start_reading(&reader);
  for (int round = 0; round < 200; round++) {
    rl_insert_text("x");
    rl_redisplay();
    add_history("from another thread");
    rl_delete_text(0, 1);
    rl_forced_update_display();
  }
  rl_insert_text("theirs, ");
  CHECK(pthread_create(&other, NULL, keep_lock_busy, NULL) == 0);
  for (int round = 0; round < 20; round++) {
    int status;
    pid_t child = fork();
    if (child == 0) {
      /* qemu-user cannot start a thread in such a child, but has one of its own there. */
      if (round % 2 && !is_emulated()) CHECK(pthread_create(&other, NULL, only_sleep, NULL) == 0);
      add_history("in the child");
      execl(history_length == 201 ? "/bin/true" : "/bin/false", "child", (char *)NULL);
    }
    CHECK(waitpid(child, &status, 0) == child && status == 0);
  }
  stop = 1;
  pthread_join(other, NULL);
  type_keys("mine\r");
  CHECK_OWNED(line_of(reader), "theirs, mine");

  static char keys[3002];
  struct sigaction action = {.sa_handler = count_signal};
  sigaction(SIGUSR1, &action, NULL);
  sigaction(SIGWINCH, &action, NULL);
  memset(keys, 'k', 3000);
  stop = 0;
  start_reading(&reader);
  CHECK(pthread_create(&other, NULL, storm, &reader) == 0);
  while (signals_seen < 50) sched_yield();
  type_keys(keys);
  while (signals_seen < 300 || rl_end < 3000) sched_yield();
  stop = 1;
  pthread_join(other, NULL);
  type_keys("\r");
  CHECK_OWNED(line_of(reader), keys);
  CHECK(!terminal_is_raw());
  return 0;
}
