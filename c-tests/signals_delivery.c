/* The host's handler runs with the terminal and its own handlers back in place. */
// leaks: what the abandoned call held stays allocated

#include <setjmp.h>

#include "support.h"

static volatile sig_atomic_t delivered, event_hook_calls;
static int signal_to_send;
static sigjmp_buf top;

static void handler(int number);

static int host_handler_is_installed(int number) {
  struct sigaction action;
  sigaction(number, NULL, &action);
  return action.sa_handler == handler;
}

static void handler(int number) {
  CHECK(RL_ISSTATE(RL_STATE_SIGHANDLER));
  CHECK_INT(terminal_is_raw(), number == SIGWINCH);
  CHECK_INT(host_handler_is_installed(number), number != SIGWINCH);
  delivered = number;
}

static int send_signal(int count, int key) {
  raise(signal_to_send);
  CHECK_INT(rl_pending_signal(), signal_to_send);
  rl_check_signals();
  CHECK_INT(rl_pending_signal(), 0);
  CHECK_INT(delivered, signal_to_send);
  CHECK(terminal_is_raw());
  type_keys("b\r");
  return 0;
}

static void psql_cancel(int number) { siglongjmp(top, 1); }

static void catch(int number, void (*function)(int), int flags) {
  struct sigaction action = {.sa_handler = function, .sa_flags = flags};
  sigaction(number, &action, NULL);
}

static int bash_brackets_shell_code(int count, int key) {
  CHECK(!host_handler_is_installed(SIGINT));
  rl_clear_signals();
  CHECK(host_handler_is_installed(SIGINT));
  rl_set_signals();
  rl_set_signals();
  return 0;
}

static int interrupt_soon(void) {
  raise(SIGINT);
  return 0;
}

static void tick(int number) {}

static int after_signal(void) {
  if (!event_hook_calls++) type_keys("\r");
  return 0;
}

static void ignore_line(char *line) { free(line); }

int main(void) {
  const int signals[] = {SIGINT, SIGQUIT, SIGTERM, SIGALRM, SIGTSTP, SIGTTIN, SIGWINCH};
  open_terminal(80, 24);
  rl_bind_keyseq("\\C-xs", send_signal);
  rl_bind_keyseq("\\C-xb", bash_brackets_shell_code);
  for (int index = 0; index < 7; index++) {
    catch(signal_to_send = signals[index], handler, 0);
    type_keys("a\030s");
    CHECK_OWNED(readline("> "), "ab");
    CHECK(host_handler_is_installed(signal_to_send) && !terminal_is_raw());
  }
  CHECK(strstr(terminal_output(), "^C"));

  type_keys("\030b\r");
  CHECK_OWNED(readline("> "), "");
  CHECK(host_handler_is_installed(SIGINT));

  /* R expects none of our handlers between calls. */
  rl_callback_handler_install("> ", ignore_line);
  type_to_callback("x");
  CHECK(host_handler_is_installed(SIGINT) && host_handler_is_installed(SIGWINCH));
  rl_callback_handler_remove();
  rl_persistent_signal_handlers = 1;
  rl_callback_handler_install("> ", ignore_line);
  CHECK(!host_handler_is_installed(SIGINT));
  rl_callback_handler_remove();
  CHECK(host_handler_is_installed(SIGINT));

  catch(SIGINT, psql_cancel, SA_RESTART);
  rl_pre_input_hook = interrupt_soon;
  if (sigsetjmp(top, 1) == 0) {
    readline("> ");
    CHECK(!"the handler jumped");
  }
  CHECK(!terminal_is_raw());
  rl_pre_input_hook = NULL;
  type_keys("next\r");
  CHECK_OWNED(readline("> "), "next");

  /* A signal of the host's own interrupts the wait, and the hook hears of it. */
  timer_t timer;
  struct sigevent event = {.sigev_notify = SIGEV_SIGNAL, .sigev_signo = SIGUSR1};
  struct itimerspec often = {{0, 20000000}, {0, 20000000}};
  catch(SIGUSR1, tick, SA_RESTART);
  rl_signal_event_hook = after_signal;
  CHECK(timer_create(CLOCK_MONOTONIC, &event, &timer) == 0);
  timer_settime(timer, 0, &often, NULL);
  CHECK_OWNED(readline("> "), "");
  timer_delete(timer);
  CHECK(event_hook_calls > 0);
  return 0;
}
