/* Line editing, with GNU readline's interface.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _READLINE_H_
#define _READLINE_H_

#include <stdio.h>

#include "keymaps.h"
#include "rlstdc.h"
#include "rltypedefs.h"
#include "tilde.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The version of the interface. */
#define RL_VERSION_MAJOR 8
#define RL_VERSION_MINOR 2
#define RL_READLINE_VERSION 0x0802

/* In a prompt, these enclose bytes that take no room on the screen. */
#define RL_PROMPT_START_IGNORE '\001'
#define RL_PROMPT_END_IGNORE '\002'

/* What a key reader returns when reading fails. */
#define READERR (-2)

/* How many completions there are, as told to rl_filename_quoting_function. */
#define NO_MATCH 0
#define SINGLE_MATCH 1
#define MULT_MATCH 2

/* The bits of rl_readline_state. */
#define RL_STATE_NONE         0x0000000
#define RL_STATE_INITIALIZING 0x0000001 /* start-up is under way */
#define RL_STATE_INITIALIZED  0x0000002 /* start-up is over */
#define RL_STATE_TERMPREPPED  0x0000004 /* the terminal is in raw mode */
#define RL_STATE_READCMD      0x0000008 /* waiting for a command's first key */
#define RL_STATE_METANEXT     0x0000010 /* waiting for the key after ESC */
#define RL_STATE_DISPATCHING  0x0000020 /* a command is running */
#define RL_STATE_MOREINPUT    0x0000040 /* a command waits for a key */
#define RL_STATE_ISEARCH      0x0000080 /* in an incremental search */
#define RL_STATE_NSEARCH      0x0000100 /* in a non-incremental search */
#define RL_STATE_SEARCH       0x0000200 /* in a history search */
#define RL_STATE_NUMERICARG   0x0000400 /* reading a numeric argument */
#define RL_STATE_MACROINPUT   0x0000800 /* keys come from a macro */
#define RL_STATE_MACRODEF     0x0001000 /* recording a keyboard macro */
#define RL_STATE_OVERWRITE    0x0002000 /* typing replaces text */
#define RL_STATE_COMPLETING   0x0004000 /* in completion */
#define RL_STATE_SIGHANDLER   0x0008000 /* handling a signal */
#define RL_STATE_UNDOING      0x0010000 /* undoing a change */
#define RL_STATE_INPUTPENDING 0x0020000 /* rl_execute_next has queued a key */
#define RL_STATE_TTYCSAVED    0x0040000 /* the tty's special characters are known */
#define RL_STATE_CALLBACK     0x0080000 /* the callback interface is in use */
#define RL_STATE_VIMOTION     0x0100000 /* a vi operator waits for its motion */
#define RL_STATE_MULTIKEY     0x0200000 /* inside a key sequence */
#define RL_STATE_VICMDONCE    0x0400000 /* vi command mode has been entered on this line */
#define RL_STATE_CHARSEARCH   0x0800000 /* waiting for the character to search for */
#define RL_STATE_REDISPLAYING 0x1000000 /* drawing */
#define RL_STATE_DONE         0x2000000 /* the line is accepted */
#define RL_STATE_TIMEOUT      0x4000000 /* the time for the line ran out */
#define RL_STATE_EOF          0x8000000 /* the input has ended */

#define RL_ISSTATE(bits) (rl_readline_state & (bits))
#define RL_SETSTATE(bits) (rl_readline_state |= (bits))
#define RL_UNSETSTATE(bits) (rl_readline_state &= ~(bits))

/* What an undo record stands for. The last two enclose a group. */
enum undo_code { UNDO_DELETE, UNDO_INSERT, UNDO_BEGIN, UNDO_END };

/* The changes to the line, newest first. */
typedef struct undo_list {
  struct undo_list *next;
  int start;
  int end;
  char *text; /* what was deleted */
  enum undo_code what;
} UNDO_LIST;

/* A command, with the name by which an inputrc binds it. */
typedef struct _funmap {
  const char *name;
  rl_command_func_t *function;
} FUNMAP;

/* What rl_save_state keeps: in each field, the variable named beside it. */
struct readline_state {
  int point;                          /* rl_point */
  int end;                            /* rl_end */
  int mark;                           /* rl_mark */
  int buflen;                         /* the size of rl_line_buffer */
  char *buffer;                       /* rl_line_buffer */
  UNDO_LIST *ul;                      /* rl_undo_list */
  char *prompt;                       /* rl_prompt */
  int rlstate;                        /* rl_readline_state */
  int done;                           /* rl_done */
  Keymap kmap;                        /* rl_get_keymap() */
  rl_command_func_t *lastfunc;        /* rl_last_func */
  int insmode;                        /* rl_insert_mode */
  int edmode;                         /* rl_editing_mode */
  char *kseq;                         /* rl_executing_keyseq */
  int kseqlen;                        /* rl_key_sequence_length */
  int pendingin;                      /* rl_pending_input */
  FILE *inf;                          /* rl_instream */
  FILE *outf;                         /* rl_outstream */
  char *macro;                        /* rl_executing_macro */
  int catchsigs;                      /* rl_catch_signals */
  int catchsigwinch;                  /* rl_catch_sigwinch */
  rl_compentry_func_t *entryfunc;     /* rl_completion_entry_function */
  rl_compentry_func_t *menuentryfunc; /* rl_menu_completion_entry_function */
  rl_compignore_func_t *ignorefunc;   /* rl_ignore_some_completions_function */
  rl_completion_func_t *attemptfunc;  /* rl_attempted_completion_function */
  const char *wordbreakchars;         /* rl_completer_word_break_characters */
  char reserved[64];
};

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* ----------------------------------------------------------------------------
   Reading a line
   ---------------------------------------------------------------------------- */

/* Shows the prompt and lets the user edit a line. Returns it without its newline, for the caller
   to free, or NULL at end of file.
   `prompt` is NULL or a C string. */
char *readline(const char *prompt);

/* Sets the library up, reading the init file the first time, and empties the line. */
int rl_initialize(void);

/* Shows the prompt, and names the function that gets each line from `rl_callback_read_char`.
   `prompt` is NULL or a C string. */
void rl_callback_handler_install(const char *prompt, rl_vcpfunc_t *handler);

/* Reads one byte and acts on it. Call it when the input stream is readable. */
void rl_callback_read_char(void);

