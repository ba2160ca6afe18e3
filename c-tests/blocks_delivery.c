/* Which prompt gets which line of a block. */

// oxline-only: GNU readline returns every block whole
// no-emulation: qemu-user refuses the clone call that starts the sentinel

#include "support.h"

#include <readline/oxline.h>

#define PASTE(text) "\033[200~" text "\033[201~"

/* With no keys, the line must come by itself. */
static char *ask(const char *prompt, const char *keys) {
  type_keys(keys);
  return readline(prompt);
}

static void set_as_user(const char *text) {
  write_file("settings", text);
  CHECK_INT(rl_read_init_file("settings"), 0);
}

static int marks_pastes(const char *prompt) {
  terminal_output();
  CHECK_OWNED(ask(prompt, "\r"), "");
  return strstr(terminal_output(), "\033[?2004h") != NULL;
}

static void unknown_and_whole_programs(void) {
  const char *names[] = {"other", "anything", "psql", "lua", "R", "Bash"};
  for (size_t index = 0; index < sizeof names / sizeof *names; index++) {
    rl_readline_name = names[index];
    CHECK_OWNED(ask("> ", PASTE("a\rb\r") "\r"), "a\nb\n");
    CHECK_OWNED(ask("> ", "c\033\rd\r"), "c\nd");
  }
  /* `bind` in a shell is the user speaking. */
  CHECK_INT(rl_parse_and_bind((char[]){"set modern on"}), 0);
  CHECK_OWNED(ask("$ ", PASTE("a\rb") "\r"), "a\nb");
}

static int offer_text(void) { return rl_insert_text("offered"); }
static int offer_indentation(void) { return rl_insert_text("  "); }

static void python(void) {
  rl_readline_name = "python";
  CHECK_OWNED(ask("\001\033[1m\002>>> \001\033[0m\002", PASTE("a\rb\rc\rd\r") "\r"), "a");
  CHECK_OWNED(ask("Town? ", "Oslo\r"), "Oslo");
  CHECK_OWNED(ask("", "no prompt\r"), "no prompt");
  CHECK_OWNED(ask("... ", ""), "b");
  rl_startup_hook = offer_text;
  CHECK_OWNED(ask(">>> ", "!\r"), "offered!");
  rl_startup_hook = offer_indentation;
  CHECK_OWNED(ask(">>> ", ""), "  c");
  rl_startup_hook = NULL;
  CHECK_OWNED(ask(">>> ", ""), "d");
  CHECK_OWNED(ask(">>> ", "typed\r"), "typed");

  CHECK_OWNED(ask("(Cmd) ", PASTE("pay 5\r") "\r"), "pay 5\n");
  CHECK_OWNED(ask(">>> ", PASTE("a\rb") "\033#"), "#a");
  CHECK_OWNED(ask(">>> ", ""), "#b");

  CHECK_INT(rl_variable_bind("enable-bracketed-paste", "off"), 0);
  CHECK(marks_pastes(">>> ") && !marks_pastes("(Cmd) ") && !marks_pastes("py> "));
  set_as_user("set code-prompt \"py> \"\n");
  CHECK(marks_pastes("py> "));
  set_as_user("set enable-bracketed-paste off\n");
  CHECK_INT(rl_variable_bind("enable-bracketed-paste", "off"), 0);
  CHECK(!marks_pastes(">>> "));
  set_as_user("set enable-bracketed-paste on\n");
}

static void gdb(void) {
  rl_readline_name = "gdb";
  CHECK_OWNED(ask("gef> ", PASTE("\rdefine x\r\rend\r\rdelete\rrun\r") "\r"), "define x");
  CHECK_OWNED(ask(">", ""), "");
  CHECK_OWNED(ask(">", ""), "end");
  CHECK_OWNED(ask("gef> ", ""), "delete");
  CHECK_OWNED(ask("Delete all breakpoints? (y or n) ", "n\r"), "n");
  CHECK_OWNED(ask("gef> ", ""), "run");
}

static char *taken;

