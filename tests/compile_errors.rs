//! One error for one mistake. `TRYBUILD=overwrite` refreshes the expected messages.

#[test]
fn each_mistake_gets_its_message_and_no_other_error_follows() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("tests/ui/*.rs");
    cases.pass("tests/ui/accepted/*.rs");
    drop(cases);

    let paths = std::fs::read_dir("tests/ui").unwrap().map(|entry| entry.unwrap().path());
    for path in paths.filter(|path| path.extension().is_some_and(|extension| extension == "stderr")) {
        let report = std::fs::read_to_string(&path).unwrap();
        let diagnostics = report.lines().filter(|line| line.starts_with("error") || line.starts_with("warning"));
        assert_eq!(diagnostics.count(), 1, "{path:?}");
    }
}
