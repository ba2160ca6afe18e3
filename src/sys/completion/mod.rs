//! Completion's dealings with the host and the system.

pub mod hooks;
pub mod matches;
pub mod names;
