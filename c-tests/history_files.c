/* History files, where GNU readline is right. */

#include "support.h"

#include <sys/stat.h>

static void show_list(void) {
  for (int i = 0; i < history_length; i++) SHOW_STR(history_get(history_base + i)->line);
  SHOW_INT(history_lines_read_from_file);
  clear_history();
}

int main(void) {
  struct stat status;
  add_history("one");
  add_history("two");
  CHECK_INT(read_history("missing"), ENOENT);
  CHECK_INT(history_truncate_file("missing", 1), ENOENT);
  errno = 0;
  CHECK(append_history(1, "missing") == ENOENT && errno == ENOENT);
  CHECK(write_history("no/folder") == ENOENT && errno == ENOENT);
  CHECK_INT(write_history("."), EISDIR);
  CHECK_INT(read_history("/dev/null"), EINVAL);

  CHECK_INT(write_history(NULL), 0);
  CHECK(stat(".history", &status) == 0 && (status.st_mode & 0777) == 0600);
  CHECK_INT(append_history(9, NULL), 0);
  CHECK_INT(history_lines_written_to_file, 2);
  CHECK_INT(history_truncate_file(NULL, 3), 0);
  CHECK_OWNED(read_file(".history"), "two\none\ntwo\n");
  CHECK_INT(read_history(NULL), 0);
  show_list();

  write_file("plain", "a\r\nb\n\nc\nd\n");
  for (int from = 0; from < 4; from++) {
    CHECK_INT(read_history_range("plain", from, from == 3 ? -1 : 2 * from), 0);
    show_list();
  }
  stifle_history(2);
  CHECK_INT(read_history("plain"), 0);
  SHOW_INT(history_base);
  show_list();
  unstifle_history();

  write_file("stamped", "#1\na\n#2\nb\nB\n#3\nc\n");
  CHECK_INT(read_history("stamped"), 0);
  CHECK_STR(history_get(2)->timestamp, "#2");
  show_list();
  history_comment_char = '#';
  history_write_timestamps = 1;
  CHECK_INT(read_history("stamped"), 0);
  CHECK(history_multiline_entries && history_get_time(history_get(3)) == 3);
  CHECK_INT(write_history("copy"), 0);
  CHECK_OWNED(read_file("copy"), "#1\na\n#2\nb\nB\n#3\nc\n");
  show_list();
  return 0;
}
