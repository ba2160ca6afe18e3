//! The same keys go to the installed bash and to our library, and must leave the same line.

use crate::support::{Program, require};

const BINDINGS: &str = r#"
"\C-xa": alias-expand-line
"\C-xm": magic-space
"\C-xh": history-and-alias-expand-line
"\C-xk": shell-backward-kill-word
$if Oxline
set shell-keys on
set shell-substitution on
set alias ll=ls -l
set alias l2=ll -a
set alias s='sudo '
$endif
"#;

const HISTORY: &str = "cat /usr/lib/a.tar.gz 'b c'\necho one two\n";

/// `C-x p` prints the line and empties it.
const BASHRC: &str = r#"
alias ll='ls -l' l2='ll -a' s='sudo '
bind -x '"\C-xp": printf "%s\0" "$READLINE_LINE"; READLINE_LINE='
"#;

/// Prints each line like the `C-x p` above, and keeps it out of the history.
const HOST: &str = "
import readline, ctypes, os
readline.read_history_file('history')
library = ctypes.CDLL('libreadline.so.8')
assert library.oxline_set_alias
library.readline.restype = ctypes.c_char_p
ctypes.c_void_p.in_dll(library, 'rl_outstream').value = ctypes.c_void_p.in_dll(library, 'stderr').value
while (line := library.readline(b'')) is not None:
    os.write(1, line + b'\\0')
";

const SHELL_EXPAND: &str = "\x1b\x05";

const VARIABLES: [(&str, &str); 10] = [
    ("A", "hello world"),
    ("B", "a.b.c"),
    ("D", "/usr/lib"),
    ("E", ""),
    ("F", r"\W:$N"),
    ("N", "5"),
    ("NAME", "A"),
    ("S", "  x  y "),
    ("SUM", "N+1"),
    ("U", "héllo"),
];

fn prepared(program: Program) -> Program {
    VARIABLES.iter().fold(program, |program, (name, value)| program.env(name, value))
}

/// Types each case, then `‸` to show the cursor.
fn compare(cases: &[String]) {
    require!("bash", "python3");
    let ours = prepared(Program::new("python3").args(["-c", HOST]))
        .inputrc(BINDINGS)
        .file("history", HISTORY)
        .file("file", "in a\nfile\n")
        .file("bashrc", BASHRC);
    let bash = prepared(Program::new("env").arg("-C").arg(ours.home()))
        .args(["bash", "--rcfile", "bashrc", "-i"])
        .env("HOME", ours.home())
        .env("INPUTRC", ours.home().join(".inputrc"))
        .env("HISTFILE", "history");
    let keys = |end: &str| cases.iter().map(|case| format!("{case}‸{end}")).collect::<String>();
    let lines = ours.run(keys("\r")).success();
    let expected = bash.run(keys("\x18p")).stdout;
    let [lines, expected] = [&lines, &expected].map(|text| text.split('\0').collect::<Vec<_>>());
    assert_eq!((lines.len(), expected.len()), (cases.len() + 1, cases.len() + 1));
    let differences: String = cases
        .iter()
        .zip(lines.iter().zip(&expected))
        .filter(|(_, (line, expected))| line != expected)
        .map(|(case, (line, expected))| format!("{case:?}\n  ours {line:?}\n  bash {expected:?}\n"))
        .collect();
    assert!(differences.is_empty(), "{differences}");
}

/// `keys` pressed at each position of `line`.
fn at_every_position(line: &str, keys: &str) -> Vec<String> {
    (0..=line.chars().count()).map(|back| format!("{line}{}{keys}", "\x02".repeat(back))).collect()
}

#[test]
fn the_line_expands() {
    let lines = include_str!("cases/expansions.txt").lines();
    compare(&lines.map(|line| format!("{line}{SHELL_EXPAND}")).collect::<Vec<_>>());
}

