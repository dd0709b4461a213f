//! The patterns in Python's standard library that `regex` accepts.

use super::entry::{Entry, Work};
use super::text::Text;
use regex_syntax::hir::Look;
use std::process::Command;

pub fn entries() -> Vec<Entry> {
    let output = Command::new("python3").args(["-c", include_str!("python.py")]).output();
    let output = output.unwrap_or_else(|error| panic!("the family `python` needs `python3`: {error}"));
    assert!(output.status.success(), "python.py failed: {}", String::from_utf8_lossy(&output.stderr));
    let output = String::from_utf8(output.stdout).expect("the script writes UTF-8");
    let fields: Vec<_> = output.split_terminator('\0').collect();
    fields.chunks_exact(2).filter_map(|pair| entry(pair[0], pair[1])).collect()
}

/// A pattern that is anchored, or that matches the empty string, was written for a short string.
/// On a whole file it would stop at once, or match at every offset.
fn entry(place: &str, pattern: &str) -> Option<Entry> {
    let hir = regex_syntax::parse(pattern).ok()?;
    let looks = hir.properties().look_set();
    let is_for_lines = looks.contains(Look::Start) || looks.contains(Look::End) || hir.properties().minimum_len()? == 0;
    let (work, text) = if is_for_lines { (Work::Captures, Text::SourceLines) } else { (Work::FindIter, Text::Source) };
    Some(Entry::new(place, pattern, work, text))
}
