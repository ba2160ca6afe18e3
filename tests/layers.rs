//! Holds `src/` to the table in `docs/architecture.md`: imports point down, and only `abi` and
//! `sys` use `unsafe` or define C functions. Unit tests are exempt.

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use std::collections::BTreeSet;
use std::path::Path;

const MAY_BE_UNSAFE: [&str; 2] = ["abi", "sys"];

fn read(path: &str) -> Option<String> {
    std::fs::read_to_string(Path::new(env!("CARGO_MANIFEST_DIR")).join(path)).ok()
}

/// The modules in the table, from the top.
fn documented_layers() -> Vec<String> {
    let page = read("docs/architecture.md").unwrap();
    let section = page.split("\n## ").find(|section| section.starts_with("Layers")).unwrap();
    let names = section.lines().filter_map(|row| row.strip_prefix("| `")?.split('`').next());
    names.map(String::from).collect()
}

fn tokens_of(stream: TokenStream) -> Vec<TokenTree> {
    stream.into_iter().collect()
}

/// A word or a sign as it is written. A bracketed group is its brackets alone.
fn text(token: Option<&TokenTree>) -> String {
    match token {
        Some(TokenTree::Group(group)) if group.delimiter() == Delimiter::Brace => "{}".into(),
        Some(TokenTree::Group(_)) => "()".into(),
        Some(token) => token.to_string(),
        None => String::new(),
    }
}

/// The text of the attribute that `tokens` start with, without spaces.
fn attribute(tokens: &[TokenTree]) -> Option<String> {
    match tokens {
        [TokenTree::Punct(sign), TokenTree::Group(inside), ..] if sign.as_char() == '#' => {
            Some(inside.stream().to_string().replace(' ', ""))
        }
        _ => None,
    }
}

/// Follows the `mod` declarations from `lib.rs`, and notes what breaks the rules.
struct Survey<'a> {
    layers: &'a [String],
    read: &'a dyn Fn(&str) -> Option<String>,
    modules: BTreeSet<String>,
    violations: BTreeSet<String>,
}

impl Survey<'_> {
    fn file(&mut self, module: &[String]) {
        let stem = if module.is_empty() { "lib".into() } else { module.join("/") };
        let source = (self.read)(&format!("src/{stem}.rs"))
            .or_else(|| (self.read)(&format!("src/{stem}/mod.rs")))
            .unwrap_or_else(|| panic!("no file for the module {stem}"));
        self.code(module, &tokens_of(source.parse().unwrap()));
    }

    fn code(&mut self, module: &[String], tokens: &[TokenTree]) {
        let mut at = 0;
        while let Some(token) = tokens.get(at) {
            let word = |ahead: usize| text(tokens.get(at + ahead));
            match (attribute(&tokens[at..]).as_deref(), word(0).as_str(), token) {
                (Some("cfg(test)"), ..) => {
                    let ends_item = |token| matches!(text(Some(token)).as_str(), ";" | "," | "{}");
                    at += tokens[at..].iter().position(ends_item).unwrap_or(tokens.len());
                }
                (Some(other), ..) if other.starts_with("path=") => {
                    self.note(module, "borrows a file by #[path]");
                }
                (_, "mod", _) => {
                    let inner = [module, &[word(1)]].concat();
                    self.modules.insert(inner[0].clone());
                    match tokens.get(at + 2) {
                        Some(TokenTree::Group(body)) => {
                            self.code(&inner, &tokens_of(body.stream()))
                        }
                        _ => self.file(&inner),
                    }
                    at += 2;
                }
                (_, keyword @ ("unsafe" | "extern"), _)
                    if !module.first().is_some_and(|top| MAY_BE_UNSAFE.contains(&&**top)) =>
                {
                    self.note(module, &format!("uses {keyword}"));
                }
                (_, "crate" | "super" | "self", _) if word(1) == ":" || word(1) == "as" => {
                    at += self.path(module, module.to_vec(), &tokens[at..]) - 1;
                }
                (.., TokenTree::Group(group)) => self.code(module, &tokens_of(group.stream())),
                _ => {}
            }
            at += 1;
        }
    }

    /// Follows the path that `tokens` start with, from `place`. Returns how many tokens it has.
    fn path(&mut self, module: &[String], mut place: Vec<String>, tokens: &[TokenTree]) -> usize {
        let mut at = 0;
        loop {
            match (&tokens[at], text(tokens.get(at)).as_str()) {
                (TokenTree::Group(group), _) => {
                    let members = tokens_of(group.stream());
                    let members = members.split(|token| text(Some(token)) == ",");
                    for member in members.filter(|member| !member.is_empty()) {
                        self.path(module, place.clone(), member);
                    }
                    return at + 1;
                }
                (_, "crate") => place.clear(),
                (_, "super") => _ = place.pop(),
                (_, "self" | "*") => {}
                (_, name) => place.push(name.into()),
            }
            if text(tokens.get(at + 1)) != ":" || text(tokens.get(at + 2)) != ":" {
                break;
            }
            at += 3;
        }
        let depth = |name: &String| self.layers.iter().position(|layer| layer == name);
        match place.first() {
            None => self.note(module, "imports the whole crate"),
            Some(target) if depth(target) < module.first().and_then(depth) => {
                self.note(module, &format!("imports {target}"));
            }
            Some(_) => {}
        }
        at + 1
    }

    fn note(&mut self, module: &[String], what: &str) {
        self.violations.insert(format!("{} {what}", module.join("::")));
    }
}

