//! One search at two sizes, on inputs that defeat prefilters and backtrackers.
//!
//! Ten times the input should take ten times as long; a quadratic search takes a hundred.

use pointed_bench::arguments::Filter;
use pointed_bench::engine::{Answer, Engine, OURS, Pace, REGEX, race};
use pointed_bench::random::Random;
use pointed_bench::results;
use pointed_bench::table::{Table, duration, ratio};
use pointed_regex::pointed_regex;
use std::hint::black_box;
use std::process::ExitCode;

/// On less, a branch predictor learns a random input by heart, and the smaller size looks too quick.
const SIZE: usize = 200_000;

macro_rules! search {
    (find, $regex:expr, $text:expr) => {{
        let mut answer = Answer::default();
        answer.group($regex.find($text).map(|found| (found.start(), found.end())));
        answer
    }};
    (captures, $regex:expr, $text:expr) => {{
        let mut answer = Answer::default();
        if let Some(groups) = $regex.captures($text) {
            for group in groups.iter() {
                answer.group(group.map(|group| (group.start(), group.end())));
            }
        }
        answer
    }};
}

macro_rules! cases {
    ($($name:literal: $method:ident($pattern:tt) on $input:expr,)*) => {
        &[$(Case {
            name: $name,
            pattern: $pattern,
            input: $input,
            reference: |regex, text| search!($method, regex, text),
            default: |text| search!($method, pointed_regex!($pattern), text),
            point_set: |text| search!($method, pointed_regex!($pattern, max_states = 0), text),
        }),*]
    };
}

struct Case {
    name: &'static str,
    pattern: &'static str,
    input: fn(usize) -> String,
    reference: fn(&regex::Regex, &str) -> Answer,
    default: fn(&str) -> Answer,
    point_set: fn(&str) -> Answer,
}

// An input holds every literal that its pattern needs, so that no engine can give up unread.
const CASES: &[Case] = cases! {
    "nested-plus": find(r"(?:a+)+b") on |size| repeat("a", size) + "-ab",
    "overlapping-choice": find(r"^(?:a|aa)+$") on |size| repeat("a", size) + "!a",
    "dot-stars": find(r".*.*=.*;") on |size| repeat("x=", size) + "\n=;",
    "trailing-space": find(r"(?m)\s+$") on |size| repeat(" ", size) + "x ",
    "false-prefix": find(r"abc[a-z]*\d") on |size| repeat("abc", size) + " abc1",
    "false-suffix": find(r"[A-Z][a-z]*ing") on |size| repeat("ing", size) + " King",
    "false-inner": find(r"\d[a-z@]*@[a-z@]*\d") on |size| repeat("a@", size) + " 1@1",
    "false-set": find(r"(?i)(?:foo|bar|baz)\w*!") on |size| repeat("fooBARbaz", size) + " foo!",
    "near-literal": find(r"a{15}ba{16}") on |size| repeat("aaaaaaaaaaaaaaab", size) + "aaaaaaaaaaaaaaaa",
    "unicode-boundary": find(r"\b\w+\b!") on |size| repeat("жé", size) + " я!",
    "bounded-gap": find(r"a.{0,60}b\d") on |size| bits(size, ['a', 'b']) + "ab1",
    "huge-dfa": find(r"[01]*1[01]{30}") on |size| bits(size, ['0', '1']),
    "lazy-groups": captures(r"(.*?)(\d+)(x.*)") on |size| repeat("1", size) + "-2x",
    "repeated-groups": captures(r"(?:(a)|(ab)|(b))*(c)") on |size| bits(size, ['a', 'b']) + "c",
};

fn repeat(unit: &str, size: usize) -> String {
    unit.repeat(size / unit.len())
}

fn bits(size: usize, symbols: [char; 2]) -> String {
    let mut random = Random::named("bits");
    (0..size).map(|_| *random.pick(&symbols)).collect()
}

fn main() -> ExitCode {
    let filter = Filter::from_arguments();
    let sizes = [SIZE, 10 * SIZE];
    let [small, large] = sizes.map(|size| format!("{} kB", size / 1000));
    let mut table = Table::new(["row", "engine", &small, &large, "growth", "note"]);
    let (mut steepest, mut exit) = (None, ExitCode::SUCCESS);
    for case in CASES.iter().filter(|case| filter.wants(case.name)) {
        let regex = regex::Regex::new(case.pattern).expect("a valid pattern");
        let [small, large] = sizes.map(|size| {
            let text = (case.input)(size);
            let engines = vec![
                Engine::new(REGEX, || (case.reference)(&regex, black_box(&text))),
                Engine::new(OURS, || (case.default)(black_box(&text))),
                Engine::new("pointed, max_states = 0", || (case.point_set)(black_box(&text))),
            ];
            race(engines, None, Pace::CAREFUL)
        });
        for (small, large) in small.into_iter().zip(large) {
            let engine = small.engine.as_str();
            match (small.nanos, large.nanos) {
                (Ok(small), Ok(large)) => {
                    let growth = large / small;
                    let times = [duration(small), duration(large), ratio(growth)];
                    table.push([case.name, engine, &times[0], &times[1], &times[2], ""]);
                    if engine != REGEX && steepest.is_none_or(|(most, _)| growth > most) {
                        steepest = Some((growth, case.name));
                    }
                }
                (Err(reason), _) | (_, Err(reason)) => {
                    table.push([case.name, engine, "-", "-", "-", &reason]);
                    exit = ExitCode::FAILURE;
                }
            }
        }
    }
    println!("{}", table.without_blank_columns().plain());
    if let Some((growth, name)) = steepest {
        println!("our steepest growth: {} on {name}", ratio(growth));
    }
    results::save("scaling", &table, !filter.words().is_empty());
    exit
}
