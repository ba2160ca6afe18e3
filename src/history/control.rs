//! `history-control`: which lines `add_history` leaves out.

use std::fmt;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Control {
    /// Leave out a line that starts with a space.
    pub ignore_space: bool,
    /// Leave out a line that repeats the newest one.
    pub ignore_duplicates: bool,
    /// Remove earlier copies of a line that is added.
    pub erase_duplicates: bool,
}

impl Control {
    /// Reads a colon-separated list, as in bash's `HISTCONTROL`. `None` if a word is unknown.
    pub fn parse(value: &[u8]) -> Option<Self> {
        let mut control = Self::default();
        for word in value.split(|&byte| byte == b':') {
            match word.trim_ascii().to_ascii_lowercase().as_slice() {
                b"" => {}
                b"ignorespace" => control.ignore_space = true,
                b"ignoredups" => control.ignore_duplicates = true,
                b"ignoreboth" => (control.ignore_space, control.ignore_duplicates) = (true, true),
                b"erasedups" => control.erase_duplicates = true,
                _ => return None,
            }
        }
        Some(control)
    }

    pub(super) fn ignores(self, line: &[u8], newest: impl FnOnce() -> bool) -> bool {
        (self.ignore_space && line.starts_with(b" ")) || (self.ignore_duplicates && newest())
    }
}

impl fmt::Display for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let ignored = match (self.ignore_space, self.ignore_duplicates) {
            (true, true) => "ignoreboth",
            (true, false) => "ignorespace",
            (false, true) => "ignoredups",
            (false, false) => "",
        };
        let separator = if self.erase_duplicates && !ignored.is_empty() { ":" } else { "" };
        write!(
            formatter,
            "{ignored}{separator}{}",
            if self.erase_duplicates { "erasedups" } else { "" }
        )
    }
}

#[cfg(test)]
mod tests {
    use super::Control;

    #[test]
    fn values_read_back_in_their_shortest_form() {
        for (value, shown) in [
            ("", ""),
            ("erasedups:ignoredups:IgnoreSpace", "ignoreboth:erasedups"),
            ("ignoredups:", "ignoredups"),
        ] {
            assert_eq!(Control::parse(value.as_bytes()).unwrap().to_string(), shown);
        }
        assert_eq!(Control::parse(b"ignoreall"), None);
    }
}
