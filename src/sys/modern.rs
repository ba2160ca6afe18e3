//! Calls to the host's hooks for modern editing.
