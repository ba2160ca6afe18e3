//! Drives a process that reads and saves the file `history`.

use crate::support::{Program, host};
use std::fs;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

/// A running `c-tests/hosts/history_saver.c`, which checks for itself which library it has.
pub struct Saver {
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Saver {
    pub fn start(program: &Program) -> Self {
        let mut child =
            program.command().stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        Self { answers: BufReader::new(child.stdout.take().unwrap()), child }
    }

    pub fn order(&mut self, orders: &[&str]) {
        orders
            .iter()
            .for_each(|order| writeln!(self.child.stdin.as_ref().unwrap(), "{order}").unwrap());
    }

    pub fn answer(&mut self) -> i32 {
        let mut answer = String::new();
        self.answers.read_line(&mut answer).unwrap();
        answer.trim().parse().unwrap()
    }

    pub fn perform(&mut self, orders: &[&str]) {
        self.order(orders);
        orders.iter().for_each(|order| assert_eq!(self.answer(), 0, "{order}"));
    }
}

impl Drop for Saver {
    fn drop(&mut self) {
        let _ = self.child.kill();
        let _ = self.child.wait();
    }
}

pub fn saver() -> Program {
    Program::new(host("history_saver"))
}

pub fn saved(program: &Program) -> String {
    fs::read_to_string(program.home().join("history")).unwrap()
}
