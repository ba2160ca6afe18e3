//! Choosing a match from a menu below the line.

use super::{gather, insert, list};
use crate::complete::menu::{Entry, Look, Menu, Move};
use crate::complete::prefix::Comparison;
use crate::complete::word::Word;
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::keymap::{Binding, Command, ESCAPE};
use crate::modern::palette::Role;
use crate::session::{Abort, Session};
use crate::sys::completion::matches::Matches;
use std::cell::RefCell;
use std::rc::{Rc, Weak};
use std::time::Duration;

/// The menu takes half of the screen, or this many rows if that is more.
const USUAL_ROWS: usize = 6;

/// An Escape that nothing follows within this time is a key of its own.
const ESCAPE_WAIT: Duration = Duration::from_millis(100);
const LONGEST_SEQUENCE: usize = 32;

impl Editor {
    /// Brings the menu's rows up to date with the screen's size, or takes them away.
    pub fn lay_out_completion_menu(&mut self) {
        let menu = self.completion.menu.upgrade();
        if std::mem::replace(&mut self.completion.menu_is_drawn, menu.is_some()) {
            self.decorations.below.clear();
        }
        if let Some(menu) = menu {
            let look = Look {
                rows: self.room_below().min(USUAL_ROWS.max(self.screen_size().0 / 2)),
                cells: list::room(self),
                across: self.settings.shared.print_completions_horizontally.is_on(),
                selection: self.style(Role::Selection),
                hint: self.style(Role::Hint),
            };
            self.decorations.below = menu.borrow_mut().rows(&look);
        }
    }
}

/// Whether the menu takes the place of a listing.
pub fn is_offered(editor: &mut Editor) -> bool {
    editor.offers(Feature::CompletionMenu)
        && editor.completion.vars.displayer.get().is_none()
        && editor.room_below() > 0
}

async fn entries(session: &Session, word: &Word, matches: &Matches) -> Result<Vec<Entry>, Abort> {
    list::prepare_colors(&mut session.editor());
    let mut entries = Vec::new();
    for text in matches.each().iter().map(|text| text.bytes()) {
        let list::Trimmings { color, mark } = list::trimmings(session, word.syntax, text).await?;
        let editor = session.editor();
        let mark = mark.filter(|_| !text.ends_with(b"/"));
        let label = [list::label(&editor, text), mark.as_slice()].concat();
        let description = editor.completion.descriptions.get(text).map_or(&[][..], |text| text);
        let color = color.filter(|color| color.iter().all(|byte| matches!(byte, b'0'..=b';')));
        entries.push(Entry {
            text: text.to_vec(),
            label: editor.visible(&label),
            description: editor.visible(description),
            style: String::from_utf8_lossy(&color.unwrap_or_default()).into(),
        });
    }
    Ok(entries)
}

/// Runs the menu until a key closes it.
pub async fn choose(session: &Session, word: &Word, mut matches: Matches) -> Result<(), Abort> {
    matches.sort_if_due();
    let entries = entries(session, word, &matches).await?;
    let menu = Rc::new(RefCell::new(Menu::new(entries, meant(session, word).await?)));
    let first_point = {
        let mut editor = session.editor();
        // The editor's handle is weak, so that the menu goes with a command that is abandoned.
        editor.completion.menu = Rc::downgrade(&menu);
        editor.line.point
    };
    let result = Chooser { session, menu, word, first_point, typed: None }.run().await;
    let mut editor = session.editor();
    editor.completion.menu = Weak::new();
    editor.lay_out_completion_menu();
    result
}

/// What the word, as it now stands in the line, is compared with.
async fn meant(session: &Session, word: &Word) -> Result<Vec<u8>, Abort> {
    let typed = {
        let line = &session.editor().line;
        line.bytes()[line.span(word.start, line.point)].to_vec()
    };
    gather::as_matched(session, word.syntax, &typed).await
}

struct Chooser<'a> {
    session: &'a Session,
    menu: Rc<RefCell<Menu>>,
    word: &'a Word,
    first_point: usize,
    /// The line and point as the user left them, while the selection stands in for the word.
    typed: Option<(Vec<u8>, usize)>,
}

