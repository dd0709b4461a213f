//! A macro call for each pattern with look-around that is drawn from the corpus.

use crate::corpus::entry::{Entry, Work};
use crate::corpus::families::half;
use crate::corpus::sets;
use crate::corpus::settings::{Half, Settings};
use crate::corpus::text::Text;
use crate::random::Random;
use crate::samples::model;
use pointed_automata::{Options, Pattern};
use std::process::Command;

const SAMPLE: usize = 40;

/// Prints the source and the pattern of each line, each ended by NUL, which `\x00` replaces in a pattern.
const READER: &str = r#"
import json, sys
for row in map(json.loads, open(sys.argv[1], encoding="utf-8")):
    for field in row["source"], row["pattern"].replace("\0", r"\x00"):
        sys.stdout.buffer.write(field.encode(errors="backslashreplace") + b"\0")
"#;

/// An expression of type `Option<Sample>`.
pub fn table() -> String {
    let Some(settings) = Settings::from_environment(SAMPLE, Half::Report) else {
        return "None".to_owned();
    };
    let mut entries = entries(&settings);
    entries.retain(|entry| [Half::Both, half(entry)].contains(&settings.half));
    Random::named(&format!("look-around {}", settings.seed)).shuffle(&mut entries);
    let rows: String =
        entries.iter().filter(|entry| both_build(&entry.pattern)).take(settings.sample).map(row).collect();
    let is_for_report = settings.half == Half::Report;
    format!("Some(Sample {{ folder: {:?}, is_for_report: {is_for_report}, rows: &[\n{rows}] }})", settings.folder)
}

fn entries(settings: &Settings) -> Vec<Entry> {
    let output = Command::new("python3").args(["-c", READER]).arg(settings.folder.join("look-around.jsonl")).output();
    let output = output.unwrap_or_else(|error| panic!("the corpus needs `python3`: {error}"));
    assert!(output.status.success(), "cannot read look-around.jsonl: {}", String::from_utf8_lossy(&output.stderr));
    let output = String::from_utf8(output.stdout).expect("the script writes UTF-8");
    let fields: Vec<_> = output.split_terminator('\0').collect();
    let systems: Vec<_> = sets::formats().map(|(system, _)| system).collect();
    let entry = |(pair, line): (&[&str], usize)| {
        let (source, pattern) = (pair[0], pair[1]);
        let log = Text::Log(Random::named(&format!("log {} {pattern}", settings.seed)).pick::<&str>(&systems));
        let (work, text) = match source {
            "pygrok" => (Work::Captures, log),
            "presidio" => (Work::FindIter, log),
            _ => (Work::FindIter, Text::Source),
        };
        Entry::new(format!("{source}/{line}"), pattern, work, text)
    };
    fields.chunks_exact(2).zip(1..).map(entry).collect()
}

fn both_build(pattern: &str) -> bool {
    pcre2::bytes::RegexBuilder::new().ucp(true).build(pattern).is_ok()
        && Pattern::new(pattern.into(), Options { possessive: true, ..Options::default() }).is_ok()
}

fn row(Entry { place, pattern, work, text, .. }: &Entry) -> String {
    let model = model(*work);
    format!(
        "Row {{
            place: {place:?}, text: Text::{text:?},
            job: Job {{
                pattern: {pattern:?}, work: Work::{work:?},
                ours: |haystacks| scan!({model}, pointed_regex!({pattern:?}, possessive), haystacks),
            }},
        }},\n"
    )
}
