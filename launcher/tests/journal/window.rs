//! A running program, and what a person does in its window.

use crate::support::{Program, Terminal};
use crate::{DOWN, UP};

pub struct Window {
    pub terminal: Terminal,
    prompt: &'static str,
}

impl Window {
    #[track_caller]
    pub fn open(program: &Program, prompt: &'static str) -> Self {
        let mut window = Self { terminal: program.spawn(), prompt };
        window.wait_for_prompt();
        window
    }

    /// Waits until the program sleeps at its prompt, with nothing typed.
    #[track_caller]
    pub fn wait_for_prompt(&mut self) {
        loop {
            self.terminal.wait_for_line(self.prompt);
            self.terminal.wait_until_idle();
            if self.terminal.cursor_row() == self.prompt && self.terminal.is_raw() {
                return;
            }
        }
    }

    /// Types a line, and waits for the next prompt.
    #[track_caller]
    pub fn run(&mut self, line: &str) {
        let row = self.terminal.cursor().0;
        self.terminal.send(format!("{line}\r"));
        self.terminal.wait_until("another row", |terminal| terminal.cursor().0 > row);
        self.wait_for_prompt();
    }

    /// Pastes a block, and presses Enter.
    #[track_caller]
    pub fn paste(&mut self, text: &str) {
        self.terminal.send(format!("\x1b[200~{}\x1b[201~\r", text.replace('\n', "\r")));
    }

    #[track_caller]
    pub fn run_block(&mut self, text: &str) {
        let row = self.terminal.cursor().0;
        self.paste(text);
        self.terminal.wait_until("another row", |terminal| terminal.cursor().0 > row);
        self.wait_for_prompt();
    }

    /// Presses keys, and gives what then stands after the last prompt. Later rows lose the gutter.
    #[track_caller]
    pub fn press(&mut self, keys: &str) -> String {
        // The program may sleep for a moment on the way, so it must also have answered.
        let before = self.terminal.output().len();
        self.terminal.send(keys);
        self.terminal.wait_until("an answer", |terminal| terminal.output().len() > before);
        self.terminal.wait_until_idle();
        self.shown()
    }

    pub fn shown(&self) -> String {
        let rows = self.terminal.rows();
        let first = rows.iter().rposition(|row| row.starts_with(self.prompt)).unwrap();
        let after_prompt =
            |row: &String| row.chars().skip(self.prompt.len() + 1).collect::<String>();
        rows[first..].iter().map(after_prompt).collect::<Vec<_>>().join("\n")
    }

    /// All entries of one line that Up brings, oldest first.
    #[track_caller]
    pub fn history(&mut self) -> Vec<String> {
        const END: &str = "the end";
        self.press(END);
        self.terminal.send_and_settle("\x1b<");
        let mut entries = vec![self.shown()];
        while entries.last().unwrap() != END {
            entries.push(self.press(&format!("{DOWN}\x0c")));
        }
        self.press("\x15");
        entries.pop();
        entries
    }

    /// The entry before the one that is shown, from whichever of its rows.
    #[track_caller]
    pub fn previous(&mut self) -> String {
        self.press(&UP.repeat(self.shown().lines().count().max(1)))
    }

    /// Opens the search, and waits until it has found `count` entries. Gives the rows below the query.
    #[track_caller]
    pub fn search(&mut self, query: &str, count: usize) -> Vec<String> {
        self.terminal.send(format!("\x12{query}"));
        let status = if count == 0 { "  no match".into() } else { format!("  1/{count}") };
        self.wait_for_list(query, &status)
    }

    #[track_caller]
    pub fn wait_for_list(&mut self, query: &str, status: &str) -> Vec<String> {
        let head = format!("{} search: {query}", self.prompt);
        let below = |terminal: &Terminal| {
            let rows = terminal.rows().into_iter().skip(terminal.cursor().0.into());
            rows.skip(1).collect::<Vec<_>>()
        };
        self.terminal.wait_until(status, |terminal| {
            terminal.cursor_row() == head.trim_end()
                && below(terminal).iter().any(|row| row == status)
        });
        self.terminal.wait_until_idle();
        below(&self.terminal)
    }

    #[track_caller]
    pub fn cancel(&mut self) {
        self.terminal.send("\x07");
        self.wait_for_prompt();
    }

    /// What is shown for `typed`, which is then taken off the line.
    #[track_caller]
    pub fn suggestion(&mut self, typed: &str) -> String {
        let shown = self.press(typed);
        self.press("\x15");
        shown
    }

    #[track_caller]
    pub fn leave(mut self) {
        self.terminal.send("\x04");
        assert!(self.terminal.wait_for_exit().success());
    }

    #[track_caller]
    pub fn kill(mut self) {
        self.terminal.signal(libc::SIGKILL);
        self.terminal.wait_for_exit();
    }
}
