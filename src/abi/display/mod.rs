//! Redisplay, the prompt and the terminal's size.

use crate::editor::screen::ScreenVars;

pub static VARS: ScreenVars = ScreenVars {};
