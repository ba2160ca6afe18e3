//! The completion commands.

use super::Action;
use crate::keymap::Command;

pub fn action(_command: Command) -> Option<Action> {
    None
}
