//! The FIRST sets of each op: which bytes can stand at each of the next few offsets, on any way from there to a match.
//!
//! They may allow too much, never too little, so failing them rules a way out.

use super::ops::{Op, Path, byte_of};
use super::spelling::Spellings;
use crate::collections::ByteSet;
use crate::symbol::{ClassId, Gate, Kind, Look, bytes_of};
use crate::syntax::Count;

/// The most offsets. One more, for the byte behind, fills the narrowest vector.
pub(crate) const DEPTH: usize = pointed_format::filter::DEPTH - 1;

/// A choice that starts within so many bytes is written out into openings. Further on, the ways have parted enough.
const NEAR: usize = 4;

/// So is a run of no more members than this.
const SHORT_COUNT: u32 = 2;

/// The most ops that are followed for one opening, which bounds the loops that take no byte.
const MAX_FOLLOWED: usize = 24;

/// Which text the sets allow for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Scope {
    Any,
    /// Only ASCII.
    Ascii,
    /// Only characters of several bytes.
    Wide,
    /// A token that is known to match: every assertion holds, and nothing follows.
    Token,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct First {
    pub(crate) sets: [ByteSet; DEPTH],
    /// The input cannot end before this offset.
    pub(crate) certain: usize,
}

impl First {
    pub(crate) const NOTHING: Self = Self { sets: [ByteSet::EMPTY; DEPTH], certain: DEPTH };
    pub(crate) const ANYTHING: Self = Self { sets: [ByteSet::ALL; DEPTH], certain: 0 };

    pub(crate) fn unite(&mut self, other: &Self) {
        self.admit(&[], other, DEPTH);
    }

    /// Also allows for `head` and then `rest`, in the first `depth` offsets.
    fn admit(&mut self, head: &[ByteSet], rest: &Self, depth: usize) {
        let mut offset = 0;
        while offset < depth {
            let set = if offset < head.len() { &head[offset] } else { &rest.sets[offset - head.len()] };
            if offset < head.len() && set.is_empty() {
                return;
            }
            self.sets[offset].low |= set.low;
            self.sets[offset].high |= set.high;
            offset += 1;
        }
        if head.len() + rest.certain < self.certain {
            self.certain = head.len() + rest.certain;
        }
    }

    /// Whether some input fits.
    pub(crate) fn is_possible(&self) -> bool {
        !self.sets[..self.certain].iter().any(ByteSet::is_empty)
    }

    /// Without the slow comparison of arrays in a macro that is not optimized.
    fn is_same(&self, other: &Self, depth: usize) -> bool {
        let mut offset = 0;
        while offset < depth
            && self.sets[offset].low == other.sets[offset].low
            && self.sets[offset].high == other.sets[offset].high
        {
            offset += 1;
        }
        offset == depth && self.certain == other.certain
    }
}

/// One way for a match to go on from an op.
#[derive(Clone, Copy)]
pub(crate) struct Opening {
    /// What may stand behind it, the start of the input aside.
    pub(crate) behind: ByteSet,
    pub(crate) first: First,
}

/// The sets of every op of a path.
pub(crate) struct Firsts<'a> {
    pub(crate) path: &'a Path,
    pub(crate) spellings: &'a Spellings<'a>,
    scope: Scope,
    depth: usize,
    /// Where a union starts from: no byte within `depth`, and any past it.
    none: First,
    all: Box<[First]>,
    /// By gate, the sets of its body, once they are needed.
    bodies: Vec<Option<First>>,
}

impl core::ops::Index<usize> for Firsts<'_> {
    type Output = First;

    fn index(&self, op: usize) -> &First {
        &self.all[op]
    }
}

impl<'a> Firsts<'a> {
    /// For the first `depth` offsets.
    pub(crate) fn new(path: &'a Path, spellings: &'a Spellings<'a>, scope: Scope, depth: usize) -> Self {
        Self::with_bodies(path, spellings, (scope, depth), vec![None; spellings.lettering.keepers.len()])
    }

