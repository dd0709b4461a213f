//! The few letters that the patterns can tell apart.
//!
//! As in the paper, there is no letter for what no symbol admits: it could only drop every point.

use std::collections::BTreeMap;

use regex_syntax::hir::{Class, HirKind};

use crate::budget::Budget;
use crate::escape;
use crate::failure::Failure;
use crate::points::{Input, Mover, Step, Unit};
use crate::written::Written;

/// The steps that putting a range in its letter stands for.
const RANGE_WORK: usize = 6;
/// From the most readable down.
const LIKED: [(char, char); 5] = [('a', 'z'), ('0', '9'), ('A', 'Z'), ('!', '~'), (' ', ' ')];
/// How many members beyond ASCII are looked at for a readable one.
const SCANNED: usize = 256;

/// Characters or bytes that every symbol and assertion treats alike.
pub struct Letter {
    pub ranges: Vec<(char, char)>,
    /// The most readable member.
    pub example: Vec<u8>,
    pub input: Input,
}

pub struct Alphabet {
    pub unit: Unit,
    /// In order of how readable their examples are.
    pub letters: Vec<Letter>,
}

impl Alphabet {
    pub fn new(patterns: &[&Written], movers: &[Mover], budget: &mut Budget) -> Result<Self, Failure> {
        let unit = Unit::of(patterns);
        let unicode_words = patterns.iter().any(|written| written.unicode_words);
        // The kind of a byte would then depend on its neighbours, so it would have no one letter.
        if unicode_words && unit == Unit::Bytes {
            return Err(Failure::BytesInContext);
        }
        let spellings = || movers.iter().flat_map(|mover| &mover.spellings.steps);
        let has_assertions = patterns.iter().any(|written| written.root.places > written.root.symbols);
        let kinds = if has_assertions { kinds(unicode_words) } else { Vec::new() };

        budget.spend(4 * RANGE_WORK * spellings().map(Vec::len).sum::<usize>())?;
        let mut cuts = vec![0, 0xD800, 0xE000];
        cuts.extend(spellings().chain(&kinds).flatten().flat_map(|step| [step.first, step.last + 1]));
        cuts.sort_unstable();
        cuts.dedup();
        let mut spans = Spans { letters: vec![0; cuts.len() - 1], cuts, count: 1 };
        spellings().try_for_each(|steps| spans.split(steps, budget))?;
        let admitted: Vec<bool> = spans.letters.iter().map(|&letter| letter != 0).collect();
        kinds.iter().try_for_each(|steps| spans.split(steps, budget))?;

        let mut members = BTreeMap::<usize, Vec<(char, char)>>::new();
        for (span, ends) in spans.cuts.windows(2).enumerate().filter(|&(span, _)| admitted[span]) {
            if let (Some(first), Some(last)) = (char::from_u32(ends[0]), char::from_u32(ends[1] - 1)) {
                members.entry(spans.letters[span]).or_default().push((first, last));
            }
        }
        let mut members: Vec<_> = members.into_values().map(|ranges| (readable(&ranges, unit), ranges)).collect();
        members.sort_unstable();
        let letters = members.into_iter().map(|((_, example), ranges)| {
            let example = unit.encode(example);
            Letter { ranges, input: unit.read(&example, 0).0, example }
        });
        Ok(Self { unit, letters: letters.collect() })
    }
}

/// The values from each cut to the next, and the letter that they belong to so far.
struct Spans {
    cuts: Vec<u32>,
    letters: Vec<usize>,
    count: usize,
}

impl Spans {
    fn split(&mut self, steps: &[Step], budget: &mut Budget) -> Result<(), Failure> {
        let mut fresh = BTreeMap::new();
        for step in steps {
            let [first, end] = [step.first, step.last + 1].map(|value| self.cuts.partition_point(|&cut| cut < value));
            budget.spend(RANGE_WORK * (end - first))?;
            for letter in &mut self.letters[first..end] {
                let next = self.count + fresh.len();
                *letter = *fresh.entry((*letter, step.rest)).or_insert(next);
            }
        }
        self.count += fresh.len();
        Ok(())
    }
}

/// The classes that assertions tell apart.
fn kinds(unicode_words: bool) -> Vec<Vec<Step>> {
    let step = |first: char, last: char| Step { first: first.into(), last: last.into(), rest: 0 };
    let mut kinds = vec![vec![step('\n', '\n')], vec![step('\r', '\r')]];
    for word in ["[0-9A-Za-z_]"].into_iter().chain(unicode_words.then_some(r"\w")) {
        if let Ok(HirKind::Class(Class::Unicode(class))) = regex_syntax::parse(word).map(|hir| hir.into_kind()) {
            kinds.push(class.iter().map(|range| step(range.start(), range.end())).collect());
        }
    }
    kinds
}

/// The most readable member, after its rank.
fn readable(ranges: &[(char, char)], unit: Unit) -> (usize, char) {
    let rank = |c: char| match LIKED.iter().position(|&(first, last)| (first..=last).contains(&c)) {
        Some(rank) => rank,
        None if unit == Unit::Chars && escape::is_visible(c) => LIKED.len() + usize::from(!c.is_alphanumeric()),
        None => LIKED.len() + 2 + usize::from(!matches!(c, '\t' | '\n' | '\r')),
    };
    let members = ranges.iter().flat_map(|&(first, last)| first..=last);
    members.take(128 + SCANNED).map(|c| (rank(c), c)).min().expect("a letter has members")
}
