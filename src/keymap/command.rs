//! The built-in commands and their names.

use std::ffi::CStr;

/// Where a command comes from, which decides where its name is seen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// GNU readline 8.2 lists it.
    Standard,
    /// GNU readline 8.2 exports the function, but gives it no name.
    Nameless,
    /// Earlier or later versions of GNU readline have it.
    OtherVersion,
    /// bash has it.
    Shell,
    Modern,
}

macro_rules! commands {
    ($($origin:ident { $($variant:ident $name:literal,)* })*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Command { $($($variant,)*)* }

        impl Command {
            pub const ALL: &[Self] = &[$($(Self::$variant,)*)*];

            pub const fn name(self) -> &'static str {
                self.terminated_name().split_at(self.terminated_name().len() - 1).0
            }

            const fn terminated_name(self) -> &'static str {
                match self { $($(Self::$variant => concat!($name, "\0"),)*)* }
            }

            pub const fn origin(self) -> Origin {
                match self { $($(Self::$variant)|* => Origin::$origin,)* }
            }
        }
    };
}

/// Second names in GNU readline's table, each with the command that it is listed before.
const SYNONYMS: [(&CStr, Command, Command); 5] = [
    (c"vi-bWord", Command::ViBackwardBigword, Command::ViChangeCase),
    (c"vi-bword", Command::ViBackwardWord, Command::ViChangeCase),
    (c"vi-eWord", Command::ViEndBigword, Command::ViEditingMode),
    (c"vi-fWord", Command::ViForwardBigword, Command::ViFetchHistory),
    (c"vi-fword", Command::ViForwardWord, Command::ViGotoMark),
];

/// Names that only manuals have had.
const OLD_NAMES: [(&str, Command); 1] = [("insert-last-argument", Command::YankLastArg)];

impl Command {
    pub fn c_name(self) -> &'static CStr {
        CStr::from_bytes_until_nul(self.terminated_name().as_bytes()).unwrap_or_default()
    }

    /// Whether it can be bound by name although GNU readline 8.2 does not list it.
    pub fn is_extension(self) -> bool {
        !matches!(self.origin(), Origin::Standard | Origin::Nameless)
    }

    /// GNU readline's table of names, in its order: Perl takes a function's first name.
    pub fn listed() -> impl Iterator<Item = (&'static CStr, Self)> {
        Self::ALL.iter().filter(|command| command.origin() == Origin::Standard).flat_map(
            |&command| {
                let synonyms = SYNONYMS.iter().filter(move |&&(.., next)| next == command);
                synonyms.map(|&(name, meant, _)| (name, meant)).chain([(command.c_name(), command)])
            },
        )
    }

    /// The names that can be bound besides the listed ones.
    pub fn unlisted() -> impl Iterator<Item = (&'static str, Self)> {
        let extensions = Self::ALL.iter().filter(|command| command.is_extension());
        extensions.map(|&command| (command.name(), command)).chain(OLD_NAMES)
    }
}

