//! Which bytes can stand at each of the first few offsets of a match.
//!
//! A profile may allow too much, never too little, so failing it rules a match out.

use core::cell::Cell;

use crate::blueprint::Lettering;
use crate::collections::ByteSet;
use crate::expression::{Edge, Expr, graph};
use crate::symbol::{Class, Classes, Gate, Look};

/// The most offsets in a profile. One more, for the byte behind, fills the narrowest vector.
pub(super) const DEPTH: usize = 15;
/// Nested repeats could take exponential time. Past this many steps, times the cube of the depth,
/// anything is allowed.
const FUEL: usize = 64;
/// The steps for all the profiles of one plan, and what each costs besides its own.
const TOTAL_FUEL: usize = 3_000_000;
const OVERHEAD: usize = 100;
/// More parts than this tell nothing new.
const MAX_PARTS: usize = 4 * DEPTH;

/// Something that is still to be matched.
#[derive(Clone, Copy)]
pub(super) enum Rest<'e> {
    Once(&'e Expr),
    AnyNumber(&'e Expr),
}

/// Which characters a profile allows for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Script {
    Any,
    /// Only those of one byte.
    Ascii,
    /// Only those of several.
    Wide,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Profile {
    pub(super) sets: [ByteSet; DEPTH],
    /// The input cannot end before this offset.
    pub(super) certain: usize,
}

impl Profile {
    pub(super) const NOTHING: Self = Self { sets: [ByteSet::EMPTY; DEPTH], certain: DEPTH };

    pub(super) fn unite(&mut self, other: &Self) {
        let mut offset = 0;
        while offset < DEPTH {
            self.sets[offset] |= other.sets[offset];
            offset += 1;
        }
        self.certain = self.certain.min(other.certain);
    }
}

/// The classes of a pattern, as the bytes that spell them.
pub(super) struct Spellings<'a> {
    pub(super) lettering: &'a Lettering,
    pub(super) classes: &'a Classes,
    /// For each class and each length of character that it has, the bytes at each offset.
    wide: Vec<Vec<Vec<ByteSet>>>,
    fuel: Cell<usize>,
}

impl<'a> Spellings<'a> {
    pub(super) fn new(lettering: &'a Lettering) -> Self {
        let classes = &lettering.classes;
        Self { lettering, classes, wide: classes.all.iter().map(spell).collect(), fuel: Cell::new(TOTAL_FUEL) }
    }

    /// Whether every further profile will allow anything.
    pub(super) fn is_spent(&self) -> bool {
        self.fuel.get() == 0
    }

    pub(super) fn has_wide(&self) -> bool {
        self.wide.iter().any(|lengths| !lengths.is_empty())
    }

    /// The first `depth` offsets of `rest`.
    pub(super) fn profile<'e>(
        &self,
        rest: &mut dyn Iterator<Item = Rest<'e>>,
        depth: usize,
        script: Script,
    ) -> Profile {
        if script == Script::Wide || self.lettering.keepers.iter().all(|keeper| keeper.behind) {
            return self.spread(rest, depth, script, false);
        }
        // Both what is matched and what a look-ahead sees must fit.
        let rest: Vec<Rest<'_>> = rest.take(MAX_PARTS).collect();
        let [mut matched, seen] =
            [false, true].map(|peeks| self.spread(&mut rest.iter().copied(), depth, script, peeks));
        (0..DEPTH).for_each(|offset| matched.sets[offset] = matched.sets[offset] & seen.sets[offset]);
        Profile { certain: matched.certain.max(seen.certain), ..matched }
    }

    /// With `peeks`, a way ends at its first look-ahead, with what that sees. Otherwise every gate is open.
    fn spread<'e>(
        &self,
        rest: &mut dyn Iterator<Item = Rest<'e>>,
        depth: usize,
        script: Script,
        peeks: bool,
    ) -> Profile {
        let fuel = self.fuel.get().min(FUEL * depth.pow(3));
        let mut spread = Spread {
            spellings: self,
            script,
            peeks,
            within: (1 << depth) - 1,
            sets: [ByteSet::EMPTY; DEPTH],
            ended: 0,
            free: 0,
            fuel,
        };
        let mut at = 1;
        while at != 0 {
            match rest.next() {
                Some(Rest::Once(expr)) => at = spread.over(expr, at),
                Some(Rest::AnyNumber(expr)) => at = spread.up_to(expr, at, u32::MAX),
                None => break,
            }
        }
        self.fuel.set(self.fuel.get().saturating_sub(fuel - spread.fuel + OVERHEAD));
        let free = spread.free | at | 1 << depth;
        spread.sets[free.trailing_zeros() as usize..].fill(ByteSet::ALL);
        Profile { sets: spread.sets, certain: (free | spread.ended).trailing_zeros() as usize }
    }

    /// Every byte that a match of `expr` can hold, and its greatest length.
    pub(super) fn extent(&self, expr: &Expr) -> (ByteSet, Option<usize>) {
        if let Expr::Symbol(id) = expr {
            let lengths = &self.wide[id.0 as usize];
            let bytes = lengths.iter().flatten().fold(self.classes.get(*id).bytes, |all, &set| all | set);
            return (bytes, Some(lengths.last().map_or(1, Vec::len)));
        }
        let (mut bytes, mut longest) = (ByteSet::EMPTY, Some(0));
        for (part, length) in expr.parts().iter().map(|part| self.extent(part)) {
            bytes |= part;
            longest = longest.zip(length).map(|(a, b)| if matches!(expr, Expr::Choice(_)) { b.max(a) } else { a + b });
        }
        if let Expr::Graph(labels, edges) = expr {
            longest = graph::longest(labels, edges, &|label| self.extent(label).1);
        } else if let Expr::Repeat(_, count) = expr {
            longest = longest.zip(count.max).map(|(length, max)| length * max as usize);
        }
        (bytes, longest)
    }
}

