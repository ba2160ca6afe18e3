//! Programs that show only when they run whether they load readline.

use std::path::Path;

const PROBES: [(&str, &[&str]); 6] = [
    ("python", &["-I", "-c", "import readline"]),
    ("perl", &["-e", "require Term::ReadLine"]),
    ("ruby", &["-e", "require 'readline'"]),
    ("php", &["--version"]),
    ("psql", &["--version"]),
    ("R", &["--vanilla", "--no-echo", "--default-packages=NULL", "-e", "0"]),
];

/// The arguments with which a known program loads its line editor, and ends.
pub fn arguments_for(program: &Path) -> Option<&'static [&'static str]> {
    let name =
        program.file_name()?.to_str()?.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.');
    PROBES.iter().find(|(known, _)| *known == name).map(|(_, arguments)| *arguments)
}
