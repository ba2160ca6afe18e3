//! The library, opened at run time and driven through its callback interface.
//!
//! The launcher has a copy of the engine for `--check`, but a wrapped program is edited by the
//! same file that its children get.

mod hooks;
mod symbols;

pub use hooks::Host;

use std::cell::{Cell, OnceCell, RefCell};
use std::ffi::{CStr, CString, c_char, c_int};
use std::io;
use std::os::fd::{BorrowedFd, IntoRawFd};
use std::path::Path;
use std::ptr::null_mut;
use std::rc::Rc;

use super::c_string;
use symbols::{Symbols, Text, loader_error};

/// How a line has ended.
pub enum Ending {
    Line(Vec<u8>),
    /// The text goes to the program without a newline.
    Unterminated(Vec<u8>),
    EndOfFile,
}

/// # Safety
/// `text` is NULL or a C string.
unsafe fn copy_of(text: Text) -> Vec<u8> {
    // SAFETY: the caller's promise.
    if text.is_null() { Vec::new() } else { unsafe { CStr::from_ptr(text) }.to_bytes().to_vec() }
}

/// # Safety
/// `text` is NULL or a C string from `malloc`, which this frees.
unsafe fn adopt(text: *mut c_char) -> Option<Vec<u8>> {
    // SAFETY: the caller's promise.
    unsafe {
        let bytes = (!text.is_null()).then(|| copy_of(text));
        libc::free(text.cast());
        bytes
    }
}

fn without_nul(bytes: &[u8]) -> CString {
    CString::new(Vec::from_iter(bytes.iter().copied().filter(|&byte| byte != 0)))
        .expect("no NUL is left")
}

/// It is never closed, so its functions and variables stay valid. One thread uses it.
pub struct Library {
    symbols: Symbols,
    host: OnceCell<Rc<dyn Host>>,
    name: Cell<CString>,
    is_running_key: Cell<bool>,
    ending: Cell<Option<Ending>>,
    /// What is left to hand over of one completion.
    candidates: RefCell<Vec<Vec<u8>>>,
}

/// Where the word to complete starts, and how the name of a file is quoted.
pub struct WordSyntax {
    pub breaks: &'static CStr,
    pub quotes: &'static CStr,
    pub needs_quoting: &'static CStr,
}

/// Whether the prompt of a new line is on the screen.
#[derive(Clone, Copy, PartialEq)]
pub enum PromptIs {
    Shown,
    Unshown,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Drawing {
    Now,
    /// More text follows.
    Later,
}

impl Library {
    pub fn open(path: &Path) -> io::Result<&'static Self> {
        // SAFETY: C strings. Loading the library runs none of its code.
        let handle = unsafe {
            // With another readline preloaded, ours would use that one's variables.
            let is_alone = libc::dlsym(libc::RTLD_DEFAULT, c"rl_line_buffer".as_ptr()).is_null();
            let scope = if is_alone { libc::RTLD_LOCAL } else { libc::RTLD_DEEPBIND };
            libc::dlopen(c_string(path).as_ptr(), libc::RTLD_NOW | scope)
        };
        if handle.is_null() {
            return Err(loader_error());
        }
        Ok(Box::leak(Box::new(Self {
            symbols: Symbols::of(handle)?,
            host: OnceCell::new(),
            name: Cell::default(),
            is_running_key: Cell::default(),
            ending: Cell::default(),
            candidates: RefCell::default(),
        })))
    }

