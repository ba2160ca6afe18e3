/* Each completion command, and the effect of each variable of the init file. */

#include "support.h"
#include <sys/stat.h>

#define CHECK_SHOWN(text) CHECK(strstr(captured_output(), text))
#define CHECK_NOT_SHOWN(text) CHECK(!strstr(captured_output(), text))
#define LIST "\033?"
#define MENU "\030f"
#define BACK "\030b"
#define OLD "\030o"

static void set(const char *name, const char *value) { CHECK_INT(rl_variable_bind(name, value), 0); }

static void make_files(void) {
  const char *folders[] = {"docs", "kinds", "many", "wide"};
  const char *files[] = {"alpha.txt",   "alpine.txt",    "Album",       "read-me",    "docs/guide",
                         "docs/.notes", "kinds/program", "kinds/a.tar", "kinds/b\033c", "wide/one",
                         "wide/two",    "wide/three",    "wide/four"};
  for (size_t index = 0; index < sizeof folders / sizeof *folders; index++)
    CHECK_INT(mkdir(folders[index], 0755), 0);
  for (size_t index = 0; index < sizeof files / sizeof *files; index++) write_file(files[index], "");
  for (int number = 0; number < 30; number++) {
    char name[32];
    snprintf(name, sizeof name, "many/n%02d", number);
    write_file(name, "");
  }
  CHECK(!chmod("kinds/program", 0755) && !mkfifo("kinds/pipe", 0644) && !mkdir("kinds/sub", 0755));
  CHECK(!symlink("docs", "link") && !symlink("gone", "kinds/orphan"));
}

static void commands(void) {
  char home[4096];
  CHECK_LINE("x Al\t\n", "x Album ");
  CHECK_LINE("x al\t\n", "x alp");
  CHECK_NOT_SHOWN("alpine");
  CHECK_LINE("x al\t\t\n", "x alp");
  CHECK_NOT_SHOWN("alpine");
  CHECK_LINE("x al\t\t\t\n", "x alp");
  CHECK_SHOWN("\nalpha.txt   alpine.txt  \n");
  CHECK_LINE("x do\tg\t\n", "x docs/guide ");
  CHECK_LINE("x al\033*\n", "x alpha.txt alpine.txt ");
  CHECK_LINE("x al\033*\037\n", "x al");
  CHECK_LINE("x al" MENU "\n", "x alpha.txt ");
  CHECK_LINE("x al" MENU MENU MENU "\n", "x alp");
  CHECK_LINE("x al" MENU MENU BACK "\n", "x alpha.txt ");
  CHECK_LINE("x al" BACK "\n", "x alpine.txt ");
  CHECK_LINE("x al\0335" MENU "\n", "x alpine.txt ");
  CHECK_LINE("x do" MENU MENU "\n", "x docs/.notes ");
  CHECK_LINE("x al" OLD OLD "\n", "x alpine.txt ");
  CHECK_LINE("x al" OLD OLD OLD "\n", "x al");
  CHECK_LINE("x al\002\030d\n", "x a");
  CHECK_LINE("x al\030d\n", "x al");
  CHECK_SHOWN("alpine.txt");
  snprintf(home, sizeof home, "x %s/a y", getenv("HOME"));
  CHECK_LINE("x ~/a y\002\002\033&\n", home);
}

static void matching(void) {
  char home[4096];
  CHECK_LINE("ALB\t\n", "ALB");
  set("completion-ignore-case", "on");
  CHECK_LINE("ALB\t\n", "Album ");
  CHECK_LINE("read_\t\n", "read_");
  set("completion-map-case", "on");
  CHECK_LINE("read_\t\n", "read-me ");
  set("completion-ignore-case", "off");

  CHECK_LINE("docs/\t\n", "docs/");
  set("match-hidden-files", "off");
  CHECK_LINE("docs/\t\n", "docs/guide ");
  CHECK_LINE("docs/.n\t\n", "docs/.notes ");

  CHECK_LINE("~/Al\t\n", "~/Album ");
  set("expand-tilde", "on");
  snprintf(home, sizeof home, "%s/Album ", getenv("HOME"));
  CHECK_LINE("~/Al\t\n", home);
}

