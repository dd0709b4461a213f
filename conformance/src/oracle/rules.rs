//! What an enum should answer, by trying each of its rules alone.

use std::{cell::OnceCell, ops::Range};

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
    hir: Hir,
    /// Most rules of a large set never need it.
    nfa: OnceCell<Nfa>,
    skip: bool,
}

impl Rules {
    pub fn new(rules: &[(&str, bool)], hirs: &[Hir], flavour: Flavour) -> Self {
        let rule = |(&(pattern, skip), hir): (_, &Hir)| Rule {
            engine: Engine::new(pattern, flavour),
            hir: hir.clone(),
            nfa: OnceCell::new(),
            skip,
        };
        Self {
            rules: rules.iter().zip(hirs).map(rule).collect(),
            flavour,
            has_characters: rules.iter().any(|(pattern, _)| has_characters(pattern, flavour)),
        }
    }

    /// The right answer of each method but `lex` and `captures`.
    pub fn searches(&self, haystack: &[u8]) -> [(Method, Answer); 3] {
        let found = self.rules.iter().enumerate().filter_map(|(index, rule)| Some((index, rule.find_at(haystack, 0)?)));
        let found = Vec::from_iter(found);
        let fits = |(index, span): &&(usize, Range<usize>)| {
            span.start == 0 && self.longest(&self.rules[*index], haystack, 0) == Some(haystack.len())
        };
        [
            (Method::Classify, found.iter().find(fits).map(|found| Value::Rule(found.0)).into_iter().collect()),
            (Method::Matches, found.iter().map(|found| Value::Rule(found.0)).collect()),
            (Method::FindTokens, self.find_iter(haystack, found)),
        ]
    }

    /// The answer of `captures`, from that of `matches`.
    pub fn captures(&self, haystack: &[u8], matches: &Answer) -> Answer {
        let with_groups = |rule: &Value| {
            let &Value::Rule(index) = rule else { unreachable!("`matches` gives rules") };
            [vec![rule.clone()], self.rules[index].engine.answer(&Query::new(Method::Captures, haystack)).0].concat()
        };
        matches.0.iter().flat_map(with_groups).collect()
    }

    /// `next` has the first match of each rule that has one.
    fn find_iter(&self, haystack: &[u8], mut next: Vec<(usize, Range<usize>)>) -> Answer {
        let mut tokens = Answer::default();
        let (mut at, mut last_end) = (0, None);
        while let Some((index, span)) = next.iter().min_by_key(|(index, span)| (span.start, *index)).cloned() {
            // As in `regex`, an empty match may not touch the match before it.
            if Some(span.end) == last_end {
                at += 1;
            } else {
                (at, last_end) = (span.end, Some(span.end));
                tokens.push(Value::Token(index, span));
            }
            let renew = |(index, span): (usize, Range<usize>)| {
                Some((index, if span.start < at { self.rules[index].find_at(haystack, at)? } else { span }))
            };
            next = next.into_iter().filter_map(renew).collect();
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
                let longest = self.longest(rule, haystack, at).unwrap_or(at);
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

    /// The end of the rule's longest match from `at`.
    fn longest(&self, rule: &Rule, haystack: &[u8], at: usize) -> Option<usize> {
        rule.nfa.get_or_init(|| Nfa::new(&rule.hir, self.flavour)).ends_from(haystack, at).pop()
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
