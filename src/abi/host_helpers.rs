//! Helpers that a host may replace with its own, as bash, gdb and lftp do.

use crate::sys::environment::Environment;
use crate::sys::malloc::{MallocText, allocate, c_bytes};
use once_cell::sync::OnceCell;
use std::ffi::{c_char, c_int, c_void};

pub const ENVIRONMENT: Environment = Environment {
    get_value: sh_get_env_value,
    get_home: sh_get_home_dir,
    set_size: sh_set_lines_and_columns,
    make_blocking: sh_unset_nodelay_mode,
};

/// The value of an environment variable, or NULL.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn sh_get_env_value(name: *const c_char) -> *mut c_char {
    // SAFETY: `name` is a C string.
    if name.is_null() { std::ptr::null_mut() } else { unsafe { libc::getenv(name) } }
}

/// The user's home folder according to the password database, or NULL. Do not free it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn sh_get_home_dir() -> *mut c_char {
    static HOME: OnceCell<Option<Vec<u8>>> = OnceCell::new();
    let home = HOME.get_or_init(|| {
        // SAFETY: the entry is NULL or valid until the next lookup, and is copied at once.
        let folder = unsafe { c_bytes(libc::getpwuid(libc::getuid()).as_ref()?.pw_dir) }?;
        Some([folder, b"\0"].concat())
    });
    home.as_ref().map_or(std::ptr::null_mut(), |home| home.as_ptr().cast_mut().cast())
}

/// Sets `LINES` and `COLUMNS` in the environment.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn sh_set_lines_and_columns(lines: c_int, columns: c_int) {
    for (name, value) in [(c"LINES", lines), (c"COLUMNS", columns)] {
        let value = MallocText::new(value.to_string().as_bytes());
        // SAFETY: both are C strings, which `setenv` copies.
        unsafe { libc::setenv(name.as_ptr(), value.as_ptr(), 1) };
    }
}

/// A new string that a shell reads as the single word `text`.
///
/// # Safety
/// `text` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn sh_single_quote(text: *mut c_char) -> *mut c_char {
    // SAFETY: `text` is NULL or a C string.
    let text = unsafe { c_bytes(text) }.unwrap_or_default();
    let inside = text.split(|&byte| byte == b'\'').collect::<Vec<_>>().join(&br"'\''"[..]);
    MallocText::new(&[b"'", &inside[..], b"'"].concat()).into_raw()
}

/// Makes reads from a descriptor block. Returns 0, or -1 on failure.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn sh_unset_nodelay_mode(descriptor: c_int) -> c_int {
    // SAFETY: these requests take any descriptor.
    unsafe {
        match libc::fcntl(descriptor, libc::F_GETFL) {
            ..0 => -1,
            flags if flags & libc::O_NONBLOCK == 0 => 0,
            flags => libc::fcntl(descriptor, libc::F_SETFL, flags & !libc::O_NONBLOCK),
        }
    }
}

/// `malloc` that ends the process instead of failing.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn xmalloc(bytes: usize) -> *mut c_void {
    allocate(bytes).as_ptr()
}

/// `realloc` that ends the process instead of failing.
///
/// # Safety
/// `block` is NULL or from `malloc`, and is not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn xrealloc(block: *mut c_void, bytes: usize) -> *mut c_void {
    // SAFETY: `block` is NULL or from `malloc`.
    crate::sys::malloc::checked(unsafe { libc::realloc(block, bytes.max(1)) }).as_ptr()
}

/// `free`.
///
/// # Safety
/// `block` is NULL or from `malloc`, and is not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn xfree(block: *mut c_void) {
    // SAFETY: `block` is NULL or from `malloc`.
    unsafe { libc::free(block) }
}

/// Frees a block that this library returned.
///
/// # Safety
/// `block` is NULL or from `malloc`, and is not used afterwards.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_free(block: *mut c_void) {
    // SAFETY: `block` is NULL or from `malloc`.
    unsafe { libc::free(block) }
}
