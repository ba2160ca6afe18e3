/* The history list, its files, and history expansion.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _HISTORY_H_
#define _HISTORY_H_

#include <stdio.h>
#include <time.h>

#include "rlstdc.h"
#include "rltypedefs.h"

#ifdef __cplusplus
extern "C" {
#endif

#ifndef HS_HISTORY_VERSION
#define HS_HISTORY_VERSION 0x0802
#endif

/* Whatever a program attaches to an entry. */
typedef void *histdata_t;

/* The entry and its strings are separate malloc blocks. */
typedef struct _hist_entry {
  char *line;
  char *timestamp; /* empty, or history_comment_char and the seconds since 1970 */
  histdata_t data;
} HIST_ENTRY;

/* How much text an entry holds. */
#define HISTENT_BYTES(entry) (strlen((entry)->timestamp) + strlen((entry)->line))

/* A whole list, for programs that switch between several. */
typedef struct _hist_state {
  HIST_ENTRY **entries;
  int offset; /* the current position */
  int length; /* entries in use */
  int size;   /* slots allocated */
  int flags;  /* HS_STIFLED, or 0 */
} HISTORY_STATE;

#define HS_STIFLED 0x01

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* The event number of the oldest entry. */
extern int history_base;

/* The number of entries. */
extern int history_length;

/* The limit given to `stifle_history`. */
extern int history_max_entries;

/* An old name for `history_max_entries`. */
extern int max_input_history;

/* The current position, as `where_history` returns it. */
extern int history_offset;

/* The line that the last read of a history file stopped at, not counting timestamps. */
extern int history_lines_read_from_file;

/* How many entries the last write or append saved, or how many lines truncation left. */
extern int history_lines_written_to_file;

/* Nonzero to save timestamps. They start with `history_comment_char`, so set that too. */
extern int history_write_timestamps;

/* Nonzero to read all the lines between two timestamps as one entry. */
extern int history_multiline_entries;

/* The version of the history file format. */
extern int history_file_version;

/* The character that starts an event, or 0 to expand nothing. */
extern char history_expansion_char;

/* The character that starts a quick substitution at the beginning of a line. */
extern char history_subst_char;

/* The character that starts a comment or a timestamp, or 0. */
extern char history_comment_char;

/* The characters that separate words. */
extern char *history_word_delimiters;

/* Before one of these, `!` starts no event. */
extern char *history_no_expand_chars;

/* More characters that end `!string`, or NULL. */
extern char *history_search_delimiter_chars;

/* Nonzero to expand nothing inside single quotes. */
extern int history_quotes_inhibit_expansion;

/* The quote that is open where the line to expand begins, or 0. */
extern int history_quoting_state;

/* Given a line and the index of a `!` in it, returns nonzero to leave that one alone. */
extern rl_linebuf_func_t *history_inhibit_expansion_function;

/* Expands `line` into a new string at `output`. Returns 0 if nothing changed, 1 if something did,
   2 if the result is only to be shown, and -1 if the string is an error message.
   `line` is NULL or a C string, and `output` is NULL or writable. */
int history_expand(char *line, char **output);

/* The line, still the list's, of the event at `text[*index]`, or NULL. `*index` moves past the
   event, which the character `quote` can end.
   `text` is NULL or a C string, and `index` is NULL or writable. */
char *get_history_event(const char *text, int *index, int quote);

/* The words of `line`, as a new NULL-terminated array of new strings. NULL if it has none.
   `line` is NULL or a C string. */
char **history_tokenize(const char *line);

/* A new string with the words of `line` from `first` to `last`, or NULL. `'$'` means the last
   word, and -1 the one before it.
   `line` is NULL or a C string. */
char *history_arg_extract(int first, int last, const char *line);

/* Adds a file's lines to the list. Returns 0 or an `errno` value; NULL means `~/.history`.
   `name` is NULL or a C string. */
int read_history(const char *name);

/* As `read_history`, from line `from`, counted from 0, up to line `to`; -1 means the end.
   `name` is NULL or a C string. */
int read_history_range(const char *name, int from, int to);