fn spell(class: &Class) -> Vec<Vec<ByteSet>> {
    const CONTINUATIONS: ByteSet = ByteSet { low: 0, high: u64::MAX as u128 };
    let mut lengths = Vec::new();
    for (length, least, most) in [(2, '\u{80}', '\u{7FF}'), (3, '\u{800}', '\u{FFFF}'), (4, '\u{10000}', char::MAX)] {
        let ranges = &class.wide[class.wide.partition_point(|range| range.end() < least)..];
        let ranges = &ranges[..ranges.partition_point(|range| range.start() <= most)];
        let bounds: Vec<(char, char)> = match ranges {
            [] => continue,
            // A class of hundreds of ranges has nearly every first byte anyway.
            [first, .., last] if ranges.len() > 48 => vec![(first.start(), last.end())],
            _ => ranges.iter().map(|range| (range.start(), range.end())).collect(),
        };
        let mut sets = vec![ByteSet::EMPTY; length];
        for (start, end) in bounds {
            let (mut first, mut last) = ([0; 4], [0; 4]);
            start.max(least).encode_utf8(&mut first);
            end.min(most).encode_utf8(&mut last);
            let mut same_so_far = true;
            for (offset, set) in sets.iter_mut().enumerate() {
                *set |= if same_so_far { ByteSet::range(first[offset], last[offset]) } else { CONTINUATIONS };
                same_so_far &= first[offset] == last[offset];
            }
        }
        lengths.push(sets);
    }
    lengths
}

/// Carries a set of offsets, one bit each, through an expression.
struct Spread<'a> {
    spellings: &'a Spellings<'a>,
    script: Script,
    peeks: bool,
    within: u32,
    sets: [ByteSet; DEPTH],
    /// Offsets at which the input may end.
    ended: u32,
    /// Offsets from which anything may follow.
    free: u32,
    fuel: usize,
}

impl Spread<'_> {
    fn over(&mut self, expr: &Expr, mut at: u32) -> u32 {
        if self.fuel == 0 {
            self.free |= at;
            return 0;
        }
        self.fuel -= 1;
        match expr {
            Expr::Symbol(id) => {
                let spellings = self.spellings;
                let mut after =
                    if self.script == Script::Wide { 0 } else { self.place(&[spellings.classes.get(*id).bytes], at) };
                if self.script != Script::Ascii {
                    spellings.wide[id.0 as usize].iter().for_each(|sets| after |= self.place(sets, at));
                }
                after
            }
            &Expr::Look(look @ (Look::END | Look::LINE_END)) => {
                self.ended |= at;
                if look == Look::LINE_END {
                    self.free |= self.place(&[ByteSet::of(b'\n')], at);
                }
                0
            }
            &Expr::Gate(gate) if self.peeks && !self.spellings.lettering.keeper(gate).behind => {
                self.peek(gate, at);
                0
            }
            Expr::Graph(labels, edges) => self.through(labels, edges, at),
            Expr::Choice(branches) => branches.iter().fold(0, |after, branch| after | self.over(branch, at)),
            Expr::Repeat(body, count) => {
                for _ in 0..count.min {
                    let before = at;
                    at = self.over(body, before);
                    if at == 0 || at == before {
                        break;
                    }
                }
                self.up_to(body, at, count.max.map_or(u32::MAX, |max| max - count.min))
            }
            _ => {
                for part in expr.parts() {
                    if at == 0 {
                        break;
                    }
                    at = self.over(part, at);
                }
                at
            }
        }
    }

    fn peek(&mut self, gate: Gate, at: u32) {
        let lettering = self.spellings.lettering;
        let after = if gate.negative {
            let glance = lettering.glance(gate);
            self.ended |= if glance.at_edge == Some(false) { 0 } else { at };
            self.place(&[glance.may_pass], at)
        } else {
            self.over(&lettering.arounds[gate.id as usize].body, at)
        };
        self.free |= after;
    }

    fn through(&mut self, labels: &[Expr], edges: &[Edge], at: u32) -> u32 {
        let (mut reached, mut waiting, mut out) = (vec![0; graph::states(edges)], vec![(0, at)], 0);
        while let Some((state, at)) = waiting.pop() {
            let fresh = at & !reached[state as usize];
            reached[state as usize] |= at;
            let first = edges.partition_point(|edge| edge.from < state);
            for (label, edge) in
                labels[first..].iter().zip(&edges[first..]).take_while(|way| fresh != 0 && way.1.from == state)
            {
                match edge.to {
                    Some(to) => waiting.push((to, self.over(label, fresh))),
                    None => out |= self.over(label, fresh),
                }
            }
        }
        out
    }

    fn up_to(&mut self, body: &Expr, mut at: u32, mut times: u32) -> u32 {
        let mut fresh = at;
        while fresh != 0 && times > 0 {
            fresh = self.over(body, fresh) & !at;
            at |= fresh;
            times -= 1;
        }
        at
    }

    fn place(&mut self, bytes: &[ByteSet], mut at: u32) -> u32 {
        if bytes[0].is_empty() {
            return 0;
        }
        let mut index = 0;
        while index < bytes.len() {
            let mut offsets = at;
            while offsets != 0 {
                self.sets[offsets.trailing_zeros() as usize] |= bytes[index];
                offsets &= offsets - 1;
            }
            at = at << 1 & self.within;
            index += 1;
        }
        at
    }
}
