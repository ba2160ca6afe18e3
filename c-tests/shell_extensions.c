/* Aliases and prompts through oxline.h. */
// oxline-only: GNU readline has no oxline.h

#include "support.h"

#include <readline/oxline.h>
#include <setjmp.h>
#include <sys/stat.h>
#include <time.h>

#define CHECK_PROMPT(format, expected) CHECK_OWNED(oxline_expand_prompt(format), expected)

static jmp_buf top_level;

static void configure(const char *line) { CHECK_INT(rl_parse_and_bind(strdupa(line)), 0); }

static char *look_up(const char *name, void *data) {
  if (strcmp(name, "jump") == 0) longjmp(top_level, 1);
  if (strcmp(name, "abort") == 0) rl_abort(1, 0);
  oxline_set_alias("learnt", "in the hook");
  return strcmp(name, "asked") == 0 || strcmp(name, "ll") == 0 ? strdup((char *)data) : NULL;
}

static void check_aliases(void) {
  configure("\"\\C-xa\": alias-expand-line");
  CHECK_INT(oxline_set_alias(NULL, "x"), -1);
  CHECK_INT(oxline_set_alias("two words", "x"), -1);
  CHECK_INT(oxline_set_alias("ll", "ls -l"), 0);
  CHECK_LINE("ll; asked\030a\n", "ls -l; asked");

  oxline_set_alias_hook(look_up, (void *)"answer");
  CHECK_LINE("ll; asked; learnt; other\030a\n", "ls -l; answer; in the hook; other");
  CHECK_LINE("ll; abort\030a\n", "ll; abort");
  if (!setjmp(top_level)) CHECK(!line_from("jump\030a\n"));
  CHECK_INT(oxline_set_alias("ll", NULL), 0);
  CHECK_LINE("ll\030a\n", "answer");
  oxline_set_alias_hook(NULL, NULL);
  CHECK_LINE("ll\030a\n", "ll");

  configure("set alias learnt=from the user");
  CHECK_LINE("learnt\030a\n", "from the user");
}

static void check_what_the_host_supplies(void) {
  CHECK_PROMPT(NULL, NULL);
  CHECK_PROMPT("", "");
  CHECK_PROMPT("\\[\\e[1m\\]\\j \\! \\#", "\001\033[1m\0020 1 1");
  rl_readline_name = "calc";
  CHECK_PROMPT("\\s", "calc");
  oxline_set_program("/bin/db", "15.4.2");
  oxline_set_job_count(3);
  CHECK_PROMPT("\\s \\v \\V \\j $0", "db 15.4 15.4.2 3 /bin/db");
  oxline_set_program(NULL, NULL);
  add_history("one");
  add_history("two");
  CHECK_LINE("three\n", "three");
  CHECK_LINE(" \n", " ");
  CHECK_PROMPT("\\s \\! \\#", "calc 3 2");
}

static void check_the_time(void) {
  char expected[200], *prompt = NULL;
  time_t before, after;
  setenv("TZ", "XYZ-5:30", 1);
  do {
    free(prompt);
    before = time(NULL);
    prompt = oxline_expand_prompt("\\d|\\t|\\T|\\@|\\A|\\D{}|\\D{%Y %z}");
    after = time(NULL);
  } while (before != after);
  strftime(expected, sizeof expected, "%a %b %d|%T|%I:%M:%S|%I:%M %p|%R|%X|%Y +0530",
           localtime(&before));
  CHECK_OWNED(prompt, expected);
}

static void check_that_escapes_yield_text(void) {
#define FOLDER "$(touch ran)`touch ran`';touch ran;'\";touch ran;\"$HOME\\"
  CHECK(mkdir(FOLDER, 0700) == 0 && chdir(FOLDER) == 0);
  CHECK_PROMPT("$(echo a) `echo b`", "$(echo a) `echo b`");
  configure("set shell-substitution on");
  CHECK_PROMPT("$(echo a) `echo b` \\044(echo c) \\D{$(echo d)}", "a b $(echo c) $(echo d)");
  CHECK_PROMPT("\\W", FOLDER);
  CHECK_PROMPT("${UNSET:-\\W}", FOLDER);
  CHECK_PROMPT("$(printf %s \\W)", FOLDER);
  CHECK_PROMPT("$(printf %s \"\\W\")", FOLDER);
  CHECK_PROMPT("$(printf %s '\\W')", FOLDER);
  CHECK_PROMPT("`printf %s \\W`", FOLDER);
  CHECK_PROMPT("$((\\W))", "$((" FOLDER "))");
  CHECK_PROMPT("$(echo $((\\j + 1)))", "4");
  CHECK(access("ran", F_OK) != 0);
  CHECK(chdir("..") == 0);
}

int main(void) {
  setlocale(LC_ALL, "");
  check_what_the_host_supplies();
  check_aliases();
  check_the_time();
  check_that_escapes_yield_text();
  return 0;
}
