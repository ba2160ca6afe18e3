/* The hooks of modern editing: their arguments, and hooks that call back in or jump away. */

// oxline-only: GNU readline has no such hooks

#include "support.h"

#include <readline/oxline.h>
#include <setjmp.h>

static jmp_buf away;
static int calls;

static char *typed(const char *keys) {
  type_keys(keys);
  return readline("> ");
}

static void highlight_badly(const char *line, void *data) {
  ++*(int *)data;
  CHECK_INT(oxline_highlight(0, 1 << 30, "keyword"), 0);
  CHECK_INT(oxline_highlight(1, 2, "underline #102030"), 0);
  CHECK_INT(oxline_highlight(99, 100, "red"), 0);
  CHECK_INT(oxline_highlight(-1, 1, "red"), -1);
  CHECK_INT(oxline_highlight(2, 1, "red"), -1);
  CHECK_INT(oxline_highlight(0, 1, NULL), -1);
  CHECK_INT(oxline_highlight(0, 1, "m\033[2J"), -1);
  rl_redisplay();
}

static char *suggest(const char *line, void *data) {
  rl_redisplay();
  if (strcmp(line, "h") == 0) return strdup(data);
  return strcmp(line, "hi") == 0 ? strdup("") : NULL;
}

static void highlighter_jumps(const char *line, void *data) { longjmp(away, 1); }
static char *suggester_jumps(const char *line, void *data) { longjmp(away, 1); }
static int test_jumps(const char *text, void *data) { longjmp(away, 1); }

static int is_balanced(const char *text, void *data) {
  return !strchr(text, '(') || strchr(text, ')');
}

static void expect_jump(const char *keys) {
  if (setjmp(away) == 0) CHECK(!typed(keys));
  rl_free_line_state();
  rl_cleanup_after_signal();
  oxline_set_highlighter(NULL, NULL);
  oxline_set_suggester(NULL, NULL);
  oxline_set_block_test(NULL, NULL);
  CHECK_OWNED(typed("hi\006\r"), "history");
}

static void draw_own_way(void) { fprintf(rl_outstream, "\r<%s>", rl_line_buffer); }

static void ignore_line(char *line) { free(line); }

static void check_printing_with_own_redisplay(void) {
  rl_redisplay_function = draw_own_way;
  rl_callback_handler_install("> ", ignore_line);
  type_to_callback("ab");
  terminal_output();
  oxline_print_above("note\n");
  CHECK(strstr(terminal_output(), "\rnote\r\n\r<ab>"));
  rl_callback_handler_remove();
}

int main(void) {
  setlocale(LC_ALL, "");
  open_terminal(40, 10);
  oxline_print_above(NULL);
  oxline_print_above("no line yet");
  CHECK_STR(terminal_output(), "no line yet\r\n");
  CHECK_INT(oxline_highlight(0, 1, "red"), -1);
  add_history("history");

  oxline_set_highlighter(highlight_badly, &calls);
  oxline_set_suggester(suggest, "ello world");
  oxline_set_block_test(is_balanced, NULL);
  CHECK_OWNED(typed("h\006(\r"), "h(");
  CHECK_INT(calls, 0);

  CHECK_INT(rl_variable_bind("modern", "on"), 0);
  CHECK_OWNED(typed("h\006\r"), "hello world");
  CHECK(strstr(terminal_output(), "4;38;2;16;32;48me"));
  CHECK_OWNED(typed("h\033f\r"), "hello");
  CHECK_OWNED(typed("hi\006\r"), "hi");
  CHECK_OWNED(typed("his\006\r"), "history");
  CHECK_OWNED(typed("日本\r"), "日本");

  CHECK_OWNED(typed("f(\r1)\r"), "f(");
  /* qemu-user refuses to start the sentinel, so the rest waits for Enter. */
  CHECK_OWNED(is_emulated() ? typed("\r") : readline("> "), "1)");
  oxline_take_blocks_whole(1);
  CHECK_OWNED(typed("f(\r1)\r"), "f(\n1)");

  oxline_set_highlighter(highlighter_jumps, NULL);
  expect_jump("x");
  oxline_set_suggester(suggester_jumps, NULL);
  expect_jump("x");
  oxline_set_block_test(test_jumps, NULL);
  expect_jump("\r");

  check_printing_with_own_redisplay();
  return 0;
}
