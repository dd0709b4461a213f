//! What an enum should answer, by trying each of its rules alone.

use std::ops::Range;

use regex_syntax::hir::Hir;

use super::{nfa::Nfa, peer::Engine, prefixes::has_characters};
use crate::{Answer, Flavour, Method, Query, Value};

pub struct Rules {
    rules: Vec<Rule>,
    flavour: Flavour,
    has_characters: bool,
}

struct Rule {
    engine: Engine,
    nfa: Nfa,
    skip: bool,
}

impl Rules {
    pub fn new(rules: &[(&str, bool)], hirs: &[Hir], flavour: Flavour) -> Self {
        let rule =
            |(&(pattern, skip), hir)| Rule { engine: Engine::new(pattern, flavour), nfa: Nfa::new(hir, flavour), skip };
        Self {
            rules: rules.iter().zip(hirs).map(rule).collect(),
            flavour,
            has_characters: rules.iter().any(|(pattern, _)| has_characters(pattern, flavour)),
        }
    }

    pub fn classify(&self, haystack: &[u8]) -> Answer {
        let fits = |rule: &Rule| rule.nfa.ends_from(haystack, 0).last() == Some(&haystack.len());
        self.rules.iter().position(fits).map(Value::Rule).into_iter().collect()
    }

    pub fn matches(&self, haystack: &[u8]) -> Answer {
        let found = |&index: &usize| self.rules[index].find_at(haystack, 0).is_some();
        (0..self.rules.len()).filter(found).map(Value::Rule).collect()
    }

    pub fn find_iter(&self, haystack: &[u8]) -> Answer {
        let mut tokens = Answer::default();
        let (mut at, mut last_end) = (0, None);
        while let Some((index, span)) = self.leftmost(haystack, at) {
            // As in `regex`, an empty match may not touch the match before it.
            if Some(span.end) == last_end {
                at += 1;
            } else {
                (at, last_end) = (span.end, Some(span.end));
                tokens.push(Value::Token(index, span));
            }
        }
        tokens
    }

    /// The right answers. Where Unicode rules read bytes there are two: an error may cover a whole
    /// character or one byte of it.
    pub fn lex(&self, haystack: &[u8]) -> Vec<Answer> {
        let mut answers = Vec::new();
        if self.has_characters {
            answers.push(self.lex_with(haystack, character_width));
        }
        if self.flavour != Flavour::Text {
            answers.push(self.lex_with(haystack, |_| 1));
        }
        answers.dedup();
        answers
    }

    fn lex_with(&self, haystack: &[u8], error_width: fn(&[u8]) -> usize) -> Answer {
        let mut items = Answer::default();
        let mut at = 0;
        while at < haystack.len() {
            let (mut end, mut winner) = (at, None);
            for (index, rule) in self.rules.iter().enumerate() {
                let longest = rule.nfa.ends_from(haystack, at).pop().unwrap_or(at);
                if longest > end {
                    (end, winner) = (longest, Some(index));
                }
            }
            match winner {
                Some(index) if self.rules[index].skip => {}
                Some(index) => items.push(Value::Token(index, at..end)),
                None => {
                    end += error_width(&haystack[at..]);
                    items.push(Value::Unmatched(at..end));
                }
            }
            at = end;
        }
        items
    }

    fn leftmost(&self, haystack: &[u8], at: usize) -> Option<(usize, Range<usize>)> {
        let rules = self.rules.iter().enumerate();
        rules
            .filter_map(|(index, rule)| Some((index, rule.find_at(haystack, at)?)))
            .min_by_key(|(index, span)| (span.start, *index))
    }
}

impl Rule {
    fn find_at(&self, haystack: &[u8], at: usize) -> Option<Range<usize>> {
        let query = Query { at, ..Query::new(Method::FindAt, haystack) };
        self.engine.answer(&query).0.first().and_then(Value::span)
    }
}

/// A byte that starts no character counts as one.
fn character_width(bytes: &[u8]) -> usize {
    let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    first.map_or(1, char::len_utf8)
}