impl Chooser<'_> {
    async fn run(mut self) -> Result<(), Abort> {
        let session = self.session;
        loop {
            session.editor().lay_out_completion_menu();
            session.redisplay().await?;
            let line = session.editor().line.bytes().to_vec();
            // An event hook or a timeout may end the line during the wait.
            let Some(keys) = read_keys(session).await?.filter(|_| !session.vars.done.is_on())
            else {
                return Ok(());
            };
            let key = {
                let editor = session.editor();
                // Meanwhile an interrupt may have closed the menu, or the host changed the line.
                let is_current =
                    editor.completion.menu.strong_count() > 0 && editor.line.bytes() == line;
                if is_current { meaning(&editor, &keys) } else { Key::Other }
            };
            let goes_on = match key {
                Key::Move(movement) => {
                    self.menu.borrow_mut().step(movement);
                    self.put_selection().await.map(|_| true)?
                }
                Key::Cancel => {
                    self.restore_word();
                    return Ok(());
                }
                Key::Choose | Key::Text
                    if self.typed.is_some() && (key == Key::Choose || keys == b" ") =>
                {
                    return self.finish(key == Key::Text).await;
                }
                Key::Text => self.type_text(&keys).await?,
                Key::Erase => self.erase().await?,
                Key::Choose | Key::Other => false,
            };
            if !goes_on {
                session.unread(&keys);
                return Ok(());
            }
        }
    }

    /// Undoes the selection in the line, so that only the final choice can be undone later.
    fn restore_word(&mut self) {
        if let Some((text, point)) = self.typed.take() {
            let line = &mut self.session.editor().line;
            if line.bytes() != text {
                line.undo();
            }
            line.point = point.min(line.len());
        }
    }

    /// Shows the selection in the line. Returns it, with the word as quoting has left it.
    async fn put_selection(&mut self) -> Result<Option<(Word, Vec<u8>)>, Abort> {
        self.restore_word();
        let Some(text) = self.menu.borrow().selection().map(<[u8]>::to_vec) else {
            return Ok(None);
        };
        self.typed = {
            let line = &self.session.editor().line;
            Some((line.bytes().to_vec(), line.point))
        };
        let mut word = self.word.clone();
        insert::replace_word(self.session, &mut word, &text, true).await?;
        Ok(Some((word, text)))
    }

    async fn finish(&mut self, with_space: bool) -> Result<(), Abort> {
        if let Some((word, text)) = self.put_selection().await? {
            insert::finish(self.session, &word, &text, false).await?;
        }
        let line = &mut self.session.editor().line;
        if with_space && !line.bytes()[..line.point].ends_with(b" ") {
            line.insert(b" ");
        }
        Ok(())
    }

    /// Narrows the menu to the word followed by `more`. False if nothing fits.
    async fn narrow(&self, more: &[u8]) -> Result<bool, Abort> {
        let typed = [&meant(self.session, self.word).await?, more].concat();
        let editor = self.session.editor();
        let comparison = Comparison::new(&editor.settings, editor.line.encoding);
        Ok(self.menu.borrow_mut().narrow(&typed, comparison))
    }

    /// False if `text` fits no candidate. It then belongs after the selection, which stays.
    async fn type_text(&mut self, text: &[u8]) -> Result<bool, Abort> {
        self.restore_word();
        let fits = self.narrow(text).await?;
        if fits {
            self.session.editor().line.insert(text);
        } else {
            self.put_selection().await?;
        }
        Ok(fits)
    }

    /// Takes back the selection, or else a character typed in the menu. False if there is neither.
    async fn erase(&mut self) -> Result<bool, Abort> {
        if self.typed.is_some() {
            self.restore_word();
        } else {
            let line = &mut self.session.editor().line;
            if line.point <= self.first_point {
                return Ok(false);
            }
            line.replace_and_pass(line.before(line.point)..line.point, b"");
        }
        self.narrow(b"").await.map(|_| true)
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Key {
    Move(Move),
    Choose,
    Cancel,
    Text,
    Erase,
    /// Closes the menu, and then does what it always does.
    Other,
}

/// One character, or one escape sequence.
async fn read_keys(session: &Session) -> Result<Option<Vec<u8>>, Abort> {
    let Some(mut keys) = session.read_character().await? else { return Ok(None) };
    if keys == [ESCAPE] && session.key_waits(ESCAPE_WAIT).await? {
        while matches!(keys[1..], [] | [b'[' | b'O'] | [b'[', .., b' '..=b'?'])
            && keys.len() < LONGEST_SEQUENCE
            && let Some(key) = session.read_key().await?
        {
            keys.push(key);
        }
    }
    Ok(Some(keys))
}

fn meaning(editor: &Editor, keys: &[u8]) -> Key {
    let command = match editor.bindings.current.get(keys[0].into()) {
        Binding::Function(function) => editor.bindings.command_at(function),
        _ => None,
    };
    Key::Move(match (keys, command) {
        (b"\x07", _) | (_, Some(Command::Abort)) => return Key::Cancel,
        ([ESCAPE], _) if !editor.vars.is_vi_mode() => return Key::Cancel,
        (b"\r" | b"\n", _) => return Key::Choose,
        (b"\t", _) | (_, Some(Command::Complete | Command::MenuComplete)) => Move::Next,
        (b"\x1b[Z", _) | (_, Some(Command::MenuCompleteBackward)) => Move::Previous,
        ([ESCAPE, b'[' | b'O', b'A'], _) | (_, Some(Command::PreviousHistory)) => Move::Up,
        ([ESCAPE, b'[' | b'O', b'B'], _) | (_, Some(Command::NextHistory)) => Move::Down,
        ([ESCAPE, b'[' | b'O', b'C'], _) => Move::Right,
        ([ESCAPE, b'[' | b'O', b'D'], _) => Move::Left,
        (b"\x1b[5~", _) => Move::PageUp,
        (b"\x1b[6~", _) => Move::PageDown,
        (_, Some(Command::SelfInsert)) => return Key::Text,
        (_, Some(Command::BackwardDeleteChar)) => return Key::Erase,
        _ => return Key::Other,
    })
}
