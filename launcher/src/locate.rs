//! Finds the library, and the program that the user named.

use std::env;
use std::ffi::OsStr;
use std::fs;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};

use crate::binary::Binary;
use crate::{Failure, status, sys};

/// What `execvp` searches when `PATH` is unset.
const DEFAULT_PATH: &str = "/bin:/usr/bin";

/// The library that belongs to this launcher, as an absolute path.
pub fn library() -> Result<PathBuf, Failure> {
    let failure = |message| Failure { status: status::OWN_FAILURE, message };
    let path = match env::var_os("OXLINE_LIBRARY").filter(|path| !path.is_empty()) {
        Some(path) => PathBuf::from(path),
        None => {
            let launcher = env::current_exe()
                .map_err(|error| failure(format!("cannot find my own path: {error}")))?;
            library_near(&launcher).ok_or_else(|| {
                failure(format!(
                    "cannot find the library libreadline.so.8 that belongs with {}; install both with 'make install', or set OXLINE_LIBRARY",
                    launcher.display()
                ))
            })?
        }
    };
    // The loader would only warn, and the program would run on GNU's library.
    let unusable = |reason: &dyn std::fmt::Display| {
        failure(format!("cannot use the library {}: {reason}", path.display()))
    };
    let file = path.canonicalize().map_err(|error| unusable(&error))?;
    Binary::open(&file).ok_or_else(|| unusable(&"it is not a shared library"))?;
    Ok(file)
}

fn library_near(launcher: &Path) -> Option<PathBuf> {
    let folder = launcher.parent()?;
    let prefix = folder.parent().unwrap_or(folder);
    let fixed = [
        // Some cargo commands refresh only this copy.
        folder.join("deps/libreadline.so"),
        folder.join("libreadline.so"),
        folder.join("libreadline.so.8"),
        // `make install` and the Debian package.
        prefix.join("lib/oxline/lib/libreadline.so.8"),
    ];
    let in_wheel =
        python_package_folders(prefix).map(|packages| packages.join("oxline/libreadline.so.8"));
    fixed.into_iter().chain(in_wheel).find(|path| path.is_file())
}

/// Where pip puts a package whose commands go to `PREFIX/bin`. The prefix itself is for `--target`.
fn python_package_folders(prefix: &Path) -> impl Iterator<Item = PathBuf> {
    ["lib", "lib64"]
        .into_iter()
        .flat_map(|lib| fs::read_dir(prefix.join(lib)).into_iter().flatten().flatten())
        .filter(|entry| entry.file_name().as_bytes().starts_with(b"py"))
        .flat_map(|python| ["site-packages", "dist-packages"].map(|name| python.path().join(name)))
        .chain([prefix.to_owned()])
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
