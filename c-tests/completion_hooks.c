/* The functions, hooks and variables by which a host steers completion. */

#include "support.h"
#include <sys/stat.h>

char **completion_matches(char *, rl_compentry_func_t *);
char *filename_completion_function(const char *, int);
char *username_completion_function(const char *, int);
int _rl_qsort_string_compare(char **, char **);

static void (*on_first_call)(void);

static char *next_word(const char *text, int state) {
  static const char *words[] = {"stop", "set", "set", "select", "two words", "$HOME", "a-b", NULL};
  static const char **word;
  if (state == 0) {
    word = words;
    printf("[%s] type %d key %d quote %d found %d completing %d\n", text, rl_completion_type,
           rl_completion_invoking_key, rl_completion_quote_character, rl_completion_found_quote,
           !!RL_ISSTATE(RL_STATE_COMPLETING));
    if (on_first_call) on_first_call();
  }
  for (; *word; word++)
    if (strncmp(*word, text, strlen(text)) == 0) return strdup(*word++);
  return NULL;
}

static void show_and_free(char **matches) {
  for (char **match = matches; match && *match; match++) {
    printf("<%s>", *match);
    free(*match);
  }
  puts(matches ? "" : "no match");
  free(matches);
}

static void functions(void) {
  char *pair[] = {"a", "b"};
  show_and_free(rl_completion_matches("s", next_word));
  show_and_free(rl_completion_matches("st", next_word));
  show_and_free(completion_matches("x", next_word));
  show_and_free(rl_completion_matches("docs/g", rl_filename_completion_function));
  CHECK_OWNED(filename_completion_function("be", 0), "beta one");
  CHECK_OWNED(filename_completion_function("be", 1), NULL);
  CHECK_OWNED(rl_username_completion_function("~roo", 0), "~root");
  CHECK_OWNED(username_completion_function("roo", 0), "root");
  CHECK(_rl_qsort_string_compare(pair, pair + 1) < 0);

  CHECK(!rl_completer_word_break_characters);
  feed_keys("");
  rl_initialize();
  /* bash frees any other pointer. */
  CHECK(rl_completer_word_break_characters == rl_basic_word_break_characters);
  SHOW_STR(rl_basic_word_break_characters);
  SHOW_STR(rl_basic_quote_characters);
}

static void append_equals(void) { rl_completion_append_character = '='; }
static void suppress_append(void) { rl_completion_suppress_append = 1; }
static void suppress_quote(void) { rl_completion_suppress_quote = 1; }
static void as_files(void) { rl_filename_completion_desired = 1; }
static void as_bare_files(void) { as_files(), rl_filename_quoting_desired = 0; }
static char *break_at_hyphens(void) { return "-"; }

static void words(void) {
  rl_completion_entry_function = next_word;
  CHECK_LINE("x=st\t\n", "x=stop ");
  CHECK_LINE("\"st\t\n", "\"stop\"");
  CHECK_LINE("$H\t\n", "$H");
  rl_special_prefixes = "$";
  CHECK_LINE("x$H\t\n", "x$HOME ");
  rl_completion_word_break_hook = break_at_hyphens;
  CHECK_LINE("x-two w\t\n", "x-two words ");
  rl_completion_word_break_hook = NULL;

  on_first_call = append_equals;
  CHECK_LINE("st\t\n", "stop=");
  on_first_call = suppress_append;
  CHECK_LINE("st\t\n", "stop");
  on_first_call = NULL;

  CHECK_LINE("s\033*\n", "select set stop ");
  rl_sort_completion_matches = 0;
  CHECK_LINE("s\033*\n", "stop set select ");
  rl_ignore_completion_duplicates = 0;
  CHECK_LINE("s\033*\n", "stop set set select ");
  CHECK_LINE("set\t\n", "set");
  rl_sort_completion_matches = rl_ignore_completion_duplicates = 1;
  CHECK_LINE("set\t\n", "set ");
}

/* As psql does: supplies both quotes, and says that none is open. */
static char *quote_whole(char *text, int kind, char *open) {
  char *quoted;
  CHECK(asprintf(&quoted, kind == SINGLE_MATCH ? "'%s'" : "'%s", text) > 0);
  *open = '\0';
  return quoted;
}

static char *drop_backslashes(char *text, int quote) {
  char *plain = strdup(text), *end = plain;
  for (; *text; text++)
    if (*text != '\\') *end++ = *text;
  *end = '\0';
  return plain;
}

