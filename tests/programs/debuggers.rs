use crate::support::{Program, require};
use crate::{UP, ask, both_ways, leave};

const GDB: &str = "(gdb)";

fn gdb() -> Program {
    Program::new("gdb").args(["-q", "-nx"]).size(80, 40)
}

#[test]
fn gdb_completes_nests_and_recovers() {
    require!("gdb");
    for program in both_ways(gdb) {
        let mut terminal = program.spawn();
        terminal.wait_for_line(GDB);
        terminal.type_until("prin\t", "print");
        terminal.type_until(" 6*7\r", "$1 = 42");
        terminal.type_until("info s\t\t", "signals");
        terminal.wait_for_line("(gdb) info s");
        terminal.wait_until_idle();
        terminal.type_until("\x03", "Quit");

        // An error leaves the line handler by longjmp.
        ask(&mut terminal, GDB, "nonsense\r", "Undefined command");
        // The body is read by a loop inside the line handler.
        for (keys, prompt) in [("define twice\r", ">"), ("print 2\r", ">"), ("end\r", GDB)] {
            terminal.type_until(keys, keys.trim_end());
            terminal.wait_for_line(prompt);
        }
        ask(&mut terminal, GDB, "twice\r", "$2 = 2");
        terminal.type_until("\x126*", "(reverse-i-search)`6*'");
        terminal.type_until("\r", "$3 = 42");
        leave(terminal, GDB);
    }
}

#[test]
fn gdb_aborts_its_own_listing() {
    require!("gdb");
    for program in both_ways(gdb) {
        let mut terminal = program.spawn();
        terminal.wait_for_line(GDB);
        terminal.type_until("set \t\t", "possibilities? (y or n)");
        // gdb answers C-g with rl_abort, and counts on it not to return.
        terminal.send_and_settle("\x07");
        terminal.type_until("\x15print 5\r", "$1 = 5");
        leave(terminal, GDB);
    }
}

#[test]
fn gdb_edits_in_its_text_interface() {
    require!("gdb");
    for program in both_ways(gdb) {
        let mut terminal = program.spawn();
        ask(&mut terminal, GDB, "print 6*7\r", "$1 = 42");
        terminal.type_until("\x18a", "No Source Available");
        terminal.wait_for_line(GDB);
        terminal.type_until("rint 1+2\x01p", "(gdb) print 1+2");
        terminal.type_until("\r", "$2 = 3");
        terminal.type_until("\x10\x10", "(gdb) print 6*7");
        terminal.type_until("0\r", "$3 = 420");
        terminal.type_until("info s\t\t", "sharedlibrary");

        terminal.send("\x15\x18a");
        terminal
            .wait_until("the plain interface", |terminal| !terminal.screen().alternate_screen());
        ask(&mut terminal, GDB, "rint 4+4\x01p\r", "$4 = 8");
        terminal.send("quit\r");
        assert!(terminal.wait_for_exit().success());
    }
}

#[test]
fn gawk_debugger_completes_and_recalls() {
    require!("gawk");
    let gawk = || {
        Program::new("gawk")
            .args(["--debug", "-f", "sum.awk"])
            .file("sum.awk", "BEGIN { total = 42\nprint total }\n")
    };
    for program in both_ways(gawk) {
        let mut terminal = program.spawn();
        ask(&mut terminal, "gawk>", "brea\t2\r", "Breakpoint 1 set at file");
        ask(&mut terminal, "gawk>", "run\r", "Breakpoint 1, main()");
        ask(&mut terminal, "gawk>", "print tot\t\r", "total = 42");
        ask(&mut terminal, "gawk>", &format!("{UP}\x01\x1bddisplay\r"), "1: total = 42");
    }
}
