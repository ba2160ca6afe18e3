/* Names, look-ups and listings, in a UTF-8 locale and then in C, where Meta becomes Escape. */

#include "support.h"

extern int funmap_program_specific_entry_start;

static int mine(int count, int key) { return count + key; }

static void parse(const char *line) {
  char *copy = strdup(line);
  CHECK_INT(rl_parse_and_bind(copy), 0);
  free(copy);
}

static void show_lookups(void) {
  static const char *sequences[] = {"",     "a",      "ab",    "\030",       "\030\022", "\342",
                                    "jx",   "jk",     "\017",  "\0331\0332a", "\033-1a",  "\0331",
                                    "\025", "\02512a", "\033[", "\0331\030"};
  for (size_t i = 0; i < sizeof sequences / sizeof *sequences; i++) {
    int type = -1;
    rl_command_func_t *function = rl_function_of_keyseq(sequences[i], NULL, &type);
    printf("%zu: type %d, found %d, command at %d\n", i, type, function != NULL,
           rl_trim_arg_from_keyseq(sequences[i], strlen(sequences[i]), NULL));
  }
  CHECK(rl_function_of_keyseq_len("\0", 1, emacs_standard_keymap, NULL) == rl_set_mark);

  char **keys = rl_invoking_keyseqs(rl_yank);
  for (char **key = keys; *key; free(*key++)) SHOW_STR(*key);
  free(keys);
  CHECK(!rl_invoking_keyseqs_in_map(rl_yank, emacs_meta_keymap));

  char bytes[64];
  int length;
  CHECK_INT(rl_translate_keyseq("\\C-x\\M-\\C-a\\e\\d\\101\\x41\\351\\q", bytes, &length), 0);
  SHOW_STR(bytes);
  SHOW_INT(length);
  for (int key = 0; key < 128; key++) SHOW_STR(rl_untranslate_keyseq(key));
  CHECK_STR(rl_untranslate_keyseq(0xe9), "\\M-i");
}

static void show_listings(void) {
  for (int readable = 0; readable < 2; readable++) {
    rl_function_dumper(readable);
    rl_macro_dumper(readable);
    rl_variable_dumper(readable);
  }
}

int main(void) {
  setlocale(LC_ALL, "");
  /* gdb and rlwrap take over a built-in name before initialisation. */
  rl_add_defun("operate-and-get-next", mine, -1);
  rl_initialize();
  CHECK(rl_named_function("Operate-And-Get-Next") == mine);
  CHECK(!rl_named_function("no-such-command"));
  /* bash adds its own commands, which are extensions here. */
  SHOW_INT(rl_add_funmap_entry("shell-kill-word", mine));
  CHECK(rl_named_function("shell-kill-word") == mine);
  rl_add_defun("mine", mine, CTRL('T'));

  SHOW_INT(funmap_program_specific_entry_start);
  for (FUNMAP **entry = funmap; *entry; entry++) puts((*entry)->name);
  const char **names = rl_funmap_names();
  for (const char **name = names; *name; name++) puts(*name);
  free(names);
  rl_list_funmap_names();

  static const char *lines[] = {"\"jk\": yank",       "\"j\": yank",  "\"\\342\": yank",
                                "\"\\C-x\\\\\": yank", "\"é\": \"ö\"", "C-u: universal-argument",
                                "C-o: \"\\e\\\"\\d\\n\"", "\"\\e\\e\": 'x'", "set isearch-terminators \\e\\t"};
  for (size_t i = 0; i < sizeof lines / sizeof *lines; i++) parse(lines[i]);
  show_lookups();
  show_listings();

  setenv("LC_ALL", "C", 1);
  setlocale(LC_ALL, "");
  rl_initialize();
  CHECK_STR(rl_variable_value("convert-meta"), "on");
  show_lookups();
  show_listings();
  parse("set editing-mode vi");
  show_listings();
}
