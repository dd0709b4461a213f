//! Searches with one pattern: the time to go through a whole haystack.

use pointed_bench::engine::{Answer, Engine, OURS, REGEX};
use pointed_bench::model::Model;
use pointed_bench::rebar::{self, Compiled};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::{pcre, scan, template};
use pointed_regex::pointed_regex;
use std::process::ExitCode;

const REBAR: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/rebar_search.rs"));

macro_rules! everyday {
    ($($name:literal: $pattern:tt,)*) => {
        &[$(Everyday {
            name: $name,
            pattern: $pattern,
            ours: |text| scan!(Count, pointed_regex!($pattern), text),
        }),*]
    };
}

struct Everyday {
    name: &'static str,
    pattern: &'static str,
    ours: fn(&[&str]) -> Answer,
}

const EVERYDAY: &[Everyday] = everyday! {
    "email": r"\b\w+@\w+\.com\b",
    "date": r"\d{4}-\d{2}-\d{2}",
    "ipv4": r"\b(?:\d{1,3}\.){3}\d{1,3}\b",
    "url": r"https?://\S+",
    "ing": r"[a-z]+ing",
    "quoted": r#""[^"]*""#,
    "two-capitals": r"\b[A-Z][a-z]+ [A-Z][a-z]+\b",
    "keywords": r"(?i)\b(?:error|warn|failed)\b",
    "header-line": r"(?m)^\w+: .*$",
    "spaces": r"\s+",
};

fn main() -> ExitCode {
    let mut suite = Suite::start("search");
    rebar::run(&mut suite, REBAR, rebar_sets, rebar::single_peers);
    // A few accents drive `regex` off its DFA for Unicode `\b`, so both kinds of text are shown.
    let mixed = template::text("<prose>", 500_000);
    let ascii = mixed.replace(|c: char| !c.is_ascii(), "e");
    for (set, text) in [("everyday-ascii", ascii), ("everyday-mixed", mixed)] {
        for row in EVERYDAY {
            let label = Label::new(&format!("{set}/{}", row.name), set);
            if suite.wants(&label.name) {
                run(&mut suite, label, row, &text);
            }
        }
    }
    suite.finish()
}

fn rebar_sets(name: &str) -> Vec<&'static str> {
    let subset = ["01-", "02-", "08-", "10-bounded-repeat/letters"];
    match subset.iter().any(|start| name.starts_with(start)) {
        true => vec!["rebar", "rebar 01, 02, 08 and letters"],
        false => vec!["rebar"],
    }
}

fn run(suite: &mut Suite, label: Label, row: &Everyday, text: &str) {
    let regex = regex::Regex::new(row.pattern).expect("a valid pattern");
    assert!(regex.is_match(text), "{} finds nothing", row.name);
    let bytes = [text.as_bytes()];
    let engines = vec![
        Engine::new(REGEX, || scan!(Count, regex, &[text])),
        pcre::all(Model::Count, row.pattern, !text.is_ascii(), &bytes),
        Engine::new(OURS, || (row.ours)(&[text])),
    ];
    suite.row(label, 1, None, engines);
}
