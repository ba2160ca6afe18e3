/* The types of the functions that a program gives to the library.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _RL_TYPEDEFS_H_
#define _RL_TYPEDEFS_H_

#include <stdio.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Types without prototypes, for old programs. Define _FUNCTION_DEF to keep the names free. */
#ifndef _FUNCTION_DEF
#define _FUNCTION_DEF
#ifdef __GNUC__
#define OXLINE_DEPRECATED_ __attribute__((__deprecated__))
#else
#define OXLINE_DEPRECATED_
#endif
typedef int Function() OXLINE_DEPRECATED_;
typedef void VFunction() OXLINE_DEPRECATED_;
typedef char *CPFunction() OXLINE_DEPRECATED_;
typedef char **CPPFunction() OXLINE_DEPRECATED_;
#endif

/* A program that has its own copies of the rest defines this. */
#ifndef _RL_FUNCTION_TYPEDEF
#define _RL_FUNCTION_TYPEDEF

/* cbindgen writes what follows from src/abi; `make headers` refreshes it. */

/* A bindable command: takes the count and the key. */
typedef int rl_command_func_t(int, int);

/* Gives one match for a word at each call, then NULL. */
typedef char *rl_compentry_func_t(const char*, int);

/* Takes a string, and returns nothing. */
typedef void rl_vcpfunc_t(char*);

/* Removes unwanted matches from an array. */
typedef int rl_compignore_func_t(char**);

/* Gives all the matches for a word, from its start and end. */
typedef char **rl_completion_func_t(const char*, int, int);

/* Prints one macro: takes its last key, its text, `readable`, and its other keys or NULL. */
typedef void rl_macro_print_func_t(const char*, const char*, int, const char*);

/* Shows the matches, given their number and greatest length. */
typedef void rl_compdisp_func_t(char**, int, int);

/* Takes nothing, and returns a string. */
typedef char *rl_cpvfunc_t(void);

/* Quotes a match. */
typedef char *rl_quote_func_t(char*, int, char*);

/* Removes the quoting from a word. */
typedef char *rl_dequote_func_t(char*, int);

/* Answers a question about an offset in a line. */
typedef int rl_linebuf_func_t(char*, int);

/* Takes a string's address, and returns a number. */
typedef int rl_icppfunc_t(char**);

/* Takes nothing, and returns nothing. */
typedef void rl_voidfunc_t(void);

/* A hook with no arguments. */
typedef int rl_hook_func_t(void);

/* Reads one byte. */
typedef int rl_getc_func_t(FILE*);

/* Takes a number, and returns nothing. */
typedef void rl_vintfunc_t(int);

/* Takes a number, and returns a number. */
typedef int rl_intfunc_t(int);

/* Takes a string, and returns a number. */
typedef int rl_icpfunc_t(char*);

/* Takes a string's address, and returns nothing. */
typedef void rl_vcppfunc_t(char**);

/* Takes a number, and returns a string. */
typedef char *rl_cpifunc_t(int);

/* Takes a string, and returns a string. */
typedef char *rl_cpcpfunc_t(char*);

/* Takes a string's address, and returns a string. */
typedef char *rl_cpcppfunc_t(char**);

/* End of the generated part. */

#define rl_ivoidfunc_t rl_hook_func_t

#endif

#ifdef __cplusplus
}
#endif

#endif
