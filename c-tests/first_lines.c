/* The simplest use: lines from a pipe and from a terminal, through both interfaces. */

#include "support.h"

static char *handled;

static void handle_line(char *line) {
  handled = line;
  rl_callback_handler_remove();
}

int main(void) {
  setlocale(LC_ALL, "");
  CHECK_LINE("orld\001w\n", "world");
  CHECK(strstr(captured_output(), "> "));
  CHECK_LINE("no newline", "no newline");
  CHECK_LINE("", NULL);

  open_terminal(80, 24);
  type_keys("tw\r");
  CHECK_OWNED(readline("first: "), "tw");
  CHECK(strstr(terminal_output(), "first: tw"));
  CHECK(!terminal_is_raw());

  rl_callback_handler_install("second: ", handle_line);
  CHECK(terminal_is_raw());
  type_to_callback("ac\002b");
  SHOW_STR(rl_line_buffer);
  SHOW_INT(rl_point);
  type_to_callback("\r");
  CHECK_OWNED(handled, "abc");
  CHECK(!terminal_is_raw());
  return 0;
}
