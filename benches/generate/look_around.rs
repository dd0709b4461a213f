//! A macro call for each pattern with look-around that is drawn from the corpus.

use crate::corpus::entry::{Entry, Work};
use crate::corpus::families::half;
use crate::corpus::settings::{Half, Settings};
use crate::corpus::text::Text;
use crate::corpus::{grok, jsonl};
use crate::random::Random;
use crate::samples::{model, sample};
use pointed_automata::{Options, Pattern};

const SAMPLE: usize = 40;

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
    sample(&settings, true, &rows)
}

fn entries(settings: &Settings) -> Vec<Entry> {
    let entry = |(line, [source, pattern]): (usize, [String; 2])| {
        let pattern = pattern.replace('\0', r"\x00");
        let log = grok::log_for(settings, &pattern);
        let (work, text) = match source.as_str() {
            "pygrok" => (Work::Captures, log),
            "presidio" => (Work::FindIter, log),
            _ => (Work::FindIter, Text::Source),
        };
        Entry::new(format!("{source}/{line}"), &pattern, work, text)
    };
    jsonl::rows(&settings.folder, "look-around.jsonl", ["source", "pattern"]).into_iter().map(entry).collect()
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
