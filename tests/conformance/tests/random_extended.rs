//! Random patterns and enums with look-around, atomic groups and Boolean operators.

include!(concat!(env!("OUT_DIR"), "/random_extended.rs"));

#[test]
fn extended_patterns_agree_with_the_oracles_in_every_mode() {
    check_extended_patterns(PATTERNS);
}

#[test]
fn the_naive_oracle_agrees_with_pcre2() {
    check_naive_oracle(40 * PATTERNS.len());
}

mod enums {
    include!(concat!(env!("OUT_DIR"), "/random_extended_sets.rs"));

    #[test]
    fn extended_enums_agree_with_their_rules_in_every_mode() {
        check_extended_rule_sets(RULE_SETS);
    }
}
