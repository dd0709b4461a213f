//! A sample of the corpus's patterns with look-around.

include!(concat!(env!("OUT_DIR"), "/corpus_look_around.rs"));

#[test]
#[cfg_attr(not(corpus), ignore = "needs CORPUS_DIR")]
fn real_look_around_agrees_with_the_oracles() {
    check_extended_patterns(PATTERNS);
}
