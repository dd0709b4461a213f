//! The expression as a list of ops, with no count written out for one class.

use crate::blueprint::Lettering;
use crate::collections::ByteSet;
use crate::expression::{Edge, Expr};
use crate::symbol::{ClassId, Classes, Gate, Look};
use crate::syntax::Count;

/// The most ops of the backtracker, which also bounds those between two bytes.
const MAX_OPS: usize = 16_384;
/// The most ops that are written at all. Each loop that must go round once doubles those of its body.
const MAX_WRITTEN: usize = 4 * MAX_OPS;
/// A repeat of more than one class is written out up to this many ops.
const MAX_REPEAT: u64 = 1_024;
/// From so many branches on, a table picks the first to try.
const SWITCH_BRANCHES: usize = 8;
/// A class of no more characters than this, all beyond ASCII, is a choice of literals, which needs no decoding.
const FEW_MEMBERS: usize = 6;
/// A loop whose rounds have so many symbols seldom goes round often enough to fill the stack.
const LONG_ROUND: u32 = 4;
/// An intersection or a complement is written out into so many ways, each of up to so many edges. No filter sees more.
const UNFOLDED: (usize, usize) = (8, 15);

/// One op, before its sets are numbered. The numbers are those of other ops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Op {
    Start,
    Match,
    /// The ops before `until` allow all that a part of the pattern does, but maybe more or in another order.
    GiveUp {
        until: usize,
    },
    /// Any string, in such a part.
    Unknown,
    /// `(length, mask, value)`.
    Literal(u8, u64, u64),
    Class(ClassId),
    Look(Look),
    Gate(Gate),
    /// `(slot, whether a match need not pass here)`.
    Tag(u32, bool),
    Jump(usize),
    /// The second way, and where the two meet again.
    Branch {
        other: usize,
        join: usize,
    },
    /// Does nothing. The backtracker leaps from here into the choice that follows.
    Switch,
    Run(ClassId, Count),
}

/// What can stand at one offset of a literal.
pub(crate) fn byte_of(mask: u64, value: u64, index: u8) -> ByteSet {
    ByteSet::covered(!(mask >> (8 * index)) as u8, (value >> (8 * index)) as u8)
}

/// The ops of one pattern. The first is the start, and the last the match.
#[derive(Clone, Debug)]
pub struct Path {
    pub(crate) ops: Box<[Op]>,
    /// Whether it has a loop over more than one class, which may fill the backtracker's stack.
    pub(crate) loops: bool,
    /// Whether the rounds of such a loop can be short, so that there may well be many.
    pub(crate) loops_often: bool,
}

struct Builder<'a> {
    lettering: &'a Lettering,
    ops: Vec<Op>,
    /// An op at this index is jumped to, so it must not join the one before.
    barrier: usize,
    tags: bool,
    /// The fewest symbols in a round of any loop.
    shortest_round: Option<u32>,
}

impl Path {
    /// Only with `tags` does it record groups.
    pub(crate) fn new(expr: &Expr, lettering: &Lettering, tags: bool) -> Self {
        let mut builder = Builder { lettering, ops: vec![Op::Start], barrier: 0, tags, shortest_round: None };
        builder.add(expr, false);
        if builder.ops.len() > MAX_WRITTEN {
            return Self::unknown();
        }
        builder.ops.push(Op::Match);
        let round = builder.shortest_round;
        Self {
            ops: builder.ops.into(),
            loops: round.is_some(),
            loops_often: round.is_some_and(|round| round < LONG_ROUND),
        }
    }

    /// Itself, unless it has more ops than the backtracker can number. Then a path that gives up at once.
    pub(crate) fn capped(self) -> Self {
        if self.ops.len() <= MAX_OPS { self } else { Self::unknown() }
    }

    fn unknown() -> Self {
        Self {
            ops: [Op::Start, Op::GiveUp { until: 3 }, Op::Unknown, Op::Match].into(),
            loops: false,
            loops_often: false,
        }
    }

