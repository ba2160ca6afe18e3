//! Programs below the launcher that must run exactly as they do without it.

use std::fs;
use std::process::Command;

use crate::support::{Library, is_emulated, require, run};
use crate::{
    HERE, LAUNCHER, PRINT_OWNER, assert_left_alone, assert_unchanged, compile, compile_library,
    diagnosis, launched, sanitizer_scratch, scratch, with_script,
};

const HEADER: &str = "/usr/include/readline/readline.h";
const GREETER: &str = r#"int puts(const char *); int main(void) { puts("hello"); }"#;

fn greeting() -> (Option<i32>, String) {
    (Some(0), "hello\n".to_owned())
}

fn prints_owner_of_readline() -> String {
    format!(
        "{PRINT_OWNER} char *readline(const char *); int main(void) {{ print_owner(readline); }}"
    )
}

#[test]
fn a_child_without_readline_maps_nothing_but_the_module() {
    let maps = launched(&scratch(), &["cat", "/proc/self/maps"]);
    let plain = scratch().args(["cat", "/proc/self/maps"]).run("").success();
    let files = maps.lines().filter_map(|line| Some(&line[line.find('/')?..]));
    let added: Vec<_> = files.filter(|file| !plain.contains(file)).collect();
    assert!(
        !added.is_empty() && added.iter().all(|file| file.contains("/oxline-loader/")),
        "{maps}"
    );
    assert!(!maps.contains("OURS"), "{maps}");
    assert_eq!(maps.matches("/libc.so").count(), plain.matches("/libc.so").count());
}

#[test]
fn the_module_needs_no_library_and_shows_only_its_interface() {
    require!("readelf");
    let folder = std::path::Path::new(LAUNCHER).with_file_name("oxline-loader");
    let modules = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let modules: Vec<_> = modules.filter(|file| !file.ends_with("bridge.so")).collect();
    assert!(!modules.is_empty());
    for module in modules {
        let dynamic = run(Command::new("readelf").args(["-W", "-d", "--dyn-syms"]).arg(&module));
        assert!(!dynamic.contains("NEEDED"), "{dynamic}");
        let mut symbols = dynamic.lines().filter(|line| line.contains("GLOBAL"));
        assert!(symbols.all(|line| line.contains(" la_")), "{dynamic}");
    }
}

#[test]
fn stock_bash_keeps_its_own_readline() {
    require!("bash");
    let script = "grep -c readline /proc/$$/maps; bind -v 2>/dev/null | grep -c modern; echo ~";
    let (_, output) = assert_unchanged(&scratch(), &["bash", "-c", script]);
    assert!(output.starts_with("0\n0\n"), "{output}");
}

#[test]
fn programs_with_a_sanitizer_run() {
    require!("cc");
    let home = sanitizer_scratch();
    // The last two need more thread-local storage than the loader keeps in reserve.
    for sanitizer in ["address", "undefined", "leak", "thread"] {
        compile(&home, "program", GREETER, &[&format!("-fsanitize={sanitizer}")]);
        assert_eq!(assert_unchanged(&home, &["./program"]), greeting(), "{sanitizer}");
    }
}

#[test]
fn a_program_with_the_address_sanitizer_runs_under_gdb() {
    require!("cc", "gdb");
    // The leak check refuses to work under any debugger.
    let home = scratch().env("ASAN_OPTIONS", "detect_leaks=0");
    compile(&home, "program", GREETER, &["-g", "-fsanitize=address"]);
    let gdb = ["gdb", "-q", "-nx", "-batch", "-ex", "break main", "-ex", "run", "-ex", "continue"];
    let [without, with] = [&[][..], &[LAUNCHER]].map(|launcher| {
        let finished = home.clone().args(launcher).args(gdb).arg("./program").run("");
        (finished.stdout + &finished.stderr).replace(|c: char| c.is_ascii_digit(), "")
    });
    assert!(with.contains("hello\n") && with.contains("exited normally"), "{with}");
    assert_eq!(with, without);
}

#[test]
fn valgrind_finds_no_new_faults() {
    require!("cc", "valgrind");
    let home = scratch();
    compile(&home, "program", GREETER, &[]);
    let command = ["valgrind", "-q", "--error-exitcode=9", "./program"];
    assert_eq!(assert_unchanged(&home, &command), greeting());
}

