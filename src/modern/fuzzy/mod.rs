//! Fuzzy search of the history.

mod pattern;
mod ranking;
mod row;

pub use pattern::Pattern;
pub use ranking::{MOST_RESULTS, Ranking};
pub use row::{Choice, Look};
