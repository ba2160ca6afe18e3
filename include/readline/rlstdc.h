/* Compiler macros that programs written for readline use.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _RL_STDC_H_
#define _RL_STDC_H_

/* Wraps a parameter list. */
#ifndef PARAMS
#define PARAMS(parameters) parameters
#endif

/* An attribute, for the compilers that know them. */
#ifdef __GNUC__
#define __rl_attribute__(attributes) __attribute__(attributes)
#else
#define __rl_attribute__(attributes)
#endif

/* Which variadic convention the program's configuration asks for. */
#if defined(HAVE_STDARG_H)
#define USE_VARARGS
#define PREFER_STDARG
#elif defined(HAVE_VARARGS_H)
#define USE_VARARGS
#define PREFER_VARARGS
#endif

#endif
