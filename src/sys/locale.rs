//! The C library's idea of characters.

use super::malloc::{MallocText, c_bytes};
use std::ffi::{c_char, c_int};

unsafe extern "C" {
    fn mbrtowc(
        wide: *mut u32,
        bytes: *const c_char,
        len: usize,
        state: *mut libc::mbstate_t,
    ) -> isize;
    fn wcrtomb(bytes: *mut c_char, wide: u32, state: *mut libc::mbstate_t) -> isize;
    fn __ctype_get_mb_cur_max() -> usize;
    // These only look a number up in the locale's tables, and take any number.
    safe fn wcwidth(wide: u32) -> c_int;
    safe fn iswprint(wide: u32) -> c_int;
    safe fn iswalnum(wide: u32) -> c_int;
    safe fn towupper(wide: u32) -> u32;
    safe fn towlower(wide: u32) -> u32;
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

/// `None`, here and below, for a control or a character that the locale does not know.
pub fn width(character: char) -> Option<usize> {
    wcwidth(character.into()).try_into().ok()
}

pub fn upper_case(character: char) -> Option<char> {
    char::from_u32(towupper(printable(character)?))
}

pub fn lower_case(character: char) -> Option<char> {
    char::from_u32(towlower(printable(character)?))
}

pub fn is_alphanumeric(character: char) -> Option<bool> {
    Some(iswalnum(printable(character)?) != 0)
}

fn printable(character: char) -> Option<u32> {
    Some(character.into()).filter(|&wide| iswprint(wide) != 0)
}
