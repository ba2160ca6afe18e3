//! Which terminals are like one that has no description installed.

/// Terminals whose names do not say which older one they follow.
const RELATIVES: [(&[u8], &[u8]); 12] = [
    (b"alacritty", b"xterm"),
    (b"contour", b"xterm"),
    (b"foot", b"xterm"),
    (b"ghostty", b"xterm"),
    (b"gnome", b"xterm"),
    (b"kitty", b"xterm"),
    (b"konsole", b"xterm"),
    (b"rio", b"xterm"),
    (b"st", b"xterm"),
    (b"tmux", b"screen"),
    (b"vte", b"xterm"),
    (b"wezterm", b"xterm"),
];

/// The names to try in place of `name`, the nearest first.
pub fn relatives(name: &[u8]) -> impl Iterator<Item = &[u8]> {
    std::iter::successors(parent(name), |name| parent(name))
}

fn parent(name: &[u8]) -> Option<&[u8]> {
    match name.iter().rposition(|byte| b"-.+".contains(byte)) {
        Some(end) => Some(&name[..end]),
        None => RELATIVES.iter().find(|(known, _)| *known == name).map(|&(_, older)| older),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_name_loses_its_endings_one_by_one() {
        for (name, expected) in [
            ("xterm-ghostty", "xterm"),
            ("screen.xterm-256color", "screen.xterm screen"),
            ("tmux-direct", "tmux screen"),
            ("wezterm", "xterm"),
            ("unheard", ""),
        ] {
            let found = relatives(name.as_bytes()).collect::<Vec<_>>().join(&b' ');
            assert_eq!(found, expected.as_bytes());
        }
    }
}
