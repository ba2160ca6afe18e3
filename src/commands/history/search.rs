//! Searches for a string that is typed first, or taken from the line.

use super::step_back;
use crate::commands::{Invocation, named, refuse};
use crate::editor::recall::PrefixSearch;
use crate::editor::{Editor, State};
use crate::history::Towards;
use crate::keymap::Command;
use crate::line::Direction::{self, Backward, Forward};
use crate::session::{Outcome, Session, Status};
use crate::text::lower_case;

/// Where in an entry a match may be.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Anchor {
    Start,
    Anywhere,
}

/// What to look for in entries.
pub struct Needle {
    text: Vec<u8>,
    ignores_case: bool,
    encoding: crate::text::Encoding,
}

impl Needle {
    pub fn new(editor: &Editor, text: &[u8]) -> Self {
        let (ignores_case, encoding) = (editor.settings.search_ignore_case, editor.line.encoding);
        let text =
            if ignores_case { encoding.map_characters(text, lower_case) } else { text.to_vec() };
        Self { text, ignores_case, encoding }
    }

    fn starts(&self, text: &[u8]) -> bool {
        if !self.ignores_case {
            return text.starts_with(&self.text);
        }
        let (mut text, mut wanted) = (text, &self.text[..]);
        while !wanted.is_empty() && !text.is_empty() {
            let (found, expected) = (self.encoding.decode(text), self.encoding.decode(wanted));
            if found.character.map(lower_case) != expected.character
                || found.character.is_none() && text[0] != wanted[0]
            {
                return false;
            }
            (text, wanted) = (&text[found.len..], &wanted[expected.len..]);
        }
        wanted.is_empty()
    }

    /// The nearest match in `text` that starts at `from` or beyond it in that direction.
    pub fn find_in(&self, text: &[u8], from: usize, direction: Direction) -> Option<usize> {
        let is_match = |&at: &usize| self.starts(&text[at..]);
        match (self.ignores_case, direction) {
            (true, Backward) => (0..text.len().min(from.saturating_add(1))).rfind(is_match),
            (true, Forward) => (from..text.len()).find(is_match),
            (false, Backward) => memchr::memmem::rfind(
                &text[..text.len().min(from.saturating_add(self.text.len()))],
                &self.text,
            ),
            (false, Forward) => {
                memchr::memmem::find(text.get(from..)?, &self.text).map(|at| at + from)
            }
        }
    }

    /// The nearest entry beyond `position` that has a match, and where that is.
    pub fn find_entry(
        &self,
        editor: &Editor,
        mut position: usize,
        direction: Direction,
        anchor: Anchor,
    ) -> Option<(usize, usize)> {
        let (history, backward) = (&editor.history, direction == Backward);
        loop {
            position =
                if backward { position.min(history.len()).checked_sub(1)? } else { position + 1 };
            if !self.ignores_case && position < history.len() {
                let towards = if backward { Towards::Older } else { Towards::Newer };
                position = history.find(&self.text, position, towards)?;
            }
            let text = history.line(position)?;
            let found = match anchor {
                Anchor::Start => self.starts(text).then_some(0),
                Anchor::Anywhere => {
                    self.find_in(text, if backward { text.len() } else { 0 }, direction)
                }
            };
            if let Some(at) = found {
                return Some((position, at));
            }
        }
    }
}

/// Makes an entry's text the line, or that of the block that it starts, as an edit of it.
fn copy_entry(editor: &mut Editor, position: usize) {
    let block = editor.block_at(position, Towards::Newer).map(|(_, text)| text);
    let text = block.as_deref().or(editor.history.line(position)).unwrap_or_default();
    editor.line.replace_and_pass(0..editor.line.len(), text);
}

pub async fn vi_search(session: &Session, call: Invocation) -> Outcome {
    match call.key as u8 {
        b'/' => ask_and_search(session, Backward, call).await?,
        b'?' => ask_and_search(session, Forward, call).await?,
        _ => refuse(&mut session.editor())?,
    };
    Ok(Status::Done)
}

