//! Functions by name and by key sequence, and key sequences as text.

use super::handle;
use crate::abi::runtime::{try_editor, with_editor};
use crate::abi::types::{Keymap, rl_command_func_t};
use crate::keymap::syntax::{spell_with_meta, translate};
use crate::keymap::tree;
use crate::sys::keymap::names::NamedFunction;
use crate::sys::malloc::{MallocText, allocate, c_bytes, text_array};
use std::ffi::{c_char, c_int};
use std::ptr::{self, null_mut};
use std::slice;

#[expect(clippy::upper_case_acronyms, reason = "C's name")]
pub type FUNMAP = NamedFunction;

/// The named functions, ending with NULL. The array moves when one is added.
#[unsafe(no_mangle)]
pub static mut funmap: *mut *mut FUNMAP = null_mut();

/// How many of the names in `funmap` are built in.
#[unsafe(no_mangle)]
pub static mut funmap_program_specific_entry_start: c_int = 0;

/// Enters the built-in names in `funmap`, unless they are there.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_initialize_funmap() {
    with_editor(|editor| editor.bindings.add_built_in_names());
}

/// Names a function for init files. Returns the number of names.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_add_funmap_entry(
    name: *const c_char,
    function: rl_command_func_t,
) -> c_int {
    // SAFETY: NULL or a C string.
    let Some(name) = (unsafe { c_bytes(name) }) else { return -1 };
    with_editor(|editor| editor.bindings.add_name(name, function)) as c_int
}

/// Names a function for init files, and binds `key` to it unless that is -1. Returns 0.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_add_defun(
    name: *const c_char,
    function: rl_command_func_t,
    key: c_int,
) -> c_int {
    super::bind::rl_bind_key(key, function);
    // SAFETY: the arguments are passed on.
    unsafe { rl_add_funmap_entry(name, function) };
    0
}

/// The function of this name, or NULL.
///
/// # Safety
/// `name` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_named_function(name: *const c_char) -> rl_command_func_t {
    // SAFETY: NULL or a C string.
    let name = unsafe { c_bytes(name) }?;
    with_editor(|editor| editor.bindings.named(name))
}

/// The sorted names of functions, ending with NULL. The caller frees the array, but not the names.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_funmap_names() -> *mut *const c_char {
    let names = with_editor(|editor| editor.function_names());
    let array = allocate::<*const c_char>((names.len() + 1) * size_of::<*const c_char>());
    for (index, name) in names.iter().map(|name| name.as_ptr()).chain([ptr::null()]).enumerate() {
        // SAFETY: the array has room for the names and the NULL.
        unsafe { array.add(index).write(name) };
    }
    array.as_ptr()
}

/// What these bytes are bound to in a keymap, or in the current one for NULL. `kind`, unless NULL,
/// gets `ISFUNC`, `ISKMAP` or `ISMACR`.
///
/// # Safety
/// `keyseq` is NULL or a C string, `map` is NULL or a keymap, and `kind` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_function_of_keyseq(
    keyseq: *const c_char,
    map: Keymap,
    kind: *mut c_int,
) -> rl_command_func_t {
    // SAFETY: NULL or a C string; the other arguments are passed on.
    unsafe { rl_function_of_keyseq_len(keyseq, c_bytes(keyseq)?.len(), map, kind) }
}

/// As `rl_function_of_keyseq`, for bytes that may include NUL.
///
/// # Safety
/// `keyseq` is NULL or `len` bytes long, `map` is NULL or a keymap, and `kind` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_function_of_keyseq_len(
    keyseq: *const c_char,
    len: usize,
    map: Keymap,
    kind: *mut c_int,
) -> rl_command_func_t {
    // SAFETY: NULL or `len` bytes, and NULL or a keymap.
    let (keys, keymap) = unsafe { (bytes(keyseq, len)?, handle(map)) };
    let (found_kind, target) = with_editor(|editor| {
        let slot =
            tree::find(keymap.unwrap_or(editor.bindings.current), keys, editor.settings.meta())?;
        Some(slot.keymap.entry(slot.index).into_parts())
    })?;
    // SAFETY: `kind` is NULL or an `int`. C passes keymaps and macros as function pointers too.
    unsafe {
        if let Some(kind) = kind.as_mut() {
            *kind = found_kind;
        }
        std::mem::transmute::<*const (), rl_command_func_t>(target)
    }
}

