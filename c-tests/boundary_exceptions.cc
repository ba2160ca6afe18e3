/* A C++ exception from a hook passes through the library. */
// leaks: what the abandoned call held stays allocated

#include "support.h"

static int throw_key(int, int key) { throw key; }

int main() {
  int caught = 0;
  rl_bind_keyseq("\\C-xt", throw_key);
  try {
    line_from("text\030t");
  } catch (int key) {
    caught = key;
  }
  CHECK_INT(caught, 't');
  CHECK_LINE("next\n", "next");
  return 0;
}
