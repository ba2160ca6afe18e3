use crate::support::{host, require};
use crate::*;

const WORDS: &str = "select set show shutdown status stop";
const GRID: [&str; 2] = ["select    show      status", "set       shutdown  stop"];

const UP: &str = "\x1b[A";
const DOWN: &str = "\x1bOB";
const RIGHT: &str = "\x1b[C";
const LEFT: &str = "\x1b[D";
const BACK_TAB: &str = "\x1b[Z";

fn with_menu(program: Program) -> Program {
    program.inputrc("set completion-menu on")
}

fn offering(words: &str) -> Program {
    with_menu(Program::repl().args(["--words", words])).size(35, 10)
}

/// Each interface, with the menu of `WORDS` open.
fn opened() -> [Terminal; 2] {
    both_interfaces(offering(WORDS)).map(|program| {
        let mut terminal = start(&program);
        expect(&mut terminal, "s\t\t", &["> s", GRID[0], GRID[1]]);
        terminal
    })
}

fn selection(terminal: &Terminal) -> String {
    let (screen, (rows, columns)) = (terminal.screen(), terminal.screen().size());
    let cells = (0..rows).flat_map(|row| (0..columns).filter_map(move |at| screen.cell(row, at)));
    cells.filter(|cell| cell.inverse()).map(vt100::Cell::contents).collect()
}

#[test]
fn tab_and_the_arrows_move_round_the_grid() {
    let moves = [
        (DOWN, "select"),
        ("\t", "set"),
        (RIGHT, "shutdown"),
        (UP, "show"),
        (LEFT, "select"),
        (BACK_TAB, "stop"),
        (DOWN, "select"),
        (LEFT, "stop"),
    ];
    for mut terminal in opened() {
        for (key, word) in moves {
            expect(&mut terminal, key, &[&format!("> {word}"), GRID[0], GRID[1]]);
            assert_eq!(selection(&terminal), word);
        }
        expect(&mut terminal, "\r", &["> stop"]);
        expect(&mut terminal, "\r", &["> stop", "[stop ]", ">"]);
    }
}

#[test]
fn typing_narrows_and_erasing_widens() {
    for mut terminal in opened() {
        expect(&mut terminal, &format!("{DOWN}h"), &["> sh", "show      shutdown"]);
        expect(&mut terminal, "u", &["> shu", "shutdown"]);
        expect(&mut terminal, "\x7f\x7f", &["> s", GRID[0], GRID[1]]);
        expect(&mut terminal, "\x7f", &[">"]);
    }
}

#[test]
fn tab_completes_and_says_how_to_select_when_it_adds_nothing() {
    for mut terminal in opened() {
        expect(&mut terminal, "\t", &["> s", GRID[0], GRID[1], "Down selects a match"]);
        expect(&mut terminal, RIGHT, &["> select", GRID[0], GRID[1]]);
        expect(&mut terminal, "\x7ft\t", &["> st", "status  stop", "Down selects a match"]);
        expect(&mut terminal, "a\t", &["> status"]);
    }
}

#[test]
fn the_menu_stays_open_when_tab_adds_a_common_prefix() {
    let mut terminal = start(&offering("select selectall set"));
    expect(&mut terminal, "se\x1b?l\t", &["> select", "select     selectall"]);
}

#[test]
fn the_end_of_input_erases_the_menu() {
    for program in both_interfaces(offering(WORDS)) {
        let mut terminal = start(&program);
        expect(&mut terminal, "\x1b?", &[">", GRID[0], GRID[1]]);
        terminal.send("\x04");
        terminal.wait_for_exit();
        assert_eq!(terminal.rows(), [">", "EOF"]);
    }
}

#[test]
fn the_menu_opens_from_the_command_mode_of_vi() {
    let mut terminal =
        start(&offering(WORDS).inputrc("set completion-menu on\nset editing-mode vi"));
    expect(&mut terminal, "s\x1b=", &["> s", GRID[0], GRID[1]]);
    expect(&mut terminal, "jj", &["> set", GRID[0], GRID[1]]);
    expect(&mut terminal, "\r\r", &["> set", "[set ]", ">"]);
}

#[test]
fn other_keys_close_the_menu_and_act() {
    for mut terminal in opened() {
        expect(&mut terminal, "\x0e(", &["> select("]);
        expect(&mut terminal, "s\x1b?\x0e\t x", &["> select(set x"]);
        expect(&mut terminal, "\x15s\x1b?\x0e\x1bbx", &["> xselect"]);
        expect(&mut terminal, "\x05\x15s\x1b?\r", &["> s", "[s]", ">"]);
    }
}

