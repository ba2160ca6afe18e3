//! Extensions of completion.
