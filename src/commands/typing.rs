//! A short cut through the dispatch for a key that is text and nothing else, as most are.

use super::dispatch::{begin_command, dispatch, end_command};
use super::{insert, modern};
use crate::editor::Editor;
use crate::editor::bindings::Layers;
use crate::keymap::{Binding, Command, Keymap};
use crate::session::{Outcome, Session};

/// Does what [`dispatch`] does.
pub async fn type_or_dispatch(session: &Session, key: u8, keymap: Keymap) -> Outcome {
    if !is_only_text(&session.editor(), key, keymap) {
        return dispatch(session, key, keymap).await;
    }
    session.editor().extend_sequence(&[key]);
    let invocation = begin_command(session.vars, key, keymap);
    let status = insert::self_insert(session, invocation).await?;
    let function = session.editor().bindings.function_of(Command::SelfInsert);
    end_command(session.vars, function, Some(Command::SelfInsert));
    session.check_signals().await?;
    if session.vars.is_vi_mode() {
        session.editor().note_vi_command(&[key]);
    }
    Ok(status)
}

fn is_only_text(editor: &Editor, key: u8, keymap: Keymap) -> bool {
    let may_be_meta = || editor.settings.convert_meta || editor.bindings.has_meta_keys(keymap);
    if key.is_ascii_control() || !key.is_ascii() && may_be_meta() {
        return false;
    }
    let found = editor.look_up(keymap, &[key], Some(keymap), Layers::All);
    matches!(found.binding, Binding::Function(bound) if editor.bindings.is(bound, Command::SelfInsert))
        && !found.is_prefix
        && editor.selection().is_none()
        && modern::intercept(editor, Command::SelfInsert).is_none()
}
