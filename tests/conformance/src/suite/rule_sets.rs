//! Random enums: every method, in every mode, against their rules tried one at a time.

use super::random;
use crate::{Flavour, Method, Query, Subject, haystacks, oracle::rules::Rules, report::Report, rng::Rng};

/// The rules of an enum, and the code that the macro made of them.
pub struct RandomRuleSet {
    /// Each pattern, and whether the lexer skips it.
    pub rules: &'static [(&'static str, bool)],
    /// How they were written.
    pub flavour: Flavour,
    /// For the haystacks.
    pub seed: u64,
    /// One for each mode.
    pub subjects: &'static [Subject],
}

/// Panics with the first few wrong answers, if there are any.
pub fn check_rule_sets(sets: &[RandomRuleSet]) {
    random::run("rule sets", sets, check);
}

fn check(set: &RandomRuleSet) -> Report {
    let &RandomRuleSet { rules, flavour, seed, subjects } = set;
    let parse = |(pattern, _): &(&str, _)| flavour.parse(pattern).expect("the build script did");
    let hirs = Vec::from_iter(rules.iter().map(parse));
    let oracle = Rules::new(rules, &hirs, flavour);

    let mut report = Report::new(title(rules, flavour));
    for haystack in &random::haystacks(&mut Rng::new(seed), &hirs, flavour, haystacks::SHORT) {
        if !random::is_searchable(haystack, flavour) {
            continue;
        }
        report.ask(subjects, &Query::new(Method::Lex, haystack), &oracle.lex(haystack));
        for (method, expected) in oracle.searches(haystack) {
            report.ask(subjects, &Query::new(method, haystack), &[expected]);
        }
    }
    report
}

pub(super) fn title(rules: &[(&str, bool)], flavour: Flavour) -> String {
    let mut title = format!("an enum ({flavour:?})");
    for (index, (pattern, skip)) in rules.iter().enumerate() {
        title += &format!("\n{index:>8}: {pattern}{}", if *skip { "  (skip)" } else { "" });
    }
    title
}
