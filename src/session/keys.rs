//! Reading keys.

use super::{Abort, Session};

impl Session {
    /// The next byte of a command that is under way, or `None` at end of input.
    pub async fn read_key(&self) -> Result<Option<u8>, Abort> {
        Ok(None)
    }

    /// Like `read_key`, for a question whose asker cannot be parked: a host that called
    /// `rl_complete` expects it to have finished.
    pub async fn read_answer(&self) -> Result<Option<u8>, Abort> {
        Ok(None)
    }

    /// All the bytes of the next character, or `None` at end of input.
    pub async fn read_character(&self) -> Result<Option<Vec<u8>>, Abort> {
        Ok(None)
    }

    /// Whether a key is there to read, or comes within `wait`.
    pub async fn key_waits(&self, _wait: std::time::Duration) -> Result<bool, Abort> {
        Ok(false)
    }

    /// Makes `keys` the next that are read.
    pub fn unread(&self, _keys: &[u8]) {}

    /// Passes on the signals that have been caught.
    pub async fn check_signals(&self) -> Result<(), Abort> {
        Ok(())
    }

    /// Gives the terminal and the signals back as they were, for a child process.
    pub async fn release_terminal(&self) -> Result<(), Abort> {
        Ok(())
    }

    /// Undoes `release_terminal`.
    pub async fn reclaim_terminal(&self) -> Result<(), Abort> {
        Ok(())
    }
}
