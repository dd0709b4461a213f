//! The right answers: from `regex` where it has every part of the pattern, and else from the definition.

use std::ops::Range;

use pointed_automata::{Dfa, Options, Pattern, Source};
use regex_automata::nfa::thompson::{self, pikevm::PikeVM};
use regex_automata::util::syntax;

use crate::naive::{Dialect, Groups, Naive, Trial};
use crate::rows::Input;

pub enum Oracle {
    Regex(PikeVM),
    Naive(Naive),
}

impl Oracle {
    /// `limit` is the most bytes for the NFA of `regex`.
    pub fn new(source: Source<'_>, options: Options, limit: Option<usize>) -> Option<Self> {
        let Options { text, possessive, boolean, .. } = options;
        let naive = Naive::new(source.text, Dialect { text, unicode: source.unicode, possessive, boolean });
        naive.filter(Naive::is_extended).map(Self::Naive).or_else(|| {
            PikeVM::builder()
                .syntax(syntax::Config::new().utf8(text).unicode(source.unicode))
                .thompson(thompson::Config::new().utf8(text).nfa_size_limit(limit))
                .build(source.text)
                .ok()
                .map(Self::Regex)
        })
    }

    /// The slots of each match. On the way, the machines that read a whole input are held against the definition.
    pub fn matches(&self, pattern: &Pattern, haystack: &[u8], name: &str) -> Vec<Vec<usize>> {
        match self {
            Self::Regex(regex) => {
                let mut cache = regex.create_cache();
                let all = regex.captures_iter(&mut cache, haystack);
                all.map(|groups| groups.slots().iter().map(|slot| slot.map_or(usize::MAX, |at| at.get())).collect())
                    .collect()
            }
            Self::Naive(naive) => {
                let mut trial = naive.on(haystack);
                check_wholes(pattern, &mut trial, haystack, name);
                slots(trial.all())
            }
        }
    }

    /// The slots of a match of all of `haystack`, and the least end of any match. `None` where this oracle cannot tell.
    pub fn whole_and_shortest(&self, haystack: &[u8]) -> Option<(Option<Vec<usize>>, Option<usize>)> {
        let Self::Naive(naive) = self else { return None };
        let mut trial = naive.on(haystack);
        let whole = trial.anchored(0, Some(haystack.len())).map(|groups| slots(vec![groups]).remove(0));
        Some((whole, trial.ends().first().copied()))
    }
}

/// The groups of each match, as the runtime keeps them.
pub fn slots(matches: Vec<Groups>) -> Vec<Vec<usize>> {
    let ends = |span: Option<Range<usize>>| span.map_or([usize::MAX; 2], |span| [span.start, span.end]);
    matches.into_iter().map(|groups| groups.into_iter().flat_map(ends).collect()).collect()
}

fn check_wholes(pattern: &Pattern, trial: &mut Trial<'_>, haystack: &[u8], name: &str) {
    let input = Input::new(&pattern.blueprint.alphabet, haystack, pattern.blueprint.options.text);
    let (is_full, ends) = (trial.longest(0) == Some(haystack.len()), trial.ends());
    let accepts = |dfa: &Dfa| input.forwards(dfa, 0).is_some();
    let verdicts = [
        ("full", pattern.full.as_ref().map(accepts), is_full),
        ("factors", pattern.factors.as_ref().map(|factors| factors.machines.iter().all(accepts)), is_full),
        ("any", pattern.any.as_ref().map(accepts), !ends.is_empty()),
    ];
    for (machine, ours, theirs) in verdicts {
        assert_ne!(ours, Some(!theirs), "{machine}: {name} on \"{}\"", haystack.escape_ascii());
    }
    if let Some(scan) = pattern.scan.as_ref().filter(|_| !pattern.blueprint.facts.empty_everywhere) {
        assert_eq!(input.ends(scan), ends, "scan: {name} on \"{}\"", haystack.escape_ascii());
    }
}
