//! libedit's imitation of readline gets Oxline. Its own interface stays libedit's.

use crate::support::{Program, require};
use crate::{
    HERE, PRINT_OWNER, assert_left_alone, assert_unchanged, compile, compile_library, diagnosis,
    launched, oxline, scratch,
};

const HEADER: &str = "/usr/include/histedit.h";

/// The source of a function that prints the owners of other functions.
fn prints_owners(name: &str, functions: &[&str]) -> String {
    let body: String =
        functions.iter().map(|name| format!("void {name}(void); print_owner({name});")).collect();
    format!("{PRINT_OWNER} int {name}(void) {{ {body} return 0; }}")
}

/// The file names of the owners that a command prints under the launcher.
fn owners(home: &Program, command: &[&str]) -> Vec<String> {
    launched(home, command).lines().map(|path| path.rsplit('/').next().unwrap().into()).collect()
}

#[test]
fn a_user_of_the_imitation_is_served_and_keeps_libedits_other_names() {
    require!("cc", HEADER);
    let home = scratch();
    compile(&home, "program", &prints_owners("main", &["readline", "history_init"]), &["-ledit"]);
    assert_eq!(owners(&home, &["./program"]), ["OURS", "libedit.so.2"]);
    assert!(diagnosis(&home, "./program", 0).contains("takes 1 symbol from libedit.so.2"));
}

#[test]
fn a_private_libedit_is_still_found() {
    require!("cc");
    let home = scratch();
    compile_library(&home, "libedit.so.0", "void readline(void) {} void extra(void) {}", &[]);
    for tags in ["-Wl,--enable-new-dtags", "-Wl,--disable-new-dtags"] {
        let source = prints_owners("main", &["readline", "extra"]);
        compile(&home, "program", &source, &["libedit.so.0", HERE, tags]);
        assert_eq!(owners(&home, &["./program"]), ["OURS", "libedit.so.0"]);
    }
}

#[test]
fn a_user_of_libedits_own_interface_is_left_alone() {
    require!("cc", HEADER);
    let home = scratch();
    for functions in [&["el_gets"][..], &["el_gets", "readline"]] {
        compile(&home, "program", &prints_owners("main", functions), &["-ledit"]);
        let output = assert_left_alone(&home, "uses libedit's own interface");
        assert_eq!(output.matches("/libedit.so.2\n").count(), functions.len());
    }
}

#[test]
fn a_name_of_the_imitation_that_we_lack_keeps_libedit() {
    require!("cc", HEADER);
    let home = scratch();
    let source = prints_owners("main", &["readline", "_rl_abort_internal"]);
    compile(&home, "program", &source, &["-ledit"]);
    assert!(!assert_left_alone(&home, "missing: _rl_abort_internal").contains("libreadline"));
}

#[test]
fn each_of_two_libraries_gets_the_interface_that_it_uses() {
    require!("cc", HEADER);
    let home = scratch();
    compile_library(&home, "libown.so", &prints_owners("own", &["el_gets"]), &["-ledit"]);
    compile_library(&home, "libask.so", &prints_owners("ask", &["readline"]), &["-ledit"]);
    // Here the user of readline comes into view only after libedit has been loaded.
    compile_library(&home, "libdeep.so", "", &["-Wl,--no-as-needed", "libask.so"]);
    compile_library(&home, "libdeeper.so", "", &["-Wl,--no-as-needed", "libdeep.so"]);
    let source = "int own(void), ask(void); int main(void) { return ask() + own(); }";
    for [first, second] in
        [["libown.so", "libask.so"], ["libask.so", "libown.so"], ["libown.so", "libdeeper.so"]]
    {
        let linking = ["-Wl,--no-as-needed,--copy-dt-needed-entries,-rpath-link=.", HERE];
        let flags = [linking[0], first, second, linking[1], "-Wl,--unresolved-symbols=ignore-all"];
        compile(&home, "program", source, &flags);
        assert_eq!(owners(&home, &["./program"]), ["OURS", "libedit.so.2"], "{first} {second}");
        diagnosis(&home, "./program", 0);
    }
}

#[test]
fn modules_are_judged_when_they_are_opened() {
    require!("cc", HEADER);
    let home = scratch();
    compile_library(&home, "own.so", &prints_owners("start", &["el_gets"]), &["-ledit"]);
    compile_library(&home, "ask.so", &prints_owners("start", &["readline"]), &["-ledit"]);
    let source = r#"#include <dlfcn.h>
        int main(int count, char **names) {
          while (*++names) ((int (*)(void))dlsym(dlopen(*names, RTLD_NOW | RTLD_DEEPBIND), "start"))();
        }"#;
    compile(&home, "program", source, &[]);
    assert_eq!(owners(&home, &["./program", "./ask.so", "./own.so"]), ["OURS", "libedit.so.2"]);
    assert_eq!(assert_unchanged(&home, &["./program", "./own.so"]).0, Some(0));
    diagnosis(&home, "./ask.so", 0);
    diagnosis(&home, "./own.so", 1);
}

#[test]
fn php_is_served() {
    require!("php");
    // PHP ignores HOME for its history, so this is not its interactive shell.
    let mut terminal = oxline(["php", "-r", "echo strtoupper(readline('name: '));"]).spawn();
    terminal.wait_for_line("name:");
    terminal.type_until("orld\x01w\r", "WORLD");
}

#[test]
fn ruby_is_served() {
    require!("ruby");
    let script = "puts Readline.readline('name: ').upcase";
    let mut terminal = oxline(["ruby", "-rreadline", "-e", script]).spawn();
    terminal.wait_for_line("name:");
    terminal.type_until("orld\x01w\r", "WORLD");
}

/// These two are killed at the prompt, so that they save no history outside the scratch home.
#[test]
fn gnuplot_and_ngspice_are_served() {
    for (name, prompt, result) in
        [("gnuplot", "gnuplot>", "\n42"), ("ngspice", "ngspice 1 ->", "4.2")]
    {
        require!(name);
        let mut terminal = oxline([name]).spawn();
        terminal.wait_for_line(prompt);
        terminal.type_until("6*7\x01print \r", result);
    }
}
