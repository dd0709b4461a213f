use std::ffi::OsString;

use crate::random::{CHARACTERS, Random, TEXT_LEAVES, cases, full_matcher, strings};
use crate::run::answer;

/// The pointed expression of each line.
fn states(pattern: &str, input: &str) -> Vec<String> {
    let output = answer(&["trace", pattern, input]);
    output.lines().filter_map(|line| Some(line.rsplit_once("  ")?.1.to_owned())).collect()
}

fn matches(arguments: &[OsString]) -> bool {
    answer(arguments).ends_with("\nmatch\n")
}

/// Few random strings match, so each pattern is tried on one that does and one that does not.
fn agree_with_regex(flags: &[&str], leaves: &[&str], pieces: &[&[u8]], argument: fn(Vec<u8>) -> OsString) {
    let (mut random, inputs) = (Random(1), strings(pieces, 3));
    for _ in 0..cases(40) {
        let pattern = random.pattern(leaves, 3);
        let regex = full_matcher(&pattern);
        let (good, bad): (Vec<_>, Vec<_>) = inputs.iter().partition(|input| regex.is_match(input));
        let near = &bad[..bad.len().min(40)];
        for (inputs, expected) in [(&good[..], true), (near, false)].into_iter().filter(|sort| !sort.0.is_empty()) {
            let mut arguments: Vec<OsString> = ["trace"].iter().chain(flags).map(OsString::from).collect();
            arguments.extend([pattern.clone().into(), argument(random.pick(inputs).to_vec())]);
            assert_eq!(matches(&arguments), expected, "{arguments:?}");
        }
    }
}

#[test]
fn the_verdict_on_text_is_that_of_regex() {
    agree_with_regex(&[], TEXT_LEAVES, CHARACTERS, |input| String::from_utf8(input).unwrap().into());
}

#[test]
#[cfg(unix)]
fn the_verdict_on_bytes_is_that_of_regex() {
    use crate::random::{BYTE_LEAVES, BYTES};
    let leaves = [BYTE_LEAVES, &[r"\b", r"\B", r"\b{start-half}"]].concat();
    agree_with_regex(&["--bytes"], &leaves, BYTES, std::os::unix::ffi::OsStringExt::from_vec);
}

#[test]
fn branches_are_neither_merged_nor_factored() {
    assert_eq!(states("(ac|bc)*", "ac"), ["(•ac|•bc)*•", "(a•c|bc)*", "(•ac|•bc)*•"]);
    assert_eq!(states("a|b", "b"), ["•a|•b", "(a|b)•"]);
    assert_eq!(states("ab|ac", "a"), ["•ab|•ac", "a•b|a•c"]);
}

#[test]
fn classes_groups_and_operators_keep_their_text() {
    assert_eq!(states(r"(?<n>\w+?)(?i:x?)", "é"), [r"(?<n>•\w+?)(?i:x?)", r"(?<n>•\w+?)(?i:(•x)?)•"]);
}

#[test]
fn spaces_and_comments_are_left_out() {
    assert_eq!(states("(?x) a {2} # two\n \\x62 # one\n \\#", ""), [r"(?x)•a{2}\x62\#"]);
}

#[test]
fn a_counted_repeat_is_cut_only_where_a_point_stands() {
    assert_eq!(states(r"\d{4}", "123"), [r"•\d{4}", r"\d•\d{3}", r"\d{2}•\d{2}", r"\d{3}•\d"]);
    assert_eq!(states("a{1,4}", "aa"), ["•a{1,4}", "a(•a)?a{0,2}•", "a{1,2}(•a)?a?•"]);
    assert_eq!(states("(ab){2,}", "ab"), ["(•ab)(ab)+", "(a•b)(ab)+", "(ab)(•ab)+"]);
    assert_eq!(states("a+{1,2}", "a"), ["•a+(a+)?", "•a+(•a+)?•"]);
}

#[test]
fn a_point_waits_at_an_assertion_that_looks_ahead() {
    assert_eq!(states(r"^a\b-$", "a-"), [r"^•a\b-$", r"^a•\b-$", r"^a\b-•$", r"^a\b-$•"]);
}

#[test]
fn a_huge_dfa_is_no_obstacle() {
    let input = format!("ba{}", "b".repeat(60));
    assert!(matches(&["trace", "(a|b)*a(a|b){60}", &input].map(OsString::from)));
    assert!(matches(&["trace", r"(?:\b){4000000000}a", "a"].map(OsString::from)));
}

#[test]
fn patterns_and_inputs_may_start_with_a_hyphen() {
    assert!(matches(&["trace", "-?[0-9]+", "-12"].map(OsString::from)));
    assert!(matches(&["trace", "--[a-z]+", "--long", "--bytes"].map(OsString::from)));
    assert!(matches(&["trace", "--", "-h", "-h"].map(OsString::from)));
}

#[test]
fn a_byte_string_pattern_has_unicode_off() {
    assert!(matches(&["trace", "--byte-string", "..", "é"].map(OsString::from)));
    assert!(!matches(&["trace", "--bytes", "..", "é"].map(OsString::from)));
}

#[test]
fn control_characters_and_bullets_are_escaped() {
    let output = answer(&["trace", "\x1B\\\n•'", "\x1B\n•'"]);
    assert!(output.contains(r"0 '\x1B'      \x1B•\n\u{2022}'") && output.contains(r"5 '\''"), "{output}");
}
