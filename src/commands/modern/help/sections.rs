//! Where the key help puts each command, and what it says of those that do something else just now.

use crate::commands::modern::selection::{self, SelectionUse};
use crate::commands::modern::{block, language, suggestion};
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::Command::{self, *};
use crate::line::Direction;
use crate::sys::tty::SpecialKey;

/// What is wanted most comes first. The last takes every command that is not named here.
#[rustfmt::skip]
pub const FAMILIES: [(&str, &[Command]); 8] = [
    ("Main keys", &[
        AcceptLine, InsertNewline, ViMovementMode, ViInsertionMode, ViAppendMode, Complete,
        FuzzySearchHistory, ReverseSearchHistory, PreviousHistory, NextHistory, Undo, ViUndo, Redo,
        ViRedo, EditAndExecuteCommand, ExecuteNamedCommand, ClearScreen, Abort,
    ]),
    ("Moving", &[
        BackwardChar, ForwardChar, BackwardWord, ForwardWord, ShellBackwardWord, ShellForwardWord,
        ViPrevWord, ViNextWord, ViEndWord, BeginningOfLine, ViFirstPrint, EndOfLine, ViColumn,
        ViCharSearch, CharacterSearch, CharacterSearchBackward, ViMatch, ViSetMark, ViGotoMark,
        ViGotoFirstLine, ViGotoLine,
    ]),
    ("Selecting", &[
        ViVisualMode, ViVisualLineMode,
        SelectBackwardChar, SelectForwardChar, SelectBackwardWord, SelectForwardWord,
        SelectPreviousLine, SelectNextLine, SelectToLineStart, SelectToLineEnd, SelectToStart,
        SelectToEnd, SetMark, ExchangePointAndMark,
    ]),
    ("Deleting and pasting", &[
        ViDeleteTo, ViYankTo, ViPut, ViDelete, ViRubout, BackwardDeleteChar, DeleteChar,
        UnixWordRubout, ViUnixWordRubout, BackwardKillWord, KillWord, ShellKillWord, KillLine,
        UnixLineDiscard, BackwardKillLine, DeleteHorizontalSpace, Yank, YankPop, ViRegister,
    ]),
    ("Changing", &[
        ViInsertBeg, ViAppendEol, ViChangeTo, ViSubst, ViChangeChar, ViReplace, ViChangeCase,
        ViOpenBelow, ViOpenAbove, ViJoinLines, ViShiftRight, ViShiftLeft,
        TransposeChars, TransposeWords, ShellTransposeWords, UpcaseWord, DowncaseWord,
        CapitalizeWord, RevertLine, InsertComment, QuotedInsert, TabInsert, OverwriteMode,
    ]),
    ("History", &[
        YankLastArg, YankNthArg, ViYankArg, ViSearch, ViSearchAgain, HistorySearchBackward,
        HistorySearchForward, ForwardSearchHistory, NonIncrementalReverseSearchHistory,
        NonIncrementalForwardSearchHistory, BeginningOfHistory, EndOfHistory, ViFetchHistory,
        OperateAndGetNext,
    ]),
    ("Completing", &[
        ViComplete, MenuComplete, MenuCompleteBackward, PossibleCompletions, InsertCompletions,
        TildeExpand, ViTildeExpand,
    ]),
    ("Other keys", &[]),
];

/// These are bound to text, or to what no finger types.
const UNLISTED: [Command; 7] = [
    SelfInsert,
    InsertClose,
    ViOverstrike,
    DoLowercaseVersion,
    BracketedPasteBegin,
    SkipCsiSequence,
    ArrowKeyPrefix,
];

/// Which of the families lists `command`, and how early.
pub fn place_of(command: Command) -> Option<(usize, usize)> {
    let named = FAMILIES.iter().enumerate().find_map(|(family, (_, commands))| {
        Some((family, commands.iter().position(|&own| own == command)?))
    });
    (!UNLISTED.contains(&command)).then(|| named.unwrap_or((FAMILIES.len() - 1, command as usize)))
}

/// What `command` does instead of the usual on `keys`, because of a selection, a suggestion, the
/// language or a block.
pub fn use_just_now(editor: &Editor, keys: &[u8], command: Command) -> Option<&'static str> {
    if let Some(way) = editor.selection().and(selection::use_by(command)) {
        return match way {
            SelectionUse::Adjust | SelectionUse::Keep | SelectionUse::TypeOver => None,
            SelectionUse::Replace if command == Yank => {
                Some("Paste the last kill over the selection")
            }
            SelectionUse::Replace => None,
            SelectionUse::Delete => Some("Delete the selection"),
            SelectionUse::Kill => Some("Kill the selection"),
            SelectionUse::Copy => Some("Copy the selection"),
            SelectionUse::Leave(Direction::Backward) => Some("Move to the start of the selection"),
            SelectionUse::Leave(Direction::Forward) => Some("Move to the end of the selection"),
        };
    }
    if editor.decorations.suggestion.is_some() && suggestion::intercept(editor, command).is_some() {
        let takes_word = matches!(command, ForwardWord | ShellForwardWord);
        return Some(if takes_word {
            "Take a word of the suggestion"
        } else {
            "Take the suggestion"
        });
    }
    if command == AcceptLine && editor.statement_analyzer(Feature::HoldUnfinished).is_some() {
        return (keys != b"\n")
            .then_some("Hand over a finished statement, or else start another line");
    }
    if editor.is_in_margin() && !editor.in_vi_command_mode() {
        match command {
            Complete | MenuComplete | TabInsert if keys == b"\t" => {
                return Some("Indent by a level");
            }
            BackwardDeleteChar if language::intercept(editor, command).is_some() => {
                return Some("Take away a level of indentation");
            }
            _ => {}
        }
    }
    let in_block = match command {
        PreviousHistory | HistorySearchBackward | HistorySubstringSearchBackward => {
            "Move up a line"
        }
        NextHistory | HistorySearchForward | HistorySubstringSearchForward => "Move down a line",
        BeginningOfLine => "Move to the start of this line; again, of the block",
        EndOfLine => "Move to the end of this line; again, of the block",
        KillLine => "Kill to the end of this line",
        UnixLineDiscard | BackwardKillLine => "Kill to the start of this line",
        _ => return None,
    };
    block::intercept(editor, command).map(|_| in_block)
}

/// What the terminal driver does with `keys`, if they never reach the editor.
pub fn terminal_use(editor: &Editor, keys: &[u8]) -> Option<&'static str> {
    let tty = editor.tty.found.filter(|_| editor.tty.taken.is_some())?;
    let signals = [
        (SpecialKey::Interrupt, "Interrupt the program"),
        (SpecialKey::Suspend, "Suspend the program"),
        (SpecialKey::Quit, "Quit the program"),
    ];
    let flow = [
        (SpecialKey::StopOutput, "Pause the output"),
        (SpecialKey::StartOutput, "Resume the output"),
    ];
    let mut uses = signals.into_iter().chain(flow.into_iter().filter(|_| tty.has_flow_control()));
    uses.find(|&(special, _)| tty.key(special).is_some_and(|key| keys == [key]))
        .map(|(_, text)| text)
}