/* Removes the line handler, and restores the terminal. */
void rl_callback_handler_remove(void);

/* Abandons a search, an argument or a key sequence that was waiting for more keys. */
void rl_callback_sigcleanup(void);

/* ----------------------------------------------------------------------------
   The line, the hooks and the editor's state
   ---------------------------------------------------------------------------- */

/* The version of GNU readline whose interface this is. */
extern const char *rl_library_version;

/* That version as 0xMMmm. */
extern int rl_readline_version;

/* Nonzero: this library behaves as GNU's, not as libedit's emulation. */
extern int rl_gnu_readline_p;

/* The line being edited. */
extern char *rl_line_buffer;

/* The cursor's offset in the line. */
extern int rl_point;

/* The length of the line. */
extern int rl_end;

/* The offset of the mark. */
extern int rl_mark;

/* The line's changes, newest first. */
extern UNDO_LIST *rl_undo_list;

/* The `RL_STATE_` bits. */
extern unsigned long rl_readline_state;

/* 1 in emacs mode, 0 in vi mode. */
extern int rl_editing_mode;

/* 1 while typing inserts, 0 while it overwrites. */
extern int rl_insert_mode;

/* The program's name, for `$if` in init files. */
extern const char *rl_readline_name;

/* Set it to accept the line as it stands. */
extern int rl_done;

/* Nonzero if the last line ended with end of file. */
extern int rl_eof_found;

/* If nonzero, the next key. */
extern int rl_pending_input;

/* Nonzero while a function runs because its key was pressed. */
extern int rl_dispatching;

/* Nonzero if the user typed a numeric argument. */
extern int rl_explicit_arg;

/* The size of the numeric argument. */
extern int rl_numeric_arg;

/* The command that ran last. */
extern rl_command_func_t *rl_last_func;

/* Where keys come from; NULL means standard input. */
extern FILE *rl_instream;

/* Where the line is drawn; NULL means standard output. */
extern FILE *rl_outstream;

/* Called before the prompt is shown. */
extern rl_hook_func_t *rl_startup_hook;

/* Called after the prompt is shown, before the first key. */
extern rl_hook_func_t *rl_pre_input_hook;

/* Called about ten times a second while no key comes. */
extern rl_hook_func_t *rl_event_hook;

/* Called after a signal has interrupted the wait for a key. */
extern rl_hook_func_t *rl_signal_event_hook;

/* Called when the time given to `rl_set_timeout` runs out. */
extern rl_hook_func_t *rl_timeout_event_hook;

/* Answers, in place of the input stream, whether a key is waiting. */
extern rl_hook_func_t *rl_input_available_hook;

/* Reads one byte; `rl_getc` by default. */
extern rl_getc_func_t *rl_getc_function;

/* Puts the terminal in raw mode; `rl_prep_terminal` by default. */
extern rl_vintfunc_t *rl_prep_term_function;

/* Restores the terminal; `rl_deprep_terminal` by default. */
extern rl_voidfunc_t *rl_deprep_term_function;

/* The keymap in which the running command was found. */
extern KEYMAP_ENTRY *rl_executing_keymap;

/* The last key of the running command. */
extern int rl_executing_key;

/* All the keys of the running command. */
extern char *rl_executing_keyseq;

/* The length of `rl_executing_keyseq`. */
extern int rl_key_sequence_length;

/* The text of the macro being played, or NULL. */
extern char *rl_executing_macro;

/* If nonzero, accepting an empty line erases its prompt. */
extern int rl_erase_empty_line;

/* If positive, the line is accepted once it has this many bytes. */
extern int rl_num_chars_to_read;

/* If nonzero, signals are caught so that the terminal is restored first. */
extern int rl_catch_signals;

/* If nonzero, SIGWINCH is caught and the line redrawn. */
extern int rl_catch_sigwinch;

/* If nonzero, signal handlers stay installed between callback calls. */
extern int rl_persistent_signal_handlers;

/* Fills in the snapshot. Returns 0, or -1 for NULL.
   `state` is NULL or writable. */
int rl_save_state(struct readline_state *state);

/* Goes back to a snapshot that `rl_save_state` made. Returns 0, or -1 for NULL.
   `state` is NULL, or is as `rl_save_state` left it, and the undo list, keymap and streams that it
   points to have not been freed. */
int rl_restore_state(struct readline_state *state);

/* ----------------------------------------------------------------------------
   Changing the line, undo and the mark
   ---------------------------------------------------------------------------- */

/* Inserts `text` at point, and adds its length to point. Returns that length.
   `text` is NULL or a C string. */
int rl_insert_text(const char *text);

/* Deletes the text between two offsets, and leaves point as it is. Returns the text's length. */
int rl_delete_text(int start, int end);

/* A copy of the text between two offsets, for the caller to free. */
char *rl_copy_text(int start, int end);

/* Moves the text between two offsets to the kill ring. */
int rl_kill_text(int start, int end);

/* Makes `text` the line, with no undo record. A nonzero `clear_undo` forgets the others too.
   `text` is NULL or a C string. */
void rl_replace_line(const char *text, int clear_undo);

/* Makes `rl_line_buffer` large enough for a line of `len` bytes. */
void rl_extend_line_buffer(int len);

/* Records a change for undo. `text`, for `UNDO_DELETE`, must come from `malloc`, and is kept.
   `text` is NULL or a C string from `malloc`, and is not used afterwards. */
void rl_add_undo(enum undo_code what, int start, int end, char *text);

/* Forgets the line's changes. */
void rl_free_undo_list(void);

/* Undoes the last change. Returns 0 if there was none. */
int rl_do_undo(void);

/* Starts a group of changes that are undone as one. */
int rl_begin_undo_group(void);

/* Ends the group that `rl_begin_undo_group` started. */
int rl_end_undo_group(void);

/* Saves the text between two offsets for undo, before the caller overwrites it in place. */
int rl_modifying(int start, int end);

/* Shows the text between point and mark as selected. */
void rl_activate_mark(void);

/* Stops showing the region. */
void rl_deactivate_mark(void);

/* Keeps the region active after the running command ends. */
void rl_keep_mark_active(void);

/* Nonzero while the region is active. */
int rl_mark_active_p(void);

/* Nonzero if the byte is a letter or a digit. */
int rl_alphabetic(int byte);

