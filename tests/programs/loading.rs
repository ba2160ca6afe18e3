use std::process::Command;

use crate::support::{Library, require, run};

/// Each further library would slow the start of every program, and of all its children.
#[test]
fn the_library_needs_only_what_gnus_does() {
    require!("readelf");
    let dynamic = run(Command::new("readelf").arg("--dynamic").arg(Library::ours().file));
    assert!(
        dynamic.contains("soname: [libreadline.so.8]") && !dynamic.contains("SYMBOLIC"),
        "{dynamic}"
    );
    // `dlopen` would fail in a process that has used up its room for this.
    assert!(!dynamic.contains("STATIC_TLS"), "{dynamic}");
    let needed = dynamic.lines().filter(|row| row.contains("(NEEDED)") && !row.contains("[ld-"));
    let mut names: Vec<_> = needed.filter_map(|row| row.split(['[', ']']).nth(1)).collect();
    names.sort();
    assert_eq!(names, ["libc.so.6", "libtinfo.so.6"]);
}
