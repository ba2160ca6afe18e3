//! Names: who knows them, and which valid one was meant.

use super::KeyBinding;
use super::blocks::{ChosenKeymap, OpenBlocks};
use super::finding::{Warning, quoted};
use crate::editor::Editor;
use crate::editor::settings::variables::{OWN, Variable};
use crate::inputrc::statement::WrittenAction;
use crate::inputrc::{Cause, Expected, split_word};
use crate::keymap::syntax::KEY_NAMES;
use crate::keymap::{Binding, Command, Origin, tree};

/// How alike a name and a valid one are, from 0 to 1, if the valid one is worth a mention.
const WORTH_A_MENTION: f64 = 0.5;
/// Likewise, if the name must be a typing mistake and not another program's own.
const SURELY_A_MISTAKE: f64 = 0.8;
/// No valid name is half as long as this.
const LONGEST_COMPARED: usize = 100;

/// The commands that well-known programs add and Oxline does not have, by the program's name in `$if`.
const HOST_COMMANDS: [(&str, &[&str]); 4] = [
    (
        "Bash",
        &[
            "bash-vi-complete",
            "display-shell-version",
            "paste-from-clipboard",
            "spell-correct-word",
            "vi-edit-and-execute-command",
        ],
    ),
    (
        "gdb",
        &[
            "next-keymap",
            "tui-change-windows",
            "tui-delete-other-windows",
            "tui-other-window",
            "tui-switch-mode",
        ],
    ),
    ("lftp", &["complete-remote", "slot-change"]),
    (
        "rlwrap",
        &[
            "rlwrap-accept-line",
            "rlwrap-accept-line-and-forget",
            "rlwrap-call-editor",
            "rlwrap-debug-ad-hoc",
            "rlwrap-direct-keypress",
            "rlwrap-direct-prefix",
            "rlwrap-dump-all-keybindings",
            "rlwrap-hotkey",
            "rlwrap-hotkey-without-history",
            "rlwrap_accept_line_and_forget",
            "rlwrap_call_editor",
        ],
    ),
];

/// Oxline's variables that GNU readline has too, from version 8.3.
const IN_LATER_GNU_READLINE: [&str; 2] = ["force-meta-prefix", "search-ignore-case"];

/// The well-known program that defines this command.
pub fn host_of(command: &[u8]) -> Option<&'static str> {
    let is_it = |name: &&str| name.as_bytes().eq_ignore_ascii_case(command);
    HOST_COMMANDS.iter().find(|(_, names)| names.iter().any(is_it)).map(|&(host, _)| host)
}

/// The built-in command of this name.
pub fn command(editor: &mut Editor, name: &[u8]) -> Option<Command> {
    let function = editor.bindings.named(name)?;
    editor.bindings.command_at(function)
}

/// A command's name in quotes is a macro. One plain word, such as `undo`, may be meant as text.
pub fn quoted_command(editor: &mut Editor, text: &[u8]) -> Option<Warning> {
    (text.contains(&b'-') && (command(editor, text).is_some() || host_of(text).is_some())).then(
        || {
            let effect = format!("the key types the text {}", quoted(text));
            Warning::new(effect, "remove the quotes to run the command")
        },
    )
}

const GUARD: &str = "put it between `$if Oxline' and `$endif'";

pub fn unguarded_variable(variable: &Variable, blocks: &OpenBlocks) -> Option<Warning> {
    let name = variable.name;
    let is_in_gnu = IN_LATER_GNU_READLINE.contains(&name);
    let is_guarded = blocks.is_for_oxline() || is_in_gnu && blocks.is_for_another_host();
    (!is_guarded && OWN.iter().any(|own| own.name == name)).then(|| {
        let library = if is_in_gnu { "GNU readline before 8.3" } else { "GNU readline" };
        Warning::new(format!("{library} complains of `{name}' at each start"), GUARD)
    })
}

