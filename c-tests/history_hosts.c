/* What real programs do to the list behind the library's back. */

#include "support.h"

static void start(void) {
  unstifle_history();
  clear_history();
  write_file("saved", "one\ntwo\1lines\nthree\n");
  CHECK_INT(read_history("saved"), 0);
  using_history();
}

/* psql turns \1 into a newline in place, and bash shortens lines. */
static void edits_in_place(void) {
  history_get(2)->line[3] = ' ';
  history_list()[2]->line[2] = '\0';
  CHECK_INT(history_search("two lines", -1), 0);
  CHECK_INT(history_search("three", 1), -1);
  CHECK_INT(write_history("saved"), 0);
  CHECK_OWNED(read_file("saved"), "one\ntwo lines\nth\n");
}

/* Perl frees an entry piece by piece. */
static void frees_piecemeal(void) {
  HIST_ENTRY *entry = remove_history(1);
  free(entry->line);
  free(entry->timestamp);
  free(entry->data);
  free(entry);
  CHECK_STR(history_get(2)->line, "three");
}

/* gawk adds a line that belongs to the entry about to be dropped. */
static void adds_an_entrys_own_line(void) {
  stifle_history(4);
  add_history(history_get(1)->line);
  CHECK_STR(history_get(4)->line, "one");
}

/* The array stays where it is while entries leave its front, however long it is. */
static void empties_a_long_array(void) {
  enum { COUNT = 5000 };
  char line[16];
  for (int number = 0; number < COUNT; number++) {
    snprintf(line, sizeof line, "%d", number);
    add_history(line);
  }
  stifle_history(COUNT - 1);
  HIST_ENTRY **entries = history_list();
  add_history("last");
  for (int number = 2; number < COUNT; number++) {
    CHECK_INT(atoi(entries[0]->line), number);
    free_history_entry(remove_history(0));
  }
  CHECK_STR(entries[0]->line, "last");
  CHECK(entries[1] == NULL);
}

/* Nor does it move while a list fills up to its limit, or once that is full. */
static void keeps_the_array_of_a_stifled_list(void) {
  static const int limits[] = {500, 501, 502, 503, 1005, 5000};
  HISTORY_STATE *first = history_get_history_state(), empty = {0};
  for (size_t index = 0; index < sizeof limits / sizeof *limits; index++) {
    int limit = limits[index];
    history_set_history_state(&empty);
    stifle_history(limit);
    add_history("first");
    HIST_ENTRY **entries = history_list();
    for (int number = 0; number < limit + 10; number++) add_history("more");
    write_file("long", "read\n");
    CHECK_INT(read_history("long"), 0);
    CHECK(history_list() == entries);
    CHECK_STR(entries[limit - 1]->line, "read");
    CHECK(entries[limit] == NULL);
    stifle_history(2);
    CHECK_STR(entries[1]->line, "read");
    clear_history();
    CHECK(history_list() == entries && entries[0] == NULL);
    free(entries);
  }
  history_set_history_state(first);
  free(first);
}

/* bash hides the newest entry from expansion. */
static void lowers_the_length(void) {
  char *expanded;
  history_length--;
  CHECK_INT(history_expand((char *)"!-2", &expanded), 1);
  CHECK_OWNED(expanded, "one");
  CHECK(history_get(3) == NULL);
  history_length++;
  CHECK_STR(history_get(3)->line, "three");
}

static void keeps_the_array(void) {
  HIST_ENTRY **list = history_list(), *first = list[0];
  list[0] = list[2];
  list[2] = first;
  stifle_history(3);
  add_history("four");
  CHECK_STR(list[1]->line, "one");
  CHECK_STR(list[2]->line, "four");
  CHECK(list[3] == NULL);
}

/* A program with two prompts gives each its own list. */
static void switches_lists(void) {
  HISTORY_STATE none = {NULL, 0, 0, 0, 0}, *first = history_get_history_state(), *second;
  CHECK(first->length == 3 && first->offset == 3 && first->size > 3 && first->flags == 0);
  CHECK_STR(first->entries[2]->line, "three");
  history_set_history_state(&none);
  CHECK(history_length == 0 && history_list() == NULL);
  add_history("other");
  second = history_get_history_state();
  history_set_history_state(first);
  add_history("four");
  CHECK_INT(write_history("saved"), 0);
  CHECK_OWNED(read_file("saved"), "one\ntwo\1lines\nthree\nfour\n");
  CHECK_STR(second->entries[0]->line, "other");
  free_history_entry(second->entries[0]);
  free(second->entries);
  free(second);
  free(first);
}

/* nmcli keeps a password out of the history like this. The stifle outlasts it. */
static void hides_the_list(void) {
  HISTORY_STATE none = {NULL, 0, 0, 0, 0}, *saved = history_get_history_state();
  history_set_history_state(&none);
  stifle_history(0);
  add_history("password");
  history_set_history_state(saved);
  free(saved);
  add_history("four");
  CHECK(history_is_stifled() && history_length == 4);
  CHECK_STR(history_get(4)->line, "four");
}

int main(void) {
  void (*parts[])(void) = {edits_in_place,    frees_piecemeal, adds_an_entrys_own_line,
                           lowers_the_length, keeps_the_array, empties_a_long_array,
                           switches_lists,    hides_the_list,  keeps_the_array_of_a_stifled_list};
  for (size_t i = 0; i < sizeof parts / sizeof *parts; i++) {
    start();
    parts[i]();
  }
  return 0;
}
