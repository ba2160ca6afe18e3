/* What a bash that is built against an installed readline does: `bind -x`, `read -e`, traps. */
// leaks: the calls that bash jumps out of keep what they held

#include <setjmp.h>

#include "support.h"

extern int _rl_find_next_mbchar(char *, int, int, int);
extern char *sh_single_quote(char *);

static Keymap shell_commands;
static char ran[128];

/* The shell's command is a macro, under the same keys in a keymap that is never the current one. */
static int run_shell_command(int count, int key) {
  int type = -1;
  int start = rl_trim_arg_from_keyseq(rl_executing_keyseq, rl_key_sequence_length, rl_get_keymap());
  CHECK(start >= 0);
  const char *command = (const char *)rl_function_of_keyseq_len(
      rl_executing_keyseq + start, rl_key_sequence_length - start, shell_commands, &type);
  CHECK_INT(type, ISMACR);
  rl_clear_visible_line();
  fflush(rl_outstream);

  /* READLINE_POINT counts characters. */
  char at_point = rl_line_buffer[rl_point];
  rl_line_buffer[rl_point] = '\0';
  snprintf(ran, sizeof ran, "%s %d %zu", command, count, mbstowcs(NULL, rl_line_buffer, 0));
  rl_line_buffer[rl_point] = at_point;

  rl_clear_signals();
  fputs("output\n", rl_outstream);
  rl_set_signals();

  rl_point = rl_end;
  rl_add_undo(UNDO_BEGIN, 0, 0, NULL);
  rl_delete_text(0, rl_point);
  rl_point = rl_end = rl_mark = 0;
  rl_insert_text("ééé");
  rl_add_undo(UNDO_END, 0, 0, NULL);
  rl_point = _rl_find_next_mbchar(rl_line_buffer, 0, 2, 0);
  rl_redraw_prompt_last_line();
  return 0;
}

static void bind_x(const char *keys, const char *command) {
  CHECK_INT(rl_generic_bind(ISMACR, keys, strdup(command), shell_commands), 0);
  CHECK_INT(rl_bind_keyseq_in_map(keys, run_shell_command, rl_get_keymap()), 0);
}

static void shell_commands_on_keys(void) {
  shell_commands = rl_make_bare_keymap();
  bind_x("\\C-t", "short");
  bind_x("\\e[15~", "function key");
  CHECK_LINE("éab\002\024|\n", "éé|é");
  CHECK_STR(ran, "short 1 2");
  CHECK(strstr(captured_output(), "output\n> ééé"));
  CHECK_LINE("old\033[15~\037\n", "old");
  CHECK_STR(ran, "function key 1 3");
  CHECK_LINE("\03312\024\n", "ééé");
  CHECK_STR(ran, "short 12 0");

  /* A longer sequence moves the shorter one's command to the last slot. */
  bind_x("\\C-tl", "long");
  CHECK_INT(shell_commands[CTRL('t')].type, ISKMAP);
  KEYMAP_ENTRY shadowed = ((Keymap)shell_commands[CTRL('t')].function)[ANYOTHERKEY];
  CHECK_INT(shadowed.type, ISMACR);
  CHECK_STR((const char *)shadowed.function, "short");
  CHECK_LINE("\024l\n", "ééé");
  CHECK_STR(ran, "long 1 0");
}

static int insert_default(void) { return rl_insert_text("default"), 0; }

/* read -e -u FD -i default -d , */
static void read_from_another_descriptor(void) {
  feed_keys("the shell's own\n");
  FILE *usual = rl_instream;
  KEYMAP_ENTRY *map = rl_get_keymap(), enter = map[RETURN], comma = map[','];
  write_file("answers", "\r!,rest");
  rl_instream = fopen("answers", "r");
  rl_startup_hook = insert_default;
  map[RETURN].function = rl_insert;
  map[','] = enter;
  CHECK_OWNED(readline(""), "default\r!");
  CHECK_INT(lseek(fileno(rl_instream), 0, SEEK_CUR), 3);
  map[RETURN] = enter, map[','] = comma;
  rl_startup_hook = NULL;
  fclose(rl_instream);
  rl_instream = usual;
  CHECK_OWNED(readline("$ "), "the shell's own");
}

static sigjmp_buf top_level;

static int leave_for_top_level(void) {
  rl_signal_event_hook = NULL;
  rl_cleanup_after_signal();
  siglongjmp(top_level, 1);
}

static void on_interrupt(int number) {
  if (RL_ISSTATE(RL_STATE_SIGHANDLER)) rl_signal_event_hook = leave_for_top_level;
}

/* The handler sets the hook, which is called when the wait for a key has been interrupted. */
static void interrupt_while_reading(void) {
  static timer_t timer;
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGINT};
  struct itimerspec often = {{0, 20000000}, {0, 20000000}};
  struct sigaction action = {.sa_handler = on_interrupt};
  sigaction(SIGINT, &action, NULL);
  CHECK(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
  if (sigsetjmp(top_level, 1) == 0) {
    timer_settime(timer, 0, &often, NULL);
    readline("$ ");
    CHECK(!"the hook jumped");
  }
  timer_delete(timer);
  CHECK(!terminal_is_raw());
  rl_initialize();
  type_keys("next\r");
  CHECK_OWNED(readline("$ "), "next");
}

/* read -e -t keeps what was typed in time. */
static void time_out(void) {
  rl_startup_hook = insert_default;
  rl_set_timeout(0, 1000);
  CHECK_OWNED(readline(""), NULL);
  CHECK(RL_ISSTATE(RL_STATE_TIMEOUT));
  CHECK_STR(rl_line_buffer, "default");
}

int main(void) {
  setlocale(LC_ALL, "");
  /* bash frees any other value. */
  CHECK(rl_completer_word_break_characters == NULL);
  feed_keys("");
  rl_initialize();
  CHECK(rl_completer_word_break_characters == rl_basic_word_break_characters);

  /* It rebinds a key only if the key still has its default. */
  CHECK(rl_function_of_keyseq("\n", emacs_meta_keymap, NULL) == rl_vi_editing_mode);
  CHECK(rl_function_of_keyseq("\005", vi_movement_keymap, NULL) == rl_emacs_editing_mode);
  CHECK(rl_function_of_keyseq("~", emacs_meta_keymap, NULL) == rl_tilde_expand);
  CHECK(rl_function_of_keyseq("\t", emacs_meta_keymap, NULL) == rl_tab_insert);
  CHECK_INT(rl_editing_mode, 1);
  CHECK_OWNED(sh_single_quote((char *)"it's"), "'it'\\''s'");

  shell_commands_on_keys();
  read_from_another_descriptor();
  open_terminal(80, 24);
  interrupt_while_reading();
  time_out();
  return 0;
}
