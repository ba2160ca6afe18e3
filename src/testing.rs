//! What the unit tests share.

use proptest::test_runner::{Config, RngSeed};

/// A property test of `cases` cases, which are the same on every run. An emulator, which is some
/// twenty times slower, gets the first tenth.
pub fn seeded(cases: u32) -> Config {
    let cases = if std::env::var_os("EMULATOR").is_some() { cases.div_ceil(10) } else { cases };
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}
