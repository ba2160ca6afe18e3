//! Secrets that show by their own shape: tokens, private keys, and passwords in URLs.

use super::{is_bare, skip};
use memchr::memmem;
use std::ops::Range;

/// How the tokens of well-known services start, and the fewest bytes that follow.
#[rustfmt::skip]
const TOKENS: &[(&str, usize)] = &[
    ("ghp_", 16), ("gho_", 16), ("ghu_", 16), ("ghs_", 16), ("ghr_", 16), ("github_pat_", 16),
    ("glpat-", 16), ("glrt-", 16), ("gldt-", 16),
    ("xoxb-", 10), ("xoxp-", 10), ("xoxa-", 10), ("xoxr-", 10), ("xoxs-", 10), ("xapp-", 10),
    ("sk_live_", 10), ("sk_test_", 10), ("rk_live_", 10), ("rk_test_", 10), ("whsec_", 16),
    ("AIza", 30), ("ya29.", 20), ("GOCSPX-", 16), ("pypi-AgE", 20), ("dop_v1_", 20),
    ("shpat_", 20), ("dckr_pat_", 16), ("AGE-SECRET-KEY-", 20), ("sk-ant-", 16), ("sk-proj-", 16),
];
/// The same for prefixes that ordinary names have too. What follows must look random.
const SHORT_TOKENS: &[(&str, usize)] =
    &[("sk-", 20), ("hf_", 30), ("npm_", 30), ("SG.", 40), ("hvs.", 20), ("dapi", 32)];
/// The lengths of the lines in the body of a PEM key and of an OpenSSH key.
const KEY_LINES: [usize; 2] = [64, 70];

pub fn find(text: &[u8], found: &mut Vec<Range<usize>>) {
    find_tokens(text, found);
    found.extend(places_of(b"://", text).filter_map(|at| url_password(text, at + 3)));
    for at in places_of(b"PRIVATE KEY", text) {
        let is_begun = text[at.saturating_sub(32)..at].windows(6).any(|word| word == b"BEGIN ");
        if is_begun && found.last().is_none_or(|last| last.end <= at) {
            let start = skip(text, at, |&byte| byte.is_ascii_uppercase() || byte == b' ');
            let start = skip(text, start, |&byte| byte == b'-');
            let end =
                memmem::find(&text[start..], b"-----END").map_or(text.len(), |len| start + len);
            // A heading alone still marks the entry.
            found.push(if start < end { start..end } else { at..start });
        }
    }
    // In a history file, each line of a key is an entry of its own.
    found.extend(is_line_of_key(text).then_some(0..text.len()));
}

/// For texts as short as entries, this is quicker than setting up a search.
fn places_of(needle: &[u8], text: &[u8]) -> impl Iterator<Item = usize> {
    memchr::memchr_iter(needle[0], text).filter(move |&at| text[at..].starts_with(needle))
}

fn is_base64(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"+/=".contains(byte)
}

fn is_line_of_key(text: &[u8]) -> bool {
    let line = text.trim_ascii();
    let kinds = [u8::is_ascii_lowercase, u8::is_ascii_uppercase, u8::is_ascii_digit];
    KEY_LINES.contains(&line.len())
        && line.iter().all(is_base64)
        && kinds.iter().all(|kind| line.iter().any(kind))
}

/// The last line of a key is shorter than the others.
pub fn ends_key(previous: &[u8], text: &[u8]) -> bool {
    is_line_of_key(previous) && text.trim_ascii().iter().all(is_base64)
}

fn is_in_token(byte: &u8) -> bool {
    byte.is_ascii_alphanumeric() || b"_-.".contains(byte)
}

fn find_tokens(text: &[u8], found: &mut Vec<Range<usize>>) {
    let (mut at, mut follows_bearer) = (0, false);
    while at < text.len() {
        let end = skip(text, at, is_in_token);
        let word = &text[at..end];
        if is_token(word) || follows_bearer && word.len() >= 12 && looks_random(word) {
            found.push(at..end);
        }
        follows_bearer = word.eq_ignore_ascii_case(b"bearer");
        at = skip(text, end, |byte| !is_in_token(byte));
    }
}

fn looks_random(word: &[u8]) -> bool {
    let has_both_cases =
        word.iter().any(u8::is_ascii_uppercase) && word.iter().any(u8::is_ascii_lowercase);
    let parts = word.split(|byte| !byte.is_ascii_alphanumeric());
    (has_both_cases || word.iter().any(u8::is_ascii_digit))
        && parts.map(<[u8]>::len).max().is_some_and(|longest| longest >= 12)
}

fn is_token(word: &[u8]) -> bool {
    const SHORTEST: usize = 15;
    const AWS_KEY: usize = 20;
    let rest = |&(prefix, least): &(&str, usize)| {
        word.strip_prefix(prefix.as_bytes()).filter(|rest| rest.len() >= least)
    };
    let is_aws = || {
        word.len() == AWS_KEY
            && matches!(&word[..4], b"AKIA" | b"ASIA")
            && word.iter().all(|byte| byte.is_ascii_uppercase() || byte.is_ascii_digit())
    };
    let is_json_web_token = || word.starts_with(b"eyJ") && memmem::find(word, b".eyJ").is_some();
    word.len() >= SHORTEST
        && (TOKENS.iter().find_map(rest).is_some()
            || SHORT_TOKENS.iter().find_map(rest).is_some_and(looks_random)
            || is_aws()
            || is_json_web_token())
}

/// The password in the `user:password@host` that may start at `at`.
fn url_password(text: &[u8], at: usize) -> Option<Range<usize>> {
    let is_in_authority = |byte: &u8| *byte != b'/' && (is_bare(byte) || b";,()&".contains(byte));
    let authority = &text[at..skip(text, at, is_in_authority)];
    let end = memchr::memrchr(b'@', authority)?;
    let start = memchr::memchr(b':', &authority[..end])? + 1;
    let is_placeholder = matches!(
        authority[start..end],
        [b'$', b'{' | b'A'..=b'Z', ..] | [b'{', .., b'}'] | [b'%', b's']
    );
    let is_port = authority[start..end].split(|&byte| byte == b'?').nth(1).is_some()
        && authority[start].is_ascii_digit();
    (!is_placeholder && !is_port).then_some(at + start..at + end)
}
