use std::fs;
use std::path::PathBuf;
use std::process::Command;
use std::sync::LazyLock;

use tempfile::TempDir;

use crate::support::{Library, Program, Terminal, require, run};
use crate::{Checkout, assert_launcher_works, files_below, profile};

/// Like bash and gdb, it has an `xmalloc` of its own.
const APPLICATION: &str = r#"
#include <stdio.h>
#include <stdlib.h>
#include <readline/history.h>
#include <readline/readline.h>
#include <readline/oxline.h>

void *xmalloc(size_t size) { return malloc(size); }

int main(void) {
  for (char *line; (line = readline(oxline_expand_prompt("\\141pp> ")));) {
    add_history(line);
    printf("%d: %s\n", history_length, line);
  }
  return 0;
}
"#;

static PREFIX: LazyLock<PathBuf> = LazyLock::new(|| {
    let checkout = Checkout::new();
    let prefix = checkout.target.with_file_name("prefix");
    let _ = fs::remove_dir_all(&prefix);
    run(checkout.command("make").arg("install").arg(format!("PREFIX={}", prefix.display())));
    prefix
});

fn library() -> PathBuf {
    PREFIX.join("lib/oxline/lib/libreadline.so.8")
}

/// Runs a shell script that makes `./app` from `app.c`, and gives that program.
fn build(script: &str, files: &[(&str, &str)]) -> Program {
    let program =
        Program::new("./app").unaided().library(Library::at(&library())).file("app.c", APPLICATION);
    let program = files.iter().fold(program, |program, (name, text)| program.file(name, text));
    let mut shell = Command::new("sh");
    shell
        .args(["-ec", script])
        .current_dir(program.home())
        .env_remove("MAKEFLAGS")
        .env_remove("LD_LIBRARY_PATH");
    run(shell.env("prefix", &*PREFIX).env("PKG_CONFIG_PATH", PREFIX.join("lib/pkgconfig")));
    program
}

fn assert_edits(mut terminal: Terminal) {
    terminal.wait_for_line("app>");
    terminal.type_until("orld\x01w\r", "1: world");
    terminal.type_until("\x10\x01hello \r", "2: hello world");
}

#[test]
fn the_launcher_finds_its_library_even_through_a_link() {
    require!("make", "sqlite3");
    let elsewhere = TempDir::new().unwrap();
    std::os::unix::fs::symlink(PREFIX.join("bin/oxline"), elsewhere.path().join("oxline")).unwrap();
    assert_launcher_works(&elsewhere.path().join("oxline"), &library());
}

#[test]
fn pkg_config_gives_a_program_on_our_library() {
    require!("make", "pkg-config", "c++");
    for script in [
        "cc app.c -o app $(pkg-config --cflags --libs oxline)",
        "c++ -x c++ app.c -o app $(pkg-config --cflags --libs oxline)",
        "PKG_CONFIG_PATH=$prefix/lib/oxline/lib/pkgconfig
         cc app.c -o app $(pkg-config --cflags --libs 'readline >= 8.2' history)",
    ] {
        assert_edits(build(script, &[]).spawn());
    }
}

#[test]
fn a_program_links_against_the_build_folder_too() {
    require!("make", "cc");
    let checkout = Checkout::new();
    run(&mut checkout.command("make"));
    let built = checkout.target.join(if profile() == "dev" { "debug".into() } else { profile() });
    let program = Program::new("./app").unaided().file("app.c", APPLICATION);
    let mut compiler = Command::new("cc");
    compiler.current_dir(program.home()).args(["app.c", "-o", "app", "-lreadline"]);
    compiler.arg("-I").arg(checkout.folder.join("include")).arg("-L").arg(&built);
    run(compiler.arg(format!("-Wl,-rpath,{}", built.display())));
    assert_edits(program.library(Library::at(&built.join("libreadline.so"))).spawn());
}

#[test]
fn a_program_linked_with_both_of_gnus_libraries_sees_one_history() {
    require!("make", "/usr/include/readline/readline.h");
    let script = r#"sed -i '/oxline.h/d; s/oxline_expand_prompt//' app.c; sed -i 's/\\\\141/a/' app.c
        cc app.c -o app -Wl,--no-as-needed -lhistory -lreadline"#;
    let program = build(script, &[]).env("LD_LIBRARY_PATH", PREFIX.join("lib/oxline/lib"));
    let mut terminal = program.spawn();
    terminal.wait_for_line("app>");
    let maps = fs::read_to_string(format!("/proc/{}/maps", terminal.pid())).unwrap();
    assert!(!maps.contains("libhistory"), "{maps}");
    assert_edits(terminal);
}