/* The old name of `rl_forward_char`. */
int rl_forward(int count, int key);

/* The old name of `rl_backward_char`. */
int rl_backward(int count, int key);

/* ----------------------------------------------------------------------------
   Moving through the history
   ---------------------------------------------------------------------------- */

/* Keeps the line as the one to come back to after the last history entry, unless one is kept. */
int rl_maybe_save_line(void);

/* Brings back the line that `rl_maybe_save_line` kept, or rings the bell. */
int rl_maybe_unsave_line(void);

/* Stores the line, if it was edited, in the history entry that it came from. */
int rl_maybe_replace_line(void);

/* Empties the history, and forgets the edits made to its entries. */
void rl_clear_history(void);

/* ----------------------------------------------------------------------------
   Binding keys
   ---------------------------------------------------------------------------- */

/* The keymap that took the latest binding. */
extern Keymap rl_binding_keymap;

/* Binds a key in the current keymap. Returns 0, or the key if it is not a byte. */
int rl_bind_key(int key, rl_command_func_t *function);

/* Binds a key in a keymap. Returns 0, or the key if it is not a byte.
   `map` is NULL or a keymap. */
int rl_bind_key_in_map(int key, rl_command_func_t *function, Keymap map);

/* Binds a key in the current keymap, unless it is bound. Returns 0 if it did. */
int rl_bind_key_if_unbound(int key, rl_command_func_t *function);

/* Binds a key in a keymap, unless it is bound. Returns 0 if it did.
   `map` is NULL or a keymap. */
int rl_bind_key_if_unbound_in_map(int key, rl_command_func_t *function, Keymap map);

/* Makes a key do nothing in the current keymap. */
int rl_unbind_key(int key);

/* Makes a key do nothing in a keymap.
   `map` is NULL or a keymap. */
int rl_unbind_key_in_map(int key, Keymap map);

/* Unbinds every sequence in a keymap that runs a function. Returns 1 if there was any.
   `map` is NULL or a keymap. */
int rl_unbind_function_in_map(rl_command_func_t *function, Keymap map);

/* Unbinds every sequence in a keymap that runs the named command. Returns 1 if there was any.
   `command` is NULL or a C string, and `map` is NULL or a keymap. */
int rl_unbind_command_in_map(const char *command, Keymap map);

/* Binds a sequence, written as between an init file's quotes, in the current keymap. Returns 0 if it did.
   `keyseq` is NULL or a C string. */
int rl_bind_keyseq(const char *keyseq, rl_command_func_t *function);

/* Binds a sequence in a keymap. Returns 0 if it did.
   `keyseq` is NULL or a C string, and `map` is NULL or a keymap. */
int rl_bind_keyseq_in_map(const char *keyseq, rl_command_func_t *function, Keymap map);

/* The old name of `rl_bind_keyseq_in_map`.
   `keyseq` is NULL or a C string, and `map` is NULL or a keymap. */
int rl_set_key(const char *keyseq, rl_command_func_t *function, Keymap map);

/* Binds a sequence in the current keymap, unless it is bound. Returns 0 if it did.
   `keyseq` is NULL or a C string. */
int rl_bind_keyseq_if_unbound(const char *keyseq, rl_command_func_t *function);

/* Binds a sequence in a keymap, unless it is bound. Returns 0 if it did.
   `keyseq` is NULL or a C string, and `map` is NULL or a keymap. */
int rl_bind_keyseq_if_unbound_in_map(const char *keyseq, rl_command_func_t *function, Keymap map);

/* Binds a sequence to a function, a keymap, or a `malloc` string that the library takes over, as
   `kind` is `ISFUNC`, `ISKMAP` or `ISMACR`. Returns 0 if it did.
   `keyseq` is NULL or a C string, `data` is NULL or what `kind` says, and `map` is NULL or a
   keymap. */
int rl_generic_bind(int kind, const char *keyseq, char *data, Keymap map);

/* Binds a sequence to a macro. Both are written as between an init file's quotes.
   `keyseq` and `text` are NULL or C strings, and `map` is NULL or a keymap. */
int rl_macro_bind(const char *keyseq, const char *text, Keymap map);

/* Whether no key is bound in a keymap.
   `map` is NULL or a keymap. */
int rl_empty_keymap(Keymap map);

/* Frees a keymap, its macros and the keymaps below it.
   `map` is NULL or a keymap. It and those below it are built in, or are not used afterwards. */
void rl_free_keymap(Keymap map);

/* Makes the editing mode's first keymap the current one. */
void rl_set_keymap_from_edit_mode(void);

/* A keymap's name, or NULL. The caller must not free it.
   `map` is NULL or a keymap. */
char *rl_get_keymap_name(Keymap map);

/* The name of the editing mode. The caller must not free it. */
char *rl_get_keymap_name_from_edit_mode(void);

/* ----------------------------------------------------------------------------
   Functions by name, and listings
   ---------------------------------------------------------------------------- */

/* If set, `rl_macro_dumper` calls it for each macro, and prints nothing itself. */
extern rl_macro_print_func_t *rl_macro_display_hook;

/* The named functions, ending with NULL. The array moves when one is added. */
extern FUNMAP **funmap;

/* Prints the name of every function, one a line. */
void rl_list_funmap_names(void);

/* Prints every function with its keys in the current keymap; with `readable`, as init-file lines. */
void rl_function_dumper(int readable);

/* Prints one function with its keys in a keymap, or in the current one for NULL.
   `name` is NULL or a C string, and `map` is NULL or a keymap. */
void rl_print_keybinding(const char *name, Keymap map, int readable);

/* Prints the macros of the current keymap; with `readable`, as init-file lines. */
void rl_macro_dumper(int readable);

/* Prints the variables with their values; with `readable`, as init-file lines. */
void rl_variable_dumper(int readable);

/* Enters the built-in names in `funmap`, unless they are there. */
void rl_initialize_funmap(void);

/* Names a function for init files. Returns the number of names.
   `name` is NULL or a C string. */
int rl_add_funmap_entry(const char *name, rl_command_func_t *function);

/* Names a function for init files, and binds `key` to it unless that is -1. Returns 0.
   `name` is NULL or a C string. */
int rl_add_defun(const char *name, rl_command_func_t *function, int key);

/* The function of this name, or NULL.
   `name` is NULL or a C string. */
rl_command_func_t *rl_named_function(const char *name);

