//! Names the shared library, and links it so that programs start quickly.

use std::fmt::Display;
use std::path::{Path, PathBuf};
use std::process::Command;

/// Puts the soname beside cargo's `libreadline.so`. Without it, a program linked against that
/// folder would silently load the system's library.
fn link_soname(out: &Path) {
    let build = out.ancestors().find(|folder| folder.ends_with("build"));
    if let Some(profile) = build.and_then(Path::parent) {
        // It may be there already, and no install route depends on it.
        let _ = std::os::unix::fs::symlink("libreadline.so", profile.join("libreadline.so.8"));
    }
}

/// Whether the loader reads packed relocations, which take a twentieth of the room.
fn loader_reads_packed_relocations(out: &Path) -> bool {
    let probe = out.join("probe.c");
    let source = "#include <features.h>\n#if __GLIBC_PREREQ(2, 36)\nrecent_glibc\n#endif\n";
    std::fs::write(&probe, source).expect("OUT_DIR is writable");
    let expanded = cc::Build::new().file(probe).cargo_warnings(false).try_expand();
    expanded.is_ok_and(|text| String::from_utf8_lossy(&text).contains("recent_glibc"))
}

/// gold and mold do not read a script that adds to their own layout.
fn links_with_the_usual_linker() -> bool {
    let flags = std::env::var("CARGO_ENCODED_RUSTFLAGS").unwrap_or_default();
    // A cross build always names its linker.
    let is_gnu_ld = |driver| {
        let answer = Command::new(driver).arg("-Wl,--version").output();
        answer.is_ok_and(|answer| answer.stdout.starts_with(b"GNU ld "))
    };
    !flags.contains("link") && std::env::var_os("RUSTC_LINKER").is_none_or(is_gnu_ld)
}

/// This reaches the shared library only, not the static one.
fn link_with(argument: impl Display) {
    println!("cargo:rustc-cdylib-link-arg={argument}");
}

fn main() {
    println!("cargo:rerun-if-changed=unwinder.c");
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    link_soname(&out);
    link_with("-Wl,-soname,libreadline.so.8");
    // A missing symbol stops the build, instead of every program that loads the library.
    link_with("-Wl,-z,defs");
    if loader_reads_packed_relocations(&out) {
        link_with("-Wl,-z,pack-relative-relocs");
    }
    if links_with_the_usual_linker() {
        println!("cargo:rerun-if-changed=startup.ld");
        // A copy, because cargo reuses these arguments after the checkout has moved or gone.
        let script = out.join("startup.ld");
        std::fs::write(&script, include_str!("startup.ld")).expect("OUT_DIR is writable");
        // Relocated data then takes the fewest pages. This is for lld: GNU ld needs no telling.
        link_with("-Wl,-z,separate-loadable-segments");
        link_with("-T");
        link_with(script.display());
    }
    for object in cc::Build::new().file("unwinder.c").flag("-fexceptions").compile_intermediates() {
        link_with(object.display());
    }
}