#[test]
fn the_static_library_needs_no_shared_one() {
    require!("make", "pkg-config", "readelf");
    let script = "cc app.c -o app $(pkg-config --static --cflags --libs oxline | sed 's/-lreadline/-l:libreadline.a/')
        if readelf --dynamic app | grep 'NEEDED.*readline'; then exit 1; fi";
    let output = build(script, &[]).run("orld\x01w\n\x10\x01hello \n").success();
    assert!(output.contains("1: world\n") && output.contains("2: hello world\n"), "{output}");
}

#[test]
fn autoconf_finds_it() {
    require!("make", "autoconf");
    let checks = "AC_INIT([app], [1])\nAC_PROG_CC
        AC_CHECK_LIB([readline], [oxline_expand_prompt], [], [AC_MSG_ERROR([no library])])
        AC_CHECK_HEADER([readline/oxline.h], [], [AC_MSG_ERROR([no header])])
        AC_CONFIG_FILES([build])\nAC_OUTPUT\n";
    let script = r#"autoconf; private=$prefix/lib/oxline
        ./configure CPPFLAGS="-I$private/include" LDFLAGS="-L$private/lib -Wl,-rpath,$private/lib"; sh build"#;
    let files =
        [("configure.ac", checks), ("build.in", "@CC@ @CPPFLAGS@ @LDFLAGS@ app.c -o app @LIBS@")];
    assert_edits(build(script, &files).spawn());
}

#[test]
fn cmake_finds_it() {
    require!("make", "cmake");
    let by_package = "find_package(Oxline REQUIRED)\ntarget_link_libraries(app Oxline::readline)";
    let by_search =
        "find_library(READLINE readline REQUIRED)\nfind_path(HEADERS readline/readline.h REQUIRED)
        target_link_libraries(app ${READLINE})\ntarget_include_directories(app PRIVATE ${HEADERS})";
    for (prefix, search) in [("$prefix", by_package), ("$prefix/lib/oxline", by_search)] {
        let lists = format!(
            "cmake_minimum_required(VERSION 3.18)\nproject(app C)\nadd_executable(app app.c)\n{search}\n"
        );
        let script = format!("cmake -DCMAKE_PREFIX_PATH=\"{prefix}\" . && cmake --build .");
        assert_edits(build(&script, &[("CMakeLists.txt", &lists)]).spawn());
    }
}

#[test]
fn the_manual_pages_are_found_and_clean() {
    require!("make", "man");
    for (section, text) in [("1", "--doctor"), ("3", "oxline_expand_prompt")] {
        let man = Program::new("man").args(["--warnings", section, "oxline"]).unaided();
        let finished = man.env("MANPATH", PREFIX.join("share/man")).run("");
        assert_eq!(finished.stderr, "");
        assert!(finished.success().contains(text));
    }
}

#[test]
fn a_staged_install_shadows_nothing_and_is_removed_whole() {
    require!("make");
    let stage = TempDir::with_prefix("with space").unwrap();
    let checkout = Checkout::new();
    let make = |goal| {
        let destination = format!("DESTDIR={}", stage.path().display());
        run(checkout.command("make").args([goal, "PREFIX=/usr", &destination]))
    };
    make("install");
    let files = files_below(stage.path());
    let public: Vec<_> = files.iter().filter(|file| !file.starts_with("usr/lib/oxline/")).collect();
    let expected = [
        "usr/bin/oxline",
        "usr/lib/cmake/Oxline/OxlineConfig.cmake",
        "usr/lib/pkgconfig/oxline.pc",
        "usr/share/man/man1/oxline.1",
        "usr/share/man/man3/oxline.3",
    ];
    assert_eq!(public, expected);
    let description = fs::read_to_string(stage.path().join(expected[2])).unwrap();
    assert!(description.starts_with("prefix=/usr/lib/oxline\n"), "{description}");

    fs::write(stage.path().join("usr/bin/neighbour"), "").unwrap();
    make("uninstall");
    assert_eq!(files_below(stage.path()), ["usr/bin/neighbour"]);
}
