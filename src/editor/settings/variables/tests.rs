use super::*;
use crate::editor::settings::{BellStyle, Feature};
use crate::tools::Headless;

fn value(headless: &Headless, name: &str) -> Option<String> {
    let value = Variable::named(name.as_bytes()).unwrap().value(&headless.editor())?;
    Some(String::from_utf8(value).unwrap())
}

#[test]
fn values_are_read_as_gnu_readline_reads_them() {
    let cases = [
        ("mark-directories", "OFF", "off"),
        ("visible-stats", "", "on"),
        ("visible-stats", "1", "on"),
        ("visible-stats", "On # why", "on"),
        ("mark-directories", "yes", "off"),
        ("mark-directories", "\"on\"", "off"),
        ("bell-style", "off", "none"),
        ("bell-style", "\"Visible\" # why", "visible"),
        ("comment-begin", "-- x  ", "-- x"),
        ("comment-begin", r#""\t ""#, r"\t "),
        ("completion-query-items", "-5", "0"),
        ("completion-query-items", "12x", "12"),
        ("completion-query-items", "", "100"),
        ("completion-display-width", "-5", "-5"),
        ("completion-display-width", "wide", "0"),
        ("keyseq-timeout", "99999999999", "2147483647"),
        ("history-size", "", "500"),
        ("editing-mode", "VIM", "vi"),
        ("keymap", "vi-move", "vi"),
        ("keymap", "emacs-standard", "emacs"),
        ("emacs-mode-string", r"\1\e[1m\2>", "\x01\x1b[1m\x02>"),
        ("vi-ins-mode-string", "", ""),
        ("isearch-terminators", r"\e\C-a more", r"\e\C-a"),
        ("isearch-terminators", "'a b'", "a b"),
        ("history-control", "erasedups", "erasedups"),
        ("prompt-format", r#""\u \p ""#, r"\u \p "),
    ];
    for (name, text, expected) in cases {
        let headless = Headless::new("");
        assert!(headless.editor().apply_init_line(format!("set {name} {text}").as_bytes()));
        assert_eq!(value(&headless, name).as_deref(), Some(expected), "{name} {text}");
        assert_eq!(headless.output(), "");
    }
}

#[test]
fn every_switch_turns_on_and_off_and_no_other_with_it() {
    let linked = [
        ("input-meta", "meta-flag"),
        ("meta-flag", "input-meta"),
        ("enable-bracketed-paste", "enable-active-region"),
    ];
    let switches =
        || Variable::all().filter(|variable| matches!(variable.access, Access::Switch(..)));
    for variable in switches().filter(|variable| variable.name != "modern") {
        let headless = Headless::new("");
        let values = || {
            switches().map(|other| (other.name, value(&headless, other.name))).collect::<Vec<_>>()
        };
        variable.assign(&mut headless.editor(), b"on").unwrap();
        let on = values();
        variable.assign(&mut headless.editor(), b"off").unwrap();
        let changed = on.iter().zip(values()).filter(|(on, off)| **on != *off).map(|(on, _)| on.0);
        let changed: Vec<_> =
            changed.filter(|name| !linked.contains(&(variable.name, name))).collect();
        assert_eq!(changed, [variable.name]);
        assert_eq!(value(&headless, variable.name).unwrap(), "off");
    }
}

#[test]
fn a_refused_value_is_reported_and_changes_nothing() {
    let names =
        "bell-style editing-mode keymap history-control highlight-language highlight-colors alias";
    for name in names.split(' ') {
        let headless = Headless::new("");
        let before = value(&headless, name);
        headless.editor().apply_init_text(format!("\nset {name} nonsense").as_bytes());
        assert!(
            headless.output().starts_with(&format!("readline: inputrc: line 2: {name}: ")),
            "{name}"
        );
        assert_eq!(value(&headless, name), before);
    }
}

#[test]
fn some_variables_set_others() {
    let headless = Headless::new("set enable-bracketed-paste off\nset prefer-visible-bell on");
    assert_eq!(value(&headless, "enable-active-region").unwrap(), "off");
    assert!(headless.editor().settings.bell_style == BellStyle::Visible);
    headless.editor().apply_init_line(b"set editing-mode vi");
    assert_eq!(value(&headless, "keymap").unwrap(), "vi-insert");
}

#[test]
fn history_size_limits_the_history_unless_it_is_no_number() {
    for (size, kept) in [("2", 2), ("0", 0), ("-1", 3), ("unlimited", 3), ("4294967296", 3)] {
        let headless = Headless::new(&format!("set history-size 1\nset history-size {size}"))
            .with_history(&["a", "b", "c"]);
        assert_eq!(headless.editor().history.len(), kept, "{size}");
    }
}

#[test]
fn a_features_own_variable_wins_over_modern_in_either_order() {
    for inputrc in ["set modern on\nset suggestions off", "set suggestions off\nset modern on"] {
        let headless = Headless::new(inputrc);
        assert!(!headless.editor().settings.wants(Feature::Suggestions));
        assert!(headless.editor().settings.wants(Feature::Highlighting));
    }
    let headless = Headless::new("set modern off");
    headless.editor().settings.modern_by_default = true;
    assert!(!headless.editor().settings.wants(Feature::Highlighting));
}

#[test]
fn aliases_are_defined_replaced_and_removed() {
    let inputrc = "set alias a=old\nset alias a=ls -l \nset alias b='sudo '\nset alias \"c=x=1\"\nset alias d=x\nset alias d=";
    let expected = [("a", "ls -l"), ("b", "sudo "), ("c", "x=1")]
        .map(|(name, text)| (name.into(), text.into()));
    assert_eq!(Headless::new(inputrc).editor().settings.aliases, expected);
}

#[test]
fn any_change_to_a_variable_of_our_own_is_a_use_of_extensions() {
    for variable in OWN.iter().filter(|variable| matches!(variable.access, Access::Switch(..))) {
        let headless = Headless::new("");
        let editor = &mut *headless.editor();
        let default = variable.value(editor).unwrap();
        variable.assign(editor, &default).unwrap();
        assert!(!editor.uses_extensions(), "{}", variable.name);
        variable.assign(editor, if default == b"on" { b"off" } else { b"on" }).unwrap();
        assert!(editor.uses_extensions(), "{}", variable.name);
    }
    assert!(Headless::new("set prompt-format off").editor().uses_extensions());
}
