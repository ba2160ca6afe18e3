/* A call of stdio can wait for the host's threads, and can run the host's code. */
// oxline-only: GNU readline has no lock, and calls the writer for each character

#include <stdatomic.h>

#include "support.h"

static atomic_int waiting;

static int note_waiting(void) { return waiting = 1; }
static void *read_line(void *unused) { return readline("> "); }

static void print_while_a_key_is_typed(void) {
  pthread_t reader;
  void *line;
  rl_pre_input_hook = note_waiting;
  CHECK(pthread_create(&reader, NULL, read_line, NULL) == 0);
  while (!waiting) sched_yield();
  terminal_output();

  flockfile(rl_outstream);
  fputs("<unsent>", rl_outstream);
  type_keys("x");
  while (*(volatile int *)&rl_end == 0) sched_yield();
  rl_on_new_line();
  rl_redisplay();
  funlockfile(rl_outstream);

  type_keys("\r");
  pthread_join(reader, &line);
  CHECK_OWNED((char *)line, "x");
  CHECK(strstr(terminal_output(), "<unsent>x> x"));
}

static char written[256];

static ssize_t write_and_call_back(void *unused, const char *bytes, size_t count) {
  int before = history_length, rows = 0, columns = 0;
  strncat(written, bytes, count);
  add_history("from the writer");
  rl_get_screen_size(&rows, &columns);
  CHECK(history_length == before + 1 && columns > 0);
  if (before == 0) rl_crlf();
  return (ssize_t)count;
}

static void write_through_the_hosts_function(void) {
  feed_keys("ab\n");
  rl_outstream = fopencookie(NULL, "w", (cookie_io_functions_t){.write = write_and_call_back});
  CHECK_OWNED(readline("> "), "ab");
  CHECK_STR(written, "> \nab\n");
  fclose(rl_outstream);
}

int main(void) {
  open_terminal(80, 24);
  print_while_a_key_is_typed();
  write_through_the_hosts_function();
  return 0;
}
