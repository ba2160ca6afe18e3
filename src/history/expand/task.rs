//! Expansion that lets the host veto each `!`.

use super::{Expanded, Expansion, Step};
use crate::session::{Abort, Session};
use crate::sys::history::call_inhibit_hook;
use crate::sys::malloc::MallocText;

/// `history_expand`, with `history_inhibit_expansion_function` called outside the borrow.
pub async fn expand_line(session: &Session, line: &[u8]) -> Result<Expanded, Abort> {
    let variables = session.editor().history.variables;
    let mut expansion = Expansion::new(line, session.editor().history.syntax());
    loop {
        if let Step::Done(expanded) = expansion.step(&mut session.editor().history) {
            return Ok(expanded);
        }
        if let Some(hook) = variables.inhibit_hook.get() {
            let (text, index) = expansion.candidate();
            let text = MallocText::new(&text);
            let (text, index) = (text.as_c_str(), crate::history::c_count(index));
            if session.outside(|outside| call_inhibit_hook(outside, hook, text, index)).await? {
                expansion.veto();
            }
        }
    }
}
