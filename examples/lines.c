/* Reads lines, and prints the length of each. */

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <readline/readline.h>

int main(void) {
  char *line;
  while ((line = readline("> ")) != NULL) {
    printf("%zu bytes\n", strlen(line));
    free(line);
  }
  return 0;
}
