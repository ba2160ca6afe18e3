/* Hosts write to the line's variables directly. Each function does what the host it names does. */
// leaks: a line buffer that the host replaced is the host's

#include "support.h"

static void nmcli_redisplay(void) {
  char *real = rl_line_buffer, mask[64] = "";
  memset(mask, '*', (size_t)rl_end);
  rl_line_buffer = mask;
  rl_redisplay();
  rl_line_buffer = real;
}

static int perl_store(int count, int key) {
  char text[1000] = "";
  memset(text, 'p', sizeof text - 1);
  rl_extend_line_buffer(sizeof text);
  strcpy(rl_line_buffer, text);
  rl_point = rl_end = (int)strlen(text);
  return 0;
}

static int rlwrap_save(int count, int key) {
  rl_line_buffer[0] = '\0';
  rl_delete_text(0, rl_end);
  rl_point = 0;
  return 0;
}

static int rlwrap_accept(int count, int key) {
  rl_point = 0;
  rl_done = 1;
  return 0;
}

static int lftp_clear(int count, int key) {
  int end = rl_end;
  char *prompt = rl_display_prompt;
  rl_end = 0;
  rl_display_prompt = (char *)"";
  rl_expand_prompt(NULL);
  rl_redisplay();
  rl_end = end;
  rl_display_prompt = prompt;
  rl_expand_prompt(rl_prompt);
  return 0;
}

static int bash_edit(int count, int key) {
  unsigned long state = rl_readline_state;
  rl_newline(1, key);
  CHECK(rl_done && RL_ISSTATE(RL_STATE_DONE));
  rl_line_buffer[0] = '\0';
  rl_point = rl_end = rl_done = 0;
  rl_readline_state = state;
  return rl_forced_update_display();
}

static int overwrite_in_place(int count, int key) {
  rl_modifying(0, 2);
  memcpy(rl_line_buffer, "XY", 2);
  return 0;
}

static int queue_key(int count, int key) {
  rl_pending_input = '!';
  return 0;
}

int main(void) {
  rl_command_func_t *commands[] = {perl_store, rlwrap_save,        rlwrap_accept, lftp_clear,
                                   bash_edit,  overwrite_in_place, queue_key};
  for (int index = 0; index < 7; index++)
    rl_bind_key_in_map('1' + index, commands[index], emacs_ctlx_keymap);

  char *long_line = line_from("\0301\177!\n");
  CHECK_INT(strlen(long_line), 999);
  CHECK_STR(long_line + 997, "p!");
  free(long_line);
  CHECK_LINE("gone\0302kept\n", "kept");
  CHECK_LINE("done\0303", "done");
  CHECK(!strchr(captured_output(), '\n'));
  CHECK_LINE("abc\002\0304-\n", "ab-c");
  CHECK_LINE("first\0305second\n", "second");
  CHECK_LINE("abcd\0306\n", "XYcd");
  CHECK_LINE("abcd\0306\037\n", "abcd");
  CHECK_LINE("a\0307b\n", "a!b");

  rl_redisplay_function = nmcli_redisplay;
  CHECK_LINE("secret\002\005\n", "secret");
  CHECK(strstr(captured_output(), "******") && !strstr(captured_output(), "secret"));
  rl_redisplay_function = rl_redisplay;

  /* bash's read -n and read -d. */
  rl_num_chars_to_read = 3;
  CHECK_LINE("abcdef", "abc");
  rl_num_chars_to_read = 0;
  CHECK_OWNED(readline("> "), "def");
  emacs_standard_keymap[';'].function = rl_newline;
  CHECK_LINE("up to;here", "up to");
  return 0;
}
