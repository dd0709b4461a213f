//! Bit masks, by the calls that their generated code would make.

use pointed_automata::plan::Move;
use pointed_runtime::generated::{Bits, Chunk, Masks, Vector, masks};

use crate::parts::{Parts, current, select};
use crate::sets::{Slot, put};

const CLASSES: usize = 20;

struct Live<const ASCII_ONLY: bool>;

pub fn decide(parts: &'static Parts, haystack: &[u8], full: bool) -> Option<bool> {
    select(parts);
    match parts.plan.masks.as_ref().ok()?.ascii_only {
        true if full => masks::<Live<true>, CLASSES, true>(haystack),
        true => masks::<Live<true>, CLASSES, false>(haystack),
        false if full => masks::<Live<false>, CLASSES, true>(haystack),
        false => masks::<Live<false>, CLASSES, false>(haystack),
    }
}

impl<const ASCII_ONLY: bool> Masks<CLASSES> for Live<ASCII_ONLY> {
    const ASCII_ONLY: bool = ASCII_ONLY;
    const TWO_WORDS: bool = true;

    fn classify<V: Vector>(chunk: Chunk<V>) -> [u64; CLASSES] {
        let mut found = [0; CLASSES];
        for (found, &class) in found.iter_mut().zip(current().plan.masks.iter().flat_map(|masks| &masks.classes)) {
            put(0, class);
            *found = chunk.of::<Slot<0>>();
        }
        found
    }

    fn moves<B: Bits>(points: B, classes: [B; CLASSES], end: B) -> B {
        current().plan.masks.as_ref().map_or(points, |masks| apply(&masks.moves, points, &classes, end))
    }
}

fn apply<B: Bits>(moves: &[Move], points: B, classes: &[B], end: B) -> B {
    let any = |indexes: &[usize]| indexes.iter().fold(B::from(0), |all, &index| all.merge(classes[index]));
    let most = |count: &Option<u32>| count.map_or(usize::MAX, |count| count as usize);
    moves.iter().fold(points, |points, one| {
        let through = |body: &[Move], points: B| apply(body, points, classes, end);
        match one {
            Move::Exactly(class, 1) => points.over(classes[*class]),
            Move::Exactly(class, count) => points.over_exactly(classes[*class], *count as usize),
            Move::UpTo(class, count) => points.over_up_to(classes[*class], most(count), end),
            Move::Start => points.at_start(),
            Move::End => points.keep(end),
            Move::Gate(class, table) => points.gate(*table, classes[*class], end),
            Move::Choice(branches) => {
                branches.iter().fold(B::from(0), |all, branch| all.merge(through(branch, points)))
            }
            Move::Ahead(body, negative) => points.ahead(*negative, |points| through(body, points), end),
            Move::Times(body, count) => points.times(*count as usize, |points| through(body, points)),
            Move::Strides(body, width) => points.strides(*width as usize, |points| through(body, points)),
            Move::Closure(body, count) => points.closure(most(count), |points| through(body, points), end),
            Move::Chain { first, follow, last } => {
                let links = follow.iter().map(|(before, after)| classes[*before].after().keep(any(after)));
                points.over(any(first)).over_any(links.fold(B::from(0), B::merge)).keep(any(last).after())
            }
        }
    })
}
