//! Describes a program to run: its library, its private home folder and its environment.

use std::ffi::{OsStr, OsString};
use std::fs::{self, File};
use std::io::{Read, Seek, Write};
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::sync::Arc;
use std::time::{Duration, Instant};

use tempfile::TempDir;

use super::{Library, Terminal, emulation, host, locale_folder, patience, pty};

/// Packaged programs only: a version manager's shim would put a shell in the way.
pub const SYSTEM_PATH: &str = "/usr/bin:/bin:/usr/sbin:/sbin";

#[derive(Clone, Copy)]
enum Loading {
    LibraryPath,
    Preload,
    ByItself,
}

/// A program that starts in an empty home folder, with an empty inputrc, in a UTF-8 locale.
/// Clones share the home folder.
#[derive(Clone)]
pub struct Program {
    path: OsString,
    arguments: Vec<OsString>,
    environment: Vec<(OsString, Option<OsString>)>,
    home: Arc<TempDir>,
    library: Library,
    loading: Loading,
    size: (u16, u16),
}

/// What a program that ran without a terminal left behind.
#[derive(Debug)]
pub struct Finished {
    pub status: ExitStatus,
    pub stdout: String,
    pub stderr: String,
}

impl Program {
    pub fn new(path: impl AsRef<OsStr>) -> Self {
        let program = Self {
            path: path.as_ref().to_owned(),
            arguments: Vec::new(),
            environment: Vec::new(),
            home: Arc::new(TempDir::new().unwrap()),
            library: Library::ours(),
            loading: Loading::LibraryPath,
            size: (80, 24),
        };
        program.inputrc("")
    }

    /// `c-tests/hosts/repl.c`, which prints each line that it reads between brackets.
    pub fn repl() -> Self {
        Self::new(host("repl"))
    }

    /// The same setting for another executable.
    pub fn running(mut self, path: impl AsRef<OsStr>) -> Self {
        self.path = path.as_ref().to_owned();
        self
    }

    pub fn arg(mut self, argument: impl AsRef<OsStr>) -> Self {
        self.arguments.push(argument.as_ref().to_owned());
        self
    }

    pub fn args(self, arguments: impl IntoIterator<Item = impl AsRef<OsStr>>) -> Self {
        arguments.into_iter().fold(self, Self::arg)
    }

    pub fn env(mut self, name: &str, value: impl AsRef<OsStr>) -> Self {
        self.environment.push((name.into(), Some(value.as_ref().to_owned())));
        self
    }

    pub fn env_remove(mut self, name: &str) -> Self {
        self.environment.push((name.into(), None));
        self
    }

    /// Writes a file below the home folder, which is also the working folder.
    pub fn file(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        let path = self.home().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
        self
    }

    pub fn inputrc(self, content: &str) -> Self {
        self.file(".inputrc", format!("{content}\n"))
    }

    /// Runs in a locale such as `de_DE.ISO-8859-1`, which need not be installed.
    pub fn locale(self, name: &str) -> Self {
        self.env("LOCPATH", locale_folder(name)).env("LC_ALL", name)
    }

    pub fn size(mut self, columns: u16, rows: u16) -> Self {
        self.size = (columns, rows);
        self
    }

    /// Runs on another library than the one under test.
    pub fn library(mut self, library: Library) -> Self {
        self.library = library;
        self
    }

    /// Loads the library through `LD_PRELOAD` instead of `LD_LIBRARY_PATH`.
    pub fn preload(mut self) -> Self {
        self.loading = Loading::Preload;
        self
    }

    /// Gives the loader no hint: the program must find the library by itself.
    pub fn unaided(mut self) -> Self {
        self.loading = Loading::ByItself;
        self
    }

    pub fn home(&self) -> &Path {
        self.home.path()
    }

    pub(super) fn expected_library(&self) -> &Library {
        &self.library
    }

    /// The command, for a test that needs its own pipes.
    pub fn command(&self) -> Command {
        let mut command = emulation::bare_command(&self.path);
        command.args(&self.arguments).current_dir(self.home());
        command.envs([("PATH", SYSTEM_PATH), ("TERM", "xterm-256color"), ("LC_ALL", "C.UTF-8")]);
        command.env("HOME", self.home()).env("INPUTRC", self.home().join(".inputrc"));
        // `c-tests/support.h` checks this at start-up.
        command.env("EXPECTED_LIBRARY", &self.library.file);
        match self.loading {
            Loading::LibraryPath => command.env("LD_LIBRARY_PATH", &self.library.folder),
            Loading::Preload => command.env("LD_PRELOAD", &self.library.file),
            Loading::ByItself => &mut command,
        };
        for (name, value) in &self.environment {
            match value {
                Some(value) => command.env(name, value),
                None => command.env_remove(name),
            };
        }
        command
    }

    /// Starts the program on a terminal of its own.
    pub fn spawn(&self) -> Terminal {
        Terminal::start(self.clone(), self.size)
    }

    /// Runs the program to its end with no terminal, and `input` as its standard input.
    #[track_caller]
    pub fn run(&self, input: impl AsRef<[u8]>) -> Finished {
        let [mut stdin, stdout, stderr] = [(); 3].map(|()| tempfile::tempfile().unwrap());
        stdin.write_all(input.as_ref()).unwrap();
        stdin.rewind().unwrap();
        let mut command = self.command();
        command
            .stdin(stdin)
            .stdout(stdout.try_clone().unwrap())
            .stderr(stderr.try_clone().unwrap());
        let mut child = pty::spawn_in_new_session(command);
        let deadline = Instant::now() + patience();
        let status = loop {
            if let Some(status) = child.try_wait().unwrap() {
                break status;
            }
            if Instant::now() > deadline {
                pty::kill_session(&mut child);
                panic!("{:?} did not end\n{}{}", self.path, text_of(stdout), text_of(stderr));
            }
            std::thread::sleep(Duration::from_millis(2));
        };
        Finished { status, stdout: text_of(stdout), stderr: text_of(stderr) }
    }
}

impl Finished {
    /// The standard output of a program that must have succeeded.
    #[track_caller]
    pub fn success(self) -> String {
        assert!(self.status.success(), "{}\n{}{}", self.status, self.stdout, self.stderr);
        self.stdout
    }
}

/// The file's content, with each byte that is not UTF-8 as `\xNN`, so that no difference is lost.
fn text_of(mut file: File) -> String {
    let mut bytes = Vec::new();
    file.rewind().unwrap();
    file.read_to_end(&mut bytes).unwrap();
    bytes
        .utf8_chunks()
        .map(|chunk| format!("{}{}", chunk.valid(), chunk.invalid().escape_ascii()))
        .collect()
}
