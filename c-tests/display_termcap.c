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

  /* `rl_get_termcap` knows some of the strings. Both libraries must show the same ones. */
  const char *terminals[] = {"xterm", "linux"};
  for (size_t index = 0; index < sizeof terminals / sizeof *terminals; index++) {
    rl_reset_terminal(terminals[index]);
    for (char id[3] = "!!"; id[0] <= '~'; id[0]++)
      for (id[1] = '!'; id[1] <= '~'; id[1]++)
        if (rl_get_termcap(id)) show_str(id, rl_get_termcap(id));
  }
  return 0;
}
