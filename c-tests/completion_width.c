/* A listing takes its width from COLUMNS in the real environment, not from the host's variables. */
// cflags: -rdynamic

#include "support.h"

static const char *host_columns;

/* bash answers from its own variables, exported or not. */
char *sh_get_env_value(const char *name) {
  return strcmp(name, "COLUMNS") == 0 ? (char *)host_columns : getenv(name);
}

static int rows_listed(void) {
  char *matches[] = {"w", "w1", "w2", "w3", "w4", "w5", "w6", NULL};
  int newlines = 0;
  capture_output();
  rl_display_match_list(matches, 6, 2);
  for (const char *at = captured_output(); *at; at++) newlines += *at == '\n';
  return newlines - 1;
}

static int rows_with(const char *columns) {
  setenv("COLUMNS", columns, 1);
  return rows_listed();
}

int main(void) {
  /* This also shows that the library calls our helper. */
  host_columns = "50";
  rl_prefer_env_winsize = 1;
  feed_keys("");
  rl_initialize();
  int rows, columns;
  rl_get_screen_size(&rows, &columns);
  CHECK_INT(columns, 50);

  host_columns = "10";
  unsetenv("COLUMNS");
  CHECK_INT(rows_listed(), 1);

  host_columns = "50";
  CHECK_INT(rows_with("10"), 3);
  CHECK_INT(rows_with(" +10 cells"), 3);
  CHECK_INT(rows_with("0"), 6);
  CHECK_INT(rows_with("wide"), 6);
  CHECK_INT(rows_with(""), 1);
  CHECK_INT(rows_with("-5"), 1);
  CHECK_INT(rows_with("200"), 1);

  rl_variable_bind("completion-display-width", "14");
  CHECK_INT(rows_with("10"), 2);
  return 0;
}
