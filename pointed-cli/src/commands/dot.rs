//! `pointed dot`: the DFA for Graphviz.

use std::collections::BTreeMap;
use std::io::Write;

use pointed_automata::inspect::{Effort, Graph, Mover, Refusal, Relation, Sample, State, Tree};

use crate::arguments::Settings;
use crate::escape;
use crate::failure::Failure;
use crate::labels::Labels;
use crate::notation;

/// Graphviz takes minutes to lay out more, and nobody can read the result.
const MAX_STATES: usize = 2_000;

/// The picture has its own background, so that it reads the same on a dark page.
const HEADER: &str = r#"digraph pointed {
    graph [bgcolor=white, pad=0.2, nodesep=0.35, ranksep=0.35];
    node [shape=box, style=rounded, fontname=monospace, fontsize=13, margin="0.15,0.05", height=0.4];
    edge [fontname=monospace, fontsize=13, arrowsize=0.7];
    start [shape=none, label="", width=0, height=0, margin=0];
    start -> 0;"#;
const DEAD: &str = ", color=gray55, fontcolor=gray45";

pub fn run(
    pattern: &str,
    relation: Relation,
    hide_dead: bool,
    settings: &Settings,
    out: &mut impl Write,
) -> Result<(), Failure> {
    let verbatim = settings.read(&[pattern])?;
    let effort = &mut Effort::new(settings.effort);
    let letters = verbatim.letters(effort)?;
    let mut mover = Mover::new(&verbatim, 0, effort)?;
    let Graph { states } = Graph::new(&mut mover, &letters, relation, effort)?;
    if states.len() > MAX_STATES.saturating_mul(settings.effort) {
        return Err(Failure::TooManyToDraw(states.len()));
    }

    let is_dead = |id: usize| !states[id].accepts && states[id].next.iter().all(|&next| next == id);
    let is_drawn = |&id: &usize| id == 0 || !(hide_dead && is_dead(id));
    let shade = |id: usize| if is_dead(id) { DEAD } else { "" };
    // Nothing is written until all is known, so that a refusal leaves no half of a graph.
    let mut lines = vec![HEADER.to_owned()];
    let names = names(&verbatim.patterns[0], &mover, &letters, &states, effort)?;
    for id in (0..states.len()).filter(is_drawn) {
        let border = if states[id].accepts { ", peripheries=2" } else { shade(id) };
        lines.push(format!("    {id} [label={}{border}];", escape::dot(&names[id])));
    }
    let mut labels = Labels::new(&verbatim, &letters);
    for id in (0..states.len()).filter(is_drawn) {
        let mut edges = BTreeMap::<usize, Vec<usize>>::new();
        states[id].next.iter().enumerate().for_each(|(letter, &next)| edges.entry(next).or_default().push(letter));
        for (next, letters) in edges.into_iter().filter(|(next, _)| is_drawn(next)) {
            // Graphviz sets a label hard against its edge, and the spaces part them.
            let label = escape::dot(&format!(" {} ", labels.label(letters, effort)?));
            lines.push(format!("    {id} -> {next} [label={label}{}];", shade(next)));
        }
    }
    Ok(writeln!(out, "{}\n}}", lines.join("\n"))?)
}

/// Each state's pointed expression. States with the same points differ in what was read last.
fn names(
    tree: &Tree<'_>,
    mover: &Mover<'_>,
    letters: &[Sample],
    states: &[State],
    effort: &mut Effort,
) -> Result<Vec<String>, Refusal> {
    let (mut names, mut uses) = (Vec::new(), BTreeMap::<String, usize>::new());
    for state in states {
        let name = notation::lines(tree, &mover.show(&state.pre, effort)?).join("\n");
        effort.spend(3 * name.len())?;
        *uses.entry(name.clone()).or_default() += 1;
        names.push(name);
    }
    for (name, state) in names.iter_mut().zip(states) {
        if let Some(letter) = state.met_on.filter(|_| uses[name] > 1) {
            *name += &format!("\nas after {}", escape::quoted(&letters[letter].example, '\''));
        }
    }
    Ok(names)
}
