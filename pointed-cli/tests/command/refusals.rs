use std::process::Command;

use pointed_automata::{Options, Pattern};

use crate::run::{BINARY, answer, refusal};

#[test]
fn a_bad_pattern_gets_the_macro_s_message() {
    for pattern in ["a(b", "(?=(a))", r"(a)\1", r"(?-u:\xFF)", "(a{1000}){1000}", "\x1B[", &"(".repeat(5000)] {
        let expected = format!("error: {}\n", Pattern::new(pattern.into(), Options::default()).unwrap_err());
        for arguments in
            [&["trace", pattern, "a"][..], &["dot", pattern], &["stats", pattern], &["compare", "a", pattern]]
        {
            assert_eq!(refusal(arguments), expected);
        }
    }
}

#[test]
fn a_hopeless_dfa_is_refused() {
    assert!(refusal(&["dot", "[ab]*a[ab]{40}"]).contains("too large to explore"));
    assert!(refusal(&["compare", "[ab]*a[ab]{40}", "(a|b)*a(a|b){40}"]).contains("too large to explore"));
    assert!(refusal(&["dot", "a{3000}"]).contains("too large to draw"));
    answer(&["dot", "--effort", "2", "a{3000}"]);
}

#[test]
fn the_deepest_and_the_longest_patterns_need_no_large_stack() {
    let deep = format!("{}a{}", "(".repeat(120), ")*".repeat(120));
    answer(&["trace", &deep, "aa"]);
    answer(&["dot", "--states", "minimal", &deep]);
    answer(&["trace", &"a".repeat(20_000), "a"]);
}

#[test]
fn unicode_word_boundaries_among_raw_bytes_are_not_explored() {
    assert!(refusal(&["compare", "--bytes", r"\b", r"(?-u:\xFF)"]).contains(r"(?-u:\b)"));
}

#[test]
fn a_wrong_argument_is_quoted_as_text() {
    assert!(refusal(&["dot", "a", "\x07b"]).contains(r"\x07b"));
}

#[test]
#[cfg(unix)]
fn input_that_is_not_utf8_needs_the_bytes_option() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;
    let [trace, bytes, dot, stray] = [&b"trace"[..], b"--bytes", b".", b"\xFF"].map(OsStr::from_bytes);
    assert!(refusal(&[trace, dot, stray]).contains("--bytes"));
    assert!(answer(&[trace, bytes, dot, stray]).ends_with("after '\\xFF' at offset 0\n"));
    refusal(&[trace, stray, dot]);
}

#[test]
fn a_closed_pipe_leaves_the_status_as_it_was() {
    let long = "a".repeat(5000);
    for (arguments, status) in [
        (&["trace", "a*", &long][..], 0),
        (&["dot", "a"], 0),
        (&["stats", "a"], 0),
        (&["compare", "a", "b"], 1),
        (&["dot", "("], 2),
        (&["--help"], 0),
    ] {
        let (_, pipe) = std::io::pipe().unwrap();
        let exit = Command::new(BINARY).args(arguments).stdout(pipe.try_clone().unwrap()).stderr(pipe).status();
        assert_eq!(exit.unwrap().code(), Some(status), "{}", arguments[0]);
    }
}
