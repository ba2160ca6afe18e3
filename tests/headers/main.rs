//! The headers in `include/readline` agree with the code, and with GNU's.

#[path = "../support/mod.rs"]
mod support;

mod commands;
mod generate;
mod sections;

use std::collections::BTreeSet;
use std::fs;
use std::process::Command;

use generate::{BEGIN, END, declarations};
use support::{Library, require, run, source};

const GNU_HEADERS: [&str; 8] = [
    "chardefs.h",
    "history.h",
    "keymaps.h",
    "readline.h",
    "rlconf.h",
    "rlstdc.h",
    "rltypedefs.h",
    "tilde.h",
];

fn all_headers() -> impl Iterator<Item = &'static str> {
    GNU_HEADERS.into_iter().chain(["oxline.h"])
}

fn includes(headers: impl IntoIterator<Item = &'static str>) -> String {
    headers.into_iter().map(|name| format!("#include <readline/{name}>\n")).collect()
}

/// What the compiler prints for a program, which it must accept.
#[track_caller]
fn compile(program: &str, flags: &[&str]) -> String {
    let file = tempfile::Builder::new().suffix(".c").tempfile().unwrap();
    fs::write(&file, program).unwrap();
    run(Command::new("cc").current_dir(source("")).args(flags).arg(file.path()))
}

#[test]
fn are_current() {
    let declarations = declarations();
    for entry in fs::read_dir(source("include/readline")).unwrap() {
        let path = entry.unwrap().path();
        let header = path.file_name().unwrap().to_str().unwrap();
        let committed = fs::read_to_string(&path).unwrap();
        let Some((before, rest)) = committed.split_once(BEGIN) else { continue };
        let after = rest.rsplit_once(END).unwrap().1;
        let here = declarations.iter().filter(|declaration| declaration.header() == Some(header));
        let generated: String = match header {
            "readline.h" => sections::arrange(here),
            _ => here.flat_map(|declaration| ["\n", &declaration.text]).collect(),
        };
        let current = format!("{before}{BEGIN}{generated}\n{END}{after}");
        if std::env::var_os("REWRITE_HEADERS").is_some() {
            fs::write(&path, current).unwrap();
        } else {
            assert!(committed == current, "{header} is out of date: run `make headers`");
        }
    }
}

#[test]
fn explain_every_declaration() {
    let mut bare = declarations();
    bare.retain(|declaration| {
        declaration.header().is_some() && !declaration.text.starts_with("/*")
    });
    let names: Vec<_> = bare.iter().map(|declaration| &declaration.name).collect();
    assert!(names.is_empty(), "these have no doc comment: {names:?}");
}

#[test]
fn each_stands_alone_in_every_dialect() {
    require!("cc", "c++");
    let dialects = [("c", "c89"), ("c", "c99"), ("c", "c2x"), ("c++", "c++98"), ("c++", "c++20")];
    for (language, standard) in dialects {
        let standard = format!("-std={standard}");
        let flags = [
            "-Iinclude",
            "-fsyntax-only",
            "-Wall",
            "-Wextra",
            "-pedantic",
            "-Werror",
            &standard,
            "-x",
            language,
        ];
        for header in all_headers() {
            compile(&(includes([header, header]) + "int not_empty;\n"), &flags);
        }
        compile(&includes(all_headers()), &flags);
    }
}

/// C accepts a second declaration only if its type is that of the first.
#[test]
fn give_each_name_the_type_that_gnus_do() {
    require!("cc", "/usr/include/readline/readline.h");
    let mut program = includes(GNU_HEADERS);
    let shared = |declaration: &generate::Declaration| {
        declaration.header().is_some_and(|header| header != "oxline.h")
    };
    program.extend(declarations().into_iter().filter(shared).map(|declaration| declaration.text));
    compile(&program, &["-fsyntax-only", "-Werror", "-std=c11"]);
}

fn exported_names(library: &Library) -> BTreeSet<String> {
    let table = run(Command::new("nm")
        .args(["--dynamic", "--defined-only", "--just-symbols"])
        .arg(&library.file));
    table.lines().map(String::from).collect()
}

fn words(text: &str) -> BTreeSet<String> {
    text.split(|c: char| !c.is_ascii_alphanumeric() && c != '_').map(String::from).collect()
}

#[test]
fn each_offers_what_gnus_does() {
    require!("cc", "nm", "/usr/include/readline/readline.h");
    let symbols = exported_names(&Library::gnu());
    for header in GNU_HEADERS {
        let offered = |flags: &[&str]| {
            let text = |mode| compile(&includes([header]), &[flags, &["-E", mode]].concat());
            let mut names = &words(&text("-P")) & &symbols;
            names.extend(text("-dM").lines().map(generate::name_of));
            names
        };
        let (gnu, ours) = (offered(&[]), offered(&["-Iinclude"]));
        assert!(gnu.is_subset(&ours), "{header} lacks {:?}", &gnu - &ours);
        let extra = &(&ours - &gnu) & &symbols;
        assert!(extra.is_empty(), "{header} declares {extra:?}, which GNU's leaves to the program");
    }
}

#[test]
fn declare_only_what_the_library_exports() {
    require!("nm");
    let exported = exported_names(&Library::ours());
    let mut absent = declarations();
    absent.retain(|declaration| {
        declaration.is_symbol
            && declaration.header().is_some()
            && !exported.contains(&declaration.name)
    });
    let names: Vec<_> = absent.iter().map(|declaration| &declaration.name).collect();
    assert!(names.is_empty(), "not exported: {names:?}");
}
