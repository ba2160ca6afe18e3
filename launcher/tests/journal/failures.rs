//! Trouble with the journal costs at most one message, and never a prompt.

use crate::*;
use std::os::unix::fs::{MetadataExt, chown};

fn messages(window: &Window) -> usize {
    window.terminal.rows().iter().filter(|row| row.starts_with("readline:")).count()
}

#[test]
fn a_folder_that_cannot_be_made_is_reported_once() {
    require!("python3");
    let python = python().with(|program| program.file(".local", "a file"));
    let mut window = python.start();
    ["1", "2", "3"].iter().for_each(|line| window.run(line));
    assert_eq!(messages(&window), 1);
    window.leave();
    assert_eq!(python.saved(), ["1", "2", "3"]);
}

#[test]
fn a_full_disk_is_reported_once_and_tears_no_record() {
    require!("lua5.4", "unshare");
    const SCRIPT: &str = r#"mkdir -p state && mount -t tmpfs -o size=8k none state &&
        XDG_STATE_HOME=$PWD/state exec "$@""#;
    let lua = lua();
    let launcher = env!("CARGO_BIN_EXE_oxline");
    let arguments = ["--map-root-user", "--mount", "sh", "-c", SCRIPT, "sh", launcher, "lua5.4"];
    let mut window =
        Window::open(&lua.setting.clone().running("unshare").args(arguments).size(100, 200), ">");
    (0..10).for_each(|number| window.run(&format!("x = '{}'", number.to_string().repeat(1000))));
    assert_eq!(messages(&window), 1);
    window.run(&format!("os.execute('{launcher} --history --json >listed 2>errors')"));
    let read = |name| fs::read_to_string(lua.setting.home().join(name)).unwrap();
    assert!((5..10).contains(&read("listed").lines().count()));
    assert_eq!(read("errors"), "");
}

#[test]
fn a_limit_on_file_sizes_does_not_kill_the_program() {
    require!("lua5.4");
    let arguments = ["-c", "ulimit -f 0 && exec \"$0\" lua5.4", env!("CARGO_BIN_EXE_oxline")];
    let mut window = Window::open(&lua().setting.running("sh").args(arguments), ">");
    ["x = 1", "x = 2"].iter().for_each(|line| window.run(line));
    assert_eq!(messages(&window), 1);
}

#[test]
fn damaged_torn_and_newer_records_cost_no_others() {
    require!("lua5.4");
    let lua = lua();
    let mut window = lua.start();
    window.run("x = 1");
    let path = &lua.segments()[0];
    let rubbish = b"\0\0\xff\n{\"version\":2,\"words\":[]}\n{\"version\":1,\"time\":1,\"te";
    fs::write(path, [&fs::read(path).unwrap()[..], rubbish].concat()).unwrap();
    window.run("x = 2");
    window.kill();
    let mut window = lua.start();
    assert_eq!((window.history(), messages(&window)), (vec!["x = 1".into(), "x = 2".into()], 0));
    let listed = lua.oxline(&["--history"], "");
    assert_eq!(listed.stderr, "oxline: records were left out: 2 damaged, 1 in a newer format\n");
    assert_eq!(listed.success().lines().count(), 2);
    lua.oxline(&["--forget", "lua", "x = 1", "--yes"], "").success();
    assert!(lua.oxline(&["--history"], "").stderr.contains("2 damaged, 1 in a newer"));
}

#[test]
fn everything_is_private_whatever_the_umask() {
    require!("python3");
    let python = python();
    let arguments = ["-c", "umask 0 && exec \"$0\" python3 -q", env!("CARGO_BIN_EXE_oxline")];
    Window::open(&python.setting.clone().running("sh").args(arguments), ">>>").run("1");
    assert_eq!(python.recorded(), ["1"]);
    for file in files_below(&python.state()) {
        let ours = file.ancestors().take_while(|path| path.starts_with(python.state()));
        ours.for_each(|path| assert_eq!(path.metadata().unwrap().mode() & 0o077, 0, "{path:?}"));
    }
}

#[test]
fn root_leaves_nothing_in_another_users_home() {
    require!("lua5.4");
    const NOBODY: u32 = 65534;
    let lua = lua();
    if chown(lua.setting.home(), Some(NOBODY), None).is_err() {
        // Only root can set the scene.
        return;
    }
    let mut window = lua.start();
    window.run("x = 1");
    window.search("", 1);
    window.terminal.send("\x18d");
    window.wait_for_list("", "  no match  forgotten");
    assert!(!lua.setting.home().join(".local").exists());
    assert_eq!(messages(&window), 0);
}
