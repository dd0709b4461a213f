//! The theorems of *Regular Expressions, au point*, on random expressions.

mod oracle;

use std::collections::BTreeSet;

use oracle::{ALPHABET, config, expressions, in_language, in_pointed_language, pres, words};
use pointed_automata::calculus::{Dfa, Expr, Pre, Relation, State};
use proptest::prelude::*;

const RELATIONS: [Relation; 3] = [Relation::Identity, Relation::ReadBack, Relation::Language];

fn dfa(expr: &Expr<char>, relation: Relation) -> Dfa<char> {
    Dfa::new(expr, ALPHABET, relation, usize::MAX).unwrap()
}

fn in_some_language(exprs: &BTreeSet<Expr<char>>, word: &str) -> bool {
    exprs.iter().any(|expr| in_language(expr, word))
}

/// Runs two states side by side, looking for a word that only one of them accepts.
fn are_distinguishable(states: &[State<char>], pair: (usize, usize)) -> bool {
    let mut seen = BTreeSet::new();
    let mut pending = vec![pair];
    while let Some((p, q)) = pending.pop() {
        if states[p].pre.trailing != states[q].pre.trailing {
            return true;
        }
        if seen.insert((p, q)) {
            let successors = states[p].next.iter().zip(&states[q].next);
            pending.extend(successors.map(|(p, q)| (p.index(), q.index())));
        }
    }
    false
}

