//! Opening the menu below the line, and the keys that choose from it.
//!
//! The menu has no key loop. Until a match is selected it only watches the line, and typing, Tab
//! and Enter run their usual commands, so they give the text that they give without a menu.

use super::{insert, list, summarize};
use crate::commands::modern::help::{self, KeyMeaning, KeyScope};
use crate::complete::menu::{Menu, MenuItem, Move};
use crate::complete::open_menu::{OpenMenu, Preview};
use crate::complete::prefix::drop_duplicates;
use crate::complete::word::{MatchPart, Syntax, Word};
use crate::editor::settings::Feature;
use crate::editor::{Editor, State};
use crate::keymap::{Command, ESCAPE};
use crate::session::{Abort, Session, rarely};
use crate::sys::completion::matches::Matches;

const SHIFT_TAB: &[u8] = b"\x1b[Z";

/// Whether the menu takes the place of a listing.
pub fn is_offered(editor: &mut Editor) -> bool {
    editor.offers(Feature::CompletionMenu)
        && editor.is_editing
        && editor.completion.vars.displayer.get().is_none()
        && editor.room_below() > 0
}

async fn items(session: &Session, word: &Word, matches: &Matches) -> Result<Vec<MenuItem>, Abort> {
    list::prepare_colors(&mut session.editor());
    let mut items = Vec::new();
    for text in matches.each().iter().map(|text| text.bytes()) {
        let list::Trimmings { color, mark } = list::trimmings(session, word.syntax, text).await?;
        let editor = session.editor();
        let mark = mark.filter(|_| !text.ends_with(b"/"));
        let label = [list::label(&editor, text), mark.as_slice()].concat();
        let description = editor.completion.descriptions.get(text).map_or(&[][..], |text| text);
        let color = color.filter(|color| color.iter().all(|byte| matches!(byte, b'0'..=b';')));
        items.push(MenuItem {
            text: text.to_vec(),
            label: editor.visible(&label),
            description: editor.visible(description),
            style: String::from_utf8_lossy(&color.unwrap_or_default()).into(),
        });
    }
    Ok(items)
}

/// Shows the matches for `word` below the line, with none selected.
pub async fn open(session: &Session, word: &Word, mut matches: Matches) -> Result<(), Abort> {
    let vars = session.editor().completion.vars;
    matches.sort_if_due();
    if vars.drop_duplicates.is_on() {
        drop_duplicates(&mut matches);
    }
    let items = items(session, word, &matches).await?;
    let (before, after) = {
        let line = &session.editor().line;
        let (before, after) = line.bytes().split_at(line.point);
        (before.to_vec(), after.to_vec())
    };
    let typed = before.get(word.start..).unwrap_or_default();
    let stem = summarize::as_matched(session, word.syntax, typed).await?;
    let menu = OpenMenu {
        choices: Menu::new(items, stem),
        word: word.clone(),
        before,
        after,
        takes_quoting: word.syntax != Syntax::Host || vars.dequoter.get().is_some(),
        found_quote: vars.found_quote.get(),
        preview: None,
    };
    if !session.editor().is_line_shown() {
        session.redisplay().await?;
    }
    if !session.editor().completion.interrupted {
        session.editor().completion.menu = Some(Box::new(menu));
    }
    session.redisplay().await
}

/// Offers the first key of a command to the menu. If the answer is false, the key does what it
/// always does. `None` is the end of input.
pub async fn takes_key(session: &Session, key: Option<u8>) -> Result<bool, Abort> {
    if session.editor().completion.menu.is_none() {
        return Ok(false);
    }
    rarely(offer_key(session, key)).await
}

async fn offer_key(session: &Session, key: Option<u8>) -> Result<bool, Abort> {
    // An event hook may have ended the line during the wait.
    let Some(key) = key.filter(|_| !session.vars.done.is_on()) else {
        session.editor().close_completion_menu();
        return Ok(false);
    };
    let keys = read_rest(session, key).await?;
    if help::is_help_key(&session.editor(), &keys) {
        return help::show(session, SCOPE).await.map(|_| true);
    }
    let effect = {
        let mut editor = session.editor();
        // A macro or the host may have changed the line since the last draw.
        editor.lay_out_completion_menu();
        effect_of(&editor, &keys)
    };
    match effect {
        Effect::Taken(choice) => {
            // Or the next Tab would count as a repeated one, and list the matches.
            session.vars.last_function.set(None);
            act(session, choice).await?;
            return Ok(true);
        }
        Effect::EditsWord => take_back_selection(&mut session.editor()),
        Effect::Closes => session.editor().close_completion_menu(),
    }
    if keys.len() > 1 {
        session.unread(&keys[1..]);
    }
    Ok(false)
}

