/* Raw mode, the tty's own editing characters, and hosts that take either over. */

#include "support.h"

static char calls[32];
static void own_prepare(int meta) { strcat(calls, "prep "); }
static void own_restore(void) { strcat(calls, RL_ISSTATE(RL_STATE_EOF) ? "eof " : "deprep "); }

static void expect_typed(const char *keys, const char *line) {
  type_keys(keys);
  CHECK_OWNED(readline("> "), line);
}

int main(void) {
  struct termios before, now;
  open_terminal(80, 24);
  tcgetattr(terminal.slave, &before);
  rl_initialize();

  /* rlwrap and Python call these unpaired. */
  rl_deprep_terminal();
  rl_prep_terminal(1);
  rl_prep_terminal(1);
  CHECK(RL_ISSTATE(RL_STATE_TERMPREPPED));
  tcgetattr(terminal.slave, &now);
  printf("%o %o %o %d %d\n", now.c_iflag, now.c_oflag, now.c_lflag, now.c_cc[VMIN], now.c_cc[VLNEXT]);
  rl_deprep_terminal();
  rl_deprep_terminal();
  tcgetattr(terminal.slave, &now);
  CHECK(now.c_lflag == before.c_lflag && now.c_iflag == before.c_iflag);
  CHECK(memcmp(now.c_cc, before.c_cc, VEOL2) == 0);

  now.c_cc[VERASE] = '#', now.c_cc[VKILL] = '@', now.c_cc[VWERASE] = '%', now.c_cc[VEOF] = '!';
  tcsetattr(terminal.slave, TCSANOW, &now);
  expect_typed("gone@one two%twx#o\r", "one two");
  expect_typed("!", NULL);
  tcsetattr(terminal.slave, TCSANOW, &before);
  expect_typed("a#@%\r", "a#@%");
  expect_typed("ab\001\004\004\004", NULL);

  rl_variable_bind("bind-tty-special-chars", "off");
  tcsetattr(terminal.slave, TCSANOW, &now);
  expect_typed("a#\r", "a#");

  now = before;
  now.c_lflag &= ~(tcflag_t)ECHO;
  tcsetattr(terminal.slave, TCSANOW, &now);
  terminal_output();
  expect_typed("password\r", "password");
  const char *shown = terminal_output();
  CHECK(strstr(shown, "> ") && !strstr(shown, "password"));
  CHECK_INT(rl_tty_set_echoing(1), 0);
  tcsetattr(terminal.slave, TCSANOW, &before);

  rl_echo_signal_char(SIGQUIT);
  rl_variable_bind("echo-control-characters", "off");
  rl_echo_signal_char(SIGINT);
  CHECK_STR(terminal_output(), "^\\");

  rl_prep_term_function = own_prepare;
  rl_deprep_term_function = own_restore;
  CHECK_LINE("line\n", "line");
  CHECK_LINE("", NULL);
  CHECK_STR(calls, "prep deprep prep eof ");
  return 0;
}
