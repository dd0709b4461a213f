//! The calls of an enum, on rules that were loaded at run time, against the definition of each rule.

use pointed_automata::{Options, Source};
use pointed_engine::dfa::Table;
use pointed_engine::rules::{Lexing, RuleProgress, Rules, next_rule};
use pointed_engine::search::Shared;

use crate::calls::Memory;
use crate::naive::{Dialect, Naive};
use crate::{load, slots};

/// Some rules, ready to run.
pub struct SetSubject {
    name: String,
    rules: Rules<'static, Shared, Table>,
    definitions: Vec<Naive>,
    groups: Vec<usize>,
    memory: [(usize, usize); 3],
    /// The leeways that the macro would give a lexer, and `find_iter`.
    pub leeways: [usize; 2],
    /// Whether the lexer has a DFA that needs no help.
    pub has_lexer: bool,
}

impl SetSubject {
    /// For up to 32 rules. `None` if they are refused.
    pub fn new(sources: &[Source<'_>], options: Options) -> Option<Self> {
        let rules = pointed_automata::Rules::new(sources, Options { groups: true, ..options }).ok()?;
        let (joint, set, Options { text, possessive, boolean, .. }) =
            (rules.joint.as_ref().ok()?, rules.set.as_ref()?, options);
        let define = |source: &Source<'_>| {
            Naive::new(source.text, Dialect { text, unicode: source.unicode, possessive, boolean })
        };
        let searches = rules.own.iter().map(|rule| rule.search()).chain([joint.search()]);
        let most = searches
            .map(|search| load::memory(search)[0])
            .fold((0, 0), |most, own| (own.0.max(most.0), own.1.max(most.1)));
        let search = load::search(joint.search(), None);
        let leeway = |memo: usize| if memo == 0 { 0 } else { search.leeway(memo) };
        rules.memos().iter().all(|memo| memo.total() * size_of::<usize>() <= size_of::<Memory>()).then_some(())?;
        Some(Self {
            has_lexer: joint.is_complete(),
            leeways: rules.memos().map(|memo| leeway(memo.total())),
            name: format!(
                "{:?} with {options:?}",
                Vec::from_iter(sources.iter().map(|source| (source.text, source.unicode)))
            ),
            rules: Rules {
                search,
                longest: load::table(joint.longest.as_ref(), &joint.blueprint),
                set: load::set(set, &rules.own),
                by: rules.strategies(),
            },
            definitions: sources.iter().map(define).collect::<Option<_>>()?,
            groups: rules.groups.iter().map(Vec::len).collect(),
            memory: [most, most, set.memory],
        })
    }

    /// The start, the rule and the end of each match, with this leeway.
    pub fn matches(&self, haystack: &[u8], leeway: usize) -> Vec<(usize, usize, usize)> {
        load::MEMORY.set(self.memory);
        let (front, mut progress) =
            (self.rules.search.front(None), RuleProgress::<_, _, Memory>::new([usize::MAX; 32]));
        let all = std::iter::from_fn(|| self.rules.next((&front, leeway), haystack, &mut progress, &[0]));
        all.map(|found| (found.start, found.rule, found.end)).collect()
    }

    /// Likewise the end and the rule of each token, or how far a failed one has read.
    pub fn tokens(&self, haystack: &[u8], leeway: usize) -> Vec<Result<(usize, usize), usize>> {
        load::MEMORY.set(self.memory);
        let (is_gated, mut lexing, mut at) = (!self.rules.search.keepers.is_empty(), Lexing::<Memory>::new(), 0);
        let next = || {
            let width: usize = haystack
                .get(at..haystack.len().min(at + 4))?
                .utf8_chunks()
                .next()?
                .valid()
                .chars()
                .next()
                .map_or(1, char::len_utf8);
            let token = self.rules.lex(|_| None, (leeway, is_gated), haystack, at, &mut lexing);
            at = token.map_or(at + width, |token| token.0);
            Some(token)
        };
        std::iter::from_fn(next).collect()
    }

    /// Panics unless each call gives the answer of the definitions. Returns how many rules match.
    pub fn compare(&self, haystack: &[u8]) -> usize {
        load::MEMORY.set(self.memory);
        let (rules, context) = (&self.rules, || format!("{} on \"{}\"", self.name, haystack.escape_ascii()));
        let mut trials = Vec::from_iter(self.definitions.iter().map(|naive| naive.on(haystack)));
        let firsts = Vec::from_iter(
            trials
                .iter_mut()
                .enumerate()
                .filter_map(|(rule, trial)| Some((rule, slots(vec![trial.find(0)?]).remove(0)))),
        );

        let bits = rules.matching(haystack, [0]);
        let matching = Vec::from_iter((0..trials.len()).filter(|&rule| next_rule(&bits, rule) == Some(rule)));
        assert_eq!(matching, Vec::from_iter(firsts.iter().map(|first| first.0)), "matches: {}", context());

        let (mut suspects, mut from) = ([0], 0);
        rules.set.suspects(haystack, &mut suspects);
        let groups = std::iter::from_fn(|| {
            let mut slots = vec![usize::MAX; 2 * self.groups.iter().max()?];
            let rule = rules.set.next_groups(haystack, (&suspects, from), &|rule| self.groups[rule], &mut slots)?;
            from = rule + 1;
            Some((rule, slots[..2 * self.groups[rule]].to_vec()))
        });
        assert_eq!(Vec::from_iter(groups), firsts, "captures: {}", context());

        let whole = trials.iter_mut().position(|trial| trial.longest(0) == Some(haystack.len()));
        assert_eq!(rules.classify(haystack, &mut [0]), whole, "classify: {}", context());

        let leftmost = firsts.iter().map(|(rule, slots)| (slots[0], *rule, slots[1])).min();
        assert_eq!(self.matches(haystack, 0).first().copied(), leftmost, "find_iter: {}", context());
        firsts.len()
    }
}