/// A name that a program does not know unbinds the key. That is worth a warning where it costs a
/// key that types a character, or where the program need only run on GNU readline.
pub fn unguarded_command(
    editor: &Editor,
    binding: &KeyBinding,
    blocks: &OpenBlocks,
) -> Option<Warning> {
    let WrittenAction::Command(name) = binding.action else { return None };
    let origin = binding.command.map(Command::origin);
    if blocks.is_for_oxline() {
        return None;
    }
    if origin == Some(Origin::Modern) {
        let slot = tree::find(editor.bindings.current, &binding.keys, editor.settings.meta())?;
        let effect = format!("GNU readline has no {}, and unbinds the key", quoted(name));
        let is_bound = !matches!(slot.keymap.get(slot.index), Binding::Unbound);
        return is_bound.then(|| Warning::new(effect, GUARD));
    }
    let host = if origin == Some(Origin::Shell) { "Bash" } else { host_of(name)? };
    let is_typed =
        matches!(binding.keys[..], [b' '..=b'~']) && blocks.destination() != ChosenKeymap::Other;
    (is_typed && !blocks.is_for_another_host()).then(|| {
        let effect =
            format!("this character cannot be typed in a program that has no {}", quoted(name));
        Warning::new(effect, format!("put it between `$if {host}' and `$endif'"))
    })
}

/// The valid name that is most like a wrong one.
pub struct Nearest {
    pub name: &'static str,
    likeness: f64,
}

impl Nearest {
    fn among(valid: impl IntoIterator<Item = &'static str>, wrong: &[u8]) -> Option<Self> {
        let wrong =
            String::from_utf8_lossy(wrong.get(..LONGEST_COMPARED).unwrap_or(wrong)).to_lowercase();
        let rate = |name: &'static str| Self {
            name,
            likeness: strsim::normalized_damerau_levenshtein(&wrong, &name.to_lowercase()),
        };
        let better =
            |best: Self, next: Self| if next.likeness > best.likeness { next } else { best };
        valid.into_iter().map(rate).reduce(better).filter(|best| best.likeness >= WORTH_A_MENTION)
    }

    pub fn is_surely_meant(&self) -> bool {
        self.likeness >= SURELY_A_MISTAKE
    }
}

fn nearest_variable(name: &[u8]) -> Option<Nearest> {
    Nearest::among(Variable::all().map(|variable| variable.name), name)
}

/// The variable that `name` must be a typing mistake for.
pub fn misspelt_variable(name: &[u8]) -> Option<&'static str> {
    nearest_variable(name).filter(Nearest::is_surely_meant).map(|nearest| nearest.name)
}

/// The valid name that is most like the one at fault.
pub fn nearest(editor: &Editor, cause: &Cause) -> Option<Nearest> {
    match cause {
        Cause::UnknownCommand(name) => {
            let listed = Command::listed().filter_map(|(name, _)| name.to_str().ok());
            let unlisted = Command::unlisted().map(|(name, _)| name);
            let of_hosts = HOST_COMMANDS.iter().flat_map(|(_, names)| names.iter().copied());
            Nearest::among(listed.chain(unlisted).chain(of_hosts), name)
        }
        Cause::UnknownVariable(name) => nearest_variable(name),
        Cause::UnknownDirective(name) => Nearest::among(["if", "else", "endif", "include"], name),
        Cause::UnknownKey(name) => Nearest::among(KEY_NAMES.map(|(name, _)| name), name),
        // The first word alone, because a comment after the value is a common cause.
        Cause::BadValue { expected: Expected::KeymapName, value, .. } => {
            let names = editor.bindings.built_in_keymaps().map(|(name, _)| name.to_str().ok());
            Nearest::among(names.into_iter().flatten(), split_word(value).0)
        }
        Cause::BadValue { value, expected: Expected::OneOf(words), .. }
        | Cause::OddValue { value, expected: Expected::OneOf(words), .. } => {
            Nearest::among(words.iter().copied(), split_word(value).0)
        }
        _ => None,
    }
}
