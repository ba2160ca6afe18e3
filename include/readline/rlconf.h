/* What the library is built with. Editing this file changes nothing in it.
   Part of Oxline. SPDX-License-Identifier: MIT OR Apache-2.0 */

#ifndef _RLCONF_H_
#define _RLCONF_H_

/* Features, all of which are always present. */
#define COLOR_SUPPORT
#define DISPLAY_TABS
#define HANDLE_SIGNALS
#define PREFIX_META_HACK
#define READLINE_CALLBACKS
#define VI_MODE
#define VISIBLE_STATS

/* The init files, tried in this order when INPUTRC names none. */
#define DEFAULT_INPUTRC "~/.inputrc"
#define SYS_INPUTRC "/etc/inputrc"

/* The initial value of comment-begin. */
#define RL_COMMENT_BEGIN_DEFAULT "#"

/* The initial mode strings, and their lengths. */
#define RL_EMACS_MODESTR_DEFAULT "@"
#define RL_VI_CMD_MODESTR_DEFAULT "(cmd)"
#define RL_VI_INS_MODESTR_DEFAULT "(ins)"
#define RL_EMACS_MODESTR_DEFLEN 1
#define RL_VI_CMD_MODESTR_DEFLEN 5
#define RL_VI_INS_MODESTR_DEFLEN 5

#endif
