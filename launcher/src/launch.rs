//! Becomes the user's program, with the library preloaded.

use std::convert::Infallible;
use std::env;
use std::ffi::{OsStr, OsString};
use std::io::ErrorKind;
use std::os::unix::ffi::OsStrExt;
use std::path::Path;

use crate::binary::is_line_editor;
use crate::obstacle::Obstacle;
use crate::{Failure, locate, status, sys, warn};

pub fn launch(command: &[OsString], plain: bool) -> Result<Infallible, Failure> {
    let name = &command[0];
    let program = locate::program(name)?;
    let library = locate::library()?;
    let obstacle = Obstacle::of(&program);
    if let Some(obstacle) = obstacle {
        warn(&format!("{} {obstacle}; running it anyway", name.display()));
    }
    // Past any other obstacle the program's children can still use the library.
    if obstacle != Some(Obstacle::OtherArchitecture) {
        preload(&library)?;
    }
    if plain {
        sys::set_environment("OXLINE_MODERN", None);
    } else {
        switch_on_unless_set("OXLINE_MODERN");
    }
    // From 3.13, Python's prompt otherwise uses an editor of its own.
    switch_on_unless_set("PYTHON_BASIC_REPL");

    let error = sys::exec(&program, command);
    let (status, reason) = match error.kind() {
        ErrorKind::NotFound => (status::NOT_FOUND, "its interpreter is missing".to_owned()),
        _ => (status::CANNOT_RUN, error.to_string()),
    };
    Err(Failure { status, message: format!("cannot run {}: {reason}", name.display()) })
}

fn switch_on_unless_set(name: &str) {
    if env::var_os(name).is_none_or(|value| value.is_empty()) {
        sys::set_environment(name, Some("1".as_ref()));
    }
}

fn preload(library: &Path) -> Result<(), Failure> {
    let contains =
        |bytes: &[u8]| library.as_os_str().as_bytes().iter().any(|byte| bytes.contains(byte));
    let mut entry = library.as_os_str();
    // The loader splits LD_PRELOAD at colons and spaces, and LD_LIBRARY_PATH at colons and semicolons.
    if contains(b": ") {
        let (Some(folder), Some(name), false) =
            (library.parent(), library.file_name(), contains(b":;"))
        else {
            let message = format!(
                "cannot preload {}: the loader takes ':' and ';' for separators",
                library.display()
            );
            return Err(Failure { status: status::OWN_FAILURE, message });
        };
        let mut search = folder.as_os_str().to_owned();
        if let Some(others) = env::var_os("LD_LIBRARY_PATH").filter(|others| !others.is_empty()) {
            search.extend([":".as_ref(), others.as_os_str()]);
        }
        sys::set_environment("LD_LIBRARY_PATH", Some(&search));
        entry = name;
    }
    let existing = env::var_os("LD_PRELOAD").unwrap_or_default();
    sys::set_environment("LD_PRELOAD", Some(&with_entry(&existing, entry)));
    Ok(())
}

/// Adds the library ahead of any other line editor, but behind the rest: a sanitizer must come
/// first, and so must a library that wraps `readline`.
fn with_entry(list: &OsStr, library: &OsStr) -> OsString {
    let entries = list.as_bytes().split(|byte| b": ".contains(byte)).map(OsStr::from_bytes);
    let mut entries: Vec<_> =
        entries.filter(|entry| !entry.is_empty() && *entry != library).collect();
    let place = entries.iter().position(|entry| is_line_editor(Path::new(entry)));
    entries.insert(place.unwrap_or(entries.len()), library);
    entries.join(":".as_ref())
}
