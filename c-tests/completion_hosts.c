/* What real programs do to completion, beyond what the manual describes. */
// leaks: a hook that jumps away takes the matches with it

#include "support.h"
#include <setjmp.h>

static const char *const *fabricated;

static char **fabricate(const char *text, int start, int end) {
  char **matches = calloc(8, sizeof *matches);
  for (int index = 0; fabricated[index]; index++) matches[index] = strdup(fabricated[index]);
  return matches;
}

static void odd_arrays(void) {
  rl_attempted_completion_function = fabricate;
  fabricated = (const char *[]){"ruby", "ruby", NULL};
  CHECK_LINE("ru\t\n", "ruby ");
  /* PHP */
  fabricated = (const char *[]){"", NULL};
  CHECK_LINE("ph\t\n", "ph ");
  /* psql */
  fabricated = (const char *[]){"", "", " ", NULL};
  CHECK_LINE("pq\t\n", "pq");
  rl_attempted_completion_function = NULL;
}

static int calls;
static void (*on_call)(void);

static char *next_word(const char *text, int state) {
  static const char *words[] = {"one", "other", "over", NULL};
  calls += state == 0;
  rl_filename_completion_desired = 1;
  if (state == 1 && on_call) on_call();
  return words[state] ? strdup(words[state]) : NULL;
}

/* Perl frees every string, and puts in its own. */
static int replace_all(char **matches) {
  for (; *matches; matches++) {
    char *upper = strdup(*matches);
    upper[0] = 'O';
    free(*matches);
    *matches = upper;
  }
  return 0;
}

/* lftp and bash pass their own command off as ours, so that a repeat is recognised. */
static int pose_as_menu_complete(int count, int key) {
  if (rl_last_func == pose_as_menu_complete) rl_last_func = rl_menu_complete;
  return rl_menu_complete(count, key);
}

static int pose_as_complete(int count, int key) {
  if (rl_last_func == pose_as_complete) rl_last_func = rl_complete;
  return rl_complete(count, key);
}

/* gdb chooses the start of the word by moving point onto a break. */
static char *start_at_the_fourth(void) {
  static char one_break[2];
  rl_point = 2;
  one_break[0] = rl_line_buffer[2];
  return one_break;
}

static void borrowed_state(void) {
  rl_ignore_some_completions_function = replace_all;
  CHECK_LINE("o\033*\n", "One Other Over ");
  rl_ignore_some_completions_function = NULL;

  rl_bind_key('\017', pose_as_menu_complete);
  calls = 0;
  CHECK_LINE("o\017\017\n", "other ");
  CHECK_INT(calls, 1);
  rl_bind_key('\017', pose_as_complete);
  CHECK_LINE("o\017\017\n", "o");
  CHECK(strstr(captured_output(), "other"));

  rl_completion_word_break_hook = start_at_the_fourth;
  CHECK_LINE("ab:c:d\033*\n", "ab:one other over ");
  rl_completion_word_break_hook = NULL;
}

static jmp_buf landing;
static void jump(void) { longjmp(landing, 1); }
static char **jump_from_completer(const char *text, int start, int end) { return jump(), NULL; }
static char *jump_from_break_hook(void) { return jump(), NULL; }
static char *jump_from_quoter(char *text, int kind, char *open) { return jump(), NULL; }
static int jump_from_filter(char **matches) { return free(matches[1]), jump(), 0; }
static void jump_from_display(char **matches, int count, int widest) { jump(); }
static void abort_from_display(char **matches, int count, int widest) {
  rl_abort(1, 0);
  CHECK(!"rl_abort returned");
}

#define CHECK_JUMP(hook, function, keys) \
  do { \
    hook = function; \
    if (!setjmp(landing)) CHECK(!line_from(keys) && !"the hook jumped"); \
    hook = NULL; \
    rl_free_line_state(); \
    rl_cleanup_after_signal(); \
    CHECK_LINE("x\033*\n", "one other over "); \
  } while (0)

static void jumps(void) {
  rl_completer_quote_characters = "'";
  rl_filename_quote_characters = "o";
  CHECK_JUMP(rl_filename_quoting_function, jump_from_quoter, "o\t\n");
  CHECK_JUMP(on_call, jump, "o\t\n");
  CHECK_JUMP(rl_attempted_completion_function, jump_from_completer, "o\t\n");
  CHECK_JUMP(rl_completion_word_break_hook, jump_from_break_hook, "o\t\n");
  CHECK_JUMP(rl_ignore_some_completions_function, jump_from_filter, "o\t\n");
  CHECK_JUMP(rl_completion_display_matches_hook, jump_from_display, "o\033?\n");
  rl_completion_display_matches_hook = abort_from_display;
  CHECK_LINE("o\033?k\n", "ok");
  rl_completion_display_matches_hook = NULL;
}

static volatile sig_atomic_t interrupts;
static void count_interrupt(int signal_number) { interrupts++; }

static int interrupt_at_the_second(char **path) {
  if (strcmp(*path, "other") == 0) raise(SIGINT);
  return 0;
}

static void interrupted_listing(void) {
  signal(SIGINT, count_interrupt);
  rl_variable_bind("completion-display-width", "0");
  rl_variable_bind("visible-stats", "on");
  rl_filename_stat_hook = interrupt_at_the_second;
  CHECK_LINE("o\033?k\n", "ok");
  CHECK_INT(interrupts, 1);
  CHECK(strstr(captured_output(), "one\n") && !strstr(captured_output(), "over"));
}

int main(void) {
  odd_arrays();
  rl_completion_entry_function = next_word;
  borrowed_state();
  jumps();
  interrupted_listing();
  return 0;
}
