//! Quoting file names as bash does.

use super::word::MatchPart;

/// A name with none of these goes in the line as it is.
const NEEDS_QUOTING: &[u8] = b" \t\n\\\"'@<>=;|&()#$`?*[!:{~";

/// What a backslash is put before, once a name needs quoting.
const SPECIAL: &[u8] = b" \t\n\\\"'<>;|&()$`?*[]!{}^,";

fn escape(text: &[u8], is_special: impl Fn(usize, u8) -> bool) -> Vec<u8> {
    let escaped = |(at, &byte)| is_special(at, byte).then_some(b'\\').into_iter().chain([byte]);
    text.iter().enumerate().flat_map(escaped).collect()
}

/// Escapes what the shell would act on, and the word `breaks`. A leading `~user/` still expands.
pub fn with_backslashes(text: &[u8], breaks: &[u8]) -> Vec<u8> {
    escape(text, |at, byte| match (byte, &text[..at]) {
        (b'#', []) | (b'~', [.., b':' | b'=']) => true,
        (b'~', []) => super::files::as_path(text).exists(),
        _ => SPECIAL.contains(&byte) || breaks.contains(&byte),
    })
}

/// Quotes `text` in the style of the `open` quote, which is cleared if it cannot hold the text.
/// A prefix of several matches is left open.
pub fn quote(text: &[u8], open: &mut u8, extent: MatchPart, breaks: &[u8]) -> Vec<u8> {
    if !text.iter().any(|byte| NEEDS_QUOTING.contains(byte)) {
        return text.to_vec();
    }
    // History expansion looks inside double quotes, and a backslash before a newline removes it.
    if *open == b'"' && text.contains(&b'!') {
        *open = 0;
    }
    if *open == 0 && text.contains(&b'\n') {
        *open = b'\'';
    }
    let inside = match *open {
        b'"' => escape(text, |_, byte| b"\"$`\\".contains(&byte)),
        b'\'' => text.split(|&byte| byte == b'\'').collect::<Vec<_>>().join(&br"'\''"[..]),
        _ => return with_backslashes(text, breaks),
    };
    [*open].into_iter().chain(inside).chain((extent == MatchPart::Whole).then_some(*open)).collect()
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum ByteRole {
    Plain,
    /// Inside the quote that was open at the start.
    Enclosed,
    Quoted,
    /// A quote or a backslash that does the quoting.
    Syntax,
}

fn roles(text: &[u8], mut open: u8) -> impl Iterator<Item = (u8, ByteRole)> {
    let (mut inside, mut escaped) = (ByteRole::Enclosed, false);
    text.iter().enumerate().map(move |(at, &byte)| {
        let escapes = |next: &u8| open == 0 || open == b'"' && b"\"$`\\\n".contains(next);
        let role = match byte {
            _ if std::mem::take(&mut escaped) => ByteRole::Quoted,
            b'\\' if text.get(at + 1).is_some_and(escapes) => {
                escaped = true;
                ByteRole::Syntax
            }
            b'"' | b'\'' if open == 0 || open == byte => {
                (open, inside) = (open ^ byte, ByteRole::Quoted);
                ByteRole::Syntax
            }
            _ if open == 0 => ByteRole::Plain,
            _ => inside,
        };
        (byte, role)
    })
}

/// The name that `text` stands for, after the `open` quote if that is not 0.
pub fn dequote(text: &[u8], open: u8) -> Vec<u8> {
    roles(text, open).filter(|&(_, role)| role != ByteRole::Syntax).map(|(byte, _)| byte).collect()
}

/// Which bytes of `line` are quoted or do the quoting.
pub fn quoted_bytes(line: &[u8]) -> Vec<bool> {
    roles(line, 0).map(|(_, role)| role != ByteRole::Plain).collect()
}

/// `text` as a pattern for `glob`. As in bash, wildcards work inside the `open` quote.
pub fn pattern(text: &[u8], open: u8) -> Vec<u8> {
    let mut pattern = Vec::new();
    for (byte, role) in roles(text, open).filter(|&(_, role)| role != ByteRole::Syntax) {
        if byte == b'\\' || role == ByteRole::Quoted && b"*?[]~".contains(&byte) {
            pattern.push(b'\\');
        }
        pattern.push(byte);
    }
    pattern
}

/// A pattern that matches only `text`.
pub fn literal_pattern(text: &[u8]) -> Vec<u8> {
    escape(text, |_, byte| b"*?[]\\".contains(&byte))
}

/// A brace expression for the sorted `names`, with each shared prefix written once.
pub fn braces(names: &[&[u8]], shared: &impl Fn(&[u8], &[u8]) -> usize) -> Vec<u8> {
    let spell = |text| escape(text, |at, byte| SPECIAL.contains(&byte) || (at, byte) == (0, b'#'));
    let [first, .., last] = names else { return spell(names.first().unwrap_or(&&b""[..])) };
    let common = shared(first, last);
    let rests: Vec<&[u8]> = names.iter().map(|name| &name[common..]).collect();
    let groups = rests.chunk_by(|one, other| shared(one, other) > 0);
    let choices: Vec<_> = groups.map(|group| braces(group, shared)).collect();
    [&spell(&first[..common])[..], b"{", &choices.join(&b','), b"}"].concat()
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn quoting_is_undone_by_dequoting(name in "[a '\"\\\\$`!*\n~#=]{0,8}", style in 0..3_usize) {
            let typed = [0, b'\'', b'"'][style];
            let quoted = quote(name.as_bytes(), &mut { typed }, MatchPart::Whole, b"=");
            prop_assert_eq!(dequote(&quoted, 0), name.as_bytes());
        }
    }

    #[test]
    fn quoted_wildcards_match_only_themselves() {
        assert_eq!(pattern(br#"a\ \*'?'*"#, 0), br"a \*\?*");
    }

    #[test]
    fn braces_nest() {
        let shared =
            |one: &[u8], other: &[u8]| one.iter().zip(other).take_while(|(a, b)| a == b).count();
        let names = ["f y", "f1", "f1.c", "f1.h", "g"].map(str::as_bytes);
        assert_eq!(braces(&names, &shared), br"{f{\ y,1{,.{c,h}}},g}");
    }
}
