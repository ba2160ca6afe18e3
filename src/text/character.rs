//! The width, case and class of a character.
//!
//! The locale decides, because the terminal and the program go by it too. Unicode's own tables
//! answer for a character that the locale does not know, such as any beyond ASCII in the C locale.

use crate::sys::locale;
use unicode_width::UnicodeWidthChar;

/// Terminals give no character more cells than this.
const WIDEST: usize = 2;

/// The cells that a character takes, or `None` for a control. Terminals advance by each
/// character's own width, whatever cluster it is in.
pub fn width(character: char) -> Option<usize> {
    let by_unicode = || match character {
        // Terminals draw the soft hyphen, and give these Khmer signs one cell.
        '\u{ad}' | '\u{17a4}' | '\u{17d8}' => Some(1),
        _ => character.width(),
    };
    if character.is_control() {
        return None;
    }
    locale::width(character).or_else(by_unicode).map(|cells| cells.min(WIDEST))
}

/// One character for one: `ß` stays.
pub fn upper_case(character: char) -> char {
    locale::upper_case(character).or_else(|| only(character.to_uppercase())).unwrap_or(character)
}

/// One character for one.
pub fn lower_case(character: char) -> char {
    locale::lower_case(character).or_else(|| character.to_lowercase().next()).unwrap_or(character)
}

/// Upper case for a small letter, and lower case for a capital.
pub fn other_case(character: char) -> char {
    let lower = lower_case(character);
    if lower == character { upper_case(character) } else { lower }
}

pub fn is_alphanumeric(character: char) -> bool {
    if character.is_ascii() {
        return character.is_ascii_alphanumeric();
    }
    locale::is_alphanumeric(character).unwrap_or_else(|| character.is_alphanumeric())
}

fn only(mut characters: impl Iterator<Item = char>) -> Option<char> {
    characters.next().filter(|_| characters.next().is_none())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn unicode_answers_where_the_c_locale_cannot() {
        let widths = ['a', '日', '\u{301}', '\u{ad}', '\0', '\u{9b}'].map(width);
        assert_eq!(widths, [Some(1), Some(2), Some(0), Some(1), None, None]);
        assert_eq!(['i', 'é', 'É', 'ß', '1'].map(other_case), ['I', 'É', 'é', 'ß', '1']);
        assert_eq!(['é', '→'].map(is_alphanumeric), [true, false]);
    }
}
