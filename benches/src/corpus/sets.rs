//! The corpus's files of rules, and each as an ordered set.

use super::entry::{Entry, Work};
use super::settings::{Settings, select};
use super::text::{Text, read};
use crate::random::Random;

/// What people write for the variable part of a message.
const GAPS: [&str; 3] = ["(.*?)", "(.*)", r"(\S+)"];

/// All the rules of one file.
pub struct RuleSet {
    /// Its own name.
    pub name: &'static str,
    /// `agents`, `secrets` or `templates`.
    pub group: &'static str,
    /// What it is run on.
    pub text: Text,
}

impl RuleSet {
    /// The patterns, in order.
    pub fn rules(&self, settings: &Settings) -> Vec<String> {
        let entries = match self.text {
            Text::Agents => agents(settings, self.name),
            Text::Log(system) => templates(settings, system, &["", "$"]),
            _ => secrets(settings),
        };
        entries.into_iter().map(|entry| entry.pattern).collect()
    }
}

/// The three agent sets, the secrets, and each system's templates.
pub fn all() -> Vec<RuleSet> {
    let mut sets =
        Vec::from(["browser", "os", "device"].map(|name| RuleSet { name, group: "agents", text: Text::Agents }));
    sets.push(RuleSet { name: "secrets", group: "secrets", text: Text::Source });
    sets.extend(formats().map(|(name, _)| RuleSet { name, group: "templates", text: Text::Log(name) }));
    sets
}

/// The sets that the settings name.
pub fn chosen(settings: &Settings) -> Vec<RuleSet> {
    select(all(), settings.sets.as_deref(), |set| [set.name, set.group])
}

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
