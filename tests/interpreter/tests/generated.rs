//! Generated code keeps to the worst cost too, on inputs that were made to defeat each form.

use pointed_automata::{Options, Source};
use pointed_interpreter::{count, within};
use pointed_regex::{Pattern, Regex, pointed_regex};

/// A `tail` gets the text past the test of its last bytes.
fn check<P: Pattern<Haystack = str>>(regex: Regex<P>, unit: &str, tail: &str) {
    let cost = pointed_automata::Pattern::new(Source::from(regex.as_str()), Options::default()).unwrap().cost();
    let mut sums = Vec::new();
    for len in [48, 63, 127, 4_000, 32_000] {
        let text = unit.repeat((len - tail.len()) / unit.len()) + tail;
        let bare = unit.repeat(len / unit.len());
        assert_eq!(within(count(|| _ = regex.is_match(&bare)), cost, bare.len()), Ok(()));
        let searches: [&dyn Fn() -> bool; 5] = [
            &|| regex.is_match(&text),
            &|| regex.is_full_match(&text),
            &|| regex.find(&text).is_some(),
            &|| regex.captures(&text).is_some(),
            &|| regex.full_captures(&text).is_some(),
        ];
        let steps = searches.map(|search| count(|| _ = search()));
        steps.iter().for_each(|&steps| assert_eq!(within(steps, cost, text.len()), Ok(())));
        sums.push(steps.as_flattened().iter().sum::<usize>());
    }
    assert!(sums[4] > 0 && sums[4] <= 12 * sums[3], "{sums:?}");
}

macro_rules! cases {
    ($($name:ident: $pattern:expr, $unit:expr $(, $tail:expr)?;)*) => {
        $(#[test] fn $name() { check(pointed_regex!($pattern), $unit, concat!($($tail)?)); })*
    };
}

cases! {
    loops_nested_eight_deep: concat!(
        r"^\((?:.|\((?:.|\((?:.|\((?:.|\((?:.|\((?:.|\((?:.|\((?:.|\(.*\))*\))*\))*\))*\))*\))*\))*\))*\)$"
    ), "(", "\n)";
    counted_loops_inside_a_loop: "^(?:(?:(?:a|aa){0,5}a?){2,6}b?)*c$", "a", "xc";
    a_closure_of_masks: r"^(?:a+b?\.|ab){2,}(?:x+y){0,3}$", "ab";
    nested_repeats_with_groups: r"(\w+\s?)+(x|y)*[^\w\s]", "ab ";
    gaps_in_a_row: "(a).{0,200}(a).{1,100}(a).*(a).*?(a)[^a]", "a";
    a_gap_that_is_read_for_each_start: "xyz(.*)[^xyz]", "xyz";
    a_literal_that_is_missing: r"\d+XYZ\w+!", "1XYZ";
    a_loop_that_fills_the_backtrackers_stack: "(?:(a)|(ab)|b)*(b)[ab]{20}$", "ab";
    a_pattern_tied_to_the_end: "cause: (.*) (.*)!$", "cause: ", "\n!";
    a_huge_dfa: "([01]*)1[01]{30}[^01]", "011";
}

#[test]
fn a_line_that_fails_after_its_indent_is_read_once() {
    let (regex, line) = (pointed_regex!(r"^\s*(def|class) (\w+)"), format!("{:60}return def class", ""));
    let steps = count(|| assert!(regex.captures(&line).is_none()));
    assert!((1..10).contains(&steps.iter().sum::<usize>()), "{steps:?}");
}

#[test]
fn a_set_is_linear_where_the_text_is_full_of_a_literal_whose_rule_never_matches() {
    pointed_regex! {
        enum Small { Long = "a[a-z]*[0-9A-Z]", Short = "zz" }
        #[pointed(groups)]
        #[allow(unfulfilled_lint_expectations)]
        enum Large {
            Tail = "token(.*)[^a-z]", Head = "[0-9].*token", Gap = "token.{0,300}?[A-Z].{0,300}?[A-Z]",
            Loop = "(?:token|to|ken)*[0-9]", Bare = "[a-z]{20,}[^a-z]", Empty = "token(?:t?[a-z]?)*[0-9]",
            LongTail = "[0-9]x*token[a-z]*[^a-z]",
        }
    }
    let searches: [fn(&str) -> bool; 5] = [
        |text| Small::matches(text).next().is_some(),
        |text| Large::matches(text).next().is_some(),
        |text| Large::captures(text).next().is_some(),
        |text| Large::find_iter(text).next().is_some(),
        |text| Large::classify(text).is_some(),
    ];
    for search in searches {
        let [short, long] =
            [2_000, 16_000].map(|times| count(|| assert!(!search(&"tokena".repeat(times)))).iter().sum::<usize>());
        assert!(long > 0 && long <= 10 * short, "{short}, then {long}");
    }
}

#[test]
fn the_first_rule_of_captures_confirms_no_later_one() {
    pointed_regex! { #[pointed(groups)] enum Set { Early = "^key=(a)", Late = "key=(a*)b" } }
    let text = format!("key={}b", "a".repeat(50_000));
    let mut rules = Set::captures(&text);
    let [first, second] = [(); 2].map(|()| count(|| assert!(rules.next().is_some())).iter().sum::<usize>());
    assert!(first < 100 && second > 1_000, "{first}, then {second}");
}
