//! Patterns and enums with look-around, atomic groups and Boolean operators: each method that they have against the
//! naive oracle, and their matches against PCRE2.

use std::{
    collections::HashSet,
    ops::Range,
    slice,
    sync::atomic::{AtomicUsize, Ordering::Relaxed},
};

use super::random;
use crate::{
    answer::{Answer, Value},
    extended,
    flavour::Flavour,
    haystacks,
    oracle::{
        naive::{Dialect, Groups, Naive, tree::plain},
        pcre::Pcre,
        rules::Rules,
    },
    probe::Subject,
    query::{
        Method::{self, *},
        Query,
    },
    real_text::RealText,
    report::Report,
    rng::Rng,
};

/// The naive oracle takes cubic time, and as much again for each prefix of a stream.
const MAX_LENGTH: usize = 150;
const MAX_STREAM: usize = 16;
const LENGTHS: [usize; 12] = [1, 2, 2, 3, 3, 4, 5, 6, 9, 14, 30, 70];
/// So many pieces of real text are searched, if PCRE2 can judge them.
const REAL_HAYSTACKS: usize = 40;

/// The haystacks that PCRE2 has judged.
static BY_PCRE: AtomicUsize = AtomicUsize::new(0);

/// The code for each mode, and the methods that it has.
type Subjects = &'static [(Subject, &'static [Method])];

/// A pattern with the option `possessive`, and the code that the macro made of it.
pub struct ExtendedPattern {
    /// The pattern.
    pub source: &'static str,
    /// How it was written.
    pub flavour: Flavour,
    /// Whether it has the option of this name.
    pub boolean: bool,
    /// For its haystacks.
    pub seed: u64,
    /// What it is meant for, if it is from the corpus.
    pub text: Option<&'static RealText>,
    /// One for each mode.
    pub subjects: Subjects,
}

/// The rules of an enum with the options `possessive` and `boolean`, and the code that the macro made of them.
pub struct ExtendedRuleSet {
    /// Each pattern, and whether the lexer skips it.
    pub rules: &'static [(&'static str, bool)],
    /// How they were written.
    pub flavour: Flavour,
    /// For the haystacks.
    pub seed: u64,
    /// One for each mode.
    pub subjects: Subjects,
}

/// Panics with the first few wrong answers, if there are any.
pub fn check_extended_patterns(patterns: &[ExtendedPattern]) {
    random::run("extended patterns", patterns, check_pattern);
    println!("PCRE2 judged {} haystacks", BY_PCRE.load(Relaxed));
    assert!(BY_PCRE.load(Relaxed) > 0);
}

/// Panics with the first few wrong answers, if there are any.
pub fn check_extended_rule_sets(sets: &[ExtendedRuleSet]) {
    random::run("extended rule sets", sets, check_rule_set);
}

/// Panics unless the naive oracle gives PCRE2's spans and groups, on far more patterns than can be built in a test.
pub fn check_naive_oracle(count: usize) {
    let (rng, mut judged) = (&mut Rng::new(env!("POINTED_SEED").parse().expect("it is a number")), 0);
    for _ in 0..count {
        let flavour = rng.pick(&[Flavour::Text, Flavour::ByteString]);
        let source = extended::pattern(rng, flavour, 3, true);
        let naive = Naive::new(&source, dialect(flavour, false)).expect("a drawn pattern parses");
        assert!(naive.is_extended(), "{source}");
        let Some(pcre) = Pcre::new(&source, &naive, flavour == Flavour::Text) else { continue };
        for len in &LENGTHS[..9] {
            let haystack = extended::haystack(rng, flavour != Flavour::Text, *len);
            let Some(theirs) = pcre.all(&haystack) else { continue };
            assert_eq!(
                naive.on(&haystack).all(),
                theirs,
                "{source} ({flavour:?}) on {}",
                Value::Piece(haystack.clone())
            );
            judged += 1;
        }
    }
    println!("PCRE2 judged {judged} haystacks of {count} patterns");
    assert!(judged > 4 * count);
}

fn dialect(flavour: Flavour, boolean: bool) -> Dialect {
    Dialect { text: flavour == Flavour::Text, unicode: flavour != Flavour::ByteString, possessive: true, boolean }
}

