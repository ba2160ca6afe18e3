//! The colours of `LS_COLORS`.

use super::files::{as_path, kind};
use crate::text::backslash;
use std::fs::Metadata;
use std::os::unix::fs::MetadataExt;

type ColorKey = [u8; 2];

/// Every key that `LS_COLORS` may use, with the value that it has otherwise.
const DEFAULTS: [(&ColorKey, Option<&str>); 24] = [
    (b"lc", Some("\x1b[")),
    (b"rc", Some("m")),
    (b"ec", None),
    (b"rs", Some("0")),
    (b"cl", Some("\x1b[K")),
    (b"no", None),
    (b"fi", None),
    (b"di", Some("01;34")),
    (b"ln", Some("01;36")),
    (b"pi", Some("33")),
    (b"so", Some("01;35")),
    (b"do", Some("01;35")),
    (b"bd", Some("01;33")),
    (b"cd", Some("01;33")),
    (b"mi", None),
    (b"or", None),
    (b"ex", Some("01;32")),
    (b"su", Some("37;41")),
    (b"sg", Some("30;43")),
    (b"st", Some("37;44")),
    (b"ow", Some("34;42")),
    (b"tw", Some("30;42")),
    (b"ca", Some("30;41")),
    (b"mh", None),
];

const PREFIX_SUFFIX: &[u8] = b"readline-colored-completion-prefix";

pub struct FileColors {
    /// Later ones win, here and in `by_suffix`.
    by_key: Vec<(ColorKey, Vec<u8>)>,
    by_suffix: Vec<(Vec<u8>, Vec<u8>)>,
}

impl FileColors {
    /// Reads `LS_COLORS`. On an error, returns the kinds' colours read so far, and the messages.
    pub fn parse(mut text: &[u8]) -> (Self, Vec<String>) {
        let mut file_colors = Self { by_key: Vec::new(), by_suffix: Vec::new() };
        while !text.is_empty() {
            if let Err(cause) = file_colors.read_entry(&mut text) {
                file_colors.by_suffix.clear();
                let summary = "unparsable value for LS_COLORS environment variable".to_owned();
                return (file_colors, cause.into_iter().chain([summary]).collect());
            }
        }
        (file_colors, Vec::new())
    }

    fn read_entry(&mut self, text: &mut &[u8]) -> Result<(), Option<String>> {
        match *text {
            [b':', rest @ ..] => *text = rest,
            [b'*', rest @ ..] => {
                *text = rest;
                let suffix = unescape(text, b":=").ok_or(None)?;
                *text = text.strip_prefix(b"=").ok_or(None)?;
                self.by_suffix.push((suffix, unescape(text, b":").ok_or(None)?));
            }
            &[first, second, b'=', ref rest @ ..] => {
                *text = rest;
                let key = [first, second];
                let known = DEFAULTS.iter().any(|(known, _)| **known == key);
                let value = unescape(text, b":").filter(|_| known).ok_or_else(|| {
                    Some(format!("LS_COLORS: unrecognized prefix: {}", key.escape_ascii()))
                })?;
                self.by_key.push((key, value));
            }
            _ => return Err(None),
        }
        Ok(())
    }

    fn get(&self, key: &ColorKey) -> Option<&[u8]> {
        let given = self.by_key.iter().rfind(|(other, _)| other == key);
        let default = || DEFAULTS.iter().find(|(other, _)| *other == key)?.1.map(str::as_bytes);
        given.map(|(_, value)| &value[..]).or_else(default)
    }

    fn has_color(&self, key: &ColorKey) -> bool {
        !matches!(self.get(key), None | Some(b"" | b"0" | b"00"))
    }

    fn key_for(&self, file: &Metadata) -> &'static ColorKey {
        let has = |bits: u32| file.mode() & bits == bits;
        let first = |special: [(bool, &'static ColorKey); 4], plain| {
            let fits = |(applies, key): &(bool, &ColorKey)| *applies && self.has_color(key);
            special.into_iter().find(fits).map_or(plain, |(_, key)| key)
        };
        match kind(file) {
            libc::S_IFREG => first(
                [
                    (has(libc::S_ISUID), b"su"),
                    (has(libc::S_ISGID), b"sg"),
                    (file.mode() & 0o111 != 0, b"ex"),
                    (file.nlink() > 1, b"mh"),
                ],
                b"fi",
            ),
            libc::S_IFDIR => first(
                [
                    (has(libc::S_ISVTX | libc::S_IWOTH), b"tw"),
                    (has(libc::S_IWOTH), b"ow"),
                    (has(libc::S_ISVTX), b"st"),
                    (true, b"di"),
                ],
                b"di",
            ),
            libc::S_IFLNK => b"ln",
            libc::S_IFIFO => b"pi",
            libc::S_IFSOCK => b"so",
            libc::S_IFBLK => b"bd",
            libc::S_IFCHR => b"cd",
            _ => b"or",
        }
    }

