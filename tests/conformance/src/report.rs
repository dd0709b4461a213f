//! Compares answers, and lists the first few that differ when the run is over.

use std::fmt::Write;

use crate::{Answer, Method, Query, Subject, Value};

const SHOWN: usize = 12;

/// The comparisons made on one pattern, rule set or case.
pub struct Report {
    title: String,
    comparisons: usize,
    /// Only the first for each mode and method, so that one fault does not crowd out the others.
    failures: Vec<(&'static str, Method, String)>,
}

impl Report {
    pub fn new(title: String) -> Self {
        Self { title, comparisons: 0, failures: Vec::new() }
    }

    /// Puts the query to each subject. Any one of the `expected` answers is right.
    pub fn ask(&mut self, subjects: &[Subject], query: &Query<'_>, expected: &[Answer]) {
        for subject in subjects {
            self.compare(subject, query, expected, &subject.answer(query));
        }
    }

    pub fn compare(&mut self, subject: &Subject, query: &Query<'_>, expected: &[Answer], found: &Answer) {
        self.comparisons += 1;
        let (mode, method) = (subject.mode, query.method);
        if expected.iter().any(|answer| answer.admits(found))
            || self.failures.iter().any(|known| (known.0, known.1) == (mode, method))
        {
            return;
        }
        let haystack = Value::Piece(query.haystack.to_vec());
        let expected = Vec::from_iter(expected.iter().map(Answer::to_string)).join(" or ");
        let text = format!(
            " pattern: {}\n    mode: {mode}\n  method: {query}\nhaystack: {haystack}\n\
             expected: {expected}\n   found: {found}\n",
            self.title,
        );
        self.failures.push((mode, method, text));
    }
}

/// Prints the totals, and panics if any comparison failed.
pub fn conclude(run: &str, reports: &[Report]) {
    let comparisons: usize = reports.iter().map(|report| report.comparisons).sum();
    println!("{run}: {comparisons} comparisons");
    let failed = Vec::from_iter(reports.iter().filter(|report| !report.failures.is_empty()));
    if failed.is_empty() {
        return;
    }
    let mut message = format!("{run}: {} of {} failed\n", failed.len(), reports.len());
    let share = (SHOWN / failed.len()).max(1);
    for report in failed.iter().take(SHOWN) {
        for (_, _, text) in report.failures.iter().take(share) {
            write!(message, "\n{text}").unwrap();
        }
        for (mode, method, _) in report.failures.iter().skip(share).take(SHOWN) {
            writeln!(message, "    also: {method:?} ({mode})").unwrap();
        }
    }
    panic!("{message}");
}
