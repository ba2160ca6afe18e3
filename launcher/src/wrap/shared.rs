//! What the library's hooks reach while it runs a key.

use std::cell::{Cell, RefCell};
use std::time::Duration;

use super::keys::Keys;
use super::outer::Outer;
use super::words::{Case, Words};
use crate::sys::library::{Host, Library};

/// A long paste comes in parts, which are taken together if they are this close.
const NEXT_PART: Duration = Duration::from_millis(2);
const MOST_READS: usize = 64;

pub struct Shared {
    pub outer: Outer,
    pub keys: RefCell<Keys>,
    pub words: RefCell<Words>,
    /// A text editor has had the terminal, and with it the keys that send signals.
    pub was_lent: Cell<bool>,
    pub library: &'static Library,
}

impl Shared {
    pub fn new(outer: Outer, words: Words, library: &'static Library) -> Self {
        let keys = RefCell::new(Keys::new(outer.modes.clone()));
        Self { outer, keys, words: words.into(), was_lent: Cell::default(), library }
    }

    /// Reads what the keyboard has. `None` if the terminal has gone.
    pub fn receive_keys(&self) -> Option<()> {
        let mut room = [0; 4096];
        for _ in 0..MOST_READS {
            let bytes = self.outer.read(&mut room)?;
            self.keys.borrow_mut().receive(bytes);
            if bytes.len() < room.len() / 4 || !self.outer.has_keys_within(NEXT_PART) {
                break;
            }
        }
        Some(())
    }
}

impl Host for Shared {
    fn next_key(&self) -> Option<u8> {
        while self.keys.borrow().is_empty() {
            if self.outer.has_keys_within(Duration::from_secs(60)) {
                self.receive_keys()?;
            }
        }
        self.keys.borrow_mut().pop()
    }

    fn key_comes_within(&self, wait: Duration) -> bool {
        if self.keys.borrow().is_empty() && self.outer.has_keys_within(wait) {
            self.receive_keys();
        }
        !self.keys.borrow().is_empty()
    }

    fn completions(&self, word: &[u8]) -> Vec<Vec<u8>> {
        let ignores_case = self.library.is_on(c"completion-ignore-case");
        let case = if ignores_case { Case::Ignored } else { Case::Matters };
        self.words.borrow_mut().completing(word, case)
    }

    fn lend_terminal(&self) {
        self.was_lent.set(true);
        self.outer.give_back();
    }

    fn take_terminal_back(&self) {
        if !self.outer.is_taken() {
            self.outer.take();
        }
    }
}
