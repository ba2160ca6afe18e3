//! Incremental search: `C-r` and `C-s`.

use super::search::{Anchor, Needle};
use crate::commands::modern::help::{self, KeyMeaning, KeyScope};
use crate::commands::resolve::{Resolved, resolve};
use crate::editor::{Editor, State};
use crate::keymap::{Command, ESCAPE, control};
use crate::line::Direction::{self, Backward, Forward};
use crate::session::{Abort, Outcome, Session, Status};

const DEFAULT_TERMINATORS: &[u8] = b"\x1b\n";

/// What a key means to the search.
enum SearchStep {
    Add(Vec<u8>),
    Erase,
    Again(Direction),
    /// Adds the rest of the word after the match.
    TakeWord,
    TakeLine,
    Ignore,
    Cancel,
    Finish,
}

struct IncrementalSearch {
    needle: Vec<u8>,
    direction: Direction,
    failed: bool,
    /// The line as it was, and its place in the history.
    original: Vec<u8>,
    origin: usize,
    /// The entry being shown, and where in it the search stands.
    position: usize,
    offset: usize,
    has_found: bool,
}

impl IncrementalSearch {
    fn text_at<'a>(&'a self, editor: &'a Editor, position: usize) -> &'a [u8] {
        match editor.history.line(position) {
            _ if position == self.origin => &self.original,
            Some(text) => text,
            None => editor.recall.draft.as_ref().map_or(&[], |draft| &draft.text),
        }
    }

    fn message(&self, editor: &Editor) -> Vec<u8> {
        let failed = if self.failed { "failed " } else { "" };
        let direction = if self.direction == Backward { "reverse-" } else { "" };
        let needle = editor.visible(&self.needle).0;
        [format!("({failed}{direction}i-search)`").as_bytes(), &needle, b"': "].concat()
    }

    /// The next match in another entry. Entries equal to the one shown are passed over.
    fn find_beyond(&self, editor: &Editor, needle: &Needle) -> Option<(usize, usize)> {
        let (last, mut position) = (editor.history.len(), self.position);
        loop {
            let in_draft = || Some((last, needle.find_in(self.text_at(editor, last), 0, Forward)?));
            let found = needle.find_entry(editor, position, self.direction, Anchor::Anywhere);
            let found = found.or_else(|| {
                if self.direction == Backward || position >= last { None } else { in_draft() }
            })?;
            if !self.has_found
                || self.text_at(editor, found.0) != self.text_at(editor, self.position)
            {
                return Some(found);
            }
            position = found.0;
        }
    }

    /// Shows the nearest match that starts at `from` or beyond.
    fn look(&mut self, editor: &mut Editor, from: Option<usize>) {
        let needle = Needle::new(editor, &self.needle);
        let here = || needle.find_in(self.text_at(editor, self.position), from?, self.direction);
        let found = (!self.needle.is_empty()).then(|| {
            here().map(|at| (self.position, at)).or_else(|| self.find_beyond(editor, &needle))
        });
        self.failed = found.flatten().is_none();
        let Some((position, offset)) = found.flatten() else {
            if self.direction == Backward && !self.needle.is_empty() {
                self.offset = 0;
            }
            editor.line.region_active = false;
            editor.ding();
            return;
        };
        (self.position, self.offset, self.has_found) = (position, offset, true);
        let text = self.text_at(editor, position).to_vec();
        editor.line.load(&text);
        editor.line.point = offset;
        if editor.settings.enable_active_region {
            editor.line.mark = (offset + self.needle.len()).min(text.len());
            editor.line.region_active = true;
        }
    }

    fn advance(&mut self, editor: &mut Editor, step: SearchStep) {
        // A search that has failed does not look at the entry being shown again.
        let mut from = Some(self.offset).filter(|_| !self.failed || self.needle.is_empty());
        match step {
            // If no entry holds the string, none holds a longer one, so there is no need to look.
            SearchStep::Add(text) if self.failed && !self.needle.is_empty() && !self.has_found => {
                self.needle.extend(text);
                editor.ding();
                return;
            }
            SearchStep::Add(text) => self.needle.extend(text),
            SearchStep::Erase => self
                .needle
                .truncate(editor.line.encoding.previous_boundary(&self.needle, self.needle.len())),
            SearchStep::Again(direction) if direction != self.direction => {
                self.direction = direction
            }
            SearchStep::Again(_)
                if self.needle.is_empty() && editor.recall.incremental_needle.is_empty() =>
            {
                editor.ding();
                return;
            }
            SearchStep::Again(_) if self.needle.is_empty() => {
                self.needle.clone_from(&editor.recall.incremental_needle)
            }
            SearchStep::Again(direction) => {
                from = from.and_then(|from| {
                    from.checked_add_signed(if direction == Backward { -1 } else { 1 })
                })
            }
            SearchStep::TakeWord | SearchStep::TakeLine => {
                let whole_line = matches!(step, SearchStep::TakeLine);
                let line = &editor.line;
                let start = (line.point + self.needle.len()).min(line.len());
                let end = if whole_line {
                    line.len()
                } else {
                    line.skip_forward(start, |at| line.is_word_at(at))
                };
                self.needle.extend(&line.bytes()[start..end]);
                if start == end && !whole_line {
                    editor.ding();
                }
            }
            SearchStep::Ignore | SearchStep::Cancel | SearchStep::Finish => return,
        }
        self.look(editor, from);
    }
}