/* Saves the list, keeping what others have added since it was read. Returns 0 or an `errno` value.
   `name` is NULL or a C string. */
int write_history(const char *name);

/* Adds the newest `count` entries to a file that exists. Returns 0 or an `errno` value.
   `name` is NULL or a C string. */
int append_history(int count, const char *name);

/* Leaves only the last `lines` lines of a file. Returns 0 or an `errno` value.
   `name` is NULL or a C string. */
int history_truncate_file(const char *name, int lines);

/* Begins a session with the history: the position goes past the newest entry. */
void using_history(void);

/* Describes the list in a new block, which the caller frees. The entries are not copied. */
HISTORY_STATE *history_get_history_state(void);

/* Switches to the list in `state`. The present list is not freed.
   `state` is NULL or valid. Its array and its `length` entries are `malloc` blocks, which become
   the library's. */
void history_set_history_state(HISTORY_STATE *state);

/* Adds a copy of `line` as the newest entry.
   `line` is NULL or a C string. */
void add_history(const char *line);

/* Gives the newest entry a copy of `timestamp`.
   `timestamp` is NULL or a C string. */
void add_history_time(const char *timestamp);

/* Takes out the entry at an index, counted from 0, for the caller to free. NULL if there is none. */
HIST_ENTRY *remove_history(int index);

/* Takes out the entries from `first` to `last`, as a NULL-terminated array for the caller to free. */
HIST_ENTRY **remove_history_range(int first, int last);

/* A new entry, in no list, with a copy of `line`. It takes over the `malloc` block `timestamp`.
   Each is NULL or a C string, and the caller does not free `timestamp`. */
HIST_ENTRY *alloc_history_entry(char *line, char *timestamp);

/* A new entry with copies of this one's line and timestamp, and the same data.
   `entry` is NULL or a valid entry. */
HIST_ENTRY *copy_history_entry(HIST_ENTRY *entry);

/* Frees an entry that is in no list, and returns its data.
   `entry` is NULL or an entry made of `malloc` blocks, which nothing uses afterwards. */
histdata_t free_history_entry(HIST_ENTRY *entry);

/* Puts a new entry at an index, counted from 0, and returns the old one for the caller to free.
   `line` is NULL or a C string. */
HIST_ENTRY *replace_history_entry(int index, const char *line, histdata_t data);

/* Frees every entry, but not its data. */
void clear_history(void);

/* Keeps only the newest `limit` entries, now and from now on. */
void stifle_history(int limit);

/* Lifts the limit, and returns it: negated if it was not in force. */
int unstifle_history(void);

/* Nonzero if the list has a limit. */
int history_is_stifled(void);

/* The list's own NULL-terminated array, oldest first. NULL if nothing has ever been added. */
HIST_ENTRY **history_list(void);

/* The entry with an event number, counted from `history_base`, or NULL. */
HIST_ENTRY *history_get(int number);

/* When the entry was made, or 0 if its timestamp does not say.
   `entry` is NULL or a valid entry. */
time_t history_get_time(HIST_ENTRY *entry);

/* The length of all lines and timestamps together. */
int history_total_bytes(void);

/* The current position, counted from 0. */
int where_history(void);

/* Sets the position. Returns 1, or 0 if it is out of range. */
int history_set_pos(int position);

/* The entry at the current position, or NULL. */
HIST_ENTRY *current_history(void);

/* Moves to the next older entry and returns it, or returns NULL. */
HIST_ENTRY *previous_history(void);

/* Moves to the next newer entry and returns it. NULL past the newest. */
HIST_ENTRY *next_history(void);

/* Moves to the nearest entry containing `text`, older ones if `direction` is negative.
   Returns where in its line the text is, or -1.
   `text` is NULL or a C string. */
int history_search(const char *text, int direction);

/* As `history_search`, for an entry that starts with `text`. Returns 0, or -1.
   `text` is NULL or a C string. */
int history_search_prefix(const char *text, int direction);

/* The index of the entry nearest to `position` that contains `text`, or -1. Does not move.
   `text` is NULL or a C string. */
int history_search_pos(const char *text, int direction, int position);

/* End of the generated part. */

#ifdef __cplusplus
}
#endif

#endif
