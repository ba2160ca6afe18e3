//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

/// Of so many cases of a long test, one is run: an emulator is some twenty times slower.
pub fn thinning() -> usize {
    if std::env::var_os("EMULATOR").is_some() { 10 } else { 1 }
}

/// A property test of `cases` cases, which are the same on every run.
pub fn seeded(cases: u32) -> Config {
    let cases = cases.div_ceil(thinning() as u32);
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
