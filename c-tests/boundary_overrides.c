/* bash answers for the environment itself, and lftp's xmalloc returns NULL for size zero. */
// cflags: -rdynamic
// oxline-only: GNU readline allocates through the host's xmalloc

#include "support.h"

static int published_columns;

char *sh_get_env_value(const char *name) {
  return strcmp(name, "INPUTRC") == 0 ? (char *)"shell-variable" : getenv(name);
}

void sh_set_lines_and_columns(int lines, int columns) { published_columns = columns; }

void *xmalloc(size_t size) { abort(); }

int main(void) {
  write_file("shell-variable", "\"q\": \"from the shell\"\n");
  CHECK_LINE("q\n", "from the shell");
  CHECK_INT(published_columns, 80);
  CHECK(getenv("COLUMNS") == NULL);
  return 0;
}
