//! An atomic group as a plain one whose choices are guarded.
//!
//! Only the match that the body prefers may leave it. So wherever a point can go two ways, the second gets a
//! negative look-ahead for the first and for all that follows it inside the group.

use crate::collections::ByteSet;
use crate::expression::Expr;
use crate::symbol::ClassId;
use crate::syntax::Count;

/// The most rounds of a repeat that are written out, each with guards of its own.
const MAX_ROUNDS: u32 = 16;
const TOO_LARGE: &str = "it has too many choices or too large a count";

/// Where guards come from.
pub(crate) trait Guards {
    fn first_bytes(&self, class: ClassId) -> ByteSet;

    /// Whether there is room for so many more symbols and operators.
    fn grow(&mut self, size: u64) -> bool;

    /// A negative look-ahead.
    fn unless(&mut self, body: Expr) -> Expr;
}

/// The guarded expression, or why there is none.
pub(crate) fn commit(body: Expr, guards: &mut dyn Guards) -> Result<Expr, &'static str> {
    Committer { guards, rest: Vec::new() }.commit(body)
}

struct Committer<'a> {
    guards: &'a mut dyn Guards,
    /// What follows inside the group, the nearest last.
    rest: Vec<Expr>,
}

/// Whether an expression has only one way through it.
fn is_rigid(expr: &Expr) -> bool {
    match expr {
        Expr::Choice(_) | Expr::Graph(..) => false,
        Expr::Repeat(_, count) if count.max != Some(count.min) => false,
        _ => expr.parts().iter().all(is_rigid),
    }
}

fn ungroup(expr: &mut Expr) {
    expr.parts_mut().iter_mut().for_each(ungroup);
    if let Expr::Group(_, body) = expr {
        *expr = core::mem::replace(body, Expr::EMPTY);
    }
}

fn repeat(body: Expr, min: u32, max: Option<u32>) -> Expr {
    debug_assert!(max.is_none_or(|max| max >= min));
    match (min, max) {
        (_, Some(0)) => Expr::EMPTY,
        (1, Some(1)) => body,
        _ => Expr::Repeat(Box::new(body), Count { min, max, ..Count::STAR }),
    }
}

