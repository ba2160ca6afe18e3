/* The calls with which a program draws, or says what it has drawn. */

#include "support.h"

extern int rl_visible_prompt_length, _rl_echoing_p;
int rl_character_len(int, int), crlf(void), ding(void);
void _rl_erase_entire_line(void);

#define DRAWS(call, bytes) \
  do {                     \
    terminal_output();     \
    call;                  \
    CHECK_STR(terminal_output(), bytes); \
  } while (0)

static void take_line(char *line) { free(line); }

static void prompts(void) {
  char coloured[] = "\001\033[1m\002db\001\033[m\002> ", tall[] = "one\nlast> ";
  SHOW_INT(rl_expand_prompt(coloured));
  SHOW_INT(rl_expand_prompt(tall));
  SHOW_INT(rl_expand_prompt(NULL));
  rl_set_prompt(coloured);
  CHECK(rl_prompt != coloured && rl_display_prompt == rl_prompt);
  CHECK_STR(rl_prompt, coloured);
  CHECK_INT(rl_visible_prompt_length, 4);
  rl_set_prompt(NULL);
  CHECK_STR(rl_prompt, NULL);
  CHECK_STR(rl_display_prompt, "");
}

static void redraws(void) {
  rl_callback_handler_install("top\n> ", take_line);
  rl_insert_text("abc");
  DRAWS(rl_redisplay(), "abc");
  DRAWS(rl_redisplay(), "");
  DRAWS((rl_on_new_line(), rl_redisplay()), "> abc");
  DRAWS(rl_forced_update_display(), "top\r\n> abc");
  DRAWS(rl_redraw_prompt_last_line(), "> abc");
  DRAWS(rl_reset_line_state(), "");
  DRAWS(rl_redisplay(), "top\r\n> abc");
  DRAWS(rl_clear_visible_line(), "\r\033[K\r");
  DRAWS(rl_forced_update_display(), "top\r\n> abc");
  DRAWS(_rl_erase_entire_line(), "\r\033[K\r");
  DRAWS((rl_crlf(), crlf()), "\r\n\r\n");
  rl_set_prompt("> ");
  DRAWS((rl_on_new_line_with_prompt(), rl_redisplay()), "abc");
}

static void messages(void) {
  rl_save_prompt();
  rl_message("%s %d %.1f %s%s%s%s%s: ", "all", 7, 2.5, "a", "b", "c", "d", "e");
  CHECK_STR(rl_display_prompt, "all 7 2.5 abcde: ");
  CHECK_STR(rl_prompt, "> ");
  DRAWS(rl_forced_update_display(), "all 7 2.5 abcde: abc");
  rl_restore_prompt();
  rl_clear_message();
  CHECK(rl_display_prompt == rl_prompt);
  DRAWS(rl_forced_update_display(), "> abc");

  rl_message("unsaved ");
  rl_clear_message();
  DRAWS(rl_forced_update_display(), "> abc");
}

/* How bluez and lftp take the line off the screen before they print. */
static void clearing(void) {
  rl_save_prompt();
  rl_replace_line("", 0);
  DRAWS(rl_redisplay(), "\r\033[K");
  rl_restore_prompt();
  rl_insert_text("abc");
  DRAWS(rl_forced_update_display(), "> abc");

  char *prompt = rl_display_prompt, nothing[] = "";
  rl_end = 0;
  rl_display_prompt = nothing;
  rl_expand_prompt(NULL);
  DRAWS(rl_redisplay(), "\r\033[K");
  CHECK_INT(rl_point, 3);
  rl_end = 3;
  rl_display_prompt = prompt;
  rl_expand_prompt(prompt);
  DRAWS(rl_forced_update_display(), "> abc");
}

static void characters(void) {
  static const int samples[] = {'a', '\t', '\n', 0, 0x1b, 0x7f, 0x81, 0xe9, 0xff};
  for (int meta = 0; meta < 2; meta++) {
    rl_variable_bind("output-meta", meta ? "on" : "off");
    for (size_t index = 0; index < sizeof samples / sizeof *samples; index++) {
      SHOW_INT(rl_character_len(samples[index], 3));
      SHOW_INT(rl_show_char(samples[index]));
      SHOW_STR(terminal_output());
    }
  }
}

static void bells(void) {
  rl_variable_bind("bell-style", "visible");
  DRAWS(CHECK_INT(rl_ding(), 0), "\033[?5h\033[?5l");
  rl_variable_bind("bell-style", "none");
  DRAWS(CHECK_INT(ding(), 0), "");
  _rl_echoing_p = 0;
  CHECK_INT(rl_ding(), -1);
  DRAWS(rl_forced_update_display(), "");
}

int main(void) {
  open_terminal(40, 10);
  rl_initialize();
  prompts();
  redraws();
  messages();
  clearing();
  characters();
  bells();
  rl_callback_handler_remove();
  return 0;
}
