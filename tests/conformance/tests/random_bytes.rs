//! Random patterns over `&[u8]`: with the `bytes` option, and as byte strings.

include!(concat!(env!("OUT_DIR"), "/random_bytes.rs"));

#[test]
fn byte_patterns_agree_with_the_oracles_in_every_mode() {
    check_patterns(PATTERNS);
}