async fn read_step(session: &Session) -> Result<SearchStep, Abort> {
    let Some(key) = session.read_key().await? else { return Ok(SearchStep::Finish) };
    let takes_pastes = session.editor().settings.enable_bracketed_paste;
    if key == ESCAPE && takes_pastes && session.finish_paste_marker(1).await? {
        return session.read_paste().await.map(SearchStep::Add);
    }
    if help::starts_help_key(session, key).await? {
        return help::show(session, SCOPE).await.map(|_| SearchStep::Ignore);
    }
    let (terminates, keymap, is_text, pause) = {
        let editor = session.editor();
        let is_text = !key.is_ascii() && !editor.settings.convert_meta;
        (is_terminator(&editor, key), editor.bindings.current, is_text, editor.input.event_interval)
    };
    if terminates {
        // An escape with more behind it is an arrow key or the like, which should still act.
        if key == ESCAPE && session.key_waits(pause).await? {
            session.unread(&[key]);
        }
        return Ok(SearchStep::Finish);
    }
    if is_text {
        return session.finish_character(key).await.map(SearchStep::Add);
    }
    let Resolved { keys, binding, .. } = match resolve(session, key, keymap).await {
        Ok(Some(resolved)) => resolved,
        Ok(None) => return Ok(SearchStep::Ignore),
        // The input has ended inside the sequence.
        Err(Abort) if !session.vars.is(State::Timeout) => return Ok(SearchStep::Finish),
        Err(abort) => return Err(abort),
    };
    let command = session.editor().command_of(&binding);
    if command == Some(Command::BracketedPasteBegin) {
        return session.read_paste().await.map(SearchStep::Add);
    }
    let step = step_for(command, &keys);
    if matches!(step, SearchStep::Finish) {
        session.unread(&keys);
    }
    Ok(step)
}

fn is_terminator(editor: &Editor, key: u8) -> bool {
    editor.settings.isearch_terminators.as_deref().unwrap_or(DEFAULT_TERMINATORS).contains(&key)
}

/// What `keys`, which are bound to `command`, mean to the search.
fn step_for(command: Option<Command>, keys: &[u8]) -> SearchStep {
    match (command, keys) {
        (Some(Command::ReverseSearchHistory | Command::FuzzySearchHistory), _) => {
            SearchStep::Again(Backward)
        }
        (Some(Command::ForwardSearchHistory), _) => SearchStep::Again(Forward),
        (Some(Command::BackwardDeleteChar), _) => SearchStep::Erase,
        (Some(Command::Abort), _) | (_, &[CANCEL]) => SearchStep::Cancel,
        (Some(Command::UnixWordRubout), _) | (_, &[TAKE_WORD]) => SearchStep::TakeWord,
        (Some(Command::Yank), _) | (_, &[TAKE_LINE]) => SearchStep::TakeLine,
        (_, [b' '..=b'~']) => SearchStep::Add(keys.into()),
        _ => SearchStep::Finish,
    }
}

const SCOPE: KeyScope = KeyScope {
    title: "In the search",
    meaning: |editor, keys| {
        let command = editor.command_of(&editor.binding_of(editor.bindings.current, keys));
        KeyMeaning::Special(match step_for(command, keys) {
            _ if matches!(*keys, [key] if is_terminator(editor, key)) => {
                "Edit the line that was found"
            }
            SearchStep::Again(Backward) => "Find an older match",
            SearchStep::Again(Forward) => "Find a newer match",
            SearchStep::Erase => "Shorten the text searched for",
            SearchStep::TakeWord => "Add the rest of the word to it",
            SearchStep::TakeLine => "Add the rest of the line to it",
            SearchStep::Cancel => "Give up, and restore the line",
            SearchStep::Finish => return KeyMeaning::Usual,
            SearchStep::Add(_) | SearchStep::Ignore => return KeyMeaning::Nothing,
        })
    },
};

const CANCEL: u8 = control(b'g');
const TAKE_WORD: u8 = control(b'w');
const TAKE_LINE: u8 = control(b'y');

/// False if the search was cancelled.
async fn run(session: &Session, search: &mut IncrementalSearch) -> Result<bool, Abort> {
    loop {
        let message = search.message(&session.editor());
        session.message(&message).await?;
        match read_step(session).await? {
            SearchStep::Cancel => return Ok(false),
            SearchStep::Finish => return Ok(true),
            step => search.advance(&mut session.editor(), step),
        }
    }
}

pub async fn search(session: &Session, direction: Direction) -> Outcome {
    let mut search = {
        let mut editor = session.editor();
        let origin = editor.history.position();
        editor.set_line_aside();
        let line = &editor.line;
        let original = line.bytes().to_vec();
        IncrementalSearch {
            needle: Vec::new(),
            direction,
            failed: false,
            original,
            origin,
            position: origin,
            offset: line.point,
            has_found: false,
        }
    };
    session.vars.enter(State::IncrementalSearch);
    let finished = run(session, &mut search).await;
    session.vars.leave(State::IncrementalSearch);
    {
        let mut editor = session.editor();
        let match_end = editor.line.mark;
        editor.take_line_back();
        if finished == Ok(true) {
            editor.line.mark = match_end.min(editor.line.len());
            if search.position != search.origin {
                editor.go_to_entry(search.position);
            }
            editor.line.point = search.offset.min(editor.line.len());
            editor.recall.incremental_needle = search.needle;
        }
    }
    session.clear_message().await?;
    finished.map(|finished| if finished { Status::Done } else { Status::Failed })
}
