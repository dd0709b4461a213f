//! The `regex` crate's test data, with no options.

include!(concat!(env!("OUT_DIR"), "/testdata_default.rs"));

#[test]
fn default_mode_agrees_with_the_test_data() {
    check_testdata(SUBJECTS);
}
