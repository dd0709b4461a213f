//! Draws the random patterns and rule sets, and keeps those that are valid, new and small.

use std::{collections::BTreeSet, iter};

use regex_syntax::hir::{Class, Hir, HirKind};

use crate::{flavour::Flavour, grammar::Grammar, rng::Rng, shapes};

/// Keeps one unlucky draw from taking the build time of many.
const MAX_WEIGHT: usize = 160;
/// A pattern costs much the same to build however small it is, so the grammar's are not tiny.
const MIN_GRAMMAR_LENGTH: usize = 16;

pub struct Pattern {
    pub source: String,
    pub flavour: Flavour,
    /// For the haystacks.
    pub seed: u64,
}

pub struct RuleSet {
    /// Each pattern, and whether the lexer skips it.
    pub rules: Vec<(String, bool)>,
    pub flavour: Flavour,
    /// For the haystacks.
    pub seed: u64,
}

/// Half from the whole grammar, half from the realistic shapes, which take turns so that even a
/// short run has them all.
pub fn patterns(mut rng: Rng, flavours: &[Flavour], count: usize) -> Vec<Pattern> {
    let mut seen = BTreeSet::new();
    let mut patterns = Vec::new();
    while patterns.len() < count {
        let flavour = flavours[patterns.len() % flavours.len()];
        let turn = patterns.len() / flavours.len();
        let source = if turn.is_multiple_of(2) {
            iter::repeat_with(|| Grammar::new(&mut rng, flavour).pattern(3))
                .find(|source| source.len() >= MIN_GRAMMAR_LENGTH)
                .expect("the draws never end")
        } else {
            shapes::pattern(&mut rng, flavour, turn / 2)
        };
        if is_usable(&source, flavour) && seen.insert((flavour, source.clone())) {
            patterns.push(Pattern { source, flavour, seed: rng.word() });
        }
    }
    patterns
}

/// Half from the whole grammar, half like the rules of a lexer.
pub fn rule_sets(mut rng: Rng, count: usize) -> Vec<RuleSet> {
    const FLAVOURS: [Flavour; 4] = [Flavour::Text, Flavour::Bytes, Flavour::Text, Flavour::ByteString];
    let mut sets = Vec::new();
    for index in 0..count {
        let flavour = FLAVOURS[index / 2 % FLAVOURS.len()];
        let is_lexer = index % 2 == 1;
        let size = if is_lexer { rng.between(4, 10) } else { rng.between(1, 5) };
        let mut rules = Vec::new();
        while rules.len() < size {
            let source = if is_lexer { shapes::token(&mut rng) } else { Grammar::new(&mut rng, flavour).pattern(1) };
            if is_usable(&source, flavour) {
                rules.push((source, rng.one_in(5)));
            }
        }
        sets.push(RuleSet { rules, flavour, seed: rng.word() });
    }
    sets
}

fn is_usable(source: &str, flavour: Flavour) -> bool {
    (flavour != Flavour::ByteString || source.is_ascii())
        && flavour.parse(source).is_some_and(|hir| weight(&hir) <= MAX_WEIGHT)
}

/// Symbols after repeats are expanded. A large class counts for more: it is slow for the oracle.
fn weight(hir: &Hir) -> usize {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => 1,
        HirKind::Literal(literal) => literal.0.len(),
        HirKind::Class(Class::Unicode(class)) => 1 + class.ranges().len() / 64,
        HirKind::Class(Class::Bytes(_)) => 1,
        HirKind::Repetition(repeat) => weight(&repeat.sub) * repeat.max.unwrap_or(repeat.min + 1) as usize,
        HirKind::Capture(group) => weight(&group.sub),
        HirKind::Concat(parts) | HirKind::Alternation(parts) => parts.iter().map(weight).sum(),
    }
}
