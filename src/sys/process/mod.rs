//! Child processes, and what the system says of this one.