/* The sorted names of functions, ending with NULL. The caller frees the array, but not the names. */
const char **rl_funmap_names(void);

/* What these bytes are bound to in a keymap, or in the current one for NULL. `kind`, unless NULL,
   gets `ISFUNC`, `ISKMAP` or `ISMACR`.
   `keyseq` is NULL or a C string, `map` is NULL or a keymap, and `kind` is NULL or writable. */
rl_command_func_t *rl_function_of_keyseq(const char *keyseq, Keymap map, int *kind);

/* As `rl_function_of_keyseq`, for bytes that may include NUL.
   `keyseq` is NULL or `len` bytes long, `map` is NULL or a keymap, and `kind` is NULL or writable. */
rl_command_func_t *rl_function_of_keyseq_len(const char *keyseq, size_t len, Keymap map, int *kind);

/* Where the command's own keys start in a sequence that may begin with a numeric argument, or -1.
   `keyseq` is NULL or `len` bytes long, and `map` is NULL or a keymap. */
int rl_trim_arg_from_keyseq(const char *keyseq, size_t len, Keymap map);

/* The sequences that run a function in the current keymap, or NULL. The caller frees all of it. */
char **rl_invoking_keyseqs(rl_command_func_t *function);

/* The sequences that run a function in a keymap, or NULL. The caller frees all of it.
   `map` is NULL or a keymap. */
char **rl_invoking_keyseqs_in_map(rl_command_func_t *function, Keymap map);

/* Decodes the escapes in `text` into `keys`, which needs room for twice its length and a NUL, and
   stores the number of bytes in `len`. Returns 0.
   `text` is NULL or a C string, `keys` is NULL or has that room, and `len` is NULL or writable. */
int rl_translate_keyseq(const char *text, char *keys, int *len);

/* One key as an init file writes it, in a buffer that the next call overwrites. */
char *rl_untranslate_keyseq(int key);

/* ----------------------------------------------------------------------------
   The init file and its variables
   ---------------------------------------------------------------------------- */

/* The `completion-query-items` setting. */
extern int rl_completion_query_items;

/* The `disable-completion` setting. */
extern int rl_inhibit_completion;

/* Applies one line of an init file. Returns 0, or 1 if the line is malformed.
   `line` is NULL or a C string. */
int rl_parse_and_bind(char *line);

/* Reads an init file; with NULL, the one read last or else the user's. Returns 0 or an `errno`.
   `filename` is NULL or a C string. */
int rl_read_init_file(const char *filename);

/* Sets a variable as `set` does. Returns 1 if it refuses the value, and otherwise 0.
   `name` and `value` are NULL or C strings. */
int rl_variable_bind(const char *name, const char *value);

/* A variable's value as text, or NULL if it has none. The caller must not free or change it.
   `name` is NULL or a C string. */
char *rl_variable_value(const char *name);

/* ----------------------------------------------------------------------------
   Completion
   ---------------------------------------------------------------------------- */

/* Gives the matches for a word; NULL completes file names. */
extern rl_compentry_func_t *rl_completion_entry_function;

/* If set, `menu-complete` uses it in place of `rl_completion_entry_function`. */
extern rl_compentry_func_t *rl_menu_completion_entry_function;

/* Asked for the matches first. If it gives NULL, the generator is asked. */
extern rl_completion_func_t *rl_attempted_completion_function;

/* May free and remove matches that are file names. */
extern rl_compignore_func_t *rl_ignore_some_completions_function;

/* If set, shows the matches in place of the listing. */
extern rl_compdisp_func_t *rl_completion_display_matches_hook;

/* Gives the word-break characters for one completion, or NULL for the usual ones. */
extern rl_cpvfunc_t *rl_completion_word_break_hook;

/* Quotes a match that has one of `rl_filename_quote_characters`. */
extern rl_quote_func_t *rl_filename_quoting_function;

/* Removes the quoting from a word before it is compared with file names. */
extern rl_dequote_func_t *rl_filename_dequoting_function;

/* Says whether a word-break character in the line is quoted. */
extern rl_linebuf_func_t *rl_char_is_quoted_p;

/* May replace the folder of a word, in the line too; returns nonzero if it did. */
extern rl_icppfunc_t *rl_directory_completion_hook;

/* May replace the folder that is opened, leaving the line alone. */
extern rl_icppfunc_t *rl_directory_rewrite_hook;

/* May replace a path before its file is examined. */
extern rl_icppfunc_t *rl_filename_stat_hook;

/* Converts a name read from a folder, given its length; may return its argument. */
extern rl_dequote_func_t *rl_filename_rewrite_hook;

/* Converts the typed part of a file name, given its length; may return its argument. */
extern rl_dequote_func_t *rl_completion_rewrite_hook;

/* The default of `rl_completer_word_break_characters`. */
extern const char *rl_basic_word_break_characters;

/* The word-break characters that are repeated after a match, to close it. */
extern const char *rl_basic_quote_characters;

/* The characters at which the word to complete starts. */
extern const char *rl_completer_word_break_characters;

/* The quotes inside which no character breaks a word. */
extern const char *rl_completer_quote_characters;

/* The characters that make a file name need quoting. */
extern const char *rl_filename_quote_characters;

/* The word-break characters that stay at the start of the word. */
extern const char *rl_special_prefixes;

/* A completer sets it so that no generator is asked after it. */
extern int rl_attempted_completion_over;

/* The argument of the `rl_complete_internal` under way, or `%` for `menu-complete`. */
extern int rl_completion_type;

/* The key that asked for completion. */
extern int rl_completion_invoking_key;

/* What follows a whole match, unless 0. A space at the start of each completion. */
extern int rl_completion_append_character;

/* A completer sets it so that nothing follows a whole match. */
extern int rl_completion_suppress_append;

/* A completer sets it so that an open quote is not closed. */
extern int rl_completion_suppress_quote;

/* The quote that is open before the word, or 0. */
extern int rl_completion_quote_character;

/* Nonzero if the line has a quote or a backslash before point. */
extern int rl_completion_found_quote;

/* `mark-symlinked-directories`, which a completer may change for one completion. */
extern int rl_completion_mark_symlink_dirs;

/* A completer sets it to have its matches treated as file names. */
extern int rl_filename_completion_desired;

/* A completer clears it so that file names are not quoted. */
extern int rl_filename_quoting_desired;

