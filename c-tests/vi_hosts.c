/* vi mode as a host sees it: its helpers, its state bits, and commands of the host's own. */

#include "support.h"

#define PENDING (RL_STATE_VIMOTION | RL_STATE_CHARSEARCH | RL_STATE_NUMERICARG)

static int two_forward(int count, int key) {
  (void)key;
  rl_point += 2 * count;
  return 0;
}

static int insert_at_second(int count, int key) {
  rl_point = 1;
  rl_vi_start_inserting(key, count, 1);
  return 0;
}

static void drop_line(char *line) { free(line); }

int main(void) {
  setlocale(LC_ALL, "");
  for (const char *character = "()[]{}<a"; *character; character++)
    SHOW_INT(rl_vi_bracktype(*character));
  CHECK_INT(rl_vi_bracktype(-1), 0);

  rl_variable_bind("editing-mode", "vi");
  rl_bind_key_in_map('l', two_forward, vi_movement_keymap);
  rl_bind_key_in_map('Z', insert_at_second, vi_movement_keymap);
  CHECK_LINE("abcdefg\0330dl\n", "cdefg");
  CHECK_LINE("abcdefg\0330d2l.\n", "");
  CHECK_LINE("abc\033Zxy\n", "axybc");

  open_terminal(80, 24);
  rl_callback_handler_install("> ", drop_line);
  type_to_callback("one two thrée");
  CHECK(rl_get_keymap() == vi_insertion_keymap && !RL_ISSTATE(RL_STATE_VICMDONCE));
  rl_vi_movement_mode(1, '\033');
  CHECK(rl_get_keymap() == vi_movement_keymap && RL_ISSTATE(RL_STATE_VICMDONCE));

  rl_point = rl_end;
  CHECK_INT(rl_vi_check(), 0);
  CHECK_INT(rl_point, rl_end - 1);
  rl_vi_bword(1, 'b');
  SHOW_INT(rl_point);
  rl_vi_bWord(2, 'B');
  SHOW_INT(rl_point);
  rl_vi_eword(1, 'e');
  SHOW_INT(rl_point);

  type_to_callback("0d");
  CHECK_INT(RL_ISSTATE(PENDING), RL_STATE_VIMOTION);
  type_to_callback("f");
  CHECK_INT(RL_ISSTATE(PENDING), RL_STATE_VIMOTION | RL_STATE_CHARSEARCH);
  type_to_callback(" ");
  CHECK_INT(RL_ISSTATE(PENDING), 0);
  CHECK_STR(rl_line_buffer, "two thrée");
  type_to_callback("y2");
  CHECK_INT(RL_ISSTATE(PENDING), RL_STATE_VIMOTION | RL_STATE_NUMERICARG);
  type_to_callback("w");
  CHECK_INT(RL_ISSTATE(PENDING), 0);

  /* R cancels a pending operator by clearing its bit. */
  type_to_callback("d");
  RL_UNSETSTATE(RL_STATE_VIMOTION);
  type_to_callback("w");
  CHECK_STR(rl_line_buffer, "two thrée");

  rl_vi_insertion_mode(1, 'i');
  CHECK(rl_get_keymap() == vi_insertion_keymap);
  type_to_callback("\r");
  CHECK(!RL_ISSTATE(RL_STATE_VICMDONCE));
  rl_emacs_editing_mode(1, 0);
  CHECK(rl_editing_mode == 1 && rl_get_keymap() == emacs_standard_keymap);
  rl_callback_handler_remove();
  return 0;
}
