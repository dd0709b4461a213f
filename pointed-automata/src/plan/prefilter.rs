//! Chooses which part of a pattern to look for first: its start, or something further in.

use std::cell::OnceCell;

use super::Form;
use super::filter::{self, ATTEMPT, Filter, Rated};
use crate::collections::{ByteSet, sort_by_key};
use crate::path::{DEPTH, First, Firsts, Literals, Op, Opening, Reach, Scope};
use crate::symbol::share;

/// Cycles for each byte between an inner part and the start, which is read twice.
const REACH: f64 = 8.0;
/// Below this many cycles for each byte, the scan itself is the cost, and no other part can do better.
const CHEAP: f64 = 0.05;
/// Where a filter is guessed to pass more of the offsets than this, most of those are matches.
const SPARSE: f64 = 0.02;
/// A filter that passes more of the offsets than this costs more than the attempts that it spares.
const POINTLESS: f64 = 0.9;
/// An inner part must save this much besides, since its matches may be more common than was guessed.
const DETOUR: f64 = 0.08;
/// Not so a part after no more bytes than this, since a filter of the start would see little else.
const ONE_CHAR: usize = 4;
/// Cycles for each byte to tell ASCII from other text, and to change filters between them.
const SCRIPTS: f64 = 0.05;
/// More openings than this fill every bucket of Teddy.
const MAX_OPENINGS: usize = 160;
/// Rating a part is dear. So of the first few dozen, a rough guess picks a few.
const MAX_SEEN_PARTS: usize = 48;
const MAX_RATED_PARTS: usize = 4;

/// A quick search for the places where a match may be.
#[derive(Clone, Debug, PartialEq)]
pub struct Prefilter {
    /// The test for any text.
    pub filter: Filter,
    /// A sharper test that holds where the text is ASCII.
    pub ascii: Option<Filter>,
    /// A sharper test that holds where the text has none of the pattern's ASCII bytes, given first.
    pub wide: Option<(ByteSet, Filter)>,
    /// Whether the filters' offsets count from the byte before the position.
    pub from_behind: bool,
    /// A mask and a value for the eight bytes from a position, if they are ASCII.
    pub word: (u64, u64),
    /// For an inner part, what comes before it.
    pub reach: Reach,
    /// The share of offsets that are guessed to pass.
    pub(crate) rate: f64,
}

struct Chooser<'a> {
    any: &'a Firsts<'a>,
    /// For ASCII, and for the other characters.
    scripts: [OnceCell<Firsts<'a>>; 2],
}

/// `literals` are required ones of the same path. With `insists`, an inner part is taken if there is any.
pub(super) fn prefilter<'a>(any: &'a Firsts<'a>, literals: &[Literals], insists: bool) -> Form<Prefilter> {
    let (chooser, path) = (Chooser { any, scripts: Default::default() }, any.path);
    let mut best = chooser.rate(&[1], ATTEMPT);
    if let Some((start, _)) = best.take_if(|best| !insists && best.1 < CHEAP) {
        return Ok(start);
    }
    let of_choices = literals.iter().filter(|literals| literals.places.len() > 1).take(1);
    let of_choices = of_choices.map(|literals| literals.places.iter().map(|place| place.0).collect());
    for ops in chooser.inner_parts().into_iter().map(|op| vec![op]).chain(of_choices) {
        let reach = path.reach(&ops.iter().map(|&op| (op, 0)).collect::<Vec<_>>(), any.spellings);
        // From such a part, a search would step back over all that it has skipped.
        if !insists && reach.0.iter().any(|&(set, longest)| longest.is_none() && set.low == !0) {
            continue;
        }
        let typical = |&(set, longest): &(ByteSet, Option<usize>)| {
            (1.0 / (1.0001 - share(set & ByteSet::ASCII))).min(longest.map_or(f64::MAX, |length| length as f64))
        };
        let is_near: bool = ops.len() == 1 && reach.longest().is_some_and(|len| len <= ONE_CHAR);
        let price = if is_near { 1.1 } else { 1.5 } * ATTEMPT + REACH * reach.0.iter().map(typical).sum::<f64>();
        if let Some((prefilter, cost)) = chooser.rate(&ops, price)
            && (insists || best.as_ref().is_none_or(|best| cost < if is_near { best.1 } else { 0.8 * best.1 - DETOUR }))
        {
            best = Some((Prefilter { reach, ..prefilter }, cost));
            if cost < CHEAP {
                break;
            }
        }
    }
    best.map(|best| best.0).ok_or(if any[1].certain == 0 {
        "the pattern can match the empty string"
    } else {
        "nearly any byte can start a match"
    })
}