/* A completer sets it to have other matches quoted as file names are. */
extern int rl_full_quoting_desired;

/* If nonzero, matches are sorted. */
extern int rl_sort_completion_matches;

/* If nonzero, a match that repeats its neighbour is dropped. */
extern int rl_ignore_completion_duplicates;

/* Completes the word before point. `what_to_do` is TAB to complete, `?` to list, `*` to insert
   every match, `!` to complete and list, or `@` to list only if completing adds nothing. */
int rl_complete_internal(int what_to_do);

/* The argument for `rl_complete_internal` that makes `command` behave as `rl_complete` does. */
int rl_completion_mode(rl_command_func_t *command);

/* Calls `generator` until it gives NULL. Returns NULL for no match, else a NULL-terminated array:
   the only match, or the common prefix followed by each. The caller frees it and its strings.
   `text` is NULL or a C string. `generator` returns NULL or a string from `malloc`. */
char **rl_completion_matches(const char *text, rl_compentry_func_t *generator);

/* A generator of the file names that start with `text`. `state` is 0 for the first.
   `text` is NULL or a C string. */
char *rl_filename_completion_function(const char *text, int state);

/* A generator of the user names that start with `text`, which may have a `~` first.
   `text` is NULL or a C string. */
char *rl_username_completion_function(const char *text, int state);

/* Prints in columns the `count` strings after `matches[0]`, of which the widest takes `widest` cells.
   `matches` is NULL, or a writable array of C strings that reaches `matches[count]` or ends
   earlier with NULL. */
void rl_display_match_list(char **matches, int count, int widest);

/* Reads `LS_COLORS` again. */
void rl_reparse_colors(void);

/* ----------------------------------------------------------------------------
   The prompt and the screen
   ---------------------------------------------------------------------------- */

/* The prompt. Change it with `rl_set_prompt`. */
extern char *rl_prompt;

/* What is shown before the line: the prompt, or a message in its place. */
extern char *rl_display_prompt;

/* Set it if the program has printed the prompt itself. */
extern int rl_already_prompted;

/* Draws the line; `rl_redisplay` by default. */
extern rl_voidfunc_t *rl_redisplay_function;

/* The terminal's type; taken from `TERM` if NULL at initialisation. */
extern const char *rl_terminal_name;

/* If nonzero, `LINES` and `COLUMNS` win over the size that the kernel reports. */
extern int rl_prefer_env_winsize;

/* If nonzero, `LINES` and `COLUMNS` are set whenever the window is measured. */
extern int rl_change_environment;

/* Makes a copy of `prompt` the prompt from the next redisplay on.
   `prompt` is NULL or a C string. */
int rl_set_prompt(const char *prompt);

/* Shows `prompt` from the next redisplay on, leaving `rl_prompt` alone. Returns its visible length.
   `prompt` is NULL or a C string. */
int rl_expand_prompt(char *prompt);

/* Puts the prompt aside, to make room for a message. */
void rl_save_prompt(void);

/* Brings back the prompt that `rl_save_prompt` put aside. */
void rl_restore_prompt(void);

/* Shows the prompt again in place of a message. */
int rl_clear_message(void);

/* Makes the screen show the line as it is now. */
void rl_redisplay(void);

/* Draws the whole prompt and the line where the cursor is. */
int rl_forced_update_display(void);

/* Draws the prompt's last line and the line where the cursor is. */
void rl_redraw_prompt_last_line(void);

/* Says that the cursor is at the start of an empty row. */
int rl_on_new_line(void);

/* Says that the cursor is on a new row, after a prompt that the program has printed. */
int rl_on_new_line_with_prompt(void);

/* Makes the next redisplay start from nothing, with the whole prompt. */
int rl_reset_line_state(void);

/* Erases the rows that the line is on. */
int rl_clear_visible_line(void);

/* Prints a newline. */
int rl_crlf(void);

/* Prints a character as a key is written, such as `C-A`. Returns how many bytes that took. */
int rl_show_char(int character);

/* How many columns a byte of the line takes when it is shown at `column`. */
int rl_character_len(int character, int column);

/* Loads the description of a terminal, or with NULL of the one in `TERM`, and measures the window.
   `name` is NULL or a C string. */
int rl_reset_terminal(const char *name);

/* A string of the terminal's description, by its termcap name, or NULL.
   `name` is NULL or a C string. */
char *rl_get_termcap(const char *name);

/* Takes the window's size from the kernel, and redraws the line if it has changed. */
void rl_resize_terminal(void);

/* Measures the window again, without redrawing. */
void rl_reset_screen_size(void);

/* States the window's size. A dimension that is not positive stays as it is. */
void rl_set_screen_size(int rows, int columns);

/* Stores the window's size through those pointers that are not NULL.
   Each is NULL or points to an `int`. */
void rl_get_screen_size(int *rows, int *columns);

/* Rings the bell as `bell-style` says. Returns -1 if echo is off. */
int rl_ding(void);

/* ----------------------------------------------------------------------------
   Reading keys, and timeouts
   ---------------------------------------------------------------------------- */

/* The next key: pending, from a macro, stuffed or typed. Returns EOF at end of input. */
int rl_read_key(void);

/* Reads one byte from the stream's descriptor, acting on signals meanwhile.
   `stream` is NULL or an open stream. */
int rl_getc(FILE *stream);

/* Queues a key, to be read before any that is typed. Returns 0 if the queue is full. */
int rl_stuff_char(int key);

/* Makes `key` the very next one that is read. */
int rl_execute_next(int key);

/* Undoes `rl_execute_next`. */
int rl_clear_pending_input(void);

/* Plays `keys` as a macro, and frees it.
   `keys` is NULL or a C string from `malloc`, and is not used afterwards. */
void rl_push_macro_input(char *keys);

/* Forgets the numeric argument, and rings the bell. */
int rl_discard_argument(void);

/* Sets the microseconds between calls of `rl_event_hook`, unless negative. Returns the old value. */
int rl_set_keyboard_input_timeout(int microseconds);

/* Sets the microseconds for which a matching bracket is shown, if positive. Returns the old value. */
int rl_set_paren_blink_timeout(int microseconds);

/* Limits the time that each later line may take; zero for both removes the limit. */
int rl_set_timeout(unsigned int seconds, unsigned int microseconds);

