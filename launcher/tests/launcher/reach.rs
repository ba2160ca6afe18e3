//! The ways in which a program asks for readline, each of which gets Oxline.

use crate::support::{Library, Program, require};
use crate::{
    HERE, LAUNCHER, PRINT_OWNER, compile, compile_library, diagnosis, launched, oxline,
    sanitizer_scratch, scratch,
};

const HEADER: &str = "/usr/include/readline/readline.h";

fn prints_owner_of(function: &str) -> String {
    format!("{PRINT_OWNER} void {function}(void); int main(void) {{ print_owner({function}); }}")
}

#[test]
fn a_grandchild_and_a_program_with_a_sanitizer() {
    require!("cc", "bash", HEADER);
    let home = sanitizer_scratch();
    // On aarch64, the thread sanitizer's storage is aligned too widely for any audit module.
    let thread = cfg!(target_arch = "x86_64").then_some("-fsanitize=thread");
    for flag in ["-g", "-fsanitize=address"].into_iter().chain(thread) {
        compile(&home, "program", &prints_owner_of("readline"), &["-lreadline", flag]);
        assert_eq!(launched(&home, &["sh", "-c", "bash -c './program; :'; :"]), "OURS\n", "{flag}");
    }
}

#[test]
fn a_program_whose_library_has_widely_aligned_thread_storage_of_the_usual_kind() {
    require!("cc", HEADER);
    let home = scratch();
    let library =
        "__thread char block[8] __attribute__((aligned(128))); int touch(void) { return *block; }";
    compile_library(&home, "libstorage.so", library, &[]);
    let flags = ["-Wl,--no-as-needed", "libstorage.so", "-lreadline", HERE];
    compile(&home, "program", &prints_owner_of("readline"), &flags);
    assert_eq!(launched(&home, &["./program"]), "OURS\n");
}

#[test]
fn a_program_with_a_copy_of_readline_beside_it() {
    require!("cc");
    let home = scratch();
    compile_library(&home, "libreadline.so.8", "void readline(void) {}", &[]);
    compile(&home, "program", &prints_owner_of("readline"), &["libreadline.so.8", HERE]);
    assert_eq!(launched(&home, &["./program"]), "OURS\n");
}

#[test]
fn libhistory_alone_or_beside_libreadline() {
    require!("cc", HEADER);
    let home = scratch();
    for libraries in
        [&["-lhistory"][..], &["-lhistory", "-lreadline"], &["-lreadline", "-lhistory"]]
    {
        let flags = [&["-Wl,--no-as-needed"], libraries].concat();
        compile(&home, "program", &prints_owner_of("add_history"), &flags);
        assert_eq!(launched(&home, &["./program"]), "OURS\n", "{libraries:?}");
        diagnosis(&home, "./program", 0);
    }
}

#[test]
fn dlopen_by_name_or_by_path_even_with_the_environment_cleared() {
    require!("cc", HEADER);
    let home = scratch();
    let source = format!(
        r#"{PRINT_OWNER} int clearenv(void);
        int main(int count, char **names) {{ clearenv(); print_owner(dlsym(dlopen(names[1], RTLD_NOW), "readline")); }}"#
    );
    compile(&home, "program", &source, &[]);
    for name in ["libreadline.so.8", "libreadline.so", Library::gnu().file.to_str().unwrap()] {
        assert_eq!(launched(&home, &["./program", name]), "OURS\n", "{name}");
    }
}

#[test]
fn preloading_by_hand_works_with_and_without_the_launcher() {
    require!("bc");
    for program in [Program::new("bc").arg("-q"), Program::new(LAUNCHER).args(["bc", "-q"])] {
        program.preload().spawn().type_until("*7\x016\r", "42");
    }
    diagnosis(&scratch().preload(), "bc", 0);
}

#[test]
fn r_through_its_start_script() {
    require!("R");
    let mut terminal = oxline(["R", "--quiet", "--vanilla"]).spawn();
    terminal.wait_for_line(">");
    terminal.type_until("*7\x016\r", "[1] 42");
}
