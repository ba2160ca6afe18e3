//! A panic in the engine does not reach the host.

use super::{input, reading, runtime, variables};
use std::ffi::{CStr, c_char, c_int};
use std::process::Command;

extern "C-unwind" fn broken_environment(name: *const c_char) -> *mut c_char {
    // SAFETY: the engine passes a C string.
    let name = unsafe { CStr::from_ptr(name) };
    assert_ne!(name, c"INPUTRC", "a fault under the lock");
    assert_ne!(name, c"HOME", "a fault outside the lock");
    std::ptr::null_mut()
}

extern "C-unwind" fn break_the_engine() -> c_int {
    runtime::with_editor(|editor| editor.environment.get_value = broken_environment);
    0
}

/// Runs again in a process of its own, because it changes the variables that other tests copy.
#[test]
fn the_line_is_kept_after_a_panic() {
    const ALONE: &str = "OXLINE_TEST_ALONE";
    if std::env::var_os(ALONE).is_some() {
        return edit_through_a_panic();
    }
    let mut words = std::env::var_os("EMULATOR").into_iter().chain(std::env::args_os().take(1));
    let output = Command::new(words.next().unwrap())
        .args(words)
        .args(["--exact", "abi::tests::the_line_is_kept_after_a_panic"])
        .envs([(ALONE, "1"), ("INPUTRC", "/nonexistent")])
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    assert_eq!(
        String::from_utf8_lossy(&output.stderr),
        "\x07readline: internal error in Oxline; the line is kept\n".repeat(2)
    );
}

fn edit_through_a_panic() {
    // SAFETY: the strings are valid, and no other thread uses the library.
    let line = unsafe {
        variables::rl_outstream = libc::fopen(c"/dev/null".as_ptr(), c"w".as_ptr());
        variables::rl_pre_input_hook = Some(break_the_engine);
        // C-x C-r looks for the init file again, and M-& expands the tilde.
        for key in *b"kept \x18\x12~\x1b&!\n" {
            input::rl_stuff_char(key.into());
        }
        CStr::from_ptr(reading::readline(c"> ".as_ptr()))
    };
    assert_eq!(line, c"kept ~!");
    assert!(!std::thread::panicking());
}
