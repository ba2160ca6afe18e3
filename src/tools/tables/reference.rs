//! Writes `docs/reference.md`, and checks that it is up to date.

use super::*;
use crate::editor::settings::HighBytes;
use std::path::Path;

fn code(text: String) -> String {
    match text.as_str() {
        "" => text,
        _ if text.contains('`') => format!("`` {text} ``"),
        _ => format!("`{text}`"),
    }
}

fn markdown_row(cells: &[String]) -> String {
    format!(
        "| {} |\n",
        cells.iter().map(|cell| cell.replace('|', "\\|")).collect::<Vec<_>>().join(" | ")
    )
}

const INTRODUCTION: &str = "# Commands and variables

Every name that an [init file](inputrc.md) can use, with the default keys and values in a UTF-8
locale. `oxline --list` prints the same with your own init file applied.

`C-x` is Control with `x`. `M-x` is Escape, then `x`, which is what most terminals send for Alt with
`x`. The terminal's description adds Delete, Insert, PageUp and PageDown.

`UPDATE=1 cargo test --lib reference` writes this page from the tables in the code.
";

fn reference() -> String {
    let editor = &mut crate::tools::spare_editor();
    editor.settings.take_high_bytes_for(HighBytes::Text);
    editor.bind_remaining_keys();
    let mut variables_part = String::new();
    for (variables, title) in VARIABLE_GROUPS {
        variables_part +=
            &format!("\n## {title}\n\n| Variable | Default | Meaning |\n|---|---|---|\n");
        for variable in variables {
            // As in GNU readline, it reads as 0 while it is not set, but setting 0 keeps no history.
            let default = match variable.name {
                "history-size" => "no limit".into(),
                _ => code(value_of(variable, editor)),
            };
            let cells = [code(variable.name.into()), default, variable.help.into()];
            variables_part += &markdown_row(&cells);
        }
    }
    let mut page = String::from(INTRODUCTION);
    for (origin, title, note) in COMMAND_GROUPS {
        editor.settings.shell_keys = origin == Origin::Shell;
        editor.settings.modern = Some(origin == Origin::Modern);
        let keymaps = editor.bindings.vars;
        let columns = [keymaps.emacs, keymaps.vi_insert, keymaps.vi_command]
            .map(|keymap| KeyColumn::new(editor, keymap));
        page += format!("\n## {title}\n\n{note}").trim_end();
        page +=
            "\n\n| Command | emacs | vi insert | vi command | Effect |\n|---|---|---|---|---|\n";
        for command in commands_from(origin) {
            let [emacs, insert, movement] =
                columns.each_ref().map(|column| column.cell(command, code));
            page += &markdown_row(&[
                code(command.name().into()),
                emacs,
                insert,
                movement,
                command.help().into(),
            ]);
        }
    }
    page + &variables_part
}

#[test]
fn the_reference_matches_the_code() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("docs/reference.md");
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&path, reference()).unwrap();
    }
    let committed = std::fs::read_to_string(path).unwrap();
    assert!(
        committed == reference(),
        "docs/reference.md is stale: UPDATE=1 cargo test --lib reference"
    );
}
