//! The prompt, and messages in its place.

use crate::abi::runtime::{run, with_editor};
use crate::editor::Editor;
use crate::editor::screen::PromptSource;
use crate::sys::malloc::{MallocText, c_bytes};
use std::ffi::{c_char, c_int};

/// Makes a copy of `prompt` the prompt from the next redisplay on.
///
/// # Safety
/// `prompt` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_set_prompt(prompt: *const c_char) -> c_int {
    // SAFETY: NULL or a C string. It is copied, because it may be the prompt that gets freed.
    let prompt = unsafe { c_bytes(prompt) }.map(<[u8]>::to_vec);
    with_editor(|editor| editor.set_prompt(prompt.as_deref()));
    0
}

/// Shows `prompt` from the next redisplay on, leaving `rl_prompt` alone. Returns its visible length.
///
/// # Safety
/// `prompt` is NULL or a C string.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_expand_prompt(prompt: *mut c_char) -> c_int {
    // SAFETY: NULL or a C string.
    let text = unsafe { c_bytes(prompt) };
    with_editor(|editor| {
        let is_primary = prompt == editor.screen.vars.prompt.get();
        editor.expand_prompt(
            text,
            if is_primary { PromptSource::Primary } else { PromptSource::Other },
        )
    })
}

/// Puts the prompt aside, to make room for a message.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_save_prompt() {
    with_editor(Editor::save_prompt);
}

/// Brings back the prompt that `rl_save_prompt` put aside.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_restore_prompt() {
    with_editor(Editor::restore_prompt);
}

unsafe extern "C-unwind" {
    /// cbindgen:ignore
    fn ox_format_message(format: *const c_char, ...) -> c_int;
}

/// Shows a message, formatted as by `printf`, in place of the prompt.
///
/// # Safety
/// `format` is a C string, and the arguments after it are those that it asks for.
// A Rust library exports only its own symbols, so this jumps to the C shim with every argument in place.
#[unsafe(no_mangle)]
#[unsafe(naked)]
pub unsafe extern "C-unwind" fn rl_message(format: *const c_char) -> c_int {
    #[cfg(any(target_arch = "x86_64", target_arch = "x86"))]
    std::arch::naked_asm!("jmp {}", sym ox_format_message);
    #[cfg(any(target_arch = "aarch64", target_arch = "arm"))]
    std::arch::naked_asm!("b {}", sym ox_format_message);
    #[cfg(target_arch = "riscv64")]
    std::arch::naked_asm!("tail {}", sym ox_format_message);
}

/// The shim calls this with the formatted text. Its declaration there keeps it from being exported.
///
/// # Safety
/// `text` is NULL or a string from `malloc`, which this frees.
///
/// cbindgen:ignore
#[unsafe(no_mangle)]
unsafe extern "C-unwind" fn ox_show_message(text: *mut c_char) -> c_int {
    // SAFETY: NULL or a `malloc` string that the shim gives up.
    let text = unsafe { MallocText::adopt(text) };
    with_editor(move |editor| editor.set_message(text.as_ref().map_or(b"", MallocText::bytes)));
    run(async |session| session.redisplay().await);
    0
}

/// Shows the prompt again in place of a message.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_message() -> c_int {
    run(async |session| session.clear_host_message().await);
    0
}
