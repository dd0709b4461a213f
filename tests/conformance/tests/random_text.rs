//! Random patterns over `&str`.

include!(concat!(env!("OUT_DIR"), "/random_text.rs"));

#[test]
fn text_patterns_agree_with_the_oracles_in_every_mode() {
    check_patterns(PATTERNS);
}
