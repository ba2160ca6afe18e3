//! Puts the loader module, whose source is in `launcher/loader`, into a program's environment.

use std::env;
use std::ffi::{OsStr, OsString};
use std::fs;
use std::hash::{DefaultHasher, Hash, Hasher};
use std::io;
use std::os::unix::ffi::OsStrExt;
use std::path::{Path, PathBuf};
use std::process;

use crate::Failure;
use crate::binary::loader_of;
use crate::locate::{self, LOADER_FOLDER};

/// The module and its companions, by name.
const FILES: &[(&str, &[u8])] = &include!(concat!(env!("OUT_DIR"), "/files.rs"));

/// On x86 the loader fills in this name, so that a 32-bit child gets a file of its own kind.
const MODULE: &str = if cfg!(target_arch = "x86_64") { "$PLATFORM.so" } else { "module.so" };
const BRIDGE: &str = "bridge.so";

/// The loader skips a longer entry of `LD_AUDIT` in silence.
const LONGEST_ENTRY: usize = 254;

pub struct Loader {
    module: PathBuf,
    bridge: PathBuf,
    library: PathBuf,
    /// The system's dynamic loader, which the launcher itself runs on.
    pub system: PathBuf,
}

impl Loader {
    pub fn find() -> Result<Self, Failure> {
        let library = locate::library()?;
        if has_loader_token(&library) {
            let path = library.display();
            return Err(Failure::own(format!(
                "cannot use {path}: the loader would expand its '$'"
            )));
        }
        let is_whole = |folder: &Path| FILES.iter().all(|(name, _)| folder.join(name).is_file());
        let installed =
            locate::loader_folders()?.find(|folder| can_be_named(folder) && is_whole(folder));
        let folder = installed.map_or_else(unpack, Ok).map_err(|error| {
            Failure::own(format!(
                "no usable folder {LOADER_FOLDER} is installed, and none can be cached: {error}"
            ))
        })?;
        let system = loader_of(Path::new("/proc/self/exe")).unwrap_or_default();
        Ok(Self { module: folder.join(MODULE), bridge: folder.join(BRIDGE), library, system })
    }

    /// The variables to set. `others` is the `LD_AUDIT` so far, whose modules see a request first.
    pub fn variables(&self, others: &OsStr) -> [(&'static str, OsString); 4] {
        let is_from_a_launcher = |entry: &OsStr| {
            Path::new(entry).parent().is_some_and(|folder| folder.ends_with(LOADER_FOLDER))
        };
        let entries = others.as_bytes().split(|&byte| byte == b':').map(OsStr::from_bytes);
        let mut entries: Vec<_> =
            entries.filter(|entry| !entry.is_empty() && !is_from_a_launcher(entry)).collect();
        entries.push(self.module.as_os_str());
        [
            ("LD_AUDIT", entries.join(":".as_ref())),
            ("OXLINE_LOADER_LIBRARY", self.library.clone().into()),
            ("OXLINE_LOADER_BRIDGE", self.bridge.clone().into()),
            ("OXLINE_LOADER_SYSTEM", self.system.clone().into()),
        ]
    }
}

fn has_loader_token(path: &Path) -> bool {
    let path = path.to_string_lossy();
    ["ORIGIN", "LIB", "PLATFORM"]
        .iter()
        .any(|token| path.contains(&format!("${token}")) || path.contains(&format!("${{{token}}}")))
}

/// Whether a module in this folder can be named in `LD_AUDIT`.
fn can_be_named(folder: &Path) -> bool {
    let entry = folder.join(MODULE).into_os_string();
    entry.len() <= LONGEST_ENTRY && !entry.as_bytes().contains(&b':') && !has_loader_token(folder)
}

/// Writes the launcher's own copy of the files to the user's cache, unless it is there already.
fn unpack() -> io::Result<PathBuf> {
    let absolute = |name| env::var_os(name).map(PathBuf::from).filter(|path| path.is_absolute());
    let cache = absolute("XDG_CACHE_HOME").or_else(|| Some(absolute("HOME")?.join(".cache")));
    let mut hasher = DefaultHasher::new();
    FILES.hash(&mut hasher);
    let folder = cache
        .map(|cache| cache.join(format!("oxline/{:x}/{LOADER_FOLDER}", hasher.finish())))
        .filter(|folder| can_be_named(folder))
        .ok_or(io::Error::other("XDG_CACHE_HOME and HOME name no folder that the loader takes"))?;
    fs::create_dir_all(&folder)?;
    for (name, content) in FILES {
        let file = folder.join(name);
        if !fs::read(&file).is_ok_and(|found| found == *content) {
            // Another launcher's program may load the file at any moment.
            let fresh = file.with_extension(process::id().to_string());
            fs::write(&fresh, content)?;
            fs::rename(fresh, file)?;
        }
    }
    Ok(folder)
}
