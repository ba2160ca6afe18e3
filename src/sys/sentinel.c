/* A child process that only sleeps, with every signal blocked. See sentinel.rs. */

#define _GNU_SOURCE
#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <unistd.h>

#ifndef SYS_close_range
#define SYS_close_range 436
#endif
#define UNSHARE_FIRST 2 /* CLOSE_RANGE_UNSHARE */

/* There is one sentinel at a time. The room is for the loader, which may bind `syscall` here. */
static char stack[32 << 10] __attribute__((aligned(16)));
static pid_t parent;
static int can_close_range;

/* This shares the memory and the errno of the host's thread, so it makes no call that can fail. */
static int sleep_until_killed(void *unused) {
  (void)unused;
  syscall(SYS_prctl, PR_SET_PDEATHSIG, SIGKILL);
  syscall(SYS_prctl, PR_SET_NAME, "oxline-sentinel");
  /* The host's files must close when the host closes them, also by way of exec. */
  if (can_close_range) syscall(SYS_close_range, 0, ~0U, UNSHARE_FIRST);
  while (syscall(SYS_getppid) == parent) syscall(SYS_ppoll, NULL, 0, NULL, NULL, 0);
  return 0;
}

/* The caller has blocked every signal. With no signal for its end, the child is not one that the
   host's `wait` or SIGCHLD handler sees. */
__attribute__((visibility("hidden"))) pid_t oxline_start_sentinel(int shares_memory) {
  parent = getpid();
  can_close_range = shares_memory && syscall(SYS_close_range, ~0U, ~0U, 0) == 0;
  int flags = shares_memory ? CLONE_VM | CLONE_FILES | CLONE_UNTRACED : 0;
  return clone(sleep_until_killed, stack + sizeof stack, flags, NULL);
}
