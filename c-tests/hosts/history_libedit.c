/* Built for libedit. Makes the call that each argument names, as in "add=LINE", and prints the
   result and the state of the list. The file is "history". */

#include <dlfcn.h>
#include <editline/readline.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void print_entry(const HIST_ENTRY *entry) {
  if (!entry) {
    printf("NULL");
    return;
  }
  putchar('[');
  for (const unsigned char *byte = (const unsigned char *)entry->line; *byte; byte++)
    printf(*byte < ' ' || *byte > '~' ? "<%02x>" : "%c", *byte);
  putchar(']');
}

/* As PHP lists them. */
static void print_list(void) {
  int length = history_get_history_state()->length;
  HIST_ENTRY **entries = history_list();
  if (!entries) print_entry(NULL);
  for (int index = 0; index < length; index++) print_entry(entries[index]);
}

static void print_removed(HIST_ENTRY *entry) {
  print_entry(entry);
  if (entry && entry->data) printf(" with data");
}

static void print_expansion(char *line) {
  char *expanded;
  int status = history_expand(line, &expanded);
  printf("%d %s", status, expanded);
}

static void add_every_byte(void) {
  for (int byte = 1; byte < 256; byte++) add_history((char[]){'<', (char)byte, '1', '>', 0});
}

static void perform(const char *call, char *text) {
  int number = atoi(text);
  if (strcmp(call, "using") == 0) using_history();
  else if (strcmp(call, "add") == 0) add_history(text);
  else if (strcmp(call, "add-every-byte") == 0) add_every_byte();
  else if (strcmp(call, "edit") == 0) free(readline(""));
  else if (strcmp(call, "clear") == 0) clear_history();
  else if (strcmp(call, "stifle") == 0) stifle_history(number);
  else if (strcmp(call, "unstifle") == 0) printf("%d", unstifle_history());
  else if (strcmp(call, "list") == 0) print_list();
  else if (strcmp(call, "get") == 0) print_entry(history_get(number));
  else if (strcmp(call, "remove") == 0) print_removed(remove_history(number));
  else if (strcmp(call, "current") == 0) print_entry(current_history());
  else if (strcmp(call, "previous") == 0) print_entry(previous_history());
  else if (strcmp(call, "next") == 0) print_entry(next_history());
  else if (strcmp(call, "position") == 0) printf("%d", history_set_pos(number));
  else if (strcmp(call, "search") == 0) printf("%d", history_search(text, -1));
  else if (strcmp(call, "expand") == 0) print_expansion(text);
  else if (strcmp(call, "read") == 0) printf("%d", read_history("history"));
  else if (strcmp(call, "write") == 0) printf("%d", write_history("history"));
  else if (strcmp(call, "append") == 0) printf("%d", append_history(number, "history"));
  else if (strcmp(call, "truncate") == 0) printf("%d", history_truncate_file("history", number));
  else abort();
}

int main(int count, char **arguments) {
  Dl_info library;
  const char *preloaded = getenv("LD_PRELOAD");
  if (!dladdr(dlsym(RTLD_DEFAULT, "read_history"), &library) ||
      !strstr(library.dli_fname, preloaded ? preloaded : "libedit.so"))
    abort();
  setlocale(LC_ALL, "");
  rl_outstream = stderr;
  for (int index = 1; index < count; index++) {
    char *call = arguments[index], *text = strchrnul(call, '=');
    if (*text) *text++ = '\0';
    printf("%s: ", call);
    perform(call, text);
    printf("; length %d, base %d, at %d\n", history_length, history_base, where_history());
  }
  return 0;
}
