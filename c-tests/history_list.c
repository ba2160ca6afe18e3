/* The list: adding, numbering, moving, searching, removing and stifling. */

#include "support.h"

static const char *line_of(HIST_ENTRY *entry) { return entry ? entry->line : NULL; }

static void fill(void) {
  const char *lines[] = {"one", "two two", "three", "four", "five"};
  unstifle_history();
  clear_history();
  for (int i = 0; i < 5; i++) add_history(lines[i]);
  using_history();
}

static void before_any_line(void) {
  CHECK(history_list() == NULL && history_get(1) == NULL && previous_history() == NULL);
  CHECK_INT(history_set_pos(0), 0);
  CHECK_INT(history_base, 1);
  CHECK_INT(history_file_version, 1);
  CHECK_INT(unstifle_history(), 0);
}

static void moving(void) {
  CHECK_INT(where_history(), 5);
  CHECK(current_history() == NULL && next_history() == NULL);
  CHECK_STR(line_of(previous_history()), "five");
  CHECK_INT(history_offset, 4);
  CHECK(!history_set_pos(6) && !history_set_pos(-1) && history_set_pos(0));
  CHECK(previous_history() == NULL); /* how psql tells the list's direction */
  CHECK_STR(line_of(next_history()), "two two");
  CHECK(history_get(0) == NULL && history_get(6) == NULL);
  CHECK(history_get(2) == current_history() && history_list()[1] == current_history());
  CHECK(history_list()[5] == NULL);
  CHECK_INT(history_total_bytes(), 23);
}

static void searching(void) {
  CHECK_INT(history_search("e", 1), -1);
  CHECK_INT(history_search("two", -1), 4);
  CHECK_INT(history_search("two", 1), 0);
  CHECK_INT(history_search("", -1), -1);
  CHECK_INT(history_search_prefix("our", 1), -1);
  CHECK_INT(where_history(), 1);
  CHECK_INT(history_search_prefix("f", 1), 0);
  CHECK_INT(history_search_pos("e", -1, 1), 0);
  CHECK_INT(history_search_pos("e", -1, 99), 2);
  CHECK_INT(where_history(), 3);
}

static void removing(void) {
  int mine;
  HIST_ENTRY *old = replace_history_entry(0, "ONE", &mine), **range;
  CHECK_STR(old->line, "one");
  CHECK(free_history_entry(old) == NULL);
  CHECK(!replace_history_entry(5, "x", NULL) && !remove_history(5) && !remove_history(-1));
  CHECK(free_history_entry(remove_history(0)) == &mine);
  CHECK(!remove_history_range(2, 1) && !remove_history_range(1, 4) && !remove_history_range(-1, 1));
  range = remove_history_range(1, 2);
  CHECK_STR(range[0]->line, "three");
  CHECK(range[1] && !range[2]);
  free_history_entry(range[0]);
  free_history_entry(range[1]);
  free(range);
  CHECK_INT(history_length, 2);
  CHECK_STR(history_get(2)->line, "five");
}

static void stifling(void) {
  stifle_history(3);
  CHECK(history_is_stifled() && history_max_entries == 3 && max_input_history == 3);
  SHOW_INT(history_base);
  add_history("six");
  SHOW_INT(history_base);
  CHECK_STR(history_get(history_base)->line, "four");
  CHECK_INT(unstifle_history(), 3);
  CHECK_INT(unstifle_history(), -3);
  stifle_history(-1);
  add_history("nothing");
  CHECK(history_length == 0 && history_list()[0] == NULL);
}

static void timestamps(void) {
  time_t before = time(NULL);
  HIST_ENTRY *copy;
  add_history("hidden time");
  CHECK_STR(history_get(6)->timestamp, ""); /* lftp reads it with no NULL check */
  CHECK(history_get_time(history_get(6)) >= before);
  history_comment_char = ' '; /* lftp's choice */
  add_history("visible time");
  CHECK(history_get(7)->timestamp[0] == ' ' && history_get_time(history_get(7)) >= before);
  add_history_time(" 12");
  copy = copy_history_entry(history_get(7));
  CHECK(copy->line != history_get(7)->line && history_get_time(copy) == 12);
  free_history_entry(copy);
  copy = alloc_history_entry((char *)"made", strdup("#12"));
  CHECK(strcmp(copy->line, "made") == 0 && !copy->data && history_get_time(copy) == 0);
  free_history_entry(copy);
}

int main(void) {
  void (*parts[])(void) = {moving, searching, removing, stifling, timestamps};
  before_any_line();
  for (int i = 0; i < 5; i++) {
    fill();
    parts[i]();
  }
  return 0;
}
