//! The helpers of vi mode that hosts may call.

use super::runtime::{run_for, with_editor};
use crate::commands::vi::{self, modes, motions, operators};
use std::ffi::c_int;

fn letter(key: c_int) -> u8 {
    u8::try_from(key).unwrap_or_default()
}

/// Moves point from the end of the line on to its last character.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_check() -> c_int {
    with_editor(vi::rest_on_character);
    0
}

/// Reads a motion for the operator `key`, stores its key in `motion`, and leaves point and mark at its ends. Returns 0, or -1 if it went nowhere.
///
/// # Safety
/// `motion` is NULL or writable.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_vi_domove(key: c_int, motion: *mut c_int) -> c_int {
    let selected = run_for(async move |session| {
        let motion = operators::select_by_motion(session, letter(key)).await?;
        let line = &session.editor().line;
        Ok((motion.unwrap_or_default(), motion.is_some() && line.point != line.mark))
    });
    let (motion_key, moved) = selected.unwrap_or_default();
    // SAFETY: the caller's promise.
    if let Some(motion) = unsafe { motion.as_mut() } {
        *motion = motion_key.into();
    }
    if moved { 0 } else { -1 }
}

/// Returns 1, 2 or 3 for `(`, `[` or `{`, the negative for their partners, and otherwise 0.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_bracktype(character: c_int) -> c_int {
    motions::bracket_type(character)
}

/// Enters insert mode, and makes `.` repeat `key` with this count and sign.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_start_inserting(key: c_int, count: c_int, sign: c_int) {
    with_editor(|editor| modes::start_inserting(editor, letter(key), count.saturating_mul(sign)));
}

/// Enters insert mode, and leaves what `.` repeats as it is.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_vi_insertion_mode(_count: c_int, key: c_int) -> c_int {
    with_editor(|editor| modes::enter_insert_mode(editor, letter(key)));
    0
}
