//! The backtracker's program: the expression as a list of ops, with no count written out for one class.

use crate::blueprint::Lettering;
use crate::collections::ByteSet;
use crate::expression::Expr;
use crate::symbol::{ClassId, Classes, Gate, Look};
use crate::syntax::Count;

/// The most ops in a program, which also bounds those between two bytes.
const MAX_OPS: usize = 16_384;
/// A repeat of more than one class is written out up to this many ops.
const MAX_REPEAT: u64 = 1_024;
/// From so many branches on, a table picks the first to try.
const SWITCH_BRANCHES: usize = 8;
/// A loop whose rounds have so many symbols seldom goes round often enough to fill the stack.
const LONG_ROUND: u32 = 4;

/// One op, before its sets are numbered. The numbers are those of other ops.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Instruction {
    Start,
    Match,
    GiveUp,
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
    Switch,
    Run(ClassId, Count),
}

/// What can stand at one offset of a literal.
pub(crate) fn byte_of(mask: u64, value: u64, index: u8) -> ByteSet {
    ByteSet::covered(!(mask >> (8 * index)) as u8, (value >> (8 * index)) as u8)
}

/// The program of one pattern.
#[derive(Clone, Debug)]
pub struct Backtrack {
    pub(crate) ops: Box<[Instruction]>,
    /// Whether it has a loop over more than one class, which may fill the backtracker's stack.
    pub(crate) loops: bool,
    /// Whether the rounds of such a loop can be short, so that there may well be many.
    pub(super) loops_often: bool,
}

struct Builder<'a> {
    lettering: &'a Lettering,
    ops: Vec<Instruction>,
    /// An op at this index is jumped to, so it must not join the one before.
    barrier: usize,
    tags: bool,
    /// The fewest symbols in a round of any loop.
    shortest_round: Option<u32>,
}

impl Backtrack {
    /// Only with `tags` does it record groups.
    pub(crate) fn new(expr: &Expr, lettering: &Lettering, tags: bool) -> Self {
        let mut builder = Builder { lettering, ops: vec![Instruction::Start], barrier: 0, tags, shortest_round: None };
        if builder.add(expr, false).is_none() {
            builder.ops.splice(1.., [Instruction::GiveUp]);
        }
        builder.ops.push(Instruction::Match);
        let round = builder.shortest_round;
        Self {
            ops: builder.ops.into(),
            loops: round.is_some(),
            loops_often: round.is_some_and(|round| round < LONG_ROUND),
        }
    }

    /// Whether it has a part that it cannot follow.
    pub(crate) fn gives_up(&self) -> bool {
        self.ops.contains(&Instruction::GiveUp)
    }

    /// Whether it tests a class that has no ASCII, which a table does more quickly.
    pub(super) fn decodes(&self, classes: &Classes) -> bool {
        self.ops.iter().any(|op| matches!(op, &Instruction::Class(id) if classes.get(id).bytes.is_empty()))
    }

    pub(super) fn has_runs(&self) -> bool {
        self.ops.iter().any(|op| matches!(op, Instruction::Run(..)))
    }

    /// How many ops it has.
    pub fn size(&self) -> usize {
        self.ops.len()
    }
}

