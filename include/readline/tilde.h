/* Expansion of ~ and ~user in file names.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _TILDE_H_
#define _TILDE_H_

#ifdef __cplusplus
extern "C" {
#endif

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* Given the name after a `~`, returns its folder in a `malloc` block, or NULL. */
typedef char *tilde_hook_func_t(char*);

/* Asked about `~name` before the password database is. */
extern tilde_hook_func_t *tilde_expansion_preexpansion_hook;

/* Asked about `~name` when there is no such user. */
extern tilde_hook_func_t *tilde_expansion_failure_hook;

/* A NULL-terminated list of strings whose last character is a `~` to expand. */
extern char **tilde_additional_prefixes;

/* A NULL-terminated list of strings that end a user's name, as `/` does. */
extern char **tilde_additional_suffixes;

/* A new string with each word's leading `~` or `~user` replaced by that home folder.
   `text` is NULL or a C string. */
char *tilde_expand(const char *text);

/* A new string with the file name's leading `~` or `~user` replaced by that home folder.
   `word` is NULL or a C string. */
char *tilde_expand_word(const char *word);

/* End of the generated part. */

#ifdef __cplusplus
}
#endif

#endif
