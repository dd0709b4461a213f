//! The steps of a cut, carried out on seeded random patterns, against the groups of `regex`.

use pointed_automata::plan::{CutStep as Step, cut};
use pointed_automata::{Options, Pattern};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed, TestRunner};

fn carry_out(steps: &[Step], text: &str, at: &mut usize, slots: &mut [Option<usize>]) {
    let next = |at: usize| text.as_bytes().get(at).copied();
    for step in steps {
        match step {
            Step::Tag(slot) => slots[*slot] = Some(*at),
            Step::Skip(len) => *at += len,
            Step::Character => *at += text[*at..].chars().next().unwrap().len_utf8(),
            Step::Leave(len) => *at = text.len() - len,
            Step::Choice(set, first, second) => {
                carry_out(
                    if next(*at).is_some_and(|byte| set.contains(byte)) { first } else { second },
                    text,
                    at,
                    slots,
                );
            }
            Step::While(set, body) => {
                while next(*at).is_some_and(|byte| set.contains(byte)) {
                    carry_out(body, text, at, slots);
                }
            }
        }
    }
}

fn plan(source: &str) -> Option<Vec<Step>> {
    let pattern = Pattern::new(source.into(), Options { max_states: Some(0), ..Options::default() }).unwrap();
    cut(&pattern.blueprint, 0)
}

fn patterns() -> impl Strategy<Value = String> {
    let leaves = prop::sample::select(vec!["a", "b", ",", "é", "[ab]", "[^,]", "[bé]", r"(?-u:\b)", "$", "", "[a&&b]"]);
    let repeats = prop::sample::select(vec!["?", "??", "*", "*?", "+", "{2}", "{1,2}"]);
    let part = leaves.prop_map(String::from).prop_recursive(4, 12, 3, move |inner| {
        prop_oneof![
            inner.clone().prop_map(|body| format!("({body})")),
            (inner.clone(), repeats.clone()).prop_map(|(body, repeat)| format!("(?:{body}){repeat}")),
            prop::collection::vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            prop::collection::vec(inner, 2..4).prop_map(|branches| format!("(?:{})", branches.join("|"))),
        ]
    });
    [part.clone(), part.clone(), part].prop_map(|[before, group, after]| format!("{before}({group}){after}"))
}

#[test]
fn a_cut_finds_the_groups_that_regex_finds() {
    let mut texts = vec![String::new()];
    for shorter in 0..85 {
        texts.extend(["a", "b", ",", "é"].map(|last| format!("{}{last}", texts[shorter])));
    }
    let compared = core::cell::Cell::new(0);
    let config = Config { cases: 1000, rng_seed: RngSeed::Fixed(15), failure_persistence: None, ..Config::default() };
    let outcome = TestRunner::new(config).run(&patterns(), |source| {
        let Some(steps) = plan(&source) else { return Ok(()) };
        let reference = regex::Regex::new(&format!("^(?:{source})$")).unwrap();
        for (text, groups) in texts.iter().filter_map(|text| Some((text, reference.captures(text)?))) {
            let mut slots = vec![None; 2 * groups.len()];
            carry_out(&steps, text, &mut 0, &mut slots);
            let expected =
                groups.iter().flat_map(|group| [group.map(|group| group.start()), group.map(|group| group.end())]);
            prop_assert_eq!(&slots[2..], &expected.collect::<Vec<_>>()[2..], "on {:?}", text);
            compared.set(compared.get() + 1);
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(compared.get() > 2000, "only {} matches were compared", compared.get());
}

#[test]
fn text_between_fixed_ends_is_not_read_and_an_open_choice_is_left_to_the_machines() {
    assert_eq!(plan(r#"x="((?:[^"\\]|\\.)*)""#).unwrap(), [Step::Skip(3), Step::Tag(2), Step::Leave(1), Step::Tag(3)]);
    assert!(plan(r"AT\+RGB=(-?[0-9]{1,3}),([0-9]+)(?:,([0-9]+))?\r\n").is_some());
    assert_eq!(plan("([0-9]{1,2})([0-9]+)"), None);
}