impl Committer<'_> {
    fn commit(&mut self, expr: Expr) -> Result<Expr, &'static str> {
        Ok(match expr {
            _ if is_rigid(&expr) => expr,
            Expr::Group(index, body) => Expr::Group(index, Box::new(self.commit(*body)?)),
            Expr::Concat(mut parts) => {
                let depth = self.rest.len();
                for part in parts.iter_mut().rev() {
                    let plain = self.copy(part)?;
                    *part = self.commit(core::mem::replace(part, Expr::EMPTY))?;
                    self.rest.push(plain);
                }
                self.rest.truncate(depth);
                Expr::Concat(parts)
            }
            Expr::Choice(branches) => self.choice(&branches)?,
            Expr::Repeat(body, count) => self.repeat(*body, count)?,
            _ => return Err("it holds an intersection or a complement"),
        })
    }

    fn choice(&mut self, branches: &[Expr]) -> Result<Expr, &'static str> {
        self.guards.grow((branches.len() * branches.len() / 16) as u64).then_some(()).ok_or(TOO_LARGE)?;
        let starts: Vec<Option<ByteSet>> = branches.iter().map(|branch| self.starts(branch)).collect();
        let mut guarded = Vec::new();
        for (index, branch) in branches.iter().enumerate() {
            let mut rivals = Vec::new();
            for rival in (0..index).filter(|&rival| may_clash(starts[rival], starts[index])) {
                rivals.push(self.copy(&branches[rival])?);
            }
            let guard = if rivals.is_empty() { Expr::EMPTY } else { self.unless(Expr::Choice(rivals))? };
            let own = self.copy(branch)?;
            guarded.push(Expr::Concat(vec![guard, self.commit(own)?]));
        }
        Ok(Expr::Choice(guarded))
    }

    fn repeat(&mut self, body: Expr, count: Count) -> Result<Expr, &'static str> {
        let Count { min, max, greedy, .. } = count;
        let once = self.copy(&body)?;
        let more = Expr::Concat(vec![once.clone(), repeat(once, 0, None)]);
        let clashes = may_clash(self.starts(&more), self.starts(&Expr::EMPTY));
        let ends_anywhere = self.rest.iter().all(Expr::is_optional);
        if max.is_none() && body.can_be_empty() {
            return Err("it repeats what can match the empty string");
        }
        Ok(match (max, is_rigid(&body) || self.has_one_way(&body, None)) {
            (_, true) if !clashes || max == Some(min) => Expr::Repeat(Box::new(body), count),
            (Some(max), true) if greedy && ends_anywhere => {
                let fewer = Expr::Concat(vec![repeat(body.clone(), min, Some(max - 1)), self.unless(more)?]);
                Expr::Choice(vec![repeat(body, max, Some(max)), fewer])
            }
            (None, rigid) if min == 0 || (greedy && (rigid || min == 1)) => {
                self.rest.push(repeat(body.clone(), 0, None));
                let round = self.commit(body)?;
                self.rest.pop();
                match (clashes, greedy) {
                    (false, _) => repeat(round, min, None),
                    (true, true) => Expr::Concat(vec![repeat(round, min, None), self.unless(more)?]),
                    (true, false) => repeat(Expr::Concat(vec![self.unless(Expr::EMPTY)?, round]), 0, None),
                }
            }
            _ => {
                let rounds = self.write_out(body, count)?;
                self.commit(rounds)?
            }
        })
    }

    /// Whether the next byte decides each choice in `expr`, so that it has one match at most from any offset. `after` has
    /// the bytes that can follow it, if any must.
    fn has_one_way(&self, expr: &Expr, after: Option<ByteSet>) -> bool {
        let starts = |way: &Expr, after: Option<ByteSet>| {
            let mut bytes = ByteSet::EMPTY;
            if self.add_starts(way, &mut bytes) { after.map(|after| after | bytes) } else { Some(bytes) }
        };
        match expr {
            Expr::Graph(..) => false,
            Expr::Choice(branches) => {
                let take = |taken: ByteSet, branch: &Expr| {
                    let own = starts(branch, after).filter(|own| !own.meets(taken) && self.has_one_way(branch, after));
                    Some(own? | taken)
                };
                branches.iter().try_fold(ByteSet::EMPTY, take).is_some()
            }
            Expr::Repeat(body, count) => {
                let again = starts(body, None);
                (count.max == Some(count.min) || !may_clash(again, after))
                    && self.has_one_way(body, again.zip(after).map(|(again, after)| again | after))
            }
            _ => {
                let before =
                    |after: Option<ByteSet>, part: &Expr| self.has_one_way(part, after).then(|| starts(part, after));
                expr.parts().iter().try_rfold(after, before).is_some()
            }
        }
    }

    /// A repeat as its required rounds, and then a star or nested choices.
    fn write_out(&mut self, body: Expr, count: Count) -> Result<Expr, &'static str> {
        let optional = count.max.map_or(0, |max| max - count.min);
        (optional + if is_rigid(&body) { 0 } else { count.min } <= MAX_ROUNDS).then_some(()).ok_or(TOO_LARGE)?;
        let mut tail = match count.max {
            None => Expr::Repeat(Box::new(self.copy(&body)?), Count { min: 0, ..count }),
            Some(_) => Expr::EMPTY,
        };
        for _ in 0..optional {
            let more = Expr::Concat(vec![self.copy(&body)?, tail]);
            tail = Expr::Choice(if count.greedy { vec![more, Expr::EMPTY] } else { vec![Expr::EMPTY, more] });
        }
        if is_rigid(&body) {
            return Ok(Expr::Concat(vec![repeat(body, count.min, Some(count.min)), tail]));
        }
        let mut parts = (0..count.min).map(|_| self.copy(&body)).collect::<Result<Vec<_>, _>>()?;
        parts.push(tail);
        Ok(Expr::Concat(parts))
    }

    fn copy(&mut self, expr: &Expr) -> Result<Expr, &'static str> {
        self.guards.grow(weight(expr)).then(|| expr.clone()).ok_or(TOO_LARGE)
    }

    /// A guard against `way` and the rest of the group.
    fn unless(&mut self, way: Expr) -> Result<Expr, &'static str> {
        self.guards.grow(self.rest.iter().map(weight).sum()).then_some(()).ok_or(TOO_LARGE)?;
        let mut body = Expr::Concat([way].into_iter().chain(self.rest.iter().rev().cloned()).collect());
        ungroup(&mut body);
        Ok(self.guards.unless(body))
    }

    /// The bytes that `way` and the rest of the group can start with, unless they can be empty.
    fn starts(&self, way: &Expr) -> Option<ByteSet> {
        let mut bytes = ByteSet::EMPTY;
        let is_empty = [way].into_iter().chain(self.rest.iter().rev()).all(|part| self.add_starts(part, &mut bytes));
        (!is_empty).then_some(bytes)
    }

    /// Says whether `expr` can be empty.
    fn add_starts(&self, expr: &Expr, bytes: &mut ByteSet) -> bool {
        match expr {
            Expr::Symbol(class) => {
                *bytes |= self.guards.first_bytes(*class);
                false
            }
            Expr::Repeat(body, count) => self.add_starts(body, bytes) || count.min == 0,
            Expr::Choice(branches) => branches.iter().filter(|branch| self.add_starts(branch, bytes)).count() > 0,
            _ => expr.parts().iter().all(|part| self.add_starts(part, bytes)),
        }
    }
}

fn may_clash(a: Option<ByteSet>, b: Option<ByteSet>) -> bool {
    a.zip(b).is_none_or(|(a, b)| a.meets(b))
}

/// What a copy costs.
fn weight(expr: &Expr) -> u64 {
    1 + expr.parts().iter().map(weight).sum::<u64>()
}
