/* The locale decides the case of a letter, and what a word is made of. */

// locale: tr_TR.UTF-8

#include "support.h"

static void check_change(rl_command_func_t *command, int count, const char *before,
                         const char *after) {
  rl_replace_line(before, 1);
  rl_point = 0;
  command(count, 0);
  CHECK_STR(rl_line_buffer, after);
}

int main(void) {
  setenv("LC_ALL", "tr_TR.UTF-8", 1);
  open_terminal(40, 10);
  rl_initialize();
  check_change(rl_upcase_word, 2, "iki ılık", "İKİ ILIK");
  check_change(rl_downcase_word, 2, "İKİ ILIK", "iki ılık");
  check_change(rl_capitalize_word, 1, "iLIK", "İlık");
  check_change(rl_vi_change_case, 2, "iI", "İı");
  check_change(rl_upcase_word, 1, "x²y", "X²y");
  return 0;
}
