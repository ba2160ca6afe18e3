//! The reasons for which the loader module cannot reach a program.

use std::fmt;
use std::os::unix::fs::{MetadataExt, PermissionsExt};
use std::path::Path;

use crate::binary::{Binary, loader_of};
use crate::script::Script;
use crate::sys;

#[derive(Clone, Copy, PartialEq)]
pub enum Obstacle {
    Setuid,
    Setgid,
    Capabilities,
    OtherArchitecture,
    Static,
    Musl,
    CompiledIn,
}

impl Obstacle {
    /// A script has none: whatever its interpreter is, it may start a program that we can serve.
    pub fn of(program: &Path) -> Option<Self> {
        let metadata = program.metadata().ok().filter(|metadata| metadata.is_file())?;
        if Script::open(program).is_some() {
            return None;
        }
        let has_mode = |bits| metadata.permissions().mode() & bits == bits;
        // These come first because such a program need not be readable.
        if has_mode(libc::S_ISUID) {
            return Some(Self::Setuid);
        }
        if has_mode(libc::S_ISGID | libc::S_IXGRP) {
            return Some(Self::Setgid);
        }
        if sys::has_capabilities(program) {
            return Some(Self::Capabilities);
        }
        let mut binary = Binary::open(program)?;
        if Binary::open(Path::new("/proc/self/exe"))
            .is_some_and(|own| !binary.has_architecture_of(&own))
        {
            Some(Self::OtherArchitecture)
        } else if binary.is_static() {
            Some(Self::Static)
        } else if loader_of(program).is_some_and(|path| path.to_string_lossy().contains("ld-musl"))
        {
            Some(Self::Musl)
        } else {
            binary.contains_readline().then_some(Self::CompiledIn)
        }
    }

    /// Whether it is no obstacle to this user, whose privileges the program would not change.
    pub fn spares_user(self, program: &Path) -> bool {
        let Ok(metadata) = program.metadata() else { return false };
        let (user, group) = sys::user_and_group();
        let keeps = |bit, is_own| metadata.mode() & bit == 0 || is_own;
        let keeps_privileges = keeps(libc::S_ISUID, metadata.uid() == user)
            && keeps(libc::S_ISGID, metadata.gid() == group)
            && (user == 0 || !sys::has_capabilities(program));
        matches!(self, Self::Setuid | Self::Setgid | Self::Capabilities)
            && (keeps_privileges || sys::ignores_privileges(program))
    }
}

/// The rest of a sentence that starts with the program's name.
impl fmt::Display for Obstacle {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (cause, exception) = match self {
            Self::Setuid => ("is setuid", " unless its owner runs it"),
            Self::Setgid => ("is setgid", " unless its group is yours"),
            Self::Capabilities => ("has file capabilities", " unless root runs it"),
            Self::OtherArchitecture => ("is built for another architecture", ""),
            Self::Static => ("is statically linked", ""),
            Self::Musl => ("is built for musl", ""),
            Self::CompiledIn => ("has readline compiled in", ", only on programs that it starts"),
        };
        write!(formatter, "{cause}, so Oxline has no effect on it{exception}")
    }
}
