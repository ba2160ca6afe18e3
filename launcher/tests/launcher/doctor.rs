use crate::support::{Program, require};
use crate::{compile, oxline};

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
