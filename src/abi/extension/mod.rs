//! What `oxline.h` declares.

pub mod completion;
pub mod modern;
pub mod shell;
