//! The theorems of the extended calculus, on random expressions and texts.

mod naive;
mod oracle;

use std::collections::{BTreeSet, VecDeque};

use naive::pointed::{hold, pointed_ends};
use naive::{ends, expressions, is_full_match};
use oracle::{ALPHABET, config};
use pointed_automata::calculus as paper;
use pointed_automata::calculus::extended::{Expr, Item, Past, Points, Pre, Sign, State};
use proptest::prelude::*;

/// Mostly the letters of the expressions, and sometimes one that only a complement matches.
fn texts() -> impl Strategy<Value = String> {
    prop::collection::vec(prop::sample::select(&['a', 'a', 'a', 'b', 'b', 'b', 'c'][..]), 0..6)
        .prop_map(String::from_iter)
}

/// `N` pres on one carrier. Each has read a text of its own and restarted at random offsets, so its
/// conditions and colours are of mixed ages, and owe nothing to the text that it is tested on.
fn pres<const N: usize>() -> impl Strategy<Value = [Pre<char>; N]> {
    (expressions(4), prop::array::uniform((texts(), any::<[bool; 5]>()))).prop_map(|(expr, histories)| {
        histories.map(|(text, restarts)| {
            let mut state = State::start(&expr);
            for (letter, restart) in text.chars().zip(restarts) {
                if restart {
                    state.pre = state.pre.broadcast(&Points::free(), &state.past);
                }
                state = state.move_on(&letter);
            }
            state.pre
        })
    })
}

/// The past at each offset of `text`.
fn pasts(expr: &Expr<char>, text: &str) -> Vec<Past<char>> {
    let mut pasts = vec![Past::start(expr)];
    for (at, letter) in text.char_indices() {
        pasts.push(pasts[at].move_on(&letter));
    }
    pasts
}

fn extend(pre: &paper::Pre<char>) -> Pre<char> {
    Pre::new(extend_item(&pre.item), if pre.trailing { Points::free() } else { Points::none() })
}

fn extend_item(item: &paper::Item<char>) -> Item<char> {
    match item {
        paper::Item::Empty => Item::Empty,
        paper::Item::Epsilon => Item::Epsilon,
        paper::Item::Symbol(symbol) => Item::Symbol(*symbol, Points::none()),
        paper::Item::Pointed(symbol) => Item::Symbol(*symbol, Points::free()),
        paper::Item::Sum(left, right) => extend_item(left).sum(extend_item(right)),
        paper::Item::Concat(left, right) => extend_item(left).concat(extend_item(right)),
        paper::Item::Star(body) => extend_item(body).star(),
    }
}

proptest! {
    #![proptest_config(config(512))]

    #[test]
    fn the_past_knows_where_a_body_ends(body in expressions(4), text in texts()) {
        let behind = body.clone().behind(Sign::Positive);
        for (at, past) in pasts(&behind, &text).iter().enumerate() {
            let expected = (0..=at).any(|from| ends(&body, &text, from).contains(&at));
            prop_assert_eq!(hold(&behind.broadcast(past).trailing, &text, at), expected, "at {}", at);
        }
    }

    #[test]
    fn broadcast_adds_the_language_of_the_carrier([pre] in pres(), [other] in pres(), text in texts()) {
        let carrier = pre.item.carrier();
        for (at, past) in pasts(&carrier, &text).iter().enumerate() {
            let own = pointed_ends(&pre, &text, at);
            let both = &own | &ends(&carrier, &text, at);
            for points in [&Points::free(), &other.trailing] {
                let after = pre.broadcast(points, past);
                let expected = if hold(points, &text, at) { &both } else { &own };
                prop_assert_eq!(&pointed_ends(&after, &text, at), expected, "at {}", at);
                prop_assert_eq!(&after.item.carrier(), &carrier);
                prop_assert_eq!(after.broadcast(points, past), after);
            }
        }
    }

    #[test]
    fn move_is_the_derivative([pre] in pres(), text in texts()) {
        let carrier = pre.item.carrier();
        for ((at, letter), past) in text.char_indices().zip(&pasts(&carrier, &text)[1..]) {
            let after = pre.move_on(&letter, past);
            let mut expected = pointed_ends(&pre, &text, at);
            let ended = expected.remove(&at);
            prop_assert_eq!(pointed_ends(&after, &text, at + 1), expected, "at {}", at);
            prop_assert_eq!(hold(&pre.trailing.move_on(&letter, past), &text, at + 1), ended, "at {}", at);
            prop_assert_eq!(&after.item.carrier(), &carrier);
        }
    }

    #[test]
    fn merge_is_additive([left, right] in pres(), text in texts()) {
        let merged = left.merge(&right).unwrap();
        for at in 0..=text.len() {
            let expected = &pointed_ends(&left, &text, at) | &pointed_ends(&right, &text, at);
            prop_assert_eq!(pointed_ends(&merged, &text, at), expected, "at {}", at);
        }
    }

    #[test]
    fn merge_needs_one_carrier(left in expressions(2), right in expressions(2)) {
        prop_assert_eq!(left.to_item().merge(&right.to_item()).is_some(), left == right);
    }

    #[test]
    fn the_reachable_states_are_finite_and_accept_the_language(expr in expressions(4)) {
        let mut seen = BTreeSet::new();
        let mut pending = VecDeque::from([(State::start(&expr), String::new())]);
        while let Some((state, text)) = pending.pop_front() {
            prop_assert_eq!(state.accepts(), is_full_match(&expr, &text), "{:?}", text);
            if seen.insert(state.clone()) {
                prop_assert!(seen.len() < 1000, "no end in sight");
                pending.extend(ALPHABET.map(|letter| (state.move_on(&letter), format!("{text}{letter}"))));
            }
        }
    }

    #[test]
    fn the_paper_is_a_special_case([pre, other] in oracle::pres()) {
        let ours = extend(&pre);
        let past = Past::start(&ours.item.carrier());
        prop_assert_eq!(ours.broadcast(&Points::free(), &past), extend(&pre.broadcast()));
        prop_assert_eq!(ours.merge(&extend(&other)), pre.merge(&other).as_ref().map(extend));
        for letter in ALPHABET {
            prop_assert_eq!(ours.move_on(&letter, &past), extend(&pre.move_on(&letter)));
            prop_assert_eq!(&past.move_on(&letter), &past);
        }
    }
}
