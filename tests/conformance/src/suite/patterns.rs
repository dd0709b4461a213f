//! Single patterns: every method, on haystacks made from the pattern, and on its real text if it
//! is from the corpus.

use std::slice;

use super::random;
use crate::{
    Answer, Flavour,
    Method::{self, *},
    Query, Subject, Value, haystacks,
    oracle::{nfa::Nfa, peer::Peer, prefixes::Prefixes},
    real_text::{RealText, planted},
    report::Report,
    rng::Rng,
};

/// Up to this length, a search starts from every offset.
const EVERY_OFFSET: usize = 16;
/// Up to this length, a stream is cut in every way.
const EVERY_CUT: usize = 7;

/// Every method runs on this many real haystacks that match, and as many that do not.
const REAL_HAYSTACKS: usize = 6;
const PLANTED_HAYSTACKS: usize = 4;

const TEMPLATES: [&str; 12] = [
    "",
    "x",
    "<$0>",
    "$1",
    "[$2|$1]",
    "${1}a$1a",
    "$g1-${g2}.",
    "$$1$$$1",
    "é$3$99$none",
    "$",
    "${1$ ${}$-",
    "${0}$00$01_",
];

/// A pattern, and the code that the macro made of it.
pub struct RandomPattern {
    /// The pattern.
    pub source: &'static str,
    /// How it was written.
    pub flavour: Flavour,
    /// For its haystacks.
    pub seed: u64,
    /// One for each mode.
    pub subjects: &'static [Subject],
}

/// Panics with the first few wrong answers, if there are any.
pub fn check_patterns(patterns: &[RandomPattern]) {
    random::run("patterns", patterns, |pattern| check(pattern, None));
}

/// The same, for patterns that have real text.
pub fn check_corpus_patterns(patterns: &[(RandomPattern, &RealText)]) {
    random::run("patterns of the corpus", patterns, |(pattern, text)| check(pattern, Some(text)));
}

fn check(pattern: &RandomPattern, text: Option<&RealText>) -> Report {
    let &RandomPattern { source, flavour, seed, subjects } = pattern;
    let hir = flavour.parse(source).expect("the build script parsed it");
    let nfa = Nfa::new(&hir, flavour);
    let mut trial = Trial {
        subjects,
        peer: Peer::new(source, flavour),
        nfa: &nfa,
        prefixes: Prefixes::new(&nfa, source, flavour),
        rng: Rng::new(seed),
        report: Report::new(format!("{source}  ({flavour:?})")),
    };
    trial.as_regex(&[AsStr, CapturesLen, CaptureNames], Query::new(AsStr, b""));
    let max_length = if text.is_some() { haystacks::LONG } else { haystacks::SHORT };
    let mut drawn = random::haystacks(&mut trial.rng, slice::from_ref(&hir), flavour, max_length);
    for haystack in &drawn {
        if random::is_searchable(haystack, flavour) {
            trial.whole(haystack);
        }
        trial.stream(haystack);
    }
    if let Some(text) = text {
        drawn.retain(|haystack| random::is_searchable(haystack, flavour));
        trial.real(&text.haystacks(), &drawn);
    }
    trial.report
}

struct Trial<'a> {
    subjects: &'a [Subject],
    peer: Peer,
    nfa: &'a Nfa,
    prefixes: Prefixes<'a>,
    rng: Rng,
    report: Report,
}

