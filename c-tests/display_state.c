/* RL_STATE_REDISPLAYING, as a program sees it from the stream that the line is drawn on. */

#include "support.h"

extern int _rl_echoing_p;

enum { NOT_WRITTEN = -1 };
static int state_when_written;

static int is_redisplaying(void) { return RL_ISSTATE(RL_STATE_REDISPLAYING) != 0; }

static ssize_t note_state(void *cookie, const char *bytes, size_t length) {
  (void)cookie, (void)bytes;
  state_when_written = is_redisplaying();
  return length;
}

static void draw_from_hook(void) {
  CHECK(!is_redisplaying());
  rl_redisplay();
  CHECK(!is_redisplaying());
}

#define CHECK_STATE_DURING(call, expected)   \
  do {                                       \
    state_when_written = NOT_WRITTEN;        \
    call;                                    \
    fflush(rl_outstream);                    \
    CHECK_INT(state_when_written, expected); \
    CHECK(!is_redisplaying());               \
  } while (0)

int main(void) {
  open_terminal(40, 10);
  rl_outstream = fopencookie(NULL, "w", (cookie_io_functions_t){.write = note_state});
  rl_initialize();
  _rl_echoing_p = 1;
  rl_set_prompt("> ");
  rl_insert_text("text");
  CHECK_STATE_DURING(rl_redisplay(), 1);
  CHECK_STATE_DURING(rl_redisplay(), NOT_WRITTEN);
  CHECK_STATE_DURING(rl_message("note: "), 1);
  CHECK_STATE_DURING(rl_clear_message(), 1);
  CHECK_STATE_DURING(rl_clear_visible_line(), 0);
  CHECK_STATE_DURING(rl_crlf(), 0);
  rl_redisplay_function = draw_from_hook;
  CHECK_STATE_DURING(rl_forced_update_display(), 1);
  return 0;
}
