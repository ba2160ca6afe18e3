//! Checking an init file, and listing the commands and variables.
