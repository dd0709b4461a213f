//! Random expressions with look-around, intersection and complement, their languages by
//! definition, and their spelling for the macro.
//!
//! The definitions call no function of the calculus, so a mistake there cannot cancel out here.
//! Offsets count bytes.

#![allow(dead_code, reason = "each test crate uses its own part")]

pub mod pointed;

use std::collections::BTreeSet;

use pointed_automata::calculus::extended::{Expr, Sign};
use proptest::prelude::*;

pub type Ends = BTreeSet<usize>;

/// Expressions over `a` and `b`, with up to `depth` operators above a short leaf.
pub fn expressions(depth: u32) -> impl Strategy<Value = Expr<char>> {
    let letter = || prop::sample::select(&['a', 'b'][..]).prop_map(Expr::Symbol);
    let sign = || prop::sample::select(&[Sign::Positive, Sign::Negative][..]);
    let any = || Expr::Symbol('a').sum(Expr::Symbol('b'));
    // A look-ahead that outlasts a letter, so that conditions often meet in sums, loops and colours.
    let waiting = move || (letter(), sign()).prop_map(move |(second, sign)| any().concat(second).ahead(sign));
    let leaf = prop_oneof![
        1 => Just(Expr::Empty),
        2 => Just(Expr::Epsilon),
        10 => letter(),
        4 => Just(any()),
        4 => waiting(),
        4 => (letter(), waiting()).prop_map(|(letter, look)| letter.concat(look)),
    ];
    leaf.prop_recursive(depth, 64, 2, move |inner| {
        let pair = || (inner.clone(), inner.clone());
        let signed = || (inner.clone(), sign());
        prop_oneof![
            3 => pair().prop_map(|(left, right)| left.sum(right)),
            6 => pair().prop_map(|(left, right)| left.concat(right)),
            3 => inner.clone().prop_map(Expr::star),
            3 => signed().prop_map(|(body, sign)| body.ahead(sign)),
            2 => signed().prop_map(|(body, sign)| body.behind(sign)),
            2 => pair().prop_map(|(left, right)| left.intersection(right)),
            2 => inner.clone().prop_map(Expr::complement),
        ]
    })
}

/// The offsets between the letters of `text`, from `from` to its end.
pub fn offsets(text: &str, from: usize) -> impl Iterator<Item = usize> {
    (from..=text.len()).filter(|&at| text.is_char_boundary(at))
}

/// `L(expr, from)`: where the matches that start at `from` end.
pub fn ends(expr: &Expr<char>, text: &str, from: usize) -> Ends {
    let here_if = |holds: bool| holds.then_some(from).into_iter().collect();
    match expr {
        Expr::Empty => here_if(false),
        Expr::Epsilon => here_if(true),
        Expr::Symbol(symbol) => {
            text[from..].starts_with(*symbol).then(|| from + symbol.len_utf8()).into_iter().collect()
        }
        Expr::Sum(left, right) => &ends(left, text, from) | &ends(right, text, from),
        Expr::Concat(left, right) => ends(left, text, from).into_iter().flat_map(|at| ends(right, text, at)).collect(),
        Expr::Star(body) => {
            let rounds = ends(body, text, from).into_iter().filter(|&at| at > from);
            rounds.flat_map(|at| ends(expr, text, at)).chain([from]).collect()
        }
        Expr::Ahead(sign, body) => here_if(ends(body, text, from).is_empty() == (*sign == Sign::Negative)),
        Expr::Behind(sign, body) => {
            let mut starts = offsets(text, 0).take_while(|&at| at <= from);
            here_if(starts.any(|at| ends(body, text, at).contains(&from)) == (*sign == Sign::Positive))
        }
        Expr::Intersection(left, right) => &ends(left, text, from) & &ends(right, text, from),
        Expr::Complement(body) => &offsets(text, from).collect() - &ends(body, text, from),
    }
}

/// Whether `expr` matches all of `text`.
pub fn is_full_match(expr: &Expr<char>, text: &str) -> bool {
    ends(expr, text, 0).contains(&text.len())
}

/// `expr` as the macro reads it with the option `boolean`. It has no capturing group.
pub fn pattern(expr: &Expr<char>) -> String {
    let tightness = |expr: &Expr<char>| match expr {
        Expr::Sum(..) => 0,
        Expr::Intersection(..) => 1,
        Expr::Empty | Expr::Epsilon | Expr::Symbol(_) => 3,
        _ => 2,
    };
    let operand =
        |expr, needed| if tightness(expr) < needed { format!("(?:{})", pattern(expr)) } else { pattern(expr) };
    let mark = |sign: &Sign| if *sign == Sign::Positive { '=' } else { '!' };
    match expr {
        Expr::Empty => r"[^\s\S]".into(),
        Expr::Epsilon => "(?:)".into(),
        Expr::Symbol(symbol) => regex_syntax::escape(&symbol.to_string()),
        Expr::Sum(left, right) => format!("{}|{}", pattern(left), pattern(right)),
        Expr::Concat(left, right) => operand(left, 2) + &operand(right, 2),
        Expr::Star(body) => operand(body, 3) + "*",
        Expr::Ahead(sign, body) => format!("(?{}{})", mark(sign), pattern(body)),
        Expr::Behind(sign, body) => format!("(?<{}{})", mark(sign), pattern(body)),
        Expr::Intersection(left, right) => format!("{}&{}", operand(left, 1), operand(right, 1)),
        Expr::Complement(body) => format!("~({})", pattern(body)),
    }
}
