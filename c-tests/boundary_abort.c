/* rl_abort does not return to the function that calls it: gdb's pager counts on that. */

#include "support.h"

static int depth_reached;

static void __attribute__((noinline)) abort_from_below(int depth) {
  depth_reached++;
  if (depth) abort_from_below(depth - 1);
  else rl_abort(0, 0);
  CHECK(!"rl_abort returned");
}

static int give_up(int count, int key) {
  rl_insert_text("<");
  abort_from_below(3);
  return 0;
}

int main(void) {
  rl_bind_keyseq("\\C-xa", give_up);
  CHECK_LINE("a\0335\030ab\030ac\n", "a<b<c");
  CHECK_INT(depth_reached, 8);
  return 0;
}
