//! Runs a pattern's plan on the real runtime, without generating its code.
//!
//! The search loops, the sieves, the backtracker and the engines are the runtime's own. Only what the
//! macro writes as code, the walk and the masks, is interpreted, step by step on the runtime's methods.
//! So a test or a fuzzer can try thousands of patterns a second, and count every step. The runtime wants
//! its tables to be `'static`, so they are leaked.

mod masks;
mod parts;
mod search;
mod sets;
mod walk;

use std::ops::Range;

use pointed_automata::{Cost, Options, Pattern, Source};
use pointed_runtime::testing::take;
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

/// The forms, in the order of their counters.
pub const FORMS: [&str; 6] = ["masks", "sieve", "walk", "backtrack", "machine", "points"];

/// A match: its span and, if they were found on the way, the offsets of its groups.
type Found = (Range<usize>, Option<Vec<usize>>);

/// A pattern, ready to run.
pub struct Subject {
    name: String,
    cost: Cost,
    parts: &'static parts::Parts,
    oracle: PikeVM,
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
    /// `None` if the pattern is refused, or is too large to interpret or to check.
    pub fn new(source: Source<'_>, options: Options) -> Option<Self> {
        let pattern = Pattern::new(source, options).ok()?;
        let oracle = PikeVM::builder()
            .syntax(syntax::Config::new().utf8(options.text).unicode(source.unicode))
            .thompson(thompson::Config::new().utf8(options.text).nfa_size_limit(Some(1 << 20)))
            .build(source.text)
            .ok()?;
        let name = format!("{source:?} with {options:?}");
        Some(Self { name, cost: pattern.cost(), parts: Box::leak(Box::new(parts::Parts::new(&pattern)?)), oracle })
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

    /// Panics unless every match and its groups are those of `regex`. Returns how many there are.
    pub fn compare(&self, haystack: &[u8]) -> usize {
        let context = || format!("{} on \"{}\"", self.name, haystack.escape_ascii());
        let mut cache = self.oracle.create_cache();
        let offsets = |slots: &[Option<regex_automata::util::primitives::NonMaxUsize>]| -> Vec<usize> {
            slots.iter().map(|slot| slot.map_or(usize::MAX, |offset| offset.get())).collect()
        };
        let expected: Vec<Vec<usize>> =
            self.oracle.captures_iter(&mut cache, haystack).map(|groups| offsets(groups.slots())).collect();
        for groups in [false, true] {
            let found = search::find(self.parts, haystack, false, groups, usize::MAX);
            let spans = found.iter().map(|found| found.0.clone()).collect::<Vec<_>>();
            assert_eq!(spans, expected.iter().map(|slots| slots[0]..slots[1]).collect::<Vec<_>>(), "{}", context());
            for ((_, ours), theirs) in found.iter().zip(&expected) {
                let ours = ours.as_ref().and_then(|slots| slots.get(2..));
                assert!(ours.is_none_or(|ours| ours == &theirs[2..]), "{}: {ours:?}, not {theirs:?}", context());
            }
        }
        assert_eq!(search::find(self.parts, haystack, true, false, 1).is_empty(), expected.is_empty(), "{}", context());
        assert_ne!(masks::decide(self.parts, haystack, false), Some(expected.is_empty()), "{}", context());
        expected.len()
    }
}
