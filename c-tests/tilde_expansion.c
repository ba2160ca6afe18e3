/* The tilde library, with hooks and tables as bash sets them. */
// leaks: the strings that a hook jumps over

#include "support.h"

#include <pwd.h>
#include <setjmp.h>

static jmp_buf escape;

static char *before(char *name) {
  printf("before %s\n", name);
  if (strcmp(name, "jump") == 0) longjmp(escape, 1);
  return strcmp(name, "+") == 0 ? tilde_expand("~/current") : NULL;
}

static char *after(char *name) {
  printf("after %s\n", name);
  return strcmp(name, "lost") == 0 ? strdup("/found") : NULL;
}

int main(void) {
  static const char *prefixes[] = {"=~", ":~", NULL}, *suffixes[] = {":", "=~", NULL};
  setenv("HOME", "/h", 1);
  CHECK_OWNED(tilde_expand("~ ~/a\t~ b~ c=~ ~no-such-user/d"), "/h /h/a\t/h b~ c=~ ~no-such-user/d");
  CHECK_OWNED(tilde_expand_word("~/a ~/b"), "/h/a ~/b");
  CHECK_OWNED(tilde_expand_word("~ a"), "~ a");
  CHECK_OWNED(tilde_expand(""), "");
  char *root = tilde_expand_word("~root");
  CHECK_OWNED(root, getpwnam("root")->pw_dir);

  tilde_expansion_preexpansion_hook = before;
  tilde_expansion_failure_hook = after;
  tilde_additional_prefixes = (char **)prefixes;
  tilde_additional_suffixes = (char **)suffixes;
  if (!setjmp(escape)) CHECK(!tilde_expand("a=~jump"));
  CHECK_OWNED(tilde_expand("a=~:~+:~lost/b:~other ~"), "a=/h:/h/current:/found/b:~other ~");
  tilde_additional_prefixes = tilde_additional_suffixes = NULL;
  CHECK_OWNED(tilde_expand("~/a ~"), "/h/a ~");

  unsetenv("HOME");
  char *home = tilde_expand("~");
  struct passwd *user = getpwuid(getuid());
  CHECK_OWNED(home, user ? user->pw_dir : "");
  return 0;
}
