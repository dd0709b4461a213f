//! Look-around, atomic groups, intersection and complement, by example.

use serde_json::{Value, json};

use crate::run::{answer, pointed, refusal};

const PASSWORD: &str = r"(?=.*[a-z])(?=.*[A-Z])(?=.*\d)(?=.*[^\w\s]).{8,64}";

/// The lines of a trace for the state after all of an input of up to ten ASCII characters.
fn after(pattern: &str, input: &str) -> Vec<String> {
    let output = answer(&["trace", "--possessive", "--boolean", pattern, input]);
    let heading = input.len().checked_sub(1).map_or("start".into(), |last| format!("{last} '"));
    let lines = output.lines().skip_while(|line| !line.starts_with(&heading));
    let own = lines.take_while(|line| line.starts_with(&heading) || line.starts_with(' '));
    own.map(|line| line["start  ".len()..].into()).collect()
}

#[test]
fn a_note_has_the_points_inside_a_pending_look_ahead() {
    assert_eq!(after("(?=ab)(?!.c)..", "a"), ["(?=ab)(?!.c).•¹.", "¹ if (?=a•b) and (?!.•c)"]);
    assert_eq!(after("(?:(?=ax)|(?!ay))a.", "a"), ["(?:(?=ax)|(?!ay))a•¹.", "¹ if (?=a•x), or (?!a•y)"]);
    assert_eq!(after("(?:(?=ax)|)ab", "a"), ["(?:(?=ax)|)a•b"]);
}

#[test]
fn a_point_in_a_note_has_a_note_of_its_own() {
    assert_eq!(after("(?!b(?=c))..", "b"), ["(?!b(?=c)).•¹.", "¹ if (?!b(?=c)•²)", "² if (?=•c)"]);
}

#[test]
fn a_look_behind_shows_its_own_points() {
    assert_eq!(after(".+(?<!ing)", "sin"), ["•.+(?<!ing)•", "behind (?<!•in•g)"]);
    assert_eq!(after(".+(?<!ing)", "sing"), ["•.+(?<!ing)", "behind (?<!•ing•)"]);
}

#[test]
fn a_later_way_through_an_atomic_group_waits_for_the_preferred_one_to_fail() {
    assert_eq!(after("(?>ab|a)c", "a"), ["(?>a•b|a)•¹c", "¹ if not (?>a•b|a)"]);
    assert_eq!(after("a++b", "a"), ["•a++•¹b", "¹ if not •a++"]);
    assert_eq!(after("a{3}+", "a"), ["(?>a•a{2})"]);
    assert_eq!(after("(?>a{2,4}?b)", "a"), ["(?>a•a{1,3}?b)"]);
}

#[test]
fn points_that_entered_a_boolean_part_at_different_offsets_stay_apart() {
    assert_eq!(after("a*(..&a.)", "a"), ["(•a)*(•..&•a.|.•.&a•.)"]);
    assert_eq!(after("a?~(ab)c", "a"), ["a?(•~(•ab)|•~(a•b))•c"]);
}

#[test]
fn a_point_keeps_its_note_inside_a_boolean_part() {
    assert_eq!(after("(?=..)(a.&.b)", "a"), ["(?=..)(a•¹.&.•b)", "¹ if (?=.•.)"]);
    assert_eq!(after("~(a$)", "a"), ["•~(a$)•¹", "¹ if not (a$)•²", "² if •$"]);
}

#[test]
fn a_raised_digit_of_the_pattern_is_no_note() {
    assert_eq!(after("(?=)²", ""), [r"(?=)•\u{b2}"]);
    assert_eq!(after("²", ""), ["•²"]);
}

#[test]
fn the_end_of_the_input_decides_a_trailing_point() {
    assert!(answer(&["trace", "a(?!b)", "a"]).ends_with("end    a(?!b)•\nmatch\n"));
    assert!(answer(&["trace", "a(?=b)", "a"]).ends_with("does not get what it waits for\n"));
}

#[test]
fn the_operators_need_their_options() {
    assert_eq!(pointed(&["compare", "a&~(b)", r"a\&\~b"]).status, 0);
    assert_eq!(pointed(&["--boolean", "compare", "a&~(b)", "a"]).status, 0);
    assert_eq!(pointed(&["compare", "a++a", "aa+"]).status, 0);
    assert!(answer(&["compare", "--possessive", "a++a", "(?!)"]).contains("neither"));
    assert!(refusal(&["dot", "(?=a)a++"]).contains("possessive"));
}

#[test]
fn a_complement_has_a_letter_for_what_no_class_admits() {
    assert!(answer(&["dot", "--boolean", "~(a)"]).contains(r#"[label=" [^a] "]"#));
    assert_eq!(pointed(&["compare", "--boolean", "~(a)", "(?s)|[^a]|..+"]).status, 0);
    let in_bytes = pointed(&["compare", "--boolean", "--bytes", "~(a)", "(?s)|[^a]|..+"]);
    assert!(in_bytes.stdout.contains(r#"only A  "\x80""#), "{}", in_bytes.stdout);
    assert!(refusal(&["dot", "--boolean", "--bytes", r"\b~(a)"]).contains("complement"));
}

#[test]
fn a_state_s_label_has_its_notes() {
    assert!(answer(&["dot", "(?!ab).."]).contains(r#"[label="(?!ab).•¹.\n¹ if (?!a•b)"]"#));
}

#[test]
fn a_password_rule_is_compared_within_the_budget() {
    let same = r".*[a-z].*&.*[A-Z].*&.*\d.*&.*[^\w\s].*&.{8,64}";
    assert_eq!(pointed(&["compare", "--boolean", PASSWORD, same]).status, 0);
    assert!(pointed(&["compare", PASSWORD, &PASSWORD.replace("64", "63")]).stdout.starts_with("A includes B"));
}

#[test]
fn stats_counts_the_states_and_the_machines_of_look_around() {
    let stats = |arguments: &[&str]| -> Value {
        serde_json::from_str(&answer(&[&["stats", "--json"], arguments].concat())).unwrap()
    };
    assert_eq!(stats(&["a(?=c)c|b(?=c)c"])["states"], json!({"reachable": 5, "read_back": 4, "minimal": 4}));
    let password = stats(&["--optimize", "size", PASSWORD]);
    let machines = password["machines"].as_array().unwrap();
    let count = |name: &str| machines.iter().filter(|machine| machine["name"] == name).count();
    assert_eq!((count("look-around"), count("full-match factor")), (4, 5));
    assert_eq!(password["states"]["minimal"], 977);
}

#[test]
fn a_hopeless_extended_pattern_is_refused() {
    assert!(refusal(&["dot", "(?=.)[ab]*a[ab]{40}"]).contains("too large to explore"));
    // One broadcast gives a point for each of 2²⁶ conditions.
    let choices: String = ('a'..='z').map(|c| format!("(?:(?=.*{c})|(?=.*{c}!))")).collect();
    assert!(refusal(&["trace", &choices, "a"]).contains("too many to trace"));
}

#[test]
fn deep_and_long_extended_patterns_are_traced() {
    for opener in ["(?=", "(?<!", "(?>a|", "~("] {
        let deep = format!("{}a{}", opener.repeat(50), ")".repeat(50));
        answer(&["trace", "--boolean", &deep, "aa"]);
    }
    answer(&["trace", &format!("(?=a){}", "a".repeat(20_000)), "a"]);
    assert!(answer(&["trace", r"(?:(?!ab)\w)*", &"a".repeat(20_000)]).ends_with("\nmatch\n"));
}
