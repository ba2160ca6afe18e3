/* Completion's additions of 8.3 and of Oxline, and input that GNU readline does not survive. */
// oxline-only: GNU readline 8.2 lacks these

#include "support.h"
#include <ctype.h>
#include <readline/oxline.h>

extern rl_dequote_func_t *rl_completion_rewrite_hook;
extern int rl_full_quoting_desired;
int rl_export_completions(int, int);
void rl_reparse_colors(void);

static char *to_lower(char *text, int length) {
  char *lower = strndup(text, length);
  for (char *letter = lower; *letter; letter++) *letter = tolower(*letter);
  return lower;
}

static char *two_words(const char *text, int state) {
  CHECK(state > 0 || !rl_full_quoting_desired);
  if (*text == 'q') rl_full_quoting_desired = 1;
  return state == 0 ? strdup("two words") : NULL;
}

static void new_in_8_3(void) {
  rl_bind_key('\017', rl_export_completions);
  CHECK_LINE("x al\017\n", "x al");
  CHECK(strstr(captured_output(), "3\nal\n2:4\nalp\nalpha.c\nalpine.c\n"));
  CHECK_LINE("x alph\017\n", "x alph");
  CHECK(strstr(captured_output(), "1\nalph\n2:6\nalpha.c\n"));
  CHECK_LINE("zz\017\n", "zz");
  CHECK(strstr(captured_output(), "0\nzz\n0:2\n"));

  rl_completion_rewrite_hook = to_lower;
  CHECK_LINE("./ALPH\t\n", "./alpha.c ");

  rl_variable_bind("colored-stats", "on");
  CHECK_LINE("al\033?\n", "al");
  setenv("LS_COLORS", "*.c=36", 1);
  CHECK_LINE("al\033?\n", "al");
  CHECK(!strstr(captured_output(), "\033[36m"));
  rl_reparse_colors();
  CHECK_LINE("al\033?\n", "al");
  CHECK(strstr(captured_output(), "\033[36malpha.c"));

  rl_completion_entry_function = two_words;
  rl_completer_quote_characters = "'";
  rl_filename_quote_characters = " ";
  CHECK_LINE("q\tt\t\n", "'two words' two words ");
}

static void names(void) {
  rl_variable_bind("shell-keys", "on");
  setenv("PATH", ".", 1);
  CHECK_INT(oxline_add_command_name("vacuum"), 0);
  CHECK_INT(oxline_add_variable_name("OX_VERBOSITY"), 0);
  CHECK_LINE("va\033!$OX_V\033$\n", "vacuum $OX_VERBOSITY ");
  CHECK_INT(oxline_remove_command_name("vacuum"), 0);
  CHECK_INT(oxline_remove_variable_name("OX_VERBOSITY"), 0);
  CHECK_LINE("va\033! $OX_V\033$\n", "va $OX_V");
  rl_variable_bind("alias", "ll=ls -l");
  oxline_set_alias("gs", "git status");
  CHECK_LINE("l\033!g\033!\n", "ll gs ");
}

static char **no_strings(const char *text, int start, int end) {
  rl_attempted_completion_over = 1;
  return calloc(1, sizeof(char *));
}

static char **empty_the_line(const char *text, int start, int end) {
  rl_replace_line("", 0);
  rl_point = 1000;
  return NULL;
}

static char *endless(const char *text, int state) {
  if (state == 1000) raise(SIGINT);
  return strdup("again");
}

static void ignore(int signal_number) {}

static void nonsense(void) {
  char *short_list[] = {"", "only", NULL};
  CHECK(!rl_completion_matches("a", NULL));
  free(rl_filename_completion_function(NULL, 0));
  free(rl_username_completion_function(NULL, 0));
  rl_display_match_list(NULL, 3, 3);
  rl_display_match_list(short_list, 50, -1);
  CHECK(strstr(captured_output(), "only"));
  CHECK_INT(oxline_add_command_name(NULL), -1);
  CHECK_INT(oxline_remove_variable_name(""), -1);
  oxline_describe_completion(NULL, NULL);

  rl_attempted_completion_function = no_strings;
  CHECK_LINE("a\t\n", "a");
  rl_attempted_completion_function = empty_the_line;
  CHECK_LINE("some words\t\n", "two words ");
  rl_attempted_completion_function = NULL;

  signal(SIGINT, ignore);
  rl_completion_entry_function = endless;
  CHECK_LINE("a\tb\n", "ab");
}

int main(void) {
  write_file("alpha.c", "");
  write_file("alpine.c", "");
  new_in_8_3();
  names();
  nonsense();
  return 0;
}
