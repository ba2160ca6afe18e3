/* Keymaps: the tables that say what each key does.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _KEYMAPS_H_
#define _KEYMAPS_H_

#include "chardefs.h"
#include "rlstdc.h"
#include "rltypedefs.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The values of an entry's `type`. */
#define ISFUNC 0 /* `function` is a command, or NULL for an unbound key */
#define ISKMAP 1 /* it is the Keymap for the next key */
#define ISMACR 2 /* it is a macro's text, as a char * */

typedef struct _keymap_entry {
  char type;
  rl_command_func_t *function;
} KEYMAP_ENTRY;

/* An entry for each byte, then one for what a prefix does when no longer sequence matches. */
#define KEYMAP_SIZE 257
#define ANYOTHERKEY (KEYMAP_SIZE - 1)

typedef KEYMAP_ENTRY KEYMAP_ENTRY_ARRAY[KEYMAP_SIZE];
typedef KEYMAP_ENTRY *Keymap;

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* The first keys of emacs mode. */
extern KEYMAP_ENTRY emacs_standard_keymap[KEYMAP_SIZE];

/* The keys after Escape in emacs mode. */
extern KEYMAP_ENTRY emacs_meta_keymap[KEYMAP_SIZE];

/* The keys after Control-X in emacs mode. */
extern KEYMAP_ENTRY emacs_ctlx_keymap[KEYMAP_SIZE];

/* The keys of vi's insert mode. */
extern KEYMAP_ENTRY vi_insertion_keymap[KEYMAP_SIZE];

/* The keys of vi's command mode. */
extern KEYMAP_ENTRY vi_movement_keymap[KEYMAP_SIZE];

/* A new keymap with nothing bound, for `rl_free_keymap` to free. */
Keymap rl_make_bare_keymap(void);

/* A new keymap in which text can be typed and rubbed out. */
Keymap rl_make_keymap(void);

/* A new keymap with the same bindings. The two share the keymaps of their prefixes.
   `map` is NULL or a keymap. */
Keymap rl_copy_keymap(Keymap map);

/* Frees a keymap's macros and the keymaps below it, but not the keymap itself.
   `map` is NULL or a keymap. Those below it are built in, or are not used afterwards. */
void rl_discard_keymap(Keymap map);

/* The current keymap. */
Keymap rl_get_keymap(void);

/* Makes a keymap the current one.
   `map` is NULL or a keymap that is not freed while it is in use. */
void rl_set_keymap(Keymap map);

/* The keymap that `set keymap` knows by this name, or NULL.
   `name` is NULL or a C string. */
Keymap rl_get_keymap_by_name(const char *name);

/* Names a keymap for `set keymap`. Returns a positive number, or -1 if either is built in.
   `name` is NULL or a C string, and `map` is NULL or a keymap. */
int rl_set_keymap_name(const char *name, Keymap map);

/* End of the generated part. */

#ifdef __cplusplus
}
#endif

#endif
