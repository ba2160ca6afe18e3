/* Failed saves, odd files and odd arguments lose nothing and crash nothing. */
// oxline-only: GNU readline loses history or crashes in these cases

#include "support.h"

#include <dirent.h>
#include <limits.h>
#include <sys/file.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/wait.h>

enum { NOBODY = 65534 };

static int files_in(const char *folder) {
  DIR *listing = opendir(folder);
  int count = -2;
  while (readdir(listing)) count++;
  closedir(listing);
  return count;
}

/* SIGXFSZ keeps its default action, which would end the test. */
static void too_large(void) {
  struct rlimit normal, small;
  CHECK(getrlimit(RLIMIT_FSIZE, &normal) == 0 && mkdir("small", 0700) == 0);
  write_file("small/history", "old\n");
  small = normal;
  small.rlim_cur = 6;
  setrlimit(RLIMIT_FSIZE, &small);
  int written = write_history("small/history"), appended = append_history(1, "small/history");
  int created = write_history("small/new");
  setrlimit(RLIMIT_FSIZE, &normal);
  CHECK(written == EFBIG && appended == EFBIG && created == EFBIG);
  CHECK_OWNED(read_file("small/history"), "old\n");
  CHECK_INT(files_in("small"), 1);
  CHECK_INT(write_history("/dev/full"), ENOSPC);
}

static void links(void) {
  struct stat status;
  CHECK(mkdir("links", 0700) == 0 && symlink("target", "links/link") == 0);
  CHECK_INT(write_history("links/link"), 0);
  CHECK_INT(history_truncate_file("links/link", 1), 0);
  CHECK_OWNED(read_file("links/target"), "two\n");
  CHECK(lstat("links/link", &status) == 0 && S_ISLNK(status.st_mode));
  CHECK(access("target", F_OK) != 0 && files_in("links") == 2);
  CHECK(symlink("loop", "loop") == 0);
  CHECK_INT(write_history("loop"), ELOOP);
}

static void special_files(void) {
  struct stat status;
  char text[32] = "";
  CHECK(mkfifo("fifo", 0600) == 0);
  CHECK_INT(read_history("fifo"), EINVAL);
  int reader = open("fifo", O_RDONLY | O_NONBLOCK);
  CHECK_INT(write_history("fifo"), 0);
  CHECK(read(reader, text, sizeof text - 1) > 0 && stat("fifo", &status) == 0);
  CHECK(strcmp(text, "one\ntwo\n") == 0 && S_ISFIFO(status.st_mode));
  close(reader);

  int open_file = open("open", O_RDWR | O_CREAT, 0600);
  snprintf(text, sizeof text, "/dev/fd/%d", open_file);
  CHECK_INT(write_history(text), 0);
  CHECK(fstat(open_file, &status) == 0 && status.st_size == 8 && status.st_nlink == 1);
  close(open_file);
}

static void owner_and_mode(void) {
  struct stat before, after;
  write_file("kept", "old\n");
  CHECK(chmod("kept", 0640) == 0 && (geteuid() != 0 || chown("kept", NOBODY, NOBODY) == 0));
  CHECK(stat("kept", &before) == 0 && write_history("kept") == 0 && stat("kept", &after) == 0);
  CHECK(before.st_mode == after.st_mode && before.st_ino != after.st_ino);
  CHECK(before.st_uid == after.st_uid && before.st_gid == after.st_gid);
}

static void read_only_folder(void) {
  CHECK(mkdir("fixed", 0700) == 0);
  write_file("fixed/history", "a longer old line\n");
  CHECK(chmod("fixed/history", 0666) == 0 && chmod("fixed", 0555) == 0 && chdir("fixed") == 0);
  int is_root = geteuid() == 0;
  CHECK(!is_root || seteuid(NOBODY) == 0);
  CHECK_INT(write_history("history"), 0);
  CHECK_INT(write_history("another"), EACCES);
  CHECK((!is_root || seteuid(0) == 0) && chmod(".", 0700) == 0 && chdir("..") == 0);
  CHECK_OWNED(read_file("fixed/history"), "one\ntwo\n");
}

static void stuck_writer(void) {
  CHECK(mkdir("locked", 0700) == 0);
  int holder = open("locked/history", O_RDWR | O_CREAT, 0600);
  CHECK(flock(holder, LOCK_EX) == 0);
  CHECK_INT(write_history("locked/history"), 0);
  CHECK_OWNED(read_file("locked/history"), "one\ntwo\n");
  close(holder);
  write_file("locked/history.oxline-new", "left by a killed writer");
  CHECK(write_history("locked/history") == 0 && files_in("locked") == 1);
}

static void odd_arguments(void) {
  char *text;
  int at = 99;
  add_history(NULL);
  add_history_time(NULL);
  history_set_history_state(NULL);
  CHECK(!replace_history_entry(0, NULL, NULL) && !copy_history_entry(NULL));
  CHECK(!free_history_entry(NULL) && !history_get_time(NULL) && !history_get(INT_MIN));
  CHECK(!remove_history(INT_MAX) && !remove_history_range(0, INT_MAX));
  CHECK(history_search(NULL, 1) == -1 && history_search_prefix(NULL, 1) == -1);
  CHECK(history_search_pos(NULL, 1, INT_MIN) == -1 && !history_tokenize(NULL));
  CHECK(!history_arg_extract(INT_MIN, INT_MAX, "a") && !history_arg_extract(0, 0, NULL));
  CHECK(!get_history_event(NULL, &at, 0) && !get_history_event("!!", &at, 0));
  CHECK(!get_history_event("!!", NULL, 0) && history_expand((char *)"!!", NULL) == 0);
  CHECK(!tilde_expand(NULL) && !tilde_expand_word(NULL));
  history_word_delimiters = history_no_expand_chars = NULL;
  CHECK_INT(history_expand(NULL, &text), 0);
  CHECK_OWNED(text, "");
  history_offset = -5;
  history_length = INT_MAX;
  CHECK(!previous_history() && !history_get(3) && history_total_bytes() == 6);

  stifle_history(2);
  add_history(history_get(history_base)->line);
  CHECK_STR(history_list()[1]->line, "one");
}

int main(void) {
  add_history("one");
  add_history("two");
  too_large();
  links();
  special_files();
  owner_and_mode();
  read_only_folder();
  stuck_writer();
  odd_arguments();
  return 0;
}