#[test]
fn an_argument_keeps_quotes_and_commands() {
    let lines =
        [r#"'$A' "$A" \$A $(echo x) `echo y` "a\"b" $S ${Z:-"a  b"} $((1+2))"#, "~/x", "ll !!"];
    compare(&lines.map(|line| format!("{line}\x1b1{SHELL_EXPAND}")));
}

#[test]
fn history_expands() {
    let lines = [
        "!! !$ !^ !*",
        "!c:1:h !c:1:t:r !-2:$ !?lib?%",
        "^one^1",
        "!e;x",
        "!!:gs/o/0/",
        "!!:p",
        "!missing x",
        r#""a'!!'" '!!' \!! "a!" x!=y $! ! b"#,
        "${!A} [!a]",
        "a#!! # !!",
        "ll !$",
        "",
    ];
    let cases = ["\x1b^", "\x18m", "\x18h"].map(|keys| lines.map(|line| format!("{line}{keys}")));
    compare(cases.as_flattened());
}

#[test]
fn aliases_expand() {
    let lines = [
        "ll;ll|ll&&ll (ll) {ll",
        "x ll; { ll; }; X=1 ll",
        "s ll ll; s s ll; s x ll",
        " l2  a",
        r#"\ll; 'll';ll"a";ll"#,
        r#"echo $(ll) `ll` "a;ll" 'a;ll' a\;ll $(b) ll"#,
        "ll>x; >x ll",
        "a\x16\nll",
    ];
    compare(&lines.map(|line| format!("{line}\x18a")));
}

#[test]
fn the_cursor_lands_in_the_same_place() {
    let cases = [
        at_every_position("a !! b-c !$ d", "\x1b^"),
        at_every_position("ll a.b c", "\x18a"),
        at_every_position("a $A 'b' $E$E$E$E$E$E$E$E c", SHELL_EXPAND),
        vec!["!! a b\x02\x02\x18m".into(), format!("$A 'b'{SHELL_EXPAND}\x1f")],
    ];
    compare(&cases.concat());
}

#[test]
fn shell_words_have_the_same_bounds() {
    let lines = [r#"ab "c \" d" e\ f;g|'h i'j  $(k l) é<m "#, r#"  a "b c"#, "a"];
    let commands = ["\x1b\x06", "\x1b\x02", "\x1b\x04", "\x18k", "\x1b\x14"];
    let mut cases = Vec::new();
    for (line, command) in lines.iter().flat_map(|line| commands.map(|command| (line, command))) {
        for argument in ["", "\x1b2", "\x1b-", "\x1b0"] {
            cases.extend(at_every_position(line, &format!("{argument}{command}")));
        }
    }
    cases.push("a 'b c' d\x01\x1b\x04\x1b\x04\x05\x19".into());
    cases.push("a 'b c' d\x18k\x18k\x01\x19".into());
    compare(&cases);
}

/// Both read a folder, a `PROMPT_DIRTRIM` and a format from each three arguments.
const PROMPTS_IN_BASH: &str = r#"
while (($#)); do cd "$1"; PROMPT_DIRTRIM=$2; printf '%s\0' "${3@P}"; cd; shift 3; done"#;

const PROMPTS_IN_HOST: &str = "
import ctypes, os, sys
expand = ctypes.CDLL('libreadline.so.8').oxline_expand_prompt
expand.restype = ctypes.c_char_p
for folder, trim, format in zip(*[iter(sys.argv[1:])] * 3):
    os.chdir(os.path.join(os.environ['HOME'], folder))
    os.environ['PROMPT_DIRTRIM'] = trim
    os.write(1, expand(format.encode()) + b'\\0')
";

#[test]
fn prompts_decode() {
    require!("bash", "python3");
    let formats = [
        r"\a\e\n\r \h \H \j \l \u \$ \D{%Y $A} \D \q \p",
        r"\101 \1 \12x \000x \400 \18 \1011 \8 \12",
        r#"\\ \\\\ \\$A \\\$A \\u \" "a" '$A' \` $'a' ~ a\"#,
        r#"$((1+\j)) ${A:-\u} ${Z:-\u} ${Z:-"a"} ${Z:-'a'} ${A// /_}"#,
    ];
    let folders =
        ["/", "/usr", "/usr/lib", ".", "a", "a/bb", "a/bb/cc/dd", "$(x) `y` $A", "x\x1by\n"];
    let mut cases: Vec<_> = formats.iter().map(|format| [".", "", format]).collect();
    for folder in folders {
        cases.extend(["", "0", "1", "2", " 3", "-1", "x"].map(|trim| [folder, trim, r"\w \W"]));
    }
    let ours = prepared(Program::new("python3").args(["-c", PROMPTS_IN_HOST])).args(cases.concat());
    for folder in folders.iter().filter(|folder| !folder.starts_with('/')) {
        std::fs::create_dir_all(ours.home().join(folder)).unwrap();
    }
    let bash =
        prepared(Program::new("bash").args(["-c", &format!("cd; {PROMPTS_IN_BASH}"), "bash"]));
    let expected = bash.env("HOME", ours.home()).args(cases.concat()).run("").stdout;
    let prompts = ours.run("").success();
    assert_eq!(prompts.matches('\0').count(), cases.len());
    for (case, (prompt, expected)) in
        cases.iter().zip(prompts.split('\0').zip(expected.split('\0')))
    {
        assert_eq!(prompt, expected, "{case:?}");
    }
}