    /// The sets only grow, so the passes end. With no loop, one from the last op to the first is enough.
    fn with_bodies(
        path: &'a Path,
        spellings: &'a Spellings<'a>,
        (scope, depth): (Scope, usize),
        mut bodies: Vec<Option<First>>,
    ) -> Self {
        for op in &path.ops {
            if let &Op::Gate(gate @ Gate { id, negative: false }) = op
                && bodies[id as usize].is_none()
                && !spellings.lettering.keeper(gate).behind
                && matches!(scope, Scope::Any | Scope::Ascii)
            {
                let body = Path::new(&spellings.lettering.arounds[id as usize].body, spellings.lettering, false);
                let inner = Firsts::with_bodies(&body, spellings, (scope, depth), bodies);
                bodies = inner.bodies;
                bodies[id as usize] = Some(inner.all[0]);
            }
        }
        let mut none = First { certain: depth, ..First::ANYTHING };
        none.sets[..depth].fill(ByteSet::EMPTY);
        let mut firsts = Self { path, spellings, scope, depth, none, all: vec![none; path.ops.len()].into(), bodies };
        loop {
            let (mut has_grown, mut index) = (false, path.ops.len());
            while index > 0 {
                index -= 1;
                let first = firsts.before(path.ops[index], firsts.all.get(index + 1).unwrap_or(&none));
                has_grown |= path.loops && !first.is_same(&firsts.all[index], depth);
                firsts.all[index] = first;
            }
            if !has_grown {
                return firsts;
            }
        }
    }

    /// The sets at an op, where those after it are `next`.
    pub(crate) fn before(&self, op: Op, next: &First) -> First {
        let mut first = *next;
        match op {
            Op::Match if self.scope == Scope::Token => first = First { certain: 0, ..self.none },
            Op::Match | Op::Unknown => first = First::ANYTHING,
            Op::Literal(len, mask, value) => {
                let (mut head, mut index) = ([ByteSet::EMPTY; 8], 0);
                while index < len && (index as usize) < self.depth {
                    head[index as usize] = self.in_scope(byte_of(mask, value, index));
                    index += 1;
                }
                first = self.none;
                first.admit(&head[..len as usize], next, self.depth);
            }
            Op::Class(id) => first = self.one(id, next),
            Op::Run(id, count) => first = self.run(id, count, next),
            Op::Jump(target) => first = self.all[target],
            Op::Branch { other, .. } => first.admit(&[], &self.all[other], self.depth),
            _ if self.scope == Scope::Token => {}
            Op::Look(Look::END) => first.sets = self.none.sets,
            Op::Look(Look::LINE_END) => first.sets[0] = first.sets[0] & ByteSet::of(b'\n'),
            Op::Gate(gate) if !self.spellings.lettering.keeper(gate).behind => {
                let glance = self.spellings.lettering.glance(gate);
                first.sets[0] = first.sets[0] & glance.may_pass;
                first.certain = first.certain.max((glance.at_edge == Some(false)).into());
                if let Some(body) = self.bodies[gate.id as usize].as_ref().filter(|_| !gate.negative) {
                    (0..self.depth).for_each(|offset| first.sets[offset] = first.sets[offset] & body.sets[offset]);
                    first.certain = first.certain.max(body.certain);
                }
            }
            _ => {}
        }
        first
    }

    fn in_scope(&self, bytes: ByteSet) -> ByteSet {
        match self.scope {
            Scope::Ascii => bytes & ByteSet::ASCII,
            Scope::Wide => bytes & ByteSet::HIGH,
            Scope::Any | Scope::Token => bytes,
        }
    }

    fn one(&self, id: ClassId, next: &First) -> First {
        let mut first = self.none;
        first.admit(&[self.in_scope(self.spellings.classes.get(id).bytes)], next, self.depth);
        if self.scope != Scope::Ascii {
            for bytes in &self.spellings.wide[id.0 as usize] {
                first.admit(bytes, next, self.depth);
            }
        }
        first
    }

    /// Rounds past `depth` change nothing.
    fn run(&self, id: ClassId, count: Count, next: &First) -> First {
        let (mut first, depth) = (*next, self.depth as u32);
        for _ in 0..count.max.map_or(depth, |max| depth.min(max - count.min)) {
            let mut more = self.one(id, &first);
            more.admit(&[], next, self.depth);
            if more.is_same(&first, self.depth) {
                break;
            }
            first = more;
        }
        (0..count.min.min(depth)).fold(first, |first, _| self.one(id, &first))
    }

