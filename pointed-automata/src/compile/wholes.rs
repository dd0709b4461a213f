//! The machines that read all of the input from its start: for full matches, streams, scanners and constants.

use crate::blueprint::Blueprint;
use crate::dfa::{Dfa, Quest, Role};
use crate::expression::Expr;
use crate::settings::Optimize;
use crate::symbol::Look;
use crate::syntax::Count;

/// A machine with no more states than this is no larger than its factors.
const SMALL: usize = 24;
/// The states of all factors are packed in one number of so many bits.
const MAX_BITS: u32 = 32;

#[derive(Default)]
pub(super) struct Wholes {
    pub(super) full: Option<Dfa>,
    pub(super) scan: Option<Dfa>,
    pub(super) any: Option<Dfa>,
    pub(super) factors: Option<Factors>,
}

/// A full match as one machine for each look-ahead at the start, and one for the rest. Their product can have a
/// hundred times their states.
#[derive(Debug)]
pub struct Factors {
    /// All of these must accept.
    pub machines: Vec<Dfa>,
    /// Whether one of them dies as soon as no continuation can match.
    pub is_prompt: bool,
}

impl Wholes {
    pub(super) fn new(blueprint: &Blueprint) -> Self {
        if blueprint.keepers.is_empty() {
            let (full, scan) = (blueprint.machine(Role::Full), blueprint.machine(Role::Scan));
            return Self { full, scan, ..Self::default() };
        }
        // The point-set engine asks a gate about the haystack, so on a stream it cannot stand in for these.
        let machine = |role: Role, quest: Quest| {
            let local = (!blueprint.waits()).then(|| blueprint.machine(role)).flatten();
            local.map(|dfa| (dfa, false)).or_else(|| blueprint.waiting_machine(&blueprint.rules[0], quest))
        };
        let (full, is_prompt) = machine(Role::Full, Quest::Full).unzip();
        let for_size = blueprint.options.optimize == Optimize::Size;
        let machines = full.as_ref().is_none_or(|dfa| for_size && dfa.states() > SMALL).then(|| factors(blueprint));
        let factors = machines.flatten().map(|machines| Factors { machines, is_prompt: is_prompt == Some(true) });
        let scan = machine(Role::Scan, Quest::Scan).map(|found| found.0);
        let any = scan.is_none().then(|| blueprint.waiting_machine(&blueprint.rules[0], Quest::Any)).flatten();
        Self { full, scan, any: any.map(|found| found.0), factors }
    }
}

fn factors(blueprint: &Blueprint) -> Option<Vec<Dfa>> {
    let (mut factors, mut rest) = (Vec::new(), Vec::new());
    let anything = Expr::Repeat(Box::new(Expr::Symbol(blueprint.alphabet.any())), Count::STAR);
    for part in blueprint.rules[0].sequence() {
        match part {
            Expr::Look(Look::START) if rest.is_empty() => {}
            &Expr::Gate(gate) if rest.is_empty() && !blueprint.keeper(gate).is_local() => {
                factors.push(Expr::Concat(vec![part.clone(), anything.clone()]));
            }
            _ => rest.push(part.clone()),
        }
    }
    (!factors.is_empty() && factors.len() < MAX_BITS as usize).then_some(())?;
    factors.push(Expr::Concat(rest));
    let machine = |factor: &Expr| Some(blueprint.waiting_machine(factor, Quest::Full)?.0);
    let machines: Vec<Dfa> = factors.iter().map(machine).collect::<Option<_>>()?;
    (machines.iter().map(Factors::bits).sum::<u32>() <= MAX_BITS).then_some(machines)
}

impl Factors {
    /// The most bits that the state of a factor takes: as a `match` or a list of edges if it is small, or else
    /// as a table.
    pub fn bits(dfa: &Dfa) -> u32 {
        match dfa.states() {
            states @ ..=8 => states.next_power_of_two().ilog2(),
            states @ ..=Self::MAX_MATCH_STATES => states.next_power_of_two().ilog2().max(8),
            _ => 16,
        }
    }

    /// A larger factor is a table.
    pub const MAX_MATCH_STATES: usize = 512;
}
