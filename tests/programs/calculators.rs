use crate::support::{Program, require};
use crate::{LEFT, UP, ask, both_ways, leave};

#[test]
fn bc_edits_and_recalls() {
    require!("bc");
    for program in both_ways(|| Program::new("bc").arg("-q")) {
        let mut terminal = program.spawn();
        ask(&mut terminal, "", "2^10\r", "1024");
        ask(&mut terminal, "", &format!("{UP}\x14\r"), "2^01\n2");
        ask(&mut terminal, "", &format!("7*6{LEFT}1\r"), "112");
        assert_eq!(terminal.rows(), ["2^10", "1024", "2^01", "2", "7*16", "112"]);
        leave(terminal, "");
    }
}

#[test]
fn lua_edits_and_continues_a_statement() {
    require!("lua5.4");
    for program in both_ways(|| Program::new("lua5.4")) {
        let mut terminal = program.spawn();
        ask(&mut terminal, ">", "return 6*7\r", "42");
        ask(&mut terminal, ">", "\x10\x17'a'..'b'\r", "> return 'a'..'b'\nab");
        terminal.send("for i = 1, 2 do\r");
        terminal.wait_for_line(">>");
        terminal.type_until("print(i * 11) end\r", "11\n22");
        leave(terminal, ">");
    }
}

#[test]
fn lua_obeys_its_section_of_the_inputrc() {
    require!("lua5.4");
    let inputrc = "$if lua\n\"\\C-xp\": \"print()\\C-b\"\nset editing-mode emacs\n$endif";
    for program in both_ways(|| Program::new("lua5.4").inputrc(inputrc)) {
        let mut terminal = program.spawn();
        ask(&mut terminal, ">", "\x18p1+2\r", "> print(1+2)\n3");
        leave(terminal, ">");
    }
}
