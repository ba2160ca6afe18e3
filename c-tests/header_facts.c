/* Every constant, macro and struct layout of the headers, which must be as in GNU's. */

#include <stddef.h>

#include "support.h"

#include <readline/chardefs.h>
#include <readline/keymaps.h>
#include <readline/rlconf.h>
#include <readline/tilde.h>

#define SHOW_FIELD(type, field) \
  printf(#type "." #field " at %zu, %zu bytes\n", offsetof(type, field), sizeof((type *)0)->field)

/* What a macro makes of every char, signed or not, and of one value beyond. */
#define SHOW_MACRO(macro)                                                    \
  do {                                                                       \
    printf(#macro);                                                          \
    for (int value = -128; value <= 256; value++) printf(" %d", macro(value)); \
    putchar('\n');                                                           \
  } while (0)

static void show_layouts(void) {
  SHOW_INT(sizeof(struct _keymap_entry));
  SHOW_FIELD(struct _keymap_entry, type);
  SHOW_FIELD(struct _keymap_entry, function);
  SHOW_INT(sizeof(struct _hist_entry));
  SHOW_FIELD(struct _hist_entry, line);
  SHOW_FIELD(struct _hist_entry, timestamp);
  SHOW_FIELD(struct _hist_entry, data);
  SHOW_INT(sizeof(struct _hist_state));
  SHOW_FIELD(struct _hist_state, entries);
  SHOW_FIELD(struct _hist_state, offset);
  SHOW_FIELD(struct _hist_state, length);
  SHOW_FIELD(struct _hist_state, size);
  SHOW_FIELD(struct _hist_state, flags);
  SHOW_INT(sizeof(struct undo_list));
  SHOW_FIELD(struct undo_list, next);
  SHOW_FIELD(struct undo_list, start);
  SHOW_FIELD(struct undo_list, end);
  SHOW_FIELD(struct undo_list, text);
  SHOW_FIELD(struct undo_list, what);
  SHOW_INT(sizeof(struct _funmap));
  SHOW_FIELD(struct _funmap, name);
  SHOW_FIELD(struct _funmap, function);
  SHOW_INT(sizeof(struct readline_state));
  SHOW_FIELD(struct readline_state, point);
  SHOW_FIELD(struct readline_state, end);
  SHOW_FIELD(struct readline_state, mark);
  SHOW_FIELD(struct readline_state, buflen);
  SHOW_FIELD(struct readline_state, buffer);
  SHOW_FIELD(struct readline_state, ul);
  SHOW_FIELD(struct readline_state, prompt);
  SHOW_FIELD(struct readline_state, rlstate);
  SHOW_FIELD(struct readline_state, done);
  SHOW_FIELD(struct readline_state, kmap);
  SHOW_FIELD(struct readline_state, lastfunc);
  SHOW_FIELD(struct readline_state, insmode);
  SHOW_FIELD(struct readline_state, edmode);
  SHOW_FIELD(struct readline_state, kseq);
  SHOW_FIELD(struct readline_state, kseqlen);
  SHOW_FIELD(struct readline_state, pendingin);
  SHOW_FIELD(struct readline_state, inf);
  SHOW_FIELD(struct readline_state, outf);
  SHOW_FIELD(struct readline_state, macro);
  SHOW_FIELD(struct readline_state, catchsigs);
  SHOW_FIELD(struct readline_state, catchsigwinch);
  SHOW_FIELD(struct readline_state, entryfunc);
  SHOW_FIELD(struct readline_state, menuentryfunc);
  SHOW_FIELD(struct readline_state, ignorefunc);
  SHOW_FIELD(struct readline_state, attemptfunc);
  SHOW_FIELD(struct readline_state, wordbreakchars);
  SHOW_FIELD(struct readline_state, reserved);
  SHOW_INT(sizeof(KEYMAP_ENTRY_ARRAY));
  SHOW_INT(sizeof emacs_standard_keymap);
}

static void show_constants(void) {
  SHOW_INT(RL_READLINE_VERSION);
  SHOW_INT(RL_VERSION_MAJOR);
  SHOW_INT(RL_VERSION_MINOR);
  SHOW_INT(HS_HISTORY_VERSION);
  SHOW_INT(HS_STIFLED);
  SHOW_INT(UNDO_DELETE);
  SHOW_INT(UNDO_INSERT);
  SHOW_INT(UNDO_BEGIN);
  SHOW_INT(UNDO_END);
  SHOW_INT(READERR);
  SHOW_INT(RL_PROMPT_START_IGNORE);
  SHOW_INT(RL_PROMPT_END_IGNORE);
  SHOW_INT(NO_MATCH);
  SHOW_INT(SINGLE_MATCH);
  SHOW_INT(MULT_MATCH);
  SHOW_INT(KEYMAP_SIZE);
  SHOW_INT(ANYOTHERKEY);
  SHOW_INT(ISFUNC);
  SHOW_INT(ISKMAP);
  SHOW_INT(ISMACR);
  SHOW_INT(control_character_threshold);
  SHOW_INT(control_character_mask);
  SHOW_INT(control_character_bit);
  SHOW_INT(meta_character_threshold);
  SHOW_INT(meta_character_bit);
  SHOW_INT(largest_char);
  SHOW_INT(NEWLINE);
  SHOW_INT(RETURN);
  SHOW_INT(RUBOUT);
  SHOW_INT(TAB);
  SHOW_INT(ABORT_CHAR);
  SHOW_INT(PAGE);
  SHOW_INT(SPACE);
  SHOW_INT(ESC);
  SHOW_INT(RL_EMACS_MODESTR_DEFLEN);
  SHOW_INT(RL_VI_INS_MODESTR_DEFLEN);
  SHOW_INT(RL_VI_CMD_MODESTR_DEFLEN);
  SHOW_STR(DEFAULT_INPUTRC);
  SHOW_STR(SYS_INPUTRC);
  SHOW_STR(RL_COMMENT_BEGIN_DEFAULT);
  SHOW_STR(RL_EMACS_MODESTR_DEFAULT);
  SHOW_STR(RL_VI_INS_MODESTR_DEFAULT);
  SHOW_STR(RL_VI_CMD_MODESTR_DEFAULT);
}

static void show_states(void) {
  SHOW_INT(RL_STATE_NONE);
  SHOW_INT(RL_STATE_INITIALIZING);
  SHOW_INT(RL_STATE_INITIALIZED);
  SHOW_INT(RL_STATE_TERMPREPPED);
  SHOW_INT(RL_STATE_READCMD);
  SHOW_INT(RL_STATE_METANEXT);
  SHOW_INT(RL_STATE_DISPATCHING);
  SHOW_INT(RL_STATE_MOREINPUT);
  SHOW_INT(RL_STATE_ISEARCH);
  SHOW_INT(RL_STATE_NSEARCH);
  SHOW_INT(RL_STATE_SEARCH);
  SHOW_INT(RL_STATE_NUMERICARG);
  SHOW_INT(RL_STATE_MACROINPUT);
  SHOW_INT(RL_STATE_MACRODEF);
  SHOW_INT(RL_STATE_OVERWRITE);
  SHOW_INT(RL_STATE_COMPLETING);
  SHOW_INT(RL_STATE_SIGHANDLER);
  SHOW_INT(RL_STATE_UNDOING);
  SHOW_INT(RL_STATE_INPUTPENDING);
  SHOW_INT(RL_STATE_TTYCSAVED);
  SHOW_INT(RL_STATE_CALLBACK);
  SHOW_INT(RL_STATE_VIMOTION);
  SHOW_INT(RL_STATE_MULTIKEY);
  SHOW_INT(RL_STATE_VICMDONCE);
  SHOW_INT(RL_STATE_CHARSEARCH);
  SHOW_INT(RL_STATE_REDISPLAYING);
  SHOW_INT(RL_STATE_DONE);
  SHOW_INT(RL_STATE_TIMEOUT);
  SHOW_INT(RL_STATE_EOF);
}

static void show_character_macros(void) {
  SHOW_MACRO(whitespace);
  SHOW_MACRO(CTRL_CHAR);
  SHOW_MACRO(META_CHAR);
  SHOW_MACRO(CTRL);
  SHOW_MACRO(META);
  SHOW_MACRO(UNMETA);
  SHOW_MACRO(UNCTRL);
  SHOW_MACRO(IN_CTYPE_DOMAIN);
  SHOW_MACRO(NON_NEGATIVE);
  SHOW_MACRO(ISALNUM);
  SHOW_MACRO(ISALPHA);
  SHOW_MACRO(ISDIGIT);
  SHOW_MACRO(ISLOWER);
  SHOW_MACRO(ISPRINT);
  SHOW_MACRO(ISUPPER);
  SHOW_MACRO(ISXDIGIT);
  SHOW_MACRO(ISOCTAL);
  SHOW_MACRO(OCTVALUE);
  SHOW_MACRO(HEXVALUE);
  SHOW_MACRO(_rl_lowercase_p);
  SHOW_MACRO(_rl_uppercase_p);
  SHOW_MACRO(_rl_digit_p);
  SHOW_MACRO(_rl_alphabetic_p);
  SHOW_MACRO(_rl_pure_alphabetic);
  SHOW_MACRO(_rl_to_upper);
  SHOW_MACRO(_rl_to_lower);
  SHOW_MACRO(_rl_digit_value);
  SHOW_MACRO(_rl_isident);
}

int main(void) {
  show_layouts();
  show_constants();
  show_states();
  show_character_macros();

  HIST_ENTRY entry = {"line", "#12", NULL};
  CHECK_INT(HISTENT_BYTES(&entry), 7);
  RL_SETSTATE(RL_STATE_DONE | RL_STATE_EOF);
  RL_UNSETSTATE(RL_STATE_DONE);
  CHECK_INT(RL_ISSTATE(RL_STATE_DONE | RL_STATE_EOF), RL_STATE_EOF);
  return 0;
}
