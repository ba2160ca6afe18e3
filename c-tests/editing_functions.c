/* The functions that change the line, with their undo records. */

#include "support.h"

extern int _rl_find_next_mbchar(char *, int, int, int);
extern char *sh_single_quote(char *);

static void show(const char *step) {
  printf("%s: \"%s\" point %d, undo", step, rl_line_buffer, rl_point);
  for (UNDO_LIST *change = rl_undo_list; change; change = change->next) {
    printf(" %d", change->what);
    if (change->what == UNDO_INSERT || change->what == UNDO_DELETE)
      printf("[%d,%d,%s]", change->start, change->end, change->text ? change->text : "");
  }
  putchar('\n');
}

static int keep_region(int count, int key) {
  SHOW_INT(rl_mark_active_p());
  if (key == 'k') rl_keep_mark_active();
  return 0;
}

static int swap_settings(int count, int key) {
  struct readline_state saved;
  CHECK_INT(rl_save_state(&saved), 0);
  CHECK(saved.point == rl_point && saved.buffer == rl_line_buffer && saved.ul == rl_undo_list);
  CHECK(saved.kmap == rl_get_keymap() && saved.inf == rl_instream && saved.prompt == rl_prompt);
  rl_point = 0;
  rl_done = 1;
  rl_catch_signals = 0;
  rl_instream = stdin;
  rl_set_keymap(vi_movement_keymap);
  CHECK_INT(rl_restore_state(&saved), 0);
  CHECK_INT(rl_catch_signals, 1);
  return 0;
}

int main(void) {
  setlocale(LC_ALL, "");
  capture_output();
  rl_initialize();
  SHOW_INT(rl_insert_text("one two three"));
  SHOW_INT(rl_delete_text(7, 3));
  show("deleted");
  CHECK_OWNED(rl_copy_text(6, 2), "e th");
  rl_begin_undo_group();
  rl_kill_text(0, 4);
  rl_point = rl_end;
  rl_yank(1, 0);
  rl_end_undo_group();
  show("moved");
  SHOW_INT(rl_do_undo());
  show("undone");
  rl_replace_line("other", 0);
  show("replaced");
  rl_free_undo_list();
  SHOW_INT(rl_do_undo());
  rl_add_undo(UNDO_DELETE, 1, 3, strdup("XX"));
  rl_do_undo();
  show("own record");

  rl_maybe_save_line();
  rl_replace_line("meanwhile", 0);
  rl_maybe_unsave_line();
  show("unsaved");

  CHECK(rl_alphabetic('a') && rl_alphabetic('7') && !rl_alphabetic('_') && !rl_alphabetic(' '));
  CHECK_INT(_rl_find_next_mbchar((char *)"\303\251e\314\201x", 0, 2, 1), 5);
  CHECK_INT(_rl_find_next_mbchar((char *)"\303\251e\314\201x", 0, 2, 0), 3);
  CHECK_OWNED(sh_single_quote((char *)"it's"), "'it'\\''s'");

  rl_bind_keyseq("\\C-xk", keep_region);
  rl_bind_keyseq("\\C-xl", keep_region);
  CHECK_LINE("text\030\030\030k\030l\030l\n", "text");
  rl_bind_keyseq("\\C-xs", swap_settings);
  CHECK_LINE("ab\030sc\n", "abc");

  add_history("entry");
  rl_clear_history();
  CHECK_INT(history_length, 0);
  return 0;
}
