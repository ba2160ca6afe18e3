/* Reads lines, and completes three words of which two have descriptions. */

#include "support.h"

#include <readline/oxline.h>

static char *next_word(const char *prefix, int state) {
  static const char *words[] = {"stop", "start", "status", NULL};
  static const char *descriptions[] = {"end one\033[2J", "begin a job", NULL, NULL};
  oxline_describe_completion(words[state], descriptions[state]);
  return words[state] ? strdup(words[state]) : NULL;
}

int main(void) {
  rl_completion_entry_function = next_word;
  for (char *line; (line = readline("> "));) free(line);
  return 0;
}
