//! Works out suggestions and highlighting before a draw.
//!
//! A hook's answer is noted as empty before the call. A hook that redraws the line is thus not
//! called again, and one that jumps away leaves nothing half done.

use super::{Abort, Session};
use crate::editor::modern::Answer;
use crate::sys::malloc::MallocText;
use std::time::Duration;

/// Notes that `line` is being asked about, and gives a copy for the host, unless it has answered.
fn question<T: Default>(answer: &mut Option<Answer<T>>, line: &[u8]) -> Option<MallocText> {
    if answer.as_ref().is_some_and(|answer| answer.line == line) {
        return None;
    }
    *answer = Some(Answer { line: line.to_vec(), value: T::default() });
    Some(MallocText::new(line))
}

impl Session {
    pub(super) async fn decorate(&self) -> Result<(), Abort> {
        self.editor().lay_out_completion_menu();
        if self.editor().is_decorating() {
            self.ask_highlighter().await?;
            self.ask_suggester().await?;
            self.editor().decorate();
        }
        Ok(())
    }

    /// Goes on through the journal for a suggestion, until a key comes.
    pub async fn finish_suggestion(&self) -> Result<(), Abort> {
        self.editor().flush();
        // On a busy machine, the terminal would otherwise wait for our time slice to show the key.
        std::thread::yield_now();
        while self.editor().is_seeking_suggestion() && !self.key_waits(Duration::ZERO).await? {
            let has_changed = self.editor().search_on_for_suggestion();
            if has_changed {
                self.redisplay().await?;
            }
            self.check_signals().await?;
        }
        Ok(())
    }

    async fn ask_highlighter(&self) -> Result<(), Abort> {
        let asked = {
            let editor = &mut *self.editor();
            let hook = editor.modern.highlighter.filter(|_| editor.highlights_line());
            hook.and_then(|hook| {
                Some((hook, question(&mut editor.modern.host_spans, editor.line.bytes())?))
            })
        };
        let Some((hook, line)) = &asked else { return Ok(()) };
        self.outside(|outside| hook.call(outside, line)).await
    }

    pub async fn ask_suggester(&self) -> Result<(), Abort> {
        let asked = {
            let editor = &mut *self.editor();
            let hook = editor.modern.suggester.filter(|_| editor.may_suggest());
            hook.and_then(|hook| {
                Some((hook, question(&mut editor.modern.host_suggestion, editor.line.bytes())?))
            })
        };
        let Some((hook, line)) = &asked else { return Ok(()) };
        let rest = self.outside(|outside| hook.suggest(outside, line)).await?;
        let value = rest.map(|rest| rest.bytes().to_vec());
        self.editor().modern.host_suggestion = Some(Answer { line: line.bytes().to_vec(), value });
        Ok(())
    }
}
