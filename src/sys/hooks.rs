//! Calls to the host's functions, by signature.

use super::malloc::MallocText;
use super::status::Status;
use super::stream::Stream;
use super::task::Outside;
use std::ffi::{c_char, c_int};

pub type CommandFn = unsafe extern "C-unwind" fn(c_int, c_int) -> c_int;
pub type StatusHook = unsafe extern "C-unwind" fn() -> c_int;
pub type PlainHook = unsafe extern "C-unwind" fn();
pub type FlagHook = unsafe extern "C-unwind" fn(c_int);
pub type KeyReader = unsafe extern "C-unwind" fn(*mut libc::FILE) -> c_int;
pub type LineHandler = unsafe extern "C-unwind" fn(*mut c_char);

impl Outside {
    pub fn call_command(self, command: CommandFn, count: c_int, key: c_int) -> Status {
        // SAFETY: the host gave us a function of this type.
        unsafe { command(count, key) }.into()
    }

    pub fn call_status(self, hook: StatusHook) -> c_int {
        // SAFETY: the host gave us a function of this type.
        unsafe { hook() }
    }

    pub fn call_plain(self, hook: PlainHook) {
        // SAFETY: the host gave us a function of this type.
        unsafe { hook() }
    }

    pub fn call_with_flag(self, hook: FlagHook, flag: c_int) {
        // SAFETY: the host gave us a function of this type.
        unsafe { hook(flag) }
    }

    pub fn call_key_reader(self, reader: KeyReader, stream: Stream) -> c_int {
        // SAFETY: the host gave us a function of this type, and the stream.
        unsafe { reader(stream.as_ptr()) }
    }

    pub fn call_line_handler(self, handler: LineHandler, line: Option<MallocText>) {
        let line = line.map_or(std::ptr::null_mut(), MallocText::into_raw);
        // SAFETY: the host gave us a function of this type; it owns the line now.
        unsafe { handler(line) }
    }
}