/// Half are made from the patterns, with the text of each look-around in its place.
fn draw(rng: &mut Rng, patterns: &[&str], flavour: Flavour) -> Vec<Vec<u8>> {
    let hirs = Vec::from_iter(patterns.iter().filter_map(|pattern| flavour.parse(&plain(pattern))));
    let mut drawn = if hirs.is_empty() { vec![Vec::new()] } else { haystacks::generate(rng, &hirs, 36, 3, MAX_LENGTH) };
    drawn.extend(LENGTHS.repeat(3).into_iter().map(|len| extended::haystack(rng, flavour != Flavour::Text, len)));
    drawn.retain(|haystack| random::is_searchable(haystack, flavour));
    drawn.sort_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    drawn.dedup();
    drawn
}

struct Trial {
    subjects: Subjects,
    report: Report,
}

fn check_pattern(pattern: &ExtendedPattern) -> Report {
    let &ExtendedPattern { source, flavour, boolean, seed, text, subjects } = pattern;
    let naive = Naive::new(source, dialect(flavour, boolean)).expect("the macro parsed it");
    let pcre = Pcre::new(source, &naive, flavour != Flavour::ByteString);
    let mut trial = Trial { subjects, report: Report::new(format!("{source}  ({flavour:?})")) };
    let drawn = draw(&mut Rng::new(seed), &[source], flavour);
    drawn.iter().for_each(|haystack| trial.whole(&naive, haystack));
    trial.streams(&naive, &drawn, flavour);

    let real = text.map_or(Vec::new(), RealText::haystacks);
    let real = real.iter().copied().step_by(real.len() / REAL_HAYSTACKS + 1);
    // In bytes, an empty match can lie inside a character, where PCRE2 never looks.
    for haystack in drawn.iter().map(Vec::as_slice).chain(real).filter(|it| flavour != Flavour::Bytes || it.is_ascii())
    {
        if let Some(all) = pcre.as_ref().and_then(|pcre| pcre.all(haystack)) {
            trial.matches(haystack, &all);
            BY_PCRE.fetch_add(1, Relaxed);
        }
    }
    trial.report
}

fn span(groups: &Groups) -> Range<usize> {
    groups[0].clone().expect("a match has a span")
}

impl Trial {
    fn expect_any(&mut self, query: Query<'_>, expected: &[Answer]) {
        for (subject, _) in self.subjects.iter().filter(|subject| subject.1.contains(&query.method)) {
            self.report.ask(slice::from_ref(subject), &query, expected);
        }
    }

    fn expect(&mut self, query: Query<'_>, expected: impl IntoIterator<Item = Value>) {
        self.expect_any(query, &[Answer::from_iter(expected)]);
    }

    /// Asks whether there is a match, for the spans of `found`, and for their groups.
    fn found(&mut self, query: Query<'_>, [flags, spans, groups]: [&[Method]; 3], found: &[Groups]) {
        flags.iter().for_each(|&method| self.expect(Query { method, ..query }, [Value::Flag(!found.is_empty())]));
        spans
            .iter()
            .for_each(|&method| self.expect(Query { method, ..query }, found.iter().map(span).map(Value::Span)));
        groups
            .iter()
            .for_each(|&method| self.expect(Query { method, ..query }, found.iter().cloned().map(Value::Groups)));
    }

    /// The methods whose answers follow from the list of all matches.
    fn matches(&mut self, haystack: &[u8], all: &[Groups]) {
        let query = Query::new(Find, haystack);
        self.found(query, [&[IsMatch, ConstIsMatch], &[Find], &[Captures]], &all[..all.len().min(1)]);
        self.found(query, [&[], &[FindIter], &[CapturesIter]], all);
        let (mut pieces, mut edited, mut done) = (Vec::new(), Vec::new(), 0);
        for groups in all {
            let text = |index: usize| groups.get(index).cloned().flatten().map_or(&[][..], |span| &haystack[span]);
            let before = &haystack[done..span(groups).start];
            edited.extend([before, b"<", text(0), b"|", text(1), b">"].concat());
            pieces.push(before);
            done = span(groups).end;
        }
        pieces.push(&haystack[done..]);
        edited.extend(&haystack[done..]);
        self.expect(Query::new(Split, haystack), pieces.into_iter().map(|piece| Value::Piece(piece.into())));
        let edited = if all.is_empty() { Value::Borrowed(edited) } else { Value::Piece(edited) };
        self.expect(Query { template: "<$0|$1>", ..Query::new(ReplaceAll, haystack) }, [edited]);
    }

