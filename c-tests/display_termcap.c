/* Perl and gdb ask libtinfo about the terminal, and leave loading it to us. */

#include "support.h"

#include <dlfcn.h>

int main(void) {
  char *(*string)(const char *, char **);
  *(void **)&string = dlsym(RTLD_DEFAULT, "tgetstr");
  CHECK(string);
  rl_terminal_name = "vt100";
  feed_keys("");
  rl_initialize();
  CHECK_STR(string("ku", NULL), "\033OA");
  CHECK_STR(string("kD", NULL), NULL);
  rl_reset_terminal("xterm");
  CHECK_STR(string("kD", NULL), "\033[3~");
  return 0;
}
