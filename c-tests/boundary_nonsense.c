/* NULL, out-of-range arguments and nonsense in the line's variables crash nothing. */
// oxline-only: GNU readline crashes on most of this
// leaks: a line buffer that the host replaced is the host's

#include <limits.h>

#include "support.h"

static const int extremes[] = {INT_MIN, -1, 0, 2, 1000, INT_MAX};
enum { EXTREMES = sizeof extremes / sizeof *extremes };

static int php_replace_buffer(int count, int key) {
  rl_line_buffer = strdup("ab");
  return 0;
}

static int close_streams(int count, int key) {
  rl_prompt = NULL;
  rl_line_buffer = NULL;
  return 0;
}

static int end_of_input(FILE *stream) { return EOF; }

static void start_line(int point, int end, int mark) {
  rl_initialize();
  rl_replace_line("one tw\303\251 three", 1);
  rl_point = point, rl_end = end, rl_mark = mark;
}

static void run_every_command(void) {
  const char **names = rl_funmap_names();
  for (const char **name = names; *name; name++) {
    /* These would repeat their work a million times, as asked. */
    int repeats = strstr(*name, "insert") || strstr(*name, "vi-put") || strstr(*name, "overstrike");
    for (int index = 0; index < EXTREMES; index++) {
      start_line(extremes[index], extremes[(index + 2) % EXTREMES], extremes[(index + 3) % EXTREMES]);
      rl_named_function(*name)(1, extremes[index]);
      start_line(5, 14, 2);
      rl_named_function(*name)(repeats && extremes[index] == INT_MAX ? 3 : extremes[index], 'x');
      CHECK(rl_point >= 0 && rl_point <= rl_end && rl_line_buffer[rl_end] == '\0');
      rl_emacs_editing_mode(1, 0);
    }
  }
  free(names);
}

int main(void) {
  rl_bind_keyseq("\\C-xp", php_replace_buffer);
  CHECK_LINE("a longer line\030pc, and now much longer than the block\n",
             "abc, and now much longer than the block");
  rl_bind_keyseq("\\C-xn", close_streams);
  CHECK_LINE("a\030nb\n", "ab");

  for (int one = 0; one < EXTREMES; one++)
    for (int other = 0; other < EXTREMES; other++) {
      int from = extremes[one], to = extremes[other];
      start_line(from, to, from);
      free(rl_copy_text(from, to));
      rl_modifying(from, to);
      rl_add_undo(UNDO_INSERT, from, to, NULL);
      rl_add_undo(UNDO_DELETE, from, to, NULL);
      rl_kill_text(from, to);
      rl_delete_text(to, from);
      while (rl_do_undo()) continue;
      rl_point = from;
      rl_insert_text("x");
      rl_redisplay();
      CHECK(strchr(rl_line_buffer, 'x') && (int)strlen(rl_line_buffer) == rl_end);
    }

  CHECK_INT(rl_insert_text(NULL), 0);
  rl_replace_line(NULL, 0);
  CHECK_STR(rl_line_buffer, "");
  rl_extend_line_buffer(-1);
  rl_push_macro_input(NULL);
  rl_tty_set_default_bindings(NULL);
  rl_tty_unset_default_bindings(NULL);
  CHECK_INT(rl_save_state(NULL), -1);
  CHECK_INT(rl_restore_state(NULL), -1);
  CHECK_INT(rl_timeout_remaining(NULL, NULL), -1);
  rl_callback_handler_install(NULL, NULL);
  rl_callback_handler_remove();
  rl_callback_read_char();
  /* With no command running, there is nowhere to jump to. */
  CHECK_INT(rl_abort(1, 0), 1);

  add_history("an entry");
  rl_getc_function = end_of_input;
  run_every_command();
  rl_getc_function = NULL;
  rl_prep_term_function = NULL;
  rl_deprep_term_function = NULL;
  rl_redisplay_function = NULL;
  feed_keys("still works\n");
  CHECK_OWNED(readline(NULL), "still works");
  return 0;
}
