/* Expansion, its control variables, and the words of a line. */
// leaks: GNU readline and the parked expansion keep what the hook jumps over

#include "support.h"

#include <setjmp.h>

static jmp_buf escape;

static void show(const char *line) {
  char *copy = strdup(line), *result;
  int status = history_expand(copy, &result);
  printf("%s -> %d %s\n", line, status, result);
  free(result); /* gawk frees it after an error, too */
  free(copy);
}

static void show_words(const char *line) {
  char **words = history_tokenize(line);
  for (char **word = words; word && *word; free(*word++)) SHOW_STR(*word);
  free(words);
}

/* bash's test for `$!`. It also calls back in. */
static int after_dollar(char *line, int at) {
  CHECK(line[at] == '!' && history_get(1));
  return at > 0 && line[at - 1] == '$';
}

static int jump_away(char *line, int at) {
  (void)line;
  longjmp(escape, at + 1);
}

int main(void) {
  const char *lines[] = {"!!",      "!1:1-2 !-1:$", "!?b.?:%:r", "!cp:gs/a/<&>/:q", "!!:&:p", "^aa^b^",
                         "!#",      "a !#:0",       "!1:$:h:t",  "!!:x",            "!!:2-",  "!9",
                         "!!:7",    "!!:z",         "^no^x",     "'!!' \"!!\" \\!!", "a ! b != c", ""};
  int at = 2;
  add_history("one two.c /a/b.d/e");
  add_history("cp 'x y' aaa");
  using_history();
  for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) show(lines[i]);

  history_inhibit_expansion_function = jump_away;
  if (!setjmp(escape)) show("!!");
  history_inhibit_expansion_function = after_dollar;
  show("$!x");
  show("$!x !1:0");
  history_inhibit_expansion_function = NULL;

  history_quotes_inhibit_expansion = 1;
  show("'!!' \"'!1'\" $'\\'!!'");
  history_quoting_state = '\'';
  show("!!' !1");
  history_quoting_state = 0;
  history_comment_char = '#';
  show("!1 #!! x");
  history_search_delimiter_chars = (char *)";";
  show("!on;x");
  history_no_expand_chars = (char *)"(";
  show("!(x)");
  history_expansion_char = '@';
  history_subst_char = '%';
  show("@@ !!");
  show("%cp%mv");
  CHECK(get_history_event("a @on\" b", &at, '"') == history_get(1)->line && at == 5);
  CHECK(get_history_event("a @on\" b", &at, 0) == NULL && at == 5);
  history_expansion_char = 0;
  show("!! %a%b");

  CHECK(history_tokenize(" \t") == NULL);
  show_words("a&&b 2>&1 <(c d) \"e f\"g $(h (i) j) k\\ l #m");
  CHECK_OWNED(history_arg_extract(1, '$', "a b  c"), "b c");
  CHECK_OWNED(history_arg_extract(-1, -1, "a b c"), "b");
  CHECK_OWNED(history_arg_extract(1, 3, "a b c"), NULL);
  history_word_delimiters = (char *)",";
  show_words("a b,,c");
  return 0;
}
