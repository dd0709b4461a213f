//! Runs a model over haystacks, with the same loop for every engine.
//!
//! Lines are split beforehand: a `grep` model is given many haystacks, and the others one.

use crate::engine::{Answer, Engine, REGEX};
use crate::model::Model;
use std::hint::black_box;

const SIZE_LIMIT: usize = 100 << 20;

/// Runs a model that is known at compile time with anything that has the methods of `regex`.
/// As a macro it builds only the method that the row calls.
#[macro_export]
macro_rules! scan {
    (Count, $($rest:tt)*) => {
        $crate::scan!(@spans |_, _| 1, $($rest)*)
    };
    (CountSpans, $($rest:tt)*) => {
        $crate::scan!(@spans |start, end| end - start, $($rest)*)
    };
    (Grep, $regex:expr, $haystacks:expr) => {
        $crate::scan::each($haystacks, |haystack, answer| answer.verdict($regex.is_match(haystack)))
    };
    (FirstCaptures, $regex:expr, $haystacks:expr) => {
        $crate::scan::each($haystacks, |haystack, answer| {
            if let Some(groups) = $regex.captures(haystack) {
                for group in groups.iter() {
                    answer.group(group.map(|group| (group.start(), group.end())));
                }
            }
        })
    };
    (GrepCaptures, $($rest:tt)*) => {
        $crate::scan!(CountCaptures, $($rest)*)
    };
    (CountCaptures, $regex:expr, $haystacks:expr) => {
        $crate::scan::each($haystacks, |haystack, answer| {
            for groups in $regex.captures_iter(haystack) {
                for group in groups.iter() {
                    answer.group(group.map(|group| (group.start(), group.end())));
                }
            }
        })
    };
    (@spans $weight:expr, $regex:expr, $haystacks:expr) => {
        $crate::scan::each($haystacks, |haystack, answer| {
            let weight = $weight;
            for found in $regex.find_iter(haystack) {
                answer.span(found.start(), found.end(), weight(found.start(), found.end()));
            }
        })
    };
}

/// Gathers one answer from all the haystacks.
#[inline]
pub fn each<H: ?Sized>(haystacks: &[&H], mut visit: impl FnMut(&H, &mut Answer)) -> Answer {
    let mut answer = Answer::default();
    for haystack in black_box(haystacks) {
        visit(haystack, &mut answer);
    }
    answer
}

/// Where to search after a match, or `None` at the end. No row's pattern matches the empty string.
#[inline]
pub(crate) fn resume(haystack: &[u8], start: usize, end: usize) -> Option<usize> {
    assert!(start < end, "an empty match");
    (end < haystack.len()).then_some(end)
}

/// `regex` on bytes, with its group locations reused.
pub fn regex<'a>(model: Model, pattern: &str, unicode: bool, haystacks: &'a [&[u8]]) -> Engine<'a> {
    let regex = compile(pattern, unicode);
    let mut groups = regex.capture_locations();
    Engine::new(REGEX, move || match model {
        Model::Count => scan!(Count, regex, haystacks),
        Model::CountSpans => scan!(CountSpans, regex, haystacks),
        Model::Grep => scan!(Grep, regex, haystacks),
        Model::CountCaptures | Model::GrepCaptures => each(haystacks, |haystack, answer| {
            let mut next = Some(0);
            while let Some(found) = next.and_then(|at| regex.captures_read_at(&mut groups, haystack, at)) {
                (0..groups.len()).for_each(|index| answer.group(groups.get(index)));
                next = resume(haystack, found.start(), found.end());
            }
        }),
    })
}

/// `regex` reading the groups of the first match in each haystack.
pub fn first_groups(regex: &regex::Regex, groups: &mut regex::CaptureLocations, haystacks: &[&str]) -> Answer {
    each(haystacks, |haystack, answer| {
        if regex.captures_read(groups, haystack).is_some() {
            (0..groups.len()).for_each(|index| answer.group(groups.get(index)));
        }
    })
}

/// Records a rule that is known to match, and its groups.
pub fn rule_with_groups(rule: usize, regex: &regex::Regex, haystack: &str, answer: &mut Answer) {
    answer.note(rule as u64);
    for group in regex.captures(haystack).expect("it matches").iter() {
        answer.group(group.map(|group| (group.start(), group.end())));
    }
}

/// As [`compile`], for `&str` haystacks.
pub fn compile_for_text(pattern: &str) -> regex::Regex {
    regex::RegexBuilder::new(pattern).size_limit(SIZE_LIMIT).build().expect("regex builds every pattern")
}

/// Builds a pattern with `regex`, its size limit raised as rebar raises it.
pub fn compile(pattern: &str, unicode: bool) -> regex::bytes::Regex {
    regex::bytes::RegexBuilder::new(pattern)
        .unicode(unicode)
        .size_limit(SIZE_LIMIT)
        .build()
        .expect("regex builds every pattern")
}
