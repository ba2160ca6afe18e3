//! gdb's commands.

use super::generic::apostrophe;
use super::parts::*;

pub static GDB: Grammar = Grammar {
    keywords: words!(
        "commands define document else end guile if loop_break loop_continue python while \
         while-stepping"
    ),
    builtins: words!(
        "advance apropos attach awatch b backtrace break bt c call catch checkpoint clear \
         condition continue core-file delete detach directory disable disassemble display down \
         echo enable eval file finish frame handle help ignore info jump kill layout list n next \
         nexti output p print printf ptype quit r rbreak record return reverse-continue run rwatch \
         s set shell show signal source start starti step stepi target tbreak thread tui undisplay \
         unset until up watch whatis where x"
    ),
    quotes: &[(b'\'', ONE_LINE), (b'"', ONE_LINE)],
    sigils: b"$",
    special,
    brackets: b"",
    blocks: &[block("if", "else", "end"), block("commands define while while-stepping", "", "end")],
    // `python-interactive` has a prompt that gdb can have too, and its `if` ends in a colon.
    nests: |code, index| {
        let last = (index..code.lexemes.len()).find(|&last| code.ends_line(last));
        !last.is_some_and(|last| code.is(last, ":"))
    },
    ..PLAIN
};

/// Only a line's first word is a command.
fn special(scanner: &mut Scanner) -> Option<Kind> {
    let starts_command = scanner.code.starts_statement(scanner.code.lexemes.len(), "");
    Some(match scanner.rest() {
        [b'\\', b'\n', ..] => scanner.take(2, Kind::Joint),
        [b'#', ..] if starts_command => scanner.rest_of_line(Kind::Comment),
        [b'\n', ..] if opens_text(scanner) => {
            let closing = |line: &[u8]| (line.trim_ascii() == b"end").then_some(line.len());
            scanner.lines_until(closing, Kind::String)
        }
        [b'a'..=b'z', ..] if starts_command => {
            match scanner.take_while(|byte| is_word_byte(byte) || byte == b'-') {
                word if GDB.keywords.has(word, GDB.case) => Kind::Keyword,
                word if GDB.builtins.has(word, GDB.case) => Kind::Builtin,
                _ => Kind::Name,
            }
        }
        [b'a'..=b'z', ..] => scanner.marked_word(0, Kind::Name),
        _ => return apostrophe(scanner),
    })
}

/// Whether the line that ends here is followed by text for another reader, up to `end`.
fn opens_text(scanner: &Scanner) -> bool {
    let (code, line) = (&scanner.code, scanner.line_so_far());
    let is_closed = code.lexemes.last().is_some_and(|last| last.kind == Kind::String);
    !is_closed
        && code.is(line.start, if line.len() == 1 { "python py guile gu" } else { "document" })
}