    /// Sets the hooks, and reads the init file as the program `name`.
    pub fn start(
        &'static self,
        name: &[u8],
        screen: BorrowedFd,
        host: Rc<dyn Host>,
    ) -> io::Result<()> {
        let screen = screen.try_clone_to_owned()?.into_raw_fd();
        self.host.get_or_init(|| host);
        hooks::STARTED.set(Some(self));
        let symbols = &self.symbols;
        // SAFETY: variables of the library. The descriptor is never closed.
        unsafe {
            *symbols.rl_outstream = libc::fdopen(screen, c"w".as_ptr());
            (*symbols.rl_catch_signals, *symbols.rl_catch_sigwinch) = (0, 0);
            *symbols.rl_getc_function = Some(hooks::next_key);
            *symbols.rl_input_available_hook = Some(hooks::key_comes);
            *symbols.rl_prep_term_function = Some(hooks::take_terminal);
            *symbols.rl_deprep_term_function = Some(hooks::release_terminal);
            *symbols.rl_completion_entry_function = Some(hooks::next_candidate);
        }
        self.set_name(name);
        // SAFETY: a C string, which is copied.
        unsafe { (symbols.oxline_set_journal_name)(without_nul(name).as_ptr()) };
        (symbols.rl_initialize)();
        Ok(())
    }

    pub fn set_name(&self, name: &[u8]) {
        let name = without_nul(name);
        // SAFETY: a variable of the library. The string is kept until the next takes its place.
        unsafe { *self.symbols.rl_readline_name = name.as_ptr() };
        self.name.set(name);
    }

    pub fn set_word_syntax(&self, syntax: &WordSyntax) {
        // SAFETY: variables of the library, and static strings.
        unsafe {
            *self.symbols.rl_completer_word_break_characters = syntax.breaks.as_ptr();
            *self.symbols.rl_completer_quote_characters = syntax.quotes.as_ptr();
            *self.symbols.rl_filename_quote_characters = syntax.needs_quoting.as_ptr();
        }
    }

    pub fn set_variable(&self, name: &CStr, value: &[u8]) {
        // SAFETY: C strings, which are copied.
        unsafe { (self.symbols.rl_variable_bind)(name.as_ptr(), without_nul(value).as_ptr()) };
    }

    pub fn variable(&self, name: &CStr) -> Vec<u8> {
        // SAFETY: takes a C string, and returns one or NULL.
        unsafe { copy_of((self.symbols.rl_variable_value)(name.as_ptr())) }
    }

    pub fn is_on(&self, name: &CStr) -> bool {
        self.variable(name) == b"on"
    }

    /// `rl_prep_terminal`, with echo on. Returns what the library would have written.
    pub fn prepare_terminal(&self) -> Vec<u8> {
        let written = self.divert_output(|| (self.symbols.rl_prep_terminal)(1));
        (self.symbols.rl_tty_set_echoing)(1);
        written
    }

    /// `rl_deprep_terminal`. Returns what the library would have written.
    pub fn restore_terminal(&self) -> Vec<u8> {
        self.divert_output(|| (self.symbols.rl_deprep_terminal)())
    }

    fn divert_output(&self, work: impl FnOnce()) -> Vec<u8> {
        let (mut buffer, mut len) = (null_mut(), 0);
        // SAFETY: the stream is closed before its two variables go, and leaves a C string from
        // `malloc`. If it is NULL, the library writes to standard output.
        unsafe {
            let memory = libc::open_memstream(&mut buffer, &mut len);
            let screen = self.symbols.rl_outstream.replace(memory);
            work();
            *self.symbols.rl_outstream = screen;
            if !memory.is_null() {
                libc::fclose(memory);
            }
            adopt(buffer).unwrap_or_default()
        }
    }

    pub fn begin_line(&self, prompt: &[u8], state: PromptIs) {
        let symbols = &self.symbols;
        // SAFETY: a variable of the library, and a C string, which is copied.
        unsafe {
            *symbols.rl_already_prompted = (state == PromptIs::Shown).into();
            (symbols.rl_callback_handler_install)(without_nul(prompt).as_ptr(), hooks::take_line);
        }
    }

    /// Runs the host's next key.
    pub fn run_key(&self, drawing: Drawing) -> Option<Ending> {
        // SAFETY: a variable of the library.
        unsafe { *self.symbols.rl_display_fixed = (drawing == Drawing::Later).into() };
        self.is_running_key.set(true);
        (self.symbols.rl_callback_read_char)();
        self.is_running_key.set(false);
        self.ending.take()
    }

