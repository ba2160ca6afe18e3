use std::fs;
use std::os::unix::fs::{PermissionsExt, chown};

use crate::support::{Program, require};
use crate::{PRINT_OWNER, compile, diagnosis, launched, oxline, scratch, with_script};

#[track_caller]
fn assert_report(program: Program, status: i32, texts: &[&str]) {
    let finished = program.run("");
    assert_eq!(finished.status.code(), Some(status), "{finished:?}");
    for text in texts {
        assert!(finished.stdout.contains(text), "{text:?} is not in {finished:?}");
    }
}

#[test]
fn approves_the_packaged_programs() {
    for name in
        ["bc", "gawk", "gdb", "lftp", "lua5.4", "perl", "psql", "python3", "rlwrap", "sqlite3"]
    {
        require!(name);
        let verdict = format!("Oxline can serve {name}.");
        assert_report(
            oxline(["--doctor", name]),
            0,
            &[&verdict, "from libreadline.so.8; none is missing"],
        );
    }
}

#[test]
fn approves_programs_behind_a_start_script_or_on_libedit() {
    for (name, library) in [
        ("R", "libreadline.so.8"),
        ("gnuplot", "libedit.so.2"),
        ("mariadb", "libedit.so.2"),
        ("ngspice", "libedit.so.2"),
        ("php", "libedit.so.2"),
        ("ruby", "libedit.so.2"),
    ] {
        require!(name);
        let report = diagnosis(&scratch(), name, 0);
        assert!(report.contains(&format!("from {library}; none is missing")), "{report}");
    }
}

#[test]
fn denies_php_without_its_module() {
    require!("php");
    let report = diagnosis(&scratch().env("PHP_INI_SCAN_DIR", ""), "php", 1);
    assert!(report.contains("loaded neither readline nor libedit"), "{report}");
}

#[test]
fn reads_scripts_without_running_them() {
    require!("bc", "bash", "python3");
    for (text, status, finding) in [
        ("#!/bin/sh\n>ran\nexec env LANG=C bc -l \"$@\"\n", 0, "It starts /usr/bin/bc"),
        ("#!/bin/sh\n>ran\nexec bash\n", 1, "has readline compiled in"),
        ("#!/bin/sh\n>ran\ntest $1 && exec ed\nexec bc\n", 1, "cannot tell"),
        ("#!/bin/sh\nexec ./psql-backup\n", 1, "cannot tell"),
        ("#!/usr/bin/env python3\nimport os, readline\nopen('ran', 'w')\n", 0, "readline.cpython"),
        ("#!/usr/bin/env python3\nimport sys\nsys.stdin.readline()\n", 1, "cannot tell"),
        ("#!/no/such/interpreter\n", 1, "interpreter is missing"),
    ] {
        let home = with_script(scratch(), "psql-backup", text);
        let report = diagnosis(&home, "./psql-backup", status);
        assert!(report.contains(finding), "{text}{report}");
        assert!(!home.home().join("ran").exists(), "{text}");
    }
}

#[test]
fn asks_the_python_behind_a_version_managers_script() {
    require!("python3");
    let home = with_script(scratch(), "python3.13", "#!/bin/sh\nreal=python3\nexec $real \"$@\"\n");
    let home = home.file("readline.py", "open('ran', 'w')");
    assert!(diagnosis(&home, "./python3.13", 0).contains("readline.cpython"));
    assert!(!home.home().join("ran").exists());
}

#[test]
fn agrees_with_what_a_setuid_program_gets() {
    require!("cc", "/usr/include/readline/readline.h");
    let home = scratch();
    let source =
        format!("{PRINT_OWNER} void readline(void); int main(void) {{ print_owner(readline); }}");
    let path = compile(&home, "program", &source, &["-lreadline"]);
    let make_setuid = || fs::set_permissions(&path, fs::Permissions::from_mode(0o4755)).unwrap();
    make_setuid();
    assert_eq!(launched(&home, &["./program"]), "OURS\n", "its owner runs it");
    assert!(diagnosis(&home, "./program", 0).contains("is setuid"));

    // Only root can give a file away.
    if chown(&path, Some(65534), None).is_ok() {
        make_setuid();
        let is_served = launched(&home, &["env", "./program"]) == "OURS\n";
        assert!(diagnosis(&home, "./program", i32::from(!is_served)).contains("is setuid"));
    }
}

#[test]
fn names_the_functions_and_variables_that_it_lacks() {
    require!("cc");
    let program = oxline(["--doctor", "./program"]);
    let library =
        "int rl_point, rl_future_variable; void rl_future(void) {} void unprefixed(void) {}";
    compile(
        &program,
        "libreadline.so.9",
        library,
        &["-shared", "-fPIC", "-Wl,-soname,libreadline.so.9"],
    );
    let source = "extern int rl_point, rl_future_variable; void rl_future(void), unprefixed(void);
        int main(void) { rl_future(); unprefixed(); return rl_point + rl_future_variable; }";
    compile(&program, "program", source, &["libreadline.so.9", "-Wl,-rpath,$ORIGIN"]);
    let missing =
        "takes 4 symbols from libreadline.so.9; missing: rl_future rl_future_variable unprefixed\n";
    assert_report(program, 1, &["Oxline cannot serve ./program.", missing]);
}

#[test]
fn follows_a_programs_libraries() {
    require!("cc", "/usr/include/readline/readline.h");
    let program = oxline(["--doctor", "./program"]);
    let library = "char *readline(char *); void ask(void) { readline(0); }";
    compile(&program, "libask.so", library, &["-shared", "-fPIC", "-lreadline"]);
    compile(
        &program,
        "program",
        "void ask(void); int main(void) { ask(); }",
        &["-L.", "-lask", "-Wl,-rpath,$ORIGIN"],
    );
    assert_report(program, 0, &["libask.so takes 1 symbol from libreadline.so.8"]);
}

#[test]
fn explains_what_is_out_of_reach() {
    require!("bash");
    assert_report(
        oxline(["--doctor", "bash"]),
        1,
        &["cannot serve bash", "has readline compiled in"],
    );
    assert_report(oxline(["--doctor", "true"]), 1, &["sees no use of readline in true"]);
    let script = oxline(["--doctor", "./script"]).file("script", "#!/bin/sh\n");
    assert_report(script, 1, &["a script for /bin/sh"]);
    let damaged = oxline(["--doctor", "./damaged"]).file("damaged", b"\x7fELF\x02\x01\x01");
    assert_report(damaged, 1, &["not a program"]);
    assert_eq!(oxline(["--doctor", "no-such-program"]).run("").status.code(), Some(127));
}
