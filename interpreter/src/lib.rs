//! Runs a pattern's plan on the real runtime, without generating its code.
//!
//! The search loops, the sieves, the backtracker and the engines are the runtime's own. Only what the
//! macro writes as code, the walk and the masks, is interpreted, step by step on the runtime's methods.
//! So a test or a fuzzer can try thousands of patterns a second, and count every step. The runtime wants
//! its tables to be `'static`, so they are leaked.

mod masks;
#[path = "../../conformance/src/oracle/naive/mod.rs"]
pub mod naive;
mod oracle;
mod parts;
pub mod rows;
mod search;
mod sets;
mod table;
mod walk;

use std::ops::Range;

use pointed_automata::{Cost, Error, Options, Pattern, Source};
use pointed_runtime::testing::take;

use crate::oracle::Oracle;
pub use crate::oracle::slots;

/// The forms, in the order of their counters.
pub const FORMS: [&str; 6] = ["masks", "sieve", "walk", "backtrack", "machine", "points"];

/// The naive oracle takes cubic time, so a fuzzer gives it no more bytes than this.
pub const NAIVE_LEN: usize = 100;

/// A match: its span and, if they were found on the way, the offsets of its groups.
type Found = (Range<usize>, Option<Vec<usize>>);

/// A pattern, ready to run.
pub struct Subject {
    name: String,
    cost: Cost,
    parts: &'static parts::Parts,
    oracle: Oracle,
    /// What is interpreted.
    pub pattern: Pattern,
}

/// Checks steps that were counted on so many bytes against a worst cost.
pub fn within(steps: [usize; 6], cost: Cost, len: usize) -> Result<(), String> {
    let Cost { masks, sieve, walk, backtrack, machine, points } = cost;
    for (index, most) in [masks, sieve, walk, backtrack, machine, points].into_iter().enumerate() {
        if steps[index] > most * (len + Cost::SLACK) {
            return Err(format!("{} took {} steps on {len} bytes, past {most} for each", FORMS[index], steps[index]));
        }
    }
    Ok(())
}

/// The steps of each form in `work`.
pub fn count(work: impl FnOnce()) -> [usize; 6] {
    _ = take();
    work();
    take().expect("steps are counted only with debug assertions")
}

impl Subject {
    /// `None` if the pattern is refused, or is too large to check.
    pub fn new(source: Source<'_>, options: Options) -> Option<Self> {
        let pattern = Pattern::new(source, options).ok()?;
        Some(Self::of(source, pattern, Oracle::new(source, options, Some(1 << 20))?))
    }

    /// The same for a pattern of any size, with the reason for a refusal.
    pub fn build(source: Source<'_>, options: Options) -> Result<Self, Error> {
        let pattern = Pattern::new(source, options)?;
        Ok(Self::of(source, pattern, Oracle::new(source, options, None).expect("an oracle takes what the macro takes")))
    }

    fn of(source: Source<'_>, pattern: Pattern, oracle: Oracle) -> Self {
        let name = format!("{} with unicode: {}, {:?}", source.text, source.unicode, pattern.blueprint.options);
        Self { name, cost: pattern.cost(), parts: Box::leak(Box::new(parts::Parts::new(&pattern))), oracle, pattern }
    }

    /// The slots of each match, unchecked.
    pub fn matches(&self, haystack: &[u8]) -> Vec<Vec<usize>> {
        let slots = |(span, _): Found| {
            let mut slots = search::groups(self.parts, haystack, (span.start, span.end)).unwrap_or(vec![0; 2]);
            (slots[0], slots[1]) = (span.start, span.end);
            slots
        };
        search::find(self.parts, haystack, false, false, usize::MAX).into_iter().map(slots).collect()
    }

    /// Whether it has a part that `regex` has not.
    pub fn is_extended(&self) -> bool {
        matches!(self.oracle, Oracle::Naive(_))
    }

    /// The steps of each form in a search for all matches.
    pub fn iteration_steps(&self, haystack: &[u8]) -> [usize; 6] {
        count(|| drop(search::find(self.parts, haystack, false, false, usize::MAX)))
    }

    /// The most steps of each form in one search, for each way to ask. Panics past the worst cost.
    pub fn steps(&self, haystack: &[u8]) -> [usize; 6] {
        let searches = [(true, false), (false, false), (false, true)]
            .map(|(earliest, groups)| count(|| drop(search::find(self.parts, haystack, earliest, groups, 1))));
        let fields = [true, false].map(|full| count(|| _ = masks::decide(self.parts, haystack, full)));
        let most =
            std::array::from_fn(|form| searches.iter().chain(&fields).map(|steps| steps[form]).max().unwrap_or(0));
        if let Err(excess) = within(most, self.cost, haystack.len()) {
            panic!("{}: {excess}: \"{}\"", self.name, haystack[..haystack.len().min(200)].escape_ascii());
        }
        most
    }

    /// Panics unless every match and its groups are those of `regex`, or of the naive oracle if `regex` lacks some part
    /// of the pattern. Returns how many there are.
    pub fn compare(&self, haystack: &[u8]) -> usize {
        let expected = self.oracle.matches(&self.pattern, haystack, &self.name);
        self.expect(haystack, &expected);
        expected.len()
    }

    /// Panics unless these are the slots of the matches.
    pub fn expect(&self, haystack: &[u8], expected: &[Vec<usize>]) {
        let context = || format!("{} on \"{}\"", self.name, haystack.escape_ascii());
        let is_right = |ours: Option<&[usize]>, theirs: &[usize], engine: &str| {
            let ours = ours.and_then(|slots| slots.get(2..));
            assert!(ours.is_none_or(|ours| ours == &theirs[2..]), "{engine}: {}: {ours:?}, not {theirs:?}", context());
        };
        for groups in [false, true] {
            let found = search::find(self.parts, haystack, false, groups, usize::MAX);
            let spans = found.iter().map(|found| found.0.clone()).collect::<Vec<_>>();
            assert_eq!(spans, expected.iter().map(|slots| slots[0]..slots[1]).collect::<Vec<_>>(), "{}", context());
            found.iter().zip(expected).for_each(|(ours, theirs)| is_right(ours.1.as_deref(), theirs, "search"));
        }
        let tagged = self.pattern.tagged.as_ref().filter(|dfa| dfa.complete && !expected.is_empty());
        let tagged =
            tagged.map(|dfa| (dfa, rows::Input::new(&self.pattern.blueprint.alphabet, haystack, self.parts.text)));
        // An empty match inside a character is not found by an engine.
        for theirs in expected.iter().filter(|slots| slots[0] < slots[1] || !self.parts.facts.empty_everywhere) {
            is_right(search::groups(self.parts, haystack, (theirs[0], theirs[1])).as_deref(), theirs, "points");
            if let Some((dfa, input)) = &tagged {
                let ours = input.slots(dfa, theirs[0]..theirs[1]).into_iter().map(|slot| slot.unwrap_or(usize::MAX));
                is_right(Some(&Vec::from_iter(ours.take(theirs.len()))), theirs, "tagged machine");
            }
        }
        assert_eq!(search::find(self.parts, haystack, true, false, 1).is_empty(), expected.is_empty(), "{}", context());
        assert_ne!(masks::decide(self.parts, haystack, false), Some(expected.is_empty()), "masks: {}", context());
        if let Some(verdict) = masks::decide(self.parts, haystack, true) {
            assert_ne!(self.oracle.is_full_match(haystack), Some(!verdict), "masks, in full: {}", context());
        }
    }
}
