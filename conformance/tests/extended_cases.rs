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