static void inserting(void) {
  CHECK_LINE("li\t\n", "link");
  CHECK_LINE("li\t\t\n", "link/");
  set("mark-symlinked-directories", "on");
  CHECK_LINE("li\t\n", "link/");
  set("mark-directories", "off");
  CHECK_LINE("do\t\n", "docs");
  set("mark-directories", "on");

  CHECK_LINE("Album\002\002\t\n", "Albumum");
  set("skip-completed-text", "on");
  CHECK_LINE("Album\002\002\t\n", "Album ");

  set("menu-complete-display-prefix", "on");
  CHECK_LINE("al" MENU "\n", "alp");
  CHECK_LINE("al" MENU MENU "\n", "alpha.txt ");

  set("disable-completion", "on");
  CHECK_LINE("Al\t\n", "Al\t");
  set("disable-completion", "off");
}

static void when_to_list(void) {
  set("show-all-if-unmodified", "on");
  CHECK_LINE("al\t\n", "alp");
  CHECK_NOT_SHOWN("alpine");
  CHECK_LINE("alp\t\n", "alp");
  CHECK_SHOWN("alpine");
  set("show-all-if-ambiguous", "on");
  CHECK_LINE("al\t\n", "alp");
  CHECK_SHOWN("alpine");

  set("completion-query-items", "4");
  CHECK_LINE("wide/" LIST "xn\n", "wide/");
  CHECK_SHOWN("\nDisplay all 4 possibilities? (y or n)");
  CHECK_NOT_SHOWN("three");
  CHECK_LINE("wide/" LIST "y\n", "wide/");
  CHECK_SHOWN("three");
  CHECK_LINE("wide/" LIST "\007!\n", "wide/!");
  set("completion-query-items", "0");
}

static void layout(void) {
  set("completion-display-width", "15");
  CHECK_LINE("wide/" LIST "\n", "wide/");
  CHECK_SHOWN("\nfour   three\none    two\n");
  set("print-completions-horizontally", "on");
  CHECK_LINE("wide/" LIST "\n", "wide/");
  CHECK_SHOWN("\nfour   one\nthree  two\n");

  set("completion-display-width", "0");
  CHECK_LINE("many/" LIST "\rq\n", "many/");
  CHECK_SHOWN("n22\n--More--");
  CHECK_SHOWN("n23\n--More--");
  CHECK_NOT_SHOWN("n24");
  CHECK_LINE("many/" LIST " \n", "many/");
  CHECK_SHOWN("n29\n");
  set("page-completions", "off");
  CHECK_LINE("many/" LIST "\n", "many/");
  CHECK_NOT_SHOWN("--More--");

  write_file("longer.c", "");
  write_file("longer_h", "");
  set("completion-prefix-display-length", "5");
  CHECK_LINE("lo" LIST "\n", "lo");
  CHECK_SHOWN("\n___.c\n..._h\n");
  set("completion-prefix-display-length", "0");
}

static void marks_and_colors(void) {
  set("colored-stats", "off");
  CHECK_LINE("kinds/" LIST "\n", "kinds/");
  CHECK_SHOWN("\na.tar\nb^[c\norphan\npipe\nprogram\nsub/\n");
  set("visible-stats", "on");
  CHECK_LINE("kinds/" LIST "\n", "kinds/");
  CHECK_SHOWN("\norphan@\npipe|\nprogram*\nsub/\n");

  set("colored-completion-prefix", "on");
  CHECK_LINE("al" LIST "\n", "al");
  CHECK_SHOWN("\n\033[4malp\033[0m\033[Kha.txt\n");
  set("colored-completion-prefix", "off");
  set("colored-stats", "on");
  CHECK_LINE("kinds/" LIST "\n", "kinds/");
  CHECK_SHOWN("\n\033[35ma.tar\033[0m\033[K\n");
  CHECK_SHOWN("\n\033[31morphan\033[0m\033[K@\n");
  CHECK_SHOWN("\n\033[01;34msub\033[0m\033[K/\n");
}

int main(void) {
  make_files();
  setenv("LS_COLORS", "or=31:so=4:*.tar=35", 1);
  set("colored-stats", "on");
  feed_keys("");
  rl_initialize();
  set("colored-stats", "off");
  rl_bind_keyseq(MENU, rl_menu_complete);
  rl_bind_keyseq(BACK, rl_backward_menu_complete);
  rl_bind_keyseq(OLD, rl_old_menu_complete);
  rl_bind_keyseq("\030d", rl_delete_or_show_completions);
  commands();
  matching();
  inserting();
  when_to_list();
  layout();
  marks_and_colors();
  return 0;
}
