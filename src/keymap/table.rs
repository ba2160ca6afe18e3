//! Every built-in command: its help, its `Command`, its name in an init file, and its C function if
//! it has one. The enum, the exports and the header are all made from these rows, and
//! `commands/handlers.rs` does not compile until it has one handler for each.

/// Passes the table to the macro `$reader`. Rows are grouped by `Origin`, and the standard ones are
/// in the order of GNU readline's `funmap`.
#[rustfmt::skip]
macro_rules! command_table { ($reader:ident) => { $reader! {
    Standard {
        /// Cancel the command in progress and ring the bell
        Abort c"abort" rl_abort,
        /// Hand the line to the program
        AcceptLine c"accept-line" rl_newline,
        /// Read one more key, A to D, and act as that arrow key
        ArrowKeyPrefix c"arrow-key-prefix" rl_arrow_keys,
        /// Move left by a byte
        BackwardByte c"backward-byte" rl_backward_byte,
        /// Move left by a character
        BackwardChar c"backward-char" rl_backward_char,
        /// Delete the character left of the cursor; with an argument, kill
        BackwardDeleteChar c"backward-delete-char" rl_rubout,
        /// Kill from the start of the line to the cursor
        BackwardKillLine c"backward-kill-line" rl_backward_kill_line,
        /// Kill the word left of the cursor
        BackwardKillWord c"backward-kill-word" rl_backward_kill_word,
        /// Move left to the start of a word
        BackwardWord c"backward-word" rl_backward_word,
        /// Recall the oldest history entry
        BeginningOfHistory c"beginning-of-history" rl_beginning_of_history,
        /// Move to the start of the line
        BeginningOfLine c"beginning-of-line" rl_beg_of_line,
        /// Insert pasted text without running any key in it
        BracketedPasteBegin c"bracketed-paste-begin" rl_bracketed_paste_begin,
        /// Replay the recorded keys
        CallLastKbdMacro c"call-last-kbd-macro" rl_call_last_kbd_macro,
        /// Give the next word a capital first letter
        CapitalizeWord c"capitalize-word" rl_capitalize_word,
        /// Read a character and move right to it
        CharacterSearch c"character-search" rl_char_search,
        /// Read a character and move left to it
        CharacterSearchBackward c"character-search-backward" rl_backward_char_search,
        /// Clear the screen and its scrollback, then redraw
        ClearDisplay c"clear-display" rl_clear_display,
        /// Clear the screen and redraw the line at the top
        ClearScreen c"clear-screen" rl_clear_screen,
        /// Complete the word at the cursor
        Complete c"complete" rl_complete,
        /// Copy the word left of the cursor to the kill ring
        CopyBackwardWord c"copy-backward-word" rl_copy_backward_word,
        /// Copy the word right of the cursor to the kill ring
        CopyForwardWord c"copy-forward-word" rl_copy_forward_word,
        /// Copy the region to the kill ring
        CopyRegionAsKill c"copy-region-as-kill" rl_copy_region_to_kill,
        /// Delete the character under the cursor
        DeleteChar c"delete-char" rl_delete,
        /// Delete a character, or list completions at the end of the line
        DeleteCharOrList c"delete-char-or-list" rl_delete_or_show_completions,
        /// Delete the blanks on both sides of the cursor
        DeleteHorizontalSpace c"delete-horizontal-space" rl_delete_horizontal_space,
        /// Start or continue a numeric argument
        DigitArgument c"digit-argument" rl_digit_argument,
        /// Do what the same key does in lower case
        DoLowercaseVersion c"do-lowercase-version" rl_do_lowercase_version,
        /// Put the next word in lower case
        DowncaseWord c"downcase-word" rl_downcase_word,
        /// Print the commands and their keys; with an argument, as init-file lines
        DumpFunctions c"dump-functions" rl_dump_functions,
        /// Print the macros and their keys; with an argument, as init-file lines
        DumpMacros c"dump-macros" rl_dump_macros,
        /// Print the variables and their values; with an argument, as init-file lines
        DumpVariables c"dump-variables" rl_dump_variables,
        /// Switch to emacs mode
        EmacsEditingMode c"emacs-editing-mode" rl_emacs_editing_mode,
        /// Stop recording keys
        EndKbdMacro c"end-kbd-macro" rl_end_kbd_macro,
        /// Leave the history for the line being typed
        EndOfHistory c"end-of-history" rl_end_of_history,
        /// Move to the end of the line
        EndOfLine c"end-of-line" rl_end_of_line,
        /// Swap the cursor and the mark
        ExchangePointAndMark c"exchange-point-and-mark" rl_exchange_point_and_mark,
        /// Recall the history entry that the argument numbers
        FetchHistory c"fetch-history" rl_fetch_history,
        /// Delete under the cursor, or to its left at the end of the line
        ForwardBackwardDeleteChar c"forward-backward-delete-char" rl_rubout_or_delete,
        /// Move right by a byte
        ForwardByte c"forward-byte" rl_forward_byte,
        /// Move right by a character
        ForwardChar c"forward-char" rl_forward_char,
        /// Search newer history as you type
        ForwardSearchHistory c"forward-search-history" rl_forward_search_history,
        /// Move right to the end of a word
        ForwardWord c"forward-word" rl_forward_word,
        /// Recall an older entry that starts with the text left of the cursor
        HistorySearchBackward c"history-search-backward" rl_history_search_backward,
        /// Recall a newer entry that starts with the text left of the cursor
        HistorySearchForward c"history-search-forward" rl_history_search_forward,
        /// Recall an older entry that contains the text left of the cursor
        HistorySubstringSearchBackward c"history-substring-search-backward" rl_history_substr_search_backward,
        /// Recall a newer entry that contains the text left of the cursor
        HistorySubstringSearchForward c"history-substring-search-forward" rl_history_substr_search_forward,
        /// Comment the line out and accept it; with an argument, toggle the comment
        InsertComment c"insert-comment" rl_insert_comment,
        /// Insert every completion of the word
        InsertCompletions c"insert-completions" rl_insert_completions,
        /// Kill the whole line
        KillWholeLine c"kill-whole-line" rl_kill_full_line,
        /// Kill from the cursor to the end of the line
        KillLine c"kill-line" rl_kill_line,
        /// Kill the text between the cursor and the mark
        KillRegion c"kill-region" rl_kill_region,
        /// Kill to the end of the word
        KillWord c"kill-word" rl_kill_word,
        /// Replace the word with its next completion
        MenuComplete c"menu-complete" rl_menu_complete,
        /// Replace the word with its previous completion
        MenuCompleteBackward c"menu-complete-backward" rl_backward_menu_complete,
        /// Recall the next newer history entry
        NextHistory c"next-history" rl_get_next_history,
        /// Move down a row in a line that wraps
        NextScreenLine c"next-screen-line" rl_next_screen_line,
        /// Read a text, then find it in newer history
        NonIncrementalForwardSearchHistory c"non-incremental-forward-search-history" rl_noninc_forward_search,
        /// Read a text, then find it in older history
        NonIncrementalReverseSearchHistory c"non-incremental-reverse-search-history" rl_noninc_reverse_search,
        /// Find the same text in still newer history
        NonIncrementalForwardSearchHistoryAgain c"non-incremental-forward-search-history-again" rl_noninc_forward_search_again,
        /// Find the same text in still older history
        NonIncrementalReverseSearchHistoryAgain c"non-incremental-reverse-search-history-again" rl_noninc_reverse_search_again,
        /// Step through completions without offering their common prefix
        OldMenuComplete c"old-menu-complete" rl_old_menu_complete,
        /// Accept the line, then recall the history entry after it
        OperateAndGetNext c"operate-and-get-next" rl_operate_and_get_next,
        /// Switch between inserting and overwriting
        OverwriteMode c"overwrite-mode" rl_overwrite_mode,
        /// List the completions of the word
        PossibleCompletions c"possible-completions" rl_possible_completions,
        /// Recall the next older history entry
        PreviousHistory c"previous-history" rl_get_previous_history,
        /// Move up a row in a line that wraps
        PreviousScreenLine c"previous-screen-line" rl_previous_screen_line,
        /// Print the recorded keys as init-file text
        PrintLastKbdMacro c"print-last-kbd-macro" rl_print_last_kbd_macro,
        /// Insert the next key as it is
        QuotedInsert c"quoted-insert" rl_quoted_insert,
        /// Read the init file again
        ReReadInitFile c"re-read-init-file" rl_re_read_init_file,
        /// Draw the line again
        RedrawCurrentLine c"redraw-current-line" rl_refresh_line,
        /// Search older history as you type
        ReverseSearchHistory c"reverse-search-history" rl_reverse_search_history,
        /// Undo every change to the line
        RevertLine c"revert-line" rl_revert_line,
        /// Insert the key
        SelfInsert c"self-insert" rl_insert,
        /// Put the mark at the cursor, or where the argument says
        SetMark c"set-mark" rl_set_mark,
        /// Swallow the rest of a terminal's escape sequence
        SkipCsiSequence c"skip-csi-sequence" rl_skip_csi_sequence,
        /// Start recording keys
        StartKbdMacro c"start-kbd-macro" rl_start_kbd_macro,
        /// Insert a tab
        TabInsert c"tab-insert" rl_tab_insert,
        /// Expand the `~` that starts the word
        TildeExpand c"tilde-expand" rl_tilde_expand,
        /// Swap the characters around the cursor
        TransposeChars c"transpose-chars" rl_transpose_chars,
        /// Swap the words around the cursor
        TransposeWords c"transpose-words" rl_transpose_words,
        /// Ask for the terminal driver's status line, on systems that have one
        TtyStatus c"tty-status" rl_tty_status,
        /// Undo the last change
        Undo c"undo" rl_undo_command,
        /// Start a numeric argument, or multiply it by four
        UniversalArgument c"universal-argument" rl_universal_argument,
        /// Kill left to a blank or a slash
        UnixFilenameRubout c"unix-filename-rubout" rl_unix_filename_rubout,
        /// Kill everything left of the cursor
        UnixLineDiscard c"unix-line-discard" rl_unix_line_discard,
        /// Kill left to a blank
        UnixWordRubout c"unix-word-rubout" rl_unix_word_rubout,
        /// Put the next word in upper case
        UpcaseWord c"upcase-word" rl_upcase_word,
        /// Paste the last kill
        Yank c"yank" rl_yank,
        /// Insert the previous entry's last word; repeat for older entries
        YankLastArg c"yank-last-arg" rl_yank_last_arg,
        /// Insert the previous entry's first argument, or the one that the argument gives
        YankNthArg c"yank-nth-arg" rl_yank_nth_arg,
        /// Replace the text just pasted with the kill before it
        YankPop c"yank-pop" rl_yank_pop,
        /// Insert at the end of the line
        ViAppendEol c"vi-append-eol" rl_vi_append_eol,
        /// Insert after the cursor
        ViAppendMode c"vi-append-mode" rl_vi_append_mode,
        /// Start or continue a count
        ViArgDigit c"vi-arg-digit" rl_vi_arg_digit,
        /// Move to the end of the indentation
        ViBackToIndent c"vi-back-to-indent" rl_vi_back_to_indent,
        /// Move left to the start of a blank-separated word
        ViBackwardBigword c"vi-backward-bigword" rl_vi_bWord,
        /// Move left to the start of a vi word
        ViBackwardWord c"vi-backward-word" rl_vi_bword,
        /// Flip the case of a character and move on
        ViChangeCase c"vi-change-case" rl_vi_change_case,
        /// Replace a character with the next key
        ViChangeChar c"vi-change-char" rl_vi_change_char,
        /// Replace the text that a motion covers
        ViChangeTo c"vi-change-to" rl_vi_change_to,
        /// Move to a character in the line, or repeat that move
        ViCharSearch c"vi-char-search" rl_vi_char_search,
        /// Move to the column that the count gives
        ViColumn c"vi-column" rl_vi_column,
        /// Complete, list or insert the completions, as the key says
        ViComplete c"vi-complete" rl_vi_complete,
        /// Kill the character under the cursor
        ViDelete c"vi-delete" rl_vi_delete,
        /// Kill the text that a motion covers
        ViDeleteTo c"vi-delete-to" rl_vi_delete_to,
        /// Switch to vi mode
        ViEditingMode c"vi-editing-mode" rl_vi_editing_mode,
        /// Move to the end of a blank-separated word
        ViEndBigword c"vi-end-bigword" rl_vi_eWord,
        /// Move to the end of a word, blank-separated if the key is a capital
        ViEndWord c"vi-end-word" rl_vi_end_word,
        /// Accept the line, or end the input if it is empty
        ViEofMaybe c"vi-eof-maybe" rl_vi_eof_maybe,
        /// Move to the end of a vi word
        ViEword c"vi-eword" rl_vi_eword,
        /// Recall the history entry that the count numbers, or the oldest
        ViFetchHistory c"vi-fetch-history" rl_vi_fetch_history,
        /// Move to the first character that is not a blank
        ViFirstPrint c"vi-first-print" rl_vi_first_print,
        /// Move to the start of the next blank-separated word
        ViForwardBigword c"vi-forward-bigword" rl_vi_fWord,
        /// Move to the start of the next vi word
        ViForwardWord c"vi-forward-word" rl_vi_fword,
        /// Read a letter and move to that mark
        ViGotoMark c"vi-goto-mark" rl_vi_goto_mark,
        /// Insert at the start of the line
        ViInsertBeg c"vi-insert-beg" rl_vi_insert_beg,
        /// Insert before the cursor
        ViInsertionMode c"vi-insertion-mode" rl_vi_insert_mode,
        /// Move to the matching bracket
        ViMatch c"vi-match" rl_vi_match,
        /// Enter command mode
        ViMovementMode c"vi-movement-mode" rl_vi_movement_mode,
        /// Move to the next word, blank-separated if the key is a capital
        ViNextWord c"vi-next-word" rl_vi_next_word,
        /// Type over a character in replace mode
        ViOverstrike c"vi-overstrike" rl_vi_overstrike,
        /// Take back a character typed in replace mode
        ViOverstrikeDelete c"vi-overstrike-delete" rl_vi_overstrike_delete,
        /// Move to the previous word, blank-separated if the key is a capital
        ViPrevWord c"vi-prev-word" rl_vi_prev_word,
        /// Paste the last kill after the cursor, or before it if the key is a capital
        ViPut c"vi-put" rl_vi_put,
        /// Repeat the last change
        ViRedo c"vi-redo" rl_vi_redo,
        /// Enter replace mode
        ViReplace c"vi-replace" rl_vi_replace,
        /// Kill the character left of the cursor
        ViRubout c"vi-rubout" rl_vi_rubout,
        /// Read a text and find it in the history
        ViSearch c"vi-search" rl_vi_search,
        /// Repeat the history search, reversed if the key is a capital
        ViSearchAgain c"vi-search-again" rl_vi_search_again,
        /// Read a letter and put that mark at the cursor
        ViSetMark c"vi-set-mark" rl_vi_set_mark,
        /// Replace a character, or the line if the key is a capital
        ViSubst c"vi-subst" rl_vi_subst,
        /// Expand the `~` that starts the word, then insert
        ViTildeExpand c"vi-tilde-expand" rl_vi_tilde_expand,
        /// Undo the last change, in vi mode
        ViUndo c"vi-undo" rl_vi_undo,
        /// Kill left by a vi word
        ViUnixWordRubout c"vi-unix-word-rubout" rl_vi_unix_word_rubout,
        /// Insert the last word of the previous entry, or the one that the count gives
        ViYankArg c"vi-yank-arg" rl_vi_yank_arg,
        /// Replace the text just put with the kill before it
        ViYankPop c"vi-yank-pop" rl_vi_yank_pop,
        /// Copy the text that a motion covers
        ViYankTo c"vi-yank-to" rl_vi_yank_to,
    }
    Nameless {
        /// Insert a closing bracket and show its partner
        InsertClose c"insert-close" rl_insert_close,
        /// Resume the terminal's output
        RestartOutput c"restart-output" rl_restart_output,
        /// Pause the terminal's output
        StopOutput c"stop-output" rl_stop_output,
    }
    OtherVersion {
        /// Do what the same key does in the other case
        DoUppercaseVersion c"do-uppercase-version",
        /// End the input, if the line is empty
        EndOfFile c"end-of-file",
        /// Read a command's name and run it
        ExecuteNamedCommand c"execute-named-command" rl_execute_named_command,
        /// Print the completions in a form for other programs
        ExportCompletions c"export-completions" rl_export_completions,
        /// Read a key and do what it does after Escape
        PrefixMeta c"prefix-meta",
    }
    Shell {
        /// Expand the history references in the line
        HistoryExpandLine c"history-expand-line",
        /// Expand history references, then insert a space
        MagicSpace c"magic-space",
        /// Expand the aliases in the line
        AliasExpandLine c"alias-expand-line",
        /// Expand history references, then aliases
        HistoryAndAliasExpandLine c"history-and-alias-expand-line",
        /// Expand the line as a shell would
        ShellExpandLine c"shell-expand-line",
        /// Open the line in `$VISUAL` or `$EDITOR`, and accept the result
        EditAndExecuteCommand c"edit-and-execute-command",
        /// Move right to the end of a shell word
        ShellForwardWord c"shell-forward-word",
        /// Move left to the start of a shell word
        ShellBackwardWord c"shell-backward-word",
        /// Kill to the end of the shell word
        ShellKillWord c"shell-kill-word",
        /// Kill the shell word left of the cursor
        ShellBackwardKillWord c"shell-backward-kill-word",
        /// Swap the shell words around the cursor
        ShellTransposeWords c"shell-transpose-words",
        /// Complete the word as a file name
        CompleteFilename c"complete-filename",
        /// Complete the word as a user name
        CompleteUsername c"complete-username",
        /// Complete the word as a variable's name
        CompleteVariable c"complete-variable",
        /// Complete the word as a host name
        CompleteHostname c"complete-hostname",
        /// Complete the word as a command's name
        CompleteCommand c"complete-command",
        /// List the file names that complete the word
        PossibleFilenameCompletions c"possible-filename-completions",
        /// List the user names that complete the word
        PossibleUsernameCompletions c"possible-username-completions",
        /// List the variables that complete the word
        PossibleVariableCompletions c"possible-variable-completions",
        /// List the host names that complete the word
        PossibleHostnameCompletions c"possible-hostname-completions",
        /// List the commands that complete the word
        PossibleCommandCompletions c"possible-command-completions",
        /// Complete the word from the words in the history
        DynamicCompleteHistory c"dynamic-complete-history",
        /// Step through the history's words that complete the word
        DabbrevExpand c"dabbrev-expand",
        /// Insert the matching file names as one brace expansion
        CompleteIntoBraces c"complete-into-braces",
        /// Replace the pattern with the files that it matches
        GlobExpandWord c"glob-expand-word",
        /// Complete the word as a file-name pattern
        GlobCompleteWord c"glob-complete-word",
        /// List the files that the pattern matches
        GlobListExpansions c"glob-list-expansions",
    }
    Modern {
        /// Pick a history entry from a ranked list as you type
        FuzzySearchHistory c"fuzzy-search-history",
        /// Start another line without accepting
        InsertNewline c"insert-newline",
        /// Bring back the change last undone
        Redo c"redo",
        /// Select a character to the left
        SelectBackwardChar c"select-backward-char",
        /// Select a word to the left
        SelectBackwardWord c"select-backward-word",
        /// Select a character to the right
        SelectForwardChar c"select-forward-char",
        /// Select a word to the right
        SelectForwardWord c"select-forward-word",
        /// Select down a line
        SelectNextLine c"select-next-line",
        /// Select up a line
        SelectPreviousLine c"select-previous-line",
        /// Select to the end of the whole text
        SelectToEnd c"select-to-end",
        /// Select to the end of the line
        SelectToLineEnd c"select-to-line-end",
        /// Select to the start of the line
        SelectToLineStart c"select-to-line-start",
        /// Select to the start of the whole text
        SelectToStart c"select-to-start",
        /// Show the keys that work now
        ShowKeys c"show-keys",
        /// In a block, move to the first line, or the one that the count gives
        ViGotoFirstLine c"vi-goto-first-line",
        /// In a block, move to the last line or the one that the count gives; else fetch from the history
        ViGotoLine c"vi-goto-line",
        /// Join the next line to this one
        ViJoinLines c"vi-join-lines",
        /// Insert on a new line above
        ViOpenAbove c"vi-open-above",
        /// Insert on a new line below
        ViOpenBelow c"vi-open-below",
        /// Read a letter and use that register for the next command
        ViRegister c"vi-register",
        /// Move the lines that a motion covers left by a level
        ViShiftLeft c"vi-shift-left",
        /// Indent the lines that a motion covers by a level
        ViShiftRight c"vi-shift-right",
        /// Select whole lines for a vi operator
        ViVisualLineMode c"vi-visual-line-mode",
        /// Select text for a vi operator
        ViVisualMode c"vi-visual-mode",
    }
} } }
pub(crate) use command_table;