/* Returns 1 and stores the time left, 0 if it has run out, or -1 if the line has no limit.
   `seconds` and `microseconds` are NULL or writable. */
int rl_timeout_remaining(unsigned int *seconds, unsigned int *microseconds);

/* ----------------------------------------------------------------------------
   The terminal and signals
   ---------------------------------------------------------------------------- */

/* Puts the terminal in raw mode. A nonzero `meta_flag` asks for eight-bit input. */
void rl_prep_terminal(int meta_flag);

/* Puts the terminal back as `rl_prep_terminal` found it. */
void rl_deprep_terminal(void);

/* Binds the terminal's erase, kill, word-erase and literal-next characters in `keymap`.
   `keymap` is NULL or a keymap. */
void rl_tty_set_default_bindings(Keymap keymap);

/* Binds the terminal's editing characters in `keymap` to `self-insert`.
   `keymap` is NULL or a keymap. */
void rl_tty_unset_default_bindings(Keymap keymap);

/* Says whether the line is shown as it is typed. Returns the old value. */
int rl_tty_set_echoing(int value);

/* Installs our signal handlers, as far as `rl_catch_signals` and `rl_catch_sigwinch` allow. */
int rl_set_signals(void);

/* Puts the host's signal handlers back. */
int rl_clear_signals(void);

/* A signal that was caught and is still to be acted on, or 0. */
int rl_pending_signal(void);

/* Acts on the signals that were caught. */
void rl_check_signals(void);

/* Restores the terminal and the host's signal handlers. */
void rl_cleanup_after_signal(void);

/* Undoes `rl_cleanup_after_signal`. */
void rl_reset_after_signal(void);

/* Forgets the line's undo list, a macro being defined and the numeric argument. */
void rl_free_line_state(void);

/* Shows the key that sends SIGINT, SIGQUIT or SIGTSTP, as `^C` for instance. */
void rl_echo_signal_char(int signal);

/* ----------------------------------------------------------------------------
   Helpers for vi mode
   ---------------------------------------------------------------------------- */

/* Moves point from the end of the line on to its last character. */
int rl_vi_check(void);

/* Reads a motion for the operator `key`, stores its key in `motion`, and leaves point and mark at its ends. Returns 0, or -1 if it went nowhere.
   `motion` is NULL or writable. */
int rl_vi_domove(int key, int *motion);

/* Returns 1, 2 or 3 for `(`, `[` or `{`, the negative for their partners, and otherwise 0. */
int rl_vi_bracktype(int character);

/* Enters insert mode, and makes `.` repeat `key` with this count and sign. */
void rl_vi_start_inserting(int key, int count, int sign);

/* Enters insert mode, and leaves what `.` repeats as it is. */
int rl_vi_insertion_mode(int _count, int key);

/* ----------------------------------------------------------------------------
   Other helpers
   ---------------------------------------------------------------------------- */

/* Frees a block that this library returned.
   `block` is NULL or from `malloc`, and is not used afterwards. */
void rl_free(void *block);

/* ----------------------------------------------------------------------------
   Bindable commands. Each takes a count and the key that invoked it,
   and has its name for init files in brackets
   ---------------------------------------------------------------------------- */

/* Cancel the command in progress and ring the bell (abort). */
int rl_abort(int count, int key);

/* Hand the line to the program (accept-line). */
int rl_newline(int count, int key);

/* Read one more key, A to D, and act as that arrow key (arrow-key-prefix). */
int rl_arrow_keys(int count, int key);

/* Move left by a byte (backward-byte). */
int rl_backward_byte(int count, int key);

/* Move left by a character (backward-char). */
int rl_backward_char(int count, int key);

/* Delete the character left of the cursor; with an argument, kill (backward-delete-char). */
int rl_rubout(int count, int key);

/* Kill from the start of the line to the cursor (backward-kill-line). */
int rl_backward_kill_line(int count, int key);

/* Kill the word left of the cursor (backward-kill-word). */
int rl_backward_kill_word(int count, int key);

/* Move left to the start of a word (backward-word). */
int rl_backward_word(int count, int key);

/* Recall the oldest history entry (beginning-of-history). */
int rl_beginning_of_history(int count, int key);

/* Move to the start of the line (beginning-of-line). */
int rl_beg_of_line(int count, int key);

/* Insert pasted text without running any key in it (bracketed-paste-begin). */
int rl_bracketed_paste_begin(int count, int key);

/* Replay the recorded keys (call-last-kbd-macro). */
int rl_call_last_kbd_macro(int count, int key);

/* Give the next word a capital first letter (capitalize-word). */
int rl_capitalize_word(int count, int key);

/* Read a character and move right to it (character-search). */
int rl_char_search(int count, int key);

/* Read a character and move left to it (character-search-backward). */
int rl_backward_char_search(int count, int key);

/* Clear the screen and its scrollback, then redraw (clear-display). */
int rl_clear_display(int count, int key);

/* Clear the screen and redraw the line at the top (clear-screen). */
int rl_clear_screen(int count, int key);

/* Complete the word at the cursor (complete). */
int rl_complete(int count, int key);

/* Copy the word left of the cursor to the kill ring (copy-backward-word). */
int rl_copy_backward_word(int count, int key);

/* Copy the word right of the cursor to the kill ring (copy-forward-word). */
int rl_copy_forward_word(int count, int key);

/* Copy the region to the kill ring (copy-region-as-kill). */
int rl_copy_region_to_kill(int count, int key);

/* Delete the character under the cursor (delete-char). */
int rl_delete(int count, int key);

/* Delete a character, or list completions at the end of the line (delete-char-or-list). */
int rl_delete_or_show_completions(int count, int key);

/* Delete the blanks on both sides of the cursor (delete-horizontal-space). */
int rl_delete_horizontal_space(int count, int key);

/* Start or continue a numeric argument (digit-argument). */
int rl_digit_argument(int count, int key);

/* Do what the same key does in lower case (do-lowercase-version). */
int rl_do_lowercase_version(int count, int key);

/* Put the next word in lower case (downcase-word). */
int rl_downcase_word(int count, int key);

/* Print the commands and their keys; with an argument, as init-file lines (dump-functions). */
int rl_dump_functions(int count, int key);

/* Print the macros and their keys; with an argument, as init-file lines (dump-macros). */
int rl_dump_macros(int count, int key);

