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
                match self.c_name().to_str() {
                    Ok(name) => name,
                    Err(_) => unreachable!(),
                }
            }

            pub const fn c_name(self) -> &'static CStr {
                match self { $($(Self::$variant => $name,)*)* }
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

/// Names from manuals and early versions, which GNU readline 8.2 does not know.
const OLD_NAMES: [(&str, Command); 3] = [
    ("insert-last-argument", Command::YankLastArg),
    ("prev-history", Command::PreviousHistory),
    ("vi-comment", Command::InsertComment),
];

impl Command {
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
        Abort c"abort",
        AcceptLine c"accept-line",
        ArrowKeyPrefix c"arrow-key-prefix",
        BackwardByte c"backward-byte",
        BackwardChar c"backward-char",
        BackwardDeleteChar c"backward-delete-char",
        BackwardKillLine c"backward-kill-line",
        BackwardKillWord c"backward-kill-word",
        BackwardWord c"backward-word",
        BeginningOfHistory c"beginning-of-history",
        BeginningOfLine c"beginning-of-line",
        BracketedPasteBegin c"bracketed-paste-begin",
        CallLastKbdMacro c"call-last-kbd-macro",
        CapitalizeWord c"capitalize-word",
        CharacterSearch c"character-search",
        CharacterSearchBackward c"character-search-backward",
        ClearDisplay c"clear-display",
        ClearScreen c"clear-screen",
        Complete c"complete",
        CopyBackwardWord c"copy-backward-word",
        CopyForwardWord c"copy-forward-word",
        CopyRegionAsKill c"copy-region-as-kill",
        DeleteChar c"delete-char",
        DeleteCharOrList c"delete-char-or-list",
        DeleteHorizontalSpace c"delete-horizontal-space",
        DigitArgument c"digit-argument",
        DoLowercaseVersion c"do-lowercase-version",
        DowncaseWord c"downcase-word",
        DumpFunctions c"dump-functions",
        DumpMacros c"dump-macros",
        DumpVariables c"dump-variables",
        EmacsEditingMode c"emacs-editing-mode",
        EndKbdMacro c"end-kbd-macro",
        EndOfHistory c"end-of-history",
        EndOfLine c"end-of-line",
        ExchangePointAndMark c"exchange-point-and-mark",
        FetchHistory c"fetch-history",
        ForwardBackwardDeleteChar c"forward-backward-delete-char",
        ForwardByte c"forward-byte",
        ForwardChar c"forward-char",
        ForwardSearchHistory c"forward-search-history",
        ForwardWord c"forward-word",
        HistorySearchBackward c"history-search-backward",
        HistorySearchForward c"history-search-forward",
        HistorySubstringSearchBackward c"history-substring-search-backward",
        HistorySubstringSearchForward c"history-substring-search-forward",
        InsertComment c"insert-comment",
        InsertCompletions c"insert-completions",
        KillWholeLine c"kill-whole-line",
        KillLine c"kill-line",
        KillRegion c"kill-region",
        KillWord c"kill-word",
        MenuComplete c"menu-complete",
        MenuCompleteBackward c"menu-complete-backward",
        NextHistory c"next-history",
        NextScreenLine c"next-screen-line",
        NonIncrementalForwardSearchHistory c"non-incremental-forward-search-history",
        NonIncrementalReverseSearchHistory c"non-incremental-reverse-search-history",
        NonIncrementalForwardSearchHistoryAgain c"non-incremental-forward-search-history-again",
        NonIncrementalReverseSearchHistoryAgain c"non-incremental-reverse-search-history-again",
        OldMenuComplete c"old-menu-complete",
        OperateAndGetNext c"operate-and-get-next",
        OverwriteMode c"overwrite-mode",
        PossibleCompletions c"possible-completions",
        PreviousHistory c"previous-history",
        PreviousScreenLine c"previous-screen-line",
        PrintLastKbdMacro c"print-last-kbd-macro",
        QuotedInsert c"quoted-insert",
        ReReadInitFile c"re-read-init-file",
        RedrawCurrentLine c"redraw-current-line",
        ReverseSearchHistory c"reverse-search-history",
        RevertLine c"revert-line",
        SelfInsert c"self-insert",
        SetMark c"set-mark",
        SkipCsiSequence c"skip-csi-sequence",
        StartKbdMacro c"start-kbd-macro",
        TabInsert c"tab-insert",
        TildeExpand c"tilde-expand",
        TransposeChars c"transpose-chars",
        TransposeWords c"transpose-words",
        TtyStatus c"tty-status",
        Undo c"undo",
        UniversalArgument c"universal-argument",
        UnixFilenameRubout c"unix-filename-rubout",
        UnixLineDiscard c"unix-line-discard",
        UnixWordRubout c"unix-word-rubout",
        UpcaseWord c"upcase-word",
        Yank c"yank",
        YankLastArg c"yank-last-arg",
        YankNthArg c"yank-nth-arg",
        YankPop c"yank-pop",
        ViAppendEol c"vi-append-eol",
        ViAppendMode c"vi-append-mode",
        ViArgDigit c"vi-arg-digit",
        ViBackToIndent c"vi-back-to-indent",
        ViBackwardBigword c"vi-backward-bigword",
        ViBackwardWord c"vi-backward-word",
        ViChangeCase c"vi-change-case",
        ViChangeChar c"vi-change-char",
        ViChangeTo c"vi-change-to",
        ViCharSearch c"vi-char-search",
        ViColumn c"vi-column",
        ViComplete c"vi-complete",
        ViDelete c"vi-delete",
        ViDeleteTo c"vi-delete-to",
        ViEditingMode c"vi-editing-mode",
        ViEndBigword c"vi-end-bigword",
        ViEndWord c"vi-end-word",
        ViEofMaybe c"vi-eof-maybe",
        ViEword c"vi-eword",
        ViFetchHistory c"vi-fetch-history",
        ViFirstPrint c"vi-first-print",
        ViForwardBigword c"vi-forward-bigword",
        ViForwardWord c"vi-forward-word",
        ViGotoMark c"vi-goto-mark",
        ViInsertBeg c"vi-insert-beg",
        ViInsertionMode c"vi-insertion-mode",
        ViMatch c"vi-match",
        ViMovementMode c"vi-movement-mode",
        ViNextWord c"vi-next-word",
        ViOverstrike c"vi-overstrike",
        ViOverstrikeDelete c"vi-overstrike-delete",
        ViPrevWord c"vi-prev-word",
        ViPut c"vi-put",
        ViRedo c"vi-redo",
        ViReplace c"vi-replace",
        ViRubout c"vi-rubout",
        ViSearch c"vi-search",
        ViSearchAgain c"vi-search-again",
        ViSetMark c"vi-set-mark",
        ViSubst c"vi-subst",
        ViTildeExpand c"vi-tilde-expand",
        ViUndo c"vi-undo",
        ViUnixWordRubout c"vi-unix-word-rubout",
        ViYankArg c"vi-yank-arg",
        ViYankPop c"vi-yank-pop",
        ViYankTo c"vi-yank-to",
    }
    Nameless {
        InsertClose c"insert-close",
        RestartOutput c"restart-output",
        StopOutput c"stop-output",
    }
    OtherVersion {
        DoUppercaseVersion c"do-uppercase-version",
        EndOfFile c"end-of-file",
        ExecuteNamedCommand c"execute-named-command",
        ExportCompletions c"export-completions",
        PrefixMeta c"prefix-meta",
    }
    Shell {
        HistoryExpandLine c"history-expand-line",
        MagicSpace c"magic-space",
        AliasExpandLine c"alias-expand-line",
        HistoryAndAliasExpandLine c"history-and-alias-expand-line",
        ShellExpandLine c"shell-expand-line",
        EditAndExecuteCommand c"edit-and-execute-command",
        ShellForwardWord c"shell-forward-word",
        ShellBackwardWord c"shell-backward-word",
        ShellKillWord c"shell-kill-word",
        ShellBackwardKillWord c"shell-backward-kill-word",
        ShellTransposeWords c"shell-transpose-words",
        CompleteFilename c"complete-filename",
        CompleteUsername c"complete-username",
        CompleteVariable c"complete-variable",
        CompleteHostname c"complete-hostname",
        CompleteCommand c"complete-command",
        PossibleFilenameCompletions c"possible-filename-completions",
        PossibleUsernameCompletions c"possible-username-completions",
        PossibleVariableCompletions c"possible-variable-completions",
        PossibleHostnameCompletions c"possible-hostname-completions",
        PossibleCommandCompletions c"possible-command-completions",
        DynamicCompleteHistory c"dynamic-complete-history",
        DabbrevExpand c"dabbrev-expand",
        CompleteIntoBraces c"complete-into-braces",
        GlobExpandWord c"glob-expand-word",
        GlobCompleteWord c"glob-complete-word",
        GlobListExpansions c"glob-list-expansions",
    }
    Modern {
        FuzzySearchHistory c"fuzzy-search-history",
        InsertNewline c"insert-newline",
        Redo c"redo",
        ViVisualMode c"vi-visual-mode",
    }
}
