//! Tcl.

use super::parts::*;

pub static TCL: Grammar = Grammar {
    keywords: words!(
        "apply break catch continue default else elseif error finally for foreach global if lmap \
         method namespace on proc return switch then throw trap try uplevel upvar variable while"
    ),
    builtins: words!(
        "after append array cd clock close concat dict eval exec exit expr file format gets glob \
         incr info join lappend lassign lindex linsert list llength lrange lreplace lsearch lset \
         lsort open package puts pwd read regexp regsub rename scan set source split string subst \
         unset"
    ),
    sigils: b"$",
    special,
    brackets: b"[]{}",
    is_unfinished: |code| is_incomplete(code.text),
    indent_width: 4,
    indentation,
    ..PLAIN
};

fn special(scanner: &mut Scanner) -> Option<Kind> {
    let starts_word = || scanner.passed().last().is_none_or(|last| b" \t\n;[{(".contains(last));
    let starts_command = || scanner.code.starts_statement(scanner.code.lexemes.len(), ";");
    Some(match scanner.rest() {
        [b'\\', b'\n', ..] => scanner.take(2, Kind::Joint),
        [b'\\', ..] => scanner.take(2, Kind::Mark),
        [b'#', ..] if starts_command() => scanner.rest_of_line(Kind::Comment),
        [b'"', ..] if starts_word() => scanner.string(1, ESCAPED),
        _ => return None,
    })
}

/// Braces quote data as well as scripts, so only those of a keyword's script are indented.
fn indentation(code: &Code) -> Vec<u8> {
    let holds_script = |brace: usize| {
        let first = (0..=brace).rfind(|&index| code.starts_statement(index, "; ["));
        let leads = |first| code.kind(first) == Some(Kind::Keyword) || code.is(first, "}");
        code.ends_line(brace) && first.is_some_and(|first| leads(first) && !code.is(first, QUOTERS))
    };
    const QUOTERS: &str = "error return throw variable";
    let open = Nesting::at_end(code).open;
    let is_script = open.iter().all(|it| code.is(it.index, "[") || holds_script(it.index));
    if is_script { indentation::by_nesting(code) } else { Vec::new() }
}

/// As `info complete` has it. The lexemes cannot tell, because braces hide quotes and comments.
fn is_incomplete(mut text: &[u8]) -> bool {
    // Brackets and quotes, the innermost last.
    let mut open = Vec::new();
    let (mut starts_word, mut starts_command) = (true, true);
    while let [byte, rest @ ..] = text {
        let innermost = open.last().copied();
        text = rest;
        (starts_word, starts_command) = match (*byte, innermost) {
            (b'\\', _) => {
                text = rest.get(1..).unwrap_or_default();
                let joins = rest.starts_with(b"\n");
                (joins, joins && starts_command)
            }
            (b'[', _) => {
                open.push(b'[');
                (true, true)
            }
            (b'"', Some(b'"')) | (b']', Some(b'[')) => {
                open.pop();
                (false, false)
            }
            (_, Some(b'"')) => (false, false),
            (b'\n', None) => return false,
            (b'\n' | b';', _) => (true, true),
            (b' ' | b'\t', _) => (true, starts_command),
            (b'#', _) if starts_command => {
                text = from_unescaped(rest, |byte| byte == b'\n');
                (true, true)
            }
            (b'"', _) if starts_word => {
                open.push(b'"');
                (false, false)
            }
            (b'{', _) if starts_word => {
                let mut depth = 1;
                let closing = from_unescaped(rest, |byte| {
                    depth += i32::from(byte == b'{') - i32::from(byte == b'}');
                    depth == 0
                });
                text = closing.get(1..).unwrap_or_default();
                (rest.starts_with(b"*}"), false)
            }
            _ => (false, false),
        };
    }
    true
}

/// `text` from the first byte that passes `test` and has no backslash before it.
fn from_unescaped(mut text: &[u8], mut test: impl FnMut(u8) -> bool) -> &[u8] {
    loop {
        text = match text {
            [b'\\', _, rest @ ..] => rest,
            [byte, rest @ ..] if !test(*byte) => rest,
            _ => return text,
        };
    }
}