/* Print the variables and their values; with an argument, as init-file lines (dump-variables). */
int rl_dump_variables(int count, int key);

/* Switch to emacs mode (emacs-editing-mode). */
int rl_emacs_editing_mode(int count, int key);

/* Stop recording keys (end-kbd-macro). */
int rl_end_kbd_macro(int count, int key);

/* Leave the history for the line being typed (end-of-history). */
int rl_end_of_history(int count, int key);

/* Move to the end of the line (end-of-line). */
int rl_end_of_line(int count, int key);

/* Swap the cursor and the mark (exchange-point-and-mark). */
int rl_exchange_point_and_mark(int count, int key);

/* Recall the history entry that the argument numbers (fetch-history). */
int rl_fetch_history(int count, int key);

/* Delete under the cursor, or to its left at the end of the line (forward-backward-delete-char). */
int rl_rubout_or_delete(int count, int key);

/* Move right by a byte (forward-byte). */
int rl_forward_byte(int count, int key);

/* Move right by a character (forward-char). */
int rl_forward_char(int count, int key);

/* Search newer history as you type (forward-search-history). */
int rl_forward_search_history(int count, int key);

/* Move right to the end of a word (forward-word). */
int rl_forward_word(int count, int key);

/* Recall an older entry that starts with the text left of the cursor (history-search-backward). */
int rl_history_search_backward(int count, int key);

/* Recall a newer entry that starts with the text left of the cursor (history-search-forward). */
int rl_history_search_forward(int count, int key);

/* Recall an older entry that contains the text left of the cursor (history-substring-search-backward). */
int rl_history_substr_search_backward(int count, int key);

/* Recall a newer entry that contains the text left of the cursor (history-substring-search-forward). */
int rl_history_substr_search_forward(int count, int key);

/* Comment the line out and accept it; with an argument, toggle the comment (insert-comment). */
int rl_insert_comment(int count, int key);

/* Insert every completion of the word (insert-completions). */
int rl_insert_completions(int count, int key);

/* Kill the whole line (kill-whole-line). */
int rl_kill_full_line(int count, int key);

/* Kill from the cursor to the end of the line (kill-line). */
int rl_kill_line(int count, int key);

/* Kill the text between the cursor and the mark (kill-region). */
int rl_kill_region(int count, int key);

/* Kill to the end of the word (kill-word). */
int rl_kill_word(int count, int key);

/* Replace the word with its next completion (menu-complete). */
int rl_menu_complete(int count, int key);

/* Replace the word with its previous completion (menu-complete-backward). */
int rl_backward_menu_complete(int count, int key);

/* Recall the next newer history entry (next-history). */
int rl_get_next_history(int count, int key);

/* Move down a row in a line that wraps (next-screen-line). */
int rl_next_screen_line(int count, int key);

/* Read a text, then find it in newer history (non-incremental-forward-search-history). */
int rl_noninc_forward_search(int count, int key);

/* Read a text, then find it in older history (non-incremental-reverse-search-history). */
int rl_noninc_reverse_search(int count, int key);

/* Find the same text in still newer history (non-incremental-forward-search-history-again). */
int rl_noninc_forward_search_again(int count, int key);

/* Find the same text in still older history (non-incremental-reverse-search-history-again). */
int rl_noninc_reverse_search_again(int count, int key);

/* Step through completions without offering their common prefix (old-menu-complete). */
int rl_old_menu_complete(int count, int key);

/* Accept the line, then recall the history entry after it (operate-and-get-next). */
int rl_operate_and_get_next(int count, int key);

/* Switch between inserting and overwriting (overwrite-mode). */
int rl_overwrite_mode(int count, int key);

/* List the completions of the word (possible-completions). */
int rl_possible_completions(int count, int key);

/* Recall the next older history entry (previous-history). */
int rl_get_previous_history(int count, int key);

/* Move up a row in a line that wraps (previous-screen-line). */
int rl_previous_screen_line(int count, int key);

/* Print the recorded keys as init-file text (print-last-kbd-macro). */
int rl_print_last_kbd_macro(int count, int key);

/* Insert the next key as it is (quoted-insert). */
int rl_quoted_insert(int count, int key);

/* Read the init file again (re-read-init-file). */
int rl_re_read_init_file(int count, int key);

/* Draw the line again (redraw-current-line). */
int rl_refresh_line(int count, int key);

/* Search older history as you type (reverse-search-history). */
int rl_reverse_search_history(int count, int key);

/* Undo every change to the line (revert-line). */
int rl_revert_line(int count, int key);

/* Insert the key (self-insert). */
int rl_insert(int count, int key);

/* Put the mark at the cursor, or where the argument says (set-mark). */
int rl_set_mark(int count, int key);

/* Swallow the rest of a terminal's escape sequence (skip-csi-sequence). */
int rl_skip_csi_sequence(int count, int key);

/* Start recording keys (start-kbd-macro). */
int rl_start_kbd_macro(int count, int key);

/* Insert a tab (tab-insert). */
int rl_tab_insert(int count, int key);

/* Expand the `~` that starts the word (tilde-expand). */
int rl_tilde_expand(int count, int key);

/* Swap the characters around the cursor (transpose-chars). */
int rl_transpose_chars(int count, int key);

/* Swap the words around the cursor (transpose-words). */
int rl_transpose_words(int count, int key);

/* Ask for the terminal driver's status line, on systems that have one (tty-status). */
int rl_tty_status(int count, int key);

/* Undo the last change (undo). */
int rl_undo_command(int count, int key);

/* Start a numeric argument, or multiply it by four (universal-argument). */
int rl_universal_argument(int count, int key);

/* Kill left to a blank or a slash (unix-filename-rubout). */
int rl_unix_filename_rubout(int count, int key);

/* Kill everything left of the cursor (unix-line-discard). */
int rl_unix_line_discard(int count, int key);

/* Kill left to a blank (unix-word-rubout). */
int rl_unix_word_rubout(int count, int key);

/* Put the next word in upper case (upcase-word). */
int rl_upcase_word(int count, int key);

/* Paste the last kill (yank). */
int rl_yank(int count, int key);

/* Insert the previous entry's last word; repeat for older entries (yank-last-arg). */
int rl_yank_last_arg(int count, int key);

/* Insert the previous entry's first argument, or the one that the argument gives (yank-nth-arg). */
int rl_yank_nth_arg(int count, int key);

