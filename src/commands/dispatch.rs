//! From a key to what it is bound to.

use crate::keymap::Keymap;
use crate::session::{Session, Task};

/// Runs what `key` starts in `keymap`, reading more keys after a prefix.
pub fn dispatch(_session: &Session, _key: u8, _keymap: Keymap) -> Task<'_> {
    Box::pin(async { Ok(0) })
}
