//! Patterns that the macro rewrites the most, and that must still be shown as they were written.

use std::process::Command;

use crate::run::{BINARY, answer, pointed};

/// More characters than one alphabet has symbols for.
fn words() -> Vec<String> {
    ('一'..).take(300).map(|c| format!("{c}{c}")).collect()
}

#[test]
fn many_distinct_characters_are_still_read_whole() {
    let pattern = words().join("|");
    assert!(answer(&["trace", &pattern, "丁丁"]).contains("\n0 '丁'  一一|丁•丁|"));
    let picture = answer(&["dot", "--hide-dead", "--states", "minimal", &words()[..130].join("|")]);
    assert_eq!(picture.matches(r#" [label=" 丁 "]"#).count(), 2);
    let fewer = words()[1..].join("|");
    assert!(pointed(&["compare", &pattern, &fewer]).stdout.contains("only A  \"一一\""));
}

#[test]
fn a_point_stays_before_a_character_until_its_bytes_are_read() {
    let output = answer(&["trace", "--bytes", r"é|.(?-u:\xFF)", "é"]);
    assert!(output.contains("0 '\\xC3'  •é|•.(?-u:\\xFF)\n1 '\\xA9'  (é|.(?-u:•\\xFF))•\n"), "{output}");
}

#[test]
fn points_inside_a_character_are_one_state_if_the_same_bytes_are_left() {
    // Before `.`, in it with one, two or three bytes left or after `E0`, `ED`, `F0` or `F4`, before
    // the last byte, at the end, and dead.
    assert!(answer(&["stats", "--bytes", r".(?-u:\xFF)"]).contains("reachable states  11\n"));
}

#[test]
fn large_classes_in_bytes_are_within_the_budget() {
    assert!(answer(&["stats", "--bytes", r"\w{3}(?-u:\xFF)"]).contains("reachable states  951\n"));
    assert_eq!(pointed(&["compare", "--bytes", r"\w{2}", r"\w\w|(?-u:\xFF)"]).status, 1);
}

#[test]
fn an_edge_takes_the_text_of_a_class_only_if_no_flag_changes_its_meaning() {
    for (pattern, label) in [(r"(?-u:\w)", "[0-9A-Z_a-z]"), ("(?x)[a b]", "[ab]"), (r"(?i)\d", r"\\d")] {
        assert!(answer(&["dot", pattern]).contains(&format!("0 -> 1 [label=\" {label} \"]")), "{pattern}");
    }
}

#[test]
fn colour_can_be_forced_onto_a_pipe() {
    let mut command = Command::new(BINARY);
    let output = command.args(["trace", "a", "a"]).env_remove("NO_COLOR").env("CLICOLOR_FORCE", "1").output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().ends_with("\x1B[1m\x1B[32mmatch\x1B[0m\n"));
}
