/* An operator of the host's own, built on rl_vi_domove. */
// oxline-only: GNU readline 8.2 crashes when a host calls rl_vi_domove

#include "support.h"

static int motion;

static int quote(int count, int key) {
  (void)count;
  if (rl_vi_domove(key, &motion) != 0) return 1;
  int start = rl_point;
  rl_point = rl_mark;
  rl_insert_text("'");
  rl_point = start;
  return rl_insert_text("'");
}

int main(void) {
  rl_variable_bind("editing-mode", "vi");
  rl_bind_key_in_map('q', quote, vi_movement_keymap);
  CHECK_LINE("ab cd ef\0330q2w\n", "'ab cd 'ef");
  CHECK_INT(motion, 'w');
  CHECK_LINE("ab cd\033qb\n", "ab 'c'd");
  CHECK_LINE("ab cd\033qq\n", "'ab cd'");
  CHECK_LINE("ab cd\033qz\n", "ab cd");
  feed_keys("");
  CHECK_INT(rl_vi_domove('q', NULL), -1);
  return 0;
}
