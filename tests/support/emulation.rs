//! What differs when the tests run under qemu-user, as `make test-aarch64` has them do.

use std::env;
use std::ffi::OsStr;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::process::Command;

/// The folder in which the emulator looks first for an absolute path.
const SYSROOT: &str = "QEMU_LD_PREFIX";

/// These serve the tests whichever machine they are built for.
const TOOLS: [&str; 3] = ["cc", "c++", "readelf"];

pub fn is_emulated() -> bool {
    env::var_os("AARCH64").is_some() && cfg!(target_arch = "aarch64")
}

/// Whether the only program of this name is for the machine that runs the emulator.
pub fn lacks_program(name: &Path) -> bool {
    let is_tool = TOOLS.iter().any(|tool| name == Path::new(tool));
    let programs = env::var_os("SYSROOT").map(|root| Path::new(&root).join("usr/bin"));
    is_emulated() && !is_tool && programs.is_some_and(|folder| !folder.join(name).exists())
}

fn machine_of(program: &Path) -> Option<u16> {
    let mut header = [0; 20];
    File::open(program).ok()?.read_exact(&mut header).ok()?;
    header.starts_with(b"\x7fELF").then(|| u16::from_le_bytes([header[18], header[19]]))
}

/// A command with an empty environment, behind the emulator if the program is for our machine.
pub fn bare_command(program: &OsStr) -> Command {
    let is_for_us = || machine_of(program.as_ref()) == machine_of(&env::current_exe().unwrap());
    let emulator = env::var_os("EMULATOR").filter(|_| is_for_us());
    let mut command = Command::new(emulator.as_deref().unwrap_or(program));
    command.args(emulator.and(Some(program))).env_clear();
    command.envs(env::var_os(SYSROOT).map(|folder| (SYSROOT, folder)));
    command
}
