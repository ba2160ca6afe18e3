/* Keymaps as C arrays: their first contents, what binding does to them, and making, naming and
   freeing the host's own. */

#include "support.h"

static int mine(int count, int key) {
  (void)count, (void)key;
  rl_insert_text("mine");
  return 0;
}

static const char *name_of(rl_command_func_t *function) {
  for (FUNMAP **entry = funmap; *entry; entry++)
    if ((*entry)->function == function) return (*entry)->name;
  return "?";
}

static void show_keymap(const char *path, Keymap map) {
  for (int key = 0; key < KEYMAP_SIZE; key++) {
    char longer[128];
    snprintf(longer, sizeof longer, "%.100s %d", path, key);
    if (map[key].type == ISKMAP)
      show_keymap(longer, (Keymap)map[key].function);
    else if (map[key].function)
      printf("%s %s\n", longer,
             map[key].type == ISMACR ? (char *)map[key].function : name_of(map[key].function));
  }
}

static void show_all(void) {
  show_keymap("emacs", emacs_standard_keymap);
  show_keymap("vi-insert", vi_insertion_keymap);
  show_keymap("vi-command", vi_movement_keymap);
}

static void prefixes_come_and_go(void) {
  Keymap map = rl_make_keymap();
  show_keymap("typing", map);
  CHECK_INT(rl_bind_keyseq_in_map("ab", mine, map), 0);
  CHECK_INT(map['a'].type, ISKMAP);
  Keymap below = (Keymap)map['a'].function;
  CHECK(rl_binding_keymap == below);
  CHECK(below['b'].function == mine && below[ANYOTHERKEY].function == rl_insert);

  CHECK_INT(rl_bind_key_in_map('a', rl_yank, map), 0);
  CHECK(below['b'].function == mine && below[ANYOTHERKEY].function == rl_yank);
  CHECK_INT(rl_set_key("ab", NULL, map), 0);
  CHECK(map['a'].type == ISFUNC && map['a'].function == rl_yank);

  CHECK_INT(rl_macro_bind("\\C-xm", "\\e\\101", map), 0);
  CHECK_INT(rl_generic_bind(ISMACR, "\\C-xn", strdup("\\e"), map), 0);
  CHECK_INT(rl_generic_bind(ISKMAP, "q", (char *)rl_make_bare_keymap(), map), 0);
  CHECK_INT(rl_generic_bind(ISFUNC, "qq", (char *)mine, map), 0);
  show_keymap("bound", map);
  CHECK_INT(rl_unbind_function_in_map(mine, map), 1);
  CHECK_INT(rl_unbind_function_in_map(mine, map), 0);
  CHECK_INT(rl_unbind_command_in_map("yank", map), 1);
  CHECK_INT(rl_unbind_command_in_map("no-such-command", map), 0);
  CHECK_INT(rl_unbind_key_in_map('z', map), 0);
  CHECK(!map['a'].function && !map['z'].function);
  rl_free_keymap(map);
}

static void only_free_keys_are_taken(void) {
  CHECK_INT(rl_bind_key_if_unbound('a', mine), 1);
  CHECK_INT(rl_bind_key_if_unbound(CTRL('X'), mine), 1);
  CHECK_INT(rl_bind_key_if_unbound(CTRL('C'), mine), 0);
  CHECK_INT(rl_bind_key_if_unbound_in_map('A', mine, emacs_ctlx_keymap), 0);
  CHECK_INT(rl_bind_keyseq_if_unbound("\\e[A", mine), 1);
  CHECK_INT(rl_bind_keyseq_if_unbound("\\ex", mine), 0);
  CHECK_INT(rl_bind_keyseq_if_unbound_in_map("\\C-e", mine, emacs_ctlx_keymap), 0);
  CHECK_LINE("\033x \030\005\n", "mine mine");
  CHECK_INT(rl_bind_key(256, mine), 256);
  CHECK_INT(rl_bind_key(-7, mine), -7);
  CHECK_INT(rl_bind_keyseq("", mine), -1);
  CHECK_INT(rl_unbind_key('!'), 0);
  CHECK_LINE("a!b\n", "ab");
}

static void keymaps_have_names(void) {
  Keymap copy = rl_copy_keymap(emacs_standard_keymap), bare = rl_make_bare_keymap();
  CHECK(copy[ESC].function == emacs_standard_keymap[ESC].function);
  CHECK(rl_empty_keymap(bare) && !rl_empty_keymap(copy));
  CHECK_STR(rl_get_keymap_name(vi_movement_keymap), "vi");
  CHECK_STR(rl_get_keymap_name(copy), NULL);
  CHECK(rl_get_keymap_by_name("Vi-Move") == vi_movement_keymap);
  CHECK_INT(rl_set_keymap_name("vi", copy), -1);
  CHECK_INT(rl_set_keymap_name("own", emacs_meta_keymap), -1);
  SHOW_INT(rl_set_keymap_name("first", bare));
  SHOW_INT(rl_set_keymap_name("own", bare));
  SHOW_INT(rl_set_keymap_name("own", copy));
  SHOW_INT(rl_set_keymap_name("bare", bare));
  CHECK(rl_get_keymap_by_name("own") == copy && !rl_get_keymap_by_name("first"));

  char select[] = "set keymap own", bind[] = "a: \"own\"";
  rl_parse_and_bind(select);
  rl_parse_and_bind(bind);
  CHECK(rl_get_keymap() == copy);
  CHECK_LINE("a\n", "own");
  rl_set_keymap_from_edit_mode();
  CHECK_STR(rl_get_keymap_name_from_edit_mode(), "emacs");
  CHECK_LINE("a\n", "a");
  rl_set_keymap(copy);
  CHECK_STR(rl_variable_value("keymap"), "own");
  rl_set_keymap(emacs_standard_keymap);
}

/* bash's `read -d` swaps a slot by hand, and puts it back. */
static void slots_can_be_written(void) {
  KEYMAP_ENTRY saved = emacs_standard_keymap[';'];
  emacs_standard_keymap[';'].function = rl_newline;
  CHECK_LINE("a;b\n", "a");
  emacs_standard_keymap[';'] = saved;
  CHECK_LINE("a;b\n", "a;b");
}

int main(void) {
  setlocale(LC_ALL, "");
  CHECK(!funmap && !rl_binding_keymap);
  rl_initialize_funmap();
  show_all();
  capture_output();
  rl_initialize();
  show_all();
  prefixes_come_and_go();
  only_free_keys_are_taken();
  keymaps_have_names();
  slots_can_be_written();
}
