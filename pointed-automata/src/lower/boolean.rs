//! An intersection or a complement, explored alone and minimised, as a graph.
//!
//! A state of the graph is a colour: the points of the operands that entered at one offset. Threaded back in as
//! nodes, states keep points of different colours apart, so the rest of the pattern can merge as it always does.

use super::Lowering;
use crate::alphabet::{Alphabet, Unit};
use crate::collections::{ByteSet, Interner};
use crate::dfa::broadcast::Broadcast;
use crate::dfa::{Allowance, Dfa, minimize};
use crate::expression::{Edge, Expr, spell_in_bytes};
use crate::program::{Program, Threading};
use crate::settings::limits;
use crate::symbol::{Classes, Gate, Look};

const MAX_GATES: usize = 6;
const MAX_EDGES: usize = 8_192;

/// One way for the assertions and look-arounds of the operands to turn out at an offset.
struct Case {
    contexts: Look,
    /// A bit for each gate whose body matches.
    verdicts: usize,
}

struct Operands {
    program: Program,
    alphabet: Alphabet,
    count: usize,
    complement: bool,
    /// The numbers of the gates. In the program, they go by their index here.
    gates: Vec<u32>,
    cases: Vec<Case>,
}

impl Lowering {
    /// `None` past the budget.
    pub(super) fn graph(&mut self, operands: Vec<Expr>, complement: bool) -> Option<Expr> {
        let operands = self.operands(operands, complement)?;
        let dfa = minimize(operands.explore(&mut Allowance::shared(&self.work.needed))?);
        let (mut labels, mut edges) = (Vec::new(), Vec::new());
        for state in 1..dfa.states() {
            let rows: Vec<_> = (0..operands.cases.len()).map(|case| operands.row(&dfa, state, case)).collect();
            let same_moves = rows.iter().all(|row| row.0 == rows[0].0);
            for (case, (moves, _)) in rows.iter().enumerate().take(if same_moves { 1 } else { rows.len() }) {
                for &(next, symbols) in moves {
                    let class = operands.alphabet.class(symbols);
                    self.reader.work += class.wide.len();
                    let mut label = if same_moves { Vec::new() } else { operands.guards(case) };
                    label.push(Expr::Symbol(self.reader.classes.add(class)));
                    labels.push(Self::concat(label));
                    edges.push(Edge { from: state as u32 - 1, to: Some(next - 1) });
                }
            }
            let always = rows.iter().all(|row| row.1);
            for case in (0..if always { 1 } else { rows.len() }).filter(|&case| rows[case].1) {
                labels.push(if always { Expr::EMPTY } else { Self::concat(operands.guards(case)) });
                edges.push(Edge { from: state as u32 - 1, to: None });
            }
            (edges.len() <= MAX_EDGES && self.reader.work <= limits::CLASS_WORK).then_some(())?;
        }
        Some(if edges.is_empty() { self.void() } else { Expr::Graph(labels, edges.into()) })
    }

    fn operands(&self, mut exprs: Vec<Expr>, complement: bool) -> Option<Operands> {
        (exprs.iter().map(Expr::size).fold(0, u64::saturating_add) <= limits::SIZE).then_some(())?;
        let (mut classes, mut gates, mut contexts) = (Classes::new(), Vec::new(), vec![!0]);
        for expr in &mut exprs {
            expr.replace_symbols(&mut |id| Some(Expr::Symbol(classes.add(self.class(id).clone()))));
            expr.each_gate(&mut |gate| {
                gates.extend((gates.len() <= MAX_GATES && !gates.contains(&gate.id)).then_some(gate.id));
                gate.id = gates.iter().take_while(|&&id| id != gate.id).count() as u32;
            });
            expr.visit(&mut |part| {
                if let Expr::Look(Look(table)) = part {
                    contexts = contexts.iter().flat_map(|&both| [both & table, both & !table]).collect();
                    contexts.retain(|&some: &u64| some != 0);
                }
            });
        }
        (gates.len() <= MAX_GATES).then_some(())?;
        // The complement of a pattern for bytes has every string of bytes.
        let by_bytes = !self.reader.options.text
            && (complement || classes.all.iter().any(|class| class.bytes.meets(ByteSet::HIGH)));
        let alphabet = match by_bytes {
            true => Alphabet::of_bytes(&spell_in_bytes(&mut exprs, &classes).ok()?, &[], false, false, false),
            false => Alphabet::of_chars(&classes, &[], false, false)?,
        };
        let mut cases = Vec::new();
        for contexts in contexts {
            cases.extend((0..1 << gates.len()).map(|verdicts| Case { contexts: Look(contexts), verdicts }));
        }
        let program = Program::new(&exprs, alphabet.any(), Threading::Forwards);
        Some(Operands { program, alphabet, count: exprs.len(), complement, gates, cases })
    }
}

