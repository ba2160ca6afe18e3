//! What `oxline.h` declares.

pub mod completion;
pub mod journal;
pub mod modern;
pub mod shell;
