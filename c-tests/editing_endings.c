/* Lines that end in an unusual way, and when the bell rings. */

#include "support.h"

/* The bell goes to standard error. */
static int bells_during(const char *keys) {
  int saved = dup(2), file = open("bells", O_WRONLY | O_CREAT | O_TRUNC, 0600), count = 0;
  CHECK(dup2(file, 2) == 2);
  type_keys(keys);
  free(readline("> "));
  CHECK(dup2(saved, 2) == 2 && close(saved) == 0 && close(file) == 0);
  char *text = read_file("bells");
  for (const char *byte = text; *byte; byte++) count += *byte == '\a';
  free(text);
  return count;
}

static int accept_text(void) {
  rl_insert_text("text");
  return rl_newline(1, '\n');
}

static void show_line(char *line) {
  SHOW_STR(line);
  free(line);
  rl_callback_handler_remove();
}

static void end_of_input_in_a_search(const char *keys, const char *line) {
  CHECK_LINE(keys, line);
  feed_keys(keys);
  rl_callback_handler_install("> ", show_line);
  while (RL_ISSTATE(RL_STATE_CALLBACK)) rl_callback_read_char();
}

int main(void) {
  open_terminal(80, 24);
  CHECK_INT(bells_during("\020\n"), 0);
  add_history("gone");
  clear_history();
  CHECK_INT(bells_during("\020\n"), 1);

  rl_startup_hook = accept_text;
  CHECK_STR(readline("> "), NULL);
  CHECK(rl_eof_found && RL_ISSTATE(RL_STATE_EOF));
  rl_startup_hook = NULL;
  rl_pre_input_hook = accept_text;
  CHECK_STR(readline("> "), NULL);
  rl_pre_input_hook = NULL;

  rl_set_timeout(0, 20000);
  CHECK_INT(bells_during(""), 0);
  CHECK(RL_ISSTATE(RL_STATE_TIMEOUT));
  rl_set_timeout(0, 0);

  add_history("one");
  add_history("two");
  end_of_input_in_a_search("\022on", "one");
  end_of_input_in_a_search("x\022onz", "one");
  end_of_input_in_a_search("\022o\030", "two");
  end_of_input_in_a_search("x\022zz", "x");
  end_of_input_in_a_search("\022", NULL);
  return 0;
}
