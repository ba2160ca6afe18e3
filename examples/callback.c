/* Edits lines inside an event loop, which waits for keys and for signals. */

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/signalfd.h>
#include <unistd.h>

#include <readline/readline.h>

static bool running = true;

static void stop(void) {
  rl_callback_handler_remove();
  running = false;
}

static void on_line(char *line) {
  if (line == NULL) {
    stop();
    return;
  }
  printf("read %s\n", line);
  free(line);
}

static void on_signal(int signals) {
  struct signalfd_siginfo caught;
  if (read(signals, &caught, sizeof caught) != sizeof caught)
    return;
  switch (caught.ssi_signo) {
  case SIGWINCH:
    rl_resize_terminal();
    break;
  case SIGINT: /* Drop the line, and start another. */
    rl_free_line_state();
    rl_callback_sigcleanup();
    rl_callback_handler_remove();
    putchar('\n');
    rl_callback_handler_install("> ", on_line);
    break;
  case SIGTSTP: /* Give the terminal back until the job goes on. */
    rl_cleanup_after_signal();
    raise(SIGSTOP);
    rl_reset_after_signal();
    rl_forced_update_display();
    break;
  default:
    stop();
  }
}

/* Returns a descriptor from which these signals are read, in place of being delivered. */
static int take_signals(void) {
  const int numbers[] = {SIGWINCH, SIGINT, SIGTSTP, SIGTERM, SIGHUP, SIGQUIT};
  sigset_t set;
  sigemptyset(&set);
  for (size_t at = 0; at < sizeof numbers / sizeof numbers[0]; at++)
    sigaddset(&set, numbers[at]);
  sigprocmask(SIG_BLOCK, &set, NULL);
  rl_catch_signals = 0;
  rl_catch_sigwinch = 0;
  return signalfd(-1, &set, SFD_CLOEXEC);
}

int main(void) {
  int signals = take_signals();
  if (signals < 0) {
    perror("signalfd");
    return 1;
  }

  struct pollfd sources[] = {{STDIN_FILENO, POLLIN, 0}, {signals, POLLIN, 0}};
  rl_callback_handler_install("> ", on_line);
  while (running) {
    if (poll(sources, 2, -1) < 0) {
      if (errno != EINTR)
        stop();
    } else if (sources[1].revents != 0) {
      on_signal(signals);
    } else {
      rl_callback_read_char();
    }
  }
  return 0;
}
