//! The families of single patterns, and a sample of each.

use super::entry::{Entry, Work};
use super::settings::{Half, Settings, select};
use super::text::Text;
use super::{cliffs, grok, jsonl, python, sets};
use crate::random::Random;

/// Patterns of one origin.
pub struct Family {
    /// Its own name.
    pub name: &'static str,
    /// The name that it shares with its kin, or its own again.
    pub group: &'static str,
    read: fn(&Settings) -> Vec<Entry>,
}

/// All the families.
pub const FAMILIES: [Family; 13] = [
    Family { name: "browser", group: "agents", read: |settings| sets::agents(settings, "browser") },
    Family { name: "os", group: "agents", read: |settings| sets::agents(settings, "os") },
    Family { name: "device", group: "agents", read: |settings| sets::agents(settings, "device") },
    alone("templates-end", |settings| templates(settings, "$")),
    alone("templates-open", |settings| templates(settings, "")),
    alone("formats", |_| formats()),
    alone("grok", grok::entries),
    alone("secrets", sets::secrets),
    alone("python", |_| python::entries()),
    Family { name: "rust-lines", group: "rust", read: |settings| rust(settings, Work::IsMatch, Text::MarkdownLines) },
    Family { name: "rust-groups", group: "rust", read: |settings| rust(settings, Work::Captures, Text::MarkdownHits) },
    Family { name: "rust-text", group: "rust", read: |settings| rust(settings, Work::FindIter, Text::Markdown) },
    alone(CLIFFS, |_| cliffs::entries()),
];

const CLIFFS: &str = "cliffs";

const fn alone(name: &'static str, read: fn(&Settings) -> Vec<Entry>) -> Family {
    Family { name, group: name, read }
}

/// The families that the settings name.
pub fn chosen(settings: &Settings) -> Vec<Family> {
    select(FAMILIES.into(), settings.families.as_deref(), |family| [family.name, family.group])
}

/// The family of this name.
pub(super) fn named(name: &str) -> Option<Family> {
    FAMILIES.into_iter().find(|family| family.name == name)
}

impl Family {
    /// A larger sample holds each smaller one of the same seed. The cliffs are always taken whole.
    pub fn sample(&self, settings: &Settings) -> Vec<Entry> {
        self.draw(settings, settings.sample)
    }

    pub(super) fn draw(&self, settings: &Settings, most: usize) -> Vec<Entry> {
        let mut entries = (self.read)(settings);
        if self.name != CLIFFS {
            entries.retain(|entry| [Half::Both, half(entry)].contains(&settings.half));
            Random::named(&format!("{} {}", self.name, settings.seed)).shuffle(&mut entries);
            entries.truncate(most);
        }
        entries
    }
}

/// By the text alone, so that no seed, and no second copy of a rule, takes it to the other half.
pub fn half(entry: &Entry) -> Half {
    *Random::named(&entry.written).pick(&[Half::Tune, Half::Report])
}

fn templates(settings: &Settings, ending: &str) -> Vec<Entry> {
    sets::formats().flat_map(|(system, _)| sets::templates(settings, system, &[ending])).collect()
}

fn formats() -> Vec<Entry> {
    sets::formats().map(|(system, pattern)| Entry::new(system, pattern, Work::IsMatch, Text::Log(system))).collect()
}

/// The patterns of Rust programs that search text.
pub fn rust(settings: &Settings, work: Work, text: Text) -> Vec<Entry> {
    let rows = jsonl::rows(&settings.folder, "rust/patterns.jsonl", ["pattern"]).into_iter();
    let rows = rows.filter(|(_, [pattern])| regex_syntax::parse(pattern).is_ok());
    rows.map(|(line, [pattern])| Entry::new(line, &pattern, work, text)).collect()
}