/// Where the command's own keys start in a sequence that may begin with a numeric argument, or -1.
///
/// # Safety
/// `keyseq` is NULL or `len` bytes long, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_trim_arg_from_keyseq(
    keyseq: *const c_char,
    len: usize,
    map: Keymap,
) -> c_int {
    // SAFETY: NULL or `len` bytes, and NULL or a keymap.
    let (keys, keymap) = unsafe { (bytes(keyseq, len).unwrap_or_default(), handle(map)) };
    let start = with_editor(|editor| {
        editor.bindings.skip_argument(keymap.unwrap_or(editor.bindings.current), keys)
    });
    start.map_or(-1, |start| start as c_int)
}

/// # Safety
/// `start` is NULL or points to `len` bytes that outlive `'a`.
unsafe fn bytes<'a>(start: *const c_char, len: usize) -> Option<&'a [u8]> {
    // SAFETY: the caller's promise.
    (!start.is_null() && isize::try_from(len).is_ok())
        .then(|| unsafe { slice::from_raw_parts(start.cast(), len) })
}

/// The sequences that run a function in the current keymap, or NULL. The caller frees all of it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_invoking_keyseqs(function: rl_command_func_t) -> *mut *mut c_char {
    // SAFETY: NULL is allowed.
    unsafe { rl_invoking_keyseqs_in_map(function, null_mut()) }
}

/// The sequences that run a function in a keymap, or NULL. The caller frees all of it.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_invoking_keyseqs_in_map(
    function: rl_command_func_t,
    map: Keymap,
) -> *mut *mut c_char {
    // SAFETY: NULL or a keymap.
    let keymap = unsafe { handle(map) };
    let sequences = with_editor(|editor| {
        editor.bindings.sequences_of(
            keymap.unwrap_or(editor.bindings.current),
            function,
            editor.settings.meta(),
        )
    });
    if sequences.is_empty() {
        null_mut()
    } else {
        text_array(sequences.iter().map(|keys| MallocText::new(keys)))
    }
}

/// Decodes the escapes in `text` into `keys`, which needs room for twice its length and a NUL, and
/// stores the number of bytes in `len`. Returns 0.
///
/// # Safety
/// `text` is NULL or a C string, `keys` is NULL or has that room, and `len` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_translate_keyseq(
    text: *const c_char,
    keys: *mut c_char,
    len: *mut c_int,
) -> c_int {
    // SAFETY: NULL or a C string.
    let text = unsafe { c_bytes(text) }.filter(|_| !keys.is_null());
    let Some(decoded) =
        text.and_then(|text| try_editor(|editor| translate(text, editor.settings.meta())))
    else {
        return -1;
    };
    // SAFETY: the caller has made room, and `len` is NULL or an `int`.
    unsafe {
        keys.copy_from(decoded.as_ptr().cast(), decoded.len());
        keys.add(decoded.len()).write(0);
        if let Some(len) = len.as_mut() {
            *len = decoded.len() as c_int;
        }
    }
    0
}

/// One key as an init file writes it, in a buffer that the next call overwrites.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_untranslate_keyseq(key: c_int) -> *mut c_char {
    const ROOM: usize = 16;
    static mut BUFFER: [u8; ROOM] = [0; ROOM];
    let mut text = u8::try_from(key).map_or_else(|_| vec![key as u8], spell_with_meta);
    text.resize(ROOM, 0);
    let buffer = (&raw mut BUFFER).cast::<u8>();
    // SAFETY: both hold `ROOM` bytes, and the lock keeps other writers out.
    with_editor(|_| unsafe { buffer.copy_from(text.as_ptr(), ROOM) });
    buffer.cast()
}