pub async fn ask_and_search(session: &Session, direction: Direction, call: Invocation) -> Outcome {
    let sign =
        Some(call.key as u8).filter(|&key| key == if direction == Backward { b'/' } else { b'?' });
    session.vars.enter(State::NonIncrementalSearch);
    let answer = named::ask(session, sign.unwrap_or(b':'), None).await;
    session.vars.leave(State::NonIncrementalSearch);
    let mut point = None;
    let result = match answer? {
        Some(needle) => {
            let mut editor = session.editor();
            if !needle.is_empty() {
                editor.recall.typed_needle = Some(needle);
                editor.recall.typed_position = editor.history.position();
            }
            let result = search_again(&mut editor, direction)?;
            // In the callback interface, GNU readline shows a miss with the cursor at the line's end.
            if result != Status::Done && session.vars.is(State::Callback) {
                let end = editor.line.len();
                point = Some(std::mem::replace(&mut editor.line.point, end));
            }
            result
        }
        None => Status::Failed,
    };
    session.clear_message().await?;
    if let Some(point) = point {
        let mut editor = session.editor();
        editor.line.point = point.min(editor.line.len());
        editor.screen.vars.display_fixed.set(1);
    }
    Ok(result)
}

pub fn vi_search_again(editor: &mut Editor, call: Invocation) -> Outcome {
    if let key @ (b'n' | b'N') = call.key as u8 {
        search_again(editor, Backward.reversed_if(key == b'N'))?;
    }
    Ok(Status::Done)
}

/// A `^` ties the string to the start of the entry.
pub fn search_again(editor: &mut Editor, direction: Direction) -> Outcome {
    let Some(typed) = editor.recall.typed_needle.clone() else { return refuse(editor) };
    let (text, anchor) = typed
        .strip_prefix(b"^")
        .map_or((&typed[..], Anchor::Anywhere), |rest| (rest, Anchor::Start));
    let needle = Needle::new(editor, text);
    let find = || needle.find_entry(editor, editor.recall.typed_position, direction, anchor);
    let found = editor.vars.during(State::Search, find);
    let Some((position, at)) = found.filter(|_| !text.is_empty()) else {
        editor.line.point = 0;
        return refuse(editor);
    };
    editor.recall.typed_position = position;
    if editor.vars.is_vi_mode() {
        editor.go_to_entry(position);
    } else {
        copy_entry(editor, position);
    }
    let len = editor.line.len();
    (editor.line.point, editor.line.mark) = (0, len);
    if editor.settings.enable_active_region && at > 0 && !editor.vars.is_vi_mode() {
        (editor.line.point, editor.line.mark) = (at.min(len), (at + typed.len()).min(len));
        editor.activate_region();
    }
    Ok(Status::Done)
}

/// Looks for the text before point, `count` entries back. Entries that repeat are passed over.
pub fn by_line_start(
    editor: &mut Editor,
    Invocation { count, .. }: Invocation,
    anchor: Anchor,
) -> Outcome {
    let family = match anchor {
        Anchor::Start => [Command::HistorySearchBackward, Command::HistorySearchForward],
        Anchor::Anywhere => {
            [Command::HistorySubstringSearchBackward, Command::HistorySubstringSearchForward]
        }
    };
    if count == 0 {
        return Ok(Status::Done);
    }
    if !family.into_iter().any(|command| editor.last_command_was(command)) {
        let needle = editor.line.bytes()[..editor.line.point].to_vec();
        editor.recall.prefix =
            PrefixSearch { needle, position: editor.history.position(), last_found: None };
    }
    if editor.recall.prefix.needle.is_empty() {
        return step_back(editor, count.into());
    }
    let needle = Needle::new(editor, &editor.recall.prefix.needle);
    let (mut left, mut chosen) = (count.unsigned_abs(), None);
    while left > 0
        && let Some((position, at)) = needle.find_entry(
            editor,
            editor.recall.prefix.position,
            Backward.reversed_if(count < 0),
            anchor,
        )
    {
        let search = &mut editor.recall.prefix;
        let text = editor.history.line(position);
        (search.position, chosen) = (position, Some((position, at)));
        if search.last_found.as_deref() != text {
            search.last_found = text.map(<[u8]>::to_vec);
            left -= 1;
        }
    }
    let prefix_len = editor.recall.prefix.needle.len();
    let Some((position, at)) = chosen else {
        (editor.line.point, editor.line.mark) =
            (prefix_len.min(editor.line.len()), editor.line.len());
        return refuse(editor);
    };
    copy_entry(editor, position);
    let len = editor.line.len();
    (editor.line.point, editor.line.mark) =
        (if anchor == Anchor::Start { prefix_len.min(len) } else { at }, len);
    Ok(Status::Done)
}