/* Replace the text just pasted with the kill before it (yank-pop). */
int rl_yank_pop(int count, int key);

/* Insert a closing bracket and show its partner (insert-close). */
int rl_insert_close(int count, int key);

/* Resume the terminal's output (restart-output). */
int rl_restart_output(int count, int key);

/* Pause the terminal's output (stop-output). */
int rl_stop_output(int count, int key);

/* Read a command's name and run it (execute-named-command). */
int rl_execute_named_command(int count, int key);

/* Print the completions in a form for other programs (export-completions). */
int rl_export_completions(int count, int key);

/* ----------------------------------------------------------------------------
   Bindable commands of vi mode
   ---------------------------------------------------------------------------- */

/* Insert at the end of the line (vi-append-eol). */
int rl_vi_append_eol(int count, int key);

/* Insert after the cursor (vi-append-mode). */
int rl_vi_append_mode(int count, int key);

/* Start or continue a count (vi-arg-digit). */
int rl_vi_arg_digit(int count, int key);

/* Move to the end of the indentation (vi-back-to-indent). */
int rl_vi_back_to_indent(int count, int key);

/* Move left to the start of a blank-separated word (vi-backward-bigword). */
int rl_vi_bWord(int count, int key);

/* Move left to the start of a vi word (vi-backward-word). */
int rl_vi_bword(int count, int key);

/* Flip the case of a character and move on (vi-change-case). */
int rl_vi_change_case(int count, int key);

/* Replace a character with the next key (vi-change-char). */
int rl_vi_change_char(int count, int key);

/* Replace the text that a motion covers (vi-change-to). */
int rl_vi_change_to(int count, int key);

/* Move to a character in the line, or repeat that move (vi-char-search). */
int rl_vi_char_search(int count, int key);

/* Move to the column that the count gives (vi-column). */
int rl_vi_column(int count, int key);

/* Complete, list or insert the completions, as the key says (vi-complete). */
int rl_vi_complete(int count, int key);

/* Kill the character under the cursor (vi-delete). */
int rl_vi_delete(int count, int key);

/* Kill the text that a motion covers (vi-delete-to). */
int rl_vi_delete_to(int count, int key);

/* Switch to vi mode (vi-editing-mode). */
int rl_vi_editing_mode(int count, int key);

/* Move to the end of a blank-separated word (vi-end-bigword). */
int rl_vi_eWord(int count, int key);

/* Move to the end of a word, blank-separated if the key is a capital (vi-end-word). */
int rl_vi_end_word(int count, int key);

/* Accept the line, or end the input if it is empty (vi-eof-maybe). */
int rl_vi_eof_maybe(int count, int key);

/* Move to the end of a vi word (vi-eword). */
int rl_vi_eword(int count, int key);

/* Recall the history entry that the count numbers, or the oldest (vi-fetch-history). */
int rl_vi_fetch_history(int count, int key);

/* Move to the first character that is not a blank (vi-first-print). */
int rl_vi_first_print(int count, int key);

/* Move to the start of the next blank-separated word (vi-forward-bigword). */
int rl_vi_fWord(int count, int key);

/* Move to the start of the next vi word (vi-forward-word). */
int rl_vi_fword(int count, int key);

/* Read a letter and move to that mark (vi-goto-mark). */
int rl_vi_goto_mark(int count, int key);

/* Insert at the start of the line (vi-insert-beg). */
int rl_vi_insert_beg(int count, int key);

/* Insert before the cursor (vi-insertion-mode). */
int rl_vi_insert_mode(int count, int key);

/* Move to the matching bracket (vi-match). */
int rl_vi_match(int count, int key);

/* Enter command mode (vi-movement-mode). */
int rl_vi_movement_mode(int count, int key);

/* Move to the next word, blank-separated if the key is a capital (vi-next-word). */
int rl_vi_next_word(int count, int key);

/* Type over a character in replace mode (vi-overstrike). */
int rl_vi_overstrike(int count, int key);

/* Take back a character typed in replace mode (vi-overstrike-delete). */
int rl_vi_overstrike_delete(int count, int key);

/* Move to the previous word, blank-separated if the key is a capital (vi-prev-word). */
int rl_vi_prev_word(int count, int key);

/* Paste the last kill after the cursor, or before it if the key is a capital (vi-put). */
int rl_vi_put(int count, int key);

/* Repeat the last change (vi-redo). */
int rl_vi_redo(int count, int key);

/* Enter replace mode (vi-replace). */
int rl_vi_replace(int count, int key);

/* Kill the character left of the cursor (vi-rubout). */
int rl_vi_rubout(int count, int key);

/* Read a text and find it in the history (vi-search). */
int rl_vi_search(int count, int key);

/* Repeat the history search, reversed if the key is a capital (vi-search-again). */
int rl_vi_search_again(int count, int key);

/* Read a letter and put that mark at the cursor (vi-set-mark). */
int rl_vi_set_mark(int count, int key);

/* Replace a character, or the line if the key is a capital (vi-subst). */
int rl_vi_subst(int count, int key);

/* Expand the `~` that starts the word, then insert (vi-tilde-expand). */
int rl_vi_tilde_expand(int count, int key);

/* Undo the last change, in vi mode (vi-undo). */
int rl_vi_undo(int count, int key);

/* Kill left by a vi word (vi-unix-word-rubout). */
int rl_vi_unix_word_rubout(int count, int key);

/* Insert the last word of the previous entry, or the one that the count gives (vi-yank-arg). */
int rl_vi_yank_arg(int count, int key);

/* Replace the text just put with the kill before it (vi-yank-pop). */
int rl_vi_yank_pop(int count, int key);

/* Copy the text that a motion covers (vi-yank-to). */
int rl_vi_yank_to(int count, int key);

/* End of the generated part. */

/* Shows a message, formatted as by printf, in place of the prompt until rl_clear_message. */
int rl_message(const char *format, ...)
#ifdef PREFER_STDARG
    __rl_attribute__((__format__(__printf__, 1, 2)))
#endif
    ;

/* Lets readline wait for ever again. */
#undef rl_clear_timeout
#define rl_clear_timeout() rl_set_timeout(0, 0)

/* An older name. */
#define rl_symbolic_link_hook rl_directory_completion_hook

#ifdef __cplusplus
}
#endif

#endif
