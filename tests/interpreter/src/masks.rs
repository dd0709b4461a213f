//! Fixed shapes and bit masks, by the calls that their generated code would make.

use pointed_automata::ByteSet;
use pointed_automata::plan::{Fixed, Masks, Move};
use pointed_engine::path::{Mask, Masked, misfit};

use crate::code::current;

const CLASSES: usize = 20;

pub fn decide(field: &[u8], full: bool) -> Option<bool> {
    match (&current().plan.fixed, &current().plan.masks) {
        (Ok(plan), _) => fixed(plan, field),
        (_, Ok(plan)) if plan.two_words => two_words(plan, field, full),
        (_, Ok(plan)) => one_word(plan, field, full),
        _ => None,
    }
}

fn fixed(plan: &Fixed, field: &[u8]) -> Option<bool> {
    if field.len() != plan.shape.len() {
        return misfit(field, plan.shape.len(), plan.exact);
    }
    let fits =
        |offset: usize, shape: &[ByteSet]| shape.iter().zip(&field[offset..]).all(|(set, &byte)| set.contains(byte));
    Some(
        fits(0, &plan.shape)
            && plan.choices.iter().all(|(offset, shapes)| shapes.iter().any(|shape| fits(*offset, shape))),
    )
}

macro_rules! masks {
    ($name:ident, $word:ty) => {
        fn $name(plan: &Masks, field: &[u8], full: bool) -> Option<bool> {
            type Points = Mask<$word>;
            fn apply(moves: &[Move], points: Points, classes: &[Points], end: Points) -> Points {
                let merged = |all: &mut dyn Iterator<Item = Points>| all.reduce(Points::merge).expect("there is one");
                let any = |indexes: &[usize]| merged(&mut indexes.iter().map(|&index| classes[index]));
                let most = |count: &Option<u32>| count.map_or(usize::MAX, |count| count as usize);
                moves.iter().fold(points, |points, one| {
                    let through = |body: &[Move], points: Points| apply(body, points, classes, end);
                    match one {
                        Move::Exactly(class, 1) => points.over(classes[*class]),
                        Move::Exactly(class, count) => points.over_exactly(classes[*class], *count as usize),
                        Move::UpTo(class, count) => points.over_up_to(classes[*class], most(count), end),
                        Move::Start => points.at_start(),
                        Move::End => points.keep(end),
                        Move::Gate(class, table) => points.gate(*table, classes[*class], end),
                        Move::Choice(branches) => merged(&mut branches.iter().map(|branch| through(branch, points))),
                        Move::Ahead(body, negative) => points.ahead(*negative, through(body, points), end),
                        Move::Times(body, count) => points.times(*count as usize, |points| through(body, points)),
                        Move::Strides(body, width) => points.strides(*width as usize, |points| through(body, points)),
                        Move::Closure(body, count) => points.closure(most(count), |points| through(body, points), end),
                        Move::Chain { first, follow, last } => {
                            let mut links =
                                follow.iter().map(|(before, after)| classes[*before].after().keep(any(after)));
                            points.over(any(first)).over_any(merged(&mut links)).keep(any(last).after())
                        }
                    }
                })
            }
            let mut rows = plan.rows();
            rows.resize(16 * CLASSES, 0);
            let Masked { mut classes, end, points, ends } =
                Masked::<$word, CLASSES>::new(field, &rows, plan.ascii_only, full)?;
            (0..plan.classes.len())
                .filter(|&class| plan.is_negated(class))
                .for_each(|class| classes[class] = !classes[class]);
            Some(apply(&plan.moves, points, &classes, end).meets(ends))
        }
    };
}

masks!(one_word, u64);
masks!(two_words, u128);
