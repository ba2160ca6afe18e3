//! The host's part in tilde expansion, and the password database.

use crate::sys::malloc::{MallocText, c_bytes};
use crate::sys::task::Outside;
use std::ffi::c_char;
use std::mem::MaybeUninit;

pub type TildeHook = unsafe extern "C-unwind" fn(*mut c_char) -> *mut c_char;

// The tilde library has no state, and so no editor through which to reach its variables.
unsafe extern "C" {
    static mut tilde_expansion_preexpansion_hook: Option<TildeHook>;
    static mut tilde_expansion_failure_hook: Option<TildeHook>;
    static mut tilde_additional_prefixes: *mut *mut c_char;
    static mut tilde_additional_suffixes: *mut *mut c_char;
}

/// Leave to call the host's tilde hooks.
#[derive(Clone, Copy)]
pub struct Hooks(());

impl From<Outside> for Hooks {
    fn from(_: Outside) -> Self {
        Self(())
    }
}

impl Hooks {
    /// # Safety
    /// No borrow or lock is held.
    pub unsafe fn unlocked() -> Self {
        Self(())
    }

    /// The host's meaning for `~name`, which overrides the password database.
    pub fn first_choice(self, name: &[u8]) -> Option<Vec<u8>> {
        // SAFETY: the variable is ours, and holds NULL or a hook.
        unsafe { tilde_expansion_preexpansion_hook }.and_then(|hook| ask(hook, name))
    }

    /// The host's meaning for `~name` when there is no such user.
    pub fn last_resort(self, name: &[u8]) -> Option<Vec<u8>> {
        // SAFETY: the variable is ours, and holds NULL or a hook.
        unsafe { tilde_expansion_failure_hook }.and_then(|hook| ask(hook, name))
    }
}

fn ask(hook: TildeHook, name: &[u8]) -> Option<Vec<u8>> {
    // Raw, so that nothing here has a destructor if the hook jumps away.
    let name = MallocText::new(name).into_raw();
    // SAFETY: the hook takes a C string, and returns NULL or a `malloc` one.
    unsafe {
        let folder = MallocText::adopt(hook(name));
        libc::free(name.cast());
        folder.map(|folder| folder.bytes().to_vec())
    }
}

/// The length of the string in `tilde_additional_prefixes` that `text` starts with.
pub fn prefix_len(text: &[u8]) -> Option<usize> {
    // SAFETY: the host keeps the table valid.
    unsafe { match_len(tilde_additional_prefixes, text) }
}

/// Whether `text` starts with a string in `tilde_additional_suffixes`.
pub fn starts_with_suffix(text: &[u8]) -> bool {
    // SAFETY: the host keeps the table valid.
    unsafe { match_len(tilde_additional_suffixes, text) }.is_some()
}

/// # Safety
/// `table` is NULL, or a NULL-terminated array of C strings.
unsafe fn match_len(table: *mut *mut c_char, text: &[u8]) -> Option<usize> {
    if table.is_null() {
        return None;
    }
    // SAFETY: the caller's promise; reading stops at the terminator.
    let mut strings = (0..).map_while(|index| unsafe { c_bytes(*table.add(index)) });
    strings.find(|string| !string.is_empty() && text.starts_with(string)).map(<[u8]>::len)
}

/// A user's home folder. Leaves alone the static entry that the host's `getpwent` uses.
pub fn home_of(user: &[u8]) -> Option<Vec<u8>> {
    const ENTRY_TEXT: usize = 16 << 10;
    let user = MallocText::new(user);
    let mut text = vec![0; ENTRY_TEXT];
    let mut entry = MaybeUninit::uninit();
    let mut found = std::ptr::null_mut();
    // SAFETY: every pointer is valid, and `found` is NULL or `entry`, which points into `text`.
    unsafe {
        libc::getpwnam_r(
            user.as_ptr(),
            entry.as_mut_ptr(),
            text.as_mut_ptr(),
            text.len(),
            &raw mut found,
        );
        c_bytes(found.as_ref()?.pw_dir).map(<[u8]>::to_vec)
    }
}
