//! A program built for libedit, with the installed libedit as the judge.

use crate::support::{Program, require, run, source};
use std::fs::{self, File};
use std::io::Read;
use std::os::unix::fs::{FileTypeExt, PermissionsExt};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

const HEADER: &str = "/usr/include/editline/readline.h";

static HOST: LazyLock<PathBuf> = LazyLock::new(|| {
    let output = Path::new(env!("CARGO_TARGET_TMPDIR")).join("history_libedit");
    run(Command::new("cc")
        .args(["-Wall", "-Werror", "-D_GNU_SOURCE"])
        .arg(source("c-tests/hosts/history_libedit.c"))
        .args(["-ledit", "-o"])
        .arg(&output));
    output
});

/// `calls` are separated by commas. The program checks for itself which library answers.
fn on_libedit(program: &Program, calls: &str) -> String {
    program.clone().unaided().args(calls.split(',')).run("typed\n").success()
}

fn on_oxline(program: &Program, calls: &str) -> String {
    program.clone().preload().args(calls.split(',')).run("typed\n").success()
}

fn file_of(program: &Program) -> Option<(String, u32)> {
    let path = program.home().join("history");
    let text = fs::read(&path).ok()?.escape_ascii().to_string();
    Some((text, fs::metadata(path).unwrap().permissions().mode()))
}

#[track_caller]
fn assert_as_libedit(prepare: impl Fn(Program) -> Program, calls: &str) {
    let [theirs, ours] = [(); 2].map(|()| prepare(Program::new(&*HOST)));
    assert_eq!(on_oxline(&ours, calls), on_libedit(&theirs, calls));
    assert_eq!(file_of(&ours), file_of(&theirs));
}

fn with_three_entries(program: Program) -> Program {
    program.file("history", "_HiStOrY_V2_\nselect\\0401\\012\\011from\\040t\n\nback\\134slash\n")
}

#[test]
fn the_list_behaves_as_libedits() {
    require!(HEADER);
    for calls in [
        "using,list,current,previous,next,get=0,get=1,unstifle",
        "using,add=a,add=b,add=c,list,current,previous,previous,previous,previous,next,current",
        "using,add=a,add=b,position=2,position=1,remove=0,list,get=1,clear,list,add=x,get=1",
        "using,add=a,add=b,add=c,stifle=2,get=2,add=d,get=2,get=3,stifle=-1,list,unstifle",
        "using,read,position=3,edit,add=a,position=4,edit,add=b,search=slash",
        "using,stifle=2,read,get=1,add=d,get=1,get=2",
        r"using,read,add=echo a b,expand=if !(a),expand=a \!b,expand=!back,expand=!$,expand=!!:p",
    ] {
        assert_as_libedit(with_three_entries, calls);
    }
}

#[test]
fn files_are_saved_as_by_libedit() {
    require!(HEADER);
    for calls in ["using,read,list,add=é x,write", "using,add=a b,add=,append=2", "using,write"] {
        assert_as_libedit(with_three_entries, calls);
        assert_as_libedit(|program| program, calls);
    }
    assert_as_libedit(|program| program.file("history", ""), "using,read,add=a,append=1");
    let numbered = |program: Program| program.file("history", "_HiStOrY_V2_\n#1\na\n#2\n");
    assert_as_libedit(numbered, "using,read,list,write");
}

#[test]
fn every_byte_passes_between_the_two_libraries() {
    require!(HEADER);
    for locale in ["C", "C.UTF-8"] {
        let program = Program::new(&*HOST).env("LC_ALL", locale);
        let listed = |output: String| {
            output.lines().last().unwrap().split("; length").next().map(str::to_owned)
        };
        let expected = listed(on_libedit(&program, "using,add-every-byte,write,list"));
        assert_eq!(listed(on_oxline(&program, "read,write,list")), expected);
        assert_eq!(listed(on_libedit(&program, "read,list")), expected);
    }
}

/// libedit itself appends one entry too many. It also cuts the header off, and then reads nothing.
#[test]
fn appending_and_truncating_leave_a_file_that_libedit_reads() {
    require!(HEADER);
    let program = with_three_entries(Program::new(&*HOST));
    on_oxline(&program, "read,add=a b,append=1,truncate=2");
    assert!(on_libedit(&program, "read,list").contains(r"list: [back\slash][a b];"));
}

#[test]
fn a_file_of_plain_lines_becomes_one_that_libedit_reads() {
    require!(HEADER);
    for save in ["write", "append=1", "append=1,truncate=9"] {
        let program = Program::new(&*HOST).file("history", "#1 to do\nselect '\\040'\n");
        on_oxline(&program, &format!("read,add=new,{save}"));
        let listed = on_libedit(&program, "read,list");
        assert!(listed.contains(r"list: [#1 to do][select '\040'][new];"), "{save}: {listed}");
    }
}

#[test]
fn only_a_regular_file_is_made_private() {
    require!(HEADER);
    let program = Program::new(&*HOST);
    let path = program.home().join("history");
    run(Command::new("mkfifo").arg("--mode=666").arg(&path));
    let mut pipe = File::options().read(true).write(true).open(&path).unwrap();
    on_oxline(&program, "add=a b,write,truncate=1");
    let mut bytes = [0; 64];
    let len = pipe.read(&mut bytes).unwrap();
    assert_eq!(&bytes[..len], b"_HiStOrY_V2_\na\\040b\n");
    let metadata = fs::metadata(path).unwrap();
    assert!(metadata.file_type().is_fifo());
    assert_eq!(metadata.permissions().mode() & 0o777, 0o666);
}
