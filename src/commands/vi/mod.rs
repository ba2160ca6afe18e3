//! vi mode.

pub mod completion;
pub mod count;
mod cursor;
pub mod edits;
mod events;
pub mod find;
mod lines;
pub mod modes;
pub mod motions;
mod objects;
pub mod operators;
pub mod repeat;
pub mod replace;
#[cfg(test)]
mod tests;
pub mod visual;
mod waiting;
pub mod words;

pub use cursor::{give_cursor_back, take_cursor};
pub use events::{after_command, begin_line, end_line, interrupt};
pub use lines::rest_on_character;
