use super::listing::ListingStyle;
use crate::editor::Editor;
use crate::keymap::{Binding, Command, tree};
use crate::testing::seeded;
use crate::tools::Headless;
use proptest::prelude::*;
use std::fs;

/// The name of the command that `keys` run from the current keymap, extensions included.
fn command_of(headless: &Headless, keys: &[u8]) -> Option<&'static str> {
    let editor = headless.editor();
    let slot = tree::find(editor.bindings.current, keys, editor.settings.meta())?;
    let bound = match slot.keymap.get(slot.index) {
        Binding::Function(function) => editor.bindings.command_at(function),
        _ => None,
    };
    editor.extension_for(slot.keymap, slot.index as u8).or(bound).map(Command::name)
}

fn listing(headless: &Headless, print: fn(&mut Editor, ListingStyle)) -> String {
    headless.output();
    print(&mut headless.editor(), ListingStyle::InitFile);
    headless.output()
}

/// Reads the first of these files, in which `DIR` stands for their folder, and returns the messages.
fn read_files(headless: &Headless, files: &[(String, String)]) -> String {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().to_str().unwrap();
    for (name, text) in files {
        fs::write(folder.path().join(name), text.replace("DIR", path)).unwrap();
    }
    headless.editor().read_init_file(Some(format!("{path}/{}", files[0].0).as_bytes())).unwrap();
    headless.output().replace(path, "DIR")
}

#[test]
fn both_syntaxes_bind_commands_and_macros() {
    let headless = Headless::new(
        "Control-o: \"> out\"\n\"\\C-xq\": '\\eb\\\"\\ef\\\"'\nTAB: Beginning-Of-Line",
    );
    assert_eq!(headless.press("word\x18q \x0f\t"), "|\"word\" > out");
}

#[test]
fn a_key_that_becomes_a_prefix_keeps_its_meaning_and_gets_it_back() {
    let headless = Headless::new("\"jk\": \"!\"");
    assert_eq!(headless.press("jajk"), "ja!|");
    headless.editor().apply_init_line(b"\"jk\":");
    assert_eq!(command_of(&headless, b"j"), Some("self-insert"));
}

#[test]
fn binding_a_prefix_keeps_the_longer_sequences() {
    let headless = Headless::new("C-x: \"short\"");
    assert_eq!(command_of(&headless, b"\x18\x18"), Some("exchange-point-and-mark"));
    assert_eq!(headless.press("\x18z"), "shortz|");
}

#[test]
fn meta_is_bound_as_the_settings_say() {
    for (setting, keys) in [
        ("", &b"\xe1"[..]),
        ("set convert-meta on", b"\x1ba"),
        ("set force-meta-prefix on", b"\x1ba"),
    ] {
        for binding in ["Meta-a", r#""\M-a""#] {
            let headless = Headless::new(&format!("{setting}\n{binding}: yank"));
            headless.editor().settings.convert_meta = false;
            assert_eq!(command_of(&headless, keys), Some("yank"), "{setting} {binding}");
        }
    }
    assert_eq!(Headless::new("set force-meta-prefix on\n\"é\": \"ö\"").press("é"), "ö|");
}

#[test]
fn old_names_work() {
    assert_eq!(Headless::new("C-t: prefix-meta").press("one two\x14b"), "one |two");
    assert_eq!(Headless::new("\"\\C-t\": prefix-meta").press("one two\x14b"), "one |two");
    assert_eq!(
        Headless::new("C-t: insert-last-argument").with_history(&["a b"]).press("\x14"),
        "b|"
    );
    assert_eq!(Headless::new("C-t: prev-history").with_history(&["a b"]).press("\x14"), "a b|");
    let in_vi = Headless::new("set editing-mode vi\nset keymap vi-command\nq: vi-comment");
    in_vi.press("ls\x1bq");
    assert_eq!(in_vi.accepted(), [Some("#ls".into())]);
    let listed = listing(&Headless::new("q: vi-comment"), Editor::print_functions);
    assert!(listed.contains("\"q\": insert-comment") && !listed.contains("vi-comment"));
    let either_case = Headless::new(
        "\"\\eQ\": \"up\"\n\"\\eq\": do-uppercase-version\n\"\\eB\": do-uppercase-version\n\"\\ez\": do-uppercase-version",
    );
    assert_eq!(either_case.press("\x1bq\x1bB\x1bz"), "|up");
    let headless = Headless::new("C-t: end-of-file");
    headless.press("a\x14\r\x14");
    assert_eq!(headless.accepted(), [Some("a".into()), None]);
}