#[test]
fn libraries_with_large_or_widely_aligned_thread_storage_load() {
    require!("cc");
    let source = r#"#include <stdio.h>
        #include <stdlib.h>
        int touch(void);
        int main(int count, char **arguments) {
          while (count--) printf("[%s]", *arguments++);
          printf(" %s\n", getenv("GLIBC_TUNABLES"));
          return touch();
        }"#;
    let home = with_script(scratch(), "script", "#!./program option\n");
    // A restart adds a second entry of this name, and qemu-user keeps only one.
    let (home, tunables) = match is_emulated() {
        true => (home, "(null)"),
        false => (home.env("GLIBC_TUNABLES", "glibc.malloc.perturb=1"), "glibc.malloc.perturb=1"),
    };
    let aligned = [16, 32, 64, 4096].map(|to| format!("block[8] __attribute__((aligned({to})))"));
    for variable in aligned.iter().map(String::as_str).chain(["block[100000]"]) {
        let library = format!("__thread char {variable}; int touch(void) {{ return block[7]++; }}");
        compile_library(&home, "libstorage.so", &library, &["-ftls-model=initial-exec"]);
        compile(&home, "program", source, &["libstorage.so", HERE]);
        for (command, arguments) in [
            (["./program", "a b"], "[./program][a b]"),
            (["./script", ""], "[./program][option][./script][]"),
        ] {
            let output = format!("{arguments} {tunables}\n");
            assert_eq!(assert_unchanged(&home, &command), (Some(0), output), "{variable}");
        }
    }
}

#[test]
fn a_module_finds_as_much_thread_storage_as_usual() {
    require!("cc");
    let home = scratch();
    let compile_storage = |name: &str, size: usize| {
        let source =
            format!("static __thread char block[{size}]; int touch(void) {{ return block[7]++; }}");
        compile_library(&home, name, &source, &["-ftls-model=initial-exec"]);
    };
    compile_storage("libfirst.so", 480);
    compile_storage("module.so", 1500);
    let source = r#"#include <dlfcn.h>
        int main(void) { return !dlopen("./module.so", RTLD_NOW); }"#;
    compile(&home, "program", source, &["-Wl,--no-as-needed", "libfirst.so", HERE]);
    assert_eq!(assert_unchanged(&home, &["./program"]).0, Some(0));
}

#[test]
fn ldd_lists_the_systems_libraries() {
    require!("ldd", "bc");
    let listing = launched(&scratch(), &["ldd", "/usr/bin/bc"]);
    assert!(listing.contains("libreadline.so.8 => /") && !listing.contains("OURS"), "{listing}");
}

#[test]
fn a_readline_function_of_its_own_is_kept() {
    require!("cc", HEADER);
    let home = scratch();
    let own = "char *readline(const char *prompt) { return 0; }";
    compile_library(&home, "libown.so", own, &[]);
    compile(&home, "program", &prints_owner_of_readline(), &["libown.so", HERE]);
    assert!(assert_unchanged(&home, &["./program"]).1.ends_with("/libown.so\n"));

    let with_history = ["-Wl,--no-as-needed", "-lhistory", "libown.so", HERE];
    compile(&home, "program", &prints_owner_of_readline(), &with_history);
    assert!(assert_left_alone(&home, "has a readline function").ends_with("/libown.so\n"));

    let source = format!(
        "{PRINT_OWNER} {own} int rl_bind_key(); int main(void) {{ print_owner(rl_bind_key); }}"
    );
    compile(&home, "program", &source, &["-lreadline"]);
    assert!(assert_left_alone(&home, "has a readline function").ends_with("/libreadline.so.8\n"));
}

#[test]
fn another_version_of_the_interface_is_kept() {
    require!("cc");
    let home = scratch();
    compile_library(&home, "libreadline.so.7", "void readline(void) {}", &[]);
    compile(&home, "program", &prints_owner_of_readline(), &["libreadline.so.7", HERE]);
    let owner = assert_left_alone(&home, "another version of the interface");
    assert!(owner.ends_with("/libreadline.so.7\n"), "{owner}");
}

