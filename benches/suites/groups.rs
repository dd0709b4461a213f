//! Capture groups. Every engine reads the span of every group.
//!
//! A generated row gives the time for one record, and a rebar row for its whole haystack.

use pointed_bench::engine::{Answer, Engine, OURS, REGEX};
use pointed_bench::rebar::{self, Compiled};
use pointed_bench::results::Label;
use pointed_bench::suite::Suite;
use pointed_bench::{pcre, scan, template};
use pointed_regex::pointed_regex;
use std::process::ExitCode;

const SET: &str = "groups";
const REBAR: &[Compiled] = include!(concat!(env!("OUT_DIR"), "/rebar_groups.rs"));

macro_rules! record {
    ($name:literal, $template:literal, $pattern:tt) => {
        Record {
            name: $name,
            template: $template,
            pattern: $pattern,
            ours: |inputs| scan!(FirstCaptures, pointed_regex!($pattern), inputs),
        }
    };
}

struct Record {
    name: &'static str,
    template: &'static str,
    pattern: &'static str,
    ours: fn(&[&str]) -> Answer,
}

const RECORDS: [Record; 4] = [
    record!(
        "timestamp",
        "timestamp",
        r"^(\d{4})-(\d{2})-(\d{2})T(\d{2}):(\d{2}):(\d{2})(?:\.(\d+))?(Z|[+-]\d{2}:\d{2})$"
    ),
    record!("url", "url", r"^(https?)://([^/:?#\s]+)(?::(\d+))?(/[^?#\s]*)?(?:\?([^#\s]*))?(?:#(\S*))?$"),
    record!(
        "access-log",
        "access",
        r#"^(\S+) (\S+) (\S+) \[([^\]]+)\] "(\w+) (\S+) ([^"]+)" (\d{3}) (\d+|-) "([^"]*)" "([^"]*)"$"#
    ),
    record!(
        "nmea",
        "gga",
        r"^\$(\w{2})GGA,(\d{6}(?:\.\d+)?),(\d+\.\d+),([NS]),(\d+\.\d+),([EW]),(\d),(\d+),([\d.]+),(-?[\d.]+),M,(-?[\d.]+),M,([^,]*),([^*]*)\*([0-9A-F]{2})$"
    ),
];

fn main() -> ExitCode {
    let mut suite = Suite::start("groups");
    for record in &RECORDS {
        if suite.wants(record.name) {
            run(&mut suite, record);
        }
    }
    rebar::run(&mut suite, REBAR, |_| vec![SET], rebar::single_peers);
    suite.finish()
}

fn run(suite: &mut Suite, record: &Record) {
    let regex = regex::Regex::new(record.pattern).expect("a valid pattern");
    let mut buffer = String::new();
    let inputs = template::fields(record.template, |input| regex.is_match(input));
    let inputs = template::pack(&inputs, &mut buffer);
    let bytes: Vec<_> = inputs.iter().map(|input| input.as_bytes()).collect();

    let mut groups = regex.capture_locations();
    let engines = vec![
        Engine::new(REGEX, || scan::first_groups(&regex, &mut groups, &inputs)),
        pcre::first_groups(record.pattern, &bytes),
        Engine::new(OURS, || (record.ours)(&inputs)),
    ];
    suite.row(Label::new(record.name, SET), inputs.len(), None, engines);
}
