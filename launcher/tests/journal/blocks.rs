//! A block is one entry, though the program's file has its lines.

use crate::*;

/// Python adds no entry for its empty line, nor for the one that repeats.
const FUNCTION: &str = "def f(x):\n    x += 1\n    x += 1\n\n    return x * 1111";
const LINES: [&str; 3] = ["def f(x):", "    x += 1", "    return x * 1111"];

fn define(window: &mut Window) {
    window.run("a = 1");
    window.run_block(&format!("{FUNCTION}\n"));
    window.run("b = 2");
}

fn assert_recalls_the_function(window: &mut Window) {
    assert_eq!([(); 3].map(|()| window.previous()), ["b = 2", FUNCTION, "a = 1"]);
    assert_eq!([(); 3].map(|()| window.press(DOWN)), [FUNCTION, "b = 2", ""]);
}

#[test]
fn up_brings_a_whole_function_also_after_an_exit_or_a_kill() {
    require!("python3");
    for end in [Window::leave, Window::kill] {
        let python = python();
        let mut window = python.start();
        define(&mut window);
        assert_recalls_the_function(&mut window);
        assert_eq!(python.recorded(), ["a = 1", FUNCTION, "b = 2"]);
        end(window);
        let mut window = python.start();
        assert_recalls_the_function(&mut window);
        window.leave();
        assert_eq!(python.saved(), [&["a = 1"][..], &LINES, &["b = 2"]].concat());
    }
}

#[test]
fn editing_a_recalled_block_leaves_the_programs_list_alone() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    define(&mut window);
    window.previous();
    window.previous();
    window.press("1");
    assert_eq!(window.press(DOWN), "b = 2");
    assert_eq!(window.previous(), format!("{FUNCTION}1"));
    window.run("\r");
    window.run("f(1)");
    window.terminal.wait_for("33333");
    window.leave();
    let again = [LINES[0], LINES[1], "    return x * 11111", "f(1)"];
    assert_eq!(python.saved(), [&["a = 1"][..], &LINES, &["b = 2"], &again].concat());
}

#[test]
fn lines_typed_at_continuation_prompts_are_one_block() {
    require!("sqlite3");
    let sqlite =
        sqlite().with(|program| program.inputrc("set hold-unfinished off\nset auto-indent off"));
    let mut window = sqlite.start();
    window.run("select 1,\r2,\r2,\r3;");
    assert_eq!(sqlite.recorded(), ["select 1,\n2,\n2,\n3;"]);
    window.kill();
    let mut window = sqlite.start();
    assert_eq!(window.previous(), "select 1,\n2,\n2,\n3;");
    window.press(DOWN);
    window.leave();
    assert_eq!(sqlite.saved(), ["select 1,", "2,", "2,", "3;"]);
}

#[test]
fn a_typed_block_keeps_a_last_line_that_python_leaves_out() {
    require!("python3");
    let python =
        python().with(|program| program.inputrc("set hold-unfinished off\nset auto-indent off"));
    let mut window = python.start();
    window.run("x = str(int(\r)\r)");
    assert_eq!(python.recorded(), ["x = str(int(\n)\n)"]);
    assert_eq!(window.previous(), "x = str(int(\n)\n)");
}

#[test]
fn an_entry_that_the_file_has_split_is_whole_again() {
    require!("sqlite3");
    let sqlite = sqlite();
    let mut window = sqlite.start();
    window.run_block("select 1,\n  2;");
    window.leave();
    assert_eq!(sqlite.saved(), ["select 1,", "  2;"]);
    let mut window = sqlite.start();
    assert_eq!(window.search("", 1)[0], "> select 1,↵  2;  now");
    window.cancel();
    assert_eq!(window.previous(), "select 1,\n  2;");
}

#[test]
fn an_interrupt_takes_the_lines_that_never_ran_out_of_the_record() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    window.paste("import time\nprint(6 * 7); time.sleep(99)\nnever()");
    window.terminal.wait_for("42");
    window.terminal.wait_until_idle();
    window.terminal.send("\x03");
    window.wait_for_prompt();
    assert_eq!(python.recorded(), ["import time\nprint(6 * 7); time.sleep(99)"]);
}

#[test]
fn an_answer_is_no_part_of_the_block_that_asked() {
    require!("python3");
    let python = python();
    let mut window = python.start();
    window.paste("x = input('Town' + '? ')\ny = 2");
    window.terminal.wait_for_line("Town?");
    window.run("Oslo");
    assert_eq!(python.recorded(), ["x = input('Town' + '? ')\ny = 2", "Oslo"]);
}
