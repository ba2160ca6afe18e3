/* A host that is built for libedit's imitation of readline. It adds what each call returns to the
   file "log": the line between brackets, EINTR or EOF. The line "." is written as it is.
   After the line "data", one more is read with fgets.

   --own-signals  turn rl_catch_signals off
   --restart      install the SIGINT handler with SA_RESTART */

#define _GNU_SOURCE
#include <dlfcn.h>
#include <editline/readline.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static FILE *log_file;

static void ignore(int number) {}

/* Under the launcher, libedit is loaded too, for its own interface. */
static const char *provider_of_readline(void) {
  Dl_info provider;
  return dladdr(dlsym(RTLD_DEFAULT, "readline"), &provider) ? realpath(provider.dli_fname, NULL) : "";
}

int main(int count, char **arguments) {
  struct sigaction action = {.sa_handler = ignore};
  if (strcmp(provider_of_readline(), getenv("EXPECTED_LIBRARY")) != 0) return 2;
  for (int index = 1; index < count; index++) {
    if (strcmp(arguments[index], "--own-signals") == 0) rl_catch_signals = 0;
    if (strcmp(arguments[index], "--restart") == 0) action.sa_flags = SA_RESTART;
  }
  sigaction(SIGINT, &action, NULL);
  log_file = fopen("log", "w");
  setvbuf(log_file, NULL, _IOLBF, 0);
  rl_initialize();
  rl_parse_and_bind("bind ^W ed-delete-prev-word");
  for (;;) {
    errno = 0;
    char *line = readline("> ");
    if (line) {
      fprintf(log_file, strcmp(line, ".") == 0 ? "%s\n" : "[%s]\n", line);
      char data[80];
      if (strcmp(line, "data") == 0 && fgets(data, sizeof data, stdin)) fputs(data, log_file);
    } else if (errno == EINTR) {
      fputs("EINTR\n", log_file);
      puts("");
    } else {
      return fputs("EOF\n", log_file) < 0;
    }
    free(line);
  }
}
