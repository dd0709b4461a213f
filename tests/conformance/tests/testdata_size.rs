//! The `regex` crate's test data, with `optimize = size`.

include!(concat!(env!("OUT_DIR"), "/testdata_size.rs"));

#[test]
fn size_mode_agrees_with_the_test_data() {
    check_testdata(SUBJECTS);
}
