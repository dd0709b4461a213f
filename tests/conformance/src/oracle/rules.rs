//! What an enum should answer, by trying each of its rules alone.

use std::{cell::OnceCell, ops::Range};

use regex_syntax::hir::Hir;

use super::{
    naive::{Dialect, Naive},
    nfa::Nfa,
    peer::Engine,
    prefixes::has_characters,
};
use crate::{Answer, Flavour, Method, Query, Value};

pub struct Rules {
    rules: Vec<Rule>,
    flavour: Flavour,
    has_characters: bool,
}

struct Rule {
    judge: Judge,
    skip: bool,
}

enum Judge {
    /// Most rules of a large set never need the NFA.
    Regex(Engine, Hir, Box<OnceCell<Nfa>>),
    Naive(Naive),
}

impl Rules {
    pub fn new(rules: &[(&str, bool)], hirs: &[Hir], flavour: Flavour) -> Self {
        let judge =
            |(rule, hir): (&(&str, _), &Hir)| Judge::Regex(Engine::new(rule.0, flavour), hir.clone(), Box::default());
        Self::judged_by(rules, rules.iter().zip(hirs).map(judge), flavour)
    }

    /// For rules with parts that `regex` has not. The others must have no loop that can be empty.
    pub fn extended(rules: &[(&str, bool)], flavour: Flavour, dialect: Dialect) -> Self {
        let judge = |rule: &(&str, _)| Judge::Naive(Naive::new(rule.0, dialect).expect("the macro parsed it"));
        Self::judged_by(rules, rules.iter().map(judge), flavour)
    }

    fn judged_by(rules: &[(&str, bool)], judges: impl Iterator<Item = Judge>, flavour: Flavour) -> Self {
        Self {
            rules: rules.iter().zip(judges).map(|(&(_, skip), judge)| Rule { judge, skip }).collect(),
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
            let groups = match &self.rules[index].judge {
                Judge::Regex(engine, ..) => engine.answer(&Query::new(Method::Captures, haystack)).0,
                Judge::Naive(naive) => Vec::from_iter(naive.on(haystack).find(0).map(Value::Groups)),
            };
            [vec![rule.clone()], groups].concat()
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
        match &rule.judge {
            Judge::Regex(_, hir, nfa) => nfa.get_or_init(|| Nfa::new(hir, self.flavour)).ends_from(haystack, at).pop(),
            Judge::Naive(naive) => naive.on(haystack).longest(at),
        }
    }
}

impl Rule {
    fn find_at(&self, haystack: &[u8], at: usize) -> Option<Range<usize>> {
        let query = Query { at, ..Query::new(Method::FindAt, haystack) };
        match &self.judge {
            Judge::Regex(engine, ..) => engine.answer(&query).0.first().and_then(Value::span),
            Judge::Naive(naive) => naive.on(haystack).find(at)?.swap_remove(0),
        }
    }
}

/// A byte that starts no character counts as one.
fn character_width(bytes: &[u8]) -> usize {
    let first = bytes.utf8_chunks().next().and_then(|chunk| chunk.valid().chars().next());
    first.map_or(1, char::len_utf8)
}