    /// Accepts the line as it is, whatever the keys are bound to.
    pub fn accept_line(&self) -> Vec<u8> {
        (self.symbols.rl_newline)(1, b'\n'.into());
        // SAFETY: it returns NULL or a string from `malloc`.
        let line = unsafe { adopt((self.symbols.readline_internal_teardown)(0)) };
        self.end_line();
        line.unwrap_or_default()
    }

    /// Writes nothing, unless a completion menu is open.
    pub fn end_line(&self) {
        (self.symbols.rl_callback_handler_remove)();
    }

    /// Ends a search, a numeric argument or a key sequence.
    pub fn abandon_command(&self) {
        (self.symbols.rl_callback_sigcleanup)();
    }

    /// Leaves the line on the screen, with the cursor at its end and nothing after it.
    pub fn abandon_line(&self) {
        (self.symbols.rl_free_line_state)();
        self.set_point(self.line().len());
        self.redisplay();
        (self.symbols.rl_cleanup_after_signal)();
        self.end_line();
    }

    /// Takes the prompt and the line off the screen.
    pub fn erase_line(&self) {
        (self.symbols.rl_clear_visible_line)();
    }

    pub fn line(&self) -> Vec<u8> {
        // SAFETY: the variable holds NULL or a C string.
        unsafe { copy_of(*self.symbols.rl_line_buffer) }
    }

    pub fn line_is_empty(&self) -> bool {
        // SAFETY: a variable of the library.
        unsafe { *self.symbols.rl_end == 0 }
    }

    /// Whether the last command was `delete-char`.
    pub fn has_just_deleted(&self) -> bool {
        // SAFETY: a variable of the library.
        let last = unsafe { *self.symbols.rl_last_func };
        last.is_some_and(|last| std::ptr::fn_addr_eq(last, self.symbols.rl_delete))
    }

    pub fn point(&self) -> usize {
        // SAFETY: a variable of the library.
        unsafe { *self.symbols.rl_point as usize }
    }

    pub fn set_point(&self, point: usize) {
        // SAFETY: a variable of the library, which clamps it.
        unsafe { *self.symbols.rl_point = point as c_int };
    }

    pub fn insert(&self, text: &[u8]) {
        // SAFETY: a C string, which is copied.
        unsafe { (self.symbols.rl_insert_text)(without_nul(text).as_ptr()) };
    }

    pub fn set_prompt(&self, prompt: &[u8]) {
        // SAFETY: a C string, which is copied.
        unsafe { (self.symbols.rl_set_prompt)(without_nul(prompt).as_ptr()) };
    }

    pub fn redisplay(&self) {
        (self.symbols.rl_redisplay)();
    }

    pub fn print_above(&self, rows: &[u8]) {
        // SAFETY: a C string.
        unsafe { (self.symbols.oxline_print_above)(without_nul(rows).as_ptr()) };
    }

    pub fn resize(&self) {
        (self.symbols.rl_resize_terminal)();
    }

    /// Adds an entry, unless it repeats the newest. A line may be being edited.
    pub fn add_history(&self, entry: &[u8]) {
        let (symbols, entry) = (&self.symbols, without_nul(entry));
        // SAFETY: C strings, which are copied, and variables of the library. An entry starts with
        // its text.
        unsafe {
            (symbols.oxline_note_input)(entry.as_ptr());
            let length = *symbols.history_length;
            let newest = (symbols.history_get)(*symbols.history_base + length - 1).as_ref();
            if newest.is_some_and(|&text| copy_of(text) == entry.to_bytes()) {
                return;
            }
            let is_at_end = (symbols.where_history)() == length;
            (symbols.add_history)(entry.as_ptr());
            if is_at_end {
                (symbols.using_history)();
            }
        }
    }
}
