use crate::support::require;
use crate::*;

const HELPERS: &str = r"
def note(text):
    with open('log', 'a') as log: print(text, file=log)
def wait():
    import time; print('wait' + 'ing'); time.sleep(600)
";
const END: &str = "note('.')";

pub fn repl() -> Subject {
    Subject::new(&["python3", "-q"], ">>>").with(|program| {
        let program = program.file("helpers.py", HELPERS).env("PYTHONSTARTUP", "helpers.py");
        program.env("PYTHON_BASIC_REPL", "1")
    })
}

fn script(text: &str, prompt: &'static str) -> Subject {
    let text = format!("import readline\n{HELPERS}{text}");
    Subject::new(&["python3", "script.py"], prompt).with(|program| program.file("script.py", text))
}

fn pasting(text: &str) -> impl Fn(&mut Person) -> String {
    move |person| {
        person.paste(text);
        person.log_after(END)
    }
}

#[test]
fn a_pasted_function_is_defined_and_called() {
    require!("python3");
    both_sides(
        repl,
        pasting("def f(x):\n    note(x)\n\nf(1)\nfor x in 2, 3:\n    f(x)\n"),
        "1 2 3 .",
    );
}

#[test]
fn a_paste_goes_on_after_an_error_but_not_inside_a_broken_function() {
    require!("python3");
    let text = "note(1)\n1/0\nnote(2)\ndef f():\n    x = = 1\n    note('body')\n\nnote(3)";
    both_sides(repl, pasting(text), "1 2 3 .");
}

#[test]
fn a_long_paste_arrives_in_order() {
    require!("python3");
    let text: String = (0..200).map(|number| format!("note({number})\n")).collect();
    let log: String = (0..200).map(|number| format!("{number} ")).collect();
    both_sides(repl, pasting(&text), log + ".");
}

#[test]
fn an_interrupt_drops_the_rest_of_a_paste() {
    require!("python3");
    let play = |person: &mut Person| {
        person.run("import faulthandler; faulthandler.register(2, chain=True)");
        person.paste("note(1)\nwait()\nnote(2)");
        person.interrupt_at("waiting");
        person.type_in("note(3)");
        person.interrupt_at("note(3)");
        person.log_after(END)
    };
    both_sides(repl, play, "1 .");
}

#[test]
fn the_terminal_stays_a_terminal_during_a_paste() {
    require!("python3");
    let text = "import os, readline\nreadline.set_startup_hook(lambda: note(os.isatty(0)))\n\
                readline.set_startup_hook()\nnote(os.isatty(0))";
    both_sides(repl, pasting(text), "True True .");
}

#[test]
fn a_question_in_a_block_waits_for_the_keyboard() {
    require!("python3");
    let mut person = repl().start(Side::Under);
    person.paste("town = input('Town? ')\nnote(town)");
    person.answer("Town?", "Oslo");
    assert_eq!(person.log_after(END), "Oslo .");
}

#[test]
fn the_next_start_has_the_history() {
    require!("python3");
    let play = |person: &mut Person| {
        person.paste("one = 1\ntwo = 2");
        person.log_after(END);
        person.wait_for_prompt();
    };
    history_is_kept(repl, play, &[END, "two = 2", "one = 1"]);
}

#[test]
fn a_command_loop_runs_a_pasted_command_once() {
    require!("python3");
    let bank =
        "import cmd\nclass Bank(cmd.Cmd):\n  def do_pay(self, sum): note(sum)\nBank().cmdloop()";
    let play = |person: &mut Person| {
        assert!(!person.terminal.screen().bracketed_paste());
        person.paste_with_markers("pay 5\n");
        person.log_after("pay .")
    };
    both_sides(|| script(bank, "(Cmd)"), play, "5 .");
}

#[test]
fn a_pasted_password_reaches_no_other_question() {
    require!("python3");
    let login =
        "import getpass\nnote(input('Name: '))\nnote(getpass.getpass())\nnote(input('Town: '))";
    let play = |person: &mut Person| {
        person.paste("bob\nsesame\n");
        person.answer("Password:", "secret");
        person.answer("Town:", "Oslo .");
        (person.log(), person.terminal.rows().join("\n").contains("sesame"))
    };
    both_sides(|| script(login, "Name:"), play, ("bob secret Oslo .".to_owned(), false));
}

#[test]
fn an_answer_is_not_completed_from_the_history() {
    require!("python3");
    let ask = "readline.add_history('Oslo')\nprint('Amount due: ', end='')\nnote(input())\ninput()";
    let play = |person: &mut Person| {
        person.terminal.send_and_settle("Os\x1b[C\x05(a)x\x7f");
        let shown = person.terminal.cursor_row();
        person.terminal.send(" .\r");
        [shown, person.log()]
    };
    both_sides(|| script(ask, "Amount due:"), play, ["Amount due: Os(a)", "Os(a) ."]);
}

#[test]
fn pdb_takes_a_paste_as_typed_lines() {
    require!("python3");
    let debugged = || script("breakpoint()\nnote('ran')", "(Pdb)");
    both_sides(debugged, pasting("note(1)\n1/0\nnote(2)"), "1 2 .");
    let play = |person: &mut Person| {
        person.type_in("continue");
        person.interrupt_at("continue");
        person.log_after(END)
    };
    both_sides(debugged, play, ".");
}
