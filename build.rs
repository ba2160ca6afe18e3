//! Compiles the C shims.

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

fn main() {
    let mut shims = Vec::new();
    c_files(Path::new("src/sys"), &mut shims);
    shims.sort();
    // The folder, not the files: a new shim must be noticed too.
    println!("cargo:rerun-if-changed=src/sys");
    // A host's C++ exception may pass through the shims.
    cc::Build::new().files(&shims).flag("-fexceptions").compile("oxline_shims");
}
