/* While the lines of a block wait, the host's signals, descriptors and children are its own. */

// oxline-only: GNU readline returns every block whole
// no-emulation: qemu-user refuses the clone call that starts the sentinel

#include "support.h"

#include <readline/oxline.h>
#include <stdarg.h>
#include <sys/epoll.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#define BLOCK "\033[200~a\rb\rc\033[201~\r"

static volatile sig_atomic_t interrupts, child_signals;
static int kernel_refuses_input;
static char *line;

static void count_interrupt(int number) { interrupts++; }
static void count_child(int number) { child_signals++; }

/* Many kernels refuse TIOCSTI. */
int ioctl(int descriptor, unsigned long request, ...) {
  va_list rest;
  va_start(rest, request);
  void *argument = va_arg(rest, void *);
  va_end(rest);
  if (request == TIOCSTI && kernel_refuses_input) return errno = EIO, -1;
  return syscall(SYS_ioctl, descriptor, request, argument);
}

static void check_all_is_as_the_host_left_it(void) {
  struct sigaction action;
  CHECK(sigaction(SIGINT, NULL, &action) == 0 && action.sa_handler == count_interrupt);
  CHECK(isatty(fileno(rl_instream)) && fileno(rl_instream) == terminal.slave);
  CHECK(waitpid(-1, NULL, WNOHANG) == -1 && errno == ECHILD);
  CHECK_INT(child_signals, 0);
}

static void keep_line(char *text) {
  rl_callback_handler_remove();
  line = text;
}

/* As CPython does it: a handler for each line, installed outside any call of the library's. */
static char *read_by_epoll(int events, const char *keys) {
  struct epoll_event event;
  terminal_output();
  rl_callback_handler_install("> ", keep_line);
  check_all_is_as_the_host_left_it();
  type_keys(strstr(terminal_output(), "\033[5n") ? "\033[0n" : keys);
  for (line = NULL; !line; rl_callback_read_char())
    while (epoll_wait(events, &event, 1, -1) != 1) {}
  return line;
}

static void check_nothing_is_left_to_read(void) {
  int count;
  rl_prep_terminal(1);
  CHECK(ioctl(terminal.slave, FIONREAD, &count) == 0 && count == 0);
  rl_deprep_terminal();
}

static void an_event_loop_gets_every_line(int events) {
  CHECK_OWNED(read_by_epoll(events, BLOCK), "a");
  CHECK_OWNED(read_by_epoll(events, ""), "b");
  /* A prompt that is given up takes nothing, and leaves nothing. */
  rl_callback_handler_install("> ", keep_line);
  if (strstr(terminal_output(), "\033[5n")) type_keys("\033[0n");
  rl_callback_handler_remove();
  check_nothing_is_left_to_read();
  CHECK_OWNED(read_by_epoll(events, ""), "c");
  CHECK_OWNED(read_by_epoll(events, "typed\r"), "typed");
}

static void an_interrupt_drops_the_rest(void) {
  type_keys(BLOCK);
  CHECK_OWNED(readline("> "), "a");
  check_all_is_as_the_host_left_it();
  CHECK_INT(write(terminal.master, "\003", 1), 1);
  while (!interrupts) sched_yield();
  type_keys("typed\r");
  CHECK_OWNED(readline("> "), "typed");
  check_all_is_as_the_host_left_it();
  CHECK_INT(interrupts, 1);
}

static void a_child_gets_no_line(void) {
  int status;
  type_keys(BLOCK);
  CHECK_OWNED(readline("> "), "a");
  pid_t child = fork();
  if (child == 0) {
    rl_stuff_char('\r');
    CHECK_OWNED(readline("> "), "");
    _exit(0);
  }
  CHECK(waitpid(child, &status, 0) == child && WIFEXITED(status));
  CHECK_INT(WEXITSTATUS(status), 0);
  CHECK_OWNED(readline("> "), "b");
  CHECK_OWNED(readline("> "), "c");
}

int main(void) {
  open_terminal(40, 10);
  signal(SIGINT, count_interrupt);
  signal(SIGCHLD, count_child);
  setenv("OXLINE_MODERN", "1", 1);
  oxline_take_blocks_whole(0);

  struct epoll_event input = {EPOLLIN};
  int events = epoll_create1(0);
  CHECK(epoll_ctl(events, EPOLL_CTL_ADD, terminal.slave, &input) == 0);
  an_event_loop_gets_every_line(events);
  kernel_refuses_input = 1;
  an_event_loop_gets_every_line(events);

  an_interrupt_drops_the_rest();
  signal(SIGCHLD, SIG_DFL);
  a_child_gets_no_line();
  return 0;
}
