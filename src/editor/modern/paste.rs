//! Putting pasted text in a block.

use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::modern::block::line_around;
use crate::modern::paste::tidy_python;
use crate::modern::syntax::margin;
use crate::programs::Language;

impl Editor {
    /// Inserts pasted text, and leaves the mark at its start. It may bring its own indentation.
    /// Python is then tidied, as a step that can be undone.
    pub fn insert_paste(&mut self, text: &[u8]) {
        if !margin(text).is_empty() {
            self.yield_indentation();
        } else if self.has_opened_line() && self.is_in_margin() {
            self.align_for(&text[line_around(text, 0)]);
        }
        let start = self.line.point;
        self.line.mark = start;
        self.line.insert(text);
        if let Some(tidied) = self.tidied(start, text).filter(|tidied| tidied != text) {
            self.line.replace_and_pass(start..self.line.point, &tidied);
            self.line.mark = start;
        }
        if text.contains(&b'\n') {
            self.forget_opened_line();
        }
    }

    /// What to make of `pasted`, now in the line from `start` on, if it is Python that starts a line.
    fn tidied(&self, start: usize, pasted: &[u8]) -> Option<Vec<u8>> {
        let python = self.statement_analyzer(Feature::TidyPaste)?;
        let text = self.line.bytes();
        if python.language != Language::Python || self.line.point != start + pasted.len() {
            return None;
        }
        let (above, indentation) = text[..start].split_at(line_around(text, start).start);
        let is_ours_to_indent = above
            .strip_suffix(b"\n")
            .is_none_or(|above| margin(pasted).is_empty() && !python.ends_inside_text(above));
        (margin(indentation) == indentation && is_ours_to_indent)
            .then(|| tidy_python(python, pasted, indentation))
    }
}
