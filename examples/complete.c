/* Tab completes a command in the first word, a file name after "open", and nothing elsewhere. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

static const char *const commands[] = {"help", "open", "save", "search", NULL};

/* Returns the next command that starts with `text`, or NULL when there are no more. */
static char *next_command(const char *text, int state) {
  static size_t next;
  if (state == 0)
    next = 0;
  while (commands[next] != NULL) {
    const char *command = commands[next++];
    if (strncmp(command, text, strlen(text)) == 0)
      return strdup(command);
  }
  return NULL;
}

static char **complete(const char *text, int start, int end) {
  (void)end;
  rl_attempted_completion_over = 1;
  int indent = (int)strspn(rl_line_buffer, " \t");
  if (start <= indent)
    return rl_completion_matches(text, next_command);
  if (strncmp(rl_line_buffer + indent, "open ", 5) == 0)
    return rl_completion_matches(text, rl_filename_completion_function);
  return NULL;
}

int main(void) {
  rl_attempted_completion_function = complete;

  char *line;
  while ((line = readline("> ")) != NULL) {
    printf("read %s\n", line);
    free(line);
  }
  return 0;
}
