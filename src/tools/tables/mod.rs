//! The commands and variables as tables, for a terminal and for the manual.

#[cfg(test)]
mod reference;

use crate::editor::Editor;
use crate::editor::bindings::listing::{ExtensionKeys, ListedKeys};
use crate::editor::settings::variables::{self, Variable};
use crate::keymap::labels::label;
use crate::keymap::{Command, FALLBACK, Keymap, Origin, syntax};

/// How many keys of one command a table shows.
const MOST_KEYS: usize = 6;

const COMMAND_GROUPS: [(Origin, &str, &str); 4] = [
    (Origin::Standard, "GNU readline's commands", ""),
    (Origin::OtherVersion, "Commands from other versions of GNU readline", ""),
    (Origin::Shell, "bash's commands", "They have these keys under `set shell-keys on`."),
    (Origin::Modern, "Modern editing", "They have these keys under `set modern on`."),
];

const VARIABLE_GROUPS: [(&[Variable], &str); 2] =
    [(variables::STANDARD, "GNU readline's variables"), (variables::OWN, "Further variables")];

fn commands_from(origin: Origin) -> Vec<Command> {
    let mut commands: Vec<_> =
        Command::ALL.iter().copied().filter(|command| command.origin() == origin).collect();
    commands.sort_by_key(|command| command.name());
    commands
}

fn sequence_name(listed: &ListedKeys) -> String {
    let mut keys = listed.prefixes.clone();
    keys.extend((listed.last != FALLBACK).then_some(listed.last as u8));
    label(&keys)
}

/// The keys of every command in one keymap.
struct KeyColumn<'a> {
    editor: &'a Editor,
    bound: Vec<ListedKeys>,
}

impl<'a> KeyColumn<'a> {
    fn new(editor: &'a Editor, keymap: Keymap) -> Self {
        Self { editor, bound: editor.bound_keys(keymap, ExtensionKeys::Shown) }
    }

    fn cell(&self, command: Command, dress: fn(String) -> String) -> String {
        let own = self.bound.iter().filter(|keys| self.editor.bindings.is(keys.function, command));
        let mut names = Vec::new();
        // Terminals send one key in several forms.
        for name in own.map(sequence_name).map(dress) {
            if names.len() <= MOST_KEYS && !names.contains(&name) {
                names.push(name);
            }
        }
        if let Some(last) = names.get_mut(MOST_KEYS) {
            *last = "...".into();
        }
        names.join(", ")
    }
}

fn value_of(variable: &Variable, editor: &Editor) -> String {
    let values = variable.listed_values(editor).join(&b", "[..]);
    let shown =
        |&byte: &u8| if byte.is_ascii_control() { syntax::spell_all(&[byte]) } else { vec![byte] };
    String::from_utf8_lossy(&values.iter().flat_map(shown).collect::<Vec<_>>()).into()
}

/// For a terminal: each name with its keys or value, then its help on a line of its own.
pub fn plain(editor: &Editor) -> String {
    let keymaps = editor.bindings.vars;
    let columns = match editor.vars.is_vi_mode() {
        true => vec![("insert: ", keymaps.vi_insert), ("command: ", keymaps.vi_command)],
        false => vec![("", keymaps.emacs)],
    };
    let columns: Vec<_> = columns
        .into_iter()
        .map(|(label, keymap)| (label, KeyColumn::new(editor, keymap)))
        .collect();
    let entry = |name: &str, detail: &str, help: &str| {
        format!("  {}\n      {}\n", format!("{name:34} {detail}").trim_end(), help.replace('`', ""))
    };
    let mut groups = Vec::new();
    for (origin, title, _) in COMMAND_GROUPS {
        let row = |command: Command| {
            let cells =
                columns.iter().map(|(label, column)| (label, column.cell(command, |name| name)));
            let cells = cells
                .filter(|(_, keys)| !keys.is_empty())
                .map(|(label, keys)| format!("{label}{keys}"));
            entry(command.name(), &cells.collect::<Vec<_>>().join("  "), command.help())
        };
        groups.push(format!(
            "{title}\n{}",
            commands_from(origin).into_iter().map(row).collect::<String>()
        ));
    }
    for (variables, title) in VARIABLE_GROUPS {
        let row =
            |variable: &Variable| entry(variable.name, &value_of(variable, editor), variable.help);
        groups.push(format!("{title}\n{}", variables.iter().map(row).collect::<String>()));
    }
    groups.join("\n")
}
