/* RL_STATE_UNDOING and RL_STATE_OVERWRITE, as seen from the host's own free(). */
// no-valgrind: valgrind replaces free()

#include "support.h"

void __libc_free(void *block);

static unsigned long seen;

void free(void *block) {
  seen |= rl_readline_state;
  __libc_free(block);
}

static unsigned long state_during(const char *keys) {
  seen = 0;
  free(line_from(keys));
  return seen & (RL_STATE_UNDOING | RL_STATE_OVERWRITE);
}

static int undo(int count, int key) {
  (void)count, (void)key;
  return !rl_do_undo();
}

int main(void) {
  rl_bind_keyseq("\\C-xo", rl_overwrite_mode);
  rl_bind_keyseq("\\C-xu", undo);
  add_history("a b");
  CHECK_INT(state_during("ab\001\030ox\177\n"), 0);
  CHECK_INT(state_during("ab\177\037\n"), RL_STATE_UNDOING);
  CHECK_INT(state_during("ab\177\030u\n"), RL_STATE_UNDOING);
  CHECK_INT(state_during("ab\177\033r\n"), RL_STATE_UNDOING);
  CHECK_INT(state_during("\020\177\n"), RL_STATE_UNDOING);
  rl_variable_bind("editing-mode", "vi");
  CHECK_INT(state_during("ab\033Rx\n"), 0);
  CHECK_INT(state_during("ab\033Rx\177\n"), RL_STATE_UNDOING);
  CHECK(!RL_ISSTATE(RL_STATE_UNDOING));
  return 0;
}
