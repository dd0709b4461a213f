//! The worked examples of *Regular Expressions, au point*, known state counts, and edge cases.

mod oracle;

use std::collections::BTreeSet;
use std::iter::Peekable;
use std::str::Chars;

use oracle::{in_language, in_pointed_language, words};
use pointed_automata::calculus::{Admits, Dfa, Expr, Item, Pre, Relation, TooManyStates};

const RELATIONS: [Relation; 3] = [Relation::Identity, Relation::ReadBack, Relation::Language];

/// Reads the notation that `Display` writes. Sums and concatenations nest to the left.
fn item(text: &str) -> Item<char> {
    sum(&mut text.chars().peekable())
}

fn sum(input: &mut Peekable<Chars>) -> Item<char> {
    let mut item = concat(input);
    while input.next() == Some('|') {
        item = item.sum(concat(input));
    }
    item
}

fn concat(input: &mut Peekable<Chars>) -> Item<char> {
    let mut factors = Vec::new();
    while let Some(c) = input.next_if(|c| !"|)".contains(*c)) {
        let factor = match c {
            '(' => sum(input),
            '*' => factors.pop().map(Item::star).unwrap(),
            '•' => Item::Pointed(input.next().unwrap()),
            '∅' => Item::Empty,
            'ε' => Item::Epsilon,
            _ => Item::Symbol(c),
        };
        factors.push(factor);
    }
    factors.into_iter().reduce(Item::concat).unwrap()
}

fn expr(text: &str) -> Expr<char> {
    item(text).carrier()
}

fn state_counts(text: &str, alphabet: &str) -> [usize; 3] {
    RELATIONS.map(|relation| Dfa::new(&expr(text), alphabet.chars(), relation, 100).unwrap().states().len())
}

#[test]
fn a_point_inside_a_star_finishes_its_round_first() {
    let pre = Pre::new(item("(a|•b)*"), false);
    let plain = expr("b(a|b)*");
    for word in words(4) {
        assert_eq!(in_pointed_language(&pre, &word), in_language(&plain, &word));
    }
    assert_eq!(pre.read_back(), BTreeSet::from([plain]));
}

#[test]
fn broadcast_stops_at_every_symbol_that_can_come_first() {
    let start = expr("(a|ε)(b*a|b)b").broadcast();
    assert_eq!(start, Pre::new(item("(•a|ε)((•b)*•a|•b)b"), false));
}

#[test]
fn move_advances_the_points_before_the_letter_and_drops_the_rest() {
    let start = item("(•a|ε)((•b)*•a|•b)b");
    assert_eq!(start.move_on(&'a').to_string(), "(a|ε)((•b)*•a|•b)•b");
    assert_eq!(start.move_on(&'b').to_string(), "(a|ε)((•b)*•a|b)•b");
}

#[test]
fn move_over_the_last_symbol_leaves_a_trailing_point() {
    // The paper prints this item in its second move, but the result for the item above.
    let moved = item("(•a|ε)((•b)*•a|•b)•b").move_on(&'b');
    assert_eq!(moved.to_string(), "(a|ε)((•b)*•a|b)•b•");
}

#[test]
fn read_back_lists_what_each_point_has_yet_to_match() {
    let start = expr("(a|ε)b*").broadcast();
    assert_eq!(start.to_string(), "(•a|ε)(•b)*•");
    assert_eq!(start.read_back(), BTreeSet::from(["ab*", "bb*", "ε"].map(expr)));
}

#[test]
fn the_normal_form_of_a_star_holds_epsilon_even_if_its_body_is_not_nullable() {
    assert_eq!(expr("a*").normal_form_epsilon(), BTreeSet::from(["aa*", "ε"].map(expr)));
}

#[test]
fn different_derivatives_can_share_a_normal_form() {
    let [by_a, by_b] = ['a', 'b'].map(|letter| expr("(ac|bc)*").derivative(&letter));
    assert_eq!(by_a, expr("(εc|∅c)(ac|bc)*"));
    assert_eq!(by_b, expr("(∅c|εc)(ac|bc)*"));
    assert_eq!(by_a.normal_form_epsilon(), by_b.normal_form_epsilon());
}

#[test]
fn an_automaton_that_is_already_minimal_has_no_smaller_quotient() {
    assert_eq!(state_counts("(a|ε)(b*a|b)b", "ab"), [9, 9, 9]);
}

#[test]
fn read_back_joins_points_before_equal_suffixes() {
    assert_eq!(state_counts("(ac|bc)*", "abc"), [4, 3, 3]);
}

#[test]
fn equal_language_joins_states_that_read_back_keeps_apart() {
    assert_eq!(state_counts("a*|aa", "a"), [3, 3, 1]);
}

#[test]
fn each_letter_to_remember_doubles_the_states() {
    for n in 1..=5 {
        let text = format!("(a|b)*a{}", "(a|b)".repeat(n));
        assert_eq!(state_counts(&text, "ab"), [1 << (n + 1); 3], "{text}");
    }
}

#[test]
fn an_empty_alphabet_leaves_only_the_start_state() {
    assert_eq!(state_counts("ab", ""), [1, 1, 1]);
}

#[test]
fn the_state_limit_allows_exactly_that_many_states() {
    let expr = expr("(a|ε)(b*a|b)b");
    for relation in RELATIONS {
        let build = |limit| Dfa::new(&expr, ['a', 'b'], relation, limit);
        assert!(build(9).is_ok());
        assert_eq!(build(8), Err(TooManyStates { limit: 8 }));
        assert_eq!(build(0), Err(TooManyStates { limit: 0 }));
    }
}

#[test]
fn a_letter_outside_the_alphabet_is_rejected() {
    let dfa = Dfa::new(&expr("a|b"), ['a'], Relation::Identity, 10).unwrap();
    assert_eq!(dfa.run(['b']), None);
    assert!(!dfa.accepts(['b']));
}

#[test]
fn merge_refuses_different_carriers() {
    let pairs = [
        ("a", "b"),
        ("•a", "b"),
        ("a", "•b"),
        ("•a", "•b"),
        ("ε", "∅"),
        ("ab", "a|b"),
        ("(ab)*", "(ac)*"),
        ("(ab)c", "a(bc)"),
    ];
    for (left, right) in pairs {
        assert_eq!(item(left).merge(&item(right)), None, "{left} † {right}");
    }
}

#[test]
fn notation_has_parentheses_only_where_they_are_needed() {
    for text in ["a|bc|∅", "(a|ε)b*", "(ab)*", "(a*)*", "(•a)*•b"] {
        assert_eq!(item(text).to_string(), text);
    }
    assert_eq!(expr("((a)(b(•c)))|(d)").to_string(), "abc|d");
    assert_eq!(expr("a|ε").broadcast().to_string(), "(•a|ε)•");
}

#[test]
fn overlapping_classes_both_move_on_a_shared_letter() {
    #[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
    struct Range(u8, u8);

    impl Admits<u8> for Range {
        fn admits(&self, letter: &u8) -> bool {
            (self.0..=self.1).contains(letter)
        }
    }

    let [low, high] = [Range(0, 5), Range(5, 9)].map(Expr::Symbol);
    let expr = low.star().concat(high);
    for relation in RELATIONS {
        let dfa = Dfa::new(&expr, [0, 5, 9], relation, 10).unwrap();
        assert!(dfa.accepts([5]) && dfa.accepts([0, 5, 9]));
        assert!(!dfa.accepts([5, 0]) && !dfa.accepts([9, 5]));
    }
}
