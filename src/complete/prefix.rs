//! Comparing the starts of names.

use crate::sys::completion::matches::{Matches, collate};
use crate::sys::malloc::MallocText;
use crate::text::{Encoding, lower_case};

/// Which characters count as the same.
#[derive(Clone, Copy)]
pub struct Comparison {
    pub encoding: Encoding,
    pub ignores_case: bool,
    /// With `ignores_case`, `-` and `_` are the same too.
    pub maps_case: bool,
}

impl Comparison {
    fn fold(self, character: char) -> char {
        if self.maps_case && character == '-' { '_' } else { lower_case(character) }
    }

    /// How many bytes of `first`, in whole characters, `second` starts with too.
    pub fn shared(self, first: &[u8], second: &[u8]) -> usize {
        let (mut at, mut rest) = (0, second);
        while at < first.len() && !rest.is_empty() {
            let (ours, theirs) = (self.encoding.decode(&first[at..]), self.encoding.decode(rest));
            let same = match (ours.character, theirs.character) {
                (Some(ours), Some(theirs)) if self.ignores_case => {
                    self.fold(ours) == self.fold(theirs)
                }
                _ => first[at..at + ours.len] == rest[..theirs.len],
            };
            if !same {
                break;
            }
            at += ours.len;
            rest = &rest[theirs.len..];
        }
        at
    }

    pub fn starts_with(self, name: &[u8], prefix: &[u8]) -> bool {
        name.starts_with(prefix) || self.ignores_case && self.shared(prefix, name) == prefix.len()
    }

    /// The start of the first candidate that they all have.
    pub fn common(self, candidates: &[MallocText]) -> &[u8] {
        let first = candidates.first().map_or(&b""[..], MallocText::bytes);
        candidates.iter().fold(first, |common, other| match other.bytes() {
            other if other.starts_with(common) => common,
            other => &common[..self.shared(common, other)],
        })
    }

    /// The `common` prefix as a candidate spells it, preferring the case of what was `typed`.
    pub fn spelling(
        self,
        candidates: &[MallocText],
        common: &[u8],
        typed: &[u8],
        sorted: bool,
    ) -> MallocText {
        let first = |prefix: &[u8]| {
            let mut fitting = candidates.iter().filter(|text| text.bytes().starts_with(prefix));
            if sorted { fitting.min_by(|one, other| collate(one, other)) } else { fitting.next() }
        };
        let chosen = first(&typed[..typed.len().min(common.len())]).or_else(|| first(b""));
        let chosen = chosen.map_or(common, MallocText::bytes);
        MallocText::new(&chosen[..self.shared(chosen, common)])
    }
}

/// Sorts the candidates if that is due, and removes each that repeats its neighbour.
pub fn drop_duplicates(matches: &mut Matches) {
    matches.sort_if_due();
    matches.candidates.dedup_by(|one, other| one.bytes() == other.bytes());
    merge_if_all_same(matches);
}

/// Makes one match of candidates that are all the same. This needs no sorting, and is enough when
/// nobody will see the candidates.
pub fn merge_if_all_same(matches: &mut Matches) {
    if matches.candidates.iter().all(|text| text.bytes() == matches.replacement.bytes()) {
        matches.candidates.clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const EXACT: Comparison =
        Comparison { encoding: Encoding::Utf8, ignores_case: false, maps_case: false };
    const FOLDED: Comparison = Comparison { ignores_case: true, ..EXACT };

    fn texts(words: &[&str]) -> Vec<MallocText> {
        words.iter().map(|word| MallocText::new(word.as_bytes())).collect()
    }

    #[test]
    fn the_common_prefix_never_splits_a_character() {
        assert_eq!(EXACT.common(&texts(&["héllo", "hèllo"])), b"h");
        assert_eq!(FOLDED.common(&texts(&["Écrit", "écran"])), "Écr".as_bytes());
    }

    #[test]
    fn hyphens_match_underscores_only_when_case_is_ignored() {
        assert!(Comparison { maps_case: true, ..FOLDED }.starts_with(b"A_b", b"a-"));
        assert!(!Comparison { maps_case: true, ..EXACT }.starts_with(b"a_b", b"a-"));
        assert!(!FOLDED.starts_with(b"a_b", b"a-"));
    }

    #[test]
    fn the_typed_case_is_kept_if_a_candidate_has_it() {
        let candidates = texts(&["shout", "SHOW", "Shoe"]);
        let sorted = false;
        let spell = |typed: &[u8]| FOLDED.spelling(&candidates, b"sho", typed, sorted);
        assert_eq!(spell(b"Sh").bytes(), b"Sho");
        assert_eq!(spell(b"sH").bytes(), b"sho");
    }
}
