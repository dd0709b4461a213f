//! The `regex` crate's test data, with `max_states = 0`.

include!(concat!(env!("OUT_DIR"), "/testdata_point_set.rs"));

#[test]
fn point_set_engine_agrees_with_the_test_data() {
    check_testdata(SUBJECTS);
}
