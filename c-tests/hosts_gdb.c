/* gdb's switch to its TUI and back, its end of file, and the private names that it imports. */
// leaks: gdb sets rl_prompt to NULL, which loses the prompt

#include "support.h"

extern int _rl_echoing_p, _rl_completion_prefix_display_length, _rl_print_completions_horizontally,
    _rl_complete_mark_directories;
extern int _rl_qsort_string_compare(const void *, const void *);
extern void _rl_erase_entire_line(void);

static char *accepted, window[64];
static int tui_is_on, keys_consumed, saw_end_of_file;
static FILE *screen, *hidden;

static void take_line(char *line) {
  free(accepted);
  accepted = line;
}

static void draw_in_window(void) {
  snprintf(window, sizeof window, "%s%s", rl_display_prompt, rl_line_buffer);
}

/* A key that scrolls a window reaches the library as 0. */
static int read_from_window(FILE *stream) {
  int key = rl_getc(stream);
  return key == '^' ? keys_consumed++, 0 : key;
}

static void leave_modes_alone(int meta) {}
static void leave_modes_alone_after(void) {}

static int switch_mode(int count, int key) {
  static int echoing;
  if ((tui_is_on = !tui_is_on)) {
    rl_deprep_terminal();
    echoing = _rl_echoing_p;
    _rl_echoing_p = 0;
    rl_redisplay_function = draw_in_window;
    rl_getc_function = read_from_window;
    rl_prep_term_function = leave_modes_alone;
    rl_deprep_term_function = leave_modes_alone_after;
    rl_outstream = hidden;
    rl_prompt = NULL;
  } else {
    _rl_echoing_p = echoing;
    rl_redisplay_function = rl_redisplay;
    rl_getc_function = rl_getc;
    rl_prep_term_function = rl_prep_terminal;
    rl_deprep_term_function = rl_deprep_terminal;
    rl_outstream = screen;
    rl_prep_terminal(0);
  }
  if (rl_end) rl_kill_text(0, rl_end);
  return rl_newline(1, '\n');
}

/* curses keeps the terminal raw by itself. */
static void set_raw_by_hand(int raw) {
  struct termios modes;
  tcgetattr(terminal.slave, &modes);
  modes.c_lflag = raw ? modes.c_lflag & ~(ICANON | ECHO) : modes.c_lflag | ICANON | ECHO;
  tcsetattr(terminal.slave, TCSANOW, &modes);
}

static void tui(void) {
  char *text;
  screen = rl_outstream;
  hidden = fopen("hidden", "w");
  rl_bind_key_in_map('a', switch_mode, emacs_ctlx_keymap);
  rl_callback_handler_install("(gdb) ", take_line);
  type_to_callback("half\030a");
  CHECK_STR(accepted, "");
  set_raw_by_hand(1);
  rl_callback_handler_install(NULL, take_line);
  terminal_output();
  type_to_callback("ru^n");
  CHECK_STR(window, "run");
  CHECK_INT(keys_consumed, 1);
  type_to_callback("\n");
  CHECK_STR(accepted, "run");
  fflush(hidden);
  CHECK(!strstr(text = read_file("hidden"), "run"));
  free(text);

  set_raw_by_hand(0);
  rl_stuff_char('\030');
  rl_stuff_char('a');
  rl_callback_read_char();
  rl_callback_handler_install("(gdb) ", take_line);
  type_to_callback("\031");
  CHECK(strstr(terminal_output(), "(gdb) half"));
  type_to_callback("\025");
  fclose(hidden);
}

static int answer_the_pager(int count, int key) {
  RL_SETSTATE(RL_STATE_MOREINPUT);
  int answer = rl_read_key();
  RL_UNSETSTATE(RL_STATE_MOREINPUT);
  terminal_output();
  _rl_erase_entire_line();
  CHECK(strstr(terminal_output(), "\r\033[K"));
  rl_forced_update_display();
  return rl_insert(1, answer);
}

/* It prints "quit" where the library would print a newline. */
static void restore_and_say_quit(void) {
  int found = rl_eof_found;
  saw_end_of_file = !!RL_ISSTATE(RL_STATE_EOF);
  rl_eof_found = 0;
  rl_deprep_terminal();
  rl_eof_found = found;
}

int main(void) {
  /* It reads this before main() and puts the value back for each completion. */
  CHECK_STR(rl_basic_quote_characters, "\"'");
  const char *names[] = {"b", "c", "a"};
  qsort(names, 3, sizeof *names, _rl_qsort_string_compare);
  CHECK(*names[0] == 'a' && *names[2] == 'c');

  write_file(getenv("INPUTRC"), "set completion-prefix-display-length 4\n"
                                "set print-completions-horizontally on\n"
                                "set mark-directories off\n");
  open_terminal(80, 24);
  rl_add_defun("operate-and-get-next", answer_the_pager, CTRL('o'));
  tui();
  CHECK_INT(_rl_completion_prefix_display_length, 4);
  CHECK(_rl_print_completions_horizontally && !_rl_complete_mark_directories);
  type_to_callback("\017q\r");
  CHECK_STR(accepted, "q");

  rl_deprep_term_function = restore_and_say_quit;
  terminal_output();
  type_to_callback("\004");
  CHECK(saw_end_of_file && !accepted);
  CHECK(strncmp(terminal_output(), "\033[?2004l\r\033", 10) == 0);
  rl_callback_handler_remove();
  return 0;
}
