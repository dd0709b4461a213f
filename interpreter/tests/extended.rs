//! Patterns with look-around, atomic groups and Boolean operators give the answers of their definition, in linear time.
//!
//! `POINTED_SEED` and `POINTED_PATTERNS` choose other and more patterns.

#[path = "../../conformance/src/extended.rs"]
mod extended;
#[allow(dead_code)]
#[path = "../../conformance/src/flavour.rs"]
mod flavour;
#[path = "../../conformance/src/rng.rs"]
mod rng;

use std::panic::{AssertUnwindSafe, catch_unwind};

use flavour::Flavour;
use pointed_automata::{Optimize, Options, Source};
use pointed_interpreter::Subject;
use rng::Rng;

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |value| value.parse().unwrap())
}

fn build(pattern: &str, flavour: Flavour, mode: usize) -> Option<Subject> {
    let options = Options {
        text: flavour == Flavour::Text,
        optimize: if mode == 1 { Optimize::Size } else { Optimize::Speed },
        max_states: [None, None, Some(0), Some(2), Some(6)].get(mode).copied().flatten(),
        possessive: true,
        boolean: true,
        groups: false,
    };
    Subject::new(Source { text: pattern, unicode: flavour != Flavour::ByteString }, options)
}

/// Goes on past a failure, so that one run shows many.
fn each_subject(stream: u64, count: u64, mut visit: impl FnMut(&str, &Subject, &mut Rng, bool)) {
    let (mut seeds, count) = (Rng::new(setting("POINTED_SEED", 1) * 2 + stream), setting("POINTED_PATTERNS", count));
    let (mut built, mut failed) = (0, Vec::new());
    for _ in 0..count {
        let rng = &mut Rng::new(seeds.word());
        let flavour = rng.pick(&[Flavour::Text, Flavour::Text, Flavour::Bytes, Flavour::ByteString]);
        let depth = rng.between(1, 4);
        let pattern = extended::pattern(rng, flavour, depth, false);
        let trial = catch_unwind(AssertUnwindSafe(|| {
            let Some(subject) = build(&pattern, flavour, rng.below(8)) else { return };
            built += 1;
            visit(&pattern, &subject, rng, flavour != Flavour::Text);
        }));
        failed.extend(trial.is_err().then_some(pattern));
    }
    println!("{built} of {count} built");
    failed.sort_by_key(String::len);
    assert!(failed.is_empty(), "{} failed: {:#?}", failed.len(), &failed[..failed.len().min(10)]);
    assert!(4 * built > 3 * count);
}

#[test]
fn random_patterns_give_the_answers_of_their_definition() {
    let mut matches = 0;
    each_subject(0, 600, |_, subject, rng, damaged| {
        for len in [0, 1, 1, 2, 2, 3, 3, 4, 4, 6, 6, 9, 12, 20, 30, 70, 140] {
            matches += subject.compare(&extended::haystack(rng, damaged, len));
        }
    });
    assert!(matches > 10_000);
}

/// Eight times the bytes would take 64 times the steps if the work were quadratic. The backtracker may be so until its
/// fuel runs out, at under 100 steps for each byte.
fn assert_linear(pattern: &str, (head, unit): (&[u8], &[u8]), steps: impl Fn(&[u8]) -> [usize; 6]) {
    let [short, long] =
        [1_200, 9_600].map(|len: usize| steps(&[head, &unit.repeat(len.div_ceil(unit.len()))].concat()));
    let [short_sum, long_sum] = [short, long].map(|steps| steps.iter().sum::<usize>());
    let (head, unit) = (head.escape_ascii(), unit.escape_ascii());
    assert!(long_sum <= 24 * short_sum + 100 * 9_600, "{pattern} on \"{head}\", \"{unit}\": {short:?}, then {long:?}");
}

#[test]
fn a_search_keeps_to_its_worst_cost_and_grows_linearly() {
    each_subject(1, 200, |pattern, subject, rng, damaged| {
        for len in [1, 1, 3, 12] {
            let unit = extended::haystack(rng, damaged, len);
            subject.steps(&unit.repeat(60 / unit.len()));
            assert_linear(pattern, (b"", &unit), |haystack| subject.steps(haystack));
        }
    });
}

fn in_every_mode(pattern: &str, visit: impl Fn(&Subject)) {
    for flavour in [Flavour::Text, Flavour::ByteString] {
        (0..5).for_each(|mode| visit(&build(pattern, flavour, mode).expect(pattern)));
    }
}

#[test]
fn a_look_ahead_with_no_greatest_length_is_linear_when_asked_at_every_offset() {
    let patterns = r"(?=.*b)a a(?=a*b) (?=(?:aa)*b)a (?=(?:a{7})*b)a ^(?:a(?!.*b))*c (?:(?!(?:aaa)*b)(a))+c
        (?:(a)(?!(?:aa)*b))+ a(?=a*(?=(?:aa)*b)) (?<=a(?=a*b))a (?>a*b|a)c ((?>(?:aa)*b|a))+ \w++b (?:a(?=a*$)&.)+b";
    for pattern in patterns.split_whitespace() {
        in_every_mode(pattern, |subject| assert_linear(pattern, (b"", b"a"), |haystack| subject.steps(haystack)));
    }
}

#[test]
fn iteration_reads_the_past_of_a_look_behind_once() {
    for pattern in r"(?<=b.*)a (?<=^b(?:aa)*)a (?<!c[^b]*)(a) (?<=(?<=ba*)a)a a(?<=ba+)|c (?=a(?<=ba*))".split(' ') {
        in_every_mode(pattern, |subject| {
            assert_linear(pattern, (b"b", b"a"), |haystack| subject.iteration_steps(haystack));
        });
    }
}