impl Trial<'_> {
    /// The searches run on all of the text. The other oracles are too slow for more than a part.
    fn real(&mut self, text: &[&[u8]], drawn: &[Vec<u8>]) {
        let mut by_verdict = [Vec::new(), Vec::new()];
        for &haystack in text {
            let query = Query::new(FindIter, haystack);
            let matches = self.peer.answer(&query);
            let is_match = !matches.0.is_empty();
            by_verdict[usize::from(is_match)].push(haystack);
            self.expect(Query::new(IsMatch, haystack), Answer(vec![Value::Flag(is_match)]));
            self.expect(Query::new(Find, haystack), matches.0.iter().take(1).cloned().collect());
            self.expect(query, matches);
            if is_match {
                self.as_regex(&[Captures, CapturesIter], query);
            } else {
                self.expect(Query::new(Captures, haystack), Answer::default());
            }
        }
        for haystacks in &by_verdict {
            for haystack in haystacks.iter().step_by(haystacks.len().div_ceil(REAL_HAYSTACKS).max(1)) {
                self.whole(haystack);
                self.stream(haystack);
            }
        }
        for haystack in planted(&mut self.rng, drawn, text, PLANTED_HAYSTACKS) {
            self.search(&haystack);
        }
    }

    /// The methods that take a whole haystack.
    fn whole(&mut self, haystack: &[u8]) {
        self.search(haystack);
        self.edit(haystack);
        self.scan(haystack);
    }

    fn search(&mut self, haystack: &[u8]) {
        let query = Query::new(Find, haystack);
        self.as_regex(&[IsMatch, Find, FindIter, Captures, CapturesIter, ConstIsMatch], query);
        self.as_regex(&[IsFullMatch, FindPrefix, FullCaptures, ConstIsFullMatch], query);
        self.expect(Query::new(Check, haystack), self.prefixes.mismatch(haystack));

        let length = haystack.len();
        let offsets = if length <= EVERY_OFFSET {
            Vec::from_iter(0..=length)
        } else {
            vec![1, self.rng.below(length), self.rng.below(length), length]
        };
        for at in offsets {
            self.as_regex(&[IsMatchAt, FindAt, CapturesAt], Query { at, ..query });
        }
        for at in [length + 1, usize::MAX] {
            self.as_regex(&[FindAt], Query { at, ..query });
        }
    }

    fn edit(&mut self, haystack: &[u8]) {
        let query = Query::new(Split, haystack);
        let (template, limit) = (self.rng.pick(&TEMPLATES), self.rng.below(4));
        self.as_regex(&[Split], query);
        self.as_regex(&[SplitN, ReplaceWith], Query { limit, ..query });
        self.as_regex(&[Replace, ReplaceAll], Query { template, ..query });
        self.as_regex(&[ReplaceN, ReplaceLiteral], Query { template, limit, ..query });
    }

    fn scan(&mut self, haystack: &[u8]) {
        let ends = Answer::from_iter(self.nfa.ends(haystack).into_iter().map(Value::Number));
        let earliest = ends.0.iter().take(1).cloned().collect();
        self.expect(Query::new(ShortestMatch, haystack), earliest);
        for cuts in &self.ways_to_cut(haystack.len()) {
            self.expect(Query { cuts, ..Query::new(Scan, haystack) }, ends.clone());
        }
    }

    fn stream(&mut self, haystack: &[u8]) {
        let length = haystack.len();
        let statuses = self.prefixes.statuses(haystack);
        self.expect(Query::new(Push, haystack), Answer(statuses.clone()));
        for cuts in &self.ways_to_cut(length) {
            let ends = [&[0], &cuts[..], &[length, length]].concat();
            let expected = ends.into_iter().map(|end| statuses[end].clone()).collect();
            self.expect(Query { cuts, ..Query::new(Feed, haystack) }, expected);
        }
    }

    fn ways_to_cut(&mut self, length: usize) -> Vec<Vec<usize>> {
        let mut ways = Vec::new();
        if length <= EVERY_CUT {
            for chosen in 0..1 << length.saturating_sub(1) {
                ways.push((1..length).filter(|at| chosen >> (at - 1) & 1 == 1).collect());
            }
        } else {
            ways.extend([Vec::new(), (1..length).collect(), vec![self.rng.below(length)]]);
            ways.push((1..length).filter(|_| self.rng.one_in(8)).collect());
        }
        // Empty chunks: at the start, in the middle and at the end.
        let middle = self.rng.between(0, length);
        ways.push(vec![0, middle, middle, length]);
        ways
    }

    fn as_regex(&mut self, methods: &[Method], arguments: Query<'_>) {
        for &method in methods {
            let query = Query { method, ..arguments };
            self.expect(query, self.peer.answer(&query));
        }
    }

    fn expect(&mut self, query: Query<'_>, expected: Answer) {
        self.report.ask(self.subjects, &query, &[expected]);
    }
}
