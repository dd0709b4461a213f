//! Random expressions, and their languages by brute force.
//!
//! Membership tries every way to cut a word and calls no function of the calculus, so a mistake
//! there cannot cancel out here.

#![allow(dead_code, reason = "each test crate uses its own part")]

use pointed_automata::calculus::{Expr, Item, Pre};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Few letters, so that random branches often overlap.
pub const ALPHABET: [char; 3] = ['a', 'b', 'c'];

/// The same cases on every run, and no files left behind.
pub fn config(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(0x2022), failure_persistence: None, ..ProptestConfig::default() }
}

/// Expressions over [`ALPHABET`], nested up to five deep.
pub fn expressions() -> impl Strategy<Value = Expr<char>> {
    let leaf = prop_oneof![
        1 => Just(Expr::Empty),
        2 => Just(Expr::Epsilon),
        12 => prop::sample::select(&ALPHABET[..]).prop_map(Expr::Symbol),
    ];
    leaf.prop_recursive(5, 64, 2, |inner| {
        prop_oneof![
            2 => (inner.clone(), inner.clone()).prop_map(|(left, right)| left.sum(right)),
            3 => (inner.clone(), inner.clone()).prop_map(|(left, right)| left.concat(right)),
            2 => inner.prop_map(Expr::star),
        ]
    })
}

/// `N` pres on one carrier, with points anywhere, whether or not some input leads there.
pub fn pres<const N: usize>() -> impl Strategy<Value = [Pre<char>; N]> {
    (expressions(), any::<[(u64, bool); N]>()).prop_map(|(carrier, choices)| {
        choices.map(|(mut points, trailing)| Pre::new(place(&carrier, &mut points), trailing))
    })
}

/// Spends one bit of `points` on each symbol.
fn place(expr: &Expr<char>, points: &mut u64) -> Item<char> {
    match expr {
        Expr::Empty => Item::Empty,
        Expr::Epsilon => Item::Epsilon,
        Expr::Symbol(symbol) => {
            let pointed = *points & 1 == 1;
            *points >>= 1;
            if pointed { Item::Pointed(*symbol) } else { Item::Symbol(*symbol) }
        }
        Expr::Sum(left, right) => place(left, points).sum(place(right, points)),
        Expr::Concat(left, right) => place(left, points).concat(place(right, points)),
        Expr::Star(body) => place(body, points).star(),
    }
}

/// Every word over [`ALPHABET`] of up to `max_len` letters, shortest first.
pub fn words(max_len: usize) -> Vec<String> {
    let mut words = vec![String::new()];
    let mut longest = words.clone();
    for _ in 0..max_len {
        longest = longest.iter().flat_map(|word| ALPHABET.map(|letter| format!("{word}{letter}"))).collect();
        words.extend_from_slice(&longest);
    }
    words
}

/// `word ∈ L(expr)`
pub fn in_language(expr: &Expr<char>, word: &str) -> bool {
    match expr {
        Expr::Empty => false,
        Expr::Epsilon => word.is_empty(),
        Expr::Symbol(symbol) => word.chars().eq([*symbol]),
        Expr::Sum(left, right) => in_language(left, word) || in_language(right, word),
        Expr::Concat(left, right) => cuts(word).any(|(u, v)| in_language(left, u) && in_language(right, v)),
        Expr::Star(body) => {
            word.is_empty() || cuts(word).skip(1).any(|(u, v)| in_language(body, u) && in_language(expr, v))
        }
    }
}

/// `word ∈ Lp(pre)`
pub fn in_pointed_language(pre: &Pre<char>, word: &str) -> bool {
    (pre.trailing && word.is_empty()) || leads_out(&pre.item, word)
}

/// Whether `word` leads from a point of `item` to its end.
fn leads_out(item: &Item<char>, word: &str) -> bool {
    let leads_through = |first: &Item<char>, rest: &Item<char>| {
        cuts(word).any(|(u, v)| leads_out(first, u) && in_language(&erase(rest), v))
    };
    match item {
        Item::Empty | Item::Epsilon | Item::Symbol(_) => false,
        Item::Pointed(symbol) => word.chars().eq([*symbol]),
        Item::Sum(left, right) => leads_out(left, word) || leads_out(right, word),
        Item::Concat(left, right) => leads_through(left, right) || leads_out(right, word),
        Item::Star(body) => leads_through(body, item),
    }
}

fn erase(item: &Item<char>) -> Expr<char> {
    let boxed = |item| Box::new(erase(item));
    match item {
        Item::Empty => Expr::Empty,
        Item::Epsilon => Expr::Epsilon,
        Item::Symbol(symbol) | Item::Pointed(symbol) => Expr::Symbol(*symbol),
        Item::Sum(left, right) => Expr::Sum(boxed(left), boxed(right)),
        Item::Concat(left, right) => Expr::Concat(boxed(left), boxed(right)),
        Item::Star(body) => Expr::Star(boxed(body)),
    }
}

/// Every way to cut `word` in two, starting with an empty first part.
fn cuts(word: &str) -> impl Iterator<Item = (&str, &str)> {
    (0..=word.len()).filter_map(|at| word.split_at_checked(at))
}
