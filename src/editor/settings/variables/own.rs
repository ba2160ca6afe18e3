//! The variables that GNU readline 8.2 does not have.

use super::{Access, Variable, switch};
use crate::editor::Editor;
use crate::editor::settings::Feature;
use crate::history::{Control, MERGES_BY_DEFAULT};
use crate::inputrc::Expected;
use crate::journal::secrets::Policy;
use crate::modern::theme;
use crate::programs::{Blocks, Language};
use crate::text::find_byte;

/// Far more than anyone keeps in an init file. Aliases are looked up one by one.
const MOST_ALIASES: usize = 10_000;

macro_rules! feature {
    ($feature:ident) => {
        Access::Switch(
            |editor| editor.settings.wants(Feature::$feature),
            |editor, on| editor.settings.features[Feature::$feature as usize] = Some(on),
        )
    };
}

/// Text that is taken as it is. An empty value unsets it.
macro_rules! text {
    ($field:ident) => {
        Access::Text(
            |editor| editor.settings.$field.clone(),
            |editor, value| {
                editor.settings.$field = (!value.is_empty()).then(|| value.into());
                Ok(())
            },
        )
    };
}

/// Each is off or unset by default, unless it says otherwise.
#[rustfmt::skip]
pub static OWN: &[Variable] = &[
    Variable::new("force-meta-prefix", switch!(force_meta_prefix),
        "Bind `\\M-x` and `Meta-x` as Escape and `x`, whatever `convert-meta` says"),
    Variable::new("search-ignore-case", switch!(search_ignore_case),
        "Search the history without regard to case"),
    Variable::new("history-control", Access::Text(history_control, set_history_control),
        "Lines to keep out of the history: `ignorespace`, `ignoredups`, `ignoreboth`, `erasedups`, joined by `:`"),
    Variable::new("history-merge", Access::Switch(|editor| editor.history.merge, |editor, on| editor.history.merge = on),
        "When saving the history, keep the entries that other processes have added")
        .starting_as(MERGES_BY_DEFAULT),
    Variable::new("shell-keys", switch!(shell_keys),
        "Give the shell commands bash's keys, and let `execute-named-command` run them"),
    Variable::new("shell-substitution", switch!(shell_substitution),
        "Let expansions run the commands in `$(...)` and backquotes"),
    Variable::new("alias", Access::List(aliases, set_alias),
        "`NAME=TEXT` defines an alias; `NAME=` removes it"),
    Variable::new("prompt-format", text!(prompt_format),
        "A prompt with bash's `PS1` escapes; `\\p` is the program's own"),
    Variable::new("modern", Access::Switch(
            |editor| editor.settings.is_modern(),
            |editor, on| editor.settings.modern = Some(on)),
        "Turn on each switch below that is not set itself; `OXLINE_MODERN=1` makes this the default"),
    Variable::new("suggestions", feature!(Suggestions),
        "Show the rest of the newest matching history entry after the cursor"),
    Variable::new("fuzzy-search", feature!(FuzzySearch),
        "Put `fuzzy-search-history` on `C-r`"),
    Variable::new("completion-menu", feature!(CompletionMenu),
        "Choose among completions in a grid below the prompt"),
    Variable::new("highlighting", feature!(Highlighting),
        "Colour the line as it is typed"),
    Variable::new("multiline", feature!(Multiline),
        "Edit text of several lines as one block; `M-Enter` starts another line"),
    Variable::new("hold-unfinished", feature!(HoldUnfinished),
        "Let Enter start another line while the statement is unfinished; `C-j` always sends"),
    Variable::new("auto-indent", feature!(AutoIndent),
        "Indent the lines of a block by the language"),
    Variable::new("gutter", feature!(Gutter),
        "Line up the later lines of a block under the first"),
    Variable::new("tidy-paste", feature!(TidyPaste),
        "Take the prompts, the output and the common indentation out of pasted Python"),
    Variable::new("language-completion", feature!(LanguageCompletion),
        "Where the program has no match, complete keywords and the history's identifiers"),
    Variable::new("history-journal", feature!(Journal),
        "Record each history entry as it is added, so that none is lost; set by name, in any program"),
    Variable::new("redo-keys", feature!(RedoKeys),
        "Put `redo` on `M-C-_`, and on `C-r` in vi's command mode"),
    Variable::new("shift-enter", feature!(ShiftEnter),
        "With `multiline`, start another line on Shift-Enter too"),
    Variable::new("shift-selection", feature!(ShiftSelection),
        "Select text with Shift and the arrow keys, Home and End"),
    Variable::new("key-help", feature!(KeyHelp),
        "Put `show-keys` on F1"),
    Variable::new("command-list", feature!(CommandList),
        "Let `execute-named-command` list the commands as a name is typed"),
    Variable::new("vi-text-objects", feature!(ViTextObjects),
        "Let vi's operators take `iw`, `a\"`, `i(` and the like"),
    Variable::new("vi-visual-mode", feature!(ViVisualMode),
        "Put `vi-visual-mode` on `v`"),
    Variable::new("vi-blocks", feature!(ViBlocks),
        "With `multiline`, give vi mode `o`, `J`, `V`, `gg`, `>>`, `dj`, registers and the like"),
    Variable::new("cursor-shape", feature!(CursorShape),
        "Show vi's mode by the shape of the cursor"),
    Variable::new("synchronized-output", feature!(SynchronizedOutput),
        "Have the terminal show a large redraw all at once"),
    Variable::new("swallow-unknown-keys", feature!(SwallowUnknownKeys),
        "Drop the whole of an escape sequence that is not bound"),
    Variable::new("highlight-language", text!(highlight_language),
        "The language to colour and edit by, such as `sql`, `python` or `lisp`; the program's if not set")
        .checked_by(Language::check_name),
    Variable::new("highlight-colors", text!(highlight_colors),
        "The colour of each kind of text, such as `keyword=1;34:string=green`")
        .checked_by(theme::check),
    Variable::new("block-delivery", Access::Text(block_delivery, set_block_delivery),
        "How the program gets text of several lines: `whole`, `lines`, or by what is known of it with `auto`"),
    Variable::new("code-prompt", Access::List(|editor| editor.settings.code_prompts.clone(), add_code_prompt),
        "A shell pattern for a prompt that is the program's own and no question; each use adds one"),
    Variable::new("history-journal-size", Access::Text(journal_size, set_journal_size),
        "The MiB past which a journal loses its oldest entries; 256 if not set"),
    Variable::new("history-secrets", Access::Text(history_secrets, set_history_secrets),
        "`hide` entries with passwords or tokens, also `drop` them from the history file, or `keep` them; `hide` under `modern`"),
    Variable::new("history-secret-pattern", Access::List(|editor| editor.settings.secret_patterns.clone(), add_secret_pattern),
        "A shell pattern for more secrets; each use adds one"),
];