    /// Whether it has a part that is only a bound.
    pub(crate) fn gives_up(&self) -> bool {
        self.ops.iter().any(|op| matches!(op, Op::GiveUp { .. }))
    }

    /// Whether it tests a class that has no ASCII, which a table does more quickly.
    pub(crate) fn decodes(&self, classes: &Classes) -> bool {
        self.ops.iter().any(|op| matches!(op, &Op::Class(id) if classes.get(id).bytes.is_empty()))
    }

    pub(crate) fn has_runs(&self) -> bool {
        self.ops.iter().any(|op| matches!(op, Op::Run(..)))
    }

    /// The op after this one, or after the choice or repeat that it starts.
    pub(crate) fn after(&self, op: usize) -> usize {
        if let Op::Branch { join, .. } = self.ops[op] { join } else { op + 1 }
    }

    /// The ops that every match passes, but for the start and the match.
    pub(crate) fn spine(&self) -> impl Iterator<Item = usize> {
        core::iter::successors(Some(1), |&op| (op + 1 < self.ops.len()).then(|| self.after(op)))
            .take_while(|&op| op + 1 < self.ops.len())
    }

    /// The first op of each way from a branch, in order of preference.
    pub(crate) fn ways(&self, mut op: usize) -> Vec<usize> {
        let (end, mut ways) = (self.after(op), Vec::new());
        while let Op::Branch { other, join } = self.ops[op]
            && join == end
            && op < end
        {
            ways.push(op + 1);
            op = other;
        }
        ways.push(op);
        ways
    }

    /// If a branch starts a loop: the first op of its body, and whether it is greedy. The body ends with a jump back.
    pub(crate) fn body(&self, op: usize) -> Option<(usize, bool)> {
        let Op::Branch { other, join } = self.ops[op] else { return None };
        (self.ops[join - 1] == Op::Jump(op)).then_some(if other == join { (op + 1, true) } else { (other, false) })
    }

    /// How many ops it has.
    pub fn size(&self) -> usize {
        self.ops.len()
    }
}

