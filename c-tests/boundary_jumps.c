/* Hosts longjmp out of every kind of hook, and call readline() again with no cleanup. */
// leaks: what the abandoned calls held stays allocated

#include <setjmp.h>

#include "support.h"

static jmp_buf top;

static int jump(void) { longjmp(top, 1); }
static void jump_void(void) { jump(); }
static void jump_flag(int flag) { jump(); }
static int jump_command(int count, int key) { return jump(); }
static int jump_getc(FILE *stream) { return jump(); }
static char *jump_generator(const char *text, int state) { longjmp(top, 1); }
static char **jump_completer(const char *text, int start, int end) { longjmp(top, 1); }
static void jump_handler(char *line) { free(line), jump(); }

static void redisplay_until_typed(void) {
  if (rl_end) jump();
}

static void abandon(const char *keys) {
  feed_keys(keys);
  if (setjmp(top) == 0) {
    readline("> ");
    CHECK(!"the hook jumped");
  }
}

#define ABANDON_IN(variable, hook, keys)   \
  do {                                     \
    __typeof__(variable) usual = variable; \
    variable = hook;                       \
    abandon(keys);                         \
    variable = usual;                      \
    CHECK_LINE("ac\002b\n", "abc");        \
  } while (0)

/* As a completer does that asks questions in a language whose errors are jumps. */
static char **complete_after_many_jumps(const char *text, int start, int end) {
  static volatile int round;
  for (round = 0; round < 600; round++)
    if (setjmp(top) == 0) rl_completion_matches("nested", jump_generator);
  CHECK_STR(text, "a_word_to_complete");
  rl_attempted_completion_over = 1;
  return NULL;
}

static char *last_line;
static void keep_line(char *line) { last_line = line; }

int main(void) {
  rl_bind_keyseq("\\C-xj", jump_command);
  ABANDON_IN(rl_startup_hook, jump, "");
  ABANDON_IN(rl_pre_input_hook, jump, "");
  ABANDON_IN(rl_getc_function, jump_getc, "");
  ABANDON_IN(rl_redisplay_function, redisplay_until_typed, "x\002");
  ABANDON_IN(rl_prep_term_function, jump_flag, "");
  ABANDON_IN(rl_deprep_term_function, jump_void, "\n");
  ABANDON_IN(rl_completion_entry_function, jump_generator, "x\t");
  ABANDON_IN(rl_attempted_completion_function, jump_completer, "x\t");

  /* psql does this for every Ctrl-C, all day. */
  for (int round = 0; round < 600; round++) abandon("text\0332\030j");
  CHECK_LINE("after\n", "after");

  rl_attempted_completion_function = complete_after_many_jumps;
  CHECK_LINE("a_word_to_complete\t!\n", "a_word_to_complete!");

  /* gdb leaves its line handler like this whenever a command fails. */
  feed_keys("one\ntwo\n");
  rl_callback_handler_install("> ", jump_handler);
  if (setjmp(top) == 0)
    for (;;) rl_callback_read_char();
  rl_callback_handler_install("> ", keep_line);
  while (!last_line) rl_callback_read_char();
  CHECK_OWNED(last_line, "two");
  rl_callback_handler_remove();
  return 0;
}
