//! The `regex` crate's test data. The build script chooses each case's routes; here they are run.

use std::{
    collections::{BTreeMap, BTreeSet},
    ops::Range,
};

use crate::{
    Answer, Method, Query, Subject, Value,
    report::{Report, conclude},
};

include!(concat!(env!("OUT_DIR"), "/testdata_cases.rs"));

// For regex 1.13.2. A change in any of them means that cases came, went or stopped running.
const PLAIN: usize = 1046;
const OTHERS: usize = 104;
const NOT_RUN: usize = 57;

struct Case {
    name: &'static str,
    patterns: &'static [&'static str],
    haystack: &'static [u8],
    start: usize,
    anchored: bool,
    limit: Option<usize>,
    /// One pattern, leftmost-first, with no bounds.
    is_plain: bool,
    /// Each match's rule and groups.
    matches: &'static [(usize, Groups)],
    /// Each with the index of its subject.
    routes: &'static [(Route, usize)],
}

type Groups = &'static [Option<(usize, usize)>];

/// How a case is put to a subject.
#[derive(Clone, Copy)]
enum Route {
    /// `is_match` and `find_iter`.
    Spans,
    /// `captures_iter`.
    Groups,
    /// `find_at`, from the end of each match.
    SpansAt,
    /// `captures_at`, from the end of each match.
    GroupsAt,
    /// `find_prefix`, for the first match.
    Prefix,
    /// `shortest_match`, on what is left after each match.
    EarliestEnds,
    /// `shortest_match` once, since the pattern would notice a cut haystack.
    FirstEarliestEnd,
    /// A scanner.
    AllEnds,
    /// An enum's `find_iter`.
    Tokens,
    /// An enum's `matches`.
    Rules,
}

/// Runs every case that the interface can express, and prints why the others are left out.
pub fn check_testdata(subjects: &[Subject]) {
    let plain = CASES.iter().filter(|case| case.is_plain).count();
    let others = CASES.len() - plain;
    println!("{plain} single-pattern leftmost-first cases and {others} others run");
    let mut reasons = BTreeMap::<_, Vec<_>>::new();
    for &(name, reason) in LEFT_OUT {
        reasons.entry(reason).or_default().push(name);
    }
    for (reason, names) in reasons {
        println!("{} do not ({reason}):\n    {}", names.len(), names.join("\n    "));
    }

    let reports = Vec::from_iter(CASES.iter().map(|case| case.check(subjects)));
    conclude("the test data", &reports);
    assert_eq!((plain, others, LEFT_OUT.len()), (PLAIN, OTHERS, NOT_RUN));
}

impl Case {
    fn check(&self, subjects: &[Subject]) -> Report {
        let mut report = Report::new(format!("{}  ({})", self.patterns.join("  "), self.name));
        for &(route, index) in self.routes {
            let subject = &subjects[index];
            let query = Query { at: self.start, ..Query::new(route.method(), self.haystack) };
            let mut found = self.found(route, subject, query);
            found.0.truncate(self.limit.unwrap_or(usize::MAX));
            report.compare(subject, &query, &[self.expected(route)], &found);

            if let Route::Spans = route {
                let query = Query::new(Method::IsMatch, self.haystack);
                let expected = Answer(vec![Value::Flag(!self.matches.is_empty())]);
                report.compare(subject, &query, &[expected], &subject.answer(&query));
            }
        }
        report
    }

    fn expected(&self, route: Route) -> Answer {
        let range = |span: &Option<(usize, usize)>| span.map(|(start, end)| start..end);
        let whole = |groups: Groups| range(&groups[0]).expect("a match has a span");
        let matches = self.matches.iter().copied();
        let spans = matches.clone().map(|(_, groups)| whole(groups));
        let ends = spans.clone().map(|span| span.end);
        match route {
            Route::Spans | Route::SpansAt => spans.map(Value::Span).collect(),
            Route::Prefix => spans.take(1).map(Value::Span).collect(),
            Route::Groups | Route::GroupsAt => {
                matches.map(|(_, groups)| Value::Groups(groups.iter().map(range).collect())).collect()
            }
            Route::EarliestEnds => ends.map(Value::Number).collect(),
            Route::FirstEarliestEnd => ends.take(1).map(Value::Number).collect(),
            Route::AllEnds => BTreeSet::from_iter(ends).into_iter().map(Value::Number).collect(),
            Route::Tokens => matches.map(|(rule, groups)| Value::Token(rule, whole(groups))).collect(),
            Route::Rules => {
                let rules = BTreeSet::from_iter(matches.map(|(rule, _)| rule));
                rules.into_iter().map(Value::Rule).collect()
            }
        }
    }

    fn found(&self, route: Route, subject: &Subject, query: Query<'_>) -> Answer {
        match route {
            Route::SpansAt | Route::GroupsAt => self.step_through(subject, query),
            Route::AllEnds => self.ends_after(self.start, subject, query.method),
            Route::EarliestEnds => self.earliest_ends(subject),
            _ => subject.answer(&query),
        }
    }

    /// Iterates from any offset. A leftmost match that starts right there is the anchored match.
    fn step_through(&self, subject: &Subject, mut query: Query<'_>) -> Answer {
        let mut found = Answer::default();
        let mut last_end = None;
        while query.at <= self.haystack.len() {
            let Some(value) = subject.answer(&query).0.pop() else {
                break;
            };
            match value.span() {
                Some(Range { start, .. }) if self.anchored && start > query.at => break,
                // An empty match may not touch the match before it.
                Some(span) if span.is_empty() && Some(span.end) == last_end => query.at += 1,
                Some(Range { start, end }) if start >= query.at => {
                    (query.at, last_end) = (end, Some(end));
                    found.push(value);
                }
                _ => return Answer(vec![value]),
            }
        }
        found
    }

    fn earliest_ends(&self, subject: &Subject) -> Answer {
        let mut found = Answer::default();
        let mut at = self.start;
        while let Some(value) = self.ends_after(at, subject, Method::ShortestMatch).0.pop() {
            found.push(value.clone());
            match value {
                Value::Number(end) if at < end && end <= self.haystack.len() => at = end,
                _ => break,
            }
        }
        found
    }

    /// Asks about the haystack from `start` on, and gives offsets into the whole of it.
    fn ends_after(&self, start: usize, subject: &Subject, method: Method) -> Answer {
        let found = subject.answer(&Query::new(method, &self.haystack[start..]));
        let shift = |value| match value {
            Value::Number(end) => Value::Number(start + end),
            other => other,
        };
        found.0.into_iter().map(shift).collect()
    }
}

impl Route {
    fn method(self) -> Method {
        match self {
            Self::Spans => Method::FindIter,
            Self::Groups => Method::CapturesIter,
            Self::SpansAt => Method::FindAt,
            Self::GroupsAt => Method::CapturesAt,
            Self::Prefix => Method::FindPrefix,
            Self::EarliestEnds | Self::FirstEarliestEnd => Method::ShortestMatch,
            Self::AllEnds => Method::Scan,
            Self::Tokens => Method::FindTokens,
            Self::Rules => Method::Matches,
        }
    }
}
