//! The look-arounds of some rules, and their keepers.

use pointed_format::gate::PASTS;

use super::{Draft, Lettering};
use crate::alphabet::Alphabet;
use crate::collections::sort_by_key;
use crate::dfa::{Glance, Keeper};
use crate::expression::{Around, Expr};
use crate::settings::limits;
use crate::symbol::Gate;
use crate::syntax::{Error, advice};

/// The look-arounds that `rules` need, under new numbers, which the rules are given too.
pub(super) fn in_use(draft: &Draft, rules: &mut [Expr]) -> Result<Vec<Around>, Error> {
    let all = &draft.lowering.arounds;
    if all.is_empty() {
        return Ok(Vec::new());
    }
    let (mut is_used, mut numbers, mut arounds) = (vec![false; all.len()], vec![0; all.len()], Vec::new());
    rules.iter_mut().for_each(|rule| rule.each_gate(&mut |gate| is_used[gate.id as usize] = true));
    for id in (0..all.len()).rev() {
        if is_used[id] {
            all[id].body.clone().each_gate(&mut |gate| is_used[gate.id as usize] = true);
        }
    }
    let mut size = 0;
    for id in (0..all.len()).filter(|&id| is_used[id]) {
        size += all[id].body.size().min(limits::SIZE + 1);
        if arounds.len() == limits::LOOK_AROUNDS {
            return Err(draft.blame_around(&all[id], &advice::too_many_arounds));
        } else if size > limits::SIZE {
            return Err(draft.blame_around(&all[id], &advice::too_large));
        }
        numbers[id] = arounds.len() as u32;
        arounds.push(all[id].clone());
    }
    for expr in rules.iter_mut().chain(arounds.iter_mut().map(|around| &mut around.body)) {
        expr.each_gate(&mut |gate| gate.id = numbers[gate.id as usize]);
    }
    Ok(arounds)
}

pub(super) fn keepers(
    draft: &Draft,
    rules: &mut [Expr],
    arounds: &[Around],
    alphabet: &Alphabet,
) -> Result<Vec<Keeper>, Error> {
    // Another look-around reads a gate inside it forwards, and so does a stream.
    let mut reads_forwards = vec![!draft.is_enum; arounds.len()];
    arounds
        .iter()
        .for_each(|around| around.body.clone().each_gate(&mut |gate| reads_forwards[gate.id as usize] = true));
    let (mut keepers, mut costs, ledger) = (Vec::new(), Vec::new(), &draft.lowering.work);
    for (around, forwards) in arounds.iter().zip(reads_forwards) {
        let (before, is_short) = (ledger.needed.get(), ledger.is_short());
        let keeper = Keeper::new(around, alphabet, &keepers, forwards, ledger);
        costs.push((ledger.needed.get() - before, around));
        keepers.push(match keeper {
            Some(keeper) => keeper,
            None if is_short => return Err(blame_costliest(draft, costs)),
            None => return Err(draft.blame_around(around, &advice::too_large_around)),
        });
    }
    if !keepers.is_empty() {
        rules.iter_mut().for_each(|rule| rule.each_gate(&mut |gate| keepers[gate.id as usize].is_asked = true));
    }
    match keepers.iter().zip(arounds).filter(|(keeper, _)| keeper.is_asked && keeper.lead.is_none()).nth(PASTS) {
        Some((_, around)) => Err(draft.blame_around(around, &|text, span| advice::too_many_pasts(text, span, PASTS))),
        None => Ok(keepers),
    }
}

/// An error that points at the look-around that took most of the shared budget, and names the rules of the next few.
fn blame_costliest(draft: &Draft, mut costs: Vec<(usize, &Around)>) -> Error {
    const NAMED: usize = 6;
    sort_by_key(&mut costs, &|cost| !cost.0 as u64);
    let mut rules: Vec<usize> = Vec::new();
    for (_, Around { origin: (rule, _), .. }) in &costs {
        rules.extend((rules.len() < NAMED && !rules.contains(rule)).then_some(*rule));
    }
    draft.blame_around(costs[0].1, &advice::shared_budget).with_others(rules.split_off(1))
}

impl Lettering {
    pub(crate) fn keeper(&self, gate: Gate) -> &Keeper {
        &self.keepers[gate.id as usize]
    }

    pub(crate) fn glance(&self, gate: Gate) -> Glance {
        self.glances[gate.id as usize][usize::from(gate.negative)]
    }

    /// Whether some point can wait for more than the next letter.
    pub fn waits(&self) -> bool {
        self.keepers.iter().any(|keeper| keeper.is_asked && !keeper.is_local())
    }

    /// An expression that matches from wherever `expr` does, with a look-ahead at its end made part of the match.
    pub(crate) fn exposed(&self, expr: &Expr) -> Expr {
        let mut exposed = expr.clone();
        if !self.keepers.is_empty() {
            self.expose(&mut exposed);
        }
        exposed
    }

    fn expose(&self, expr: &mut Expr) {
        match expr {
            Expr::Gate(gate @ Gate { negative: false, .. }) if !self.keeper(*gate).behind => {
                *expr = self.arounds[gate.id as usize].body.clone();
            }
            Expr::Choice(branches) => branches.iter_mut().for_each(|branch| self.expose(branch)),
            Expr::Concat(_) | Expr::Group(..) => {
                expr.parts_mut().last_mut().into_iter().for_each(|last| self.expose(last))
            }
            _ => {}
        }
    }
}
