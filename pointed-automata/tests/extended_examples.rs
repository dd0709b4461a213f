//! The paper's counterexamples for intersection, and cases that a simpler design gets wrong.

mod naive;
mod oracle;

use naive::pointed::pointed_ends;
use naive::{Ends, ends, is_full_match, pattern};
use oracle::{in_pointed_language, words};
use pointed_automata::calculus as paper;
use pointed_automata::calculus::extended::Sign::{Negative, Positive};
use pointed_automata::calculus::extended::{Colours, Expr, Item, Points, Pre, State};

fn word(letters: &str) -> Expr<char> {
    letters.chars().map(Expr::Symbol).reduce(Expr::concat).unwrap_or(Expr::Epsilon)
}

fn accepts(expr: &Expr<char>, text: &str) -> bool {
    State::start(expr).move_star(text.chars()).accepts()
}

/// The obvious extension: one set of points in each operand, and the intersection of their languages.
fn uncoloured_accepts(operands: &[paper::Pre<char>; 2], text: &str) -> bool {
    operands.iter().all(|pre| in_pointed_language(pre, text))
}

#[test]
fn merging_two_halves_of_an_intersection_invents_no_match() {
    let [pointed, bare] =
        [paper::Item::Pointed('a'), paper::Item::Symbol('a')].map(|item| paper::Pre::new(item, false));
    let (first, second) = ([pointed.clone(), bare.clone()], [bare, pointed]);
    assert!(!uncoloured_accepts(&first, "a") && !uncoloured_accepts(&second, "a"));
    assert!(uncoloured_accepts(&[0, 1].map(|side| first[side].merge(&second[side]).unwrap()), "a"));

    let coloured = |left, right| {
        let colours = Colours::from([((Item::Symbol('a', left), Item::Symbol('a', right)), Points::free())]);
        Pre::new(Item::Intersection(word("a"), word("a"), colours), Points::none())
    };
    let pre = coloured(Points::free(), Points::none()).merge(&coloured(Points::none(), Points::free())).unwrap();
    assert_eq!(pointed_ends(&pre, "a", 0), Ends::new());

    let start = State::start(&pre.item.carrier());
    assert!(start.move_on(&'a').accepts());
    assert!(!State { pre, ..start }.move_on(&'a').accepts());
}

#[test]
fn a_star_does_not_pair_points_from_different_rounds() {
    // In `((ba ∩ a) + b)*` the last `b` ends a round, and the star broadcasts into both operands.
    let [a, b] = ['a', 'b'].map(paper::Expr::Symbol);
    let after_b = [b.concat(a.clone()), a].map(|operand| operand.broadcast().move_on(&'b').broadcast());
    assert_eq!(after_b.each_ref().map(ToString::to_string), ["•b•a", "•a"]);
    assert!(uncoloured_accepts(&after_b, "a"));

    let expr = word("ba").intersection(word("a")).sum(word("b")).star();
    for text in words(4) {
        assert_eq!(accepts(&expr, &text), text.chars().all(|letter| letter == 'b'), "{text:?}");
    }
}

#[test]
fn a_point_gives_way_only_to_one_with_a_subset_of_its_obligations() {
    let optional = word("ax").ahead(Positive).sum(word(""));
    assert_eq!(State::start(&optional).pre.trailing, Points::free());
    assert!(accepts(&optional.concat(word("ab")), "ab"));

    // Fewer obligations are not enough: they must be among those of the other point.
    let either = word("ab").ahead(Positive).sum(word("ac").ahead(Positive).concat(word("a").ahead(Positive)));
    assert_eq!(State::start(&either).pre.trailing.conditions().len(), 2);
    let expr = either.concat(Expr::Empty.complement());
    assert_eq!(["aa", "ab", "ac"].map(|text| accepts(&expr, text)), [false, true, true]);
}

#[test]
fn several_ends_wait_at_once_and_the_points_behind_them_go_on() {
    let expr = word("a").concat(word("a").star()).concat(word("aaab").ahead(Positive));
    let mut state = State::start(&expr);
    let mut waiting: Vec<(usize, Points<char>)> = Vec::new();
    let mut history = Vec::new();
    for (at, letter) in "aaaaab".char_indices() {
        state = state.move_on(&letter);
        for (_, points) in &mut waiting {
            *points = points.move_on(&letter, &state.past);
        }
        waiting.push((at + 1, state.pre.trailing.clone()));
        waiting.retain(|(_, points)| !points.is_empty());
        history.push(waiting.iter().map(|(end, _)| *end).collect::<Vec<_>>());
    }
    assert_eq!(history[3..], [vec![1, 2, 3, 4], vec![2, 3, 4, 5], vec![2]]);
    assert_eq!(waiting, [(2, Points::free())]);
    assert_eq!(ends(&expr, "aaaaab", 0), Ends::from([2]));
}

#[test]
fn a_look_around_sees_past_the_part_that_holds_it() {
    let anything = || Expr::Empty.complement();
    let before_b = || word("a").concat(word("b").ahead(Positive));
    let cases = [
        (word("a").concat(before_b().behind(Positive)), [false, true]),
        (word("a").concat(before_b().behind(Negative)), [true, false]),
        (before_b().ahead(Negative), [true, false]),
        (before_b().intersection(word("a")), [false, true]),
        (before_b().complement().intersection(word("a")), [true, false]),
        (word("a").concat(word("b").concat(word("ab").behind(Positive)).ahead(Positive)), [false, true]),
    ];
    for (part, expected) in cases {
        let expr = part.concat(anything());
        assert_eq!(["aa", "ab"].map(|text| is_full_match(&expr, text)), expected, "{}", pattern(&expr));
        assert_eq!(["aa", "ab"].map(|text| accepts(&expr, text)), expected, "{}", pattern(&expr));
    }
}

#[test]
fn expressions_are_written_in_the_syntax_of_the_macro() {
    let looks = word("a").ahead(Positive).star().concat(word("b").sum(word("")).behind(Negative));
    assert_eq!(pattern(&looks), "(?:(?=a))*(?<!b|(?:))");
    let boolean = word("a&").intersection(word("~").sum(Expr::Empty)).sum(word("ab").complement().star());
    assert_eq!(pattern(&boolean), r"a\&&(?:\~|[^\s\S])|(?:~(ab))*");
}