static int follows_backslash(char *line, int at) {
  CHECK(line == rl_line_buffer);
  return at > 0 && line[at - 1] == '\\';
}

static void quoting(void) {
  rl_completer_quote_characters = "\"'";
  rl_filename_quote_characters = " ";
  CHECK_LINE("'two w\t\n", "'two words' ");
  CHECK_LINE("tw\t\n", "two words ");
  on_first_call = suppress_quote;
  CHECK_LINE("'two w\t\n", "'two words ");
  on_first_call = as_files;
  CHECK_LINE("tw\t\n", "\"two words\" ");
  on_first_call = as_bare_files;
  CHECK_LINE("tw\t\n", "two words ");

  rl_completion_entry_function = NULL;
  rl_filename_quoting_function = quote_whole;
  CHECK_LINE("\"be\t\n", "'beta one' ");
  rl_completer_word_break_characters = " ";
  rl_filename_dequoting_function = drop_backslashes;
  rl_char_is_quoted_p = follows_backslash;
  CHECK_LINE("x beta\\ o\t\n", "x 'beta one' ");
}

static int expand_d(char **path) {
  char *expanded;
  if (**path != 'D') return 0;
  CHECK(asprintf(&expanded, "docs%s", *path + 1) > 0);
  free(*path);
  *path = expanded;
  return 1;
}

static char *rename_guide(char *name, int length) {
  CHECK_INT(length, strlen(name));
  return strcmp(name, "guide") == 0 ? strdup("manual") : name;
}

static int ignore_objects(char **matches) {
  char **kept = matches + 1;
  if (!matches[1] && strstr(matches[0], ".o")) free(matches[0]), matches[0] = NULL;
  for (char **match = matches + 1; *match; match++) {
    if (strstr(*match, ".o")) free(*match);
    else *kept++ = *match;
  }
  *kept = NULL;
  return 0;
}

static void files(void) {
  rl_directory_completion_hook = expand_d;
  CHECK_LINE("D/g\t\n", "docs/guide ");
  rl_directory_rewrite_hook = expand_d;
  CHECK_LINE("D/g\t\n", "D/guide ");
  CHECK_LINE("D/s\t\n", "D/sub ");
  rl_filename_stat_hook = expand_d;
  CHECK_LINE("D/s\t\n", "D/sub/");
  rl_filename_rewrite_hook = rename_guide;
  CHECK_LINE("D/m\t\n", "D/manual ");

  CHECK_LINE("ma\t\n", "main.");
  rl_ignore_some_completions_function = ignore_objects;
  CHECK_LINE("ma\t\n", "main.c ");
  CHECK_LINE("main.o\t\n", "main.o");
}

static char **complete_first_word(const char *text, int start, int end) {
  printf("[%s] from %d to %d\n", text, start, end);
  rl_attempted_completion_over = start == 0;
  return start == 0 ? rl_completion_matches(text, next_word) : NULL;
}

static void display(char **matches, int count, int widest) {
  printf("%d of at most %d cells, from <%s>: %s\n", count, widest, matches[0], matches[1]);
  rl_display_match_list(matches, count, widest);
}

static int complete_my_way(int count, int key) {
  return rl_complete_internal(rl_completion_mode(complete_my_way));
}

static void completers(void) {
  on_first_call = NULL;
  rl_attempted_completion_function = complete_first_word;
  CHECK_LINE("st\tdo\t\n", "stop docs/");
  CHECK_LINE("do\t\n", "do");
  CHECK_INT(rl_attempted_completion_over, 0);

  rl_completion_display_matches_hook = display;
  rl_bind_key('\017', complete_my_way);
  CHECK_LINE("s\017\017\n", "s");
  CHECK(strstr(captured_output(), "\nselect  set     stop    \n"));

  rl_attempted_completion_function = NULL;
  rl_menu_completion_entry_function = next_word;
  rl_bind_key('\017', rl_menu_complete);
  CHECK_LINE("s\017\017\n", "set ");
}

int main(void) {
  CHECK(!mkdir("docs", 0755) && !mkdir("docs/sub", 0755));
  write_file("docs/guide", "");
  write_file("beta one", "");
  write_file("main.c", "");
  write_file("main.o", "");
  functions();
  words();
  quoting();
  files();
  completers();
  return 0;
}