fn violations(layers: &[String], read: &dyn Fn(&str) -> Option<String>) -> Vec<String> {
    let mut survey = Survey { layers, read, modules: BTreeSet::new(), violations: BTreeSet::new() };
    survey.file(&[]);
    let listed = BTreeSet::from_iter(layers.iter().cloned());
    let unmatched = survey.modules.symmetric_difference(&listed);
    let unmatched = unmatched.map(|name| format!("{name} is not both in lib.rs and in the table"));
    unmatched.chain(survey.violations).collect()
}

#[test]
fn the_sources_keep_to_the_table() {
    let found = violations(&documented_layers(), &read);
    assert!(found.is_empty(), "see Layers in docs/architecture.md:\n{}", found.join("\n"));
}

/// The violations in a small crate whose file `middle/part.rs` holds `source`.
fn violations_in(source: &str) -> Vec<String> {
    let read = |path: &str| match path {
        "src/lib.rs" => Some("mod abi {} mod middle; mod sys { unsafe fn f() {} }".into()),
        "src/middle/mod.rs" => Some("mod part;".into()),
        "src/middle/part.rs" => Some(source.into()),
        _ => None,
    };
    violations(&["abi", "middle", "sys"].map(String::from), &read)
}

#[test]
fn every_form_of_an_upward_import_is_found() {
    for source in [
        "use crate::abi::Thing;",
        "pub use crate::abi as other;",
        "use crate::{sys::{a, b}, abi::{self, c}};",
        "use {crate::abi::*, std::io};",
        "use super::super::abi;",
        "use self::super::{sibling, super::abi};",
        "fn f() { g(|| crate::abi::h::<u8>()) }",
        "struct S { field: Vec<crate::abi::Thing> }",
        "macro_rules! m { () => { $crate::abi::f() } }",
        "#[cfg(test)] mod tests; use crate::abi;",
    ] {
        assert_eq!(violations_in(source), ["middle::part imports abi"], "{source}");
    }
}

#[test]
fn the_other_rules_are_held() {
    for (source, expected) in [
        ("fn f() { unsafe { g() } }", "middle::part uses unsafe"),
        ("extern \"C\" fn hook() {}", "middle::part uses extern"),
        ("use crate::*;", "middle::part imports the whole crate"),
        ("use crate as root;", "middle::part imports the whole crate"),
        ("#[path = \"x.rs\"] mod inner {}", "middle::part borrows a file by #[path]"),
        ("mod inner { use super::super::super::abi; }", "middle::part::inner imports abi"),
    ] {
        assert_eq!(violations_in(source), [expected], "{source}");
    }
    let unlisted = violations(&[], &|_| Some("mod new {}".into()));
    assert_eq!(unlisted, ["new is not both in lib.rs and in the table"]);
}

#[test]
fn what_the_rules_allow_passes() {
    for source in [
        "use crate::{middle::a, sys::b}; pub(crate) fn f(self: Box<Self>) {}",
        "use super::abi; use super::*; mod inner { use super::super::abi; }",
        "/// See crate::abi, which is unsafe.\nconst S: &str = \"crate::abi\";",
        "#[cfg(test)] mod tests { use crate::abi; }",
    ] {
        assert_eq!(violations_in(source), [""; 0], "{source}");
    }
}

/// The types that the files under `folder` declare outside any function or module.
fn type_names(folder: &Path, names: &mut Vec<String>) {
    for path in std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            type_names(&path, names);
        } else if path.extension().is_some_and(|ending| ending == "rs") {
            let tokens = tokens_of(std::fs::read_to_string(path).unwrap().parse().unwrap());
            let declares = |word: &str| ["struct", "enum", "trait", "type"].contains(&word);
            let pairs = tokens.windows(2).filter(|pair| declares(&text(pair.first())));
            names.extend(pairs.map(|pair| text(pair.last())));
        }
    }
}

#[test]
fn a_name_stands_for_one_type() {
    // One `Keymap` is C's name for a pointer to the other.
    for (folder, allowed) in [("src", &["Keymap"][..]), ("launcher/src", &[])] {
        let mut names = Vec::new();
        type_names(&Path::new(env!("CARGO_MANIFEST_DIR")).join(folder), &mut names);
        names.sort();
        let repeated = names.windows(2).filter(|pair| pair[0] == pair[1]).map(|pair| &pair[0][..]);
        assert_eq!(Vec::from_iter(repeated), allowed, "{folder}");
    }
}
