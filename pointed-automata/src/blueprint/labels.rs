//! Short names for classes, for people to read.

use core::fmt::Write;

use super::{Draft, Lettering};
use crate::alphabet::Unit;
use crate::collections::{ByteSet, sort_by_key};
use crate::symbol::{Class, ClassId};

/// A class with more ranges than this is cut short.
const MAX_RANGES: usize = 8;
/// Only so many classes are named, the largest. A report spells out what they do not cover.
const MAX_LABELS: usize = 256;

impl Lettering {
    /// The symbols and name of each class that is more than one byte, the largest first.
    pub(crate) fn labels(&self, draft: &mut Draft) -> Vec<(ByteSet, String)> {
        let worth_naming = |(class, _): &(&Class, &ByteSet)| class.bytes.len() > 1 || !class.wide.is_empty();
        let mut classes: Vec<_> = self.classes.all.iter().zip(&self.alphabet.symbols).filter(worth_naming).collect();
        sort_by_key(&mut classes, &|class| (!class.1.len()).into());
        let mut labels = Vec::new();
        for &(class, &symbols) in classes.iter().take(MAX_LABELS) {
            let id = draft.lowering.reader.classes.add(class.clone());
            labels.push((symbols, label(id, draft)));
        }
        // What is left of a class beside `\b` is best told by these two.
        if self.looks.iter().any(|look| look.sees_words()) {
            let (all, word) = match &self.alphabet.unit {
                Unit::Chars(wide) => (ByteSet::ASCII | wide.symbols, ByteSet::WORD | wide.words),
                _ => (ByteSet::ALL, ByteSet::WORD),
            };
            labels.extend([(word, r"\w".to_owned()), (all & !word, r"\W".to_owned())]);
        }
        sort_by_key(&mut labels, &|label| (!label.0.len()).into());
        labels
    }
}

/// A class as the pattern wrote it, or else by its ranges.
fn label(id: ClassId, draft: &Draft) -> String {
    let reader = &draft.lowering.reader;
    let name = |id: ClassId| reader.names.get(id.0 as usize)?.as_deref();
    let class = reader.classes.get(id);
    if let Some(c) = class.only_wide() {
        return format!("{c:?}");
    }
    if let Some(text) = name(id) {
        // A lone `.` would read as a full stop.
        return match (text, class.bytes.contains(b'\n'), class.bytes.contains(b'\r')) {
            (".", true, _) => "any character",
            (".", _, true) => r"any character but '\n'",
            (".", ..) => "any character but a line ending",
            _ => text,
        }
        .to_owned();
    }
    let mut rest = class.chars();
    let mut label = String::from("[");
    // `\w|\s` is one class; its large parts keep their names.
    let parts = draft.lowering.unions.iter().find(|union| union.0 == id).map_or(&[][..], |union| &union.1);
    for part in parts.iter().take(MAX_RANGES).map(|&part| ClassId(part)) {
        let Some(text) = name(part).filter(|text| text.starts_with(['\\', '['])) else { continue };
        let part = reader.classes.get(part).chars();
        if rest.ranges().len() > MAX_RANGES && part.ranges().len() > MAX_RANGES {
            rest.difference(&part);
            label.push_str(text);
        }
    }
    let write = |label: &mut String, c: char| {
        let _ = match c {
            '\\' | '[' | ']' | '^' | '-' => write!(label, "\\{c}"),
            '\'' | '"' => label.write_char(c),
            '\0' | '\x7F'..='\u{FF}' if class.wide.is_empty() => write!(label, "\\x{:02X}", c as u32),
            _ => write!(label, "{}", c.escape_debug()),
        };
    };
    for range in rest.iter().take(MAX_RANGES) {
        write(&mut label, range.start());
        label.push_str(if range.len() > 2 { "-" } else { "" });
        if range.len() > 1 {
            write(&mut label, range.end());
        }
    }
    label + if rest.ranges().len() > MAX_RANGES { "…]" } else { "]" }
}
