//! The terminal driver, and signals.

use super::runtime::{run, with_editor, with_session};
use super::types::Keymap;
use super::variables::VARS;
use crate::editor::tty::DefaultHooks;
use crate::keymap;
use crate::session::Session;
use crate::sys::signals;
use std::ffi::c_int;

pub const DEFAULT_HOOKS: DefaultHooks = DefaultHooks {
    read_key: super::input::rl_getc,
    prepare: rl_prep_terminal,
    restore: rl_deprep_terminal,
};

/// Puts the terminal in raw mode. A nonzero `meta_flag` asks for eight-bit input.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_prep_terminal(meta_flag: c_int) {
    run(async move |session| {
        session.wait_for_foreground().await.map(|()| session.prepare_terminal(meta_flag != 0))
    });
}

/// Puts the terminal back as `rl_prep_terminal` found it.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_deprep_terminal() {
    let restored = with_session(|session| {
        session.restore_terminal();
        true
    });
    if !restored {
        crate::sys::tty::restore_in_emergency();
    }
}

/// Binds the terminal's erase, kill, word-erase and literal-next characters in `keymap`.
///
/// # Safety
/// `keymap` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_tty_set_default_bindings(keymap: Keymap) {
    // SAFETY: `keymap` is NULL or a keymap.
    let Some(keymap) = (unsafe { keymap::Keymap::from_ptr(keymap) }) else { return };
    with_editor(|editor| {
        if let Some(settings) = editor.console.settings(editor.input_stream().descriptor()) {
            editor.bind_tty_keys(keymap, &settings);
        }
    });
}

/// The old name of `rl_tty_set_default_bindings`.
///
/// # Safety
/// `keymap` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rltty_set_default_bindings(keymap: Keymap) {
    // SAFETY: the same contract.
    unsafe { rl_tty_set_default_bindings(keymap) }
}

/// Binds the terminal's editing characters in `keymap` to `self-insert`.
///
/// # Safety
/// `keymap` is NULL or a keymap.
#[unsafe(no_mangle)]
pub unsafe extern "C-unwind" fn rl_tty_unset_default_bindings(keymap: Keymap) {
    // SAFETY: `keymap` is NULL or a keymap.
    if let Some(keymap) = unsafe { keymap::Keymap::from_ptr(keymap) } {
        with_editor(|editor| editor.unbind_tty_keys(keymap));
    }
}

/// Says whether the line is shown as it is typed. Returns the old value.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_tty_set_echoing(value: c_int) -> c_int {
    VARS.echoing.replace(value)
}

/// Installs our signal handlers, as far as `rl_catch_signals` and `rl_catch_sigwinch` allow.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_set_signals() -> c_int {
    with_session(Session::catch_signals);
    0
}

/// Puts the host's signal handlers back.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_clear_signals() -> c_int {
    signals::uninstall();
    0
}

/// A signal that was caught and is still to be acted on, or 0.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_pending_signal() -> c_int {
    signals::pending().unwrap_or(0)
}

/// Acts on the signals that were caught.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_check_signals() {
    if signals::pending().is_some() {
        run(Session::check_signals);
    }
}

/// Restores the terminal and the host's signal handlers.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_cleanup_after_signal() {
    if super::runtime::run_for(Session::clean_up_after_signal).is_err() {
        crate::sys::tty::restore_in_emergency();
        signals::uninstall();
    }
}

/// Undoes `rl_cleanup_after_signal`.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_reset_after_signal() {
    run(Session::reclaim_terminal);
}

/// Forgets the line's undo list, a macro being defined and the numeric argument.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_free_line_state() {
    run(Session::free_line_state);
}

/// Shows the key that sends SIGINT, SIGQUIT or SIGTSTP, as `^C` for instance.
#[unsafe(no_mangle)]
pub extern "C-unwind" fn rl_echo_signal_char(signal: c_int) {
    with_editor(|editor| editor.echo_signal_key(signal));
}
