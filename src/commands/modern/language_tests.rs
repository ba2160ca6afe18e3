//! Keys in, lines out, at the prompts of known programs.

use crate::programs::Language;
use crate::testing::seeded;
use crate::tools::Headless;
use proptest::prelude::*;
use proptest::sample::select;
use std::ffi::CStr;

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1b[B";
const BACKSPACE: &str = "\x7f";

fn program(name: &'static CStr, prompt: &str, inputrc: &str) -> Headless {
    Headless::new(&format!("set modern on\n{inputrc}")).in_program(name, prompt)
}

fn next_prompt(headless: &Headless, prompt: &str) {
    headless.editor().set_prompt(Some(prompt.as_bytes()));
}

/// It gets blocks whole, since nothing here changes the prompt between two lines.
fn python(inputrc: &str) -> Headless {
    program(c"python", ">>> ", &format!("set block-delivery whole\n{inputrc}"))
}

fn psql() -> Headless {
    program(c"psql", "db=# ", "")
}

fn named(language: &str) -> Headless {
    program(c"other", "> ", &format!("set highlight-language {language}\nset block-delivery whole"))
}

/// Types as a person does, with no key waiting behind Enter.
fn typed(headless: &Headless, keys: &str) -> String {
    keys.split_inclusive('\r').map(|line| headless.press(line)).last().unwrap()
}

fn accepted(headless: &Headless) -> Vec<String> {
    headless.accepted().into_iter().flatten().collect()
}

fn pasted(text: &str) -> String {
    format!("\x1b[200~{text}\x1b[201~")
}

#[test]
fn enter_holds_a_statement_whose_earlier_lines_can_be_edited() {
    let psql = psql();
    assert_eq!(typed(&psql, "select a\rfrom t"), "select a\nfrom t|");
    typed(&psql, &format!("{UP}\x05, b\r+ 1{DOWN}\x05;\r"));
    assert_eq!(accepted(&psql), ["select a, b\n+ 1\nfrom t;"]);
}

#[test]
fn enter_never_cuts_a_line_in_two() {
    assert_eq!(typed(&psql(), "select abc\x02\x02\r"), "select abc\n|");
    assert_eq!(
        typed(&psql(), &format!("select a, b\rfrom tabl{UP}\r")),
        "select a, b\nfrom tabl\n|"
    );
    let vi = program(c"psql", "db=# ", "set editing-mode vi");
    vi.press("select abc\x1b");
    assert_eq!(typed(&vi, "0\rfrom"), "select abc\nfrom|");
}

#[test]
fn these_send_an_unfinished_statement() {
    for (inputrc, keys) in [
        ("", "select\n"),
        ("", "select\rmore"),
        ("\"\\C-t\": \"select\\r\"", "\x14"),
        ("", "\x18(select\r"),
        ("set hold-unfinished off", "select\r"),
        ("set multiline off", "select\r"),
    ] {
        let psql = program(c"psql", "db=# ", inputrc);
        psql.press(keys);
        assert_eq!(accepted(&psql), ["select"], "{inputrc} {keys:?}");
    }
}

#[test]
fn a_statement_can_be_recalled_a_line_at_a_time() {
    let python = python("").with_history(&["def f():", "    pass", "f()"]);
    python.begin_line();
    assert_eq!(python.press(format!("{UP}\x7f\r")), "f(\n    |");
    python.begin_line();
    python.press(format!("{}\x02\x02x\r", UP.repeat(3)));
    assert_eq!(accepted(&python), ["def f(x):"]);
}

#[test]
fn only_the_prompt_that_starts_a_statement_holds() {
    for (name, prompt) in [
        (c"python", "... "),
        (c"python", "Name: "),
        (c"python", "(Pdb) "),
        (c"psql", "db^# "),
        (c"other", "> "),
        (c"bash", "name> "),
    ] {
        let headless = program(name, prompt, "");
        headless.press("'''\r");
        assert_eq!(accepted(&headless), ["'''"], "{prompt}");
    }
}

#[test]
fn a_changed_continuation_prompt_is_known_by_what_was_sent() {
    let psql = psql();
    next_prompt(&psql, "more: ");
    psql.press("select 'a\nb\r");
    next_prompt(&psql, "db=*# ");
    psql.press("c';\r");
    assert_eq!(accepted(&psql), ["select 'a", "b", "c';"]);
    assert_eq!(psql.press("select\r"), "select\n|");
}

#[test]
fn a_statement_that_was_given_up_is_forgotten() {
    let octave = program(c"Octave", "octave:1> ", "");
    next_prompt(&octave, "octave:2> ");
    octave.press("if (\n");
    assert_eq!(octave.press("if 1\r"), "if 1\n  |");

    let mariadb = program(c"mysql", "9:00> ", "");
    next_prompt(&mariadb, "    -> ");
    mariadb.press("select\n");
    next_prompt(&mariadb, "9:01> ");
    mariadb.begin_line();
    assert_eq!(mariadb.press("select\r"), "select\n|");
}

#[test]
fn a_named_language_is_for_programs_whose_own_is_not_known() {
    let other = program(c"other", "> ", "set highlight-language sql");
    assert_eq!(typed(&other, "select\r1"), "select\n1|");
    other.press(";\r");
    assert_eq!(accepted(&other), ["select", "1;"]);

    let python = python("set highlight-language sql");
    python.press("1\r");
    assert_eq!(accepted(&python), ["1"]);

    let host = program(c"other", "> ", "");
    host.editor().apply_host_line(b"set highlight-language sql");
    host.press("select\r");
    assert_eq!(accepted(&host), ["select"]);
}

#[test]
fn a_command_that_needs_a_line_of_its_own_gets_one() {
    let sqlite = program(c"sqlite3", "sqlite> ", "");
    typed(&sqlite, "select 1\rgo\rselect\r2;\r");
    assert_eq!(accepted(&sqlite), ["select 1", "go", "select\n2;"]);
}

#[test]
fn the_delimiter_is_followed() {
    let mariadb = program(c"mysql", "db> ", "");
    typed(&mariadb, "delimiter |\rbegin a;\rend|\rdelimiter ;\ra|\r;\r");
    assert_eq!(accepted(&mariadb), ["delimiter |", "begin a;\nend|", "delimiter ;", "a|\n;"]);
}

#[test]
fn the_rest_of_a_statement_that_fails_is_kept_from_the_program() {
    let lua = program(c"lua", "> ", "");
    typed(&lua, "function f(,)\rremove()\rend\r");
    assert_eq!(accepted(&lua), ["function f(,)"]);
    assert!(lua.output().contains("C-y"));
    assert_eq!(lua.press("\x19"), "function f(,)\n  remove()\nend|");
}

/// Each text comes out the same when it is typed without its indentation, and with it.
#[track_caller]
fn indents(editor: impl Fn() -> Headless, texts: &[&str]) {
    for text in texts {
        let bare: Vec<_> = text.split('\n').map(str::trim_start).collect();
        for keys in [bare.join("\r"), text.replace('\n', "\r")] {
            let headless = editor();
            typed(&headless, &format!("{keys}\r"));
            assert_eq!(accepted(&headless), [*text], "{keys:?}");
        }
    }
}

#[test]
fn python_is_indented() {
    indents(
        || python(""),
        &[
            "def f(a,\n      b):\n    try:\n        if a:\n            x\n        elif b:  # c\n            \
             elsewhere\n        else:\n            y\n    except E:\n        pass\n    finally:\n        z\n",
            "for x in y:\n    if x:\n        continue\n    z = [\n        1,\n\n        (2,\n         3),\n    ]\n    \
             w = 1 + \\\n        2\nelse:\n    v\n",
            "match x:\n    case 1:\n        case = 2\n    case _:\n        s = '''\na'''\n        b\n",
        ],
    );
}

#[test]
fn other_languages_are_indented() {
    for (language, text) in [
        (
            "lua",
            "f(function(a)\n  if a then\n    ending()\n  else\n    t = {\n      1,\n    }\n  end\nend)",
        ),
        ("r", "f <- function(a,\n              b) {\n  if (a) {\n    1\n  } else {\n    2\n  }\n}"),
        ("r", "f <- function(x)\n{\n  x |>\n    g() |>\n    h()\n  if (x)\n    1\n  2\n}"),
        ("lua", "t = {\n  1,\n  2 +\n    3,\n  4\n}"),
        ("sqlite", "create trigger x\nbegin\n  select (\n    1\n  );\nend;"),
        ("lisp", "(defun f (x)\n  (let ((a 1)\n        (b 2))\n    (g a\n       b)))"),
        ("php", "if ($a) {\n    f();\n}"),
        ("ruby", "case x\nwhen 1\n  y.each do |z|\n    z if z\n  end\nend"),
        ("tcl", "proc f {} {\n    if 1 {\n        a\n    } else {\n        b\n    }\n}"),
        ("tcl", "set text {\na\n}"),
        ("octave", "for i = 1:3\n  if i\n    a\n  else\n    b\n  endif\nend"),
        ("gdb", "define f\n  if 1\n    a\n  end\nend"),
        ("gdb", "python\nprint(1)\nend"),
        ("shell", "for x in a\ndo\n  b\\\nc\ndone"),
    ] {
        indents(|| named(language), &[text]);
    }
}

#[test]
fn indentation_that_is_typed_stays_as_it_is() {
    for text in [
        "for x in y:\n  if x:\n     break\nelse:\n z\n",
        "if a:\n  b\n  \n  c\n",
        "x = [\n        1,\n  ]",
    ] {
        let python = python("");
        typed(&python, &format!("{}\r", text.replace('\n', "\r")));
        assert_eq!(accepted(&python), [text]);
    }
    assert_eq!(
        typed(&python(""), "if a:\r\tif b:\r\t\tc\r\td"),
        "if a:\n    if b:\n        c\n    d|"
    );
    assert_eq!(typed(&python(""), "if a:\r  if b:\rc\relse:"), "if a:\n  if b:\n    c\n  else:|");
    assert_eq!(typed(&python("set auto-indent off"), "if a:\rb"), "if a:\nb|");
}

#[test]
fn tab_and_backspace_move_by_a_level() {
    let python = python("");
    let start = "if a:\n    for b in c:\n        d\n";
    assert_eq!(typed(&python, "if a:\rfor b in c:\rd\r"), format!("{start}        |"));
    assert_eq!(python.press(BACKSPACE), format!("{start}    |"));
    assert_eq!(python.press("\t"), format!("{start}        |"));
    assert_eq!(python.press(format!("{}else:", BACKSPACE.repeat(2))), format!("{start}else:|"));
    assert_eq!(typed(&python, "\rs = '''\r  \x7f"), format!("{start}else:\n    s = '''\n |"));
}

#[test]
fn a_tab_that_is_bound_to_insert_itself_indents_too() {
    let python = python("TAB: self-insert");
    assert_eq!(typed(&python, &format!("if a:\r{BACKSPACE}")), "if a:\n|");
    assert_eq!(python.press("\t"), "if a:\n    |");
    assert_eq!(python.press("b\t"), "if a:\n    b\t|");
}

#[test]
fn an_empty_last_line_ends_python_after_edits_above_it() {
    let python = python("");
    typed(&python, &format!("if a:\rb\r{UP}\x05c{DOWN}\r"));
    assert_eq!(accepted(&python), ["if a:\n    bc\n"]);
}

#[test]
fn a_new_line_and_its_indentation_are_undone_together() {
    assert_eq!(typed(&python(""), "if a:\r\x1f"), "if a:|");
    assert_eq!(typed(&python(""), "if a:\x1b\r"), "if a:\n    |");
}

#[test]
fn pasted_python_is_tidied_where_a_statement_starts() {
    let session = pasted(">>> a\n1\n>>> b");
    assert_eq!(python("").press(&session), "a\nb|");
    assert_eq!(python("").press(format!("{session}\x1f")), ">>> a\n1\n>>> b|");
    assert_eq!(python("set tidy-paste off").press(&session), ">>> a\n1\n>>> b|");
    assert_eq!(typed(&python(""), &format!("'''\r{session}")), "'''\n>>> a\n1\n>>> b|");
    assert_eq!(typed(&python(""), &format!("if c:\r{session}")), "if c:\n    a\n    b|");
    assert_eq!(typed(&python(""), &format!("if c:\r{}", pasted("  a\n  b"))), "if c:\n  a\n  b|");
    let clause = format!("if c:\ra\r{}", pasted("else:\n    b"));
    assert_eq!(typed(&python(""), &clause), "if c:\n    a\nelse:\n    b|");
    assert_eq!(program(c"python", "... ", "").press(pasted("  a\n  b")), "  a\n  b|");
    assert_eq!(psql().press(pasted("  a\n  b")), "  a\n  b|");
}

#[test]
fn keywords_and_the_historys_identifiers_are_completed() {
    let history = ["grand_total = 1 -- grant", "print('granite', t.subtotal)"];
    let lua = |inputrc| program(c"lua", "> ", inputrc).with_history(&history);
    for (keys, line) in [
        ("gran\t", "grand_total |"),
        ("f(1,t.sub\t", "f(1,t.subtotal |"),
        ("functi\t", "function |"),
        ("t.functi\t", "t.functi|"),
        ("x = 'gran\t", "x = 'gran|"),
        ("do local wibble\rwib\t", "do local wibble\n  wibble |"),
        // The tests run in the folder that has this file.
        ("Cargonaut = Cargo.to\t", "Cargonaut = Cargo.toml |"),
    ] {
        assert_eq!(typed(&lua(""), keys), line);
    }
    assert_eq!(lua("set language-completion off").press("gran\t"), "gran|");
    assert_eq!(psql().press("1/sele\t\\i a/sele\t"), "1/select \\i a/sele|");
    assert_eq!(psql().press("SELE\tdisti\t"), "SELECT distinct |");
    assert_eq!(program(c"python", "Name: ", "").with_history(&history).press("gran\t"), "gran|");

    let secretive = lua("");
    secretive.editor().modern.secrets.add(history[0].as_bytes());
    assert_eq!(secretive.press("gran\t"), "gran|");
}

#[test]
fn vi_mode_indents_too() {
    let vi = python("set editing-mode vi");
    assert_eq!(
        typed(&vi, "if a:\rif b:\rc\r\x7felse:\r\t\td"),
        "if a:\n    if b:\n        c\n    else:\n        d|"
    );
}

const KEYS: &str = "\r·\r·\r·\n·\x1b\r·\t· ·\x7f·\x1f·\x15·\x17·\x0b·\x01·\x02·\x14·\x19·\x1b·\x1b[A·\x1b[B·\x1b[1;2A·\
    if a:·else·end·(·)·{·'''·\\·日·o·dd·\x1b[200~ >>> a\r b\x1b[201~·\x1b[200~a\r\x1b[201~";

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn after_any_keys_c_j_sends(
        keys in proptest::collection::vec(select(KEYS.split('·').collect::<Vec<_>>()), 0..40),
        (language, _) in select(Language::NAMES),
        mode in select(&["emacs", "vi"][..]),
    ) {
        let inputrc = format!("set editing-mode {mode}\nset highlight-language {language}");
        let headless = program(c"other", "> ", &inputrc).with_history(&["if a:\n  b", "("]);
        headless.begin_line();
        for key in keys {
            headless.press(key);
        }
        // The first may finish a command that waits for a key.
        prop_assert_eq!(headless.press("\n\n\n"), "|");
        prop_assert!(!headless.output().contains("internal error"));
    }
}
