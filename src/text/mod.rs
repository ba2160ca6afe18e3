//! Characters and grapheme clusters in a string of bytes that need not be valid.

pub mod backslash;
mod character;
pub mod packed;

pub use character::{is_alphanumeric, lower_case, other_case, upper_case, width};

use crate::sys::locale::{self, Decoding};
use unicode_segmentation::UnicodeSegmentation;

/// Unicode has two kinds of grapheme cluster, and recommends the extended one.
const EXTENDED: bool = true;

/// No cluster is followed further than this, so a step costs the same on any line.
const LONGEST_CLUSTER: usize = 256;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Encoding {
    #[default]
    Utf8,
    /// The C locale and the 8-bit ones.
    SingleByte,
    /// EUC-JP, GBK and the like.
    OtherMultibyte,
}

/// One character, or one byte that is not part of any.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Decoded {
    pub character: Option<char>,
    pub len: usize,
}

const STRAY_BYTE: Decoded = Decoded { character: None, len: 1 };

impl Encoding {
    pub fn of_locale() -> Self {
        if locale::is_utf8() {
            Self::Utf8
        } else if locale::is_multibyte() {
            Self::OtherMultibyte
        } else {
            Self::SingleByte
        }
    }

    /// What `bytes` starts with. An empty string counts as a stray byte.
    pub fn decode(self, bytes: &[u8]) -> Decoded {
        match (bytes.first(), self) {
            (None, _) => STRAY_BYTE,
            (Some(&byte), _) if byte.is_ascii() => Decoded { character: Some(byte.into()), len: 1 },
            (_, Self::Utf8) => valid_prefix(bytes, 4).chars().next().map_or(STRAY_BYTE, |found| {
                Decoded { character: Some(found), len: found.len_utf8() }
            }),
            _ => {
                let limit = if self == Self::SingleByte { 1 } else { bytes.len() };
                match locale::decode(&bytes[..limit]) {
                    Decoding::Whole(found, len) => Decoded { character: Some(found), len },
                    _ => STRAY_BYTE,
                }
            }
        }
    }

    pub fn encode(self, character: char) -> Option<Vec<u8>> {
        match self {
            Self::Utf8 => Some(character.to_string().into_bytes()),
            Self::SingleByte => locale::encode(character).filter(|bytes| bytes.len() == 1),
            Self::OtherMultibyte => locale::encode(character),
        }
    }

    /// UTF-8 text in this encoding, if it has all of the characters.
    pub fn encode_utf8(self, text: &[u8]) -> Option<Vec<u8>> {
        let characters = str::from_utf8(text).ok()?.chars().map(|character| self.encode(character));
        characters.collect::<Option<Vec<_>>>().map(|encoded| encoded.concat())
    }

    /// Whether `bytes` is the start of a character whose other bytes are still to come.
    pub fn is_incomplete(self, bytes: &[u8]) -> bool {
        match self {
            Self::Utf8 => str::from_utf8(bytes)
                .is_err_and(|error| error.valid_up_to() == 0 && error.error_len().is_none()),
            Self::SingleByte => false,
            Self::OtherMultibyte => matches!(locale::decode(bytes), Decoding::Incomplete),
        }
    }

    /// The end of the cluster that starts at `at`, or the text's length.
    pub fn next_boundary(self, text: &[u8], at: usize) -> usize {
        let rest = text.get(at..).unwrap_or_default();
        match (rest, self) {
            ([], _) => text.len(),
            ([_], _) | ([0..0x80, 0..0x80, ..], _) | (_, Self::SingleByte) => at + 1,
            (_, Self::OtherMultibyte) => at + self.decode(rest).len,
            (_, Self::Utf8) => {
                let first = |limit| {
                    valid_prefix(rest, limit).graphemes(EXTENDED).next().map_or(1, str::len)
                };
                // Most clusters are short: validate little unless this one may go on.
                at + Some(first(12))
                    .filter(|&len| len <= 8)
                    .unwrap_or_else(|| first(LONGEST_CLUSTER))
            }
        }
    }

    /// The start of the cluster that ends at `at`, or 0.
    pub fn previous_boundary(self, text: &[u8], at: usize) -> usize {
        let before = &text[..at.min(text.len())];
        let at = before.len();
        match (before, self) {
            ([] | [_], _) => 0,
            (_, Self::SingleByte) | ([.., 0..0x80, 0..0x80], Self::Utf8) => at - 1,
            (_, Self::Utf8) => {
                let last = before[at.saturating_sub(LONGEST_CLUSTER)..].utf8_chunks().last();
                let valid = last
                    .filter(|chunk| chunk.invalid().is_empty())
                    .map_or("", |chunk| chunk.valid());
                at - valid.graphemes(EXTENDED).next_back().map_or(1, str::len)
            }
            // A trailing byte can look like anything from '0' up, so read on from a byte below that.
            (_, Self::OtherMultibyte) => {
                let anchor = before[..at - 1].iter().rposition(|&byte| byte < b'0').unwrap_or(0);
                self.boundaries(before, anchor).take_while(|&start| start < at).last().unwrap_or(0)
            }
        }
    }

    /// The start of each cluster from `at` on.
    pub fn boundaries(self, text: &[u8], at: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(at), move |&at| Some(self.next_boundary(text, at)))
            .take_while(|&at| at < text.len())
    }

    /// Whether `bytes` starts with a letter or a digit.
    pub fn is_alphanumeric(self, bytes: &[u8]) -> bool {
        self.decode(bytes).character.is_some_and(is_alphanumeric)
    }

    /// `text` with `change` applied to each character that the encoding can write afterwards.
    pub fn map_characters(self, text: &[u8], mut change: impl FnMut(char) -> char) -> Vec<u8> {
        let mut result = Vec::with_capacity(text.len());
        let mut rest = text;
        while !rest.is_empty() {
            let Decoded { character, len } = self.decode(rest);
            let changed = character.map(&mut change).filter(|&changed| Some(changed) != character);
            let bytes = changed.and_then(|changed| self.encode(changed));
            result.extend_from_slice(bytes.as_deref().unwrap_or(&rest[..len]));
            rest = &rest[len..];
        }
        result
    }
}

/// For code that runs before the first prompt. The `memchr` crate's first call asks the processor
/// for its features, which in a virtual machine takes a tenth of a program's start-up.
pub fn find_byte(text: &[u8], wanted: u8) -> Option<usize> {
    text.iter().position(|&byte| byte == wanted)
}

fn valid_prefix(bytes: &[u8], limit: usize) -> &str {
    bytes[..limit.min(bytes.len())].utf8_chunks().next().map_or("", |chunk| chunk.valid())
}

#[cfg(test)]
mod tests {
    use super::Encoding::Utf8;

    #[test]
    fn clusters_are_the_same_in_both_directions() {
        let pieces: [&[u8]; 10] = [
            b"a",
            "e\u{301}".as_bytes(),
            "👨‍👩‍👧‍👦".as_bytes(),
            b"\xff",
            "🇫🇷".as_bytes(),
            "🇩🇪".as_bytes(),
            b"\r",
            b"\n",
            "日".as_bytes(),
            b"\xe6",
        ];
        let text = pieces.concat();
        let mut start = 0;
        for piece in pieces {
            let end = start + piece.len();
            assert_eq!(Utf8.next_boundary(&text, start), end);
            assert_eq!(Utf8.previous_boundary(&text, end), start);
            start = end;
        }
    }
}
