//! Finds the rules of a lexer that cannot do their job.

use std::collections::{BTreeSet, VecDeque};

use crate::{Carrier, Dfa, Expr, Optimize, Options, Role};

/// What is wrong with a rule.
#[derive(Clone, Debug, Eq, PartialEq)]
pub enum Fault {
    /// It matches the empty string.
    Empty,
    /// It matches nothing at all.
    Barren,
    /// Earlier rules take everything that it matches.
    Hidden {
        /// The rules that win instead.
        by: Vec<usize>,
        /// A shortest string that it matches.
        example: Vec<u8>,
    },
}

/// The fault of each rule. `longest` is the lexer's machine, if there is one already.
pub(crate) fn faults(carrier: &Carrier, longest: Option<&Dfa>) -> Vec<Option<Fault>> {
    let mut faults: Vec<_> =
        carrier.rules.iter().map(|rule| (rule.empty_where().0 != 0).then_some(Fault::Empty)).collect();
    let mut wins = vec![false; faults.len() + 1];
    if let Some(dfa) = longest.filter(|dfa| dfa.complete) {
        dfa.output.iter().for_each(|&output| wins[output as usize] = true);
    }
    if faults.iter().zip(&wins[1..]).all(|(fault, &wins)| wins || fault.is_some()) {
        return faults;
    }
    // The check has a budget of its own, so that the options do not change what is reported.
    let options = Options { optimize: Optimize::Speed, max_states: None, ..carrier.options };
    let machine = |rules: &[Expr], role| {
        carrier.machine_for(&carrier.thread(rules, false), role, options).filter(|dfa| dfa.complete)
    };
    let mut checked: Vec<usize> = (0..faults.len()).collect();
    let dfa = machine(&carrier.rules, Role::AllRules).or_else(|| {
        // What some of the rules hide stays hidden, so those with a huge DFA can be left out.
        checked.retain(|&rule| machine(&carrier.rules[rule..=rule], Role::Full).is_some());
        let rules: Vec<Expr> = checked.iter().map(|&rule| carrier.rules[rule].clone()).collect();
        (!rules.is_empty() && rules.len() < faults.len()).then(|| machine(&rules, Role::AllRules))?
    });
    let Some(dfa) = dfa else { return faults };
    for (index, (winners, example)) in contests(carrier, &dfa, checked.len()).into_iter().enumerate() {
        let fault = match example {
            _ if winners.contains(&index) => None,
            Some(example) => {
                Some(Fault::Hidden { by: winners.iter().map(|&winner| checked[winner]).collect(), example })
            }
            None => Some(Fault::Barren),
        };
        faults[checked[index]] = faults[checked[index]].take().or(fault);
    }
    faults
}

/// For each rule, the rules that win on its matches, and a shortest match.
fn contests(carrier: &Carrier, dfa: &Dfa, rules: usize) -> Vec<(BTreeSet<usize>, Option<Vec<u8>>)> {
    let mut contests = vec![(BTreeSet::new(), None); rules];
    let mut letters: Vec<(Vec<u8>, usize)> =
        (Dfa::LETTERS..dfa.columns).map(|column| (carrier.alphabet.example(column - Dfa::LETTERS), column)).collect();
    letters.sort_by_key(|(bytes, _)| (!bytes[0].is_ascii_lowercase(), !bytes[0].is_ascii_graphic(), bytes.clone()));
    let mut seen = vec![false; dfa.states()];
    let mut waiting: VecDeque<(u32, Vec<u8>)> = dfa.starts.iter().map(|&start| (start, Vec::new())).collect();
    while let Some((state, word)) = waiting.pop_front() {
        if core::mem::replace(&mut seen[state as usize], true) {
            continue;
        }
        let endings: BTreeSet<u32> =
            dfa.output[state as usize * dfa.columns..][..dfa.columns].iter().copied().collect();
        for ending in endings {
            let set = &dfa.data[ending as usize + 1..][..dfa.data[ending as usize].into()];
            for &rule in set {
                let (winners, example) = &mut contests[usize::from(rule)];
                winners.insert(usize::from(set[0]));
                example.get_or_insert_with(|| word.clone());
            }
        }
        for (bytes, column) in &letters {
            let next = dfa.entry(state, *column).0;
            if next != 0 && !seen[next as usize] {
                waiting.push_back((next, [&word[..], bytes].concat()));
            }
        }
    }
    contests
}
