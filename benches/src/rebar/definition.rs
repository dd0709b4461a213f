//! Reads rebar's curated definitions. The build script compiles this file too.

use crate::model::Model;
use std::fs;
use std::path::Path;
use toml::{Table, Value};

/// One `[[bench]]` entry.
pub struct Definition {
    /// Such as `01-literal/sherlock-en`.
    pub name: String,
    /// What is counted.
    pub model: Model,
    /// One pattern, or the rules of a `multi` row, with `(?i)` in front where it is asked for.
    pub patterns: Vec<String>,
    /// Whether Unicode mode is on.
    pub unicode: bool,
    /// The `haystack` value, as written.
    pub haystack: Value,
    /// The right count for `regex`.
    pub count: u64,
}

impl Definition {
    /// Whether the row searches for many patterns at once.
    pub fn is_multi(&self) -> bool {
        self.patterns.len() > 1
    }

    /// Whether the row is also one of the `groups` suite.
    pub fn is_about_groups(&self) -> bool {
        ["04-", "07-", "11-"].iter().any(|group| self.name.starts_with(group))
    }

    /// Each pattern as a Rust literal: a string with Unicode on, a byte string without.
    pub fn literals(&self) -> Vec<String> {
        let literal = |pattern: &String| match self.unicode {
            true => format!("{pattern:?}"),
            false => format!("b\"{}\"", pattern.as_bytes().escape_ascii()),
        };
        self.patterns.iter().map(literal).collect()
    }
}

/// Every curated row but those that time compilation, in rebar's order.
pub fn read_all(folder: &Path) -> Vec<Definition> {
    let curated = folder.join("definitions/curated");
    let entries = fs::read_dir(&curated).unwrap_or_else(|error| {
        let curated = curated.display();
        panic!("REBAR_DIR should name rebar's `benchmarks` folder: {curated}: {error}")
    });
    let mut files: Vec<_> = entries.flatten().map(|entry| entry.path()).collect();
    files.retain(|file| file.extension().is_some_and(|ending| ending == "toml"));
    files.sort();

    let mut definitions = Vec::new();
    for file in files {
        let table: Table = read(&file).parse().expect("a definition is TOML");
        let group = file.file_stem().unwrap_or_default().to_string_lossy();
        let entries = table["bench"].as_array().into_iter().flatten();
        definitions.extend(entries.filter_map(|entry| define(folder, &group, entry)));
    }
    definitions
}

fn define(folder: &Path, group: &str, entry: &Value) -> Option<Definition> {
    let model = match string(&entry["model"]) {
        "compile" => return None,
        "count" => Model::Count,
        "count-spans" => Model::CountSpans,
        "count-captures" => Model::CountCaptures,
        "grep" => Model::Grep,
        "grep-captures" => Model::GrepCaptures,
        other => panic!("unknown model {other} in {group}"),
    };
    let mut patterns = patterns(folder, &entry["regex"]);
    if flag(entry, "case-insensitive") {
        patterns.iter_mut().for_each(|pattern| pattern.insert_str(0, "(?i)"));
    }
    Some(Definition {
        name: format!("{group}/{}", string(&entry["name"])),
        model,
        patterns,
        unicode: flag(entry, "unicode"),
        haystack: entry["haystack"].clone(),
        count: count(&entry["count"]),
    })
}

fn patterns(folder: &Path, regex: &Value) -> Vec<String> {
    if let Some(pattern) = regex.as_str() {
        return vec![pattern.to_owned()];
    }
    let text = read(&folder.join("regexes").join(string(&regex["path"])));
    let spell = |line: &str| match flag(regex, "literal") {
        true => escape(line),
        false => line.to_owned(),
    };
    let lines = text.lines().map(spell);
    match regex.get("per-line").map(string) {
        None => vec![spell(text.trim())],
        Some("pattern") => lines.collect(),
        Some(_) => vec![lines.map(|line| format!("(?:{line})")).collect::<Vec<_>>().join("|")],
    }
}

fn escape(literal: &str) -> String {
    let escape = |c: char| r"\.+*?()|[]{}^$".contains(c).then_some('\\').into_iter().chain([c]);
    literal.chars().flat_map(escape).collect()
}

/// Counts by engine name the exceptions first and end with `.*`.
fn count(count: &Value) -> u64 {
    let applies = |case: &&Value| {
        let mut engines = string(&case["engine"]).split('|');
        engines.any(|engine| matches!(engine, "rust/regex" | ".*"))
    };
    let case = count.as_array().and_then(|cases| cases.iter().find(applies));
    let count = case.map_or(count, |case| &case["count"]);
    count.as_integer().expect("a count for regex") as u64
}

fn flag(table: &Value, key: &str) -> bool {
    table.get(key).and_then(Value::as_bool) == Some(true)
}

fn string(value: &Value) -> &str {
    value.as_str().expect("a string")
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap_or_else(|error| panic!("{}: {error}", path.display()))
}