    fn whole(&mut self, naive: &Naive, haystack: &[u8]) {
        let (mut oracle, query, len) = (naive.on(haystack), Query::new(Find, haystack), haystack.len());
        self.matches(haystack, &oracle.all());
        for at in (0..=len + 1).filter(|at| *at < 12 || at % 7 == 0 || *at >= len) {
            self.found(Query { at, ..query }, [&[IsMatchAt], &[FindAt], &[CapturesAt]], oracle.find(at).as_slice());
        }
        self.found(query, [&[], &[FindPrefix], &[]], oracle.anchored(0, None).as_slice());
        let full = oracle.anchored(0, Some(len));
        self.found(query, [&[IsFullMatch, ConstIsFullMatch], &[], &[FullCaptures]], full.as_slice());
        let ends = Vec::from_iter(oracle.ends().into_iter().map(Value::Number));
        self.expect(Query::new(ShortestMatch, haystack), ends.first().cloned());
        for cuts in [&[][..], &Vec::from_iter(0..len), &[len / 2]] {
            self.expect(Query { cuts, ..Query::new(Scan, haystack) }, ends.clone());
        }
    }

    /// No oracle can tell that no continuation matches. So a stream may be dead unless some other input shows that
    /// it is not.
    fn streams(&mut self, naive: &Naive, drawn: &[Vec<u8>], flavour: Flavour) {
        let short = drawn.iter().filter(|haystack| haystack.len() <= MAX_STREAM);
        let mut matches: HashSet<&[u8]> = short.clone().flat_map(|haystack| prefixes(haystack)).collect();
        matches
            .retain(|input| random::is_searchable(input, flavour) && naive.on(input).longest(0) == Some(input.len()));
        let viable: HashSet<&[u8]> = matches.iter().flat_map(|input| prefixes(input)).collect();
        for haystack in short {
            let status = |prefix| match (matches.contains(prefix), viable.contains(prefix)) {
                (true, _) => Value::Match,
                (_, true) => Value::Partial,
                _ => Value::AnyOf(vec![Value::Partial, Value::Dead]),
            };
            let (statuses, len) = (Vec::from_iter(prefixes(haystack).map(status)), haystack.len());
            let fed = [0, len / 2, len, len].map(|end| statuses[end].clone());
            self.expect(Query { cuts: &[len / 2], ..Query::new(Feed, haystack) }, fed);
            self.expect(Query::new(Push, haystack), statuses);
            let sound = prefixes(haystack).filter(|prefix| viable.contains(prefix) && str::from_utf8(prefix).is_ok());
            let offsets = sound.last().map_or(0, <[u8]>::len)..=len;
            let offset = (!matches.contains(&haystack[..])).then(|| Value::AnyOf(offsets.map(Value::Number).collect()));
            self.expect(Query::new(Check, haystack), offset);
        }
    }
}

fn prefixes(input: &[u8]) -> impl Iterator<Item = &[u8]> {
    (0..=input.len()).map(|end| &input[..end])
}

fn check_rule_set(set: &ExtendedRuleSet) -> Report {
    let &ExtendedRuleSet { rules, flavour, seed, subjects } = set;
    let oracle = Rules::extended(rules, flavour, dialect(flavour, true));
    let mut trial = Trial { subjects, report: Report::new(super::rule_sets::title(rules, flavour)) };
    let drawn = draw(&mut Rng::new(seed), &Vec::from_iter(rules.iter().map(|rule| rule.0)), flavour);
    for haystack in drawn.iter().filter(|haystack| haystack.len() * rules.len() <= 10 * MAX_LENGTH) {
        trial.expect_any(Query::new(Lex, haystack), &oracle.lex(haystack));
        for (method, expected) in oracle.searches(haystack) {
            if method == Matches {
                trial.expect_any(Query::new(RuleCaptures, haystack), &[oracle.captures(haystack, &expected)]);
            }
            trial.expect_any(Query::new(method, haystack), &[expected]);
        }
    }
    trial.report
}
