/* What Oxline adds to GNU readline's interface.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef OXLINE_H
#define OXLINE_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* Colours `line` by calling `oxline_highlight` for each of its parts. */
typedef void oxline_highlighter_t(const char *line, void *data);

/* Returns the text to suggest after `line` in a `malloc` block, or NULL to leave it to the history. */
typedef char *oxline_suggester_t(const char *line, void *data);

/* Returns non-zero if Enter should accept `text`, and zero if it should start another line. */
typedef int oxline_block_test_t(const char *text, void *data);

/* Returns the text of the alias `name` in a `malloc` block, or NULL if there is no such alias. */
typedef char *oxline_alias_hook_t(const char *name, void *data);

/* Adds a name for `complete-command`. It is copied. Returns 0, or -1 if it is NULL or empty.
   `name` is NULL or a C string. */
int oxline_add_command_name(const char *name);

/* Undoes `oxline_add_command_name`. Returns 0, or -1 if the name is NULL or empty.
   `name` is NULL or a C string. */
int oxline_remove_command_name(const char *name);

/* Adds a name for `complete-variable`. It is copied. Returns 0, or -1 if it is NULL or empty.
   `name` is NULL or a C string. */
int oxline_add_variable_name(const char *name);

/* Undoes `oxline_add_variable_name`. Returns 0, or -1 if the name is NULL or empty.
   `name` is NULL or a C string. */
int oxline_remove_variable_name(const char *name);

/* Gives the text that the completion menu shows beside `candidate`. Call it from a completer or a
   generator: it holds for that one completion. Both strings are copied; NULL is ignored.
   Each argument is NULL or a C string. */
void oxline_describe_completion(const char *candidate, const char *description);

/* Turns the history journal on with non-zero, unless the user's `history-journal` is off, or off with zero. */
void oxline_use_journal(int on);

/* Keeps the journal under `name`, and under `modern` even if no history file is read. NULL brings the program's own name back. Returns 0, or -1 if `name` is empty.
   `name` is NULL or a C string. */
int oxline_set_journal_name(const char *name);

/* Says that `text` is the user's, though it has not just come from the editor, so that the journal records the entry that is made of it next.
   `text` is NULL or a C string. */
void oxline_note_input(const char *text);

/* Has `highlighter` colour the line in place of the built-in languages. NULL removes it.
   `highlighter` is NULL, or can be called with any C string and `data` until it is removed. */
void oxline_set_highlighter(oxline_highlighter_t *highlighter, void *data);

/* From a highlighter, gives the bytes from `start` up to `end` a style such as "keyword" or "bold red". Returns 0, or -1 for a bad range or style.
   `style` is NULL or a C string. */
int oxline_highlight(int start, int end, const char *style);

/* Has `suggester` asked before the history is. NULL removes it.
   `suggester` is NULL, or can be called with any C string and `data` until it is removed. It
   returns NULL or a string from `malloc`. */
void oxline_set_suggester(oxline_suggester_t *suggester, void *data);

/* Has `test` decide whether Enter ends the text. NULL removes it.
   `test` is NULL, or can be called with any C string and `data` until it is removed. */
void oxline_set_block_test(oxline_block_test_t *test, void *data);

/* Says how text of several lines is returned: whole with non-zero, a line for each call with zero. */
void oxline_take_blocks_whole(int whole);

/* Prints `text` on rows of its own above the line being edited. Any thread may call it.
   `text` is NULL or a C string. */
void oxline_print_above(const char *text);

/* Defines an alias, or with a NULL `text` removes it. Both strings are copied. Returns 0, or -1
   if `name` is not one unquoted word.
   `name` and `text` are NULL or C strings. */
int oxline_set_alias(const char *name, const char *text);

/* Has `hook` asked about each command name that is no alias otherwise. NULL removes it.
   `hook` is NULL, or can be called with any C string and `data` until it is removed. It returns
   NULL or a string from `malloc`. */
void oxline_set_alias_hook(oxline_alias_hook_t *hook, void *data);

/* Sets what a prompt's `\s`, and its `\v` and `\V`, yield. NULL brings the default back.
   `name` and `version` are NULL or C strings. */
void oxline_set_program(const char *name, const char *version);

/* Sets what a prompt's `\j` yields. */
void oxline_set_job_count(int count);

/* Decodes the escapes of bash's `PS1` in `format`, and expands parameters, arithmetic and, under
   `shell-substitution`, commands. Returns a `malloc` block, or NULL for a NULL `format`.
   `format` is NULL or a C string. */
char *oxline_expand_prompt(const char *format);

/* End of the generated part. */

#ifdef __cplusplus
}
#endif

#endif
