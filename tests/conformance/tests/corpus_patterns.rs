//! A sample of the corpus's patterns.

include!(concat!(env!("OUT_DIR"), "/corpus_patterns.rs"));

#[test]
#[cfg_attr(not(corpus), ignore = "needs CORPUS_DIR")]
fn real_patterns_agree_with_regex() {
    check_corpus_patterns(PATTERNS);
}
