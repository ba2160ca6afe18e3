/* A host that uses oxline.h and turns modern editing on. It prints each line that it reads between brackets, with newlines
   as |. Some lines also ask for something:

   password    read a line with echo off
   slow        wait for an interrupt
   masked      draw with a function of our own from now on

   --callback  use the callback interface
   --hooks     set a highlighter, a suggester and a block test, and take blocks whole
   --prompt P  instead of "> "

   A thread prints a numbered message above the prompt for each SIGUSR1, and a hundred of them for
   each SIGUSR2. Then it makes the file "printed". */

#include "support.h"

#include <readline/oxline.h>

static const char *prompt = "> ";
static int callback, finished;
static struct termios first_modes;
static int wants_password;

static void highlight_capitals(const char *line, void *style) {
  for (int at = 0; line[at]; at++)
    if (line[at] >= 'A' && line[at] <= 'Z') oxline_highlight(at, at + 1, style);
}

static char *suggest_greeting(const char *line, void *unused) {
  return strcmp(line, "hello") == 0 ? strdup(" big world") : NULL;
}

static int ends_with_semicolon(const char *text, void *unused) {
  return *text && text[strlen(text) - 1] == ';';
}

static void draw_through_the_library(void) { rl_redisplay(); }

static void *print_messages(void *signals) {
  for (int number = 0, caught; sigwait(signals, &caught) == 0;) {
    for (int left = caught == SIGUSR1 ? 1 : 100; left > 0; left--) {
      char message[32];
      snprintf(message, sizeof message, "message %d", ++number);
      oxline_print_above(message);
    }
    write_file("printed", "");
  }
  return NULL;
}

static void ignore(int signal_number) {}

static void wait_for_interrupt(void) {
  sigset_t interrupt, before;
  sigemptyset(&interrupt);
  sigaddset(&interrupt, SIGINT);
  pthread_sigmask(SIG_BLOCK, &interrupt, &before);
  puts("waiting");
  sigsuspend(&before);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
  puts("interrupted");
}

/* Sets the terminal up for the next line, and gives its prompt. */
static const char *next_prompt(void) {
  struct termios modes = first_modes;
  if (wants_password) modes.c_lflag &= ~ECHO;
  tcsetattr(STDIN_FILENO, TCSANOW, &modes);
  return wants_password ? "password: " : prompt;
}

static void take_line(char *line) {
  if (callback) rl_callback_handler_remove();
  if ((finished = !line)) return;
  putchar('[');
  for (const char *byte = line; *byte; byte++) putchar(*byte == '\n' ? '|' : *byte);
  puts("]");
  if (*line && !wants_password) add_history(line);
  wants_password = strcmp(line, "password") == 0;
  if (strcmp(line, "slow") == 0) wait_for_interrupt();
  if (strcmp(line, "masked") == 0) rl_redisplay_function = draw_through_the_library;
  free(line);
  if (callback) rl_callback_handler_install(next_prompt(), take_line);
}

static void start_printer(void) {
  static sigset_t requests;
  sigset_t all, before;
  pthread_t printer;
  sigemptyset(&requests);
  sigaddset(&requests, SIGUSR1);
  sigaddset(&requests, SIGUSR2);
  pthread_sigmask(SIG_BLOCK, &requests, NULL);
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &before);
  CHECK(pthread_create(&printer, NULL, print_messages, &requests) == 0);
  pthread_sigmask(SIG_SETMASK, &before, NULL);
}

int main(int count, char **arguments) {
  setlocale(LC_ALL, "");
  for (int index = 1; index < count; index++) {
    if (strcmp(arguments[index], "--callback") == 0) {
      callback = 1;
    } else if (strcmp(arguments[index], "--prompt") == 0) {
      CHECK(prompt = arguments[++index]);
    } else {
      CHECK_STR(arguments[index], "--hooks");
      oxline_set_highlighter(highlight_capitals, "bold red");
      oxline_set_suggester(suggest_greeting, NULL);
      oxline_set_block_test(ends_with_semicolon, NULL);
      oxline_take_blocks_whole(1);
    }
  }
  CHECK(tcgetattr(STDIN_FILENO, &first_modes) == 0);
  signal(SIGINT, ignore);
  CHECK_INT(rl_variable_bind("modern", "on"), 0);
  start_printer();
  if (callback) rl_callback_handler_install(next_prompt(), take_line);
  while (!finished) {
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    if (!callback)
      take_line(readline(next_prompt()));
    else if (poll(&input, 1, -1) > 0)
      rl_callback_read_char();
  }
  return 0;
}
