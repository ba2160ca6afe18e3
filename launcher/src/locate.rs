//! Finds the library, the loader module, and the program that the user named.

use std::env;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use readline::tools::{self, Loading};

use crate::binary::Binary;
use crate::{Failure, status, sys};

/// What `execvp` searches when `PATH` is unset.
const DEFAULT_PATH: &str = "/bin:/usr/bin";

/// The folder with the loader module and its companions.
pub const LOADER_FOLDER: &str = "oxline-loader";

fn launcher() -> Result<PathBuf, Failure> {
    env::current_exe().map_err(|error| Failure::own(format!("cannot find my own path: {error}")))
}

/// Where this launcher's loader module may be installed.
pub fn loader_folders() -> Result<impl Iterator<Item = PathBuf>, Failure> {
    Ok(own_folders(&launcher()?).map(|folder| folder.join(LOADER_FOLDER)))
}

/// The library that belongs to this launcher, as an absolute path.
pub fn library() -> Result<PathBuf, Failure> {
    let path = match env::var_os("OXLINE_LIBRARY").filter(|path| !path.is_empty()) {
        Some(path) => PathBuf::from(path),
        None => {
            let launcher = launcher()?;
            library_near(&launcher).ok_or_else(|| {
                Failure::own(format!(
                    "cannot find the library libreadline.so.8 that belongs with {}; install both with 'make install', or set OXLINE_LIBRARY",
                    launcher.display()
                ))
            })?
        }
    };
    // The module would stand aside in silence, and the program would run on GNU's library.
    let unusable = |reason: &dyn std::fmt::Display| {
        Failure::own(format!("cannot use the library {}: {reason}", path.display()))
    };
    let file = path.canonicalize().map_err(|error| unusable(&error))?;
    Binary::open(&file).ok_or_else(|| unusable(&"it is not a shared library"))?;
    Ok(file)
}

fn library_near(launcher: &Path) -> Option<PathBuf> {
    // Some cargo commands refresh only the first of these.
    let names = ["deps/libreadline.so", "libreadline.so", "libreadline.so.8"];
    own_folders(launcher)
        .flat_map(|folder| names.map(|name| folder.join(name)))
        .find(|path| path.is_file())
}

/// Where cargo, `make install` or the Debian package, and pip put the launcher's other parts.
fn own_folders(launcher: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    let folder = launcher.parent().unwrap_or(launcher);
    let prefix = folder.parent().unwrap_or(folder);
    let in_wheel = python_package_folders(prefix).map(|packages| packages.join("oxline"));
    [folder.to_owned(), prefix.join("lib/oxline/lib")].into_iter().chain(in_wheel)
}

/// Where pip puts a package whose commands go to `PREFIX/bin`. The prefix itself is for `--target`.
fn python_package_folders(prefix: &Path) -> impl Iterator<Item = PathBuf> + use<> {
    [prefix.join("lib"), prefix.join("lib64")]
        .into_iter()
        .flat_map(|lib| fs::read_dir(lib).into_iter().flatten().flatten())
        .filter(|entry| entry.file_name().as_bytes().starts_with(b"py"))
        .flat_map(|python| ["site-packages", "dist-packages"].map(|name| python.path().join(name)))
        .chain([prefix.to_owned()])
}

/// What the table of programs says of this one.
pub fn loading_of(program: &Path) -> Loading {
    tools::loading_of(&program.file_name().unwrap_or_default().to_string_lossy())
}

/// The file that a shell would run for this name.
pub fn program(name: &OsStr) -> Result<PathBuf, Failure> {
    let found = if name.as_bytes().contains(&b'/') {
        Some(PathBuf::from(name)).filter(|path| path.try_exists().unwrap_or(true))
    } else {
        let search = env::var_os("PATH").unwrap_or_else(|| DEFAULT_PATH.into());
        // An empty element is the current folder.
        let folders = || env::split_paths(&search).map(|folder| Path::new(".").join(folder));
        let files = || folders().map(|folder| folder.join(name)).filter(|path| path.is_file());
        files().find(|path| sys::is_executable(path)).or_else(|| files().next())
    };
    found.ok_or_else(|| Failure {
        status: status::NOT_FOUND,
        message: format!("{}: program not found", name.display()),
    })
}
