//! Runs a pattern on the real engine, without generating its code.
//!
//! Nearly all of a pattern is data, which is loaded as it is. Only the walk and the code for short fields are
//! interpreted, step by step on the engine's methods. So a test or a fuzzer can try thousands of patterns a second, with
//! any shortcuts and on any vector unit, and count every step.

mod calls;
mod chunks;
mod code;
mod load;
mod masks;
#[path = "../../conformance/src/oracle/naive/mod.rs"]
pub mod naive;
mod oracle;
pub mod rows;
mod sets;
mod walk;

use pointed_automata::{Cost, Error, Options, Pattern, Source};
use pointed_engine::steps::take;

use crate::calls::Calls;
pub use crate::chunks::{Fed, Feeding};
use crate::oracle::Oracle;
pub use crate::oracle::slots;
pub use crate::sets::SetSubject;

/// The forms, in the order of their counters.
pub const FORMS: [&str; 6] = ["masks", "filter", "walk", "backtrack", "machine", "points"];

/// The naive oracle takes cubic time, so a fuzzer gives it no more bytes than this.
pub const NAIVE_LEN: usize = 100;

/// The lanes of each vector unit that a test can keep to.
pub const UNITS: &[usize] = if cfg!(target_arch = "x86_64") { &[16, 32, 64] } else { &[16] };

/// Keeps this thread to units of at most so many lanes.
pub fn keep_to(_lanes: usize) {
    #[cfg(target_arch = "x86_64")]
    pointed_engine::vector::keep_to(_lanes);
}

/// A pattern, ready to run.
pub struct Subject {
    name: String,
    cost: Cost,
    calls: Box<dyn Calls>,
    oracle: Oracle,
    /// What is interpreted.
    pub pattern: Pattern,
}

/// Checks steps that were counted on so many bytes against a worst cost.
pub fn within(steps: [usize; 6], cost: Cost, len: usize) -> Result<(), String> {
    let Cost { masks, filter, walk, backtrack, machine, points } = cost;
    for (index, most) in [masks, filter, walk, backtrack, machine, points].into_iter().enumerate() {
        if steps[index] > most * (len + Cost::SLACK) {
            return Err(format!("{} took {} steps on {len} bytes, past {most} for each", FORMS[index], steps[index]));
        }
    }
    Ok(())
}

/// Checks that `steps` of an iteration grow linearly, on repeats of `unit` before a `tail`. Eight times the bytes would take
/// 64 times the steps, but that a search may read so far past its match free of charge.
pub fn grows_linearly(
    (unit, tail): (&[u8], &[u8]),
    leeway: usize,
    steps: impl Fn(&[u8]) -> [usize; 6],
) -> Result<(), String> {
    let sum = |len: usize| steps(&[&unit.repeat(len.div_ceil(unit.len().max(1))), tail].concat()).iter().sum::<usize>();
    let (short, long): (usize, usize) = (sum(1_500), sum(12_000));
    let excess = || {
        format!("{short} steps, then {long}, on \"{}\", \"{}\" at {leeway}", unit.escape_ascii(), tail.escape_ascii())
    };
    (long <= 24 * short + (100 + 2 * leeway) * 12_000).then_some(()).ok_or_else(excess)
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
        Self { name, cost: pattern.cost(), calls: calls::load(&pattern, false), oracle, pattern }
    }

    /// The same as a small chip would run it.
    pub fn on_a_chip(self) -> Self {
        Self { name: format!("{}, on a chip", self.name), calls: calls::load(&self.pattern, true), ..self }
    }

    /// The slots of each match, unchecked.
    pub fn matches(&self, haystack: &[u8]) -> Vec<Vec<usize>> {
        self.calls.groups(haystack, usize::MAX)
    }

    /// The same from chunks.
    pub fn fed(&self, feeding: Feeding<'_>) -> Fed {
        self.calls.fed(feeding)
    }

    /// The pattern and its options.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Whether it has a part that `regex` has not.
    pub fn is_extended(&self) -> bool {
        matches!(self.oracle, Oracle::Naive(_))
    }

    /// The steps of each form in a search for all matches, with their groups or without.
    pub fn iteration_steps(&self, haystack: &[u8]) -> [usize; 6] {
        let both = [count(|| drop(self.calls.spans(haystack, usize::MAX))), count(|| drop(self.matches(haystack)))];
        std::array::from_fn(|form| both[0][form].max(both[1][form]))
    }

    /// Panics unless a whole iteration [`grows_linearly`].
    pub fn iterate(&self, unit: &[u8], tail: &[u8]) {
        let verdict = grows_linearly((unit, tail), self.calls.leeway(), |haystack| self.iteration_steps(haystack));
        assert_eq!(verdict, Ok(()), "{}", self.name);
    }

    /// The most steps of each form in one search, for each way to ask. Panics past the worst cost.
    pub fn steps(&self, haystack: &[u8]) -> [usize; 6] {
        let searches = [
            count(|| _ = self.calls.is_match(haystack)),
            count(|| _ = self.calls.is_full_match(haystack)),
            count(|| drop(self.calls.spans(haystack, 1))),
            count(|| drop(self.calls.groups(haystack, 1))),
        ];
        let most = std::array::from_fn(|form| searches.iter().map(|steps| steps[form]).max().unwrap_or(0));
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
        if let Some((whole, shortest)) = self.oracle.whole_and_shortest(haystack) {
            let context = || format!("{} on \"{}\"", self.name, haystack.escape_ascii());
            assert_eq!(self.calls.is_full_match(haystack), whole.is_some(), "is_full_match: {}", context());
            assert_eq!(self.calls.full_groups(haystack), whole, "full_captures: {}", context());
            assert_eq!(self.calls.shortest(haystack), shortest, "shortest_match: {}", context());
        }
        expected.len()
    }

    /// Panics unless these are the slots of the matches.
    pub fn expect(&self, haystack: &[u8], expected: &[Vec<usize>]) {
        let context = || format!("{} on \"{}\"", self.name, haystack.escape_ascii());
        let spans = Vec::from_iter(expected.iter().map(|slots| slots[0]..slots[1]));
        assert_eq!(self.calls.spans(haystack, usize::MAX), spans, "find_iter: {}", context());
        assert_eq!(self.matches(haystack), expected, "captures_iter: {}", context());
        let first: usize = haystack.len() % 3 * expected.len() / 3;
        assert_eq!(self.calls.groups_remembering(haystack, first), expected, "remembering from {first}: {}", context());
        assert_eq!(self.calls.is_match(haystack), !expected.is_empty(), "is_match: {}", context());
        if let Some(text) = std::str::from_utf8(haystack).ok().filter(|_| self.pattern.blueprint.options.text) {
            assert!(
                expected.iter().flatten().all(|&at| at == usize::MAX || text.is_char_boundary(at)),
                "{}",
                context()
            );
        }
    }
}
