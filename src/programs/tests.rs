use super::PromptKind::*;
use super::*;

#[test]
fn programs_are_known_whatever_their_version() {
    let language = |name: &str| named(name.as_bytes()).language;
    assert_eq!(language("sqlite3"), Language::Sqlite);
    assert_eq!(language("python3.12"), Language::Python);
    assert_eq!(language("Bash"), Language::Shell);
    assert_eq!([language("bc"), language("shred"), language("")], [Language::Generic; 3]);
    assert!(Language::check_name(b"cobol").is_err() && Language::check_name(b"Auto").is_ok());
}

#[test]
fn only_the_exact_command_is_run_to_see_what_it_loads() {
    for command in ["python3.13", "psql", "R", "php8.2"] {
        assert!(matches!(loading_of(command), Loading::WhenRunWith(_)), "{command}");
    }
    for command in ["psql-backup", "python.sh", "r", "php-fpm8.2", "sqlite3"] {
        assert_eq!(loading_of(command), Loading::AsLinked, "{command}");
    }
    assert_eq!(loading_of("irb3.1"), Loading::NotByDefault);
}

#[test]
fn a_program_without_an_editor_is_interactive_unless_it_has_other_work() {
    let is_interactive = |command: &str| {
        let mut words = command.split(' ');
        let Loading::NoEditor(usage) = loading_of(words.next().unwrap()) else { panic!() };
        usage.is_interactive(words.map(str::as_bytes))
    };
    for command in [
        "dash",
        "dash -il",
        "dash -eo nounset +x",
        "dash -s one two",
        "ed -p -h notes",
        "luajit -l ffi -O3",
        "luajit -e x=1 -i script.lua",
        "ocaml -I lib unix.cma",
        "sbcl --noinform --core my.core --load a.lisp",
        "tclsh8.6",
    ] {
        assert!(is_interactive(command), "{command}");
    }
    for command in [
        "dash -c ls",
        "dash -ec ls",
        "dash -x script -s",
        "ed --version",
        "luajit -e x=1",
        "luajit script.lua -i",
        "ocaml -I lib script.ml",
        "ocaml -version",
        "sbcl --script a.lisp",
        "sbcl --load a.lisp --non-interactive",
        "tclsh -encoding utf-8 script.tcl",
    ] {
        assert!(!is_interactive(command), "{command}");
    }
}

#[test]
fn a_script_that_calls_the_library_itself_is_not_pythons_prompt() {
    let script = without_readline_name(b"python3");
    assert_eq!((script.language, script.blocks), (Language::Python, Blocks::Whole));
    assert_eq!(script.prompts.kind_of(b">>> "), Unknown);
    assert_eq!(identify(Some(b"python")).blocks, Blocks::Lines);
}

#[test]
fn prompts_are_told_from_questions() {
    for (program, prompt, kind) in [
        ("python", ">>> ", Primary),
        ("python", "... ", Continuation),
        ("python", "((Pdb)) ", OtherCode),
        ("python", "(Cmd) ", Question),
        ("python", "", Question),
        ("gdb", "(gdb) ", Primary),
        ("gdb", "  >", Continuation),
        ("gdb", "pwndbg> ", Customized),
        ("gdb", "> ", Question),
        ("gdb", "Delete all breakpoints? (y or n) ", Question),
        ("gdb", "--Type <RET> for more, q to quit--", Question),
        ("psql", "shop=*# ", Primary),
        ("psql", "shop'# ", Continuation),
        ("psql", "shop^# ", OtherCode),
        ("Ruby", "irb(main):010:0> ", Primary),
        ("Ruby", "irb(main):002:1> ", Continuation),
        ("Ruby", "irb(main):002:0* ", Continuation),
        ("Ruby", "Name: ", Unknown),
        ("mariadb", "    -> ", Continuation),
        ("R", "Browse[2]> ", Primary),
        ("R", "Save workspace image? [y/n/c]: ", Question),
        ("php8.2", "php { ", Continuation),
        ("php", "Name: ", Question),
        ("bash", "me@here:~$ ", Primary),
        ("bash", "Name: ", Question),
        ("other", "Name: ", Unknown),
    ] {
        let found = named(program.as_bytes()).prompts.kind_of(prompt.as_bytes());
        assert_eq!(found, kind, "{program}: {prompt:?}");
    }
}
