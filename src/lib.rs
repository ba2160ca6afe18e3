//! GNU readline's C interface over a Rust engine. See `docs/architecture.md`.

#[allow(unsafe_code)]
mod abi;
mod commands;
mod complete;
mod display;
mod driver;
mod editor;
mod history;
mod inputrc;
mod journal;
mod keymap;
mod line;
mod modern;
mod programs;
mod session;
mod shell;
#[allow(unsafe_code)]
mod sys;
#[cfg(test)]
mod testing;
mod text;
mod tilde;
pub mod tools;
