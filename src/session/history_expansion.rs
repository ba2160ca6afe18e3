//! History expansion that lets the host veto each `!`.

use super::{Abort, Session};
use crate::history::expand::{Expanded, ExpansionStep, HistoryExpansion};
use crate::sys::history::call_inhibit_hook;
use crate::sys::malloc::MallocText;
use std::ffi::c_int;

/// `history_expand`, with `history_inhibit_expansion_function` called outside the borrow.
pub async fn expand_line(session: &Session, line: &[u8]) -> Result<Expanded, Abort> {
    let expansion = HistoryExpansion::new(line, session.editor().history.syntax());
    finish_with_host(session, expansion, None).await
}

/// Given the line and the index of a `!` in it, says whether to leave that one alone.
pub type Veto = fn(&[u8], usize) -> bool;

/// Takes an expansion's steps, asking `veto` and then the host about each `!`.
pub async fn finish_with_host(
    session: &Session,
    mut expansion: HistoryExpansion,
    veto: Option<Veto>,
) -> Result<Expanded, Abort> {
    let variables = session.editor().history.variables;
    loop {
        if let ExpansionStep::Done(expanded) = expansion.step(&mut session.editor().history) {
            return Ok(expanded);
        }
        // The copy would make a line full of events cost its length squared.
        if veto.is_none() && variables.inhibit_hook.get().is_none() {
            continue;
        }
        let (text, index) = expansion.candidate();
        if veto.is_some_and(|veto| veto(&text, index)) {
            expansion.veto();
        } else if let Some(hook) = variables.inhibit_hook.get() {
            let text = MallocText::new(&text);
            let (text, index) = (text.as_c_str(), index.try_into().unwrap_or(c_int::MAX));
            if session.outside(|outside| call_inhibit_hook(outside, hook, text, index)).await? {
                expansion.veto();
            }
        }
    }
}
