/* A key that the host unbinds loses its extension, but for M-Enter, which bash unbinds. */
// oxline-only: GNU readline has no extensions

#include "support.h"

static int mark_start(int count, int key) {
  rl_beg_of_line(count, key);
  return rl_insert_text("!") - 1;
}

static void check_typed(const char *keys, const char *line) {
  type_keys(keys);
  CHECK_OWNED(readline("> "), line);
}

int main(void) {
  open_terminal(80, 24);
  rl_variable_bind("modern", "on");
  rl_variable_bind("block-delivery", "whole");
  rl_unbind_key_in_map('\r', emacs_meta_keymap);
  rl_unbind_function_in_map(rl_vi_editing_mode, emacs_meta_keymap);
  rl_unbind_key_in_map('x', emacs_meta_keymap);
  check_typed("a\033\rb\033\nc\033xd\r", "a\nb\ncd");

  rl_bind_key_in_map('\r', mark_start, emacs_meta_keymap);
  check_typed("a\033\rb\r", "!ba");

  char unbinding[] = "\"\\e\\n\":";
  rl_parse_and_bind(unbinding);
  check_typed("a\033\nb\r", "ab");
  return 0;
}
