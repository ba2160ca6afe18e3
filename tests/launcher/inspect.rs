//! `--check` and `--list`.
