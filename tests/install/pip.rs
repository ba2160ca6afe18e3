use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::support::{Library, Program, require, run};
use crate::{Checkout, assert_launcher_works, package_in};

fn virtual_environment() -> TempDir {
    let folder = TempDir::new().unwrap();
    run(Command::new("/usr/bin/python3").args(["-m", "venv"]).arg(folder.path()));
    folder
}

fn assert_command_and_module_work(environment: &Path) {
    let python = environment.join("bin/python3");
    let package = PathBuf::from(run(
        Command::new(&python).args(["-c", "import oxline; print(*oxline.__path__, end='')"])
    ));
    assert!(package.starts_with(environment) && package.join("py.typed").exists(), "{package:?}");
    let library = package.join("libreadline.so.8");
    assert_launcher_works(&environment.join("bin/oxline"), &library);

    let program = Program::new(python)
        .args(["-c", "import oxline; print(oxline.readline('name: ').upper())"]);
    let mut terminal = program.unaided().library(Library::at(&library)).spawn();
    terminal.wait_for_line("name:");
    terminal.type_until("orld\x01w\r", "WORLD");
}

#[test]
fn installs_from_a_git_repository() {
    require!("git", "python3", "sqlite3");
    let environment = virtual_environment();
    let checkout = Checkout::new();
    let commit = "git init -q && git add -A && git -c user.name=test -c user.email=test@localhost commit -qm Sources";
    run(checkout.command("sh").args(["-c", commit]).env("GIT_CONFIG_GLOBAL", "/dev/null"));
    let url = format!("git+file://{}", checkout.folder.display());
    run(checkout.command(environment.path().join("bin/pip")).args([
        "install",
        "--no-cache-dir",
        &url,
    ]));
    drop(checkout);
    assert_command_and_module_work(environment.path());
}

#[test]
fn installs_from_a_wheel() {
    require!("make", "python3", "sqlite3");
    let environment = virtual_environment();
    let tools = environment.path().join("bin");
    let checkout = Checkout::new();
    let wheels = checkout.target.join("wheels");
    let _ = std::fs::remove_dir_all(&wheels);
    let path = format!("{}:{}", tools.display(), env::var("PATH").unwrap());
    run(checkout.command("make").arg("wheel").env("PATH", path));
    drop(checkout);

    let install = || {
        let mut pip = Command::new(tools.join("pip"));
        pip.args(["install", "--no-index"]).arg(package_in(&wheels, "whl"));
        pip
    };
    let target = TempDir::new().unwrap();
    run(install().arg("--target").arg(target.path()));
    assert_launcher_works(
        &target.path().join("bin/oxline"),
        &target.path().join("oxline/libreadline.so.8"),
    );
    run(&mut install());
    assert_command_and_module_work(environment.path());
}
