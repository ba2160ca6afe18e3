use std::process::Command;

use tempfile::TempDir;

use crate::support::{require, run};
use crate::{Checkout, assert_launcher_works, files_below, package_in};

#[test]
fn the_package_installs_works_and_is_removed() {
    require!("make", "dpkg-shlibdeps", "sqlite3");
    let root = TempDir::new().unwrap();
    let dpkg = || {
        let mut dpkg = Command::new("dpkg");
        // The scratch system has no packages, not even libc.
        dpkg.arg("--root")
            .arg(root.path())
            .args(["--log=/dev/null", "--force-depends,not-root,bad-path"]);
        // A container's configuration may leave manuals out.
        dpkg.arg("--path-include=*");
        dpkg
    };
    let checkout = Checkout::new();
    run(checkout.command("make").arg("deb"));
    let package = package_in(&checkout.target.join("debian"), "deb");
    let depends = run(Command::new("dpkg-deb").arg("--field").arg(&package).arg("Depends"));
    assert!(
        depends.contains("libc6") && depends.contains("libtinfo6") && !depends.contains("readline"),
        "{depends}"
    );
    run(dpkg().arg("--install").arg(package));
    drop(checkout);

    let usr = root.path().join("usr");
    let files = files_below(&usr);
    assert!(files.iter().all(|file| file.to_lowercase().contains("oxline")), "{files:#?}");
    assert!(files.contains(&"share/man/man1/oxline.1.gz".to_owned()), "{files:#?}");
    assert_launcher_works(&usr.join("bin/oxline"), &usr.join("lib/oxline/lib/libreadline.so.8"));

    run(dpkg().args(["--purge", "oxline"]));
    assert!(!usr.exists());
}
