//! The C library's idea of characters.

use super::malloc::{MallocText, c_bytes};
use std::ffi::c_char;

unsafe extern "C" {
    fn mbrtowc(
        wide: *mut u32,
        bytes: *const c_char,
        len: usize,
        state: *mut libc::mbstate_t,
    ) -> isize;
    fn wcrtomb(bytes: *mut c_char, wide: u32, state: *mut libc::mbstate_t) -> isize;
    fn __ctype_get_mb_cur_max() -> usize;
}

/// The name of the current `LC_CTYPE` locale.
pub fn name() -> Vec<u8> {
    // SAFETY: a NULL name only asks; the answer is copied at once.
    unsafe { c_bytes(libc::setlocale(libc::LC_CTYPE, std::ptr::null())) }.unwrap_or(b"C").to_vec()
}

/// Switches `LC_CTYPE`, if the locale exists.
pub fn select(name: &[u8]) {
    // SAFETY: takes a C string.
    unsafe { libc::setlocale(libc::LC_CTYPE, MallocText::new(name).as_ptr()) };
}

pub fn is_utf8() -> bool {
    // SAFETY: returns a C string, which is compared at once.
    unsafe { c_bytes(libc::nl_langinfo(libc::CODESET)) == Some(b"UTF-8") }
}

pub fn is_multibyte() -> bool {
    // SAFETY: this is `MB_CUR_MAX`.
    unsafe { __ctype_get_mb_cur_max() > 1 }
}

pub enum Decoding {
    Whole(char, usize),
    Incomplete,
    Invalid,
}

/// The character that `bytes` starts with.
pub fn decode(bytes: &[u8]) -> Decoding {
    let mut wide = 0;
    // SAFETY: zero is the initial state, and the pointer and length are a slice's.
    let len = unsafe {
        mbrtowc(&raw mut wide, bytes.as_ptr().cast(), bytes.len(), &mut std::mem::zeroed())
    };
    match (len, char::from_u32(wide)) {
        (-2, _) => Decoding::Incomplete,
        (0.., Some(character)) => Decoding::Whole(character, len.max(1) as usize),
        _ => Decoding::Invalid,
    }
}

pub fn encode(character: char) -> Option<Vec<u8>> {
    let mut bytes = [0_u8; 16];
    // SAFETY: zero is the initial state, and the buffer holds `MB_LEN_MAX` bytes.
    let len =
        unsafe { wcrtomb(bytes.as_mut_ptr().cast(), character.into(), &mut std::mem::zeroed()) };
    Some(bytes[..usize::try_from(len).ok()?].to_vec())
}
