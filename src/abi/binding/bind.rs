//! Binding keys. A NULL keymap stands for the current one.

use super::handle;
use crate::abi::runtime::{try_editor, with_editor};
use crate::abi::types::{Keymap, rl_command_func_t};
use crate::editor::bindings::{Author, BindRefusal};
use crate::keymap::syntax::{Given, Spelled, translate};
use crate::sys::keymap::Target;
use crate::sys::malloc::{MallocText, c_bytes};
use std::ffi::{c_char, c_int};
use std::ptr::null_mut;

/// The keymap that took the latest binding.
#[unsafe(no_mangle)]
pub static mut rl_binding_keymap: Keymap = null_mut();

fn status(result: Option<Result<(), BindRefusal>>) -> c_int {
    match result {
        Some(Ok(())) => 0,
        Some(Err(BindRefusal::AlreadyBound)) => 1,
        _ => -1,
    }
}

/// Binds a key in the current keymap. Returns 0, or the key if it is not a byte.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_bind_key(key: c_int, function: rl_command_func_t) -> c_int {
    // SAFETY: NULL is allowed.
    unsafe { rl_bind_key_in_map(key, function, null_mut()) }
}

/// Binds a key in a keymap. Returns 0, or the key if it is not a byte.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_bind_key_in_map(
    key: c_int,
    function: rl_command_func_t,
    map: Keymap,
) -> c_int {
    let Ok(byte) = u8::try_from(key) else { return key };
    // SAFETY: NULL or a keymap.
    let keymap = unsafe { handle(map) };
    status(try_editor(|editor| {
        let root = keymap.unwrap_or(editor.bindings.current);
        editor.bindings.bind(
            root,
            &editor.settings.meta().keys(byte, Given::AsByte),
            Target::Function(function),
        )?;
        editor.bindings.vars.last_bound.set_keymap(root);
        Ok(())
    }))
}

/// Binds a key in the current keymap, unless it is bound. Returns 0 if it did.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_bind_key_if_unbound(key: c_int, function: rl_command_func_t) -> c_int {
    // SAFETY: NULL is allowed.
    unsafe { rl_bind_key_if_unbound_in_map(key, function, null_mut()) }
}

/// Binds a key in a keymap, unless it is bound. Returns 0 if it did.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_bind_key_if_unbound_in_map(
    key: c_int,
    function: rl_command_func_t,
    map: Keymap,
) -> c_int {
    let Ok(byte) = u8::try_from(key) else { return 1 };
    // SAFETY: NULL or a keymap.
    let keymap = unsafe { handle(map) };
    status(try_editor(|editor| {
        let root = keymap.unwrap_or(editor.bindings.current);
        editor.bindings.bind_if_unbound(
            root,
            &editor.settings.meta().keys(byte, Given::WithMeta),
            function,
        )
    }))
}

/// Makes a key do nothing in the current keymap.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_unbind_key(key: c_int) -> c_int {
    rl_bind_key(key, None)
}

/// Makes a key do nothing in a keymap.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_unbind_key_in_map(key: c_int, map: Keymap) -> c_int {
    // SAFETY: the argument is passed on.
    unsafe { rl_bind_key_in_map(key, None, map) }
}

/// Unbinds every sequence in a keymap that runs a function. Returns 1 if there was any.
///
/// # Safety
/// `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_unbind_function_in_map(
    function: rl_command_func_t,
    map: Keymap,
) -> c_int {
    // SAFETY: NULL or a keymap.
    let keymap = unsafe { handle(map) };
    with_editor(|editor| {
        editor.bindings.unbind_function(keymap.unwrap_or(editor.bindings.current), function)
    })
    .into()
}

/// Unbinds every sequence in a keymap that runs the named command. Returns 1 if there was any.
///
/// # Safety
/// `command` is NULL or a C string, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_unbind_command_in_map(
    command: *const c_char,
    map: Keymap,
) -> c_int {
    // SAFETY: the arguments are passed on.
    unsafe {
        super::names::rl_named_function(command)
            .map_or(0, |function| rl_unbind_function_in_map(Some(function), map))
    }
}

