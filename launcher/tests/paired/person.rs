//! What a person does at a program's prompt.

use std::fs;

use crate::Side;
use crate::support::Terminal;

pub struct Person {
    pub terminal: Terminal,
    pub side: Side,
    prompt: &'static str,
}

impl Person {
    #[track_caller]
    pub fn at(terminal: Terminal, prompt: &'static str, side: Side) -> Self {
        let mut person = Self { terminal, side, prompt };
        person.wait_for_prompt();
        person
    }

    /// Waits until the program sleeps at `prompt`, with nothing typed.
    #[track_caller]
    pub fn wait_at(&mut self, prompt: &str) {
        loop {
            self.terminal.wait_for_line(prompt);
            self.terminal.wait_until_idle();
            if self.terminal.cursor_row() == prompt && self.terminal.is_raw() {
                return;
            }
        }
    }

    #[track_caller]
    pub fn wait_for_prompt(&mut self) {
        self.wait_at(self.prompt);
    }

    /// Types a line at the program's prompt, and waits for the next.
    #[track_caller]
    pub fn run(&mut self, line: &str) {
        self.type_in(line);
        self.terminal.send_and_settle("\r");
        self.wait_for_prompt();
    }

    /// Types text, and waits until it is shown.
    #[track_caller]
    pub fn type_in(&mut self, text: &str) {
        self.terminal.send_and_settle(text);
        self.terminal.wait_until(text, |terminal| terminal.cursor_row().contains(text));
    }

    /// Pastes as a terminal does, with markers if the program has asked for them. Then Enter.
    #[track_caller]
    pub fn paste(&mut self, text: &str) {
        if self.terminal.screen().bracketed_paste() {
            self.paste_with_markers(text);
        } else {
            self.terminal.send(text.replace('\n', "\r") + "\r");
        }
    }

    /// Pastes as a terminal does that was left with bracketed paste on. Then Enter.
    #[track_caller]
    pub fn paste_with_markers(&mut self, text: &str) {
        self.terminal.send(format!("\x1b[200~{}\x1b[201~\r", text.replace('\n', "\r")));
    }

    /// Answers a question. Without Oxline, a paste may have answered it already.
    #[track_caller]
    pub fn answer(&mut self, question: &str, answer: &str) {
        self.terminal.wait_until(question, |terminal| terminal.cursor_row().ends_with(question));
        self.terminal.wait_until_idle();
        self.terminal.send(format!("{answer}\r"));
    }

    /// Presses `C-c` once `text` is on the screen, and waits for the prompt.
    #[track_caller]
    pub fn interrupt_at(&mut self, text: &str) {
        self.terminal.wait_for(text);
        self.terminal.wait_until("sleep", |terminal| terminal.process_state() == 'S');
        self.terminal.send("\x03");
        self.wait_for_prompt();
    }

    /// Presses Up, which must bring `entry`.
    #[track_caller]
    pub fn recall(&mut self, entry: &str) {
        self.terminal.send("\x1b[A");
        let gutter = format!("\n{:>1$} ", "...", self.prompt.len());
        let newline = if self.side == Side::Under { &gutter } else { "\n" };
        let shown = format!("{} {}", self.prompt, entry.replace('\n', newline));
        self.terminal.wait_until(&shown, |terminal| terminal.rows().join("\n").ends_with(&shown));
    }

    #[track_caller]
    pub fn leave(&mut self) {
        self.terminal.send("\x04");
        assert!(self.terminal.wait_for_exit().success());
    }

    /// Types `last_command`, which adds "." to the file `log`, and gives that file's words.
    /// Whatever waited to run has run by then.
    #[track_caller]
    pub fn log_after(&mut self, last_command: &str) -> String {
        self.wait_for_prompt();
        self.terminal.send(format!("{last_command}\r"));
        self.log()
    }

    /// The words of the file `log`, once the last is ".".
    #[track_caller]
    pub fn log(&mut self) -> String {
        let read = |terminal: &Terminal| {
            let text = fs::read_to_string(terminal.home().join("log")).unwrap_or_default();
            text.split_whitespace().collect::<Vec<_>>().join(" ")
        };
        self.terminal.wait_until("the log's end", |terminal| read(terminal).ends_with('.'));
        read(&self.terminal)
    }
}