impl<'a> Chooser<'a> {
    fn firsts(&self, scope: Scope) -> &Firsts<'a> {
        match scope {
            Scope::Ascii | Scope::Wide if self.any.spellings.has_wide() => self.scripts
                [usize::from(scope == Scope::Wide)]
            .get_or_init(|| Firsts::new(self.any.path, self.any.spellings, scope, DEPTH)),
            _ => self.any,
        }
    }

    /// The ops that a filter at the start, or at the last of these, cannot see.
    fn inner_parts(&self) -> Vec<usize> {
        let (path, mut found, mut seen) = (self.any.path, Vec::new(), 0);
        for op in path.spine() {
            let len = match path.ops[op] {
                Op::Literal(len, ..) => len.into(),
                Op::Class(_) => 1,
                Op::Run(..) | Op::Branch { .. } | Op::Unknown => DEPTH,
                _ => 0,
            };
            if seen >= DEPTH
                && self.any[op].certain > 0
                && found.len() < MAX_SEEN_PARTS
                && !matches!(path.ops[op], Op::Run(_, count) if count.min == 0)
            {
                found.push(op);
                seen = 0;
            }
            seen += len;
        }
        if found.len() > MAX_RATED_PARTS {
            let guess = |op: usize| Opening { behind: ByteSet::ALL, first: self.firsts(Scope::Ascii)[op] }.rate();
            let mut guesses: Vec<(f64, usize)> = found.iter().map(|&op| (guess(op), op)).collect();
            sort_by_key(&mut guesses, &|guess| guess.0.to_bits());
            found.retain(|&op| guesses[..MAX_RATED_PARTS].iter().any(|guess| guess.1 == op));
        }
        found
    }

    /// The best filters for the parts at `ops`, and their cost, where each position that passes costs `price`.
    fn rate(&self, ops: &[usize], price: f64) -> Option<(Prefilter, f64)> {
        let (path, spellings, mut from_behind) = (self.any.path, self.any.spellings, false);
        let mut choose = |scope: Scope| {
            let mut openings = self.firsts(scope).openings(ops, MAX_OPENINGS);
            if let (&[op @ (2..)], Scope::Any | Scope::Ascii) = (ops, scope) {
                let last: ByteSet = self.firsts(scope).last(op);
                openings.iter_mut().for_each(|opening| opening.behind = opening.behind & last);
            }
            // Offset 0 is always tried when the filter looks behind, which covers what starts only there. And only by the
            // byte behind can a filter reach the end of the input.
            from_behind |= openings.iter().any(|opening| opening.behind.is_empty() || opening.first.certain == 0);
            openings.retain(|opening| !opening.behind.is_empty() && opening.first.is_possible());
            (!openings.is_empty()).then(|| filter::choose(&openings, price))?
        };
        let any = choose(Scope::Any)?;
        let ascii = (spellings.has_wide() && any.cost > 0.06).then(|| choose(Scope::Ascii)).flatten();
        // A filter that passes every other script still skips the ASCII that it rules out.
        if ascii.as_ref().map_or(any.rate, |ascii| ascii.rate.min(any.rate)) > POINTLESS {
            return None;
        }
        let ascii = ascii.filter(|ascii| ascii.cost + SCRIPTS < 0.7 * any.cost);
        let wide = (spellings.has_wide() && any.rate > 0.05).then(|| choose(Scope::Wide)).flatten();
        let mut wide = wide.filter(|wide| wide.rate < 0.5 * any.rate).map(|wide| {
            let bytes = |&op: &usize| path.extent(op, &[(path.size() - 1, 0)], spellings).0;
            (ops.iter().map(bytes).fold(ByteSet::EMPTY, |all, bytes| all | bytes) & ByteSet::ASCII, wide.filter)
        });
        let Rated { rate, cost, .. } = *ascii.as_ref().unwrap_or(&any);
        let cost: f64 = cost + if ascii.is_some() { SCRIPTS } else { 0.0 };
        let (mut filter, mut ascii) = (any.filter, ascii.map(|ascii| ascii.filter));
        let word = if rate < SPARSE { self.word(ops, ascii.as_ref().unwrap_or(&filter)) } else { (0, 0) };
        let mut offsets = filter.offsets_mut();
        offsets.extend(ascii.iter_mut().chain(wide.as_mut().map(|wide| &mut wide.1)).flat_map(Filter::offsets_mut));
        from_behind |= offsets.iter().any(|offset| **offset == 0);
        if !from_behind {
            offsets.into_iter().for_each(|offset| *offset -= 1);
        }
        Some((Prefilter { filter, ascii, wide, from_behind, word, reach: Reach::default(), rate }, cost))
    }

    /// The bits of the first eight bytes that are known in ASCII, and that `filter` does not probe.
    fn word(&self, ops: &[usize], filter: &Filter) -> (u64, u64) {
        let (mut first, mut word) = (First::NOTHING, (0, 0));
        ops.iter().for_each(|&op| first.unite(&self.firsts(Scope::Ascii)[op]));
        for (offset, set) in (0..8).zip(&first.sets[..first.certain]).filter(|(offset, _)| !filter.probes(offset + 1)) {
            if let Some((ignored, value)) = (*set & ByteSet::ASCII).cover().filter(|cover| cover.0.count_ones() <= 5) {
                word = (
                    word.0 | u64::from(!ignored) << (8 * offset),
                    word.1 | u64::from(value & !ignored) << (8 * offset),
                );
            }
        }
        word
    }
}