#[test]
fn a_private_copy_with_more_to_offer_is_kept() {
    require!("cc");
    let home = scratch().file("versions", "PRIVATE { global: *; };");
    let uses = |declaration: &str, value: &str| {
        format!(
            "{PRINT_OWNER} void readline(void); {declaration}; int main(int count, char **unused) {{
                if (count > 1) readline();
                print_owner(dlsym(RTLD_NEXT, \"readline\"));
                return {value};
            }}"
        )
    };
    for (definition, source, flags, reason) in [
        (
            "int extra(void) { return 0; }",
            uses("int extra(void)", "extra()"),
            "-g",
            "missing: extra\n",
        ),
        (
            "char rl_point[64];",
            uses("extern char rl_point[64]", "rl_point[63]"),
            "-g",
            "missing: rl_point\n",
        ),
        ("", uses("int unused", "0"), "-Wl,--version-script=versions", "versioned symbols"),
    ] {
        let library = format!("void readline(void) {{}} {definition}");
        compile_library(&home, "libreadline.so.8", &library, &[flags]);
        // Only a variable that the linker copies into the program has a size to differ in.
        let copying: &[_] =
            if cfg!(target_arch = "x86_64") { &[] } else { &["-fno-pie", "-no-pie"] };
        compile(&home, "program", &source, &[&["libreadline.so.8", HERE], copying].concat());
        assert!(assert_left_alone(&home, reason).starts_with(home.home().to_str().unwrap()));
    }
}

#[test]
fn a_symbol_that_we_lack_keeps_gnus_library_whoever_needs_it() {
    require!("cc", HEADER);
    let home = scratch();
    let private =
        "int _hs_at_end_of_history(void); int at_end(void) { return _hs_at_end_of_history(); }";
    compile(&home, "program", &(prints_owner_of_readline() + private), &["-lreadline"]);
    let owner = assert_left_alone(&home, "missing: _hs_at_end_of_history");
    assert_eq!(Library::at(owner.trim().as_ref()).file, Library::gnu().file);

    // This library is loaded after the program's own request has been answered.
    compile_library(&home, "libprivate.so", private, &["-lreadline", "-Wl,-z,now"]);
    let flags = ["-Wl,--no-as-needed", "-lreadline", "libprivate.so", HERE];
    compile(&home, "program", &prints_owner_of_readline(), &flags);
    assert_eq!(assert_left_alone(&home, "libprivate.so needs symbols"), owner);
}

#[test]
fn a_program_with_a_loader_of_its_own_is_left_alone() {
    require!("cc", HEADER);
    let home = scratch();
    let system = launched(&home, &["printenv", "OXLINE_LOADER_SYSTEM"]);
    let copy = home.home().join("ld.so");
    fs::copy(system.trim(), &copy).unwrap();
    let flag = format!("-Wl,--dynamic-linker={}", copy.display());
    compile(&home, "program", &prints_owner_of_readline(), &["-lreadline", &flag]);
    assert_eq!(launched(&home, &["./program"]), "OURS\n", "the same loader by another name");
    diagnosis(&home, "./program", 0);

    fs::write(&copy, [fs::read(&copy).unwrap(), vec![0]].concat()).unwrap();
    assert!(assert_left_alone(&home, "loader of its own").ends_with("/libreadline.so.8\n"));
}

/// Without a 32-bit C library to run one, this checks the files that its loader would take.
#[cfg(target_arch = "x86_64")]
#[test]
fn a_32_bit_child_is_offered_a_module_of_its_own_kind() {
    let entry = launched(&scratch(), &["printenv", "LD_AUDIT"]);
    for (platform, class) in [("i586", 1), ("i686", 1), ("x86_64", 2), ("haswell", 2)] {
        let module = fs::read(entry.trim().replace("$PLATFORM", platform)).unwrap();
        assert_eq!(module[..5], [0x7f, b'E', b'L', b'F', class], "{platform}");
    }
}

#[test]
fn a_library_removed_since_the_launch_leaves_gnus() {
    require!("cc", HEADER);
    let home = scratch().file("copy.so", fs::read(Library::ours().file).unwrap());
    let home = home.env("OXLINE_LIBRARY", "copy.so");
    compile(&home, "program", &prints_owner_of_readline(), &["-lreadline"]);
    let owners = launched(&home, &["sh", "-c", "./program; rm copy.so; ./program"]);
    assert!(owners.contains("/copy.so\n") && owners.ends_with("/libreadline.so.8\n"), "{owners}");
}
