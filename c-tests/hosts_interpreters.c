/* Ruby, Perl, PHP and Python hand the library's variables to scripts. */
// leaks: the calls that Ruby jumps out of keep what they held

#include <setjmp.h>

#include "support.h"

extern char *username_completion_function(const char *, int);
extern void *xmalloc(size_t), *xrealloc(void *, size_t), xfree(void *);

static void python_imports_the_module(void) {
  write_file(getenv("INPUTRC"), "\"\\C-t\": \"user\"\nset comment-begin //\n");
  feed_keys("");
  rl_bind_key('\t', rl_insert);
  rl_bind_key(CTRL('t'), rl_complete);
  rl_bind_key_in_map('\t', rl_complete, emacs_meta_keymap);
  rl_variable_bind("comment-begin", "--");
  rl_initialize();
  CHECK_STR(captured_output(), "");
  CHECK_LINE("\t\024\033#", "//\tuser");

  errno = 0;
  CHECK_INT(append_history(1, "missing"), ENOENT);
  CHECK_INT(errno, ENOENT);
}

static void parse_and_bind(const char *line) {
  char *copy = strdup(line);
  CHECK_INT(rl_parse_and_bind(copy), 0);
  free(copy);
}

static void a_script_leaves_a_condition_open(void) {
  parse_and_bind("$if another-program");
  parse_and_bind("\"\\C-xz\": \"skipped\"");
  CHECK_LINE("\030z\n", "");
  parse_and_bind("\"\\C-xz\": \"bound\"");
  CHECK_LINE("\030z\n", "bound");
  parse_and_bind("$endif");
}

/* In the C locale a byte above 127 is a Meta key, unless it follows text that came with it. */
static void text_is_pasted_in_the_c_locale(void) {
  rl_variable_bind("convert-meta", "on");
  CHECK_LINE("print('é日')\n", "print('é日')");
  CHECK_LINE("one two\005\342|\n", "one |two");
  rl_variable_bind("convert-meta", "off");
}

static char word[16];

static char **note_the_word(const char *text, int start, int end) {
  char after = rl_line_buffer[end];
  rl_line_buffer[end] = '\0';
  strcpy(word, rl_line_buffer + start);
  rl_line_buffer[end] = after;
  rl_attempted_completion_over = 1;
  return NULL;
}

static void python_replaces_the_word_breaks(void) {
  const char *cases[][2] = {{".", "b-c"}, {"-", "c"}};
  rl_attempted_completion_function = note_the_word;
  for (int index = 0; index < 2; index++) {
    char *breaks = strdup(cases[index][0]);
    rl_completer_word_break_characters = breaks;
    CHECK_LINE("a.b-cd\002\033\t\n", "a.b-cd");
    CHECK_STR(word, cases[index][1]);
    rl_completer_word_break_characters = rl_basic_word_break_characters;
    free(breaks);
  }
}

static jmp_buf rescue;

static int raise_at_the_bang(FILE *stream) {
  int key = rl_getc(stream);
  if (key == '!') longjmp(rescue, 1);
  return key;
}

static void ruby_raises_in_getc(void) {
  static const char *unfinished[] = {"half!", "\033!", "\026!", "\030(half!"};
  static int index;
  for (index = 0; index < 4; index++) {
    rl_getc_function = raise_at_the_bang;
    if (setjmp(rescue) == 0) CHECK(!line_from(unfinished[index]) && !"the hook jumped");
    rl_free_line_state();
    rl_cleanup_after_signal();
    CHECK_LINE("ac\002b\n", "abc");
  }
  rl_getc_function = rl_getc;
}

/* Between two lines, a script may close the streams and set point to anything. */
static void ruby_closes_the_streams(void) {
  write_file("input", "from a file\n");
  rl_instream = fopen("input", "r");
  rl_outstream = fopen("output", "w");
  CHECK_OWNED(readline("> "), "from a file");
  fclose(rl_instream), fclose(rl_outstream);
  rl_instream = rl_outstream = NULL;
  CHECK_OWNED(read_file("output"), "> from a file\n");
  rl_replace_line("", 1);
  rl_point = 0;
  CHECK_INT(rl_insert_text("kept"), 4);
  CHECK_INT(rl_variable_bind("bell-style", "none"), 0);
  rl_point = 1 << 30;
  CHECK_LINE("again\n", "again");
  CHECK_OWNED(username_completion_function("roo", 0), "root");
}

static int php_ends_the_line(int count, int key) { return rl_done = 1, 0; }

static void perl_walks_the_names(void) {
  int count = 0;
  for (; funmap[count]; count++) CHECK(rl_named_function(funmap[count]->name));
  const char **names = rl_funmap_names();
  CHECK(count > 100 && names[count - 1] && !names[count]);
  xfree(names);
  xfree(xrealloc(xmalloc(1), 100));
}

static int perl_asks_inside_a_command(int count, int key) {
  struct {
    struct readline_state state;
    char fence[8];
  } saved = {.fence = "intact"};
  int point = rl_point;
  CHECK_INT(rl_save_state(&saved.state), 0);
  rl_point = 0;
  rl_set_keymap(vi_movement_keymap);
  CHECK_INT(rl_restore_state(&saved.state), 0);
  CHECK_STR(saved.fence, "intact");
  CHECK(rl_point == point && rl_get_keymap() == emacs_standard_keymap);
  return 0;
}

/* The module's own tests assert these. */
static void perl_reads_the_first_values(void) {
  CHECK(!rl_point && !rl_end && !rl_mark && !rl_done && !rl_pending_input && !rl_dispatching);
  CHECK(!rl_num_chars_to_read && !rl_erase_empty_line && !rl_already_prompted);
  CHECK(!rl_executing_macro && !rl_last_func && !rl_executing_keymap && !rl_explicit_arg);
  CHECK_STR(rl_readline_name, "other");
  CHECK_STR(rl_basic_word_break_characters, " \t\n\"\\'`@$><=;|&{(");
  CHECK(!rl_completer_quote_characters && !rl_filename_quote_characters && !rl_special_prefixes);
  CHECK_INT(rl_completion_append_character, ' ');
  CHECK_INT(rl_completion_query_items, 100);
  CHECK_INT(rl_numeric_arg, 1);
}

int main(void) {
  perl_reads_the_first_values();
  python_imports_the_module();
  text_is_pasted_in_the_c_locale();
  python_replaces_the_word_breaks();
  ruby_raises_in_getc();
  a_script_leaves_a_condition_open();
  ruby_closes_the_streams();
  perl_walks_the_names();
  rl_bind_keyseq("\\C-xs", perl_asks_inside_a_command);
  CHECK_LINE("ac\002\030sb\n", "abc");

  rl_bind_keyseq("\\C-xd", php_ends_the_line);
  CHECK_LINE("half\030dmore", "half");
  return 0;
}
