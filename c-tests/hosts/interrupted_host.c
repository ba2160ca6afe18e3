/* Reads lines, completes six words, and takes C-c in one of the ways that programs do.

   interrupted_host blocking|callback HOW

   returns   the handler does nothing
   jumps     the handler jumps back to the loop, which starts a new line
   redraws   the host empties the line and draws a new prompt a row further down
   cleans    the library catches no signal; the host cleans up after it, and goes on */

#include "support.h"
#include <setjmp.h>

static const char *how;
static sigjmp_buf loop;
static volatile sig_atomic_t interrupted;

static int is(const char *way) { return strcmp(how, way) == 0; }

static char *next_word(const char *prefix, int state) {
  static const char *words[] = {"select", "set", "show", "shutdown", "status", "stop", NULL};
  return words[state] ? strdup(words[state]) : NULL;
}

static void on_interrupt(int signal_number) {
  if (is("jumps")) siglongjmp(loop, 1);
  interrupted = 1;
}

static int after_interrupt(void) {
  if (!interrupted) return 0;
  interrupted = 0;
  if (is("redraws")) {
    rl_crlf();
    rl_on_new_line();
    rl_replace_line("", 0);
    rl_redisplay();
  } else if (is("cleans")) {
    rl_free_line_state();
    rl_cleanup_after_signal();
    rl_reset_after_signal();
  }
  return 0;
}

static void take_line(char *line) {
  if (!line) exit(0);
  printf("[%s]\n", line);
  free(line);
}

int main(int count, char **arguments) {
  struct sigaction action = {.sa_handler = on_interrupt};
  sigset_t interrupt, none;
  CHECK_INT(count, 3);
  how = arguments[2];
  sigemptyset(&none);
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  sigaction(SIGINT, &action, NULL);
  rl_completion_entry_function = next_word;
  rl_catch_signals = !is("cleans");
  rl_signal_event_hook = after_interrupt;
  if (sigsetjmp(loop, 1)) putchar('\n');
  if (strcmp(arguments[1], "blocking") == 0)
    for (;;) take_line(readline("> "));
  sigprocmask(SIG_BLOCK, &interrupt, NULL);
  rl_callback_handler_install("> ", take_line);
  for (;;) {
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    if (ppoll(&input, 1, NULL, &none) > 0) rl_callback_read_char();
    after_interrupt();
  }
}
