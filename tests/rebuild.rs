//! Cargo builds a crate again when a file or a variable that its compiler's list of inputs names has changed.

#[test]
fn the_compiler_lists_each_file_and_variable_that_a_pattern_has_read() {
    pointed_regex::pointed_regex! {
        struct Month = include_str!("patterns/month.txt");
        enum Token { Word = include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/patterns/windows.txt")) }
    }
    let plain =
        pointed_regex::pointed_regex!(concat!(include_str!("patterns/nested/plain.txt"), env!("CARGO_PKG_NAME")));
    assert!(Month.is_match("2026-12") && Token::classify("a!").is_some() && plain.is_match("a.b cpointed-regex"));

    let inputs = std::fs::read_to_string(std::env::current_exe().unwrap().with_extension("d")).unwrap();
    for input in ["month.txt", "windows.txt", "plain.txt", "env-dep:CARGO_MANIFEST_DIR", "env-dep:CARGO_PKG_NAME"] {
        assert!(inputs.contains(input), "{input}");
    }
}
