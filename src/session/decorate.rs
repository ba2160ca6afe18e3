//! Works out suggestions and highlighting before a draw.

use super::{Abort, Session};

impl Session {
    pub(super) async fn decorate(&self) -> Result<(), Abort> {
        Ok(())
    }
}
