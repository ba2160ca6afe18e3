/* A signal handler of the host's that interrupts the engine itself, and calls it or jumps away. */
// oxline-only: GNU readline has no lock
// leaks: what the abandoned calls held stays allocated
// no-valgrind: it cannot follow a jump from an alternate stack that lies within the usual one

#include <setjmp.h>

#include "support.h"

static sigjmp_buf top;
static int interrupt_the_engine;

/* The engine calls this under its lock. */
char *sh_get_env_value(const char *name) {
  if (interrupt_the_engine) {
    interrupt_the_engine = 0;
    raise(SIGUSR1);
  }
  return getenv(name);
}

static void catch(int number, void (*function)(int), int flags) {
  struct sigaction action = {.sa_handler = function, .sa_flags = flags};
  sigaddset(&action.sa_mask, SIGUSR2);
  CHECK(sigaction(number, &action, NULL) == 0);
}

static void use_stack(void *memory, size_t size) {
  stack_t stack = {.ss_sp = memory, .ss_size = size};
  CHECK(sigaltstack(&stack, NULL) == 0);
}

static void jump(int number) { siglongjmp(top, 1); }

static void call_the_library(int number) {
  rl_redisplay();
  rl_insert_text("from the handler");
}

static void *add_and_save(void *unused) {
  volatile char buffer[4096] = {0};
  int before = history_length;
  add_history("after the jump");
  CHECK_INT(history_length, before + 1 + buffer[0]);
  CHECK_INT(write_history("history"), 0);
  return NULL;
}

static void jump_out_of_the_engine(int flags) {
  catch(SIGUSR1, jump, flags);
  interrupt_the_engine = 1;
  if (sigsetjmp(top, 1) == 0) {
    rl_reset_screen_size();
    rl_initialize();
    CHECK(!"the handler jumped");
  }
}

static void call_from_a_handler(int flags) {
  catch(SIGUSR1, call_the_library, flags);
  rl_replace_line("", 1);
  interrupt_the_engine = 1;
  rl_reset_screen_size();
  CHECK(!interrupt_the_engine);
  CHECK_STR(rl_line_buffer, "");
}

static volatile sig_atomic_t ran_on_alternate_stack, had_its_mask;

static void note_resize(int number) {
  stack_t stack;
  sigset_t blocked;
  sigaltstack(NULL, &stack);
  sigprocmask(SIG_BLOCK, NULL, &blocked);
  ran_on_alternate_stack = !!(stack.ss_flags & SS_ONSTACK);
  had_its_mask = sigismember(&blocked, SIGUSR2);
}

static int resize(void) { return raise(SIGWINCH); }

static void a_handler_runs_where_it_asked_to(int flags) {
  catch(SIGWINCH, note_resize, flags);
  had_its_mask = 0;
  rl_pre_input_hook = resize;
  CHECK_LINE("text\n", "text");
  rl_pre_input_hook = NULL;
  CHECK(had_its_mask);
  CHECK_INT(ran_on_alternate_stack, flags == SA_ONSTACK);
}

int main(void) {
  /* One lies below the usual stack, and one above the engine's frames. */
  static char low[1 << 18];
  char high[1 << 18];
  pthread_t other;
  CHECK_LINE("first\n", "first");
  for (int round = 0; round < 3; round++) {
    int flags = round ? SA_ONSTACK : 0;
    use_stack(round == 2 ? high : low, sizeof low);
    call_from_a_handler(flags);
    jump_out_of_the_engine(flags);
    add_and_save(NULL);
    a_handler_runs_where_it_asked_to(flags);
  }
  a_handler_runs_where_it_asked_to(0);

  jump_out_of_the_engine(0);
  CHECK(pthread_create(&other, NULL, add_and_save, NULL) == 0 && pthread_join(other, NULL) == 0);
  int cancel_state;
  jump_out_of_the_engine(0);
  pthread_setcancelstate(PTHREAD_CANCEL_ENABLE, &cancel_state);
  CHECK_INT(cancel_state, PTHREAD_CANCEL_ENABLE);
  return 0;
}
