/* Where keys come from, and in which order. */

#include "support.h"

static int feed_every_source(int count, int key) {
  CHECK_INT(rl_stuff_char('3'), 1);
  rl_push_macro_input(strdup("2"));
  rl_execute_next('1');
  CHECK(RL_ISSTATE(RL_STATE_INPUTPENDING) && RL_ISSTATE(RL_STATE_MACROINPUT));
  CHECK_STR(rl_executing_macro, "2");
  return 0;
}

static int quote_next(int count, int key) {
  char text[] = {'<', (char)rl_read_key(), '>', 0};
  rl_insert_text(text);
  return 0;
}

static int show_argument(int count, int key) {
  char text[64];
  sprintf(text, "(%d %d %d)", count, rl_explicit_arg, rl_numeric_arg);
  rl_insert_text(text);
  return 0;
}

static int own_getc(FILE *stream) {
  static const char *keys = "own\n";
  if (*keys == 'o') CHECK(RL_ISSTATE(RL_STATE_READCMD));
  return *keys++;
}

static int events;
static int on_event(void) {
  if (++events == 3) type_keys("late\r");
  return 0;
}

static int finish_on_event(void) {
  rl_insert_text("by hook");
  rl_done = 1;
  return 0;
}

static int timeouts;
static int on_timeout(void) { return timeouts++; }

static int check_time_left(void) {
  unsigned seconds, microseconds;
  CHECK_INT(rl_timeout_remaining(&seconds, &microseconds), 1);
  CHECK(seconds > 900 && seconds <= 1000);
  return 0;
}

static void read_nothing_past_the_line(const char *keys, const char *line) {
  char rest[16] = "";
  CHECK_LINE(keys, line);
  CHECK_INT(read(fileno(rl_instream), rest, sizeof rest), 4);
  CHECK_STR(rest, "rest");
}

int main(void) {
  setlocale(LC_ALL, "");
  rl_bind_keyseq("\\C-xf", feed_every_source);
  rl_bind_keyseq("\\C-xq", quote_next);
  rl_bind_keyseq("\\C-xa", show_argument);
  CHECK_LINE("\030f4\n", "1234");
  CHECK_LINE("\030q\001\n", "<\001>");
  CHECK_LINE("\030a\03312\030a\033-\030a\n", "(1 0 1)(12 1 12)(-1 1 1)");
  CHECK_LINE("no newline", "no newline");
  CHECK_LINE("", NULL);
  CHECK(rl_eof_found && RL_ISSTATE(RL_STATE_EOF));
  CHECK_LINE("\004more", NULL);
  read_nothing_past_the_line("typed\nrest", "typed");
  read_nothing_past_the_line("\033[200~a\033[201\rb\033[201~\nrest", "a\033[201\nb");

  int stuffed = 0;
  while (rl_stuff_char('s')) stuffed++;
  SHOW_INT(stuffed);
  while (stuffed--) CHECK_INT(rl_read_key(), 's');

  rl_getc_function = own_getc;
  CHECK_LINE("", "own");
  rl_getc_function = rl_getc;

  open_terminal(80, 24);
  CHECK_INT(rl_set_keyboard_input_timeout(1000), 100000);
  rl_event_hook = on_event;
  CHECK_OWNED(readline("> "), "late");
  rl_event_hook = finish_on_event;
  CHECK_OWNED(readline("> "), "by hook");
  rl_event_hook = NULL;

  rl_timeout_event_hook = on_timeout;
  rl_set_timeout(0, 1000);
  CHECK_OWNED(readline("> "), NULL);
  CHECK(RL_ISSTATE(RL_STATE_TIMEOUT) && timeouts == 1 && !terminal_is_raw());
  rl_set_timeout(1000, 0);
  rl_pre_input_hook = check_time_left;
  type_keys("in time\r");
  CHECK_OWNED(readline("> "), "in time");
  CHECK(!RL_ISSTATE(RL_STATE_TIMEOUT));
  rl_pre_input_hook = NULL;
  rl_clear_timeout();

  fcntl(terminal.slave, F_SETFL, O_NONBLOCK);
  type_keys("waits\r");
  CHECK_OWNED(readline("> "), "waits");
  return 0;
}
