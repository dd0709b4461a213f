//! What only rare random draws have shown.

use pointed_regex::pointed_regex;

#[test]
fn a_rule_has_its_empty_matches_inside_characters_though_another_has_a_look_around() {
    pointed_regex! {
        // The first rule is too large to be spelt in bytes, so the two are searched for apart.
        #[pointed(bytes)]
        #[allow(unfulfilled_lint_expectations)]
        enum Rules { Long = r"\w{1000}(?!ab)", Empty = "a?[^a]??" }
    }
    let spans = Vec::from_iter(Rules::find_iter("aé".as_bytes()).map(|(_, found)| found.range()));
    assert_eq!(spans, [0..1, 2..2, 3..3]);
}

#[test]
fn a_factor_may_be_large_enough_for_a_table() {
    let regex = pointed_regex!(r"^(?=.*a)(?!.*語語)(?:(?i:ab)){0,2}a*\w{17}+(aa)$", optimize = size, possessive);
    assert!(regex.is_match(&format!("{}aa", "b".repeat(17))));
    assert!(!regex.is_match(&format!("語語{}aa", "b".repeat(15))));
}
