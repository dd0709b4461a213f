//! Short names for sets of letters: `\w` or `[\w--a]`, and not 700 ranges.

use std::collections::HashMap;

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::Alphabet;
use crate::budget::Budget;
use crate::escape;
use crate::failure::Failure;
use crate::points::Unit;
use crate::written::{Class, Written};

/// A set with more ranges than this is cut short.
const MAX_RANGES: usize = 8;
/// The steps that one range of a set stands for.
const RANGE_WORK: usize = 16;

pub struct Labels<'a> {
    alphabet: &'a Alphabet,
    named: Vec<(&'a str, ClassUnicode)>,
    known: HashMap<Vec<usize>, String>,
}

impl<'a> Labels<'a> {
    pub fn new(written: &'a Written, alphabet: &'a Alphabet) -> Self {
        let is_read_whole = |class: &&Class| {
            let members = &class.members;
            alphabet.unit == Unit::Chars || members.high_bytes || members.ranges.iter().all(|range| range.1.is_ascii())
        };
        let classes = written.classes.iter().filter(is_read_whole);
        let named = classes.filter_map(|class| Some((class.name.as_deref()?, set(&class.members.ranges))));
        Self { alphabet, named: named.collect(), known: HashMap::new() }
    }

    pub fn label(&mut self, letters: Vec<usize>, budget: &mut Budget) -> Result<&str, Failure> {
        if !self.known.contains_key(&letters) {
            let members = set(letters.iter().flat_map(|&letter| &self.alphabet.letters[letter].ranges));
            let ranges = self.named.iter().map(|(_, class)| 1 + class.ranges().len() + members.ranges().len());
            budget.spend(RANGE_WORK * (members.ranges().len() + ranges.sum::<usize>()))?;
            self.known.insert(letters.clone(), self.shortest(&members));
        }
        Ok(&self.known[&letters])
    }

    fn shortest(&self, members: &ClassUnicode) -> String {
        if let [only] = members.ranges()
            && only.start() == only.end()
        {
            return if only.start() == ' ' { "[ ]".into() } else { self.member(only.start(), r"\[.") };
        }
        let all = set(&[('\0', if self.alphabet.unit == Unit::Chars { char::MAX } else { '\u{FF}' })]);
        let mut names = vec![format!("[{}]", self.list(members))];
        let others = without(&all, members);
        names.push(match self.list(&others).as_str() {
            "" => "any".into(),
            others => format!("[^{others}]"),
        });
        for (name, class) in &self.named {
            if class == members {
                return (*name).into();
            }
            for (sign, listed) in [("", members), ("^", &others)] {
                let (extra, missing) = (self.list(&without(listed, class)), self.list(&without(class, listed)));
                let minus = if missing.is_empty() { "" } else { "--" };
                names.push(format!("[{sign}{name}{extra}{minus}{missing}]"));
            }
        }
        let exact = names.iter().filter(|name| !name.contains('…')).min_by_key(|name| name.chars().count());
        exact.unwrap_or(&names[0]).clone()
    }

    /// The inside of a bracketed class.
    fn list(&self, members: &ClassUnicode) -> String {
        let mut list = String::new();
        for range in members.iter().take(MAX_RANGES) {
            list += &self.member(range.start(), r"\[]^-");
            list += if range.len() > 2 { "-" } else { "" };
            list.extend((range.len() > 1).then(|| self.member(range.end(), r"\[]^-")));
        }
        list + if members.ranges().len() > MAX_RANGES { "…" } else { "" }
    }

    fn member(&self, c: char, special: &str) -> String {
        match self.alphabet.unit {
            Unit::Bytes if !c.is_ascii() => escape::byte(c as u8),
            _ if special.contains(c) => format!("\\{c}"),
            _ => escape::character(c),
        }
    }
}

/// Ranges that meet across the surrogates are joined, so that equal sets have equal ranges.
fn set<'r>(ranges: impl IntoIterator<Item = &'r (char, char)>) -> ClassUnicode {
    let mut ranges: Vec<(char, char)> = ranges.into_iter().copied().collect();
    if ranges.iter().any(|range| range.1 == '\u{D7FF}') && ranges.iter().any(|range| range.0 == '\u{E000}') {
        ranges.push(('\u{D7FF}', '\u{E000}'));
    }
    ClassUnicode::new(ranges.into_iter().map(|(first, last)| ClassUnicodeRange::new(first, last)))
}

fn without(members: &ClassUnicode, others: &ClassUnicode) -> ClassUnicode {
    let mut rest = members.clone();
    rest.difference(others);
    rest
}
