//! Safe wrappers over the operating system and over memory that is shared with the host.

pub mod completion;
pub mod environment;
pub mod history;
pub mod hooks;
pub mod input;
pub mod interrupt_eraser;
pub mod jump;
pub mod keymap;
pub mod line_buffer;
pub mod linkage;
pub mod locale;
pub mod malloc;
pub mod modern;
pub mod process;
pub mod prompts;
pub mod sentinel;
pub mod signals;
pub mod status;
pub mod stream;
pub mod stream_var;
pub mod task;
pub mod terminal;
pub mod tty;
pub mod undo_list;
pub mod var;
pub mod wakeup;
