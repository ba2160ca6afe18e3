/* What GNU readline 8.3 adds, and arguments that GNU readline does not survive. */
// oxline-only: GNU readline 8.2 lacks these functions, and crashes on these arguments

#include "support.h"

#include <setjmp.h>

extern void rl_print_keybinding(const char *, Keymap, int);
extern void (*rl_macro_display_hook)(const char *, const char *, int, const char *);

static char printed[256];
static jmp_buf escape;

static void print_macro(const char *key, const char *text, int readable, const char *prefix) {
  size_t used = strlen(printed);
  snprintf(printed + used, sizeof printed - used, "%s+%s=%s,%d ", prefix ? prefix : "none", key,
           text, readable);
  /* The hook may call back in, and change what is being listed. */
  rl_bind_keyseq("\\C-xa", NULL);
}

static void jump_out(const char *key, const char *text, int readable, const char *prefix) {
  (void)key, (void)text, (void)readable, (void)prefix;
  longjmp(escape, 1);
}

static void new_printers(void) {
  rl_print_keybinding("backward-word", NULL, 0);
  rl_print_keybinding("yank-pop", emacs_meta_keymap, 1);
  rl_print_keybinding("yank-pop", vi_movement_keymap, 1);
  CHECK_STR(captured_output(),
            "backward-word can be found on \"\\e[1;3D\", \"\\e[1;5D\", \"\\eb\".\n"
            "\"y\": yank-pop\n# yank-pop (not bound)\n");

  capture_output();
  rl_macro_bind("\\C-o", "\\t", emacs_standard_keymap);
  rl_macro_bind("\\C-xa", "b", emacs_standard_keymap);
  rl_macro_display_hook = print_macro;
  rl_macro_dumper(1);
  CHECK_STR(printed, "none+\\C-o=\\C-i,1 \\C-x+a=b,1 ");
  CHECK_STR(captured_output(), "");

  rl_macro_display_hook = jump_out;
  if (!setjmp(escape)) rl_macro_dumper(0);
  CHECK_LINE("still works\n", "still works");
}

static void null_arguments(void) {
  char bytes[8];
  CHECK_INT(rl_parse_and_bind(NULL), 1);
  CHECK_INT(rl_variable_bind(NULL, NULL), 1);
  CHECK_INT(rl_variable_bind("editing-mode", NULL), 1);
  CHECK(!rl_variable_value(NULL) && !rl_named_function(NULL) && !rl_get_keymap_by_name(NULL));
  CHECK(!rl_function_of_keyseq(NULL, NULL, NULL) && !rl_function_of_keyseq_len(NULL, 9, NULL, NULL));
  CHECK(!rl_copy_keymap(NULL) && !rl_get_keymap_name(NULL) && rl_empty_keymap(NULL));
  CHECK_INT(rl_trim_arg_from_keyseq(NULL, 9, NULL), -1);
  CHECK_INT(rl_translate_keyseq(NULL, bytes, NULL), -1);
  CHECK_INT(rl_translate_keyseq("a", NULL, NULL), -1);
  CHECK_INT(rl_translate_keyseq("a", bytes, NULL), 0);
  CHECK_INT(rl_bind_keyseq_in_map(NULL, NULL, NULL), -1);
  CHECK_INT(rl_generic_bind(7, "a", NULL, NULL), -1);
  CHECK_INT(rl_macro_bind("a", NULL, NULL), -1);
  CHECK_INT(rl_add_funmap_entry(NULL, NULL), -1);
  CHECK_INT(rl_set_keymap_name(NULL, NULL), -1);
  CHECK_INT(rl_unbind_command_in_map(NULL, NULL), 0);
  rl_print_keybinding(NULL, NULL, 0);
  rl_set_keymap(NULL);
  rl_discard_keymap(NULL);
  rl_free_keymap(NULL);
}

static void freeing_spares_what_is_shared(void) {
  Keymap copy = rl_copy_keymap(emacs_standard_keymap);
  rl_generic_bind(ISKMAP, "q", (char *)copy, copy);
  rl_set_keymap_name("copy", copy);
  rl_set_keymap(copy);
  rl_free_keymap(copy);
  rl_free_keymap(emacs_standard_keymap);
  CHECK(rl_get_keymap() == emacs_standard_keymap && !rl_get_keymap_by_name("copy"));
  rl_macro_bind("\\C-o", "b", emacs_standard_keymap);
  CHECK_LINE("ac\033[D\017\n", "abc");
}

int main(void) {
  setlocale(LC_ALL, "");
  feed_keys("");
  rl_initialize();
  new_printers();
  null_arguments();
  freeing_spares_what_is_shared();
}
