/* Does to the file "history" what each line of its input says, and answers with the result:
   "read", "add LINE", "write", "append", or "churn", which saves until it is killed. */

#include "support.h"

static int perform(const char *order) {
  if (strncmp(order, "add ", 4) == 0) return add_history(order + 4), 0;
  if (strcmp(order, "read") == 0) return read_history("history");
  if (strcmp(order, "write") == 0) return write_history("history");
  if (strcmp(order, "append") == 0) return append_history(1, "history");
  CHECK_STR(order, "churn");
  for (;;) {
    add_history("more");
    CHECK_INT(write_history("history"), 0);
    puts("0");
  }
}

int main(void) {
  char order[256];
  setvbuf(stdout, NULL, _IOLBF, 0);
  while (fgets(order, sizeof order, stdin)) {
    order[strcspn(order, "\n")] = '\0';
    printf("%d\n", perform(order));
  }
  return 0;
}
