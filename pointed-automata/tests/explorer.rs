//! The explorer that the macro runs, held equal to the paper's calculus.

mod oracle;

use std::collections::BTreeSet;

use oracle::{ALPHABET, config, expressions, in_language, words};
use pointed_automata::calculus::{self, Expr, Relation, StateId};
use pointed_automata::{Blueprint, Dfa, Options, Role};
use proptest::prelude::*;

/// No expression has this letter. The explorer reads every byte and always has a dead state, so
/// the calculus needs a letter that leads there too.
const OUTSIDER: char = 'z';

/// The machine for full matches.
struct Explored {
    blueprint: Blueprint,
    dfa: Dfa,
}

impl Explored {
    fn new(pattern: &str) -> Self {
        let blueprint = Blueprint::new(&[pattern.into()], Options::default()).unwrap();
        Self { dfa: blueprint.machine(Role::Full).unwrap(), blueprint }
    }

    fn start(&self) -> u32 {
        self.dfa.starts[Dfa::END]
    }

    fn step(&self, state: u32, c: char) -> u32 {
        let letter = self.blueprint.alphabet.letters.iter().position(|letter| letter.symbols.contains(c as u8));
        self.dfa.entry(state, Dfa::LETTERS + letter.unwrap()).0
    }

    fn accepts(&self, state: u32) -> bool {
        self.dfa.entry(state, Dfa::END).1 != 0
    }

    /// The states that words over `letters` reach: the paper's count.
    fn states_over(&self, letters: &str) -> usize {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![self.start()]);
        while let Some(state) = pending.pop() {
            if seen.insert(state) {
                pending.extend(letters.chars().map(|c| self.step(state, c)));
            }
        }
        seen.len()
    }
}

fn pattern(expr: &Expr<char>) -> String {
    match expr {
        Expr::Empty => "[a&&b]".into(),
        Expr::Epsilon => String::new(),
        Expr::Symbol(symbol) => symbol.to_string(),
        Expr::Sum(left, right) => format!("(?:{}|{})", pattern(left), pattern(right)),
        Expr::Concat(left, right) => pattern(left) + &pattern(right),
        Expr::Star(body) => format!("(?:{})*", pattern(body)),
    }
}

fn minimal(expr: &Expr<char>) -> calculus::Dfa<char> {
    calculus::Dfa::new(expr, ALPHABET.into_iter().chain([OUTSIDER]), Relation::Language, usize::MAX).unwrap()
}

/// Runs both machines side by side, so this covers words of every length.
fn have_one_language(explored: &Explored, paper: &calculus::Dfa<char>) -> bool {
    let (mut seen, mut pending) = (BTreeSet::new(), vec![(explored.start(), StateId::START)]);
    while let Some((ours, id)) = pending.pop() {
        let theirs = &paper.states()[id.index()];
        if explored.accepts(ours) != theirs.pre.trailing {
            return false;
        }
        if seen.insert((ours, id)) {
            pending.extend(paper.alphabet().iter().zip(&theirs.next).map(|(&c, &id)| (explored.step(ours, c), id)));
        }
    }
    true
}

proptest! {
    #![proptest_config(config(512))]

    #[test]
    fn the_explorer_finds_the_minimal_dfa_of_the_calculus(expr in expressions()) {
        let (explored, paper) = (Explored::new(&pattern(&expr)), minimal(&expr));
        prop_assert!(have_one_language(&explored, &paper));
        prop_assert_eq!(explored.dfa.states(), paper.states().len());
    }

    #[test]
    fn the_explorer_accepts_the_words_of_the_language(expr in expressions()) {
        let explored = Explored::new(&pattern(&expr));
        for word in words(3) {
            let state = word.chars().fold(explored.start(), |state, c| explored.step(state, c));
            prop_assert_eq!(explored.accepts(state), in_language(&expr, &word), "{}", word);
        }
    }
}

proptest! {
    #![proptest_config(config(128))]

    #[test]
    fn a_counted_repeat_is_its_copies_written_out(body in expressions(), min in 0..2_usize, optional in 0..3_usize) {
        let optionals = (0..optional).fold(Expr::Epsilon, |rest, _| body.clone().concat(rest).sum(Expr::Epsilon));
        let copies = (0..min).fold(optionals, |rest, _| body.clone().concat(rest));
        let explored = Explored::new(&format!("(?:{}){{{min},{}}}", pattern(&body), min + optional));
        let paper = minimal(&copies);
        prop_assert!(have_one_language(&explored, &paper));
        prop_assert_eq!(explored.dfa.states(), paper.states().len());
    }
}

#[test]
fn the_paper_s_examples_have_their_minimal_counts() {
    assert_eq!(Explored::new("(a|)(b*a|b)b").dfa.states(), 9);
    assert_eq!(Explored::new("(ac|bc)*").dfa.states(), 3);
}

#[test]
fn each_letter_to_remember_doubles_the_states() {
    for n in 1..=5 {
        let explored = Explored::new(&format!("(a|b)*a(a|b){{{n}}}"));
        assert_eq!(explored.states_over("ab"), 1 << (n + 1));
        // Only a letter outside the expression leads to the dead state.
        assert_eq!(explored.dfa.states(), (1 << (n + 1)) + 1);
    }
}
