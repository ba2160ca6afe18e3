/* Keeps the lines that it reads in ~/.example_history. The line "history" lists them. */

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/history.h>
#include <readline/readline.h>

static void list_history(void) {
  for (int number = history_base; number < history_base + history_length; number++)
    printf("%d %s\n", number, history_get(number)->line);
}

int main(void) {
  char *file = tilde_expand("~/.example_history");
  using_history();
  stifle_history(1000);
  int error = read_history(file);
  if (error != 0 && error != ENOENT)
    fprintf(stderr, "cannot read %s: %s\n", file, strerror(error));

  char *line;
  while ((line = readline("> ")) != NULL) {
    if (line[0] != '\0')
      add_history(line);
    if (strcmp(line, "history") == 0)
      list_history();
    free(line);
  }

  error = write_history(file);
  if (error != 0)
    fprintf(stderr, "cannot save %s: %s\n", file, strerror(error));
  free(file);
  return error != 0;
}