commands! {
    Standard {
        Abort "abort",
        AcceptLine "accept-line",
        ArrowKeyPrefix "arrow-key-prefix",
        BackwardByte "backward-byte",
        BackwardChar "backward-char",
        BackwardDeleteChar "backward-delete-char",
        BackwardKillLine "backward-kill-line",
        BackwardKillWord "backward-kill-word",
        BackwardWord "backward-word",
        BeginningOfHistory "beginning-of-history",
        BeginningOfLine "beginning-of-line",
        BracketedPasteBegin "bracketed-paste-begin",
        CallLastKbdMacro "call-last-kbd-macro",
        CapitalizeWord "capitalize-word",
        CharacterSearch "character-search",
        CharacterSearchBackward "character-search-backward",
        ClearDisplay "clear-display",
        ClearScreen "clear-screen",
        Complete "complete",
        CopyBackwardWord "copy-backward-word",
        CopyForwardWord "copy-forward-word",
        CopyRegionAsKill "copy-region-as-kill",
        DeleteChar "delete-char",
        DeleteCharOrList "delete-char-or-list",
        DeleteHorizontalSpace "delete-horizontal-space",
        DigitArgument "digit-argument",
        DoLowercaseVersion "do-lowercase-version",
        DowncaseWord "downcase-word",
        DumpFunctions "dump-functions",
        DumpMacros "dump-macros",
        DumpVariables "dump-variables",
        EmacsEditingMode "emacs-editing-mode",
        EndKbdMacro "end-kbd-macro",
        EndOfHistory "end-of-history",
        EndOfLine "end-of-line",
        ExchangePointAndMark "exchange-point-and-mark",
        FetchHistory "fetch-history",
        ForwardBackwardDeleteChar "forward-backward-delete-char",
        ForwardByte "forward-byte",
        ForwardChar "forward-char",
        ForwardSearchHistory "forward-search-history",
        ForwardWord "forward-word",
        HistorySearchBackward "history-search-backward",
        HistorySearchForward "history-search-forward",
        HistorySubstringSearchBackward "history-substring-search-backward",
        HistorySubstringSearchForward "history-substring-search-forward",
        InsertComment "insert-comment",
        InsertCompletions "insert-completions",
        KillWholeLine "kill-whole-line",
        KillLine "kill-line",
        KillRegion "kill-region",
        KillWord "kill-word",
        MenuComplete "menu-complete",
        MenuCompleteBackward "menu-complete-backward",
        NextHistory "next-history",
        NextScreenLine "next-screen-line",
        NonIncrementalForwardSearchHistory "non-incremental-forward-search-history",
        NonIncrementalReverseSearchHistory "non-incremental-reverse-search-history",
        NonIncrementalForwardSearchHistoryAgain "non-incremental-forward-search-history-again",
        NonIncrementalReverseSearchHistoryAgain "non-incremental-reverse-search-history-again",
        OldMenuComplete "old-menu-complete",
        OperateAndGetNext "operate-and-get-next",
        OverwriteMode "overwrite-mode",
        PossibleCompletions "possible-completions",
        PreviousHistory "previous-history",
        PreviousScreenLine "previous-screen-line",
        PrintLastKbdMacro "print-last-kbd-macro",
        QuotedInsert "quoted-insert",
        ReReadInitFile "re-read-init-file",
        RedrawCurrentLine "redraw-current-line",
        ReverseSearchHistory "reverse-search-history",
        RevertLine "revert-line",
        SelfInsert "self-insert",
        SetMark "set-mark",
        SkipCsiSequence "skip-csi-sequence",
        StartKbdMacro "start-kbd-macro",
        TabInsert "tab-insert",
        TildeExpand "tilde-expand",
        TransposeChars "transpose-chars",
        TransposeWords "transpose-words",
        TtyStatus "tty-status",
        Undo "undo",
        UniversalArgument "universal-argument",
        UnixFilenameRubout "unix-filename-rubout",
        UnixLineDiscard "unix-line-discard",
        UnixWordRubout "unix-word-rubout",
        UpcaseWord "upcase-word",
        Yank "yank",
        YankLastArg "yank-last-arg",
        YankNthArg "yank-nth-arg",
        YankPop "yank-pop",
        ViAppendEol "vi-append-eol",
        ViAppendMode "vi-append-mode",
        ViArgDigit "vi-arg-digit",
        ViBackToIndent "vi-back-to-indent",
        ViBackwardBigword "vi-backward-bigword",
        ViBackwardWord "vi-backward-word",
        ViChangeCase "vi-change-case",
        ViChangeChar "vi-change-char",
        ViChangeTo "vi-change-to",
        ViCharSearch "vi-char-search",
        ViColumn "vi-column",
        ViComplete "vi-complete",
        ViDelete "vi-delete",
        ViDeleteTo "vi-delete-to",
        ViEditingMode "vi-editing-mode",
        ViEndBigword "vi-end-bigword",
        ViEndWord "vi-end-word",
        ViEofMaybe "vi-eof-maybe",
        ViEword "vi-eword",
        ViFetchHistory "vi-fetch-history",
        ViFirstPrint "vi-first-print",
        ViForwardBigword "vi-forward-bigword",
        ViForwardWord "vi-forward-word",
        ViGotoMark "vi-goto-mark",
        ViInsertBeg "vi-insert-beg",
        ViInsertionMode "vi-insertion-mode",
        ViMatch "vi-match",
        ViMovementMode "vi-movement-mode",
        ViNextWord "vi-next-word",
        ViOverstrike "vi-overstrike",
        ViOverstrikeDelete "vi-overstrike-delete",
        ViPrevWord "vi-prev-word",
        ViPut "vi-put",
        ViRedo "vi-redo",
        ViReplace "vi-replace",
        ViRubout "vi-rubout",
        ViSearch "vi-search",
        ViSearchAgain "vi-search-again",
        ViSetMark "vi-set-mark",
        ViSubst "vi-subst",
        ViTildeExpand "vi-tilde-expand",
        ViUndo "vi-undo",
        ViUnixWordRubout "vi-unix-word-rubout",
        ViYankArg "vi-yank-arg",
        ViYankPop "vi-yank-pop",
        ViYankTo "vi-yank-to",
    }
    Nameless {
        InsertClose "insert-close",
        RestartOutput "restart-output",
        StopOutput "stop-output",
    }
    OtherVersion {
        DoUppercaseVersion "do-uppercase-version",
        EndOfFile "end-of-file",
        ExecuteNamedCommand "execute-named-command",
        ExportCompletions "export-completions",
        PrefixMeta "prefix-meta",
    }
    Shell {
        HistoryExpandLine "history-expand-line",
        MagicSpace "magic-space",
        AliasExpandLine "alias-expand-line",
        HistoryAndAliasExpandLine "history-and-alias-expand-line",
        ShellExpandLine "shell-expand-line",
        EditAndExecuteCommand "edit-and-execute-command",
        ShellForwardWord "shell-forward-word",
        ShellBackwardWord "shell-backward-word",
        ShellKillWord "shell-kill-word",
        ShellBackwardKillWord "shell-backward-kill-word",
        ShellTransposeWords "shell-transpose-words",
        CompleteFilename "complete-filename",
        CompleteUsername "complete-username",
        CompleteVariable "complete-variable",
        CompleteHostname "complete-hostname",
        CompleteCommand "complete-command",
        PossibleFilenameCompletions "possible-filename-completions",
        PossibleUsernameCompletions "possible-username-completions",
        PossibleVariableCompletions "possible-variable-completions",
        PossibleHostnameCompletions "possible-hostname-completions",
        PossibleCommandCompletions "possible-command-completions",
        DynamicCompleteHistory "dynamic-complete-history",
        DabbrevExpand "dabbrev-expand",
        CompleteIntoBraces "complete-into-braces",
        GlobExpandWord "glob-expand-word",
        GlobCompleteWord "glob-complete-word",
        GlobListExpansions "glob-list-expansions",
    }
    Modern {
        FuzzySearchHistory "fuzzy-search-history",
        InsertNewline "insert-newline",
        Redo "redo",
        ViVisualMode "vi-visual-mode",
    }
}
