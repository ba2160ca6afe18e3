/* The window's size and the terminal's description. */

// leaks: libtinfo loses an entry when it is asked for a terminal that it does not know

#include "support.h"

static void show_size(const char *when) {
  int rows = -1, columns = -1;
  rl_get_screen_size(&rows, &columns);
  printf("%s: %d by %d, LINES %s, COLUMNS %s\n", when, rows, columns, getenv("LINES"),
         getenv("COLUMNS"));
}

static int columns(void) {
  int count;
  rl_get_screen_size(NULL, &count);
  return count;
}

int main(void) {
  setenv("LINES", "7", 1);
  setenv("COLUMNS", "50", 1);
  open_terminal(40, 10);
  CHECK_INT(columns(), 0);
  CHECK_STR(rl_get_termcap("ce"), NULL);
  rl_initialize();
  CHECK_INT(columns(), 40);
  show_size("at first");
  SHOW_STR(rl_terminal_name);
  CHECK_STR(rl_get_termcap("ce"), "\033[K");
  SHOW_STR(rl_get_termcap("ku"));
  SHOW_STR(rl_get_termcap("IC"));
  SHOW_STR(rl_get_termcap("cd"));
  SHOW_STR(rl_get_termcap("no such"));

  /* bash passes -1 for a dimension that stays. */
  rl_set_screen_size(5, 30);
  rl_set_screen_size(-1, 35);
  rl_set_screen_size(0, 0);
  show_size("stated");
  rl_reset_screen_size();
  show_size("measured");

  setenv("COLUMNS", "33", 1);
  rl_prefer_env_winsize = 1;
  rl_reset_screen_size();
  CHECK_INT(columns(), 33);
  rl_resize_terminal();
  CHECK_INT(columns(), 40);
  rl_prefer_env_winsize = 0;

  rl_change_environment = 0;
  resize_terminal(60, 20);
  rl_resize_terminal();
  CHECK_STR(getenv("COLUMNS"), "40");
  show_size("environment left alone");
  rl_change_environment = 1;

  /* A terminal that wraps at once loses its last column. */
  rl_reset_terminal("dumb");
  CHECK_INT(columns(), 59);
  SHOW_STR(rl_get_termcap("ce"));
  SHOW_STR(rl_terminal_name);
  rl_reset_terminal("no-such-terminal");
  show_size("unknown terminal");
  rl_reset_terminal(NULL);
  CHECK_INT(columns(), 60);

  resize_terminal(0, 0);
  setenv("LINES", "9", 1);
  setenv("COLUMNS", "70", 1);
  rl_reset_screen_size();
  show_size("no size in the kernel");

  /* gdb's "unlimited". */
  rl_set_screen_size(32767, 32767);
  show_size("unlimited");
  type_keys("short\r");
  CHECK_OWNED(readline("> "), "short");
  return 0;
}
