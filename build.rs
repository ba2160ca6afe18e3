//! Compiles the C shims and names the shared library.

use std::path::{Path, PathBuf};

fn c_files(folder: &Path, found: &mut Vec<PathBuf>) {
    for entry in folder.read_dir().expect("src/sys is readable").flatten() {
        let path = entry.path();
        if path.is_dir() {
            c_files(&path, found);
        } else if path.extension().is_some_and(|extension| extension == "c") {
            found.push(path);
        }
    }
}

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
    link_soname();
    let mut shims = Vec::new();
    c_files(Path::new("src/sys"), &mut shims);
    shims.sort();
    // The folder, not the files: a new shim must be noticed too.
    println!("cargo:rerun-if-changed=src/sys");
    // A host's C++ exception may pass through the shims.
    cc::Build::new().files(&shims).flag("-fexceptions").compile("oxline_shims");
    println!("cargo:rustc-cdylib-link-arg=-Wl,-soname,libreadline.so.8");
    // A missing symbol stops the build, instead of every program that loads the library.
    println!("cargo:rustc-cdylib-link-arg=-Wl,-z,defs");
}
