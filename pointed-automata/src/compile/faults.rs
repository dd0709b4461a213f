//! Finds the rules of a lexer that cannot do their job.

use crate::blueprint::{Blueprint, Draft};
use crate::collections::sort_by_key;
use crate::dfa::{Dfa, Role, Worth};
use crate::expression::Expr;
use crate::settings::{Optimize, Options};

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

/// The fault of each rule, as far as it shows in the rule alone.
pub(super) fn empty_rules(draft: &Draft) -> Vec<Option<Fault>> {
    draft.rules.iter().map(|rule| (rule.expr.empty_where().0 != 0).then_some(Fault::Empty)).collect()
}

/// Adds the rules that never win. `longest` is the lexer's machine, if there is one already. A rule that `may_decline` takes
/// nothing from a later one.
pub(super) fn find_losers(
    blueprint: &Blueprint,
    longest: Option<&Dfa>,
    faults: &mut [Option<Fault>],
    may_decline: &[bool],
) {
    let mut wins = vec![false; faults.len() + 1];
    if let Some(dfa) = longest.filter(|dfa| dfa.complete) {
        dfa.output.iter().for_each(|&output| wins[output as usize] = true);
    }
    if faults.iter().zip(&wins[1..]).all(|(fault, &wins)| wins || fault.is_some()) {
        return;
    }
    // The check has a budget of its own, so that the options do not change what is reported.
    let options = Options { optimize: Optimize::Speed, max_states: None, ..blueprint.options };
    let machine =
        |rules: &[Expr], role| blueprint.machine_for(&blueprint.thread(rules, false), role, options, Worth::Complete);
    let mut checked: Vec<usize> = (0..faults.len()).collect();
    let dfa = machine(&blueprint.rules, Role::AllRules).or_else(|| {
        // What some of the rules hide stays hidden, so those with a huge DFA can be left out.
        checked.retain(|&rule| machine(&blueprint.rules[rule..=rule], Role::Full).is_some());
        let rules: Vec<Expr> = checked.iter().map(|&rule| blueprint.rules[rule].clone()).collect();
        (!rules.is_empty() && rules.len() < faults.len()).then(|| machine(&rules, Role::AllRules))?
    });
    let Some(dfa) = dfa else { return };
    let may_decline: Vec<bool> = checked.iter().map(|&rule| may_decline.get(rule) == Some(&true)).collect();
    for (index, (winners, example)) in contests(blueprint, &dfa, &may_decline).into_iter().enumerate() {
        let fault = match example {
            _ if winners.contains(&index) => None,
            Some(example) => {
                Some(Fault::Hidden { by: winners.iter().map(|&winner| checked[winner]).collect(), example })
            }
            None => Some(Fault::Barren),
        };
        faults[checked[index]] = faults[checked[index]].take().or(fault);
    }
}

/// For each rule, the rules that win on its matches, and a shortest match.
fn contests(blueprint: &Blueprint, dfa: &Dfa, may_decline: &[bool]) -> Vec<(Vec<usize>, Option<Vec<u8>>)> {
    let mut contests = vec![(Vec::new(), None); may_decline.len()];
    let example = |column: usize| (blueprint.alphabet.example(column - Dfa::LETTERS), column);
    let mut letters: Vec<(Vec<u8>, usize)> = (Dfa::LETTERS..dfa.columns).map(example).collect();
    let rank = |byte: u8| u64::from(!byte.is_ascii_lowercase()) + u64::from(!byte.is_ascii_graphic());
    sort_by_key(&mut letters, &|letter| rank(letter.0[0]) << 8 | u64::from(letter.0[0]));
    let (mut seen, mut counted) = (vec![false; dfa.states()], vec![false; dfa.data.len()]);
    let mut waiting: Vec<(u32, Vec<u8>)> = dfa.starts.iter().map(|&start| (start, Vec::new())).collect();
    let mut done = 0;
    while let Some((state, word)) = waiting.get_mut(done).map(core::mem::take) {
        done += 1;
        for &ending in &dfa.output[state as usize * dfa.columns..][..dfa.columns] {
            if core::mem::replace(&mut counted[ending as usize], true) {
                continue;
            }
            let set = &dfa.data[ending as usize + 1..][..dfa.data[ending as usize].into()];
            let sure: u16 = set.iter().copied().find(|&rule| !may_decline[usize::from(rule)]).unwrap_or(u16::MAX);
            for &rule in set {
                let ((winners, example), winner) = (&mut contests[usize::from(rule)], usize::from(sure.min(rule)));
                let place = winners.partition_point(|&other| other < winner);
                if winners.get(place) != Some(&winner) {
                    winners.insert(place, winner);
                }
                example.get_or_insert_with(|| word.clone());
            }
        }
        for (bytes, column) in &letters {
            let next = dfa.entry(state, *column).0;
            if !core::mem::replace(&mut seen[next as usize], true) {
                waiting.push((next, [&word[..], bytes].concat()));
            }
        }
    }
    contests
}