#[test]
fn conditionals_choose_lines() {
    let inputrc = "$if Oxline\n$if mode=vi\na: \"1\"\n$else\na: \"2\"\n$endif\n$else\na: \"3\"\n$endif\n\
        set bell-style none\n$if bell-style == none\nb: \"4\"\n$endif\n$if version < 8\nb: \"5\"\n$endif";
    assert_eq!(Headless::new(inputrc).press("ab"), "24|");
}

#[test]
fn a_bad_line_gets_a_message_and_the_rest_applies() {
    let headless =
        Headless::new("set bel-style none\n\"\\C-a: yank\n$endif\nC-b: no-such-command\na: \"ok\"");
    let expected = "readline: inputrc: line 1: bel-style: unknown variable name\n\
        readline: inputrc: line 2: \"\\C-a: yank: the key sequence has no closing quote\n\
        readline: inputrc: line 3: $endif without matching $if\n";
    assert_eq!(headless.output(), expected);
    assert_eq!(headless.press("a\x02"), "ok|");
}

#[test]
fn an_if_left_open_ends_with_its_file() {
    let headless = Headless::new("$if other-program");
    headless.editor().apply_init_line(b"a: \"b\"");
    assert_eq!(headless.press("a"), "b|");
}

#[test]
fn messages_name_the_right_file_and_line_around_an_include() {
    let files = [
        ("a".into(), "$include DIR/b  \n$include DIR/missing\n$x".into()),
        ("b".into(), "\n$y".into()),
    ];
    let expected = "readline: DIR/b: line 2: y: unknown parser directive\nreadline: DIR/a: line 3: x: unknown parser directive\n";
    assert_eq!(read_files(&Headless::new(""), &files), expected);
}

#[test]
fn a_circle_of_includes_gets_one_message() {
    let headless = Headless::new("");
    let files =
        [("a".into(), "$include DIR/b\nx: \"y\"".into()), ("b".into(), "$include DIR/./a".into())];
    assert_eq!(
        read_files(&headless, &files),
        "readline: DIR/b: line 1: DIR/./a: the file includes itself\n"
    );
    assert_eq!(headless.press("x"), "y|");
}

#[test]
fn includes_are_limited_in_depth_number_and_size() {
    let chain = |files: usize, times: usize, padding: usize| -> Vec<_> {
        let text = |next| format!("$include DIR/{next}\n").repeat(times) + &"#".repeat(padding);
        (0..files).map(|index| (index.to_string(), text(index + 1))).collect()
    };
    assert_eq!(read_files(&Headless::new(""), &chain(60, 1, 0)), "");
    let cases = [
        (chain(70, 2, 0), "64 nested includes"),
        (chain(40, 2, 0), "4096 included files"),
        (chain(6, 2, 1 << 20), "8388608 bytes"),
    ];
    for (files, limit) in cases {
        let messages = read_files(&Headless::new(""), &files);
        assert!(messages.ends_with(&format!("over the limit of {limit}\n")), "{messages}");
        assert_eq!(messages.lines().count(), 1);
    }
}

#[test]
fn sequences_and_messages_are_limited() {
    let long = Headless::new(&format!("\"{}\": yank", "a".repeat(257)));
    assert_eq!(
        long.output(),
        "readline: inputrc: line 1: over the limit of 256 keys in a sequence\n"
    );
    let many: String =
        (0..200).map(|line| format!("\"{line:03}{}\": yank\n", "a".repeat(200))).collect();
    assert!(Headless::new(&many).output().contains("over the limit of 32768 key prefixes"));
    assert_eq!(Headless::new(&"junk\n".repeat(5000)).output().lines().count(), 101);
}

