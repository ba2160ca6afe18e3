//! Reading the init file again, and listing what it can set.

use super::Action;
use crate::keymap::Command;

pub fn action(_command: Command) -> Option<Action> {
    None
}
