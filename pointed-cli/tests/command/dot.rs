use pointed_automata::calculus::{Dfa, Expr, Relation};

use crate::random::{Random, cases, full_matcher, strings};
use crate::run::answer;

/// The label of each state, and whether its border is doubled.
fn states(arguments: &[&str]) -> Vec<(String, bool)> {
    let output = answer(&[&["dot"], arguments].concat());
    let lines = output.lines().filter(|line| !line.contains(" -> ") && line.trim_start().starts_with(char::is_numeric));
    let label = |line: &str| line[line.find('"').unwrap() + 1..line.rfind('"').unwrap()].to_owned();
    lines.map(|line| (label(line), line.contains("peripheries=2"))).collect()
}

/// An expression of the paper, and a pattern with a group around each operand.
fn expression(random: &mut Random, depth: usize) -> (Expr<char>, String) {
    if depth == 0 {
        let letter = *random.pick(&['a', 'a', 'b', 'b', 'c', 'ε']);
        return if letter == 'ε' { (Expr::Epsilon, "(?:)".into()) } else { (Expr::Symbol(letter), letter.into()) };
    }
    let [(left, l), (right, r)] = [depth - 1, random.below(depth)].map(|depth| expression(random, depth));
    match random.below(5) {
        0 => (left.star(), format!("({l})*")),
        1 | 2 => (left.sum(right), format!("({l})|({r})")),
        _ => (left.concat(right), format!("({l})({r})")),
    }
}

#[test]
fn the_states_are_those_of_the_calculus() {
    let bare = |label: &str| label.replace("\\n", "").replace(['(', ')', '?', ':', 'ε'], "");
    let mut random = Random(3);
    for _ in 0..cases(50) {
        let (expr, pattern) = expression(&mut random, 5);
        let alphabet = ['a', 'b', 'c'].into_iter().filter(|&letter| pattern.contains(letter));
        for (which, relation) in
            [("reachable", Relation::Identity), ("read-back", Relation::ReadBack), ("minimal", Relation::Language)]
        {
            let dfa = Dfa::new(&expr, alphabet.clone(), relation, usize::MAX).unwrap();
            let expected = dfa.states().iter().map(|state| (bare(&state.pre.to_string()), state.pre.trailing));
            let drawn = states(&["--states", which, &pattern]).into_iter().map(|state| (bare(&state.0), state.1));
            assert_eq!(drawn.collect::<Vec<_>>(), expected.collect::<Vec<_>>(), "{which} {pattern}");
        }
    }
}

#[test]
fn the_picture_accepts_what_regex_matches() {
    let leaves = ["a", "a", "-", r"\n", "[a-]", ".", "", "^", "$", "(?m:^)", "(?m:$)", r"(?-u:\b)", r"(?-u:\B)"];
    let (mut random, inputs) = (Random(4), strings(&[b"a", b"-", b"\n"], 4));
    for _ in 0..cases(30) {
        let pattern = random.pattern(&leaves, 4);
        let output = answer(&["dot", "--states", *random.pick(&["reachable", "read-back", "minimal"]), &pattern]);
        let edges: Vec<_> = (output.lines())
            .filter_map(|line| {
                let (ends, label) = line.trim_start().split_once(" [label=\" ")?;
                let class = label.rsplit_once(" \"")?.0.replace(r"\\", r"\").replace("any", "(?s:.)");
                Some((ends.split_once(" -> ")?, full_matcher(&class)))
            })
            .collect();
        let step = |state, &byte: &u8| {
            edges.iter().find(|((from, _), class)| *from == state && class.is_match(&[byte])).map(|((_, to), _)| *to)
        };
        let is_doubled = |state| {
            output.lines().any(|line| line.starts_with(&format!("    {state} [")) && line.contains("peripheries=2"))
        };
        let regex = full_matcher(&pattern);
        for input in &inputs {
            let accepts = input.iter().try_fold("0", step).is_some_and(is_doubled);
            assert_eq!(accepts, regex.is_match(input), "{pattern} {input:?}");
        }
    }
}

#[test]
fn the_dead_state_can_be_hidden() {
    assert_eq!(states(&["(a|)(b*a|b)b"]).len(), 9);
    assert_eq!(states(&["--hide-dead", "(a|)(b*a|b)b"]).len(), 8);
}

#[test]
fn a_state_accepts_if_its_point_would_pass_at_the_end() {
    assert_eq!(states(&["--hide-dead", "^a$"]), [("^•a$".into(), false), ("^a•$".into(), true)]);
}

#[test]
fn states_with_the_same_points_say_what_was_read() {
    let labels: Vec<String> = states(&[r"[a-]\b-"]).into_iter().map(|state| state.0).collect();
    assert_eq!(labels[1..3], [r"[a-]•\\b-\nas after 'a'", r"[a-]•\\b-\nas after '-'"]);
}

#[test]
fn large_classes_have_short_names() {
    let output = answer(&["dot", r"\w\w|a"]);
    assert!(answer(&["dot", r"\w|@|(?s:.)x"]).contains(r#"" [^\\w@] ""#));
    assert!(output.contains(r#"" \\w ""#) && output.contains(r#"" [\\w--a] ""#), "{output}");
}

#[test]
fn quotes_backslashes_and_entities_stay_text() {
    assert_eq!(states(&["\"\\\\&lt;\x07"])[0].0, r#"•\"\\\\&amp;lt;\\x07"#);
}
