/* rlwrap feeds the library a byte at a time, and calls it from its signal handlers. */
// leaks: GNU readline keeps the name that a second rl_add_defun replaces

#include "support.h"

static char *accepted, *saved_line;
static int saved_point, lines_with_more_to_come;

static void take_line(char *line) {
  free(accepted);
  accepted = line;
  lines_with_more_to_come += !!RL_ISSTATE(RL_STATE_MACROINPUT);
}

static void install(void) {
  char *prompt = strdup("wrapped> ");
  rl_callback_handler_install(prompt, take_line);
  memset(prompt, '#', strlen(prompt));
  free(prompt);
}

static void stuff(const char *keys) {
  for (; *keys; keys++) {
    rl_stuff_char(*keys);
    rl_callback_read_char();
  }
}

static void on_stop(int number) {
  saved_line = rl_copy_text(0, rl_end);
  saved_point = rl_point;
  rl_line_buffer[0] = '\0';
  rl_delete_text(0, rl_end);
  rl_point = 0;
  rl_redisplay();
  rl_callback_handler_remove();
  rl_deprep_terminal();
  CHECK(!terminal_is_raw());

  rl_prep_terminal(1);
  install();
  rl_insert_text(saved_line);
  rl_point = saved_point;
  rl_redisplay();
  rl_prep_terminal(1);
  free(saved_line);
}

static void on_resize(int number) {
  rl_set_screen_size(10, 30);
  rl_on_new_line();
  rl_redisplay();
}

/* Signals get in only while it waits, and the library must leave them blocked. */
static void deliver(int number) {
  sigset_t mask;
  pthread_sigmask(SIG_SETMASK, NULL, &mask);
  CHECK(sigismember(&mask, SIGTSTP) && sigismember(&mask, SIGWINCH));
  CHECK(!sigismember(&mask, SIGINT));
  terminal_output();
  raise(number);
  sigdelset(&mask, number);
  sigsuspend(&mask);
}

static int own_accept(int count, int key) {
  rl_point = 0;
  rl_done = 1;
  return 0;
}

int main(void) {
  sigset_t blocked;
  open_terminal(40, 10);
  signal(SIGTSTP, on_stop);
  signal(SIGWINCH, on_resize);
  sigemptyset(&blocked);
  sigaddset(&blocked, SIGTSTP);
  sigaddset(&blocked, SIGWINCH);
  pthread_sigmask(SIG_BLOCK, &blocked, NULL);
  rl_catch_signals = rl_catch_sigwinch = 0;

  /* Its own function takes a standard name, before the init file is read. */
  write_file(getenv("INPUTRC"), "\"\\C-o\": accept-line\n\"\\C-t\": \"one\\rtwo\\r\"\n");
  rl_add_defun("accept-line", own_accept, -1);
  rl_initialize();
  CHECK(rl_function_of_keyseq("\017", NULL, NULL) == own_accept);

  install();
  stuff("ac\002");
  deliver(SIGTSTP);
  CHECK(terminal_is_raw() && strstr(terminal_output(), "wrapped> ac"));
  stuff("b");
  deliver(SIGWINCH);
  CHECK(strstr(terminal_output(), "wrapped> abc"));
  stuff("\017");
  CHECK_STR(accepted, "abc");

  /* It takes the handler away for the last line of a macro only. */
  stuff("\024");
  CHECK_STR(accepted, "two");
  CHECK_INT(lines_with_more_to_come, 1);

  /* It clears its own message before every key, whether or not it has shown one. */
  add_history("needle");
  const char *prompting[] = {"\022nee", "\033pnee", "\0335"};
  for (int index = 0; index < 3; index++) {
    stuff(prompting[index]);
    terminal_output();
    rl_clear_message();
    CHECK(!strstr(terminal_output(), "wrapped"));
    stuff("\007");
  }
  rl_callback_handler_remove();
  return 0;
}
