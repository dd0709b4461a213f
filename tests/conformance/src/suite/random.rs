//! Runs random cases on every core, with the settings that the build script was given.

use std::{num::NonZero, panic::resume_unwind, thread};

use regex_syntax::hir::Hir;

use crate::{
    Flavour, haystacks,
    report::{Report, conclude},
    rng::Rng,
};

pub fn run<T: Sync>(what: &str, cases: &[T], check: fn(&T) -> Report) {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let share = cases.len().div_ceil(cores).max(1);
    let reports: Vec<_> = thread::scope(|scope| {
        let spawn = |cases| scope.spawn(move || Vec::from_iter(<[T]>::iter(cases).map(check)));
        let workers = Vec::from_iter(cases.chunks(share).map(spawn));
        let results = workers.into_iter().map(|worker| worker.join());
        results.flat_map(|result| result.unwrap_or_else(|panic| resume_unwind(panic))).collect()
    });
    let seed = env!("POINTED_SEED");
    conclude(&format!("{} {what}, POINTED_SEED={seed}", cases.len()), &reports);
}

/// Some are not UTF-8 even for text, since a stream takes any bytes.
pub fn haystacks(rng: &mut Rng, patterns: &[Hir], flavour: Flavour, max_length: usize) -> Vec<Vec<u8>> {
    let count = env!("POINTED_HAYSTACKS").parse().expect("the build script wrote a number");
    let damage_odds = if flavour == Flavour::Text { 12 } else { 2 };
    haystacks::generate(rng, patterns, count, damage_odds, max_length)
}

/// Whether the methods that take a whole haystack can be given this one.
pub fn is_searchable(haystack: &[u8], flavour: Flavour) -> bool {
    flavour != Flavour::Text || str::from_utf8(haystack).is_ok()
}
