/* Programs that draw the line or the prompt themselves. */

#include "support.h"

extern int _rl_echoing_p;

static int calls;
static char seen[64];

/* As nmcli does for a password. */
static void draw_masked(void) {
  char *line = rl_line_buffer, *mask = calloc(rl_end + 1, 1);
  rl_line_buffer = memset(mask, '*', rl_end);
  rl_redisplay();
  rl_line_buffer = line;
  free(mask);
}

/* As gdb's TUI does, with curses. */
static void draw_elsewhere(void) {
  calls++;
  snprintf(seen, sizeof seen, "%s%s", rl_display_prompt, rl_line_buffer);
}

static void take_line(char *line) { free(line); }

static void check_that_a_password_stays_masked(void) {
  rl_redisplay_function = draw_masked;
  type_keys("secret\r");
  CHECK_OWNED(readline("password: "), "secret");
  const char *drawn = terminal_output();
  CHECK(strstr(drawn, "password: ******\r\n") && !strstr(drawn, "sec"));
}

static void check_that_the_hook_runs_without_echo(void) {
  rl_redisplay_function = draw_elsewhere;
  rl_callback_handler_install("(gdb) ", take_line);
  _rl_echoing_p = 0;
  rl_prompt = NULL;
  terminal_output();
  type_to_callback("run");
  CHECK_STR(seen, "(gdb) run");
  calls = 0;
  rl_message("note: ");
  CHECK_STR(seen, "note: run");
  rl_forced_update_display();
  CHECK_INT(calls, 2);
  rl_redisplay();
  CHECK_INT(calls, 2);
  CHECK_STR(terminal_output(), "");
  _rl_echoing_p = 1;
  rl_callback_handler_remove();
}

static void check_that_a_printed_prompt_is_not_repeated(void) {
  rl_redisplay_function = rl_redisplay;
  rl_already_prompted = 1;
  type_keys("abc\r");
  CHECK_OWNED(readline("mine> "), "abc");
  const char *drawn = terminal_output();
  CHECK(strstr(drawn, "abc") && !strstr(drawn, "mine"));
}

int main(void) {
  CHECK(rl_redisplay_function == rl_redisplay);
  open_terminal(40, 10);
  rl_initialize();
  check_that_a_password_stays_masked();
  check_that_a_printed_prompt_is_not_repeated();
  check_that_the_hook_runs_without_echo();
  return 0;
}