/// # Safety
/// `keyseq` is NULL or a C string, and `map` is NULL or a keymap.
unsafe fn bind_sequence(keyseq: *const c_char, map: Keymap, target: Target) -> c_int {
    // SAFETY: the caller's promise.
    let (text, keymap) = unsafe { (c_bytes(keyseq).unwrap_or_default(), handle(map)) };
    status(try_editor(|editor| {
        let root = keymap.unwrap_or(editor.bindings.current);
        let keys = Spelled::sequence(text, editor.settings.meta());
        editor.bindings.bind_spelled(root, keys, target, Author::Program)
    }))
}

/// Binds a sequence, written as between an init file's quotes, in the current keymap. Returns 0 if it did.
///
/// # Safety
/// `keyseq` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_bind_keyseq(
    keyseq: *const c_char,
    function: rl_command_func_t,
) -> c_int {
    // SAFETY: NULL or a C string.
    unsafe { bind_sequence(keyseq, null_mut(), Target::Function(function)) }
}

/// Binds a sequence in a keymap. Returns 0 if it did.
///
/// # Safety
/// `keyseq` is NULL or a C string, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_bind_keyseq_in_map(
    keyseq: *const c_char,
    function: rl_command_func_t,
    map: Keymap,
) -> c_int {
    // SAFETY: NULL or a C string, and NULL or a keymap.
    unsafe { bind_sequence(keyseq, map, Target::Function(function)) }
}

/// The old name of `rl_bind_keyseq_in_map`.
///
/// # Safety
/// `keyseq` is NULL or a C string, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_set_key(
    keyseq: *const c_char,
    function: rl_command_func_t,
    map: Keymap,
) -> c_int {
    // SAFETY: the arguments are passed on.
    unsafe { rl_bind_keyseq_in_map(keyseq, function, map) }
}

/// Binds a sequence in the current keymap, unless it is bound. Returns 0 if it did.
///
/// # Safety
/// `keyseq` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_bind_keyseq_if_unbound(
    keyseq: *const c_char,
    function: rl_command_func_t,
) -> c_int {
    // SAFETY: the arguments are passed on.
    unsafe { rl_bind_keyseq_if_unbound_in_map(keyseq, function, null_mut()) }
}

/// Binds a sequence in a keymap, unless it is bound. Returns 0 if it did.
///
/// # Safety
/// `keyseq` is NULL or a C string, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_bind_keyseq_if_unbound_in_map(
    keyseq: *const c_char,
    function: rl_command_func_t,
    map: Keymap,
) -> c_int {
    // SAFETY: NULL or a C string, and NULL or a keymap.
    let (Some(text), keymap) = (unsafe { (c_bytes(keyseq), handle(map)) }) else { return 0 };
    status(try_editor(|editor| {
        let root = keymap.unwrap_or(editor.bindings.current);
        editor.bindings.bind_if_unbound(root, &translate(text, editor.settings.meta()), function)
    }))
}

/// Binds a sequence to a function, a keymap, or a `malloc` string that the library takes over, as
/// `kind` is `ISFUNC`, `ISKMAP` or `ISMACR`. Returns 0 if it did.
///
/// # Safety
/// `keyseq` is NULL or a C string, `data` is NULL or what `kind` says, and `map` is NULL or a
/// keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_generic_bind(
    kind: c_int,
    keyseq: *const c_char,
    data: *mut c_char,
    map: Keymap,
) -> c_int {
    // SAFETY: `data` is what `kind` says, and the others are NULL or valid.
    unsafe {
        Target::from_parts(kind, data).map_or(-1, |target| bind_sequence(keyseq, map, target))
    }
}

/// Binds a sequence to a macro. Both are written as between an init file's quotes.
///
/// # Safety
/// `keyseq` and `text` are NULL or C strings, and `map` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_macro_bind(
    keyseq: *const c_char,
    text: *const c_char,
    map: Keymap,
) -> c_int {
    // SAFETY: two C strings and a keymap, each of which may be NULL.
    let (Some(keys), Some(text), keymap) =
        (unsafe { (c_bytes(keyseq), c_bytes(text), handle(map)) })
    else {
        return -1;
    };
    status(try_editor(|editor| {
        let (root, meta) = (keymap.unwrap_or(editor.bindings.current), editor.settings.meta());
        let target = Target::Macro(MallocText::new(&translate(text, meta)));
        match editor.bindings.bind_spelled(
            root,
            Spelled::sequence(keys, meta),
            target,
            Author::Program,
        ) {
            Err(BindRefusal::NoKeys) => Ok(()),
            result => result,
        }
    }))
}
