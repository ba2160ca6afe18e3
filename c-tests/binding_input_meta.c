/* `input-meta`, and its old name, reach the function that prepares the terminal. */

#include "support.h"

static int eight_bit = -1;

static void prepare(int meta) {
  eight_bit = meta;
  rl_prep_terminal(meta);
}

int main(void) {
  const char *names[] = {"input-meta", "meta-flag"};
  struct termios modes;
  open_terminal(80, 24);
  tcgetattr(terminal.slave, &modes);
  modes.c_iflag |= ISTRIP;
  tcsetattr(terminal.slave, TCSANOW, &modes);
  rl_initialize();
  rl_prep_term_function = prepare;
  for (int round = 0; round < 4; round++) {
    rl_variable_bind(names[round / 2], round % 2 ? "on" : "off");
    type_keys("é\r");
    char *line = readline("> ");
    CHECK_INT(eight_bit, round % 2);
    SHOW_STR(line);
    free(line);
  }
  return 0;
}