impl Builder<'_> {
    fn push(&mut self, op: Op) -> usize {
        self.ops.push(op);
        self.ops.len() - 1
    }

    /// The index of the next op, which something will lead to.
    fn label(&mut self) -> usize {
        self.barrier = self.ops.len();
        self.barrier
    }

    /// `optional` says whether a match may go around `expr`.
    fn add(&mut self, expr: &Expr, optional: bool) {
        match expr {
            _ if self.ops.len() > MAX_WRITTEN => {}
            &Expr::Symbol(id) => self.symbol(id),
            // A path starts and stops only between characters.
            Expr::Look(Look::CHARACTER_BOUNDARY) => {}
            &Expr::Look(look) => _ = self.push(Op::Look(look)),
            &Expr::Gate(gate) => _ = self.push(Op::Gate(gate)),
            Expr::Graph(labels, edges) => self.roughly(&mut |this| this.unfold((labels, edges), 0, UNFOLDED)),
            Expr::Group(_, body) if !self.tags => self.add(body, optional),
            Expr::Group(index, body) => {
                self.push(Op::Tag(2 * index, optional));
                self.add(body, optional);
                self.push(Op::Tag(2 * index + 1, optional));
            }
            Expr::Concat(parts) => parts.iter().for_each(|part| self.add(part, optional)),
            Expr::Choice(branches) => self.choice(branches.len(), &mut |this, index| this.add(&branches[index], true)),
            Expr::Repeat(body, count) => match **body {
                Expr::Symbol(id) if count.max == Some(count.min) && count.min <= 2 => {
                    (0..count.min).for_each(|_| self.symbol(id))
                }
                Expr::Symbol(id) => _ = self.push(Op::Run(id, *count)),
                // Where a loop can be empty, the order of points is not that of backtracking.
                _ if (count.max.is_none() && body.can_be_empty())
                    || (count.copies() > 1 && expr.size() > MAX_REPEAT) =>
                {
                    let min = u32::from(count.min > 0 && body.size() <= MAX_REPEAT && !body.can_be_empty());
                    self.roughly(&mut |this| this.repeat(body, Count { min, ..Count::STAR }, true));
                }
                _ => self.repeat(body, *count, optional),
            },
        }
    }

    /// Marks the ops that `add` writes as only a bound.
    fn roughly(&mut self, add: &mut dyn FnMut(&mut Self)) {
        let mark = self.push(Op::Unknown);
        add(self);
        self.ops[mark] = Op::GiveUp { until: self.label() };
    }

    fn unfold(&mut self, (labels, edges): (&[Expr], &[Edge]), state: u32, (ways, len): (usize, usize)) {
        let first = edges.partition_point(|edge| edge.from < state);
        let count = edges[first..].partition_point(|edge| edge.from == state);
        if !(1..=ways).contains(&count) || len == 0 {
            self.push(Op::Unknown);
            return;
        }
        self.choice(count, &mut |this, index| {
            this.add(&labels[first + index], true);
            edges[first + index]
                .to
                .into_iter()
                .for_each(|to| this.unfold((labels, edges), to, (ways / count, len - 1)));
        });
    }

    fn symbol(&mut self, id: ClassId) {
        let class = self.lettering.classes.get(id);
        let members = class.wide.iter().flat_map(|range| range.start()..=range.end());
        let members: Vec<char> =
            if class.bytes.is_empty() { members.take(FEW_MEMBERS + 1).collect() } else { Vec::new() };
        if (1..=FEW_MEMBERS).contains(&members.len()) {
            return self.choice(members.len(), &mut |this, index| {
                members[index].encode_utf8(&mut [0; 4]).bytes().for_each(|byte| this.byte(0xFF, byte));
            });
        }
        match class.bytes.cover() {
            Some((ignored, value)) if class.wide.is_empty() && class.bytes.len() == 1 << ignored.count_ones() => {
                self.byte(!ignored, value & !ignored);
            }
            _ => _ = self.push(Op::Class(id)),
        }
    }

    fn byte(&mut self, mask: u8, value: u8) {
        if self.barrier < self.ops.len()
            && let Some(Op::Literal(len @ ..8, masks, values)) = self.ops.last_mut()
        {
            *masks |= u64::from(mask) << (8 * *len);
            *values |= u64::from(value) << (8 * *len);
            *len += 1;
        } else {
            self.push(Op::Literal(1, mask.into(), value.into()));
        }
    }

    /// A choice of so many branches, which `add` writes by number.
    fn choice(&mut self, count: usize, add: &mut dyn FnMut(&mut Self, usize)) {
        let Some(last) = count.checked_sub(1) else { return self.add(&Expr::Look(Look(0)), true) };
        if count == 1 {
            return add(self, 0);
        } else if count >= SWITCH_BRANCHES {
            self.push(Op::Switch);
        }
        let mut ends = Vec::new();
        for index in 0..last {
            let fork = self.push(Op::Unknown);
            add(self, index);
            ends.push((fork, self.push(Op::Unknown)));
        }
        add(self, last);
        let join = self.label();
        for (fork, end) in ends {
            (self.ops[fork], self.ops[end]) = (Op::Branch { other: end + 1, join }, Op::Jump(join));
        }
    }

    fn repeat(&mut self, body: &Expr, count: Count, optional: bool) {
        (0..count.min).for_each(|_| self.add(body, optional));
        let mut forks = Vec::new();
        for _ in 0..count.max.map_or(1, |max| max - count.min) {
            forks.push(self.push(Op::Unknown));
            if !count.greedy {
                self.push(Op::Unknown);
            }
            self.add(body, true);
        }
        if count.max.is_none() {
            self.shortest_round = Some(body.min_symbols().min(self.shortest_round.unwrap_or(u32::MAX)));
            self.push(Op::Jump(forks[0]));
        }
        let join = self.label();
        for fork in forks {
            self.ops[fork] = Op::Branch { other: if count.greedy { join } else { fork + 2 }, join };
            if !count.greedy {
                self.ops[fork + 1] = Op::Jump(join);
            }
        }
    }
}
