/* `history-merge` decides whether a save keeps what another process has added to the file. */
// oxline-only: GNU readline always overwrites

#include "support.h"

static void save_after_another_process(const char *path, const char *expected) {
  clear_history();
  write_file(path, "old\n");
  CHECK_INT(read_history(path), 0);
  add_history("mine");
  write_file(path, "old\ntheirs\n");
  CHECK_INT(write_history(path), 0);
  CHECK_OWNED(read_file(path), expected);
}

int main(void) {
  save_after_another_process("merged", "old\ntheirs\nmine\n");
  write_file("settings", "set history-merge off\n");
  CHECK_INT(rl_read_init_file("settings"), 0);
  save_after_another_process("overwritten", "old\nmine\n");
  return 0;
}
