//! Key sequences as people write them (`\C-x\e[A`, `Meta-Rubout`), to bytes and back.

use super::{ESCAPE, META_BIT, RUBOUT, control};
use crate::text::backslash;

/// What a key with the Meta modifier turns into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meta {
    /// One byte, with its top bit set.
    EighthBit,
    /// Escape and the key, if it was written with `M-` (`force-meta-prefix`).
    PrefixWhenSpelled,
    /// Escape and the key, for every byte with its top bit set (`convert-meta`).
    Prefix,
}

/// How a key with its top bit set was given.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Given {
    AsByte,
    /// With `M-` or `Meta-` before it.
    WithMeta,
}

impl Meta {
    /// Appends the bytes that `key` stands for.
    pub fn push(self, key: u8, given: Given, keys: &mut Vec<u8>) {
        let splits =
            self == Meta::Prefix || (self == Meta::PrefixWhenSpelled && given == Given::WithMeta);
        if splits && key & META_BIT != 0 {
            keys.extend([ESCAPE, key & !META_BIT]);
        } else {
            keys.push(key);
        }
    }

    /// The bytes that `key` stands for.
    pub fn keys(self, key: u8, given: Given) -> Vec<u8> {
        let mut keys = Vec::new();
        self.push(key, given, &mut keys);
        keys
    }
}

/// A key sequence that was given as text.
pub struct Spelled {
    pub keys: Vec<u8>,
    /// The same with an Escape for each `M-`, if those have become top bits.
    pub with_escape: Option<Vec<u8>>,
}

impl Spelled {
    /// `decode` gives the keys for a way of writing Meta.
    pub fn new(meta: Meta, decode: impl Fn(Meta) -> Vec<u8>) -> Self {
        let keys = decode(meta);
        let with_escape = (meta == Meta::EighthBit && !keys.is_ascii())
            .then(|| decode(Meta::PrefixWhenSpelled))
            .filter(|with_escape| *with_escape != keys);
        Self { keys, with_escape }
    }

    pub fn sequence(text: &[u8], meta: Meta) -> Self {
        Self::new(meta, |meta| translate(text, meta))
    }
}

/// Decodes the backslash escapes of a key sequence or a macro.
pub fn translate(mut text: &[u8], meta: Meta) -> Vec<u8> {
    let mut keys = Vec::with_capacity(text.len());
    while !text.is_empty() {
        let (mut with_control, mut with_meta) = (false, false);
        while let [b'\\', modifier @ (b'C' | b'M'), b'-', rest @ ..] = text {
            with_control |= *modifier == b'C';
            with_meta |= *modifier == b'M';
            text = rest;
        }
        let mut key = take_key(&mut text);
        if with_control {
            key = if key == b'?' { RUBOUT } else { control(key) };
        }
        if with_meta {
            key |= META_BIT;
        }
        meta.push(key, if with_meta { Given::WithMeta } else { Given::AsByte }, &mut keys);
    }
    keys
}

/// Takes one plain or escaped key off the front. A modifier at the very end modifies NUL.
fn take_key(text: &mut &[u8]) -> u8 {
    let (key, len) = match *text {
        [] => (0, 0),
        [b'\\', b'd', ..] => (RUBOUT, 2),
        [b'\\', next, ..] => {
            backslash::decode(&text[1..]).map_or((*next, 2), |(key, len)| (key, len + 1))
        }
        [key, ..] => (*key, 1),
    };
    *text = &text[len..];
    key
}

/// The keys that have a name in the unquoted syntax.
pub const KEY_NAMES: [(&str, u8); 11] = [
    ("DEL", RUBOUT),
    ("ESC", ESCAPE),
    ("Escape", ESCAPE),
    ("LFD", b'\n'),
    ("Newline", b'\n'),
    ("RET", b'\r'),
    ("Return", b'\r'),
    ("Rubout", RUBOUT),
    ("SPC", b' '),
    ("Space", b' '),
    ("Tab", b'\t'),
];

/// One key in the unquoted syntax, such as `Control-o` or `M-Rubout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NamedKey<'a> {
    pub byte: u8,
    pub given: Given,
    /// A word that names no key, of which only the first byte counted.
    pub unknown_word: Option<&'a [u8]>,
}

impl<'a> NamedKey<'a> {
    /// Reads a key's name. There is none if it has a dash but neither Control nor Meta.
    pub fn parse(name: &'a [u8]) -> Option<Self> {
        let has = |modifiers: &[&str]| {
            modifiers.iter().any(|modifier| {
                name.windows(modifier.len())
                    .any(|part| part.eq_ignore_ascii_case(modifier.as_bytes()))
            })
        };
        let (with_control, with_meta) = (has(&["Control-", "Ctrl-", "C-"]), has(&["Meta", "M-"]));
        let word = name.rsplit(|&byte| byte == b'-').next().unwrap_or_default();
        if word.len() < name.len() && !with_control && !with_meta {
            return None;
        }
        let known = KEY_NAMES.iter().find(|(name, _)| word.eq_ignore_ascii_case(name.as_bytes()));
        let mut byte = known.map_or(word.first().copied().unwrap_or(0), |&(_, byte)| byte);
        if with_control {
            byte = control(byte);
        }
        if with_meta {
            byte |= META_BIT;
        }
        let unknown_word = (known.is_none() && word.len() > 1).then_some(word);
        let given = if with_meta { Given::WithMeta } else { Given::AsByte };
        Some(NamedKey { byte, given, unknown_word })
    }
}

