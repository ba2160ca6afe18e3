/* Reads lines, adds them to the history and prints each between brackets, with
   control characters as ^X. At the end of input it prints EOF.

   --callback      use the callback interface
   --prompt TEXT   instead of "> "
   --name NAME     rl_readline_name
   --history FILE  read it first
   --words "A B"   complete these instead of file names */

#include "support.h"

static const char *words = "";
static int finished;
static volatile sig_atomic_t resized;

static char *next_word(const char *prefix, int state) {
  static const char *rest;
  if (state == 0) rest = words;
  while (*(rest += strspn(rest, " "))) {
    const char *word = rest;
    size_t length = strcspn(word, " ");
    rest += length;
    if (length >= strlen(prefix) && strncmp(word, prefix, strlen(prefix)) == 0)
      return strndup(word, length);
  }
  return NULL;
}

static void take_line(char *line) {
  if (!line) {
    finished = 1;
    return;
  }
  putchar('[');
  for (const unsigned char *byte = (unsigned char *)line; *byte; byte++) {
    if (*byte < ' ' || *byte == 0x7f)
      printf("^%c", *byte ^ 0x40);
    else
      putchar(*byte);
  }
  puts("]");
  fflush(stdout);
  if (*line) add_history(line);
  free(line);
}

static void handle_line(char *line) {
  take_line(line);
  if (finished) rl_callback_handler_remove();
}

static void note_resize(int signal_number) { resized = signal_number; }

static void run_callback_loop(const char *prompt) {
  sigset_t window, others;
  sigemptyset(&window);
  sigaddset(&window, SIGWINCH);
  sigprocmask(SIG_BLOCK, &window, &others);
  signal(SIGWINCH, note_resize);
  rl_callback_handler_install(prompt, handle_line);
  while (!finished) {
    struct pollfd input = {STDIN_FILENO, POLLIN, 0};
    if (ppoll(&input, 1, NULL, &others) > 0) rl_callback_read_char();
    if (resized) {
      resized = 0;
      rl_resize_terminal();
    }
  }
}

int main(int count, char **arguments) {
  const char *prompt = "> ";
  int callback = 0;
  setlocale(LC_ALL, "");
  for (int index = 1; index < count; index++) {
    const char *option = arguments[index];
    if (strcmp(option, "--callback") == 0) {
      callback = 1;
      continue;
    }
    const char *value = arguments[++index];
    CHECK(value);
    if (strcmp(option, "--prompt") == 0) {
      prompt = value;
    } else if (strcmp(option, "--name") == 0) {
      rl_readline_name = value;
    } else if (strcmp(option, "--history") == 0) {
      CHECK_INT(read_history(value), 0);
    } else {
      CHECK_STR(option, "--words");
      words = value;
      rl_completion_entry_function = next_word;
    }
  }
  if (callback) run_callback_loop(prompt);
  while (!finished) take_line(readline(prompt));
  puts("EOF");
  return 0;
}
