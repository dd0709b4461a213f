use pointed_automata::{Options, Pattern};
use serde_json::{Value, json};

use crate::run::answer;

fn stats(arguments: &[&str]) -> Value {
    serde_json::from_str(&answer(&[&["stats", "--json"], arguments].concat())).unwrap()
}

#[test]
fn the_paper_s_examples_have_the_paper_s_counts() {
    for (pattern, [reachable, read_back, minimal]) in
        [("(a|)(b*a|b)b", [9, 9, 9]), ("(ac|bc)*", [4, 3, 3]), ("(a|b)*a(a|b){5}", [64, 64, 64]), ("a*|aa", [3, 3, 1])]
    {
        let expected = json!({"reachable": reachable, "read_back": read_back, "minimal": minimal});
        assert_eq!(stats(&[pattern])["states"], expected, "{pattern}");
    }
}

#[test]
fn the_compiled_figures_are_the_library_s() {
    let source = r"(\d{4})-(?:ab|ac)";
    let (stats, pattern) = (stats(&[source]), Pattern::new(source.into(), Options::default()).unwrap());
    assert_eq!(stats["points"], pattern.blueprint.program.points());
    assert_eq!(stats["classes"], pattern.blueprint.alphabet.letters.len());
    assert_eq!(stats["engine"], pattern.engine());
    for (index, (name, dfa)) in pattern.machines().into_iter().enumerate() {
        assert_eq!(stats["machines"][index]["name"], name);
        assert_eq!(stats["machines"][index]["minimal"], dfa.unwrap().states());
    }
    for (index, (name, form)) in pattern.plan.explain().into_iter().enumerate() {
        let expected = json!({"form": name, "used": form.is_ok(), "reason": form.unwrap_or_else(String::from)});
        assert_eq!(stats["plan"][index], expected);
    }
}

#[test]
fn the_macro_s_options_change_the_engine() {
    assert_eq!(stats(&["--max-states", "0", "a+"])["engine"], "point set");
    assert!(stats(&["--optimize", "size", "a+"])["engine"].as_str().unwrap().contains("smallest form"));
}

#[test]
fn a_huge_dfa_is_reported_and_not_counted() {
    let stats = stats(&["[ab]*a[ab]{40}"]);
    assert!(stats["states"]["minimal"].is_null() && stats["point_set_bytes"] != 0);
}

#[test]
fn json_gives_the_pattern_back_unchanged() {
    let pattern = "\"\\\\\n\x1B\x7F\u{9B}\u{202E}\u{E0001}é";
    assert_eq!(stats(&[pattern])["pattern"], pattern);
    answer(&["stats", pattern]);
}

#[test]
fn each_call_has_a_named_strategy() {
    for (pattern, name) in [("^a+", "anchored"), ("a+$", "reverse anchored"), ("a+b", "candidates")] {
        let find = &stats(&[pattern])["strategies"][2];
        assert_eq!(
            (find["call"].as_str(), find["strategy"].as_str().unwrap().split(':').next()),
            (Some("find"), Some(name))
        );
    }
}

#[test]
fn the_total_is_that_of_every_table() {
    let stats = stats(&[r"(\w.+)@example"]);
    let sum = |list: &str, key: &str| {
        stats[list].as_array().unwrap().iter().map(|row| row[key].as_u64().unwrap()).sum::<u64>()
    };
    assert_eq!(stats["table_bytes"], sum("machines", "table_bytes") + sum("tables", "bytes"));
    for name in ["shared characters", "prefilter", "required literals", "backtracker"] {
        assert!(
            stats["tables"].as_array().unwrap().iter().any(|row| row["name"] == name && row["bytes"] != 0),
            "{name}"
        );
    }
}