/// Appends `key` as it is written between quotes. A byte with its top bit set stays as it is.
pub fn spell(key: u8, text: &mut Vec<u8>) {
    match key {
        ESCAPE => text.extend(b"\\e"),
        RUBOUT => text.extend(b"\\C-?"),
        ..b' ' => {
            text.extend(b"\\C-");
            spell((key | 0x40).to_ascii_lowercase(), text);
        }
        b'\\' | b'"' => text.extend([b'\\', key]),
        _ => text.push(key),
    }
}

/// Appends `key` as it is written between quotes, in ASCII only.
pub fn spell_in_ascii(key: u8, text: &mut Vec<u8>) {
    if key.is_ascii() {
        spell(key, text);
    } else {
        text.extend([b'\\', b'0' + (key >> 6), b'0' + (key >> 3 & 7), b'0' + (key & 7)]);
    }
}

/// One key as it is written between quotes, with `\M-` for its top bit.
pub fn spell_with_meta(key: u8) -> Vec<u8> {
    let mut text = Vec::new();
    if !key.is_ascii() {
        text.extend(b"\\M-");
    }
    spell(key & !META_BIT, &mut text);
    text
}

/// A macro or a key sequence as it is written between quotes.
pub fn spell_all(keys: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(keys.len());
    keys.iter().for_each(|&key| spell(key, &mut text));
    text
}

/// A macro or a variable's keys in a listing. GNU readline shows a top bit as `\M-` only on
/// machines whose `char` is unsigned.
pub fn spell_listed(keys: &[u8]) -> Vec<u8> {
    match std::ffi::c_char::MIN {
        0 => keys.iter().copied().flat_map(spell_with_meta).collect(),
        _ => spell_all(keys),
    }
}

/// As `spell_all`, in ASCII only.
pub fn spell_all_in_ascii(keys: &[u8]) -> Vec<u8> {
    let mut text = Vec::with_capacity(keys.len());
    keys.iter().for_each(|&key| spell_in_ascii(key, &mut text));
    text
}

#[cfg(test)]
mod tests {
    use super::*;
    use proptest::prelude::*;

    #[test]
    fn escapes_decode() {
        let cases: &[(&str, &[u8])] = &[
            (r"\a\b\d\e\f\n\r\t\v", b"\x07\x08\x7f\x1b\x0c\n\r\t\x0b"),
            (r#"\\\"\'\q"#, br#"\"'q"#),
            (r"\C-a\C-A\C-?\C-\\\C-\d", b"\x01\x01\x7f\x1c\x1f"),
            (r"\M-\C-a\C-\M-a\M-\e", b"\x81\x81\x9b"),
            (r"\101\18\777\0\8", b"A\x018\xff\08"),
            (r"\x414\x9\xg", b"A4\txg"),
            (r"a\", br"a\"),
            (r"a\C-", b"a\0"),
        ];
        for (text, keys) in cases {
            assert_eq!(translate(text.as_bytes(), Meta::EighthBit), *keys, "{text}");
        }
    }

    #[test]
    fn meta_follows_the_settings() {
        assert_eq!(translate(br"\M-a\351", Meta::EighthBit), b"\xe1\xe9");
        assert_eq!(translate(br"\M-a\351", Meta::PrefixWhenSpelled), b"\x1ba\xe9");
        assert_eq!(translate(br"\M-a\351", Meta::Prefix), b"\x1ba\x1bi");
    }

    #[test]
    fn key_names_decode() {
        let byte = |name: &str| NamedKey::parse(name.as_bytes()).map(|key| key.byte);
        assert_eq!(byte("Control-o"), Some(0x0f));
        assert_eq!(byte("CTRL-O"), Some(0x0f));
        assert_eq!(byte("Meta-Rubout"), Some(0xff));
        assert_eq!(byte("M-Control-u"), Some(0x95));
        assert_eq!(byte("c-spc"), Some(0));
        assert_eq!(byte("tab"), Some(b'\t'));
        assert_eq!(byte("Alt-a"), None);
        assert_eq!(NamedKey::parse(b"Home").unwrap().unknown_word, Some(&b"Home"[..]));
    }

    proptest! {
        #![proptest_config(crate::testing::seeded(256))]

        #[test]
        fn spelled_keys_read_back(keys: Vec<u8>) {
            prop_assert_eq!(&translate(&spell_all(&keys), Meta::EighthBit), &keys);
            prop_assert_eq!(&translate(&spell_all_in_ascii(&keys), Meta::EighthBit), &keys);
            let with_meta: Vec<u8> = keys.iter().flat_map(|&key| spell_with_meta(key)).collect();
            prop_assert_eq!(&translate(&with_meta, Meta::EighthBit), &keys);
        }
    }
}
