//! A macro call for each pattern that is drawn from the corpus.

use crate::corpus::entry::{Entry, Work};
use crate::corpus::families::{self, Family};
use crate::corpus::settings::{Half, Settings};

/// An expression of type `Option<Sample>`.
pub fn table(settings: Option<&Settings>) -> String {
    let Some(settings) = settings else {
        return "None".to_owned();
    };
    let rows_of = |family: &Family| family.sample(settings).iter().map(|entry| row(family, entry)).collect::<String>();
    let rows: String = families::chosen(settings).iter().map(rows_of).collect();
    sample(settings, settings.families.is_none(), &rows)
}

/// `rows` as an expression of type `Option<Sample>`.
pub fn sample(settings: &Settings, is_whole: bool, rows: &str) -> String {
    let is_for_report: bool = settings.half == Half::Report && is_whole;
    format!("Some(Sample {{ folder: {:?}, is_for_report: {is_for_report}, rows: &[\n{rows}] }})", settings.folder)
}

fn row(Family { name, group, .. }: &Family, Entry { place, pattern, work, text, .. }: &Entry) -> String {
    let model = model(*work);
    format!(
        "Row {{
            family: {name:?}, group: {group:?}, place: {place:?}, pattern: {pattern:?},
            work: Work::{work:?}, text: Text::{text:?},
            ours: |haystacks| scan!({model}, pointed_regex::pointed_regex!({pattern:?}), haystacks),
        }},\n"
    )
}

/// An expression of type `Option<Sample>`, of the patterns that can be searched for all through a file.
pub fn unanchored(settings: Option<&Settings>) -> String {
    const FAMILIES: [&str; 5] = ["browser", "templates-open", "secrets", "python", "rust-text"];
    let Some(settings) = settings else {
        return "None".to_owned();
    };
    let is_unanchored = |entry: &&Entry| {
        regex_syntax::parse(&entry.pattern).is_ok_and(|hir| {
            !hir.properties().look_set().contains_anchor_haystack() && hir.properties().minimum_len() != Some(0)
        })
    };
    let rows_of = |family: &Family| {
        let row = |Entry { place, pattern, text, .. }: &Entry| {
            format!("row!({:?}, {place:?}, {pattern:?}, Text::{text:?}),\n", family.name)
        };
        family.sample(settings).iter().filter(is_unanchored).map(row).collect::<String>()
    };
    let rows: String =
        families::chosen(settings).iter().filter(|family| FAMILIES.contains(&family.name)).map(rows_of).collect();
    sample(settings, settings.families.is_none(), &rows)
}

/// What `scan!` calls the work.
pub fn model(work: Work) -> &'static str {
    match work {
        Work::IsMatch => "Grep",
        Work::Captures => "FirstCaptures",
        Work::FindIter => "Count",
    }
}
