//! Expansion of `~` and `~user`.
//!
//! Inside a borrow, pass no hooks. A task that wants the host's hooks honoured calls
//! `session.outside(|outside| expand_word(word, environment, Some(outside.into())))`.

use crate::sys::environment::Environment;
pub use crate::sys::history::tilde::Hooks;
use crate::sys::history::tilde::{home_of, prefix_len, starts_with_suffix};
use crate::text::find_byte;
use std::mem::ManuallyDrop;

/// Expands the `~` or `~user` that a file name starts with. Anything else comes back unchanged.
pub fn expand_word(word: &[u8], environment: &Environment, hooks: Option<Hooks>) -> Vec<u8> {
    let Some(rest) = word.strip_prefix(b"~") else { return word.to_vec() };
    let (user, path) = rest.split_at(find_byte(rest, b'/').unwrap_or(rest.len()));
    let home = match user {
        [] => Some(environment.get("HOME").or_else(|| environment.home()).unwrap_or_default()),
        _ => hooks
            .and_then(|hooks| hooks.first_choice(user))
            .or_else(|| home_of(user))
            .or_else(|| hooks?.last_resort(user)),
    };
    home.map_or_else(|| word.to_vec(), |home| [&home, path].concat())
}

/// Expands each `~` that starts `text` or ends one of `tilde_additional_prefixes`.
pub fn expand(mut text: &[u8], environment: &Environment, hooks: Option<Hooks>) -> Vec<u8> {
    // A hook may jump over this frame, so nothing in it has a destructor.
    let mut expanded = ManuallyDrop::new(Vec::with_capacity(text.len()));
    while let Some(start) = word_start(text) {
        let ends_word = |&at: &usize| text[at] == b'/' || starts_with_suffix(&text[at..]);
        let end = (start + 1..text.len()).find(ends_word).unwrap_or(text.len());
        expanded.extend_from_slice(&text[..start]);
        expanded.extend_from_slice(&expand_word(&text[start..end], environment, hooks));
        text = &text[end..];
    }
    expanded.extend_from_slice(text);
    ManuallyDrop::into_inner(expanded)
}

fn word_start(text: &[u8]) -> Option<usize> {
    match text {
        [b'~', ..] => Some(0),
        _ => (0..text.len()).find_map(|at| prefix_len(&text[at..]).map(|len| at + len - 1)),
    }
}
