//! The languages of pres, by definition. Of the calculus, only `carrier` is called.

use pointed_automata::calculus::extended::{Item, Obligation, Points, Pre, Sign};

use super::{Ends, ends, offsets};

/// Whether `points` hold at `at`.
pub fn hold(points: &Points<char>, text: &str, at: usize) -> bool {
    let holds = |Obligation { sign, pre }: &Obligation<char>| {
        pointed_ends(pre, text, at).is_empty() == (*sign == Sign::Negative)
    };
    points.conditions().iter().any(|condition| condition.iter().all(holds))
}

/// `Lp(pre, from)`
pub fn pointed_ends(pre: &Pre<char>, text: &str, from: usize) -> Ends {
    item_ends(&pre.item, text, from).into_iter().chain(hold(&pre.trailing, text, from).then_some(from)).collect()
}

fn item_ends(item: &Item<char>, text: &str, from: usize) -> Ends {
    let of = |item| item_ends(item, text, from);
    let then = |first, rest: &Item<char>| -> Ends {
        of(first).into_iter().flat_map(|at| ends(&rest.carrier(), text, at)).collect()
    };
    let given = |points, ends: Ends| if hold(points, text, from) { ends } else { Ends::new() };
    match item {
        Item::Empty | Item::Epsilon | Item::Ahead(..) | Item::Behind(..) => Ends::new(),
        Item::Symbol(_, points) => given(points, ends(&item.carrier(), text, from)),
        Item::Sum(left, right) => &of(left) | &of(right),
        Item::Concat(left, right) => &then(left, right) | &of(right),
        Item::Star(body) => then(body, item),
        Item::Intersection(_, _, colours) => {
            colours.iter().flat_map(|((left, right), points)| given(points, &of(left) & &of(right))).collect()
        }
        Item::Complement(_, colours) => {
            let beyond: Ends = offsets(text, from + 1).collect();
            colours.iter().flat_map(|(body, points)| given(points, &beyond - &of(body))).collect()
        }
    }
}
