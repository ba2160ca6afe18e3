//! Reads from a script what can be told without running it.

use std::fs::File;
use std::io::Read;
use std::path::Path;

/// No wrapper is longer than this, and imports come before it.
const READ_LIMIT: u64 = 64 * 1024;

pub struct Script {
    /// What follows the `#!`.
    text: String,
}

impl Script {
    /// `None` for anything but a readable file that starts with `#!`.
    pub fn open(path: &Path) -> Option<Self> {
        let mut file = path.is_file().then(|| File::open(path))?.ok()?;
        let mut mark = [0; 2];
        file.read_exact(&mut mark).ok().filter(|()| &mark == b"#!")?;
        let mut rest = Vec::new();
        file.take(READ_LIMIT).read_to_end(&mut rest).ok()?;
        Some(Self { text: String::from_utf8_lossy(&rest).into_owned() })
    }

    pub fn interpreter(&self) -> Option<&str> {
        command_in(self.text.lines().next()?)
    }

    /// The program that a wrapper ends by becoming, if it is spelled out and there is no other.
    pub fn wrapped_program(&self) -> Option<&str> {
        let lines = self.text.lines().map(str::trim).filter(|line| !line.starts_with('#'));
        let mut commands = lines.filter_map(|line| line.split_once("exec "));
        let (("", command), None) = (commands.next()?, commands.next()) else { return None };
        let is_literal =
            |name: &&str| name.chars().all(|c| c.is_alphanumeric() || "/._-+".contains(c));
        command_in(command).map(|name| name.trim_matches(['"', '\''])).filter(is_literal)
    }

    /// Whether a line such as `import readline` or `use Term::ReadLine` is in it.
    pub fn imports_readline(&self) -> bool {
        self.text.lines().any(|line| {
            let code = line.split('#').next().unwrap_or_default();
            let mut words = code.split(|c: char| !c.is_alphanumeric()).filter(|w| !w.is_empty());
            words.next().is_some_and(|word| ["import", "from", "require", "use"].contains(&word))
                && words.any(|word| word.eq_ignore_ascii_case("readline"))
        })
    }
}

/// The program that a command line runs, past `env` with its options and assignments.
fn command_in(line: &str) -> Option<&str> {
    line.split_whitespace().find(|word| {
        !Path::new(word).ends_with("env") && !word.starts_with('-') && !word.contains('=')
    })
}
