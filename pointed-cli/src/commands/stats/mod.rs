//! `pointed stats`: what a pattern costs, in the paper's terms and in the macro's.

mod json;
mod shipped;
mod text;

use std::io::Write;

use pointed_automata::encode::table;
use pointed_automata::inspect::{self, Effort, Graph, Mover, Refusal, Relation, Verbatim};
use pointed_automata::plan::Form;
use pointed_automata::{Dfa, Optimize, Pattern};

use crate::arguments::Settings;
use crate::failure::Failure;

struct Stats<'a> {
    pattern: &'a str,
    for_size: bool,
    /// Whether a look-around can be why a machine is missing or leaves entries open.
    has_gates: bool,
    /// The places for a point, once the macro has merged and factored the pattern.
    points: usize,
    /// The letters of the macro's alphabet.
    classes: usize,
    as_written: AsWritten,
    machines: Vec<(&'static str, Option<Machine>)>,
    /// The bytes of the tables that are no machine's own.
    tables: Vec<(&'static str, usize)>,
    strategies: Vec<(&'static str, String)>,
    engine: String,
    plan: Vec<(&'static str, Form<String>)>,
}

/// The paper's counts. `None` is past the budget.
#[derive(Default)]
struct AsWritten {
    points: Option<usize>,
    reachable: Option<usize>,
    read_back: Option<usize>,
    minimal: Option<usize>,
}

struct Machine {
    explored: usize,
    states: usize,
    complete: bool,
    table_bytes: usize,
}

pub fn run(source: &str, json: bool, settings: &Settings, out: &mut impl Write) -> Result<(), Failure> {
    let pattern = Pattern::new(settings.source(source), settings.options).map_err(Refusal::Pattern)?;
    let stats = Stats {
        pattern: source,
        for_size: settings.options.optimize == Optimize::Size,
        has_gates: !pattern.blueprint.keepers.is_empty(),
        points: pattern.blueprint.program.points(),
        classes: pattern.blueprint.alphabet.letters.len(),
        as_written: settings
            .read(&[source])
            .map(|verbatim| AsWritten::new(&verbatim, settings.effort))
            .unwrap_or_default(),
        machines: machines(&pattern)
            .into_iter()
            .map(|(name, dfa)| (name, dfa.map(|dfa| Machine::new(dfa, &pattern))))
            .collect(),
        tables: shipped::tables(&pattern, machines(&pattern).iter().any(|(_, dfa)| dfa.is_some())),
        strategies: shipped::strategies(&pattern),
        engine: pattern.engine(),
        plan: pattern.plan.explain().into(),
    };
    Ok(if json { json::write(&stats, out) } else { text::write(&stats, out) }?)
}

/// The machines of any pattern, and then those that only look-around needs.
fn machines(pattern: &Pattern) -> Vec<(&'static str, Option<&Dfa>)> {
    let mut all = pattern.machines();
    let factors = pattern.factors.iter().flat_map(|factors| &factors.machines);
    all.extend(factors.map(|dfa| ("full-match factor", Some(dfa))));
    all.extend(pattern.any.iter().map(|dfa| ("const search", Some(dfa))));
    all.extend(inspect::keepers(pattern).map(|dfa| ("look-around", Some(dfa))));
    all
}

impl Stats<'_> {
    fn table_bytes(&self) -> usize {
        let machines = self.machines.iter().filter_map(|(_, machine)| Some(machine.as_ref()?.table_bytes));
        machines.chain(self.tables.iter().map(|(_, bytes)| *bytes)).sum()
    }
}

impl AsWritten {
    fn new(verbatim: &Verbatim<'_>, effort: usize) -> Self {
        let letters = verbatim.letters(&mut Effort::new(effort)).ok();
        let graph = |relation| {
            let effort = &mut Effort::new(effort);
            Graph::new(&mut Mover::new(verbatim, 0, effort).ok()?, letters.as_ref()?, relation, effort).ok()
        };
        let read_back = graph(Relation::ReadBack);
        Self {
            points: Some(verbatim.patterns[0].symbols()),
            // No fewer states are reachable, so a second refusal is not worth the wait.
            reachable: read_back.as_ref().and_then(|_| graph(Relation::Identity)).map(|graph| graph.states.len()),
            read_back: read_back.as_ref().map(|graph| graph.states.len()),
            minimal: read_back.map(|graph| graph.minimal().states.len()),
        }
    }
}

impl Machine {
    fn new(dfa: &Dfa, pattern: &Pattern) -> Self {
        let table = table(dfa, &pattern.blueprint.alphabet);
        // Only a machine with actions has more data than the entry that stands for none.
        let table_bytes = table.len() + if dfa.data.len() > 1 { 2 * dfa.data.len() } else { 0 };
        Self { explored: dfa.explored, states: dfa.states(), complete: dfa.complete, table_bytes }
    }
}