/// The escape sequence that starts with `first`, or the character if the menu must see it whole.
async fn read_rest(session: &Session, first: u8) -> Result<Vec<u8>, Abort> {
    match first {
        ESCAPE => session.finish_escape().await,
        _ if has_selection(&session.editor()) => session.finish_character(first).await,
        _ => Ok(vec![first]),
    }
}

fn has_selection(editor: &Editor) -> bool {
    editor.completion.menu.as_ref().is_some_and(|menu| menu.preview.is_some())
}

/// What a key does to the menu.
enum Effect {
    /// The key is the menu's alone.
    Taken(MenuChoice),
    /// The key runs its command on the word as typed, and the menu follows.
    EditsWord,
    /// The menu closes, and the key runs its command.
    Closes,
}

#[derive(Clone, Copy)]
enum MenuChoice {
    Select(Move),
    Unselect,
    Accept,
    AcceptWithSpace,
    Cancel,
}

const SCOPE: KeyScope = KeyScope {
    title: "In the menu",
    meaning: |editor, keys| {
        let Effect::Taken(choice) = effect_of(editor, keys) else { return KeyMeaning::Usual };
        KeyMeaning::Special(match choice {
            MenuChoice::Select(Move::Next) => "Select the next match",
            MenuChoice::Select(Move::Previous) => "Select the previous match",
            MenuChoice::Select(Move::Down) => "Select the match below",
            MenuChoice::Select(Move::Up) => "Select the match above",
            MenuChoice::Select(Move::Right) => "Select the match to the right",
            MenuChoice::Select(Move::Left) => "Select the match to the left",
            MenuChoice::Select(Move::PageDown) => "Next page of matches",
            MenuChoice::Select(Move::PageUp) => "Previous page of matches",
            MenuChoice::Unselect => "Go back to the word as typed",
            MenuChoice::Accept => "Take the selected match",
            MenuChoice::AcceptWithSpace => "Take it, and add a space",
            MenuChoice::Cancel => "Close the menu, and restore the word",
        })
    },
};

fn effect_of(editor: &Editor, keys: &[u8]) -> Effect {
    let Some(menu) = &editor.completion.menu else { return Effect::Closes };
    let command = editor.command_of(&editor.follow(editor.bindings.current, keys).0);
    if keys == [ESCAPE] && !editor.vars.is_vi_mode() {
        Effect::Taken(MenuChoice::Cancel)
    } else if menu.preview.is_some() {
        effect_with_selection(editor, menu, keys, command)
    } else {
        effect_without_selection(editor, keys, command)
    }
}

/// A selection starts only with a key that would otherwise do little here, such as Down, so that
/// habits hold.
fn effect_without_selection(editor: &Editor, keys: &[u8], command: Option<Command>) -> Effect {
    let select = |movement| Effect::Taken(MenuChoice::Select(movement));
    match (movement_of(keys, command), command) {
        (_, Some(Command::SelfInsert | Command::BackwardDeleteChar | Command::Complete)) => {
            Effect::EditsWord
        }
        (Some(movement @ (Move::Down | Move::PageDown)), _) => select(movement),
        (Some(Move::Right), _) if editor.line.at_end() => select(Move::Right),
        (_, None) if keys == SHIFT_TAB => select(Move::Previous),
        _ => Effect::Closes,
    }
}

