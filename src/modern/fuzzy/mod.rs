//! Fuzzy search of the history.

mod age;
mod pattern;
mod preview;
mod ranking;
mod row;

pub use age::age;
pub use pattern::Pattern;
pub use ranking::{Candidate, Found, MOST_RESULTS, Origin, Ranking, Source};
pub use row::{Choice, Look};