impl Builder<'_> {
    fn push(&mut self, op: Instruction) -> Option<usize> {
        self.ops.push(op);
        Some(self.ops.len() - 1).filter(|&index| index < MAX_OPS)
    }

    /// The index of the next op, which something will lead to.
    fn label(&mut self) -> usize {
        self.barrier = self.ops.len();
        self.barrier
    }

    /// `optional` says whether a match may go around `expr`.
    fn add(&mut self, expr: &Expr, optional: bool) -> Option<()> {
        match expr {
            &Expr::Symbol(id) => self.symbol(id)?,
            // The backtracker starts and stops only between characters.
            Expr::Look(Look::CHARACTER_BOUNDARY) => {}
            &Expr::Look(look) => _ = self.push(Instruction::Look(look))?,
            &Expr::Gate(gate) => _ = self.push(Instruction::Gate(gate))?,
            Expr::Graph(..) => _ = self.push(Instruction::GiveUp)?,
            Expr::Group(_, body) if !self.tags => self.add(body, optional)?,
            Expr::Group(index, body) => {
                self.push(Instruction::Tag(2 * index, optional))?;
                self.add(body, optional)?;
                self.push(Instruction::Tag(2 * index + 1, optional))?;
            }
            Expr::Concat(parts) => parts.iter().try_for_each(|part| self.add(part, optional))?,
            Expr::Choice(branches) => self.choice(branches)?,
            Expr::Repeat(body, count) => match **body {
                Expr::Symbol(id) if count.max == Some(count.min) && count.min <= 2 => {
                    (0..count.min).try_for_each(|_| self.symbol(id))?
                }
                Expr::Symbol(id) => _ = self.push(Instruction::Run(id, *count))?,
                // Where a loop can be empty, the order of points is not that of backtracking.
                _ if (count.max.is_none() && body.can_be_empty())
                    || (count.copies() > 1 && expr.size() > MAX_REPEAT) =>
                {
                    self.push(Instruction::GiveUp)?;
                }
                _ => self.repeat(body, *count, optional)?,
            },
        }
        Some(())
    }

    fn symbol(&mut self, id: ClassId) -> Option<()> {
        let class = self.lettering.classes.get(id);
        if let Some(c) = class.only_wide() {
            return c.encode_utf8(&mut [0; 4]).bytes().try_for_each(|byte| self.byte(0xFF, byte));
        }
        match class.bytes.cover() {
            Some((ignored, value)) if class.wide.is_empty() && class.bytes.len() == 1 << ignored.count_ones() => {
                self.byte(!ignored, value & !ignored)
            }
            _ => self.push(Instruction::Class(id)).map(drop),
        }
    }

    fn byte(&mut self, mask: u8, value: u8) -> Option<()> {
        if self.barrier < self.ops.len()
            && let Some(Instruction::Literal(len @ ..8, masks, values)) = self.ops.last_mut()
        {
            *masks |= u64::from(mask) << (8 * *len);
            *values |= u64::from(value) << (8 * *len);
            *len += 1;
            return Some(());
        }
        self.push(Instruction::Literal(1, mask.into(), value.into())).map(drop)
    }

    fn choice(&mut self, branches: &[Expr]) -> Option<()> {
        if branches.len() >= SWITCH_BRANCHES {
            self.push(Instruction::Switch)?;
        }
        let (last, others) = branches.split_last()?;
        let mut ends = Vec::new();
        for branch in others {
            let fork = self.push(Instruction::GiveUp)?;
            self.add(branch, true)?;
            ends.push((fork, self.push(Instruction::GiveUp)?));
        }
        self.add(last, true)?;
        let join = self.label();
        for (fork, end) in ends {
            (self.ops[fork], self.ops[end]) = (Instruction::Branch { other: end + 1, join }, Instruction::Jump(join));
        }
        Some(())
    }

    fn repeat(&mut self, body: &Expr, count: Count, optional: bool) -> Option<()> {
        (0..count.min).try_for_each(|_| self.add(body, optional))?;
        let mut forks = Vec::new();
        for _ in 0..count.max.map_or(1, |max| max - count.min) {
            forks.push(self.push(Instruction::GiveUp)?);
            if !count.greedy {
                self.push(Instruction::GiveUp)?;
            }
            self.add(body, true)?;
        }
        if count.max.is_none() {
            self.shortest_round = Some(body.min_symbols().min(self.shortest_round.unwrap_or(u32::MAX)));
            self.push(Instruction::Jump(forks[0]))?;
        }
        let join = self.label();
        for fork in forks {
            self.ops[fork] = Instruction::Branch { other: if count.greedy { join } else { fork + 2 }, join };
            if !count.greedy {
                self.ops[fork + 1] = Instruction::Jump(join);
            }
        }
        Some(())
    }
}
