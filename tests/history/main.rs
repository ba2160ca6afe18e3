//! History files under real processes.

mod beside_gnu;
mod libedit;
mod merging;
mod races;
mod saver;
#[path = "../support/mod.rs"]
mod support;

use proptest::test_runner::{Config, RngSeed};

/// The same cases on every run. Each starts processes, so a failure is shrunk only a little.
fn seeded(cases: u32) -> Config {
    let rng_seed = RngSeed::Fixed(1);
    Config {
        cases,
        rng_seed,
        max_shrink_iters: 400,
        failure_persistence: None,
        ..Config::default()
    }
}
