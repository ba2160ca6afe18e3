/* What rl_readline_state says in the middle of a command, in both interfaces. */

#include "support.h"

static const char *keys;
static int last_key;

static void show_state(void) {
  unsigned long settled = RL_STATE_INITIALIZED | RL_STATE_TERMPREPPED | RL_STATE_TTYCSAVED;
  printf(" %lx", rl_readline_state & ~settled);
}

static int next_key(FILE *stream) {
  (void)stream;
  show_state();
  return last_key = *keys ? (unsigned char)*keys++ : EOF;
}

/* Each key comes alone, except for the one after an Escape. */
static int key_waits(void) { return last_key == '\033'; }

static int report(int count, int key) {
  (void)count, (void)key;
  printf(" command");
  show_state();
  return 0;
}

static int lines;

static void take_line(char *line) {
  lines++;
  free(line);
  rl_callback_handler_remove();
}

static void trace(const char *typed) {
  print_quoted(stdout, typed);
  printf("\n  blocking:");
  keys = typed;
  free(readline("> "));

  printf("\n  callback:");
  keys = typed;
  rl_callback_handler_install("> ", take_line);
  for (lines = 0; !lines;) {
    rl_callback_read_char();
    printf(" |");
    show_state();
    printf(";");
  }
  putchar('\n');
}

int main(void) {
  static const char *const emacs[] = {
      "a\n", "\033b\n", "\033[D\n", "\030\030\n", "\030r\n", "\033[9~\n", "\030\033r\n",
      "\03312\034\n", "\033-\033b\n", "\0332\030r\n", "\026a\n", "ba\001\035a\n", "\022o\005\n",
      "\022o\007\n", "\033po\n\n", "\030(a\030)\030e\n", "\030z\n", "\033[1x\n",
      "\030oab\034\177\n", "a\037\n"};
  static const char *const vi[] = {
      "ab\033\034\n", "ab\0332h\n", "ab\0330fb\n", "ab\0330dw\n", "ab\0330d2l\n", "ab\0330dfb\n",
      "ab\033rx\n", "ab\033ma`a\n", "ab\033/o\n\n", "ab\033Rx\034\n", "ab\033[D\n",
      "ab\033\033[D\n", "ab\0330cwx\033.\n"};
  setlocale(LC_ALL, "");
  feed_keys("");
  rl_getc_function = next_key;
  rl_input_available_hook = key_waits;
  rl_initialize();
  add_history("one");
  rl_bind_key('\034', report);
  rl_bind_key_in_map('\034', report, vi_movement_keymap);
  rl_bind_key_in_map('\034', report, vi_insertion_keymap);
  rl_bind_keyseq("\\C-xr", report);
  rl_bind_keyseq("\\C-x\\er", report);
  rl_bind_keyseq("\\e[9~", report);
  rl_bind_keyseq("\\C-xo", rl_overwrite_mode);
  for (size_t i = 0; i < sizeof emacs / sizeof *emacs; i++) trace(emacs[i]);
  rl_variable_bind("editing-mode", "vi");
  for (size_t i = 0; i < sizeof vi / sizeof *vi; i++) trace(vi[i]);
  return 0;
}
