/* Where a byte above 127 passes through a plain char, which is signed on x86-64 and not on aarch64. */
// locale: de_DE.ISO-8859-1

#include "support.h"

static char **note_quote(const char *text, int start, int end) {
  SHOW_STR(text);
  CHECK_INT(rl_completion_quote_character, rl_completer_quote_characters[0]);
  rl_attempted_completion_over = 1;
  return NULL;
}

static void show_expansion(char *line) {
  char *expansion;
  SHOW_INT(history_expand(line, &expansion));
  SHOW_STR(expansion);
  free(expansion);
}

int main(void) {
  setenv("LC_ALL", "de_DE.ISO-8859-1", 1);
  CHECK(setlocale(LC_ALL, ""));
  CHECK_LINE("\n", "");

  rl_macro_bind("\030m", "a\xa0\xe9\xfe", rl_get_keymap());
  CHECK_LINE("\030m\n", "a\xa0\xe9\xfe");
  rl_outstream = stdout;
  rl_macro_dumper(1);
  rl_variable_bind("isearch-terminators", "\xe9");
  SHOW_STR(rl_variable_value("isearch-terminators"));

  rl_attempted_completion_function = note_quote;
  rl_completer_quote_characters = "\xab";
  rl_completer_word_break_characters = " \xa7";
  CHECK_LINE("x \xab" "a b\t\n", "x \xab" "a b");

  add_history("ls \xe9t\xe9");
  history_expansion_char = '\xa7';
  history_subst_char = '\xb0';
  history_comment_char = '\xb6';
  show_expansion("\xa7ls x");
  show_expansion("\xb0\xe9\xb0" "e");
  show_expansion("a \xb6 \xa7ls");
  return 0;
}
