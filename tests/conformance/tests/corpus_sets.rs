//! Each rule set of the corpus as one enum.

include!(concat!(env!("OUT_DIR"), "/corpus_sets.rs"));

#[test]
#[cfg_attr(not(corpus), ignore = "needs CORPUS_DIR")]
fn real_rule_sets_agree_with_their_rules_tried_alone() {
    check_large_sets(SETS);
}
