/* C-c drops the line and gives a new prompt, as in a shell. */

#include <setjmp.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include <readline/readline.h>

static volatile sig_atomic_t interrupted;
static sigjmp_buf new_prompt;

static void on_interrupt(int number) {
  (void)number;
  interrupted = 1;
}

/* Runs after a signal's handler has returned, so it may call anything. */
static int after_signal(void) {
  if (interrupted) {
    rl_free_line_state();
    rl_cleanup_after_signal();
    siglongjmp(new_prompt, 1);
  }
  return 0;
}

int main(void) {
  struct sigaction action = {.sa_handler = on_interrupt};
  sigaction(SIGINT, &action, NULL);
  rl_signal_event_hook = after_signal;

  if (sigsetjmp(new_prompt, 1) != 0)
    putchar('\n');
  for (;;) {
    interrupted = 0;
    char *line = readline("> ");
    if (line == NULL)
      return 0;
    printf("read %s\n", line);
    free(line);
  }
}