    /// The colour of the file at `path`.
    pub fn of_file(&self, path: &[u8]) -> Option<&[u8]> {
        let key = match as_path(path).symlink_metadata() {
            Err(_) if self.get(b"mi").is_some() => b"mi",
            Err(_) => b"fi",
            Ok(link) if link.is_symlink() => match as_path(path).metadata() {
                Err(_) if self.get(b"or").is_some() => b"or",
                Ok(target) if self.get(b"ln") == Some(b"target") => self.key_for(&target),
                _ => b"ln",
            },
            Ok(file) => self.key_for(&file),
        };
        let by_suffix = || self.by_suffix.iter().rfind(|(suffix, _)| path.ends_with(suffix));
        let by_suffix = (key == b"fi").then(by_suffix).flatten();
        let color = by_suffix.map(|(_, color)| &color[..]).or_else(|| self.get(key));
        color.filter(|color| *color != b"target")
    }

    /// The colour of the prefix that all candidates share.
    pub fn of_prefix(&self) -> Option<&[u8]> {
        let named = |suffix: &[u8]| suffix.strip_prefix(b".").unwrap_or(suffix) == PREFIX_SUFFIX;
        let own = self.by_suffix.iter().rfind(|(suffix, _)| named(suffix));
        own.map(|(_, color)| &color[..]).or_else(|| self.get(b"so"))
    }

    fn send(&self, color: &[u8], output: &mut Vec<u8>) {
        output.extend(
            [self.get(b"lc"), Some(color), self.get(b"rc")].iter().flatten().copied().flatten(),
        );
    }

    pub fn start(&self, color: Option<&[u8]>, output: &mut Vec<u8>) {
        let normal = self.get(b"no").filter(|_| self.has_color(b"no"));
        normal.inspect(|normal| self.send(normal, output));
        if let Some(color) = color {
            normal.inspect(|_| self.send(b"", output));
            self.send(color, output);
        }
    }

    pub fn end(&self, output: &mut Vec<u8>) {
        match self.get(b"ec") {
            Some(end) => output.extend(end),
            None => self.send(self.get(b"rs").unwrap_or_default(), output),
        }
        output.extend(self.get(b"cl").unwrap_or_default());
    }
}

/// Reads up to one of `ends`, decoding backslash and caret escapes. `None` if one is cut short.
fn unescape(text: &mut &[u8], ends: &[u8]) -> Option<Vec<u8>> {
    fn number(text: &mut &[u8], radix: u32) -> u8 {
        let (value, len) = backslash::number(text, radix);
        *text = &text[len..];
        value as u8
    }
    let mut value = Vec::new();
    while text.first().is_some_and(|byte| !ends.contains(byte)) {
        value.push(match *text.split_off_first()? {
            b'\\' if matches!(text, [b'0'..=b'7', ..]) => number(text, 8),
            b'\\' => match *text.split_off_first()? {
                b'x' | b'X' => number(text, 16),
                b'?' => 0x7f,
                b'_' => b' ',
                other => backslash::byte_of_letter(other).unwrap_or(other),
            },
            b'^' => match *text.split_off_first()? {
                b'?' => 0x7f,
                letter @ b'@'..=b'~' => letter & 0x1f,
                _ => return None,
            },
            other => other,
        });
    }
    Some(value)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_are_decoded() {
        let (file_colors, faults) = FileColors::parse(br"lc=\e[:rc=\155:ec=^[[\x6d:cl=");
        let mut output = Vec::new();
        file_colors.start(Some(b"1"), &mut output);
        file_colors.end(&mut output);
        assert_eq!((&output[..], faults.len()), (&b"\x1b[1m\x1b[m"[..], 0));
    }

    #[test]
    fn faults_are_named() {
        assert_eq!(FileColors::parse(b"di=1:xx=2").1[0], "LS_COLORS: unrecognized prefix: xx");
        for text in ["d", "di", "*.c", "di=\\", "di=^"] {
            assert!(!FileColors::parse(text.as_bytes()).1.is_empty(), "{text}");
        }
    }

    #[test]
    fn the_prefix_has_the_colour_of_sockets_unless_it_has_its_own() {
        assert_eq!(FileColors::parse(b"so=4").0.of_prefix(), Some(&b"4"[..]));
        let own = FileColors::parse(b"so=4:*.readline-colored-completion-prefix=7").0;
        assert_eq!(own.of_prefix(), Some(&b"7"[..]));
    }
}