proptest! {
    #![proptest_config(config(256))]

    #[test]
    fn nullable_means_matching_the_empty_word(expr in expressions()) {
        prop_assert_eq!(expr.is_nullable(), in_language(&expr, ""));
        prop_assert_eq!(expr.is_nullable(), expr.broadcast().trailing);
    }

    #[test]
    fn broadcast_adds_the_language_of_the_carrier([pre] in pres()) {
        let (after, carrier) = (pre.broadcast(), pre.carrier());
        for word in words(3) {
            let expected = in_pointed_language(&pre, &word) || in_language(&carrier, &word);
            prop_assert_eq!(in_pointed_language(&after, &word), expected, "{:?}", word);
        }
    }

    #[test]
    fn broadcast_is_idempotent([pre] in pres()) {
        prop_assert_eq!(pre.broadcast().broadcast(), pre.broadcast());
    }

    #[test]
    fn broadcast_and_move_keep_the_carrier([pre] in pres()) {
        prop_assert_eq!(pre.broadcast().carrier(), pre.carrier());
        for letter in ALPHABET {
            prop_assert_eq!(pre.move_on(&letter).carrier(), pre.carrier());
        }
    }

    #[test]
    fn lifted_constructors_combine_languages([left] in pres(), [right] in pres()) {
        let sum = left.clone().sum(right.clone());
        let concat = left.clone().concat(right.clone());
        let star = left.clone().star();
        for word in words(3) {
            let left_then = |rest: Expr<char>| {
                (0..=word.len()).any(|at| {
                    in_pointed_language(&left, &word[..at]) && in_language(&rest, &word[at..])
                })
            };
            let holds = |pre: &Pre<char>| in_pointed_language(pre, &word);
            prop_assert_eq!(holds(&sum), holds(&left) || holds(&right));
            prop_assert_eq!(holds(&concat), left_then(right.carrier()) || holds(&right));
            prop_assert_eq!(holds(&star), left_then(left.carrier().star()));
        }
    }

    #[test]
    fn move_leaves_what_may_follow_the_letter([pre] in pres()) {
        for letter in ALPHABET {
            let after = pre.move_on(&letter);
            for word in words(3) {
                let expected = in_pointed_language(&pre, &format!("{letter}{word}"));
                prop_assert_eq!(in_pointed_language(&after, &word), expected, "{:?}", word);
            }
        }
    }

    #[test]
    fn move_star_reaches_the_end_on_the_words_of_the_language([pre] in pres()) {
        for word in words(3) {
            let accepted = pre.move_star(word.chars()).trailing;
            prop_assert_eq!(accepted, in_pointed_language(&pre, &word), "{:?}", word);
        }
    }

    #[test]
    fn merge_unites_languages([p, q] in pres()) {
        let merged = p.merge(&q).unwrap();
        for word in words(3) {
            let expected = in_pointed_language(&p, &word) || in_pointed_language(&q, &word);
            prop_assert_eq!(in_pointed_language(&merged, &word), expected, "{:?}", word);
        }
    }

    #[test]
    fn merge_is_commutative_associative_and_idempotent([p, q, r] in pres()) {
        prop_assert_eq!(p.merge(&q), q.merge(&p));
        prop_assert_eq!(p.merge(&q).unwrap().merge(&r), p.merge(&q.merge(&r).unwrap()));
        prop_assert_eq!(p.merge(&p), Some(p));
    }

    #[test]
    fn merge_commutes_with_broadcast([p, q] in pres()) {
        let expected = p.merge(&q).unwrap().broadcast();
        prop_assert_eq!(p.broadcast().merge(&q), Some(expected));
    }

    #[test]
    fn merge_commutes_with_move([p, q] in pres()) {
        for letter in ALPHABET {
            let expected = p.merge(&q).unwrap().move_on(&letter);
            prop_assert_eq!(p.move_on(&letter).merge(&q.move_on(&letter)), Some(expected));
        }
    }

    #[test]
    fn read_back_keeps_the_language([pre] in pres()) {
        let exprs = pre.read_back();
        for word in words(3) {
            prop_assert_eq!(in_some_language(&exprs, &word), in_pointed_language(&pre, &word));
        }
    }

    #[test]
    fn normal_form_keeps_the_language(expr in expressions()) {
        let exprs = expr.normal_form_epsilon();
        for word in words(3) {
            prop_assert_eq!(in_some_language(&exprs, &word), in_language(&expr, &word));
        }
    }

    #[test]
    fn derivative_is_nullable_on_the_words_of_the_language(expr in expressions()) {
        for word in words(3) {
            let accepted = expr.derivative_star(word.chars()).is_nullable();
            prop_assert_eq!(accepted, in_language(&expr, &word), "{:?}", word);
        }
    }

    #[test]
    fn read_back_is_the_normal_form_of_the_derivative(expr in expressions()) {
        let start = expr.broadcast();
        for word in words(3) {
            let expected = expr.derivative_star(word.chars()).normal_form_epsilon();
            prop_assert_eq!(start.move_star(word.chars()).read_back(), expected, "{:?}", word);
        }
    }

    #[test]
    fn every_quotient_accepts_the_language(expr in expressions()) {
        let quotients = RELATIONS.map(|relation| dfa(&expr, relation));
        for word in words(4) {
            let accepted = quotients.each_ref().map(|dfa| dfa.accepts(word.chars()));
            prop_assert_eq!(accepted, [in_language(&expr, &word); 3], "{:?}", word);
        }
    }

    #[test]
    fn coarser_relations_give_no_more_states(expr in expressions()) {
        let [identity, read_back, language] = RELATIONS.map(|r| dfa(&expr, r).states().len());
        prop_assert!(identity >= read_back && read_back >= language);
    }

    #[test]
    fn a_representative_is_the_pre_of_the_first_word_to_reach_its_state(expr in expressions()) {
        for relation in RELATIONS {
            let dfa = dfa(&expr, relation);
            let mut seen = BTreeSet::new();
            for word in words(3) {
                let index = dfa.run(word.chars()).unwrap().index();
                if seen.insert(index) {
                    prop_assert_eq!(index, seen.len() - 1);
                    let expected = expr.broadcast().move_star(word.chars());
                    prop_assert_eq!(&dfa.states()[index].pre, &expected);
                }
            }
        }
    }

    #[test]
    fn no_two_states_of_the_language_quotient_are_equivalent(expr in expressions()) {
        let dfa = dfa(&expr, Relation::Language);
        for p in 0..dfa.states().len() {
            for q in 0..p {
                prop_assert!(are_distinguishable(dfa.states(), (p, q)));
            }
        }
    }
}
