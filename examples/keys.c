/* Adds a command of its own, and binds keys from C and with lines of an init file. */

#include <stdio.h>
#include <stdlib.h>

#include <readline/readline.h>

/* Puts the line in `count` pairs of brackets. */
static int bracket_line(int count, int key) {
  (void)key;
  rl_begin_undo_group();
  for (int pair = 0; pair < count; pair++) {
    rl_point = 0;
    rl_insert_text("(");
    rl_point = rl_end;
    rl_insert_text(")");
  }
  rl_end_undo_group();
  return 0;
}

int main(void) {
  rl_readline_name = "example";
  rl_add_defun("bracket-line", bracket_line, -1);
  rl_bind_key(CTRL('o'), bracket_line);
  rl_bind_keyseq("\\C-xb", bracket_line);

  char macro[] = "\"\\C-xs\": \"select * from \"";
  rl_parse_and_bind(macro);
  rl_variable_bind("comment-begin", "-- ");

  char *line;
  while ((line = readline("> ")) != NULL) {
    printf("read %s\n", line);
    free(line);
  }
  return 0;
}
