//! Where deleted and copied text goes, and where `p` takes it from.
//!
//! That is the kill ring, as in GNU readline. The registers add what it lacks: names, and whether
//! the text was whole lines.

use super::count::read_counted_key;
use super::lines;
use super::waiting::{pending, read_name};
use crate::commands::dispatch::dispatch;
use crate::commands::{Invocation, refuse};
use crate::editor::settings::Feature;
use crate::editor::vi::{Register, TextShape};
use crate::editor::{Editor, State};
use crate::session::{Outcome, Session, Status};
use std::ops::Range;

const UNNAMED: u8 = b'"';
const LAST_COPY: u8 = b'0';
const BLACK_HOLE: u8 = b'_';

/// `"` and a name, before a command that uses a register.
pub async fn choose(session: &Session, invocation: Invocation) -> Outcome {
    let keys = async {
        if !read_choice(session).await?.is_failure() {
            read_counted_key(session).await
        } else {
            Ok(None)
        }
    };
    let outcome = match pending(session, State::ViMotion, keys).await {
        Ok(Some((factor, key))) => {
            if let Some(factor) = factor {
                session.vars.argument.set(invocation.count.saturating_mul(factor).saturating_abs());
                session.vars.explicit_argument.set(1);
            }
            let keymap = session.editor().bindings.current;
            dispatch(session, key, keymap).await
        }
        other => other.map(|_| Status::Failed),
    };
    session.editor().vi.registers.chosen = None;
    outcome
}

/// Reads the name of the register for the next command.
pub(super) async fn read_choice(session: &Session) -> Outcome {
    let name = read_name(session).await?;
    let editor = &mut *session.editor();
    let is_known =
        |name: &u8| name.is_ascii_alphabetic() || [UNNAMED, LAST_COPY, BLACK_HOLE].contains(name);
    editor.vi.registers.chosen = name.filter(is_known);
    if editor.vi.registers.chosen.is_some() { Ok(Status::Done) } else { refuse(editor) }
}

/// Keeps the text of `span`, which is about to be deleted.
pub(super) fn save(editor: &mut Editor, span: Range<usize>, shape: TextShape) {
    let chosen = editor.vi.registers.chosen;
    if chosen == Some(BLACK_HOLE) {
        return;
    }
    editor.copy_to_kill_ring(span.start, span.end);
    editor.vi.registers.unnamed = None;
    if !editor.offers(Feature::Multiline) && chosen.is_none() {
        return;
    }
    let mut saved = Register { text: editor.line.bytes()[span].to_vec(), shape };
    let registers = &mut editor.vi.registers;
    if let Some(name) = chosen.filter(|&name| name != UNNAMED) {
        // A capital adds to the register of its letter.
        let old = registers.named.remove(&name.to_ascii_lowercase());
        if let Some(old) = old.filter(|_| name.is_ascii_uppercase()) {
            saved = old.followed_by(saved);
        }
        registers.named.insert(name.to_ascii_lowercase(), saved.clone());
    }
    registers.unnamed = Some((saved, editor.kill_ring.current().map(<[u8]>::to_vec)));
}

/// Keeps the text of `span` for `y`. Register `0` holds it through later deletions.
pub(super) fn copy(editor: &mut Editor, span: Range<usize>, shape: TextShape) {
    save(editor, span, shape);
    let registers = &mut editor.vi.registers;
    if let (None | Some(UNNAMED), Some((saved, _))) = (registers.chosen, &registers.unnamed) {
        registers.named.insert(LAST_COPY, saved.clone());
    }
}

/// Deletes characters into the register.
pub(super) fn kill(editor: &mut Editor, from: usize, to: usize) {
    let span = editor.line.span(from, to);
    if !span.is_empty() {
        save(editor, span.clone(), TextShape::Characters);
    }
    editor.line.delete(span);
}

/// What `p` puts.
pub(super) fn to_put(editor: &Editor) -> Option<Register> {
    let (registers, newest_kill) = (&editor.vi.registers, editor.kill_ring.current());
    if let Some(name) = registers.chosen.filter(|&name| name != UNNAMED) {
        return registers.named.get(&name.to_ascii_lowercase()).cloned();
    }
    match &registers.unnamed {
        // `r`, `~` and C-w also kill, which in a block must not take the place of a line.
        Some((saved, kill_then))
            if kill_then.as_deref() == newest_kill || lines::has_block_keys(editor) =>
        {
            Some(saved.clone())
        }
        _ => newest_kill.map(|text| Register { text: text.into(), shape: TextShape::Characters }),
    }
}
