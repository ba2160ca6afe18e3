//! The library's functions and variables that the launcher uses.

use std::ffi::{c_char, c_int, c_void};
use std::io;

use libc::FILE;

use super::copy_of;
use crate::sys::c_string;

pub type Text = *const c_char;
type Command = extern "C" fn(c_int, c_int) -> c_int;
type Generator = extern "C" fn(Text, c_int) -> *mut c_char;

macro_rules! symbols {
    ($($name:ident: $type:ty,)*) => {
        pub struct Symbols { $(pub $name: $type,)* }

        impl Symbols {
            pub fn of(handle: *mut c_void) -> io::Result<Self> {
                Ok(Self { $($name: {
                    // SAFETY: the handle is open, and the name is a C string.
                    let found = unsafe { libc::dlsym(handle, c_string(stringify!($name)).as_ptr()) };
                    if found.is_null() {
                        return Err(loader_error());
                    }
                    // SAFETY: the type is the one in the library's headers.
                    unsafe { std::mem::transmute::<*mut c_void, $type>(found) }
                },)* })
            }
        }
    };
}

symbols! {
    add_history: unsafe extern "C" fn(Text),
    history_base: *mut c_int,
    history_get: extern "C" fn(c_int) -> *const Text,
    history_length: *mut c_int,
    oxline_note_input: unsafe extern "C" fn(Text),
    oxline_print_above: unsafe extern "C" fn(Text),
    oxline_set_journal_name: unsafe extern "C" fn(Text) -> c_int,
    readline_internal_teardown: extern "C" fn(c_int) -> *mut c_char,
    rl_already_prompted: *mut c_int,
    rl_callback_handler_install: unsafe extern "C" fn(Text, extern "C" fn(*mut c_char)),
    rl_callback_handler_remove: extern "C" fn(),
    rl_callback_read_char: extern "C" fn(),
    rl_callback_sigcleanup: extern "C" fn(),
    rl_catch_signals: *mut c_int,
    rl_catch_sigwinch: *mut c_int,
    rl_cleanup_after_signal: extern "C" fn(),
    rl_clear_visible_line: extern "C" fn() -> c_int,
    rl_completer_quote_characters: *mut Text,
    rl_completer_word_break_characters: *mut Text,
    rl_completion_entry_function: *mut Option<Generator>,
    rl_delete: Command,
    rl_deprep_term_function: *mut Option<extern "C" fn()>,
    rl_deprep_terminal: extern "C" fn(),
    rl_display_fixed: *mut c_int,
    rl_done: *mut c_int,
    rl_end: *mut c_int,
    rl_filename_completion_desired: *mut c_int,
    rl_filename_completion_function: unsafe extern "C" fn(Text, c_int) -> *mut c_char,
    rl_filename_quote_characters: *mut Text,
    rl_free_line_state: extern "C" fn(),
    rl_getc_function: *mut Option<extern "C" fn(*mut FILE) -> c_int>,
    rl_initialize: extern "C" fn() -> c_int,
    rl_input_available_hook: *mut Option<extern "C" fn() -> c_int>,
    rl_insert_text: unsafe extern "C" fn(Text) -> c_int,
    rl_last_func: *mut Option<Command>,
    rl_line_buffer: *mut Text,
    rl_newline: Command,
    rl_outstream: *mut *mut FILE,
    rl_point: *mut c_int,
    rl_prep_term_function: *mut Option<extern "C" fn(c_int)>,
    rl_prep_terminal: extern "C" fn(c_int),
    rl_readline_name: *mut Text,
    rl_redisplay: extern "C" fn(),
    rl_resize_terminal: extern "C" fn(),
    rl_set_keyboard_input_timeout: extern "C" fn(c_int) -> c_int,
    rl_set_prompt: unsafe extern "C" fn(Text) -> c_int,
    rl_tty_set_echoing: extern "C" fn(c_int) -> c_int,
    rl_variable_bind: unsafe extern "C" fn(Text, Text) -> c_int,
    rl_variable_value: unsafe extern "C" fn(Text) -> Text,
    using_history: extern "C" fn(),
    where_history: extern "C" fn() -> c_int,
}

pub fn loader_error() -> io::Error {
    // SAFETY: `dlerror` returns NULL or a C string.
    io::Error::other(String::from_utf8_lossy(&unsafe { copy_of(libc::dlerror()) }))
}
