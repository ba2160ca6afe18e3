/* Names for keys, and macros that classify characters.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _CHARDEFS_H_
#define _CHARDEFS_H_

#include <ctype.h>
#include <string.h>

/* System headers give some of these names other meanings. */
#undef ABORT_CHAR
#undef CTRL
#undef ESC
#undef ISPRINT
#undef PAGE
#undef SPACE
#undef UNCTRL

/* For programs that do not include <limits.h>. */
#ifndef CHAR_MAX
#define CHAR_MAX 127
#endif
#ifndef UCHAR_MAX
#define UCHAR_MAX 255
#endif

/* How Control and Meta are encoded in a byte. */
#define control_character_bit 0x40
#define control_character_mask 0x1f
#define control_character_threshold 0x20
#define meta_character_bit 0x80
#define meta_character_threshold 0x7f
#define largest_char 255

/* Add a modifier to a key, remove it, or test for it. */
#define CTRL(key) (control_character_mask & (key))
#define META(key) (meta_character_bit | (key))
#define UNCTRL(key) _rl_to_upper((control_character_bit | (key)))
#define UNMETA(key) (~meta_character_bit & (key))
#define CTRL_CHAR(key) (!((key) & meta_character_bit) && (key) < control_character_threshold)
#define META_CHAR(key) (meta_character_threshold < (key) && (key) <= largest_char)

/* Keys. */
#define ABORT_CHAR 0x07
#define PAGE 0x0c
#define ESC 0x1b
#define SPACE ' '
#ifndef TAB
#define TAB '\t'
#endif
#ifndef NEWLINE
#define NEWLINE '\n'
#endif
#ifndef RETURN
#define RETURN 0x0d
#endif
#ifndef RUBOUT
#define RUBOUT 0x7f
#endif

/* A program whose configuration found the standard headers classifies any byte; others, ASCII. */
#if defined(HAVE_STDLIB_H) && defined(HAVE_STRING_H)
#define IN_CTYPE_DOMAIN(value) 1
#define NON_NEGATIVE(value) 1
#else
#define IN_CTYPE_DOMAIN(value) (0 <= (value) && (value) <= CHAR_MAX)
#define NON_NEGATIVE(value) ((value) == (unsigned char)(value))
#endif

/* The tests of <ctype.h>, safe for a plain char. */
#define OXLINE_CTYPE_(test, value) (IN_CTYPE_DOMAIN(value) && test((unsigned char)(value)))
#define ISALNUM(value) OXLINE_CTYPE_(isalnum, value)
#define ISALPHA(value) OXLINE_CTYPE_(isalpha, value)
#define ISDIGIT(value) OXLINE_CTYPE_(isdigit, value)
#define ISLOWER(value) OXLINE_CTYPE_(islower, value)
#define ISPRINT(value) OXLINE_CTYPE_(isprint, value)
#define ISUPPER(value) OXLINE_CTYPE_(isupper, value)
#define ISXDIGIT(value) OXLINE_CTYPE_(isxdigit, value)

#define _rl_alphabetic_p(value) (NON_NEGATIVE(value) && ISALNUM(value))
#define _rl_lowercase_p(value) (NON_NEGATIVE(value) && ISLOWER(value))
#define _rl_pure_alphabetic(value) (NON_NEGATIVE(value) && ISALPHA(value))
#define _rl_uppercase_p(value) (NON_NEGATIVE(value) && ISUPPER(value))
#ifndef _rl_isident
#define _rl_isident(value) ((value) == '_' || ISALNUM(value))
#endif
#ifndef whitespace
#define whitespace(value) ((value) == SPACE || (value) == '\t')
#endif

/* Change a letter's case, and leave anything else. */
#ifndef _rl_to_upper
#define _rl_to_lower(value) (!_rl_uppercase_p(value) ? (value) : tolower((unsigned char)(value)))
#define _rl_to_upper(value) (!_rl_lowercase_p(value) ? (value) : toupper((unsigned char)(value)))
#endif

/* Digits, and what they are worth. */
#define OXLINE_WITHIN_(first, value, last) ((first) <= (value) && (value) <= (last))
#define _rl_digit_p(value) OXLINE_WITHIN_('0', value, '9')
#ifndef ISOCTAL
#define ISOCTAL(value) OXLINE_WITHIN_('0', value, '7')
#endif
#ifndef _rl_digit_value
#define _rl_digit_value(digit) ((digit) - '0')
#endif
#define OCTVALUE(digit) ((digit) - '0')
#define HEXVALUE(digit) \
  (OXLINE_WITHIN_('a', (digit) | 0x20, 'f') ? ((digit) | 0x20) - 'a' + 10 : (digit) - '0')

#endif
