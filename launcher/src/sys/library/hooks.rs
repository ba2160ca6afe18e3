//! What the library calls in the launcher.

use std::cell::Cell;
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;
use std::time::Duration;

use libc::FILE;

use super::symbols::Text;
use super::{Ending, Library, adopt, copy_of, without_nul};

/// What the library asks of the launcher while it runs a key.
pub trait Host {
    /// `None` at the end of the input.
    fn next_key(&self) -> Option<u8>;
    fn key_comes_within(&self, wait: Duration) -> bool;
    /// What `word` may become, apart from the names of files.
    fn completions(&self, word: &[u8]) -> Vec<Vec<u8>>;
    /// A text editor is about to run.
    fn lend_terminal(&self);
    /// It has ended, or a line begins.
    fn take_terminal_back(&self);
}

thread_local!(pub static STARTED: Cell<Option<&'static Library>> = const { Cell::new(None) });

fn started() -> (&'static Library, &'static dyn Host) {
    let library = STARTED.get().expect("the hooks are set after this");
    (library, &**library.host.get().expect("the hooks are set after this"))
}

pub extern "C" fn take_line(text: *mut c_char) {
    let (library, _) = started();
    // SAFETY: the library hands over NULL or a string from `malloc`.
    library.ending.set(Some(unsafe { adopt(text) }.map_or(Ending::EndOfFile, Ending::Line)));
    (library.symbols.rl_callback_handler_remove)();
}

pub extern "C" fn next_key(_: *mut FILE) -> c_int {
    started().1.next_key().map_or(libc::EOF, c_int::from)
}

pub extern "C" fn key_comes() -> c_int {
    let (library, host) = started();
    let microseconds = (library.symbols.rl_set_keyboard_input_timeout)(-1);
    host.key_comes_within(Duration::from_micros(microseconds.max(0) as u64)).into()
}

pub extern "C" fn take_terminal(_: c_int) {
    started().1.take_terminal_back();
}

/// The terminal stays raw between lines, or it would echo what is pasted ahead.
pub extern "C" fn release_terminal() {
    let (library, host) = started();
    // SAFETY: a variable of the library.
    if library.is_running_key.get() && unsafe { *library.symbols.rl_done } == 0 {
        host.lend_terminal();
    }
}

pub extern "C" fn next_candidate(word: Text, index: c_int) -> *mut c_char {
    let (library, host) = started();
    let symbols = &library.symbols;
    if index == 0 {
        // SAFETY: the word is a C string, each name is from `malloc`, the variable is the library's.
        let (mut found, word) = unsafe {
            let file = |index| adopt((symbols.rl_filename_completion_function)(word, index));
            let files: Vec<_> = (0..).map_while(file).collect();
            *symbols.rl_filename_completion_desired = (!files.is_empty()).into();
            (files, copy_of(word))
        };
        found.extend(host.completions(&word));
        library.candidates.replace(found);
    }
    let candidate = library.candidates.borrow_mut().pop();
    // SAFETY: a C string, whose copy the library frees.
    candidate.map_or(null_mut(), |text| unsafe { libc::strdup(without_nul(&text).as_ptr()) })
}