impl Editor {
    /// Whether any of these variables is away from its default. Until then, listings are GNU's.
    pub fn uses_extensions(&self) -> bool {
        !OWN.iter().all(|variable| variable.has_default(self))
    }
}

fn history_control(editor: &Editor) -> Option<Vec<u8>> {
    Some(editor.history.control.to_string().into_bytes()).filter(|value| !value.is_empty())
}

fn set_history_control(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    editor.history.control = Control::parse(value).ok_or(Expected::OneOf(&[
        "ignorespace",
        "ignoredups",
        "ignoreboth",
        "erasedups",
    ]))?;
    Ok(())
}

fn block_delivery(editor: &Editor) -> Option<Vec<u8>> {
    editor
        .settings
        .block_delivery
        .map(|way| if way == Blocks::Whole { "whole" } else { "lines" }.into())
}

fn set_block_delivery(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    editor.settings.block_delivery = match &value.to_ascii_lowercase()[..] {
        b"" | b"auto" => None,
        b"whole" => Some(Blocks::Whole),
        b"lines" => Some(Blocks::Lines),
        _ => return Err(Expected::OneOf(&["auto", "whole", "lines"])),
    };
    Ok(())
}

fn journal_size(editor: &Editor) -> Option<Vec<u8>> {
    editor.settings.journal_size.map(|size| size.to_string().into())
}

fn set_journal_size(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    const SMALLEST: u32 = 3;
    let size = str::from_utf8(value).ok().and_then(|text| text.parse().ok());
    editor.settings.journal_size = match (value, size) {
        (b"", _) | (_, Some(SMALLEST..)) => size,
        _ => return Err(Expected::Described("a number of MiB, 3 or more")),
    };
    Ok(())
}

fn history_secrets(editor: &Editor) -> Option<Vec<u8>> {
    let policy = editor.secrets_policy();
    let is_listed = policy != Policy::Keep || editor.settings.history_secrets.is_some();
    Policy::NAMES.iter().find(|named| is_listed && named.1 == policy).map(|named| named.0.into())
}

fn set_history_secrets(editor: &mut Editor, value: &[u8]) -> Result<(), Expected> {
    let named = Policy::NAMES.iter().find(|named| named.0.as_bytes().eq_ignore_ascii_case(value));
    if named.is_none() && !value.is_empty() {
        return Err(Expected::OneOf(&["hide", "drop", "keep"]));
    }
    editor.settings.history_secrets = named.map(|named| named.1);
    Ok(())
}

fn add_secret_pattern(editor: &mut Editor, pattern: &[u8]) -> Result<(), Expected> {
    add_pattern(&mut editor.settings.secret_patterns, pattern)
}

fn add_code_prompt(editor: &mut Editor, pattern: &[u8]) -> Result<(), Expected> {
    add_pattern(&mut editor.settings.code_prompts, pattern)
}

/// An empty value removes them all.
fn add_pattern(patterns: &mut Vec<Vec<u8>>, pattern: &[u8]) -> Result<(), Expected> {
    if pattern.is_empty() {
        patterns.clear();
    } else if !patterns.iter().any(|known| known == pattern) {
        patterns.push(pattern.into());
    }
    Ok(())
}

fn aliases(editor: &Editor) -> Vec<Vec<u8>> {
    editor
        .settings
        .aliases
        .iter()
        .map(|(name, text)| [name, &b"='"[..], text, b"'"].concat())
        .collect()
}

/// One pair of quotes around the text is dropped, which lets it end in a blank.
fn set_alias(editor: &mut Editor, definition: &[u8]) -> Result<(), Expected> {
    let equals = find_byte(definition, b'=').ok_or(Expected::Described("NAME=TEXT"))?;
    let (name, text) = (&definition[..equals], &definition[equals + 1..]);
    if name.is_empty() || name.iter().any(|byte| b" \t'\"\\/$`|&;()<>".contains(byte)) {
        return Err(Expected::Described("a name that is one plain word"));
    }
    let aliases = &mut editor.settings.aliases;
    aliases.retain(|(other, _)| other != name);
    match text {
        [] => {}
        _ if aliases.len() >= MOST_ALIASES => {
            return Err(Expected::Described("no more than 10000 aliases"));
        }
        [b'\'', text @ .., b'\''] | [b'"', text @ .., b'"'] | text => {
            aliases.push((name.into(), text.into()))
        }
    }
    Ok(())
}
