//! GNU readline's C interface over a Rust engine. See `docs/architecture.md`.

#[allow(unsafe_code)]
pub mod abi;
pub mod commands;
pub mod complete;
pub mod display;
pub mod driver;
pub mod editor;
pub mod headless;
pub mod history;
pub mod inputrc;
pub mod inspect;
pub mod keymap;
pub mod line;
pub mod modern;
pub mod programs;
pub mod session;
pub mod shell;
#[allow(unsafe_code)]
pub mod sys;
#[cfg(test)]
mod testing;
pub mod text;
pub mod tilde;
