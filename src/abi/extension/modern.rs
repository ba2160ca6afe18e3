//! Extensions for modern editing.
