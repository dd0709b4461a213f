//! The cut: finds the groups of a span that is known to match, with no machine.
//!
//! Nothing needs checking, so a part of fixed width is skipped, and a part before a tail of fixed
//! width ends where that starts. Elsewhere the next byte must leave one way open: then the way that
//! the pattern prefers is that one. It reads each byte of the span at most once.

use crate::blueprint::Lettering;
use crate::collections::ByteSet;
use crate::path::{Firsts, Op, Path, Scope, Spellings};

/// The code for more ops than this would take longer to build than the machines of the rule.
const MAX_OPS: usize = 512;

/// One step of a cut.
#[derive(Debug, PartialEq)]
pub enum CutStep {
    /// Records the offset in a slot.
    Tag(usize),
    /// Over so many bytes.
    Skip(usize),
    /// Over one character.
    Character,
    /// Over all but the last so many bytes.
    Leave(usize),
    /// The first steps if the set holds the next byte, and otherwise the second.
    Choice(ByteSet, Vec<CutStep>, Vec<CutStep>),
    /// For as long as the set holds the next byte.
    While(ByteSet, Vec<CutStep>),
}

struct Builder<'a> {
    firsts: Firsts<'a>,
    /// For each op, the bytes from there to the end of the span, if that number is fixed.
    rests: Box<[Option<usize>]>,
}

/// The steps for the groups of a rule, if one byte decides each choice that matters to them.
pub fn cut(lettering: &Lettering, rule: usize) -> Option<Vec<CutStep>> {
    let (path, spellings) = (Path::new(&lettering.rules[rule], lettering, true), Spellings::new(lettering));
    (!path.gives_up() && path.size() <= MAX_OPS).then_some(())?;
    let firsts = Firsts::new(&path, &spellings, Scope::Token, 1);
    Builder { rests: widths(&firsts, 0, path.size() - 1), firsts }.block(1, path.size() - 1, false)
}

/// For each op of `from..=to`, the bytes from there to `to`, if that number is fixed.
fn widths(firsts: &Firsts<'_>, from: usize, to: usize) -> Box<[Option<usize>]> {
    let mut widths: Box<[Option<usize>]> = vec![Some(0); to - from + 1].into();
    for index in (from..to).rev() {
        let at = |op: usize| if op > index { widths[op.min(to) - from] } else { None };
        let bytes = |id| firsts.spellings.classes.get(id).wide.is_empty().then_some(1);
        let own = match firsts.path.ops[index] {
            Op::Literal(len, ..) => Some(len.into()),
            Op::Class(id) => bytes(id),
            Op::Run(id, count) => bytes(id).and(count.max.filter(|&max| max == count.min)).map(|max| max as usize),
            Op::Branch { other, .. } => (at(other) == at(index + 1)).then_some(0),
            _ => Some(0),
        };
        let next = if let Op::Jump(target) = firsts.path.ops[index] { at(target) } else { at(index + 1) };
        widths[index - from] = own.zip(next).map(|(own, next)| own + next);
    }
    widths
}

impl Builder<'_> {
    fn has_tag(&self, from: usize, to: usize) -> bool {
        self.firsts.path.ops[from..to].iter().any(|op| matches!(op, Op::Tag(..)))
    }

    /// The steps for the ops `from..to`. `matters` says whether some step after them needs the offset.
    fn block(&self, mut from: usize, to: usize, matters: bool) -> Option<Vec<CutStep>> {
        let (path, mut steps) = (self.firsts.path, Vec::new());
        while from < to && !matches!(path.ops[from], Op::Jump(_)) && (matters || self.has_tag(from, to)) {
            // The parts up to the next group are passed at once if they can be, and otherwise one by one.
            let mut end = from;
            while end < to && !matches!(path.ops[end], Op::Jump(_)) && !self.has_tag(end, path.after(end)) {
                end = path.after(end);
            }
            let next = path.after(from);
            let (step, next) = match [end, next]
                .into_iter()
                .find_map(|past| (end > from).then(|| self.pass(from, past))?.zip(Some(past)))
            {
                Some(found) => found,
                None => (self.part(from, matters || self.has_tag(next, to))?, next),
            };
            match (steps.last_mut(), step) {
                (_, CutStep::Skip(0)) => {}
                (Some(CutStep::Skip(earlier)), CutStep::Skip(len)) => *earlier += len,
                (_, step) => steps.push(step),
            }
            from = next;
        }
        Some(steps)
    }

    /// One step over the ops `from..to`, which have no group.
    fn pass(&self, from: usize, to: usize) -> Option<CutStep> {
        let by_width = widths(&self.firsts, from, to)[0].map(CutStep::Skip).or(self.rests[to].map(CutStep::Leave));
        by_width.or_else(|| {
            let (bytes, follows) =
                (self.firsts.path.extent(from, &[(to, 0)], self.firsts.spellings).0, self.firsts[to].sets[0]);
            let set = [bytes, !follows].into_iter().min_by_key(|set| set.wrapping_ranges().len())?;
            (!bytes.meets(follows)).then(|| CutStep::While(set, vec![CutStep::Skip(1)]))
        })
    }

    fn part(&self, op: usize, matters: bool) -> Option<CutStep> {
        let (path, next) = (self.firsts.path, &self.firsts[op + 1]);
        match path.ops[op] {
            Op::Tag(slot, _) => Some(CutStep::Tag(slot as usize)),
            Op::Class(_) => Some(CutStep::Character),
            Op::Run(id, count) => {
                let first = self.firsts.before(Op::Class(id), next).sets[0];
                let one = || vec![CutStep::Character];
                let step = if count.max == Some(1) {
                    CutStep::Choice(first, one(), Vec::new())
                } else {
                    CutStep::While(first, one())
                };
                (!first.meets(next.sets[0])).then_some(step)
            }
            Op::Branch { other, join } => {
                // At the end of the span no byte chooses a way, so only one may be empty, and it is not the one tested.
                let (mut tested, mut untested) = ((op + 1, other), (other, join));
                if path.body(op).map_or(next.certain == 0, |body| !body.1) {
                    (tested, untested) = (untested, tested);
                }
                let (first, rival) = (&self.firsts[tested.0], &self.firsts[untested.0]);
                (first.certain > 0 && !first.sets[0].meets(rival.sets[0])).then_some(())?;
                Some(match path.body(op) {
                    Some(_) => CutStep::While(first.sets[0], self.block(tested.0, tested.1, true)?),
                    None => CutStep::Choice(
                        first.sets[0],
                        self.block(tested.0, tested.1, matters)?,
                        self.block(untested.0, untested.1, matters)?,
                    ),
                })
            }
            _ => None,
        }
    }
}
