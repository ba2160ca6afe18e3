//! `.`, which makes the last change again.

use super::{lines, visual_edits};
use crate::commands::dispatch::{dispatch, run};
use crate::commands::{Invocation, refuse};
use crate::editor::Editor;
use crate::editor::vi::LastChange;
use crate::session::{Outcome, Session, Status};

pub async fn last_change(session: &Session, invocation: Invocation) -> Outcome {
    // If the key of the last change has since been bound to `.` itself, this would never end.
    if std::mem::replace(&mut session.editor().vi.repeating, true) {
        return refuse(&mut session.editor());
    }
    let change = {
        let vi = &mut session.editor().vi;
        vi.registers.chosen = vi.registers.chosen.or(vi.registers.of_last_change);
        vi.last_change.clone()
    };
    let outcome = match change {
        LastChange::Selection { edit, shape, len } => {
            visual_edits::repeat(&mut session.editor(), edit, shape, len)
        }
        LastChange::Command { command, count } => {
            let count =
                if session.vars.explicit_argument.is_on() { invocation.count } else { count };
            Box::pin(run(session, command, Invocation { count, key: 0 })).await
        }
        LastChange::Key { key, count } => {
            if !session.vars.explicit_argument.is_on() {
                session.vars.argument.set(count.saturating_abs());
                session.vars.argument_sign.set(if count < 0 { -1 } else { 1 });
            }
            let typed = type_again(&mut session.editor(), key, invocation.count);
            let keymap = session.editor().bindings.current;
            if typed { Ok(Status::Done) } else { dispatch(session, key, keymap).await }
        }
    };
    let vi = &mut session.editor().vi;
    (vi.repeating, vi.registers.chosen) = (false, None);
    outcome
}

/// Types the last insertion where `key` would, if that key starts typing and there is any.
fn type_again(editor: &mut Editor, key: u8, count: i32) -> bool {
    editor.line.point = match key {
        _ if editor.vi.last_insertion.is_empty() => return false,
        b'i' | b'R' => editor.line.point,
        b'I' => lines::current(editor).start,
        b'a' => lines::after_cursor(editor),
        b'A' => lines::current(editor).end,
        _ => return false,
    };
    let (line, text) = (&mut editor.line, &editor.vi.last_insertion);
    let overwritten = if key == b'R' { line.encoding.boundaries(text, 0).count() } else { 0 };
    line.grouped(|line| {
        for _ in 0..count {
            line.delete(line.point..line.step(line.point, overwritten as i32));
            line.insert(text);
            if line.overflowed {
                break;
            }
        }
    });
    line.point = line.before(line.point);
    true
}
