//! vi mode.

#[cfg(test)]
mod block_tests;
pub mod completion;
pub mod count;
mod cursor;
pub mod edits;
mod events;
pub mod find;
pub mod line_motions;
mod lines;
pub mod linewise;
pub mod modes;
pub mod motions;
mod objects;
pub mod open;
pub mod operators;
pub mod registers;
pub mod repeat;
pub mod replace;
#[cfg(test)]
mod tests;
pub mod undo;
pub mod visual;
mod visual_edits;
mod visual_keys;
mod waiting;
pub mod words;

pub use cursor::{give_cursor_back, take_cursor};
pub use events::{after_command, begin_line, end_line, interrupt};
pub use lines::rest_on_character;
