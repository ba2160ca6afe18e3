//! Commands that recall history entries and their words.

pub mod incremental;
pub mod search;

use super::{Invocation, accept_line, complain, refuse, vi};
use crate::editor::Editor;
use crate::editor::recall::ArgumentYank;
use crate::history::Towards;
use crate::keymap::Command;
use crate::session::{Outcome, Session, Status};

/// Moves `count` entries towards the oldest, or as far as there are any.
pub fn step_back(editor: &mut Editor, count: i64) -> Outcome {
    if count == 0 {
        return Ok(Status::Done);
    }
    if editor.recall.kept_point.is_none() && !editor.line.at_end() {
        editor.recall.kept_point = Some(editor.line.point);
    }
    let position = editor.history.position();
    if count > 0 && position == 0 {
        // GNU readline rings the bell at an empty history only if that has ever had an entry.
        return if editor.history.has_list() { complain(editor) } else { Ok(Status::Done) };
    }
    let (from, towards) = match count {
        1.. => (position, Towards::Older),
        _ => (position + editor.entries_shown() - 1, Towards::Newer),
    };
    let wanted = (from as i64 - count).clamp(0, editor.history.len() as i64) as usize;
    editor.go_to_entry_or_block(wanted, towards);
    Ok(Status::Done)
}

pub fn to_oldest(editor: &mut Editor) -> Outcome {
    step_back(editor, editor.history.position() as i64 + 1)
}

pub fn to_draft(editor: &mut Editor, _: Invocation) -> Outcome {
    editor.go_to_entry(editor.history.len());
    Ok(Status::Done)
}

/// The history number of the line being shown.
fn current_number(editor: &Editor) -> i64 {
    i64::from(editor.history.base()) + editor.history.position() as i64
}

/// A negative number counts back from the line being shown.
pub fn fetch(editor: &mut Editor, call: Invocation) -> Outcome {
    if !editor.vars.explicit_argument.is_on() {
        return to_oldest(editor);
    }
    let (current, wanted) = (current_number(editor), i64::from(call.count));
    match if wanted < 0 { -wanted } else { current - wanted } {
        back if back > 0 && back < current => step_back(editor, back),
        _ if editor.vars.is_vi_mode() => complain(editor),
        _ => to_oldest(editor),
    }
}

pub async fn operate_and_get_next(session: &Session, call: Invocation) -> Outcome {
    accept_line(session).await?;
    let mut editor = session.editor();
    let given = session.vars.explicit_argument.is_on();
    editor.recall.next_number = Some(if given {
        call.count.into()
    } else {
        current_number(&editor) + editor.entries_shown() as i64
    });
    Ok(Status::Done)
}

/// At the start of a line: shows the entry that `operate-and-get-next` asked for.
pub fn begin_line(editor: &mut Editor) {
    if let Some(number) = editor.recall.next_number.take().filter(|&number| number >= 0) {
        let _ = step_back(editor, (current_number(editor) - number).max(0));
        let position = editor.history.position();
        if !editor.shows_block() && editor.block_at(position, Towards::Newer).is_some() {
            editor.go_to_entry_or_block(position, Towards::Newer);
        }
    }
}

/// Inserts a word of an earlier entry: the last if `word` is `None`, from the end if negative.
fn yank_word(editor: &mut Editor, word: Option<i32>, entries_back: usize) -> Outcome {
    let text = {
        let history = &editor.history;
        let entry =
            history.position().checked_sub(entries_back + 1).and_then(|index| history.line(index));
        let words = history.words(entry.unwrap_or_default());
        let index = match word.unwrap_or(-1) {
            index @ 0.. => Some(index as usize),
            back => {
                words.len().checked_sub(back.unsigned_abs() as usize + usize::from(word.is_some()))
            }
        };
        index.and_then(|index| words.get(index)).map(|word| word.to_vec())
    };
    let Some(text) = text else { return refuse(editor) };
    editor.line.begin_group();
    editor.line.mark = editor.line.point;
    if editor.in_vi_command_mode() {
        vi::modes::append(editor, Invocation { count: 1, key: b'_'.into() })?;
        editor.line.insert(b" ");
    }
    editor.line.insert(&text);
    editor.line.end_group();
    Ok(Status::Done)
}

/// Repeated, replaces the word with that of the entry before.
pub fn yank_last_word(editor: &mut Editor, call: Invocation) -> Outcome {
    if editor.last_command_was(Command::YankLastArg) {
        if editor.recall.yank.inserted {
            editor.undo();
        }
        let yank = &mut editor.recall.yank;
        yank.towards_newer ^= call.count < 0;
        yank.entries_back =
            yank.entries_back.saturating_add_signed(if yank.towards_newer { -1 } else { 1 });
    } else {
        let word = editor.vars.explicit_argument.is_on().then_some(call.count);
        editor.recall.yank = ArgumentYank { word, ..ArgumentYank::default() };
    }
    let status = yank_word(editor, editor.recall.yank.word, editor.recall.yank.entries_back)?;
    editor.recall.yank.inserted = status == Status::Done;
    Ok(status)
}

pub fn yank_nth_word(editor: &mut Editor, call: Invocation) -> Outcome {
    yank_word(editor, Some(call.count), 0)
}

/// vi counts words from 1.
pub fn vi_yank_word(editor: &mut Editor, call: Invocation) -> Outcome {
    let word = editor.vars.explicit_argument.is_on().then(|| call.count.saturating_sub(1));
    yank_word(editor, word, 0)
}
