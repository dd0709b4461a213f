//! Short names for classes, for people to read.

use core::fmt::Write;

use regex_syntax::hir::{self, ClassUnicode, ClassUnicodeRange};

use super::Blueprint;
use crate::alphabet::Unit;
use crate::collections::{ByteSet, sort_by_key};
use crate::symbol::Class;

/// A class with more ranges than this is cut short.
const MAX_RANGES: usize = 8;
/// Source text that is longer is not used as a name.
const MAX_TEXT: usize = 48;

impl Blueprint {
    /// The symbols and name of each class that is more than one byte, the largest first.
    pub fn labels(&self) -> Vec<(ByteSet, String)> {
        let named = self.named_classes();
        let worth_naming = |(class, _): &(&Class, &ByteSet)| class.bytes.len() > 1 || !class.wide.is_empty();
        let classes = self.classes.all.iter().zip(&self.alphabet.symbols).filter(worth_naming);
        let mut labels: Vec<_> = classes.map(|(class, &symbols)| (symbols, label(class, &named))).collect();
        // What is left of a class beside `\b` is best told by these two.
        let looks =
            self.parsed.iter().fold(hir::LookSet::empty(), |all, parsed| all.union(parsed.hir.properties().look_set()));
        if looks.contains_word() {
            let (all, word) = match &self.alphabet.unit {
                Unit::Chars(wide) => (ByteSet::ASCII | wide.symbols, ByteSet::WORD | wide.words),
                _ => (ByteSet::ALL, ByteSet::WORD),
            };
            labels.extend([(word, r"\w".to_owned()), (all & !word, r"\W".to_owned())]);
        }
        sort_by_key(&mut labels, &|label| (!label.0.len()).into());
        labels
    }

    fn named_classes(&self) -> Vec<(&str, &hir::Class, Class)> {
        let named = self.parsed.iter().flat_map(|parsed| &parsed.classes);
        let short = named.filter(|(text, _)| text.len() <= MAX_TEXT && !text.contains(char::is_control));
        short.map(|(text, class)| (text.as_str(), class, Class::new(class))).collect()
    }
}

/// A class as the pattern wrote it, or else by its ranges.
fn label(class: &Class, named: &[(&str, &hir::Class, Class)]) -> String {
    if let Some(c) = class.only_wide() {
        return format!("{c:?}");
    }
    if let Some((text, ..)) = named.iter().find(|named| named.2 == *class) {
        // A lone `.` would read as a full stop.
        return match (*text, class.bytes.contains(b'\n'), class.bytes.contains(b'\r')) {
            (".", true, _) => "any character",
            (".", _, true) => r"any character but '\n'",
            (".", ..) => "any character but a line ending",
            _ => text,
        }
        .to_owned();
    }
    // Bytes beyond ASCII stand in as the code points of the same number, and print as `\xNN`.
    let bytes = class.bytes.ranges().into_iter().map(|(first, last)| ClassUnicodeRange::new(first.into(), last.into()));
    let mut rest = ClassUnicode::new(bytes.chain(class.wide.iter().copied()));
    let mut label = String::from("[");
    // `regex-syntax` merges `\w|-` into one class; its large parts keep their names.
    for (text, part, _) in named {
        let hir::Class::Unicode(part) = part else { continue };
        if rest.ranges().len() > MAX_RANGES && part.ranges().len() > MAX_RANGES && text.starts_with(['\\', '[']) {
            let mut outside = part.clone();
            outside.difference(&rest);
            if outside.ranges().is_empty() {
                rest.difference(part);
                label.push_str(text);
            }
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
