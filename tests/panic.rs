//! A panic in the engine stops at the borrow. Alone in its binary: it uses the process's editor.

#![allow(unsafe_code, reason = "calls the C interface, as a host does")]

use readline::abi::{reading, runtime, variables};
use std::ffi::{CStr, c_char, c_int};
use std::io::{Read, Seek};
use std::os::fd::AsRawFd;

extern "C-unwind" fn broken_environment(name: *const c_char) -> *mut c_char {
    // SAFETY: the engine passes a C string.
    assert_ne!(unsafe { CStr::from_ptr(name) }, c"COLUMNS", "a fault inside the borrow");
    std::ptr::null_mut()
}

extern "C-unwind" fn break_the_engine() -> c_int {
    runtime::with_editor(|editor| editor.environment.get_value = broken_environment);
    0
}

#[test]
fn the_line_is_kept_and_editing_goes_on() {
    let mut errors = tempfile::tempfile().unwrap();
    // SAFETY: the descriptors and strings are valid, and no other thread uses the library.
    let line = unsafe {
        let usual_errors = libc::dup(2);
        libc::dup2(errors.as_raw_fd(), 2);
        libc::setenv(c"INPUTRC".as_ptr(), c"/dev/null".as_ptr(), 1);
        variables::rl_outstream = libc::fopen(c"/dev/null".as_ptr(), c"w".as_ptr());
        variables::rl_pre_input_hook = Some(break_the_engine);
        // M-? lists completions, which asks for COLUMNS.
        for key in *b"kept \x1b?!\n" {
            readline::abi::input::rl_stuff_char(key.into());
        }
        let line = reading::readline(c"> ".as_ptr());
        libc::dup2(usual_errors, 2);
        CStr::from_ptr(line)
    };
    let mut message = String::new();
    errors.rewind().unwrap();
    errors.read_to_string(&mut message).unwrap();
    assert_eq!(line, c"kept !");
    assert_eq!(message, "\x07readline: internal error in Oxline; the line is kept\n");
}
