/* Point, the mark and counts that are out of range. */

#include "support.h"

#define SHOW_LINE() printf("%d: [%s] point %d, end %d, mark %d\n", __LINE__, rl_line_buffer, rl_point, rl_end, rl_mark)

static void set_line(const char *text, int point, int mark) {
  rl_replace_line(text, 1);
  rl_point = point;
  rl_mark = mark;
}

static void inserting(void) {
  rl_insert_text("abcd");
  rl_delete_text(0, 4);
  rl_insert_text("abcd");
  CHECK_INT(rl_point, 8);
  SHOW_LINE();
  set_line("abcd", 4, 0);
  rl_delete_text(0, 2);
  SHOW_INT(rl_insert_text("xyz"));
  SHOW_LINE();
  set_line("ab", 1, 9);
  rl_insert_text("x");
  SHOW_LINE();
  set_line("ab", 7, 0);
  rl_insert_text("");
  SHOW_LINE();
  set_line("ab", 9, 9);
  rl_replace_line("xy", 0);
  SHOW_LINE();
}

static void restoring(int point, int mark, int meanwhile) {
  struct readline_state state;
  set_line("abcd", point, mark);
  rl_save_state(&state);
  rl_point = rl_mark = meanwhile;
  rl_restore_state(&state);
  CHECK_INT(rl_point, point);
  CHECK_INT(rl_mark, mark);
}

static void moving_by_vi_words(void) {
  rl_command_func_t *motions[] = {rl_vi_fword, rl_vi_fWord, rl_vi_bword,
                                  rl_vi_bWord, rl_vi_eword, rl_vi_eWord};
  for (int motion = 0; motion < 6; motion++)
    for (int count = -2; count <= 1; count++) {
      set_line("aa b.b cc d.d ee", 8, 0);
      motions[motion](count, 'w');
      SHOW_INT(rl_point);
    }
}

int main(void) {
  setlocale(LC_ALL, "");
  feed_keys("");
  rl_initialize();
  inserting();
  restoring(4, 4, 99);
  restoring(0, 0, -1);
  restoring(33, 22, 1);
  moving_by_vi_words();
  return 0;
}
