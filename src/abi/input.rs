//! Character input and timeouts.

use super::runtime::{run_for, with_editor};
use super::variables::VARS;
use crate::editor::State;
use crate::session::Byte;
use crate::sys::malloc::MallocText;
use crate::sys::stream::Stream;
use libc::{EOF, FILE};
use std::ffi::{c_char, c_int, c_uint};
use std::time::{Duration, Instant};

/// How many keys `rl_stuff_char` holds.
const MOST_STUFFED: usize = 511;

/// The next key: pending, from a macro, stuffed or typed. Returns EOF at end of input.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_read_key() -> c_int {
    run_for(async |session| {
        let key = session.next_key().await?;
        let end = if session.editor().input.failed { Byte::Failed } else { Byte::End };
        Ok(key.map_or(end, Byte::Key).to_c(VARS.is(State::ReadingCommand)))
    })
    .unwrap_or(EOF)
}

/// Reads one byte from the stream's descriptor, acting on signals meanwhile.
///
/// # Safety
/// `stream` is NULL or an open stream.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_getc(stream: *mut FILE) -> c_int {
    // SAFETY: the caller's promise.
    let stream = unsafe { Stream::input(stream) };
    let byte = run_for(async move |session| {
        session.editor().input.ready = 0;
        session.read_byte_from(stream).await
    });
    byte.map_or(EOF, |byte| byte.to_c(VARS.is(State::ReadingCommand)))
}

/// Queues a key, to be read before any that is typed. Returns 0 if the queue is full.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_stuff_char(key: c_int) -> c_int {
    with_editor(|editor| {
        if editor.input.queued.len() >= MOST_STUFFED {
            return 0;
        }
        if key == EOF {
            editor.set_pending_key(EOF);
        }
        editor.input.queued.push_back(Some(if key == EOF { b'\n' } else { key as u8 }));
        1
    })
}

/// Makes `key` the very next one that is read.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_execute_next(key: c_int) -> c_int {
    with_editor(|editor| editor.set_pending_key(key));
    0
}

/// Undoes `rl_execute_next`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_pending_input() -> c_int {
    with_editor(|editor| editor.clear_pending_key());
    0
}

/// Plays `keys` as a macro, and frees it.
///
/// # Safety
/// `keys` is NULL or a C string from `malloc`, and is not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_push_macro_input(keys: *mut c_char) {
    // SAFETY: the caller hands the string over.
    if let Some(keys) = unsafe { MallocText::adopt(keys) } {
        with_editor(|editor| {
            if editor.play_macro(keys.bytes(), 1).is_err() {
                editor.reset_after_abort();
            }
        });
    }
}

/// Forgets the numeric argument, and rings the bell.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_discard_argument() -> c_int {
    super::runtime::run(async |session| {
        session.editor().ding();
        session.editor().reset_argument();
        session.clear_message().await
    });
    0
}

fn exchange(setting: &mut Duration, microseconds: c_int, least: c_int) -> c_int {
    let old = setting.as_micros() as c_int;
    if microseconds >= least {
        *setting = Duration::from_micros(microseconds as u64);
    }
    old
}

/// Sets the microseconds between calls of `rl_event_hook`, unless negative. Returns the old value.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_keyboard_input_timeout(microseconds: c_int) -> c_int {
    with_editor(|editor| exchange(&mut editor.input.event_interval, microseconds, 0))
}

/// Sets the microseconds for which a matching bracket is shown, if positive. Returns the old value.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_paren_blink_timeout(microseconds: c_int) -> c_int {
    with_editor(|editor| exchange(&mut editor.input.blink_time, microseconds, 1))
}

/// Limits the time that each later line may take; zero for both removes the limit.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_timeout(seconds: c_uint, microseconds: c_uint) -> c_int {
    let limit = Duration::from_secs(seconds.into()) + Duration::from_micros(microseconds.into());
    with_editor(|editor| editor.input.time_limit = Some(limit).filter(|limit| !limit.is_zero()));
    0
}

/// Returns 1 and stores the time left, 0 if it has run out, or -1 if the line has no limit.
///
/// # Safety
/// `seconds` and `microseconds` are NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_timeout_remaining(
    seconds: *mut c_uint,
    microseconds: *mut c_uint,
) -> c_int {
    let Some(deadline) = with_editor(|editor| editor.input.deadline) else {
        // SAFETY: this thread's `errno`, which tells no limit from an error.
        unsafe { *libc::__errno_location() = 0 };
        return -1;
    };
    let Some(left) = deadline.checked_duration_since(Instant::now()) else { return 0 };
    // SAFETY: each is NULL or valid.
    let targets = unsafe { (seconds.as_mut(), microseconds.as_mut()) };
    if let (Some(seconds), Some(microseconds)) = targets {
        (*seconds, *microseconds) = (left.as_secs() as c_uint, left.subsec_micros());
    }
    1
}
