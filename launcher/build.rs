//! Builds the loader module and its companions into `oxline-loader/`, beside the launcher,
//! and lists them for the copy that the launcher carries.

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::time::{Duration, SystemTime};

const MODULE_SOURCES: [&str; 9] = [
    "audit.c",
    "object.c",
    "process.c",
    "report.c",
    "restart.c",
    "rule.c",
    "search.c",
    "storage.c",
    "system.c",
];

/// What the loader may put for `$PLATFORM`, in a 64-bit and in a 32-bit x86 program.
const PLATFORMS_64: [&str; 3] = ["x86_64", "haswell", "xeon_phi"];
const PLATFORMS_32: [&str; 2] = ["i686", "i586"];

/// From 1970 to a day in 2000.
const LONG_AGO: Duration = Duration::from_secs(950_000_000);

/// A command that links a shared library with no C library, and none of the user's `CFLAGS`:
/// a sanitizer or a stack protector would need one.
fn linker(output: &Path) -> Command {
    let mut command = Command::new(cc::Build::new().get_compiler().path());
    command.current_dir("loader").arg("-o").arg(output);
    command.args(["-shared", "-fPIC", "-nostdlib", "-Wl,-z,noexecstack"]);
    // A debugger would offer the module's function names beside the program's.
    command.arg("-s");
    command
}

fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?} failed");
}

fn build_module(out: &Path, architecture: &str) -> PathBuf {
    let module = out.join("module.so");
    let mut command = linker(&module);
    command.args(["-O2", "-std=gnu11", "-Wall", "-Wextra", "-D_GNU_SOURCE", "-U_FORTIFY_SOURCE"]);
    command.args(["-ffreestanding", "-fno-stack-protector", "-fvisibility=hidden"]);
    command.arg("-Wl,-z,defs,-z,now").args(MODULE_SOURCES);
    if !["x86_64", "aarch64"].contains(&architecture) {
        command.args(["-lc", "-lgcc"]);
    }
    run(&mut command);
    module
}

/// The names that it needs belong to no file: the module answers them.
fn build_bridge(out: &Path) -> PathBuf {
    let needs = ["oxline-library", "oxline-real-libedit"].map(|name| {
        let placeholder = out.join(format!("{name}.so"));
        run(linker(&placeholder).arg("empty.c").arg(format!("-Wl,-soname,{name}")));
        placeholder
    });
    let bridge = out.join("bridge.so");
    run(linker(&bridge).args(["empty.c", "-Wl,--no-as-needed"]).args(needs));
    bridge
}

/// Each file of the folder, after the name that it has there.
fn build_files(out: &Path, architecture: &str) -> Vec<(&'static str, PathBuf)> {
    let mut files = vec![("bridge", build_bridge(out))];
    let module = build_module(out, architecture);
    if architecture == "x86_64" {
        // A 32-bit child would complain of a 64-bit module, so each platform has a file of its own.
        let declining = out.join("declining.so");
        run(linker(&declining).args(["-m32", "-DDECLINES", "empty.c"]));
        files.extend(PLATFORMS_64.map(|name| (name, module.clone())));
        files.extend(PLATFORMS_32.map(|name| (name, declining.clone())));
    } else {
        files.push(("module", module));
    }
    files
}

/// Cargo has no way to ask for a file beside a program.
fn publish(file: &Path, target: &Path) {
    // Running programs have the old file mapped, so it must not be written over.
    let fresh = file.with_extension("fresh");
    fs::copy(file, &fresh).expect("OUT_DIR is writable");
    // With an old date, the file makes this script run again only when it is missing.
    let dated =
        File::open(&fresh).and_then(|file| file.set_modified(SystemTime::UNIX_EPOCH + LONG_AGO));
    dated.and_then(|()| fs::rename(&fresh, target)).expect("the build folder is writable");
    println!("cargo:rerun-if-changed={}", target.display());
}

fn main() {
    println!("cargo:rerun-if-changed=loader");
    let out = PathBuf::from(env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let architecture = env::var("CARGO_CFG_TARGET_ARCH").expect("cargo names the target");
    let build = out.ancestors().find(|folder| folder.ends_with("build"));
    let folder = build.expect("OUT_DIR is in a build folder").with_file_name("oxline-loader");
    fs::create_dir_all(&folder).expect("the build folder is writable");

    let mut list = String::new();
    for (name, file) in build_files(&out, &architecture) {
        let name = format!("{name}.so");
        publish(&file, &folder.join(&name));
        // Relative to the list, so that the build folder can be moved.
        let built = file.file_name().expect("it is a file");
        list += &format!("({name:?}, include_bytes!({built:?})),");
    }
    fs::write(out.join("files.rs"), format!("[{list}]")).expect("OUT_DIR is writable");
}
