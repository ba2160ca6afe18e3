//! Names the shared library.

use std::path::{Path, PathBuf};

/// Puts the soname beside cargo's `libreadline.so`. Without it, a program linked against that
/// folder would silently load the system's library.
fn link_soname() {
    let out = PathBuf::from(std::env::var_os("OUT_DIR").expect("cargo sets OUT_DIR"));
    let build = out.ancestors().find(|folder| folder.ends_with("build"));
    if let Some(profile) = build.and_then(Path::parent) {
        // It may be there already, and no install route depends on it.
        let _ = std::os::unix::fs::symlink("libreadline.so", profile.join("libreadline.so.8"));
    }
}

fn main() {
    println!("cargo:rerun-if-changed=build.rs");
    link_soname();
    println!("cargo:rustc-cdylib-link-arg=-Wl,-soname,libreadline.so.8");
    // A missing symbol stops the build, instead of every program that loads the library.
    println!("cargo:rustc-cdylib-link-arg=-Wl,-z,defs");
}
