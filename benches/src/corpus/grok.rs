//! pygrok's patterns for logs, without the look-around that `regex` refuses.

use super::entry::{Entry, Work};
use super::settings::Settings;
use super::text::Text;
use super::{jsonl, sets};
use crate::random::Random;

const OPENERS: [&str; 4] = ["(?=", "(?!", "(?<=", "(?<!"];

/// The log that a pattern is run on, by the seed.
pub fn log_for(settings: &Settings, pattern: &str) -> Text {
    let systems: Vec<&'static str> = sets::formats().map(|(system, _)| system).collect();
    Text::Log(Random::named(&format!("log {} {pattern}", settings.seed)).pick::<&str>(&systems))
}

pub(super) fn entries(settings: &Settings) -> Vec<Entry> {
    let rows = jsonl::rows(&settings.folder, "look-around.jsonl", ["source", "pattern"]).into_iter();
    let entry = |(line, [_, written]): (usize, [String; 2])| Entry {
        pattern: without_look_around(&written),
        ..Entry::new(line, &written, Work::IsMatch, log_for(settings, &written))
    };
    let entries = rows.filter(|(_, [source, _])| source == "pygrok").map(entry);
    entries.filter(|entry| regex_syntax::parse(&entry.pattern).is_ok()).collect()
}

/// Atomic groups become plain ones.
fn without_look_around(pattern: &str) -> String {
    let mut pattern: String = pattern.replace("(?>", "(?:");
    while let Some(start) = OPENERS.iter().find_map(|opener| pattern.find(opener)) {
        let body = start + if pattern[start..].starts_with("(?<") { 4 } else { 3 };
        let mut closers = pattern[body..].match_indices(')').map(|(offset, _)| body + offset);
        let is_whole = |&end: &usize| regex_syntax::parse(&pattern[body..end]).is_ok();
        let Some(end) = closers.find(is_whole) else { break };
        pattern.replace_range(start..=end, "");
    }
    pattern
}
