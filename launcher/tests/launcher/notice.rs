//! The one line that tells a person at a terminal that Oxline will have no effect.

use crate::support::{Program, require};
use crate::{HERE, compile, compile_library, oxline, with_script};

/// The launcher's lines on the terminal, once the program has ended.
fn notices(program: &Program) -> Vec<String> {
    let mut terminal = program.clone().size(200, 24).spawn();
    terminal.wait_for_exit();
    terminal.rows().into_iter().filter(|row| row.starts_with("oxline:")).collect()
}

#[track_caller]
fn assert_notice(program: &Program, reason: &str) {
    assert_eq!(notices(program), [format!("oxline: {reason}; running it anyway")]);
}

#[test]
fn names_a_user_of_libedits_own_interface() {
    require!("cc", "/usr/include/histedit.h");
    let program = oxline(["./program"]);
    let user = "void el_gets(void); void ask(void) { el_gets(); }";
    compile(&program, "program", &format!("{user} int main(void) {{}}"), &["-ledit"]);
    assert_notice(
        &program,
        "./program uses libedit's own interface, so Oxline has no effect on it",
    );
    assert_eq!(program.run("").stderr, "", "with no terminal, nobody is about to type");

    compile_library(&program, "libask.so", user, &["-ledit"]);
    compile(&program, "program", "int main(void) {}", &["-Wl,--no-as-needed", "libask.so", HERE]);
    assert_notice(
        &program,
        "./program loads libask.so, which uses libedit's own interface, so Oxline has no effect on it",
    );
}

#[test]
fn names_a_program_that_can_never_load_readline() {
    require!("cc");
    let program = oxline(["./program"]);
    let reason = "./program does not use readline, so Oxline has no effect on it";
    compile(&program, "program", "int main(void) {}", &[]);
    assert_notice(&program, reason);

    compile(&program, "program", "int system(const char *); int main(void) { system(0); }", &[]);
    assert_notice(&program, &format!("{reason}, only on programs that it starts"));
}

#[test]
fn names_a_known_program_with_another_editor() {
    let program = with_script(oxline(["./irb"]), "irb", "#!/bin/sh\n");
    assert_notice(
        &program,
        "./irb does not use readline by default, so Oxline has no effect on it",
    );
}

#[test]
fn is_silent_where_oxline_has_or_may_have_an_effect() {
    require!("bc", "python3");
    for program in [
        oxline(["bc", "--version"]),
        oxline(["python3", "-c", "pass"]),
        oxline(["env", "bc", "--version"]),
        oxline(["sh", "-c", "bc --version; bash -c :; cat /dev/null"]),
        with_script(oxline(["./script"]), "script", "#!/bin/bash\nbc --version\n"),
    ] {
        assert_eq!(notices(&program), [""; 0]);
    }
}

#[test]
fn has_colour_only_where_it_is_wanted() {
    let has_colour = |program: Program| {
        let mut terminal = program.spawn();
        terminal.wait_for("Oxline");
        terminal.output().contains(&0x1b)
    };
    for program in [oxline(["true"]), oxline(["--doctor", "true"])] {
        assert!(has_colour(program.clone()));
        assert!(!has_colour(program.clone().env("NO_COLOR", "1")));
        assert!(!has_colour(program.clone().env("TERM", "dumb")));
        assert!(!program.run("").stdout.contains('\x1b'));
    }
}