    /// The bytes that can stand behind where a match first comes to `op`, on the spine. They are all if nothing need stand there.
    pub(crate) fn last(&self, op: usize) -> ByteSet {
        let (ops, mut lasts) = (&self.path.ops, vec![ByteSet::EMPTY; self.path.size()].into_boxed_slice());
        let of_class = |id: ClassId| {
            let ends = self.spellings.wide[id.0 as usize].iter().filter_map(|bytes| bytes.last());
            ends.fold(self.spellings.classes.get(id).bytes, |all, &end| all | end)
        };
        let mut index: usize = 0;
        lasts[0] = ByteSet::ALL;
        // Only a loop leads backwards, and the sets only grow.
        while index < op {
            let (last, onward): (ByteSet, [usize; 2]) = match ops[index] {
                Op::Literal(len, mask, value) => (byte_of(mask, value, len - 1), [index + 1; 2]),
                Op::Run(id, Count { min: 0, .. }) => (of_class(id) | lasts[index], [index + 1; 2]),
                Op::Class(id) | Op::Run(id, _) => (of_class(id), [index + 1; 2]),
                Op::Unknown => (ByteSet::ALL, [index + 1; 2]),
                Op::Jump(target) => (lasts[index], [target; 2]),
                Op::Branch { other, .. } => (lasts[index], [index + 1, other]),
                _ => (lasts[index], [index + 1; 2]),
            };
            index = if onward[0] < index && last.meets(!lasts[onward[0]]) { onward[0] } else { index + 1 };
            onward.into_iter().for_each(|next| lasts[next] |= last);
        }
        if lasts[op] == ByteSet::ALL { ByteSet::ALL } else { self.in_scope(lasts[op]) }
    }

    /// The ways on from `ops`, with the choices near them written out while there are no more than `most`.
    pub(crate) fn openings(&self, ops: &[usize], most: usize) -> Vec<Opening> {
        // Each is the ops that have been followed, their bytes, and the next op.
        let mut waiting: Vec<(Vec<Op>, usize, usize)> = ops.iter().map(|&op| (Vec::new(), 0, op)).collect();
        let mut done = Vec::new();
        while !waiting.is_empty() {
            let (mut head, mut len, mut index) = waiting.remove(0);
            let room = most.saturating_sub(done.len() + waiting.len());
            let ways = loop {
                let op = self.path.ops[index];
                match op {
                    _ if len >= NEAR || head.len() == MAX_FOLLOWED => break Vec::new(),
                    Op::Branch { .. } => {
                        break self.path.ways(index).into_iter().map(|way| (Op::Switch, 0, way)).collect();
                    }
                    Op::Run(id, count @ Count { min, max: Some(max @ ..=SHORT_COUNT), .. }) => {
                        let exactly = |times: u32| Op::Run(id, Count { min: times, max: Some(times), ..count });
                        break (min..=max).rev().map(|times| (exactly(times), times as usize, index + 1)).collect();
                    }
                    Op::Run(..) | Op::Match | Op::Unknown => break Vec::new(),
                    Op::Literal(bytes, ..) => len += usize::from(bytes),
                    Op::Class(_) => len += 1,
                    _ => {}
                }
                head.push(if let Op::Jump(_) = op { Op::Switch } else { op });
                index = if let Op::Jump(target) = op { target } else { index + 1 };
            };
            if (1..=room).contains(&ways.len()) {
                waiting
                    .extend(ways.into_iter().map(|(op, taken, way)| ([&head[..], &[op]].concat(), len + taken, way)));
            } else {
                let first = head.iter().rev().fold(self.all[index], |next, &op| self.before(op, &next));
                done.push(Opening { behind: self.behind(&head, &first), first });
            }
        }
        done
    }

    /// The bytes that the assertions at the start of `head` allow behind them.
    fn behind(&self, head: &[Op], first: &First) -> ByteSet {
        let (lettering, mut behind) = (self.spellings.lettering, ByteSet::ALL);
        for &op in head {
            behind = behind
                & match op {
                    Op::Literal(..) | Op::Class(_) | Op::Run(_, Count { min: 1.., .. }) => break,
                    Op::Look(look) => {
                        let may_be_ahead = |ahead: Kind| first.certain == 0 || bytes_of(ahead).meets(first.sets[0]);
                        let fits = |&behind: &Kind| {
                            Kind::ALL.iter().any(|&ahead| look.holds(behind, ahead) && may_be_ahead(ahead))
                        };
                        Kind::ALL.into_iter().filter(fits).fold(ByteSet::EMPTY, |set, kind| set | bytes_of(kind))
                    }
                    Op::Gate(gate) if lettering.keeper(gate).behind => lettering.glance(gate).may_pass,
                    _ => continue,
                };
        }
        if self.scope == Scope::Ascii && behind != ByteSet::ALL { behind & ByteSet::ASCII } else { behind }
    }
}
