/* A history so long that its entries are made in steps, while its text goes back to the system. */
// no-valgrind: it would take a minute, and valgrind has an allocator of its own

#include "support.h"

enum { ENTRIES = 400000 };

static const char *entry_text(int number) {
  static char text[128];
  snprintf(text, sizeof text, "%d %.*s", number, number % 97,
           "select name, total from orders where total > 100 order by name, "
           "total desc limit 10 offset 20 for update");
  return text;
}

int main(void) {
  FILE *file = fopen("long", "w");
  for (int number = 0; number < ENTRIES; number++) fprintf(file, "%s\n", entry_text(number));
  CHECK(fclose(file) == 0);
  char *before = read_file("long");

  CHECK_INT(read_history("long"), 0);
  HIST_ENTRY **entries = history_list();
  CHECK_INT(history_length, ENTRIES);
  for (int number = 0; number < ENTRIES; number++) CHECK_STR(entries[number]->line, entry_text(number));
  CHECK(!entries[ENTRIES]);
  CHECK_INT(write_history("copy"), 0);
  char *after = read_file("copy");
  CHECK(strlen(before) > 20 << 20 && strcmp(before, after) == 0);

  /* Whatever the heap was grown by, each part is a block of its own. */
  for (int left = ENTRIES; left > ENTRIES - 1000; left--) {
    HIST_ENTRY *entry = remove_history(left - 1);
    free(entry->line), free(entry->timestamp), free(entry);
  }
  clear_history();
  free(before), free(after);
  return 0;
}
