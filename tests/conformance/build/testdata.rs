//! Reads the `regex` crate's test data. The `regex-test` crate documents the format.

use std::{fs, path::Path};

use toml::de::{DeTable, DeValue};

use crate::flavour::Flavour;

pub struct Case {
    /// The file's stem, a slash, and the case's own name.
    pub name: String,
    /// With the case's options written in as flags.
    pub patterns: Vec<String>,
    /// Whether the patterns came as a list, which may hold just one.
    pub is_set: bool,
    pub flavour: Flavour,
    pub haystack: Vec<u8>,
    pub bounds: Option<(usize, usize)>,
    pub matches: Vec<Match>,
    pub limit: Option<usize>,
    pub compiles: bool,
    pub anchored: bool,
    pub has_line_terminator: bool,
    pub match_kind: String,
    pub search_kind: String,
}

pub struct Match {
    pub rule: usize,
    /// The whole match first.
    pub groups: Vec<Option<(usize, usize)>>,
}

/// Every case under `folder`, in a fixed order.
pub fn read(folder: &Path) -> Vec<Case> {
    let entries = fs::read_dir(folder).unwrap_or_else(|error| panic!("{folder:?}: {error}"));
    let mut paths: Vec<_> = entries.map(|entry| entry.unwrap().path()).collect();
    paths.sort();
    let mut cases = Vec::new();
    for path in paths {
        if path.is_dir() {
            cases.extend(read(&path));
        } else if path.extension().is_some_and(|ending| ending == "toml") {
            let text = fs::read_to_string(&path).unwrap();
            let file = DeValue::Table(DeTable::parse(&text).unwrap().into_inner());
            let stem = path.file_stem().unwrap().to_string_lossy();
            let tests = items(required(&file, "test"));
            cases.extend(tests.into_iter().map(|test| case(&stem, test)));
        }
    }
    cases
}

fn case(stem: &str, test: &DeValue) -> Case {
    let flag = |key, default| field(test, key).map_or(default, |value| value.as_bool().unwrap());
    let text = |key| field(test, key).map(|value| value.as_str().unwrap());

    let mut flags = String::new();
    if flag("case-insensitive", false) {
        flags += "(?i)";
    }
    if !flag("unicode", true) {
        flags += "(?-u)";
    }
    let regex = required(test, "regex");
    let is_set = regex.is_array();
    let patterns = if is_set { items(regex) } else { vec![regex] };
    let with_flags = |pattern: &DeValue| format!("{flags}{}", pattern.as_str().unwrap());
    let haystack = text("haystack").unwrap();

    Case {
        name: format!("{stem}/{}", text("name").unwrap()),
        patterns: patterns.into_iter().map(with_flags).collect(),
        is_set,
        flavour: if flag("utf8", true) { Flavour::Text } else { Flavour::Bytes },
        haystack: if flag("unescape", false) { unescape(haystack) } else { haystack.into() },
        bounds: field(test, "bounds").and_then(span),
        matches: items(required(test, "matches")).into_iter().map(one_match).collect(),
        limit: field(test, "match-limit").map(number),
        compiles: flag("compiles", true),
        anchored: flag("anchored", false),
        has_line_terminator: text("line-terminator").is_some(),
        match_kind: text("match-kind").unwrap_or("leftmost-first").to_owned(),
        search_kind: text("search-kind").unwrap_or("leftmost").to_owned(),
    }
}

fn one_match(value: &DeValue) -> Match {
    let spans = field(value, "span").or(field(value, "spans")).unwrap_or(value);
    let parts = items(spans);
    let parts = if parts[0].is_array() { parts } else { vec![spans] };
    Match { rule: field(value, "id").map_or(0, number), groups: parts.into_iter().map(span).collect() }
}

/// `[1, 2]` or `{ start = 1, end = 2 }`; `[]` is a group that took no part.
fn span(value: &DeValue) -> Option<(usize, usize)> {
    if value.is_table() {
        return Some((number(required(value, "start")), number(required(value, "end"))));
    }
    let ends = items(value);
    Some((number(ends.first()?), number(ends[1])))
}

fn unescape(text: &str) -> Vec<u8> {
    let hex = |digits: &[u8]| u8::from_str_radix(str::from_utf8(digits).unwrap(), 16).unwrap();
    let mut bytes = Vec::new();
    let mut rest = text.as_bytes();
    loop {
        let (byte, width) = match rest {
            [] => return bytes,
            [b'\\', b'x', _, _, ..] => (hex(&rest[2..4]), 4),
            [b'\\', b'0', ..] => (0, 2),
            [b'\\', b'n', ..] => (b'\n', 2),
            [b'\\', b'r', ..] => (b'\r', 2),
            [b'\\', b't', ..] => (b'\t', 2),
            [b'\\', b'\\', ..] => (b'\\', 2),
            [byte, ..] => (*byte, 1),
        };
        bytes.push(byte);
        rest = &rest[width..];
    }
}

fn field<'a, 'i>(table: &'a DeValue<'i>, key: &str) -> Option<&'a DeValue<'i>> {
    table.get(key).map(|value| value.get_ref())
}

fn required<'a, 'i>(table: &'a DeValue<'i>, key: &str) -> &'a DeValue<'i> {
    field(table, key).unwrap_or_else(|| panic!("no `{key}` in {table:?}"))
}

fn items<'a, 'i>(array: &'a DeValue<'i>) -> Vec<&'a DeValue<'i>> {
    let array = array.as_array().expect("an array");
    array.iter().map(|item| item.get_ref()).collect()
}

fn number(value: &DeValue) -> usize {
    let digits = value.as_integer().expect("an integer").as_str();
    digits.parse().expect("an offset")
}
