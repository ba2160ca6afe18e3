//! Calls to the completion hooks, match arrays, and the password database.
