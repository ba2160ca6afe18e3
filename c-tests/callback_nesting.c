/* The callback interface, as the programs named use it. */
// leaks: GNU readline loses the state of the searches that R abandons

#include "support.h"

static char seen[256];
static int inner_done, keyboard;

static void note(const char *who, char *line) {
  sprintf(seen + strlen(seen), "%s:%s ", who, line ? line : "EOF");
  free(line);
}

static void expect_seen(const char *expected) {
  CHECK_STR(seen, expected);
  seen[0] = '\0';
}

static void read_keys(const char *keys) {
  struct pollfd input = {fileno(rl_instream), POLLIN, 0};
  CHECK_INT(write(keyboard, keys, strlen(keys)), strlen(keys));
  while (poll(&input, 1, 0) > 0) rl_callback_read_char();
}

static void plain(char *line) { note("plain", line); }

static void inner(char *line) {
  note("inner", line);
  rl_callback_handler_remove();
  inner_done = 1;
}

/* gdb asks a question from inside its handler; R keeps a stack of handlers. */
static void outer(char *line) {
  note("outer", line);
  rl_callback_handler_install("sure? ", inner);
  for (inner_done = 0; !inner_done;) rl_callback_read_char();
  rl_callback_handler_install("> ", plain);
}

static void rlwrap_handler(char *line) {
  CHECK_STR(rl_line_buffer, line);
  CHECK(RL_ISSTATE(RL_STATE_DONE));
  note("rlwrap", line);
  rl_delete_text(0, rl_end);
  rl_point = 0;
  rl_redisplay();
}

static int read_inside(int count, int key) {
  char *outer_text = rl_copy_text(0, rl_end), *answer = readline("inner> ");
  rl_done = 0;
  RL_UNSETSTATE(RL_STATE_DONE);
  rl_replace_line(outer_text, 1);
  rl_point = rl_end;
  rl_insert_text(answer);
  free(outer_text), free(answer);
  return 0;
}

static int search_by_proxy(int count, int key) { return rl_reverse_search_history(count, key); }

int main(void) {
  add_history("needle in history");
  rl_bind_keyseq("\\C-xr", read_inside);
  rl_bind_keyseq("\\C-xs", search_by_proxy);
  CHECK_LINE("out\030rin\n!\n", "outin!");
  CHECK_LINE("\030sneed\n\n", "needle in history");

  int ends[2];
  CHECK(pipe(ends) == 0);
  rl_instream = fdopen(ends[0], "r");
  keyboard = ends[1];
  rl_callback_handler_install("> ", outer);
  read_keys("delete\ny\nnext\n");
  expect_seen("outer:delete inner:y plain:next ");

  read_keys("ab");
  CHECK_STR(rl_line_buffer, "ab");
  read_keys("\030sneed");
  CHECK(RL_ISSTATE(RL_STATE_ISEARCH));
  read_keys("\007\0333");
  CHECK(RL_ISSTATE(RL_STATE_NUMERICARG) && !RL_ISSTATE(RL_STATE_ISEARCH));
  read_keys("c");
  read_keys("\033");
  CHECK(RL_ISSTATE(RL_STATE_MULTIKEY));
  read_keys("b>\n");
  expect_seen("plain:>abccc ");

  /* Python's Ctrl-C, in the middle of a search. */
  read_keys("\022nee");
  rl_free_line_state();
  rl_callback_sigcleanup();
  rl_cleanup_after_signal();
  rl_callback_handler_remove();
  rl_callback_handler_install("> ", plain);
  read_keys("python\n");
  expect_seen("plain:python ");

  /* rlwrap stuffs a byte for each call, and a read of the descriptor would block. */
  rl_callback_handler_install("> ", rlwrap_handler);
  for (const char *key = "ac\033[Db\r"; *key; key++) {
    rl_stuff_char(*key);
    rl_callback_read_char();
  }
  expect_seen("rlwrap:abc ");

  /* R's Ctrl-C clears the bits itself. */
  rl_callback_handler_install("> ", plain);
  const char *unfinished[] = {"\022nee", "\033pnee", "\0334", "\030"};
  for (int index = 0; index < 4; index++) {
    read_keys(unfinished[index]);
    RL_UNSETSTATE(RL_STATE_ISEARCH | RL_STATE_NSEARCH | RL_STATE_NUMERICARG | RL_STATE_MULTIKEY);
    rl_line_buffer[rl_point = rl_end = rl_mark = 0] = '\0';
    read_keys("R\n");
    expect_seen("plain:R ");
  }
  close(keyboard);
  rl_callback_read_char();
  expect_seen("plain:EOF ");
  rl_callback_handler_remove();
  return 0;
}
