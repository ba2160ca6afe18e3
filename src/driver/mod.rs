//! Start-up, and the two loops: `readline()` and the callback interface.

pub mod blocking;
pub mod callback;
pub mod line;
pub mod startup;
