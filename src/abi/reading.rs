//! Reading a line: `readline()` and the callback interface.

use super::executor::Stopped;
use super::runtime::{run, run_entry, with_editor, with_session};
use super::types::rl_vcpfunc_t;
use super::variables::VARS;
use crate::driver::{blocking, callback, line, startup};
use crate::editor::State;
use crate::session::Input;
use crate::sys::malloc::{MallocText, c_bytes};
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

/// An engine that panics this often in one line, without reading on, cannot edit it.
const MOST_PANICS: usize = 1000;

/// Shows the prompt and lets the user edit a line. Returns it without its newline, for the caller
/// to free, or NULL at end of file.
///
/// # Safety
/// `prompt` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn readline(prompt: *const c_char) -> *mut c_char {
    super::thread_end::note_reader();
    let in_callback_mode = VARS.is(State::Callback);
    // SAFETY: `prompt` is NULL or a C string.
    let prompt = unsafe { c_bytes(prompt) }.map(<[u8]>::to_vec);
    let first_try = run_entry(async move |session| {
        if blocking::open(session, prompt.as_deref()).await.is_err() {
            session.editor().reset_after_abort();
        }
        // GNU readline returns NULL for a line that a hook has ended before the first key.
        let is_over = session.vars.done.is_on();
        let input = if is_over { Input::Ended } else { blocking::edit(session).await? };
        Ok(blocking::close(session, input).await.map_or(null_mut(), MallocText::into_raw))
    });
    let text = first_try.unwrap_or_else(|_| resume_after_panic());
    if in_callback_mode {
        VARS.enter(State::Callback);
    }
    if text.is_null() && with_editor(|editor| editor.input.was_interrupted) {
        // SAFETY: this thread's `errno`.
        unsafe { *libc::__errno_location() = libc::EINTR };
    }
    text
}

#[cold]
fn resume_after_panic() -> *mut c_char {
    let attempt = |attempt| {
        run_entry(async move |session| {
            // If drawing is what fails, only the first attempt gets this far.
            if attempt == 0 {
                session.redisplay().await?;
            }
            blocking::edit(session).await
        })
        .ok()
    };
    let input = (0..MOST_PANICS).find_map(attempt).unwrap_or(Input::Ended);
    let close = run_entry(async move |session| {
        Ok(blocking::close(session, input).await.map_or(null_mut(), MallocText::into_raw))
    });
    close.unwrap_or_else(|_| {
        super::terminal::rl_deprep_terminal();
        null_mut()
    })
}

/// Sets the library up, reading the init file the first time, and empties the line.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_initialize() -> c_int {
    with_session(startup::initialize);
    0
}

/// Shows the prompt, and names the function that gets each line from `rl_callback_read_char`.
///
/// # Safety
/// `prompt` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_callback_handler_install(
    prompt: *const c_char,
    handler: rl_vcpfunc_t,
) {
    // SAFETY: `prompt` is NULL or a C string.
    let prompt = unsafe { c_bytes(prompt) }.map(<[u8]>::to_vec);
    run(async move |session| callback::install(session, prompt.as_deref(), handler).await);
}

/// Reads one byte and acts on it. Call it when the input stream is readable.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_callback_read_char() {
    if run_entry(callback::read_char) == Err(Stopped::Failed) {
        run(async |session| {
            session.release_signals();
            session.redisplay().await
        });
    }
}

/// Removes the line handler, and restores the terminal.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_callback_handler_remove() {
    run(callback::remove);
}

/// Abandons a search, an argument or a key sequence that was waiting for more keys.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_callback_sigcleanup() {
    if VARS.is(State::Callback) {
        with_session(|session| {
            session.editor().delivery.cancel();
            session.abandon_command();
        });
    }
}

/// The first part of `readline()`: calls the hooks and shows the prompt.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn readline_internal_setup() {
    run(line::begin);
}

/// The middle of `readline()`: reads and runs one command. Returns nonzero at end of file.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn readline_internal_char() -> c_int {
    run(async |session| match line::step(session).await? {
        Input::Ended => Ok(1),
        Input::Continues => line::after_step(session).await.map(|()| 0),
    })
}

/// The last part of `readline()`: returns the line, or NULL if `eof` is nonzero.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn readline_internal_teardown(eof: c_int) -> *mut c_char {
    let input = if eof == 0 { Input::Continues } else { Input::Ended };
    with_session(|session| line::end(session, input)).map_or(null_mut(), MallocText::into_raw)
}
