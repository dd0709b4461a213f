//! Random enums of hundreds of rules.

include!(concat!(env!("OUT_DIR"), "/random_large_sets.rs"));

#[test]
fn large_enums_agree_with_their_rules_tried_alone() {
    check_large_sets(SETS);
}