fn effect_with_selection(
    editor: &Editor,
    menu: &OpenMenu,
    keys: &[u8],
    command: Option<Command>,
) -> Effect {
    Effect::Taken(match (keys, command) {
        (b"\x07", _) | (_, Some(Command::Abort)) => MenuChoice::Cancel,
        (b"\r" | b"\n", _) => MenuChoice::Accept,
        _ if let Some(movement) = movement_of(keys, command) => MenuChoice::Select(movement),
        (b" ", Some(Command::SelfInsert)) => MenuChoice::AcceptWithSpace,
        (_, Some(Command::BackwardDeleteChar)) => MenuChoice::Unselect,
        (_, Some(Command::SelfInsert))
            if menu.has_match_after(keys, editor.completion_comparison()) =>
        {
            return Effect::EditsWord;
        }
        _ => return Effect::Closes,
    })
}

fn movement_of(keys: &[u8], command: Option<Command>) -> Option<Move> {
    Some(match (keys, command) {
        ([ESCAPE, b'[' | b'O', b'A'], _) => Move::Up,
        ([ESCAPE, b'[' | b'O', b'B'], _) => Move::Down,
        ([ESCAPE, b'[' | b'O', b'C'], _) => Move::Right,
        ([ESCAPE, b'[' | b'O', b'D'], _) => Move::Left,
        (b"\x1b[5~", _) => Move::PageUp,
        (b"\x1b[6~", _) => Move::PageDown,
        (SHIFT_TAB, _) | (_, Some(Command::MenuCompleteBackward)) => Move::Previous,
        (b"\t", _) | (_, Some(Command::Complete | Command::MenuComplete)) => Move::Next,
        (_, Some(Command::PreviousHistory)) => Move::Up,
        (_, Some(Command::NextHistory)) => Move::Down,
        _ => return None,
    })
}

/// Puts the word back as typed. It uses undo, so that only the final choice can be undone later.
fn take_back_selection(editor: &mut Editor) {
    let Some(menu) = &mut editor.completion.menu else { return };
    let Some(preview) = menu.preview.take() else { return };
    if editor.line.bytes() != preview.typed_line {
        editor.line.undo();
    }
    editor.line.point = editor.line.len().saturating_sub(menu.after.len());
}

async fn act(session: &Session, choice: MenuChoice) -> Result<(), Abort> {
    // The menu is out of the editor while the host's hooks run, so one that jumps away closes it.
    let menu = {
        let mut editor = session.editor();
        take_back_selection(&mut editor);
        match choice {
            MenuChoice::Unselect => return Ok(()),
            MenuChoice::Cancel => {
                editor.close_completion_menu();
                return Ok(());
            }
            _ => editor.completion.menu.take(),
        }
    };
    let Some(menu) = menu else { return Ok(()) };
    let vars = session.editor().completion.vars;
    vars.found_quote.set(menu.found_quote);
    vars.publish_quote(menu.word.quote);
    session.vars.enter(State::Completing);
    let result = put_in_line(session, menu, choice).await;
    session.vars.leave(State::Completing);
    session.editor().completion.forget_quoting();
    result
}

/// Replaces the word with the selection. The menu opens again unless the choice is final.
async fn put_in_line(
    session: &Session,
    mut menu: Box<OpenMenu>,
    choice: MenuChoice,
) -> Result<(), Abort> {
    if let MenuChoice::Select(movement) = choice {
        menu.choices.step(movement);
    }
    let Some(text) = menu.choices.selection().map(<[u8]>::to_vec) else { return Ok(()) };
    let typed_line = {
        let line = &mut session.editor().line;
        // In vi's command mode, point has moved back onto the word.
        line.point = line.len().saturating_sub(menu.after.len());
        line.bytes().to_vec()
    };
    let mut word = menu.word.clone();
    insert::replace_word(session, &mut word, &text, MatchPart::Whole).await?;
    if let MenuChoice::Select(_) = choice {
        let mut editor = session.editor();
        menu.preview = Some(Preview { typed_line, shown_line: editor.line.bytes().to_vec() });
        editor.completion.menu = Some(menu);
        return Ok(());
    }
    // The user has seen the whole name, so a link to a folder gets its slash at once.
    let extends_word = false;
    insert::finish(session, &word, &text, extends_word).await?;
    let line = &mut session.editor().line;
    if matches!(choice, MenuChoice::AcceptWithSpace) && !line.bytes()[..line.point].ends_with(b" ")
    {
        line.insert(b" ");
    }
    Ok(())
}
