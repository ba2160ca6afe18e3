/* Programs hold their own copies of our variables, and compare our functions' addresses. */
// cflags: -pie -fpie
// cflags: -no-pie -fno-pie

#include "support.h"

extern int _rl_mark_modified_lines;

static int look_and_move(int count, int key) {
  CHECK_STR(rl_line_buffer, "abc");
  CHECK_INT(rl_point, 2);
  CHECK_INT(rl_end, 3);
  CHECK(rl_last_func == rl_backward_char);
  CHECK(RL_ISSTATE(RL_STATE_DISPATCHING) && rl_dispatching);
  CHECK(rl_executing_keymap == emacs_ctlx_keymap);
  CHECK_INT(rl_executing_key, key);
  CHECK_INT(rl_key_sequence_length, 2);
  CHECK(memcmp(rl_executing_keyseq, "\030l", 2) == 0);
  CHECK_INT(count, 1);
  rl_point = 0;
  return 0;
}

/* As lftp does, so that the next command takes itself for a repeat. */
static int yank_by_proxy(int count, int key) {
  rl_last_func = rl_yank;
  return rl_yank_pop(count, key);
}

int main(void) {
  CHECK(rl_getc_function == rl_getc);
  CHECK(rl_redisplay_function == rl_redisplay);
  CHECK(rl_prep_term_function == rl_prep_terminal);
  CHECK(rl_deprep_term_function == rl_deprep_terminal);
  CHECK(emacs_standard_keymap['a'].function == rl_insert);
  CHECK((Keymap)emacs_standard_keymap[ESC].function == emacs_meta_keymap);
  CHECK(rl_line_buffer == NULL);
  CHECK_STR(rl_library_version, "8.2");
  CHECK_INT(rl_readline_version, 0x0802);
  CHECK_INT(rl_gnu_readline_p, 1);

  rl_initialize();
  CHECK_INT(rl_readline_state, RL_STATE_INITIALIZED);
  CHECK_STR(rl_line_buffer, "");
  CHECK_STR(rl_display_prompt, "");
  CHECK_STR(rl_executing_keyseq, "");
  CHECK(rl_prompt == NULL && rl_instream == stdin && rl_outstream == stdout);
  CHECK(getenv("LINES") && getenv("COLUMNS"));

  /* Commands that do the same must still be told apart. */
  rl_command_func_t *volatile twins[] = {rl_forward, rl_forward_char, rl_backward, rl_backward_char,
                                         rl_fetch_history, rl_vi_fetch_history};
  for (int one = 0; one < 6; one++)
    for (int other = 0; other < one; other++) CHECK(twins[one] != twins[other]);
  CHECK(rl_named_function("accept-line") == rl_newline);

  rl_bind_keyseq("\\C-xl", look_and_move);
  CHECK_LINE("abc\002\030l>\n", ">abc");
  rl_bind_keyseq("\\C-xy", yank_by_proxy);
  CHECK_LINE("one\025\n", "");
  CHECK_LINE("two\025\n", "");
  CHECK_LINE("two\030y\n", "one");

  add_history("entry");
  CHECK_INT(history_length, 1);
  _rl_mark_modified_lines = 1;
  CHECK_STR(rl_variable_value("mark-modified-lines"), "on");
  return 0;
}
