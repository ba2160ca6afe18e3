//! Sorts the declarations of `readline.h` into sections, by where they are in `src/abi`.

use std::fs;
use std::path::{Path, PathBuf};

use crate::commands;
use crate::generate::{Declaration, name_of};
use crate::support::source;

/// Each title, with the start of the paths that it covers.
const SECTIONS: [(&str, &[&str]); 13] = [
    ("Reading a line", &["reading"]),
    ("The line, the hooks and the editor's state", &["variables", "saved_state"]),
    ("Changing the line, undo and the mark", &["text"]),
    ("Moving through the history", &["recall"]),
    ("Binding keys", &["binding/bind", "binding/keymaps", "binding/mod"]),
    ("Functions by name, and listings", &["binding/names", "binding/listing"]),
    ("The init file and its variables", &["binding/settings"]),
    ("Completion", &["completion"]),
    ("The prompt and the screen", &["display"]),
    ("Reading keys, and timeouts", &["input"]),
    ("The terminal and signals", &["terminal"]),
    ("Helpers for vi mode", &["vi"]),
    ("Other helpers", &[""]),
];

const COMMANDS: &str = "Bindable commands. Each takes a count and the key that invoked it,
   and has its name for init files in brackets";
const VI_COMMANDS: &str = "Bindable commands of vi mode";

pub fn arrange<'a>(declarations: impl Iterator<Item = &'a Declaration>) -> String {
    let files = rust_files(&source("src/abi"));
    let commands: Vec<_> = commands::prototypes().map(|text| name_of(&text)).collect();
    let title_of = |name: &String| match commands.contains(name) {
        true if name.starts_with("rl_vi_") => VI_COMMANDS,
        true => COMMANDS,
        false => title_by_file(name, &files),
    };
    let titled: Vec<_> = declarations.map(|item| (title_of(&item.name), &item.text)).collect();

    let mut text = String::new();
    for title in SECTIONS.iter().map(|(title, _)| *title).chain([COMMANDS, VI_COMMANDS]) {
        let members = titled.iter().filter(|(own, _)| *own == title);
        let body: String = members.flat_map(|(_, text)| ["\n", text]).collect();
        if !body.is_empty() {
            let rule = "-".repeat(76);
            text += &format!("\n/* {rule}\n   {title}\n   {rule} */\n{body}");
        }
    }
    text
}

fn title_by_file(name: &str, files: &[(PathBuf, String)]) -> &'static str {
    let forms =
        [format!(" fn {name}("), format!("static mut {name}:"), format!("pub static {name}:")];
    let defining = files.iter().find(|(_, code)| forms.iter().any(|form| code.contains(form)));
    let (path, _) = defining.unwrap_or_else(|| panic!("no file in src/abi defines {name}"));
    let path = path.strip_prefix(source("src/abi")).unwrap().to_str().unwrap();
    let covers = |starts: &[&str]| starts.iter().any(|start| path.starts_with(start));
    SECTIONS.iter().find(|(_, starts)| covers(starts)).unwrap().0
}

/// Every file below `folder`, with its text.
fn rust_files(folder: &Path) -> Vec<(PathBuf, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|item| item.unwrap().path());
    let read = |path: PathBuf| match path.is_dir() {
        true => rust_files(&path),
        false => vec![(path.clone(), fs::read_to_string(path).unwrap())],
    };
    paths.flat_map(read).collect()
}
