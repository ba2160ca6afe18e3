//! Tells the entries that a program makes of the user's lines from those that it makes up.

use memchr::memmem;

/// Of the lines before the last, this much is kept.
const MOST_BYTES: usize = 1 << 20;

/// The lines that the user has accepted lately.
#[derive(Default)]
pub struct Accepted {
    /// One after another, squeezed.
    text: Vec<u8>,
    /// How much of `text` has become entries.
    used: usize,
    /// The last line, until an entry is added.
    unanswered: Option<Vec<u8>>,
    /// A line was read with echo off, and an entry may yet hold it.
    has_hidden_line: bool,
}

/// Without what programs put between lines, or take out, as they join them.
fn squeezed(text: &[u8]) -> impl Iterator<Item = u8> {
    text.iter().copied().filter(|byte| !byte.is_ascii_whitespace() && !b";\\".contains(byte))
}

impl Accepted {
    /// At a prompt for a new statement.
    pub fn drop_used_lines(&mut self) {
        if self.unanswered.is_none() {
            self.text.drain(..std::mem::take(&mut self.used));
        }
    }

    pub fn note_line(&mut self, line: &[u8]) {
        if self.text.len() > 2 * MOST_BYTES {
            self.text.drain(..self.text.len() - MOST_BYTES);
            self.used = 0;
        }
        self.text.extend(squeezed(line));
        self.unanswered = Some(line.to_vec());
    }

    pub fn note_hidden_line(&mut self) {
        (self.unanswered, self.has_hidden_line) = (None, true);
    }

    pub fn has_hidden_line(&self) -> bool {
        self.has_hidden_line
    }

    /// Whether `entry`, which the program now adds, comes from the lines.
    pub fn account_for(&mut self, entry: &[u8]) -> bool {
        let (last, has_hidden) =
            (self.unanswered.take(), std::mem::take(&mut self.has_hidden_line));
        let wanted: Vec<_> = squeezed(entry).collect();
        if let Some(start) = memmem::rfind(&self.text, &wanted) {
            self.used = self.used.max(start + wanted.len());
            return true;
        }
        let is_rewritten = !has_hidden && last.is_some_and(|line| may_become(&line, entry));
        if is_rewritten {
            self.used = self.text.len();
        }
        is_rewritten
    }
}

/// bash expands `!!`, and Lua makes `return x` of `=x`.
fn may_become(line: &[u8], entry: &[u8]) -> bool {
    let is_apart = |byte: Option<&u8>| !byte.is_some_and(u8::is_ascii_alphanumeric);
    let core = line.strip_prefix(b"=").unwrap_or(line).trim_ascii();
    let is_whole_at =
        |at: usize| is_apart(entry[..at].last()) && is_apart(entry.get(at + core.len()));
    line.starts_with(b"^")
        || line.trim_ascii_end().windows(2).any(|pair| pair[0] == b'!' && !b" =".contains(&pair[1]))
        || !core.is_empty() && memmem::find_iter(entry, core).any(is_whole_at)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn after(lines: &[&str]) -> Accepted {
        let mut accepted = Accepted::default();
        lines.iter().for_each(|line| accepted.note_line(line.as_bytes()));
        accepted
    }

    #[test]
    fn lines_may_be_trimmed_joined_or_expanded() {
        for (lines, entry) in [
            (&["  p 1  "][..], "p 1"),
            (&["select", "1;"], "select\n1;"),
            (&["pri\\", "nt 2"], "print 2"),
            (&["for x in a", "do b", "done"], "for x in a; do b; done"),
            (&["=2"], "return 2"),
            (&["sudo !!"], "sudo make install"),
        ] {
            assert!(after(lines).account_for(entry.as_bytes()), "{entry}");
        }
    }

    #[test]
    fn what_the_program_makes_up_is_not_the_users() {
        assert!(!after(&[]).account_for(b"loaded"));
        assert!(!after(&["y"]).account_for(b"synthetic"));
        let mut accepted = after(&["load"]);
        assert!(accepted.account_for(b"load"));
        assert!(!accepted.account_for(b"load more"));
        accepted.drop_used_lines();
        assert!(!accepted.account_for(b"load"));
    }

    #[test]
    fn an_entry_cannot_bring_in_a_hidden_line() {
        let mut accepted = after(&[]);
        accepted.note_hidden_line();
        accepted.note_line(b"bob");
        assert!(!accepted.account_for(b"sesame bob"));
    }
}
