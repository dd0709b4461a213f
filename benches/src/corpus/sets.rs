//! The corpus's files of rules, and each as an ordered set.

use super::entry::{Entry, Work};
use super::families;
use super::settings::{Settings, select};
use super::text::{Text, read};
use crate::random::Random;

/// What people write for the variable part of a message.
const GAPS: [&str; 3] = ["(.*?)", "(.*)", r"(\S+)"];

/// Sets of patterns that were not written to go together, and have few literals: a name, a family, a size and a text.
const MIXED: [(&str, &str, usize, Text); 8] = [
    ("python-8", "python", 8, Text::SourceLines),
    ("python-32", "python", 32, Text::SourceLines),
    ("python-all", "python", usize::MAX, Text::Log("Hadoop")),
    ("rust-8", "rust-lines", 8, Text::MarkdownLines),
    ("rust-32", "rust-lines", 32, Text::MarkdownLines),
    ("rust-all", "rust-lines", usize::MAX, Text::MarkdownLines),
    ("formats-all", "formats", usize::MAX, Text::Log("Linux")),
    ("grok-16", "grok", 16, Text::Log("OpenSSH")),
];

/// All the rules of one file, or a sample of a family.
pub struct RuleSet {
    /// Its own name.
    pub name: &'static str,
    /// `agents`, `secrets`, `templates` or `mixed`.
    pub group: &'static str,
    /// What it is run on.
    pub text: Text,
}

impl RuleSet {
    /// The patterns, in order.
    pub fn rules(&self, settings: &Settings) -> Vec<String> {
        let mixed = MIXED.iter().find(|set| set.0 == self.name);
        let drawn = mixed.and_then(|&(_, family, size, _)| Some(families::named(family)?.draw(settings, size)));
        let entries = drawn.unwrap_or_else(|| match self.text {
            Text::Agents => agents(settings, self.name),
            Text::Log(system) => templates(settings, system, &["", "$"]),
            _ => secrets(settings),
        });
        entries.into_iter().map(|entry| entry.pattern).collect()
    }
}

/// The three agent sets, the secrets, each system's templates, and the mixed sets.
pub fn all() -> Vec<RuleSet> {
    let mut sets =
        Vec::from(["browser", "os", "device"].map(|name| RuleSet { name, group: "agents", text: Text::Agents }));
    sets.push(RuleSet { name: "secrets", group: "secrets", text: Text::Source });
    sets.extend(formats().map(|(name, _)| RuleSet { name, group: "templates", text: Text::Log(name) }));
    sets.extend(MIXED.map(|(name, _, _, text)| RuleSet { name, group: "mixed", text }));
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
