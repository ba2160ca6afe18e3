//! Redisplay, the prompt and the terminal's size.

pub mod prompt;
pub mod redisplay;
pub mod terminal;

use super::types::rl_voidfunc_t;
use crate::editor::screen::ScreenVars;
use crate::sys::hooks::PlainHook;
use crate::sys::var::Var;
use std::ffi::{c_char, c_int};
use std::ptr::{null, null_mut};

/// The prompt. Change it with `rl_set_prompt`.
#[unsafe(no_mangle)]
pub static mut rl_prompt: *mut c_char = null_mut();

/// What is shown before the line: the prompt, or a message in its place.
#[unsafe(no_mangle)]
pub static mut rl_display_prompt: *mut c_char = null_mut();

/// What `rl_expand_prompt` returned for the prompt.
#[unsafe(no_mangle)]
pub static mut rl_visible_prompt_length: c_int = 0;

/// Set it if the program has printed the prompt itself.
#[unsafe(no_mangle)]
pub static mut rl_already_prompted: c_int = 0;

/// A command sets it to say that the screen is up to date.
#[unsafe(no_mangle)]
pub static mut rl_display_fixed: c_int = 0;

/// Draws the line; `rl_redisplay` by default.
#[unsafe(no_mangle)]
pub static mut rl_redisplay_function: rl_voidfunc_t = Some(redisplay::rl_redisplay);

/// The terminal's type; taken from `TERM` if NULL at initialisation.
#[unsafe(no_mangle)]
pub static mut rl_terminal_name: *const c_char = null();

/// If nonzero, `LINES` and `COLUMNS` win over the size that the kernel reports.
#[unsafe(no_mangle)]
pub static mut rl_prefer_env_winsize: c_int = 0;

/// If nonzero, `LINES` and `COLUMNS` are set whenever the window is measured.
#[unsafe(no_mangle)]
pub static mut rl_change_environment: c_int = 1;

static mut OWN_REDISPLAY: PlainHook = redisplay::rl_redisplay;

// SAFETY: each is a static.
pub static VARS: ScreenVars = unsafe {
    ScreenVars {
        prompt: Var::exported(&raw mut rl_prompt),
        display_prompt: Var::exported(&raw mut rl_display_prompt),
        visible_prompt_length: Var::exported(&raw mut rl_visible_prompt_length),
        already_prompted: Var::exported(&raw mut rl_already_prompted),
        display_fixed: Var::exported(&raw mut rl_display_fixed),
        redisplay: Var::exported(&raw mut rl_redisplay_function),
        own_redisplay: Var::exported(&raw mut OWN_REDISPLAY),
        terminal_name: Var::exported(&raw mut rl_terminal_name),
        prefer_environment_size: Var::exported(&raw mut rl_prefer_env_winsize),
        change_environment: Var::exported(&raw mut rl_change_environment),
    }
};
