/* Variables and init files through the C interface. */

#include "support.h"

extern int _rl_complete_mark_directories, _rl_completion_prefix_display_length;
extern int _rl_horizontal_scroll_mode, _rl_mark_modified_lines, _rl_print_completions_horizontally;
extern int rl_blink_matching_paren, rl_byte_oriented, rl_complete_with_tilde_expansion;
extern int rl_visible_stats;

static int parse(const char *line) {
  char *copy = strdup(line);
  int status = rl_parse_and_bind(copy);
  free(copy);
  return status;
}

static void c_variables_are_the_only_copy(void) {
  struct {
    const char *name;
    int *variable;
  } switches[] = {{"blink-matching-paren", &rl_blink_matching_paren},
                  {"byte-oriented", &rl_byte_oriented},
                  {"disable-completion", &rl_inhibit_completion},
                  {"expand-tilde", &rl_complete_with_tilde_expansion},
                  {"horizontal-scroll-mode", &_rl_horizontal_scroll_mode},
                  {"mark-directories", &_rl_complete_mark_directories},
                  {"mark-modified-lines", &_rl_mark_modified_lines},
                  {"print-completions-horizontally", &_rl_print_completions_horizontally},
                  {"visible-stats", &rl_visible_stats}};
  for (size_t i = 0; i < sizeof switches / sizeof *switches; i++) {
    SHOW_INT(*switches[i].variable);
    *switches[i].variable = 1;
    CHECK_STR(rl_variable_value(switches[i].name), "on");
    CHECK_INT(rl_variable_bind(switches[i].name, "off"), 0);
    CHECK_INT(*switches[i].variable, 0);
  }
  rl_variable_bind("completion-prefix-display-length", "4");
  CHECK_INT(_rl_completion_prefix_display_length, 4);
  rl_completion_query_items = 7;
  CHECK_STR(rl_variable_value("completion-query-items"), "7");
  rl_editing_mode = 0;
  CHECK_STR(rl_variable_value("editing-mode"), "vi");
  rl_editing_mode = 1;
}

static void faults_have_a_status(void) {
  static const char *lines[] = {"",        "# note",  "a",         ":a",       "\"a: yank",
                                "a: \"b",  "X-a: yank", "set x on", "set keymap x", "$x",
                                "$endif", "C-c: no-such-command"};
  for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) SHOW_INT(parse(lines[i]));
  CHECK_INT(rl_variable_bind("no-such-variable", "on"), 0);
  CHECK_INT(rl_variable_bind("bell-style", "loud"), 1);
  CHECK_STR(rl_variable_value("no-such-variable"), NULL);
  CHECK_STR(rl_variable_value("isearch-terminators"), NULL);
  rl_variable_bind("emacs-mode-string", "x");
  rl_variable_bind("emacs-mode-string", NULL);
  CHECK_STR(rl_variable_value("emacs-mode-string"), "@");
  CHECK_INT(rl_read_init_file("missing"), ENOENT);
  CHECK_INT(rl_read_init_file("."), EISDIR);
}

int main(void) {
  setlocale(LC_ALL, "");
  /* Python binds before initialisation, and the user's file has the last word. */
  write_file(".inputrc", "C-o: \"user\"\nset keymap vi\n");
  parse("C-o: \"host\"");
  parse("\"\\e[A\": \"up\"");
  CHECK_LINE("\017\033[A\n", "userup");
  CHECK(rl_get_keymap() == emacs_standard_keymap);

  parse("$if mode=vi");
  parse("C-o: \"vi\"");
  parse("$else");
  parse("C-o: \"emacs\"");
  parse("$endif");
  CHECK_LINE("\017\n", "emacs");

  /* The file that is read again is the one that was read last. */
  write_file("other", "C-o: \"one\"\n");
  CHECK_INT(rl_read_init_file("~/other"), 0);
  CHECK_INT(rl_read_init_file("missing"), ENOENT);
  write_file("other", "C-o: \"two\"\n");
  CHECK_LINE("\017\030\022\017\n", "onetwo");

  /* Python and bash keep a value while they change the variable. */
  const char *paste = rl_variable_value("enable-bracketed-paste");
  rl_variable_bind("enable-bracketed-paste", "off");
  CHECK_STR(rl_variable_value("enable-bracketed-paste"), "off");
  CHECK_STR(paste, "on");

  c_variables_are_the_only_copy();
  faults_have_a_status();
}
