//! Keys, commands, and what binds them.

mod command;
pub mod defaults;
pub mod dialects;
pub mod escapes;
pub mod labels;
pub mod syntax;
mod table;
pub mod tree;

pub use crate::sys::keymap::{Binding, FALLBACK, Keymap};
pub use command::{Command, Origin};
pub(crate) use table::command_table;

pub const ESCAPE: u8 = 0x1b;
pub const RUBOUT: u8 = 0x7f;
pub const META_BIT: u8 = 0x80;

pub const fn control(key: u8) -> u8 {
    key & 0x1f
}
