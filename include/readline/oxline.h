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

/* Has `highlighter` colour the line in place of the built-in languages. NULL removes it. */
void oxline_set_highlighter(oxline_highlighter_t *highlighter, void *data);

/* From a highlighter, gives the bytes from `start` up to `end` a style such as "keyword" or "bold red". Returns 0, or -1 for a bad range or style. */
int oxline_highlight(int start, int end, const char *style);

/* Has `suggester` asked before the history is. NULL removes it. */
void oxline_set_suggester(oxline_suggester_t *suggester, void *data);

/* Has `test` decide whether Enter ends the text. NULL removes it. */
void oxline_set_block_test(oxline_block_test_t *test, void *data);

/* With non-zero, text of several lines is returned whole and not a line for each call. */
void oxline_take_blocks_whole(int whole);

/* Prints `text` on rows of its own above the line being edited. Any thread may call it. */
void oxline_print_above(const char *text);

/* End of the generated part. */

#ifdef __cplusplus
}
#endif

#endif
