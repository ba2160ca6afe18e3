/* The editor and substituted commands leave the host's signals and children alone. */
// oxline-only: GNU readline starts no program

#include "support.h"

#include <sys/wait.h>

static volatile sig_atomic_t reaped, interrupts;

static void reap_all(int signal_number) {
  (void)signal_number;
  while (waitpid(-1, NULL, WNOHANG) > 0) reaped++;
}

static void count_interrupt(int signal_number) { interrupts += signal_number == SIGINT; }

static int lowest_free_descriptor(void) {
  int descriptor = dup(0);
  close(descriptor);
  return descriptor;
}

static void run_children(void) {
  setenv("EDITOR", "echo edited >", 1);
  CHECK_LINE("typed\030\005", "edited");
  setenv("EDITOR", "false", 1);
  CHECK_LINE("typed\030\005!\n", "typed!");
  CHECK_LINE("$(echo printed)\033\005\n", "printed");
}

int main(void) {
  struct sigaction action;
  sigset_t mask;
  siginfo_t ended;
  int status;
  write_file(".inputrc", "set shell-keys on\nset shell-substitution on\n");

  pid_t own = fork();
  if (own == 0) execl("/bin/false", "false", (char *)NULL);
  CHECK(waitid(P_PID, (id_t)own, &ended, WEXITED | WNOWAIT) == 0);
  run_children();
  CHECK(waitpid(own, &status, 0) == own && WEXITSTATUS(status) == 1);
  CHECK(waitpid(-1, NULL, WNOHANG) < 0 && errno == ECHILD);
  int descriptor = lowest_free_descriptor();

  signal(SIGCHLD, SIG_IGN);
  run_children();

  signal(SIGCHLD, reap_all);
  signal(SIGINT, count_interrupt);
  signal(SIGPIPE, SIG_IGN);
  sigemptyset(&mask);
  sigaddset(&mask, SIGUSR1);
  sigprocmask(SIG_SETMASK, &mask, NULL);
  run_children();
  CHECK_INT(reaped, 0);
  CHECK_LINE("$(sh -c 'kill -USR1 $$'; echo $?; sh -c 'kill -PIPE $$'; echo $?)\033\005\n",
             "138 141");

  CHECK(sigaction(SIGCHLD, NULL, &action) == 0 && action.sa_handler == reap_all);
  sigprocmask(SIG_SETMASK, NULL, &mask);
  CHECK(sigismember(&mask, SIGUSR1) && !sigismember(&mask, SIGCHLD));
  raise(SIGINT);
  CHECK_INT(interrupts, 1);
  CHECK_INT(lowest_free_descriptor(), descriptor);
  return 0;
}
