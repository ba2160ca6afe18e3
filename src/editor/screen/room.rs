//! Keeps colours and suggestions from crossing a right margin whose place is not known.
//!
//! A line with no prompt most likely follows a question that the program printed, so its first
//! row ends sooner than we think. Typing wraps there by itself, but colours and suggestions take
//! moves back along the row, which cannot cross that wrap. They get half of the row.

use super::Editor;
use crate::programs::PromptKind;

/// Ends a suggestion that is not shown whole.
const CUT: &[u8] = b"..";

impl Editor {
    /// What the line's first row has left of its half. `None` if there is no such limit.
    fn columns_left_to_decorate(&self) -> Option<usize> {
        // An empty prompt is bc's own, with nothing before it.
        if self.screen.prompts.has_prompt()
            || self.prompting_program().prompts.kind_of(b"") == PromptKind::Primary
        {
            return None;
        }
        let half = self.screen_size().columns / 2;
        let text = self.line.bytes();
        Some(half - self.fitting_start(text, half).1)
    }

    /// Whether the line is short enough for colours and a suggestion.
    pub fn has_room_to_decorate(&self) -> bool {
        self.columns_left_to_decorate().is_none_or(|left| left > CUT.len())
    }

    /// Cuts `suggestion` short if it would go too far along the first row.
    pub fn confine_suggestion(&self, suggestion: &mut Vec<u8>) {
        let Some(left) = self.columns_left_to_decorate() else { return };
        let end = self.fitting_start(suggestion, left).0;
        if !matches!(suggestion.get(end), None | Some(b'\n')) && !self.line.bytes().contains(&b'\n')
        {
            suggestion.truncate(self.fitting_start(suggestion, left.saturating_sub(CUT.len())).0);
            suggestion.extend(CUT);
        }
    }

    /// How many bytes of `text`'s first line fit in `room` columns, and the columns that they use
    /// up: all of them, if there is more of the line.
    fn fitting_start(&self, text: &[u8], room: usize) -> (usize, usize) {
        let (mut at, mut used) = (0, 0);
        while !matches!(text.get(at), None | Some(b'\n')) {
            let end = self.line.encoding.next_boundary(text, at);
            used += self.spelling().width(&text[at..end], used);
            if used > room {
                return (at, room);
            }
            at = end;
        }
        (at, used)
    }
}