impl Operands {
    /// The columns of each case: one for the way out, and one for each letter.
    fn stride(&self) -> usize {
        1 + self.alphabet.letters.len()
    }

    /// The symbols of a letter, but for those that stand for bytes that are no character.
    fn symbols(&self, letter: usize) -> ByteSet {
        let symbols = self.alphabet.letters[letter].symbols;
        if let Unit::Chars(wide) = &self.alphabet.unit { symbols & (ByteSet::ASCII | wide.symbols) } else { symbols }
    }

    fn explore(&self, allowance: &mut Allowance<'_>) -> Option<Dfa> {
        let columns = self.cases.len() * self.stride();
        let (mut broadcast, mut states) = (Broadcast::new(&self.program), Interner::new());
        // A complement lives on with no points, so the dead state needs a key of its own.
        states.intern(&[u32::MAX]);
        states.intern(&[self.program.start]);
        let (mut next, mut output) = (vec![0; columns], vec![0; columns]);
        while next.len() < states.len() * columns {
            let places = states.get(next.len() / columns).to_vec();
            for case in &self.cases {
                broadcast.verdicts = (0..self.gates.len()).map(|gate| Some(case.verdicts >> gate & 1 == 1)).collect();
                broadcast.run_in(&places, case.contexts, false);
                output.push(u32::from(broadcast.ends.len() == if self.complement { 0 } else { self.count }));
                next.push(0);
                for letter in 0..self.alphabet.letters.len() {
                    let moved = broadcast.moved_over(&self.alphabet, letter, &self.program);
                    allowance.spend(24 + broadcast.count + 8 * moved.len() + core::mem::take(&mut broadcast.work))?;
                    next.push(if self.symbols(letter).is_empty() { 0 } else { states.intern(&moved) });
                    output.push(0);
                }
            }
        }
        Some(Dfa { columns, next: next.into(), output: output.into(), starts: Box::new([1]), ..Dfa::default() })
    }

    /// In one case, the symbols that lead from a state to each other, and whether a match ends there.
    fn row(&self, dfa: &Dfa, state: usize, case: usize) -> (Vec<(u32, ByteSet)>, bool) {
        let entry = |column: usize| dfa.entry(state as u32, case * self.stride() + column);
        let mut moves: Vec<(u32, ByteSet)> = Vec::new();
        for letter in (0..self.alphabet.letters.len()).filter(|letter| entry(1 + letter).0 != 0) {
            match moves.iter_mut().find(|known| known.0 == entry(1 + letter).0) {
                Some(known) => known.1 |= self.symbols(letter),
                None => moves.push((entry(1 + letter).0, self.symbols(letter))),
            }
        }
        (moves, entry(0).1 != 0)
    }

    /// The assertion and the gates that hold in just this case.
    fn guards(&self, case: usize) -> Vec<Expr> {
        let Case { contexts, verdicts } = self.cases[case];
        let gate = |(index, &id): (usize, &u32)| Expr::Gate(Gate { id, negative: verdicts >> index & 1 == 0 });
        (contexts.0 != !0)
            .then_some(Expr::Look(contexts))
            .into_iter()
            .chain(self.gates.iter().enumerate().map(gate))
            .collect()
    }
}
