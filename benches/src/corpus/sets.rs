//! The corpus's files of rules.

use super::entry::{Entry, Work};
use super::settings::Settings;
use super::text::{Text, read};
use crate::random::Random;

/// What people write for the variable part of a message.
const GAPS: [&str; 3] = ["(.*?)", "(.*)", r"(\S+)"];

/// Each system that has a log, and a pattern for its lines whose last group is the message.
pub fn formats() -> impl Iterator<Item = (&'static str, &'static str)> {
    include_str!("../../patterns/formats.tsv").lines().skip(1).filter_map(|line| line.split_once('\t'))
}

pub(super) fn agents(settings: &Settings, name: &str) -> Vec<Entry> {
    lines(settings, &format!("agents/{name}.patterns"), Work::Captures, Text::Agents)
}

pub(super) fn secrets(settings: &Settings) -> Vec<Entry> {
    lines(settings, "secrets/rules.patterns", Work::FindIter, Text::Source)
}

/// A system's templates as patterns, each with a kind of gap and one of the `endings`, by the seed.
pub(super) fn templates(settings: &Settings, system: &'static str, endings: &[&str]) -> Vec<Entry> {
    let mut entries = lines(settings, &format!("logs/{system}.templates"), Work::Captures, Text::Log(system));
    for entry in &mut entries {
        let mut random = Random::named(&format!("gap {} {}", settings.seed, entry.written));
        let pieces: Vec<_> = entry.written.split("<*>").map(regex_syntax::escape).collect();
        let (gap, ending) = (*random.pick(&GAPS), *random.pick(endings));
        entry.pattern = pieces.join(gap) + ending;
        entry.place = format!("{system}:{}", entry.place);
    }
    entries
}

fn lines(settings: &Settings, file: &str, work: Work, text: Text) -> Vec<Entry> {
    let rules = read(&settings.folder, file);
    rules.lines().zip(1..).map(|(rule, number)| Entry::new(number, rule, work, text)).collect()
}
