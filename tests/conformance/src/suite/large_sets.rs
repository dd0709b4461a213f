//! Enums of hundreds of rules, random or from the corpus, against their rules tried one at a time.

use std::slice;

use super::random;
use crate::{
    flavour::Flavour,
    haystacks,
    oracle::rules::Rules,
    probe::Subject,
    query::{Method, Query},
    real_text::{RealText, planted},
    report::Report,
    rng::Rng,
};

/// Two matches and a near miss.
const FOR_EACH_RULE: usize = 3;
const LONG_HAYSTACKS: usize = 8;
/// Stands in for real text. It has some of the random rules' letters, and none of their longer words.
const DULL: [&[u8]; 3] = [b"the quick brown fox", b"~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~~", b"Lorem ipsum, dolor"];

/// The rules of a large enum, and the code that the macro made of them.
pub struct LargeSet {
    /// What to call it in a failure.
    pub name: &'static str,
    /// The patterns.
    pub rules: &'static [&'static str],
    /// How they were written.
    pub flavour: Flavour,
    /// Whether the enum has the `groups` option.
    pub has_groups: bool,
    /// For the haystacks.
    pub seed: u64,
    /// What the rules are meant for, if they are from the corpus.
    pub text: Option<&'static RealText>,
    /// One for each mode.
    pub subjects: &'static [Subject],
}

/// Panics with the first few wrong answers, if there are any.
pub fn check_large_sets(sets: &[LargeSet]) {
    random::run("large sets", sets, check);
}

fn check(set: &LargeSet) -> Report {
    let &LargeSet { name, rules, flavour, has_groups, seed, text, subjects } = set;
    let hirs = Vec::from_iter(rules.iter().map(|rule| flavour.parse(rule).expect("the macro did")));
    let oracle = Rules::new(&Vec::from_iter(rules.iter().map(|&rule| (rule, false))), &hirs, flavour);

    let rng = &mut Rng::new(seed);
    let mut drawn = random::haystacks(rng, &hirs, flavour, haystacks::LONG);
    for hir in &hirs {
        drawn.extend(haystacks::generate(rng, slice::from_ref(hir), FOR_EACH_RULE, 12, haystacks::LONG));
    }
    drawn.retain(|haystack| random::is_searchable(haystack, flavour));
    drawn.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    drawn.dedup();
    let real = text.map_or(DULL.to_vec(), RealText::haystacks);
    let long = planted(rng, &drawn, &real, LONG_HAYSTACKS);

    let mut report = Report::new(format!("{name} ({flavour:?}), whose rules are in {}/*_sets.rs", env!("OUT_DIR")));
    for haystack in drawn.iter().map(Vec::as_slice).chain(real).chain(long.iter().map(Vec::as_slice)) {
        for (method, expected) in oracle.searches(haystack) {
            if has_groups && method == Method::Matches {
                let groups = oracle.captures(haystack, &expected);
                report.ask(subjects, &Query::new(Method::RuleCaptures, haystack), &[groups]);
            }
            report.ask(subjects, &Query::new(method, haystack), &[expected]);
        }
    }
    report
}
