//! Random enums.

include!(concat!(env!("OUT_DIR"), "/random_rule_sets.rs"));

#[test]
fn enums_agree_with_their_rules_tried_alone_in_every_mode() {
    check_rule_sets(RULE_SETS);
}
