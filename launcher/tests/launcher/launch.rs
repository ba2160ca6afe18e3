use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::os::unix::process::ExitStatusExt;
use std::path::Path;

use crate::support::{Finished, Library, Postgres, Program, require};
use crate::{LAUNCHER, compile, oxline};

fn variable(name: &str, launcher: Program) -> String {
    launcher.args(["sh", "-c", &format!("printf %s \"${{{name}-unset}}\"")]).run("").success()
}

#[track_caller]
fn assert_one_line(finished: &Finished, status: i32, text: &str) {
    assert_eq!(finished.status.code(), Some(status), "{finished:?}");
    assert_eq!(finished.stderr.lines().count(), 1, "{finished:?}");
    assert!(
        finished.stderr.starts_with("oxline: ") && finished.stderr.contains(text),
        "{finished:?}"
    );
}

#[test]
fn starts_python_with_modern_editing() {
    require!("python3");
    let mut terminal = oxline(["python3", "-q"]).file(".python_history", "print(6 * 7)\n").spawn();
    terminal.wait_for_line(">>>");
    terminal.type_until("pri", ">>> print(6 * 7)");
    terminal.type_until("\x05\r", "\n42");
}

#[test]
fn suggests_nothing_if_the_option_or_the_inputrc_says_so() {
    require!("python3");
    let by_inputrc = oxline(["python3", "-q"]).inputrc("$if Oxline\nset modern off\n$endif");
    for program in [oxline(["--plain", "python3", "-q"]).env("OXLINE_MODERN", "1"), by_inputrc] {
        let mut terminal = program.file(".python_history", "print(6 * 7)\n").spawn();
        terminal.wait_for_line(">>>");
        terminal.send_and_settle("pri");
        assert_eq!(terminal.rows(), [">>> pri"]);
    }
}

#[test]
fn reaches_psql_through_debians_wrapper() {
    require!("psql", "/usr/share/postgresql-common/pg_wrapper");
    let Some(server) = Postgres::start() else { return };
    let mut terminal = server.connect(oxline(["psql"])).env("PSQL_HISTORY", "history").spawn();
    terminal.wait_for_line("postgres=#");
    terminal.type_until("6*7;\x01select \r", " 42");
}

/// For old servers that wrapper appends GNU's library to `LD_PRELOAD`.
#[test]
fn wins_over_a_wrapper_that_preloads_gnus_library() {
    require!("cc", "/usr/include/readline/readline.h");
    let script = format!("LD_PRELOAD=$LD_PRELOAD:{} exec ./owner", Library::gnu().file.display());
    let program = oxline(["sh", "-c", &script]);
    let source = r#"
        #define _GNU_SOURCE
        #include <dlfcn.h>
        #include <stdio.h>
        int main(void) { Dl_info owner; dladdr(dlsym(RTLD_DEFAULT, "readline"), &owner); puts(owner.dli_fname); }"#;
    compile(&program, "owner", source, &[]);
    assert_eq!(Path::new(program.run("").success().trim()), Library::ours().file);
}

#[test]
fn passes_arguments_untouched() {
    let output = oxline(["printf", "[%s]", "--help", "", "two words", "--"]).run("").success();
    assert_eq!(output, "[--help][][two words][--]");
    assert_eq!(oxline(["--", "sh", "-c", "echo $0"]).run("").success(), "sh\n");
}

#[test]
fn sets_its_variables_unless_the_user_has() {
    assert_eq!(variable("OXLINE_MODERN", oxline([])), "1");
    assert_eq!(variable("OXLINE_MODERN", oxline([]).env("OXLINE_MODERN", "0")), "0");
    assert_eq!(variable("OXLINE_MODERN", oxline(["--plain"])), "unset");
    assert_eq!(variable("PYTHON_BASIC_REPL", oxline(["--plain"])), "1");
}

#[test]
fn leaves_ld_preload_alone() {
    assert_eq!(variable("LD_PRELOAD", oxline([])), "unset");
    assert_eq!(variable("LD_PRELOAD", oxline([]).env("LD_PRELOAD", "libm.so.6")), "libm.so.6");
}

#[test]
fn keeps_other_audit_modules_and_adds_its_own_once() {
    require!("cc");
    let ours = variable("LD_AUDIT", oxline([]));
    assert!(ours.contains("/oxline-loader/") && !ours.contains(':'), "{ours}");
    assert_eq!(variable("LD_AUDIT", oxline([LAUNCHER])), ours);

    let program = oxline([]).env("LD_AUDIT", "./other.so");
    let source = "unsigned la_version(unsigned version) { return version; }";
    compile(&program, "other.so", source, &["-shared", "-fPIC"]);
    assert_eq!(variable("LD_AUDIT", program), format!("./other.so:{ours}"));
}