#[test]
fn cancelling_and_undoing_bring_the_word_back() {
    for mut terminal in opened() {
        expect(&mut terminal, "\x0e\t\x07", &["> s"]);
        expect(&mut terminal, "\x1b?\x0e\x1b", &["> s"]);
        expect(&mut terminal, "\x1b?\x0e\t\t\x05\x1f", &["> s"]);
    }
}

#[test]
fn escape_goes_on_to_command_mode_in_vi() {
    let mut terminal =
        start(&offering(WORDS).inputrc("set completion-menu on\nset editing-mode vi"));
    expect(&mut terminal, &format!("s\t\t{BACK_TAB}"), &["> stop", GRID[0], GRID[1]]);
    expect(&mut terminal, "\x1b", &["> stop"]);
    expect(&mut terminal, "x", &["> sto"]);
}

#[test]
fn a_long_menu_scrolls_at_the_bottom_of_a_narrow_window() {
    for program in both_interfaces(offering(&numbered(100)).size(14, 4)) {
        let mut terminal = start(&program);
        expect(&mut terminal, "\r\rw\x1b?", &["> w", "w00  w50", "w01  w51", "rows 1-2 of 50"]);
        expect(&mut terminal, "\x0e\x1b[6~", &["> w02", "w01  w51", "w02  w52", "rows 2-3 of 50"]);
        expect(&mut terminal, "\r", &["> w02"]);
    }
}

#[test]
fn a_resize_lays_the_grid_out_again() {
    for mut terminal in opened() {
        terminal.resize(30, 10);
        terminal.wait_for_rows(&[
            "> s",
            "select    shutdown",
            "set       status",
            "show      stop",
        ]);
        expect(&mut terminal, &format!("{DOWN}{RIGHT}\r"), &["> shutdown"]);
    }
}

#[test]
fn file_names_keep_their_marks_and_their_quoting() {
    let program = Program::repl().file("a b", "").file("ac/d", "").file("a\x1b", "");
    let mut terminal = start(&program.inputrc("set completion-menu on\nset shell-keys on"));
    expect(&mut terminal, "'a\x18/\x0e\t", &["> 'a b'", "a^[  a b  ac/"]);
    expect(&mut terminal, "\t\r", &["> 'ac/"]);
}

#[test]
fn descriptions_stand_beside_their_candidates() {
    let mut terminal = start(&with_menu(Program::new(host("completion_host"))).size(40, 10));
    expect(
        &mut terminal,
        "s\x1b?",
        &["> s", "start   begin a job", "status", "stop    end one^[[2J"],
    );
}

#[test]
fn the_listing_stays_on_a_dumb_terminal() {
    let mut terminal = start(&offering(WORDS).env("TERM", "dumb"));
    expect(&mut terminal, "st\x1b?", &["> st", "status  stop", "> st"]);
}

#[test]
fn python_offers_its_names_and_an_interrupt_erases_them() {
    require!("python3");
    let python = Program::new("python3").arg("-q").env("PYTHON_BASIC_REPL", "1");
    let mut terminal = start(&with_menu(python).size(40, 10));
    terminal.wait_for_line(">>>");
    expect(
        &mut terminal,
        "str.l\t\t\x0e",
        &[">>> str.ljust(", "str.ljust(   str.lower(   str.lstrip("],
    );
    expect(&mut terminal, "\t'A')\r", &[">>> str.lower('A')", "'a'", ">>>"]);
    terminal.type_until("\x0cstr.l\t\t", "str.lstrip(");
    terminal.wait_until_idle();
    expect(&mut terminal, "\x03", &[">>> str.l", "KeyboardInterrupt", ">>>"]);
    expect(&mut terminal, "1", &[">>> str.l", "KeyboardInterrupt", ">>> 1"]);
}

#[test]
fn sqlite_offers_its_keywords() {
    require!("sqlite3");
    let mut terminal = start(&with_menu(Program::new("sqlite3").args(["-init", "/dev/null"])));
    terminal.wait_for_line("sqlite>");
    // It has no names to offer until the database is open.
    terminal.type_until("select 6*9;\r", "54");
    terminal.type_until("\x0cse\x1b?", "SELECT");
    expect(&mut terminal, "l", &["sqlite> sel", "SELECT"]);
    expect(&mut terminal, "\t6*7;\r", &["sqlite> SELECT 6*7;", "42", "sqlite>"]);
}

#[test]
fn the_display_hook_of_gdb_wins() {
    require!("gdb");
    let mut terminal = start(&with_menu(Program::new("gdb").args(["-q", "-nx"])));
    terminal.wait_for_line("(gdb)");
    terminal.type_until("info so\x1b?", "sources");
    terminal.wait_for_rows(&["(gdb) info so", "source   sources", "(gdb) info so"]);
}