/* As bash's edit-and-execute-command does. */
static int accept_and_take(int count, int key) {
  rl_newline(1, key);
  taken = strdup(rl_line_buffer);
  rl_done = 0;
  RL_UNSETSTATE(RL_STATE_DONE);
  rl_replace_line("", 1);
  return 0;
}

static void the_user_decides(void) {
  set_as_user("$if gdb\nset block-delivery whole\n$endif\n");
  CHECK_OWNED(ask("(gdb) ", PASTE("a\rb") "\r"), "a\nb");

  rl_readline_name = "other";
  set_as_user("set block-delivery lines\n");
  CHECK_STR(rl_variable_value("block-delivery"), "lines");
  CHECK_OWNED(ask("> ", PASTE("a\r\rb\r") "\r"), "a");
  CHECK_OWNED(ask("1> ", ""), "");
  CHECK_OWNED(ask("2> ", ""), "b");

  rl_bind_keyseq("\\C-xt", accept_and_take);
  CHECK_OWNED(ask("> ", PASTE("a\rb") "\030tnext\r"), "next");
  CHECK_OWNED(taken, "a\nb");
  CHECK_OWNED(ask("> ", "typed\r"), "typed");

  /* Answers go to questions, and never run. */
  rl_readline_name = "Bash";
  CHECK_OWNED(ask("Name: ", PASTE("a\rb\rrm x") "\r"), "a");
  CHECK_OWNED(ask("Town: ", ""), "b");
  CHECK_OWNED(ask("$ ", "typed\r"), "typed");
  CHECK_INT(rl_variable_bind("block-delivery", "sometimes"), 1);
  set_as_user("set block-delivery auto\n");
}

static void the_program_decides(void) {
  rl_readline_name = "mine";
  CHECK_INT(rl_variable_bind("multiline", "on"), 0);
  CHECK_OWNED(ask("> ", PASTE("a\rb") "\r"), "a");
  /* R calls this in ordinary use. */
  rl_free_line_state();
  CHECK_OWNED(ask("Why? ", ""), "b");
  oxline_take_blocks_whole(1);
  CHECK_OWNED(ask("> ", PASTE("a\rb") "\r"), "a\nb");
}

static void answers_are_not_code(void) {
  struct termios modes;
  rl_readline_name = "python";
  add_history("Oslo + 1");
  terminal_output();
  CHECK_OWNED(ask("Town? ", "Os\006 'or' 2\r"), "Os 'or' 2");
  CHECK(!strstr(terminal_output(), "m'"));
  CHECK_OWNED(ask(">>> ", "Os\006\r"), "Oslo + 1");

  add_history("session");
  CHECK(tcgetattr(terminal.slave, &modes) == 0);
  modes.c_lflag ^= ECHO;
  CHECK(tcsetattr(terminal.slave, TCSANOW, &modes) == 0);
  CHECK_OWNED(ask("Password: ", "sesame\r"), "sesame");
  add_history("sesame");
  modes.c_lflag ^= ECHO;
  CHECK(tcsetattr(terminal.slave, TCSANOW, &modes) == 0);
  CHECK_OWNED(ask(">>> ", "ses\006\r"), "session");
  CHECK_OWNED(ask(">>> ", "\022ses\r\r"), "session");
  CHECK(!strstr(terminal_output(), "ame"));
}

static void a_pipe_is_edited_plainly(void) {
  add_history("print('one')");
  CHECK_LINE("pr\006(1)\r", "pr(1)");
  CHECK(!strchr(captured_output(), '\033'));
  CHECK_LINE("\022one\r", "print('one')");
  CHECK(strstr(captured_output(), "reverse-i-search"));
}

int main(void) {
  setenv("OXLINE_MODERN", "1", 1);
  /* Much of the text here is no finished statement. */
  write_file(".inputrc", "set hold-unfinished off\n");
  open_terminal(60, 20);
  unknown_and_whole_programs();
  python();
  gdb();
  answers_are_not_code();
  the_user_decides();
  the_program_decides();
  a_pipe_is_edited_plainly();
  return 0;
}
