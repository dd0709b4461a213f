//! The calls of an enum, on rules that were loaded at run time, against the definition of each rule.

use pointed_automata::{Options, Source};
use pointed_engine::dfa::{Absent, Table};
use pointed_engine::rules::{By, Lexing, RuleProgress, Rules, Strategies, next_rule};
use pointed_engine::search::{Progress, Shared};
use pointed_engine::window::{EachRule, Frontier, Order};

use crate::calls::Memory;
use crate::chunks::{Fed, Feeding, Iteration};
use crate::naive::{Dialect, Naive};
use crate::{load, slots};

/// Some rules, ready to run.
pub struct SetSubject {
    name: String,
    rules: Rules<'static, Shared, Table>,
    definitions: Vec<Naive>,
    groups: Vec<usize>,
    memory: [(usize, usize); 3],
    places: [usize; 2],
    /// The leeways that the macro would give a lexer, and `find_iter`.
    pub leeways: [usize; 2],
}

impl SetSubject {
    /// For up to 32 rules. `None` if they are refused.
    pub fn new(sources: &[Source<'_>], options: Options) -> Option<Self> {
        Self::load(sources, options, false)
    }

    /// The same as if they were too large for one program.
    pub fn apart(sources: &[Source<'_>], options: Options) -> Option<Self> {
        Self::load(sources, options, true)
    }

    fn load(sources: &[Source<'_>], options: Options, is_apart: bool) -> Option<Self> {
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
        let memos: [usize; 2] = (if is_apart { rules.set_memos } else { rules.memos() }).map(|memo| memo.total());
        memos.iter().all(|memo| memo * size_of::<usize>() <= size_of::<Memory>()).then_some(())?;
        let by_set = Strategies { lex: By::Set, classify: By::Set, matches: By::Set, find_iter: By::Set };
        Some(Self {
            places: rules.places(),
            leeways: memos.map(leeway),
            name: format!(
                "{:?} with {options:?}",
                Vec::from_iter(sources.iter().map(|source| (source.text, source.unicode)))
            ),
            rules: Rules {
                search,
                longest: load::table(joint.longest.as_ref(), &joint.blueprint),
                set: load::set(set, &rules.own),
                by: if is_apart { by_set } else { rules.strategies() },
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
            (self.rules.search.front(None), RuleProgress::<_, _, Memory>::new(Progress::at(0), [usize::MAX; 32]));
        let all = std::iter::from_fn(|| self.rules.next((&front, leeway), haystack, &mut progress, &[0]));
        all.map(|found| (found.start, found.rule, found.end)).collect()
    }

    /// Likewise the end and the rule of each token, or how far a failed one has read.
    pub fn tokens(&self, haystack: &[u8], leeway: usize) -> Vec<Result<(usize, usize), usize>> {
        load::MEMORY.set(self.memory);
        let (mut lexing, mut at) = (Lexing::new(), 0);
        let next = || {
            let (end, rule) = self.token(haystack, at, leeway, &mut lexing)?;
            at = end;
            Some(rule.map(|rule| (end, rule)))
        };
        std::iter::from_fn(next).collect()
    }

    fn token(
        &self,
        haystack: &[u8],
        at: usize,
        leeway: usize,
        lexing: &mut Lexing<Memory>,
    ) -> Option<(usize, Result<usize, usize>)> {
        let first = haystack.get(at..haystack.len().min(at + 4))?.utf8_chunks().next()?.valid().chars().next();
        let token = self.rules.lex(|_| None, (leeway, !self.rules.search.keepers.is_empty()), haystack, at, lexing);
        Some((token.map_or(at + first.map_or(1, char::len_utf8), |token| token.0), token.map(|token| token.1)))
    }

    /// Panics unless the tokens, the matches and the matching rules from chunks are those of the whole: with the frontier
    /// that the macro would choose or, with `each_rule`, that of the set.
    pub fn compare_fed(&self, feeding: Feeding<'_>, each_rule: bool) {
        let (rules, haystack, is_text) = (&self.rules, feeding.haystack, self.rules.search.alphabet.is_text);
        let context = || format!("{} on \"{}\" in {:?}", self.name, haystack.escape_ascii(), feeding.lengths);
        let set = EachRule { set: rules.set, done: None, by_chars: true };
        let run = |joint: Option<&dyn Frontier>, places: usize, next: Iteration<'_>| {
            let (frontier, places) =
                joint.filter(|_| !each_rule).map_or((&set as _, self.places[1]), |joint| (joint, places));
            let fed: Fed = feeding.run((frontier, is_text, places), next);
            assert_eq!(fed.faults, [], "{}", context());
            fed.matches
        };

        // A rule's number is no offset, so it goes as the number of unset ones.
        let flat = |span: [usize; 2], rule: usize| [&span[..], &vec![usize::MAX; rule]].concat();
        let flat_token = |start: usize, (end, rule): (usize, Result<usize, usize>)| {
            rule.map_or_else(|reached| vec![start, end, reached.max(end)], |rule| flat([start, end], rule))
        };
        load::MEMORY.set(self.memory);
        let (mut lexing, mut at) = (Lexing::new(), 0);
        let tokens = Vec::from_iter(std::iter::from_fn(|| {
            let token = self.token(haystack, at, self.leeways[0], &mut lexing)?;
            Some(flat_token(std::mem::replace(&mut at, token.0), token))
        }));
        let longest = rules.search.watcher(rules.longest, Order::Longest { by_chars: true });
        let fed = run(Some(&longest), self.places[0], &mut |start, text, starts| {
            if start.is_some() {
                lexing = Lexing::new();
            }
            Some(flat_token(starts.start, self.token(text, starts.start, self.leeways[0], &mut lexing)?))
        });
        assert_eq!(fed, tokens, "lex: {}", context());

        let matches =
            self.matches(haystack, self.leeways[1]).into_iter().map(|(start, rule, end)| flat([start, end], rule));
        let (front, first) = (rules.search.front(None), rules.search.watcher(rules.search.anchored, Order::First));
        let mut progress: Option<RuleProgress<[u32; 1], [usize; 32], Memory>> = None;
        let fed = run((rules.by.find_iter == By::Joint).then_some(&first), self.places[1], &mut |start, text, _| {
            if let Some(start) = start {
                progress = Some(RuleProgress::new(start, [usize::MAX; 32]));
            }
            let found = rules.next((&front, self.leeways[1]), text, progress.as_mut()?, &[0])?;
            Some(flat([found.start, found.end], found.rule))
        });
        assert_eq!(fed, Vec::from_iter(matches), "find_iter: {}", context());

        let (any, mut bits, all) = (rules.search.watcher(&Absent, Order::Any), [0], (1 << self.groups.len()) - 1);
        let earliest = EachRule { done: Some(&[]), ..set };
        feeding.run((if each_rule { &earliest } else { &any }, is_text, self.places[1]), &mut |_, text, starts| {
            rules.add_matching(text, starts, [0], &mut bits);
            None
        });
        assert_eq!(bits[0] & all, rules.matching(haystack, [0])[0] & all, "matches: {}", context());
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

        for first in 1..trials.len() {
            let later = (first..trials.len()).find(|&rule| trials[rule].longest(0) == Some(haystack.len()));
            let found = rules.classify_from(haystack, first, &mut [0]).filter(|&rule| rule < trials.len());
            assert_eq!(found, later, "classify from {first}: {}", context());
        }

        let leftmost = firsts.iter().map(|(rule, slots)| (slots[0], *rule, slots[1])).min();
        assert_eq!(self.matches(haystack, 0).first().copied(), leftmost, "find_iter: {}", context());
        firsts.len()
    }
}
