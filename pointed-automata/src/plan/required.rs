//! What every match holds, in the forms in which a search asks for it.

use pointed_format::budget::REQUIRED;
use pointed_format::filter::RANGES;
use pointed_format::index::Literal;

use super::filter::Filter;
use crate::collections::ByteSet;
use crate::path::{Finder, Firsts, Grams, Literals, Op, Path, Reach, Spellings};
use crate::symbol::share;

/// More literals than this blur the eight buckets of Teddy.
const MAX_LITERALS: usize = 40;

/// First bytes that are a larger share of text than this rule out less than a required literal does.
const BROAD: f64 = 0.9;

/// Bytes that are a smaller share of text than this rule out most of it.
const FEW: f64 = 0.35;

/// A literal, or one of a few, and what comes before it.
#[derive(Clone, Debug, PartialEq)]
pub struct Required(pub Filter, pub Reach);

/// What the ends of a haystack must be, for a pattern that is tied to them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outline {
    /// The bytes that can be first. NUL also stands for an empty haystack.
    pub first: ByteSet,
    /// The same for the last byte, where nothing else is known.
    pub last: ByteSet,
    /// A mask and a value for the last eight bytes.
    pub ending: (u64, u64),
}

impl Outline {
    /// For a pattern that is tied to neither.
    pub const ANY: Self = Self { first: ByteSet::ALL, last: ByteSet::ALL, ending: (0, 0) };

    pub(super) fn new(firsts: &Firsts<'_>, from_start: bool, to_end: bool) -> Self {
        let empty = if firsts[0].certain == 0 { ByteSet::of(0) } else { ByteSet::EMPTY };
        let first = if from_start && share(firsts[0].sets[0] & ByteSet::ASCII) < BROAD {
            firsts[0].sets[0] | empty
        } else {
            ByteSet::ALL
        };
        let ending: (u64, u64) = if to_end { ending(firsts.path) } else { (0, 0) };
        let last: Option<ByteSet> =
            (to_end && first == ByteSet::ALL && ending.0 == 0).then(|| firsts.last(firsts.path.size() - 1));
        Self { first, last: last.filter(|&last| share(last & ByteSet::ASCII) < FEW).unwrap_or(ByteSet::ALL), ending }
    }
}

/// The bytes that can start a match, if it pays to go on to one of them after stepping back over one of `reaches`.
pub(super) fn openers<'a>(firsts: &Firsts<'_>, mut reaches: impl Iterator<Item = &'a Reach>) -> Option<ByteSet> {
    let first: ByteSet = firsts[0].sets[0];
    let openers: ByteSet = if first.meets(ByteSet::HIGH) { first | ByteSet::HIGH } else { first };
    let passes_them = |reach: &Reach| reach.0.iter().any(|run| run.1.is_none() && run.0.meets(!openers));
    (firsts[0].certain > 0
        && share(first & ByteSet::ASCII) < FEW
        && (1..=RANGES).contains(&openers.wrapping_ranges().len())
        && reaches.any(passes_them))
    .then_some(openers)
}

fn ending(path: &Path) -> (u64, u64) {
    path.spine().fold((0, 0), |known, op| match path.ops[op] {
        Op::Literal(len, mask, value) => {
            let append = |old: u64, new: u64| old.unbounded_shr(8 * u32::from(len)) | new << (64 - 8 * len);
            (append(known.0, mask), append(known.1, value))
        }
        Op::Look(_) | Op::Gate(_) | Op::Tag(..) => known,
        _ => (0, 0),
    })
}

/// The literals that are guessed to be rarest, each from its own stretch of the pattern.
pub(super) fn required(path: &Path, spellings: &Spellings<'_>) -> (Vec<Literals>, Vec<Required>) {
    let mut grams = Grams::new(0);
    let found = Finder::new(path, spellings, &mut grams).each_stretch(REQUIRED, MAX_LITERALS);
    let mut required: Vec<Required> = found
        .iter()
        .map(|literals| Required(Filter::of_literals(&literals.list, &mut grams), literals.reach.clone()))
        .collect();
    // A literal that stands twice tells a line nothing new.
    for index in (1..required.len()).rev() {
        if required[..index].iter().any(|earlier| earlier.0 == required[index].0) {
            required.remove(index);
        }
    }
    // Every line is searched for the first, and three bytes rule out nearly as many as Teddy in a third of the time.
    if let Some(quick) =
        required.iter().position(|required| matches!(&required.0, Filter::Bytes(probes) if probes.len() == 3))
        && matches!(required[0].0, Filter::Tables(_))
    {
        required.swap(0, quick);
    }
    (found, required)
}

/// For a choice of too many branches for Teddy or, with `insists`, for any pattern: the literals to put in an index.
pub(super) fn indexed(path: &Path, spellings: &Spellings<'_>, insists: bool) -> Vec<Literal> {
    let find = || Finder::new(path, spellings, &mut Grams::new(14)).within_line();
    let literals = (insists || path.size() > 4 * MAX_LITERALS).then(find).flatten();
    literals.filter(|literals| insists || literals.len() > MAX_LITERALS).unwrap_or_default()
}
