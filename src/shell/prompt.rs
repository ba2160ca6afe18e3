//! The backslash escapes of `PS1`.

use super::{Fault, LARGEST_EXPANSION, Source, visible};
use crate::sys::process::{self, Moment};
use crate::text::{Encoding, backslash};
use std::os::fd::RawFd;

/// What prompts say about the program and its surroundings.
pub struct PromptFacts {
    pub name: Vec<u8>,
    pub version: Vec<u8>,
    pub jobs: u32,
    pub history_number: i64,
    pub command_number: u64,
    pub input: RawFd,
    pub folder: Vec<u8>,
    pub home: Option<Vec<u8>>,
    /// The value of `PROMPT_DIRTRIM`.
    pub trim: Option<Vec<u8>>,
    /// What `\p` yields. If there is none, `\p` stays as it is.
    pub host_prompt: Option<Vec<u8>>,
    pub now: Moment,
}

/// Replaces the escapes in `format`. What they yield is marked as plain text, so that a folder
/// named `$(command)` runs nothing when the prompt is expanded.
pub fn decode(mut format: &[u8], facts: &PromptFacts, encoding: Encoding) -> Result<Source, Fault> {
    let mut source = Source::new(b"", encoding);
    let limit = format.len() + LARGEST_EXPANSION;
    while !format.is_empty() {
        let after = format.strip_prefix(b"\\");
        if let Some((text, len)) = after.and_then(|after| escape(after, facts)) {
            source.push_text(&text);
            format = &format[1 + len..];
        } else {
            // As in bash, the backslash that `\\` leaves can still quote a `$`.
            format = after.filter(|after| after.starts_with(b"\\")).unwrap_or(format);
            let (character, rest) = format.split_at(encoding.decode(format).len);
            source.push_syntax(character);
            format = rest;
        }
        if source.bytes().len() > limit {
            return Err(Fault::too_large());
        }
    }
    Ok(source)
}

/// What the escape after a backslash yields, and its length.
fn escape(text: &[u8], facts: &PromptFacts) -> Option<(Vec<u8>, usize)> {
    match text {
        [b'0'..=b'7', ..] => {
            let (code, len) = backslash::decode(text)?;
            let byte = Some(code).filter(|&byte| byte != 0);
            // As in bash, fewer than three digits are an escape only at the end of the prompt.
            (len == 3 || len == text.len()).then(|| (Vec::from_iter(byte), len))
        }
        [b'D', b'{', rest @ ..] => {
            let format = before(rest, b'}');
            let time = facts.now.format(if format.is_empty() { b"%X" } else { format });
            Some((time, text.len().min(format.len() + 3)))
        }
        _ => Some((letter_escape(*text.first()?, facts)?, 1)),
    }
}

fn letter_escape(letter: u8, facts: &PromptFacts) -> Option<Vec<u8>> {
    Some(match letter {
        b'a' | b'e' | b'n' | b'r' => vec![backslash::byte_of_letter(letter)?],
        b'[' => vec![0x01],
        b']' => vec![0x02],
        b'$' => vec![if process::is_superuser() { b'#' } else { b'$' }],
        b'd' => facts.now.format(b"%a %b %d"),
        b't' => facts.now.format(b"%H:%M:%S"),
        b'T' => facts.now.format(b"%I:%M:%S"),
        b'@' => facts.now.format(b"%I:%M %p"),
        b'A' => facts.now.format(b"%H:%M"),
        b'h' => visible(before(&process::machine_name(), b'.')),
        b'H' => visible(&process::machine_name()),
        b'u' => visible(&process::user_name().unwrap_or_else(|| b"I have no name!".to_vec())),
        b'l' => {
            last_component(&process::terminal_path(facts.input).unwrap_or(b"tty".into())).into()
        }
        b's' => visible(last_component(&facts.name)),
        b'v' => {
            let numbers: Vec<_> = facts.version.split(|&byte| byte == b'.').take(2).collect();
            visible(&numbers.join(&b'.'))
        }
        b'V' => visible(&facts.version),
        b'w' => visible(&trimmed(&abbreviated_folder(facts), facts.trim.as_deref())),
        b'W' => visible(last_component(&abbreviated_folder(facts))),
        b'j' => facts.jobs.to_string().into_bytes(),
        b'!' => facts.history_number.to_string().into_bytes(),
        b'#' => facts.command_number.to_string().into_bytes(),
        b'p' => facts.host_prompt.clone()?,
        _ => return None,
    })
}

fn before(text: &[u8], end: u8) -> &[u8] {
    &text[..memchr::memchr(end, text).unwrap_or(text.len())]
}

fn last_component(path: &[u8]) -> &[u8] {
    path.rsplit(|&byte| byte == b'/').find(|component| !component.is_empty()).unwrap_or(path)
}

fn abbreviated_folder(facts: &PromptFacts) -> Vec<u8> {
    let home = facts.home.as_deref().filter(|home| home.len() > 1);
    match home.and_then(|home| facts.folder.strip_prefix(home)) {
        Some(below @ ([] | [b'/', ..])) => [b"~", below].concat(),
        _ => facts.folder.clone(),
    }
}

/// Keeps as many of the last components as `setting` says, if that makes the path shorter.
fn trimmed(path: &[u8], setting: Option<&[u8]>) -> Vec<u8> {
    const ELLIPSIS: &[u8] = b"...";
    let (head, tail) = path.split_at(if path.starts_with(b"~/") { 2 } else { 0 });
    let cut = setting
        .and_then(|setting| str::from_utf8(setting).ok()?.trim().parse::<usize>().ok())
        .and_then(|kept| memchr::memrchr_iter(b'/', tail).nth(kept.checked_sub(1)?));
    match cut {
        Some(cut) if cut > ELLIPSIS.len() => [head, ELLIPSIS, &tail[cut..]].concat(),
        _ => path.to_vec(),
    }
}
