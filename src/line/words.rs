//! Words as emacs mode sees them: runs of letters and digits.

use super::Line;

impl Line {
    pub fn is_word_at(&self, at: usize) -> bool {
        self.encoding.is_alphanumeric(self.bytes().get(at..).unwrap_or_default())
    }

    /// Moves forward from `at` over the characters whose position passes `test`.
    pub fn skip_forward(&self, mut at: usize, test: impl Fn(usize) -> bool) -> usize {
        while at < self.len() && test(at) {
            at = self.after(at);
        }
        at
    }

    /// Moves backward from `at` over the characters whose position passes `test`.
    pub fn skip_backward(&self, mut at: usize, test: impl Fn(usize) -> bool) -> usize {
        while at > 0 {
            let previous = self.before(at);
            if !test(previous) {
                break;
            }
            at = previous;
        }
        at
    }

    /// The end of the `count`th word after `at`, or for a negative count the start of one before.
    pub fn step_words(&self, mut at: usize, count: i32) -> usize {
        let (word, gap) = (|at| self.is_word_at(at), |at| !self.is_word_at(at));
        for _ in 0..(count.unsigned_abs() as usize).min(self.len()) {
            at = if count < 0 {
                self.skip_backward(self.skip_backward(at, gap), word)
            } else {
                self.skip_forward(self.skip_forward(at, gap), word)
            };
        }
        at
    }
}
