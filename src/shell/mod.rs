//! Expansions, prompt escapes and words in the manner of the shell.

pub mod alias;
mod ansi;
mod arithmetic;
mod expand;
mod parameter;
pub mod pattern;
pub mod prompt;
mod syntax;
pub mod words;

pub use expand::{Surroundings, expand};
pub use syntax::{QuoteContext, Source};

use crate::sys::process::AliasHook;
use std::collections::BTreeMap;

/// How deep expansions, parentheses and variables that name variables may nest.
pub const DEEPEST_NESTING: usize = 100;

/// The bytes that the expansions of one line or prompt may yield in all.
pub const LARGEST_EXPANSION: usize = 16 << 20;

/// What the host has told us about itself, and what prompts remember.
#[derive(Default)]
pub struct ShellState {
    pub aliases: BTreeMap<Vec<u8>, Vec<u8>>,
    pub alias_hook: Option<AliasHook>,
    pub name: Option<Vec<u8>>,
    pub version: Option<Vec<u8>>,
    pub jobs: u32,
    /// How many lines that were not blank the host has been given.
    pub lines_entered: u64,
    pub last_prompt: Option<FormattedPrompt>,
    /// Kept so that a faulty prompt is reported once, and not before every line.
    pub last_prompt_fault: Option<Fault>,
}

/// A host's prompt, and what `prompt-format` made of it.
pub struct FormattedPrompt {
    pub original: Vec<u8>,
    pub formatted: Vec<u8>,
}

impl ShellState {
    pub fn alias_names(&self) -> impl Iterator<Item = &[u8]> {
        self.aliases.keys().map(Vec::as_slice)
    }

    /// Notes a line that goes to the host, for the `\#` of prompts.
    pub fn count_line(&mut self, line: &[u8]) {
        self.lines_entered += u64::from(!line.iter().all(u8::is_ascii_whitespace));
    }
}

/// Why an expansion gave no result.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Fault {
    /// With the reason, for the user.
    Refused(Vec<u8>),
    /// The user interrupted a command, or a hook of the host called `rl_abort`.
    Abandoned,
}

impl Fault {
    pub fn new(reason: &str) -> Self {
        Self::Refused(reason.into())
    }

    /// `subject: reason`, with a long subject cut short.
    pub fn about(subject: &[u8], reason: impl AsRef<[u8]>) -> Self {
        const LONGEST_SUBJECT: usize = 80;
        let continues = |at: usize| subject.get(at).is_some_and(|byte| byte & 0xc0 == 0x80);
        let end = (0..=subject.len().min(LONGEST_SUBJECT)).rfind(|&at| !continues(at)).unwrap_or(0);
        let ellipsis: &[u8] = if end < subject.len() { b"..." } else { b"" };
        Self::Refused([&subject[..end], ellipsis, b": ", reason.as_ref()].concat())
    }

    pub fn too_large() -> Self {
        Self::new(&format!("the expansion is larger than {} MiB", LARGEST_EXPANSION >> 20))
    }

    fn too_deep() -> Self {
        Self::new(&format!("the expansion nests more than {DEEPEST_NESTING} deep"))
    }
}

impl From<crate::sys::task::Abort> for Fault {
    fn from(_: crate::sys::task::Abort) -> Self {
        Self::Abandoned
    }
}

/// `text` with its control characters, tabs aside, spelled out so that no terminal acts on them.
pub fn visible(text: &[u8]) -> Vec<u8> {
    let mut shown = Vec::with_capacity(text.len());
    for chunk in text.utf8_chunks() {
        for character in chunk.valid().chars() {
            let code = character as u8;
            match character {
                '\0'..='\x08' | '\n'..='\x1f' | '\x7f' => shown.extend([b'^', code ^ 0x40]),
                '\u{80}'..='\u{9f}' => shown.extend([b'M', b'-', b'^', code ^ 0xc0]),
                _ => shown.extend(character.encode_utf8(&mut [0; 4]).bytes()),
            }
        }
        shown.extend(chunk.invalid());
    }
    shown
}

/// The length of the variable name that `text` starts with.
fn name_length(text: &[u8]) -> usize {
    match text.first() {
        Some(b'0'..=b'9') => 0,
        _ => text.iter().take_while(|&&byte| byte.is_ascii_alphanumeric() || byte == b'_').count(),
    }
}

fn is_name(text: &[u8]) -> bool {
    !text.is_empty() && name_length(text) == text.len()
}
