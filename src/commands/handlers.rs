//! What each command does.

use super::complete::{self, Mode, Names, cycle, shell as names};
use super::control::{self, Flow};
use super::history::search::{self, Anchor};
use super::history::{self, incremental};
use super::modern::selection::{self, Stride};
use super::shell::expansion::{self, Stage};
use super::vi::words::{self, WordSize};
use super::vi::{self, edits, modes, motions, operators, replace};
use super::{Action, argument, change, complain, init_file, insert, kill, macros, modern};
use super::{movement, named, resolve, shell};
use crate::editor::Editor;
use crate::editor::screen::Clearing;
use crate::editor::vi::{Operator, TextShape};
use crate::keymap::Command;
use crate::line::Direction::{Backward, Forward};
use crate::line::Line;
use crate::session::{Abort, Status};

/// An `Action::Wait`, from an `async fn` of the session and the invocation, or a call of one.
macro_rules! wait {
    (|$session:ident, $call:pat_param| $future:expr) => {
        Action::Wait(|$session, $call| Box::pin($future))
    };
    ($function:path) => {
        wait!(|session, call| $function(session, call))
    };
}

/// `e` is the editor, `s` the session, and `call` the invocation.
#[deny(unreachable_patterns, clippy::wildcard_enum_match_arm)]
#[rustfmt::skip]
pub fn handler(command: Command) -> Action {
    use Action::Edit;
    use Command as C;
    match command {
        // Typing
        C::SelfInsert => wait!(insert::self_insert),
        C::TabInsert => Edit(|e, call| insert::insert_repeated(e, b"\t", call.count)),
        C::QuotedInsert => wait!(insert::quoted_insert),
        C::BracketedPasteBegin => wait!(|s, _| insert::paste(s)),
        C::InsertClose => wait!(insert::insert_close),
        C::InsertNewline => Edit(modern::block::insert_newline),
        C::OverwriteMode => Edit(insert::overwrite_mode),

        // Moving
        C::BeginningOfLine => Edit(|e, _| movement::go(e, 0)),
        C::EndOfLine => Edit(|e, _| movement::go(e, e.line.len())),
        C::ForwardChar => Edit(movement::by_characters),
        C::BackwardChar => Edit(|e, call| movement::by_characters(e, call.reversed())),
        C::ForwardByte => Edit(movement::by_bytes),
        C::BackwardByte => Edit(|e, call| movement::by_bytes(e, call.reversed())),
        C::ForwardWord => Edit(movement::by_words),
        C::BackwardWord => Edit(|e, call| movement::by_words(e, call.reversed())),
        C::NextScreenLine => Edit(movement::row_down),
        C::PreviousScreenLine => Edit(movement::row_up),
        C::SetMark => Edit(movement::set_mark),
        C::ExchangePointAndMark => Edit(movement::exchange_point_and_mark),
        C::CharacterSearch => wait!(movement::to_character),
        C::CharacterSearchBackward => wait!(|s, call| movement::to_character(s, call.reversed())),
        C::ArrowKeyPrefix => wait!(movement::arrow_key),

        // Selecting
        C::SelectForwardChar => Edit(|e, call| selection::extend(e, Stride::Characters, call)),
        C::SelectBackwardChar => Edit(|e, call| selection::extend(e, Stride::Characters, call.reversed())),
        C::SelectForwardWord => Edit(|e, call| selection::extend(e, Stride::Words, call)),
        C::SelectBackwardWord => Edit(|e, call| selection::extend(e, Stride::Words, call.reversed())),
        C::SelectNextLine => Edit(|e, call| selection::extend(e, Stride::Lines, call)),
        C::SelectPreviousLine => Edit(|e, call| selection::extend(e, Stride::Lines, call.reversed())),
        C::SelectToLineEnd => Edit(|e, call| selection::extend(e, Stride::LineEnd, call)),
        C::SelectToLineStart => Edit(|e, call| selection::extend(e, Stride::LineEnd, call.reversed())),
        C::SelectToEnd => Edit(|e, call| selection::extend(e, Stride::TextEnd, call)),
        C::SelectToStart => Edit(|e, call| selection::extend(e, Stride::TextEnd, call.reversed())),

        // Changing text
        C::DeleteChar => Edit(change::delete_forward),
        C::BackwardDeleteChar => Edit(change::delete_backward),
        C::ForwardBackwardDeleteChar => Edit(change::delete_either_way),
        C::DeleteHorizontalSpace => Edit(change::delete_blanks),
        C::TransposeChars => Edit(change::transpose_characters),
        C::TransposeWords => Edit(|e, call| change::transpose_words(e, call, Line::step_words)),
        C::UpcaseWord => Edit(change::upcase_words),
        C::DowncaseWord => Edit(change::downcase_words),
        C::CapitalizeWord => Edit(change::capitalize_words),
        C::Undo => Edit(change::undo),
        C::ViUndo => Edit(|e, call| vi::undo::showing_change(e, call, change::undo)),
        C::Redo => Edit(|e, call| vi::undo::showing_change(e, call, change::redo)),
        C::RevertLine => Edit(change::revert_line),

        // Killing and yanking
        C::KillLine => Edit(kill::kill_line),
        C::BackwardKillLine => Edit(kill::backward_kill_line),
        C::UnixLineDiscard => Edit(|e, _| kill::kill_to_start(e)),
        C::KillWholeLine => Edit(kill::kill_whole_line),
        C::KillWord => Edit(kill::kill_words),
        C::BackwardKillWord => Edit(|e, call| kill::kill_words(e, call.reversed())),
        C::UnixWordRubout => Edit(kill::kill_to_blank),
        C::UnixFilenameRubout => Edit(kill::kill_to_blank_or_slash),
        C::KillRegion => Edit(kill::kill_region),
        C::CopyRegionAsKill => Edit(kill::copy_region),
        C::CopyForwardWord => Edit(kill::copy_words),
        C::CopyBackwardWord => Edit(|e, call| kill::copy_words(e, call.reversed())),
        C::Yank => Edit(|e, _| kill::yank(e)),
        C::YankPop => Edit(kill::yank_pop),

        // Ending the line, and the screen
        C::AcceptLine | C::ViEofMaybe => wait!(|s, _| control::accept_line(s)),
        C::InsertComment => wait!(|s, _| control::insert_comment(s)),
        C::EndOfFile => Edit(|e, _| init_file::end_of_file(e)),
        C::Abort => Edit(|_, _| Err(Abort)),
        C::ClearScreen => wait!(|s, _| control::clear_screen(s)),
        C::ClearDisplay => wait!(|s, _| control::clear(s, Clearing::WithScrollback)),
        C::RedrawCurrentLine => wait!(|s, _| control::refresh(s)),
        C::StopOutput => Edit(|e, _| control::set_flow(e, Flow::Stopped)),
        C::RestartOutput => Edit(|e, _| control::set_flow(e, Flow::Running)),
        // Linux has no status request for a terminal.
        C::TtyStatus => Edit(|e, _| complain(e)),

        // Steering other keys
        C::DigitArgument => wait!(argument::digit),
        C::UniversalArgument => wait!(argument::universal),
        C::SkipCsiSequence => wait!(|s, _| resolve::skip_control_sequence(s)),
        C::PrefixMeta => wait!(|s, _| control::prefix_meta(s)),
        C::ShowKeys => wait!(|s, _| modern::help::show(s, modern::help::ON_THE_LINE)),
        C::ExecuteNamedCommand => wait!(named::execute),
        // `resolve` has already tried the lower-case key.
        C::DoLowercaseVersion => Edit(|_, _| Ok(Status::Done)),
        C::DoUppercaseVersion => wait!(init_file::other_case),
        C::StartKbdMacro => Edit(macros::start),
        C::EndKbdMacro => Edit(macros::end),
        C::CallLastKbdMacro => Edit(macros::play),
        C::PrintLastKbdMacro => wait!(|s, _| macros::print(s)),

        // The init file
        C::ReReadInitFile => Edit(|e, _| init_file::read_again(e)),
        C::DumpFunctions => Edit(|e, _| init_file::dump(e, Editor::print_functions)),
        C::DumpVariables => Edit(|e, _| init_file::dump(e, Editor::print_variables)),
        C::DumpMacros => wait!(|s, _| init_file::dump_macros(s)),

        // Recalling history
        C::PreviousHistory => Edit(|e, call| history::step_back(e, call.count.into())),
        C::NextHistory => Edit(|e, call| history::step_back(e, -i64::from(call.count))),
        C::BeginningOfHistory => Edit(|e, _| history::to_oldest(e)),
        C::EndOfHistory => Edit(history::to_draft),
        C::FetchHistory | C::ViFetchHistory => Edit(history::fetch),
        C::OperateAndGetNext => wait!(history::operate_and_get_next),
        C::YankNthArg => Edit(history::yank_nth_word),
        C::YankLastArg => Edit(history::yank_last_word),
        C::ViYankArg => Edit(history::vi_yank_word),

        // Searching history
        C::ReverseSearchHistory => wait!(|s, call| incremental::search(s, Backward.reversed_if(call.count < 0))),
        C::ForwardSearchHistory => wait!(|s, call| incremental::search(s, Forward.reversed_if(call.count < 0))),
        C::FuzzySearchHistory => wait!(modern::search::run),
        C::NonIncrementalReverseSearchHistory => wait!(|s, call| search::ask_and_search(s, Backward, call)),
        C::NonIncrementalForwardSearchHistory => wait!(|s, call| search::ask_and_search(s, Forward, call)),
        C::NonIncrementalReverseSearchHistoryAgain => Edit(|e, _| search::search_again(e, Backward)),
        C::NonIncrementalForwardSearchHistoryAgain => Edit(|e, _| search::search_again(e, Forward)),
        C::HistorySearchBackward => Edit(|e, call| search::by_line_start(e, call, Anchor::Start)),
        C::HistorySearchForward => Edit(|e, call| search::by_line_start(e, call.reversed(), Anchor::Start)),
        C::HistorySubstringSearchBackward => Edit(|e, call| search::by_line_start(e, call, Anchor::Anywhere)),
        C::HistorySubstringSearchForward => Edit(|e, call| search::by_line_start(e, call.reversed(), Anchor::Anywhere)),
        C::ViSearch => wait!(search::vi_search),
        C::ViSearchAgain => Edit(search::vi_search_again),

        // Completing
        C::Complete => wait!(complete::complete),
        C::PossibleCompletions => wait!(|s, call| complete::by_key(s, Mode::List, call)),
        C::InsertCompletions => wait!(|s, call| complete::by_key(s, Mode::InsertAll, call)),
        C::ExportCompletions => wait!(|s, call| complete::by_key(s, Mode::Export, call)),
        C::DeleteCharOrList => wait!(complete::delete_or_list),
        C::MenuComplete => wait!(cycle::forward),
        C::MenuCompleteBackward => wait!(cycle::backward),
        C::OldMenuComplete => wait!(cycle::old),
        C::TildeExpand => wait!(|s, _| complete::tilde::expand_word(s)),

        // bash's completions
        C::CompleteFilename => wait!(|s, call| names::complete(s, C::CompleteFilename, Names::Files, call)),
        C::CompleteUsername => wait!(|s, call| names::complete(s, C::CompleteUsername, Names::Users, call)),
        C::CompleteVariable => wait!(|s, call| names::complete(s, C::CompleteVariable, Names::Variables, call)),
        C::CompleteHostname => wait!(|s, call| names::complete(s, C::CompleteHostname, Names::Hosts, call)),
        C::CompleteCommand => wait!(|s, call| names::complete(s, C::CompleteCommand, Names::Commands, call)),
        C::DynamicCompleteHistory => wait!(|s, call| names::complete(s, C::DynamicCompleteHistory, Names::HistoryWords, call)),
        C::GlobCompleteWord => wait!(|s, call| names::complete(s, C::GlobCompleteWord, Names::Glob { open_ended: true }, call)),
        C::PossibleFilenameCompletions => wait!(|s, call| names::run(s, Names::Files, Mode::List, call)),
        C::PossibleUsernameCompletions => wait!(|s, call| names::run(s, Names::Users, Mode::List, call)),
        C::PossibleVariableCompletions => wait!(|s, call| names::run(s, Names::Variables, Mode::List, call)),
        C::PossibleHostnameCompletions => wait!(|s, call| names::run(s, Names::Hosts, Mode::List, call)),
        C::PossibleCommandCompletions => wait!(|s, call| names::run(s, Names::Commands, Mode::List, call)),
        C::GlobListExpansions => wait!(|s, call| names::run(s, names::glob(s), Mode::List, call)),
        C::GlobExpandWord => wait!(|s, call| names::run(s, names::glob(s), Mode::InsertAll, call)),
        C::CompleteIntoBraces => wait!(|s, call| names::run(s, Names::FilesInBraces, Mode::Complete, call)),
        C::DabbrevExpand => wait!(cycle::recent_words),

        // bash's other commands
        C::HistoryExpandLine => wait!(|s, _| expansion::expand_line(s, &[Stage::History])),
        C::AliasExpandLine => wait!(|s, _| expansion::expand_line(s, &[Stage::Aliases])),
        C::HistoryAndAliasExpandLine => wait!(|s, _| expansion::expand_line(s, &[Stage::History, Stage::Aliases])),
        C::ShellExpandLine => wait!(|s, _| expansion::expand_line(s, &[Stage::History, Stage::Aliases, Stage::Words])),
        C::MagicSpace => wait!(|s, _| expansion::magic_space(s)),
        C::EditAndExecuteCommand => wait!(shell::editor::edit_and_accept),
        C::ShellForwardWord => Edit(shell::words::pass),
        C::ShellBackwardWord => Edit(|e, call| shell::words::pass(e, call.reversed())),
        C::ShellKillWord => Edit(shell::words::kill),
        C::ShellBackwardKillWord => Edit(|e, call| shell::words::kill(e, call.reversed())),
        C::ShellTransposeWords => Edit(shell::words::transpose),

        // vi's modes
        C::EmacsEditingMode => Edit(modes::switch_to_emacs),
        C::ViEditingMode => Edit(modes::switch_to_vi),
        C::ViMovementMode => Edit(modes::enter_command_mode),
        C::ViInsertionMode => Edit(modes::insert),
        C::ViInsertBeg => Edit(modes::insert_at_start),
        C::ViAppendMode => Edit(modes::append),
        C::ViAppendEol => Edit(modes::append_at_end),
        C::ViReplace => Edit(replace::enter),
        C::ViOpenBelow => Edit(|e, call| vi::open::beside(e, Forward, call)),
        C::ViOpenAbove => Edit(|e, call| vi::open::beside(e, Backward, call)),
        C::ViVisualMode => wait!(|s, call| vi::visual::select(s, TextShape::Characters, call)),
        C::ViVisualLineMode => wait!(|s, call| vi::visual::select(s, TextShape::Lines, call)),

        // vi's motions
        C::ViArgDigit => wait!(vi::count::digit),
        C::ViNextWord => Edit(motions::next_word),
        C::ViPrevWord => Edit(motions::previous_word),
        C::ViEndWord => Edit(motions::end_of_word),
        C::ViForwardWord => Edit(|e, call| motions::go(e, words::next, WordSize::Small, call)),
        C::ViForwardBigword => Edit(|e, call| motions::go(e, words::next, WordSize::Big, call)),
        C::ViBackwardWord => Edit(|e, call| motions::go(e, words::previous, WordSize::Small, call)),
        C::ViBackwardBigword => Edit(|e, call| motions::go(e, words::previous, WordSize::Big, call)),
        C::ViEword => Edit(|e, call| motions::go(e, words::end, WordSize::Small, call)),
        C::ViEndBigword => Edit(|e, call| motions::go(e, words::end, WordSize::Big, call)),
        C::ViFirstPrint | C::ViBackToIndent => Edit(motions::first_non_blank),
        C::ViColumn => Edit(motions::column),
        C::ViMatch => Edit(motions::matching_bracket),
        C::ViSetMark => wait!(|s, _| motions::set_mark(s)),
        C::ViGotoMark => wait!(|s, _| motions::go_to_mark(s)),
        C::ViGotoLine => Edit(|e, call| vi::line_motions::go_by_number(e, C::ViGotoLine, call)),
        C::ViGotoFirstLine => Edit(|e, call| vi::line_motions::go_by_number(e, C::ViGotoFirstLine, call)),
        C::ViCharSearch => wait!(vi::find::character),

        // vi's edits
        C::ViDeleteTo => wait!(|s, call| operators::operate(s, Operator::Delete, call)),
        C::ViChangeTo => wait!(|s, call| operators::operate(s, Operator::Change, call)),
        C::ViYankTo => wait!(|s, call| operators::operate(s, Operator::Yank, call)),
        C::ViShiftRight => wait!(|s, call| operators::operate(s, Operator::Shift(Forward), call)),
        C::ViShiftLeft => wait!(|s, call| operators::operate(s, Operator::Shift(Backward), call)),
        C::ViJoinLines => Edit(vi::linewise::join_lines),
        C::ViRegister => wait!(vi::registers::choose),
        C::ViSubst => wait!(operators::substitute),
        C::ViDelete => Edit(|e, call| edits::delete_characters(e, call.count)),
        C::ViRubout => Edit(|e, call| edits::rub_out(e, call.count)),
        C::ViUnixWordRubout => Edit(edits::rub_out_words),
        C::ViChangeCase => Edit(edits::change_case),
        C::ViChangeChar => wait!(edits::change_characters),
        C::ViPut => Edit(edits::put),
        C::ViYankPop => Edit(edits::put_older),
        C::ViOverstrike => wait!(replace::overstrike),
        C::ViOverstrikeDelete => Edit(replace::restore),
        C::ViRedo => wait!(vi::repeat::last_change),
        C::ViComplete => wait!(vi::completion::complete),
        C::ViTildeExpand => wait!(vi::completion::expand_tilde),
    }
}
