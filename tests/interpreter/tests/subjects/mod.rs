//! Seeded patterns with every operator, under any options.

#![allow(dead_code, reason = "each suite uses some")]

#[path = "../../../conformance/src/extended.rs"]
pub mod extended;
#[path = "../../../conformance/src/flavour.rs"]
pub mod flavour;
#[path = "../../../conformance/src/rng.rs"]
pub mod rng;

use std::panic::{AssertUnwindSafe, catch_unwind};

use flavour::Flavour;
use pointed_automata::{Forced, Optimize, Options, Source};
use pointed_interpreter::{SetSubject, Subject, UNITS, keep_to};
use rng::Rng;

pub fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

pub const POINT_SET: usize = 2;

pub fn options(flavour: Flavour, mode: usize) -> Options {
    Options {
        text: flavour == Flavour::Text,
        optimize: if mode == 1 { Optimize::Size } else { Optimize::Speed },
        max_states: [None, None, Some(0), Some(2), Some(6)].get(mode).copied().flatten(),
        possessive: true,
        boolean: true,
        ..Options::default()
    }
}

pub fn source(text: &str, flavour: Flavour) -> Source<'_> {
    Source { text, unicode: flavour != Flavour::ByteString }
}

pub fn build(pattern: &str, flavour: Flavour, mode: usize) -> Option<Subject> {
    Subject::new(source(pattern, flavour), options(flavour, mode))
}

/// Any mode and any vector unit. Each shortcut is left to the planner, forced on or forced off.
pub fn any_options(rng: &mut Rng, flavour: Flavour) -> Options {
    keep_to(rng.pick(UNITS));
    let forced = match rng.below(4) {
        0 => Forced::default(),
        1 => Forced { on: !0, off: 0 },
        _ => Forced { on: rng.word() as u16, off: (rng.word() & rng.word()) as u16 },
    };
    Options { forced, ..options(flavour, rng.below(8)) }
}

/// One in three has a branch that is a literal, or that can be empty at the end.
pub fn any_pattern(rng: &mut Rng, flavour: Flavour) -> String {
    let depth = rng.between(1, 4);
    let pattern = extended::pattern(rng, flavour, depth, false);
    let branch = rng.pick(&["xyz", "q=", "abc", "$", "(?!.)", r"(?<=\S)$", r"\b", "(?u:💩)", "(?u:語)x?"]);
    match rng.below(6) {
        0 => format!("{pattern}|{branch}"),
        1 => format!("{branch}|{pattern}"),
        _ => pattern,
    }
}

/// Goes on past a failure, so that one run shows many.
pub fn each_subject(stream: u64, count: u64, mut visit: impl FnMut(&str, &Subject, &mut Rng, Flavour)) {
    let (mut seeds, count) = (Rng::new(setting("POINTED_SEED", 1) * 4 + stream), setting("POINTED_PATTERNS", count));
    let (mut built, mut failed) = (0, Vec::new());
    for _ in 0..count {
        let rng = &mut Rng::new(seeds.word());
        let flavour = rng.pick(&[Flavour::Text, Flavour::Text, Flavour::Bytes, Flavour::ByteString]);
        let pattern = any_pattern(rng, flavour);
        let trial = catch_unwind(AssertUnwindSafe(|| {
            let Some(subject) = Subject::new(source(&pattern, flavour), any_options(rng, flavour)) else { return };
            let subject = if rng.one_in(8) { subject.on_a_chip() } else { subject };
            built += 1;
            visit(&pattern, &subject, rng, flavour);
        }));
        failed.extend(trial.is_err().then_some(pattern));
    }
    println!("{built} of {count} built");
    failed.sort_by_key(String::len);
    assert!(failed.is_empty(), "{} failed: {:#?}", failed.len(), &failed[..failed.len().min(10)]);
    assert!(4 * built > 3 * count);
}

/// Too long for the naive oracle, and long enough for every hand-over between forms.
pub fn long_haystack(rng: &mut Rng, flavour: Flavour) -> Vec<u8> {
    let mut haystack = Vec::new();
    while haystack.len() < 1_500 {
        let (len, times) = rng.pick(&[(2, 150), (5, 60), (8, 1), (60, 1), (400, 1)]);
        haystack.extend(extended::haystack(rng, flavour != Flavour::Text, len).repeat(times));
    }
    haystack
}

/// Likewise for sets of a few rules.
pub fn each_set(stream: u64, count: u64, mut visit: impl FnMut(&SetSubject, &mut Rng, Flavour)) {
    let rng = &mut Rng::new(setting("POINTED_SEED", 1) * 4 + stream);
    for _ in 0..setting("POINTED_PATTERNS", 4 * count) / 4 {
        let flavour = rng.pick(&[Flavour::Text, Flavour::Text, Flavour::Bytes, Flavour::ByteString]);
        let patterns = Vec::from_iter((0..rng.between(1, 5)).map(|_| any_pattern(rng, flavour)));
        let sources = Vec::from_iter(patterns.iter().map(|pattern| source(pattern, flavour)));
        if let Some(subject) = SetSubject::new(&sources, any_options(rng, flavour)) {
            visit(&subject, rng, flavour);
        }
    }
}
