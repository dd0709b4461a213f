//! The calls of an enum, on rules that were loaded at run time, against the definition of each rule.

use pointed_automata::{Options, Source};
use pointed_engine::dfa::Table;
use pointed_engine::rules::{RuleProgress, Rules, next_rule};
use pointed_engine::search::Shared;

use crate::naive::{Dialect, Naive};
use crate::{load, slots};

/// Some rules, ready to run.
pub struct SetSubject {
    name: String,
    rules: Rules<'static, Shared, Table>,
    definitions: Vec<Naive>,
    groups: Vec<usize>,
    memory: [(usize, usize); 3],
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
        Some(Self {
            name: format!(
                "{:?} with {options:?}",
                Vec::from_iter(sources.iter().map(|source| (source.text, source.unicode)))
            ),
            rules: Rules {
                search: load::search(joint.search(), None),
                longest: load::table(joint.longest.as_ref(), &joint.blueprint),
                set: load::set(set, &rules.own),
                by: rules.strategies(),
            },
            definitions: sources.iter().map(define).collect::<Option<_>>()?,
            groups: rules.groups.iter().map(Vec::len).collect(),
            memory: [most, most, set.memory],
        })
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
        let found = rules.next(&rules.search.front(None), haystack, &mut RuleProgress::new([usize::MAX; 32]), &[0]);
        assert_eq!(found.map(|found| (found.start, found.rule, found.end)), leftmost, "find_iter: {}", context());
        firsts.len()
    }
}
