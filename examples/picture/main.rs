//! Makes `docs/modern.svg`, by typing into sqlite3 and python3 under the launcher:
//!
//! ```sh
//! cargo run --example picture
//! ```

#[allow(dead_code)]
#[path = "../../tests/support/pty.rs"]
mod pty;
mod svg;

use std::error::Error;
use std::io::{Read, Write};
use std::path::Path;
use std::process::Command;
use std::time::{Duration, Instant};

const COLUMNS: u16 = 56;
const ROWS: u16 = 8;
const PATIENCE: Duration = Duration::from_secs(30);

const SQLITE: &[&str] = &["sqlite3", "-init", "/dev/null"];
const PYTHON: &[&str] = &["python3", "-q"];

const HISTORY: &str = "\
create table orders(id integer, city text, total real);
select city, sum(total) from orders group by city;
update orders set total = 0 where id = 7;
select * from orders order by total desc limit 3;
delete from orders where total is null;
select count(*) from orders where city = 'Oslo';
.schema
";

struct Scene {
    title: &'static str,
    program: &'static [&'static str],
    /// Keys to type, each with the text that then appears.
    steps: &'static [(&'static str, &'static str)],
}

const SCENES: [Scene; 4] = [
    Scene {
        title: "python3: Enter waits for the end, and indents",
        program: PYTHON,
        steps: &[
            ("", ">>>"),
            ("def greet(names):\r", "\n..."),
            ("for name in sorted(names):\r", "sorted(names):\n..."),
            ("if name.istitle():\r", "istitle():\n..."),
            ("print('Hello', name)  # politely\r", "politely\n..."),
            ("else:\r", "else:\n..."),
            ("print('Hi', name)\r", "'Hi', name)\n..."),
            (
                "\x7f\x7freturn len(names)\x1b[A\x1b[A\x1b[A\x1b[A\x1b[A\x05\x02\x02, key=len",
                "key=len",
            ),
        ],
    },
    Scene {
        title: "sqlite3: a statement is one block, up to its semicolon",
        program: SQLITE,
        steps: &[
            ("", "sqlite>"),
            ("\x0ccreate table orders (\r", "(\n    ..."),
            ("id integer primary key,\r", "key,\n    ..."),
            ("city text default 'Oslo'  -- for now\r", "now\n    ..."),
            (");\r", ";\nsqlite>"),
            ("select round(19.99 * 1.25, 2);\r", "24.99\nsqlite>"),
            ("select count(*)", "= 'Oslo';"),
        ],
    },
    Scene {
        title: "python3: the completion menu",
        program: PYTHON,
        steps: &[("", ">>>"), ("str.is\t\t", "isupper"), ("\x0e\t\t", ">>> str.isasc")],
    },
    Scene {
        title: "sqlite3: fuzzy search on Ctrl-R",
        program: SQLITE,
        steps: &[("", "sqlite>"), ("\x0c\x12ord tot", "ord tot"), ("\x1b[B", "2/")],
    },
];

fn play(scene: &Scene, launcher: &Path) -> Result<vt100::Screen, Box<dyn Error>> {
    let home = tempfile::tempdir()?;
    std::fs::write(home.path().join("history"), HISTORY)?;
    let pty = pty::Pty::open();
    pty.resize(COLUMNS, ROWS);
    let mut command = Command::new(launcher);
    command.args(scene.program).current_dir(&home).env_clear().env("HOME", home.path());
    command.envs([("PATH", "/usr/bin:/bin"), ("TERM", "xterm-256color"), ("LC_ALL", "C.UTF-8")]);
    command.envs([("INPUTRC", "/dev/null"), ("SQLITE_HISTORY", "history")]);
    command.stdin(pty.slave.try_clone()?).stdout(pty.slave.try_clone()?);
    command.stderr(pty.slave.try_clone()?);
    let mut child = pty::spawn_in_new_session(command);

    let mut emulator = vt100::Parser::new(ROWS, COLUMNS, 0);
    let typed = scene.steps.iter().try_for_each(|step| type_until(&pty, &mut emulator, step));
    pty::kill_session(&mut child);
    typed.map(|()| emulator.screen().clone())
}

fn type_until(
    pty: &pty::Pty,
    emulator: &mut vt100::Parser,
    (keys, text): &(&str, &str),
) -> Result<(), Box<dyn Error>> {
    (&pty.master).write_all(keys.as_bytes())?;
    let deadline = Instant::now() + PATIENCE;
    while Instant::now() < deadline {
        pty.pause(libc::POLLIN);
        let mut output = Vec::new();
        // The error is the end of what waits.
        let _ = (&pty.master).read_to_end(&mut output);
        emulator.process(&output);
        if output.is_empty() && emulator.screen().contents().contains(text) {
            return Ok(());
        }
    }
    Err(format!("{text:?} did not appear in:\n{}", emulator.screen().contents()).into())
}

fn main() -> Result<(), Box<dyn Error>> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let mut build = Command::new(env!("CARGO"));
    build.arg("build").args((!cfg!(debug_assertions)).then_some("--release")).current_dir(root);
    if !build.status()?.success() {
        return Err("the library did not build".into());
    }
    let launcher = std::env::current_exe()?.with_file_name("../oxline");
    let mut panels = Vec::new();
    for scene in &SCENES {
        panels.push((scene.title, play(scene, &launcher)?));
    }
    Ok(std::fs::write(root.join("docs/modern.svg"), svg::picture(&panels))?)
}
