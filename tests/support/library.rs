//! The libraries that a test can load, and the proof of which one a process has.

use std::collections::BTreeSet;
use std::fs;
use std::io::ErrorKind;
use std::os::unix::fs::symlink;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

/// A `libreadline.so.8`.
#[derive(Clone, Debug)]
pub struct Library {
    /// The file itself, as `/proc/PID/maps` names it.
    pub file: PathBuf,
    /// A folder in which the linker and the loader find it.
    pub folder: PathBuf,
}

static OURS: LazyLock<Library> = LazyLock::new(|| {
    // `cargo test` rebuilds the copy beside the test binary; the one a folder up may be stale.
    let fresh = std::env::current_exe().unwrap().with_file_name("libreadline.so");
    let file = std::env::var_os("LIBRARY_UNDER_TEST").map_or(fresh, super::source);
    let folder = file.with_file_name("under-test");
    fs::create_dir_all(&folder).unwrap();
    for name in ["libreadline.so.8", "libreadline.so", "libhistory.so.8", "libhistory.so"] {
        match symlink(Path::new("..").join(file.file_name().unwrap()), folder.join(name)) {
            Err(error) if error.kind() != ErrorKind::AlreadyExists => panic!("{name}: {error}"),
            _ => {}
        }
    }
    Library::at(&folder.join("libreadline.so.8"))
});

static GNU: LazyLock<Library> = LazyLock::new(|| Library::installed("libreadline.so.8"));

impl Library {
    /// The library built from this checkout, or the file that `LIBRARY_UNDER_TEST` names.
    pub fn ours() -> Self {
        OURS.clone()
    }

    /// The system's GNU readline.
    pub fn gnu() -> Self {
        GNU.clone()
    }

    /// The system's libedit, which imitates readline.
    pub fn libedit() -> Self {
        Self::installed("libedit.so.2")
    }

    fn installed(name: &str) -> Self {
        let path = super::run(Command::new("cc").arg(format!("-print-file-name={name}")));
        Self::at(Path::new(path.trim()))
    }

    pub fn at(path: &Path) -> Self {
        let file = path.canonicalize().unwrap_or_else(|error| panic!("{path:?}: {error}"));
        Self { file, folder: path.parent().unwrap().to_owned() }
    }

    /// Whether the process, or one below it, has this library. Panics if one has another.
    pub fn is_loaded_by(&self, process: u32) -> bool {
        let is_libedit = self.file.to_string_lossy().contains("/libedit.so");
        let mapped =
            mapped_below(process, if is_libedit { "/libedit.so" } else { "/libreadline.so" });
        assert!(mapped.iter().all(|file| *file == self.file), "{mapped:?} is not {:?}", self.file);
        !mapped.is_empty()
    }
}

fn mapped_below(process: u32, name: &str) -> BTreeSet<PathBuf> {
    let read =
        |name: &str| fs::read_to_string(format!("/proc/{process}/{name}")).unwrap_or_default();
    let mut files: BTreeSet<_> = read("maps")
        .lines()
        .filter(|line| line.contains(name))
        .filter_map(|line| Some(PathBuf::from(&line[line.find('/')?..])))
        .collect();
    for child in read(&format!("task/{process}/children")).split_whitespace() {
        files.extend(mapped_below(child.parse().unwrap(), name));
    }
    files
}
