//! Fuzzy search of the history.

mod age;
mod pattern;
mod preview;
mod ranking;
mod row;

pub use age::age;
pub use pattern::Pattern;
pub use ranking::{Candidate, CandidateSource, Found, FoundIn, MOST_RESULTS, Ranking};
pub use row::{Choice, Look};
