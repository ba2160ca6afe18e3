//! History files under real processes.

mod libedit;
mod merging;
mod races;
mod saver;
#[path = "../support/mod.rs"]
mod support;