#[test]
fn extension_keys_displace_only_defaults() {
    assert_eq!(command_of(&Headless::new(""), b"\x1b~"), Some("tilde-expand"));
    assert_eq!(command_of(&Headless::new(""), b"\x18\x05"), None);
    let bound = "\"\\e\\t\": tab-insert\n\"\\eg\":\n\"\\e/\": yank\n\"\\C-xgx\": yank\n";
    for inputrc in [format!("set shell-keys on\n{bound}"), format!("{bound}set shell-keys on")] {
        let headless = Headless::new(&inputrc);
        assert_eq!(command_of(&headless, b"\x1b~"), Some("complete-username"));
        assert_eq!(command_of(&headless, b"\x18\x05"), Some("edit-and-execute-command"));
        assert_eq!(command_of(&headless, b"\x1b\t"), Some("tab-insert"));
        assert_eq!(command_of(&headless, b"\x1bg"), None);
        assert_eq!(command_of(&headless, b"\x1b/"), Some("yank"));
        assert_eq!(command_of(&headless, b"\x18g"), None);
    }
}

#[test]
fn modern_keys_need_a_screen_and_yield_to_a_slot_that_the_host_wrote() {
    let headless = Headless::new("set modern on");
    headless.editor().load_terminal(None);
    assert_eq!(command_of(&headless, b"\x12"), Some("fuzzy-search-history"));
    headless.editor().vars.echoing.turn_off();
    assert_eq!(command_of(&headless, b"\x12"), Some("reverse-search-history"));
    headless.editor().vars.echoing.turn_on();
    let yank = headless.editor().bindings.function_of(Command::Yank);
    headless.editor().bindings.vars.emacs.set_function(0x12, Some(yank));
    assert_eq!(command_of(&headless, b"\x12"), Some("yank"));
}

#[test]
fn shell_commands_are_bindable_but_closed_to_the_user_without_shell_keys() {
    let name = b"edit-and-execute-command";
    let headless = Headless::new("C-t: edit-and-execute-command");
    assert_eq!(command_of(&headless, b"\x14"), Some("edit-and-execute-command"));
    assert!(headless.editor().function_for_user(name).is_none());
    assert!(!headless.editor().names_for_user().contains(&name.to_vec()));
    headless.editor().apply_init_line(b"set shell-keys on");
    assert!(headless.editor().function_for_user(name).is_some());
    assert!(headless.editor().names_for_user().contains(&name.to_vec()));
}

#[test]
fn listings_show_extensions_only_once_they_are_in_use() {
    let plain = Headless::new("C-t: redo");
    let functions = listing(&plain, Editor::print_functions);
    assert!(functions.contains("\"\\C-t\": redo\n") && !functions.contains("magic-space"));
    assert!(!listing(&plain, Editor::print_variables).contains("modern"));

    let extended = Headless::new("set shell-keys on");
    let functions = listing(&extended, Editor::print_functions);
    assert!(
        functions.contains("\"\\e~\": complete-username\n")
            && !functions.contains("\"\\e~\": tilde-expand")
    );
    assert!(listing(&extended, Editor::print_variables).contains("set shell-keys on\n"));
}

#[test]
fn listed_variables_read_back() {
    let original = Headless::new(
        "set modern on\nset suggestions off\nset alias a='b c '\nset history-control ignoreboth",
    );
    let variables = listing(&original, Editor::print_variables);
    let copy = Headless::new(&variables);
    assert_eq!(copy.output(), "");
    assert_eq!(listing(&copy, Editor::print_variables), variables);
}

#[test]
fn a_keymap_that_leads_to_itself_can_be_listed() {
    let headless = Headless::new("set keymap emacs-meta\nq: prefix-meta\nset keymap emacs");
    assert!(listing(&headless, Editor::print_functions).contains("\"\\ey\": yank-pop\n"));
}

fn init_file_text() -> impl Strategy<Value = Vec<u8>> {
    let words = "set |$if |$else|$endif|\n|\n|\"|'|\\|\\C-|\\M-|\\e|\\x|:|: | |C-|Meta-|yank|prefix-meta|keymap |emacs-meta|version|>=|alias |=|7";
    let word = proptest::sample::select(words.split('|').map(Vec::from).collect::<Vec<_>>());
    let piece = prop_oneof![4 => word, 1 => any::<u8>().prop_map(|byte| vec![byte])];
    proptest::collection::vec(piece, 0..60).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn any_text_can_be_applied_and_listed(text in init_file_text()) {
        let printed = crate::tools::fuzz::init_file(&text);
        prop_assert!(memchr::memmem::find(&printed, b"\nset keyseq-timeout ").is_some());
    }
}
