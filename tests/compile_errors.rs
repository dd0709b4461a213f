//! One error for one mistake. `TRYBUILD=overwrite` refreshes the expected messages.

#[test]
fn each_mistake_gets_its_message() {
    trybuild::TestCases::new().compile_fail("tests/ui/*.rs");
}

#[test]
fn no_error_follows_from_another() {
    for entry in std::fs::read_dir("tests/ui").unwrap() {
        let path = entry.unwrap().path().with_extension("stderr");
        let report = std::fs::read_to_string(&path).unwrap();
        assert_eq!(
            report.lines().filter(|line| line.starts_with("error") || line.starts_with("warning")).count(),
            1,
            "{path:?}"
        );
    }
}
