/* Each program has its own way to print beside the line, and to recover from Ctrl-C. */
// leaks: GNU readline loses the state of the search that R abandons

#include "support.h"

static char *accepted;
static volatile sig_atomic_t interrupts;

static void take_line(char *line) {
  free(accepted);
  accepted = line;
}

static void count_interrupt(int number) { interrupts++; }

static void nmcli(void) {
  rl_callback_handler_install("nmcli> ", take_line);
  type_to_callback("half");
  rl_echo_signal_char(SIGINT);
  rl_stuff_char('\n');
  rl_callback_read_char();
  CHECK_STR(accepted, "half");
  CHECK(strstr(terminal_output(), "half^C"));
  rl_callback_handler_remove();

  /* It initialises again for each password, and the init file is not read again. */
  write_file(getenv("INPUTRC"), "p: \"late\"\n");
  rl_initialize();
  type_keys("pw\r");
  CHECK_OWNED(readline("Password: "), "pw");
}

/* The search stays on the screen, above the new prompt. */
static void r_interrupts_a_search(void) {
  add_history("1 + 1");
  rl_callback_handler_install("R> ", take_line);
  type_to_callback("\022+");
  terminal_output();
  RL_UNSETSTATE(RL_STATE_ISEARCH);
  rl_free_line_state();
  rl_cleanup_after_signal();
  CHECK(!strstr(terminal_output(), "R> "));
  rl_callback_handler_remove();
  rl_callback_handler_install("R> ", take_line);
  type_to_callback("2\r");
  CHECK_STR(accepted, "2");
  rl_callback_handler_remove();
}

static void bluez_print(const char *text, const char *new_prompt) {
  int point = rl_point;
  char *line = rl_copy_text(0, rl_end);
  CHECK(!RL_ISSTATE(RL_STATE_DONE));
  rl_save_prompt();
  rl_replace_line("", 0);
  rl_redisplay();
  fputs(text, rl_outstream);
  rl_restore_prompt();
  if (new_prompt) rl_set_prompt(new_prompt);
  rl_replace_line(line, 0);
  rl_point = point;
  rl_forced_update_display();
  free(line);
}

static void bluez(void) {
  rl_callback_handler_install(NULL, take_line);
  rl_set_prompt("[bluetooth]# ");
  rl_redisplay();
  type_to_callback("san\002\002");
  bluez_print("[NEW] Device\n", NULL);
  CHECK(strstr(terminal_output(), "[NEW] Device\r\n[bluetooth]# san"));
  bluez_print("[CHG] Device\n", "[mouse]# ");
  CHECK(strstr(terminal_output(), "[CHG] Device\r\n[mouse]# san"));
  type_to_callback("c\r");
  CHECK_STR(accepted, "scan");
  CHECK(strstr(terminal_output(), "[mouse]# "));

  /* A question takes the prompt's place until it is answered. */
  rl_save_prompt();
  rl_set_prompt("PIN: ");
  rl_redisplay();
  type_to_callback("1234\r");
  CHECK_STR(accepted, "1234");
  CHECK(strstr(terminal_output(), "PIN: "));
  rl_restore_prompt();
  rl_set_prompt("[mouse]# ");

  type_to_callback("half");
  rl_replace_line("", 0);
  rl_crlf();
  rl_on_new_line();
  rl_redisplay();
  CHECK(strstr(terminal_output(), "half\r\n[mouse]# "));
  type_to_callback("quit\r");
  CHECK_STR(accepted, "quit");
  rl_callback_handler_remove();
  take_line(NULL);
}

/* lftp runs its jobs while it waits for a key or for a listing, and they print. */
static void lftp_report(void) {
  int end = rl_end;
  char *prompt = rl_display_prompt;
  rl_end = 0;
  rl_display_prompt = (char *)"";
  rl_expand_prompt(NULL);
  rl_redisplay();
  rl_end = end;
  rl_display_prompt = prompt;
  rl_expand_prompt(prompt);
  fputs("[0] Done\n", rl_outstream);
  rl_set_prompt("lftp :/pub> ");
  rl_forced_update_display();
}

static int lftp_getc(FILE *stream) {
  int key = rl_getc(stream);
  if (key == '&') {
    lftp_report();
    return rl_getc(stream);
  }
  if (key != '!') return key;
  rl_kill_full_line(0, 0);
  return '\n';
}

static char *lftp_listing(const char *text, int state) {
  if (state) return NULL;
  lftp_report();
  return strdup("file");
}

static void lftp(void) {
  rl_getc_function = lftp_getc;
  rl_completion_entry_function = lftp_listing;
  type_keys("gt\002&e\r");
  CHECK_OWNED(readline("lftp :~> "), "get");
  CHECK(strstr(terminal_output(), "[0] Done\r\nlftp :/pub> gt"));
  type_keys("get f\t\r");
  CHECK_OWNED(readline("lftp :~> "), "get file ");
  CHECK(strstr(terminal_output(), "[0] Done\r\nlftp :/pub> get file"));
  type_keys("interrupted!");
  CHECK_OWNED(readline("lftp :~> "), "");
  rl_getc_function = rl_getc;
}

static int interrupt_twice(int count, int key) {
  for (int round = 0; round < 2; round++) {
    raise(SIGINT);
    /* gdb's loop. */
    while (rl_pending_signal()) rl_check_signals();
  }
  type_keys(" 1;\r");
  return 0;
}

/* Its handler returns, and the line goes on. */
static void sqlite(void) {
  signal(SIGINT, count_interrupt);
  rl_bind_key(CTRL('t'), interrupt_twice);
  type_keys("select\024");
  CHECK_OWNED(readline("sqlite> "), "select 1;");
  CHECK_INT(interrupts, 2);
}

int main(void) {
  open_terminal(80, 24);
  nmcli();
  bluez();
  lftp();
  sqlite();
  r_interrupts_a_search();
  return 0;
}