#[test]
fn leaves_exit_status_and_signals_alone() {
    assert_eq!(oxline(["sh", "-c", "exit 7"]).run("").status.code(), Some(7));
    assert_eq!(oxline(["sh", "-c", "kill -TERM $$"]).run("").status.signal(), Some(libc::SIGTERM));
    for setup in ["", "trap '' PIPE INT;", "exec <&-;"] {
        let inherited = |launcher: &str| {
            let report =
                "grep -E '^Sig(Ign|Blk)' /proc/self/status; test -e /proc/self/fd/0; echo $?";
            let script = format!("{setup} exec {launcher} sh -c \"$0\"");
            Program::new("sh")
                .args(["-c", &script, report])
                .env("LAUNCHER", LAUNCHER)
                .unaided()
                .run("")
                .success()
        };
        assert_eq!(inherited("\"$LAUNCHER\""), inherited(""), "after {setup:?}");
    }
}

#[test]
fn explains_a_program_that_cannot_run() {
    assert_one_line(
        &oxline(["no-such-program"]).run(""),
        127,
        "no-such-program: program not found",
    );
    assert_one_line(&oxline(["./absent"]).run(""), 127, "./absent: program not found");
    assert_one_line(&oxline([""]).run(""), 127, "program not found");
    assert_one_line(&oxline(["./text"]).file("text", "").run(""), 126, "Permission denied");
    assert_one_line(&oxline(["/"]).run(""), 126, "Permission denied");

    let orphan = oxline(["./script"]).file("script", "#!/no/such/interpreter\n");
    fs::set_permissions(orphan.home().join("script"), fs::Permissions::from_mode(0o755)).unwrap();
    assert_one_line(&orphan.run(""), 127, "its interpreter is missing");
}

#[test]
fn explains_a_missing_library() {
    let alone =
        Program::new("sh").args(["-c", "mkdir bin; cp \"$0\" bin; bin/oxline true", LAUNCHER]);
    assert_one_line(&alone.unaided().run(""), 125, "cannot find the library libreadline.so.8");
    for (path, cause) in [("absent", "No such file"), (".inputrc", "not a shared library")] {
        assert_one_line(&oxline(["true"]).env("OXLINE_LIBRARY", path).run(""), 125, cause);
    }
}

/// A copy of the launcher and the library in a folder, and of nothing else, that runs bc.
fn copied_to(folder: &str) -> Program {
    let script = r#"mkdir -p "$0"; cp "$1" "$2" "$0"; exec "$0/oxline" bc -q"#;
    let program = Program::new("sh").args(["-c", script, folder, LAUNCHER]).unaided();
    let library = format!("{folder}/libreadline.so");
    let program = program.arg(Library::ours().file).file(&library, "");
    let library = Library::at(&program.home().join(library));
    program.library(library)
}

#[test]
fn works_from_any_folder_and_without_an_installed_module() {
    require!("bc");
    for folder in ["my tools", "a:b;c", &"long/".repeat(60)] {
        let program = copied_to(folder);
        program.spawn().type_until("*7\x016\r", "42");
        assert!(program.home().join(".cache/oxline").is_dir());
    }
}

#[test]
fn explains_a_module_that_it_can_put_nowhere() {
    require!("bc");
    let program = copied_to("bin").file(".cache", "");
    assert_one_line(&program.run(""), 125, "no usable folder oxline-loader");
    assert_one_line(&copied_to("$LIB").run(""), 125, "the loader would expand");
}

#[test]
fn says_when_it_can_have_no_effect_and_runs_the_program() {
    require!("cc", "bash", "/usr/include/readline/readline.h");
    let program = oxline(["./program"]);
    let source = "int main(void) { return 3; }";
    for flag in ["-static", "-static-pie"] {
        compile(&program, "program", source, &[flag]);
        assert_one_line(&program.run(""), 3, "./program is statically linked");
    }
    let path = compile(&program, "program", source, &[]);
    assert_eq!(program.run("").stderr, "");
    for (mode, cause) in [(0o4700, "is setuid"), (0o2710, "is setgid")] {
        fs::set_permissions(&path, fs::Permissions::from_mode(mode)).unwrap();
        assert_one_line(&program.run(""), 3, cause);
    }

    let source =
        "char *readline(char *); int main(int count) { return count > 1 ? !readline(0) : 3; }";
    compile(&program, "program", source, &["-s", "-l:libreadline.a", "-ltinfo"]);
    assert_one_line(&program.run(""), 3, "has readline compiled in");
    assert_one_line(&oxline(["bash", "-c", "exit 4"]).run(""), 4, "bash has readline compiled in");
}

/// A version manager's `python3` is such a script.
#[test]
fn is_silent_about_a_bash_script_and_serves_what_it_starts() {
    require!("bash", "bc");
    let program = oxline(["./shim"]).file("shim", "#!/bin/bash\nexec bc -q\n");
    fs::set_permissions(program.home().join("shim"), fs::Permissions::from_mode(0o755)).unwrap();
    let mut terminal = program.spawn();
    terminal.wait_until_raw();
    terminal.send("*7\x016\r");
    terminal.wait_for_rows(&["6*7", "42"]);
}
