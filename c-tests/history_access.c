/* A save gives nobody access that they did not have, and is not stopped by a file's owner. */
// oxline-only: GNU readline drops a file's ACL and other attributes

#include "support.h"

#include <stdint.h>
#include <sys/stat.h>
#include <sys/xattr.h>

enum { NOBODY = 65534, GUEST = 4242 };

#define ACCESS_ACL "system.posix_acl_access"

/* The owner and GUEST may read and write, and nobody else, in the kernel's layout. */
static const struct {
  uint32_t version;
  struct {
    uint16_t tag, rights;
    uint32_t id;
  } rules[5];
} with_guest = {2, {{0x01, 6, -1}, {0x02, 6, GUEST}, {0x04, 0, -1}, {0x10, 6, -1}, {0x20, 0, -1}}};

static int write_list(const char *path) { return write_history(path); }
static int append_newest(const char *path) { return append_history(1, path); }
static int truncate_to_one(const char *path) { return history_truncate_file(path, 1); }

static struct stat status_of(const char *path) {
  struct stat status;
  CHECK(stat(path, &status) == 0);
  return status;
}

static void keeps_an_acl(int (*save)(const char *)) {
  char acl[sizeof with_guest], note[8] = "";
  write_file("shared", "one\ntwo\n");
  CHECK(setxattr("shared", ACCESS_ACL, &with_guest, sizeof with_guest, 0) == 0);
  int has_note = setxattr("shared", "user.note", "kept", 4, 0) == 0;
  CHECK_INT(save("shared"), 0);
  CHECK_INT(getxattr("shared", ACCESS_ACL, acl, sizeof acl), sizeof acl);
  CHECK(memcmp(acl, &with_guest, sizeof acl) == 0);
  getxattr("shared", "user.note", note, sizeof note);
  CHECK_STR(note, has_note ? "kept" : "");
}

/* The new file inherits the folder's ACL, which the old one did not have. */
static void takes_no_acl_from_the_folder(int (*save)(const char *)) {
  write_file("team/history", "one\ntwo\n");
  removexattr("team/history", ACCESS_ACL);
  CHECK(chmod("team/history", 0640) == 0);
  CHECK_INT(save("team/history"), 0);
  CHECK(getxattr("team/history", ACCESS_ACL, NULL, 0) < 0 && errno == ENODATA);
  CHECK_INT(status_of("team/history").st_mode & 0777, 0640);
}

/* As after sudo. Lines that the user may read are kept. */
static void replaces_roots_file(mode_t mode, int (*save)(const char *), const char *expected) {
  unlink("history");
  write_file("history", "old\nroot's\n");
  CHECK(chmod("history", mode) == 0 && seteuid(NOBODY) == 0);
  clear_history();
  read_history("history");
  add_history("new");
  CHECK_INT(save("history"), 0);
  CHECK_OWNED(read_file("history"), expected);
  CHECK_INT(status_of("history").st_uid, NOBODY);
  CHECK_INT(status_of("history").st_mode & 0777, 0600);
  CHECK(seteuid(0) == 0);
}

/* Nothing can take the place of root's file in a folder like /tmp. */
static void leaves_roots_file_in_a_sticky_folder(void) {
  CHECK(mkdir("sticky", 0) == 0 && chmod("sticky", 01777) == 0);
  write_file("sticky/history", "root's\n");
  CHECK(chmod("sticky/history", 0644) == 0 && seteuid(NOBODY) == 0);
  CHECK_INT(write_history("sticky/history"), EACCES);
  CHECK(seteuid(0) == 0);
  CHECK_OWNED(read_file("sticky/history"), "root's\n");
  CHECK(unlink("sticky/history") == 0 && rmdir("sticky") == 0);
}

int main(void) {
  int (*const saves[])(const char *) = {write_list, append_newest, truncate_to_one};
  add_history("new");
  CHECK(mkdir("team", 0700) == 0);
  if (setxattr("team", "system.posix_acl_default", &with_guest, sizeof with_guest, 0) == 0) {
    for (size_t index = 0; index < sizeof saves / sizeof *saves; index++) {
      keeps_an_acl(saves[index]);
      takes_no_acl_from_the_folder(saves[index]);
    }
  } else {
    CHECK_INT(errno, ENOTSUP);
  }
  if (geteuid() == 0) {
    CHECK(mkdir("user", 0700) == 0 && chown("user", NOBODY, NOBODY) == 0 && chdir("user") == 0);
    replaces_roots_file(0600, write_list, "new\n");
    replaces_roots_file(0644, write_list, "old\nroot's\nnew\n");
    replaces_roots_file(0644, truncate_to_one, "root's\n");
    leaves_roots_file_in_a_sticky_folder();
  }
  return 0;
}
